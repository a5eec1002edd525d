//! A sketch's geometry as our curves.

use super::document::real;
use crate::geometry::{Curve, Point2, SAME_POINT, Vector2, left_of, unit_at};
use crate::support::error::{Error, Result, excerpt};
use crate::support::xml::Element;
use nalgebra::Vector3;
use std::f64::consts::{PI, TAU};

/// OpenCASCADE's own limit.
const MAX_DEGREE: usize = 25;
const MAX_POLES: usize = 2_000;

/// One entry of a sketch's geometry.
#[derive(Clone, Default)]
pub struct Figure {
    /// In order, each starting where the last one ended. A point has none.
    pub curves: Vec<Curve>,
    /// Where a point is, or the centre of a conic.
    pub point: Option<Point2>,
    pub is_construction: bool,
}

impl Figure {
    pub fn read(geometry: &Element) -> Result<Self> {
        let is_shape = |it: &&Element| !it.is("Construction") && !it.is("GeoExtensions");
        let Some(shape) = geometry.children.iter().find(is_shape) else {
            return Err(geometry.blame(Error::new("a curve has no shape")));
        };
        let flags = extension(geometry, "geometryModeFlags").is_some_and(|it| it.chars().rev().nth(1) == Some('1'));
        let is_construction = flags || geometry.child("Construction").and_then(|it| it.attribute("value")) == Some("1");
        let point = ["", "Center"].into_iter().find_map(|stem| point(shape, stem).ok());
        let mut curves = curves_of(shape)?;
        curves.retain(|curve| curve.length() >= SAME_POINT);
        Ok(Self { curves, point, is_construction })
    }

    pub fn ends(&self) -> Option<[Point2; 2]> {
        Some([self.curves.first()?.ends()?[0], self.curves.last()?.ends()?[1]])
    }
}

/// An attribute of any of a geometry's extensions.
pub fn extension<'a>(geometry: &'a Element, attribute: &str) -> Option<&'a str> {
    geometry.child("GeoExtensions")?.children.iter().find_map(|it| it.attribute(attribute))
}

fn point(shape: &Element, stem: &str) -> Result<Point2> {
    Ok(Point2::new(real(shape, &format!("{stem}X"))?, real(shape, &format!("{stem}Y"))?))
}

fn curves_of(shape: &Element) -> Result<Vec<Curve>> {
    let size = |name| real(shape, name);
    Ok(match shape.name.as_str() {
        "GeomPoint" => Vec::new(),
        "LineSegment" => vec![Curve::Line { start: point(shape, "Start")?, end: point(shape, "End")? }],
        "Circle" => vec![Curve::Circle { centre: point(shape, "Center")?, radius: size("Radius")? }],
        "Ellipse" => {
            let Axes { centre, u, .. } = Axes::of(shape)?;
            vec![Curve::Ellipse { centre, major: u * size("MajorRadius")?, minor: size("MinorRadius")? }]
        }
        "ArcOfCircle" => {
            let (axes, radius) = (Axes::of(shape)?, size("Radius")?);
            let [start, end] = axes.range(shape)?.map(|angle| axes.place(unit_at(angle) * radius));
            vec![Curve::Arc { centre: axes.centre, start, end }]
        }
        "ArcOfEllipse" => {
            let (a, b) = (size("MajorRadius")?, size("MinorRadius")?);
            conics(shape, f64::cos, |t| Vector2::new(a * t.cos(), b * t.sin()))?
        }
        "ArcOfHyperbola" => {
            let (a, b) = (size("MajorRadius")?, size("MinorRadius")?);
            conics(shape, f64::cosh, |t| Vector2::new(a * t.cosh(), b * t.sinh()))?
        }
        "ArcOfParabola" => {
            let focal = size("Focal")?;
            conics(shape, |_| 1.0, |t| Vector2::new(t * t / (4.0 * focal), t))?
        }
        "BSplineCurve" => BSpline::of(shape)?.curves(),
        other => return Err(shape.blame(Error::new(format!("Inkform has no curve like a {}", excerpt(other))))),
    })
}

/// A conic's own axes. Those of one whose normal points away are left-handed.
struct Axes {
    centre: Point2,
    u: Vector2,
    v: Vector2,
}

impl Axes {
    fn of(shape: &Element) -> Result<Self> {
        let along = unit_at(real(shape, "AngleXU").unwrap_or(0.0));
        let hand = real(shape, "NormalZ").unwrap_or(1.0).signum();
        let [u, v] = [along, left_of(along)].map(|it| Vector2::new(it.x * hand, it.y));
        Ok(Self { centre: point(shape, "Center")?, u, v })
    }

    fn place(&self, local: Vector2) -> Point2 {
        self.centre + self.u * local.x + self.v * local.y
    }

    /// The parameters of an arc's ends, counter-clockwise on the sketch, which is how constraints cite them.
    fn range(&self, shape: &Element) -> Result<[f64; 2]> {
        let (first, last) = (real(shape, "StartAngle")?, real(shape, "EndAngle")?);
        let last = if last < first { last + TAU } else { last };
        Ok(if self.u.perp(&self.v) > 0.0 { [first, last] } else { [last, first] })
    }
}

