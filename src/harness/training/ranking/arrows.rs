//! Trains the network that tells an arrow in several strokes from any other run.

use super::heads::Arrow;
use super::outlines::Outline;
use super::scene::Scene;
use super::scribe::{Ink, Scribe, stretch};
use super::train_standardised;
use crate::geometry::{Point2, Vector2, centroid, left_of, length_along, unit_at};
use crate::harness::training::descent::{Example, Plan};
use crate::ink::network::Network;
use crate::ink::recognize::Member;
use crate::ink::recognize::arrow::{MOST_STROKES, RUN_CLASSES, RunClass, proposals};
use crate::ink::recognize::run::traces;
use crate::ink::recognize::synthetic::{along, arc, check, zigzag};
use crate::ink::recognize::trace::{corner, diameter};
use std::f64::consts::{PI, TAU};
use std::io;
use std::path::Path;

const EXAMPLES: usize = 200_000;
const SEED: u64 = 3;

pub fn train(corpora: &Path) -> io::Result<Network> {
    let mut scribe = Scribe::new(corpora, SEED)?;
    let examples = Vec::from_iter(std::iter::repeat_with(|| example(&mut scribe)).flatten().take(EXAMPLES));
    let sizes = [examples[0].rows[0].len(), 80, 32, RUN_CLASSES.len()];
    Ok(train_standardised(&Plan { sizes: &sizes, epochs: 4, rate: 0.002, decay: 0.05, seed: SEED }, examples))
}

fn example(scribe: &mut Scribe) -> Option<Example> {
    let is_curved = scribe.chance(0.12);
    let bend = if is_curved { scribe.between(75.0, 300.0) } else { scribe.about(50.0).abs() };
    let arrow = Arrow::new(scribe, bend, [0.05, 0.8]);
    let kind = scribe.below(22);
    let strokes = match kind {
        0..=6 => in_strokes(&arrow, is_curved, scribe),
        7..=10 => with_another_mark(&arrow, is_curved, scribe),
        11 | 12 => from_a_profile(&arrow, is_curved, scribe),
        13 | 14 => with_no_head(&arrow, scribe),
        15 => edges_of_a_block(scribe),
        16 if scribe.chance(0.5) => edges_of_a_block(scribe),
        16 => mended_circle(scribe),
        17 | 18 => scratched_out(&arrow, scribe),
        _ => of_an_outline(scribe)?,
    };
    let (ink, tail) = (strokes.concat(), arrow.shaft[0]);
    let scene = match kind {
        0..=10 | 13 if scribe.chance(if is_curved { 0.1 } else { 0.75 }) => Scene::for_arrow(scribe, tail, &ink),
        11.. if scribe.chance(0.1) => Scene::for_arrow(scribe, ink[0], &ink),
        _ => Scene::any(scribe, &ink),
    };
    let members = Vec::from_iter(strokes.into_iter().map(Member::new));
    let traces = Some(traces(&Vec::from_iter(&members))).filter(|it| (2..=MOST_STROKES).contains(&it.len()))?;
    let found = proposals(&traces, &scene);
    let class = match (kind, is_curved) {
        (7.., _) => RunClass::Other,
        (_, false) => RunClass::Straight,
        (_, true) => RunClass::Curved,
    };
    let is_right = |place: &usize| {
        class == RunClass::Other || (found[*place].0.shaft[0] - tail).norm() < 0.25 * diameter(&arrow.shaft)
    };
    let right =
        Vec::from_iter((0..found.len()).filter(is_right).map(|place| place * RUN_CLASSES.len() + class as usize));
    (!right.is_empty()).then(|| Example { rows: found.into_iter().map(|(_, row)| row.0).collect(), right })
}

fn drawn(paths: Vec<Ink>, scribe: &mut Scribe) -> Vec<Ink> {
    let draw = |path: Ink| {
        let path = scribe.either_way(path, 0.4);
        let ink = scribe.drawn(&path, 0.14);
        scribe.hooked(ink, 0.1)
    };
    paths.into_iter().map(draw).collect()
}

