//! The keys that every problem has, and the table of all keys.

use crate::engine::keys::{Key, key};
use crate::engine::problems::{Definition, PROBLEMS};

pub const PROBLEM: Key = key("problem", "Problem", "The test problem").one_of(&CHOOSABLE[0], &CHOOSABLE[1]);
pub const DIMENSIONS: Key =
    key("dimensions", "Dimensions", "3 as in the paper, or 2 for a flat run, which is far quicker")
        .one_of(&["3", "2"], &["3D", "2D"])
        .between(2.0, 3.0)
        .portable();
pub const NX: Key = key("nx", "Resolution n_x", "Resolution: particles along a unit of length").between(4.0, 1024.0);
pub const METHOD: Key =
    key("method", "Method", "How gradients are taken; sph is the textbook's, with its grad-h terms")
        .one_of(&["gdsph", "isph", "sph"], &["GDSPH", "ISPH", "Standard SPH"])
        .of_which_ours(&["sph"])
        .portable();
pub const KERNEL: Key =
    key("kernel", "Kernel", "The smoothing kernel; auto is the paper's choice for the method and neighbours")
        .portable();
pub const NEIGHBOURS: Key = key("neighbours", "Neighbours", "Particles inside each kernel; a fraction is rounded")
    .between(16.0, 512.0)
    .portable();
pub const SMOOTHING: Key =
    key("smoothing", "Smoothing rule", "How a kernel's size is set: by the N-th nearest particle, or by the density")
        .one_of(&["nearest", "density"], &["Nearest", "Density"])
        .portable();
pub const START: Key =
    key("start", "Start", "The starting arrangement; tiled repeats a small glass, for quick previews")
        .one_of(&["glass", "tiled", "lattice", "random"], &["Glass", "Tiled glass", "Lattice", "Random"])
        .portable();
pub const SEED: Key =
    key("seed", "Seed", "Seed of the random starting positions").between(0.0, u32::MAX as f64).portable();
pub const VISCOSITY: Key = key(
    "viscosity",
    "Viscosity",
    "Where the artificial viscosity acts; fixed is the paper's, and the others find the shocks",
)
.one_of(&["fixed", "switch", "reconstructed"], &["Fixed", "Switch", "Reconstructed"])
.of_which_ours(&["switch", "reconstructed"])
.portable();
pub const ALPHA: Key =
    key("alpha", "Viscosity α", "Linear coefficient of the artificial viscosity, or the switch's ceiling")
        .between(0.0, 10.0);
pub const BETA: Key =
    key("beta", "Viscosity β", "Quadratic coefficient of the artificial viscosity").between(0.0, 20.0);
pub const DIFFUSION: Key =
    key("diffusion", "Thermal diffusion", "Coefficient of the thermal diffusion").between(0.0, 1.0);
pub const COURANT: Key =
    key("courant", "Courant number", "Time step, as a fraction of the time a signal takes to cross h")
        .between(0.01, 5.0);
pub const TIMESTEPS: Key =
    key("timesteps", "Time steps", "One step for all, or each particle's own, which is far quicker for a blast")
        .one_of(&["global", "individual"], &["Global", "Individual"])
        .of_which_ours(&["individual"])
        .portable();
pub const CORRECTION: Key = key("correction", "GDSPH correction f", "Whether GDSPH applies its entropy correction f")
    .one_of(&["true", "false"], &["On", "Off"])
    .portable();
pub const GAMMA: Key = key("gamma", "Adiabatic index γ", "Adiabatic index").between(1.01, 3.0);
pub const SELF_WEIGHT: Key = key(
    "selfweight",
    "Self-weight",
    "The factor on a particle's own term in its density: auto, or a number from 0 to 2; 1 is the textbook's plain sum",
)
.not_the_papers()
.portable();
pub const ALPHA_MIN: Key =
    key("alphamin", "Least α", "The least that the switch lets α fall to").between(0.0, 10.0).not_the_papers();
pub const CONDUCTIVITY: Key = key("conductivity", "Conductivity α_u", "Coefficient of the artificial conductivity")
    .between(0.0, 4.0)
    .not_the_papers();
pub const PUSHES: Key =
    key("pushes", "Pushes", "Stirs from outside, as a JSON list of [time, x, y, vx, vy, radius]").not_the_papers();

pub const COMMON_KEYS: &[&Key] = &[
    &PROBLEM,
    &DIMENSIONS,
    &NX,
    &METHOD,
    &KERNEL,
    &NEIGHBOURS,
    &SMOOTHING,
    &SELF_WEIGHT,
    &START,
    &SEED,
    &VISCOSITY,
    &ALPHA,
    &ALPHA_MIN,
    &BETA,
    &DIFFUSION,
    &CONDUCTIVITY,
    &COURANT,
    &TIMESTEPS,
    &CORRECTION,
    &GAMMA,
    &PUSHES,
];

/// The names of the problems that can be chosen, and their labels. A file's comes last, and is left out.
const CHOOSABLE: [[&str; PROBLEMS.len() - 1]; 2] = {
    let (mut names, mut at) = ([[""; _]; 2], 0);
    while at < names[0].len() {
        assert!(PROBLEMS[at].look.choosable);
        (names[0][at], names[1][at]) = (PROBLEMS[at].name, PROBLEMS[at].look.label);
        at += 1;
    }
    names
};

/// Every key, listed once: the common ones, and then those of each problem in turn.
pub const KEYS: &[&Key] = GATHERED.0.split_at(GATHERED.1).0;

const GATHERED: &([&Key; 64], usize) = &{
    let (mut keys, mut count, mut group) = ([&PROBLEM; _], 0, 0);
    while group <= PROBLEMS.len() {
        let mut waiting = if group == 0 { COMMON_KEYS } else { PROBLEMS[group - 1].keys };
        while let [key, rest @ ..] = waiting {
            if !key.is_among(keys.split_at(count).0) {
                keys[count] = *key;
                count += 1;
            }
            waiting = rest;
        }
        group += 1;
    }
    (keys, count)
};

/// The names of the problems that have `key`.
pub fn problems_with(key: &Key) -> Vec<&'static str> {
    let has_it = |problem: &&&Definition| key.is_among(COMMON_KEYS) || key.is_among(problem.keys);
    PROBLEMS.iter().filter(has_it).map(|problem| problem.name).collect()
}
