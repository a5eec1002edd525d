//! The cells that curves cut the plane into, however they cross, touch, overlap or run on.
//!
//! The curves are split where they meet, and the faces of that graph are walked by half-edges (de Berg and others,
//! "Computational Geometry", chapter 2). A walk is cut wherever it comes back to a vertex. That drops loose ends and
//! bridges, and leaves simple loops: counter-clockwise round each cell, and clockwise round each block of cells.

use super::region::{Region, Side, nested};
use crate::geometry::{
    BoxTree, Curve, Point2, SAME_PARAMETER, SAME_POINT, Welder, bounds, greatest, heading, is_inside, junctions,
    left_of, signed_area, widened,
};
use crate::support::disjoint_sets::DisjointSets;
use crate::support::error::{Error, Result};
use rustc_hash::FxHashMap;

/// Each becomes an edge of the solid, or is sorted out at a few microseconds apiece.
pub(super) const MAX_JUNCTIONS: usize = 100_000;

/// Twice a piece's index, plus one if it is walked against its curve. `half ^ 1` is the way back.
type HalfEdge = usize;

/// A stretch of one curve, from a vertex to the next.
struct Piece {
    /// Among the arrangement's curves.
    source: usize,
    range: [f64; 2],
    vertices: [usize; 2],
    curves: Vec<Curve>,
}

/// A face of the arrangement.
pub struct Cell {
    outline: Vec<HalfEdge>,
    holes: Vec<Vec<HalfEdge>>,
    /// The cell in which its block lies free.
    pub parent: Option<usize>,
    /// How many parents it has, all told.
    pub depth: usize,
    pub area: f64,
    bounds: [Point2; 2],
}

pub struct Arrangement {
    /// Each with its index among the sketch's elements.
    curves: Vec<(usize, Curve)>,
    pieces: Vec<Piece>,
    vertices: Vec<Point2>,
    /// For each vertex, the half-edges that leave it, counter-clockwise.
    fans: Vec<Vec<HalfEdge>>,
    /// The largest first.
    pub cells: Vec<Cell>,
    /// The cell on each half-edge's left.
    left: Vec<Option<usize>>,
    boxes: BoxTree<2>,
}

pub(super) fn too_many_junctions() -> Error {
    Error::new(format!("its curves meet at over {MAX_JUNCTIONS} places")).remedy("Split it into several sketches.")
}

impl Arrangement {
    /// Where curves overlap, the earlier stands for both.
    pub fn of(curves: Vec<(usize, Curve)>) -> Result<Self> {
        let (pieces, vertices) = split(&Vec::from_iter(curves.iter().map(|(_, curve)| curve)))?;
        let (left, boxes) = (vec![None; 2 * pieces.len()], BoxTree::new([]));
        let mut arrangement = Self { curves, pieces, vertices, fans: Vec::new(), cells: Vec::new(), left, boxes };
        arrangement.sort_fans();
        arrangement.find_cells();
        Ok(arrangement)
    }

    fn origin(&self, half: HalfEdge) -> usize {
        self.pieces[half / 2].vertices[half % 2]
    }

    /// The point at a share of the way along a half-edge.
    fn along(&self, half: HalfEdge, share: f64) -> Point2 {
        let Piece { source, range, .. } = self.pieces[half / 2];
        self.curves[source].1.at_wrapped(range[half % 2] + (range[1 - half % 2] - range[half % 2]) * share)
    }

