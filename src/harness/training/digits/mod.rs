//! Trains the network that reads a number's characters, on numbers composed of real and synthetic digits.

mod handwriting;

use super::corpus::{Corpus, Labelled};
use super::descent::{self, Example, Plan};
use crate::geometry::{Point2, Vector2, bounds, range};
use crate::ink::network::Network;
use crate::ink::recognize::number::{CHARACTERS, FEATURE_COUNT, Group, Line, features};
use crate::support::random::Random;
use handwriting::{Form, Glyph, Scribe, forms};
use nalgebra::Rotation2;
use std::f64::consts::TAU;
use std::io;
use std::path::Path;

const PLAN: Plan =
    Plan { sizes: &[FEATURE_COUNT, 256, 128, CHARACTERS.len() + 1], epochs: 3, rate: 0.001, decay: 0.03, seed: 17 };
const NUMBERS: usize = 330_000;
/// The character of a form that is no part of a number.
const OTHER: char = '?';
/// The labels in `strokes/` that no digit looks like. A caret is how much of Europe writes 1.
const OTHER_LABELS: [&str; 13] = [
    "arrow",
    "check",
    "chevron",
    "delete_mark",
    "diamond",
    "left_sq_bracket",
    "pigtail",
    "rectangle",
    "square",
    "star",
    "triangle",
    "v",
    "x",
];

/// Where glyphs come from.
struct Sources {
    forms: Vec<Form>,
    real: Vec<(char, Glyph)>,
}

pub fn train(corpora: &Path) -> io::Result<Network> {
    let digits = Corpus::read(&corpora.join("digits"))?.training;
    let others = Corpus::read(&corpora.join("strokes"))?.training;
    let digits = digits.iter().filter_map(|it| Some((it.label.chars().next()?, glyph_of(it, 0.0)?)));
    let others = others.iter().filter(|it| OTHER_LABELS.contains(&it.label.as_str()));
    let mut scribe = Scribe(Random::seeded(PLAN.seed));
    let others = others.filter_map(|it| {
        // Turned, the other gestures would be good 4s and 7s.
        let turn = if it.label == "arrow" { scribe.between(0.0, TAU) } else { 0.0 };
        Some((OTHER, glyph_of(it, turn)?))
    });
    let sources = Sources { forms: forms(), real: digits.chain(others).collect() };
    let mut examples = Vec::new();
    for _ in 0..NUMBERS {
        let characters = compose(&text(&mut scribe), &sources, &mut scribe);
        examples.extend(examples_of(&characters, &mut scribe));
    }
    Ok(descent::train(&PLAN, &examples))
}

/// With a height of 1, unless it is too flat to be taken for a digit.
fn glyph_of(sample: &Labelled, turn: f64) -> Option<Glyph> {
    let mut glyph = Vec::from_iter(sample.strokes.iter().filter(|points| !points.is_empty()).cloned());
    glyph.iter_mut().flatten().for_each(|at| *at = Rotation2::new(turn) * *at);
    let [low, high] = bounds(glyph.iter().flatten().copied());
    glyph.iter_mut().flatten().for_each(|at| *at = ((*at - low) / (high.y - low.y)).into());
    (high.x - low.x < 3.0 * (high.y - low.y)).then_some(glyph)
}

fn text(scribe: &mut Scribe) -> Vec<char> {
    if scribe.chance(0.12) {
        return vec![OTHER];
    }
    let count = *scribe.one_of(&[1, 2, 2, 3, 3, 4]);
    let mut text = Vec::from_iter((0..count).map(|_| *scribe.one_of(b"0112345678945791") as char));
    if scribe.chance(0.3) {
        text.insert(scribe.0.below(count + 1), '.');
    }
    if scribe.chance(0.06) {
        text.insert(0, '-');
    }
    if scribe.chance(0.03) {
        text.insert(scribe.0.below(text.len() + 1), OTHER);
    }
    text
}

