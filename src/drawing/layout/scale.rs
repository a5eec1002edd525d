//! True size, from the dimensions, the title block and the file's unit.

use super::options::{Options, Unit, ratio};
use super::pose::Pose;
use super::rect::Rect;
use super::wording::stated;
use crate::drawing::Span;
use crate::drawing::sheet::{Measure, Sheet};
use crate::error::{Error, Result};
use crate::geometry::{Vector2, rounded};

const INCH: f64 = 25.4;
/// The scales that drawings use, apart from powers of ten and reciprocals.
const USUAL: [f64; 9] = [1.0, 1.25, 1.5, 2.0, 2.5, 3.0, 4.0, 5.0, 8.0];
/// Figures are rounded, so two dimensions agree on the scale within this share.
const AGREE: f64 = 0.015;
/// Only so many of the longest dimensions propose a scale.
const MAX_FACTORS: usize = 64;
/// A view that is said to be so many times longer than it is drawn has had its middle left out.
const BROKEN: f64 = 1.1;
/// The longer sides of the ISO and ANSI sheets, in millimetres.
const PAPERS: [f64; 10] = [297.0, 420.0, 594.0, 841.0, 1189.0, 279.4, 431.8, 558.8, 863.6, 1117.6];

#[derive(Clone, Copy)]
pub struct Scale {
    /// Millimetres of the part to one unit of the sheet.
    pub drawn: f64,
    /// Millimetres to one unit of the figures in dimensions and notes.
    pub written: f64,
}

pub fn find(
    sheet: &Sheet,
    measures: &[&Measure],
    frame: Option<Rect>,
    options: &Options,
    warnings: &mut Vec<Error>,
) -> Scale {
    let given = options.unit.map(Unit::millimetres);
    let written = given.or_else(|| noted_unit(sheet));
    let unit = given.or(sheet.unit).or(written).unwrap_or_else(|| {
        let warning = Error::new("the drawing names no unit, so it was read in millimetres");
        warnings.push(warning.remedy("If that is wrong, give --unit."));
        1.0
    });
    if let Some(scale) = options.scale {
        return Scale { drawn: unit / scale, written: written.unwrap_or(unit) };
    }
    if let Some(factor) = dimensioned(measures) {
        // A factor with 25.4 in it turns the sheet's unit into the dimensions'.
        let converts = |by: f64| usual(factor, 1e-4).is_none() && usual(factor / by, 1e-4).is_some();
        let converted = [(INCH, 1.0), (1.0 / INCH, INCH)].into_iter().find(|(by, _)| converts(*by));
        let written = given.or(converted.map(|(_, unit)| unit)).or(written).unwrap_or(unit);
        return Scale { drawn: factor * written, written };
    }
    // A frame that is no paper's size was scaled to fit round a part at full size.
    let is_paper = |frame: Rect| PAPERS.iter().any(|paper| (0.88..1.01).contains(&(frame.span() * unit / paper)));
    let scale = noted_scale(sheet).filter(|_| frame.is_none_or(is_paper)).unwrap_or(1.0);
    Scale { drawn: unit / scale, written: written.unwrap_or(unit) }
}

/// What most dimensions multiply their drawn length by.
fn dimensioned(measures: &[&Measure]) -> Option<f64> {
    let lengths = measures.iter().filter(|measure| !matches!(measure.span, Span::Angle { .. }) && measure.drawn > 0.0);
    let mut votes: Vec<Vote> = lengths.filter_map(|measure| Vote::of(measure)).collect();
    votes.sort_by(|a, b| b.drawn.total_cmp(&a.drawn));
    let support = |factor: f64| votes.iter().filter(|vote| (vote.factor - factor).abs() <= vote.leeway).count();
    let best = votes.iter().take(MAX_FACTORS).map(|vote| vote.factor).rev().max_by_key(|factor| support(*factor))?;
    // Of several that contradict each other, none is believed.
    (2 * support(best) > votes.len()).then_some(best)
}

/// What one dimension says of the scale.
struct Vote {
    drawn: f64,
    factor: f64,
    /// How far off the factor may be, since the figure is rounded.
    leeway: f64,
}

