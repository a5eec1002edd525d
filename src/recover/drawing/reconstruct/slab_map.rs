//! The regions into which curves divide a plane, with point location by slabs (Dobkin and Lipton 1976).

use super::piece::{MonotonePiece, Pieces};
use crate::geometry::{Curve, Point2, distinct};
use petgraph::unionfind::UnionFind;

pub type RegionId = u32;

/// The region round all the curves.
pub const OUTSIDE: RegionId = 0;

pub struct SlabMap {
    pub curves: Vec<Curve>,
    pub pieces: Vec<MonotonePiece>,
    /// Cut at every vertex's x, and at every vertex's y.
    slabs: [Slabs; 2],
}

struct Slabs {
    borders: Vec<f64>,
    /// One between each two borders.
    slabs: Vec<Slab>,
}

#[derive(Clone, Default)]
pub struct Slab {
    /// Those that cross the slab, in order along it.
    pub pieces: Vec<usize>,
    /// One before each piece, and one after the last.
    pub regions: Vec<RegionId>,
}

impl SlabMap {
    pub fn new(curves: Vec<Curve>, tolerance: f64) -> Self {
        let pieces = Pieces::of(&curves, tolerance).split(tolerance);
        let mut slab_map = Self { curves, slabs: [0, 1].map(|axis| Slabs::new(&pieces, axis, tolerance)), pieces };
        slab_map.join_gaps(tolerance);
        for slab in 0..slab_map.slabs[1].slabs.len() {
            let inner = slab_map.middles(1, slab).map(|(point, _)| slab_map.region(point));
            slab_map.slabs[1].slabs[slab].regions = [OUTSIDE].into_iter().chain(inner).chain([OUTSIDE]).collect();
        }
        slab_map
    }

    /// The slab in which coordinate `axis` is `value`.
    pub fn slab(&self, axis: usize, value: f64) -> Option<&Slab> {
        let Slabs { borders, slabs } = &self.slabs[axis];
        slabs.get(borders.partition_point(|border| *border <= value).checked_sub(1)?)
    }

    pub fn region(&self, point: Point2) -> RegionId {
        self.slab(0, point.x).map_or(OUTSIDE, |slab| {
            slab.regions[slab.pieces.partition_point(|piece| self.pieces[*piece].where_is(0, point.x).y < point.y)]
        })
    }

    /// For each region but the outer one, a point well inside it and the room that it has.
    pub fn inner_points(&self) -> Vec<(Point2, f64)> {
        let mut best = std::collections::BTreeMap::new();
        for (index, slab) in self.slabs[0].slabs.iter().enumerate() {
            for ((point, room), region) in self.middles(0, index).zip(&slab.regions[1..]) {
                let known = best.entry(*region).or_insert((point, room));
                if room > known.1 {
                    *known = (point, room);
                }
            }
        }
        best.into_iter().filter(|(region, _)| *region != OUTSIDE).map(|(_, found)| found).collect()
    }

    /// The middle of each gap between two of a slab's pieces, and the gap's smaller size.
    fn middles(&self, axis: usize, slab: usize) -> impl Iterator<Item = (Point2, f64)> {
        let Slabs { borders, slabs } = &self.slabs[axis];
        let (low, high) = (borders[slab], borders[slab + 1]);
        slabs[slab].pieces.windows(2).map(move |pair| {
            let [a, b] = [pair[0], pair[1]].map(|piece| self.pieces[piece].where_is(axis, low.midpoint(high)));
            (a.lerp(&b, 0.5), (b - a).norm().min(high - low))
        })
    }

    /// Numbers the regions: gaps in neighbouring slabs are one region where no upright piece parts them.
    fn join_gaps(&mut self, tolerance: f64) {
        let (columns, pieces) = (&mut self.slabs[0], &self.pieces);
        let mut count = OUTSIDE;
        for slab in &mut columns.slabs {
            let inner = (1..slab.pieces.len()).map(|gap| count + gap as RegionId);
            slab.regions = [OUTSIDE].into_iter().chain(inner).chain([OUTSIDE]).collect();
            count += slab.pieces.len() as RegionId;
        }
        let mut uprights = vec![Vec::new(); columns.borders.len()];
        for piece in pieces {
            let [from, to] = piece.range(0).map(|x| columns.border_at(x));
            if from == to {
                uprights[from].push(piece.range(1));
            }
        }
        let mut joined = UnionFind::new(count as usize + 1);
        let beyond = Slab { pieces: Vec::new(), regions: vec![OUTSIDE] };
        for (border, uprights) in uprights.iter().enumerate() {
            let sides = [border.wrapping_sub(1), border].map(|index| columns.slabs.get(index).unwrap_or(&beyond));
            let height = |piece: &usize| {
                let piece = &pieces[*piece];
                let end = piece.ends.into_iter().find(|end| columns.border_at(end.x) == border);
                end.unwrap_or_else(|| piece.where_is(0, columns.borders[border])).y
            };
            let heights: [Vec<f64>; 2] = sides.map(|slab| slab.pieces.iter().map(height).collect());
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
        for region in columns.slabs.iter_mut().flat_map(|slab| &mut slab.regions) {
            let root = joined.find_mut(*region);
            *region = if root == outside { OUTSIDE } else { root };
        }
    }
}

impl Slabs {
    fn new(pieces: &[MonotonePiece], axis: usize, tolerance: f64) -> Self {
        let borders = distinct(pieces.iter().flat_map(|piece| piece.range(axis)), tolerance);
        let mut made = Self { slabs: vec![Slab::default(); borders.len().saturating_sub(1)], borders };
        for (index, piece) in pieces.iter().enumerate() {
            let [from, to] = piece.range(axis).map(|value| made.border_at(value));
            made.slabs[from..to].iter_mut().for_each(|slab| slab.pieces.push(index));
        }
        for (slab, borders) in made.slabs.iter_mut().zip(made.borders.windows(2)) {
            let across = |piece: &usize| pieces[*piece].where_is(axis, borders[0].midpoint(borders[1]))[1 - axis];
            slab.pieces.sort_by(|a, b| across(a).total_cmp(&across(b)));
        }
        made
    }

    /// The border that a vertex's coordinate was counted as.
    fn border_at(&self, value: f64) -> usize {
        self.borders.partition_point(|border| *border <= value).saturating_sub(1)
    }
}
