//! Tipsy, the snapshot format of Gasoline and ChaNGa, with its `.param` and `.smooth` side files.

mod layout;
mod param;
mod read;
mod write;

pub use crate::problems::GasUnits;
pub use layout::is_tipsy;
pub use param::Param;
pub(super) use read::read;
pub use write::{RunSettings, SIGNATURE, check_name, write_param, write_smooth, write_tipsy};
