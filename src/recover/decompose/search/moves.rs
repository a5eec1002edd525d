//! Greedy set covering: lists of moves, from the last tool back to the first, that account for every witness.
//!
//! The last tool decides all that it covers, so it may cover only material, if it adds, or only air, if it cuts.
//! What it covers no longer matters to the tools before it. A move takes every cell that it may, because that can
//! only help the rest. Outlines come later.

use super::arrangement::OUTSIDE;
use super::space::{SlabCell, SlabSet};
use super::witnesses::Witnesses;
use crate::support::effort::StepPrice;
use crate::support::random::Random;

/// As a share of a whole face: what part of a face is worth, and what all the witnesses are worth.
const PART_OF_A_FACE: f64 = 0.2;
const ALL_WITNESSES: f64 = 0.02;
/// More than any count of faces.
const FINISHING: f64 = 1e7;
/// A move list that grows past this is making no headway.
const LONGEST: usize = 150;

/// A tool without its outline: its grid, whether it adds, and the levels that it runs between.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Move {
    pub space: usize,
    pub adds: bool,
    /// The lower and the upper.
    pub levels: [usize; 2],
}

impl Move {
    pub fn spans(&self, place: SlabCell) -> bool {
        (self.levels[0]..self.levels[1]).contains(&usize::from(place.slab))
    }

    /// Removes from `open` the witnesses that it covers.
    pub fn settle(&self, evidence: &Witnesses, open: &mut Vec<usize>) {
        StepPrice::LOOK.count(open.len());
        let places = &evidence.places[self.space];
        let mut barred = vec![false; evidence.spaces[self.space].cells()];
        barred[OUTSIDE] = true;
        for witness in open.iter() {
            if evidence.inside[*witness] != self.adds && self.spans(places[*witness]) {
                barred[places[*witness].cell as usize] = true;
            }
        }
        open.retain(|witness| barred[places[*witness].cell as usize] || !self.spans(places[*witness]));
    }
}

/// The witnesses that `moves` leave open.
fn open_after(moves: &[Move], evidence: &Witnesses) -> Vec<usize> {
    let mut open = Vec::from_iter(0..evidence.count());
    moves.iter().for_each(|step| step.settle(evidence, &mut open));
    open
}

fn is_done(open: &[usize], evidence: &Witnesses) -> bool {
    open.iter().all(|witness| !evidence.inside[*witness])
}

/// Goes on from `moves` until no material is left. `noise`, from 0 to 1, is how far it may stray from the best move.
/// An addition counts for `bias` times what a cut does.
pub fn completed(
    mut moves: Vec<Move>,
    evidence: &Witnesses,
    bias: f64,
    noise: f64,
    random: &mut Random,
) -> Option<Vec<Move>> {
    let mut open = open_after(&moves, evidence);
    while !is_done(&open, evidence) {
        let step = best_move(evidence, &open, &open, bias, noise, random).filter(|_| moves.len() < LONGEST)?;
        step.settle(evidence, &mut open);
        moves.push(step);
    }
    Some(pruned(moves, evidence))
}

/// The move list with a few moves taken out, and one put in elsewhere to do their work.
pub fn varied(moves: &[Move], evidence: &Witnesses, random: &mut Random) -> Option<Vec<Move>> {
    let mut moves = moves.to_vec();
    if random.share() < 0.2 {
        let step = moves.remove(random.below(moves.len()));
        moves.insert(random.below(moves.len() + 1), step);
    } else {
        for _ in 0..(1 + random.below(3)).min(moves.len()) {
            moves.remove(random.below(moves.len()));
        }
        let place = random.below(moves.len() + 1);
        let (open, wanted) = (open_after(&moves[..place], evidence), open_after(&moves, evidence));
        moves.splice(place..place, best_move(evidence, &open, &wanted, 1.0, 0.7, random));
    }
    completed(moves, evidence, 1.0, 0.5, random)
}

/// Without the moves that the others can do without.
fn pruned(mut moves: Vec<Move>, evidence: &Witnesses) -> Vec<Move> {
    let mut open = Vec::from_iter(0..evidence.count());
    let mut index = 0;
    while index < moves.len() {
        let mut without = open.clone();
        moves[index + 1..].iter().for_each(|step| step.settle(evidence, &mut without));
        if is_done(&without, evidence) {
            moves.remove(index);
        } else {
            moves[index].settle(evidence, &mut open);
            index += 1;
        }
    }
    moves
}

