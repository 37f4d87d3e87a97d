use serde::Serialize;
use serde_json::Value;

use crate::engine::error::{Error, Result};
use crate::engine::kernel::{self, Dimensions, Kernel, OwnKernel, PaperMethod};
use crate::engine::keys::{parse_json, text};

const AUTO: &str = "auto";

/// The `kernel` key.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(untagged)]
#[non_exhaustive]
pub enum KernelChoice {
    /// A catalogue name as the catalogue spells it, or "auto".
    Named(String),
    /// A kernel of the user's own.
    Own(OwnKernel),
}

impl KernelChoice {
    /// Reads a name, a user's kernel, or a user's kernel as JSON text. Nothing at all is "auto".
    pub(crate) fn from_json(value: Option<&Value>) -> Result<Self> {
        if let Some(own @ (Value::Object(_) | Value::Array(_))) = value {
            return OwnKernel::from_json(own).map(Self::Own);
        }
        let text = value.map_or(AUTO.into(), text);
        match text.trim() {
            json if json.starts_with('{') => match parse_json(json) {
                Ok(own) => OwnKernel::from_json(&own).map(Self::Own),
                Err(error) => Err(Error::bad_value("kernel", format!("its JSON is incomplete or malformed: {error}."))),
            },
            name if name.eq_ignore_ascii_case(AUTO) => Ok(Self::Named(AUTO.into())),
            name => Kernel::spelling(name).map(Self::Named),
        }
    }

    /// The same choice, with "auto" replaced by the kernel that it stands for.
    pub fn settled_in(&self, dimensions: Dimensions, method: PaperMethod, neighbours: u32) -> Self {
        match self {
            Self::Named(name) if name == AUTO => {
                Self::Named(kernel::automatic_in(dimensions, method, neighbours).into())
            }
            other => other.clone(),
        }
    }

    /// The kernel itself, once "auto" has been replaced.
    pub(crate) fn to_kernel(&self, dimensions: Dimensions) -> Result<Kernel> {
        match self {
            Self::Named(name) => Ok(Kernel::from_name(name)?.in_dimensions(dimensions)),
            Self::Own(own) => own.to_kernel(dimensions),
        }
    }
}
