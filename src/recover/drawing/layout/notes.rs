//! Taking each note and each dimension's text to its view, and naming those whose sizes are not used.

use super::assemble::{ViewAssembler, nearest};
use super::callouts::{self, NoteFit};
use super::unused::{AGREE, DrawnSizes};
use super::{holes, sizes};
use crate::geometry::{Point2, rounded, spelled};
use crate::recover::drawing::sheet::{DrawnDimension, SheetNote, Tally};
use crate::recover::drawing::{Span, View};
use std::collections::HashSet;

/// More than one note has. It bounds the work on a heap of copies.
const MAX_LEADERS: usize = 64;

/// A text, where it stands, and the places in views that it points at.
struct PlacedText {
    text: String,
    at: Point2,
    targets: Vec<(usize, Point2)>,
}

impl ViewAssembler<'_> {
    pub fn read_notes(&self, views: &mut [View], tolerance: f64, tally: &mut Tally) {
        let (sheet, unit, drawn) = (self.cuts.sheet, self.scale.written, DrawnSizes::of(views));
        let bits = |point: Point2| point.map(f64::to_bits);
        // The figure of an exploded dimension is a note too, and has been read as that dimension.
        let labels: HashSet<_> = self.measures.iter().map(|(_, measure)| bits(measure.label)).collect();
        let has_digit = |note: &&SheetNote| note.text.contains(|letter: char| letter.is_ascii_digit());
        let dimensioned = self.measures.iter().filter_map(|&(index, measure)| self.dimensioned(index, measure));
        let on_paper = sheet.paper_notes.iter().map(|note| PlacedText {
            text: note.text.clone(),
            at: note.at,
            targets: Vec::new(),
        });
        let noted = sheet.notes.iter().filter(has_digit).map(|note| self.noted(note));
        for PlacedText { text, at, targets } in dimensioned.chain(noted).chain(on_paper) {
            let mut name = |cause: &str, remedy| tally.name(cause, &format!("`{text}` at {}", spelled(at)), remedy);
            let hole = holes::hole(&text, unit);
            let attach = |(index, at): (usize, Point2)| {
                Some(callouts::attach(views, index, hole.as_ref()?, self.map(&self.poses[index])(at), unit, tolerance))
            };
            let outcome = targets.into_iter().filter_map(attach).min().unwrap_or(NoteFit::Unplaced);
            let is_drawn = || {
                let is_read = labels.contains(&bits(at)) && sizes::numbers(&text, unit).count() == 1;
                is_read || sizes::sizes(&text, unit).into_iter().all(|size| drawn.has(size))
            };
            match outcome {
                NoteFit::Unplaced if hole.as_ref().is_some_and(|hole| hole.is_certain) => name(
                    "hole notes that fit no circle in sight are not used",
                    "Put each beside its circle, or draw the hole's hidden lines.",
                ),
                NoteFit::Unplaced if !is_drawn() => name(
                    "notes give sizes that are not drawn, and are not used",
                    "Draw what they describe, or add it to the part.",
                ),
                NoteFit::Contradicted => {
                    name("hole notes disagree with the lines, which are used", "Correct one or the other.")
                }
                NoteFit::Partial => {
                    name("hole notes are read only in part", "Check their holes, or draw their hidden lines.")
                }
                NoteFit::Unplaced | NoteFit::Whole => {}
            }
            if outcome != NoteFit::Unplaced && hole.is_some_and(|hole| hole.thread.is_some()) {
                name("threads are not modelled", "Their holes and screws are plain.");
            }
        }
        for (_, measure) in self.measures.iter().filter(|(_, measure)| self.is_obscure(measure)) {
            let cause = "dimensions have a text that is not understood, so their drawn size is used";
            tally.name(cause, &format!("`{}` at {}", measure.text, spelled(measure.label)), "Check those sizes.");
        }
    }

    fn dimensioned(&self, index: usize, measure: &DrawnDimension) -> Option<PlacedText> {
        let (centre, sign) = match measure.span {
            Span::Diameter { centre } => (centre, '⌀'),
            Span::Radius { centre } => (centre, 'R'),
            _ => return None,
        };
        let figure = rounded(measure.drawn * self.scale.drawn / self.scale.written, 4);
        let text = measure.text.replace("M<>", &format!("M{figure}")).replace("⌀<>", "<>").replace("R<>", "<>");
        let text = text.replace("<>", &format!("{sign}{figure}"));
        Some(PlacedText { text, at: measure.label, targets: vec![(index, centre)] })
    }

    /// It points where its nearest leaders do, or else at its own place.
    fn noted(&self, note: &SheetNote) -> PlacedText {
        let leaders = self.cuts.sheet.leaders.iter().map(|[tip, tail]| ((tail - note.at).norm(), *tip));
        let least = leaders.clone().map(|(away, _)| away).fold(f64::INFINITY, f64::min);
        let tips: Vec<Point2> = match least <= note.height * note.text.chars().count().max(4) as f64 {
            true => leaders.filter(|(away, _)| *away == least).map(|(_, tip)| tip).take(MAX_LEADERS).collect(),
            false => vec![note.at],
        };
        let targets = tips.into_iter().filter_map(|tip| Some((nearest(self.poses, tip)?, tip))).collect();
        PlacedText { text: note.text.clone(), at: note.at, targets }
    }

    /// Whether a length was typed over with a text in which no number is the drawn one.
    fn is_obscure(&self, measure: &DrawnDimension) -> bool {
        let drawn = measure.drawn * self.scale.drawn / self.scale.written;
        let numbers: Vec<f64> = sizes::numbers(&measure.text, self.scale.written).collect();
        matches!(measure.span, Span::Linear { .. })
            && !measure.text.contains("<>")
            && sizes::stated(measure).is_none()
            && !numbers.is_empty()
            && numbers.iter().all(|number| (number - drawn).abs() > AGREE * drawn)
    }
}
