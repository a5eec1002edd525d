//! The journal's file. It exists only while there is unsaved work, and it is locked while its window lives.

use crate::window::host::{Disposal, JournalCall, Start};
use crate::window::journal::Header;
use crate::window::salvage::Salvage;
use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};
use std::sync::mpsc::{self, Sender};
use std::thread;

const EXTENSION: &str = "journal";

/// This window's journal, among those of other windows in one folder.
pub struct Journal {
    folder: PathBuf,
    /// Its file's name begins so, and so does that of any abandoned one that it claims.
    prefix: String,
    is_unsaved: bool,
    header: Header,
    document: String,
    lines: String,
    file: Option<(File, PathBuf)>,
    /// One whose window has gone. Holding it keeps other windows from offering it too.
    abandoned: Option<(File, PathBuf)>,
    /// Syncing can take tens of milliseconds, which the pen must not feel.
    to_sync: Sender<File>,
}

impl Journal {
    pub fn new(folder: PathBuf) -> Self {
        let (to_sync, files) = mpsc::channel::<File>();
        thread::spawn(move || files.iter().for_each(|file| drop(file.sync_all())));
        let (header, document, lines) = Default::default();
        let prefix = String::new();
        Self { folder, prefix, is_unsaved: false, header, document, lines, file: None, abandoned: None, to_sync }
    }

    /// A server's, which claims only what a server left under the same key.
    pub fn keyed(folder: PathBuf, key: &str) -> Self {
        Self { prefix: format!("{key}-"), ..Self::new(folder) }
    }

    pub fn header(&self) -> &Header {
        &self.header
    }

    /// What another window must open, to carry on from here. `None` for a blank part.
    pub fn start(&self) -> Option<Start> {
        if let Some(path) = self.header.path.as_ref().filter(|path| !self.is_unsaved && path.is_file()) {
            return Some(Start::Open(path.clone()));
        }
        let work = Salvage::of((self.header.line(&self.document).ok()? + &self.lines).as_bytes())?;
        let is_unchanged = !self.is_unsaved && work.steps() == 0;
        let is_blank = is_unchanged && self.header.title.is_empty();
        (!is_blank).then(|| Start::Resume(Salvage { is_unchanged, ..work }.into()))
    }

    /// Keeps the file as if it were abandoned, so that it lasts until another supersedes it.
    pub fn set_aside(&mut self) {
        self.abandoned = self.file.take().or(self.abandoned.take());
    }

    /// The work in the newest journal that no living window holds.
    pub fn claim_abandoned(&mut self) -> Option<Salvage> {
        let mut paths: Vec<PathBuf> = fs::read_dir(&self.folder).ok()?.flatten().map(|entry| entry.path()).collect();
        paths.retain(|path| path.extension().is_some_and(|extension| extension == EXTENSION));
        paths.retain(|path| path.file_name().is_some_and(|name| name.to_string_lossy().starts_with(&self.prefix)));
        paths.sort_by_cached_key(|path| fs::metadata(path).and_then(|about| about.modified()).ok());
        paths.into_iter().rev().find_map(|path| {
            let (mut file, mut bytes) = (File::open(&path).ok()?, Vec::new());
            file.try_lock().ok()?;
            file.read_to_end(&mut bytes).ok()?;
            let work = Salvage { kept_as: kept_as(&path), ..Salvage::of(&bytes)? };
            self.abandoned = Some((file, path));
            Some(work)
        })
    }