    /// Tangent curves leave a vertex in one direction, so they are told apart where they leave a disc round it.
    fn sort_fans(&mut self) {
        let mut fans = vec![Vec::new(); self.vertices.len()];
        (0..self.left.len()).for_each(|half| fans[self.origin(half)].push(half));
        for (fan, vertex) in fans.iter_mut().zip(&self.vertices).filter(|(fan, _)| fan.len() > 2) {
            let reach = |half: HalfEdge, share: f64| (self.along(half, share) - vertex).norm();
            let radius = fan.iter().map(|half| reach(*half, 0.25)).fold(f64::INFINITY, f64::min);
            let way_out = |half: HalfEdge| {
                let halve = |[near, far]: [f64; 2], _| match near.midpoint(far) {
                    middle if reach(half, middle) < radius => [middle, far],
                    middle => [near, middle],
                };
                let is_straight = self.pieces[half / 2].curves[0].is_line();
                heading(self.along(half, (0..if is_straight { 0 } else { 20 }).fold([0.0, 0.25], halve)[1]) - vertex)
            };
            let mut ways = Vec::from_iter(fan.iter().map(|half| (way_out(*half), *half)));
            ways.sort_by(|a, b| a.0.total_cmp(&b.0));
            *fan = ways.into_iter().map(|(_, half)| half).collect();
        }
        self.fans = fans;
    }

    /// The simple loops that the `wanted` half-edges make, turning as far left as they can at each vertex.
    fn loops(&self, wanted: impl Fn(HalfEdge) -> bool) -> Vec<Vec<HalfEdge>> {
        let next = |half: HalfEdge| {
            let fan = &self.fans[self.origin(half ^ 1)];
            let (before, after) = fan.split_at(fan.iter().position(|other| *other == half ^ 1)?);
            after.iter().chain(before).rev().copied().find(|other| wanted(*other))
        };
        let (mut loops, mut is_walked) = (Vec::new(), vec![false; self.left.len()]);
        for first in (0..self.left.len()).filter(|half| wanted(*half)) {
            let (mut trail, mut places, mut ahead) = (Vec::new(), FxHashMap::default(), Some(first));
            while let Some(half) = ahead.filter(|half| !is_walked[*half]) {
                is_walked[half] = true;
                places.insert(self.origin(half), trail.len());
                trail.push(half);
                if let Some(&place) = places.get(&self.origin(half ^ 1)) {
                    let closed = trail.split_off(place);
                    closed.iter().for_each(|half| _ = places.remove(&self.origin(*half)));
                    loops.extend((closed[0] != half ^ 1).then_some(closed));
                }
                ahead = next(half);
            }
        }
        loops
    }

