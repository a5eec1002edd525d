//! Words as the outlines of their letters, in the fonts that the window has.

use super::{Element, MAX_CURVES, Role, Sketch};
use crate::geometry::{Curve, Point2, Vector2, bounds};
use crate::support::error::{Error, Result};
use harfrust::{ShapeOptions, ShaperData, UnicodeBuffer};
use skrifa::instance::Size;
use skrifa::outline::pen::PathElement;
use skrifa::{FontRef, GlyphId, MetadataProvider};
use std::collections::HashMap;
use unicode_normalization::UnicodeNormalization;

/// From one baseline to the next, in heights of a capital.
const LINE_PITCH: f64 = 1.6;
/// A letter has some twenty curves.
const MAX_LETTERS: usize = MAX_CURVES / 20;

/// How words are set.
#[derive(Clone, Copy, Debug, Default)]
pub struct Typeface {
    /// Hack, or else Ubuntu Light.
    pub is_monospaced: bool,
    /// Whether each line starts at the origin's x. If not, its middle is there.
    pub is_flush_left: bool,
}

impl Typeface {
    /// With capitals 1 high, and the origin half way up the block.
    ///
    /// `A2_7` is the seventh curve of the second A. So a letter's faces keep their names when other letters change.
    pub fn set(self, words: &str) -> Result<Sketch> {
        let bytes = [epaint_default_fonts::UBUNTU_LIGHT, epaint_default_fonts::HACK_REGULAR];
        let font = FontRef::new(bytes[usize::from(self.is_monospaced)]).map_err(damaged)?;
        let words = String::from_iter(words.nfc());
        check_letters(&words, &font)?;
        let capital = outline(&font, font.charmap().map('H').unwrap_or_default())?;
        let capital = bounds(capital.iter().map(|curve| curve.at(0.0)))[1].y;
        let (tables, lines) = (ShaperData::new(&font), Vec::from_iter(words.lines()));
        let shaper = tables.shaper(&font).build();
        let (mut sketch, mut counts) = (Sketch::default(), HashMap::new());
        for (row, line) in lines.iter().enumerate() {
            let mut buffer = UnicodeBuffer::new();
            buffer.push_str(line);
            buffer.guess_segment_properties();
            let shaped = shaper.shape(buffer, ShapeOptions::new());
            let width: f64 = shaped.glyph_positions().iter().map(|place| f64::from(place.x_advance)).sum();
            let baseline = LINE_PITCH * ((lines.len() - 1) as f64 / 2.0 - row as f64) - 0.5;
            let mut pen = Vector2::new(if self.is_flush_left { 0.0 } else { -width / 2.0 }, baseline * capital);
            for (glyph, place) in shaped.glyph_infos().iter().zip(shaped.glyph_positions()) {
                let letter = line.get(glyph.cluster as usize..).and_then(|rest| rest.chars().next()).unwrap_or(' ');
                let serial = *counts.entry(letter).and_modify(|count| *count += 1).or_insert(1);
                let shift = pen + Vector2::new(place.x_offset.into(), place.y_offset.into());
                let element = |(curve, number): (Curve, u32)| Element {
                    name: format!("{}{serial}_{number}", stem_of(letter)),
                    curve: curve.mapped(|point| (point + shift) / capital),
                    role: Role::Profile,
                };
                sketch.elements.extend(outline(&font, glyph.glyph_id.into())?.into_iter().zip(1..).map(element));
                pen.x += f64::from(place.x_advance);
            }
        }
        match sketch.elements.len() {
            0 => Err(Error::new("it has no words").remedy("Type some.")),
            1..=MAX_CURVES => Ok(sketch),
            _ => Err(too_long()),
        }
    }
}

fn check_letters(words: &str, font: &FontRef) -> Result<()> {
    if words.chars().nth(MAX_LETTERS).is_some() {
        return Err(too_long());
    }
    let letters = font.charmap();
    match words.lines().flat_map(str::chars).find(|letter| letter.is_control() || letters.map(*letter).is_none()) {
        Some(letter) => {
            let cause = format!("its font has no `{}` (U+{:04X})", letter.escape_debug(), u32::from(letter));
            Err(Error::new(cause).remedy("Leave that out, or try the other font."))
        }
        None => Ok(()),
    }
}

/// In plain ASCII, and never ending in a digit, which the serial number would run into.
fn stem_of(letter: char) -> String {
    match letter {
        'A'..='Z' | 'a'..='z' => letter.into(),
        '0'..='9' => format!("Digit{letter}_"),
        _ => format!("Sign{:X}_", u32::from(letter)),
    }
}

/// In the font's own units. TrueType's curves are parabolas, so conics hold them exactly.
fn outline(font: &FontRef, glyph: GlyphId) -> Result<Vec<Curve>> {
    let mut path = Vec::<PathElement>::new();
    let glyph = font.outline_glyphs().get(glyph).ok_or_else(|| damaged("a letter is missing"))?;
    glyph.draw(Size::unscaled(), &mut path).map_err(damaged)?;
    let point = |x: f32, y: f32| Point2::new(x.into(), y.into());
    let (mut curves, mut first, mut start) = (Vec::new(), Point2::origin(), Point2::origin());
    for element in path {
        let (apex, end) = match element {
            PathElement::MoveTo { x, y } => {
                (first, start) = (point(x, y), point(x, y));
                continue;
            }
            PathElement::LineTo { x, y } => (None, point(x, y)),
            PathElement::QuadTo { cx0, cy0, x, y } => (Some(point(cx0, cy0)), point(x, y)),
            PathElement::Close => (None, first),
            PathElement::CurveTo { .. } => return Err(damaged("it has a cubic curve")),
        };
        match apex.filter(|apex| (apex - start).perp(&(end - start)) != 0.0) {
            Some(apex) => curves.push(Curve::Conic { start, apex, end, weight: 1.0 }),
            None => curves.extend((start != end).then_some(Curve::Line { start, end })),
        }
        start = end;
    }
    Ok(curves)
}

fn too_long() -> Error {
    Error::new(format!("its words are over the limit of {MAX_LETTERS} letters or {MAX_CURVES} curves"))
        .remedy("Share them among several texts.")
}

fn damaged(why: impl std::fmt::Display) -> Error {
    Error::new(format!("the built-in font cannot be read: {why}")).remedy("Try the other font.")
}
