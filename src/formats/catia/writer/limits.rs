//! Pads and pockets with their limits, and stiffeners.

use super::references::Usage;
use super::script::real;
use super::{Created, Printer};
use crate::formats::plan::*;
use crate::geometry::Vector3;
use crate::history::Effect;
use crate::support::error::Result;

/// How a side ends, where that is not at a depth.
struct Limiting {
    mode: &'static str,
    element: Option<String>,
}

impl Printer<'_> {
    pub fn extrude(&mut self, Extrusion { profile, effect, reversed, sides, options }: &Extrusion) -> Result<Created> {
        let heading = profile.frame.normal() * if *reversed { -1.0 } else { 1.0 };
        // Before the feature exists, which may hide the face that it stops on.
        let stops = options.stops.iter().zip([heading, -heading]);
        let stops = stops.map(|(stop, way)| stop.as_ref().map(|it| self.limiting(it, way)).transpose());
        let stops = stops.collect::<Result<Vec<_>>>()?;
        let class = if *effect == Effect::Add { "Pad" } else { "Pocket" };
        let call = format!(
            "AddNew{class}({}, {})",
            self.used(profile, None)?.variable,
            super::features::first_depth(&sides[0])
        );
        let made = self.shape(class, class, call);
        let orientation = if *reversed { "catInverseOrientation" } else { "catRegularOrientation" };
        self.choose(&made, "DirectionOrientation", orientation);
        if options.is_symmetric {
            self.choose(&made, "IsSymmetric", "True");
            self.share(&sides[0].depth, &made, "FirstLimit.Dimension", 0.5);
            return Ok(made);
        }
        let limits = [("FirstLimit", heading), ("SecondLimit", -heading)];
        for ((Reach { depth, through_all }, (limit, way)), stop) in sides.iter().zip(limits).zip(stops) {
            if *through_all && let Some(depth) = self.depth_for_copies(profile.frame.origin, way)? {
                self.choose(&made, &format!("{limit}.Dimension.Value"), &real(depth));
                continue;
            }
            if let Some(Limiting { mode, element }) = stop {
                self.choose(&made, &format!("{limit}.LimitMode"), mode);
                element.iter().for_each(|element| self.choose(&made, &format!("{limit}.LimitingElement"), element));
            } else if *through_all {
                self.choose(&made, &format!("{limit}.LimitMode"), "catUpToLastLimit");
            } else if (limit == "FirstLimit") != (depth.number > 0.0) {
                self.choose(&made, &format!("{limit}.Dimension.Value"), &real(depth.number.max(0.0)));
            }
            // To CATIA a negative depth is not none.
            if depth.number >= 0.0 {
                self.bind(depth, &made, &format!("{limit}.Dimension"));
            }
        }
        Ok(made)
    }

    /// A limit's own offset can be reached only by a name that CATIA translates, so an offset is a plane.
    fn limiting(&mut self, Stop { until, offset }: &Stop, heading: Vector3) -> Result<Limiting> {
        let (surface, plane) = match until {
            Until::Next => return Ok(Limiting { mode: "catUpToNextLimit", element: None }),
            Until::Last => return Ok(Limiting { mode: "catUpToLastLimit", element: None }),
            Until::Surface(surface, plane) => (surface, plane),
        };
        let mode = if plane.is_some() { "catUpToPlaneLimit" } else { "catUpToSurfaceLimit" };
        let Some((offset, plane)) = offset.as_ref().zip(*plane) else {
            return Ok(Limiting { mode, element: Some(self.support(surface, Usage::DressUp)?) });
        };
        let (from, lean) = (self.support(surface, Usage::Plane)?, heading.dot(&plane.normal()));
        let call = format!("AddNewPlaneOffset({from}, {}, False)", real(offset.number * lean));
        let plane = self.construct("HybridShapePlaneOffset", call);
        self.parameters.bind(offset, format!("{plane}.Offset"), lean);
        self.update(&plane);
        Ok(Limiting { mode, element: Some(self.script.reference(&plane)) })
    }

    /// Sets one of CATIA's parameters to a share of one of ours. That of a copy follows its original's.
    pub fn share(&mut self, parameter: &Parameter, made: &Created, path: &str, share: f64) {
        self.choose(made, &format!("{path}.Value"), &real(share * parameter.number));
        if parameter.name.rsplit_once('.').is_some_and(|(owner, _)| owner == self.step().name) {
            self.parameters.bind(parameter, format!("{}.{path}", made.variable), share);
        } else {
            self.bind(parameter, made, path);
        }
    }

    /// CATIA finds the side that the part closes by itself.
    pub fn stiffener(&mut self, Stiffening { profile, thickness, span, .. }: &Stiffening) -> Result<Created> {
        let sketch = self.used(profile, None)?.variable;
        let made = self.shape("Stiffener", "Stiffener", format_args!("AddNewStiffener({sketch})"));
        let is_symmetric = span[0] == -span[1];
        self.choose(&made, "IsSymmetric", if is_symmetric { "True" } else { "False" });
        self.share(thickness, &made, "Thickness", if is_symmetric { 0.5 } else { 1.0 });
        if span[1] == 0.0 {
            self.script.line(format_args!("{}.ReverseThickness", made.variable));
        }
        Ok(made)
    }
}
