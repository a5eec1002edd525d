//! What the window remembers between runs.

use serde::{Deserialize, Serialize};
use std::path::{Path, PathBuf};

const VERSION: u32 = 1;
const MAX_RECENT: usize = 8;

/// The user's settings and recent files.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Preferences {
    version: u32,
    /// `None` follows the system.
    pub dark: Option<bool>,
    pub left_handed: bool,
    /// On a tablet. A desktop cannot always tell a pen from a finger, so there one draws until a pen is used.
    pub finger_draws: bool,
    /// Whether lengths are shown and typed in inches.
    pub inches: bool,
    /// Whether the practice or the gesture sheet has been closed once.
    #[serde(rename = "has_seen_sheet")]
    pub has_seen_help: bool,
    pub recent: Vec<PathBuf>,
}

impl Preferences {
    /// A damaged file gives the defaults; nothing in it is worth stopping for.
    pub fn from_json(bytes: &[u8]) -> Self {
        serde_json::from_slice(bytes).unwrap_or_default()
    }

    /// `None` where they came from a newer Inkform, whose file is left as it is.
    pub fn to_json(&self) -> Option<String> {
        let current = Self { version: VERSION, ..self.clone() };
        serde_json::to_string_pretty(&current).ok().filter(|_| self.version <= VERSION)
    }

    pub fn remember(&mut self, file: &Path) {
        self.recent.retain(|known| known != file);
        self.recent.splice(..0, file.to_str().map(PathBuf::from));
        self.recent.truncate(MAX_RECENT);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn version_1_opens_and_the_newest_file_comes_first_once() {
        let mut preferences = Preferences::from_json(include_bytes!("../../tests/fixtures/v1/preferences.json"));
        assert_eq!((preferences.dark, preferences.left_handed, preferences.has_seen_help), (Some(true), true, true));
        ["a.inkform", "b.inkform", "a.inkform"].iter().for_each(|file| preferences.remember(Path::new(file)));
        let stored = Preferences::from_json(preferences.to_json().unwrap().as_bytes());
        assert_eq!(stored.recent, ["a.inkform", "b.inkform", "parts/bracket.inkform"].map(PathBuf::from));
    }
}
