//! Round lengths that suit the zoom, for the sizes that a stroke is given and for those shown beside the pen.

use crate::geometry::{SAME_POINT, rounded};

/// A hand places a point no better than this many pixels, and judges a size no better than this share.
pub const FINEST: f64 = 3.0;
const FINEST_SHARE: f64 = 0.02;

/// The nearest length that the zoom can tell from its neighbours. It keeps its sign, and is never 0.
pub fn round_length(mm: f64, mm_per_px: f64) -> f64 {
    let mm = if mm.is_finite() { mm } else { 0.0 };
    let step = step_for(mm, usable_scale(mm_per_px));
    multiple_of(step, mm.abs()).max(step) * if mm < 0.0 { -1.0 } else { 1.0 }
}

/// 1, 2 or 5 times a power of ten.
pub fn step_for(size: f64, px: f64) -> f64 {
    let finest = (FINEST * px).max(FINEST_SHARE * size.abs()).max(10.0 * SAME_POINT);
    let decade = 10f64.powi(finest.log10().floor() as i32);
    [1.0, 2.0, 5.0]
        .into_iter()
        .map(|digit| digit * decade)
        .find(|step| *step >= finest * 0.999)
        .unwrap_or(10.0 * decade)
}

pub fn multiple_of(step: f64, mm: f64) -> f64 {
    rounded((mm / step).round() * step, 6)
}

pub fn usable_scale(mm_per_px: f64) -> f64 {
    if mm_per_px.is_normal() { mm_per_px.abs() } else { 1.0 }
}
