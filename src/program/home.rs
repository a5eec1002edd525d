//! What a window finds on this computer, whether it is on the desktop or in a browser.

use crate::formats::{DOCUMENT, FORMATS, Format};
use crate::support::file::write_whole;
use crate::window::host::ExportFormat;
use crate::window::preferences::Preferences;
use std::fs;
use std::path::PathBuf;

const PREFERENCES: &str = "preferences.json";
const WIDE_FONTS: [&str; 6] = [
    "/usr/share/fonts/opentype/noto/NotoSansCJK-Regular.ttc",
    "/usr/share/fonts/google-noto-cjk/NotoSansCJK-Regular.ttc",
    "/usr/share/fonts/noto-cjk/NotoSansCJK-Regular.ttc",
    "/usr/share/fonts/truetype/nanum/NanumGothic.ttf",
    "/System/Library/Fonts/AppleSDGothicNeo.ttc",
    "C:\\Windows\\Fonts\\malgun.ttf",
];

/// The folder in which Inkform keeps its own files.
#[derive(Clone)]
pub struct Home(pub PathBuf);

impl Home {
    pub fn of_user() -> Self {
        Self(dirs::state_dir().or_else(dirs::data_local_dir).unwrap_or_else(std::env::temp_dir).join("inkform"))
    }

    pub fn journals(&self) -> PathBuf {
        self.0.join("unsaved")
    }

    pub fn meshes(&self) -> PathBuf {
        self.0.join("meshes")
    }

    /// It holds the secret, so only its owner may enter it.
    pub fn for_serving(&self) -> std::io::Result<PathBuf> {
        let folder = self.0.join("serve");
        fs::create_dir_all(&folder)?;
        #[cfg(unix)]
        fs::set_permissions(&folder, std::os::unix::fs::PermissionsExt::from_mode(0o700))?;
        Ok(folder)
    }

    pub fn preferences(&self) -> Preferences {
        Preferences::from_json(&fs::read(self.0.join(PREFERENCES)).unwrap_or_default())
    }

    /// Nothing in them is worth stopping for.
    pub fn store_preferences(&self, json: &str) {
        fs::create_dir_all(&self.0).ok();
        write_whole(&self.0.join(PREFERENCES), json.as_bytes()).ok();
    }
}

pub fn exports() -> Vec<ExportFormat> {
    let listed =
        |it: &Format| ExportFormat { name: it.name.into(), title: it.title.into(), extension: it.extensions[0].into() };
    FORMATS.iter().filter(|it| it.can_write() && it.name != DOCUMENT.name).map(listed).collect()
}

pub fn wide_font() -> Option<Vec<u8>> {
    WIDE_FONTS.iter().find_map(|path| fs::read(path).ok())
}
