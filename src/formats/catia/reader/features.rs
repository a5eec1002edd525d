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
        let effect = self.effect_of(id);
        Ok(match class {
            "Pad" | "Pocket" => Operation::Extrude(self.extrude(id, effect)?),
            "Shaft" | "Groove" => Operation::Revolve(self.revolve(id, effect)?),
            "Stiffener" => self.stiffener(id)?,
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
            _ => self.on_bodies(id)?,
        })
    }

    fn sketch_name(&self, referent: &Referent) -> Result<String> {
        match *referent {
            Referent::Node(id) if self.document.group(id) == Group::Sketch => Ok(self.names.of_node(id)),
            _ => Err(unsupported("a profile that is not a whole sketch")),
        }
    }

    pub fn profile(&self, id: Id, member: &str) -> Result<String> {
        self.sketch_name(self.document.links(id, member).first().ok_or_else(|| lacks("sketch"))?)
    }

    fn faces(&self, id: Id) -> Result<Vec<FaceRef>> {
        self.document.links(id, "Faces").iter().map(|face| self.face(face)).collect()
    }

    fn extrude(&mut self, id: Id, effect: Effect) -> Result<Extrude> {
        let sketch = self.profile(id, "Sketch")?;
        let orientation = self.document.number(id, "DirectionOrientation");
        let reversed = if orientation < 0.0 { self.document.class(id) == "Pocket" } else { orientation > 0.0 };
        let sense = if reversed { -1.0 } else { 1.0 };
        let first = self.extent(id, "FirstLimit", "depth")?;
        let second = if self.document.is_on(id, "IsSymmetric") && first.stops_on_something() {
            if first.follows().is_some() || first.offset.number != 0.0 {
                return Err(unsupported("a mirrored extent that goes up to a face or has an offset"));
            }
            first.clone()
        } else if self.document.is_on(id, "IsSymmetric") {
            let formula = cited(&format!("{}.depth", self.names.of_node(id)));
            Extent { depth: Value { formula: Some(formula), ..first.depth }, ..first.clone() }
        } else {
            self.extent(id, "SecondLimit", "depth2")?
        };
        let wall = self.wall(id, &sketch);
        let mut extrude = Extrude { sketch, effect, reversed, first, second, wall, ..Extrude::default() };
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
        long.depth.number = if long.end != End::Blind { 0.0 } else { long.depth.number - gap };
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
        let sketch = self.profile(id, "Sketch")?;
        Ok(Revolve { wall: self.wall(id, &sketch), sketch, effect, reversed, first, second, ..Revolve::default() })
    }

    fn blend(&mut self, id: Id) -> Result<Blend> {
        let document = self.document;
        let (mut edges, mut faces) = (Vec::new(), Vec::new());
        for referent in document.links(id, "Edges") {
            match self.face(referent) {
                Ok(face) => faces.push(face),
                Err(_) => edges.push(self.edge(referent)?),
            }
        }
        if document.class(id) == "EdgeFillet" {
            let (size, follows_tangents) = (self.value(id, "Radius", "radius"), document.is_on(id, "EdgePropagation"));
            return Ok(Blend { faces, follows_tangents, ..Blend::new(BlendKind::Fillet, edges, size) });
        }
        let is_even = match (document.is_on(id, "Mode"), &document.nodes[document.part(id, "Length2")].extra) {
            (true, _) => document.number(id, "Angle") == 45.0,
            (false, Extra::Formula(formula, _)) => {
                *formula == Expression::Parameter(document.part(id, "Length1").to_string())
            }
            (false, _) => document.number(id, "Length1") == document.number(id, "Length2"),
        };
        let legs = match document.is_on(id, "Mode") {
            _ if is_even => Legs::Equal,
            true => Legs::Angled(self.value(id, "Angle", "angle")),
            false => Legs::Unequal(self.value(id, "Length2", "length2")),
        };
        if !is_even {
            let cause = format!("the macro does not say which face has the first length of {}", document.name(id));
            self.warn(
                id,
                Error::new(cause).remedy("Check it against the part in CATIA, and flip its sides if need be."),
            );
        }
        let flipped = !is_even && document.is_on(id, "Orientation");
        let (size, follows_tangents) = (self.value(id, "Length1", "length"), !document.is_on(id, "Propagation"));
        Ok(Blend { faces, follows_tangents, legs, flipped, ..Blend::new(BlendKind::Chamfer, edges, size) })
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
