//! A blend's cross-section: the area between it and the corner that it replaces. The edge is at the origin.

use crate::geometry::{Curve, Point2, SAME_POINT, Vector2};
use crate::history::{Blend, BlendKind, Legs};
use crate::sketch::{Region, Side};
use nalgebra::Matrix2;
use std::f64::consts::PI;

/// The `element` of the side that is the blend itself.
pub(super) const BLEND_SIDE: usize = 0;
const NEWTON_STEPS: usize = 30;
/// Millimetres. Well under the kernel's own tolerance, so that it takes the blend to touch its supports.
const CONVERGED: f64 = 1e-10;

/// A face as the section cuts it: a line or a circle through the origin.
#[derive(Clone, Copy)]
pub(super) struct Support {
    pub normal: Vector2,
    /// From the edge into the face.
    pub away: Vector2,
    /// Positive where it bulges.
    pub curvature: f64,
}

pub(super) struct Section {
    /// Where the blend meets each support.
    pub contacts: [Point2; 2],
    /// A fillet's.
    centre: Option<Point2>,
    supports: [Support; 2],
}

impl Support {
    /// A point's height over it, and its normal under that point.
    fn height_of(&self, point: Point2) -> (f64, Vector2) {
        if self.curvature == 0.0 {
            return (point.coords.dot(&self.normal), self.normal);
        }
        let scaled = point.coords * self.curvature + self.normal;
        ((scaled.norm() - 1.0) / self.curvature, scaled.normalize())
    }

    fn foot_of(&self, point: Point2) -> Point2 {
        let (height, normal) = self.height_of(point);
        point - normal * height
    }

    /// Its point at that distance from the edge, in a straight line.
    fn at_chord(&self, length: f64) -> Point2 {
        let sine = length * self.curvature / 2.0;
        Point2::from((self.away * (1.0 - sine * sine).sqrt() - self.normal * sine) * length)
    }
}

impl Section {
    /// A chamfer's first leg lies on the first support. None where the blend cannot reach both.
    pub fn of(blend: &Blend, supports: [Support; 2], is_convex: bool) -> Option<Self> {
        let size = blend.size.number;
        let centre = match blend.kind {
            BlendKind::Fillet => {
                let height = if is_convex { -size } else { size };
                Some(ball_centre(Point2::origin(), height, |point| supports.map(|it| it.height_of(point)))?)
            }
            BlendKind::Chamfer => None,
        };
        let second = match &blend.legs {
            Legs::Equal => size,
            Legs::Unequal(second) => second.number,
            Legs::Angled(angle) => {
                let (slope, corner) = (angle.number.to_radians(), supports[0].away.angle(&supports[1].away));
                let is_triangle = slope + corner < PI && supports.iter().all(|it| it.curvature == 0.0);
                is_triangle.then(|| size * slope.sin() / (slope + corner).sin())?
            }
        };
        let contact = |side: usize| match centre {
            Some(centre) => supports[side].foot_of(centre),
            None => supports[side].at_chord([size, second][side]),
        };
        let contacts = [contact(0), contact(1)];
        let is_ahead = |side: usize| contacts[side].coords.dot(&supports[side].away) > SAME_POINT;
        (is_ahead(0) && is_ahead(1)).then_some(Self { contacts, centre, supports })
    }

    /// The same fillet where one support ends too soon, at `brink`. The ball rolls on that edge and the other support.
    pub fn rolling_on(&self, side: usize, brink: Point2) -> Option<Self> {
        let (free, other) = (self.centre?, self.supports[1 - side]);
        let height = other.height_of(free).0;
        let over_brink =
            |point: Point2| ((point - brink).norm().copysign(height), (point - brink).normalize() * height.signum());
        let centre = ball_centre(free, height, |point| [over_brink(point), other.height_of(point)])?;
        let mut contacts = [other.foot_of(centre); 2];
        contacts[side] = brink;
        (contacts[1 - side].coords.dot(&other.away) > SAME_POINT).then_some(Self {
            contacts,
            centre: Some(centre),
            ..*self
        })
    }

    /// How far it reaches from the edge.
    pub fn width(&self) -> f64 {
        self.contacts[0].coords.norm().max(self.contacts[1].coords.norm())
    }

    /// Which contact lies beyond the axis of an arc of that radius, as it does where a blend is wider than a
    /// rounded corner that it runs along.
    pub fn beyond_axis(&self, radius: Option<f64>) -> Option<usize> {
        (0..2).find(|side| radius.is_some_and(|radius| self.contacts[*side].x < -radius - SAME_POINT))
    }

    /// Its outline, cut off at that axis.
    pub fn region(&self, radius: Option<f64>) -> Option<Region> {
        let (mut on_supports, mut on_blend) = (self.contacts, self.contacts);
        if let Some((side, radius)) = self.beyond_axis(radius).zip(radius) {
            let (contact, other) = (self.contacts[side], self.contacts[1 - side]);
            if self.supports[side].curvature != 0.0 || other.x < SAME_POINT - radius {
                return None;
            }
            on_supports[side] = contact * (-radius / contact.x);
            on_blend[side] = match self.centre {
                Some(centre) => {
                    let rise = ((contact - centre).norm_squared() - (centre.x + radius).powi(2)).sqrt();
                    Point2::new(-radius, centre.y + rise.copysign(contact.y - centre.y))
                }
                None => contact.lerp(&other, (-radius - contact.x) / (other.x - contact.x)),
            };
        }
        let along = |side: usize| {
            let support = self.supports[side];
            (support.curvature != 0.0).then(|| support.foot_of(on_supports[side] / 2.0))
        };
        let crown = self.centre.map(|centre| {
            centre + (on_blend[0].lerp(&on_blend[1], 0.5) - centre).normalize() * (on_blend[0] - centre).norm()
        });
        let [a, b] = if self.contacts[0].coords.perp(&self.contacts[1].coords) > 0.0 { [0, 1] } else { [1, 0] };
        let stretches = [
            (on_blend[a], crown, on_blend[b]),
            (on_blend[b], None, on_supports[b]),
            (on_supports[b], along(b), Point2::origin()),
            (Point2::origin(), along(a), on_supports[a]),
            (on_supports[a], None, on_blend[a]),
        ];
        let side = |(element, (start, middle, end)): (usize, (Point2, Option<Point2>, Point2))| {
            let curve = middle.map_or(Some(Curve::Line { start, end }), |it| Curve::arc_through(start, it, end))?;
            Some(Side { element, reversed: curve.ends()?[0] != start, curve })
        };
        let stretches = stretches.into_iter().enumerate().filter(|(_, (start, _, end))| start != end);
        Some(Region { outline: stretches.map(side).collect::<Option<_>>()?, holes: Vec::new() })
    }
}

/// The point at `height` over two things, by Newton's method. `over` gives what [`Support::height_of`] does for each.
fn ball_centre(mut centre: Point2, height: f64, over: impl Fn(Point2) -> [(f64, Vector2); 2]) -> Option<Point2> {
    for _ in 0..NEWTON_STEPS {
        let [(first, its_normal), (second, other_normal)] = over(centre);
        let miss = Vector2::new(height - first, height - second);
        if miss.norm() < CONVERGED {
            return Some(centre);
        }
        centre += Matrix2::from_rows(&[its_normal.transpose(), other_normal.transpose()]).try_inverse()? * miss;
    }
    None
}
