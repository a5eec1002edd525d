//! SVG's path data, and its basic shapes, as curves in millimetres.

use super::cubic;
use super::numbers::{Numbers, Transform, mapped};
use crate::geometry::{Curve, MAX_LENGTH, Point2, Vector2, heading, left_of, unit_at};
use crate::recover::drawing::sheet::fit::elliptic;
use crate::sketch::MAX_CURVES;
use crate::support::error::{Error, Result};
use std::f64::consts::TAU;

/// Draws in an element's own coordinates.
pub struct Pen {
    transform: Transform,
    /// A filled shape is closed whether or not its path says so.
    is_filled: bool,
    first: Point2,
    here: Point2,
    pub curves: Vec<Curve>,
    pub cubics: usize,
}

impl Pen {
    pub fn new(transform: Transform, is_filled: bool) -> Self {
        Self { transform, is_filled, first: Point2::origin(), here: Point2::origin(), curves: Vec::new(), cubics: 0 }
    }

    pub fn path(&mut self, data: &str) -> Result<()> {
        let (mut rest, mut command) = (Numbers(data), None);
        // The last control point, with the kind of curve that may go on smoothly from it.
        let mut control: Option<(char, Point2)> = None;
        while let Some(next) = rest.peek() {
            let unknown = rest.expected("a path command");
            let letter = if next.is_ascii_alphabetic() && rest.take(next) { Some(next) } else { command };
            let Some(letter) = letter else { return Err(unknown) };
            let (here, earlier) = (self.here, control.take());
            let base = if letter.is_ascii_lowercase() { here } else { Point2::origin() };
            let mirrored = |kind| earlier.filter(|it| it.0 == kind).map_or(here, |(_, point)| here + (here - point));
            match letter.to_ascii_uppercase() {
                'M' => self.move_to(base + rest.pair()?)?,
                'Z' => self.line_to(self.first)?,
                'L' => self.line_to(base + rest.pair()?)?,
                'H' => self.line_to(Point2::new(base.x + rest.number()?, here.y))?,
                'V' => self.line_to(Point2::new(here.x, base.y + rest.number()?))?,
                kind @ ('C' | 'S') => {
                    let first = if kind == 'C' { base + rest.pair()? } else { mirrored('C') };
                    let second = base + rest.pair()?;
                    self.cubic_to(first, second, base + rest.pair()?)?;
                    control = Some(('C', second));
                }
                kind @ ('Q' | 'T') => {
                    let apex = if kind == 'Q' { base + rest.pair()? } else { mirrored('Q') };
                    self.quadratic_to(apex, base + rest.pair()?)?;
                    control = Some(('Q', apex));
                }
                'A' => {
                    let (radii, tilt, flags) = (rest.pair()?, rest.number()?, [rest.flag()?, rest.flag()?]);
                    self.arc_to(radii.abs(), tilt, flags, base + rest.pair()?)?;
                }
                _ => return Err(unknown),
            }
            command = match letter {
                'M' => Some('L'),
                'm' => Some('l'),
                'Z' | 'z' => None,
                other => Some(other),
            };
        }
        self.lift()
    }

    pub fn polyline(&mut self, points: &str, is_closed: bool) -> Result<()> {
        let mut rest = Numbers(points);
        if rest.peek().is_some() {
            self.move_to(rest.pair()?.into())?;
        }
        while rest.peek().is_some() {
            self.line_to(rest.pair()?.into())?;
        }
        if is_closed { self.line_to(self.first) } else { self.lift() }
    }

    pub fn line(&mut self, start: Point2, end: Point2) -> Result<()> {
        self.move_to(start)?;
        self.line_to(end)
    }

    pub fn rectangle(&mut self, low: Point2, size: Vector2, radii: Vector2) -> Result<()> {
        let radii = if radii.min() > 0.0 { radii.inf(&(size / 2.0)) } else { Vector2::zeros() };
        let (across, down) = (Vector2::x() * radii.x, Vector2::y() * radii.y);
        let corners = [
            (low + Vector2::x() * size.x, -across, down),
            (low + size, -down, -across),
            (low + Vector2::y() * size.y, across, -down),
            (low, down, across),
        ];
        self.move_to(low + across)?;
        corners.into_iter().try_for_each(|(corner, before, after)| {
            self.line_to(corner + before)?;
            self.arc_to(radii, 0.0, [false, true], corner + after)
        })
    }

