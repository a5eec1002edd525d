//! Constructed planes and axes, as datums that follow their picks.

use super::anchors::placed;
use super::places::{face, frame};
use super::steps::Caller;
use crate::formats::plan::{ConstructedDatum, DatumMethod, PlanePick, Tie};
use crate::formats::python::Code;
use crate::geometry::{Frame, are_parallel};
use crate::support::error::Result;

impl Caller<'_, '_> {
    pub fn datum(&mut self, datum: &ConstructedDatum) -> Result<(&'static str, Vec<Code>)> {
        let at = frame(&datum.frame).named("at");
        let both = |[first, second]: &[(PlanePick, Frame); 2]| -> Result<Code> {
            Ok(Code::list([placed(&first.0, &first.1)?, placed(&second.0, &second.1)?]))
        };
        Ok(match &datum.method {
            DatumMethod::Angled { hinge, angle, .. } => {
                self.losses.extend(hinge.to.as_ref().map(|_| "its hinge keeps its direction".into()));
                let through = self.anchor(hinge.now.through, &hinge.to)?.named("hinge");
                let along = Code::direction(hinge.now.along).named("along");
                ("angled_plane", vec![at, through, along, self.value(angle)])
            }
            DatumMethod::Tangent { face: pick, axis, angle, .. } => {
                self.losses.push("it touches its face, but its angle is about an axis that keeps its direction".into());
                let on = face(pick.found()?, pick.name.merged.is_empty().then_some(&pick.name.basic.feature))?;
                let through = self.anchor(axis.through, &Some(Tie::Surface(PlanePick::Face(*pick), None)))?;
                let along = Code::direction(axis.along).named("along");
                ("tangent_plane", vec![at, on.named("on"), through.named("through"), along, self.value(angle)])
            }
            DatumMethod::ThroughPoints(points) => {
                let points = points.iter().map(|it| self.anchor(it.now, &it.to)).collect::<Result<Vec<_>>>()?;
                ("plane_through", vec![at, Code::list(points).named("points")])
            }
            DatumMethod::Midway([first, second]) if !are_parallel(first.1.normal(), second.1.normal()) => {
                self.losses.push("its faces are not parallel, so it stays in place".into());
                ("fixed_plane", vec![at])
            }
            DatumMethod::Midway(planes) => ("midway_plane", vec![at, both(planes)?.named("between")]),
            DatumMethod::AxisAlong(line) => {
                let along = Code::direction(datum.frame.normal()).named("along");
                ("datum_axis", vec![along, self.anchor(line.now.through, &line.to)?.named("through")])
            }
            DatumMethod::AxisWhereCrossing(planes) => ("axis_of_planes", vec![at, both(planes)?.named("planes")]),
        })
    }
}
