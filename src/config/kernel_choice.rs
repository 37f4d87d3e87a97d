use serde::Serialize;
use serde_json::Value;

use super::reader::text;
use crate::error::Result;
use crate::kernel::{self, Kernel, Method};

const AUTO: &str = "auto";

/// The `kernel` key.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(untagged)]
#[non_exhaustive]
pub enum KernelChoice {
    /// A catalogue name as the catalogue spells it, or "auto".
    Named(String),
}

impl KernelChoice {
    pub(super) fn read(value: Option<&Value>) -> Result<Self> {
        let name = value.map_or(AUTO.into(), text);
        Ok(Self::Named(if name.trim().eq_ignore_ascii_case(AUTO) {
            AUTO.into()
        } else {
            Kernel::canonical_name(&name)?
        }))
    }

    /// The same choice, with "auto" replaced by the kernel that it stands for.
    pub fn settled(&self, method: Method, neighbours: u32) -> Self {
        match self {
            Self::Named(name) if name == AUTO => Self::Named(kernel::automatic(method, neighbours).into()),
            other => other.clone(),
        }
    }

    pub fn kernel(&self, method: Method, neighbours: u32) -> Result<Kernel> {
        match self.settled(method, neighbours) {
            Self::Named(name) => Kernel::named(&name),
        }
    }
}
