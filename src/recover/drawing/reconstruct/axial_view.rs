//! A view as the search uses it: seen along a model axis, in the coordinates of that axis's base plane.

use super::piece::Pieces;
use crate::geometry::{Curve, Frame, Point2, Point3};
use crate::history::BasePlane;
use crate::recover::drawing::{Line, Style, View};

pub struct AxialView {
    pub axis: usize,
    /// 1 where the eye is on the positive side, else -1.
    pub towards_eye: f64,
    pub lines: Vec<Line>,
    /// Each one's source is a place in `lines`.
    pub pieces: Pieces,
    /// Whether it shows hidden edges. A view with no hidden line at all may have left them out.
    pub shows_hidden: bool,
    /// Where a section's plane crosses the axis.
    pub cut: Option<f64>,
}

/// The base plane square to an axis. Its x and y are the next two axes in turn.
pub fn plane_across(axis: usize) -> Frame {
    [BasePlane::Yz, BasePlane::Zx, BasePlane::Xy][axis].frame()
}

/// The model axes that are the x and y of the plane across `axis`.
pub fn axes_across(axis: usize) -> [usize; 2] {
    [(axis + 1) % 3, (axis + 2) % 3]
}

/// Which coordinate, in the plane across `axis`, is the model's axis `other`.
pub fn coordinate_of(other: usize, axis: usize) -> usize {
    (other + 2 - axis) % 3
}

pub fn flattened(point: Point3, axis: usize) -> Point2 {
    axes_across(axis).map(|other| point[other]).into()
}

pub fn lifted(point: Point2, axis: usize, height: f64) -> Point3 {
    plane_across(axis).raised(height).to_model(point)
}

impl AxialView {
    pub fn new(view: &View, tolerance: f64) -> Self {
        let frame = view.side.frame();
        let axis = frame.normal().iamax();
        let towards_eye = frame.normal()[axis];
        let turned = |line: &Line| Line {
            curve: line.curve.mapped(|point| flattened(frame.to_model(point), axis)),
            style: line.style,
        };
        let lines: Vec<Line> = view.lines.iter().map(turned).collect();
        Self {
            axis,
            towards_eye,
            pieces: Pieces::of(lines.iter().map(|line| &line.curve), tolerance),
            shows_hidden: view.section.is_none() && lines.iter().any(|line| line.style == Style::Hidden),
            cut: view.section.as_ref().map(|section| section.height * towards_eye),
            lines,
        }
    }

    pub fn add(&mut self, lines: Vec<Line>, tolerance: f64) {
        if !lines.is_empty() {
            self.lines.extend(lines);
            self.pieces = Pieces::of(self.lines.iter().map(|line| &line.curve), tolerance);
        }
    }

    /// The lines that must be edges or outlines.
    pub fn firm_curves(&self) -> impl Iterator<Item = &Curve> {
        self.lines.iter().filter(|line| line.style != Style::Faint).map(|line| &line.curve)
    }
}
