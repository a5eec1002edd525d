//! The planar arrangement of some carriers: the cells into which they cut a box.

use super::carrier::Carrier;
use crate::geometry::{
    BoxTree, COMPASS, Curve, Point2, SAME_POINT, Vector2, Welder, bounds, heading, left_of, meetings, widened,
};
use crate::support::disjoint_sets::DisjointSets;
use crate::support::effort::StepPrice;
use std::collections::HashMap;
use std::f64::consts::{PI, TAU};

/// The cell round the box.
pub const OUTSIDE: usize = 0;

/// Edges that leave a vertex within so many radians of each other are told apart by how they bend.
const GRAZING: f64 = 0.02;

/// A line, or a counter-clockwise arc within one quadrant.
pub struct PlanarEdge {
    pub carrier: usize,
    pub vertices: [usize; 2],
    /// To its left and to its right.
    pub cells: [usize; 2],
    pub curve: Curve,
    pub length: f64,
    ends: [[f64; 2]; 2],
    /// The centre's x and y and the radius.
    circle: Option<[f64; 3]>,
}

pub struct Arrangement {
    pub carriers: Vec<Carrier>,
    pub vertices: Vec<Point2>,
    pub edges: Vec<PlanarEdge>,
    /// For each vertex, the edges that end there.
    pub stars: Vec<Vec<usize>>,
    /// For each cell.
    pub areas: Vec<f64>,
    tree: BoxTree<2>,
}

impl PlanarEdge {
    /// Whether it is on the outline of the cells that a region `holds`.
    pub fn bounds(&self, holds: impl Fn(usize) -> bool) -> bool {
        holds(self.cells[0]) != holds(self.cells[1])
    }

    fn sweep(&self) -> f64 {
        self.circle.map_or(0.0, |[.., radius]| self.length / radius)
    }

    /// Where the level line at `y` crosses it. Its upper end counts and its lower does not.
    fn x_at(&self, y: f64) -> Option<f64> {
        let [[x0, y0], [x1, y1]] = self.ends;
        ((y0 < y) != (y1 < y)).then(|| match self.circle {
            None => x0 + (y - y0) / (y1 - y0) * (x1 - x0),
            Some([x, middle, radius]) => {
                x + (radius * radius - (y - middle) * (y - middle)).max(0.0).sqrt().copysign(y1 - y0)
            }
        })
    }

    /// 0 or 1: which of its cells lies towards lower x.
    fn western_side(&self) -> usize {
        usize::from(self.ends[1][1] < self.ends[0][1])
    }
}

impl Arrangement {
    pub fn new(carriers: Vec<Carrier>, frame: [Point2; 2]) -> Self {
        let (vertices, edges) = cut_up(&carriers, frame);
        let mut stars = vec![Vec::new(); vertices.len()];
        for (index, edge) in edges.iter().enumerate() {
            edge.vertices.iter().for_each(|vertex| stars[*vertex].push(index));
        }
        let tree =
            BoxTree::new(edges.iter().map(|edge| widened(bounds(edge.ends.map(Point2::from)), 2.0 * SAME_POINT)));
        let mut arrangement = Self { carriers, vertices, edges, stars, areas: Vec::new(), tree };
        arrangement.number_cells();
        arrangement
    }

    pub fn cell_at(&self, point: Point2) -> usize {
        let Some((first, x)) = self.next_east(point, |_| true) else { return OUTSIDE };
        let (first, west_of) = (&self.edges[first], |edge: &PlanarEdge| edge.cells[edge.western_side()]);
        // Beside a tangent point, rounding may have put two edges in the wrong order.
        let comes_before = |other: &&PlanarEdge| {
            other.cells[1 - other.western_side()] == west_of(first)
                && other.x_at(point.y).is_some_and(|at| (x..x + SAME_POINT).contains(&at))
        };
        let neighbours = first.vertices.iter().flat_map(|vertex| &self.stars[*vertex]);
        west_of(neighbours.map(|edge| &self.edges[*edge]).find(comes_before).unwrap_or(first))
    }

    /// A point east of `edge`, `along` it and `across` the cell there. It comes with that cell and with roughly
    /// how much room the cell has round it.
    pub fn spot(&self, edge: usize, along: f64, across: f64) -> Option<(usize, Point2, f64)> {
        let from = &self.edges[edge];
        let rise = from.ends[1][1] - from.ends[0][1];
        let y = from.ends[0][1] + rise * along;
        let x = from.x_at(y)?;
        let (_, far) = self.next_east(Point2::new(x, y), |other| other != edge)?;
        let room = ((far - x) * rise.abs() / from.length).min(rise.abs());
        Some((from.cells[1 - from.western_side()], Point2::new(x + (far - x) * across, y), room))
    }

