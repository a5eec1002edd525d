//! Finds the prism whose edges a drawing shows, in pixels and with no knowledge of the part.
//!
//! The end that faces the eye shows whole, so it is one of the ink's circuits. Each likely circuit is carried along each
//! axis, as far as the rest of the ink says. That prism's edges are drawn and compared with the ink, which must follow
//! them and leave none out.

mod ink;
mod outline;
#[cfg(test)]
mod tests;
mod wireframe;

pub use ink::reach_for;
pub use outline::SeenPlane;

use crate::geometry::{
    Curve, Frame, Point2, Point3, Vector2, Vector3, distance_to_segment, encloses, greatest, left_of, range,
    signed_area, turn_between,
};
use crate::ink::recognize::Figure;
use ink::{Circuit, EvenInk, Link, circuits, ink_of};
use outline::{Outline, simplified};
use wireframe::{Agreement, Edge, EdgeKind, Wireframe, clear_run};

/// Ink may lie these pixels and this share of the drawing's size from its edge.
const TOLERANCE: [f64; 2] = [8.0, 0.035];
/// The share of that by which it may miss on average.
const MEAN_MISFIT: f64 = 0.3;
/// The sine of the angle by which an edge may lean from its axis.
const LEAN: f64 = 0.21;
/// Pixels. A shallower prism is an outline that was gone over twice.
const SHALLOWEST: f64 = 11.0;
/// The least part of the line of sight along an axis, for an end to be worth reading.
const FACING: f64 = 0.15;
/// The pixels of mean misfit that a further side of an outline must save.
const SIDE_COST: f64 = 1.0;
const MOST_CIRCUITS_AN_AXIS: usize = 4;
const MOST_HOLES: usize = 12;

/// A prism as it is seen. How far it is from the eye cannot be.
pub struct Prism {
    /// Parallel to its ends, and facing the eye.
    pub plane: SeenPlane,
    /// Those of the near end, on that plane. The first is the outer one.
    pub outlines: Vec<Figure>,
    /// From the near end to the far one, in pixels.
    pub reach: Vector2,
    /// Whether it is seen from within, as a pocket is.
    pub is_hollow: bool,
    /// The ink's mean distance from its edges, in pixels.
    pub misfit: f64,
}

/// Ink that encloses something, and has more to it than that.
pub struct Drawing {
    ink: EvenInk,
    links: Vec<Link>,
    circuits: Vec<Circuit>,
    tolerance: f64,
}

/// What a drawing is read against.
pub struct Setting<'a> {
    /// Where it would go as a flat sketch.
    pub flat: SeenPlane,
    /// Whether the part has an edge at a pixel, which then need not be drawn again.
    pub has_edge_at: &'a dyn Fn(Point2) -> bool,
}

/// A circuit taken for the near end, with the rest of the ink behind it.
struct Trial {
    plane: SeenPlane,
    holes: Vec<Outline>,
    reach: Vector2,
    /// The pixels across that ink.
    width: f64,
    is_hollow: bool,
}

struct Comparison {
    wireframe: Wireframe,
    agreement: Agreement,
    reach: Vector2,
}

impl Trial {
    fn admits(&self, reach: Vector2) -> bool {
        reach.norm() > SHALLOWEST && are_aligned(reach, self.reach, LEAN + 3.0 / reach.norm())
    }
}

impl Prism {
    /// In millimetres.
    pub fn depth(&self) -> f64 {
        -self.reach.dot(&self.plane.rise()) / self.plane.rise().norm_squared()
    }

    /// The near end's outer outline, as a path of pixels for each curve.
    pub fn rim(&self) -> Vec<Vec<Point2>> {
        paths(&self.outlines[0].curves, self.plane)
    }
}

impl Drawing {
    /// The last stroke is the one that has just been drawn.
    pub fn new(strokes: &[&[Point2]]) -> Option<Self> {
        let ink = EvenInk::new(strokes)?;
        let links = ink.links();
        let circuits = circuits(&links);
        let tolerance = TOLERANCE[0] + TOLERANCE[1] * ink.size;
        (!circuits.is_empty() && circuits.iter().all(|circuit| circuit.len() < links.len())).then_some(Self {
            ink,
            links,
            circuits,
            tolerance,
        })
    }

