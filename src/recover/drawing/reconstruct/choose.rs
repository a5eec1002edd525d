//! Chooses the cells that are material, so that the part's edges fall on the drawing's lines and fill them.

use super::logic::{Lit, Logic};
use super::probe::Probe;
use super::rank::{Filling, ranked};
use super::space::{AIR, Cell};
use super::survey::{Mark, Survey};
use crate::support::effort::Effort;
use crate::support::error::Result;
use rustc_hash::FxHashMap;

/// A line of the wrong style counts for this share of one that is not explained at all.
const WRONG_STYLE: f64 = 0.2;
/// An edge at a doubtful place with no line counts as a line of this share of the part's size.
const UNDRAWN: f64 = 5e-4;

/// What is known of cells apart from the lines. The cells are the space's own.
#[derive(Default)]
pub struct Hints {
    /// Whether each is material, by a section's hatching.
    pub hatched: Vec<(Cell, bool)>,
    /// The same by a hole's callout, which yields to the lines: its depth may be that of a thread.
    pub noted: Vec<(Cell, bool)>,
    /// Pairs that are alike unless the lines say otherwise.
    pub likenesses: Vec<[Cell; 2]>,
}

pub struct Choice {
    /// The fillings that fit equally well, simplest first.
    pub fillings: Vec<Filling>,
    /// The length of line that they do not account for.
    pub misfit: f64,
}

type Wishes = FxHashMap<Lit, f64>;

struct Chooser {
    logic: Logic,
    is_solid: Vec<Lit>,
}

pub fn choose(survey: &Survey, hints: &Hints, size: f64, effort: &Effort) -> Result<Choice> {
    let mut logic = Logic::new();
    let count = survey.merged.iter().max().map_or(1, |last| last + 1);
    let is_solid = (0..count).map(|cell| if cell == AIR { logic.never } else { logic.unknown() }).collect();
    let mut chooser = Chooser { logic, is_solid };
    for four in &survey.edgeless {
        let edge = chooser.edge(*four);
        chooser.logic.require([!edge]);
    }
    let [mut lines, mut undrawn, mut soundness, mut likenesses, mut blanks] = [(); 5].map(|()| Wishes::default());
    undrawn.extend(survey.doubtful.iter().map(|four| (!chooser.edge(*four), 1.0)));
    for (probe, mark, length) in &survey.probes {
        effort.check()?;
        let [shows, may_show, is_any] = chooser.outcomes(probe);
        let wishes = match mark {
            Mark::Visible => vec![(is_any, 1.0), (may_show, WRONG_STYLE)],
            Mark::Hidden => vec![(is_any, 1.0), (!shows, WRONG_STYLE)],
            Mark::Optional => Vec::new(),
            Mark::Blank => {
                if probe.steps.iter().any(|step| step.is_doubtful) {
                    undrawn.insert(!shows, 1.0);
                } else {
                    chooser.logic.require([!shows]);
                }
                blanks.extend(probe.steps.iter().map(|step| (!chooser.edge(probe.around(step)), 1.0)));
                Vec::new()
            }
        };
        wishes.into_iter().for_each(|(wish, share)| *lines.entry(wish).or_default() += share * length);
        let on_both = probe.steps.iter().filter(|step| !step.places.contains(&None));
        soundness.extend(on_both.map(|step| (!chooser.pinch(probe.around(step)), 1.0)));
    }
    let merged = |cell: Cell| chooser.is_solid[survey.merged[cell as usize] as usize];
    for (cell, is_solid) in &hints.hatched {
        *lines.entry(merged(*cell) ^ !is_solid).or_default() += 0.01 * size;
    }
    let noted = hints.noted.iter().map(|(cell, is_solid)| (merged(*cell) ^ !is_solid, 1.0)).collect();
    let pairs: Vec<[Lit; 2]> = hints.likenesses.iter().map(|pair| pair.map(merged)).collect();
    likenesses.extend(pairs.into_iter().map(|[a, b]| (!chooser.logic.xor(a, b), 1.0)));

    let Chooser { mut logic, is_solid } = chooser;
    let misfit = logic.grant(lines, effort)? + logic.grant(undrawn, effort)? * UNDRAWN * size;
    for wishes in [soundness, noted, likenesses, blanks] {
        logic.grant(wishes, effort)?;
    }
    Ok(Choice { fillings: ranked(&mut logic, &is_solid, survey, effort), misfit })
}

impl Chooser {
    fn face(&mut self, a: Cell, b: Cell) -> Lit {
        self.logic.xor(self.is_solid[a as usize], self.is_solid[b as usize])
    }

    fn edge(&mut self, [a, b, c, d]: [Cell; 4]) -> Lit {
        let faces = [self.face(a, b), self.face(c, d)];
        self.logic.xor(faces[0], faces[1])
    }

    /// Whether two pieces of material touch only along the edge.
    fn pinch(&mut self, [a, b, c, d]: [Cell; 4]) -> Lit {
        let faces = [self.face(a, b), self.face(c, d), self.face(a, c)];
        faces.into_iter().fold(!self.logic.never, |all, face| self.logic.and(all, face))
    }

    /// Whether a sharp edge is in sight; whether that or a smooth joint is; and whether either is anywhere behind.
    fn outcomes(&mut self, probe: &Probe) -> [Lit; 3] {
        let never = self.logic.never;
        let firsts = probe.cells.each_ref().map(|cells| {
            let mut is_clear = !never;
            let firsts = cells[1..].iter().map(|cell| {
                let first = self.logic.and(is_clear, self.is_solid[*cell as usize]);
                is_clear = self.logic.and(is_clear, !self.is_solid[*cell as usize]);
                first
            });
            firsts.collect::<Vec<Lit>>()
        });
        let [mut shows, mut joint_shows, mut is_any] = [never; 3];
        for step in &probe.steps {
            let [left, right] = [0, 1].map(|ray| step.places[ray].map_or(never, |place| firsts[ray][place]));
            let (four, differ) = (probe.around(step), self.logic.xor(left, right));
            let edge = self.edge(four);
            shows = self.logic.or(shows, differ);
            is_any = self.logic.or(is_any, edge);
            if step.is_joint {
                let face = self.face(four[0], four[1]);
                joint_shows = self.logic.or(joint_shows, left);
                is_any = self.logic.or(is_any, face);
            }
        }
        [shows, self.logic.or(shows, joint_shows), is_any]
    }
}
