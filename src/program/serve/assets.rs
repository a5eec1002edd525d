//! The page's own files, which are all that can be had without the secret.

use crate::support::error::{Error, Result};
use crate::support::file::Content;
use hyper::body::Bytes;
use std::path::{Path, PathBuf};
use std::{env, fs};

const BUILT_IN: [(&str, &str, &[u8]); 4] = [
    ("/start.js", "text/javascript", include_bytes!("assets/start.js")),
    ("/page.css", "text/css", include_bytes!("assets/page.css")),
    ("/manifest.json", "application/manifest+json", include_bytes!("assets/manifest.json")),
    ("/icon.png", "image/png", include_bytes!("assets/icon.png")),
];
/// `scripts/build-page` makes these, and compresses them with gzip.
const BUILT_APART: [(&str, &str); 2] = [("/inkform.wasm", "application/wasm"), ("/inkform.js", "text/javascript")];

pub struct Asset {
    pub path: &'static str,
    pub media_type: &'static str,
    pub is_gzipped: bool,
    pub bytes: Bytes,
    /// Quoted, as HTTP has it.
    pub tag: String,
}

pub struct Assets {
    pub all: Vec<Asset>,
    /// It tells a page that was loaded from an older server.
    pub build: String,
}

impl Assets {
    pub fn find() -> Result<Self> {
        folders().iter().find_map(|folder| Self::read(folder)).ok_or_else(|| {
            let folder = dirs::data_dir().unwrap_or_default().join("inkform").join("page");
            Error::new("the page for tablets is not installed").remedy(format!(
                "In Inkform's source folder, run `scripts/build-page {}`. scripts/run and the Debian package come with it.",
                folder.display()
            ))
        })
    }

    fn read(folder: &Path) -> Option<Self> {
        let [module, script] = BUILT_APART.map(|(path, _)| fs::read(folder.join(format!("{}.gz", &path[1..]))).ok());
        Some(Self::of([module?, script?]))
    }

    pub fn of(built_apart: [Vec<u8>; 2]) -> Self {
        let build = hash_of(&built_apart[0]);
        let asset = |path, media_type, is_gzipped, bytes: Bytes| {
            let tag = format!("\"{}\"", hash_of(&bytes));
            Asset { path, media_type, is_gzipped, bytes, tag }
        };
        let index = include_str!("assets/index.html").replace("BUILD", &build);
        let built_in = BUILT_IN.map(|(path, media_type, bytes)| asset(path, media_type, false, bytes.into()));
        let apart =
            BUILT_APART.into_iter().zip(built_apart).map(|((path, kind), bytes)| asset(path, kind, true, bytes.into()));
        let all = apart.chain(built_in).chain([asset("/", "text/html; charset=utf-8", false, index.into())]).collect();
        Self { all, build }
    }
}

pub fn hash_of(bytes: &[u8]) -> String {
    let Content::Bytes { hash, .. } = Content::of(bytes) else { return String::new() };
    format!("{hash:016x}")
}

/// Beside a build's folder, in an installation's `share`, and among the user's data.
fn folders() -> Vec<PathBuf> {
    if let Some(given) = env::var_os("INKFORM_PAGE") {
        return vec![given.into()];
    }
    let program = env::current_exe().and_then(fs::canonicalize).unwrap_or_default();
    let installed = program.ancestors().nth(2).map(|root| [root.join("page"), root.join("share/inkform/page")]);
    installed.into_iter().flatten().chain(dirs::data_dir().map(|data| data.join("inkform/page"))).collect()
}
