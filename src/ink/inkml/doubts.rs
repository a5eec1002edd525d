//! What had to be guessed or passed over, as one warning for each kind.

use crate::geometry::{bounds, rounded};
use crate::ink::Sample;
use crate::support::error::Error;
use std::collections::BTreeMap;

const PIXELS_PER_CM: f64 = 96.0 / 2.54;
/// In pixels, nothing that is smaller can be told from a slip of the pen.
const SMALLEST: f64 = 25.0;
/// No screen is wider.
const LARGEST: f64 = 8000.0;
/// What ink that is too small even for centimetres is brought to.
const COMFORTABLE: f64 = 300.0;

/// A kind of guess that the reader had to make.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Doubt {
    MissingChannels,
    UndeclaredChannels,
    UnknownPlaces,
    UnknownContact,
    Unmapped,
    NothingToContinue,
    NotShown,
}

/// For each, the line of the first trace and how many there are.
#[derive(Default)]
pub struct Doubts(BTreeMap<Doubt, (usize, usize)>);

impl Doubts {
    pub fn note(&mut self, doubt: Doubt, line: usize) {
        self.0.entry(doubt).or_insert((line, 0)).1 += 1;
    }

    pub fn warnings(&self) -> Vec<Error> {
        let warning = |(doubt, &(line, count)): (&Doubt, &(usize, usize))| {
            let traces = if count == 1 { "1 trace".into() } else { format!("{count} traces") };
            let cause = match doubt {
                Doubt::MissingChannels => format!("in {traces}, the last channels of the format have no values"),
                Doubt::UndeclaredChannels => format!("with no format for {traces}, the first two values are X and Y"),
                Doubt::UnknownPlaces => format!("in {traces}, points with an unknown X or Y were left out"),
                Doubt::UnknownContact => format!("the pen may have been up in {traces}, and was taken to be down"),
                Doubt::Unmapped => {
                    format!("the canvasTransform of {traces} was not applied, since it is no affine map of X and Y")
                }
                Doubt::NothingToContinue => format!("no earlier trace is continued by {traces}, read as new ink"),
                Doubt::NotShown => format!("the ink does not show {traces} that the file holds, left out here too"),
            };
            Error::new(cause).at_line(line)
        };
        self.0.iter().map(warning).collect()
    }
}

/// Strokes with no unit are in pixels, unless that makes them all specks. Whole numbers may be taps, and stay.
pub fn settle_unit(strokes: &mut [&mut Vec<Sample>]) -> Option<Error> {
    let size = |stroke: &[Sample]| {
        let [low, high] = bounds(stroke.iter().map(|sample| sample.at));
        (high - low).max()
    };
    let largest = strokes.iter().map(|stroke| size(stroke)).fold(0.0, f64::max);
    if largest == 0.0 || (SMALLEST..=LARGEST).contains(&largest) {
        return None;
    }
    let is_whole = strokes.iter().all(|stroke| stroke.iter().all(|sample| sample.at.iter().all(|x| x.fract() == 0.0)));
    let (scale, taken) = if is_whole || largest > LARGEST {
        (1.0, "read in pixels".into())
    } else if largest * PIXELS_PER_CM >= 2.0 * SMALLEST {
        (PIXELS_PER_CM, "read in centimetres".into())
    } else {
        (COMFORTABLE / largest, format!("enlarged to {COMFORTABLE} pixels"))
    };
    strokes.iter_mut().flat_map(|stroke| stroke.iter_mut()).for_each(|sample| sample.at *= scale);
    let cause =
        format!("the ink names no unit and its largest stroke is {} across, so it was {taken}", rounded(largest, 3));
    Some(Error::new(cause).remedy("If that is wrong, give `units` to the X and Y channels."))
}
