//! Projects a solid back onto its drawing, and says where the two differ.

use super::constraints::FREE_FORM_SLACK;
use super::piece::{MonotonePiece, Pieces};
use super::search::{size_of, tolerance_of};
use crate::display::{Mismatch, MismatchKind};
use crate::geometry::{Curve, Point2, greatest, rounded, spelled};
use crate::kernel::Brep;
use crate::recover::drawing::project::view_of;
use crate::recover::drawing::{Drawing, Line, Style, View};
use crate::support::error::{Error, Facility, Result};

/// Lines are compared at points this share of the part's size apart. A shorter difference is too small to see.
const STEP: f64 = 4e-3;
/// Lines this share of the part's size apart are one line on paper.
const LINE_WIDTH: f64 = 3e-4;

pub fn mismatches(drawing: &Drawing, brep: &Brep) -> Result<Vec<Mismatch>> {
    let (size, tolerance) = (size_of(drawing), tolerance_of(drawing));
    let mut found = Vec::new();
    for (index, view) in drawing.views.iter().enumerate() {
        let own = view_of(brep, view.side, view.section.as_ref().map(|section| section.height))?;
        let [drawn, own] = [view, &own].map(|view| Overlay::new(view, size, tolerance));
        let shows_hidden = view.section.is_none() && view.lines.iter().any(|line| line.style == Style::Hidden);
        let of_drawn = drawn.differences(&own, |style, here, there| match style {
            Style::Faint => there.is_empty().then_some(MismatchKind::PassedOver),
            Style::Hidden if here.contains(&Style::Visible) => None,
            _ if there.is_empty() => Some(MismatchKind::Unexplained),
            _ => (!there.contains(&style) && !there.contains(&Style::Faint)).then_some(MismatchKind::WrongStyle),
        });
        let of_own = own.differences(&drawn, |style, _, there| match style {
            Style::Visible if there.is_empty() => Some(MismatchKind::Undrawn),
            Style::Hidden if there.is_empty() && shows_hidden => Some(MismatchKind::LeftOut),
            _ => None,
        });
        found.extend(of_drawn.into_iter().chain(of_own).map(|(curve, kind)| Mismatch { view: index, curve, kind }));
    }
    Ok(found)
}

/// One message for each kind in each view. The faults come first, and then the warnings.
pub fn messages(drawing: &Drawing, mismatches: &[Mismatch]) -> [Vec<Error>; 2] {
    use MismatchKind::*;
    let mut lists = [Vec::new(), Vec::new()];
    for kind in [Unexplained, Undrawn, WrongStyle, LeftOut, PassedOver] {
        for (index, view) in drawing.views.iter().enumerate() {
            let all = || mismatches.iter().filter(|found| found.view == index && found.kind == kind);
            let Some(longest) = greatest(all(), |found| found.curve.length()) else { continue };
            let (noun, at) = (longest.curve.noun().to_lowercase(), drawing.on_sheet(index, longest.curve.at(0.5)));
            let at = spelled(at);
            let (cause, remedy) = match kind {
                Unexplained => (
                    format!("no solid that fits the other lines explains the {noun} at {at}"),
                    Facility::IgnoredLayers.remedy("Look for it in the other views, or leave its layer out."),
                ),
                Undrawn => (
                    format!("the solid that fits best has an edge at {at}, where no line is drawn"),
                    "Look for a missing line there.".into(),
                ),
                WrongStyle => (
                    format!("the {noun} at {at} is full where the solid's edge is hidden, or the reverse"),
                    "Check its line type, and the projection angle.".into(),
                ),
                PassedOver => (
                    format!("the thin or loose {noun} at {at} is no edge of the solid, and was passed over"),
                    "Check the part there, unless it is a thread or a mark.".into(),
                ),
                LeftOut => {
                    (format!("the solid has a hidden edge at {at} that is not drawn"), "Check the part there.".into())
                }
            };
            let length = rounded(all().map(|found| found.curve.length()).sum(), 1);
            let error = Error::new(format!("{cause}; {length} mm of line in all")).remedy(remedy);
            lists[usize::from(!kind.is_fault())].push(error.at(format!("the {} view", view.side.name())));
        }
    }
    lists
}

/// A view's lines, ready to be laid over another's.
struct Overlay<'a> {
    lines: &'a [Line],
    pieces: Pieces,
    size: f64,
    width: f64,
}

impl<'a> Overlay<'a> {
    fn new(view: &'a View, size: f64, tolerance: f64) -> Self {
        let pieces = Pieces::of(view.curves(), tolerance);
        Self { lines: &view.lines, pieces, size, width: (4.0 * tolerance).max(LINE_WIDTH * size) }
    }

    fn width_of(&self, piece: &MonotonePiece) -> f64 {
        if self.lines[piece.source].curve.is_free_form() { self.widest() } else { self.width }
    }

    fn widest(&self) -> f64 {
        self.width + 2.0 * FREE_FORM_SLACK * self.size
    }

    fn styles_near(&self, point: Point2, width: f64) -> Vec<Style> {
        let near = self.pieces.around([point, point], self.widest());
        let near = near.filter(|piece| piece.distance_to(point) <= width.max(self.width_of(piece)));
        near.map(|piece| self.lines[piece.source].style).collect()
    }

    /// `judge` is given the style of one of our lines, and all the styles that we and that the other have there.
    fn differences(
        &self,
        other: &Self,
        judge: impl Fn(Style, &[Style], &[Style]) -> Option<MismatchKind>,
    ) -> Vec<(Curve, MismatchKind)> {
        let mut found = Vec::new();
        for pieces in self.pieces.all.chunk_by(|a, b| a.source == b.source) {
            let (style, width) = (self.lines[pieces[0].source].style, self.width_of(&pieces[0]));
            let mut steps = Vec::new();
            for piece in pieces {
                let count = (piece.length() / (STEP * self.size)).ceil();
                let at = |step: f64| piece.at(step / count);
                steps.extend((0..count as usize).map(|step| step as f64).map(|step| {
                    let part = MonotonePiece { ends: [at(step), at(step + 1.0)], ..*piece };
                    let [here, there] = [self, other].map(|overlay| overlay.styles_near(at(step + 0.5), width));
                    (judge(style, &here, &there), part)
                }));
            }
            for run in steps.chunk_by(|a, b| a.0 == b.0) {
                let length: f64 = run.iter().map(|(_, part)| part.length()).sum();
                if let Some(kind) = run[0].0.filter(|_| length > STEP * self.size) {
                    let parts = run.iter().map(|(_, part)| *part).collect();
                    found.push((joined(&self.lines[pieces[0].source].curve, parts), kind));
                }
            }
        }
        found
    }
}

/// The stretch of `whole` that these parts of it cover.
fn joined(whole: &Curve, parts: Vec<MonotonePiece>) -> Curve {
    let run = MonotonePiece { ends: [parts[0].ends[0], parts[parts.len() - 1].ends[1]], ..parts[0] };
    if run.length() < parts[0].length() / 2.0 {
        whole.clone()
    } else if whole.is_free_form() {
        Curve::Spline { points: parts.iter().map(|part| part.ends[0]).chain([run.ends[1]]).collect(), closed: false }
    } else {
        run.curve()
    }
}