    pub fn ellipse(&mut self, centre: Point2, radii: Vector2) -> Result<()> {
        self.elliptic(centre, [Vector2::x() * radii.x, Vector2::y() * radii.y], 0.0, TAU)
    }

    fn lift(&mut self) -> Result<()> {
        if self.is_filled { self.line_to(self.first) } else { Ok(()) }
    }

    fn move_to(&mut self, point: Point2) -> Result<()> {
        self.lift()?;
        (self.first, self.here) = (point, point);
        Ok(())
    }

    fn line_to(&mut self, point: Point2) -> Result<()> {
        let [start, end] = self.placed([self.here, point])?;
        self.draw((start != end).then_some(Curve::Line { start, end }), point)
    }

    fn quadratic_to(&mut self, apex: Point2, point: Point2) -> Result<()> {
        let [start, apex, end] = self.placed([self.here, apex, point])?;
        match (apex - start).perp(&(end - start)).abs() > 1e-4 * (end - start).norm_squared() {
            true => self.draw([Curve::Conic { start, apex, end, weight: 1.0 }], point),
            false => self.line_to(point),
        }
    }

    fn cubic_to(&mut self, first: Point2, second: Point2, point: Point2) -> Result<()> {
        self.cubics += 1;
        self.draw(cubic::pieces(self.placed([self.here, first, second, point])?), point)
    }

    /// Worked out where the ellipse is a unit circle. Radii that are too small to reach are scaled up.
    fn arc_to(&mut self, radii: Vector2, tilt: f64, [is_large, is_forward]: [bool; 2], point: Point2) -> Result<()> {
        if radii.min() == 0.0 || point == self.here {
            return self.line_to(point);
        }
        let (along, half) = (unit_at(tilt.to_radians()), (point - self.here) / 2.0);
        let half = Vector2::new(half.dot(&along), half.dot(&left_of(along))).component_div(&radii);
        let (radii, half) = (radii * half.norm().max(1.0), half / half.norm().max(1.0));
        // Rounded numbers leave the centre of a half circle far less sure than its ends.
        let height = Some(1.0 - half.norm_squared()).filter(|square| *square > 1e-9).unwrap_or(0.0).sqrt();
        let centre = left_of(half.normalize()) * if is_large == is_forward { -height } else { height };
        let [from, to] = [-half, half].map(|end| heading(end - centre));
        let [from, to] = if is_forward { [from, to] } else { [to, from] };
        let axes = [along * radii.x, left_of(along) * radii.y];
        let centre = self.here.lerp(&point, 0.5) + axes[0] * centre.x + axes[1] * centre.y;
        self.elliptic(centre, axes, from, (to - from).rem_euclid(TAU))?;
        self.here = point;
        Ok(())
    }

    fn elliptic(&mut self, centre: Point2, [a, b]: [Vector2; 2], from: f64, sweep: f64) -> Result<()> {
        let [centre, a, b] = self.placed([centre, centre + a, centre + b])?;
        self.draw(elliptic(centre, [a - centre, b - centre], from, sweep), self.here)
    }

    fn placed<const N: usize>(&self, points: [Point2; N]) -> Result<[Point2; N]> {
        let points = points.map(|point| mapped(&self.transform, point));
        match points.iter().flat_map(|point| point.iter()).all(|part| part.abs() <= MAX_LENGTH) {
            true => Ok(points),
            false => Err(Error::new("it reaches over a kilometre from the page's corner")
                .remedy("Check its numbers and its transforms.")),
        }
    }

    fn draw(&mut self, curves: impl IntoIterator<Item = Curve>, to: Point2) -> Result<()> {
        self.curves.extend(curves);
        self.here = to;
        check_count(self.curves.len())
    }
}

pub fn check_count(curves: usize) -> Result<()> {
    match curves > MAX_CURVES {
        true => Err(Error::new(format!("the outline goes past a sketch's limit of {MAX_CURVES} curves"))
            .remedy("Simplify its paths, or split the file.")),
        false => Ok(()),
    }
}
