//! An arrow: extrude or cut the sketch.

use super::open_curve::wall_or_rib;
use super::waiting_sketch;
use crate::display::{Mesh, round_length};
use crate::geometry::{Frame, LEAST_SIZE, Point2, Point3, Vector2, Vector3, bounds, encloses, left_of, range};
use crate::history::{Effect, End, Extent, Extrude, Operation, Pick, PlacedSketch, PlaneRef};
use crate::ink::View;
use crate::interpret::desk::{Acted, Done, Work};
use crate::interpret::mark::Mark;
use crate::sketch::{Region, polygon_of};
use crate::support::error::{Error, Result};

/// An arrow may stray this far from the normal, as a cosine: 65°.
const ALONG: f64 = 0.42;
/// An arrow that stops this many pixels short of the far side was meant to reach it.
const NEARLY_THROUGH: f64 = 3.0;
/// An arrow that ends within this many pixels of a face in its way was meant to end on it.
const ON_FACE: f64 = 6.0;
/// Millimetres. A probe on a tangent plane starts this far off it, clear of the face that it touches.
const TRIANGLE_SLACK: f64 = 0.1;
/// The depth that a button gives, in pixels.
pub(super) const BUTTON_DEPTH: f64 = 60.0;

/// With no `effect`, the arrow's direction decides.
pub(super) fn extrude(effect: Option<Effect>, mark: &Mark, work: &mut Work) -> Acted {
    if work.desk.sketch().is_none()
        && let Some(done) = super::shift::shift(mark, work)?
    {
        return Ok(Some(done));
    }
    if work.desk.sketch().is_none()
        && !work.is_legacy
        && let Some(done) = super::pull::pull(effect, mark, work)?
    {
        return Ok(Some(done));
    }
    let (sketch, placed) = waiting_sketch(work, "extrude")?;
    let (chosen, regions) = match work.take_regions(false) {
        Ok(taken) => taken,
        Err(fault) => return wall_or_rib(effect, mark, &sketch, &placed, work)?.ok_or(fault.at(&sketch)).map(Some),
    };
    let probes = Vec::from_iter(regions.iter().flat_map(probes_of).map(|probe| placed.frame.to_model(probe)));
    let (view, part) = (work.view, work.part()?);
    let signed = match mark.tip.filter(|_| !mark.is_button() && !mark.is_check) {
        Some(tip) => travel(tip - mark.tail, &placed.frame, &view)?,
        None => BUTTON_DEPTH * view.mm_per_px * if effect == Some(Effect::Cut) { -1.0 } else { 1.0 },
    };
    let mut reversed = signed < 0.0;
    let meets = |mesh: &Mesh| work.is_legacy || meets_material(mesh, &probes, -placed.frame.normal(), signed.abs());
    let cuts = reversed && part.as_ref().is_some_and(|(_, mesh)| meets(mesh));
    let effect = effect.unwrap_or(if cuts { Effect::Cut } else { Effect::Add });
    let mut first = Extent::blind(round_length(signed.abs(), view.mm_per_px));
    if let Some((_, mesh)) = part.filter(|_| effect == Effect::Cut) {
        let far_side = |reversed| far_side(&mesh, &probes, placed.frame.normal() * if reversed { -1.0 } else { 1.0 });
        // A button has no direction, so it cuts the way that the material lies.
        reversed &= !mark.is_button() || far_side(true).is_some();
        let is_through = far_side(reversed)
            .is_some_and(|far| signed.abs() > far - NEARLY_THROUGH * view.mm_per_px && signed.abs() > 0.9 * far);
        first = Extent::new(first.depth, is_through);
    }
    let through_all = first.is_through_all();
    let extrude = Extrude { sketch, regions: chosen, effect, reversed, first, ..Extrude::default() };
    let is_drawn = !work.is_legacy && !mark.is_button() && !mark.is_check;
    if effect == Effect::Add && !reversed && floats_over_part(&placed, &probes, work)? {
        let second = Extent::ending(End::UpToNext, 0.0);
        if let Ok(done) = work.add(Operation::Extrude(Extrude { second, ..extrude.clone() })) {
            return Ok(Some(done));
        }
    }
    let mut done = match is_drawn && !through_all {
        true => add_up_to_face(extrude, signed.abs(), &probes, work)?,
        false => work.add(Operation::Extrude(extrude))?,
    };
    if through_all {
        done.label += " through all";
    }
    Ok(Some(done))
}

/// Whether a profile on an angled or a tangent plane has the part behind it, so that a boss should reach back to that.
fn floats_over_part(placed: &PlacedSketch, probes: &[Point3], work: &mut Work) -> Result<bool> {
    let is_carried = placed.is_carried(|name| work.desk.history.feature(name).map(|it| &it.operation));
    let Some((_, mesh)) = work.part()?.filter(|_| is_carried) else { return Ok(false) };
    let normal = placed.frame.normal();
    let faces_it = |probe: &Point3| {
        let (behind, ahead) = crossings_about(&mesh, probe + normal * TRIANGLE_SLACK, -normal);
        behind % 2 == 0 && !ahead.is_empty()
    };
    Ok(probes.iter().all(faces_it))
}

