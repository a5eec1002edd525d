//! Holes and blind pockets, and in a large part through pockets and bosses too, found each from its own faces alone.
//!
//! They are the last tools of the history. Taking them first keeps the search for the rest small.

use super::carrier::carries;
use super::face_groups::{
    CoaxialFaces, FaceGroups, FlatFace, OVERRUN, ParallelWalls, heights_of, is_level, is_upright,
};
use super::space::{Chart, Footprint};
use super::witnesses::TETRAHEDRON;
use crate::geometry::{
    BoxTree, Curve, Frame, Point2, Point3, SAME_POINT, Vector3, bounds, is_inside, left_of, range, widened,
};
use crate::recover::decompose::{PartShape, Tool};
use crate::sketch::{Sketch, curves_of, polygon_of};
use crate::support::disjoint_sets::DisjointSets;
use crate::support::effort::{Effort, StepPrice};
use crate::support::random::Random;

/// A hole's wall stands in at least so many of twelve directions. A slot's end or a fillet has six at most.
const ROUND_ENOUGH: usize = 9;
/// The points tried on each side of an outline.
const SAMPLES: usize = 24;
/// More walls than this in a chain are the pieces of a large face, and no pocket.
const MOST_WALLS: usize = 300;

/// A tool of one loop.
struct IsolatedTool {
    chart: Chart,
    adds: bool,
    outline: Vec<Curve>,
    bounds: [Point2; 2],
    span: [f64; 2],
}

/// The tools found, in the order of the history.
pub struct Isolated {
    all: Vec<IsolatedTool>,
    tree: BoxTree<3>,
}

impl IsolatedTool {
    /// A cut.
    fn new(chart: Chart, outline: Vec<Curve>, span: [f64; 2]) -> Option<Self> {
        let [region] = &Sketch::of(&outline).regions().ok()?[..] else { return None };
        let (outline, bounds) = (curves_of(&region.outline), bounds(polygon_of(&region.outline)));
        region.holes.is_empty().then_some(Self { chart, adds: false, outline, bounds, span })
    }

    fn holds(&self, point: Point3) -> bool {
        StepPrice::TOOL_TEST.count(self.outline.len());
        let (flat, height) = self.chart.read(point);
        (self.span[0]..=self.span[1]).contains(&height) && is_inside(&self.outline, flat)
    }

    fn bounds(&self) -> [Point3; 2] {
        let [low, high] = self.bounds;
        let corners = [low, high, Point2::new(low.x, high.y), Point2::new(high.x, low.y)];
        let heights = if self.chart.turns { vec![0.0, 90.0, 180.0, 270.0] } else { self.span.to_vec() };
        let points = heights.iter().flat_map(|height| corners.map(|corner| self.chart.point(corner, *height)));
        widened(bounds(points), if self.chart.turns { 0.3 * high.x } else { 0.01 * (high - low).norm() })
    }

    /// Points on both sides of its walls, and scattered through its box.
    fn samples(&self, clearance: f64, random: &mut Random) -> Vec<Point3> {
        let [low, high] = self.bounds;
        let mut points = Vec::new();
        for curve in self.outline.iter().flat_map(|curve| [curve; SAMPLES]) {
            let (along, height) = (random.share(), self.span[0] + (self.span[1] - self.span[0]) * random.near_an_end());
            let [left, right] = curve.astride(along, clearance);
            let within = low + (high - low).map(|side| side * random.share());
            points.extend([left, right, within].map(|flat| self.chart.point(flat, height)));
        }
        points
    }
}

impl Isolated {
    /// Those of a shape's last tools that can be told from their own faces, whatever the rest of it is like.
    pub fn find(shape: &PartShape, effort: &Effort) -> Self {
        Self::take_from(&mut FaceGroups::of(shape), shape, true, effort)
    }

