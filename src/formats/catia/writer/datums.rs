//! Constructed planes and axes.

use super::references::Usage;
use super::script::{real, reals};
use super::{Created, Printer};
use crate::formats::plan::{ConstructedDatum, DatumMethod, Tie, Tied};
use crate::geometry::Point3;
use crate::history::hinged_frame;
use crate::support::error::Result;
use nalgebra::{Rotation3, Unit};

impl Printer<'_> {
    pub fn datum(&mut self, datum: &ConstructedDatum) -> Result<Created> {
        let (variable, angle) = match &datum.method {
            // CATIA gives an edge a sense that a macro cannot ask for, so the plane turns about a line of ours.
            DatumMethod::Angled { from, hinge, angle } => {
                hinge.to.iter().for_each(|_| self.lose("it turns about a line that stays in place"));
                let from = self.support(&from.0, Usage::Plane)?;
                (self.turned_plane(&from, hinge.now.through, hinge.now.along, angle.number), Some(angle))
            }
            DatumMethod::Tangent { axis, angle, .. } => {
                self.lose("it turns about a line that stays in place, and does not follow its face");
                let back = Rotation3::from_axis_angle(&Unit::new_normalize(axis.along), -angle.number.to_radians());
                let normal = datum.frame.normal();
                if normal.dot(&axis.along).abs() > crate::geometry::SAME_DIRECTION {
                    self.lose("its face is not a cylinder, so its angle cannot be changed");
                    (self.fixed_plane(&datum.frame), None)
                } else {
                    let foot = axis.through + axis.along * (datum.frame.origin - axis.through).dot(&axis.along);
                    let start = self.helper_plane(&hinged_frame(foot, axis.along, back * normal));
                    let turned = self.turned_plane(&start, foot, axis.along, angle.number);
                    let made = Created { variable: turned, ..Created::default() };
                    self.bind(angle, &made, "Angle");
                    self.settle(&made, &format!("{} angle", self.step().name));
                    let (from, radius) = (self.script.reference(&made.variable), real(-datum.frame.height_of(foot)));
                    let call = format!("AddNewPlaneOffset({from}, {radius}, False)");
                    (self.construct("HybridShapePlaneOffset", call), None)
                }
            }
            DatumMethod::ThroughPoints(points) => {
                let points = points.each_ref().map(|point| self.tied_point(point)).join(", ");
                (self.construct("HybridShapePlane3Points", format_args!("AddNewPlane3Points({points})")), None)
            }
            DatumMethod::Midway(_) => {
                self.lose("it stays in place, and does not follow its faces");
                (self.fixed_plane(&datum.frame), None)
            }
            DatumMethod::AxisAlong(_) | DatumMethod::AxisWhereCrossing(_) => {
                self.lose("it is a line that stays in place");
                (self.guide_line(datum.frame.origin, datum.frame.normal()).1, None)
            }
        };
        let made = Created { variable, ..Created::default() };
        angle.into_iter().for_each(|angle| self.bind(angle, &made, "Angle"));
        self.settle(&made, self.step().name);
        Ok(made)
    }

    fn turned_plane(&mut self, from: &str, through: Point3, along: crate::geometry::Vector3, degrees: f64) -> String {
        let hinge = self.guide(through, along).1;
        self.construct(
            "HybridShapePlaneAngle",
            format_args!("AddNewPlaneAngle({from}, {hinge}, {}, False)", real(degrees)),
        )
    }

    fn tied_point(&mut self, point: &Tied<Point3>) -> String {
        match point.to {
            Some(Tie::Corner(_)) => return self.by_point("Vertex", point.now, 0.0),
            Some(_) => self.lose("a point of it that is not a corner stays in place"),
            None => {}
        }
        let call = format!("AddNewPointCoord({})", reals(point.now.iter().copied()));
        let fixed = self.construct("HybridShapePointCoord", call);
        self.script.reference(&fixed)
    }
}
