//! Writes a history: parameters, features, ink, and last the lists of all three. Each instance follows
//! what it cites, so a truncated file keeps every feature that is whole.

/// A list of parameters from values of any kinds.
macro_rules! values {
    ($($value:expr),* $(,)?) => { vec![$(Parameter::from($value)),*] };
}

/// Adds an instance after those that its attributes add, and gives a reference to it.
macro_rules! add {
    ($writer:ident, $keyword:expr $(, $value:expr)* $(,)?) => {{
        let attributes = values![$($value),*];
        $writer.data.add($keyword, attributes)
    }};
}

mod features;
mod sketch;
mod views;

use super::{PLANES, SCHEMA, TOUCHES, VERSION};
use crate::formats::Written;
use crate::geometry::{Frame, Point3, Position, Value, Vector3};
use crate::history::{EdgeRef, FaceRef, History, Memory, Neighbour, PlaneRef, RememberedPiece, Underlay};
use crate::ink::{Event, Sample, recording};
use crate::support::error::{Error, Result};
use crate::support::part21::{Data, Parameter};

pub fn write(history: &History) -> Result<Written> {
    let mut writer = Writer::new();
    let (mut variables, mut features) = (Vec::new(), Vec::new());
    for variable in &history.variables {
        variables.push(add!(writer, "USER_PARAMETER", &variable.name, writer.value(&variable.value)));
        writer.check(&variable.name)?;
    }
    for feature in &history.features {
        features.push(writer.feature(feature));
        writer.check(&feature.name)?;
    }
    let ink = writer.each(&history.ink, Writer::event);
    writer.check("the ink")?;
    history.drawing.iter().for_each(|drawing| writer.drawing(drawing));
    writer.check("the drawing")?;
    writer.board(&history.board);
    if let Some(Underlay { file_name, data, frame, width }) = &history.underlay {
        add!(writer, "TRACING_IMAGE", file_name, writer.frame(frame), *width, &**data);
    }
    add!(writer, "FEATURE_HISTORY", Parameter::List(variables), Parameter::List(features), ink);
    Ok(Written { bytes: writer.data.finish("Inkform document", SCHEMA).into_bytes(), ..Written::default() })
}

struct Writer {
    data: Data,
    /// The two-dimensional context that all sketches share.
    context: Parameter,
}

fn word_for<T: PartialEq>(words: &[(&str, T)], meaning: T) -> Parameter {
    words.iter().find(|(_, own)| *own == meaning).map(|(word, _)| Parameter::word(word)).into()
}

impl Writer {
    fn new() -> Self {
        let (mut data, word) = (Data::default(), Parameter::word);
        data.add("INKFORM_DOCUMENT", values![VERSION]);
        let named = ("NAMED_UNIT", vec![Parameter::Derived]);
        let length = [("LENGTH_UNIT", vec![]), named.clone(), ("SI_UNIT", vec![word("MILLI"), word("METRE")])];
        let angle = [named, ("PLANE_ANGLE_UNIT", vec![]), ("SI_UNIT", vec![Parameter::Absent, word("RADIAN")])];
        let units = Parameter::list([data.add_complex(&length), data.add_complex(&angle)]);
        let context = data.add_complex(&[
            ("GEOMETRIC_REPRESENTATION_CONTEXT", values![2i64]),
            ("GLOBAL_UNIT_ASSIGNED_CONTEXT", vec![units]),
            ("REPRESENTATION_CONTEXT", values!["sketch", "2D"]),
        ]);
        Self { data, context }
    }

    fn check(&self, place: &str) -> Result<()> {
        if self.data.spoiled {
            return Err(Error::new("one of its numbers is not finite").remedy("Give it a real value.").at(place));
        }
        Ok(())
    }

    fn each<'a, T: 'a>(
        &mut self,
        items: impl IntoIterator<Item = &'a T>,
        write: fn(&mut Self, &T) -> Parameter,
    ) -> Parameter {
        Parameter::list(items.into_iter().map(|item| write(self, item)))
    }

    fn value(&mut self, value: &Value) -> Parameter {
        match &value.formula {
            Some(formula) => add!(self, "FORMULA_VALUE", value.number, formula),
            None => Parameter::typed("FIXED_VALUE", value.number),
        }
    }

    fn point(&mut self, point: Point3) -> Parameter {
        add!(self, "CARTESIAN_POINT", "", Parameter::list(point.iter().copied()))
    }

