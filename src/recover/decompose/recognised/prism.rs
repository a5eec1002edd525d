//! An extrusion as a box, seen along the way that a cutter would come.

use super::surviving::{FeatureFaces, SurvivingFace};
use super::{Recognised, word_for};
use crate::geometry::{
    BoxTree, Curve, Point3, SAME_DIRECTION, SAME_POINT, Vector2, Vector3, bounds, least, left_of, range,
};
use crate::history::{Effect, Extent, Extrude, Origin, PlacedSketch, PlaneRef};
use crate::recover::decompose::Machining;
use crate::sketch::{Region, polygon_of};
use nalgebra::Matrix3;
use std::collections::HashMap;

/// One for each region of the sketch.
pub fn of_extrude(
    extrude: &Extrude,
    placed: &PlacedSketch,
    surviving: &FeatureFaces,
    blank: &Recognised,
) -> Vec<Recognised> {
    let regions = placed.sketch.regions_for(&extrude.regions, false).unwrap_or_default();
    let mut owners = HashMap::<_, Vec<_>>::new();
    for (place, region) in regions.iter().enumerate() {
        for side in region.loops().flatten() {
            owners.entry(&placed.sketch.elements[side.element].name).or_default().push((place, &side.curve));
        }
    }
    let boxes = BoxTree::new(regions.iter().map(|region| bounds(polygon_of(&region.outline))));
    let mut faces = vec![Vec::new(); regions.len()];
    for face in &surviving.faces {
        let places: Vec<usize> = match &face.origin {
            Origin::Side { curve, .. } => {
                // A trimmed curve may bound several regions.
                let gap =
                    |side: &Curve| face.points.iter().map(|it| side.distance_to(placed.frame.to_local(*it))).sum();
                let sides = owners.get(&curve.element).map_or(&[][..], Vec::as_slice);
                let side = if let [only] = sides { Some(only) } else { least(sides, |it| gap(it.1)) };
                Vec::from_iter(side.map(|(place, _)| *place))
            }
            _ if regions.len() == 1 => vec![0],
            _ => boxes.meeting(bounds(face.points.iter().map(|point| placed.frame.to_local(*point)))).collect(),
        };
        places.into_iter().for_each(|place| faces[place].push(face));
    }
    let of_region = |(region, faces)| Prism::new(extrude, placed, region, faces)?.described(blank.kind?, blank);
    regions.iter().zip(faces).filter_map(of_region).collect()
}

struct Prism<'a> {
    outline: Vec<&'a Curve>,
    has_islands: bool,
    faces: Vec<&'a SurvivingFace>,
    /// The third is the way that it was drawn out.
    axes: [Vector3; 3],
    /// Along each of those.
    ranges: [[f64; 2]; 3],
}

impl<'a> Prism<'a> {
    /// Nothing if the part has none of its faces.
    fn new(
        extrude: &Extrude,
        placed: &PlacedSketch,
        region: &'a Region,
        faces: Vec<&'a SurvivingFace>,
    ) -> Option<Self> {
        let (frame, outline) = (placed.frame, Vec::from_iter(region.outline.iter().map(|side| &side.curve)));
        let ways = || outline.iter().filter(|curve| curve.is_line()).map(|line| line.tangent(0.0));
        let is_level = ways().any(|way| way.amin() < SAME_DIRECTION);
        let way = ways().next().filter(|_| !is_level).unwrap_or_else(Vector2::x);
        let normal = frame.normal() * if extrude.reversed { -1.0 } else { 1.0 };
        let axes = [frame.direction(way), frame.direction(left_of(way)), normal];

        let farthest = |curve: &&Curve| {
            let tips = curve.centre().map(|centre| [way, -way, left_of(way), -left_of(way)].map(|to| centre + to));
            Vec::from_iter(tips.into_iter().flatten().map(|tip| curve.at(curve.nearest(tip))))
        };
        let drawn = outline.iter().flat_map(|curve| curve.polyline()).chain(outline.iter().flat_map(farthest));
        let drawn: Vec<Point3> = drawn.map(|point| frame.to_model(point)).collect();
        let mut ranges = axes.map(|axis| range_along(&drawn, axis));
        let reach =
            |extent: &Extent| if extent.is_through_all() { f64::INFINITY } else { extent.depth.number.max(0.0) };
        ranges[2] = [ranges[2][0] - reach(&extrude.second), ranges[2][0] + reach(&extrude.first)];

        let left: Vec<Point3> = faces.iter().flat_map(|face| face.points.iter().copied()).collect();
        // A rim that was rounded later does not make a pocket shallower.
        let start =
            Some(ranges[2][0]).filter(|_| matches!(placed.support, PlaneRef::Face(_)) && extrude.second.is_nothing());
        let walls = faces.iter().filter(|face| matches!(face.origin, Origin::Side { .. })).count();
        let is_closed = walls >= outline.len();
        for axis in 0..3 {
            let is_open = extrude.effect == Effect::Cut && (axis == 2 || !is_closed);
            if is_open || ranges[axis].iter().any(|end| end.is_infinite()) {
                let [low, high] = range_along(&left, axes[axis]);
                ranges[axis] = [ranges[axis][0].max(low), ranges[axis][1].min(high)];
            }
        }
        ranges[2][0] = start.filter(|_| is_closed).unwrap_or(ranges[2][0]);
        let is_shown = ranges.iter().all(|[low, high]| high - low > -SAME_POINT);
        is_shown.then_some(Self { outline, has_islands: !region.holes.is_empty(), faces, axes, ranges })
    }

