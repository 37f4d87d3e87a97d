//! Text as people save it: any encoding, separator, decimal mark and preamble.

mod cells;
mod column;
mod decode;
mod foreign;
mod header;
mod mapping;
mod marks;
mod name;
mod number;
mod rows;
mod schema;
mod table;

pub(crate) use cells::comment;
pub use column::ColumnReading;
pub use decode::decode;
pub(crate) use decode::{at, lines};
pub(crate) use foreign::refuse_dump;
pub(crate) use mapping::{Mapping, listed};
pub(crate) use name::Name;
pub(crate) use number::{brief, parse_number};
pub(crate) use schema::{Meaning, Schema};
pub(crate) use table::Table;
