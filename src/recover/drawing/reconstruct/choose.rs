//! Chooses the cells that are material, so that the part's edges fall on the drawing's lines and fill them.

use super::constraints::{LineEvidence, ViewConstraints};
use super::rank::{Filling, ranked};
use super::ray_pair::RayPair;
use super::sat::{Lit, SatSolver};
use super::space::{AIR, CellId};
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
    pub hatched: Vec<(CellId, bool)>,
    /// The same by a hole's callout, which yields to the lines: its depth may be that of a thread.
    pub noted: Vec<(CellId, bool)>,
    /// Pairs that are alike unless the lines say otherwise.
    pub twins: Vec<[CellId; 2]>,
}

pub struct BestFillings {
    /// The fillings that fit equally well, simplest first.
    pub fillings: Vec<Filling>,
    /// The length of line that they do not account for.
    pub misfit: f64,
}

type SoftClauses = FxHashMap<Lit, f64>;

struct Encoder {
    sat: SatSolver,
    is_solid: Vec<Lit>,
}

pub fn choose(constraints: &ViewConstraints, hints: &Hints, size: f64, effort: &Effort) -> Result<BestFillings> {
    let mut sat = SatSolver::new();
    let count = constraints.merged.iter().max().map_or(1, |last| last + 1);
    let is_solid = (0..count).map(|cell| if cell == AIR { sat.never } else { sat.unknown() }).collect();
    let mut encoder = Encoder { sat, is_solid };
    for four in &constraints.edgeless {
        let edge = encoder.edge(*four);
        encoder.sat.require([!edge]);
    }
    let [mut lines, mut undrawn, mut soundness, mut twins, mut blanks] = [(); 5].map(|()| SoftClauses::default());
    undrawn.extend(constraints.doubtful.iter().map(|four| (!encoder.edge(*four), 1.0)));
    for (probe, mark, length) in &constraints.probes {
        effort.check()?;
        let [shows, may_show, is_any] = encoder.outcomes(probe);
        let soft = match mark {
            LineEvidence::Visible => vec![(is_any, 1.0), (may_show, WRONG_STYLE)],
            LineEvidence::Hidden => vec![(is_any, 1.0), (!shows, WRONG_STYLE)],
            LineEvidence::Optional => Vec::new(),
            LineEvidence::Blank => {
                if probe.steps.iter().any(|step| step.is_doubtful) {
                    undrawn.insert(!shows, 1.0);
                } else {
                    encoder.sat.require([!shows]);
                }
                blanks.extend(probe.steps.iter().map(|step| (!encoder.edge(probe.around(step)), 1.0)));
                Vec::new()
            }
        };
        soft.into_iter().for_each(|(clause, share)| *lines.entry(clause).or_default() += share * length);
        let on_both = probe.steps.iter().filter(|step| !step.places.contains(&None));
        soundness.extend(on_both.map(|step| (!encoder.pinch(probe.around(step)), 1.0)));
    }
    let merged = |cell: CellId| encoder.is_solid[constraints.merged[cell as usize] as usize];
    for (cell, is_solid) in &hints.hatched {
        *lines.entry(merged(*cell) ^ !is_solid).or_default() += 0.01 * size;
    }
    let noted = hints.noted.iter().map(|(cell, is_solid)| (merged(*cell) ^ !is_solid, 1.0)).collect();
    let pairs: Vec<[Lit; 2]> = hints.twins.iter().map(|pair| pair.map(merged)).collect();
    twins.extend(pairs.into_iter().map(|[a, b]| (!encoder.sat.xor(a, b), 1.0)));

    let Encoder { mut sat, is_solid } = encoder;
    let misfit = sat.satisfy_most(lines, effort)? + sat.satisfy_most(undrawn, effort)? * UNDRAWN * size;
    for soft in [soundness, noted, twins, blanks] {
        sat.satisfy_most(soft, effort)?;
    }
    Ok(BestFillings { fillings: ranked(&mut sat, &is_solid, constraints, effort), misfit })
}

impl Encoder {
    fn face(&mut self, a: CellId, b: CellId) -> Lit {
        self.sat.xor(self.is_solid[a as usize], self.is_solid[b as usize])
    }

    fn edge(&mut self, [a, b, c, d]: [CellId; 4]) -> Lit {
        let faces = [self.face(a, b), self.face(c, d)];
        self.sat.xor(faces[0], faces[1])
    }

    /// Whether two pieces of material touch only along the edge.
    fn pinch(&mut self, [a, b, c, d]: [CellId; 4]) -> Lit {
        let faces = [self.face(a, b), self.face(c, d), self.face(a, c)];
        faces.into_iter().fold(!self.sat.never, |all, face| self.sat.and(all, face))
    }

    /// Whether a sharp edge is in sight; whether that or a smooth joint is; and whether either is anywhere behind.
    fn outcomes(&mut self, probe: &RayPair) -> [Lit; 3] {
        let never = self.sat.never;
        let firsts = probe.cells.each_ref().map(|cells| {
            let mut is_clear = !never;
            let firsts = cells[1..].iter().map(|cell| {
                let first = self.sat.and(is_clear, self.is_solid[*cell as usize]);
                is_clear = self.sat.and(is_clear, !self.is_solid[*cell as usize]);
                first
            });
            firsts.collect::<Vec<Lit>>()
        });
        let [mut shows, mut joint_shows, mut is_any] = [never; 3];
        for step in &probe.steps {
            let [left, right] = [0, 1].map(|ray| step.places[ray].map_or(never, |place| firsts[ray][place]));
            let (four, differ) = (probe.around(step), self.sat.xor(left, right));
            let edge = self.edge(four);
            shows = self.sat.or(shows, differ);
            is_any = self.sat.or(is_any, edge);
            if step.is_joint {
                let face = self.face(four[0], four[1]);
                joint_shows = self.sat.or(joint_shows, left);
                is_any = self.sat.or(is_any, face);
            }
        }
        [shows, self.sat.or(shows, joint_shows), is_any]
    }
}
