//! Text as people save it: any encoding, separator, decimal mark and preamble.

mod cells;
mod decode;
mod header;
mod number;
mod schema;
mod table;

pub use decode::decode;
pub(crate) use decode::{at, lines};
pub(crate) use number::{brief, parse_number};
pub(crate) use schema::Schema;
pub(crate) use table::Table;
