//! One valid, tidy solid from the text of a STEP file, or the reason why there is none.

mod fit;

use crate::error::{Error, Result};
use crate::geometry::{MAX_LENGTH, SAME_POINT, rounded, spelled_in_space};
use crate::kernel::{Body, Quadric, SurfaceKind};
use crate::part21::check_geometry;

/// Samples each way across a spline face, to see whether it is something simpler.
const PROBES: usize = 9;
/// Millimetres. Files round their numbers, so the halves of a cylinder may differ by this much.
const SAME_SURFACE: f64 = 1e-5;
/// Tidying that changes the volume by more than this share has gone wrong.
const SAME_VOLUME: f64 = 1e-4;
const MOST_LISTED: usize = 20;

pub struct Read {
    /// Splines that are planes, cylinders, cones, spheres or tori are held as those, and split faces are whole.
    pub body: Body,
    pub warnings: Vec<Error>,
}

/// `choice` counts from 1, and is needed where the file holds several solids.
pub fn read_solid(text: &str, choice: Option<usize>) -> Result<Read> {
    check_envelope(text)?;
    check_geometry(text)?;
    let damaged = |_| Error::new("its STEP data is damaged").remedy("Export it again.");
    let whole = Body::from_step(text).map_err(damaged)?;
    let solids = whole.solids()?;
    if solids.is_empty() {
        return Err(no_solid(&whole, text)?);
    }
    let body = chosen(&solids, choice)?;
    if let Some(gap) = gap_in(body)? {
        return Err(Error::new(format!("its solid is {gap}")).remedy("Close it in the program that made it."));
    }
    if body.bounds()?.iter().any(|corner| corner.coords.amax() > MAX_LENGTH) {
        return Err(Error::new("it reaches over a kilometre from the origin").remedy("Check its unit."));
    }
    let body = tidied(body)?;
    if !body.is_valid() {
        return Err(Error::new("its solid is not valid").remedy("Repair it in the program that made it."));
    }
    let loose = whole.face_count().saturating_sub(solids.iter().map(Body::face_count).sum());
    let left_out = Error::new(format!("surfaces that belong to no solid were left out, {loose} in all"));
    Ok(Read { body, warnings: Vec::from_iter((loose > 0).then_some(left_out)) })
}

fn check_envelope(text: &str) -> Result<()> {
    let has = |word: &str| text.as_bytes().windows(word.len()).any(|it| it.eq_ignore_ascii_case(word.as_bytes()));
    if text.trim().is_empty() {
        Err(Error::new("the file is empty").remedy("Export it again."))
    } else if !has("ISO-10303-21") {
        Err(Error::new("it is not a STEP file, which begins with `ISO-10303-21;`")
            .remedy("Check that it is the right file, and not compressed."))
    } else if !has("END-ISO-10303-21") {
        Err(Error::new("the file is truncated: it stops before `END-ISO-10303-21;`")
            .remedy("Copy or export it again.")
            .at(format!("line {}", text.lines().count())))
    } else {
        Ok(())
    }
}

fn no_solid(whole: &Body, text: &str) -> Result<Error> {
    let faces = whole.face_count();
    if faces == 0 {
        let has = |entity: &str| text.contains(entity);
        let cause = if has("MANIFOLD_SOLID_BREP") || has("BREP_WITH_VOIDS") {
            "its solid is damaged, and no face of it can be read"
        } else if has("TESSELLATED_") {
            "it holds a mesh, and no solid"
        } else if has("CURVE_SET") || has("WIREFRAME") {
            "it holds curves, and no solid"
        } else {
            "it holds no solid and no surface"
        };
        return Ok(Error::new(cause).remedy("Export the part as a solid."));
    }
    let state = gap_in(whole)?.unwrap_or_else(|| "closed, but not declared a solid".into());
    let faces = if faces == 1 { "its one face is".into() } else { format!("its {faces} faces are") };
    Ok(Error::new(format!("it is a surface model, not a solid: {faces} {state}"))
        .remedy("Knit the surfaces into a solid in the program that made it, and export that."))
}

fn gap_in(body: &Body) -> Result<Option<String>> {
    let open = body.open_edges()?;
    let Some(first) = open.first() else { return Ok(None) };
    let place = spelled_in_space(body.track(*first)?.middle);
    Ok(Some(format!("an open shell, with a free edge at {place} and {} in all", open.len())))
}

fn chosen(solids: &[Body], choice: Option<usize>) -> Result<&Body> {
    let place = choice.or((solids.len() == 1).then_some(1));
    if let Some(solid) = place.and_then(|place| solids.get(place.checked_sub(1)?)) {
        return Ok(solid);
    }
    let describe = |(solid, number): (&Body, usize)| -> Result<String> {
        let ([low, high], volume) = (solid.bounds()?, rounded(solid.volume()?, 1));
        let size: Vec<String> = (high - low).iter().map(|side| rounded(*side, 2).to_string()).collect();
        Ok(format!(
            "solid {number} is {} mm, {volume} mm³, at {}",
            size.join(" × "),
            spelled_in_space(low.lerp(&high, 0.5))
        ))
    };
    let mut list = solids.iter().zip(1..=MOST_LISTED).map(describe).collect::<Result<Vec<_>>>()?;
    list.extend((solids.len() > MOST_LISTED).then(|| format!("and {} more", solids.len() - MOST_LISTED)));
    let count = if solids.len() == 1 { "one solid".into() } else { format!("{} solids", solids.len()) };
    let missing = choice.map_or(String::new(), |number| format!("it has no solid {number}; "));
    Err(Error::new(format!("{missing}it holds {count}: {}", list.join("; "))).remedy("Choose one with --solid N."))
}

/// Each step is kept only where it leaves the same valid solid.
fn tidied(body: &Body) -> Result<Body> {
    let [low, high] = body.bounds()?;
    // Splines only approximate what they stand for, and less closely in a larger part.
    let tolerance = SAME_POINT + 1e-6 * (high - low).norm();
    let mut surfaces: Vec<(usize, Quadric)> = Vec::new();
    for face in 0..body.face_count() {
        if body.is_free_form(face)? {
            surfaces.extend(fit::quadric(&body.probe_face(face, PROBES)?, tolerance).map(|found| (face, found)));
        }
    }
    let all_kinds =
        [SurfaceKind::Plane, SurfaceKind::Cylinder, SurfaceKind::Cone, SurfaceKind::Torus, SurfaceKind::Sphere];
    let mut tries: Vec<Vec<(usize, Quadric)>> = (0..=all_kinds.len())
        .rev()
        .map(|count| surfaces.iter().copied().filter(|(_, found)| all_kinds[..count].contains(&found.kind)).collect())
        .collect();
    tries.dedup_by_key(|surfaces| surfaces.len());

    let simple = tries.iter().find_map(|surfaces| checked(body, body.simplified(surfaces, tolerance)));
    let simple = simple.unwrap_or_else(|| body.clone());
    Ok(checked(&simple, simple.rejoined(SAME_SURFACE)).unwrap_or(simple))
}

fn checked(before: &Body, after: Result<Body>) -> Option<Body> {
    let after = after.ok().filter(Body::is_valid)?;
    after.has_volume_of(before, SAME_VOLUME * before.volume().ok()?).ok()?.then_some(after)
}
