//! The part that is served: its journal, and how much of each page's work is in it.

use super::assets::hash_of;
use super::pairing::unkept;
use crate::formats::{self, Format, MAX_SOLID_MEGABYTES};
use crate::program::home::Home;
use crate::program::journal::Journal;
use crate::program::served_folder::ServedFolder;
use crate::remote::messages::Leftovers;
use crate::support::error::{Error, Result};
use crate::support::file::{Content, read_text, unreadable, write_whole};
use crate::window::host::{Disposal, JournalCall, Start};
use crate::window::journal::{Header, JournalEntry};
use crate::window::protocol::{DOCUMENT, RECORDING};
use crate::window::salvage::Salvage;
use crate::window::wording::{sentence, stem};
use serde::{Deserialize, Serialize};
use std::path::{Path, PathBuf};
use std::{fs, io};

const MOST_PAGES: usize = 32;

pub struct ServedPart {
    pub folder: ServedFolder,
    pub journal: Journal,
    /// Whether any page has changed the journal.
    pub is_touched: bool,
    /// The file to open, while the journal knows nothing of it.
    first: Option<PathBuf>,
    register: Register,
    register_file: PathBuf,
    home: Home,
    notes: Vec<String>,
}

/// It outlives a restart, so that a page which wakes up cannot undo another's work, or repeat its own.
#[derive(Default, Serialize, Deserialize)]
struct Register {
    holder: Option<u64>,
    /// The latest pages, each with the last serial number that the journal had from it.
    kept: Vec<(u64, u64)>,
}

impl ServedPart {
    /// With any unsaved work that an earlier server had for it. With no file, the current folder is served.
    pub fn of_file(file: Option<&Path>, home: &Home) -> Result<Self> {
        let real = file.map(|file| fs::canonicalize(file).or_else(|_| std::path::absolute(file))).transpose();
        let real = real.map_err(unreadable)?;
        let folder = ServedFolder::new(real.as_deref().and_then(Path::parent).unwrap_or(Path::new(".")))?;
        let first = real.map(|real| folder.file(real.file_name().unwrap_or_default().as_ref())).transpose()?;
        let key = hash_of(first.as_deref().unwrap_or(folder.root()).as_os_str().as_encoded_bytes());
        let mut part = Self::new(folder, Journal::keyed(home.journals(), &key), &key, home)?;
        let outcome = match (part.journal.claim_abandoned(), first) {
            (Some(work), _) => part.adopt(work),
            (None, Some(file)) if file.exists() => {
                Format::for_reading(&file)?;
                return Ok(Self { first: Some(file), ..part });
            }
            (None, Some(file))
                if Format::by_extension(&file).is_some_and(|it| [DOCUMENT, RECORDING].contains(&it.name)) =>
            {
                let header = Header { title: stem(&file), path: Some(file), on_disk: Some(Content::Absent) };
                part.journal.call(JournalCall::Begin(header, String::new()))
            }
            (None, Some(file)) => {
                let remedy = "Check the name, or end it in .inkform or .strokes to begin a new part.";
                return Err(Error::new("there is no such file").remedy(remedy).at(file.display()));
            }
            (None, None) => Ok(()),
        };
        outcome.map(|()| part).map_err(|fault| unkept(&home.journals(), &fault))
    }

    /// The part that a desktop window has open. No page may carry on with an older state of it.
    pub fn of_window(folder: ServedFolder, journal: &mut Journal, home: &Home) -> Result<Self> {
        let mut part = Self::new(folder, Journal::new(home.journals()), "window", home)?;
        std::mem::swap(&mut part.journal, journal);
        part.register.holder = None;
        Ok(part)
    }

    fn new(folder: ServedFolder, journal: Journal, key: &str, home: &Home) -> Result<Self> {
        let register_file = home.for_serving().map_err(|fault| unkept(&home.0, &fault))?.join(format!("{key}.json"));
        let register = serde_json::from_slice(&fs::read(&register_file).unwrap_or_default()).unwrap_or_default();
        let (home, notes) = (home.clone(), Vec::new());
        Ok(Self { folder, journal, is_touched: false, first: None, register, register_file, home, notes })
    }

    fn adopt(&mut self, work: Salvage) -> io::Result<()> {
        let is_sound = work.damaged_lines.is_empty();
        if !is_sound {
            let kept = work.kept_as.display();
            self.notes.push(format!("Its journal was damaged, so check the part. The computer keeps it as {kept}"));
        }
        self.journal.call(JournalCall::Begin(work.header, work.document))?;
        work.entries.into_iter().try_for_each(|entry| self.journal.call(JournalCall::Record(entry)))?;
        self.journal.call(JournalCall::Supersede(if is_sound { Disposal::Delete } else { Disposal::KeepAsDamaged }))
    }

    pub fn is_held_by(&self, page: u64) -> bool {
        self.register.holder == Some(page)
    }

