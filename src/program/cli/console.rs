//! What a command has to say: results for stdout, the rest for stderr, and whether it failed.

use crate::support::error::{Error, Facility};
use serde::{Deserialize, Serialize};
use std::fmt::Display;
use std::io::{self, Write};
use std::process::ExitCode;

#[derive(Default, Serialize, Deserialize)]
pub struct Console {
    results: String,
    remarks: String,
    failed: bool,
}

impl Console {
    pub fn of_error(error: impl Remark) -> Self {
        let mut console = Self::default();
        console.error(&error);
        console
    }

    pub fn say(&mut self, line: impl Display) {
        self.results += &format!("{line}\n");
    }

    pub fn warn(&mut self, warning: &impl Remark) {
        self.remarks += &format!("warning: {}\n", printable(&warning.worded()));
    }

    pub fn error(&mut self, error: &impl Remark) {
        self.remarks += &format!("error: {}\n", printable(&error.worded()));
        self.failed = true;
    }

    pub fn has_failed(&self) -> bool {
        self.failed
    }

    pub fn has_remarks(&self) -> bool {
        !self.remarks.is_empty()
    }

    pub fn print(self) -> ExitCode {
        // A reader that has seen enough, such as `head`, is no fault of ours.
        let written = io::stdout().write_all(self.results.as_bytes());
        let cut_short = written.is_err_and(|fault| fault.kind() != io::ErrorKind::BrokenPipe);
        let remarks = self.remarks + if cut_short { "error: the results could not be written.\n" } else { "" };
        io::stderr().write_all(remarks.as_bytes()).ok();
        ExitCode::from(u8::from(self.failed || cut_short))
    }
}

/// A warning or an error, in the command line's words.
pub trait Remark: Display {
    fn worded(&self) -> String {
        self.to_string()
    }
}

impl Remark for String {}
impl Remark for &str {}

/// The library knows no flags, so those that a remedy needs are added here.
impl Remark for Error {
    fn worded(&self) -> String {
        let flags = match self.facility() {
            None => return self.to_string(),
            Some(Facility::Inspection) => return format!("{self} `inkform inspect` lists the names."),
            Some(Facility::Budget) => "--budget SECONDS",
            Some(Facility::ChoiceOfSolid) => "--solid N",
            Some(Facility::ChoiceOfSolution) => "--solution N",
            Some(Facility::Unit) => "--unit",
            Some(Facility::Scale) => "--scale",
            Some(Facility::UnitAndScale) => "--unit and --scale",
            Some(Facility::SectionDepth) => "--cut",
            Some(Facility::ViewBoxes) => "--view-box",
            Some(Facility::EdgeLayers) => "--visible-layer or --hidden-layer",
            Some(Facility::IgnoredLayers) => "--ignore-layer",
        };
        format!("{self} Use {flags}.")
    }
}

/// Names come from files, and must not reach a terminal as control codes.
pub fn printable(text: &impl Display) -> String {
    let escaped = |letter: char| if letter.is_control() { letter.escape_default().to_string() } else { letter.into() };
    text.to_string().chars().map(escaped).collect()
}
