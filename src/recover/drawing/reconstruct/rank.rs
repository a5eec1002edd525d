//! Where several solids fit the drawing, finds the simplest and some runners-up.

use super::constraints::ViewConstraints;
use super::sat::{Lit, SatSolver};
use super::space::CellId;
use crate::support::effort::Effort;
use petgraph::unionfind::UnionFind;

const MOST_OFFERED: usize = 6;

/// A loose piece, or a sealed cavity, is as unlikely as this many edges.
const LOOSE_PIECE: usize = 200;

/// For each of the merged cells, whether it is material.
pub type Filling = Vec<bool>;

pub fn ranked(sat: &mut SatSolver, is_solid: &[Lit], constraints: &ViewConstraints, effort: &Effort) -> Vec<Filling> {
    let answer = |sat: &SatSolver| -> Filling { is_solid.iter().map(|lit| sat.holds(*lit)).collect() };
    if !sat.allows(&[]) {
        return Vec::new();
    }
    let first = answer(sat);
    let open = open_cells(sat, is_solid, &first, effort);
    let mut fours: Vec<[CellId; 4]> =
        constraints.probes.iter().flat_map(|(probe, ..)| probe.steps.iter().map(|step| probe.around(step))).collect();
    fours.sort_unstable();
    fours.dedup();

    let mut found = vec![(complexity(&first, &fours), first)];
    let mut untried = open.len();
    // Turns one cell over at a time, and as few others as that takes, until no turn helps.
    for turned in open.iter().cycle() {
        if untried == 0 || effort.is_spent() {
            break;
        }
        untried -= 1;
        let best = &found[0].1;
        let mut assumed = vec![is_solid[*turned] ^ best[*turned]];
        assumed.extend(open.iter().filter(|cell| *cell != turned).map(|cell| is_solid[*cell] ^ !best[*cell]));
        while !sat.allows(&assumed) {
            let unsat_core = sat.unsat_core();
            let last = assumed.iter().rposition(|lit| unsat_core.contains(lit));
            assumed.remove(last.unwrap_or(assumed.len() - 1));
        }
        let filling = answer(sat);
        let cost = complexity(&filling, &fours);
        if cost < found[0].0 {
            untried = open.len();
        }
        if found.iter().all(|(_, known)| *known != filling) {
            found.insert(found.partition_point(|(known, _)| *known <= cost), (cost, filling));
            found.truncate(MOST_OFFERED);
        }
    }
    let is_whole = |cost: &(usize, usize)| cost.0 < found[0].0.0 + LOOSE_PIECE / 2;
    found.iter().filter(|(cost, _)| is_whole(cost)).map(|(_, filling)| filling.clone()).collect()
}

/// The cells that are material in one answer and air in another: those outside the formula's backbone.
fn open_cells(sat: &mut SatSolver, is_solid: &[Lit], first: &Filling, effort: &Effort) -> Vec<usize> {
    let (mut fixed, mut open): (Vec<usize>, Vec<usize>) = ((0..first.len()).collect(), Vec::new());
    while !effort.is_spent() {
        let asking = sat.unknown();
        sat.require(fixed.iter().map(|cell| is_solid[*cell] ^ first[*cell]).chain([!asking]));
        if !sat.allows(&[asking]) {
            fixed.iter().for_each(|cell| sat.require([is_solid[*cell] ^ !first[*cell]]));
            break;
        }
        open.extend(fixed.extract_if(.., |cell| sat.holds(is_solid[*cell]) != first[*cell]));
    }
    open
}

/// Edges, of which hollow ones count for more, and loose pieces. Ties go to the fuller solid.
fn complexity(filling: &Filling, fours: &[[CellId; 4]]) -> (usize, usize) {
    let mut joined = UnionFind::<CellId>::new(filling.len());
    let mut cost = 0;
    for four @ [a, b, c, d] in fours.iter().copied() {
        for [a, b] in [[a, b], [c, d]].into_iter().filter(|[a, b]| filling[*a as usize] == filling[*b as usize]) {
            joined.union(a, b);
        }
        cost += [0, 2, 0, 3, 0][four.iter().filter(|cell| filling[**cell as usize]).count()];
    }
    let pieces = joined.into_labeling().into_iter().enumerate().filter(|(cell, root)| *cell == *root as usize).count();
    (cost + LOOSE_PIECE * pieces, filling.iter().filter(|is_solid| !**is_solid).count())
}
