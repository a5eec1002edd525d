//! A solid's views, with hidden lines.
//!
//! Edges and silhouettes are projected exactly, and cut wherever they meet. Each stretch is then either wholly in
//! sight or wholly hidden (Appel 1967), and one point of it tells which. OpenCASCADE's own hidden-line removal compares
//! every edge with every face, which a plate with hundreds of holes cannot afford.

mod boxes;
mod centres;
mod contour;
mod image;
mod occluders;
mod overlap;
mod section;
mod space_curve;
mod splitter;
#[cfg(test)]
mod tests;

pub use centres::{axes_of, centre_lines};

use super::{Line, Section, Side, Style, View};
use crate::geometry::{CHORD_ERROR, Frame, Point3, SAME_POINT, Vector3, diagonal};
use crate::kernel::{Brep, Fineness, Surface, Triangles};
use crate::support::error::Result;
use space_curve::EdgeClass;
use std::cell::OnceCell;

/// From one hatch line to the next, as a share of the part's size.
const HATCH: f64 = 0.015;
/// Three degrees.
const SLIGHT: f64 = 0.052;

/// `section` is the height of a cutting plane over the side's frame. Tangent edges are faint, in sight or not, and so
/// are those with so slight a crease that a drawing may take them for tangent.
pub fn view_of(brep: &Brep, side: Side, section: Option<f64>) -> Result<View> {
    projected(brep, side, section, Some(Style::Faint))
}

/// As it would be drawn: without the tangent edges that are out of sight, and a section without hidden lines.
pub fn drawn_view_of(brep: &Brep, side: Side, section: Option<f64>) -> Result<View> {
    let mut view = projected(brep, side, section, None)?;
    view.lines.retain(|line| section.is_none() || line.style != Style::Hidden);
    Ok(view)
}

fn projected(brep: &Brep, side: Side, section: Option<f64>, hidden_tangents: Option<Style>) -> Result<View> {
    let Some(height) = section else { return Ok(View::new(side, lines_of(brep, side, hidden_tangents)?)) };
    let (left, areas) = section::cut_open(brep, side.frame().raised(height))?;
    let hatched = areas.iter().filter_map(|area| section::point_inside(area)).collect();
    let hatching = section::hatching(&areas.concat(), HATCH * diagonal(brep.bounds()?));
    Ok(View { section: Some(Section { height, hatched }), hatching, ..projected(&left, side, None, hidden_tangents)? })
}

fn lines_of(brep: &Brep, side: Side, hidden_tangents: Option<Style>) -> Result<Vec<Line>> {
    let scene =
        ViewedSolid { slightest_crease: hidden_tangents.map(|_| SLIGHT), ..ViewedSolid::new(brep, side.frame())? };
    let sources = space_curve::space_curves_of(&scene)?;
    let occluders = occluders::Occluders::new(&scene, &sources)?;
    let images: Vec<_> =
        sources.iter().filter(|source| source.class != EdgeClass::Seam).flat_map(image::images_of).collect();
    let splitter = splitter::Splitter::new(&images, scene.precision);
    let mut lines = Vec::new();
    for (index, image) in images.iter().enumerate() {
        let mut stretches: Vec<(f64, f64, bool)> = Vec::new();
        for ends in splitter.cuts_of(index, image).windows(2) {
            let is_hidden_near = |share: f64| {
                let [from, to] = [share - 0.05, share + 0.05].map(|share| ends[0] + (ends[1] - ends[0]) * share);
                let (point, across) = image.point_within(from, to);
                occluders.hides(point, across)
            };
            // Two votes of three, as any one point may lie just where an outline touches the image.
            let [first, second] = [is_hidden_near(0.31)?, is_hidden_near(0.73)?];
            let is_hidden = if first == second { first } else { is_hidden_near(0.47)? };
            match stretches.last_mut() {
                Some(last) if last.2 == is_hidden => last.1 = ends[1],
                _ => stretches.push((ends[0], ends[1], is_hidden)),
            }
        }
        for (from, to, is_hidden) in stretches {
            let style = match (image.source.class, is_hidden) {
                (EdgeClass::Tangent, true) => hidden_tangents,
                (EdgeClass::Tangent, false) => Some(Style::Faint),
                (_, true) => Some(Style::Hidden),
                (_, false) => Some(Style::Visible),
            };
            let Some(style) = style else { continue };
            lines.extend(image.part(from, to).into_iter().map(|curve| Line { curve, style }));
        }
    }
    Ok(overlap::merged(lines, scene.precision))
}

/// A B-rep, and the side that it is seen from.
struct ViewedSolid<'a> {
    brep: &'a Brep,
    frame: Frame,
    surfaces: Vec<Surface>,
    size: f64,
    precision: f64,
    /// In radians, where it is more than the kernel's own.
    slightest_crease: Option<f64>,
    /// Takes our triangles, so that the B-rep keeps those of the screen.
    copy: OnceCell<Result<Brep>>,
}

impl<'a> ViewedSolid<'a> {
    fn new(brep: &'a Brep, frame: Frame) -> Result<Self> {
        let surfaces = (0..brep.face_count()).map(|face| brep.surface(face)).collect::<Result<_>>()?;
        let size = diagonal(brep.bounds()?);
        let precision = (size * CHORD_ERROR).max(SAME_POINT);
        Ok(Self { brep, frame, surfaces, size, precision, slightest_crease: None, copy: OnceCell::new() })
    }

    /// Farther than any chord strays.
    fn margin(&self) -> f64 {
        2.0 * self.precision
    }

    fn turned(&self, vector: Vector3) -> Vector3 {
        Vector3::new(vector.dot(&self.frame.u), vector.dot(&self.frame.v), vector.dot(&self.frame.normal()))
    }

    fn local(&self, point: Point3) -> Point3 {
        self.turned(point.coords).into()
    }

    /// In the view's coordinates, and coarser for a face that is a small part of the whole.
    fn triangles(&self, face: usize) -> Result<Triangles> {
        let angle = (0.1 * (self.size / diagonal(self.brep.face_bounds(face)?)).sqrt()).min(0.4);
        let copy = self.copy.get_or_init(|| self.brep.copy()).as_ref().map_err(Clone::clone)?;
        let mut mesh = copy.triangulate_only(&[face], Fineness { angle, deflection: angle * angle / 8.0 })?.remove(0);
        mesh.positions.iter_mut().for_each(|position| *position = self.local(*position));
        mesh.normals.iter_mut().for_each(|normal| *normal = self.turned(*normal));
        Ok(mesh)
    }
}
