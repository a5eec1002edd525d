//! What the window shows and the worker sends: plain data, and the code that both use on it. It needs no kernel.

pub mod board;
pub mod drawing;
mod mesh;
mod pick;
mod planes;
pub mod plot;
pub mod rounding;
mod snapshot;
mod status;
mod tracing;

pub use mesh::{EdgeMesh, FaceMesh, Mesh};
pub use pick::TAP_REACH;
pub use planes::{default_plane, tile_at, tiles};
pub use rounding::round_length;
pub use snapshot::{Hint, ShadedRegion, Snapshot};
pub use status::{Failure, Lost, Status};
pub use tracing::{Mismatch, MismatchKind, Tracing};
