//! Files as bytes. Nothing here touches a disk.

use serde_json::{Map, Value};

use super::error::{Error, Result, outward};
use super::simulation::{GlassCache, Simulation};
use crate::engine::io as engine;
pub use crate::engine::io::{
    BOX_NEEDED, ColumnReading, File, Format, Import, MAX_FILE_BYTES, ReadOptions, is_checkpoint, is_hdf5, stem,
    write_csv,
};

/// How a file is to be opened.
#[derive(Clone, Debug, Default)]
pub struct OpenOptions {
    /// The `.param` that came with it.
    pub param: Option<tipsy::Param>,
    /// Config keys, which overrule the file and its `.param`, and `columns`, which says what a text file's hold.
    pub config: Map<String, Value>,
    /// Relax the particles towards the config's target before they run.
    pub relax: bool,
    /// Told the particles and neighbours before the engine takes their memory, which it may refuse.
    pub make_room: Option<fn(usize, u32) -> Result<()>>,
}

/// Opens HDF5, tipsy, text or a checkpoint. The simulation may still need `prepare`.
pub fn open(bytes: &[u8], options: &OpenOptions, cache: &GlassCache) -> Result<Simulation> {
    let OpenOptions { param, config, relax, make_room } = options.clone();
    let make_room =
        |count, neighbours| make_room.map_or(Ok(()), |ask| ask(count, neighbours).map_err(Error::into_engine));
    outward(engine::open(bytes, &engine::OpenOptions { param, config, relax }, cache, &make_room)).map(Simulation::of)
}

/// Reads HDF5, tipsy or text, told apart by their bytes and never by a name.
pub fn read_particles(bytes: &[u8], options: &ReadOptions) -> Result<Import> {
    outward(engine::read_particles(bytes, options))
}

/// How each column of a text snapshot would be read under `columns`, even if the file cannot be opened that way.
pub fn describe_columns(bytes: &[u8], columns: &Value) -> Result<Vec<ColumnReading>> {
    outward(engine::describe_columns(bytes, columns))
}

/// Refuses a file by its size alone, so that callers need not load it first.
pub fn check_file_size(bytes: u64) -> Result<()> {
    outward(engine::check_file_size(bytes))
}

/// Refuses an export that will never be possible, so that callers can find out before a long run.
pub fn check_export(simulation: &Simulation, format: Format, name: &str) -> Result<()> {
    outward(engine::check_export(&simulation.inner, format, name))
}

/// The file `name`; then for tipsy `name.smooth` and `stem.param`, and for HDF5 `stem.yml`.
pub fn export(simulation: &Simulation, format: Format, name: &str) -> Result<Vec<File>> {
    outward(engine::export(&simulation.inner, format, name))
}

/// What the format cannot carry of this run, a sentence each.
pub fn export_notes(simulation: &Simulation, format: Format) -> Vec<String> {
    engine::export_notes(&simulation.inner, format)
}

impl Format {
    /// The format of this name, in any letter case.
    pub fn named(name: &str) -> Result<Self> {
        outward(Self::from_name(name))
    }

    /// The format that a file's name asks for.
    pub fn of_file(name: &str) -> Result<Self> {
        outward(Self::from_extension(name))
    }
}

/// Tipsy, the snapshot format of Gasoline and ChaNGa, with its `.param` and `.smooth` side files.
pub mod tipsy {
    use super::{Result, outward};
    use crate::engine::io::tipsy as engine;
    pub use crate::engine::io::tipsy::{GasUnits, Param, RunSettings, SIGNATURE, is_tipsy, write_smooth, write_tipsy};
    use crate::engine::particles::Snapshot;

    impl Param {
        /// Reads a `.param` file.
        pub fn read(bytes: &[u8]) -> Result<Self> {
            outward(Self::parse(bytes))
        }
    }

    /// Refuses a snapshot's name that a `.param` could not hold.
    pub fn check_name(name: &str) -> Result<()> {
        outward(engine::check_name(name))
    }

    /// The `.param` for the snapshot `name`, whose outputs are to begin with `stem`.
    pub fn write_param(snapshot: &Snapshot, run: &RunSettings, name: &str, stem: &str) -> Result<Vec<u8>> {
        outward(engine::write_param(snapshot, run, name, stem))
    }
}
