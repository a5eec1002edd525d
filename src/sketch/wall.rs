//! Regions that follow a sketch's curves: thin walls along them, and all that lies to one side of a rib's.

use super::offset::beside;
use super::region::check_size;
use super::{Cover, Region, RegionName, Role, Side, Sketch, polygon_of};
use crate::geometry::{CREASE_ANGLE, Curve, Point2, SAME_POINT, Vector2, Welder};
use crate::geometry::{least, left_of, meetings, signed_area, spelled};
use crate::support::error::{Error, Result};
use std::f64::consts::PI;

/// Regions whose sides are not the sketch's own curves.
#[derive(Default)]
pub struct DerivedRegions {
    pub regions: Vec<Region>,
    /// What each side's `element` is called, such as `Line1.left`.
    pub names: Vec<String>,
}

impl Sketch {
    /// Its profile curves end to end, broken wherever more than two meet. Each runs the way of its oldest curve.
    pub fn runs(&self) -> Vec<Vec<Side>> {
        let (mut joints, mut runs, mut open) = (Welder::new(SAME_POINT), Vec::new(), Vec::new());
        for (element, drawn) in self.elements.iter().enumerate().filter(|(_, it)| it.role == Role::Profile) {
            let mut side = Side { element, curve: drawn.curve.clone(), reversed: false };
            match side.curve.ends().map(|ends| ends.map(|end| joints.number_of(end))) {
                _ if side.curve.length() < SAME_POINT => {}
                None => runs.push(vec![side]),
                Some(ends) => {
                    (0..2).for_each(|which| side.move_end(which, joints.points[ends[which]]));
                    open.push(Some((side, ends)));
                }
            }
        }
        let mut meeting = vec![Vec::new(); joints.points.len()];
        for (place, (_, ends)) in open.iter().flatten().enumerate() {
            ends.iter().for_each(|joint| meeting[*joint].push(place));
        }
        for first in 0..open.len() {
            let Some((side, [start, end])) = open[first].take() else { continue };
            let mut onward = |mut here: usize| {
                let mut sides = Vec::new();
                while let [a, b] = meeting[here][..]
                    && let Some((side, ends)) = open[a].take().or_else(|| open[b].take())
                {
                    sides.push(Side { reversed: ends[0] != here, ..side });
                    here = ends[usize::from(ends[0] == here)];
                }
                sides
            };
            let after = onward(end);
            runs.push([backwards(&onward(start)), vec![side], after].concat());
        }
        runs
    }

    /// Walls that reach so far to the left and right of its runs, or of the loops round `chosen`. Corners are mitred.
    pub fn walls(&self, chosen: &[RegionName], widths: [f64; 2]) -> Result<DerivedRegions> {
        self.profile().try_for_each(|element| check_size(&element.curve).map_err(|fault| fault.at(&element.name)))?;
        let runs = match chosen {
            [] => self.runs(),
            _ => self.regions_for(chosen, false)?.iter().flat_map(Region::loops).map(<[Side]>::to_vec).collect(),
        };
        if runs.is_empty() {
            return Err(Error::new("the sketch has no curves").remedy("Draw the wall's line in it."));
        }
        let (mut all, mut derived) = (Sketch::default(), DerivedRegions::default());
        for run in &runs {
            let (names, curves): (Vec<_>, Vec<_>) = self.outline_of_wall(run, widths)?.into_iter().unzip();
            let own = Sketch::of(&curves).regions().ok().filter(|regions| regions.len() == 1);
            let mut own = own.ok_or_else(|| too_thick(&self.elements[run[0].element].name))?.remove(0);
            let sides = own.outline.iter_mut().chain(own.holes.iter_mut().flatten());
            sides.for_each(|side| side.element += derived.names.len());
            curves.into_iter().for_each(|curve| drop(all.add(curve, Role::Profile)));
            derived.names.extend(names);
            derived.regions.push(own);
        }
        if runs.len() > 1 {
            let (cells, cover) = (all.divided(|_| false)?.arrangement, Cover::of(&derived.regions));
            let is_wall = |cell| cover.count_at(cells.point_in(cell)) > 0;
            derived.regions = cells.merged(&Vec::from_iter((0..cells.cells.len()).map(is_wall)));
        }
        Ok(derived)
    }

