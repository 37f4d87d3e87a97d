//! Tipsy, the snapshot format of Gasoline and ChaNGa, with its `.param` and `.smooth` side files.

mod ignored;
mod layout;
mod param;
mod read;
mod write;

pub use crate::engine::problems::GasUnits;
pub use layout::is_tipsy;
pub use param::{Param, SIGNATURE};
pub(super) use read::read;
pub use write::{RunSettings, check_name, write_param, write_param_for, write_smooth, write_tipsy};
