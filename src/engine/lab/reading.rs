//! A kernel and its dimensions, as the lab is given them.

use serde_json::{Value, json};

use crate::engine::config::{Config, KernelChoice};
use crate::engine::error::{Error, Result};
use crate::engine::hydro::Method;
use crate::engine::kernel::{Dimensions, Kernel, OwnKernel, PaperMethod};

/// Reads a catalogue name or a user's kernel. It refuses "auto", since there is no run here to decide what that means.
pub fn read_kernel(json: &Value) -> Result<OwnKernel> {
    match KernelChoice::from_json(Some(json))? {
        KernelChoice::Own(own) => Ok(own),
        KernelChoice::Named(name) if name == "auto" => {
            Err(Error::bad_value("kernel", "\"auto\" depends on a run's method and neighbours. Name a kernel.".into()))
        }
        KernelChoice::Named(name) => OwnKernel::from_catalogue(&Kernel::from_name(&name)?),
    }
}

/// Reads the dimensions as a config does. Null means 3.
pub fn read_dimensions(given: &Value) -> Result<Dimensions> {
    Ok(Config::from_json(&json!({ "dimensions": given }))?.dimensions)
}

/// A kernel's table has self-weights for the paper's methods only. A run with any other calibrates its own.
pub fn paper_method(method: Method) -> Result<PaperMethod> {
    let reason = "kernels are calibrated and optimised for the paper's methods only. Give gdsph or isph.";
    method.paper().ok_or_else(|| Error::bad_value("method", reason.into()))
}
