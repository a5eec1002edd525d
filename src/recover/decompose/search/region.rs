//! Chooses, among the unions of cells that would do, one with few sides, and draws its outline.

use super::arrangement::{Arrangement, OUTSIDE};
use crate::geometry::{Curve, Point2, SAME_POINT, meetings};
use crate::support::disjoint_sets::DisjointSets;
use crate::support::effort::StepPrice;

/// An outline that touches itself makes an invalid solid, so it counts as this many corners.
const PINCH: i32 = 12;

/// Whether a region must hold a cell.
#[derive(Clone, Copy, PartialEq)]
pub enum Need {
    Required,
    Forbidden,
    Free,
}

/// For each cell, whether it is in the region.
pub fn simplest(planar: &Arrangement, needs: &[Need]) -> Vec<bool> {
    StepPrice::OUTLINE.count(3 * planar.edges.len());
    let kept = dividing_carriers(planar, needs);
    let mut blocks = DisjointSets::new(needs.len());
    planar.edges.iter().filter(|edge| !kept[edge.carrier]).for_each(|edge| blocks.join(edge.cells[0], edge.cells[1]));
    let block_of: Vec<usize> = (0..needs.len()).map(|cell| blocks.root(cell)).collect();
    let mut block_needs = vec![Need::Free; needs.len()];
    for (cell, need) in needs.iter().enumerate().filter(|(_, need)| **need != Need::Free) {
        block_needs[block_of[cell]] = *need;
    }
    let chosen = block_needs.iter().map(|need| *need == Need::Required).collect();
    let mut choice = BlockChoice { planar, block_of, chosen };
    choice.improve(&block_needs);
    choice.block_of.iter().map(|block| choice.chosen[*block]).collect()
}

/// Few carriers that still part the required cells from the forbidden. Those that hug the required ones go last.
fn dividing_carriers(planar: &Arrangement, needs: &[Need]) -> Vec<bool> {
    let mut hugging = vec![0.0; planar.carriers.len()];
    let mut borders = vec![Vec::new(); planar.carriers.len()];
    for edge in &planar.edges {
        borders[edge.carrier].push(edge.cells);
        hugging[edge.carrier] += edge.length
            * match edge.cells.map(|cell| needs[cell]) {
                [Need::Required, Need::Forbidden] | [Need::Forbidden, Need::Required] => 4.0,
                [Need::Required, Need::Free] | [Need::Free, Need::Required] => 1.0,
                _ => 0.0,
            };
    }
    let poles = [needs.len(), OUTSIDE];
    let mut sets = DisjointSets::new(needs.len() + 1);
    for (cell, need) in needs.iter().enumerate().filter(|(_, need)| **need != Need::Free) {
        sets.join(cell, poles[usize::from(*need == Need::Forbidden)]);
    }
    let mut order: Vec<usize> = (0..planar.carriers.len()).collect();
    order.sort_by(|a, b| hugging[*a].total_cmp(&hugging[*b]));
    let mut kept = vec![false; planar.carriers.len()];
    for carrier in order {
        sets.join_unless(borders[carrier].iter().copied(), poles);
        kept[carrier] = borders[carrier].iter().any(|[a, b]| sets.root(*a) != sets.root(*b));
    }
    kept
}

/// Blocks are the cells of the dividing carriers alone.
struct BlockChoice<'a> {
    planar: &'a Arrangement,
    block_of: Vec<usize>,
    chosen: Vec<bool>,
}

/// Blocks that are taken or left together, and the edges round each.
#[derive(Clone, Default)]
struct BlockGroup {
    blocks: Vec<usize>,
    edges: Vec<usize>,
}

impl BlockChoice<'_> {
    /// Takes in free blocks wherever that adds no corner, and gives back those that save neither corners nor length.
    fn improve(&mut self, needs: &[Need]) {
        let groups = self.free_groups(needs);
        for growing in [true, false, true, false] {
            for _ in 0..4 {
                if groups.iter().filter(|group| self.flip_if_simpler(group, growing)).count() == 0 {
                    break;
                }
            }
        }
    }

    /// Each free block alone, and then each cluster of free blocks.
    fn free_groups(&self, needs: &[Need]) -> Vec<BlockGroup> {
        let mut singles = vec![BlockGroup::default(); needs.len()];
        let mut touching = DisjointSets::new(needs.len());
        for (index, edge) in self.planar.edges.iter().enumerate() {
            let [a, b] = edge.cells.map(|cell| self.block_of[cell]);
            for block in [a, b].into_iter().filter(|block| a != b && needs[*block] == Need::Free) {
                singles[block].blocks = vec![block];
                singles[block].edges.push(index);
            }
            if needs[a] == Need::Free && needs[b] == Need::Free {
                touching.join(a, b);
            }
        }
        singles.retain(|single| !single.blocks.is_empty());
        let mut clusters = vec![BlockGroup::default(); needs.len()];
        for single in &singles {
            let cluster = &mut clusters[touching.root(single.blocks[0])];
            cluster.blocks.extend(&single.blocks);
            cluster.edges.extend(&single.edges);
        }
        singles.extend(clusters.into_iter().filter(|cluster| cluster.blocks.len() > 1));
        singles
    }

    fn flip_if_simpler(&mut self, group: &BlockGroup, growing: bool) -> bool {
        let changed: Vec<usize> = group.blocks.iter().copied().filter(|block| self.chosen[*block] != growing).collect();
        if changed.is_empty() {
            return false;
        }
        let (corners, length) = self.measure(&group.edges);
        changed.iter().for_each(|block| self.chosen[*block] = growing);
        let (new_corners, new_length) = self.measure(&group.edges);
        let simpler = new_corners < corners || new_corners == corners && (growing || new_length < length + SAME_POINT);
        changed.iter().for_each(|block| self.chosen[*block] = growing == simpler);
        simpler
    }

    /// The outline's corners at the ends of `edges`, and its length along them.
    fn measure(&self, edges: &[usize]) -> (i32, f64) {
        StepPrice::OUTLINE.count(edges.len());
        let holds = |cell: usize| self.chosen[self.block_of[cell]];
        let mut vertices: Vec<usize> = edges.iter().flat_map(|edge| self.planar.edges[*edge].vertices).collect();
        vertices.sort_unstable();
        vertices.dedup();
        let sides = edges.iter().map(|edge| &self.planar.edges[*edge]).filter(|edge| edge.bounds(holds));
        let corners = vertices.iter().map(|vertex| corners_at(self.planar, *vertex, holds)).sum();
        (corners, sides.map(|edge| edge.length).sum())
    }
}

