//! A sheet that shows one flat outline, as a file for a laser cutter does, and no depth.

use super::marks::{LineRole, Linework};
use super::rect::Rect;
use super::scale::{ScaleEvidence, is_paper_size};
use super::{Options, arrange, border, check_layers, exploded, figures};
use crate::geometry::{Curve, INCH};
use crate::recover::drawing::outline::welded;
use crate::recover::drawing::sheet::{Sheet, Tally};
use crate::recover::drawing::{Outline, ProjectionAngle, Style};
use crate::sketch::MAX_CURVES;
use crate::support::error::{Facility, Result};

/// So many separate shapes, with nothing written, are letters or a set of parts sooner than views.
const MANY_SHAPES: usize = 4;

/// What a sheet is taken to hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Content {
    Outline,
    /// An outline, unless a solid fits it as views.
    Either,
    Views,
}

impl Content {
    pub fn of(sheet: &Sheet, options: &Options) -> Self {
        if options.outline {
            return Self::Outline;
        } else if !options.views.is_empty() || options.front.is_some() || options.projection.is_some() {
            return Self::Views;
        }
        let mut marks = Linework::new(sheet, options);
        let is_bare = sheet.notes.is_empty() && sheet.measures.is_empty() && marks.all.iter().all(|it| it.is_visible());
        let has_depth = marks.all.iter().any(|mark| mark.role == LineRole::Edge(Style::Hidden));
        let shapes = if has_depth { None } else { separate_shapes(&marks, sheet) };
        match shapes {
            Some(1) if is_bare => Self::Outline,
            _ if has_one_view(&mut marks, sheet, options) => Self::Outline,
            Some(1) => Self::Either,
            Some(MANY_SHAPES..) if is_bare => Self::Either,
            _ => Self::Views,
        }
    }
}

/// The visible edges at true size. Each kind of thing that is left out gets a warning.
pub fn outline(sheet: &Sheet, options: &Options) -> Result<Outline> {
    check_layers(sheet, options)?;
    let mut marks = Linework::new(sheet, options);
    // Where all is closed loops there is no annotation to find, and a plate must not be taken for a frame.
    let frame = if separate_shapes(&marks, sheet).is_some() { None } else { set_aside_annotation(&mut marks, sheet).0 };
    let boxes = Vec::from_iter(options.views.iter().map(|view| Rect::round(view.corners)));
    let (mut curves, mut tally) = (Vec::new(), Tally::default());
    let name_it = Facility::EdgeLayers.remedy("If any belong to the outline, name their layer as visible.");
    for (place, mark) in marks.all.iter().enumerate() {
        let kind = match mark.role {
            _ if !boxes.is_empty() && boxes.iter().all(|it| !it.covers(&Rect::of([&mark.curve]))) => continue,
            LineRole::Edge(Style::Visible) => {
                curves.push(mark.curve.clone());
                continue;
            }
            LineRole::Edge(Style::Faint) => "thin lines",
            LineRole::Edge(_) => "hidden lines",
            LineRole::Centre => "centre lines",
            LineRole::Hatch => "lines of hatching",
            LineRole::Aside => "lines of the frame and of annotation",
        };
        let cause = format!("{kind} are left out of the sketch");
        match sheet.strokes.get(place) {
            Some(stroke) => tally.name(&cause, &format!("layer {}", stroke.pen.layer), name_it.clone()),
            None => tally.count(&cause, name_it.clone()),
        }
    }
    for note in &sheet.notes {
        tally.name("texts are left out of the sketch", &format!("`{}`", note.text), "Add a text to the part for any.");
    }
    for _ in &sheet.measures {
        tally.count("dimensions are left out of the sketch", "Give it the sizes that you want to change.");
    }
    for _ in 0..sheet.hatches.len() + sheet.triangles.len() {
        tally.count("hatches and filled triangles are left out of the sketch", "Draw round any that are shapes.");
    }
    let (mut warnings, measures) = (sheet.warnings.clone(), Vec::from_iter(&sheet.measures));
    let span = Rect::of(&curves).span();
    let scale = ScaleEvidence { sheet, measures: &measures, frame, span, options }.scale(&mut warnings).drawn;
    warnings.extend(tally.warnings());
    Ok(Outline { curves: curves.iter().map(|curve| curve.mapped(|point| point * scale)).collect(), warnings })
}

/// Gives the frame, and the figures that are left.
fn set_aside_annotation(marks: &mut Linework, sheet: &Sheet) -> (Option<Rect>, Vec<figures::SheetFigure>) {
    let frame = border::set_aside(marks, sheet);
    exploded::join_dashes(marks);
    exploded::set_aside_detail_circles(marks, sheet);
    exploded::set_aside_arrows(marks, sheet);
    (frame, figures::find(marks, sheet, &[]))
}

fn has_one_view(marks: &mut Linework, sheet: &Sheet, options: &Options) -> bool {
    let (_, figures) = set_aside_annotation(marks, sheet);
    [ProjectionAngle::First, ProjectionAngle::Third].into_iter().all(|projection| {
        arrange::arrange(&figures, projection, options, &mut Vec::new()).is_ok_and(|poses| poses.len() == 1)
    })
}

/// How many shapes stand side by side, if the visible edges are all closed loops and none is a sheet's frame.
fn separate_shapes(marks: &Linework, sheet: &Sheet) -> Option<usize> {
    let curves: Vec<Curve> = marks.all.iter().filter(|it| it.is_visible()).map(|it| it.curve.clone()).collect();
    let regions = (1..=MAX_CURVES).contains(&curves.len()).then(|| welded(&curves).0.regions().ok())??;
    let boxes = Vec::from_iter(regions.iter().map(|region| Rect::of(region.outline.iter().map(|side| &side.curve))));
    let whole = Rect::of(&curves);
    let Some(outer) = boxes.iter().position(|own| own.grown(marks.reach).covers(&whole)) else {
        return Some(regions.len());
    };
    let is_box = regions[outer].outline.len() == 4 && regions[outer].outline.iter().all(|side| side.curve.is_line());
    let has_paper_shape = border::PAPER_SHAPES.contains(&(whole.span() / whole.size().min()));
    let has_paper_size =
        [sheet.unit.unwrap_or(1.0), sheet.unit.unwrap_or(INCH)].map(|it| is_paper_size(whole.span() * it));
    let is_form = has_paper_shape && has_paper_size.contains(&true) && !sheet.notes.is_empty();
    (!is_box || !is_form).then_some(1)
}
