//! Curves that run beside others at one distance.

use super::{Constraint, Element, Measure, Role, Sketch, Spot};
use crate::geometry::{Curve, MAX_LENGTH, Point2, SAME_POINT, least, left_of, meetings, spelled};
use crate::support::error::{Error, Result};
use std::f64::consts::PI;

/// Where exactly two curves end, as each one's index and which of its ends it is.
type Joint = [(usize, usize); 2];

impl Sketch {
    /// Each run of joined curves goes to the side that `toward` is on. The distance becomes a dimension.
    pub fn offset(&mut self, curves: &[String], distance: f64, toward: Point2) -> Result<()> {
        let originals = self.originals(curves, 1)?;
        if let Some(free) = originals.iter().find(|it| it.curve.is_free_form()) {
            return Err(Error::new(format!("{} cannot be offset", free.name)).remedy("Choose lines, arcs and circles."));
        }
        if !(SAME_POINT..MAX_LENGTH).contains(&distance) {
            return Err(Error::new(format!("an offset cannot be {distance} mm")).remedy("Tap beside the curves."));
        }
        let joints = joints_of(&originals);
        let sides = sides_of(&originals, &joints, toward);
        let too_far =
            |it: &Element| Error::new(format!("{} vanishes at that offset", it.name)).remedy("Make it smaller.");
        let shifted =
            originals.iter().zip(sides).map(|(it, side)| beside(&it.curve, side * distance).ok_or_else(|| too_far(it)));
        let shifted = shifted.collect::<Result<Vec<Curve>>>()?;
        let (mut mitred, mut smooth) = (shifted.clone(), Vec::new());
        for joint in joints {
            let [a, b] = joint.map(|(index, which)| shifted[index].at(which as f64));
            let pair = joint.map(|(index, _)| &shifted[index]);
            let is_smooth = (a - b).norm() < SAME_POINT;
            smooth.extend((is_smooth && !pair.iter().all(|it| it.is_line())).then_some(joint.map(|it| it.0)));
            let apart =
                || Error::new(format!("the offset curves do not meet near {}", spelled(a))).remedy("Make it smaller.");
            let corner = if is_smooth {
                a
            } else {
                least(meetings(pair[0], pair[1]), |point| (point - a.lerp(&b, 0.5)).norm()).ok_or_else(apart)?
            };
            for (index, which) in joint {
                mitred[index].ends_mut().into_iter().for_each(|ends| *ends[which] = corner);
            }
        }
        for ((original, before), after) in originals.iter().zip(&shifted).zip(&mitred) {
            let is_reversed =
                before.is_line() && (after.at(1.0) - after.at(0.0)).dot(&before.tangent(0.0)) < SAME_POINT;
            if is_reversed || (after.sweep() - before.sweep()).abs() > PI {
                return Err(too_far(original));
            }
        }
        let copies = Vec::from_iter(originals.iter().zip(mitred).map(|(it, curve)| self.add_like(it, curve)));
        self.tie_offset(&originals, &copies, &smooth);
        self.solve()
    }

    fn tie_offset(&mut self, originals: &[Element], copies: &[Element], smooth: &[[usize; 2]]) {
        self.join(copies);
        let tie = |(a, b): (&Element, &Element)| match a.curve.is_line() {
            true => Constraint::Parallel(a.name.clone(), b.name.clone()),
            false => Constraint::Concentric(a.name.clone(), b.name.clone()),
        };
        let (lines, rounds): (Vec<_>, Vec<_>) = originals.iter().zip(copies).partition(|(it, _)| it.curve.is_line());
        let tangents =
            smooth.iter().map(|[a, b]| Constraint::Tangent(copies[*a].name.clone(), copies[*b].name.clone()));
        self.tie(rounds.into_iter().map(tie).chain(tangents).chain(lines.into_iter().map(tie)));
        let leader = self.rung(&originals[0], &copies[0]);
        self.dimension_all(vec![Measure::Length(leader.clone())]);
        for (original, copy) in originals.iter().zip(copies).skip(1) {
            self.brace(0, |sketch| {
                let rung = sketch.rung(original, copy);
                sketch.constraints.push(Constraint::Equal(leader.clone(), rung));
            });
        }
    }