    /// For each axis, the prism along it that the ink shows, if any. A block is one along three.
    pub fn prisms(&self, axes: &[Vector3], setting: &Setting) -> Vec<Prism> {
        let view = setting.flat.view;
        let along = |axis: &Vector3| {
            let facing = axis.dot(&view.toward_eye);
            let plane = SeenPlane { frame: Frame::on_plane(Point3::origin(), axis * facing.signum()), view };
            let is_seen = facing.abs() > FACING && !view.sees_end_on(*axis);
            let ends = if is_seen { self.likely_ends(-plane.rise().normalize()) } else { Vec::new() };
            let mut prisms = ends.into_iter().filter_map(|circuit| self.prism_from(circuit, plane, setting));
            let first = prisms.next()?;
            // Only a circuit that has strayed round a thin wall can be bettered, and it has sides to spare.
            let others = prisms.take(if first.outlines[0].curves.len() > 4 { usize::MAX } else { 0 });
            let cost = |prism: &Prism| prism.misfit + SIDE_COST * prism.outlines[0].curves.len() as f64;
            [first].into_iter().chain(others).min_by(|a, b| cost(a).total_cmp(&cost(b)))
        };
        let mut prisms =
            Vec::from_iter(axes.iter().filter(|_| view.sees_obliquely(&setting.flat.frame)).filter_map(along));
        // A block with a botched corner may have five sides along one axis, and four along another.
        let fewest = prisms.iter().map(|prism| prism.outlines[0].curves.len()).min();
        prisms.retain(|prism| Some(prism.outlines[0].curves.len()) == fewest);
        prisms
    }

    /// The circuits that are as wide as the whole drawing and as near the eye, those with least ink along `way` first.
    fn likely_ends(&self, way: Vector2) -> Vec<&Circuit> {
        let spans_of =
            |link: &Link| [way, left_of(way)].map(|axis| range(link.points.iter().map(|it| it.coords.dot(&axis))));
        let spans = Vec::from_iter(self.links.iter().map(spans_of));
        let spanned = |links: &mut dyn Iterator<Item = usize>| {
            let ends = Vec::from_iter(links.map(|link| spans[link]));
            [0, 1].map(|axis| range(ends.iter().flat_map(|it| it[axis])))
        };
        let [whole_length, whole_width] = spanned(&mut (0..spans.len()));
        let spans_all = |circuit: &&Circuit| {
            let [length, width] = spanned(&mut circuit.iter().map(|it| it.0));
            let slack = self.tolerance + LEAN * (whole_length[1] - length[1]) / 2.0;
            length[0] - whole_length[0] < self.tolerance
                && (0..2).all(|end| (width[end] - whole_width[end]).abs() < slack)
        };
        let rising = |link: &Link| {
            let is_rising = are_aligned(link.chord(), way, 1.5 * LEAN) && link.is_straight();
            if is_rising { link.chord().norm() } else { 0.0 }
        };
        let rising = Vec::from_iter(self.links.iter().map(rising));
        let cost = |circuit: &Circuit| circuit.iter().map(|it| rising[it.0]).sum::<f64>();
        let mut likely = Vec::from_iter(self.circuits.iter().filter(spans_all).map(|it| (cost(it), it)));
        likely.sort_by(|a, b| a.0.total_cmp(&b.0));
        let most = likely.first().map_or(0.0, |least| least.0) + 2.0 * self.tolerance;
        likely
            .into_iter()
            .take_while(|it| it.0 < most)
            .take(MOST_CIRCUITS_AN_AXIS)
            .map(|(_, circuit)| circuit)
            .collect()
    }