    /// The first of the edges that count on the way from `point` towards greater x, and the x at which it is met.
    fn next_east(&self, point: Point2, counts: impl Fn(usize) -> bool) -> Option<(usize, f64)> {
        let y = point.y;
        StepPrice::PLACING.count(1);
        self.tree.first_east(point, |edge| {
            StepPrice::EDGE_TEST.count(1);
            self.edges[edge].x_at(y).filter(|_| counts(edge))
        })
    }

    /// Joins the sides of edges, numbered 2 · edge + side, that face one cell.
    fn number_cells(&mut self) {
        let beyond = 2 * self.edges.len();
        let (mut sides, mut islands) = (DisjointSets::new(beyond + 1), DisjointSets::new(self.edges.len()));
        for (vertex, star) in self.stars.iter().enumerate() {
            let lefts = self.left_sides_round(vertex);
            for (place, left) in lefts.iter().enumerate() {
                sides.join(*left, lefts[(place + 1) % lefts.len()] ^ 1);
                islands.join(star[0], left / 2);
            }
        }
        let shares: Vec<f64> =
            self.edges.iter().flat_map(|edge| [1.0, -1.0].map(|sign| sign * self.area_under(edge))).collect();
        let mut enclosed = vec![0.0; beyond + 1];
        shares.iter().enumerate().for_each(|(side, share)| enclosed[sides.root(side)] += share);

        // Each island's shore, which is its one clockwise loop, faces the cell that a ray from its east end is in.
        let mut boundaries: HashMap<usize, (usize, Point2)> = HashMap::new();
        for side in 0..beyond {
            let point = self.vertices[self.edges[side / 2].vertices[side % 2]];
            let (boundary, east) = boundaries.entry(islands.root(side / 2)).or_insert((side, point));
            if enclosed[sides.root(side)] < enclosed[sides.root(*boundary)] {
                *boundary = side;
            }
            if point.x > east.x {
                *east = point;
            }
        }
        for (island, (boundary, east)) in boundaries {
            let met = self.next_east(east + Vector2::y() * 0.137 * SAME_POINT, |edge| islands.root(edge) != island);
            sides.join(boundary, met.map_or(beyond, |(edge, _)| 2 * edge + self.edges[edge].western_side()));
        }
        let mut numbers = HashMap::from([(sides.root(beyond), OUTSIDE)]);
        self.areas = vec![0.0];
        for (side, share) in shares.iter().enumerate() {
            let next = numbers.len();
            let cell = *numbers.entry(sides.root(side)).or_insert(next);
            self.areas.resize(numbers.len(), 0.0);
            self.edges[side / 2].cells[side % 2] = cell;
            self.areas[cell] += share;
        }
    }

    /// An edge's share of the area to its left.
    fn area_under(&self, edge: &PlanarEdge) -> f64 {
        let [[x0, y0], [x1, y1]] = edge.ends;
        let bulge = edge.circle.map_or(0.0, |[.., radius]| radius * radius * (edge.sweep() - edge.sweep().sin()));
        ((x0 + x1) * (y1 - y0) + bulge) / 2.0
    }

    /// For each edge that leaves `vertex`, in counter-clockwise order, the side that is on its left as it leaves.
    fn left_sides_round(&self, vertex: usize) -> Vec<usize> {
        let leaving = |index: &usize| {
            let edge = &self.edges[*index];
            let backwards = usize::from(edge.vertices[0] != vertex);
            let turn = edge.sweep() * [0.5, -0.5][backwards];
            let chord = self.vertices[edge.vertices[1 - backwards]] - self.vertices[vertex];
            (2 * index + backwards, heading(chord) - turn, turn, edge.length)
        };
        let rays: Vec<_> = self.stars[vertex].iter().map(leaving).collect();
        let bearing = |&(side, angle, turn, length): &(usize, f64, f64, f64)| {
            let grazing = rays.iter().filter(|other| ((other.1 - angle + PI).rem_euclid(TAU) - PI).abs() < GRAZING);
            let shortest = grazing.map(|other| other.3).fold(length, f64::min);
            // Half way along, since an arc and its chord meet again at the end.
            ((angle + turn * shortest / length / 2.0).rem_euclid(TAU), side)
        };
        let mut bearings: Vec<(f64, usize)> = rays.iter().map(bearing).collect();
        bearings.sort_by(|a, b| a.0.total_cmp(&b.0));
        bearings.into_iter().map(|(_, side)| side).collect()
    }
}

