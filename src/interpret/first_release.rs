//! How release 0.1.0 read a stroke in its context. Only its own recordings are read so, and these rules must never change.

use super::actions::has_axis;
use super::datum::axes;
use super::desk::{Canvas, Desk};
use super::mark::Mark;
use crate::geometry::{Point2, Vector2, Vector3, encloses, turn_between};
use crate::history::PlacedSketch;
use crate::ink::recognize::Reading;
use crate::ink::recognize::first_release::{arrowhead, read};
use crate::ink::{Stroke, View};
use crate::sketch::polygon_of;

/// The radians by which a poor arrow may point off the sketch's normal.
const OFF_NORMAL: f64 = 0.5;
/// An arrow out of the profile that bends by fewer radians is only bowed.
const BOWED: f64 = 1.45;
/// With no line to turn about, so is one that bends by fewer than this.
const BOWED_WITHOUT_AXIS: f64 = 2.6;
/// The longest lone barb, over its shaft, and the greatest radians between them.
const MAX_LONE_BARB: f64 = 0.4;
const MAX_LONE_BARB_ANGLE: f64 = 0.9;
/// A rough V with a leg of more pixels is left as geometry.
const LONGEST_ROUGH_LEG: f64 = 64.0;
/// Legs within about this many radians of level and plumb are the corner of a profile.
const LEVEL: f64 = 0.25;

pub fn readings(stroke: &Stroke, desk: &Desk, view: &View) -> Vec<Reading> {
    let mut readings = read(stroke);
    let is_waiting = desk.regions.is_some() || desk.sketch_name().is_some_and(|name| !desk.is_used(name));
    let likelier = match desk.sketch() {
        Some(placed) if is_waiting => arrow(&readings, desk, placed, view),
        None if desk.canvas == Canvas::Anywhere && desk.built_count() > 0 => check(&readings),
        _ => None,
    };
    if let Some(reading) = likelier {
        readings.retain(|other| *other != reading);
        readings.insert(0, reading);
    }
    readings
}

/// The arrow that a stroke makes of the one before it, if it is a head at either of its ends.
pub fn headed(shaft: &[Point2], stroke: &Stroke) -> Option<Mark> {
    let backwards = shaft.iter().rev().copied().collect();
    [shaft.to_vec(), backwards].into_iter().find_map(|shaft: Vec<Point2>| {
        // A curved shaft points along its last stretch, not along its chord.
        let end = *shaft.last()?;
        let tip = [shaft[0], shaft[shaft.len() * 2 / 3]].into_iter().find_map(|from| arrowhead(from, end, stroke))?;
        Some(Mark::of(&shaft, &Reading::Arrow { tail: shaft[0], tip }))
    })
}

/// The tail, tip and bend of the poor arrow that a stroke may be.
fn poor_arrow(readings: &[Reading]) -> Option<(Point2, Point2, f64)> {
    match readings.first()? {
        Reading::Geometry(figure) if !figure.closed => readings.iter().find_map(course),
        Reading::Check { tip, ends, .. } if is_half_arrow(ends.map(|end| end - tip)) => Some((ends[0], *tip, 0.0)),
        curved @ Reading::CurvedArrow { .. } => course(curved),
        _ => None,
    }
}

fn runs_along(normal: Vector3, arrow: Vector2, view: &View) -> bool {
    !view.sees_end_on(normal) && turn_between(view.screen_vector(normal), arrow).sin().abs() <= OFF_NORMAL.sin()
}

/// The straight arrow that a stroke stands for, when it sets out along the normal of a finished profile.
fn arrow(readings: &[Reading], desk: &Desk, placed: &PlacedSketch, view: &View) -> Option<Reading> {
    let (tail, tip, bend) = poor_arrow(readings).filter(|it| runs_along(placed.frame.normal(), it.1 - it.0, view))?;
    let (regions, foot) = (placed.sketch.regions().ok()?, view.to_sketch(tail, &placed.frame)?);
    let from_profile = regions.iter().flat_map(|region| region.loops()).any(|ring| encloses(&polygon_of(ring), foot));
    let has_no_axis = match &readings[0] {
        curved @ Reading::CurvedArrow { shaft } => {
            !has_axis(&Mark::of(shaft, curved), placed, &regions, &axes(desk), view, true)
        }
        _ => false,
    };
    (from_profile && bend < BOWED || has_no_axis && bend < BOWED_WITHOUT_AXIS).then_some(Reading::Arrow { tail, tip })
}

/// An arrow's tail and tip, and the radians by which it bends.
fn course(reading: &Reading) -> Option<(Point2, Point2, f64)> {
    match reading {
        Reading::Arrow { tail, tip } => Some((*tail, *tip, 0.0)),
        Reading::CurvedArrow { shaft } => Some((shaft[0], shaft[shaft.len() - 1], bend(shaft))),
        _ => None,
    }
}

/// A shaft and then one barb. A tick has its short leg first.
fn is_half_arrow([shaft, barb]: [Vector2; 2]) -> bool {
    barb.norm() <= MAX_LONE_BARB * shaft.norm() && shaft.angle(&barb) <= MAX_LONE_BARB_ANGLE
}

/// An arc turns twice as far as the chords of its halves do.
fn bend(shaft: &[Point2]) -> f64 {
    let middle = shaft[shaft.len() / 2];
    2.0 * turn_between(middle - shaft[0], shaft[shaft.len() - 1] - middle).abs()
}

/// A small, rough V while nothing is being drawn. If it has nothing to pick, its action passes and it is drawn.
fn check(readings: &[Reading]) -> Option<Reading> {
    let Reading::Geometry(figure) = readings.first()? else { return None };
    let is_square =
        |legs: [Vector2; 2]| legs.iter().all(|leg| leg.normalize().amin() < LEVEL) && legs[0].angle(&legs[1]) > 1.0;
    let is_mark = |reading: &&Reading| {
        let Reading::Check { tip, ends, .. } = reading else { return false };
        let legs = ends.map(|end| end - tip);
        legs.iter().all(|leg| leg.norm() <= LONGEST_ROUGH_LEG) && !is_square(legs)
    };
    let is_plain = figure.closed || matches!(figure.kind(), "line" | "arc");
    readings.iter().find(is_mark).filter(|_| !is_plain).cloned()
}
