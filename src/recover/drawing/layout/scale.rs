//! True size, from the dimensions, the title block and the file's unit.

use super::options::{Options, SheetUnit};
use super::pose::Pose;
use super::rect::Rect;
use super::sizes::{Stated, stated};
use super::threads::CORE;
use super::title_block::{self, NotedScale};
use crate::geometry::{INCH, Vector2, rounded};
use crate::recover::drawing::sheet::{DrawnDimension, Sheet, Tally};
use crate::recover::drawing::{GIVE_UNIT, Span};
use crate::support::error::{Error, Facility, Remedy, Result};

/// The scales that drawings use, apart from powers of ten and reciprocals.
const USUAL: [f64; 9] = [1.0, 1.25, 1.5, 2.0, 2.5, 3.0, 4.0, 5.0, 8.0];
/// Figures are rounded, so two dimensions agree on the scale within this share.
const AGREE: f64 = 0.015;
/// A factor that a program worked out is a usual scale to within this share.
const EXACTLY_USUAL: f64 = 1e-4;
/// Only so many of the longest dimensions propose a scale.
const MAX_FACTORS: usize = 64;
/// A view that is said to be so many times longer than it is drawn has had its middle left out.
const BROKEN: f64 = 1.1;
/// The longer sides of the ISO and ANSI sheets, in millimetres.
const PAPERS: [f64; 10] = [297.0, 420.0, 594.0, 841.0, 1189.0, 279.4, 431.8, 558.8, 863.6, 1117.6];
/// In millimetres. A larger part is more likely drawn in a template whose unit nobody set.
const HUGE: f64 = 3000.0;
const GIVE_SCALE: Remedy = Facility::Scale.remedy("If that is wrong, give the scale.");

#[derive(Clone, Copy)]
pub struct Scale {
    /// Millimetres of the part to one unit of the sheet.
    pub drawn: f64,
    /// Millimetres to one unit of the figures in dimensions and notes.
    pub written: f64,
}

pub struct ScaleEvidence<'a> {
    pub sheet: &'a Sheet,
    /// The dimensions of the views.
    pub measures: &'a [&'a DrawnDimension],
    pub frame: Option<Rect>,
    /// The largest view's size on the sheet.
    pub span: f64,
    pub options: &'a Options,
}

