//! Solid features as operations.

use super::classes::Group;
use super::document::{Extra, Id, Referent};
use super::translation::{Translation, cited, lacks};
use super::unsupported;
use crate::geometry::{SAME_DIRECTION, Value, Vector3};
use crate::history::*;
use crate::support::error::{Error, Result};

impl Translation<'_> {
    pub fn solid(&mut self, id: Id) -> Result<Operation> {
        let class = self.document.class(id);
        let effect =
            if ["Pocket", "Groove", "Slot", "RemovedLoft"].contains(&class) { Effect::Cut } else { Effect::Add };
        Ok(match class {
            "Pad" | "Pocket" => Operation::Extrude(self.extrude(id, effect)?),
            "Shaft" | "Groove" => Operation::Revolve(self.revolve(id, effect)?),
            "Rib" | "Slot" => {
                let [profile, path] = ["Sketch", "CenterCurve"].map(|member| self.profile(id, member));
                Operation::Sweep(Sweep { profile: profile?, path: path?, effect })
            }
            "Loft" | "RemovedLoft" => {
                let sections = self.document.links(self.document.part(id, "HybridShape"), "Sections");
                let sections = sections.iter().map(|section| self.sketch_name(section)).collect::<Result<_>>()?;
                Operation::Loft(Loft { sections, effect })
            }
            "Hole" => Operation::Hole(self.hole(id)?),
            "EdgeFillet" | "Chamfer" => Operation::Blend(self.blend(id)?),
            "RectPattern" | "CircPattern" => Operation::Pattern(self.pattern(id)?),
            "Mirror" => Operation::Mirror(Mirror { features: Vec::new(), plane: self.support(id, "MirroringPlane")? }),
            "Shell" => Operation::Shell(Shell {
                open_faces: self.faces(id)?,
                inner: self.value(id, "InternalThickness", "thickness"),
                outer: self.value(id, "ExternalThickness", "outer_thickness"),
            }),
            "Draft" => Operation::Draft(self.draft(id)?),
            "Thickness" => {
                Operation::Offset(Offset { faces: self.faces(id)?, distance: self.value(id, "Offset", "distance") })
            }
            _ => match self.document.linked(id, "Body").next().map(|body| &self.document.nodes[body].extra) {
                Some(Extra::Solid(import)) => Operation::Import(import.clone()),
                _ => return Err(unsupported("a second body")),
            },
        })
    }

    fn sketch_name(&self, referent: &Referent) -> Result<String> {
        match *referent {
            Referent::Node(id) if self.document.group(id) == Group::Sketch => Ok(self.names.of_node(id)),
            _ => Err(unsupported("a profile that is not a whole sketch")),
        }
    }

    fn profile(&self, id: Id, member: &str) -> Result<String> {
        self.sketch_name(self.document.links(id, member).first().ok_or_else(|| lacks("sketch"))?)
    }

    fn faces(&self, id: Id) -> Result<Vec<FaceRef>> {
        self.document.links(id, "Faces").iter().map(|face| self.face(face)).collect()
    }

    fn extrude(&mut self, id: Id, effect: Effect) -> Result<Extrude> {
        let sketch = self.profile(id, "Sketch")?;
        let orientation = self.document.number(id, "DirectionOrientation");
        let reversed = if orientation < 0.0 { effect == Effect::Cut } else { orientation > 0.0 };
        let sense = if reversed { -1.0 } else { 1.0 };
        let first = self.extent(id, "FirstLimit", "depth", sense)?;
        let second = if self.document.is_on(id, "IsSymmetric") {
            let formula = cited(&format!("{}.depth", self.names.of_node(id)));
            Extent { depth: Value { formula: Some(formula), ..first.depth }, end: first.end.clone() }
        } else {
            self.extent(id, "SecondLimit", "depth2", -sense)?
        };
        let mut extrude = Extrude { sketch, effect, reversed, first, second, regions: Vec::new() };
        if extrude.first.depth.number.min(extrude.second.depth.number) < 0.0 {
            self.lift(id, &mut extrude, sense)?;
        }
        Ok(extrude)
    }

    /// A negative limit starts a feature away from its sketch. A history moves the sketch instead.
    fn lift(&mut self, id: Id, extrude: &mut Extrude, sense: f64) -> Result<()> {
        let document = self.document;
        let sketch = document.linked(id, "Sketch").next();
        let users = document.order.iter().filter(|other| document.linked(**other, "Sketch").next() == sketch).count();
        let has_formula = |limit| matches!(document.nodes[document.part(id, limit)].extra, Extra::Formula(..));
        let (short, long, sense) = match extrude.second.depth.number < 0.0 {
            true => (&mut extrude.second, &mut extrude.first, sense),
            false => (&mut extrude.first, &mut extrude.second, -sense),
        };
        let gap = -std::mem::take(&mut short.depth.number);
        long.depth.number = if long.is_through_all() { 0.0 } else { long.depth.number - gap };
        let is_plain = users == 1 && !["FirstLimit.Dimension", "SecondLimit.Dimension"].into_iter().any(has_formula);
        let (name, history) = (self.names.fresh(&format!("{} start", extrude.sketch)), &mut self.loaded.history);
        let place = history
            .position(&extrude.sketch)
            .filter(|_| is_plain && long.depth.number >= 0.0 && long.depth.formula.is_none());
        let Some((place, Operation::Sketch(placed))) =
            place.map(|place| (place, &mut history.features[place].operation))
        else {
            return Err(unsupported("a negative limit with a formula, or on a sketch that other features use"));
        };
        // Recorded sketches face as their faces do, but may face away from an origin plane.
        let turn = match placed.support {
            PlaneRef::Base(plane) => plane.frame().normal().dot(&placed.frame.normal()),
            _ => 1.0,
        };
        let from = std::mem::replace(&mut placed.support, PlaneRef::Datum(name.clone()));
        let plane = Plane::Offset { from, distance: (gap * sense * turn.signum()).into() };
        history.features.insert(place, Feature::new(name, Operation::Plane(plane)));
        Ok(())
    }

    /// `sense` is 1 where the limit runs along its sketch's normal, and -1 where against it.
    pub fn extent(&mut self, id: Id, member: &str, name: &str, sense: f64) -> Result<Extent> {
        let (document, limit) = (self.document, self.document.part(id, member));
        let mut depth = self.value(id, &format!("{member}.Dimension"), name);
        let mode = document.choice(limit, "LimitMode", "catOffsetLimit");
        let frames = document.frame(limit).zip(document.linked(id, "Sketch").next().and_then(|it| document.frame(it)));
        let approximation = match (mode, frames) {
            ("catOffsetLimit", _) => return Ok(Extent::new(depth, false)),
            ("catUpToLastLimit", _) => {
                depth.number = depth.number.max(0.0);
                (document.class(id) == "Pad").then_some("ends flat, as far as the part reaches, not on the last face")
            }
            ("catUpToPlaneLimit" | "catUpToSurfaceLimit", Some((stop, sketch)))
                if stop.normal().cross(&sketch.normal()).norm() < SAME_DIRECTION =>
            {
                depth.number = sketch.height_of(stop.origin) * sense;
                Some("has the depth that reaches its limiting plane now, and will not follow that plane")
            }
            _ => return Err(unsupported(format!("the limit {mode} here"))),
        };
        if let Some(what) = approximation {
            self.warn(id, Error::new(format!("{} {what}", self.names.of_node(id))));
        }
        Ok(Extent::new(depth, mode == "catUpToLastLimit"))
    }

    fn revolve(&mut self, id: Id, effect: Effect) -> Result<Revolve> {
        let mut members = ["FirstAngle", "SecondAngle"];
        let angles = members.map(|member| self.document.number(id, member));
        if angles.iter().any(|angle| *angle < 0.0) {
            return Err(unsupported("a negative angle"));
        }
        let reversed = angles[0] == 0.0;
        if reversed {
            members.reverse();
        }
        let (first, second) = (self.value(id, members[0], "angle"), self.value(id, members[1], "angle2"));
        Ok(Revolve { sketch: self.profile(id, "Sketch")?, effect, reversed, first, second, regions: Vec::new() })
    }

    fn blend(&mut self, id: Id) -> Result<Blend> {
        let document = self.document;
        let edges = document.links(id, "Edges").iter().map(|edge| self.edge(edge)).collect::<Result<_>>()?;
        if document.class(id) == "EdgeFillet" {
            let (size, follows_tangents) = (self.value(id, "Radius", "radius"), document.is_on(id, "EdgePropagation"));
            return Ok(Blend { kind: BlendKind::Fillet, edges, size, follows_tangents, taper: None });
        }
        let is_even = match (document.is_on(id, "Mode"), &document.nodes[document.part(id, "Length2")].extra) {
            (true, _) => document.number(id, "Angle") == 45.0,
            (false, Extra::Formula(formula, _)) => {
                *formula == Expression::Parameter(document.part(id, "Length1").to_string())
            }
            (false, _) => document.number(id, "Length1") == document.number(id, "Length2"),
        };
        if !is_even {
            return Err(unsupported("a chamfer with unequal legs"));
        }
        let (size, follows_tangents) = (self.value(id, "Length1", "length"), !document.is_on(id, "Propagation"));
        Ok(Blend { kind: BlendKind::Chamfer, edges, size, follows_tangents, taper: None })
    }

    fn draft(&mut self, id: Id) -> Result<Draft> {
        let (document, domain) = (self.document, self.document.part(id, "DraftDomains"));
        let neutral = document.frame(domain).ok_or_else(|| lacks("neutral plane"))?;
        let pull = Vector3::from_column_slice(&document.nodes[id].coordinates);
        let is_square =
            pull.try_normalize(0.0).is_some_and(|pull| pull.cross(&neutral.normal()).norm() < 10.0 * SAME_DIRECTION);
        if !is_square || !document.links(id, "PartingElement").is_empty() {
            return Err(unsupported(
                "a draft with a parting element, or one that is not pulled square to its neutral plane",
            ));
        }
        let angle = self.value(id, "DraftDomains.DraftAngle", "angle");
        Ok(Draft { faces: self.faces(domain)?, origin: neutral.origin.into(), pull: pull.into(), angle })
    }
}