    /// Takes the tools' faces out of `groups`. Through pockets and bosses are taken only `with_every_loop`.
    pub(super) fn take_from(
        groups: &mut FaceGroups,
        shape: &PartShape,
        with_every_loop: bool,
        effort: &Effort,
    ) -> Self {
        // The bore of a turned shape with no flat face is no hole, but a part of its one outline.
        if groups.axes.len() == 1 && !shape.turned.is_empty() && groups.flats().is_empty() {
            return Self::of(Vec::new());
        }
        let witnesses = BoxTree::new(shape.witnesses.iter().map(|point| [*point; 2]));
        let mut finder =
            IsolatedFinder { shape, groups, flats: groups.flats(), witnesses, found: Self::of(Vec::new()) };
        let holes = groups.axes.iter().take_while(|_| !effort.is_spent()).flat_map(|axis| finder.holes(axis));
        finder.found = Self::of(holes.collect());
        let mut loops: Vec<IsolatedTool> = groups.directions.iter().flat_map(loops).collect();
        loops.retain(|isolated| finder.is_needed(isolated) && (with_every_loop || finder.has_one_floor(isolated)));
        // A boss in a pocket must be out of the way before the pocket is clear.
        while !effort.is_spent() {
            let fits = |isolated: &mut IsolatedTool| {
                if with_every_loop { finder.gives_effect(isolated) } else { finder.fits(isolated) }
            };
            let mut taken: Vec<IsolatedTool> = loops.extract_if(.., fits).collect();
            taken.sort_by_key(|isolated| !isolated.adds);
            if taken.is_empty() {
                break;
            }
            finder.found = Self::of(taken.into_iter().chain(std::mem::take(&mut finder.found.all)).collect());
        }
        let found = finder.found;
        found.remove_faces_from(groups);
        found
    }

    fn of(all: Vec<IsolatedTool>) -> Self {
        Self { tree: BoxTree::new(all.iter().map(IsolatedTool::bounds)), all }
    }

    pub fn cover(&self, point: Point3) -> bool {
        self.tree.near(point, 0.0).any(|isolated| self.all[isolated].holds(point))
    }

    /// Its place among the tools.
    pub fn last_to_hold(&self, point: Point3) -> Option<usize> {
        self.tree.near(point, 0.0).filter(|isolated| self.all[*isolated].holds(point)).max()
    }

    pub fn tools(&self) -> Vec<Tool> {
        self.all.iter().map(|tool| tool.chart.tool(tool.adds, tool.outline.clone(), tool.span)).collect()
    }

    /// Removes the faces that lie wholly on the tools.
    fn remove_faces_from(&self, groups: &mut FaceGroups) {
        let clearance = groups.clearance;
        let is_on = |chart: &Chart, curve: &Curve, [low, high]: [f64; 2]| {
            let shares = [[0.02, 0.5], [0.5, 0.02], [0.98, 0.5], [0.5, 0.98], [0.3, 0.3], [0.7, 0.7]];
            let points = shares.map(|[along, up]| chart.point(curve.at(along), low + (high - low) * up));
            points.iter().all(|point| TETRAHEDRON.iter().any(|step| self.cover(point + step * clearance)))
        };
        for ParallelWalls { chart, footprints } in &mut groups.directions {
            footprints.retain(|footprint| !is_on(chart, &footprint.curve, footprint.span));
        }
        for CoaxialFaces { chart, curves, .. } in &mut groups.axes {
            curves.retain(|curve| !is_on(chart, curve, [0.0, 360.0]));
        }
    }
}

struct IsolatedFinder<'a> {
    shape: &'a PartShape<'a>,
    groups: &'a FaceGroups,
    flats: Vec<FlatFace>,
    witnesses: BoxTree<3>,
    found: Isolated,
}

