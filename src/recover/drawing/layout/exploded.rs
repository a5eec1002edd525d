//! Annotation that was exploded into plain lines: dashes, arrows, dimensions, leaders and centre marks.

use super::marks::{ClassifiedCurve, LineRole, Linework};
use super::rect::Rect;
use crate::geometry::{Curve, Point2, Vector2, least, turn_between};
use crate::recover::drawing::sheet::{DrawnDimension, Sheet};
use crate::recover::drawing::{Span, Style};
use std::collections::HashMap;
use std::f64::consts::PI;
use std::ops::Range;

/// The angle between an arrowhead's sides, in radians.
const ARROW_ANGLES: Range<f64> = 0.15..1.1;
/// The longest arrowhead, in units of [`Linework::reach`].
const ARROW_LENGTH: f64 = 40.0;
/// The sine of the angle within which a shaft follows its arrow.
const IN_LINE: f64 = 0.02;
/// A note belongs to a line within so many times its own height.
const NOTE_REACH: f64 = 4.0;
/// No leader or extension line has more bends.
const MAX_PEELS: usize = 8;

#[derive(Clone, Copy)]
pub struct Arrow {
    pub tip: Point2,
    pub base: Point2,
}

impl Arrow {
    pub fn direction(&self) -> Vector2 {
        (self.tip - self.base).normalize()
    }

    fn between(tip: Point2, [a, b]: [Point2; 2]) -> Option<Self> {
        let even = ((a - tip).norm() / (b - tip).norm() - 1.0).abs() < 0.05;
        (even && ARROW_ANGLES.contains(&turn_between(a - tip, b - tip).abs()))
            .then(|| Self { tip, base: a.lerp(&b, 0.5) })
    }

    fn rides(&self, curve: &Curve, reach: f64) -> bool {
        curve.distance_to(self.base) <= reach
            && curve.ends().is_some()
            && curve.tangent(curve.nearest(self.base)).perp(&self.direction()).abs()
                < if curve.radius().is_some() { 10.0 * IN_LINE } else { IN_LINE }
    }
}

/// Turns each row of separate dashes, drawn one after another, into one hidden or centre line.
pub fn join_dashes(marks: &mut Linework) {
    let follows = |&a: &usize, &b: &usize| {
        let [Some([start, end]), Some([next, last])] = [a, b].map(|it| marks.all[it].curve.segment()) else {
            return false;
        };
        let (along, gap) = ((end - start).normalize(), next - end);
        [next, last].iter().all(|point| along.perp(&(point - start)).abs() < 0.1 * marks.reach)
            && (0.1 * marks.reach..(end - start).norm().max((last - next).norm())).contains(&gap.dot(&along))
    };
    let edges = marks.edges();
    let is_broken = |run: &&[usize]| {
        let free = run.windows(2).filter(|two| marks.is_free(two[0], 1) || marks.is_free(two[1], 0)).count();
        free >= 2 && 2 * free >= run.len()
    };
    let rows: Vec<&[usize]> = edges.chunk_by(follows).filter(is_broken).collect();
    for row in &rows {
        // The first and last dash are often cut to fit.
        let lengths: Vec<f64> = row[1..].iter().map(|&index| marks.all[index].curve.length()).collect();
        let is_chain = lengths[lengths.len() - 1] > 3.0 * lengths[0]
            || lengths[..lengths.len() - 1].windows(2).any(|two| two[0] > 2.0 * two[1] || two[1] > 2.0 * two[0]);
        let (start, end) = (marks.all[row[0]].curve.at(0.0), marks.all[row[row.len() - 1]].curve.at(1.0));
        marks.assign(row, LineRole::Aside);
        marks.all[row[0]].curve = Curve::Line { start, end };
        marks.all[row[0]].role = if is_chain { LineRole::Centre } else { LineRole::Edge(Style::Hidden) };
    }
    if !rows.is_empty() {
        marks.find_contacts();
    }
}

/// A lettered circle that cuts across edges marks what a detail view enlarges. No edge of a solid does that.
pub fn set_aside_detail_circles(marks: &mut Linework, sheet: &Sheet) {
    let letters: Vec<_> = sheet.notes.iter().filter(|note| note.text.chars().count() == 1).collect();
    for index in marks.edges() {
        let circle @ Curve::Circle { centre, radius } = &marks.all[index].curve else { continue };
        let crosses = |mark: &ClassifiedCurve| {
            let is_outside = |end: &Point2| (end - centre).norm() > radius + marks.reach;
            mark.is_visible()
                && mark.curve.segment().is_some_and(|ends| ends.iter().any(is_outside))
                && mark.curve.distance_to(*centre) < radius - marks.reach
        };
        let is_lettered = letters.iter().any(|note| circle.distance_to(note.at) < NOTE_REACH * note.height);
        if is_lettered && marks.all[index].is_solid() && marks.all.iter().any(crosses) {
            marks.all[index].role = LineRole::Aside;
        }
    }
}

