//! A constructed plane's or axis's step.

use super::steps::Calls;
use super::{names, sketch};
use crate::formats::plan::{ConstructedDatum, DatumMethod, PlanePick, Tie, Tied};
use crate::formats::python::Code;
use crate::geometry::{Frame, Point3, Vector3};
use crate::history::AxisLine;

impl Calls<'_> {
    pub fn datum(&self, datum: &ConstructedDatum) -> (&'static str, Vec<Option<Code>>) {
        let both =
            |planes: &[(PlanePick, Frame); 2]| Vec::from_iter(planes.iter().map(|it| Some(sketch::support(&it.0))));
        match &datum.method {
            DatumMethod::Angled { from, hinge, angle } => {
                ("angled_plane", vec![Some(sketch::support(&from.0)), Some(line(hinge)), self.value(angle)])
            }
            DatumMethod::Tangent { face, toward, angle, .. } => {
                let toward = tied([Code::direction(toward.now).named("along")], &toward.to);
                ("tangent_plane", vec![Some(names::face(face)), Some(toward), self.value(angle)])
            }
            DatumMethod::ThroughPoints(points) => {
                ("plane_through", points.iter().map(|it| Some(tied([Code::point(it.now)], &it.to))).collect())
            }
            DatumMethod::Midway(planes) => ("midway_plane", both(planes)),
            DatumMethod::AxisAlong(along) => ("datum_axis", vec![Some(line(along))]),
            DatumMethod::AxisWhereCrossing(planes) => ("axis_of_planes", both(planes)),
        }
    }
}

/// Plain numbers, unless they follow something.
pub fn point(point: &Tied<Point3>) -> Code {
    if point.to.is_some() { tied([Code::point(point.now)], &point.to) } else { Code::point(point.now) }
}

/// Likewise.
pub fn direction(direction: &Tied<Vector3>) -> Code {
    let numbers = Code::direction(direction.now);
    if direction.to.is_some() { tied([numbers.named("along")], &direction.to) } else { numbers }
}

fn line(line: &Tied<AxisLine>) -> Code {
    tied([Code::point(line.now.through), Code::direction(line.now.along)], &line.to)
}

fn tied<const N: usize>(numbers: [Code; N], tie: &Option<Tie>) -> Code {
    let follows = tie.as_ref().map(|tie| match tie {
        Tie::Surface(PlanePick::Face(face), _) => names::face(face),
        Tie::Surface(plane, _) => sketch::support(plane),
        Tie::Edge(edge) => names::edge(edge),
        Tie::Corner(edges) => Code::tuple(edges.iter().map(names::edge)),
        Tie::Axis(name) => Code::text(name),
    });
    Code::call("Tied", numbers.into_iter().chain(follows.map(|it| it.named("follows"))))
}
