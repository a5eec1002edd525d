//! What has to be done to a file before the `dxf` crate reads it.
//!
//! The crate skips hatches and several kinds of dimension, and refuses a whole file over a fault in a part that no
//! view needs. So it is given only what matters, and other entities are kept here as they were written.

use super::annotation::IDLE;
use crate::geometry::Point2;
use crate::recover::drawing::sheet::expansion::Expansion;
use crate::support::error::{Error, Result};
use crate::support::text::FROM_BINARY_DXF;
use dxf::DxfError;
use std::fmt::Write;

/// An entity takes about a dozen.
const MAX_PAIRS: usize = 3_000_000;
const DECIMAL_COMMA: &str = "the number has a comma, and DXF writes decimals with a point";
const SECTIONS: [&str; 3] = ["TABLES", "BLOCKS", "ENTITIES"];
const PASSED: [&str; 17] = [
    "LAYER",
    "BLOCK",
    "ENDBLK",
    "INSERT",
    "SEQEND",
    "LINE",
    "ARC",
    "CIRCLE",
    "ELLIPSE",
    "SPLINE",
    "LWPOLYLINE",
    "POLYLINE",
    "VERTEX",
    "TEXT",
    "MTEXT",
    "LEADER",
    "SOLID",
];

#[derive(Clone, Copy)]
pub struct Pair<'a> {
    pub code: i32,
    pub value: &'a str,
    place: PairPosition,
}

/// Where a pair stands: the line of its code in an ASCII file, or its count in a binary one.
#[derive(Clone, Copy)]
enum PairPosition {
    Line(u32),
    Group(u32),
}

/// A pair with code 0 and those that follow it.
#[derive(Clone, Copy)]
pub struct DxfRecord<'a>(pub &'a [Pair<'a>]);

pub struct DxfFile<'a> {
    pub drawing: dxf::Drawing,
    /// Each stands in `drawing` as a point whose x is its index here.
    pub kept: Vec<DxfRecord<'a>>,
    pub records: Vec<DxfRecord<'a>>,
}

impl PairPosition {
    fn of_value(self) -> Self {
        if let Self::Line(line) = self { Self::Line(line + 1) } else { self }
    }

    fn blame(self, error: Error) -> Error {
        match self {
            Self::Line(line) => error.at_line(line as usize),
            Self::Group(group) => error.at(format!("group {group}")),
        }
    }
}

impl Pair<'_> {
    pub fn number(&self) -> Option<f64> {
        self.value.trim().parse().ok().filter(|number: &f64| number.is_finite())
    }
}

impl<'a> DxfRecord<'a> {
    pub fn kind(&self) -> &'a str {
        self.0[0].value.trim()
    }

    pub fn text(&self, code: i32) -> Option<&'a str> {
        self.0.iter().find(|pair| pair.code == code).map(|pair| pair.value.trim())
    }

    pub fn number(&self, code: i32) -> Option<f64> {
        self.0.iter().find(|pair| pair.code == code)?.number()
    }

    pub fn numbers(&self, code: i32) -> impl Iterator<Item = f64> {
        self.0.iter().filter(move |pair| pair.code == code).filter_map(Pair::number)
    }

    pub fn point(&self, code: i32) -> Option<Point2> {
        Some(Point2::new(self.number(code)?, self.number(code + 10)?))
    }

    /// The number after a name, as in the header and in extended data.
    pub fn setting(&self, code: i32, name: &str) -> Option<f64> {
        self.after(code, name)?.number()
    }

    /// The text after a name.
    pub fn word(&self, code: i32, name: &str) -> Option<&'a str> {
        self.after(code, name).filter(|pair| pair.code == 1000).map(|pair| pair.value)
    }

    fn after(&self, code: i32, name: &str) -> Option<Pair<'a>> {
        Some(self.0.windows(2).find(|two| two[0].code == code && two[0].value.trim() == name)?[1])
    }

    /// The direction that the entity's own plane faces.
    pub fn normal(&self) -> dxf::Vector {
        let [x, y, z] = [210, 220, 230].map(|code| self.number(code).unwrap_or(0.0));
        dxf::Vector::new(x, y, z)
    }
}

