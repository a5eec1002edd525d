//! Drawing in 3D: the edges of a prism, as an oblique view shows them, to a sketch and a depth.

mod placement;
mod prism;

use super::desk::{Canvas, Desk, Work};
use super::mark::Mark;
use crate::display::{default_plane, round_length};
use crate::geometry::{
    Curve, Frame, Point2, Vector3, are_parallel, bounds, diagonal, distance_to_segment, overlap, widened,
};
use crate::history::{PlacedSketch, PlaneRef};
use crate::ink::{DrawnSolid, View};
use crate::sketch::curves_of;
use crate::support::error::Result;
use placement::Site;
use prism::{Drawing, Prism, SeenPlane, Setting, reach_for};

/// Each of a sketch's curves counts as a stroke, and no prism by hand has more.
const MOST_CURVES: usize = 48;
/// Pixels. An edge of the part stands for a drawn one that is this near.
const ON_EDGE: f64 = 10.0;

/// A quick test that errs towards yes. `first_event` is the place of the first stroke in the ink.
pub fn may_be_solid(strokes: &[&[Point2]], first_event: usize, desk: &Desk, view: View) -> bool {
    earlier_ink(strokes, first_event, desk, view).is_some()
}

/// The solids that a run of strokes may be, likeliest first.
pub fn solids_of(mark: &Mark, work: &mut Work) -> Result<Vec<DrawnSolid>> {
    let (strokes, view) = (Vec::from_iter(mark.earlier.iter().chain([&mark.points]).map(Vec::as_slice)), work.view);
    let earlier = work.strokes.first().and_then(|first| earlier_ink(&strokes, *first, &work.desk, view));
    let Some(earlier) = earlier else { return Ok(Vec::new()) };
    let all = Vec::from_iter(earlier.iter().map(Vec::as_slice).chain(strokes));
    let Some(drawing) = Drawing::new(&all) else { return Ok(Vec::new()) };

    let mesh = work.part()?.map(|(_, mesh)| mesh);
    let face_under = |stroke: &[Point2]| {
        let mesh = mesh.as_ref()?;
        mesh.faces[mesh.face_at(&view, stroke[stroke.len() / 2])?.0].plane
    };
    let chosen = work.desk.frame().filter(|_| work.desk.sketch().is_none() || !earlier.is_empty());
    let frame = chosen.or_else(|| face_under(all[0])).unwrap_or_else(|| default_plane(&view).frame());
    let mut axes = vec![Vector3::z(), Vector3::y(), Vector3::x()];
    if !axes.iter().any(|axis| are_parallel(*axis, frame.normal())) {
        axes.push(frame.normal());
    }
    let has_edge_at = |pixel| mesh.as_ref().is_some_and(|mesh| mesh.edge_near(&view, pixel, ON_EDGE).is_some());
    let prisms = drawing.prisms(&axes, &Setting { flat: SeenPlane { frame, view }, has_edge_at: &has_edge_at });

    let sketch = work.desk.sketch().filter(|_| !earlier.is_empty());
    if let Some(solid) = sketch.and_then(|placed| prisms.iter().find_map(|prism| risen_from(placed, &earlier, prism))) {
        return Ok(vec![solid]);
    }
    if sketch.is_some_and(|placed| !is_spare(placed)) {
        return Ok(Vec::new());
    }
    // A sketch that is only some of the edges lies wherever the first of them happened to fall.
    let chosen = chosen.filter(|_| sketch.is_none_or(|placed| matches!(placed.support, PlaneRef::Datum(_))));
    let solids = Site { mesh: mesh.as_deref(), chosen, view }.solids(&prisms);
    Ok(solids.into_iter().map(|solid| DrawnSolid { replaces_sketch: sketch.is_some(), ..solid }).collect())
}