    fn prism_from(&self, circuit: &Circuit, plane: SeenPlane, setting: &Setting) -> Option<Prism> {
        let ring = Some(ink_of(circuit, &self.links)).filter(|ring| ring.len() > 3)?;
        let (rim, way) = (simplified(&ring), -plane.rise().normalize());
        let holes = self.holes_in(circuit, &rim);
        let is_own = |link: usize| holes.iter().copied().chain([circuit]).flatten().any(|it| it.0 == link);
        let others = self.links.iter().enumerate().filter(|(link, _)| !is_own(*link));
        let is_off_rim = |side: &&[Point2]| {
            rim.windows(2).all(|edge| distance_to_segment(side[1], edge[0], edge[1]) > SHALLOWEST / 2.0)
        };
        let rest = Vec::from_iter(others.flat_map(|(_, link)| link.points.windows(3)).filter(is_off_rim));
        let is_hollow = 5 * rest.iter().filter(|side| encloses(&rim, side[1])).count() > 4 * rest.len();
        if is_hollow && !plane.is_parallel_to(setting.flat) {
            return None;
        }
        let sharp_rim = || Some(ring_of(&paths(&Outline::polygon(&ring, plane)?.drawn, plane)));
        let depth = self.depth_behind(&rim, sharp_rim, &rest, way, is_hollow).filter(|depth| *depth > SHALLOWEST)?;
        let hole = |hole: &&Circuit| Outline::of_hole(&ink_of(hole, &self.links), plane);
        let holes = holes.iter().map(hole).collect::<Option<Vec<_>>>().filter(|it| it.is_empty() || !is_hollow)?;
        let [left, right] = range(rest.iter().map(|side| side[1].coords.perp(&way)));
        let trial = Trial { plane, holes, reach: way * depth, width: right - left, is_hollow };
        let polygon = Outline::polygon(&ring, plane)?;
        let comparison = self.compared(&trial, &polygon);
        // Fitting curves is the slow part, so it waits until the far end is drawn.
        let may_curve = comparison.wireframe.far_coverage() > 0.5
            && circuit.iter().any(|it| !self.links[it.0].is_straight())
            // The sides of two circles that overlap would pass for short rising edges.
            && !(self.ink.strokes.len() > 1 && self.ink.is_all_loops());
        self.accepted(&trial, polygon, comparison, setting).or_else(|| {
            let curved = may_curve.then(|| Outline::curved(&ring, plane, setting.flat))??;
            let comparison = self.compared(&trial, &curved);
            self.accepted(&trial, curved, comparison, setting)
        })
    }

    /// The largest circuits within the rim that touch neither it nor each other.
    fn holes_in(&self, outer: &Circuit, rim: &[Point2]) -> Vec<&Circuit> {
        let junctions = |circuit: &Circuit| Vec::from_iter(circuit.iter().flat_map(|it| self.links[it.0].junctions));
        let mut taken = junctions(outer);
        // Whatever leads to the rim is an edge of the walls.
        while let Some(link) =
            self.links.iter().find(|it| taken.contains(&it.junctions[0]) != taken.contains(&it.junctions[1]))
        {
            taken.extend(link.junctions);
        }
        let apart = self.circuits.iter().filter(|it| !taken.contains(&self.links[it[0].0].junctions[0]));
        let rings = apart.map(|circuit| (circuit, ink_of(circuit, &self.links)));
        let inner = rings.filter(|(_, ring)| ring.iter().all(|point| encloses(rim, *point)));
        let mut sized = Vec::from_iter(inner.map(|(circuit, ring)| (circuit, signed_area(&ring).abs())));
        sized.sort_by(|a, b| b.1.total_cmp(&a.1));
        sized.retain(|(circuit, area)| {
            let own = junctions(circuit);
            let is_hole = *area > SHALLOWEST * SHALLOWEST && own.iter().all(|junction| !taken.contains(junction));
            taken.extend(own.into_iter().filter(|_| is_hole));
            is_hole
        });
        sized.into_iter().take(MOST_HOLES).map(|(circuit, _)| circuit).collect()
    }

