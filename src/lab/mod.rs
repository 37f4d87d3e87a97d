//! The kernel lab: inspect, calibrate, fit, optimise and export kernels.

mod calibrate;
mod export;
mod fit;
mod formula;
mod inspect;
pub mod search;

use serde_json::Value;

pub use calibrate::Calibration;
pub use export::{KernelSource, LANGUAGES, export};
pub use fit::fit;
pub use inspect::{KernelCurves, KernelInspection, NegativeStretch, inspect};

use crate::config::KernelChoice;
use crate::error::{Error, Result};
use crate::kernel::{Kernel, OwnKernel};

/// A catalogue name or a user's kernel, where there is no run to say what "auto" stands for.
pub fn read_kernel(json: &Value) -> Result<OwnKernel> {
    match KernelChoice::read(Some(json))? {
        KernelChoice::Own(own) => Ok(own),
        KernelChoice::Named(name) if name == "auto" => {
            Err(Error::Config("kernel: \"auto\" depends on a run's method and neighbours. Name a kernel.".into()))
        }
        KernelChoice::Named(name) => OwnKernel::of_catalogue(&Kernel::named(&name)?),
    }
}

/// `count + 1` evenly spaced values from 0 to `end`.
fn grid(count: u32, end: f64) -> Vec<f64> {
    (0..=count).map(|step| end * f64::from(step) / f64::from(count)).collect()
}

/// The largest of `f` over 0 ≤ q < 1, or zero if that is more.
fn largest(f: impl Fn(f64) -> f64) -> f64 {
    (0..200).map(|step| f(f64::from(step) / 200.0)).fold(0.0, f64::max)
}
