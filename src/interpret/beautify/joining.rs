//! Starts a trial: the figure's curves joined to one another, and to the open ends of earlier strokes.

use super::ends::{End, Junction, MISS, ends_at, meetings, move_end};
use super::fidelity::Fidelity;
use super::neighbours::{Neighbours, end_spot, is_sound};
use super::trial::Trial;
use crate::geometry::{Curve, Point2, SAME_POINT};
use crate::ink::recognize::Figure;
use crate::sketch::{Constraint, Role, Sketch};

/// How many curves back along an open chain may still be adjusted.
const CHAIN: usize = 12;

/// How much wider a miss is forgiven when it would close an outline.
const CLOSING: f64 = 2.0;

/// An element's index and one of its ends.
type Tip = (usize, usize);

/// The figure without empty curves, and closed if it is one curve that comes back to its start.
pub fn tidied(figure: &Figure, px: f64) -> Figure {
    let mut curves: Vec<Curve> = figure.curves.iter().filter(|curve| is_sound(curve)).cloned().collect();
    if let [curve] = &mut curves[..]
        && let (Some(start), Some(end)) = (End::of(curve, 0), End::of(curve, 1))
        && (start.at - end.at).norm() < 0.1 * start.length
        && (figure.closed || end.meeting(&start, px, 1.0).is_some())
    {
        match curve {
            Curve::Arc { centre, start, .. } => {
                *curve = Curve::Circle { centre: *centre, radius: (*start - *centre).norm() }
            }
            Curve::Spline { points, closed } if points.len() > 3 => {
                points.pop();
                *closed = true;
            }
            _ => {}
        }
    }
    Figure { closed: figure.closed && curves.len() > 1, curves }
}

/// Whether the figure is one line drawn over an earlier one, which would spoil the profile if it were added.
pub fn is_retrace(figure: &Figure, neighbours: &Neighbours, px: f64) -> bool {
    const WIDTH_OF_INK: f64 = 4.0;
    let [Curve::Line { start, end }] = figure.curves[..] else { return false };
    let reach = (WIDTH_OF_INK * px).min(0.1 * (end - start).norm());
    let mut lines = neighbours.near([start; 2], reach).filter(|n| n.role == Role::Profile && n.curve.is_line());
    lines.any(|line| line.curve.distance_to(start) < reach && line.curve.distance_to(end) < reach)
}

/// Trims earlier strokes if they can take it, else only the new one, and else joins it to nothing.
pub fn trial<'a>(sketch: &'a Sketch, figure: &Figure, neighbours: &'a Neighbours<'a>, px: f64) -> Trial<'a> {
    let heads = heads(&figure.curves);
    let (first, last) = ((0, heads[0]), (heads.len() - 1, 1 - heads[heads.len() - 1]));
    let (closes, joins) =
        if figure.closed { (None, Vec::new()) } else { choose_joins(sketch, figure, [first, last], px) };
    let start = |joins: &[Join], closes: Option<Point2>, chain: &[usize]| {
        let mut trial = Trial::new(sketch, chain, neighbours, px);
        let offset = chain.len();
        trial.sketch.retired = sketch.highest_serial();
        for curve in &figure.curves {
            trial.sketch.add(curve.clone(), Role::Profile);
        }
        let own = |(index, which): Tip| (index + offset, which);
        let mut welds: Vec<Weld> =
            (1..heads.len()).map(|i| (own((i - 1, 1 - heads[i - 1])), own((i, heads[i])), None)).collect();
        if figure.closed || closes.is_some() {
            welds.push((own(first), own(last), closes));
            trial.snaps.extend(closes.map(|_| "closed"));
        }
        let mut onto_fixed = Vec::new();
        for Join { new, earlier, at } in joins {
            trial.snaps.push("joined");
            match chain.iter().position(|index| *index == earlier.0) {
                Some(index) => welds.push(((index, earlier.1), own(*new), Some(*at))),
                None => onto_fixed.push((own(*new), end_spot(&sketch.elements[earlier.0].name, earlier.1))),
            }
        }
        for ((index, which), target) in onto_fixed {
            let element = &mut trial.sketch.elements[index];
            if let Some(at) = sketch.position(&target) {
                move_end(&mut element.curve, which, at);
            }
            trial.sketch.constraints.push(Constraint::Coincident(target, end_spot(&element.name, which)));
        }
        weld(&mut trial, welds);
        trial.begin();
        let solved = trial.try_all(&[], &[]);
        (trial, solved)
    };
    let mut chain: Vec<usize> = joins.iter().flat_map(|join| chain_from(sketch, join.earlier)).collect();
    chain.sort_unstable();
    chain.dedup();
    for chain in [&chain[..], &[]] {
        if let (trial, true) = start(&joins, closes, chain) {
            return trial;
        }
    }
    start(&[], None, &[]).0
}