    /// Every point of a far edge is as far behind the rim. With no far edges, the rising ones say, from the
    /// corners that the ink cuts.
    fn depth_behind(
        &self,
        rim: &[Point2],
        sharp_rim: impl Fn() -> Option<Vec<Point2>>,
        rest: &[&[Point2]],
        way: Vector2,
        is_hollow: bool,
    ) -> Option<f64> {
        let across = rest.iter().filter(|side| !are_aligned(side[2] - side[0], way, 1.5 * LEAN));
        let mut depths = Vec::from_iter(across.filter_map(|side| clear_run(rim, side[1], -way)));
        let [left, right] = range(rim.iter().map(|point| point.coords.perp(&way)));
        if !is_hollow && (depths.len() as f64) * self.ink.step < (right - left) / 4.0 {
            let farthest = |points: &mut dyn Iterator<Item = &Point2>| range(points.map(|it| it.coords.dot(&way)))[1];
            return Some(farthest(&mut rest.iter().copied().flatten()) - farthest(&mut sharp_rim()?.iter()));
        }
        depths.sort_by(f64::total_cmp);
        let alike = |at: usize| depths[at..].partition_point(|depth| *depth < depths[at] + self.tolerance);
        let most = greatest(0..depths.len(), |at| alike(at) as f64)?;
        // Hidden edges lie at all depths behind the rim, and a pocket has none.
        let share = if is_hollow { 0.7 } else { 0.33 };
        (alike(most) as f64 > share * depths.len() as f64).then(|| depths[most + alike(most) / 2])
    }

    /// A first comparison corrects the reach for a second.
    fn compared(&self, trial: &Trial, outline: &Outline) -> Comparison {
        let outer = paths(&outline.drawn, trial.plane);
        let ring = ring_of(&outer);
        let at = |reach: Vector2| {
            let mut wireframe = Wireframe::new(reach, trial.is_hollow, &self.ink);
            wireframe.add_outline(&outer, &ring, false);
            trial.holes.iter().for_each(|hole| wireframe.add_outline(&paths(&hole.drawn, trial.plane), &ring, true));
            Comparison { agreement: wireframe.compare(&self.ink, self.tolerance), wireframe, reach }
        };
        let first = at(trial.reach);
        let reach = trial.reach + first.agreement.correction;
        let is_worth_it = first.agreement.correction.norm() > 3.0 && first.wireframe.far_coverage() > 0.3;
        if is_worth_it && trial.admits(reach) { at(reach) } else { first }
    }

    fn accepted(
        &self,
        trial: &Trial,
        mut outline: Outline,
        comparison: Comparison,
        setting: &Setting,
    ) -> Option<Prism> {
        let (Trial { plane, is_hollow, .. }, Comparison { wireframe, agreement, reach }) = (trial, comparison);
        let (plane, is_hollow, reach) = (*plane, *is_hollow, reach + agreement.correction);
        if !trial.admits(reach) || agreement.has_stray_ink || agreement.misfit > MEAN_MISFIT * self.tolerance {
            return None;
        }
        let expected = Vec::from_iter(wireframe.expected(self.tolerance));
        let is_given = |edge: &Edge| {
            let shown = Vec::from_iter(edge.stretches.iter().filter(|it| it.shows));
            let mut probes = [1, 2, 3].into_iter().map(|quarter| shown[shown.len() * quarter / 4].middle);
            edge.kind == EdgeKind::Far && !is_hollow && probes.all(setting.has_edge_at)
        };
        let is_whole = |count: usize| expected.iter().all(|edge| edge.is_drawn(count) || is_given(edge));
        let last = self.ink.strokes.len() - 1;
        // Once it is whole, a further stroke is more likely the start of the next thing, or a gesture.
        let adds_nothing = || {
            !trial.holes.is_empty()
                || doubles_back(&self.ink.strokes[last])
                || wireframe.edges.iter().any(|edge| edge.is_grazed_by(last))
        };
        if !is_whole(last + 1)
            || is_flat_figure(&expected, reach, trial, setting.flat)
            || is_whole(last) && adds_nothing()
        {
            return None;
        }
        // A hand places a cylinder's two sides better than it draws its end.
        if let ([Curve::Circle { radius, .. }], false) = (&mut outline.meant.curves[..], is_hollow) {
            *radius = (*radius + trial.width * plane.view.mm_per_px) / 3.0;
        }
        let outlines = [outline.meant].into_iter().chain(trial.holes.iter().map(|hole| hole.meant.clone())).collect();
        Some(Prism { plane, outlines, reach, is_hollow, misfit: agreement.misfit })
    }
}

