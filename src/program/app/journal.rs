//! Unsaved work on disk, an event at a time, so that a kill or a power cut costs nothing.
//!
//! A journal is a line of JSON that holds the document as it was opened, and then a recording, among whose
//! lines the three-view board stands whole after each change.
//! It exists only while there is unsaved work, and it is locked while its window lives.

use crate::history::BoardLine;
use crate::ink::{Event, recording};
use crate::support::file::Content;
use serde::{Deserialize, Serialize};
use std::fs::{self, File};
use std::io::{self, Write};
use std::path::PathBuf;
use std::sync::mpsc::{self, Sender};
use std::thread;

pub(super) const VERSION: u32 = 2;
pub(super) const EXTENSION: &str = "journal";

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Header {
    pub title: String,
    /// Where the document is saved, if it is. It is absolute, since the next start may be in another folder.
    pub path: Option<PathBuf>,
    /// What that file held when it was last opened or saved.
    pub on_disk: Option<Content>,
    /// Empty for a new part.
    pub document: String,
}

#[derive(Serialize, Deserialize)]
pub(super) struct FirstLine {
    pub journal: u32,
    #[serde(flatten)]
    pub header: Header,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Entry {
    Event(Event),
    Board(Vec<BoardLine>),
}

#[derive(Serialize, Deserialize)]
pub(super) struct BoardEntry {
    pub board: Vec<BoardLine>,
}

pub struct Journal {
    folder: PathBuf,
    header: Header,
    lines: String,
    file: Option<(File, PathBuf)>,
    /// Syncing can take tens of milliseconds, which the pen must not feel.
    to_sync: Sender<File>,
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

    pub fn header(&self) -> &Header {
        &self.header
    }

    /// The document has been saved there.
    pub fn note_file(&mut self, title: String, path: PathBuf, content: Content) -> io::Result<()> {
        (self.header.title, self.header.path, self.header.on_disk) = (title, Some(path), Some(content));
        if self.is_on_disk() { self.create() } else { Ok(()) }
    }

    pub fn record(&mut self, entry: &Entry) -> io::Result<()> {
        let line = match entry {
            Entry::Event(event) => recording::write_event(event),
            Entry::Board(lines) => serde_json::to_string(&BoardEntry { board: lines.clone() })? + "\n",
        };
        self.lines += &line;
        let written = match &mut self.file {
            Some((file, _)) => file
                .write_all(line.as_bytes())
                .and_then(|()| file.try_clone())
                .map(|file| drop(self.to_sync.send(file))),
            None if matches!(entry, Entry::Event(Event::View(_))) => Ok(()),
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

    /// Writes it whole, and only then removes the one before it.
    pub fn create(&mut self) -> io::Result<()> {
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
        self.discard();
        self.file = Some((file, path));
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::ink::{Command, View};
    use crate::program::app::orphan::Orphan;

    #[test]
    fn a_journal_is_offered_only_when_its_window_has_gone_with_work_unsaved() {
        let folder = tempfile::tempdir().unwrap();
        let events = [Event::View(View::default()), Event::Command(Command::Undo), Event::Command(Command::Redo)]
            .map(Entry::Event);
        let mut journal = Journal::new(folder.path().into());
        journal.record(&events[0]).unwrap();
        journal.record(&events[1]).unwrap();
        assert!(Orphan::newest_in(folder.path()).is_none(), "its window is alive");
        journal.discard();
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 0);

        journal.record(&events[2]).unwrap();
        journal.file.take().unwrap().0.unlock().unwrap();
        assert_eq!(Orphan::newest_in(folder.path()).unwrap().work.entries, events);
    }

    #[test]
    fn a_save_that_leaves_work_unsaved_is_noted_in_the_one_journal() {
        let folder = tempfile::tempdir().unwrap();
        let mut journal = Journal::new(folder.path().into());
        journal.record(&Entry::Event(Event::Command(Command::Undo))).unwrap();
        journal.note_file("b".into(), "/parts/b.inkform".into(), Content::of(b"b")).unwrap();
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
        journal.file.take().unwrap().0.unlock().unwrap();
        let work = Orphan::newest_in(folder.path()).unwrap().work;
        assert_eq!((&work.header, work.steps()), (journal.header(), 1));
    }
}
