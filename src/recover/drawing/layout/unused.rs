//! Naming what is on the sheet, may bear on the part, and was not used.

use super::Options;
use super::marks::{Linework, aside_by_name};
use super::pose::Pose;
use super::rect::{Rect, constant_axis};
use super::sizes::NotedSize;
use super::threads::CORE;
use crate::geometry::{Curve, Point2};
use crate::recover::drawing::sheet::{Sheet, Tally};
use crate::recover::drawing::{Style, View};
use crate::support::disjoint_sets::DisjointSets;
use crate::support::error::Facility;
use std::collections::{BTreeMap, HashMap};

/// A written size is a drawn one within this share.
pub const AGREE: f64 = 0.02;

/// The sizes that the views show, each kind in order.
pub struct DrawnSizes {
    radii: Vec<f64>,
    legs: Vec<f64>,
    /// The lengths of hidden lines, and of those in sections.
    depths: Vec<f64>,
    lengths: Vec<f64>,
}

impl DrawnSizes {
    pub fn of(views: &[View]) -> Self {
        let curves = || views.iter().flat_map(View::curves);
        let straight = || curves().filter(|curve| curve.is_line());
        let sides = |rect: Rect| [rect.size().x, rect.size().y];
        let slanted = straight().filter(|curve| constant_axis(curve).is_none());
        let extents = views.iter().flat_map(|view| sides(Rect::of(view.curves())));
        let inner = views
            .iter()
            .flat_map(|view| view.lines.iter().filter(|it| it.style == Style::Hidden || view.section.is_some()));
        let mut lists: [Vec<f64>; 4] = [
            curves().filter_map(Curve::radius).collect(),
            slanted.flat_map(|curve| sides(Rect::of([curve]))).collect(),
            inner.map(|line| line.curve.length()).collect(),
            straight().map(Curve::length).chain(extents).collect(),
        ];
        lists.iter_mut().for_each(|list| list.sort_by(f64::total_cmp));
        let [radii, legs, depths, lengths] = lists;
        Self { radii, legs, depths, lengths }
    }

    pub fn has(&self, size: NotedSize) -> bool {
        let between = |list: &[f64], least: f64, size: f64| {
            list.get(list.partition_point(|own| *own < least * size)).is_some_and(|own| *own <= (1.0 + AGREE) * size)
        };
        let among = |list: &[f64], size: f64| between(list, 1.0 - AGREE, size);
        match size {
            NotedSize::Diameter(diameter) => among(&self.radii, diameter / 2.0) || among(&self.lengths, diameter),
            NotedSize::Radius(radius) => among(&self.radii, radius),
            NotedSize::Thread(diameter) => between(&self.radii, CORE.start, diameter / 2.0),
            NotedSize::Chamfer(leg) => among(&self.legs, leg),
            NotedSize::Depth(depth) => among(&self.depths, depth),
            NotedSize::Length(length) => among(&self.lengths, length),
        }
    }
}

/// A closed outline of full lines inside a view may be the part's, though only its layer or its block set it aside.
pub fn name_outlines_set_aside(sheet: &Sheet, marks: &Linework, poses: &[Pose], options: &Options, tally: &mut Tally) {
    let mut by_name: BTreeMap<String, Vec<&Curve>> = BTreeMap::new();
    for run in sheet.strokes.chunk_by(|a, b| a.pen == b.pen) {
        let Some(name) = aside_by_name(&run[0].pen, options) else { continue };
        let is_in_view =
            |curve: &&Curve| poses.iter().any(|pose| pose.figure.rect.grown(marks.reach).covers(&Rect::of([*curve])));
        by_name.entry(name).or_default().extend(run.iter().map(|stroke| &stroke.curve).filter(is_in_view));
    }
    for (name, _) in by_name.iter().filter(|(_, curves)| has_outline(curves, marks.reach)) {
        let cause = "names made closed outlines inside a view count as annotation, or as lines that need be no edges";
        let remedy = Facility::EdgeLayers.remedy("If they are edges, name their layer as visible or hidden.");
        tally.name(cause, name, remedy);
    }
}

/// Whether some of the curves close a loop that is more than an arrowhead.
fn has_outline(curves: &[&Curve], reach: f64) -> bool {
    let mut corners = HashMap::new();
    let mut corner = |point: Point2| {
        let fresh = corners.len();
        *corners.entry(point.map(|coordinate| (coordinate / reach).round() as i64)).or_insert(fresh)
    };
    let mut joined = DisjointSets::new(2 * curves.len());
    curves.iter().filter(|curve| curve.length() > 4.0 * reach).any(|curve| {
        let Some([start, end]) = curve.ends().map(|ends| ends.map(&mut corner)) else { return true };
        let closes = joined.root(start) == joined.root(end);
        joined.join(start, end);
        closes && (joined.size_of(start) > 3 || !curve.is_line())
    })
}
