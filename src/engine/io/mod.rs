//! Files as bytes. Nothing here touches a disk, so the page and the command share all of it.

mod caveats;
mod checkpoint;
mod columns;
mod conditions;
mod csv;
mod export;
mod format;
mod framing;
mod hdf5;
mod import;
mod open;
mod placing;
mod problem;
mod settings;
pub mod tipsy;
mod unmodelled;

pub use caveats::export_notes;
pub use checkpoint::is_checkpoint;
pub use csv::write_csv;
pub use export::{File, check_export, export, stem};
#[cfg(not(target_arch = "wasm32"))]
pub use export::{is_parameter_file_of, side_files};
pub use format::Format;
pub use hdf5::is_hdf5;
pub use import::{BOX_NEEDED, Import, MAX_FILE_BYTES, ReadOptions, check_file_size, describe_columns, read_particles};
pub use open::{OpenOptions, open};

pub use crate::engine::text::ColumnReading;
