//! Errors, names and numbers as the window words them.

use crate::geometry::rounded;
use crate::history::{EdgeName, FaceName};
use crate::support::error::Error;
use std::path::Path;

/// An error, with the persistent names that it quotes put into words.
pub fn sentence(error: &Error) -> String {
    let in_words = |(index, piece): (usize, &str)| match index % 2 {
        0 => piece.into(),
        _ => described(piece).unwrap_or_else(|| format!("“{piece}”")),
    };
    capitalised(&error.to_string().split('`').enumerate().map(in_words).collect::<String>())
}

/// The persistent name of an edge or a face, in words.
pub fn described(name: &str) -> Option<String> {
    let edge = name.parse::<EdgeName>().map(|edge| edge.described());
    edge.or_else(|_| name.parse::<FaceName>().map(|face| face.described())).ok()
}

/// A path keeps its case.
pub fn capitalised(text: &str) -> String {
    let mut first_word = text.chars().take_while(|letter| *letter != ' ');
    let is_word = first_word.all(|letter| letter.is_alphanumeric() || ",'-".contains(letter));
    let mut letters = text.chars();
    letters.next().filter(|_| is_word).map_or(text.into(), |first| first.to_uppercase().chain(letters).collect())
}

/// For a value or a setting.
pub fn label_of(name: &str) -> String {
    match name {
        "depth2" => "Depth, other side".into(),
        "length2" => "Second length".into(),
        "offset2" | "taper2" | "thickness2" => format!("{}, other side", capitalised(name.trim_end_matches('2'))),
        "angle2" => "Angle, other way".into(),
        "reach2" => "Other side".into(),
        _ => capitalised(&name.replace('_', " ")),
    }
}

/// Words about a sketch that lies on its side, with each direction changed for the other.
pub fn turned(words: &str) -> String {
    const PAIRS: [[&str; 2]; 3] = [["width", "height"], ["horizontal", "vertical"], ["level", "upright"]];
    let swap = |word: &str| {
        let pair =
            PAIRS.into_iter().flat_map(|[a, b]| [[a, b], [b, a]]).find(|[own, _]| own.eq_ignore_ascii_case(word));
        pair.map_or(word.into(), |[own, other]| if own == word { other.into() } else { capitalised(other) })
    };
    Vec::from_iter(words.split(' ').map(swap)).join(" ")
}

pub fn number(value: f64) -> String {
    rounded(value, 3).to_string()
}

pub fn file_name(path: &Path) -> String {
    path.file_name().unwrap_or_default().to_string_lossy().into()
}

pub fn stem(path: &Path) -> String {
    path.file_stem().unwrap_or_default().to_string_lossy().into()
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_turned_sketch_swaps_its_directions_and_nothing_else() {
        assert_eq!(super::turned("Width of Line1, which is vertical"), "Height of Line1, which is horizontal");
    }
}
