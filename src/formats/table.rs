//! The formats, for the command line and the dialogs alike.

use super::outcome::{Loaded, Written};
use super::reading::Reading;
use super::{cadquery, catia, creo, document, freecad, mesh, neutral, sheets, step, strokes, views};
use crate::history::History;
use crate::ink::inkml;
use crate::ink::recording::{self, Recording};
use crate::rebuild::Build;
use crate::recover::drawing::sheet::{read_dxf, read_iges};
use crate::support::effort::Effort;
use crate::support::error::{Error, ErrorKind, Result};
use std::path::Path;

pub struct Format {
    /// The first is the one that is written.
    pub extensions: &'static [&'static str],
    /// What a user may call it, besides its extensions.
    pub name: &'static str,
    pub title: &'static str,
    pub(super) reader: Option<Reader>,
    pub(super) writer: Option<fn(&History, &Build) -> Result<Written>>,
    /// Whether it holds a history. One that holds only a shape cannot show that a feature is missing.
    pub has_history: bool,
    /// The largest file that is read.
    pub(super) max_megabytes: u64,
}

pub(super) enum Reader {
    Ink(fn(&str) -> Recording),
    /// It is given the file's folder, and may read nothing outside it.
    History(fn(&str, Option<&Path>) -> Loaded),
    /// It looks for the features of a shape, and is given the file's bare name as well as its text.
    Search(fn(&str, &str, &Reading, &Effort) -> Result<Loaded>),
}

/// For a STEP file, and a document, which may hold one.
pub const MAX_SOLID_MEGABYTES: u64 = 256;

pub const DOCUMENT: &Format = &FORMATS[0];

pub const FORMATS: &[Format] = &[
    Format {
        extensions: &["inkform"],
        name: "document",
        title: "Inkform document",
        reader: Some(Reader::History(|text, _| document::read(text))),
        writer: Some(|history, _| document::write(history)),
        has_history: true,
        max_megabytes: MAX_SOLID_MEGABYTES,
    },
    Format {
        extensions: &["strokes"],
        name: "strokes",
        title: "Pen recording",
        reader: Some(Reader::Ink(recording::read)),
        writer: Some(|history, _| strokes::write(history)),
        has_history: true,
        max_megabytes: 64,
    },
    Format {
        extensions: &["inkml"],
        name: "inkml",
        title: "InkML",
        reader: Some(Reader::Ink(inkml::read)),
        writer: None,
        has_history: true,
        max_megabytes: 64,
    },
    Format {
        extensions: &["xml"],
        name: "macro",
        title: "Neutral macro",
        reader: Some(Reader::History(neutral::read)),
        writer: Some(|history, _| neutral::write(history)),
        has_history: true,
        max_megabytes: 64,
    },
    Format {
        extensions: &["CATScript"],
        name: "catia",
        title: "CATIA V5 macro",
        reader: Some(Reader::History(catia::read)),
        writer: Some(|history, build| catia::write(history, build, catia::Dialect::Typed)),
        has_history: true,
        max_megabytes: 32,
    },
    Format {
        extensions: &["catvbs"],
        name: "catvbs",
        title: "CATIA V5 macro in VBScript",
        reader: Some(Reader::History(catia::read)),
        writer: Some(|history, build| catia::write(history, build, catia::Dialect::Untyped)),
        has_history: true,
        max_megabytes: 32,
    },
    Format {
        extensions: &["bas", "vb"],
        name: "vba",
        title: "CATIA V5 macro in VBA",
        reader: Some(Reader::History(catia::read_vba)),
        writer: None,
        has_history: true,
        max_megabytes: 32,
    },
    Format {
        extensions: &["py"],
        name: "cadquery",
        title: "CadQuery script",
        reader: None,
        writer: Some(cadquery::write),
        has_history: true,
        max_megabytes: 0,
    },
    Format {
        extensions: &["FCMacro"],
        name: "freecad",
        title: "FreeCAD macro",
        reader: None,
        writer: Some(freecad::write),
        has_history: true,
        max_megabytes: 0,
    },
    Format {
        extensions: &["c"],
        name: "creo",
        title: "Creo TOOLKIT program",
        reader: None,
        writer: Some(creo::write),
        has_history: true,
        max_megabytes: 0,
    },
    Format {
        extensions: &["step", "stp"],
        name: "step",
        title: "STEP solid",
        reader: Some(Reader::Search(step::read)),
        writer: Some(|_, build| step::write(build)),
        has_history: false,
        max_megabytes: MAX_SOLID_MEGABYTES,
    },
    Format {
        extensions: &["dxf"],
        name: "dxf",
        title: "DXF drawing",
        reader: Some(Reader::Search(|text, _, reading, effort| sheets::read(text, read_dxf, reading, effort))),
        writer: Some(views::write_dxf),
        has_history: false,
        max_megabytes: 128,
    },
    Format {
        extensions: &["igs", "iges"],
        name: "iges",
        title: "IGES drawing",
        reader: Some(Reader::Search(|text, _, reading, effort| sheets::read(text, read_iges, reading, effort))),
        writer: None,
        has_history: false,
        max_megabytes: 64,
    },
    Format {
        extensions: &["svg"],
        name: "svg",
        title: "SVG drawing",
        reader: None,
        writer: Some(views::write_svg),
        has_history: false,
        max_megabytes: 0,
    },
    Format {
        extensions: &["stl"],
        name: "stl",
        title: "STL mesh",
        reader: None,
        writer: Some(|_, build| mesh::write_stl(build)),
        has_history: false,
        max_megabytes: 0,
    },
    Format {
        extensions: &["3mf"],
        name: "3mf",
        title: "3MF mesh",
        reader: None,
        writer: Some(|_, build| mesh::write_3mf(build)),
        has_history: false,
        max_megabytes: 0,
    },
];

impl Format {
    pub fn can_read(&self) -> bool {
        self.reader.is_some()
    }

    pub fn can_write(&self) -> bool {
        self.writer.is_some()
    }

    /// By its name or an extension, in any letter case.
    pub fn named(word: &str) -> Option<&'static Format> {
        let word = word.trim_start_matches('.');
        FORMATS
            .iter()
            .find(|format| format.extensions.iter().chain([&format.name]).any(|known| known.eq_ignore_ascii_case(word)))
    }

    pub fn by_extension(path: &Path) -> Option<&'static Format> {
        let extension = path.extension()?;
        FORMATS.iter().find(|format| format.extensions.iter().any(|known| extension.eq_ignore_ascii_case(known)))
    }

    pub fn for_reading(path: &Path) -> Result<&'static Format> {
        Self::of(path, "read", Self::can_read).or_else(|fault| creo::refuse_trail(path).and(Err(fault)))
    }

    pub fn for_writing(path: &Path) -> Result<&'static Format> {
        Self::of(path, "write", Self::can_write).map_err(|fault| fault.of_kind(ErrorKind::Export))
    }

    fn of(path: &Path, verb: &str, can: fn(&Format) -> bool) -> Result<&'static Format> {
        let extension = path.extension().unwrap_or_default().to_string_lossy();
        Self::by_extension(path).filter(|format| can(format)).ok_or_else(|| {
            let known: Vec<String> = FORMATS
                .iter()
                .filter(|format| can(format))
                .map(|format| format!(".{}", format.extensions[0]))
                .collect();
            let cause = if extension.is_empty() {
                "the name has no extension to tell its format".into()
            } else {
                format!("Inkform cannot {verb} .{extension} files")
            };
            Error::new(cause).remedy(format!("It can {verb} {}.", known.join(", "))).at(path.display())
        })
    }
}
