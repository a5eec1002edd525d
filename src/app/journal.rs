//! Unsaved work on disk, an event at a time, so that a kill or a power cut costs nothing.
//!
//! A journal is a line of JSON that holds the document as it was opened, and then a recording.
//! It exists only while there is unsaved work, and it is locked while its window lives.

use crate::ink::{Event, recording};
use serde::{Deserialize, Serialize};
use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};
use std::sync::mpsc::{self, Sender};
use std::thread;

const VERSION: u32 = 1;
const EXTENSION: &str = "journal";

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Header {
    pub title: String,
    /// Where the document is saved, if it is.
    pub path: Option<PathBuf>,
    /// Empty for a new part.
    pub document: String,
}

#[derive(Serialize, Deserialize)]
struct FirstLine {
    journal: u32,
    #[serde(flatten)]
    header: Header,
}

pub struct Journal {
    folder: PathBuf,
    pub header: Header,
    lines: String,
    file: Option<(File, PathBuf)>,
    /// Syncing can take tens of milliseconds, which the pen must not feel.
    to_sync: Sender<File>,
}

/// The journal of a window that ended with unsaved work. Holding it keeps other windows from offering it too.
pub struct Orphan {
    pub header: Header,
    pub events: Vec<Event>,
    path: PathBuf,
    _lock: File,
}

impl Journal {
    pub fn new(folder: PathBuf) -> Self {
        let (to_sync, files) = mpsc::channel::<File>();
        thread::spawn(move || files.iter().for_each(|file| drop(file.sync_all())));
        Self { folder, header: Header::default(), lines: String::new(), file: None, to_sync }
    }

    /// Starts afresh from a document that was just opened.
    pub fn begin(&mut self, header: Header) {
        self.discard();
        (self.header, self.lines) = (header, String::new());
    }

    pub fn record(&mut self, event: &Event) -> io::Result<()> {
        let line = recording::write_event(event);
        self.lines += &line;
        let written = match &mut self.file {
            Some((file, _)) => file
                .write_all(line.as_bytes())
                .and_then(|()| file.try_clone())
                .map(|file| drop(self.to_sync.send(file))),
            None if matches!(event, Event::View(_)) => Ok(()),
            None => self.create(),
        };
        // After half a line, only a whole new journal is any good.
        written.inspect_err(|_| self.file = None)
    }

    pub fn is_on_disk(&self) -> bool {
        self.file.is_some()
    }

    /// Call it once the work is saved or given up. The next event brings the journal back, whole.
    pub fn discard(&mut self) {
        if let Some((_, path)) = self.file.take() {
            fs::remove_file(path).ok();
        }
    }

    fn create(&mut self) -> io::Result<()> {
        fs::create_dir_all(&self.folder)?;
        let mut draft =
            tempfile::Builder::new().prefix("part-").suffix(&format!(".{EXTENSION}")).tempfile_in(&self.folder)?;
        draft.as_file().lock()?;
        // JSON holds only paths that are text. The work matters more than its old name.
        let header =
            Header { path: self.header.path.clone().filter(|path| path.to_str().is_some()), ..self.header.clone() };
        write!(draft, "{}\n{}", serde_json::to_string(&FirstLine { journal: VERSION, header })?, self.lines)?;
        let (file, path) = draft.keep()?;
        // The folder too, or a power cut could lose the file's name.
        [file.try_clone(), File::open(&self.folder)]
            .into_iter()
            .flatten()
            .for_each(|file| drop(self.to_sync.send(file)));
        self.file = Some((file, path));
        Ok(())
    }
}

impl Orphan {
    /// The newest journal that no living window holds. One from a newer Inkform is left for that one.
    pub fn newest_in(folder: &Path) -> Option<Self> {
        let mut paths: Vec<PathBuf> = fs::read_dir(folder).ok()?.flatten().map(|entry| entry.path()).collect();
        paths.retain(|path| path.extension().is_some_and(|extension| extension == EXTENSION));
        paths.sort_by_cached_key(|path| fs::metadata(path).and_then(|about| about.modified()).ok());
        paths.into_iter().rev().find_map(Self::at)
    }

    fn at(path: PathBuf) -> Option<Self> {
        let mut file = File::open(&path).ok()?;
        file.try_lock().ok()?;
        let mut bytes = Vec::new();
        file.read_to_end(&mut bytes).ok()?;
        let text = String::from_utf8_lossy(&bytes);
        let (first, lines) = text.split_once('\n')?;
        let FirstLine { header, .. } =
            serde_json::from_str::<FirstLine>(first).ok().filter(|first| first.journal <= VERSION)?;
        // A last line that was cut short is the one stroke that had not been recorded yet.
        let events = recording::read_any_length(lines).events.into_iter().map(|(_, event)| event).collect();
        Some(Self { header, events, path, _lock: file })
    }

    pub fn discard(self) {
        fs::remove_file(&self.path).ok();
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::ink::{Command, View};

    #[test]
    fn a_journal_is_offered_only_when_its_window_has_gone_with_work_unsaved() {
        let folder = tempfile::tempdir().unwrap();
        let events = [Event::View(View::default()), Event::Command(Command::Undo), Event::Command(Command::Redo)];
        let mut journal = Journal::new(folder.path().into());
        journal.record(&events[0]).unwrap();
        journal.record(&events[1]).unwrap();
        assert!(Orphan::newest_in(folder.path()).is_none(), "its window is alive");
        journal.discard();
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 0);

        journal.record(&events[2]).unwrap();
        journal.file.take().unwrap().0.unlock().unwrap();
        assert_eq!(Orphan::newest_in(folder.path()).unwrap().events, events);
    }

    #[test]
    fn a_version_1_journal_opens_up_to_its_torn_last_line() {
        let folder = tempfile::tempdir().unwrap();
        fs::write(folder.path().join("a.journal"), include_str!("../../tests/fixtures/v1/torn.journal")).unwrap();
        let orphan = Orphan::newest_in(folder.path()).unwrap();
        assert_eq!((orphan.header.title.as_str(), orphan.events.len()), ("bracket", 2));
    }
}
