//! Constructed planes and axes, as datums that hang on datum points.

use super::places::{face, frame, support};
use super::steps::Caller;
use crate::formats::plan::{ConstructedDatum, DatumMethod, EdgePiece, PlanePick, Tie};
use crate::formats::python::Code;
use crate::geometry::{Frame, Point3, SAME_DIRECTION};
use crate::support::error::Result;

impl Caller<'_, '_> {
    pub fn datum(&mut self, datum: &ConstructedDatum) -> Result<(&'static str, Vec<Code>)> {
        let at = frame(&datum.frame).named("at");
        let on = |(plane, lies): &(PlanePick, Frame)| Ok(Code::tuple([support(plane, lies)?, frame(lies)]));
        Ok(match &datum.method {
            DatumMethod::Angled { hinge, angle, .. } => {
                self.losses.extend(hinge.to.as_ref().map(|_| "its hinge keeps its direction".into()));
                let through = self.anchor(hinge.now.through, &hinge.to)?;
                (
                    "angled_plane",
                    vec![
                        at,
                        through.named("hinge"),
                        Code::direction(hinge.now.along).named("along"),
                        self.value(angle),
                    ],
                )
            }
            DatumMethod::Tangent { face: pick, axis, angle, .. } => {
                self.losses.push("it touches its face, but its angle is about an axis that stays in place".into());
                let axis = [Code::point(axis.through).named("through"), Code::direction(axis.along).named("along")];
                (
                    "tangent_plane",
                    [
                        vec![
                            at,
                            face(pick.found()?, pick.name.merged.is_empty().then_some(&pick.name.basic.feature))?
                                .named("on"),
                        ],
                        axis.into(),
                        vec![self.value(angle)],
                    ]
                    .concat(),
                )
            }
            DatumMethod::ThroughPoints(points) => {
                let points = points.iter().map(|it| self.anchor(it.now, &it.to)).collect::<Result<Vec<_>>>()?;
                ("plane_through", vec![at, Code::list(points).named("points")])
            }
            DatumMethod::Midway(planes @ [first, second]) => {
                if first.1.normal().cross(&second.1.normal()).norm() > SAME_DIRECTION {
                    self.losses.push("its faces are not parallel, so it stays in place".into());
                    return Ok(("fixed_plane", vec![at]));
                }
                (
                    "midway_plane",
                    vec![at, Code::list(planes.iter().map(on).collect::<Result<Vec<_>>>()?).named("between")],
                )
            }
            DatumMethod::AxisAlong(line) => {
                self.losses.extend(line.to.as_ref().map(|_| "it keeps its direction".into()));
                ("datum_axis", vec![at, self.anchor(line.now.through, &line.to)?.named("through")])
            }
            DatumMethod::AxisWhereCrossing(_) => {
                self.losses.push("it stays in place, and does not follow its planes".into());
                ("datum_axis", vec![at, self.anchor(datum.frame.origin, &None)?.named("through")])
            }
        })
    }

    fn anchor(&mut self, point: Point3, tie: &Option<Tie>) -> Result<Code> {
        let follows = match tie {
            None => None,
            Some(Tie::Corner([edge, _])) => {
                let gap = |piece: &EdgePiece| (piece.ends[0] - point).norm().min((piece.ends[1] - point).norm());
                let piece = edge.pieces()?.into_iter().min_by(|a, b| gap(a).total_cmp(&gap(b)));
                piece.map(|piece| Code::point(piece.middle).named("edge"))
            }
            Some(Tie::Edge(edge)) => Some(Code::point(edge.pieces()?[0].middle).named("edge")),
            Some(Tie::Axis(name)) => Some(Code::text(name).named("axis")),
            Some(Tie::Surface(_)) => {
                self.losses.push("it stays in place, and does not follow its face or plane".into());
                None
            }
        };
        let corner = Code::flag("corner", matches!(tie, Some(Tie::Corner(_))));
        Ok(Code::call("Anchor", [Code::point(point)].into_iter().chain(follows).chain(corner)))
    }
}
