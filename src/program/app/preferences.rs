//! What the window remembers between runs.

use crate::support::file::write_whole;
use serde::{Deserialize, Serialize};
use std::fs;
use std::path::{Path, PathBuf};

const VERSION: u32 = 1;
const MAX_RECENT: usize = 8;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Preferences {
    version: u32,
    /// `None` follows the desktop.
    pub dark: Option<bool>,
    pub left_handed: bool,
    pub has_seen_sheet: bool,
    pub recent: Vec<PathBuf>,
}

/// Where Inkform keeps its own files.
pub fn home() -> PathBuf {
    dirs::state_dir().or_else(dirs::data_local_dir).unwrap_or_else(std::env::temp_dir).join("inkform")
}

impl Preferences {
    /// A file that is missing or damaged gives the defaults; nothing in it is worth stopping for.
    pub fn load(home: &Path) -> Self {
        fs::read(home.join("preferences.json"))
            .ok()
            .and_then(|bytes| serde_json::from_slice(&bytes).ok())
            .unwrap_or_default()
    }

    /// A newer Inkform's file is left as it is.
    pub fn store(&self, home: &Path) {
        if let Ok(text) = serde_json::to_string_pretty(&Self { version: VERSION, ..self.clone() })
            && self.version <= VERSION
            && fs::create_dir_all(home).is_ok()
        {
            write_whole(&home.join("preferences.json"), text.as_bytes()).ok();
        }
    }

    pub fn remember(&mut self, file: &Path) {
        let file = fs::canonicalize(file).unwrap_or_else(|_| file.into());
        self.recent.retain(|known| *known != file);
        self.recent.splice(..0, file.to_str().map(PathBuf::from));
        self.recent.truncate(MAX_RECENT);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn version_1_opens_and_the_newest_file_comes_first_once() {
        let home = tempfile::tempdir().unwrap();
        fs::write(home.path().join("preferences.json"), include_str!("../../../tests/fixtures/v1/preferences.json"))
            .unwrap();
        let mut preferences = Preferences::load(home.path());
        assert_eq!((preferences.dark, preferences.left_handed, preferences.has_seen_sheet), (Some(true), true, true));
        ["a.inkform", "b.inkform", "a.inkform"].iter().for_each(|file| preferences.remember(Path::new(file)));
        preferences.store(home.path());
        assert_eq!(
            Preferences::load(home.path()).recent,
            ["a.inkform", "b.inkform", "parts/bracket.inkform"].map(PathBuf::from)
        );
    }
}