    fn size(&self, axis: usize) -> f64 {
        self.ranges[axis][1] - self.ranges[axis][0]
    }

    fn looks(&self, way: Vector3) -> bool {
        self.faces.iter().filter_map(|face| face.normal).any(|normal| (normal - way).norm() < SAME_DIRECTION)
    }

    /// One of its axes, and a sense. A pocket may have been sketched from its side, and a slot from its end.
    fn approach(&self, kind: Machining) -> (usize, f64) {
        let ways = [2, 0, 1].into_iter().flat_map(|axis| [(axis, 1.0), (axis, -1.0)]);
        let way = |(axis, sense): &(usize, f64)| self.axes[*axis] * *sense;
        let is_clear = |it: &(usize, f64)| !self.looks(way(it));
        let downward = |a: &(usize, f64), b: &(usize, f64)| {
            (way(a).z + 1e-3 * way(a).sum()).total_cmp(&(way(b).z + 1e-3 * way(b).sum()))
        };
        let found = match kind {
            Machining::Block => ways.max_by(downward),
            Machining::ClosedThroughPocket => ways.filter(is_clear).find(|it| !self.looks(-way(it))),
            Machining::ClosedBlindPocket | Machining::OpenPocket | Machining::Slot | Machining::Step => {
                let floored: Vec<(usize, f64)> = ways.filter(is_clear).filter(|it| self.looks(-way(it))).collect();
                let shallower =
                    |a: &(usize, f64), b: &(usize, f64)| self.size(a.0).total_cmp(&self.size(b.0)).then(downward(a, b));
                floored.iter().copied().find(|it| *it == (2, 1.0)).or(floored.into_iter().min_by(shallower))
            }
            _ => None,
        };
        found.unwrap_or((2, 1.0))
    }

    fn described(&self, kind: Machining, blank: &Recognised) -> Option<Recognised> {
        let (deep, sense) = self.approach(kind);
        let direction = self.axes[deep] * sense;
        let mut middle = Vector3::from(self.ranges.map(|[low, high]| low.midpoint(high)));
        middle[deep] -= sense * self.size(deep) / 2.0;
        let mut across = [(deep + 1) % 3, (deep + 2) % 3];
        across.sort_by_key(|axis| self.axes[*axis].iamax());
        let is_round = matches!(self.outline[..], [Curve::Circle { .. }]);
        let (along, mut sizes) = match self.outline[0].radius().filter(|_| is_round && deep == 2) {
            Some(radius) => (None, vec![("radius", radius)]),
            None => {
                let along = self.axes[across[0]];
                let sizes = vec![("length", self.size(across[0])), ("width", self.size(across[1]))];
                (Some(along * along[along.iamax()].signum()), sizes)
            }
        };
        sizes.push((if kind == Machining::Block { "height" } else { "depth" }, self.size(deep)));
        let is_through = !self.looks(-direction)
            && !matches!(kind, Machining::Block | Machining::Pad | Machining::Boss | Machining::Wedge);
        // Of the circles of one sketch, and of their copies, some may go through and others not.
        let kind = match kind {
            Machining::ThroughHole | Machining::BlindHole => {
                [Machining::BlindHole, Machining::ThroughHole][usize::from(is_through)]
            }
            other => other,
        };
        let is_square = |normal: Vector3| self.axes.iter().any(|axis| axis.cross(&normal).norm() < SAME_DIRECTION);
        let is_box = self.faces.iter().all(|face| face.normal.is_some_and(is_square)) && self.outline.len() == 4;
        Some(Recognised {
            kind: Some(kind),
            word: word_for(kind),
            position: (Matrix3::from_columns(&self.axes) * middle).into(),
            direction,
            along,
            sizes,
            is_through,
            is_exact: !self.has_islands && (is_round || is_box || kind == Machining::ArcPocket),
            ..blank.clone()
        })
    }
}

fn range_along(points: &[Point3], axis: Vector3) -> [f64; 2] {
    range(points.iter().map(|point| point.coords.dot(&axis)))
}
