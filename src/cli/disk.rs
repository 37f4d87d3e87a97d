//! Reading files within a limit, and writing them so that an interruption spoils nothing.

use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};

use crate::engine::error::{Error, Kind, Result};
use crate::engine::io::{MAX_FILE_BYTES, check_file_size};
use tempfile::NamedTempFile;

/// Puts a file's name before what went wrong with it.
pub fn about(path: &Path) -> impl Fn(Error) -> Error {
    move |error| match error.kind {
        Kind::Input => error.reworded(|why| format!("{}: {why}", path.display())),
        _ => error,
    }
}

pub fn read(path: &Path) -> Result<Vec<u8>> {
    let unreadable = |error: io::Error| Error::input(format!("Cannot read {}: {error}.", path.display()));
    let file = File::open(path).map_err(unreadable)?;
    let size = file.metadata().map_err(unreadable)?.len();
    check_file_size(size).map_err(about(path))?;
    // A pipe has no size until it has been read.
    let mut bytes = Vec::with_capacity(size as usize + 1);
    file.take(MAX_FILE_BYTES as u64 + 1).read_to_end(&mut bytes).map_err(unreadable)?;
    check_file_size(bytes.len() as u64).map_err(about(path))?;
    Ok(bytes)
}

pub fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

pub fn name_of(path: &Path) -> String {
    path.file_name().unwrap_or_default().to_string_lossy().into_owned()
}

fn unwritable(path: &Path) -> impl Fn(io::Error) -> Error {
    move |error| Error::input(format!("Cannot write {}: {error}.", path.display()))
}

/// A new file beside the one that it will replace, and that one's real path. `None` for a pipe or a
/// device, which is written in place.
fn stage(path: &Path) -> io::Result<Option<(NamedTempFile, PathBuf)>> {
    let existing = fs::metadata(path).ok();
    match &existing {
        Some(found) if found.is_dir() => return Err(io::ErrorKind::IsADirectory.into()),
        Some(found) if !found.is_file() => return Ok(None),
        Some(found) if found.permissions().readonly() => return Err(io::ErrorKind::PermissionDenied.into()),
        _ => {}
    }
    // A link stays a link: it is its target that is replaced.
    let real = fs::canonicalize(path).unwrap_or_else(|_| path.into());
    // The file is created in the ordinary way, because a temporary file would be readable only by its owner.
    let staged =
        tempfile::Builder::new().prefix(".glassbox-").make_in(folder_of(&real), |path| File::create_new(path))?;
    if let Some(found) = existing {
        staged.as_file().set_permissions(found.permissions())?;
    }
    Ok(Some((staged, real)))
}

/// A path that is the same however the file was named, and whether or not it exists yet. It is `None` for a pipe or a
/// device.
fn identity(path: &Path) -> Option<PathBuf> {
    if fs::metadata(path).is_ok_and(|found| !found.is_file()) {
        return None;
    }
    let real =
        fs::canonicalize(path).or_else(|_| Ok::<_, io::Error>(fs::canonicalize(folder_of(path))?.join(name_of(path))));
    // These systems treat names that differ only in case as one file.
    let fold = |real: PathBuf| real.to_string_lossy().to_lowercase().into();
    real.ok().map(|real| if cfg!(any(windows, target_os = "macos")) { fold(real) } else { real })
}

pub fn is_same_file(one: &Path, other: &Path) -> bool {
    identity(one).is_some_and(|one| Some(one) == identity(other))
}

/// Refuses two files that would overwrite each other. Each comes with the flag that asks for it.
pub fn check_distinct(files: &[(PathBuf, String)]) -> Result<()> {
    for (place, (path, flag)) in files.iter().enumerate() {
        if let Some((_, earlier)) = files[..place].iter().find(|(other, _)| is_same_file(path, other)) {
            let path = path.display();
            return Err(Error::input(format!(
                "{earlier} and {flag} would both write {path}. Give them different names."
            )));
        }
    }
    Ok(())
}

/// Finds out before a long run, not after it, whether its result can be kept.
pub fn check_writable(path: &Path) -> Result<()> {
    stage(path).map(drop).map_err(unwritable(path))
}

/// Writes every file in full under another name, and only then renames each into place.
pub fn write_all<'a>(files: impl IntoIterator<Item = (PathBuf, &'a [u8])>) -> Result<()> {
    let mut written = Vec::new();
    for (path, bytes) in files {
        let fill = || match stage(&path)? {
            Some((staged, real)) => {
                staged.as_file().write_all(bytes)?;
                staged.as_file().sync_all()?;
                Ok(Some((staged, real)))
            }
            None => fs::write(&path, bytes).map(|()| None),
        };
        written.extend(fill().map_err(unwritable(&path))?);
    }
    for (staged, real) in written {
        staged.persist(&real).map_err(|failure| unwritable(&real)(failure.error))?;
    }
    Ok(())
}
