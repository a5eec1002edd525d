//! Casts a ray pair wherever a view has a line, and wherever a candidate edge would give it one.

use super::axial_view::{AxialView, axes_across, coordinate_of, flattened, lifted, plane_across};
use super::candidates::grid;
use super::piece::{MonotonePiece, Pieces};
use super::ray_pair::{DOUBT, RayPair, is_level};
use super::space::{AIR, CellComplex, CellId, SMOOTH, Separator};
use super::surface::CandidateSurface;
use super::turned::{Rings, repeated_rings_about};
use crate::geometry::{Curve, Point2, Point3, Vector2, Vector3, distinct, left_of};
use crate::recover::drawing::Style;
use crate::support::effort::Effort;
use crate::support::error::Result;
use petgraph::unionfind::UnionFind;
use rustc_hash::{FxHashMap, FxHashSet};

/// How far a spline may stray from the edge that it stands for, as a share of the part's size.
pub const FREE_FORM_SLACK: f64 = 1e-3;

/// What a view says at a ray pair.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum LineEvidence {
    Visible,
    Hidden,
    /// A line that may be an edge or not.
    Optional,
    /// No line, in a view that may leave out hidden ones.
    Blank,
}

pub struct ViewConstraints {
    /// Each ray pair with the length of line that it stands for. Its cells are those of `merged`.
    pub probes: Vec<(RayPair, LineEvidence, f64)>,
    /// Fours of cells that must not make an edge.
    pub edgeless: Vec<[CellId; 4]>,
    /// Likewise, unless the lines cannot be explained without.
    pub doubtful: Vec<[CellId; 4]>,
    /// For each cell of the space, the one that stands for all that no face can part from it.
    pub merged: Vec<CellId>,
}

struct RayCaster<'a> {
    space: &'a mut CellComplex,
    sights: &'a [AxialView],
    /// The holes that look alike about each axis, if flat faces are to lie only under lines.
    rings: Option<[Vec<Rings>; 3]>,
    size: f64,
    probes: FxHashMap<(RayPair, LineEvidence), f64>,
    edgeless: FxHashSet<[CellId; 4]>,
    doubtful: FxHashSet<[CellId; 4]>,
    /// Points on the candidate edges between two curved or sloping separators, with the edges' directions.
    bends: Vec<(Point3, Vector3)>,
}

/// `unseen_faces` is whether a flat face may lie where no view has a line for it.
pub fn constraints(
    space: &mut CellComplex,
    sights: &[AxialView],
    unseen_faces: bool,
    size: f64,
    effort: &Effort,
) -> Result<ViewConstraints> {
    let (probes, edgeless, doubtful, bends) = Default::default();
    let rings = (!unseen_faces).then(|| [0, 1, 2].map(|axis| repeated_rings_about(sights, axis, space.tolerance)));
    let mut caster = RayCaster { space, sights, rings, size, probes, edgeless, doubtful, bends };
    for sight in sights {
        caster.along_lines(sight, effort)?;
    }
    for (point, direction) in std::mem::take(&mut caster.bends) {
        effort.check()?;
        for sight in caster.sights {
            if let Some(along) = flattened(direction.into(), sight.axis).coords.try_normalize(0.1) {
                caster.where_blank(sight, flattened(point, sight.axis), left_of(along));
            }
        }
    }
    Ok(caster.finish())
}

