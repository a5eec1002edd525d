//! Reading a file as text, and writing one without ever leaving half of it.

use crate::error::{Error, Result};
use crate::text::{Decoded, decode};
use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::Path;

/// Errors and warnings are placed at the file.
pub fn read_text(path: &Path, max_megabytes: u64) -> Result<Decoded> {
    let placed = |fault: Error| fault.at(path.display());
    let Decoded { text, warning } = read_bytes(path, max_megabytes).and_then(decode).map_err(placed)?;
    Ok(Decoded { text, warning: warning.map(placed) })
}

pub fn unreadable(fault: io::Error) -> Error {
    Error::new(format!("it cannot be read: {fault}")).remedy("Check the name and your access to it.")
}

fn read_bytes(path: &Path, max_megabytes: u64) -> Result<Vec<u8>> {
    let within_limit = |size: u64| match size <= max_megabytes << 20 {
        true => Ok(size as usize),
        false => Err(Error::new(format!("it is over the limit of {max_megabytes} MB for its kind of file"))
            .remedy("Check that it is the right file, or split it.")),
    };
    let file = File::open(path).map_err(unreadable)?;
    let mut bytes = Vec::with_capacity(within_limit(file.metadata().map_err(unreadable)?.len())?);
    // A pipe or a device states no size.
    file.take((max_megabytes << 20) + 1).read_to_end(&mut bytes).map_err(unreadable)?;
    within_limit(bytes.len() as u64).and(Ok(bytes))
}

/// Writes beside the file and then renames, so that a full disk or a kill leaves the old file whole.
pub fn write_whole(path: &Path, bytes: &[u8]) -> Result<()> {
    let write = || -> io::Result<()> {
        // Through a link, it is the file that is replaced and not the link.
        let target = fs::canonicalize(path).unwrap_or_else(|_| path.into());
        let old = fs::metadata(&target).ok();
        if old.as_ref().is_some_and(|old| !old.is_file()) {
            return fs::write(&target, bytes);
        }
        // A rename would replace a file that its owner has protected.
        if old.as_ref().is_some_and(|old| old.permissions().readonly()) {
            File::options().write(true).open(&target)?;
        }
        let folder = target.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
        let mut draft =
            tempfile::Builder::new().prefix(".inkform-").make_in(folder, |draft| File::create_new(draft))?;
        if let Some(old) = old {
            draft.as_file().set_permissions(old.permissions())?;
        }
        draft.write_all(bytes)?;
        draft.as_file().sync_all()?;
        draft.persist(&target).map(drop).map_err(|fault| fault.error)
    };
    write().map_err(|fault| {
        Error::new(format!("it cannot be written: {}", fault.kind()))
            .remedy("Check that it and its folder are yours to write in, and that the folder exists and has room.")
            .at(path.display())
    })
}

/// Whether two names lead to one file that exists.
pub fn is_same(first: &Path, second: &Path) -> bool {
    fs::canonicalize(first).is_ok_and(|first| fs::canonicalize(second).is_ok_and(|second| first == second))
}