fn corners_at(planar: &Arrangement, vertex: usize, holds: impl Fn(usize) -> bool) -> i32 {
    let star = planar.stars[vertex].iter().map(|edge| &planar.edges[*edge]);
    let mut carriers = star.filter(|edge| edge.bounds(&holds)).map(|edge| edge.carrier);
    match (carriers.next(), carriers.next(), carriers.next()) {
        (_, _, Some(_)) => PINCH,
        (first, second, None) => i32::from(first != second),
    }
}

pub fn corners(planar: &Arrangement, region: &[bool]) -> i32 {
    (0..planar.vertices.len()).map(|vertex| corners_at(planar, vertex, |cell| region[cell])).sum()
}

/// An edge of an outline, and 1 where it must be run backwards to have the region on its left.
type HalfEdge = (usize, usize);

/// The region's loops.
pub fn outline(planar: &Arrangement, region: &[bool]) -> Vec<Vec<Curve>> {
    let half_edge = |edge: usize| (edge, usize::from(region[planar.edges[edge].cells[1]]));
    let from = |(edge, backwards): HalfEdge| planar.edges[edge].vertices[backwards];
    let mut left: Vec<bool> = planar.edges.iter().map(|edge| edge.bounds(|cell| region[cell])).collect();
    let mut loops = Vec::new();
    for first in 0..left.len() {
        let mut half_edges: Vec<HalfEdge> = Vec::new();
        let mut next = left[first].then(|| half_edge(first));
        while let Some((edge, backwards)) = next {
            left[edge] = false;
            half_edges.push((edge, backwards));
            let here = from((edge, 1 - backwards));
            let onward = planar.stars[here].iter().filter(|edge| left[**edge]).map(|edge| half_edge(*edge));
            next = onward
                .filter(|next| from(*next) == here)
                .min_by_key(|next| planar.edges[next.0].carrier != planar.edges[edge].carrier);
        }
        if !half_edges.is_empty() {
            loops.push(sides_of(planar, half_edges));
        }
    }
    loops
}

fn sides_of(planar: &Arrangement, mut half_edges: Vec<HalfEdge>) -> Vec<Curve> {
    let carrier = |half_edge: &HalfEdge| planar.edges[half_edge.0].carrier;
    let Some(corner) = half_edges.iter().position(|half_edge| carrier(half_edge) != carrier(&half_edges[0])) else {
        return vec![planar.carriers[carrier(&half_edges[0])].curve.clone()];
    };
    half_edges.rotate_left(corner);
    let runs: Vec<&[HalfEdge]> = half_edges.chunk_by(|a, b| carrier(a) == carrier(b)).collect();
    let curve = |run: usize| &planar.carriers[carrier(&runs[run % runs.len()][0])].curve;
    let start_of = |(edge, backwards): HalfEdge| planar.vertices[planar.edges[edge].vertices[backwards]];
    // A welded vertex may be a third carrier's crossing, and so a little off these two.
    let corner = |run: usize| {
        let welded = start_of(runs[run % runs.len()][0]);
        let exact = meetings(curve(run + runs.len() - 1), curve(run));
        exact.into_iter().find(|point| (point - welded).norm() < 4.0 * SAME_POINT).unwrap_or(welded)
    };
    let side = |run: usize| {
        let (start, end) = (corner(run), corner(run + 1));
        match curve(run).circle() {
            Some((centre, _)) if runs[run][0].1 == 0 => Curve::Arc { centre, start, end },
            Some((centre, _)) => Curve::Arc { centre, start: end, end: start },
            None if curve(run).is_line() => Curve::Line { start, end },
            None => {
                let inner = runs[run].iter().map(|half_edge| planar.edges[half_edge.0].curve.at(0.5));
                part_of_free_curve(curve(run), [start, end], inner.collect())
            }
        }
    };
    (0..runs.len()).map(side).collect()
}

fn part_of_free_curve(curve: &Curve, [start, end]: [Point2; 2], inner: Vec<Point2>) -> Curve {
    let is_end = |point: &Point2| [start, end].iter().any(|other| (point - other).norm() < SAME_POINT / 2.0);
    if curve.ends().is_some_and(|ends| ends.iter().all(is_end)) {
        return curve.clone();
    }
    Curve::Spline { points: [vec![start], inner, vec![end]].concat(), closed: false }
}