impl RayCaster<'_> {
    fn along_lines(&mut self, sight: &AxialView, effort: &Effort) -> Result<()> {
        let tolerance = self.space.tolerance;
        let undrawn = possible_lines(self.space, sight.axis);
        let curves: Vec<&Curve> = sight.lines.iter().map(|line| &line.curve).chain(&undrawn).collect();
        let mut seen = FxHashSet::default();
        for piece in Pieces::of(curves.iter().copied(), tolerance).split(tolerance) {
            effort.check()?;
            // Off the middle, where symmetry puts so many coincidences.
            let at = piece.at(0.47);
            let normal = piece.normal_at(at);
            let is_tiny = piece.length() < 6.0 * self.space.clearance();
            if is_tiny || !seen.insert(piece.at(0.5).map(|x| (x / tolerance) as i64)) {
                continue;
            }
            let Some(line) = sight.lines.get(piece.source) else {
                self.where_blank(sight, at, normal);
                continue;
            };
            let mark = match line.style {
                _ if line.curve.is_free_form() => LineEvidence::Optional,
                Style::Faint => LineEvidence::Optional,
                Style::Visible => LineEvidence::Visible,
                Style::Hidden => LineEvidence::Hidden,
            };
            let probe = self.send(sight, at, normal, true);
            *self.probes.entry((probe, mark)).or_default() += piece.length();
        }
        Ok(())
    }

    /// Notes that no edge shows at a place, unless the view has a line there.
    fn where_blank(&mut self, sight: &AxialView, at: Point2, normal: Vector2) {
        let clearance = 2.0 * self.space.clearance();
        let covers = |piece: &MonotonePiece| {
            sight.lines[piece.source].curve.is_free_form() || piece.distance_to(at) <= clearance
        };
        if sight.pieces.near(at, clearance.max(self.size * FREE_FORM_SLACK)).any(covers) {
            return;
        }
        let probe = self.send(sight, at, normal, false);
        if sight.shows_hidden {
            for step in &probe.steps {
                if step.is_doubtful { &mut self.doubtful } else { &mut self.edgeless }.insert(probe.around(step));
            }
        } else {
            self.probes.entry((probe, LineEvidence::Blank)).or_default();
            self.join_where_unseen(sight, at, normal);
        }
    }

    /// Joins the cells on the two sides of a level plane, wherever no other view has a line for it either.
    /// In holes that look alike they stay apart, since only one of those need be in section.
    fn join_where_unseen(&mut self, sight: &AxialView, at: Point2, normal: Vector2) {
        let wall = plane_across(sight.axis).direction(normal);
        let Some(rings) = self.rings.as_ref().filter(|_| is_level(wall)) else { return };
        let (axis, clearance) = (wall.iamax(), self.space.clearance());
        // A view that shows hidden edges says more.
        if self.sights.iter().any(|other| other.axis != axis && other.shows_hidden) {
            return;
        }
        let rays = [-clearance, clearance].map(|aside| self.space.explore(sight.axis, at + normal * aside));
        let heights = distinct(rays.iter().flat_map(|ray| &ray.crossings).map(|crossing| crossing.height), 0.0);
        for gap in heights.windows(2).filter(|gap| gap[1] - gap[0] > DOUBT * self.space.tolerance) {
            let point = lifted(at, sight.axis, gap[0].midpoint(gap[1]));
            let has_a_line =
                |other: &AxialView| other.pieces.near(flattened(point, other.axis), 2.0 * clearance).count() > 0;
            if !self.sights.iter().filter(|other| other.axis != axis).any(has_a_line)
                && !rings[axis].iter().any(|rings| rings.enclose(flattened(point, axis)))
            {
                let [left, right] = rays.each_ref().map(|ray| ray.cell_at(point[sight.axis]));
                self.edgeless.insert([left, right, AIR, AIR]);
            }
        }
    }

    fn send(&mut self, sight: &AxialView, at: Point2, normal: Vector2, is_drawn: bool) -> RayPair {
        let (probe, [crossings, _]) = RayPair::send(self.space, sight, at, normal * self.space.clearance());
        let wall = plane_across(sight.axis).direction(normal);
        for crossing in crossings.iter().filter(|crossing| is_drawn && !is_level(crossing.normal)) {
            let is_on_a_wall = matches!(crossing.separator, Separator::Wall { .. });
            if !(is_on_a_wall && is_level(wall)) && wall.cross(&crossing.normal).norm() > 0.2 {
                // The crossing is beside the wall, and the edge is on it.
                let rise = crossing.normal.dot(&wall) * self.space.clearance() / crossing.normal[sight.axis];
                let direction = wall.cross(&crossing.normal).normalize();
                self.bends.push((lifted(at, sight.axis, crossing.height - rise), direction));
            }
        }
        probe
    }

    /// Where two of a four are one cell, the other two must be alike too.
    fn finish(self) -> ViewConstraints {
        let mut joined = UnionFind::<CellId>::new(self.space.cell_count());
        let mut edgeless: Vec<[CellId; 4]> = self.edgeless.into_iter().collect();
        loop {
            let before = edgeless.len();
            edgeless.retain_mut(|four| {
                *four = four.map(|cell| joined.find_mut(cell));
                four.sort_unstable();
                let pair = (0..3).find(|at| four[*at] == four[at + 1]);
                pair.map(|at| joined.union(four[(at + 2) % 4], four[(at + 3) % 4])).is_none()
            });
            if edgeless.len() == before {
                break;
            }
        }
        // Numbered afresh, with the air first.
        let mut numbers = FxHashMap::default();
        let mut number = |root: CellId| {
            let next = numbers.len() as CellId + AIR;
            *numbers.entry(root).or_insert(next)
        };
        let merged: Vec<CellId> = joined.into_labeling().into_iter().map(&mut number).collect();
        let edgeless = edgeless.into_iter().map(|four| four.map(&mut number)).collect();
        let doubtful = self.doubtful.into_iter().map(|four| four.map(|cell| merged[cell as usize])).collect();
        let [edgeless, doubtful] = [edgeless, doubtful].map(|mut fours: Vec<[CellId; 4]>| {
            fours.sort_unstable();
            fours.dedup();
            fours
        });
        let mut probes: FxHashMap<(RayPair, LineEvidence), f64> = FxHashMap::default();
        for ((probe, mark), length) in self.probes {
            *probes.entry((probe.simplified(|cell| merged[cell as usize]), mark)).or_default() += length;
        }
        let probes = probes.into_iter().map(|((probe, mark), length)| (probe, mark, length)).collect();
        ViewConstraints { probes, edgeless, doubtful, merged }
    }
}

/// Where a view along `axis` could have a line: first the slab map's own curves, then the outlines of the other
/// surfaces, and level lines through the other slab maps' vertices.
pub fn possible_lines(space: &CellComplex, axis: usize) -> Vec<Curve> {
    let mut curves = space.slab_maps[axis].curves.clone();
    let mut levels = axes_across(axis).map(|along| {
        let other = 3 - axis - along;
        let pieces = space.slab_maps[other].pieces.iter();
        let pieces = pieces.filter(|piece| !space.slab_maps[other].curves[piece.source].is_free_form());
        pieces.flat_map(|piece| piece.range(coordinate_of(along, other))).collect::<Vec<_>>()
    });
    for surface in &space.surfaces {
        match *surface {
            CandidateSurface::Turned { axis: own, centre, profile } if own != axis => {
                let out = Vector3::ith(3 - axis - own, 1.0);
                let placed = |point: Point2, side| flattened(lifted(centre, own, point.y) + out * point.x * side, axis);
                curves.extend([-1.0, 1.0].map(|side| profile.curve().mapped(|point| placed(point, side))));
            }
            CandidateSurface::Inclined { frame, radius, slope: 0.0 } if frame.v[axis].abs() > SMOOTH => {
                let depth = frame.normal().iamax();
                levels[coordinate_of(depth, axis)].extend([-radius, radius].map(|out| frame.origin[depth] + out));
            }
            _ => {}
        }
    }
    let levels = levels.map(|levels| distinct(levels, space.tolerance));
    curves.extend(grid([&levels[0], &levels[1]]));
    curves
}
