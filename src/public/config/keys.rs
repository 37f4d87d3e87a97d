//! Every key, what it means and what it allows.

use serde::Serialize;

use crate::engine::config as engine;
use crate::engine::kernel::{KernelEntry, entries};
use crate::engine::problems::{MAX_PARTICLES, PROBLEMS};

/// A key of the config.
#[derive(Clone, Copy, Debug, Serialize)]
pub struct Key {
    /// As it is written in a config, and after `--` on the command line.
    pub name: &'static str,
    /// What it means.
    pub help: &'static str,
    /// The values that it allows, if they can be listed.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub choices: Option<&'static [&'static str]>,
    /// The least number that it allows.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub min: Option<f64>,
    /// The greatest.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub max: Option<f64>,
    /// The problems that have this key.
    pub problems: &'static [&'static str],
}

/// For each of the engine's keys, the problems that have it, and how many they are.
const USERS: &[([&str; PROBLEMS.len()], usize); engine::KEYS.len()] = &{
    let (mut users, mut at) = ([([""; _], 0); _], 0);
    while at < engine::KEYS.len() * PROBLEMS.len() {
        let (key, problem) = (engine::KEYS[at / PROBLEMS.len()], PROBLEMS[at % PROBLEMS.len()]);
        if key.is_among(engine::COMMON_KEYS) || key.is_among(problem.keys) {
            let (names, count) = &mut users[at / PROBLEMS.len()];
            names[*count] = problem.name;
            *count += 1;
        }
        at += 1;
    }
    users
};

/// Every key.
pub const KEYS: &[Key] = &{
    let blank = Key { name: "", help: "", choices: None, min: None, max: None, problems: &[] };
    let (mut keys, mut at) = ([blank; engine::KEYS.len()], 0);
    while at < keys.len() {
        let crate::engine::keys::Key { name, help, choices, min, max, .. } = *engine::KEYS[at];
        keys[at] = Key { name, help, choices, min, max, problems: USERS[at].0.split_at(USERS[at].1).0 };
        at += 1;
    }
    keys
};

/// What a user interface needs to offer every config.
#[derive(Clone, Debug, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Catalogue {
    /// Every key.
    pub keys: Vec<Key>,
    /// The named kernels.
    pub kernels: Vec<KernelEntry>,
    /// The most particles in one run.
    pub max_particles: usize,
}

/// Today's catalogue.
pub fn catalogue() -> Catalogue {
    Catalogue { keys: KEYS.to_vec(), kernels: entries(), max_particles: MAX_PARTICLES }
}
