//! What `benches/` and `fuzz/` need of the private modules.

#[cfg(feature = "benchmarks")]
pub mod benchmarks;
#[cfg(any(test, feature = "fuzzing"))]
pub mod fuzzing;
