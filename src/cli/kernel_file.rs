//! A kernel on the command line: a name, a file, or the JSON itself.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use glassbox_sph::error::{Error, Result};
use glassbox_sph::kernel::{Kernel, OwnKernel};
use serde_json::Value;

/// Ample for the longest saved search.
const LARGEST_JSON: u64 = 4 << 20;

/// What the library takes as a kernel. A catalogue name wins over a file of that name.
pub fn kernel_argument(argument: &str) -> Result<Value> {
    let path = Path::new(argument);
    let looks_like_file =
        argument.to_lowercase().ends_with(".json") || argument.contains(['/', '\\']) || path.is_file();
    if argument.trim_start().starts_with('{') || Kernel::canonical_name(argument).is_ok() || !looks_like_file {
        return Ok(argument.into());
    }
    let json = read_json(path)?;
    // The reports of `optimise` and `kernel inspect` each hold a kernel.
    let kernel = json.get("kernel").unwrap_or(&json);
    OwnKernel::read(kernel).map_err(|error| Error::Config(format!("{argument}: {error}")))?;
    Ok(kernel.clone())
}

/// Reads UTF-8, or the UTF-16 that PowerShell's `>` writes.
pub fn read_json(path: &Path) -> Result<Value> {
    let refusal = |reason: String| Error::Input(format!("Cannot read {}: {reason}.", path.display()));
    let mut bytes = Vec::new();
    let read = File::open(path).and_then(|file| file.take(LARGEST_JSON + 1).read_to_end(&mut bytes));
    if read.map_err(|error| refusal(error.to_string()))? as u64 > LARGEST_JSON {
        return Err(refusal("it is over 4 MB, far too large for a kernel or a search".into()));
    }
    let wide = |rest: &[u8], unit: fn([u8; 2]) -> u16| {
        String::from_utf16(&rest.as_chunks().0.iter().copied().map(unit).collect::<Vec<_>>()).ok()
    };
    let text = match &bytes[..] {
        [0xFF, 0xFE, rest @ ..] => wide(rest, u16::from_le_bytes),
        [0xFE, 0xFF, rest @ ..] => wide(rest, u16::from_be_bytes),
        [0xEF, 0xBB, 0xBF, rest @ ..] | rest => String::from_utf8(rest.to_vec()).ok(),
    };
    let text = text.ok_or_else(|| refusal("it is not UTF-8 text".into()))?;
    text.parse().map_err(|error| refusal(format!("it is not valid JSON: {error}")))
}
