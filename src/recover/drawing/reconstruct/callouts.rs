//! Holes that a note describes, and that no view need show from the side.

use super::axial_view::{AxialView, axes_across, flattened};
use super::material::Material;
use crate::geometry::{Curve, Point2, Point3, Vector2, Vector3, range};
use crate::recover::drawing::{Callout, Drawing, Line, Style};

/// A callout, placed on the face where its hole begins.
pub struct NotedHole {
    mouth: Point3,
    inwards: Vector3,
    /// Radius and depth, from the rim to the bottom of the wall.
    profile: Vec<Point2>,
    is_blind: bool,
}

/// `material` need be right only round the holes.
pub fn noted_holes(drawing: &Drawing, material: &Material) -> Vec<NotedHole> {
    let mut holes = Vec::new();
    for view in &drawing.views {
        let frame = view.side.frame();
        let (axis, inwards) = (frame.normal().iamax(), -frame.normal());
        for callout in &view.callouts {
            let rim = callout.counterbore.or(callout.countersink).map_or(callout.diameter, |[diameter, _]| diameter);
            let beside = frame.to_model(callout.centre + Vector2::new(0.8, 0.6) * 0.52 * rim);
            let faces = material.faces_along(axis, flattened(beside, axis));
            let [near, far] = range(faces.iter().map(|height| height * inwards[axis]));
            if near < far {
                let mouth = frame.to_model(callout.centre) + inwards * near;
                let is_blind = callout.depth.is_some_and(|depth| depth < far - near);
                holes.push(NotedHole { mouth, inwards, profile: profile_of(callout, far - near), is_blind });
            }
        }
    }
    holes
}

fn profile_of(callout: &Callout, thickness: f64) -> Vec<Point2> {
    let radius = callout.diameter / 2.0;
    let head = match (callout.counterbore, callout.countersink) {
        (Some([wide, deep]), _) => vec![[wide / 2.0, 0.0], [wide / 2.0, deep], [radius, deep]],
        (_, Some([wide, angle])) => {
            vec![[wide / 2.0, 0.0], [radius, (wide / 2.0 - radius) / (angle.to_radians() / 2.0).tan()]]
        }
        _ => vec![[radius, 0.0]],
    };
    head.into_iter().chain([[radius, callout.depth.unwrap_or(thickness).min(thickness)]]).map(Point2::from).collect()
}

impl NotedHole {
    fn axis(&self) -> usize {
        self.inwards.iamax()
    }

    fn placed(&self, point: Point2, out: Vector3) -> Point3 {
        self.mouth + out * point.x + self.inwards * point.y
    }

    /// Points just within and just behind its walls and its floor, and whether each is material.
    pub fn facts(&self) -> Vec<(Point3, bool)> {
        let [x, y] = axes_across(self.axis());
        let out = Vector3::ith(x, 0.8) + Vector3::ith(y, 0.6);
        let end = self.profile[self.profile.len() - 1];
        let mut facts = Vec::new();
        for wall in self.profile.windows(2).filter(|wall| wall[1].y > wall[0].y) {
            for point in [0.05, 0.5, 0.95].map(|share| wall[0].lerp(&wall[1], share)) {
                facts.extend([0.97, 1.03].map(|share| (Point2::new(point.x * share, point.y), share > 1.0)));
                facts.push((Point2::new(end.x / 2.0, point.y), false));
            }
        }
        facts.extend(self.is_blind.then_some((Point2::new(0.97 * end.x, end.y + 0.1 * end.x), true)));
        facts.into_iter().map(|(point, is_solid)| (self.placed(point, out), is_solid)).collect()
    }

    /// The lines that it would have in a view from the side.
    pub fn lines_in(&self, sight: &AxialView) -> Vec<Line> {
        if sight.axis == self.axis() {
            return Vec::new();
        }
        let across = Vector3::ith(3 - sight.axis - self.axis(), 1.0);
        let seen = |point: Point2, side: f64| flattened(self.placed(point, across * side), sight.axis);
        let rims = self.profile.iter().map(|point| [seen(*point, -1.0), seen(*point, 1.0)]);
        let walls = self.profile.windows(2).filter(|wall| wall[1].y > wall[0].y);
        let walls = walls.flat_map(|wall| [-1.0, 1.0].map(|side| [seen(wall[0], side), seen(wall[1], side)]));
        rims.chain(walls).map(|[start, end]| Line { curve: Curve::Line { start, end }, style: Style::Faint }).collect()
    }
}
