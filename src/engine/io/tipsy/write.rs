//! Tipsy in the form that every reader takes: big-endian, single precision, with the padded header.

use std::fmt::Write;

use super::param::{DIFFUSION_RATIO, SIGNATURE};
use crate::engine::error::{Error, Result, quoted};
use crate::engine::io::conditions::{is_isolated, is_isothermal};
use crate::engine::io::settings::Keys;
use crate::engine::particles::Snapshot;
use crate::engine::problems::GasUnits;

/// Gasoline reads 127 characters of a line.
const MAX_NAME_BYTES: usize = 100;
/// The long steps of the run that a `.param` describes; the codes divide them as they need.
const STEPS: u32 = 100;

/// What a `.param` needs beyond the particles.
#[derive(Clone, Debug)]
pub struct RunSettings {
    /// The method and kernel, for a comment: those codes fix theirs when they are compiled.
    pub scheme: String,
    /// The particles inside each kernel.
    pub neighbours: usize,
    /// The viscosity's linear coefficient.
    pub alpha: f32,
    /// The viscosity's quadratic coefficient.
    pub beta: f32,
    /// As Glassbox defines it; the `.param` gets Gasoline's.
    pub diffusion: f32,
    /// How long the run is to last.
    pub duration: f64,
    /// The units in which the temperatures are written.
    pub units: GasUnits,
}

/// Rounds a value as the `.param` prints it, so that a reader can exactly undo a conversion that uses it.
fn as_printed(value: f32) -> f64 {
    value.to_string().parse().unwrap_or(f64::from(value))
}

/// The particles as gas, with their energies as temperatures in `units`.
pub fn write_tipsy(snapshot: &Snapshot, units: &GasUnits) -> Vec<u8> {
    let s = snapshot;
    let count = s.x.len() as i32;
    let mut bytes = Vec::with_capacity(32 + 48 * s.x.len());
    bytes.extend(s.time.to_be_bytes());
    bytes.extend([count, 3, count, 0, 0, 0].iter().flat_map(|integer| integer.to_be_bytes()));
    let energy_per_degree = units.energy_per_degree(as_printed(s.gamma));
    // All particles get one softening, well below every h, because Gasoline can be set to keep h above the softening.
    let softening = 0.1 * s.h.iter().copied().fold(f32::MAX, f32::min);
    for i in 0..s.x.len() {
        let temperature = (f64::from(s.u[i]) / energy_per_degree) as f32;
        let record =
            [s.m[i], s.x[i], s.y[i], s.z[i], s.vx[i], s.vy[i], s.vz[i], s.rho[i], temperature, softening, 0.0, 0.0];
        bytes.extend(record.iter().flat_map(|value| value.to_be_bytes()));
    }
    bytes
}

/// The side file of smoothing lengths h. A kernel reaches to 2h.
pub fn write_smooth(snapshot: &Snapshot) -> Vec<u8> {
    let count = (snapshot.h.len() as i32).to_be_bytes();
    count.into_iter().chain(snapshot.h.iter().flat_map(|h| h.to_be_bytes())).collect()
}

/// Refuses a snapshot's name that its parameter file could not hold.
pub fn check_name(name: &str) -> Result<()> {
    if name.len() > MAX_NAME_BYTES || name.contains(|c: char| c == '#' || c.is_control()) || name.trim() != name {
        let rule = format!("at most {MAX_NAME_BYTES} bytes, with no #, control characters or outer spaces");
        return Err(Error::config(format!("a parameter file cannot name the file {}: use {rule}", quoted(name))));
    }
    Ok(())
}

/// A `.param` that runs the tipsy file `name` as it stands, writing `stem.00025` and so on.
pub fn write_param(snapshot: &Snapshot, run: &RunSettings, name: &str, stem: &str) -> Result<Vec<u8>> {
    write_param_for(&Keys::new(), snapshot, run, name, stem)
}

/// The same, with as much as those codes can take of the boundaries and the equation of state in `keys`.
pub fn write_param_for(keys: &Keys, snapshot: &Snapshot, run: &RunSettings, name: &str, stem: &str) -> Result<Vec<u8>> {
    check_name(name)?;
    let scheme: String = run.scheme.chars().filter(|c| c.is_ascii_graphic() || *c == ' ').take(60).collect();
    let mut text = format!("{SIGNATURE} {}, which used {scheme}.\n", env!("CARGO_PKG_VERSION"));
    text += "# Gasoline and ChaNGa choose their kernel when they are compiled.\n";
    let mut set = |key: &str, value: &dyn std::fmt::Display| {
        // Writing to a String cannot fail.
        let _ = writeln!(text, "{key:<22} = {value}");
    };
    set("achInFile", &name);
    set("achOutName", &stem);
    // There is no bDoublePos line, because pynbody reads its 0 as true.
    set("bStandard", &1);
    set("bPeriodic", &u8::from(!is_isolated(keys)));
    let [x, y, z] = snapshot.box_size.map(|side| format!("{side:?}"));
    if x == y && y == z {
        set("dPeriod", &x);
    }
    set("dxPeriod", &x);
    set("dyPeriod", &y);
    set("dzPeriod", &z);
    set("bDoGravity", &0);
    set("bComove", &0);
    set("bDoGas", &1);
    set(if is_isothermal(keys) { "bGasIsothermal" } else { "bGasAdiabatic" }, &1);
    set("dConstGamma", &snapshot.gamma);
    let GasUnits { kpc, solar_masses, gas_constant, molecular_weight } = run.units;
    let units = [
        ("dKpcUnit", kpc),
        ("dMsolUnit", solar_masses),
        ("dGasConst", gas_constant),
        ("dMeanMolWeight", molecular_weight.or(Some(1.0))),
    ];
    for (key, value) in units {
        if let Some(value) = value {
            set(key, &format!("{value:?}"));
        }
    }
    set("nSmooth", &run.neighbours);
    set("dConstAlpha", &run.alpha);
    set("dConstBeta", &run.beta);
    set("iViscosityLimiter", &0);
    if run.diffusion > 0.0 {
        set("dThermalDiffusionCoeff", &format!("{:.9e}", as_printed(run.diffusion) / DIFFUSION_RATIO));
    }
    set("dDelta", &format!("{:?}", run.duration / f64::from(STEPS)));
    set("nSteps", &STEPS);
    set("iOutInterval", &(STEPS / 4));
    set("iMaxRung", &20);
    Ok(text.into_bytes())
}
