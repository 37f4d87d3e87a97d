//! What a snapshot says of itself, and the snapshots that cannot be run.

use hdf5_pure::File;

use super::attributes::Attributes;
use crate::engine::error::{Error, Result};
use crate::engine::io::settings::{Settings, viscosity_named};
use crate::engine::text::brief;

/// The version of the group `Glassbox`, which holds our own settings.
pub const FORMAT: i32 = 1;

pub struct Header {
    pub time: f64,
    pub box_size: Option<[f64; 3]>,
    pub is_flat: bool,
    /// The particles of each type in this file, if the header counts them.
    pub counts: Vec<f64>,
    /// From `MassTable`.
    pub gas_mass: Option<f64>,
    pub settings: Settings,
    pub notes: Vec<String>,
}

impl Header {
    pub fn read(file: &File) -> Result<Self> {
        let of = |group| Attributes::of(file, group);
        let (header, config, ours) = (of("Header")?, of("Config")?, of("Glassbox")?);
        check_whole(&header)?;
        let parameters = of("Parameters")?;
        check_static(&header, &of("Cosmology")?, &parameters)?;
        if header.number("Flag_Entropy_ICs").is_some_and(|flag| flag != 0.0) {
            return Err(Error::input(
                "Flag_Entropy_ICs says that InternalEnergy holds entropies; store u = A ρ^(γ − 1) / (γ − 1), and clear the flag".into(),
            ));
        }
        if let Some(format) = ours.number("Format").filter(|&format| format != f64::from(FORMAT)) {
            return Err(Error::input(format!(
                "the file's Glassbox group has format {format}, and this Glassbox reads format {FORMAT}; update Glassbox"
            )));
        }
        let built_for = [("ONEDIMS", 1.0), ("TWODIMS", 2.0)].into_iter().find(|(flag, _)| config.has(flag));
        let dimensions = header.number("Dimension").or(built_for.map(|(_, count)| count)).unwrap_or(3.0);
        if dimensions != 2.0 && dimensions != 3.0 {
            return Err(Error::input(format!(
                "the snapshot is {}D, but Glassbox works in 2D and 3D",
                brief(dimensions)
            )));
        }
        let scheme = of("HydroScheme")?;
        let finite = |group: &Attributes, name| group.number(name).filter(|value| value.is_finite() && *value >= 0.0);
        // Written in single precision, where 5/3 is not quite itself.
        let gamma = finite(&scheme, "Adiabatic index").or(finite(&config, "GAMMA")).filter(|&gamma| gamma > 1.0);
        let neighbours = finite(&scheme, "Kernel target N_ngb")
            .or(finite(&parameters, "DesNumNgb"))
            .or(finite(&header, "Effective_Kernel_NeighborNumber"));
        let settings = Settings {
            gamma: gamma.map(|gamma| if (gamma - 5.0 / 3.0).abs() < 1e-6 { 5.0 / 3.0 } else { gamma }),
            neighbours,
            alpha: finite(&ours, "alpha"),
            beta: finite(&ours, "beta"),
            diffusion: finite(&ours, "diffusion"),
            viscosity: ours.text("viscosity").and_then(viscosity_named),
            duration: finite(&ours, "duration").filter(|duration| duration.is_normal()),
        };
        Ok(Self {
            time: header.number("Time").unwrap_or(0.0),
            box_size: box_size(&header, &config),
            is_flat: dimensions == 2.0,
            counts: header.numbers("NumPart_ThisFile"),
            gas_mass: header.number("MassTable").filter(|&mass| mass != 0.0),
            settings,
            notes: unmodelled(&config, &of("Policy")?).into_iter().collect(),
        })
    }
}

/// The physics that the run had and Glassbox has not, by Gadget-4's and AREPO's `Config` or SWIFT's `Policy`.
fn unmodelled(config: &Attributes, policy: &Attributes) -> Option<String> {
    let physics = [
        ("gravity", "SELFGRAVITY", "self gravity"),
        ("an external potential", "EXTERNALGRAVITY", "external gravity"),
        ("cooling", "COOLING", "cooling"),
        ("star formation", "STARFORMATION", "star formation"),
        ("an isothermal gas", "ISOTHERM_EQS", ""),
        ("magnetic fields", "MHD", ""),
    ];
    let is_on =
        |(_, option, key): &(_, &str, &str)| config.has(option) || policy.number(key).is_some_and(|on| on != 0.0);
    let names: Vec<_> = physics.into_iter().filter(is_on).map(|(name, ..)| name).collect();
    (!names.is_empty()).then(|| format!("The file's run had {}, which Glassbox leaves out.", names.join(" and ")))
}

fn box_size(header: &Attributes, config: &Attributes) -> Option<[f64; 3]> {
    // Gadget-4 and AREPO give one side, and shape the box when they are compiled.
    let stretch = |axis: &str| {
        let halvings = config.number(&format!("LONG_{axis}_BITS"));
        config.number(&format!("LONG_{axis}")).or(halvings.map(|bits| libm::exp2(-bits))).unwrap_or(1.0)
    };
    let sides = match header.numbers("BoxSize")[..] {
        [side] => ["X", "Y", "Z"].map(|axis| side * stretch(axis)),
        [x, y] => [x, y, 0.0],
        [x, y, z] => [x, y, z],
        _ => return None,
    };
    // A run that is not periodic writes 0.
    (sides[0] != 0.0).then_some(sides)
}

fn check_whole(header: &Attributes) -> Result<()> {
    let files = header.number("NumFilesPerSnapshot").unwrap_or(1.0);
    let counts = header.number("NumPart_ThisFile").zip(header.number("NumPart_Total"));
    let share = counts.filter(|(here, all)| here < all);
    if files <= 1.0 && share.is_none() {
        return Ok(());
    }
    let files = if files > 1.0 { brief(files) } else { "several".into() };
    let share = share.map_or(String::new(), |(here, all)| format!(", with {here} of its {all} gas particles"));
    Err(Error::input(format!(
        "the file is one part of a multi-file snapshot of {files} files{share}; combine the parts into one file first"
    )))
}

/// Comoving positions and peculiar velocities would run as a plausible but wrong gas.
fn check_static(header: &Attributes, cosmology: &Attributes, parameters: &Attributes) -> Result<()> {
    let flags =
        [(cosmology, "Cosmological run"), (parameters, "ComovingIntegrationOn"), (header, "ComovingIntegrationOn")];
    let scale = header.number("Scale-factor").or(header.number("ExpansionFactor")).filter(|&scale| scale > 0.0);
    let redshift = header.number("Redshift").or(scale.map(|scale| 1.0 / scale - 1.0)).unwrap_or(0.0);
    let positive = |name| header.number(name).is_some_and(|value| value > 0.0);
    // With no flag, Time is the scale factor in a cosmological run, so 1 today.
    let is_today = header.number("Time").is_some_and(|time| (time - 1.0).abs() < 1e-6)
        && (positive("OmegaLambda") || positive("Omega0"));
    let flag = flags.into_iter().find_map(|(group, name)| group.number(name));
    if flag.map_or(redshift.abs() > 1e-9 || is_today, |flag| flag != 0.0) {
        return Err(Error::input(format!(
            "the snapshot is cosmological, at redshift {}, and Glassbox has no expansion; \
             convert its comoving values to physical ones, and save those as CSV",
            brief((1e6 * redshift).round() / 1e6)
        )));
    }
    Ok(())
}
