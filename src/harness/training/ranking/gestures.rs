//! Trains the ranking of gestures in one stroke.

use super::heads::Arrow;
use super::outlines::Outline;
use super::scene::Scene;
use super::scribe::{Ink, Scribe};
use super::train_standardised;
use crate::geometry::{Point2, Vector2, heading, left_of, unit_at};
use crate::harness::training::descent::{Example, Plan};
use crate::ink::network::Network;
use crate::ink::recognize::gesture::{CLASSES, Class, Gesture};
use crate::ink::recognize::synthetic::{arc, zigzag};
use crate::ink::recognize::trace::{Trace, diameter};
use crate::ink::recognize::{Phase, Target};
use std::f64::consts::{PI, TAU};
use std::io;
use std::path::Path;

const EXAMPLES: usize = 400_000;
const SEED: u64 = 2;

const FIGURES: [&str; 9] =
    ["line", "circle", "oval", "rectangle", "square", "diamond", "triangle", "left_sq_bracket", "right_sq_bracket"];
/// No commands, and nothing that a designer would draw where an arrow is awaited.
const SYMBOLS: [&str; 8] =
    ["left_curly_brace", "right_curly_brace", "question_mark", "pigtail", "star", "x", "delete_mark", "zigzag"];

/// Ink, where it was drawn, and what it may be read as. An arrow is drawn from its tail.
type Case = (Ink, Scene, &'static [Class]);

pub fn train(corpora: &Path) -> io::Result<Network> {
    let mut scribe = Scribe::new(corpora, SEED)?;
    let examples = Vec::from_iter(std::iter::repeat_with(|| example(&mut scribe)).flatten().take(EXAMPLES));
    let sizes = [examples[0].rows[0].len(), 96, 48, CLASSES.len()];
    Ok(train_standardised(&Plan { sizes: &sizes, epochs: 4, rate: 0.002, decay: 0.05, seed: SEED }, examples))
}

fn example(scribe: &mut Scribe) -> Option<Example> {
    let (mut ink, scene, classes) = match scribe.below(56) {
        0..=5 => real_figure(scribe),
        6..=13 => symbol(scribe)?,
        14 => scrawl(scribe)?,
        15..=21 => figure(scribe)?,
        22 => line_into_arc(scribe),
        23 => flared_tick(scribe),
        50 | 51 => lopsided_tick(scribe),
        55 => steps(scribe),
        52 => retraced_line(scribe)?,
        24..=30 => arrow(scribe),
        31 | 32 => curved_arrow(scribe),
        33 | 34 | 53 | 54 => poor_arrow(scribe),
        35..=40 => real_check(scribe),
        41..=44 => two_legs(scribe),
        45..=47 => loops(scribe),
        _ => passes(scribe),
    };
    let tail = usize::from(scribe.chance(0.12));
    if tail == 1 {
        ink.reverse();
    }
    let gesture = Gesture::new(&Trace::whole(&ink)?, &Trace::new(&ink)?, &scene);
    let places = |class: &Class| {
        let ends = if matches!(class, Class::Arrow | Class::CurvedArrow) { tail..tail + 1 } else { 0..2 };
        ends.map(|end| end * CLASSES.len() + *class as usize).collect::<Vec<_>>()
    };
    Some(Example { rows: gesture.rows.map(|row| row.0).into(), right: classes.iter().flat_map(places).collect() })
}

/// Often nowhere, as for the `recognize` command.
fn anywhere(scribe: &mut Scribe, ink: &[Point2]) -> Scene {
    if scribe.chance(0.55) { Scene::UNKNOWN } else { Scene::any(scribe, ink) }
}

fn real(scribe: &mut Scribe, label: &str, share: f64, sizes: [f64; 2], upright: f64) -> Ink {
    let ink = scribe.varied(label, share);
    let ink = scribe.sized(ink, sizes, upright);
    scribe.hooked(ink, 0.12)
}

fn as_geometry(scribe: &mut Scribe, ink: Ink) -> Case {
    let scene = match scribe.below(10) {
        0 | 1 => Scene::for_arrow(scribe, ink[0], &ink),
        2 => Scene::for_check(scribe, &ink),
        _ => anywhere(scribe, &ink),
    };
    (ink, scene, &[Class::Geometry])
}

fn real_figure(scribe: &mut Scribe) -> Case {
    let label = scribe.one_of(&FIGURES);
    let ink = real(scribe, label, 0.3, [30.0, 600.0], 0.6);
    as_geometry(scribe, ink)
}

fn symbol(scribe: &mut Scribe) -> Option<Case> {
    let label = scribe.one_of(&SYMBOLS);
    let ink = real(scribe, label, 0.35, [55.0, 450.0], 0.7);
    let scene = anywhere(scribe, &ink);
    (!scene.awaits_arrow(&ink)).then_some((ink, scene, &[Class::Geometry]))
}

/// Long random legs, which cross and double back.
fn scrawl(scribe: &mut Scribe) -> Option<Case> {
    let corners = (0..5 + scribe.below(5)).map(|_| Point2::new(scribe.between(0.0, 1.0), scribe.between(0.0, 1.0)));
    let path = Ink::from_iter(corners);
    let is_long = path.windows(2).all(|leg| (leg[1] - leg[0]).norm() > 0.4);
    let path = scribe.sized(path, [50.0, 700.0], 0.0);
    let ink = scribe.drawn(&path, 0.1);
    let scene = anywhere(scribe, &ink);
    (is_long && !scene.awaits_arrow(&ink)).then_some((ink, scene, &[Class::Geometry]))
}

/// A quick tick's legs curl outwards from a cusp.
fn flared_tick(scribe: &mut Scribe) -> Case {
    let (lean, cusp) = (scribe.about(0.3), scribe.between(0.1, 0.5));
    let mut leg = |side: f64, length: f64| {
        let curl = scribe.between(0.0, 1.7) * if side < 0.0 { 1.2 } else { 0.85 };
        let step = |i: u32| unit_at(lean - PI / 2.0 + side * (cusp + curl * f64::from(i) / 20.0)) * length / 20.0;
        Ink::from_iter((0..=20).map(|end| Point2::from((0..end).map(step).sum::<Vector2>())))
    };
    let (short, long) = (leg(-1.0, 0.2 + 0.5 * cusp + lean.abs()), leg(1.0, 1.0));
    let path = scribe.sized(short.into_iter().rev().chain(long).collect(), [25.0, 300.0], 1.0);
    let ink = scribe.drawn(&path, 0.07);
    as_check(scribe, ink)
}

/// A short way down and a long way up. On the part, a small one may have almost no first leg.
fn lopsided_tick(scribe: &mut Scribe) -> Case {
    let (share, rise, opening) =
        (scribe.scale_between(0.035, 0.45), scribe.between(0.27, 0.95), scribe.between(1.1, 2.1));
    let [short, long] = [unit_at(-rise - opening) * share, unit_at(-rise)];
    let setback = share * scribe.between(0.0, 0.9);
    let [from, to] = [short, long].map(|leg| leg.normalize() * setback);
    let tip = (0..=8).map(|step| f64::from(step) / 8.0).map(|t| from * (1.0 - t).powi(2) + to * t * t);
    let middle = long / 2.0 + left_of(long) * scribe.about(0.08);
    let path = Ink::from_iter([short].into_iter().chain(tip).chain([middle, long]).map(Point2::from));
    let is_slight = share < 0.11;
    let path = match is_slight {
        true => Ink::from_iter(path.iter().scan(scribe.between(28.0, 65.0), |size, at| Some(at * *size))),
        false => scribe.sized(path, [25.0, 380.0], 1.0),
    };
    let ink = scribe.drawn(&path, 0.06);
    let mut scene = Scene::for_check(scribe, &ink);
    scene.target = Target::Face;
    if is_slight { (ink, scene, &[Class::Check]) } else { as_check(scribe, ink) }
}

/// A long side and then short ones at right angles, which along a normal must not pass for a scrawled head.
fn steps(scribe: &mut Scribe) -> Case {
    let (mut path, mut way) = (vec![Point2::origin(), Point2::new(1.0, 0.0)], Vector2::x());
    for _ in 0..2 + scribe.below(3) {
        way = left_of(way) * scribe.sign();
        path.push(path[path.len() - 1] + way * scribe.between(0.2, 0.6));
    }
    let path = scribe.sized(path, [80.0, 500.0], 0.7);
    let ink = scribe.drawn(&path, 0.05);
    let scene = Scene::for_arrow(scribe, ink[0], &ink);
    (ink, scene, &[Class::Geometry])
}

/// The pen runs back a little as it lifts.
fn retraced_line(scribe: &mut Scribe) -> Option<Case> {
    let back = Point2::new(scribe.between(0.8, 0.96), scribe.about(0.04));
    let path = scribe.sized(vec![Point2::origin(), Point2::new(1.0, 0.0), back], [40.0, 300.0], 0.4);
    let ink = scribe.drawn(&path, 0.07);
    let scene = anywhere(scribe, &ink);
    (!scene.awaits_arrow(&ink)).then_some((ink, scene, &[Class::Geometry]))
}

fn figure(scribe: &mut Scribe) -> Option<Case> {
    let outline = Some(Outline::any(scribe)).filter(|outline| outline.names[0] != "2-sided polyline")?;
    let ink = outline.drawn(scribe);
    // A line and an arc that meet in a cusp are much like a quick tick.
    let is_plain = outline.closed || outline.sides.len() != 2;
    let (ink, scene, classes) = as_geometry(scribe, ink);
    (is_plain || scene.phase == Phase::Sketching).then_some((ink, scene, classes))
}

/// Half a slot, which along a normal must not pass for an arrow with one barb.
fn line_into_arc(scribe: &mut Scribe) -> Case {
    let (radius, turn, side) = (scribe.scale_between(0.12, 0.5), scribe.between(80.0, 200.0), scribe.sign());
    let path = [Point2::new(0.0, 1.0)].into_iter().chain(arc([radius, 0.0], radius, 180.0, 180.0 + turn));
    let path = scribe.sized(path.map(|at| Point2::new(side * at.x, at.y)).collect(), [70.0, 500.0], 0.5);
    let ink = scribe.drawn(&path, 0.05);
    let scene = if scribe.chance(0.6) { Scene::for_arrow(scribe, ink[0], &ink) } else { anywhere(scribe, &ink) };
    (ink, scene, &[Class::Geometry])
}

fn arrow(scribe: &mut Scribe) -> Case {
    let ink = match scribe.chance(0.55) {
        true => real(scribe, "arrow", 0.45, [50.0, 500.0], 0.0),
        false => {
            let bend = scribe.about(55.0).abs();
            let barbs = if scribe.chance(0.15) { [0.6, 1.4] } else { [0.09, 0.6] };
            let path = Arrow::new(scribe, bend, barbs).in_one_path(scribe);
            scribe.drawn(&path, 0.11)
        }
    };
    let scene = if scribe.chance(0.35) { Scene::for_arrow(scribe, ink[0], &ink) } else { anywhere(scribe, &ink) };
    (ink, scene, &[Class::Arrow])
}

fn curved_arrow(scribe: &mut Scribe) -> Case {
    let bend = if scribe.chance(0.5) { scribe.between(70.0, 150.0) } else { scribe.between(150.0, 320.0) };
    let mut path = Arrow::new(scribe, bend, [0.1, 0.4]).in_one_path(scribe);
    // A turn about an axis is often drawn in perspective.
    if bend > 150.0 {
        let flattening = scribe.between(0.4, 1.3).min(1.0);
        path.iter_mut().for_each(|point| point.y *= flattening);
    }
    let ink = scribe.drawn(&path, 0.09);
    let scene = if scribe.chance(0.3) { Scene::for_arrow(scribe, ink[0], &ink) } else { anywhere(scribe, &ink) };
    // Along a normal it is only bowed, unless it bends well and has something to turn about.
    let is_bowed = scene.awaits_arrow(&ink) && bend < if scene.has_axis { 83.0 } else { 150.0 };
    (ink, scene, if is_bowed { &[Class::Arrow] } else { &[Class::CurvedArrow] })
}

/// Only where an arrow is awaited is it one.
fn poor_arrow(scribe: &mut Scribe) -> Case {
    let bend = scribe.about(50.0).abs();
    let arrow = Arrow::new(scribe, bend, [0.2, 0.5]);
    let (barb, neck, reach) = (arrow.barbs[0], arrow.neck, arrow.reach);
    let (head, elsewhere): (Ink, &[Class]) = match scribe.below(4) {
        0 if (barb - neck).angle(&arrow.onward) > 2.3 => (vec![barb], &[Class::Geometry, Class::Check]),
        0 | 1 => {
            let aside = left_of(arrow.onward) * arrow.onward.perp(&(barb - neck)).signum() * reach;
            let other = neck + aside + arrow.onward * scribe.about(0.6 * reach);
            let back = [0.2, 0.25].map(|share| neck + aside * share + scribe.offset(0.2 * reach));
            ([barb, back[0], other, back[1]][..3 + scribe.below(2)].to_vec(), &[Class::Geometry])
        }
        _ => {
            let between = arrow.tip + scribe.offset(0.9 * reach);
            let ends = arrow.barbs.map(|barb| barb + scribe.offset(0.6 * reach));
            (vec![ends[0], between, ends[1]], &[Class::Geometry, Class::Arrow])
        }
    };
    let ink = scribe.drawn(&[arrow.shaft, head].concat(), 0.11);
    let scene = if scribe.chance(0.55) { Scene::for_arrow(scribe, ink[0], &ink) } else { anywhere(scribe, &ink) };
    let classes = if scene.awaits_arrow(&ink) && !scene.is_joined { &[Class::Arrow] } else { elsewhere };
    (ink, scene, classes)
}

/// A V is two sides of a profile where it joins one, or is large while one is being drawn.
fn as_check(scribe: &mut Scribe, ink: Ink) -> Case {
    let size = diameter(&ink);
    let scene =
        if size < 110.0 && scribe.chance(0.4) { Scene::for_check(scribe, &ink) } else { anywhere(scribe, &ink) };
    let is_drawing = scene.phase != Phase::Unknown && scene.target == Target::Nothing;
    let classes: &[Class] = match size {
        _ if scene.is_joined => &[Class::Geometry],
        _ if size > 750.0 || is_drawing && size > 200.0 => &[Class::Geometry],
        _ if size > 550.0 || is_drawing && size > 130.0 => &[Class::Geometry, Class::Check],
        _ => &[Class::Check],
    };
    (ink, scene, classes)
}

fn real_check(scribe: &mut Scribe) -> Case {
    let label = scribe.one_of(&["check", "check", "v", "caret", "chevron"]);
    let ink = real(scribe, label, 0.35, [18.0, 420.0], 1.0);
    as_check(scribe, ink)
}

fn two_legs(scribe: &mut Scribe) -> Case {
    let kind = scribe.below(10);
    let (opening, way) = match kind {
        0 | 1 => (PI / 2.0 + scribe.about(0.12), PI / 4.0 + scribe.angle(1.0)),
        2 => (scribe.between(2.45, 2.85), scribe.angle(0.0)),
        _ => (scribe.between(0.3, 2.15), scribe.angle(0.6)),
    };
    let (size, ratio) = (scribe.scale_between(12.0, 1100.0), scribe.between(if kind < 3 { 0.12 } else { 0.3 }, 1.0));
    let legs = [unit_at(way + opening / 2.0) * size * ratio, unit_at(way - opening / 2.0) * size];
    let is_square = opening > 1.0 && legs.iter().all(|leg| (4.0 * heading(*leg)).cos() > 0.45);
    let mut path = vec![legs[0].into(), Point2::origin(), legs[1].into()];
    // A rough one has a kink in each leg.
    let is_rough = kind == 3 && size < 70.0;
    if is_rough {
        path.insert(2, Point2::from(legs[1] * 0.6 + scribe.offset(0.3 * size)));
        path.insert(1, Point2::from(legs[0] * 0.6 + scribe.offset(0.3 * size * ratio)));
    }
    // A rounded corner of a profile, or a check in haste.
    if kind == 4 && size * ratio > 80.0 && (1.2..2.0).contains(&opening) {
        let setback = size * ratio * scribe.between(0.25, 0.6);
        let [from, to] = legs.map(|leg| leg.normalize() * setback);
        let bend = |t: f64| Point2::from(from * (1.0 - t).powi(2) + to * t * t);
        path.splice(1..2, (0..=12).map(|step| bend(f64::from(step) / 12.0)));
        let (ink, is_slight) = (scribe.drawn(&path, 0.06), setback < 0.42 * size * ratio);
        return if is_slight && !is_square { as_check(scribe, ink) } else { as_geometry(scribe, ink) };
    }
    let path = scribe.either_way(path, if opening < 1.0 && ratio < 0.5 { 0.0 } else { 0.4 });
    let ink = scribe.drawn(&path, 0.1);
    let ink = if kind < 3 { ink } else { scribe.hooked(ink, 0.15) };
    match kind {
        0..=2 => as_geometry(scribe, ink),
        _ if is_square => (ink, Scene::UNKNOWN, &[Class::Geometry, Class::Check]),
        _ if is_rough => {
            let scene = Scene::for_check(scribe, &ink);
            (ink, scene, &[Class::Check])
        }
        _ => as_check(scribe, ink),
    }
}

/// Two that turn the same way are a cancel.
fn loops(scribe: &mut Scribe) -> Case {
    let (kind, pitch, width) = (scribe.below(10), scribe.between(0.05, 0.2), scribe.between(0.3, 0.55));
    let (lead, growth) = (scribe.about(0.25), scribe.about(0.25));
    let coil = |count: f64| {
        let at = |turn: f64| {
            let height = 0.5 * (1.0 + growth * (turn / TAU - 1.0));
            Point2::new(pitch * turn + width * turn.sin(), height * (turn.cos() - 1.0))
        };
        Ink::from_iter((0..=120).map(|step| at(TAU * (lead / 2.0 + (count - lead) * f64::from(step) / 120.0))))
    };
    let path = match kind {
        0 => coil(1.0),
        1 => {
            [arc([0., 0.], 1., 180. + 300. * lead, 360.), arc([1.7, 0.], 0.7, 180., -180.), arc([0., 0.], 1., 0., 180.)]
                .concat()
        }
        2..=4 => coil(2.0),
        _ => {
            let [first, second] = [(); 2].map(|()| scribe.varied("pigtail", 0.3));
            let scale = diameter(&first) / diameter(&second) * scribe.between(0.7, 1.4);
            first
                .iter()
                .copied()
                .chain(second.iter().map(|at| first[first.len() - 1] + (at - second[0]) * scale))
                .collect()
        }
    };
    let path = scribe.sized(path, [30.0, 600.0], 0.7);
    let ink = if kind <= 4 { scribe.drawn(&path, 0.1) } else { path };
    let scene = anywhere(scribe, &ink);
    (ink, scene, if kind < 2 { &[Class::Geometry] } else { &[Class::Cancel] })
}

/// Many dense ones are a scratch-out. Fewer, or wider, are teeth.
fn passes(scribe: &mut Scribe) -> Case {
    let is_scratch = scribe.chance(0.6);
    let count = if is_scratch { scribe.scale_between(5.0, 30.0) } else { scribe.scale_between(3.0, 14.0) } as u32;
    let widest = (0.028 * f64::from(count)).min(0.23);
    let pitch = if is_scratch { scribe.between(0.01, widest) } else { scribe.between((1.8 * widest).max(0.22), 0.9) };
    let (lean, slip) = (scribe.about(1.0), scribe.between(0.0, 0.25));
    let mut path = zigzag(Point2::origin(), 1.0, pitch, count);
    path.iter_mut().for_each(|turn| {
        *turn += Vector2::new(scribe.about(0.5 * pitch), lean * turn.x * f64::from(is_scratch) + scribe.about(slip))
    });
    match scribe.below(3) {
        // Round at each turn.
        0 => {
            let pass = |two: &[Point2]| {
                let at =
                    |t: f64| Point2::new(two[0].lerp(&two[1], t).x, two[0].lerp(&two[1], 0.5 - (PI * t).cos() / 2.0).y);
                Ink::from_iter((0..=12).map(|step| at(f64::from(step) / 12.0)))
            };
            path = path.windows(2).flat_map(pass).collect();
        }
        // The teeth of a comb are square.
        1 if !is_scratch => {
            path = (0..2 * count + 2)
                .map(|i| Point2::new(f64::from(i / 2) * pitch, f64::from(i.div_ceil(2) % 2)))
                .collect()
        }
        _ => {}
    }
    let path = scribe.sized(path, [if is_scratch { 22.0 } else { 70.0 }, 700.0], 0.4);
    let ink = scribe.drawn(&path, 0.07);
    let scene = anywhere(scribe, &ink);
    (ink, scene, if is_scratch { &[Class::Scratch] } else { &[Class::Geometry] })
}
