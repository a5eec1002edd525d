//! Reading a file as text, and writing one without ever leaving half of it.

use crate::support::error::{Error, ErrorKind, Result};
use crate::support::text::{Decoded, decode};
use serde::{Deserialize, Serialize};
use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::Path;

/// Errors and warnings are placed at the file.
pub fn read_text(path: &Path, max_megabytes: u64) -> Result<Decoded> {
    let placed = |fault: Error| fault.of_kind(ErrorKind::Input).at(path.display());
    let Decoded { text, warning } = read_bytes(path, max_megabytes).and_then(decode).map_err(placed)?;
    Ok(Decoded { text, warning: warning.map(placed) })
}

pub fn unreadable(fault: io::Error) -> Error {
    Error::new(format!("it cannot be read: {fault}"))
        .remedy("Check the name and your access to it.")
        .of_kind(ErrorKind::Io)
}

pub fn read_bytes(path: &Path, max_megabytes: u64) -> Result<Vec<u8>> {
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
#[cfg(not(target_family = "wasm"))]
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
        let mut temporary =
            tempfile::Builder::new().prefix(".inkform-").make_in(folder, |temporary| File::create_new(temporary))?;
        if let Some(old) = old {
            temporary.as_file().set_permissions(old.permissions())?;
        }
        temporary.write_all(bytes)?;
        temporary.as_file().sync_all()?;
        temporary.persist(&target).map(drop).map_err(|fault| fault.error)
    };
    write().map_err(|fault| {
        Error::new(format!("it cannot be written: {}", fault.kind()))
            .remedy("Check that it and its folder are yours to write in, and that the folder exists and has room.")
            .of_kind(ErrorKind::Io)
            .at(path.display())
    })
}

/// For a file that goes with another, and whose name the user did not choose. It never replaces anything.
#[cfg(not(target_family = "wasm"))]
pub fn write_companion(path: &Path, bytes: &[u8]) -> Result<()> {
    match Content::at(path) {
        Some(Content::Absent) => write_whole(path, bytes),
        Some(found) if found == Content::of(bytes) => Ok(()),
        _ => Err(Error::new("the imported solid belongs here, but another file has that name")
            .remedy("Move that file, or write to another folder.")
            .of_kind(ErrorKind::Io)
            .at(path.display())),
    }
}

/// What a file held, in brief. Journals store it, so its hash (FNV-1a) never changes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Content {
    Absent,
    Bytes { length: u64, hash: u64 },
}

impl Content {
    pub fn of(bytes: &[u8]) -> Self {
        let mix = |hash: u64, byte: &u8| (hash ^ u64::from(*byte)).wrapping_mul(0x0100_0000_01b3);
        Self::Bytes { length: bytes.len() as u64, hash: bytes.iter().fold(0xcbf2_9ce4_8422_2325, mix) }
    }

    /// `None` for what cannot be read, or is no ordinary file.
    pub fn at(path: &Path) -> Option<Self> {
        const MAX_MEGABYTES: u64 = 1024;
        match fs::metadata(path) {
            Err(fault) => (fault.kind() == io::ErrorKind::NotFound).then_some(Self::Absent),
            Ok(about) if about.is_file() => read_bytes(path, MAX_MEGABYTES).ok().map(|bytes| Self::of(&bytes)),
            Ok(_) => None,
        }
    }
}

/// What all the names of one file share, whether they are symbolic links or hard ones.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Identity(#[cfg(unix)] [u64; 2], #[cfg(not(unix))] std::path::PathBuf);

impl Identity {
    /// `None` where there is no such file.
    pub fn of(path: &Path) -> Option<Self> {
        #[cfg(unix)]
        use std::os::unix::fs::MetadataExt;
        #[cfg(unix)]
        let identity = fs::metadata(path).map(|about| [about.dev(), about.ino()]);
        #[cfg(not(unix))]
        let identity = fs::canonicalize(path);
        identity.ok().map(Self)
    }
}

/// Whether two names lead to one file that exists.
pub fn is_same(first: &Path, second: &Path) -> bool {
    Identity::of(first).is_some_and(|first| Some(first) == Identity::of(second))
}
