//! The particles of a file. Its keys say which box they are in, and what they may be relaxed to.

use std::sync::Arc;

use super::definition::{Defaults, Definition, Look};
use super::own_keys::{BOX, EXPONENT, PARTICLES, STAGES, TARGET, read_own_gas};
use super::parts::{CONTRAST, chequered};

pub const PROBLEM: Definition = Definition {
    name: "file",
    keys: &[&CONTRAST, &TARGET, &BOX, &PARTICLES, &EXPONENT, &STAGES],
    defaults: Defaults::SHOCKS,
    look: Look { paper: false, planar: false, choosable: false, ..Look::flow("file", "Your file", "glass") },
    dye: chequered,
    build: |keys, basics| Ok(Arc::new(read_own_gas(keys, basics, f64::INFINITY)?)),
};
