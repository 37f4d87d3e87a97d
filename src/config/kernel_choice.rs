use serde::Serialize;
use serde_json::Value;

use super::reader::text;
use crate::error::{Error, Result};
use crate::kernel::{self, Dimensions, Kernel, Method, OwnKernel};

const AUTO: &str = "auto";

/// The `kernel` key.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(untagged)]
#[non_exhaustive]
pub enum KernelChoice {
    /// A catalogue name as the catalogue spells it, or "auto".
    Named(String),
    Own(OwnKernel),
}

impl KernelChoice {
    /// Reads a name, a user's kernel, or a user's kernel as JSON text. Nothing at all is "auto".
    pub fn read(value: Option<&Value>) -> Result<Self> {
        if let Some(own @ (Value::Object(_) | Value::Array(_))) = value {
            return OwnKernel::read(own).map(Self::Own);
        }
        let text = value.map_or(AUTO.into(), text);
        match text.trim() {
            json if json.starts_with('{') => match json.parse() {
                Ok(own) => OwnKernel::read(&own).map(Self::Own),
                Err(error) => Err(Error::Config(format!("kernel: its JSON is incomplete or malformed: {error}."))),
            },
            name if name.eq_ignore_ascii_case(AUTO) => Ok(Self::Named(AUTO.into())),
            name => Kernel::canonical_name(name).map(Self::Named),
        }
    }

    /// The same choice, with "auto" replaced by the kernel that it stands for in 3D.
    pub fn settled(&self, method: Method, neighbours: u32) -> Self {
        self.settled_in(Dimensions::Three, method, neighbours)
    }

    pub fn settled_in(&self, dimensions: Dimensions, method: Method, neighbours: u32) -> Self {
        match self {
            Self::Named(name) if name == AUTO => {
                Self::Named(kernel::automatic_in(dimensions, method, neighbours).into())
            }
            other => other.clone(),
        }
    }

    pub fn kernel(&self, method: Method, neighbours: u32) -> Result<Kernel> {
        match self.settled(method, neighbours) {
            Self::Named(name) => Kernel::named(&name),
            Self::Own(own) => Ok(own.kernel()),
        }
    }
}
