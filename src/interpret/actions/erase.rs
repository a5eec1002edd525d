//! A scratch-out: erase the curves under it or, where there are none, the feature.

use crate::geometry::{Point2, bounds, distance_to_segment, line_crossing};
use crate::history::Operation;
use crate::interpret::desk::{Acted, Done, Work};
use crate::interpret::mark::Mark;
use crate::sketch::Role;
use crate::support::error::Result;

/// A zigzag that crosses a curve this often is scratching it, not just brushing past.
const CROSSINGS: usize = 3;
/// The eraser's reach from a tap, in pixels.
const TAP_REACH: f64 = 10.0;
/// So many points of a scratch look for the feature under it.
const PROBES: usize = 40;

pub(super) fn erase(mark: &Mark, work: &mut Work) -> Acted {
    let curves = curves_under(mark, work);
    if let Some(placed) = work.desk.sketch_mut().filter(|_| !curves.is_empty()) {
        placed.erase(&curves);
        return Ok(Some(Done::saying(format!("Erased {}", curves.join(", ")))));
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

fn curves_under(mark: &Mark, work: &Work) -> Vec<String> {
    let Some(placed) = work.desk.sketch() else { return Vec::new() };
    let [low, high] = bounds(mark.points.iter().copied());
    let drawn = placed.sketch.elements.iter().filter(|element| element.role != Role::Reference).map(|element| {
        let pixels: Vec<Point2> = element
            .curve
            .polyline()
            .into_iter()
            .map(|point| work.view.to_screen(placed.frame.to_model(point)))
            .collect();
        (element.name.clone(), pixels)
    });
    if let Some(tip) = mark.tip.filter(|_| mark.is_button()) {
        let distances = drawn.map(|(name, pixels)| {
            (
                pixels.windows(2).map(|side| distance_to_segment(tip, side[0], side[1])).fold(f64::INFINITY, f64::min),
                name,
            )
        });
        return distances
            .filter(|(distance, _)| *distance < TAP_REACH)
            .min_by(|a, b| a.0.total_cmp(&b.0))
            .map(|(_, name)| name)
            .into_iter()
            .collect();
    }
    let crossings = |pixels: &[Point2]| {
        let pairs = pixels.windows(2).flat_map(|side| {
            mark.points.windows(2).map(move |zig| line_crossing([side[0], side[1]], [zig[0], zig[1]]))
        });
        pairs.flatten().filter(|(a, b)| (0.0..1.0).contains(a) && (0.0..1.0).contains(b)).count()
    };
    drawn
        .filter(|(_, pixels)| {
            pixels.iter().all(|pixel| low <= *pixel && *pixel <= high) || crossings(pixels) >= CROSSINGS
        })
        .map(|(name, _)| name)
        .collect()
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