    fn outline_of_wall(&self, run: &[Side], [left, right]: [f64; 2]) -> Result<Vec<(String, Curve)>> {
        let is_closed = is_closed(run);
        let run = if is_closed && signed_area(&polygon_of(run)) < 0.0 { backwards(run) } else { run.to_vec() };
        let faces = [self.run_beside(&run, left)?, self.run_beside(&run, -right)?];
        let name = |side: &Side, word: &str| format!("{}.{word}", self.elements[side.element].name);
        let mut outline = Vec::new();
        for (sides, word) in faces.iter().zip(["left", "right"]) {
            outline.extend(sides.iter().map(|side| (name(side, word), side.curve.clone())));
        }
        for (which, place, word) in [(0, 0, "start"), (1, run.len() - 1, "end")].into_iter().filter(|_| !is_closed) {
            let [start, end] = faces.each_ref().map(|sides| sides[place].end(which));
            outline.push((name(&run[place], word), Curve::Line { start, end }));
        }
        Ok(outline)
    }

    fn run_beside(&self, run: &[Side], left: f64) -> Result<Vec<Side>> {
        if left == 0.0 {
            return Ok(run.to_vec());
        }
        let name = |side: &Side| self.elements[side.element].name.as_str();
        let shifted = run.iter().map(|side| side.beside(left).ok_or_else(|| too_thick(name(side))));
        let shifted = shifted.collect::<Result<Vec<Side>>>()?;
        let mut mitred = shifted.clone();
        for place in 0..run.len() - usize::from(!is_closed(run) || run.len() == 1) {
            let next = (place + 1) % run.len();
            let (before, after) = (&shifted[place], &shifted[next]);
            let (from, to) = (before.end(1), after.end(0));
            let corner = if (from - to).norm() < SAME_POINT {
                from
            } else if before.curve.is_free_form() || after.curve.is_free_form() {
                if run[place].heading(1).angle(&run[next].heading(0)) > CREASE_ANGLE {
                    let (first, second, at) = (name(before), name(after), run[place].end(1));
                    return Err(Error::new(format!("a wall cannot turn the corner of {first} and {second}"))
                        .remedy("Make the two tangent, or use lines and arcs there.")
                        .at_point(at));
                }
                if before.curve.is_free_form() { to } else { from }
            } else {
                let corner = least(meetings(&before.curve, &after.curve), |point| (point - from.lerp(&to, 0.5)).norm());
                corner.ok_or_else(|| too_thick(&spelled(run[place].end(1))))?
            };
            mitred[place].move_end(1, corner);
            mitred[next].move_end(0, corner);
        }
        let has_vanished = |(before, after): &(&Side, &Side)| match before.curve {
            Curve::Line { .. } => (after.end(1) - after.end(0)).dot(&before.heading(0)) < SAME_POINT,
            _ => (after.curve.sweep() - before.curve.sweep()).abs() > PI,
        };
        let vanished = shifted.iter().zip(&mitred).find(has_vanished).map(|(side, _)| too_thick(name(side)));
        vanished.map_or(Ok(mitred), Err)
    }

    /// Its one open run.
    pub fn open_run(&self) -> Result<Vec<Side>> {
        self.profile().try_for_each(|element| check_size(&element.curve).map_err(|fault| fault.at(&element.name)))?;
        match &self.runs()[..] {
            [] => Err(Error::new("the sketch has no curves").remedy("Draw the rib's line in it.")),
            [run] if is_closed(run) => Err(Error::new("its curves close").remedy("Open them, or extrude them.")),
            [run] => Ok(run.clone()),
            _ => Err(Error::new("its curves are in several pieces").remedy("Join them, or give each rib a sketch.")),
        }
    }