impl IsolatedFinder<'_> {
    /// Whether all that the tool holds, and no later tool, is what it would leave there.
    fn fits(&self, isolated: &IsolatedTool) -> bool {
        let mut points = isolated.samples(self.groups.clearance, &mut Random::default());
        points.extend(self.witnesses.meeting(isolated.bounds()).map(|witness| self.shape.witnesses[witness]));
        let is_wrong = |point: Point3| {
            isolated.holds(point) && (self.shape.contains)(point) != isolated.adds && !self.found.cover(point)
        };
        let nudges = [1.0, -1.0].map(|way| Vector3::new(0.3, 0.35, 0.4) * way * self.groups.clearance);
        !points.into_iter().any(|point| is_wrong(point) && nudges.iter().all(|nudge| is_wrong(point + nudge)))
    }

    /// A hole's wall is a loop too.
    fn is_needed(&self, isolated: &IsolatedTool) -> bool {
        let points = isolated.samples(self.groups.clearance, &mut Random::default());
        points.into_iter().any(|point| isolated.holds(point) && !self.found.cover(point))
    }

    fn has_one_floor(&self, isolated: &IsolatedTool) -> bool {
        let clearance = self.groups.clearance;
        let points =
            isolated.samples(clearance, &mut Random::default()).into_iter().filter(|point| isolated.holds(*point));
        let flats = Vec::from_iter(points.map(|point| isolated.chart.read(point).0));
        let is_shut = |height: f64| flats.iter().any(|flat| (self.shape.contains)(isolated.chart.point(*flat, height)));
        is_shut(isolated.span[0] - clearance) != is_shut(isolated.span[1] + clearance)
    }

    fn gives_effect(&self, isolated: &mut IsolatedTool) -> bool {
        [false, true].into_iter().any(|adds| {
            isolated.adds = adds;
            self.fits(isolated)
        })
    }

    fn holes(&self, CoaxialFaces { chart, curves, .. }: &CoaxialFaces) -> Vec<IsolatedTool> {
        let bores: Vec<Curve> =
            joined_cylinders(curves).into_iter().filter(|curve| self.is_bore(chart, curve)).collect();
        let mut holes = Vec::new();
        let mut rest = &bores[..];
        while !rest.is_empty() {
            let longest = (1..=rest.len()).rev().find_map(|count| Some((count, self.hole(chart, &rest[..count])?)));
            rest = &rest[longest.as_ref().map_or(1, |(count, _)| *count)..];
            holes.extend(longest.map(|(_, hole)| hole));
        }
        holes
    }

    /// Whether the turned curve has air towards the axis and material away from it, most of the way round.
    fn is_bore(&self, chart: &Chart, curve: &Curve) -> bool {
        let stands = |step: &usize| {
            [0.5, 0.04, 0.96, 0.27, 0.73].into_iter().any(|along| {
                let across = left_of(curve.tangent(along));
                let outward = across * self.groups.clearance.copysign(across.x);
                let is_filled = |flat| (self.shape.contains)(chart.point(flat, *step as f64 * 30.0 + 11.0));
                is_filled(curve.at(along) + outward) && !is_filled(curve.at(along) - outward)
            })
        };
        !is_level(curve) && (0..12).filter(stands).count() >= ROUND_ENOUGH
    }

    /// The one hole that has all of `bores`, which rise along the axis, if there is such a hole.
    fn hole(&self, chart: &Chart, bores: &[Curve]) -> Option<IsolatedTool> {
        let ends: Vec<[Point2; 2]> = bores.iter().map(rising_ends).collect::<Option<_>>()?;
        let square = Frame { u: chart.frame.normal(), v: chart.frame.u, ..chart.frame };
        let exact = [ends[0][0].y, ends[ends.len() - 1][1].y];
        let overrun = |end: usize| {
            let is_capped = heights_of(&self.flats, &square).any(|height| (height - exact[end]).abs() < SAME_POINT);
            let runs_on = !is_capped && is_upright(&bores[end * (bores.len() - 1)]);
            exact[end] + if runs_on { [-OVERRUN, OVERRUN][end] * self.groups.size } else { 0.0 }
        };
        let [low, high] = [overrun(0), overrun(1)];
        let isolated = |span: [f64; 2]| {
            if bores.iter().all(|bore| is_upright(bore) && carries(&bores[0], bore)) {
                let circle = Curve::Circle { centre: Point2::origin(), radius: ends[0][0].x };
                return IsolatedTool::new(Chart { frame: square, turns: false }, vec![circle], span);
            }
            IsolatedTool::new(*chart, hole_outline(bores, ends.clone(), span)?, [0.0, 360.0])
        };
        let spans = [[low, high], [exact[0], high], [low, exact[1]], exact];
        spans.into_iter().filter_map(isolated).find(|isolated| self.fits(isolated))
    }
}