fn shaft(arrow: &Arrow, is_curved: bool, scribe: &mut Scribe) -> Ink {
    let mut ink = match is_curved || scribe.chance(0.6) {
        true => scribe.drawn(&arrow.shaft, 0.13),
        false => scribe.real_between("line", arrow.shaft[0], arrow.neck),
    };
    // The pen often lands some way up the shaft, and goes back to the tail.
    if scribe.chance(0.1) {
        ink.insert(0, ink[0].lerp(&ink[ink.len() / 3], scribe.between(0.1, 0.6)) + scribe.offset(6.0));
    }
    let ink = scribe.hooked(ink, 0.2);
    scribe.either_way(ink, 0.1)
}

/// A real V, with its ends and its tip where the head's are.
fn real_head(arrow: &Arrow, scribe: &mut Scribe) -> Option<Ink> {
    let label = scribe.one_of(&["v", "caret", "chevron", "check"]);
    let ink = scribe.real(label);
    let (place, ends) = corner(&ink)?;
    let ([a, b], [left, right]) = (ends.map(|end| end - ink[place]), arrow.barbs.map(|barb| barb - arrow.tip));
    let moved = |at: Vector2| arrow.tip + (left * at.perp(&b) + right * a.perp(&at)) / a.perp(&b);
    (a.angle(&b) > 0.4 && a.angle(&b) < 2.4).then(|| ink.iter().map(|point| moved(point - ink[place])).collect())
}

fn in_strokes(arrow: &Arrow, is_curved: bool, scribe: &mut Scribe) -> Vec<Ink> {
    let ([left, right], tip, neck) = (arrow.barbs, arrow.tip, arrow.neck);
    let mut shaft = shaft(arrow, is_curved, scribe);
    let (open, kind) = (arrow.open_head(scribe), scribe.below(20));
    let nudged = |ink: &Ink, scribe: &mut Scribe| {
        let shift = scribe.offset(0.15 * arrow.reach);
        Ink::from_iter(ink.iter().map(|point| point + shift))
    };
    let head = match kind {
        0..=2 => return [shaft].into_iter().chain(real_head(arrow, scribe)).collect(),
        3..=7 => vec![open],
        8 | 9 => vec![vec![left, tip], nudged(&vec![right, tip], scribe)],
        10 | 11 => vec![arrow.closed_head(scribe)],
        12 => vec![[arrow.closed_head(scribe), arrow.filling(scribe)].concat()],
        13 => vec![arrow.closed_head(scribe), arrow.filling(scribe)],
        14 => vec![vec![left, tip], vec![right, tip], vec![left, right], arrow.filling(scribe)][..3 + scribe.below(2)]
            .to_vec(),
        15 => vec![
            open,
            scribe.one_of(&[vec![left, right], vec![left, tip], vec![neck.lerp(&left.lerp(&right, 0.5), 0.9), tip]]),
        ],
        16 => vec![nudged(&open, scribe), open],
        17 => {
            shaft = scribe.drawn(&[&arrow.shaft[..], &[left]].concat(), 0.1);
            vec![vec![right, tip]]
        }
        18 => vec![vec![tip, left, tip, right]],
        _ => {
            let length = length_along(&arrow.shaft);
            let cut = length * scribe.between(0.6, 0.9);
            shaft = scribe.drawn(&stretch(&arrow.shaft, 0.0, cut), 0.1);
            vec![stretch(&arrow.shaft, cut * scribe.between(0.85, 1.0), 0.999 * length), open]
        }
    };
    let mut strokes = [vec![shaft], drawn(head, scribe)].concat();
    if scribe.chance(0.15) {
        let touch_up = touch_up(&strokes, arrow, scribe);
        strokes.push(touch_up);
    }
    // A closed head that comes first is a profile, with a line drawn out of it.
    if matches!(kind, 3..=9 | 17..) && scribe.chance(0.15) {
        scribe.shuffle(&mut strokes);
    }
    strokes
}

