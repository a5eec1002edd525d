//! Finding the part's views on a sheet.
//!
//! Each stroke gets a role from its pen (`marks`). What is plainly not the part is set aside (`border`, `exploded`,
//! `hatching`), and the rest falls into `figures`. Those that line up are posed in space (`arrange`, `sections`),
//! brought to true size (`scale`, `assemble`) and made exact (`heal`, `snap`, `merge`). `threads`, `half_section` and
//! `callouts` read what is drawn by convention, `title_block` and `notes` what is written, and `unused` names what none
//! of them used. `single_view` reads a sheet that has only an outline.

mod arrange;
mod assemble;
mod border;
mod callouts;
mod exploded;
mod figures;
mod half_section;
mod hatching;
mod heal;
mod holes;
mod marks;
mod merge;
mod notes;
mod options;
mod pose;
mod projection;
mod rect;
mod scale;
mod sections;
mod single_view;
mod sizes;
mod snap;
#[cfg(test)]
mod tests;
mod threads;
mod title_block;
mod titles;
mod tokens;
mod unused;

pub use options::{DrawnBy, Options, ViewBox};
pub use single_view::{Content, outline};

use super::sheet::{Sheet, Tally};
use super::{Drawing, ProjectionAngle, SheetReading, Side};
use crate::geometry::INCH;
use crate::support::error::{Error, Result};
use assemble::ViewAssembler;
use marks::Linework;
use rect::Rect;
use scale::ScaleEvidence;
use sections::CuttingPlanes;

/// The ways to read a sheet, likeliest first: in each projection angle, and with its small gaps kept or healed.
pub fn drawings(sheet: &Sheet, options: &Options) -> Result<Vec<Drawing>> {
    check_layers(sheet, options)?;
    let mut marks = Linework::new(sheet, options);
    let frame = border::set_aside(&mut marks, sheet);
    exploded::join_dashes(&mut marks);
    exploded::set_aside_detail_circles(&mut marks, sheet);
    let (arrows, exploded) = exploded::set_aside_arrows(&mut marks, sheet);
    let boxes: Vec<Rect> = options.views.iter().map(|view| Rect::round(view.corners)).collect();
    let figures = figures::find(&mut marks, sheet, &boxes);
    let cuts = CuttingPlanes { sheet, marks: &marks, arrows: &arrows };
    let stated = projection::stated(sheet, &marks);

    let read = |projection: ProjectionAngle| {
        let mut warnings = sheet.warnings.clone();
        let mut poses = arrange::arrange(&figures, projection, options, &mut warnings)?;
        let reversed = cuts.place(&mut poses, &figures, &mut warnings);
        arrange::require_two(&poses)?;
        let measures = sheet.measures.iter().chain(&exploded);
        let measures: Vec<_> = measures.filter_map(|m| Some((assemble::owner(m, &poses, &figures)?, m))).collect();
        let own: Vec<_> = measures.iter().map(|(_, measure)| *measure).collect();
        let span = poses.iter().map(|pose| pose.figure.rect.span()).fold(0.0, f64::max);
        let scale = ScaleEvidence { sheet, measures: &own, frame, span, options }.scale(&mut warnings);
        for (index, measure) in &measures {
            warnings.extend(scale::check(measure, &poses[*index], scale, options)?);
        }
        let mut tally = Tally::default();
        for _ in measures.len()..sheet.measures.len() + exploded.len() {
            tally.count("dimensions that stand on no view are not used", "If one is of a detail, check its size.");
        }
        unused::name_outlines_set_aside(sheet, &marks, &poses, options, &mut tally);
        warnings.extend(tally.warnings());
        let source = SheetReading { projection: Some(projection), warnings, ..SheetReading::default() };
        let assembly = ViewAssembler { cuts: &cuts, poses: &poses, measures: &measures, scale, options };
        let (exact, _) = assembly.drawing(source.clone(), DrawnBy::Program)?;
        let (healed, is_sloppy) = assembly.drawing(source, DrawnBy::Hand)?;
        // Few draw a bottom view and no top view. Drawings in inches are mostly in third angle.
        let shows = |side: Side| poses.iter().any(|pose| pose.side() == side);
        let unusual = [
            shows(Side::Bottom) && !shows(Side::Top),
            (scale.written == INCH) == (projection == ProjectionAngle::First),
        ];
        let doubts = |is_out_of_character: bool| (reversed, stated != Some(projection), is_out_of_character, unusual);
        Ok(match options.drawn_by {
            Some(DrawnBy::Program) => vec![(doubts(false), exact)],
            Some(DrawnBy::Hand) => vec![(doubts(false), healed)],
            None => vec![(doubts(is_sloppy), exact), (doubts(!is_sloppy), healed)],
        })
    };
    let angles = options.projection.map_or(vec![ProjectionAngle::First, ProjectionAngle::Third], |given| vec![given]);
    let (mut readings, mut faults) = (Vec::new(), Vec::new());
    for projection in angles {
        match read(projection) {
            Ok(both) => readings.extend(both),
            Err(fault) => faults.push(fault),
        }
    }
    readings.sort_by_key(|(doubts, _)| *doubts);
    let mut distinct: Vec<Drawing> = Vec::new();
    for (_, drawing) in readings {
        if distinct.iter().all(|known| known.views != drawing.views) {
            distinct.push(drawing);
        }
    }
    faults.pop().filter(|_| distinct.is_empty()).map_or(Ok(distinct), Err)
}

fn check_layers(sheet: &Sheet, options: &Options) -> Result<()> {
    let mut named = [&options.visible_layers, &options.hidden_layers, &options.ignored_layers].into_iter().flatten();
    let is_used =
        |name: &str| sheet.strokes.iter().any(|stroke| stroke.pen.layer.to_lowercase() == name.to_lowercase());
    let Some(unknown) = named.find(|name| !is_used(name)) else { return Ok(()) };
    let layers: std::collections::BTreeSet<&str> = sheet.strokes.iter().map(|stroke| &*stroke.pen.layer).collect();
    Err(Error::new(format!("no line is on a layer named {unknown}"))
        .remedy(format!("The layers are: {}.", Vec::from_iter(layers).join(", "))))
}