    /// Gives a new page what it must open, and sentences on anything that was amiss.
    pub fn hand_to(&mut self, page: u64, leftovers: Option<Leftovers>) -> (Option<Start>, Vec<String>) {
        leftovers.into_iter().for_each(|leftovers| self.add_leftovers(leftovers));
        self.register.holder = Some(page);
        self.note_kept(page, 0);
        let start = match self.first.clone().map(Start::Open).or_else(|| self.journal.start()) {
            Some(Start::Open(path)) => self.folder.relative(&path).map(Start::Open),
            Some(Start::Resume(mut work)) => {
                work.header.path = work.header.path.and_then(|path| self.folder.relative(&path));
                Some(Start::Resume(work))
            }
            None => None,
        };
        (start, std::mem::take(&mut self.notes))
    }

    /// The calls of one packet. A part's old journal stays on disk until its new one is whole.
    pub fn record(&mut self, page: u64, calls: Vec<(u64, JournalCall)>) -> io::Result<()> {
        let Some(&(last, _)) = calls.last() else { return Ok(()) };
        if calls.iter().any(|(_, call)| matches!(call, JournalCall::Begin(..) | JournalCall::Dispose(_))) {
            self.journal.set_aside();
        }
        (self.first, self.is_touched) = (None, true);
        let mut outcome = Ok(());
        for (_, call) in calls {
            let call = match call {
                JournalCall::Begin(header, document) => JournalCall::Begin(self.on_this_computer(header), document),
                JournalCall::Rename(header) => JournalCall::Rename(self.on_this_computer(header)),
                // The page could not restore it, and the desktop window still may.
                JournalCall::Dispose(_) => JournalCall::Dispose(Disposal::OfferAgain),
                call => call,
            };
            outcome = outcome.and(self.journal.call(call));
        }
        self.note_kept(page, last);
        outcome.and_then(|()| self.journal.call(JournalCall::Dispose(Disposal::Delete)))
    }

    /// The desktop window may restore this journal, and must not then save outside the folder.
    fn on_this_computer(&self, header: Header) -> Header {
        Header { path: header.path.and_then(|path| self.folder.file(&path).ok()), ..header }
    }

    fn add_leftovers(&mut self, Leftovers { page, part, lines }: Leftovers) {
        let kept = self.register.kept.iter().find(|(known, _)| *known == page).map_or(0, |(_, serial)| *serial);
        let Some(last) = lines.iter().map(|(serial, _)| *serial).max().filter(|last| *last > kept) else { return };
        let is_wanted = |(serial, line): &&(u64, String)| *serial > kept || line.starts_with("{\"view\"");
        let text = String::from_iter(lines.iter().filter(is_wanted).map(|(_, line)| line.as_str()));
        let entries = Salvage::of(text.as_bytes()).map_or(Vec::new(), |work| work.entries);
        let (count, part) = (entries.iter().filter(|entry| entry.is_work()).count(), self.on_this_computer(part));
        let waiting = format!("Strokes and edits were waiting on this device ({count})");
        self.begin_first(&part);
        let own = self.journal.header();
        if self.first.is_none() && (&own.title, &own.path) == (&part.title, &part.path) {
            let added = entries.into_iter().map(|entry| self.journal.call(JournalCall::Record(entry)));
            let failure = added.fold(Ok(()), io::Result::and).err();
            self.notes.extend(failure.map(|fault| format!("Your work is not being backed up: {}.", fault.kind())));
            let is_late = !self.is_held_by(page) && count > 0;
            self.notes.extend(
                is_late.then(|| format!("{waiting}. They now follow what was done elsewhere, so check the part.")),
            );
            self.is_touched = true;
        } else if count > 0 {
            let file = self.home.journals().join(format!("waiting-{page:x}.{RECORDING}"));
            let is_event = |entry: &&JournalEntry| matches!(entry, JournalEntry::Event(_));
            let recording = String::from_iter(entries.iter().filter(is_event).flat_map(JournalEntry::line));
            fs::create_dir_all(self.home.journals()).ok();
            let fate = write_whole(&file, recording.as_bytes())
                .map_or_else(|fault| sentence(&fault), |()| format!("The computer keeps them as {}", file.display()));
            self.notes.push(format!("{waiting}, but their part is no longer open. {fate}"));
        }
        self.note_kept(page, last);
    }

    /// Starts the journal from the file to be opened, if that is the document which a page had.
    fn begin_first(&mut self, part: &Header) -> Option<()> {
        let file =
            self.first.as_ref().filter(|file| part.path.as_ref() == Some(file) && Content::at(file) == part.on_disk)?;
        Format::by_extension(file).filter(|format| format.name == formats::DOCUMENT.name)?;
        let document = read_text(file, MAX_SOLID_MEGABYTES).ok()?.text;
        self.first = None;
        self.journal.call(JournalCall::Begin(part.clone(), document)).ok()
    }

    fn note_kept(&mut self, page: u64, serial: u64) {
        let kept = &mut self.register.kept;
        kept.retain(|(known, _)| *known != page);
        kept.insert(0, (page, serial));
        kept.truncate(MOST_PAGES);
        // Without it, a page that returns after a restart is only asked to load again.
        let fresh = self.register_file.with_added_extension("new");
        let json = serde_json::to_vec(&self.register).expect("it is plain data");
        fs::write(&fresh, json).and_then(|()| fs::rename(&fresh, &self.register_file)).ok();
    }
}
