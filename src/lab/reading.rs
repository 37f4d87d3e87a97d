//! A kernel and its dimensions, as the lab is given them.

use serde_json::{Value, json};

use crate::config::{Config, KernelChoice};
use crate::error::{Error, Result};
use crate::kernel::{Dimensions, Kernel, OwnKernel};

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

/// As a config takes them. Null is 3.
pub fn read_dimensions(given: &Value) -> Result<Dimensions> {
    Ok(Config::from_json(&json!({ "dimensions": given }))?.dimensions)
}