/// The open sketch's curves in pixels, where the strokes go on from them. `None` if no solid begins with these strokes.
fn earlier_ink(strokes: &[&[Point2]], first_event: usize, desk: &Desk, view: View) -> Option<Vec<Vec<Point2>>> {
    let is_free = desk.repicking.is_none() && !matches!(desk.canvas, Canvas::Reopened(_));
    let (last, before) = strokes.split_last().filter(|(last, _)| is_free && last.len() > 1)?;
    if !view.sees_obliquely(&desk.frame().unwrap_or_default()) {
        return None;
    }
    let mut earlier = Vec::new();
    let mut room = bounds(strokes.iter().copied().flatten().copied());
    if let Some((name, placed)) = desk.sketch_name().zip(desk.sketch()) {
        let own = desk.history.feature(name)?;
        if desk.is_used(name) || placed.sketch.profile().nth(MOST_CURVES).is_some() {
            return None;
        }
        let seen = SeenPlane { frame: placed.frame, view };
        let path = |curve: &Curve| Vec::from_iter(curve.polyline().into_iter().map(|it| seen.to_screen(it)));
        let around = widened(room, reach_for(diagonal(room)));
        let mut boxes = placed.sketch.profile().map(|element| bounds(path(&element.curve)));
        if boxes.any(|own| overlap(own, around).min() > -1.0) {
            // The strokes that have just drawn an unfinished sketch are tried themselves, in a longer run.
            let is_in_run = own.strokes.last().is_some_and(|stroke| stroke + 1 == first_event);
            let chains = placed.sketch.chains();
            if is_in_run && !chains.open_ends.is_empty() {
                return None;
            }
            earlier = match placed.sketch.regions().as_deref() {
                Ok([region]) if chains.open_ends.is_empty() => curves_of(&region.outline).iter().map(path).collect(),
                _ if is_in_run => return None,
                _ => placed.sketch.profile().map(|element| path(&element.curve)).collect(),
            };
            room = bounds(earlier.iter().flatten().copied().chain(room));
        }
    }
    let reach = reach_for(diagonal(room));
    let ends_on = |own: &[Point2], other: &[Point2]| {
        let is_on = |end: &Point2| other.windows(2).any(|side| distance_to_segment(*end, side[0], side[1]) < reach);
        own.first().into_iter().chain(own.last()).any(is_on)
    };
    let mut others = before.iter().copied().chain(earlier.iter().map(Vec::as_slice)).peekable();
    let is_joined = others.peek().is_none() || others.any(|other| ends_on(last, other) || ends_on(other, last));
    is_joined.then_some(earlier)
}

/// The extrude of the open sketch as it is, if that is one end of the prism.
fn risen_from(placed: &PlacedSketch, outline: &[Vec<Point2>], prism: &Prism) -> Option<DrawnSolid> {
    let toward_eye = prism.plane.frame.normal();
    let (rim, reach) = (prism::ring_of(&prism.rim()), prism.reach);
    let tolerance = reach_for(diagonal(bounds(rim.iter().copied())));
    let farthest = |shift| {
        let off = |point: Point2| {
            rim.windows(2).map(|side| distance_to_segment(point - shift, side[0], side[1])).fold(f64::MAX, f64::min)
        };
        outline.iter().flatten().copied().map(off).fold(0.0, f64::max)
    };
    let [as_near, as_far] = [reach * 0.0, reach].map(farthest);
    let is_whole = placed.sketch.chains().open_ends.is_empty() && placed.sketch.regions().is_ok();
    (is_whole && are_parallel(toward_eye, placed.frame.normal()) && as_near.min(as_far) < tolerance).then(|| {
        DrawnSolid {
            frame: Frame { origin: placed.frame.origin, ..prism.plane.frame },
            depth: round_length(prism.depth(), prism.plane.view.mm_per_px) * if as_near < as_far { -1.0 } else { 1.0 },
            cuts: as_near < as_far && (prism.is_hollow || matches!(placed.support, PlaneRef::Face(_))),
            ..DrawnSolid::default()
        }
    })
}

/// Whether nothing would be lost with it but the edges that the solid has too.
fn is_spare(placed: &PlacedSketch) -> bool {
    let has_holes = placed.sketch.regions().is_ok_and(|all| all.iter().any(|region| !region.holes.is_empty()));
    placed.sketch.dimensions.is_empty() && !has_holes
}