impl Vote {
    fn of(measure: &Measure) -> Option<Self> {
        let (drawn, factor) = (measure.drawn, factor(measure)?);
        let rounding = stated(measure).map_or(0.0, |(_, step)| 0.51 * step / drawn);
        Some(Self { drawn, factor, leeway: rounding.max(AGREE * factor) })
    }
}

fn factor(measure: &Measure) -> Option<f64> {
    let Some((figure, step)) = stated(measure) else {
        return measure.text.contains("<>").then_some(measure.factor);
    };
    let factor = figure / measure.drawn;
    let rounding = (0.51 * step / figure).min(AGREE);
    if (measure.factor * measure.drawn - figure).abs() <= 0.51 * step {
        return Some(measure.factor);
    }
    let converted = |by: f64| Some(usual(factor / by, rounding)? * by);
    [1.0, INCH, 1.0 / INCH].into_iter().find_map(converted).or(Some(factor)).filter(|factor| *factor > 0.0)
}

/// The usual scale within a share of a factor.
fn usual(factor: f64, within: f64) -> Option<f64> {
    let larger = factor.max(1.0 / factor);
    let decade = 10f64.powf((larger * (1.0 + within)).log10().floor());
    let found = USUAL.into_iter().map(|usual| usual * decade).find(|usual| (usual / larger - 1.0).abs() <= within)?;
    Some(if factor < 1.0 { 1.0 / found } else { found })
}

fn noted_unit(sheet: &Sheet) -> Option<f64> {
    let unit = |text: String| {
        let words: Vec<&str> = text.split(|letter: char| !letter.is_alphabetic()).collect();
        let has = |stems: &[&str]| words.iter().any(|word| stems.iter().any(|stem| word.starts_with(stem)));
        let about_units = has(&["unit", "dimension", "单位"]) || words.len() == 1;
        match (has(&["mm", "millimet"]), has(&["inch"])) {
            (true, false) if about_units => Some(1.0),
            (false, true) if about_units => Some(INCH),
            _ => None,
        }
    };
    sheet.notes.iter().find_map(|note| unit(note.text.to_lowercase()))
}

/// The ratio in, or nearest to, the lowest note that says "scale", which is the title block's and not a detail's.
fn noted_scale(sheet: &Sheet) -> Option<f64> {
    let names_scale =
        |text: String| ["scale", "maßstab", "echelle", "échelle", "比例"].iter().any(|w| text.contains(w));
    let labels = sheet.notes.iter().filter(|note| names_scale(note.text.to_lowercase()) && !note.text.contains("NOT"));
    let label = labels.min_by(|a, b| a.at.y.total_cmp(&b.at.y))?;
    let ratios = sheet.notes.iter().filter_map(|note| {
        let text = note.text.replace(' ', "");
        let text = text.trim_matches(|letter: char| !letter.is_ascii_digit());
        Some(((note.at - label.at).norm(), ratio(text).ok().filter(|_| text.contains(':'))?))
    });
    ratios.filter(|(away, _)| *away < 15.0 * label.height).min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, ratio)| ratio)
}

/// A warning where a dimension's figure is not what is drawn, or an error where that is the length of the whole view.
pub fn check(measure: &Measure, pose: &Pose, scale: Scale, options: &Options) -> Result<Option<Error>> {
    let drawn = measure.drawn * scale.drawn / scale.written;
    let is_off = |(figure, step): &(f64, f64)| (figure - drawn).abs() > step.max(AGREE * figure);
    let is_length = !matches!(measure.span, Span::Angle { .. });
    let Some((figure, _)) = stated(measure).filter(is_off).filter(|_| is_length) else { return Ok(None) };
    let fault = Error::new(format!("a dimension says {figure} but is drawn as {}", rounded(drawn, 3)));
    let fault = fault.at(pose.place(measure.label));
    let is_overall = |along: Vector2| measure.drawn > 0.99 * pose.figure.rect.size().dot(&along.abs());
    match measure.span {
        Span::Linear { along, .. } if is_overall(along) && figure > BROKEN * drawn && options.scale.is_none() => {
            Err(fault.remedy("Draw a broken view at its full length, or give --scale to read it as it is drawn."))
        }
        _ => Ok(Some(fault.remedy("The drawn size was used."))),
    }
}