/// A short stroke over the ink near the tip.
fn touch_up(strokes: &[Ink], arrow: &Arrow, scribe: &mut Scribe) -> Ink {
    let over = scribe.one_of(&[&strokes[strokes.len() - 1][..], &arrow.shaft[arrow.shaft.len() - 2..]]);
    let (length, span) = (length_along(over), arrow.reach * scribe.between(0.15, 0.8));
    let to = length - scribe.between(0.001, 1.0) * arrow.reach.min(0.5 * length);
    let shift = scribe.offset(0.15 * arrow.reach);
    stretch(over, (to - span).max(0.0), to).iter().step_by(30).map(|point| point + shift).collect()
}

fn whole(arrow: &Arrow, is_curved: bool, scribe: &mut Scribe) -> Vec<Ink> {
    match scribe.below(4) {
        0 if !is_curved => vec![scribe.real_between("arrow", arrow.shaft[0], arrow.neck)],
        0 | 1 => {
            let path = arrow.in_one_path(scribe);
            vec![scribe.drawn(&path, 0.1)]
        }
        _ => in_strokes(arrow, is_curved, scribe),
    }
}

/// Any figure or gesture of about that size, round a point.
fn mark(scribe: &mut Scribe, at: Point2, size: f64) -> Ink {
    let label = scribe.one_of(&[
        "circle",
        "circle",
        "rectangle",
        "check",
        "check",
        "v",
        "chevron",
        "line",
        "arrow",
        "question_mark",
    ]);
    let ink = scribe.varied(label, 0.5);
    let ink = scribe.sized(ink, [size, 1.01 * size], 0.5);
    let middle = centroid(&ink);
    ink.iter().map(|point| at + (point - middle)).collect()
}

/// An arrow's tip is on the new face, where the next stroke often goes.
fn with_another_mark(arrow: &Arrow, is_curved: bool, scribe: &mut Scribe) -> Vec<Ink> {
    let (mut strokes, size) = (whole(arrow, is_curved, scribe), scribe.scale_between(15.0, 200.0));
    let reach = scribe.scale_between(0.1, 1.0) * diameter(&arrow.shaft);
    let at = arrow.tip + scribe.offset(reach);
    let other = mark(scribe, at, size);
    strokes.insert(if scribe.chance(0.8) { strokes.len() } else { 0 }, other);
    strokes
}

/// A profile and then the arrow that extrudes it, or only its shaft so far.
fn from_a_profile(arrow: &Arrow, is_curved: bool, scribe: &mut Scribe) -> Vec<Ink> {
    let label = scribe.one_of(&["circle", "rectangle", "triangle", "diamond", "oval"]);
    let (ink, size) = (scribe.varied(label, 0.6), diameter(&arrow.shaft));
    let ink = scribe.sized(ink, [0.12 * size, 2.0 * size], 0.3);
    let shift = arrow.shaft[0] - centroid(&ink) + scribe.offset(0.3 * diameter(&ink));
    let rest = if scribe.chance(0.5) { whole(arrow, is_curved, scribe) } else { vec![shaft(arrow, is_curved, scribe)] };
    [vec![ink.iter().map(|point| point + shift).collect()], rest].concat()
}

/// A line with something at its end that is no head.
fn with_no_head(arrow: &Arrow, scribe: &mut Scribe) -> Vec<Ink> {
    let (neck, reach, onward) = (arrow.neck, arrow.reach.max(12.0), arrow.onward);
    let (aside, way) = (left_of(onward) * scribe.sign(), unit_at(scribe.between(0.0, TAU)));
    let turned = |path: Ink| Ink::from_iter(path.iter().map(|at| neck + (onward * at.x + aside * at.y) * reach));
    let end = match scribe.below(8) {
        0 => turned(arc([scribe.between(-0.3, 0.7), scribe.about(0.7)], 0.6, 0.0, 360.0)),
        1 => turned(arc([0.0, 0.6], 0.6, -90.0, scribe.between(0.0, 120.0))),
        2 => vec![neck + aside * reach, neck - aside * reach],
        3 => check(neck, -onward + scribe.offset(0.7), reach),
        4 => check(neck, aside + scribe.offset(0.4), reach),
        5 => check(neck + scribe.one_of(&[aside, -onward * 1.5]) * reach * scribe.between(1.0, 2.0), onward, reach),
        6 => vec![neck + way * reach * scribe.about(1.0), neck + way * reach],
        _ => turned(vec![Point2::origin(), Point2::new(0.0, 1.0), Point2::new(-1.0, 1.0), Point2::new(-1.0, 0.0)]),
    };
    let mut strokes = drawn(vec![arrow.shaft.clone(), end], scribe);
    if scribe.chance(0.25) {
        strokes.reverse();
    }
    strokes
}

