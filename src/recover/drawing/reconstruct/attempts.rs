//! Tries each reading of a sheet, with ever more allowed for, until a solid matches it.

use super::material::Material;
use super::mismatch::{messages, mismatches};
use super::relaxation::Relaxation;
use super::search::{Solutions, search, size_of};
use crate::display::{Mismatch, Tracing};
use crate::geometry::{rounded, spelled_in_space};
use crate::history::History;
use crate::rebuild::Builder;
use crate::recover::decompose::{Tool, built, compose_from_stock, compose_plainly, tools_with};
use crate::recover::drawing::Drawing;
use crate::recover::drawing::parametric::tie;
use crate::support::effort::Effort;
use crate::support::error::{Error, Facility, Result};

/// A filling that leaves more line than this share of the part's size is built only if none does better.
const NEARLY: f64 = 0.02;
/// How many lists of tools are tried for one filling, since the kernel fails on some.
const MOST_BUILDS: u64 = 3;

pub struct Reconstruction {
    pub history: History,
    pub tracing: Tracing,
    pub warnings: Vec<Error>,
    /// Where the solid does not match the drawing. With any of these, it is only the nearest that was found.
    pub faults: Vec<Error>,
}

struct BuiltSolution {
    tools: Vec<Tool>,
    /// It holds their solid.
    builder: Builder,
    mismatches: Vec<Mismatch>,
}

/// `readings` are the ways to read one sheet, likeliest first. `solution` counts from 1.
pub fn history_of(readings: &[Drawing], solution: Option<usize>, effort: &Effort) -> Result<Reconstruction> {
    let (drawing, found, simplest) = effort.enforced(|| best_fit(readings, &effort.share(0.8)))?;
    let ([chosen, count], mut warnings) = ([solution.unwrap_or(1), found.count()], drawing.source.warnings.clone());
    let mut built = match chosen.checked_sub(1).and_then(|rank| found.material(rank)) {
        Some(_) if chosen == 1 => simplest,
        Some(material) => build(drawing, &material, effort)?,
        None => {
            let fit = if count == 1 { "only one solid fits".into() } else { format!("{count} solids fit") };
            return Err(Error::new(format!("there is no solution {chosen}: {fit}")).remedy("Solutions count from 1."));
        }
    };
    let [faults, omissions] = messages(drawing, &built.mismatches);
    warnings.extend(omissions);
    if let Some(place) = found.place_of_doubt().filter(|_| faults.is_empty() && solution.is_none()) {
        let place = spelled_in_space(place.map(|part| rounded(part, 2)));
        let cause = format!("{count} solids fit the drawing, and differ near {place}; this is the simplest");
        let remedy = Facility::ChoiceOfSolution.remedy("Choose another if it is not the one meant.");
        warnings.push(Error::new(cause).remedy(remedy));
    }
    let mut history = compose_from_stock(&built.tools, &mut built.builder, effort)?;
    effort.report("Tying the dimensions to the features");
    let build = built.builder.build(&mut history.features);
    warnings.extend(tie(&mut history, &build, drawing));
    let tracing = Tracing { drawing: drawing.clone(), mismatches: built.mismatches, solution: [chosen, count] };
    Ok(Reconstruction { history, tracing, warnings, faults })
}

fn best_fit<'a>(readings: &'a [Drawing], effort: &Effort) -> Result<(&'a Drawing, Solutions, BuiltSolution)> {
    let mut fault = Error::new("no solid has these views").remedy("Check that they are of one part, and line up.");
    let (mut built, mut unbuilt) = (Vec::new(), Vec::new());
    // The rest is kept for building the nearest, should none match.
    let searching = effort.share(0.6);
    let attempts = Relaxation::all().flat_map(|relaxation| readings.iter().map(move |drawing| (relaxation, drawing)));
    let attempts = attempts.take_while(|_| !searching.is_spent());
    for (relaxation, drawing) in attempts.filter(|(relaxation, drawing)| relaxation.matters_to(drawing)) {
        effort.report("Finding the solids that fit the views");
        match search(drawing, relaxation, &searching.share(0.7)) {
            Ok(found) if found.count() == 0 => {}
            Ok(found) if found.misfit > NEARLY * size_of(drawing) => unbuilt.push((drawing, found)),
            Ok(found) => match simplest_of(drawing, &found, &effort.share(0.9)) {
                Ok(solid) if solid.fault_length() == 0.0 => return Ok((drawing, found, solid)),
                Ok(solid) => built.push((drawing, found, solid)),
                Err(error) => fault = error,
            },
            Err(error) => fault = error,
        }
    }
    unbuilt.sort_by(|a, b| a.1.misfit.total_cmp(&b.1.misfit));
    for (drawing, found) in unbuilt {
        if built.iter().all(|(_, _, solid)| found.misfit < solid.fault_length() / 2.0) {
            match simplest_of(drawing, &found, &effort.share(0.7)) {
                Ok(solid) => built.push((drawing, found, solid)),
                Err(error) => fault = error,
            }
        }
    }
    let nearest = built.into_iter().min_by(|a, b| a.2.fault_length().total_cmp(&b.2.fault_length()));
    nearest.ok_or_else(|| effort.check().err().unwrap_or(fault))
}

fn simplest_of(drawing: &Drawing, found: &Solutions, effort: &Effort) -> Result<BuiltSolution> {
    build(drawing, &found.material(0).ok_or_else(|| Error::new("no solid has these views"))?, effort)
}

fn build(drawing: &Drawing, material: &Material, effort: &Effort) -> Result<BuiltSolution> {
    material.with_shape(|shape| {
        let mut attempt = 0;
        loop {
            let (tools, mut builder) = (tools_with(shape, attempt, effort)?, Builder::hasty());
            effort.report("Comparing the solid with the views");
            attempt += 1;
            let build = built(&mut compose_plainly(&tools), &mut builder);
            if build.is_ok() || attempt == MOST_BUILDS {
                return Ok(BuiltSolution { mismatches: mismatches(drawing, build?.part()?.brep())?, tools, builder });
            }
        }
    })
}

impl BuiltSolution {
    fn fault_length(&self) -> f64 {
        self.mismatches.iter().filter(|found| found.kind.is_fault()).map(|found| found.curve.length()).sum()
    }
}
