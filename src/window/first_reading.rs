//! What a stroke looks like until the worker has read it. The window has the recogniser but not the session, so it
//! shows a clean shape only where nothing says that the stroke is a gesture or a number.

use super::state::{CleanShape, FirstReading, State, WaitingInk, is_in_region};
use crate::display::Snapshot;
use crate::geometry::{Curve, Point2};
use crate::ink::recognize::{CHECK_REACH, Context, Member, Phase, Rise, Target, fit_drawn, is_geometry, read_arrow};
use crate::ink::{Stroke, View};

/// A stroke that ends within this many pixels of a loose end probably joins it.
const JOINING_REACH: f64 = 14.0;

pub fn first_reading(state: &State, ink: &WaitingInk, stroke: &Stroke) -> FirstReading {
    let context = ShownContext::new(state, ink);
    let members = Vec::from_iter(ink.run.iter().cloned().chain([stroke.points()]).map(Member::new));
    let run = Vec::from_iter(&members);
    if let Some(first) = (0..ink.run.len()).find(|first| read_arrow(&run[*first..], &context).is_some()) {
        return FirstReading::Ink { joins: ink.run.len() - first };
    }
    // Gestures and commands that are still waiting may change what is there to act on.
    let is_stale = state.link.edits_before(ink.event) > context.drawn.len();
    let is_drawing = is_geometry(stroke, &context) && (!is_stale || is_geometry(stroke, &Phase::Unknown));
    let is_written = || state.writing.numbers.iter().any(|it| it.strokes.contains(stroke) && it.is_likely());
    let shape = || {
        let frame =
            context.drawn.last().map_or_else(|| state.frame_at(&ink.view, stroke.samples()[0].at), |it| it.frame);
        let points: Option<Vec<Point2>> = stroke.points().iter().map(|at| ink.view.to_sketch(*at, &frame)).collect();
        let figure = fit_drawn(&points?, ink.view.pixel_on(&frame)).into_iter().next()?;
        Some(CleanShape { frame, figure })
    };
    (is_drawing && !is_written()).then(shape).flatten().map_or(FirstReading::Ink { joins: 0 }, FirstReading::Shape)
}

/// The part as it is shown, with the shapes that have been drawn on it since.
struct ShownContext<'a> {
    snapshot: &'a Snapshot,
    view: View,
    drawn: Vec<&'a CleanShape>,
    /// In pixels.
    loose_ends: Vec<Point2>,
}

impl<'a> ShownContext<'a> {
    fn new(State { snapshot, inking, .. }: &'a State, &WaitingInk { view, event, .. }: &WaitingInk) -> Self {
        let drawn = inking.shapes_just_before(event);
        let own = snapshot.open_sketch().map(|placed| (placed.frame, placed.sketch.chains().open_ends));
        let open = drawn.iter().filter(|shape| !shape.figure.closed);
        let newer = open.map(|it| (it.frame, it.figure.curves.iter().filter_map(Curve::ends).flatten().collect()));
        let mut loose_ends = Vec::new();
        for (frame, ends) in own.into_iter().chain(newer) {
            loose_ends.extend(ends.into_iter().map(|end| view.to_screen(frame.to_model(end))));
        }
        Self { snapshot, view, drawn, loose_ends }
    }
}

impl Context for ShownContext<'_> {
    fn phase(&self) -> Phase {
        match self.snapshot.mesh {
            _ if self.snapshot.frame.is_some() || !self.drawn.is_empty() => Phase::Sketching,
            Some(_) => Phase::Modelling,
            None => Phase::Blank,
        }
    }

    fn rise_at(&self, pixel: Point2) -> Option<Rise> {
        let sketched = self.snapshot.open_sketch().map(|placed| placed.frame).or(self.drawn.last().map(|it| it.frame));
        let Some(frame) = sketched else {
            let mesh = self.snapshot.mesh.as_ref()?;
            return Some(Rise::of(&mesh.faces[mesh.face_at(&self.view, pixel)?.0].plane?, &self.view));
        };
        let foot = self.view.to_sketch(pixel, &frame)?;
        // Shapes that wait may close one outline between them, in any order.
        let drawn = self.drawn.iter().flat_map(|shape| &shape.figure.curves).flat_map(Curve::polyline);
        let is_enclosed = is_in_region(self.snapshot, foot, false) || is_surrounded(foot, drawn);
        is_enclosed.then(|| Rise::of(&frame, &self.view))
    }

    fn target_at(&self, pixel: Point2) -> Target {
        match self.snapshot.mesh.as_ref().filter(|_| self.phase() == Phase::Modelling) {
            Some(mesh) if mesh.edge_near(&self.view, pixel, CHECK_REACH).is_some() => Target::Edge,
            Some(mesh) if mesh.face_at(&self.view, pixel).is_some() => Target::Face,
            _ => Target::Nothing,
        }
    }

    fn is_joined(&self, stroke: &[Point2]) -> bool {
        let is_near = |own: &Point2| self.loose_ends.iter().any(|end| (end - own).norm() < JOINING_REACH);
        stroke.first().into_iter().chain(stroke.last()).any(is_near)
    }

    /// Any side of a profile may be its axis, and in doubt the stroke stays ink.
    fn has_axis(&self, _: &[Point2]) -> bool {
        !self.snapshot.regions.is_empty() || self.drawn.iter().any(|shape| shape.figure.closed)
    }
}

/// Whether some of the points lie in each of the four quarters round it.
fn is_surrounded(middle: Point2, points: impl Iterator<Item = Point2>) -> bool {
    let mut quarters = [false; 4];
    points.for_each(|it| quarters[usize::from(it.x > middle.x) + 2 * usize::from(it.y > middle.y)] = true);
    quarters == [true; 4]
}
