//! Strokes to the number that they spell. `docs/written-sizes.md` gives the method.

mod drawing;
mod features;
mod ligature;
mod line;
#[cfg(test)]
mod tests;

pub use drawing::{DIGIT_HEIGHTS, Ground, is_plainly_written};
pub use features::features;
pub use line::{Line, MOST_STROKES};
#[cfg(any(test, feature = "training"))]
pub use {features::FEATURE_COUNT, line::Group};

use crate::geometry::Point2;
use crate::ink::network::{Network, probabilities};
use std::sync::LazyLock;

/// The network's outputs. One more follows them, for strokes that are not one character.
pub const CHARACTERS: [char; 12] = ['0', '1', '2', '3', '4', '5', '6', '7', '8', '9', '.', '-'];
/// How many spellings the search keeps at each stroke.
const BEAM: usize = 24;
/// A character or a runner-up that is less likely than this is dropped.
const NEGLIGIBLE: f64 = 0.002;
/// Strokes are cut only where a character is less likely than this, and a cut counts against a spelling.
const POOR_FIT: f64 = 0.6;
const LIGATURE_ODDS: f64 = 0.1;
/// A spelling that is no number, such as 4-2, counts for this much, so that a far worse one does not win unopposed.
const NONSENSE_ODDS: f64 = 0.3;
const MOST_GUESSES: usize = 4;
/// A number is declined unless it has this share of the likelihood, and its worst character is this likely.
const LEAST_SHARE: f64 = 0.6;
const LEAST_FIT: f64 = 0.1;

static NETWORK: LazyLock<Network> =
    LazyLock::new(|| Network::from_bytes(include_bytes!("../../../../training/digits.weights")));

/// What some strokes may spell, best first.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct NumberReading {
    pub guesses: Vec<Guess>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Guess {
    /// With `.` for the decimal mark.
    pub text: String,
    /// Of the likelihood of all that the strokes may spell.
    pub share: f64,
    /// How likely its worst character is.
    pub fit: f64,
}

impl NumberReading {
    /// `None` where it declines.
    pub fn sure(&self) -> Option<&Guess> {
        self.guesses.first().filter(|best| best.share >= LEAST_SHARE && best.fit >= LEAST_FIT)
    }

    pub fn text(&self) -> Option<&str> {
        self.sure().map(|best| best.text.as_str())
    }
}

/// Some of the strokes, read as characters.
#[derive(Clone)]
struct Spelling {
    used: line::Group,
    /// Each with its place across the line.
    characters: Vec<(f64, char)>,
    likelihood: f64,
    fit: f64,
}

/// The strokes are in pixels, with y down, and in any order.
pub fn read_number(strokes: &[Vec<Point2>]) -> NumberReading {
    let (mut guesses, mut total) = (Vec::<Guess>::new(), 0.0);
    for mut spelling in Line::new(strokes).iter().flat_map(with_cuts) {
        spelling.characters.sort_by(|a, b| a.0.total_cmp(&b.0));
        let text = String::from_iter(spelling.characters.iter().map(|it| it.1));
        match guesses.iter_mut().find(|known| known.text == text) {
            Some(known) => known.share += spelling.likelihood,
            None if text.parse::<f64>().is_err() => total += spelling.likelihood * NONSENSE_ODDS,
            None => guesses.push(Guess { text, share: spelling.likelihood, fit: spelling.fit }),
        }
    }
    total += guesses.iter().map(|guess| guess.share).sum::<f64>();
    guesses.iter_mut().for_each(|guess| guess.share /= total);
    guesses.retain(|guess| guess.share > NEGLIGIBLE);
    guesses.sort_by(|a, b| b.share.total_cmp(&a.share));
    guesses.truncate(MOST_GUESSES);
    NumberReading { guesses }
}

/// Where the strokes read badly as they are, one of them may run on from one digit into the next.
fn with_cuts(line: &Line) -> Vec<Spelling> {
    let mut all = spellings(line);
    if all.first().is_none_or(|best| best.fit < POOR_FIT) {
        let cut = ligature::cuts(line).into_iter().flat_map(|line| spellings(&line));
        all.extend(cut.map(|spelling| Spelling { likelihood: spelling.likelihood * LIGATURE_ODDS, ..spelling }));
    }
    likeliest(all)
}

/// The likeliest ways to share all the strokes among characters, best first, by beam search from the left.
fn spellings(line: &Line) -> Vec<Spelling> {
    let mut characters = Vec::new();
    for used in line.groups() {
        // A long bar may reach over the next digit, so a character stands where its tallest stroke does.
        let tallest = line.members(used).max_by(|a, b| a.height().total_cmp(&b.height()));
        let across = tallest.map_or(0.0, |stroke| stroke.middle.x);
        let chances = probabilities(&NETWORK.scores(&features(line, used))).into_iter().map(f64::from);
        let likely = CHARACTERS.into_iter().zip(chances).filter(|(_, chance)| *chance > NEGLIGIBLE);
        characters.extend(likely.map(|(character, chance)| (used, (across, character), chance)));
    }
    // Each spelling waits at the first stroke that it has not used.
    let mut waiting = vec![Vec::new(); line.strokes.len() + 1];
    waiting[0].push(Spelling { used: 0, characters: Vec::new(), likelihood: 1.0, fit: 1.0 });
    for first in 0..line.strokes.len() {
        for spelling in likeliest(std::mem::take(&mut waiting[first])) {
            let fitting = characters.iter().filter(|it| it.0 & spelling.used == 0 && it.0 >> first & 1 == 1);
            for (group, character, chance) in fitting {
                let used = spelling.used | group;
                waiting[used.trailing_ones() as usize].push(Spelling {
                    used,
                    characters: [&spelling.characters[..], &[*character]].concat(),
                    likelihood: spelling.likelihood * chance,
                    fit: spelling.fit.min(*chance),
                });
            }
        }
    }
    likeliest(waiting.pop().unwrap_or_default())
}

fn likeliest(mut spellings: Vec<Spelling>) -> Vec<Spelling> {
    spellings.sort_by(|a, b| b.likelihood.total_cmp(&a.likelihood));
    spellings.truncate(BEAM);
    spellings
}
