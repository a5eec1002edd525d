//! The zip that a document is kept in. Its files are unpacked in memory, one at a time and only when asked for.

use crate::support::error::{Error, Result, excerpt};
use std::io::{Cursor, Read};
use zip::ZipArchive;

const MAX_FILES: usize = 50_000;
/// Of one file, and of all that are read. The sizes that a zip states are not trusted.
const MAX_FILE_MEGABYTES: u64 = 64;
const MAX_TOTAL_MEGABYTES: u64 = 1024;

const SAVE_AGAIN: &str = "Copy it again, whole, or save it again from FreeCAD.";

pub struct Archive<'a> {
    zip: ZipArchive<Cursor<&'a [u8]>>,
    /// The bytes that may still be unpacked.
    allowance: u64,
}

impl<'a> Archive<'a> {
    pub fn open(bytes: &'a [u8]) -> Result<Self> {
        if !bytes.starts_with(b"PK") {
            return Err(
                Error::new("it is not a zip, as a FreeCAD document is").remedy("Check that it is the right file.")
            );
        }
        if bytes.windows(4).filter(|word| word == b"PK\x01\x02").nth(MAX_FILES).is_some() {
            return Err(Error::new(format!("the zip is over the limit of {MAX_FILES} files"))
                .remedy("Copy the body into a document of its own."));
        }
        let damaged = |fault| Error::new(format!("the zip is damaged or truncated ({fault})")).remedy(SAVE_AGAIN);
        Ok(Self { zip: ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?, allowance: MAX_TOTAL_MEGABYTES << 20 })
    }

    pub fn has(&self, name: &str) -> bool {
        self.zip.index_for_name(name).is_some()
    }

    pub fn unpack(&mut self, name: &str) -> Result<Vec<u8>> {
        if !self.has(name) {
            return Err(Error::new(format!("the zip holds no {}", excerpt(name))).remedy(SAVE_AGAIN));
        }
        let damaged = |fault: &dyn std::fmt::Display| {
            Error::new(format!("it cannot be unpacked ({fault})")).remedy(SAVE_AGAIN).at(excerpt(name))
        };
        let (limit, mut bytes) = (self.allowance.min(MAX_FILE_MEGABYTES << 20), Vec::new());
        let read = self.zip.by_name(name).map_err(|fault| damaged(&fault))?.take(limit + 1).read_to_end(&mut bytes);
        self.allowance = self.allowance.saturating_sub(bytes.len() as u64);
        if read.map_err(|fault| damaged(&fault))? as u64 > limit {
            let limits = format!("{MAX_FILE_MEGABYTES} MB for one file, or {MAX_TOTAL_MEGABYTES} MB for all");
            return Err(Error::new(format!("it unpacks to over the limit of {limits}"))
                .remedy("Export the part from FreeCAD as STEP.")
                .at(excerpt(name)));
        }
        Ok(bytes)
    }
}
