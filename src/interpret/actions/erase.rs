//! A scratch-out: trim the curves under it to their nearest crossings or, where there are none, erase the feature.

use crate::geometry::{Point2, bounds, distance_to_segment, line_crossing, range};
use crate::history::{Operation, PlacedSketch};
use crate::interpret::desk::{Acted, Done, Work};
use crate::interpret::mark::Mark;
use crate::sketch::{Role, Stretch};
use crate::support::error::Result;

/// A zigzag that crosses a curve this often is scratching it, not just brushing past.
const CROSSINGS: usize = 3;
/// The eraser's reach from a tap, in pixels.
const TAP_REACH: f64 = 10.0;
/// So many points of a scratch look for the feature under it.
const PROBES: usize = 40;

pub(super) fn erase(mark: &Mark, work: &mut Work) -> Acted {
    let struck = struck_by(mark, work)?;
    if !struck.is_empty() {
        let (gone, trimmed): (Vec<_>, Vec<_>) = struck.into_iter().partition(|(_, kept)| kept.is_empty());
        let names = |curves: &[(String, _)]| Vec::from_iter(curves.iter().map(|(name, _)| name.clone()));
        work.desk.erase(&names(&gone));
        for (name, kept) in &trimmed {
            work.desk.sketch_mut().into_iter().for_each(|placed| placed.sketch.trim(name, kept));
        }
        let said = [("Erased", gone), ("Trimmed", trimmed)].into_iter().filter(|(_, curves)| !curves.is_empty());
        let said = Vec::from_iter(said.map(|(verb, curves)| format!("{verb} {}", names(&curves).join(", "))));
        if !work.is_legacy {
            // A formula may cite a dimension that has just gone.
            work.desk.history.evaluate()?;
        }
        return Ok(Some(Done::saying(said.join(" · "))));
    }
    // Mid-sketch, a scratch that misses its curve must not cost the part under it.
    if work.desk.sketch().is_some_and(|placed| placed.sketch.profile().next().is_some()) {
        return Ok(None);
    }
    let Some(index) = feature_under(mark, work)? else { return Ok(None) };
    let feature = work.desk.history.features[index].clone();
    work.desk.finish();
    work.desk.remove(index);
    for input in feature.operation.inputs() {
        let place = work.desk.history.position(input).filter(|_| !work.desk.is_used(input));
        if let Some(place) =
            place.filter(|place| matches!(work.desk.history.features[*place].operation, Operation::Sketch(_)))
        {
            work.desk.remove(place);
        }
    }
    work.desk.history.evaluate()?;
    Ok(Some(Done::saying(format!("Erased {}", feature.name))))
}

/// Each curve that the mark strikes, with the stretches of it that are to stay. A legacy mark erases curves whole.
fn struck_by(mark: &Mark, work: &Work) -> Result<Vec<(String, Vec<Stretch>)>> {
    let Some(PlacedSketch { sketch, frame, .. }) = work.desk.sketch() else { return Ok(Vec::new()) };
    let whole = || vec![vec![[0.0, 1.0]]; sketch.elements.len()];
    let stretches = if work.is_legacy { whole() } else { sketch.stretches()? };
    let mut drawn = Vec::new();
    for (index, element) in sketch.elements.iter().enumerate().filter(|(_, it)| it.role != Role::Reference) {
        for stretch in &stretches[index] {
            let points = element.curve.portion(*stretch).into_iter().flat_map(|curve| curve.polyline());
            drawn.push(((index, *stretch), Vec::from_iter(points.map(|it| work.view.to_screen(frame.to_model(it))))));
        }
    }
    let struck: Vec<(usize, Stretch)> = match mark.tip.filter(|_| mark.is_button()) {
        Some(tip) => {
            let distance =
                |pixels: &[Point2]| range(pixels.windows(2).map(|it| distance_to_segment(tip, it[0], it[1])))[0];
            let near = drawn.iter().map(|(it, pixels)| (distance(pixels), *it)).filter(|it| it.0 < TAP_REACH);
            near.min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, it)| it).into_iter().collect()
        }
        None => drawn.into_iter().filter(|(_, pixels)| is_scratched(pixels, &mark.points)).map(|(it, _)| it).collect(),
    };
    let kept = |own: &[(usize, Stretch)]| {
        let index = own[0].0;
        let spared = stretches[index].iter().filter(|stretch| !own.contains(&(index, **stretch)));
        (sketch.elements[index].name.clone(), spared.copied().collect())
    };
    Ok(struck.chunk_by(|a, b| a.0 == b.0).map(kept).collect())
}

fn is_scratched(pixels: &[Point2], scratch: &[Point2]) -> bool {
    let ([low, high], [from, to]) = (bounds(scratch.iter().copied()), bounds(pixels.iter().copied()));
    let pairs = pixels
        .windows(2)
        .flat_map(|side| scratch.windows(2).map(move |zig| line_crossing([side[0], side[1]], [zig[0], zig[1]])));
    let crossings = pairs.flatten().filter(|(a, b)| (0.0..1.0).contains(a) && (0.0..1.0).contains(b));
    low <= from && to <= high || low <= to && from <= high && crossings.count() >= CROSSINGS
}

/// A scratch over a hole or a fillet mostly touches the face round it, so the youngest feature that it touches counts.
fn feature_under(mark: &Mark, work: &mut Work) -> Result<Option<usize>> {
    let Some((_, mesh)) = work.part()? else { return Ok(None) };
    let probes: Vec<Point2> = match mark.is_button() {
        true => mark.tip.into_iter().collect(),
        false => mark.points.iter().step_by(mark.points.len().div_ceil(PROBES)).copied().collect(),
    };
    let mut touches = vec![0; work.desk.history.features.len()];
    for probe in &probes {
        let at_edge = mesh.edge_near(&work.view, *probe, 3.0).map(|(edge, _)| mesh.edges[edge].faces);
        let faces =
            mesh.face_at(&work.view, *probe).map(|(face, _)| face).into_iter().chain(at_edge.into_iter().flatten());
        faces
            .filter_map(|face| work.desk.history.position(&mesh.faces[face].feature))
            .max()
            .into_iter()
            .for_each(|feature| touches[feature] += 1);
    }
    Ok(touches.iter().rposition(|count| *count > 0 && count * 10 >= probes.len()))
}
