//! One row of the program's table, and the table in C.

use crate::formats::notation::decimal;
use crate::formats::unique::UniqueNames;
use crate::geometry::{Curve, Frame, Point2, Point3, Vector3, rounded};
use crate::history::Combination;
use nalgebra::Rotation3;

/// A size that the runtime reads as "through all".
pub const THROUGH_ALL: f64 = -1.0;
/// A first size that the runtime reads as "up to next", or up to the plane that the row stops on.
pub const UP_TO_NEXT: f64 = -2.0;
/// A second size that puts half of the first on each side.
pub const SYMMETRIC: f64 = -3.0;
/// Creo allows 31 characters, and a namesake needs room for its number.
const NAME_LENGTH: usize = 25;
/// The datums of Creo's usual templates, whose names no feature may take.
const TEMPLATE_NAMES: [&str; 4] = ["RIGHT", "TOP", "FRONT", "PRT_CSYS_DEF"];
const DECIMALS: i32 = 12;

/// What a row makes. The runtime has a constant of each name.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Verb {
    #[default]
    Plane,
    Axis,
    Extrude,
    Revolve,
    Import,
    Hole,
    Round,
    Chamfer,
    /// A chamfer by two lengths. Its last mark is its reference face.
    Bevel,
    /// Likewise, by a length and an angle.
    Slope,
    Shell,
    Combine,
    Split,
    /// Of a body.
    Copy,
    /// It turns a body about its frame's normal by its first size, and then shifts it.
    Move,
    Mirror,
    Draft,
}

impl Verb {
    pub fn is_datum(self) -> bool {
        matches!(self, Self::Plane | Self::Axis)
    }
}

/// A point on an edge, with the normal of a flat face that it stands for.
pub type Landmark = (Point3, Option<Vector3>);

/// One feature in Creo.
#[derive(Default)]
pub struct CreoRow {
    pub verb: Verb,
    /// The feature that it comes from.
    pub feature: String,
    /// What the self-check blames.
    pub label: String,
    pub cut: bool,
    pub reversed: bool,
    pub sizes: [f64; 2],
    pub frame: Option<Frame>,
    pub shift: Option<Vector3>,
    /// The name of the STEP file that it imports.
    pub file: Option<String>,
    /// The place, in the table, of the plane that it stands on.
    pub stands_on: Option<usize>,
    /// Likewise, of the plane that it goes up to.
    pub stops_on: Option<usize>,
    /// Among several bodies, the number from 1 of the one that it changes, and of any that it uses up or makes.
    pub body: usize,
    pub other: usize,
    pub how: Combination,
    /// Lines, arcs and circles.
    pub curves: Vec<Curve>,
    pub axis: Option<[Point2; 2]>,
    pub tap: Option<super::holes::Tap>,
    pub marks: Vec<Landmark>,
    pub volume: Option<[f64; 2]>,
    pub witness: Option<Point3>,
}

pub fn table(all: &[CreoRow], verdict: &str) -> String {
    let mut names = UniqueNames::default();
    TEMPLATE_NAMES.iter().for_each(|name| drop(names.claim(name)));
    let (mut arrays, mut rows) = (String::new(), String::new());
    for (serial, row) in (1..).zip(all) {
        let mut lines = row.fields(&names.claim(&creo_name(&row.feature)));
        for (kind, field, items) in [("Stroke", "stroke", row.strokes()), ("Mark", "mark", row.marks())] {
            if !items.is_empty() {
                let array = format!("{}S_{serial}", field.to_uppercase());
                arrays += &format!("static const {kind} {array}[] = {{\n    {},\n}};\n", items.join(",\n    "));
                lines.push(format!(".{field}s = {array}, .{field}_count = COUNT({array})"));
            }
        }
        rows += &format!("    {{{}}},\n", lines.join(",\n     "));
    }
    format!(
        "/* The part */\n\n{arrays}\nstatic const Step STEPS[] = {{\n{rows}}};\n\nint main(void)\n{{\n    \
         static ProModelitem planes[COUNT(STEPS)];\n    return build_part(STEPS, COUNT(STEPS), planes, {});\n}}\n",
        quoted(verdict)
    )
}

