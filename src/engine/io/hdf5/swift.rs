//! The parameter file with which SWIFT runs an HDF5 export, and how it must be built for that.

use std::f64::consts::PI;

use crate::engine::io::conditions::{is_isolated, is_isothermal, uniform_acceleration};
use crate::engine::io::settings::{Keys, Settings};
use crate::engine::particles::Snapshot;

/// For each kernel that SWIFT has: our name, SWIFT's name, and H/h in 2D and 3D (Dehnen and Aly 2012, table 1).
const KERNELS: [(&str, &str, [f64; 2]); 6] = [
    ("C2", "wendland-C2", [1.897367, 1.936492]),
    ("C4", "wendland-C4", [2.171239, 2.207940]),
    ("C6", "wendland-C6", [2.415230, 2.449490]),
    ("M4", "cubic-spline", [1.778002, 1.825742]),
    ("M5", "quartic-spline", [1.977173, 2.018932]),
    ("M6", "quintic-spline", [2.158131, 2.195775]),
];
const GAMMAS: [(f64, &str); 4] = [(5.0 / 3.0, "5/3"), (1.4, "7/5"), (4.0 / 3.0, "4/3"), (2.0, "2")];
/// A periodic box needs three of SWIFT's top cells along each side, each this many times as wide as the largest kernel.
const CELL_MARGIN: f64 = 1.1;
/// SWIFT divides by the greatest α, so this stands in for 0.
const LEAST_ALPHA: f64 = 1e-10;
/// The α that SWIFT starts a switch from.
const FIRST_ALPHA: f64 = 0.1;

/// The run's kernel if SWIFT has it, and otherwise Wendland C2.
pub struct SwiftKernel {
    name: &'static str,
    is_same: bool,
    /// The kernel's radius over SWIFT's smoothing length.
    pub support: f64,
}

fn sides(snapshot: &Snapshot) -> impl Iterator<Item = f64> + Clone {
    snapshot.box_size.into_iter().filter(|&side| side > 0.0).map(f64::from)
}

impl SwiftKernel {
    pub fn nearest(kernel: &str, snapshot: &Snapshot) -> Self {
        let same = KERNELS.into_iter().find(|(name, ..)| *name == kernel);
        let (_, name, support) = same.unwrap_or(KERNELS[0]);
        Self { name, is_same: same.is_some(), support: support[sides(snapshot).count() - 2] }
    }

    /// How to build SWIFT for this run, and what it cannot match.
    pub fn notes(&self, snapshot: &Snapshot, keys: &Keys) -> Vec<String> {
        let gamma = GAMMAS.into_iter().find(|(gamma, _)| (f64::from(snapshot.gamma) - gamma).abs() < 1e-4);
        let mut notes = vec![format!(
            "Configure SWIFT with --with-kernel={} --with-hydro-dimension={} --with-adiabatic-index={}{}.",
            self.name,
            sides(snapshot).count(),
            gamma.unwrap_or(GAMMAS[0]).1,
            if is_isothermal(keys) { " --with-equation-of-state=isothermal-gas" } else { "" }
        )];
        if uniform_acceleration(keys).is_some() {
            notes.push("For the acceleration, also configure with --with-ext-potential=constant, and run with --external-gravity.".into());
        }
        if !self.is_same {
            notes.push(
                "SWIFT lacks this run's kernel, and a glass is relaxed only for the kernel that made it. \
                 To add it, export the kernel for SWIFT; these files serve for that build too."
                    .into(),
            );
        }
        if gamma.is_none() {
            notes.push(format!("SWIFT cannot be built for this run's gamma of {}.", snapshot.gamma));
        }
        let radius = 2.0 * f64::from(snapshot.h.iter().copied().fold(0.0, f32::max));
        if is_isolated(keys) {
            let places = [&snapshot.x, &snapshot.y, &snapshot.z];
            let is_outside = |&row: &usize| {
                sides(snapshot).zip(places).any(|(side, places)| f64::from(places[row].abs()) >= 0.5 * side)
            };
            notes.push(match (0..snapshot.x.len()).filter(is_outside).count() {
                0 => "SWIFT removes each particle that leaves the box, where Glassbox follows it.".into(),
                count => format!("SWIFT refuses particles outside the box, and there are {count}. Open this file with a larger box, and save it again."),
            });
        } else if sides(snapshot).any(|side| side < 3.0 * CELL_MARGIN * radius) {
            notes.push("The box is too thin for SWIFT, which needs each side to pass 3.3 kernel radii.".into());
        }
        notes
    }
}

