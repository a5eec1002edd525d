//! Opening a file of any format as a session, and saving one.

use super::outcome::{Loaded, Loss};
use super::read_options::ReadOptions;
use super::strokes::replay;
use super::table::{Format, Opener};
use crate::display::Tracing;
use crate::history::History;
use crate::ink::recording::Recording;
use crate::interpret::{Grammar, Session};
use crate::rebuild::{Build, guard};
use crate::support::effort::Effort;
use crate::support::error::{Error, ErrorKind, Result};
use crate::support::file::{read_bytes, read_text, write_companion, write_whole};
use crate::support::text::Decoded;
use std::path::Path;

/// A file as a session, with what was amiss in it.
pub struct Opened {
    pub session: Session,
    pub warnings: Vec<Error>,
    /// What could not be read or done. The session holds the rest.
    pub faults: Vec<Error>,
    /// Where the file is a drawing.
    pub tracing: Option<Tracing>,
}

impl Opened {
    pub fn of(Loaded { mut history, mut warnings, mut faults, tracing }: Loaded, grammar: Grammar) -> Self {
        faults.extend(history.evaluate().err());
        warnings.extend(history.doubtful_formulas());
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
    let Some(Opener::Ink(read)) = format.reader else {
        return Err(Error::new("it is not an ink file").remedy("Give a .strokes or .inkml file.").at(path.display()));
    };
    let recording = read(&read_text(path, format.max_megabytes)?.text);
    let warnings = recording.warnings.into_iter().map(|warning| warning.at(path.display())).collect();
    Ok(Recording { fault: recording.fault.map(|fault| fault.at(path.display())), warnings, ..recording })
}

pub fn open(path: &Path, grammar: Grammar, reading: &ReadOptions) -> Result<Opened> {
    let format = Format::for_reading(path).map_err(|fault| fault.of_kind(ErrorKind::Input))?;
    let placed = |error: Error| error.of_kind(ErrorKind::Input).at(path.display());
    let (opened, warning) = if let Some(Opener::Archive(read)) = format.reader {
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        let loaded = read_bytes(path, format.max_megabytes).and_then(|bytes| read(&bytes, &name, reading));
        (loaded.map(|loaded| Opened::of(loaded, grammar)), None)
    } else {
        let Decoded { text, warning } = read_text(path, format.max_megabytes)?;
        (format.open(&text, Some(path), grammar, reading), warning)
    };
    let Opened { session, warnings, faults, tracing } = opened.map_err(placed)?;
    let warnings = warning.into_iter().chain(warnings.into_iter().map(placed)).collect();
    Ok(Opened { session, warnings, faults: faults.into_iter().map(placed).collect(), tracing })
}

impl Format {
    /// `path` is where the text came from, if from a file.
    pub fn open(&self, text: &str, path: Option<&Path>, grammar: Grammar, reading: &ReadOptions) -> Result<Opened> {
        let folder = path.and_then(Path::parent);
        let folder = folder.map(|folder| if folder.as_os_str().is_empty() { Path::new(".") } else { folder });
        let loaded = match self.reader {
            Some(Opener::Ink(read)) => return replay(read(text), grammar),
            Some(Opener::History(read)) => read(text, folder),
            Some(Opener::Search(read)) => {
                let name = path.and_then(Path::file_name).map_or(self.title.into(), |name| name.to_string_lossy());
                read(text, &name, reading, &Effort::new(reading.budget, &guard::announce))?
            }
            Some(Opener::Archive(read)) => read(text.as_bytes(), self.title, reading)?,
            None => return Err(Error::new(format!("Inkform cannot read a {}", self.title))),
        };
        Ok(Opened::of(loaded, grammar))
    }

    pub fn write(&self, history: &History, build: &Build) -> Result<super::Written> {
        self.writer.ok_or_else(|| Error::new(format!("Inkform cannot write {}", self.title)))?(history, build)
    }

    /// Gives what the format could not hold.
    pub fn save(&self, history: &History, build: &Build, path: &Path) -> Result<Vec<Loss>> {
        let placed = |error: Error| error.of_kind(ErrorKind::Export).at(path.display());
        if let Some(step) = build.steps.iter().find(|step| step.failure().is_some() && !self.has_history) {
            let cause = format!("it was not written, because {} failed and the shape would be wrong", step.name);
            return Err(placed(Error::new(cause).remedy("Mend, suppress or delete that feature.")));
        }
        let written = self.write(history, build).map_err(placed)?;
        written.companions.iter().try_for_each(|(name, bytes)| write_companion(&path.with_file_name(name), bytes))?;
        write_whole(path, &written.bytes)?;
        let what = format!("it is over {} MB, which is more than Inkform reads", self.max_megabytes);
        let is_too_large = self.can_read() && written.bytes.len() as u64 > self.max_megabytes << 20;
        Ok(written.losses.into_iter().chain(is_too_large.then(|| Loss { feature: "The file".into(), what })).collect())
    }
}

/// The history as a document holds it.
pub fn document_text(history: &History) -> Result<String> {
    Ok(String::from_utf8_lossy(&super::document::write(history)?.bytes).into())
}
