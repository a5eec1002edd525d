//! Revolves and revolved cuts.

use crate::geometry::{Curve, Frame, Point2, SAME_POINT, Vector2, left_of, spelled};
use crate::history::{Motion, Revolve};
use crate::kernel::{self, Source, Turn};
use crate::rebuild::stage::Stage;
use crate::rebuild::tool::{Profile, Tool};
use crate::sketch::{Region, Sketch};
use crate::support::error::{Error, Result};
use nalgebra::{Rotation3, Unit};

pub(super) const WHOLE_TURN: f64 = 360.0;
/// Degrees. A thinner wedge, or a thinner gap in a whole turn, is under the kernel's tolerance.
const SAME_ANGLE: f64 = 1e-4;

struct Axis {
    through: Point2,
    along: Vector2,
}

pub(super) fn tool(name: &str, revolve: &Revolve, stage: &Stage) -> Result<Tool> {
    let mut profile = Profile::walled(&revolve.sketch, &revolve.regions, &revolve.wall, true, stage)?;
    let placed = |fault: Error| fault.at(&revolve.sketch);
    let axis = Axis::of(stage.sketch(&revolve.sketch)?.0).map_err(placed)?;
    let on_left = axis.has_on_left(&profile.regions).map_err(placed)?;
    axis.attract(&mut profile.regions);

    let [ahead, behind] = revolve.angles().map(|angle| angle.max(0.0));
    let degrees = match ahead + behind {
        total if total < SAME_ANGLE => {
            return Err(
                Error::new(format!("its angle is {}", revolve.first.number)).remedy("Make it greater than zero.")
            );
        }
        total if total > WHOLE_TURN + SAME_ANGLE => {
            return Err(Error::new(format!("it turns by {total}° in all")).remedy("Keep it within 360°."));
        }
        total if total > WHOLE_TURN - SAME_ANGLE => WHOLE_TURN,
        total => total,
    };
    let frame = profile.frame;
    let direction = frame.direction(axis.along) * if revolve.reversed { -1.0 } else { 1.0 };
    let turn = Turn { origin: frame.to_model(axis.through), axis: direction, degrees };
    let back = Rotation3::from_axis_angle(&Unit::new_normalize(direction), -behind.to_radians());
    let start =
        Frame { origin: turn.origin + back * (frame.origin - turn.origin), u: back * frame.u, v: back * frame.v };
    let turned = |regions: &[Region]| {
        let mut made = kernel::revolve(regions, &start, turn)?;
        // TransCAD calls a cap -1 by the way that it faces, which for a profile left of its axis is the far one.
        for descent in made.descents.iter_mut().filter(|_| on_left) {
            descent.source = match descent.source {
                Source::StartCap => Source::EndCap,
                Source::EndCap => Source::StartCap,
                other => other,
            };
        }
        Ok(made)
    };
    Ok(Tool::new(revolve.effect, profile.swept(name, Motion::Revolve, turned)?))
}

impl Axis {
    fn of(sketch: &Sketch) -> Result<Self> {
        match sketch.axis() {
            None => Ok(Self { through: Point2::origin(), along: Vector2::y() }),
            Some(element) => match element.curve {
                Curve::Line { start, end } if (end - start).norm() > SAME_POINT => {
                    Ok(Self { through: start, along: (end - start).normalize() })
                }
                _ => Err(Error::new(format!("the axis {} is not a line of any length", element.name))
                    .remedy("Draw it again.")),
            },
        }
    }

    fn offset_of(&self, point: Point2) -> f64 {
        self.along.perp(&(point - self.through))
    }

    /// Which side the profile is on. It may touch the axis but not cross it.
    fn has_on_left(&self, regions: &[Region]) -> Result<bool> {
        let extremes = |curve: &Curve| {
            let across = left_of(self.along);
            let bulges = curve.centre().into_iter().flat_map(|centre| [centre + across, centre - across]);
            let bulges = bulges.filter(|_| curve.radius().is_some()).map(|toward| curve.at(curve.nearest(toward)));
            curve.polyline().into_iter().chain(bulges).collect::<Vec<_>>()
        };
        let mut points: Vec<Point2> =
            regions.iter().flat_map(|region| &region.outline).flat_map(|side| extremes(&side.curve)).collect();
        points.sort_by(|a, b| self.offset_of(*a).total_cmp(&self.offset_of(*b)));
        let ends = [points[0], points[points.len() - 1]];
        let [right, left] = ends.map(|point| self.offset_of(point));
        if right < -SAME_POINT && left > SAME_POINT {
            let stray = ends[usize::from(left < -right)];
            return Err(Error::new(format!("the profile crosses the axis, reaching {}", spelled(stray)))
                .remedy("Keep it on one side of the axis."));
        }
        Ok(left > -right)
    }

    /// Puts ends that are all but on the axis exactly on it, or they would leave a hair-thin bore.
    fn attract(&self, regions: &mut [Region]) {
        let attract = |point: &mut Point2| {
            if self.offset_of(*point).abs() <= SAME_POINT {
                *point -= left_of(self.along) * self.offset_of(*point);
            }
        };
        for side in regions.iter_mut().flat_map(|region| &mut region.outline) {
            match &mut side.curve {
                Curve::Line { start, end } | Curve::Arc { start, end, .. } | Curve::Conic { start, end, .. } => {
                    [start, end].into_iter().for_each(attract)
                }
                Curve::Spline { points, .. } => points.iter_mut().for_each(attract),
                Curve::Circle { .. } | Curve::Ellipse { .. } => {}
            }
        }
    }
}