/// The move that explains the most faces among the `wanted` witnesses, which are some of the `open` ones.
/// An addition counts for the share `bias` of what a cut does.
fn best_move(
    evidence: &Witnesses,
    open: &[usize],
    wanted: &[usize],
    bias: f64,
    noise: f64,
    random: &mut Random,
) -> Option<Move> {
    let mut is_wanted = vec![false; evidence.count()];
    wanted.iter().for_each(|witness| is_wanted[*witness] = true);
    let still_open = |pairs: &Vec<[usize; 2]>| {
        Vec::from_iter(pairs.iter().copied().filter(|[outer, inner]| is_wanted[*outer] && is_wanted[*inner]))
    };
    let faces: Vec<_> = evidence.faces.iter().map(still_open).filter(|pairs| !pairs.is_empty()).collect();
    let mut sides = [Vec::new(), Vec::new()];
    wanted.iter().for_each(|witness| sides[usize::from(evidence.inside[*witness])].push(*witness));

    let mut best = (0.0, None);
    for (index, (space, places)) in evidence.spaces.iter().zip(&evidence.places).enumerate() {
        StepPrice::GAIN.count(open.len() + 2 * faces.iter().map(Vec::len).sum::<usize>() + space.slabs().pow(2));
        // By what a move would leave there, air or material: the slabs of each cell that bar it.
        let mut bars = [0, 1].map(|_| vec![0 as SlabSet; space.cells()]);
        for witness in open {
            let SlabCell { cell, slab } = places[*witness];
            bars[usize::from(!evidence.inside[*witness])][cell as usize] |= 1 << slab;
        }
        for (side, bars) in bars.iter_mut().enumerate() {
            bars[OUTSIDE] = SlabSet::MAX;
            let mut gains = Gains::new(space.slabs(), bars);
            for pairs in &faces {
                gains.offer(pairs.iter().map(|pair| places[pair[side]]), PART_OF_A_FACE, 1.0);
            }
            gains.offer(sides[side].iter().map(|witness| places[*witness]), ALL_WITNESSES, FINISHING * side as f64);
            let (gain, levels) = gains.best();
            let gain = gain * [1.0, bias][side] * (1.0 - noise * random.share());
            if gain > best.0 {
                best = (gain, Some(Move { space: index, adds: side == 1, levels }));
            }
        }
    }
    best.1
}

/// What each pair of a lowest and a highest slab would gain, as a 2D difference array, so that ranges are cheap.
struct Gains<'a> {
    slabs: usize,
    bars: &'a [SlabSet],
    differences: Vec<f64>,
}

/// The lowest slabs, and the highest, of the moves that cover something; each from and up to.
type Choices = [[usize; 2]; 2];

impl<'a> Gains<'a> {
    fn new(slabs: usize, bars: &'a [SlabSet]) -> Self {
        Self { slabs, bars, differences: vec![0.0; (slabs + 1) * (slabs + 1)] }
    }

    /// Shares out `for_each` among the places, and gives `for_all` to the moves that cover every one.
    fn offer(&mut self, places: impl ExactSizeIterator<Item = SlabCell>, for_each: f64, for_all: f64) {
        let share = for_each / places.len() as f64;
        let mut common = [[0, self.slabs]; 2];
        for place in places {
            let choices = self.covering(place);
            self.add(choices, share);
            common = [0, 1].map(|end| [common[end][0].max(choices[end][0]), common[end][1].min(choices[end][1])]);
        }
        self.add(common, for_all);
    }

    fn covering(&self, SlabCell { cell, slab }: SlabCell) -> Choices {
        let (bars, slab) = (self.bars[cell as usize], usize::from(slab));
        let floor = (SlabSet::BITS - (bars & (SlabSet::MAX >> (127 - slab))).leading_zeros()) as usize;
        let ceiling = (slab + (bars >> slab).trailing_zeros() as usize).min(self.slabs);
        [[floor, slab + 1], [slab, ceiling]]
    }

    fn add(&mut self, [[a, b], [c, d]]: Choices, gain: f64) {
        if a < b && c < d {
            for (row, column, sign) in [(a, c, 1.0), (a, d, -1.0), (b, c, -1.0), (b, d, 1.0)] {
                self.differences[row * (self.slabs + 1) + column] += sign * gain;
            }
        }
    }

    /// The greatest gain and its levels.
    fn best(&self) -> (f64, [usize; 2]) {
        /// What the sums lose to rounding.
        const NOTHING: f64 = 2e-8;
        let mut best = (0.0, [0, 1]);
        let mut columns = vec![0.0; self.slabs];
        for (lowest, row) in self.differences.chunks(self.slabs + 1).enumerate() {
            let mut running = 0.0;
            for (highest, gain) in columns.iter_mut().enumerate() {
                running += row[highest];
                *gain += running;
                if lowest <= highest && *gain > best.0 + NOTHING {
                    best = (*gain, [lowest, highest + 1]);
                }
            }
        }
        best
    }
}
