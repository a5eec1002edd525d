//! Opening a file of any format as a session, and saving one.

use super::outcome::{Loaded, Loss};
use super::reading::Reading;
use super::table::{Format, Reader};
use crate::drawing::reconstruct::Tracing;
use crate::effort::Effort;
use crate::error::{Error, Result};
use crate::file::{read_text, write_whole};
use crate::history::History;
use crate::ink::Event;
use crate::ink::recording::Recording;
use crate::interpret::{Grammar, Session};
use crate::rebuild::{Build, guard};
use crate::text::Decoded;
use std::path::Path;

/// Each stroke or command works on the whole part so far, so a recording's cost grows faster than its length.
const MAX_REPLAYED: usize = 10_000;

pub struct Opened {
    pub session: Session,
    pub warnings: Vec<Error>,
    /// What could not be read or done. The session holds the rest.
    pub faults: Vec<Error>,
    /// Where the file is a drawing.
    pub tracing: Option<Tracing>,
}

impl Opened {
    pub fn of(Loaded { mut history, warnings, mut faults, tracing }: Loaded, grammar: Grammar) -> Self {
        faults.extend(history.evaluate().err());
        Self { session: Session::new(history, grammar), warnings, faults, tracing }
    }
}

pub fn read_grammar(path: Option<&Path>) -> Result<Grammar> {
    path.map_or_else(|| Ok(Grammar::default()), |path| Ok(read_grammar_and_text(path)?.0))
}

/// The text is what another process can be sent.
pub fn read_grammar_and_text(path: &Path) -> Result<(Grammar, String)> {
    let text = read_text(path, 1)?.text;
    Ok((Grammar::parse(&text).map_err(|fault| fault.at(path.display()))?, text))
}

pub fn read_ink(path: &Path) -> Result<Recording> {
    let format = Format::for_reading(path)?;
    let Some(Reader::Ink(read)) = format.reader else {
        return Err(Error::new("it is not an ink file").remedy("Give a .strokes or .inkml file.").at(path.display()));
    };
    let recording = read(&read_text(path, format.max_megabytes)?.text);
    let warnings = recording.warnings.into_iter().map(|warning| warning.at(path.display())).collect();
    Ok(Recording { fault: recording.fault.map(|fault| fault.at(path.display())), warnings, events: recording.events })
}

pub fn open(path: &Path, grammar: Grammar, reading: &Reading) -> Result<Opened> {
    let format = Format::for_reading(path)?;
    let Decoded { text, warning } = read_text(path, format.max_megabytes)?;
    let Opened { session, warnings, faults, tracing } =
        format.open(&text, Some(path), grammar, reading).map_err(|fault| fault.at(path.display()))?;
    let placed = |errors: Vec<Error>| errors.into_iter().map(|error| error.at(path.display()));
    Ok(Opened {
        session,
        warnings: warning.into_iter().chain(placed(warnings)).collect(),
        faults: placed(faults).collect(),
        tracing,
    })
}

impl Format {
    /// `path` is where the text came from, if from a file.
    pub fn open(&self, text: &str, path: Option<&Path>, grammar: Grammar, reading: &Reading) -> Result<Opened> {
        let folder = path.and_then(Path::parent);
        let folder = folder.map(|folder| if folder.as_os_str().is_empty() { Path::new(".") } else { folder });
        let loaded = match self.reader {
            Some(Reader::Ink(read)) => {
                let mut recording = read(text);
                let guesses = std::mem::take(&mut recording.warnings);
                let opened = replay(recording, grammar)?;
                return Ok(Opened { warnings: [guesses, opened.warnings].concat(), ..opened });
            }
            Some(Reader::History(read)) => read(text, folder),
            Some(Reader::Search(read)) => {
                let name = path.and_then(Path::file_name).map_or(self.title.into(), |name| name.to_string_lossy());
                read(text, &name, reading, &Effort::new(reading.budget, &guard::announce))?
            }
            None => return Err(Error::new(format!("Inkform cannot read a {}", self.title))),
        };
        Ok(Opened::of(loaded, grammar))
    }

    pub fn write(&self, history: &History, build: &Build) -> Result<super::Written> {
        self.writer.ok_or_else(|| Error::new(format!("Inkform cannot write {}", self.title)))?(history, build)
    }

    /// Gives what the format could not hold.
    pub fn save(&self, history: &History, build: &Build, path: &Path) -> Result<Vec<Loss>> {
        if let Some(step) = build.steps.iter().find(|step| step.failure().is_some() && !self.has_history) {
            let cause = format!("it was not written, because {} failed and the shape would be wrong", step.name);
            return Err(Error::new(cause).remedy("Mend, suppress or delete that feature.").at(path.display()));
        }
        let written = self.write(history, build).map_err(|fault| fault.at(path.display()))?;
        written.companions.iter().try_for_each(|(name, bytes)| write_whole(&path.with_file_name(name), bytes))?;
        write_whole(path, &written.bytes)?;
        let what = format!("it is over {} MB, which is more than Inkform reads", self.max_megabytes);
        let is_too_large = self.can_read() && written.bytes.len() as u64 > self.max_megabytes << 20;
        Ok(written.losses.into_iter().chain(is_too_large.then(|| Loss { feature: "The file".into(), what })).collect())
    }
}

/// A refusal that the user went on to make good is only a warning.
fn replay(recording: Recording, grammar: Grammar) -> Result<Opened> {
    let mut steps = recording.events.iter().filter(|(_, event)| !matches!(event, Event::View(_)));
    if let Some((line, _)) = steps.nth(MAX_REPLAYED) {
        let error = Error::new(format!("the recording goes past the limit of {MAX_REPLAYED} strokes and commands"));
        return Err(error.remedy("Split it, or open the part's .inkform document.").at(format!("line {line}")));
    }
    let is_blank = recording.events.is_empty() && recording.fault.is_none();
    let blank = is_blank.then(|| Error::new("it holds no stroke").remedy("Check that it was saved whole."));
    let mut session = Session::new(History::default(), grammar);
    let mut refused = Vec::new();
    for (place, (line, event)) in recording.events.into_iter().enumerate() {
        refused.extend(session.apply(event).err().map(|error| (place, error.at(format!("line {line}")))));
    }
    let (faults, warnings): (Vec<_>, Vec<_>) =
        refused.into_iter().partition(|(place, _)| session.is_still_refused(*place));
    let errors = |list: Vec<(usize, Error)>| list.into_iter().map(|(_, error)| error);
    let (warnings, faults) = (errors(warnings).chain(blank).collect(), errors(faults).chain(recording.fault).collect());
    Ok(Opened { session, warnings, faults, tracing: None })
}

/// The history as a document holds it.
pub fn document_text(history: &History) -> Result<String> {
    Ok(String::from_utf8_lossy(&super::document::write(history)?.bytes).into())
}