    /// The part of a circle, which must hold the open run, to the left of it or the right. The run goes straight on.
    pub fn beside_run(&self, run: &[Side], is_right: bool, centre: Point2, radius: f64) -> DerivedRegions {
        let mut outline = if is_right { backwards(run) } else { run.to_vec() };
        let onward = |side: &Side, which: usize| {
            let (start, way) = (side.end(which), side.heading(which) * if which == 0 { -1.0 } else { 1.0 });
            let (along, apart) = ((centre - start).dot(&way), (centre - start).perp(&way));
            let end = start + way * (along + (radius * radius - apart * apart).sqrt());
            Side { element: side.element, curve: Curve::Line { start, end }, reversed: which == 0 }
        };
        let [lead, tail] = [onward(&outline[0], 0), onward(&outline[outline.len() - 1], 1)];
        let rim = Curve::Arc { centre, start: tail.end(1), end: lead.end(0) };
        match outline[0].curve.is_line() {
            true => outline[0].move_end(0, lead.end(0)),
            false => outline.insert(0, lead),
        }
        match outline.last_mut().filter(|last| last.curve.is_line()) {
            Some(last) => last.move_end(1, tail.end(1)),
            None => outline.push(tail),
        }
        outline.push(Side { element: self.elements.len(), curve: rim, reversed: false });
        let names = self.elements.iter().map(|element| element.name.clone()).chain(["Rim".into()]).collect();
        DerivedRegions { regions: vec![Region { outline, holes: Vec::new() }], names }
    }
}

/// `which` is 0 for where the side begins, and 1 for where it ends.
impl Side {
    fn share(&self, which: usize) -> usize {
        if self.reversed { 1 - which } else { which }
    }

    fn end(&self, which: usize) -> Point2 {
        self.curve.ends().map_or_else(|| self.curve.at(0.0), |ends| ends[self.share(which)])
    }

    fn move_end(&mut self, which: usize, to: Point2) {
        let own = self.share(which);
        self.curve.ends_mut().into_iter().for_each(|ends| *ends[own] = to);
    }

    fn heading(&self, which: usize) -> Vector2 {
        self.curve.tangent(self.share(which) as f64) * if self.reversed { -1.0 } else { 1.0 }
    }

    /// None where the curve bends tighter than that. Beside a free curve runs a spline through many points.
    fn beside(&self, left: f64) -> Option<Self> {
        let left = if self.reversed { -left } else { left };
        if !self.curve.is_free_form() {
            return Some(Self { curve: beside(&self.curve, left)?, ..self.clone() });
        }
        let (steps, closed) = (self.curve.polyline().len() - 1, self.curve.ends().is_none());
        let shares = Vec::from_iter((0..=steps).map(|step| step as f64 / steps as f64));
        let mut points =
            Vec::from_iter(shares.iter().map(|t| self.curve.at(*t) + left_of(self.curve.tangent(*t)) * left));
        let goes_on = |(pair, t): (&[Point2], &f64)| (pair[1] - pair[0]).dot(&self.curve.tangent(*t)) > 0.0;
        let is_unfolded = points.windows(2).zip(&shares).all(goes_on);
        points.truncate(steps + usize::from(!closed));
        is_unfolded.then(|| Self { curve: Curve::Spline { points, closed }, ..self.clone() })
    }
}

fn is_closed(run: &[Side]) -> bool {
    (run[0].end(0) - run[run.len() - 1].end(1)).norm() < SAME_POINT
}

fn backwards(run: &[Side]) -> Vec<Side> {
    run.iter().rev().map(|side| Side { reversed: !side.reversed, ..side.clone() }).collect()
}

fn too_thick(place: &str) -> Error {
    Error::new(format!("the wall runs into itself at {place}"))
        .remedy("Make it thinner, or ease the bends of its curves.")
}
