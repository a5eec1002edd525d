//! The regions into which curves divide a plane, laid out so that a level line across them is quick to follow.

use super::piece::{Piece, Pieces};
use crate::geometry::{Curve, Point2, distinct};
use petgraph::unionfind::UnionFind;

pub type Region = u32;

/// The region round all the curves.
pub const OUTSIDE: Region = 0;

pub struct Chart {
    pub curves: Vec<Curve>,
    pub pieces: Vec<Piece>,
    /// Cut at every vertex's x, and at every vertex's y.
    strips: [Strips; 2],
}

struct Strips {
    borders: Vec<f64>,
    /// One between each two borders.
    strips: Vec<Strip>,
}

#[derive(Clone, Default)]
pub struct Strip {
    /// Those that cross the strip, in order along it.
    pub pieces: Vec<usize>,
    /// One before each piece, and one after the last.
    pub regions: Vec<Region>,
}

impl Chart {
    pub fn new(curves: Vec<Curve>, tolerance: f64) -> Self {
        let pieces = Pieces::of(&curves, tolerance).split(tolerance);
        let mut chart = Self { curves, strips: [0, 1].map(|axis| Strips::new(&pieces, axis, tolerance)), pieces };
        chart.join_gaps(tolerance);
        for strip in 0..chart.strips[1].strips.len() {
            let inner = chart.middles(1, strip).map(|(point, _)| chart.region(point));
            chart.strips[1].strips[strip].regions = [OUTSIDE].into_iter().chain(inner).chain([OUTSIDE]).collect();
        }
        chart
    }

    /// The strip in which coordinate `axis` is `value`.
    pub fn strip(&self, axis: usize, value: f64) -> Option<&Strip> {
        let Strips { borders, strips } = &self.strips[axis];
        strips.get(borders.partition_point(|border| *border <= value).checked_sub(1)?)
    }

    pub fn region(&self, point: Point2) -> Region {
        self.strip(0, point.x).map_or(OUTSIDE, |strip| {
            strip.regions[strip.pieces.partition_point(|piece| self.pieces[*piece].where_is(0, point.x).y < point.y)]
        })
    }

    /// For each region but the outer one, a point well inside it and the room that it has.
    pub fn inner_points(&self) -> Vec<(Point2, f64)> {
        let mut best = std::collections::BTreeMap::new();
        for (index, strip) in self.strips[0].strips.iter().enumerate() {
            for ((point, room), region) in self.middles(0, index).zip(&strip.regions[1..]) {
                let known = best.entry(*region).or_insert((point, room));
                if room > known.1 {
                    *known = (point, room);
                }
            }
        }
        best.into_iter().filter(|(region, _)| *region != OUTSIDE).map(|(_, found)| found).collect()
    }

    /// The middle of each gap between two of a strip's pieces, and the gap's smaller size.
    fn middles(&self, axis: usize, strip: usize) -> impl Iterator<Item = (Point2, f64)> {
        let Strips { borders, strips } = &self.strips[axis];
        let (low, high) = (borders[strip], borders[strip + 1]);
        strips[strip].pieces.windows(2).map(move |pair| {
            let [a, b] = [pair[0], pair[1]].map(|piece| self.pieces[piece].where_is(axis, low.midpoint(high)));
            (a.lerp(&b, 0.5), (b - a).norm().min(high - low))
        })
    }

    /// Numbers the regions: gaps in neighbouring strips are one region where no upright piece parts them.
    fn join_gaps(&mut self, tolerance: f64) {
        let (columns, pieces) = (&mut self.strips[0], &self.pieces);
        let mut count = OUTSIDE;
        for strip in &mut columns.strips {
            let inner = (1..strip.pieces.len()).map(|gap| count + gap as Region);
            strip.regions = [OUTSIDE].into_iter().chain(inner).chain([OUTSIDE]).collect();
            count += strip.pieces.len() as Region;
        }
        let mut uprights = vec![Vec::new(); columns.borders.len()];
        for piece in pieces {
            let [from, to] = piece.range(0).map(|x| columns.border_at(x));
            if from == to {
                uprights[from].push(piece.range(1));
            }
        }
        let mut joined = UnionFind::new(count as usize + 1);
        let beyond = Strip { pieces: Vec::new(), regions: vec![OUTSIDE] };
        for (border, uprights) in uprights.iter().enumerate() {
            let sides = [border.wrapping_sub(1), border].map(|index| columns.strips.get(index).unwrap_or(&beyond));
            let height = |piece: &usize| {
                let piece = &pieces[*piece];
                let end = piece.ends.into_iter().find(|end| columns.border_at(end.x) == border);
                end.unwrap_or_else(|| piece.where_is(0, columns.borders[border])).y
            };
            let heights: [Vec<f64>; 2] = sides.map(|strip| strip.pieces.iter().map(height).collect());
            let mut all = heights.concat();
            all.sort_by(f64::total_cmp);
            for gap in all.windows(2).filter(|gap| gap[1] - gap[0] > 3.0 * tolerance) {
                let y = gap[0].midpoint(gap[1]);
                if !uprights.iter().any(|[low, high]| (*low..=*high).contains(&y)) {
                    let [a, b] = [0, 1].map(|side| sides[side].regions[heights[side].partition_point(|at| *at < y)]);
                    joined.union(a, b);
                }
            }
        }
        let outside = joined.find_mut(OUTSIDE);
        for region in columns.strips.iter_mut().flat_map(|strip| &mut strip.regions) {
            let root = joined.find_mut(*region);
            *region = if root == outside { OUTSIDE } else { root };
        }
    }
}

impl Strips {
    fn new(pieces: &[Piece], axis: usize, tolerance: f64) -> Self {
        let borders = distinct(pieces.iter().flat_map(|piece| piece.range(axis)), tolerance);
        let mut made = Self { strips: vec![Strip::default(); borders.len().saturating_sub(1)], borders };
        for (index, piece) in pieces.iter().enumerate() {
            let [from, to] = piece.range(axis).map(|value| made.border_at(value));
            made.strips[from..to].iter_mut().for_each(|strip| strip.pieces.push(index));
        }
        for (strip, borders) in made.strips.iter_mut().zip(made.borders.windows(2)) {
            let across = |piece: &usize| pieces[*piece].where_is(axis, borders[0].midpoint(borders[1]))[1 - axis];
            strip.pieces.sort_by(|a, b| across(a).total_cmp(&across(b)));
        }
        made
    }

    /// The border that a vertex's coordinate was counted as.
    fn border_at(&self, value: f64) -> usize {
        self.borders.partition_point(|border| *border <= value).saturating_sub(1)
    }
}