/// Adds it, and has it stop on the part if an arrow of that length ends where the probes first meet it.
/// A cut's arrow ends where they come out again.
pub(super) fn add_up_to_face(extrude: Extrude, length: f64, probes: &[Point3], work: &mut Work) -> Result<Done> {
    let (view, cuts) = (work.view, extrude.effect == Effect::Cut);
    let normal = work.desk.history.sketch(&extrude.sketch).map(|placed| placed.frame.normal());
    // Seen end-on, an arrow's tip is at no place in the part.
    let ending =
        normal.filter(|normal| !view.sees_end_on(*normal)).zip(work.part()?).and_then(|(normal, (solid, mesh))| {
            let direction = if extrude.reversed { -normal } else { normal };
            let first_met = |probe: &Point3| {
                let (behind, ahead) = crossings_about(&mesh, *probe, direction);
                ahead.get(usize::from(cuts && behind % 2 == 0)).copied().filter(|_| cuts || behind % 2 == 0)
            };
            let met: Vec<(usize, f64)> = probes.iter().map(first_met).collect::<Option<_>>()?;
            let ([near, far], slack) = (range(met.iter().map(|it| it.1)), ON_FACE / view.screen_vector(normal).norm());
            let face = met.first().filter(|_| (near - slack..far + slack).contains(&length))?.0;
            let pick = || Pick::Surface(PlaneRef::Face(Box::new(solid.faces()[face].clone().into())));
            Some(if !cuts && met.iter().all(|it| it.0 == face) { End::UpTo(pick()) } else { End::UpToNext })
        });
    let stopped = ending.map(|end| Extrude { first: Extent::ending(end, length), ..extrude.clone() });
    match stopped.map(|it| work.add(Operation::Extrude(it))) {
        Some(Ok(done)) => Ok(Done { label: done.label + " up to the face", ..done }),
        _ => work.add(Operation::Extrude(extrude)),
    }
}

/// How many faces a probe has passed by the time that it sets out, and those that lie ahead of it.
fn crossings_about(mesh: &Mesh, probe: Point3, direction: Vector3) -> (usize, Vec<(usize, f64)>) {
    let mut crossings = mesh.crossings(probe, direction);
    // A ray through a triangle's side meets its neighbour too.
    crossings.dedup_by(|next, kept| next.1 - kept.1 < LEAST_SIZE);
    let behind = crossings.partition_point(|(_, distance)| *distance < LEAST_SIZE);
    (behind, crossings.split_off(behind))
}

pub(super) fn starts_in_material(mesh: &Mesh, probes: &[Point3], direction: Vector3) -> bool {
    meets_material(mesh, probes, direction, 0.0)
}

/// The millimetres along the sketch's normal that an arrow on the screen stands for.
pub(super) fn travel(arrow: Vector2, frame: &Frame, view: &View) -> Result<f64> {
    let normal = view.screen_vector(frame.normal());
    let is_end_on = view.sees_end_on(frame.normal());
    let one_mm = if is_end_on { Vector2::new(0.0, -1.0 / view.mm_per_px) } else { normal };
    let along = arrow.dot(&one_mm) / (arrow.norm() * one_mm.norm());
    if along.abs() >= ALONG {
        return Ok(along.signum() * arrow.norm() / one_mm.norm());
    }
    Err(Error::new("the arrow runs across the sketch, not out of it or into it").remedy(match is_end_on {
        true => "From straight above, draw it up the screen to add and down to cut.",
        false => "Draw it along the sketch's normal.",
    }))
}

/// How deep the last material under the probes lies, if there is any.
fn far_side(mesh: &Mesh, probes: &[Point3], direction: Vector3) -> Option<f64> {
    let exits = probes.iter().filter_map(|probe| mesh.crossings(*probe, direction).pop());
    exits.map(|(_, distance)| distance).filter(|distance| *distance > LEAST_SIZE).max_by(f64::total_cmp)
}

/// Whether any probe passes through material on its way to `depth`.
fn meets_material(mesh: &Mesh, probes: &[Point3], direction: Vector3, depth: f64) -> bool {
    probes.iter().any(|probe| {
        let (behind, ahead) = crossings_about(mesh, *probe, direction);
        ahead.first().is_some_and(|(_, distance)| behind % 2 == 1 || *distance < depth)
    })
}

/// Points spread over a region.
fn probes_of(region: &Region) -> Vec<Point2> {
    const GRID: usize = 7;
    let rings: Vec<Vec<Point2>> = region.loops().map(polygon_of).collect();
    let [low, high] = bounds(rings[0].iter().copied());
    let share = |step: usize| (step as f64 + 0.5) / GRID as f64;
    let grid = (0..GRID * GRID)
        .map(|cell| low + (high - low).component_mul(&Vector2::new(share(cell % GRID), share(cell / GRID))));
    // A thin ring can slip between the grid's points, so its outline is probed too, from just inside.
    let rim = rings[0].windows(2).step_by(rings[0].len().div_ceil(12));
    let rim = rim
        .map(|side| side[0].lerp(&side[1], 0.5) + left_of(side[1] - side[0]).normalize() * 1e-3 * (high - low).min());
    let inside = |point: &Point2| rings.iter().filter(|ring| encloses(ring, *point)).count() == 1;
    grid.chain(rim).filter(inside).collect()
}
