//! Users' text in a file that must be plain ASCII with nothing escaped the XML way.
//!
//! A letter that TransCAD could not take is written as its code, `_xD310_`. Only a macro that has
//! `INKFORM_Version` is read so.

use crate::history::{BasePlane, BasicName, FaceName, Origin};

/// Joins a curve's or a sketch's name to the number of one that stands in for part of it.
pub const STAND_IN: char = '~';
const NOT_IN_TEXT: &str = "<>&\"'";
const NOT_IN_NAMES: &str = "<>&\"',:;#{}%~";
/// The format has no empty elements.
const EMPTY: &str = "_x_";

fn code(letter: char) -> String {
    format!("_x{:04X}_", u32::from(letter))
}

fn encoded(text: &str, forbidden: &str) -> String {
    let spell = |(index, letter): (usize, char)| {
        let rest = &text[index + letter.len_utf8()..];
        let plain = match letter {
            // Readers trim spaces and join runs of them.
            ' ' => index > 0 && !rest.is_empty() && !rest.starts_with(' '),
            '_' => !rest.starts_with('x'),
            _ => letter.is_ascii_graphic() && !forbidden.contains(letter),
        };
        if plain { letter.to_string() } else { code(letter) }
    };
    if text.is_empty() { EMPTY.into() } else { text.char_indices().map(spell).collect() }
}

pub fn encoded_text(text: &str) -> String {
    encoded(text, NOT_IN_TEXT)
}

pub fn encoded_element(name: &str) -> String {
    encoded(name, NOT_IN_NAMES)
}

/// A feature may not pass for a base plane, or for the `0` of an unused field.
pub fn encoded_feature(name: &str) -> String {
    match name.chars().next() {
        Some(first) if name == "0" || base_plane(name).is_some() => code(first) + &name[1..],
        _ => encoded_element(name),
    }
}

pub fn decoded(text: &str) -> String {
    let (mut plain, mut rest) = (String::new(), if text == EMPTY { "" } else { text });
    while let Some((before, after)) = rest.split_once("_x") {
        let letter = after.split_once('_').and_then(|(digits, after)| {
            let letter = char::from_u32(u32::from_str_radix(digits, 16).ok()?)?;
            (digits.len() >= 4).then_some((letter.to_string(), after))
        });
        let (letter, after) = letter.unwrap_or(("_x".into(), after));
        plain.extend([before, &letter]);
        rest = after;
    }
    plain + rest
}

pub fn base_plane(name: &str) -> Option<BasePlane> {
    BasePlane::ALL.into_iter().find(|plane| plane.name().eq_ignore_ascii_case(name))
}

/// A change of the features' and the elements' names inside persistent names.
pub struct Respelling<'a> {
    pub feature: &'a dyn Fn(&str) -> String,
    pub element: &'a dyn Fn(&str) -> String,
}

impl Respelling<'_> {
    pub fn face(&self, name: &FaceName) -> FaceName {
        let merged = name.merged.iter().map(|name| self.basic(name)).collect();
        FaceName { basic: self.basic(&name.basic), rank: name.rank, merged }
    }

    pub fn basic(&self, name: &BasicName) -> BasicName {
        let mut name = name.clone();
        self.elements(&mut name);
        name.cited_mut(&mut |cited| *cited = (self.feature)(cited));
        name
    }

    fn elements(&self, name: &mut BasicName) {
        let respell = |element: &mut String| *element = (self.element)(element);
        match &mut name.origin {
            Origin::Side { curve, other, .. } => {
                std::iter::once(curve).chain(other).for_each(|curve| respell(&mut curve.element));
            }
            Origin::Blend(_, parents) => parents.iter_mut().for_each(|parent| respell(&mut parent.element)),
            Origin::Hole(part) => respell(part),
            Origin::Copy { source, .. } | Origin::Derived(_, source) => self.elements(source),
            Origin::Cap(..) | Origin::Imported(_) => {}
        }
    }
}
