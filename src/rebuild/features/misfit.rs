//! Refusing a size that the part has no room for: where it fails, and the largest that works.

use crate::display::{Failure, Misfit};
use crate::geometry::{Point3, SAME_POINT, rounded, spelled_in_space};
use crate::rebuild::guard;
use crate::rebuild::stage::Stage;
use crate::support::effort::Effort;
use crate::support::error::Error;
use std::time::Duration;

const SIGNIFICANT_DIGITS: i32 = 3;
/// After this much work, the largest size found so far will do.
const PATIENCE: Duration = Duration::from_secs(3);

/// Why one way of building a blend or a shell failed.
#[derive(Clone, Copy)]
pub(super) enum Obstacle {
    /// It would change something that it must leave alone.
    Collision(Point3),
    NoRoom(Point3),
    /// The kernel gave up, and it never says where.
    Unknown,
}

pub(super) type Attempt<T> = Result<T, Obstacle>;

impl Obstacle {
    pub fn or(self, other: Self) -> Self {
        if matches!(self, Self::Unknown) { other } else { self }
    }
}

impl From<Error> for Obstacle {
    fn from(_: Error) -> Self {
        Self::Unknown
    }
}

/// `advice` is a sentence without its full stop.
pub(super) fn refusal(cause: String, place: Point3, advice: String, parameter: &str, largest: Option<f64>) -> Failure {
    let limit = largest.map_or_else(String::new, |size| format!(": the largest that works is {size}"));
    let near = spelled_in_space(place.map(|part| rounded(part, 1)));
    let misfit = Misfit { place, largest: largest.map(|size| (parameter.into(), size)) };
    let error = Error::new(format!("{cause} near {near}")).remedy(format!("{advice}{limit}."));
    Failure { misfit: Some(misfit.into()), ..error.into() }
}

/// The largest round size under `refused` that `fits`, by bisection. It has been built, so it does work.
pub(super) fn largest_size(feature: &str, refused: f64, stage: &Stage, fits: impl Fn(f64) -> bool) -> Option<f64> {
    let effort = Effort::new(PATIENCE, &|_| {});
    let may_go_on = || !stage.is_hasty && !effort.is_spent();
    let fits = |size: f64| guard::trial(&(feature, stage.solid_key(), refused, size), || Ok(fits(size))) == Ok(true);
    let first_decade = refused.log10().ceil() as i32 - 1;
    let reach = stage.part().ok()?.brep().bounds().map(|[low, high]| (high - low).norm()).ok()?;
    let first_decade = first_decade.min(reach.log10().ceil() as i32);
    let powers = (first_decade - 3..=first_decade).rev().take_while(|it| may_go_on() && 10f64.powi(*it) > SAME_POINT);
    let decade = powers.into_iter().find(|decade| fits(10f64.powi(*decade)))?;
    // Sizes are counted in units of their last digit.
    let decimals = SIGNIFICANT_DIGITS - 1 - decade;
    let size = |units: f64| rounded(units * 10f64.powi(-decimals), decimals.max(0));
    let mut good = 10f64.powi(SIGNIFICANT_DIGITS - 1);
    let mut bad = rounded(refused * 10f64.powi(decimals), 6).ceil().min(10.0 * good);
    let mut probes = 0;
    while bad - good > 1.0 && may_go_on() {
        let next = next_try([good, bad], &mut probes);
        *(if fits(size(next)) { &mut good } else { &mut bad }) = next;
    }
    Some(size(good))
}

/// A whole number between two. Parts have round sizes, so round limits are tried first: once the first digit is
/// known, two probes show whether the limit is that number itself, or just short of the next.
fn next_try([good, bad]: [f64; 2], probes: &mut u32) -> f64 {
    let middle = |step: f64| ((good + bad) / 2.0 / step).round() * step;
    let between = |step: f64| Some(middle(step)).filter(|it| good < *it && *it < bad);
    between(10f64.powi(SIGNIFICANT_DIGITS - 1)).unwrap_or_else(|| {
        *probes += 1;
        match probes {
            1 => good + 1.0,
            2 => bad - 1.0,
            _ => between(10.0).unwrap_or(middle(1.0)),
        }
    })
}