/// Whether the same edges are as natural in a flat sketch: a rectangle with a gable, a truss, or a triangle with a bar.
fn is_flat_figure(edges: &[&Edge], reach: Vector2, trial: &Trial, flat: SeenPlane) -> bool {
    let of_kind = |kind: EdgeKind| edges.iter().filter(move |edge| edge.kind == kind);
    let is_edge_on = |edge: &&&Edge| edge.span.is_some_and(|span| are_aligned(span, reach, LEAN));
    let walls = Vec::from_iter(of_kind(EdgeKind::Far).filter(|edge| !is_edge_on(edge)).map(|edge| edge.span));
    let is_rectangle = |span: &Option<Vector2>| {
        let corners = span.and_then(|span| flat.under(&[Vector2::zeros(), span, reach].map(Point2::from)));
        corners.is_some_and(|it| turn_between(it[1] - it[0], it[2] - it[0]).cos().abs() < LEAN)
    };
    let has_one_flat_wall = matches!(walls[..], [Some(_)]);
    // A gentle slope is all but a rectangle on the floor too.
    let is_leg = |edge: &&&Edge| {
        let SeenPlane { frame, view } = trial.plane;
        let is_square =
            |span| [frame.u, frame.v].iter().any(|it| are_aligned(span, view.screen_vector(*it), LEAN / 2.0));
        edge.span.is_some_and(is_square) && !walls.contains(&edge.span)
    };
    let is_ramp = of_kind(EdgeKind::Near).count() == 3 && of_kind(EdgeKind::Near).filter(is_leg).count() == 2;
    walls.iter().all(is_rectangle) && !is_ramp
        || has_one_flat_wall
            && of_kind(EdgeKind::Near).filter_map(|it| it.span).any(|it| are_aligned(it, reach, LEAN / 2.0))
        || trial.is_hollow && walls.iter().all(Option::is_some) && of_kind(EdgeKind::Rising).count() == 0
}

fn are_aligned(a: Vector2, b: Vector2, sine: f64) -> bool {
    a.perp(&b).abs() < sine * a.norm() * b.norm()
}

fn doubles_back(stroke: &[Point2]) -> bool {
    stroke.windows(5).any(|five| turn_between(five[2] - five[0], five[4] - five[2]).cos() < -0.7)
}

fn paths(curves: &[Curve], plane: SeenPlane) -> Vec<Vec<Point2>> {
    /// A curve's own points are four degrees apart, which is finer than ink.
    const STRIDE: usize = 3;
    let path = |curve: &Curve| {
        let points = curve.polyline();
        let coarse = points[..points.len() - 1].iter().step_by(STRIDE).chain(points.last());
        coarse.map(|point| plane.to_screen(*point)).collect()
    };
    curves.iter().map(path).collect()
}

/// The paths of an outline end to end. Arcs may run either way.
pub fn ring_of(paths: &[Vec<Point2>]) -> Vec<Point2> {
    let mut ring: Vec<Point2> = Vec::new();
    for (at, path) in paths.iter().enumerate() {
        let next = &paths[(at + 1) % paths.len()];
        let gap = |end: Point2| (end - next[0]).norm().min((end - next[next.len() - 1]).norm());
        let is_backwards = match ring.last() {
            Some(end) => (path[0] - end).norm() > (path[path.len() - 1] - end).norm(),
            None => gap(path[0]) + 0.5 < gap(path[path.len() - 1]),
        };
        if is_backwards { ring.extend(path.iter().rev()) } else { ring.extend(path) }
    }
    ring.dedup_by(|next, kept| (*next - *kept).norm() < 1e-6);
    ring
}
