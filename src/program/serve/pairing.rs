//! The secret that lets a device in. It is kept in a file, so that it outlives a restart.

use crate::program::home::Home;
use crate::support::error::{Error, ErrorKind, Result};
use ring::rand::{SecureRandom, SystemRandom};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use subtle::ConstantTimeEq;

const BYTES: usize = 16;

/// Each use reads the file, so a renewal reaches every server that is running.
#[derive(Clone)]
pub struct Secret(PathBuf);

impl Secret {
    pub fn of(home: &Home) -> Result<Self> {
        Ok(Self(home.for_serving().map_err(|fault| unkept(&home.0, &fault))?.join("secret")))
    }

    /// In hexadecimal. One is made if there is none.
    pub fn text(&self) -> Result<String> {
        self.stored().map_or_else(|| self.renew(), Ok)
    }

    pub fn renew(&self) -> Result<String> {
        let mut bytes = [0; BYTES];
        SystemRandom::new().fill(&mut bytes).map_err(|_| Error::new("the system has no source of random numbers"))?;
        let text = bytes.map(|byte| format!("{byte:02x}")).concat();
        write_private(&self.0, &text).and(Ok(text))
    }

    pub fn is(&self, offered: &str) -> bool {
        self.stored().is_some_and(|own| own.as_bytes().ct_eq(offered.as_bytes()).into())
    }

    fn stored(&self) -> Option<String> {
        let is_sound = |text: &String| text.len() == 2 * BYTES && text.bytes().all(|digit| digit.is_ascii_hexdigit());
        std::fs::read_to_string(&self.0).ok().filter(is_sound)
    }
}

/// Only its owner can read the file.
pub fn write_private(path: &Path, text: &str) -> Result<()> {
    let write = || -> io::Result<()> {
        let mut file = tempfile::NamedTempFile::new_in(path.parent().unwrap_or(path))?;
        file.write_all(text.as_bytes())?;
        file.as_file().sync_all()?;
        file.persist(path).map(drop).map_err(|fault| fault.error)
    };
    write().map_err(|fault| unkept(path, &fault))
}

pub fn unkept(path: &Path, fault: &io::Error) -> Error {
    Error::new(format!("the server's own files cannot be kept here: {}", fault.kind()))
        .remedy("Check that the folder is yours to write in, and has room.")
        .of_kind(ErrorKind::Io)
        .at(path.display())
}