impl CreoRow {
    fn fields(&self, name: &str) -> Vec<String> {
        let action = format!("{:?}", self.verb).to_uppercase();
        let words = [(THROUGH_ALL, "THROUGH_ALL"), (UP_TO_NEXT, "UP_TO_NEXT"), (SYMMETRIC, "SYMMETRIC")];
        let word_for = |size: f64| words.iter().find(|it| it.0 == size && self.verb == Verb::Extrude);
        let sizes = self.sizes.map(|size| word_for(size).map_or_else(|| real(size), |it| it.1.into()));
        let flags = [(self.cut, ", .cut = 1"), (self.reversed, ", .reversed = 1")];
        let flags: String = flags.iter().filter(|(is_on, _)| *is_on).map(|(_, text)| *text).collect();
        let mut lines = vec![
            format!(".action = DO_{action}, .name = {}, .label = {}", quoted(name), quoted(&self.label)),
            format!(".sizes = {{{}}}{flags}", sizes.join(", ")),
        ];
        lines.extend(self.frame.map(|Frame { origin, u, v }| {
            let [origin, u, v] = [origin.coords, u, v].map(|vector| braced(vector.as_slice()));
            format!(".origin = {origin}, .x = {u}, .y = {v}")
        }));
        lines.extend(self.shift.map(|shift| format!(".shift = {}", braced(shift.as_slice()))));
        lines.extend(self.file.as_ref().map(|name| format!(".file = {}", quoted(name))));
        lines.extend(self.tap.as_ref().map(|tap| tap.field()));
        lines.extend(self.stands_on.map(|place| format!(".stands_on = {}", place + 1)));
        let numbers = [("body", self.body), ("other", self.other), ("how", self.how as usize)];
        let given = Vec::from_iter(numbers.iter().filter(|it| it.1 > 0).map(|(field, it)| format!(".{field} = {it}")));
        lines.extend((!given.is_empty()).then(|| given.join(", ")));
        lines.extend(self.stops_on.map(|place| format!(".stops_on = {}", place + 1)));
        if !self.verb.is_datum() {
            let [least, most] = self.volume.map_or(["0".into(), "HUGE_VAL".into()], |range| range.map(real));
            lines.push(format!(".least = {least}, .most = {most}"));
        }
        let witness = self.witness.map(|at| ("SURE", at)).or_else(|| Some(("LIKELY", self.far_point()?)));
        lines.extend(
            witness.map(|(how, at)| format!(".surety = {how}_WITNESS, .witness = {}", braced(at.coords.as_slice()))),
        );
        lines
    }

    /// A point of the feature's wall, near its far end. Other material may hide it.
    fn far_point(&self) -> Option<Point3> {
        let (frame, size) = (self.frame?, Some(self.sizes[0]).filter(|size| *size > 0.0)?);
        let size = if self.sizes[1] == SYMMETRIC { size / 2.0 } else { size };
        let travel = size * if self.reversed { -0.9 } else { 0.9 };
        let start = frame.to_model(self.curves.first()?.at(0.5));
        Some(match self.axis.map(|ends| ends.map(|end| frame.to_model(end))) {
            Some([from, to]) => from + Rotation3::new((to - from).normalize() * travel.to_radians()) * (start - from),
            None => start + frame.normal() * travel,
        })
    }

    fn strokes(&self) -> Vec<String> {
        let stroke = |kind: &str, points: [Point2; 3]| {
            format!("{{{kind}, {}}}", points.map(|point| braced(point.coords.as_slice())).join(", "))
        };
        let curves = self.curves.iter().map(|curve| match *curve {
            Curve::Arc { centre, start, end } => stroke("AN_ARC", [start, end, centre]),
            Curve::Circle { centre, .. } => stroke("A_CIRCLE", [curve.at(0.0), curve.at(0.0), centre]),
            _ => stroke("A_LINE", [curve.at(0.0), curve.at(1.0), Point2::origin()]),
        });
        curves.chain(self.axis.map(|[start, end]| stroke("AN_AXIS", [start, end, Point2::origin()]))).collect()
    }

    fn marks(&self) -> Vec<String> {
        let mark = |(at, normal): &Landmark| {
            format!("{{{}, {}}}", braced(at.coords.as_slice()), braced(normal.unwrap_or_default().as_slice()))
        };
        self.marks.iter().map(mark).collect()
    }
}

fn real(value: f64) -> String {
    decimal(rounded(value, DECIMALS))
}

pub fn braced(parts: &[f64]) -> String {
    format!("{{{}}}", parts.iter().copied().map(real).collect::<Vec<_>>().join(", "))
}

/// A letter, then letters, digits or `_`. Creo shows names in capitals, and compares them so.
pub fn creo_name(name: &str) -> String {
    let plain =
        name.chars().map(|letter| if letter.is_ascii_alphanumeric() { letter.to_ascii_uppercase() } else { '_' });
    let prefix = if name.starts_with(|first: char| first.is_ascii_alphabetic()) { "" } else { "F" };
    prefix.chars().chain(plain).take(NAME_LENGTH).collect()
}

/// ASCII whatever the text holds. `?` is escaped for fear of trigraphs.
pub fn quoted(text: &str) -> String {
    let spelled = |byte: u8| match byte {
        b' '..=b'~' if !b"\"\\?".contains(&byte) => char::from(byte).to_string(),
        _ => format!("\\{byte:03o}"),
    };
    format!("\"{}\"", text.bytes().map(spelled).collect::<String>())
}