pub fn pairs(text: &str) -> Result<Vec<Pair<'_>>> {
    let mut lines = text.lines().zip(1..).skip_while(|(line, _)| line.trim().is_empty());
    let (mut pairs, mut points) = (Vec::new(), Expansion::default());
    let is_binary = text.starts_with(FROM_BINARY_DXF);
    while let (Some((code, line)), Some((value, _))) = (lines.next(), lines.next()) {
        let place = if is_binary { PairPosition::Group(line / 2) } else { PairPosition::Line(line) };
        let code = code.trim().parse().map_err(|_| damaged("a DXF group code was expected", Some(place)))?;
        if code == 0 && value.trim() == "EOF" {
            break;
        }
        // Counted before the crate is given them, since it takes kilobytes for each entity.
        points.count(usize::from(code == 10))?;
        if pairs.len() == MAX_PAIRS {
            let error = Error::new(format!("the drawing goes past the limit of {MAX_PAIRS} groups"));
            return Err(place.blame(error.remedy("Save the part's views in a file of their own.")));
        }
        // Comments, and the binary data of pictures and proxies.
        if !matches!(code, 999 | 310..=319) {
            pairs.push(Pair { code, value, place });
        }
    }
    match pairs.last() {
        None => Err(damaged("the file holds no DXF drawing", None)),
        Some(last) if last.value.trim() != "ENDSEC" => {
            Err(damaged("the file is cut short", Some(last.place.of_value())))
        }
        Some(_) => Ok(pairs),
    }
}

pub fn load<'a>(pairs: &'a [Pair<'a>]) -> Result<DxfFile<'a>> {
    let records: Vec<DxfRecord> = pairs.chunk_by(|_, next| next.code != 0).map(DxfRecord).collect();
    let (mut kept, mut text, mut places) = (Vec::new(), String::new(), Vec::new());
    let mut put = |Pair { code, value, place }: Pair| {
        places.push(place);
        writeln!(text, "{code}\n{}", if code == 1 || code == 3 { value } else { value.trim() }).ok();
    };
    let (mut section, mut in_table, mut entities) = ("", false, Expansion::default());
    for record in &records {
        let (kind, place) = (record.kind(), record.0[0].place);
        match kind {
            "SECTION" => section = record.text(2).unwrap_or_default(),
            "TABLE" => in_table = record.text(2).is_some_and(|name| PASSED.contains(&name)),
            _ => {}
        }
        let wanted = SECTIONS.contains(&section);
        entities.count(usize::from(wanted && !IDLE.contains(&kind)))?;
        let frames = matches!(kind, "SECTION" | "ENDSEC") || in_table && matches!(kind, "TABLE" | "ENDTAB");
        if wanted && (frames || PASSED.contains(&kind)) {
            // Handles, embedded objects and extended data say nothing of a line, and are often malformed.
            let own = record.0.iter().take_while(|pair| pair.code != 101);
            for pair in own.filter(|pair| matches!(pair.code, 0..=4 | 6..=99 | 210..=239 | 290 | 370)) {
                if pair.code >= 10 && pair.number().is_none() {
                    let cause = if pair.value.contains(',') { DECIMAL_COMMA } else { "a number was expected" };
                    return Err(damaged(cause, Some(pair.place.of_value())));
                }
                put(*pair);
            }
        } else if wanted && section != "TABLES" && !IDLE.contains(&kind) {
            put(Pair { code: 0, value: "POINT", place });
            // After its second subclass marker, an entity may use these codes for other things.
            let common = record.0.split(|pair| pair.code == 100).take(2).flatten();
            common.filter(|pair| matches!(pair.code, 8 | 60 | 67)).for_each(|pair| put(*pair));
            put(Pair { code: 10, value: &kept.len().to_string(), place });
            kept.push(*record);
        }
    }
    text.push_str("0\nEOF\n");
    let drawing = dxf::Drawing::load_with_encoding(&mut text.as_bytes(), encoding_rs::UTF_8).map_err(|fault| {
        let (cause, offset) = match fault {
            DxfError::ParseFloatError(_, at) | DxfError::ParseIntError(_, at) => ("a number was expected", Some(at)),
            DxfError::UnexpectedCodePair(pair, _) => ("this group is out of place", Some(pair.offset)),
            DxfError::UnexpectedCode(_, at) | DxfError::UnexpectedEnumValue(at) => ("this group is unknown", Some(at)),
            _ => ("the file's sections are damaged", None),
        };
        let index = offset.map(|offset| offset.saturating_sub(1));
        let place = |index: usize| places.get(index / 2).map(|at| if index % 2 == 1 { at.of_value() } else { *at });
        damaged(cause, index.and_then(place))
    })?;
    Ok(DxfFile { drawing, kept, records })
}

fn damaged(cause: &str, place: Option<PairPosition>) -> Error {
    let error = Error::new(cause).remedy("Save the drawing again.");
    place.into_iter().fold(error, |error, place| place.blame(error))
}
