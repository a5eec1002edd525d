//! What the kernel's operations cost a search. See [`crate::support::effort`].

use super::brep::Brep;
use super::bridge::ffi::{self, Intricacy};
use crate::support::effort::charge;

#[derive(Clone, Copy)]
pub(super) enum Job {
    Sweep,
    Boolean,
    Unify,
    Blend,
    FailedBlend,
    Sharpen,
    Defeature,
    Mass,
    Mesh,
}

impl Job {
    /// Microseconds for the job itself and for each thing that [`Intricacy`] counts, with the checks and the naming
    /// that follow it in a rebuild. They were fitted as those of [`crate::support::effort::StepPrice`] were, and single
    /// jobs stray widely.
    const fn prices(self) -> [u64; 7] {
        match self {
            Self::Sweep => [100, 0, 100, 0, 16_000, 0, 0],
            Self::Boolean => [500, 200, 190, 1700, 45_000, 13_000, 110],
            Self::Unify => [100, 140, 10, 1500, 16_000, 0, 450],
            Self::Blend => [500, 120, 190, 3500, 0, 200, 100],
            Self::FailedBlend => [7500, 0, 0, 0, 0, 0, 250],
            Self::Sharpen => [500, 0, 20, 900, 0, 0, 0],
            Self::Defeature => [100_000, 3000, 0, 0, 0, 0, 0],
            Self::Mass => [2500, 0, 0, 500, 0, 0, 200],
            Self::Mesh => [2500, 150, 5, 250, 0, 600, 15],
        }
    }

    /// Charges for the whole of a B-rep that the job works on.
    pub(super) fn on(self, brep: &Brep) {
        self.charge(brep, false);
    }

    /// Charges for what is new in a B-rep that the job made.
    pub(super) fn made(self, brep: &Brep) {
        self.charge(brep, true);
    }

    fn charge(self, brep: &Brep, only_new: bool) {
        let Intricacy { faces, edges, round_faces, free_faces, free_edges, poles } =
            ffi::intricacy(&brep.0, only_new).unwrap_or_default();
        let counts = [1, faces, edges, round_faces, free_faces, free_edges, poles];
        charge(counts.iter().zip(self.prices()).map(|(count, price)| 1000 * price * *count as u64).sum());
    }
}
