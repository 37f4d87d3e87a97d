//! The particles of a file. Its keys say which box they are in, what acts on them, and what they may be relaxed to.

use std::sync::Arc;

use super::conditions::{BOUNDARY, CONDITION_KEYS, Conditions, EOS, PULL, SOUND};
use super::definition::{Defaults, Definition, Look};
use super::own_keys::{BOX, EXPONENT, OWN_KEYS, PARTICLES, STAGES, TARGET, need_whole_engine, read_own_gas};
use super::parts::{CONTRAST, DRAG, chequered};

pub const PROBLEM: Definition = Definition {
    name: "file",
    keys: &[
        &CONTRAST, &TARGET, &BOX, &PARTICLES, &EXPONENT, &STAGES, &BOUNDARY, &EOS, &SOUND, &PULL[0], &PULL[1],
        &PULL[2], &DRAG,
    ],
    defaults: Defaults::SHOCKS,
    look: Look { paper: false, planar: false, choosable: false, ..Look::flow("file", "Your file", "glass") },
    dye: chequered,
    build: |keys, basics| {
        need_whole_engine(keys.given, OWN_KEYS)?;
        let mut gas = read_own_gas(keys, basics, f64::INFINITY)?;
        if CONDITION_KEYS.iter().any(|key| keys.given.value(key).is_some()) {
            gas.conditions = Conditions::read(keys, gas.box_size)?;
        }
        Ok(Arc::new(gas))
    },
};
