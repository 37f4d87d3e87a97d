//! Users' kernels, the lab and its commands.

mod command;
mod export;
mod export_for_codes;
mod flat;
mod inspect;
mod own;
mod search;

use glassbox_sph::error::Result;
use glassbox_sph::kernel::{Kernel, OwnKernel};
use glassbox_sph::lab::read_kernel;
use serde_json::Value;

fn own(json: Value) -> OwnKernel {
    read_kernel(&json).unwrap()
}

fn radii() -> impl Iterator<Item = f64> {
    (0..=110).map(|step| f64::from(step) / 100.0)
}

/// The largest difference in w or dw/dq.
fn distance(one: &Kernel, other: &Kernel) -> f64 {
    let at = |q| (one.value(q) - other.value(q)).abs().max((one.slope(q) - other.slope(q)).abs());
    radii().map(at).fold(0.0, f64::max)
}

#[track_caller]
fn refusal<T: std::fmt::Debug>(result: Result<T>, phrase: &str) {
    let message = result.expect_err(phrase).to_string();
    assert!(message.contains(phrase), "{phrase:?} is not in: {message}");
}