impl Sources {
    fn glyph(&self, character: char, scribe: &mut Scribe) -> Glyph {
        let is_real = scribe.chance(0.45) && self.real.iter().any(|it| it.0 == character);
        loop {
            let (real, form) = (is_real.then(|| scribe.one_of(&self.real)), scribe.one_of(&self.forms));
            match real {
                Some((own, glyph)) if *own == character => return scribe.vary(glyph),
                None if form.character == character => {
                    let drawn = scribe.draw(form);
                    return if ['.', '-'].contains(&character) { drawn } else { scribe.vary(&drawn) };
                }
                _ => {}
            }
        }
    }
}

/// The characters side by side as one hand would set them: slanted alike, of uneven sizes, and at times touching.
fn compose(text: &[char], sources: &Sources, scribe: &mut Scribe) -> Vec<(char, Glyph)> {
    let (slant, climb) = (0.06 + scribe.about(0.17), scribe.about(0.06));
    let (width, spacing, unevenness) =
        (scribe.about(0.2), 0.05 + 0.7 * scribe.0.share().powi(2), scribe.between(0.05, 0.22));
    let mut characters: Vec<(char, Glyph)> = Vec::new();
    let mut right = 0.0;
    for character in text {
        let mut glyph = sources.glyph(*character, scribe);
        let height = (scribe.about(unevenness) - if *character == '0' { 0.1 } else { 0.0 }).exp();
        let (scale, lean) = (Vector2::new(height * (width + scribe.about(0.15)).exp(), height), scribe.about(0.08));
        let raised = *character == '.' && scribe.chance(0.2);
        let drop = scribe.about(0.1) - if raised { scribe.between(0.1, 0.45) } else { 0.0 };
        let [left, end] = range(glyph.iter().flatten().map(|at| at.x * scale.x));
        let start = right + (spacing + scribe.about(0.14)).max(-0.3 * (end - left));
        for at in glyph.iter_mut().flatten() {
            let y = (at.y - 0.65) * scale.y + drop;
            let x = start + at.x * scale.x - left - (slant + lean) * y;
            *at = Point2::new(x, y + climb * x);
        }
        // The next digit may stand under the bar of a 5 or a 7.
        let overhang = if "57".contains(*character) { scribe.between(0.0, 0.3) } else { 0.0 };
        right = start + (end - left) * (1.0 - overhang);
        match characters.last_mut() {
            // Two digits in one stroke are not read, and must not pass for one.
            Some((own, last)) if own.is_ascii_digit() && character.is_ascii_digit() && scribe.chance(0.015) => {
                let first = glyph.remove(0);
                last.last_mut().into_iter().for_each(|stroke| stroke.extend(&first));
                last.extend(glyph);
                *own = OTHER;
            }
            _ => characters.push((*character, glyph)),
        }
    }
    characters
}

/// One for each group that the reader would try: a character, a piece of one, or pieces of several.
fn examples_of(characters: &[(char, Glyph)], scribe: &mut Scribe) -> Vec<Example> {
    let owners = Vec::from_iter(characters.iter().enumerate().flat_map(|(owner, it)| vec![owner; it.1.len()]));
    let strokes = Vec::from_iter(characters.iter().flat_map(|it| it.1.iter().cloned()));
    let Some(line) = Line::new(&strokes) else { return Vec::new() };
    let mut wholes: Vec<Group> = vec![0; characters.len()];
    line.strokes.iter().enumerate().for_each(|(bit, stroke)| wholes[owners[stroke.place]] |= 1 << bit);
    let example = |group: Group| {
        let character = wholes.iter().position(|whole| *whole == group).map(|owner| characters[owner].0);
        let class = CHARACTERS.iter().position(|known| Some(*known) == character).unwrap_or(CHARACTERS.len());
        // Most groups are no character, and are easy to tell.
        (character.is_some() || scribe.chance(0.4))
            .then(|| Example { rows: vec![features(&line, group)], right: vec![class] })
    };
    line.groups().into_iter().filter_map(example).collect()
}