fn rising_ends(curve: &Curve) -> Option<[Point2; 2]> {
    curve.ends().map(|[start, end]| if start.y < end.y { [start, end] } else { [end, start] })
}

/// In rising order, with the pieces of one face, which overlap or meet, as one curve.
fn joined_cylinders(curves: &[Curve]) -> Vec<Curve> {
    let mut curves: Vec<(&Curve, [Point2; 2])> =
        curves.iter().filter_map(|curve| Some((curve, rising_ends(curve)?))).collect();
    curves.sort_by(|a, b| a.1[0].y.total_cmp(&b.1[0].y));
    let mut joined: Vec<Curve> = Vec::new();
    for (curve, [low, high]) in curves {
        let meets = |other: &&mut Curve| {
            carries(other, curve) && rising_ends(other).is_some_and(|ends| ends[1].y > low.y - SAME_POINT)
        };
        match (joined.iter_mut().find(meets), curve) {
            (Some(Curve::Line { end, .. }), _) if high.y > end.y => *end = high,
            (Some(_), _) => {}
            (None, Curve::Line { .. }) => joined.push(Curve::Line { start: low, end: high }),
            (None, _) => joined.push(curve.clone()),
        }
    }
    joined
}

/// The bores, joined by steps and closed along the axis. Only cylinders of one size may have a gap between them.
fn hole_outline(bores: &[Curve], mut ends: Vec<[Point2; 2]>, [low, high]: [f64; 2]) -> Option<Vec<Curve>> {
    let last = bores.len() - 1;
    (ends[0][0].y, ends[last][1].y) = (low, high);
    let mut outline = Vec::new();
    let mut here = Point2::new(0.0, low);
    for (bore, [mut start, end]) in bores.iter().zip(ends) {
        if is_upright(bore) && matches!(outline.last(), Some(before) if is_upright(before) && carries(before, bore)) {
            start = outline.pop().as_ref().and_then(rising_ends)?[0];
        } else if (start - here).norm() < 2.0 * SAME_POINT {
            start = here;
        } else if (start.y - here.y).abs() < 2.0 * SAME_POINT {
            start.y = here.y;
            outline.push(Curve::Line { start: here, end: start });
        } else {
            return None;
        }
        here = if end.x < SAME_POINT { Point2::new(0.0, end.y) } else { end };
        outline.push(if let Curve::Line { .. } = bore { Curve::Line { start, end: here } } else { bore.clone() });
    }
    let top = Point2::new(0.0, high);
    outline.extend([Curve::Line { start: here, end: top }, Curve::Line { start: top, end: Point2::new(0.0, low) }]);
    Some(outline)
}

/// The walls that join end to end, at the same heights, into closed loops.
fn loops(ParallelWalls { chart, footprints }: &ParallelWalls) -> Vec<IsolatedTool> {
    let ends_of = |index: usize| footprints[index].curve.ends().into_iter().flatten().map(move |end| (index, end));
    let ends: Vec<(usize, Point2)> = (0..footprints.len()).flat_map(ends_of).collect();
    let tree = BoxTree::new(ends.iter().map(|(_, end)| [*end; 2]));
    let mut chains = DisjointSets::new(footprints.len());
    for (index, end) in &ends {
        for other in tree.near(*end, SAME_POINT) {
            let [a, b] = [*index, ends[other].0].map(|index| footprints[index].span);
            if a[1].min(b[1]) - a[0].max(b[0]) > SAME_POINT {
                chains.join(*index, ends[other].0);
            }
        }
    }
    let mut members: Vec<Vec<&Footprint>> = vec![Vec::new(); footprints.len()];
    footprints.iter().enumerate().for_each(|(index, footprint)| members[chains.root(index)].push(footprint));
    let isolated = |walls: Vec<&Footprint>| {
        let span = range(walls.iter().flat_map(|wall| wall.span));
        IsolatedTool::new(*chart, walls.iter().map(|wall| wall.curve.clone()).collect(), span)
    };
    members.into_iter().filter(|walls| (1..=MOST_WALLS).contains(&walls.len())).filter_map(isolated).collect()
}