    fn position(&mut self, position @ Position([x, y, z]): &Position) -> Parameter {
        match position.has_formula() {
            true => add!(self, "EDITABLE_POINT", self.value(x), self.value(y), self.value(z)),
            false => self.point(position.point()),
        }
    }

    fn direction(&mut self, vector: Vector3) -> Parameter {
        add!(self, "DIRECTION", "", Parameter::list(vector.iter().copied()))
    }

    fn frame(&mut self, frame: &Frame) -> Parameter {
        add!(self, "SKETCH_COORD_SYS", self.point(frame.origin), self.direction(frame.u), self.direction(frame.v))
    }

    fn support(&mut self, support: &PlaneRef) -> Parameter {
        match support {
            PlaneRef::Base(plane) => add!(self, "SELECT_BASE_PLANE", word_for(&PLANES, *plane)),
            PlaneRef::Datum(name) => add!(self, "SELECT_DATUM_PLANE", name),
            PlaneRef::Face(face) => self.face(face),
        }
    }

    fn face(&mut self, face: &FaceRef) -> Parameter {
        add!(self, "SELECT_FACE", face.name.to_string(), face.memory.as_ref().map(|memory| self.memory(memory)))
    }

    fn edge(&mut self, edge: &EdgeRef) -> Parameter {
        add!(self, "SELECT_EDGE", edge.name.to_string(), edge.memory.as_ref().map(|memory| self.memory(memory)))
    }

    fn memory(&mut self, memory: &Memory) -> Parameter {
        let picked = Parameter::list(memory.picked.iter().map(ToString::to_string));
        let pieces = self.each(&memory.pieces, Self::piece);
        let heading = memory.heading.map(|heading| Parameter::list(heading.iter().copied()));
        if memory.anchors.is_empty() {
            return add!(self, "REMEMBERED_SELECTION", picked, pieces, heading);
        }
        let anchors = Parameter::list(memory.anchors.iter().map(|anchor| Parameter::list(anchor.iter().copied())));
        add!(self, "ANCHORED_SELECTION", picked, pieces, heading, anchors)
    }

    fn piece(&mut self, piece: &RememberedPiece) -> Parameter {
        let [low, high] = piece.bounds.map(|corner| Parameter::list(corner.iter().copied()));
        add!(self, "REMEMBERED_PIECE", self.each(&piece.neighbours, Self::neighbour), low, high)
    }

    fn neighbour(&mut self, neighbour: &Neighbour) -> Parameter {
        let (touch, face) = (word_for(&TOUCHES, neighbour.touch), neighbour.face.to_string());
        match &neighbour.before {
            Some(before) => add!(self, "NEIGHBOUR_AT_CORNER", touch, face, before.to_string()),
            None => add!(self, "NEIGHBOUR_FACE", touch, face),
        }
    }

    fn event(&mut self, event: &Event) -> Parameter {
        match event {
            Event::View(view) => {
                let (target, toward_eye) = (self.point(view.target), self.direction(view.toward_eye));
                let mut all =
                    values![target, toward_eye, self.direction(view.up), view.mm_per_px, Parameter::list(view.size)];
                let Some(section) = view.section else { return self.data.add("SKETCH_VIEW", all) };
                all.extend(values![self.direction(section.normal), section.height]);
                self.data.add("SECTION_VIEW", all)
            }
            Event::Stroke(stroke) => {
                let samples = || stroke.samples().iter();
                let channel =
                    |of: fn(&Sample) -> Option<f64>| samples().find_map(of).map(|_| Parameter::list(samples().map(of)));
                let points = Parameter::list(samples().map(|sample| Parameter::list([sample.at.x, sample.at.y])));
                let (times, pressures) = (channel(|sample| sample.milliseconds), channel(|sample| sample.pressure));
                if stroke.meaning == Default::default() {
                    return add!(self, "PEN_STROKE", points, times, pressures);
                }
                let meaning = serde_json::to_string(&stroke.meaning).expect("a meaning is plain data");
                add!(self, "INTERPRETED_STROKE", points, times, pressures, meaning)
            }
            Event::Write(_) => add!(self, "WRITTEN_SIZE", recording::write_event(event).trim_end().to_string()),
            Event::Command(command) => {
                add!(self, "USER_COMMAND", serde_json::to_string(command).expect("a command is plain data"))
            }
        }
    }
}
