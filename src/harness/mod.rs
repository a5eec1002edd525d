//! What `benches/`, `fuzz/` and the training program need of the private modules.

#[cfg(feature = "benchmarks")]
pub mod benchmarks;
#[cfg(any(test, feature = "fuzzing"))]
pub mod fuzzing;
#[cfg(any(test, feature = "training"))]
#[cfg_attr(not(feature = "training"), allow(dead_code))]
pub mod training;