struct Join {
    new: Tip,
    earlier: Tip,
    at: Point2,
}

/// Two ends in the trial, the older first, and where they are to meet unless they do already.
type Weld = (Tip, Tip, Option<Point2>);

/// Which end of each curve the pen reached first. Arcs run counter-clockwise however they were drawn.
fn heads(curves: &[Curve]) -> Vec<usize> {
    let ends = |curve: &Curve| curve.ends().unwrap_or([curve.at(0.0); 2]);
    let nearer = |[a, b]: [Point2; 2], gap: &dyn Fn(Point2) -> f64| usize::from(gap(b) + SAME_POINT < gap(a));
    let mut heads = vec![0];
    if let [first, second, ..] = curves {
        let ([start, end], [a, b]) = (ends(first), ends(second));
        heads[0] = nearer([end, start], &|point| (point - a).norm().min((point - b).norm()));
    }
    for pair in curves.windows(2) {
        let tail = ends(&pair[0])[1 - heads[heads.len() - 1]];
        heads.push(nearer(ends(&pair[1]), &|point| (point - tail).norm()));
    }
    heads
}

/// Where the figure closes on itself, or else what its ends join. The surest meeting wins.
fn choose_joins(sketch: &Sketch, figure: &Figure, tips: [Tip; 2], px: f64) -> (Option<Point2>, Vec<Join>) {
    let [Some(head), Some(tail)] = tips.map(|(index, which)| End::of(&figure.curves[index], which)) else {
        return (None, Vec::new());
    };
    let mut options: Vec<(Tip, Tip, Junction)> = Vec::new();
    for (tip, end) in tips.into_iter().zip([head, tail]) {
        options.extend(meetings(sketch, &end, px, 1.0).into_iter().map(|(earlier, meeting)| (tip, earlier, meeting)));
    }
    options.sort_by(|a, b| a.2.doubt.total_cmp(&b.2.doubt));
    let can_close = figure.curves.len() > if head.straight && tail.straight { 2 } else { 1 };
    // An outline that runs on past its start has closed, however long the tail.
    let has_crossed = |far: &Junction| [head, tail].iter().all(|end| (far.at - end.at).dot(&end.outward) < MISS * px);
    let own = tail.meeting(&head, px, 1.0).or_else(|| tail.meeting(&head, px, CLOSING).filter(has_crossed));
    if let Some(own) = own.filter(|_| can_close)
        && options.first().is_none_or(|(_, _, best)| own.doubt <= best.doubt)
    {
        return (Some(own.at), Vec::new());
    }

    let mut joins: Vec<Join> = Vec::new();
    for (new, earlier, meeting) in options {
        let both_lines = figure.curves[new.0].is_line() && sketch.elements[earlier.0].curve.is_line();
        let doubles = |join: &Join| both_lines && join.new.0 == new.0 && join.earlier.0 == earlier.0;
        if !joins.iter().any(|join| join.new == new || join.earlier == earlier || doubles(join)) {
            joins.push(Join { new, earlier, at: meeting.at });
        }
    }
    // A stroke that sets out from one end of a chain and heads for the other is surely meant to close it.
    if let [Join { new, earlier, .. }] = joins[..] {
        let (tip, end) = if new == tips[0] { (tips[1], tail) } else { (tips[0], head) };
        let chain = chain_from(sketch, earlier);
        let can_close =
            chain.len() + figure.curves.len() > 2 || !end.straight || !sketch.elements[earlier.0].curve.is_line();
        let mut far = meetings(sketch, &end, px, CLOSING).into_iter().filter(|_| can_close);
        let found = far.find(|(other, _)| *other != earlier && chain.last() == Some(&other.0));
        joins.extend(found.map(|(earlier, meeting)| Join { new: tip, earlier, at: meeting.at }));
    }
    (None, joins)
}