    fn curves_of<'a>(&'a self, ring: &'a [HalfEdge]) -> impl Iterator<Item = &'a Curve> + 'a {
        ring.iter().flat_map(|half| &self.pieces[half / 2].curves)
    }

    /// Exact on lines and arcs, so that a sliver between two arcs has the right sign.
    fn area_in(&self, ring: &[HalfEdge]) -> f64 {
        let pole = self.along(ring[0], 0.0);
        let swept = |curve: &Curve| match (curve.radius(), curve.ends()) {
            (Some(radius), Some([start, end])) => {
                signed_area(&[pole, start, end]) + radius * radius * (curve.sweep() - curve.sweep().sin()) / 2.0
            }
            _ => signed_area(&[vec![pole], curve.polyline()].concat()),
        };
        let of_half = |half: &HalfEdge| self.curves_of(&[*half]).map(swept).sum::<f64>() * [1.0, -1.0][half % 2];
        ring.iter().map(of_half).sum()
    }

    fn surrounds(&self, ring: &[HalfEdge], point: Point2) -> bool {
        self.curves_of(ring).filter(|curve| is_inside(std::slice::from_ref(curve), point)).count() % 2 == 1
    }

    fn find_cells(&mut self) {
        let mut loops = Vec::from_iter(self.loops(|_| true).into_iter().map(|ring| (self.area_in(&ring), ring)));
        loops.sort_by(|a, b| b.0.total_cmp(&a.0));
        let mut blocks = DisjointSets::new(self.pieces.len());
        loops.iter().for_each(|(_, ring)| ring.iter().for_each(|half| blocks.join(ring[0] / 2, half / 2)));
        let rims = loops.split_off(loops.partition_point(|(area, _)| *area > 0.0));
        for (area, outline) in loops {
            let [low, high] = bounds(self.curves_of(&outline).flat_map(Curve::bounds));
            let bounds = widened([low, high], 0.01 * (high - low).norm());
            outline.iter().for_each(|half| self.left[*half] = Some(self.cells.len()));
            self.cells.push(Cell { outline, holes: Vec::new(), parent: None, depth: 0, area, bounds });
        }
        self.boxes = BoxTree::new(self.cells.iter().map(|cell| cell.bounds));
        let mut parents = FxHashMap::default();
        for (area, rim) in rims {
            let (block, probe) = (blocks.root(rim[0] / 2), self.along(rim[0], 0.5));
            let is_parent = |cell: &Cell| cell.area > -area && blocks.root(cell.outline[0] / 2) != block;
            if let Some(parent) = self.innermost(probe, is_parent) {
                rim.iter().for_each(|half| self.left[*half] = Some(parent));
                self.cells[parent].holes.push(rim);
                parents.insert(block, parent);
            }
        }
        for index in 0..self.cells.len() {
            let parent = parents.get(&blocks.root(self.cells[index].outline[0] / 2)).copied();
            self.cells[index].depth = parent.map_or(0, |parent| self.cells[parent].depth + 1);
            self.cells[index].parent = parent;
        }
    }

    fn innermost(&self, point: Point2, admits: impl Fn(&Cell) -> bool) -> Option<usize> {
        let holds = |cell: &Cell| admits(cell) && self.surrounds(&cell.outline, point);
        self.boxes.near(point, 0.0).filter(|index| holds(&self.cells[*index])).max()
    }

    pub fn cell_at(&self, point: Point2) -> Option<usize> {
        self.innermost(point, |_| true)
    }

    /// A point inside a cell, a little way in from its longest side.
    pub fn point_in(&self, index: usize) -> Point2 {
        let cell = &self.cells[index];
        let length = |half: HalfEdge| self.curves_of(&[half]).map(Curve::length).sum::<f64>();
        let side = greatest(cell.outline.iter().copied(), length).unwrap_or(cell.outline[0]);
        // Off the middle, which is where other curves tend to touch.
        let [behind, foot, ahead] = [0.41, 0.42, 0.43].map(|share| self.along(side, share));
        let inward = left_of(ahead - behind).normalize() * cell.area / length(side) / 8.0;
        let mut tries = (0..24).map(|halvings| foot + inward / 2f64.powi(halvings));
        tries.find(|point| self.cell_at(*point) == Some(index)).unwrap_or(foot)
    }

    /// The sides of a cell's outline: the element, whether the cell is on its right, and the cell across it.
    pub fn borders(&self, cell: usize) -> impl Iterator<Item = (usize, bool, Option<usize>)> {
        self.cells[cell].outline.iter().map(|half| self.border(*half))
    }

    /// Likewise of its holes.
    pub fn inner_borders(&self, cell: usize) -> impl Iterator<Item = (usize, bool, Option<usize>)> {
        self.cells[cell].holes.iter().flatten().map(|half| self.border(*half))
    }

    fn border(&self, half: HalfEdge) -> (usize, bool, Option<usize>) {
        (self.curves[self.pieces[half / 2].source].0, half % 2 == 1, self.left[half ^ 1])
    }

    /// One cell, with its holes.
    pub fn region(&self, cell: usize) -> Region {
        let Cell { outline, holes, .. } = &self.cells[cell];
        Region { outline: self.sides(outline), holes: holes.iter().map(|hole| self.sides(hole)).collect() }
    }

    /// The cells that are `taken`, with no walls between them.
    pub fn merged(&self, taken: &[bool]) -> Vec<Region> {
        let is_taken = |half: HalfEdge| self.left[half].is_some_and(|cell| taken[cell]);
        let rings = self.loops(|half| is_taken(half) && !is_taken(half ^ 1));
        nested(rings.iter().map(|ring| self.sides(ring)).collect())
    }

    /// A loop as sides, in which the pieces that follow each other along one curve are one again.
    fn sides(&self, ring: &[HalfEdge]) -> Vec<Side> {
        let carries_on = |before: &HalfEdge, half: &HalfEdge| {
            let (earlier, later) = (&self.pieces[before / 2], &self.pieces[half / 2]);
            let leap = earlier.range[1 - before % 2] - later.range[half % 2];
            let leap = if self.curves[later.source].1.ends().is_none() { leap - leap.round() } else { leap };
            (earlier.source, before % 2) == (later.source, half % 2) && leap.abs() < SAME_PARAMETER
        };
        let mut ring = ring.to_vec();
        let first = (0..ring.len()).find(|at| !carries_on(&ring[(at + ring.len() - 1) % ring.len()], &ring[*at]));
        ring.rotate_left(first.unwrap_or(0));
        let mut sides = Vec::new();
        for run in ring.chunk_by(carries_on) {
            let reversed = run[0] % 2 == 1;
            let mut pieces = Vec::from_iter(run.iter().map(|half| &self.pieces[half / 2]));
            if reversed {
                pieces.reverse();
            }
            let (first, last) = (pieces[0], pieces[pieces.len() - 1]);
            let length: f64 = pieces.iter().map(|piece| piece.range[1] - piece.range[0]).sum();
            let ends = [first.vertices[0], last.vertices[1]].map(|vertex| self.vertices[vertex]);
            let (element, curve) = &self.curves[first.source];
            let mut curves = pinned(curve.portion([first.range[0], first.range[0] + length]), ends);
            if reversed {
                curves.reverse();
            }
            sides.extend(curves.into_iter().map(|curve| Side { element: *element, curve, reversed }));
        }
        sides
    }
}