/// Sets aside arrowheads and their shafts, and returns the arrows with the dimensions that they spell out.
pub fn set_aside_arrows(marks: &mut Linework, sheet: &Sheet) -> (Vec<Arrow>, Vec<DrawnDimension>) {
    let filled = |&[a, b, c]: &[Point2; 3]| {
        let mut tips = [(a, [b, c]), (b, [c, a]), (c, [a, b])].into_iter();
        tips.find_map(|(tip, others)| Arrow::between(tip, others))
    };
    // Triangles that share a side fill some larger shape together.
    let sides = |corners: [Point2; 3]| (0..3).map(move |at| corners[at].lerp(&corners[(at + 1) % 3], 0.5));
    let key = |middle: Point2| middle.map(|coordinate| (100.0 * coordinate / marks.reach).round() as i64);
    let mut uses: HashMap<_, usize> = HashMap::new();
    sheet.triangles.iter().copied().flat_map(sides).for_each(|middle| *uses.entry(key(middle)).or_default() += 1);
    let lone = sheet.triangles.iter().filter(|corners| sides(**corners).all(|middle| uses[&key(middle)] == 1));
    let mut arrows: Vec<Arrow> = lone.filter_map(filled).collect();
    for index in marks.edges() {
        if let Some((arrow, sides)) = (0..2).find_map(|end| outlined(marks, index, end)) {
            marks.assign(&sides, LineRole::Aside);
            arrows.push(arrow);
        }
    }
    let mut measures = Vec::new();
    for mark in marks.all.iter_mut().filter(|mark| mark.role != LineRole::Centre) {
        let near = Rect::of([&mark.curve]).grown(marks.reach);
        let riders = arrows.iter().filter(|arrow| near.holds(arrow.base) && arrow.rides(&mark.curve, marks.reach));
        let riders: Vec<&Arrow> = riders.collect();
        if let ([first, second], Some(_)) = (&riders[..], mark.curve.segment()) {
            measures.extend(measure(first.tip, second.tip, sheet));
        }
        if !riders.is_empty() {
            mark.role = LineRole::Aside;
        }
    }
    (arrows, measures)
}

/// The arrowhead whose tip is this end of a line, with the lines that draw it.
fn outlined(marks: &Linework, index: usize, end: usize) -> Option<(Arrow, Vec<usize>)> {
    let mark = &marks.all[index];
    let ends = mark.curve.segment().filter(|_| mark.is_solid() && mark.curve.length() < ARROW_LENGTH * marks.reach)?;
    let (tip, barb) = (ends[end], ends[1 - end]);
    let far_end = |other: usize, from: Point2| {
        let [a, b] = marks.all[other].curve.segment()?;
        [(a, b), (b, a)].into_iter().find(|(near, _)| (near - from).norm() <= marks.reach).map(|(_, far)| far)
    };
    mark.contacts[end].iter().find_map(|&twin| {
        let other_barb = far_end(twin, tip).filter(|other| (other - barb).norm() > marks.reach)?;
        let arrow = Arrow::between(tip, [barb, other_barb])?;
        let is_shaft =
            |curve: &Curve| arrow.rides(curve, marks.reach) && curve.length() > 1.5 * (tip - arrow.base).norm();
        let closes = |&other: &usize| far_end(other, barb).is_some_and(|far| (far - other_barb).norm() <= marks.reach);
        let back = mark.contacts[1 - end].iter().copied().find(closes);
        // Barbs touch nothing else, unlike the edges of a pointed part.
        let alone =
            mark.contacts[1 - end].iter().all(|&other| Some(other) == back || is_shaft(&marks.all[other].curve));
        let beside =
            mark.contacts[end].iter().chain(back.iter().flat_map(|&back| marks.all[back].contacts.iter().flatten()));
        let shafted = beside.into_iter().any(|&other| is_shaft(&marks.all[other].curve));
        (alone && shafted).then(|| (arrow, [index, twin].into_iter().chain(back).collect()))
    })
}

fn measure(from: Point2, to: Point2, sheet: &Sheet) -> Option<DrawnDimension> {
    let line = Curve::Line { start: from, end: to };
    let figures = sheet.notes.iter().filter(|note| note.text.contains(|letter: char| letter.is_ascii_digit()));
    let near = figures.filter(|note| line.distance_to(note.at) < NOTE_REACH * note.height);
    let note = least(near, |note| (note.at - line.at(0.5)).norm())?;
    let (span, _) = Span::linear(from, to, to - from)?;
    let (drawn, text) = (line.length(), note.text.clone());
    Some(DrawnDimension { span, drawn, factor: 1.0, text, shown: None, label: note.at })
}

/// An edge of a solid is part of a loop. Takes away the visible lines that are not, and returns those of them that
/// may yet mean something if they lie inside a view: a thread's arc, or an edge that fades out.
pub fn set_aside_loose(marks: &mut Linework, sheet: &Sheet) -> Vec<usize> {
    let mut peeled = Vec::new();
    for _ in 0..MAX_PEELS {
        let has_free_end = |&index: &usize| marks.is_free(index, 0) || marks.is_free(index, 1);
        let visible = (0..marks.all.len()).filter(|&index| marks.all[index].is_visible());
        let loose: Vec<usize> = visible.filter(has_free_end).collect();
        marks.assign(&loose, LineRole::Aside);
        peeled.extend(loose);
    }
    let mut doubtful = Vec::new();
    for tree in marks.connected(&peeled) {
        let curves = || tree.iter().map(|&index| &marks.all[index].curve);
        let mut tips = curves().filter_map(Curve::ends).flatten();
        let lettered = tips.any(|tip| sheet.notes.iter().any(|note| (note.at - tip).norm() < NOTE_REACH * note.height));
        let attached = tree.iter().any(|&index| !marks.is_free(index, 0) || !marks.is_free(index, 1));
        if tree.len() > 2 && !lettered {
            // An outline with a piece missing, which the user must hear of.
            marks.assign(&tree, LineRole::Edge(Style::Visible));
        } else if attached || curves().any(|curve| curve.radius().is_some() && curve.sweep() > PI) {
            doubtful.extend(tree);
        }
    }
    doubtful
}