    pub fn call(&mut self, call: JournalCall) -> io::Result<()> {
        match call {
            JournalCall::Begin(header, document) => {
                self.discard();
                (self.header, self.document, self.lines) = (header, document, String::new());
            }
            JournalCall::Record(entry) => {
                let line = entry.line()?;
                self.lines += &line;
                self.is_unsaved |= entry.is_work();
                // After half a line, only a whole new journal is any good, so a failure lets go of the file.
                if let Some((mut file, path)) = self.file.take() {
                    file.write_all(line.as_bytes())?;
                    self.to_sync.send(file.try_clone()?).ok();
                    self.file = Some((file, path));
                } else if entry.is_work() {
                    self.create()?;
                }
            }
            JournalCall::Rename(header) => {
                self.header = header;
                if self.file.is_some() {
                    self.create()?;
                }
            }
            JournalCall::Discard => self.discard(),
            JournalCall::Supersede(disposal) => {
                self.is_unsaved = true;
                if self.file.is_none() {
                    self.create()?;
                }
                self.dispose(disposal);
            }
            JournalCall::Dispose(disposal) => self.dispose(disposal),
        }
        Ok(())
    }

    fn dispose(&mut self, disposal: Disposal) {
        match (self.abandoned.take(), disposal) {
            (Some((_lock, path)), Disposal::Delete) => _ = fs::remove_file(path),
            (Some((_lock, path)), Disposal::KeepAsDamaged) => _ = fs::rename(&path, kept_as(&path)),
            (None, _) | (_, Disposal::OfferAgain) => {}
        }
    }

    fn discard(&mut self) {
        self.is_unsaved = false;
        self.remove_file();
    }

    fn remove_file(&mut self) {
        if let Some((_, path)) = self.file.take() {
            fs::remove_file(path).ok();
        }
    }

    /// Writes it whole, and only then removes the one before it.
    fn create(&mut self) -> io::Result<()> {
        fs::create_dir_all(&self.folder)?;
        let (prefix, suffix) = (format!("{}part-", self.prefix), format!(".{EXTENSION}"));
        let mut fresh = tempfile::Builder::new().prefix(&prefix).suffix(&suffix).tempfile_in(&self.folder)?;
        fresh.as_file().lock()?;
        write!(fresh, "{}{}", self.header.line(&self.document)?, self.lines)?;
        let (file, path) = fresh.keep()?;
        // The folder too, or a power cut could lose the file's name.
        [file.try_clone(), File::open(&self.folder)].into_iter().flatten().for_each(|it| _ = self.to_sync.send(it));
        self.remove_file();
        self.file = Some((file, path));
        Ok(())
    }
}

/// No later start offers it from there.
fn kept_as(path: &Path) -> PathBuf {
    path.with_added_extension("damaged")
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::ink::{Command, Event, View};
    use crate::support::file::Content;
    use crate::window::journal::JournalEntry;

    #[test]
    fn a_journal_is_offered_only_when_its_window_has_gone_with_work_unsaved() {
        let folder = tempfile::tempdir().unwrap();
        let events = [Event::View(View::default()), Event::Command(Command::Undo), Event::Command(Command::Redo)]
            .map(JournalEntry::Event);
        let [mut journal, mut next] = [(); 2].map(|()| Journal::new(folder.path().into()));
        events[..2].iter().for_each(|event| journal.call(JournalCall::Record(event.clone())).unwrap());
        assert!(next.claim_abandoned().is_none(), "its window is alive");
        journal.discard();
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 0);

        journal.call(JournalCall::Record(events[2].clone())).unwrap();
        journal.file.take().unwrap().0.unlock().unwrap();
        assert_eq!(next.claim_abandoned().unwrap().entries, events);
    }

    #[test]
    fn a_save_that_leaves_work_unsaved_is_noted_in_the_one_journal() {
        let folder = tempfile::tempdir().unwrap();
        let mut journal = Journal::new(folder.path().into());
        journal.call(JournalCall::Record(JournalEntry::Event(Event::Command(Command::Undo)))).unwrap();
        let header = Header { title: "b".into(), path: Some("/b.inkform".into()), on_disk: Some(Content::of(b"b")) };
        journal.call(JournalCall::Rename(header.clone())).unwrap();
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
        journal.file.take().unwrap().0.unlock().unwrap();
        let work = journal.claim_abandoned().unwrap();
        assert_eq!((&work.header, work.steps()), (&header, 1));
    }
}