/// The path to the file `name`, as YAML spells it. SWIFT does not remove quotes, so they are used only where they must be.
pub fn yaml_path(name: &str) -> String {
    if name.contains(": ") || name.ends_with(':') {
        format!(
            "'./{}' # SWIFT cannot read these quotes: give the file a name with no colon.",
            name.replace('\'', "''")
        )
    } else {
        format!("./{name}")
    }
}

/// The name stem for SWIFT's own snapshots, with any characters that are special in YAML replaced.
fn yaml_stem(stem: &str) -> String {
    let is_plain = |place, letter: char| letter.is_alphanumeric() || (place > 0 && letter != ':');
    stem.trim_end().char_indices().map(|(place, letter)| if is_plain(place, letter) { letter } else { '_' }).collect()
}

/// The parameters that run the file `name` as it stands, writing `stem_0000.hdf5` and so on.
pub fn write_parameters(
    snapshot: &Snapshot,
    settings: &Settings,
    kernel: &SwiftKernel,
    name: &str,
    stem: &str,
) -> String {
    let (start, duration) = (snapshot.time, settings.duration.unwrap_or(1.0));
    let neighbours = settings.number("neighbours").unwrap_or(64.0);
    let radius =
        if sides(snapshot).count() == 2 { (neighbours / PI).sqrt() } else { libm::cbrt(0.75 * neighbours / PI) };
    let elongation = sides(snapshot).fold(0.0, f64::max) / sides(snapshot).fold(f64::MAX, f64::min);
    let number = |value: f64| format!("{value:?}");
    let mut sph = vec![("resolution_eta", format!("{:.6}", radius / kernel.support)), ("CFL_condition", number(0.1))];
    sph.extend(dissipation(settings).into_iter().map(|(key, value)| (key, number(value))));
    let units =
        ["UnitMass_in_cgs", "UnitLength_in_cgs", "UnitVelocity_in_cgs", "UnitCurrent_in_cgs", "UnitTemp_in_cgs"];
    let times = [
        ("time_begin", start),
        ("time_end", start + duration),
        ("dt_min", duration / 1e10),
        // Without its limiter, SWIFT needs a short longest step to wake cold gas in time.
        ("dt_max", duration / if settings.has_individual_steps() { 4.0 } else { 100.0 }),
    ];
    let mut sections = vec![
        ("InternalUnitSystem", units.map(|unit| (unit, "1".into())).into()),
        (
            "InitialConditions",
            vec![("file_name", yaml_path(name)), ("periodic", u8::from(!is_isolated(&settings.keys)).to_string())],
        ),
        ("TimeIntegration", times.map(|(key, time)| (key, number(time))).into()),
        (
            "Snapshots",
            vec![("basename", yaml_stem(stem)), ("time_first", number(start)), ("delta_time", number(duration / 4.0))],
        ),
        ("Statistics", vec![("time_first", number(start)), ("delta_time", number(duration / 100.0))]),
        ("Scheduler", vec![("max_top_level_cells", (3.0 * elongation).ceil().max(12.0).to_string())]),
        ("SPH", sph),
    ];
    if is_isothermal(&settings.keys) {
        sections.push(("EoS", vec![("isothermal_internal_energy", number(snapshot.u[0].into()))]));
    }
    sections.extend(
        uniform_acceleration(&settings.keys).map(|pull| ("ConstantPotential", vec![("g_cgs", format!("{pull:?}"))])),
    );
    let section = |(title, entries): (&str, Vec<(&str, String)>)| {
        format!("\n{title}:\n") + &entries.iter().map(|(key, value)| format!("  {key}: {value}\n")).collect::<String>()
    };
    sections.into_iter().map(section).collect()
}

/// SPHENIX scales its conduction by 1 − α/α_max. It therefore has none when α is held constant, and α must never exceed
/// α_max.
fn dissipation(settings: &Settings) -> Vec<(&'static str, f64)> {
    let given = |name| settings.number(name).unwrap_or(0.0);
    let (alpha, viscosity) = (given("alpha").max(LEAST_ALPHA), settings.keys["viscosity"].as_str());
    let range = match viscosity {
        Some("fixed") => Some([alpha; 3]),
        Some("switch") => Some([FIRST_ALPHA.max(given("alphamin")).min(alpha), given("alphamin").min(alpha), alpha]),
        _ => None,
    };
    let names = ["viscosity_alpha", "viscosity_alpha_min", "viscosity_alpha_max"];
    let mut entries: Vec<_> = names.into_iter().zip(range.into_iter().flatten()).collect();
    if viscosity == Some("fixed") || given("diffusion") + given("conductivity") == 0.0 {
        entries.push(("diffusion_alpha_max", 0.0));
    }
    entries
}