impl ScaleEvidence<'_> {
    pub fn scale(&self, warnings: &mut Vec<Error>) -> Scale {
        let noted = title_block::scale(&self.sheet.notes);
        let stated_ratio = self.sheet.scale.or(noted.ratio);
        let factor = dimensioned(self.measures, stated_ratio.is_some()).filter(|_| self.options.scale.is_none());
        let [unit, written] = self.units(factor, warnings);
        let drawn = match (self.options.scale, factor) {
            (Some(ratio), _) => unit / ratio,
            (None, Some(factor)) => {
                warnings.extend(self.doubt_on(unit / (factor * written), stated_ratio, unit));
                factor * written
            }
            (None, None) => unit / self.sheet.scale.unwrap_or_else(|| self.noted_ratio(noted, unit, warnings)),
        };
        if self.options.unit.is_none() && written != 1.0 && self.span * drawn > HUGE {
            let (unit, metres) = (unit_name(written), rounded(self.span * drawn / 1e3, 1));
            let cause = format!("the drawing's unit is {unit}, so the part is {metres} m across");
            warnings.push(Error::new(cause).remedy(GIVE_UNIT));
        }
        Scale { drawn, written }
    }

    /// Whether the frame is a paper's size, if a unit of the sheet is so many millimetres.
    fn has_paper_frame(&self, unit: f64) -> bool {
        self.frame.is_some_and(|frame| is_paper_size(frame.span() * unit))
    }

    /// In millimetres, the unit of the sheet and that of its figures. `factor` leads from the one to the other.
    fn units(&self, factor: Option<f64>, warnings: &mut Vec<Error>) -> [f64; 2] {
        if let Some(given) = self.options.unit.map(SheetUnit::millimetres) {
            return [given; 2];
        }
        let mut warn = |cause: String| warnings.push(Error::new(cause).remedy(GIVE_UNIT));
        let (own, notes) =
            (self.sheet.unit, title_block::units(self.sheet.notes.iter().chain(&self.sheet.paper_notes)));
        let mut suffixes = self.measures.iter().filter(|it| is_length(it)).map(|it| stated(it)?.unit);
        let suffix =
            suffixes.next().flatten().filter(|first| factor.is_some() && suffixes.all(|it| it == Some(*first)));
        let is_confirmed = notes.iter().any(|note| Some(note.millimetres) == own);
        let noted = suffix.or(notes.first().filter(|_| !is_confirmed).map(|note| note.millimetres));
        let is_firm = suffix.is_some() || notes.first().is_some_and(|note| note.is_labelled);
        if let Some(written) = factor.and_then(converted) {
            return [own.unwrap_or(if written == INCH { 1.0 } else { INCH }), written];
        }
        let turns = |from: f64, to: f64| factor.is_some_and(|factor| (factor * to / from - 1.0).abs() < 1e-6);
        match (own, noted) {
            (Some(own), _) if turns(own, noted.unwrap_or(1.0)) => [own, noted.unwrap_or(1.0)],
            (Some(own), Some(noted)) if own != noted => {
                let taken = if is_firm && !self.has_paper_frame(own) { noted } else { own };
                let [own, noted, name] = [own, noted, taken].map(unit_name);
                warn(format!("the file's unit is {own} but its text says {noted}, and it was read in {name}"));
                [taken; 2]
            }
            (Some(own), _) => [own; 2],
            (None, Some(noted)) => {
                if suffix.is_none() && notes.iter().any(|note| note.millimetres != noted) {
                    warn(format!("the notes name several units, and the drawing was read in {}", unit_name(noted)));
                }
                [noted; 2]
            }
            (None, None) => {
                warn("the drawing names no unit, so it was read in millimetres".into());
                [1.0; 2]
            }
        }
    }

    /// A warning where nothing bears out the scale that the dimensions give.
    fn doubt_on(&self, ratio: f64, stated: Option<f64>, unit: f64) -> Option<Error> {
        let is = |other: f64| (ratio / other - 1.0).abs() <= AGREE;
        // A part at full size is printed at the noted scale by scaling its frame.
        if is(stated.unwrap_or(1.0)) || is(1.0) && stated.is_some_and(|stated| self.has_paper_frame(unit * stated)) {
            return None;
        }
        let against =
            stated.map_or(String::new(), |stated| format!(", and not at the {} that it states", ratio_name(stated)));
        let cause = format!("the drawing was read at the scale of its dimensions, {}{against}", ratio_name(ratio));
        Some(Error::new(cause).remedy(GIVE_SCALE))
    }

    fn noted_ratio(&self, NotedScale { ratio, others }: NotedScale, unit: f64, warnings: &mut Vec<Error>) -> f64 {
        // A frame that is no paper's size was scaled to fit round a part at full size.
        let taken = ratio.filter(|_| self.frame.is_none() || self.has_paper_frame(unit)).unwrap_or(1.0);
        if let Some(ratio) = ratio.filter(|ratio| *ratio != taken && !self.has_paper_frame(unit * ratio)) {
            let noted = ratio_name(ratio);
            let cause =
                format!("the scale is noted as {noted}, but the frame is no paper's size, so it was read as 1:1");
            warnings.push(Error::new(cause).remedy(GIVE_SCALE));
        }
        let (mut tally, cause) =
            (Tally::default(), format!("the scale was taken as {}, though notes may give another", ratio_name(taken)));
        others.iter().for_each(|note| tally.name(&cause, &format!("`{}`", note.text), GIVE_SCALE));
        warnings.extend(tally.warnings());
        taken
    }
}

/// Whether a frame's longer side, in millimetres, is a sheet's less its margins.
pub fn is_paper_size(side: f64) -> bool {
    PAPERS.iter().any(|paper| (0.88..1.01).contains(&(side / paper)))
}

fn unit_name(millimetres: f64) -> String {
    let names = [(1.0, "millimetres"), (10.0, "centimetres"), (1e3, "metres"), (INCH, "inches"), (304.8, "feet")];
    let known = names.into_iter().find(|(size, _)| *size == millimetres);
    known.map_or_else(|| format!("steps of {millimetres} mm"), |(_, name)| name.into())
}

fn ratio_name(ratio: f64) -> String {
    if ratio < 1.0 { format!("1:{}", rounded(1.0 / ratio, 3)) } else { format!("{}:1", rounded(ratio, 3)) }
}

fn is_length(measure: &DrawnDimension) -> bool {
    !matches!(measure.span, Span::Angle { .. }) && measure.drawn > 0.0
}