/// Exact pieces of an arc. `weight` is that of a piece with the given half range.
fn conics(shape: &Element, weight: fn(f64) -> f64, local: impl Fn(f64) -> Vector2) -> Result<Vec<Curve>> {
    let axes = Axes::of(shape)?;
    let [first, last] = axes.range(shape)?;
    let count =
        if shape.is("ArcOfEllipse") { ((last - first).abs() / (0.75 * PI)).ceil().clamp(1.0, 3.0) } else { 1.0 };
    let step = (last - first) / count;
    let piece = |index: u8| {
        let [start, shoulder, end] =
            [0.0, 0.5, 1.0].map(|it| axes.place(local(first + step * (f64::from(index) + it))));
        let weight = weight(step / 2.0);
        Curve::Conic { start, apex: shoulder + (shoulder - start.lerp(&end, 0.5)) / weight, end, weight }
    };
    Ok((0..count as u8).map(piece).collect())
}

struct BSpline {
    degree: usize,
    /// Homogeneous. A periodic curve's first ones come again at the end.
    poles: Vec<Vector3<f64>>,
    /// Each as often as its multiplicity says.
    knots: Vec<f64>,
    is_periodic: bool,
}

impl BSpline {
    fn of(shape: &Element) -> Result<Self> {
        let (degree, is_periodic) = (real(shape, "Degree")? as usize, shape.attribute("IsPeriodic") == Some("1"));
        let pole = |it: &Element| Ok(point(it, "")?.coords.push(1.0) * real(it, "Weight")?);
        let mut poles = shape.all("Pole").map(pole).collect::<Result<Vec<_>>>()?;
        let mut knots = Vec::new();
        for knot in shape.all("Knot") {
            knots.extend(vec![real(knot, "Value")?; (real(knot, "Mult")? as usize).min(MAX_DEGREE + 1)]);
        }
        let count = poles.len();
        let is_sound = (1..=MAX_DEGREE).contains(&degree) && (2..=MAX_POLES).contains(&count) && knots.len() > count;
        if is_sound && is_periodic {
            let (period, once) = (knots[knots.len() - 1] - knots[0], knots.clone());
            let lead = (degree + 1).saturating_sub(knots.len() - count);
            let at = |place: usize| once[place % count] + period * (place / count) as f64;
            knots = (0..count + 2 * degree + 1).map(|place| at(place + count * lead - lead)).collect();
            poles = (0..count + degree).map(|place| poles[place % count]).collect();
        }
        let fits = knots.len() == poles.len() + degree + 1 && knots.is_sorted() && poles.iter().all(|it| it.z > 0.0);
        match is_sound && fits && poles.len() > degree {
            true => Ok(Self { degree, poles, knots, is_periodic }),
            false => Err(shape.blame(Error::new("a B-spline's poles and knots do not fit together"))),
        }
    }

    /// By de Boor's algorithm, at a share of the span that starts at a knot.
    fn at(&self, span: usize, share: f64) -> Point2 {
        let (degree, knots) = (self.degree, &self.knots);
        let t = knots[span] + (knots[span + 1] - knots[span]) * share;
        let mut points = self.poles[span - degree..=span].to_vec();
        for level in 1..=degree {
            for place in (level..=degree).rev() {
                let (low, high) = (knots[span - degree + place], knots[span + 1 + place - level]);
                points[place] = points[place - 1].lerp(&points[place], (t - low) / (high - low));
            }
        }
        (points[degree].xy() / points[degree].z).into()
    }

    /// A spline through many points of each stretch between its corners.
    fn curves(&self) -> Vec<Curve> {
        let spans = Vec::from_iter((self.degree..self.poles.len()).filter(|it| self.knots[*it] < self.knots[it + 1]));
        let stretches = Vec::from_iter(spans.chunk_by(|span, next| next - span < self.degree));
        let closed = self.is_periodic && stretches.len() == 1;
        let curve = |spans: &[usize]| {
            let (count, last) = (spans.len(), spans.len() - 1);
            if self.degree == 1 {
                return Curve::Line { start: self.at(spans[0], 0.0), end: self.at(spans[0], 1.0) };
            }
            let steps = (24 / count).clamp(6, 16) * count;
            let mut places = Vec::from_iter((0..steps + usize::from(!closed)).map(|it| it as f64));
            if !closed {
                // Our splines have no curvature at their ends, so points crowd there.
                places.extend([0.1, 0.4].into_iter().flat_map(|near| [near, steps as f64 - near]));
                places.sort_by(f64::total_cmp);
            }
            let at = |place: f64| {
                let along = place * count as f64 / steps as f64;
                let index = (along as usize).min(last);
                self.at(spans[index], along - index as f64)
            };
            let mut points = Vec::from_iter(places.into_iter().map(at));
            points.dedup_by(|a, b| (*a - *b).norm() < SAME_POINT);
            Curve::Spline { points, closed }
        };
        stretches.into_iter().map(curve).collect()
    }
}
