//! Files as bytes. Nothing here touches a disk, so the page and the command share all of it.

mod checkpoint;
mod columns;
mod csv;
mod export;
mod import;
mod open;
mod problem;
pub mod tipsy;

pub use checkpoint::is_checkpoint;
pub use csv::write_csv;
pub use export::{File, Format, export, stem};
pub use import::{BOX_NEEDED, Import, MAX_FILE_BYTES, ReadOptions, check_file_size, read_particles};
pub use open::{OpenOptions, open};
