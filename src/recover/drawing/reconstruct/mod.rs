//! Views to a history. `docs/drawings.md` gives the method.
//!
//! The views' lines suggest surfaces (`candidates`), which cut space into cells (`space`), as the virtual blocks of
//! Wesley and Markowsky (1981) do. Rays on both sides of every line say which cells must differ (`constraints`), and a
//! SAT solver fills them (`choose`). The filling is turned into features, built, and projected back (`mismatch`).

mod attempts;
mod axial_view;
mod callouts;
mod candidates;
mod choose;
mod constraints;
mod hints;
mod material;
mod mismatch;
mod piece;
mod rank;
mod ray_pair;
mod relaxation;
mod sat;
mod search;
mod slab_map;
mod slanted;
mod space;
mod surface;
#[cfg(test)]
mod tests;
mod turned;

pub use attempts::{Reconstruction, history_of};
