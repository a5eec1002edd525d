//! Points that stand alone, as those of holes do.
//!
//! A point is the centre of a construction circle that is too small to see. So every constraint, file and target that
//! knows circles knows points too.

use super::{Constraint, Element, Role, Sketch};
use crate::geometry::{Curve, Point2, SAME_POINT};

const RADIUS: f64 = 0.01;

impl Element {
    /// Its place, if it is a point.
    pub fn point(&self) -> Option<Point2> {
        match (&self.curve, self.role) {
            (&Curve::Circle { centre, radius }, Role::Construction) if (radius - RADIUS).abs() < SAME_POINT => {
                Some(centre)
            }
            _ => None,
        }
    }

    /// What its name starts with.
    pub(super) fn noun(&self) -> &'static str {
        if self.point().is_some() { "Point" } else { self.curve.noun() }
    }
}

impl Sketch {
    pub fn has_points(&self) -> bool {
        self.elements.iter().any(|element| element.point().is_some())
    }

    pub fn add_point(&mut self, centre: Point2) -> String {
        self.add(Curve::Circle { centre, radius: RADIUS }, Role::Construction)
    }

    /// Puts a point in the place of a circle. It keeps the constraints on the circle's centre.
    pub fn shrink_to_point(&mut self, circle: &str) {
        let Some(centre) = self.element(circle).and_then(|element| element.curve.centre()) else { return };
        let point = self.add_point(centre);
        let on_centre =
            self.constraints.iter_mut().filter(|it| !matches!(it, Constraint::Equal(..) | Constraint::Tangent(..)));
        on_centre
            .flat_map(Constraint::elements_mut)
            .filter(|name| *name == circle)
            .for_each(|name| name.clone_from(&point));
        self.remove(circle);
    }
}