    /// A construction line from a curve, square across to its offset.
    fn rung(&mut self, original: &Element, copy: &Element) -> String {
        let start = original.curve.at(0.0);
        let end = match copy.curve.circle() {
            Some((centre, radius)) => centre + (start - centre).normalize() * radius,
            None => {
                let normal = left_of(original.curve.tangent(0.0));
                start + normal * normal.dot(&(copy.curve.at(0.0) - start))
            }
        };
        let (rung, its) = (self.add(Curve::Line { start, end }, Role::Construction), || original.name.clone());
        let [foot, head] = [Spot::Start, Spot::End].map(|end| end(rung.clone()));
        let radial = Constraint::On(Spot::Centre(its()), rung.clone());
        self.constraints.extend(match original.curve {
            Curve::Line { .. } => {
                vec![Constraint::Coincident(Spot::Start(its()), foot), Constraint::Perpendicular(its(), rung.clone())]
            }
            Curve::Arc { .. } => vec![Constraint::Coincident(Spot::Start(its()), foot), radial],
            _ => vec![Constraint::On(foot, its()), Constraint::Horizontal(rung.clone()), radial],
        });
        self.constraints.push(Constraint::On(head, copy.name.clone()));
        rung
    }
}

fn joints_of(elements: &[Element]) -> Vec<Joint> {
    let open = elements.iter().enumerate().filter_map(|(index, it)| Some((index, it.curve.ends()?)));
    let ends = Vec::from_iter(open.flat_map(|(index, ends)| [0, 1].map(|which| ((index, which), ends[which]))));
    let joint = |(own, at): &((usize, usize), Point2)| {
        let there = ends.iter().filter(|(_, end)| (end - at).norm() < SAME_POINT).map(|(it, _)| *it);
        Joint::try_from(Vec::from_iter(there)).ok().filter(|joint| joint[0] == *own)
    };
    ends.iter().filter_map(joint).collect()
}

/// For each curve, 1 for its left and -1 for its right. The curve of a run that is nearest to `toward` decides.
fn sides_of(elements: &[Element], joints: &[Joint], toward: Point2) -> Vec<f64> {
    let aside = |index: usize| {
        let (curve, t) = (&elements[index].curve, elements[index].curve.nearest(toward));
        curve.tangent(t).perp(&(toward - curve.at(t)))
    };
    // Beyond a corner both curves are as near, and the one that is seen more squarely is right.
    let distance = |index: usize| elements[index].curve.distance_to(toward) - 1e-6 * aside(index).abs();
    let mut sides = vec![0.0; elements.len()];
    while let Some(first) = least((0..sides.len()).filter(|index| sides[*index] == 0.0), distance) {
        sides[first] = if aside(first) < 0.0 { -1.0 } else { 1.0 };
        let mut reached = vec![first];
        while let Some(index) = reached.pop() {
            for [own, other] in joints.iter().flat_map(|[a, b]| [[a, b], [b, a]]).filter(|it| it[0].0 == index) {
                if sides[other.0] == 0.0 {
                    sides[other.0] = if own.1 == other.1 { -sides[index] } else { sides[index] };
                    reached.push(other.0);
                }
            }
        }
    }
    sides
}

/// The curve so far to its left, unless that is beyond its centre.
pub(super) fn beside(curve: &Curve, left: f64) -> Option<Curve> {
    let Some((centre, radius)) = curve.circle() else {
        return Some(curve.mapped(|point| point + left_of(curve.tangent(0.0)) * left));
    };
    (radius - left > SAME_POINT).then(|| curve.mapped(|point| centre + (point - centre) * (1.0 - left / radius)))
}
