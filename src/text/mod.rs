//! Text as people save it: any encoding, separator, decimal mark and preamble.

mod cells;
mod decode;
mod number;
mod table;

pub use decode::{decode, lines};
pub use number::{brief, parse_number};
pub use table::{Schema, Table, at};
