//! A kernel on the command line: a name, a file, or the JSON itself.

use std::path::Path;

use crate::engine::error::{Error, Result};
use crate::engine::kernel::{Kernel, OwnKernel};
use crate::engine::text;
use serde_json::Value;

use super::disk;

/// Ample for the longest saved search.
const LARGEST_JSON: usize = 4 << 20;

/// What the library takes as a kernel. A catalogue name wins over a file of that name.
pub fn kernel_argument(argument: &str) -> Result<Value> {
    let path = Path::new(argument);
    let looks_like_file =
        argument.to_lowercase().ends_with(".json") || argument.contains(['/', '\\']) || path.is_file();
    if argument.trim_start().starts_with('{') || Kernel::spelling(argument).is_ok() || !looks_like_file {
        return Ok(argument.into());
    }
    let json = read_json(path)?;
    // The reports of `optimise` and `kernel inspect` each hold a kernel.
    let kernel = json.get("kernel").unwrap_or(&json);
    OwnKernel::from_json(kernel).map_err(|error| Error::config(format!("{argument}: {error}")))?;
    Ok(kernel.clone())
}

pub fn read_json(path: &Path) -> Result<Value> {
    let parse = |bytes: &[u8]| {
        if bytes.len() > LARGEST_JSON {
            return Err(Error::input("it is over 4 MB, far too large for a kernel or a search.".into()));
        }
        text::decode(bytes)?.parse().map_err(|error| Error::input(format!("it is not valid JSON: {error}.")))
    };
    parse(&disk::read(path)?).map_err(disk::about(path))
}
