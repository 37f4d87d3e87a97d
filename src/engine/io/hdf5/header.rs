//! Reads a snapshot's header, and refuses the snapshots that cannot be run.

use hdf5_pure::File;

use super::attributes::Attributes;
use crate::engine::error::{Error, Result};
use crate::engine::io::settings::Settings;
use crate::engine::io::unmodelled;
use crate::engine::space::Boundary;
use crate::engine::text::brief;

/// The version of the group `Glassbox`, which holds our own settings. In format 1, each setting had its own attribute.
pub const FORMAT: i32 = 2;

pub struct Header {
    pub time: f64,
    pub box_size: Option<[f64; 3]>,
    pub is_flat: bool,
    /// The particles of each type in this file, if the header counts them.
    pub counts: Vec<f64>,
    /// From `MassTable`.
    pub gas_mass: Option<f64>,
    /// Glassbox wrote the file.
    pub is_ours: bool,
    pub settings: Settings,
    pub unmodelled: Vec<&'static str>,
    pub notes: Vec<String>,
}

impl Header {
    pub fn read(file: &File) -> Result<Self> {
        let of = |group| Attributes::of(file, group);
        let (header, config, ours) = (of("Header")?, of("Config")?, of("Glassbox")?);
        check_whole(&header)?;
        let parameters = of("Parameters")?;
        let stale = check_static(&header, &of("Cosmology")?, &parameters)?;
        if header.number("Flag_Entropy_ICs").is_some_and(|flag| flag != 0.0) {
            return Err(Error::input(
                "Flag_Entropy_ICs says that InternalEnergy holds entropies; store u = A ρ^(γ − 1) / (γ − 1), and clear the flag".into(),
            ));
        }
        if let Some(format) = ours.number("Format").filter(|format| !(1.0..=FORMAT.into()).contains(format)) {
            return Err(Error::input(format!(
                "the file's Glassbox group has format {format}, and this Glassbox reads up to format {FORMAT}; update Glassbox"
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
        // γ is written in single precision, which does not hold 5/3 exactly.
        let gamma = finite(&scheme, "Adiabatic index").or(finite(&config, "GAMMA")).filter(|&gamma| gamma > 1.0);
        let neighbours = finite(&scheme, "Kernel target N_ngb")
            .or(finite(&parameters, "DesNumNgb"))
            .or(finite(&header, "Effective_Kernel_NeighborNumber"));
        let mut settings = ours.text("config").map(Settings::from_json).transpose()?.unwrap_or_default();
        settings.duration = finite(&ours, "duration").filter(|duration| duration.is_normal());
        settings.offer("gamma", gamma.map(|gamma| if (gamma - 5.0 / 3.0).abs() < 1e-6 { 5.0 / 3.0 } else { gamma }));
        settings.offer("neighbours", neighbours.map(f64::round));
        for name in ["alpha", "beta", "diffusion"] {
            settings.offer(name, finite(&ours, name));
        }
        settings.keys.extend(ours.text("viscosity").map(|name| ("viscosity".into(), name.into())));
        settings.offer_boundaries(&boundaries(&config, &parameters, &of("RuntimePars")?)[..dimensions as usize]);
        settings.is_open_without_a_box = header.number("BoxSize") == Some(0.0);

        let groups = [("Header", &header), ("Config", &config), ("HydroScheme", &scheme), ("Policy", &of("Policy")?)];
        let value_of = |group: &str, name: &str| match groups.iter().find(|(title, _)| *title == group) {
            Some((_, attributes)) => attributes.spelled(name),
            None => file.dataset(&format!("{group}/{name}")).ok().map(|_| String::new()),
        };
        Ok(Self {
            time: header.number("Time").unwrap_or(0.0),
            box_size: box_size(&header, &config),
            is_flat: dimensions == 2.0,
            counts: header.numbers("NumPart_ThisFile"),
            gas_mass: header.number("MassTable").filter(|&mass| mass != 0.0),
            is_ours: ours.has("Format"),
            settings,
            unmodelled: unmodelled::declared(value_of),
            notes: stale.into_iter().collect(),
        })
    }
}

fn boundaries(config: &Attributes, parameters: &Attributes, runtime: &Attributes) -> [Boundary; 3] {
    let swifts = parameters.number("InitialConditions:periodic").or(runtime.number("PeriodicBoundariesOn"));
    // Of the two codes that write a Config, only Gadget-4 has an artificial viscosity, and AREPO has no PERIODIC.
    let is_gadget = parameters.has("ArtBulkViscConst") && !config.is_empty();
    let is_open = swifts == Some(0.0) || (is_gadget && !config.has("PERIODIC"));
    ["X", "Y", "Z"].map(|axis| match config.spelled(&format!("REFLECTIVE_{axis}")).as_deref() {
        Some("2") => Boundary::Open,
        Some(_) => Boundary::Wall,
        None if is_open => Boundary::Open,
        None => Boundary::Periodic,
    })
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

/// Refuses a cosmological snapshot, whose comoving positions and peculiar velocities would give a plausible but wrong
/// run. Returns a note if it ignores a redshift.
fn check_static(header: &Attributes, cosmology: &Attributes, parameters: &Attributes) -> Result<Option<String>> {
    let flags =
        [(cosmology, "Cosmological run"), (parameters, "ComovingIntegrationOn"), (header, "ComovingIntegrationOn")];
    let scale = header.number("Scale-factor").or(header.number("ExpansionFactor")).filter(|&scale| scale > 0.0);
    let redshift = header.number("Redshift").or(scale.map(|scale| 1.0 / scale - 1.0)).unwrap_or(0.0);
    let positive = |name| header.number(name).is_some_and(|value| value > 0.0);
    // With no flag, a Time of 1 may be today's scale factor in a cosmological run.
    let is_today = header.number("Time").is_some_and(|time| (time - 1.0).abs() < 1e-6)
        && (positive("OmegaLambda") || positive("Omega0"));
    let flag = flags.into_iter().find_map(|(group, name)| group.number(name));
    let has_redshift = redshift.abs() > 1e-9;
    // Static initial conditions often keep the redshift of the script that they were copied from.
    let stale = header.number("Time").filter(|time| scale.is_none() && (time * (1.0 + redshift) - 1.0).abs() > 0.01);
    let redshift = brief((1e6 * redshift).round() / 1e6);
    if flag.map_or((has_redshift && stale.is_none()) || is_today, |flag| flag != 0.0) {
        return Err(Error::input(format!(
            "the snapshot is cosmological, at redshift {redshift}, and Glassbox has no expansion; convert its comoving \
             values to physical ones, and save those as CSV{}",
            if flag.is_none() { ". If it is not, add ComovingIntegrationOn = 0 to its Header" } else { "" }
        )));
    }
    Ok(stale.filter(|_| has_redshift && flag.is_none()).map(|time| {
        format!(
            "The header has a Redshift of {redshift}, but its Time of {} is not the scale factor for that. \
             The file is read as not cosmological.",
            brief(time)
        )
    }))
}
