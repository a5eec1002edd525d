//! The desk and the view, as the ranking of readings asks about them.

#[cfg(test)]
mod tests;

use super::actions::{has_axis, joins_sketch};
use super::datum::axes;
use super::desk::{Canvas, Desk, Work};
use super::mark::Mark;
use crate::display::Mesh;
use crate::geometry::{Point2, Vector2, line_crossing, unit_at};
use crate::history::PlacedSketch;
use crate::ink::View;
use crate::ink::recognize::{CHECK_REACH, Context, Phase, Reading, Rise, Target};
use crate::rebuild::Builder;
use crate::sketch::{Role, Sketch};
use std::cell::{OnceCell, RefCell};
use std::f64::consts::TAU;
use std::sync::Arc;

/// A point is in a profile if so many rays from it all meet a curve. That is quicker than finding the regions, and
/// it forgives a gap, so that an arrow there is still an arrow and the gap is pointed out.
const RAYS: u8 = 8;

/// It works out only what it is asked.
pub struct DeskContext<'a> {
    desk: &'a Desk,
    view: View,
    builder: RefCell<&'a mut Builder>,
    mesh: OnceCell<Option<Arc<Mesh>>>,
}

impl<'a> DeskContext<'a> {
    pub fn new(desk: &'a Desk, builder: &'a mut Builder, view: View) -> Self {
        Self { desk, view, builder: builder.into(), mesh: OnceCell::new() }
    }

    fn mesh(&self) -> Option<&Mesh> {
        let mesh = || Some(Work::on(self.desk, &mut self.builder.borrow_mut(), self.view).part().ok()??.1);
        self.mesh.get_or_init(mesh).as_deref()
    }

    /// The open sketch, if a new feature could use it.
    fn waiting_sketch(&self) -> Option<&PlacedSketch> {
        let is_unused = self.desk.sketch_name().is_some_and(|name| !self.desk.is_used(name));
        self.desk.sketch().filter(|_| is_unused || self.desk.regions.is_some())
    }
}

impl Context for DeskContext<'_> {
    fn phase(&self) -> Phase {
        match self.desk.canvas {
            Canvas::Anywhere if self.mesh().is_some() => Phase::Modelling,
            Canvas::Anywhere => Phase::Blank,
            Canvas::Chosen(..) | Canvas::Sketch(_) | Canvas::Reopened(_) => Phase::Sketching,
        }
    }

    fn rise_at(&self, pixel: Point2) -> Option<Rise> {
        if self.desk.sketch().is_none() {
            let mesh = self.mesh()?;
            return Some(Rise::of(&mesh.faces[mesh.face_at(&self.view, pixel)?.0].plane?, &self.view));
        }
        let placed = self.waiting_sketch()?;
        let foot = self.view.to_sketch(pixel, &placed.frame)?;
        let mut rays = (0..RAYS).map(|ray| unit_at(0.3 + TAU * f64::from(ray) / f64::from(RAYS)));
        rays.all(|way| meets_profile(&placed.sketch, foot, way)).then(|| Rise::of(&placed.frame, &self.view))
    }

    fn target_at(&self, pixel: Point2) -> Target {
        match (self.desk.canvas == Canvas::Anywhere).then(|| self.mesh()).flatten() {
            Some(mesh) if mesh.edge_near(&self.view, pixel, CHECK_REACH).is_some() => Target::Edge,
            Some(mesh) if mesh.face_at(&self.view, pixel).is_some() => Target::Face,
            _ => Target::Nothing,
        }
    }

    fn is_joined(&self, stroke: &[Point2]) -> bool {
        joins_sketch(stroke, self.desk, &self.view)
    }

    fn has_axis(&self, shaft: &[Point2]) -> bool {
        self.waiting_sketch().is_some_and(|placed| {
            let mark = Mark::of(shaft, &Reading::CurvedArrow { shaft: shaft.to_vec() });
            let regions = placed.sketch.regions().unwrap_or_default();
            has_axis(&mark, placed, &regions, &axes(self.desk), &self.view, false)
        })
    }
}

/// Whether the ray from `foot` does.
fn meets_profile(sketch: &Sketch, foot: Point2, way: Vector2) -> bool {
    let may_meet = |[low, high]: [Point2; 2]| {
        let (middle, half) = (low.lerp(&high, 0.5) - foot, (high - low) / 2.0);
        way.perp(&middle).abs() <= half.dot(&way.yx().abs()) && -way.dot(&middle) <= half.dot(&way.abs())
    };
    let meets = |side: &[Point2]| {
        line_crossing([foot, foot + way], [side[0], side[1]]).is_some_and(|(a, b)| a > 0.0 && (0.0..=1.0).contains(&b))
    };
    sketch.elements_where(may_meet).any(|(_, it)| it.role == Role::Profile && it.curve.polyline().windows(2).any(meets))
}
