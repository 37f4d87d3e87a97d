//! The parameter file with which SWIFT runs an HDF5 export, and how it must be built for that.

use std::f64::consts::PI;

use crate::engine::config::Viscosity;
use crate::engine::io::settings::Settings;
use crate::engine::particles::Snapshot;

/// Our name for each kernel that SWIFT has, its own, and H/h in 2D and 3D (Dehnen and Aly 2012, table 1).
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
    pub fn notes(&self, snapshot: &Snapshot) -> Vec<String> {
        let gamma = GAMMAS.into_iter().find(|(gamma, _)| (f64::from(snapshot.gamma) - gamma).abs() < 1e-4);
        let mut notes = vec![format!(
            "Configure SWIFT with --with-kernel={} --with-hydro-dimension={} --with-adiabatic-index={}.",
            self.name,
            sides(snapshot).count(),
            gamma.unwrap_or(GAMMAS[0]).1
        )];
        if !self.is_same {
            notes
                .push("SWIFT lacks this run's kernel, and a glass is relaxed only for the kernel that made it.".into());
        }
        if gamma.is_none() {
            notes.push(format!("SWIFT cannot be built for this run's gamma of {}.", snapshot.gamma));
        }
        let radius = 2.0 * f64::from(snapshot.h.iter().copied().fold(0.0, f32::max));
        if sides(snapshot).any(|side| side < 3.0 * CELL_MARGIN * radius) {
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

/// The stem of SWIFT's own snapshots, without the characters that YAML would take for more than text.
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
    let neighbours = settings.neighbours.unwrap_or(64.0);
    let radius =
        if sides(snapshot).count() == 2 { (neighbours / PI).sqrt() } else { libm::cbrt(0.75 * neighbours / PI) };
    let elongation = sides(snapshot).fold(0.0, f64::max) / sides(snapshot).fold(f64::MAX, f64::min);
    let number = |value: f64| format!("{value:?}");
    let mut sph = vec![("resolution_eta", format!("{:.6}", radius / kernel.support)), ("CFL_condition", number(0.1))];
    let alpha: &[&str] = match settings.viscosity.unwrap_or_default() {
        Viscosity::Fixed => &["viscosity_alpha", "viscosity_alpha_min", "viscosity_alpha_max"],
        Viscosity::Switch => &["viscosity_alpha_max"],
        _ => &[],
    };
    sph.extend(alpha.iter().filter_map(|&key| Some((key, number(settings.alpha?)))));
    sph.extend((settings.diffusion == Some(0.0)).then(|| ("diffusion_alpha_max", number(0.0))));
    let units =
        ["UnitMass_in_cgs", "UnitLength_in_cgs", "UnitVelocity_in_cgs", "UnitCurrent_in_cgs", "UnitTemp_in_cgs"];
    let times = [
        ("time_begin", start),
        ("time_end", start + duration),
        ("dt_min", duration / 1e10),
        ("dt_max", duration / 100.0),
    ];
    let sections = [
        ("InternalUnitSystem", units.map(|unit| (unit, "1".into())).into()),
        ("InitialConditions", vec![("file_name", yaml_path(name)), ("periodic", "1".into())]),
        ("TimeIntegration", times.map(|(key, time)| (key, number(time))).into()),
        (
            "Snapshots",
            vec![("basename", yaml_stem(stem)), ("time_first", number(start)), ("delta_time", number(duration / 4.0))],
        ),
        ("Statistics", vec![("time_first", number(start)), ("delta_time", number(duration / 100.0))]),
        ("Scheduler", vec![("max_top_level_cells", (3.0 * elongation).ceil().max(12.0).to_string())]),
        ("SPH", sph),
    ];
    let section = |(title, entries): (&str, Vec<(&str, String)>)| {
        format!("\n{title}:\n") + &entries.iter().map(|(key, value)| format!("  {key}: {value}\n")).collect::<String>()
    };
    sections.map(section).concat()
}