/// Cuts the carriers wherever they meet, and keeps what lies in the box.
fn cut_up(carriers: &[Carrier], [low, high]: [Point2; 2]) -> (Vec<Point2>, Vec<PlanarEdge>) {
    let pieces_of = |index: usize| carriers[index].pieces.iter().map(move |piece| (index, piece));
    let pieces: Vec<(usize, &Curve)> = (0..carriers.len()).flat_map(pieces_of).collect();
    StepPrice::CROSSING.count(pieces.len().pow(2) / 2);
    let in_box = |point: Point2| (low - point).max().max((point - high).max()) < SAME_POINT;
    let is_on = |curve: &Curve, point: Point2| curve.distance_to(point) < 1.5 * SAME_POINT;
    let mut welder = Welder::new(2.0 * SAME_POINT);
    let mut stops: Vec<Vec<usize>> = vec![Vec::new(); pieces.len()];
    for (first, (carrier, curve)) in pieces.iter().enumerate() {
        for (second, (other_carrier, other)) in pieces.iter().enumerate().take(first) {
            let crossings = if carrier == other_carrier { Vec::new() } else { meetings(curve, other) };
            let free_ends = [(*carrier, curve), (*other_carrier, other)]
                .into_iter()
                .filter(|(carrier, _)| carriers[*carrier].pieces.len() > 1)
                .filter_map(|(_, piece)| piece.ends());
            for point in crossings.into_iter().chain(free_ends.flatten()) {
                if in_box(point) && is_on(curve, point) && is_on(other, point) {
                    let vertex = welder.number_of(point);
                    stops[first].push(vertex);
                    stops[second].push(vertex);
                }
            }
        }
    }
    let mut edges = Vec::new();
    for ((carrier, curve), mut stops) in pieces.into_iter().zip(stops) {
        let circle = curve.circle();
        let extremes = circle.into_iter().flat_map(|(centre, radius)| COMPASS.map(|way| centre + way * radius));
        let own = extremes.filter(|point| is_on(curve, *point)).chain(curve.ends().into_iter().flatten());
        stops.extend(own.filter(|point| in_box(*point)).map(|point| welder.number_of(point)));
        let mut stops: Vec<(f64, usize)> =
            stops.into_iter().map(|stop| (curve.nearest(welder.points[stop]), stop)).collect();
        stops.sort_by(|a, b| a.0.total_cmp(&b.0));
        stops.dedup_by_key(|stop| stop.1);
        if curve.ends().is_none() {
            stops.extend(stops.first().map(|(t, vertex)| (t + 1.0, *vertex)));
        }
        for pair in stops.windows(2).filter(|pair| pair[0].1 != pair[1].1) {
            let vertices = [pair[0].1, pair[1].1];
            // Only an arc that leaves the box can pass an extreme without a stop.
            let within_quadrant = circle.is_none() || (pair[1].0 - pair[0].0) * curve.sweep() < PI * 0.6;
            if within_quadrant && in_box(curve.at((pair[0].0 + pair[1].0) / 2.0)) {
                edges.push(edge_between(carrier, vertices, &welder.points, circle));
            }
        }
    }
    (welder.points, without_twins(edges))
}

fn edge_between(carrier: usize, vertices: [usize; 2], points: &[Point2], circle: Option<(Point2, f64)>) -> PlanarEdge {
    let [start, end] = vertices.map(|vertex| points[vertex]);
    let chord = (end - start).norm();
    let (curve, length, circle) = match circle {
        None => (Curve::Line { start, end }, chord, None),
        Some((_, radius)) => {
            // The centre gives way to the welded ends, so that neighbouring edges leave no gap.
            let inward = left_of(end - start) / chord * (radius * radius - chord * chord / 4.0).max(0.0).sqrt();
            let centre = start.lerp(&end, 0.5) + inward;
            let length = 2.0 * radius * (chord / radius / 2.0).min(1.0).asin();
            (Curve::Arc { centre, start, end }, length, Some([centre.x, centre.y, radius]))
        }
    };
    PlanarEdge { carrier, vertices, cells: [OUTSIDE; 2], curve, length, ends: [start.into(), end.into()], circle }
}

/// Two straight edges between the same vertices have no order round them, so one goes.
fn without_twins(mut edges: Vec<PlanarEdge>) -> Vec<PlanarEdge> {
    let mut seen = std::collections::HashSet::new();
    edges.retain(|PlanarEdge { vertices: [a, b], circle, .. }| circle.is_some() || seen.insert((*a.min(b), *a.max(b))));
    edges
}
