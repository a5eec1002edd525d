//! Workloads for `benches/`, which cannot reach private modules themselves.

pub mod export;
pub mod numbers;
pub mod rebuild;
pub mod recognition;
pub mod reverse;
pub mod sketch;
pub mod window;
