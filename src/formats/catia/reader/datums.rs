//! Planes and lines that are constructed from others, or from the solid.

use super::classes::Group;
use super::document::{CellIndex, Id, Referent};
use super::translation::{Conversion, Translation, lacks};
use super::unsupported;
use crate::geometry::{SAME_DIRECTION, SAME_POINT, Vector3};
use crate::history::{AxisLine, Construction, LineRef, Operation, Pick, PointRef};
use crate::kernel::SurfaceKind;
use crate::support::error::Result;

impl Translation<'_> {
    /// None for a plane that is fixed or offset.
    pub fn datum(&mut self, id: Id) -> Result<Option<Operation>> {
        let document = self.document;
        let first = |member: &str| document.links(id, member).first().ok_or_else(|| lacks("reference"));
        let construction = match document.class(id) {
            "PlaneAngle" => {
                let is_reversed = document.is_on(id, "IsReversed") || document.number(id, "Orientation") < 0.0;
                let sense = if is_reversed { Conversion::OPPOSITE } else { Conversion::SAME };
                Construction::Angled {
                    from: self.support(id, "Plane")?,
                    hinge: self.line(id, first("RevolAxis")?)?,
                    angle: self.converted(id, "Angle", "angle", sense),
                    carries_sketches: self.keeps_its_axes(id),
                }
            }
            "PlaneTangent" => self.tangent(first("Surface")?, first("Point")?)?,
            "PlaneBetween" => {
                Construction::Midway([self.support(id, "FirstElement")?, self.support(id, "SecondElement")?])
            }
            "Plane3Points" if document.fixed_plane(id).is_none() => {
                let points = document.links(id, "Points").iter().map(|point| self.point(point));
                let points = points.collect::<Result<Vec<_>>>()?.try_into().map_err(|_| lacks("three points"))?;
                Construction::ThroughPoints(points)
            }
            "Line" => Construction::AxisAlong(self.line(id, &Referent::Node(id))?),
            _ => return Ok(None),
        };
        Ok(Some(construction.into()))
    }

    /// Whether every sketch on a plane, or on its offsets, has the origin and the axes that we give the plane.
    fn keeps_its_axes(&self, plane: Id) -> bool {
        let document = self.document;
        let stands_on_it = |id: Id, member| document.linked(id, member).next() == Some(plane);
        document.order.iter().all(|id| match (document.group(*id), document.frame(*id).zip(document.frame(plane))) {
            (Group::Sketch, Some((own, plane))) if stands_on_it(*id, "Support") => {
                (own.origin - plane.origin).norm() < SAME_POINT
                    && (own.u - plane.u).norm() + (own.v - plane.v).norm() < SAME_DIRECTION
            }
            (Group::Plane, _) if document.class(*id) == "PlaneOffset" && stands_on_it(*id, "Plane") => {
                self.keeps_its_axes(*id)
            }
            _ => true,
        })
    }

    fn line(&mut self, owner: Id, referent: &Referent) -> Result<LineRef> {
        if let Referent::Node(id) = *referent {
            let (through, along) =
                self.document.line_in_space(id).ok_or_else(|| unsupported("an axis that is no line"))?;
            return Ok(AxisLine { through, along }.into());
        }
        let cause = format!("{} turns about an edge whose sense the macro does not give", self.names.of_node(owner));
        self.warn(
            owner,
            crate::support::error::Error::new(cause).remedy("If it leans the wrong way, negate its angle."),
        );
        let settled = AxisLine { along: Vector3::zeros(), ..AxisLine::default() };
        Ok(LineRef { settled, follows: Some(Pick::Edge(self.edge(referent)?.into())) })
    }

    fn point(&self, referent: &Referent) -> Result<PointRef> {
        let Referent::Measured(cell) = referent else {
            return Ok(self.document.point_in_space(referent).ok_or_else(|| lacks("point"))?.into());
        };
        let CellIndex::Vertex(point) = cell.place else { return Err(lacks("point")) };
        Ok(PointRef { settled: point.into(), follows: cell.solid.corner_at(point)? })
    }

    fn tangent(&self, surface: &Referent, point: &Referent) -> Result<Construction> {
        let (Referent::Measured(cell), point) = (surface, self.point(point)?.point()) else {
            return Err(lacks("face"));
        };
        let CellIndex::Face(index) = cell.place else { return Err(lacks("face")) };
        let axis = cell.solid.axis_of(index)?.ok_or_else(|| lacks("round face"))?;
        let is_sphere = cell.solid.brep().surface(index)?.kind == SurfaceKind::Sphere;
        let side = point - if is_sphere { axis.through } else { axis.nearest(point) };
        let toward = side.try_normalize(SAME_POINT).ok_or_else(|| lacks("point off the face's axis"))?.into();
        Ok(Construction::Tangent { face: self.face(surface)?, toward, angle: 0.0.into(), carries_sketches: false })
    }
}