/// A chain of curves with its two ends moved exactly onto these points.
fn pinned(mut curves: Vec<Curve>, ends: [Point2; 2]) -> Vec<Curve> {
    for (which, index) in [0, curves.len() - 1].into_iter().enumerate() {
        curves[index].ends_mut().into_iter().for_each(|own| *own[which] = ends[which]);
    }
    curves
}

/// The curves' pieces, each once, and the vertices between them.
fn split(curves: &[&Curve]) -> Result<(Vec<Piece>, Vec<Point2>)> {
    let found = junctions(curves, MAX_JUNCTIONS).ok_or_else(too_many_junctions)?;
    let (mut welder, mut pieces) = (Welder::new(SAME_POINT), Vec::<Piece>::new());
    // Ends come first, so that a vertex is where the curves were drawn to meet.
    curves.iter().filter_map(|curve| curve.ends()).flatten().for_each(|end| _ = welder.number_of(end));
    let mut between = FxHashMap::<[usize; 2], Vec<Point2>>::default();
    for (source, (curve, mut stops)) in curves.iter().zip(found).enumerate() {
        match curve.ends() {
            Some([start, end]) => stops = [vec![(0.0, start)], stops, vec![(1.0, end)]].concat(),
            None if stops.is_empty() => stops = vec![(0.0, curve.at(0.0)), (1.0, curve.at(0.0))],
            None => stops.push((stops[0].0 + 1.0, stops[0].1)),
        }
        let mut from = (stops[0].0, welder.number_of(stops[0].1));
        for (t, point) in &stops[1..] {
            let (to, middle) = ((*t, welder.number_of(*point)), from.0.midpoint(*t));
            let stretches = match from.1 == to.1 {
                false => vec![[from, to]],
                true if (curve.at_wrapped(middle) - point).norm() < 3.0 * SAME_POINT => continue,
                // A piece may not end where it began, or it would be a loop with no way round.
                true => {
                    let halfway = (middle, welder.number_of(curve.at_wrapped(middle)));
                    vec![[from, halfway], [halfway, to]]
                }
            };
            for [(low, a), (high, b)] in stretches {
                let (twins, middle) = (between.entry([a.min(b), a.max(b)]).or_default(), low.midpoint(high));
                let middle = curve.at_wrapped(middle);
                if twins.iter().all(|twin| (twin - middle).norm() > 2.0 * SAME_POINT) {
                    twins.push(middle);
                    let curves = pinned(curve.portion([low, high]), [a, b].map(|vertex| welder.points[vertex]));
                    pieces.push(Piece { source, range: [low, high], vertices: [a, b], curves });
                }
            }
            from = to;
        }
    }
    Ok((pieces, welder.points))
}
