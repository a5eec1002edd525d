//! Words that stand out of a plane or a flat face, or are sunk into it.

use crate::geometry::{Frame, Point2, Value, left_of, unit_at};
use crate::history::description::{angle, describe, length};
use crate::history::{Button, Effect, Family, FeatureKind, Operation, PlaneRef, PointRef, Selection};
use crate::sketch::{Sketch, Typeface};
use crate::support::error::Result;
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Text {
    pub support: PlaneRef,
    /// Its normal is towards the reader. A rebuild lays it on the support, as it does a sketch's.
    pub frame: Frame,
    /// A line feed starts another line.
    pub words: String,
    /// Of a capital.
    pub height: Value,
    pub depth: Value,
    /// Counter-clockwise from the frame's x, as the reader sees it.
    pub angle: Value,
    /// In model space. Its foot on the plane is the middle of the words, or of their left side.
    pub centre: PointRef,
    pub is_sunk: bool,
    pub is_monospaced: bool,
    pub is_flush_left: bool,
}

const TEXT: FeatureKind = FeatureKind {
    word: "text",
    entity: "CREATE_TEXT",
    icon: "TEXT_T",
    family: Family::Shaping,
    blank: || Operation::Text(Text::default()),
    button: Some(Button { id: "text", label: "Text", needs: "Tap a flat face or a plane where the words go", start }),
};
pub(super) const KINDS: &[FeatureKind] = &[TEXT];

describe!(Text, |Self {
                     support,
                     frame,
                     words,
                     height,
                     depth,
                     angle: turn,
                     centre,
                     is_sunk,
                     is_monospaced,
                     is_flush_left,
                 }| vec![
    Field::Words("words", words),
    Field::Switch("relief", &["raised", "sunk"], is_sunk),
    Field::Switch("font", &["sans", "mono"], is_monospaced),
    Field::Switch("alignment", &["centre", "left"], is_flush_left),
    Field::Plane("on", support),
    Field::Frame(frame),
    Field::Centre(centre),
    Field::Value(length("height"), height),
    Field::Value(length("depth"), depth),
    Field::Value(angle("angle"), turn),
]);

impl Text {
    pub(super) fn kind(&self) -> &'static FeatureKind {
        &TEXT
    }

    pub fn effect(&self) -> Effect {
        if self.is_sunk { Effect::Cut } else { Effect::Add }
    }

    /// With its origin at the words' own, and its x along their lines.
    pub fn writing_frame(&self) -> Frame {
        let (frame, along) = (self.frame, unit_at(self.angle.number.to_radians()));
        let origin = frame.to_model(frame.to_local(self.centre.point()));
        Frame { origin, u: frame.direction(along), v: frame.direction(left_of(along)) }
    }

    /// The letters' outlines in the [`Self::writing_frame`], with capitals so high.
    pub fn outlines(&self, height: f64) -> Result<Sketch> {
        let typeface = Typeface { is_monospaced: self.is_monospaced, is_flush_left: self.is_flush_left };
        let mut sketch = typeface.set(&self.words)?;
        sketch.elements.iter_mut().for_each(|it| it.curve = it.curve.mapped(|point: Point2| point * height));
        Ok(sketch)
    }
}

fn start(selection: &dyn Selection) -> Result<Option<Operation>> {
    let face = selection.faces().pop().map(|face| PlaneRef::Face(face.into()));
    let support = face.or_else(|| selection.plane()).unwrap_or_else(|| selection.drawing_plane());
    let Some(frame) = selection.upright_on(&support)? else { return Ok(None) };
    let (height, depth, centre) = (selection.size(48.0), selection.size(6.0), frame.origin.into());
    Ok(Some(Operation::Text(Text { support, frame, words: "Text".into(), height, depth, centre, ..Text::default() })))
}