/// The elements from a loose end back to the first branch. None of them is part of a closed loop.
fn chain_from(sketch: &Sketch, (mut index, mut which): Tip) -> Vec<usize> {
    let mut chain = vec![index];
    while let Some(ends) = sketch.elements[index].curve.ends().filter(|_| chain.len() < CHAIN) {
        let there = ends_at(sketch, ends[1 - which]);
        let Some(next) = there.iter().find(|(other, _)| !chain.contains(other)).filter(|_| there.len() == 2) else {
            break;
        };
        (index, which) = *next;
        chain.push(index);
    }
    chain
}

/// Makes ends meet. A new line that only carries on another is taken into it.
fn weld(trial: &mut Trial, mut welds: Vec<Weld>) {
    let mut absorbed = Vec::new();
    let mut joints = Vec::<[_; 2]>::new();
    // Earlier strokes go first, so that theirs are the names that last.
    welds.sort_by_key(|((index, _), ..)| std::cmp::Reverse(*index));
    while let Some((mut kept, mut other, at)) = welds.pop() {
        if other.0 < kept.0 {
            (kept, other) = (other, kept);
        }
        let elements = &mut trial.sketch.elements;
        let [Some(a), Some(b)] = [kept, other].map(|(index, which)| End::of(&elements[index].curve, which)) else {
            continue;
        };
        let names = [kept, other].map(|(index, _)| elements[index].name.as_str());
        let is_measured = trial.sketch.dimensions.iter().any(|size| size.measure.elements().contains(&names[0]));
        let is_cited = trial.sketch.constraints.iter().any(|constraint| constraint.elements().contains(&names[1]));
        if a.continues(&b) && other.0 >= trial.first_new && kept.0 != other.0 && !is_measured && !is_cited {
            let far = b.at - b.outward * b.length;
            let is_aimed = trial.is_level(kept.0);
            let to = if is_aimed { a.at + a.outward * (far - a.at).dot(&a.outward) } else { far };
            move_end(&mut trial.sketch.elements[kept.0].curve, kept.1, to);
            let tips = welds.iter_mut().flat_map(|(a, b, _)| [a, b]).chain(joints.iter_mut().flatten());
            tips.filter(|tip| **tip == (other.0, 1 - other.1)).for_each(|tip| *tip = kept);
            trial.trimmed.push(kept);
            trial.snaps.push("in line");
            absorbed.push(other.0);
        } else {
            if let Some(at) = at {
                [kept, other].into_iter().for_each(|(index, which)| move_end(&mut elements[index].curve, which, at));
                trial.trimmed.extend([kept, other]);
            }
            joints.push([kept, other]);
        }
    }
    let sketch = &mut trial.sketch;
    for tips in joints {
        let [a, b] = tips.map(|(index, which)| end_spot(&sketch.elements[index].name, which));
        sketch.constraints.push(Constraint::Coincident(a, b));
    }
    trial.trimmed.retain(|(index, _)| *index < trial.first_new);
    let kept = std::mem::take(&mut sketch.elements).into_iter().enumerate().filter(|(i, _)| !absorbed.contains(i));
    sketch.elements = kept.map(|(_, element)| element).collect();
    trial.fidelity = Fidelity::of(sketch.elements.iter().map(|element| element.curve.clone()).collect(), trial.px);
}
