//! What the window shows and the worker sends: plain data, and the code that both use on it. It needs no kernel.

pub mod board;
mod clusters;
pub mod drawing;
mod handles;
mod measurement;
mod mesh;
mod mesh_update;
mod pick;
mod planes;
pub mod plot;
mod rail;
mod review;
pub mod rounding;
mod section;
mod snapshot;
mod status;
mod text_rails;
mod tracing;

pub use handles::rails_of;
pub use measurement::{Amount, Measurable, Measurement};
pub use mesh::{EdgeMesh, FaceMesh, Mesh};
pub use mesh_update::MeshUpdate;
pub use pick::TAP_REACH;
pub use planes::{default_plane, tile_at, tiles};
pub use rail::Rail;
pub use review::{ExportReview, Fate, ReviewedItem};
pub use rounding::round_length;
pub use snapshot::{Hint, ListedBody, ModelEdges, ShadedRegion, Snapshot, Workplace};
pub use status::{Failure, Lost, Misfit, Status};
pub use tracing::{Mismatch, MismatchKind, Tracing};
