//! The one folder whose files a page can reach. Only files of kinds that Inkform knows are in reach, and no hidden ones.

use crate::formats::Format;
use crate::remote::messages::{FileKind, Listed};
use crate::support::error::{Error, ErrorKind, Result, excerpt};
use crate::support::file::unreadable;
use crate::window::protocol::SOLID;
use std::fs;
use std::path::{Component, Path, PathBuf};

const MOST_LISTED: usize = 5000;

#[derive(Clone)]
pub struct ServedFolder(PathBuf);

impl ServedFolder {
    pub fn new(folder: &Path) -> Result<Self> {
        fs::canonicalize(folder).map(Self).map_err(|fault| unreadable(fault).at(folder.display()))
    }

    pub fn root(&self) -> &Path {
        &self.0
    }

    /// Where a page's path leads, which must be an ordinary file or nothing yet.
    pub fn file(&self, relative: &Path) -> Result<PathBuf> {
        let real = self.inside(relative).filter(|real| real.is_file() || !real.exists());
        let is_alike =
            |real: &PathBuf| real.extension().zip(relative.extension()).is_some_and(|(a, b)| a.eq_ignore_ascii_case(b));
        real.filter(|real| is_alike(real) && kind_of(real).is_some()).ok_or_else(|| out_of_reach(relative))
    }

    /// A file's path as the page knows it, with `/` between its names.
    pub fn relative(&self, path: &Path) -> Option<PathBuf> {
        let real = fs::canonicalize(path.parent()?).ok()?.join(path.file_name()?);
        let names = real.strip_prefix(&self.0).ok()?.iter().map(|name| name.to_str());
        Some(names.collect::<Option<Vec<_>>>()?.join("/").into())
    }

    /// Folders first, and then files by kind and name.
    pub fn list(&self, relative: &Path) -> Result<Vec<Listed>> {
        let entries = fs::read_dir(self.inside(relative).ok_or_else(|| out_of_reach(relative))?).map_err(unreadable)?;
        let listed = |name: String| {
            let own = relative.join(&name);
            let kind = if self.inside(&own)?.is_dir() { FileKind::Folder } else { kind_of(&self.file(&own).ok()?)? };
            Some(Listed { kind, name })
        };
        let names = entries.flatten().filter_map(|entry| entry.file_name().into_string().ok());
        let mut all = Vec::from_iter(names.filter_map(listed).take(MOST_LISTED + 1));
        if all.len() > MOST_LISTED {
            return Err(Error::new(format!("the folder has over {MOST_LISTED} files")).remedy("Serve a smaller one."));
        }
        all.sort_by_cached_key(|it| (it.kind != FileKind::Folder, it.name.to_lowercase()));
        Ok(all)
    }

    /// With its links followed.
    fn inside(&self, relative: &Path) -> Option<PathBuf> {
        let joined = Some(self.0.join(relative)).filter(|_| is_plain(relative))?;
        // A link that leads nowhere is there too, and has no real path.
        let real = match fs::symlink_metadata(&joined) {
            Ok(_) => fs::canonicalize(&joined).ok()?,
            Err(_) => fs::canonicalize(joined.parent()?).ok()?.join(joined.file_name()?),
        };
        is_plain(real.strip_prefix(&self.0).ok()?).then_some(real)
    }
}

/// On Windows, a colon would name a drive or a hidden stream.
fn is_plain(path: &Path) -> bool {
    let is_open =
        |name: &str| !(name.starts_with('.') || name.contains(char::is_control) || cfg!(windows) && name.contains(':'));
    path.components().all(|part| matches!(part, Component::Normal(name) if name.to_str().is_some_and(is_open)))
}

pub fn kind_of(path: &Path) -> Option<FileKind> {
    let is_image = |own: &std::ffi::OsStr| ["png", "jpg", "jpeg"].iter().any(|known| own.eq_ignore_ascii_case(known));
    match Format::by_extension(path) {
        Some(format) if format.name == SOLID => Some(FileKind::Solid),
        Some(format) => Some(if format.can_read() { FileKind::Model } else { FileKind::Export }),
        None => path.extension().is_some_and(is_image).then_some(FileKind::Image),
    }
}

fn out_of_reach(relative: &Path) -> Error {
    Error::new(format!("`{}` is not a CAD file in the served folder", excerpt(&relative.to_string_lossy())))
        .remedy("Choose one that is, and that is neither hidden nor a link to elsewhere.")
        .of_kind(ErrorKind::Io)
}