/// Three edges at a corner of a block can look much like an arrow.
fn edges_of_a_block(scribe: &mut Scribe) -> Vec<Ink> {
    let (turn, tilt) = (PI / 4.0 + scribe.about(0.5), scribe.between(0.4, 0.75));
    let level = [turn, turn + PI / 2.0].map(|turn| Vector2::new(turn.cos(), turn.sin() * tilt.sin()));
    let axes = [level[0], level[1], Vector2::y() * tilt.cos()];
    let mut ends = axes.map(|axis| Point2::from(axis * scribe.sign() * scribe.scale_between(70.0, 450.0)));
    scribe.shuffle(&mut ends);
    let mut paths = match scribe.chance(0.3) {
        true => vec![vec![ends[0], Point2::origin()], vec![ends[1], Point2::origin(), ends[2]]],
        false => ends.map(|end| vec![end, Point2::from(scribe.offset(6.0))]).to_vec(),
    };
    paths.extend(scribe.chance(0.3).then(|| vec![ends[1], ends[1] + ends[2].coords]));
    scribe.shuffle(&mut paths);
    drawn(paths, scribe)
}

/// Its gap is closed by a stroke or two more.
fn mended_circle(scribe: &mut Scribe) -> Vec<Ink> {
    let (ink, share) = (scribe.varied("circle", 0.4), scribe.between(0.8, 0.999));
    let ink = scribe.sized(stretch(&ink, 0.0, share * length_along(&ink)), [50.0, 400.0], 0.0);
    let (size, ends) = (diameter(&ink), [ink[0], ink[ink.len() - 1]]);
    let mut patch = |_| {
        vec![
            ends[0] + scribe.offset(0.1 * size),
            ends[0].lerp(&ends[1], 0.5) + scribe.offset(0.15 * size),
            ends[1] + scribe.offset(0.2 * size),
        ]
    };
    let patches = Vec::from_iter((0..1 + usize::from(share > 0.95)).map(&mut patch));
    [vec![ink], drawn(patches, scribe)].concat()
}

/// A curve, and a scratch-out anywhere on it.
fn scratched_out(arrow: &Arrow, scribe: &mut Scribe) -> Vec<Ink> {
    let curve = if scribe.chance(0.5) { scribe.drawn(&arrow.shaft, 0.1) } else { Outline::any(scribe).drawn(scribe) };
    let (size, passes) = (scribe.between(20.0, 90.0), 5 + scribe.below(9) as u32);
    let path = zigzag(Point2::origin(), 1.0, scribe.between(0.03, 0.2), passes);
    let path = scribe.sized(path, [size, 1.01 * size], 0.3);
    let share = scribe.between(0.0, 1.5).min(1.0);
    let shift = along(&curve, share * length_along(&curve)) - centroid(&path) + scribe.offset(0.4 * size);
    let scratch = scribe.drawn(&Ink::from_iter(path.iter().map(|point| point + shift)), 0.07);
    vec![curve, scratch]
}

fn of_an_outline(scribe: &mut Scribe) -> Option<Vec<Ink>> {
    let strokes = Outline::any(scribe).drawn_in_pieces(scribe);
    let (first, count) = (scribe.below(strokes.len()), 2 + scribe.below(3).min(scribe.below(4)));
    Some(strokes.get(first..first + count)?.to_vec())
}