/// A factor with 25.4 in it turns the sheet's unit into the dimensions', which this is.
fn converted(factor: f64) -> Option<f64> {
    let converts = |by: f64| usual(factor, EXACTLY_USUAL).is_none() && usual(factor / by, EXACTLY_USUAL).is_some();
    [(INCH, 1.0), (1.0 / INCH, INCH)].into_iter().find(|(by, _)| converts(*by)).map(|(_, unit)| unit)
}

/// What most dimensions multiply their drawn length by.
fn dimensioned(measures: &[&DrawnDimension], is_scale_stated: bool) -> Option<f64> {
    let mut votes: Vec<Vote> = measures.iter().filter(|it| is_length(it)).filter_map(|it| Vote::of(it)).collect();
    votes.sort_by(|a, b| b.drawn.total_cmp(&a.drawn));
    let backing = |factor: f64| votes.iter().filter(move |vote| (vote.factor - factor).abs() <= vote.leeway);
    let proposed = votes.iter().take(MAX_FACTORS).rev();
    let &Vote { factor, drawn, .. } = proposed.max_by_key(|vote| backing(vote.factor).count())?;
    // It may rest on one size alone, typed over what was measured.
    let is_lone = backing(factor).all(|vote| vote.is_typed && (vote.drawn / drawn - 1.0).abs() < AGREE);
    // Of several that contradict each other, none is believed. Nor is one alone, for a scale that drawings do not use.
    let is_usual = usual(factor, EXACTLY_USUAL).or(converted(factor)).is_some();
    // One figure that was typed over yields to the title block.
    let may_stand_alone = is_usual && (!is_scale_stated || converted(factor).is_some());
    (2 * backing(factor).count() > votes.len() && (may_stand_alone || !is_lone)).then_some(factor)
}

/// What one dimension says of the scale.
struct Vote {
    drawn: f64,
    factor: f64,
    /// How far off the factor may be, since the figure is rounded.
    leeway: f64,
    is_typed: bool,
}

impl Vote {
    fn of(measure: &DrawnDimension) -> Option<Self> {
        let (drawn, factor) = (measure.drawn, factor(measure)?);
        let rounding = stated(measure).map_or(0.0, |stated| 0.51 * stated.step / drawn);
        Some(Self { drawn, factor, leeway: rounding.max(AGREE * factor), is_typed: factor != measure.factor })
    }
}

fn factor(measure: &DrawnDimension) -> Option<f64> {
    let Some(Stated { figure, step, is_thread, .. }) = stated(measure) else {
        return measure.text.contains("<>").then_some(measure.factor);
    };
    if is_thread && !measure.text.contains("<>") {
        return None;
    } else if (measure.factor * measure.drawn - figure).abs() <= 0.51 * step {
        return Some(measure.factor);
    }
    let (factor, rounding) = (figure / measure.drawn, (0.51 * step / figure).min(AGREE));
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

/// A warning where a dimension's figure is not what is drawn, or an error where that is the length of the whole view.
pub fn check(measure: &DrawnDimension, pose: &Pose, scale: Scale, options: &Options) -> Result<Option<Error>> {
    let Some(Stated { figure, step, unit, is_thread }) = stated(measure) else { return Ok(None) };
    let unit = if is_thread { 1.0 } else { unit.unwrap_or(scale.written) };
    let drawn = if let Span::Angle { .. } = measure.span { measure.drawn } else { measure.drawn * scale.drawn / unit };
    // An angle may be given the long way round, and a thread's size at its drill's circle.
    let is_reflex = matches!(measure.span, Span::Angle { .. }) && (figure + drawn - 360.0).abs() <= step;
    if (figure - drawn).abs() <= step.max(AGREE * figure) || is_reflex || is_thread && CORE.contains(&(drawn / figure))
    {
        return Ok(None);
    }
    let fault = Error::new(format!("a dimension says {figure} but is drawn as {}", rounded(drawn, 3)));
    let fault = fault.at(pose.side().spelled_at(measure.label));
    let is_overall = |along: Vector2| measure.drawn > 0.99 * pose.figure.rect.size().dot(&along.abs());
    match measure.span {
        Span::Linear { along, .. } if is_overall(along) && figure > BROKEN * drawn && options.scale.is_none() => {
            let remedy = "Draw a broken view at its full length, or give the scale to read it as it is drawn.";
            Err(fault.remedy(Facility::Scale.remedy(remedy)))
        }
        _ => Ok(Some(fault.remedy("The drawn size was used."))),
    }
}
