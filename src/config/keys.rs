//! Every key, what it means and what it allows. Flags, attributes and controls are built from this table.

use serde::Serialize;

use super::viscosity::Viscosity;
use crate::kernel::{self, KernelEntry};

pub const MAX_PARTICLES: usize = 4_000_000;
pub const PROBLEMS: &[&str] = &["gresho", "kh", "kh-mcnally", "sod", "glass", "sedov", "formula"];
/// An opened file is a problem too, though nobody can choose it.
const ALL: &[&str] = &["gresho", "kh", "kh-mcnally", "sod", "glass", "sedov", "formula", "file"];
const CUSTOM: &[&str] = &["glass", "file"];
const BOXED: &[&str] = &["glass", "formula", "file"];
const FORMULA: &[&str] = &["formula"];

#[derive(Clone, Copy, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Key {
    pub name: &'static str,
    pub help: &'static str,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub choices: Option<&'static [&'static str]>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub min: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub max: Option<f64>,
    /// The problems that have this key.
    pub problems: &'static [&'static str],
}

const fn key(name: &'static str, help: &'static str) -> Key {
    Key { name, help, choices: None, min: None, max: None, problems: ALL }
}

impl Key {
    const fn one_of(self, choices: &'static [&'static str]) -> Self {
        Self { choices: Some(choices), ..self }
    }

    const fn between(self, min: f64, max: f64) -> Self {
        Self { min: Some(min), max: Some(max), ..self }
    }

    const fn only(self, problems: &'static [&'static str]) -> Self {
        Self { problems, ..self }
    }
}

pub const KEYS: &[Key] = &[
    key("problem", "The test problem").one_of(PROBLEMS),
    key("dimensions", "3 as in the paper, or 2 for a flat run, which is far quicker")
        .one_of(&["3", "2"])
        .between(2.0, 3.0),
    key("nx", "Resolution: particles along a unit of length").between(4.0, 1024.0),
    key("method", "How gradients are taken").one_of(&["gdsph", "isph"]),
    key("kernel", "The smoothing kernel; auto is the paper's choice for the method and neighbours"),
    key("neighbours", "Particles inside each kernel").between(16.0, 512.0),
    key("smoothing", "How a kernel's size is set: by the N-th nearest particle, or by the density")
        .one_of(&["nearest", "density"]),
    key("start", "The starting arrangement; tiled repeats a small glass, for quick previews")
        .one_of(&["glass", "tiled", "lattice", "random"]),
    key("seed", "Seed of the random starting positions").between(0.0, u32::MAX as f64),
    key("viscosity", "Where the artificial viscosity acts; fixed is the paper's, and the others find the shocks")
        .one_of(Viscosity::NAMES),
    key("alpha", "Linear coefficient of the artificial viscosity, or the switch's ceiling").between(0.0, 10.0),
    key("beta", "Quadratic coefficient of the artificial viscosity").between(0.0, 20.0),
    key("diffusion", "Coefficient of the thermal diffusion").between(0.0, 1.0),
    key("courant", "Time step, as a fraction of the time a signal takes to cross h").between(0.01, 5.0),
    key("correction", "Whether GDSPH applies its entropy correction f").one_of(&["true", "false"]),
    key("gamma", "Adiabatic index").between(1.01, 3.0),
    key("contrast", "Density of the central band, or of a target's dense part, over that outside")
        .between(0.01, 100.0)
        .only(&["kh", "glass", "file"]),
    key("mach", "Velocity difference across the layers, over the outer sound speed").between(0.01, 10.0).only(&["kh"]),
    key("depth", "Thickness of the slab or tube, in particle spacings").between(2.0, 256.0).only(&[
        "gresho",
        "kh",
        "kh-mcnally",
        "sod",
    ]),
    key("left", "The gas at x < 0, as density,velocity,pressure").only(&["sod"]),
    key("right", "The gas at x > 0, as density,velocity,pressure").only(&["sod"]),
    key("target", "The density to relax to: uniform, slab, sphere, or a formula in x, y, z and r").only(CUSTOM),
    key("box", "The sides of the periodic box, such as 1,1,2, or 2,1 in 2D").only(BOXED),
    key("particles", "The number of particles, in place of what nx gives")
        .between(1.0, MAX_PARTICLES as f64)
        .only(BOXED),
    key("exponent", "The n of the generator's pressure (ρ/ρ_target)ⁿ; higher favours the density over E0")
        .between(0.0, 8.0)
        .only(CUSTOM),
    key("stages", "The generator's stages; local needs particles that follow the target already, and draws them so")
        .one_of(&["both", "local"])
        .only(CUSTOM),
    key("density", "The starting density, as a formula in x, y, z and r").only(FORMULA),
    key("vx", "The starting velocity along x, as a formula").only(FORMULA),
    key("vy", "The starting velocity along y, as a formula").only(FORMULA),
    key("vz", "The starting velocity along z, as a formula").only(FORMULA),
    key("pressure", "The starting pressure, as a formula").only(FORMULA),
    key("pushes", "Stirs from outside, as a JSON list of [time, x, y, vx, vy, radius]"),
];

/// All that a user interface needs to offer every config.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct Catalogue {
    pub keys: Vec<Key>,
    pub kernels: Vec<KernelEntry>,
    pub max_particles: usize,
}

pub fn catalogue() -> Catalogue {
    Catalogue { keys: KEYS.to_vec(), kernels: kernel::entries(), max_particles: MAX_PARTICLES }
}
