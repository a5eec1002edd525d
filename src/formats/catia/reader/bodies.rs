//! Bodies: which one each feature belongs to, the boolean operations between them, and splits and moves.

use super::classes::Group;
use super::document::{Document, Extra, Id, MAIN_BODY};
use super::translation::{Conversion, Translation, lacks};
use super::unsupported;
use crate::geometry::{Point3, Position, Vector3, axis_along};
use crate::history::{Combination, Combine, Effect, Import, Move, Operation, Split};
use crate::support::error::{Error, Result};
use std::collections::HashSet;

const CUTS: [&str; 4] = ["Pocket", "Groove", "Slot", "RemovedLoft"];
/// Bodies within bodies.
const DEEPEST: usize = 64;

impl Document {
    fn solids(&self) -> impl Iterator<Item = Id> {
        self.order.iter().copied().filter(|id| self.group(*id) == Group::Solid && !self.nodes[*id].is_deleted)
    }

    fn features_of(&self, body: Id) -> impl Iterator<Item = Id> {
        self.living(body).filter(|id| self.group(*id) == Group::Solid)
    }

    fn operand(&self, id: Id) -> Option<Id> {
        self.linked(id, "Body").next()
    }

    /// The solid of a body that holds nothing but a pasted STEP file.
    fn bare_import(&self, body: Id) -> Option<&Import> {
        let mut features = self.features_of(body);
        match (&self.nodes[features.next()?].extra, features.next()) {
            (Extra::Solid(import), None) => Some(import),
            _ => None,
        }
    }

    /// Such a body and the operation that takes it are one feature of ours.
    fn is_taken_whole(&self, body: Id) -> bool {
        self.bare_import(body).is_some() && self.solids().any(|id| self.operand(id) == Some(body))
    }

    pub fn has_several_bodies(&self) -> bool {
        let owners: HashSet<Id> = self.solids().filter_map(|id| self.nodes[id].owner).collect();
        owners.into_iter().filter(|body| !self.is_taken_whole(*body)).count() > 1
    }

    /// A body that starts with a cut holds the shape of the cut, and `Assemble` takes it away.
    fn is_negative(&self, body: Id) -> bool {
        body != MAIN_BODY && self.features_of(body).next().is_some_and(|first| CUTS.contains(&self.class(first)))
    }

    /// The living features. A body may get more after an operation has taken it, and those are brought forward.
    pub fn in_order_of_use(&self) -> Vec<Id> {
        let mut waiting = Vec::from_iter(self.order.iter().copied().filter(|id| !self.nodes[*id].is_deleted).rev());
        let mut ordered = Vec::new();
        while let Some(id) = waiting.pop() {
            self.put_in_order(id, 0, &mut waiting, &mut ordered);
        }
        ordered
    }

    /// `waiting` has the earliest last.
    fn put_in_order(&self, id: Id, depth: usize, waiting: &mut Vec<Id>, ordered: &mut Vec<Id>) {
        let operand = self.operand(id).filter(|_| depth < DEEPEST);
        let is_its =
            |other: &Id| operand.is_some() && self.group(*other) == Group::Solid && self.nodes[*other].owner == operand;
        while operand.is_some() && waiting.iter().any(is_its) {
            let next = waiting.iter().rposition(|other| is_its(other) || self.group(*other) != Group::Solid);
            let next = waiting.remove(next.unwrap_or(0));
            self.put_in_order(next, depth + 1, waiting, ordered);
        }
        ordered.push(id);
    }
}

impl Translation<'_> {
    fn body_of(&self, id: Id) -> Id {
        self.document.nodes[id].owner.unwrap_or(MAIN_BODY)
    }

    fn starter(&self, body: Id) -> Result<String> {
        let empty = || Error::new(format!("{} is empty, or is already part of another body", self.document.name(body)));
        self.starters.get(&body).cloned().ok_or_else(|| empty().remedy("Give it a pad, or leave this operation out."))
    }

    pub fn effect_of(&self, id: Id) -> Effect {
        let cuts = CUTS.contains(&self.document.class(id)) != self.document.is_negative(self.body_of(id));
        if cuts { Effect::Cut } else { Effect::Add }
    }

    pub fn add_to_its_body(&mut self, id: Id) -> Result<()> {
        let (document, body, operand) = (self.document, self.body_of(id), self.document.operand(id));
        let (starter, is_active) = (self.starters.get(&body).cloned(), document.nodes[id].is_active);
        match (document.class(id), operand) {
            ("Solid", _) if document.is_taken_whole(body) => return Ok(()),
            ("Hole", _) if document.is_negative(body) => {
                return Err(unsupported("a hole in a body that starts with a cut"));
            }
            // The first feature of an empty body only hands it the other.
            ("Add" | "Assemble", Some(other)) if starter.is_none() && !document.is_taken_whole(other) => {
                self.starters.insert(body, self.starter(other)?);
                self.starters.remove(&other);
                return Ok(());
            }
            _ => self.add(id)?,
        }
        if let Some(other) = operand.filter(|_| is_active) {
            self.starters.remove(&other);
        }
        let Some(feature) = self.loaded.history.features.last_mut() else { return Ok(()) };
        let adds = feature.operation.effect() == Some(Effect::Add);
        match starter {
            Some(starter) => feature.body = Some(starter).filter(|_| self.has_several_bodies && feature.takes_body()),
            None if adds || document.class(id) == "Solid" => {
                if self.has_several_bodies && !self.starters.is_empty() {
                    feature.operation.set_effect(Effect::NewBody);
                }
                self.starters.extend(is_active.then(|| (body, feature.name.clone())));
            }
            None if self.has_several_bodies && is_active => {
                self.loaded.history.features.pop();
                return Err(Error::new("its body has no solid yet").remedy("Put a pad or a shaft before it."));
            }
            None => {}
        }
        Ok(())
    }

    /// Those that the macro named.
    pub fn label_bodies(&mut self) {
        for (body, starter) in &self.starters {
            if let Some(place) = self.loaded.history.position(starter) {
                let label = self.document.nodes[*body].name.clone();
                self.loaded.history.features[place].look.label = label.filter(|label| label != starter);
            }
        }
    }

    pub fn on_bodies(&mut self, id: Id) -> Result<Operation> {
        let (document, class) = (self.document, self.document.class(id));
        if class == "Solid" {
            let source = || self.starter(document.linked(id, "Source").next().ok_or_else(|| lacks("solid"))?);
            return Ok(match &document.nodes[id].extra {
                Extra::Solid(import) => Operation::Import(import.clone()),
                _ => Operation::Move(Move { copies: true, ..Move::of(source()?) }),
            });
        }
        if !["Split", "Rotate", "Translate"].contains(&class) {
            return self.boolean(id);
        }
        let body = self.starter(self.body_of(id))?;
        Ok(match class {
            "Split" => {
                let reversed = document.choice(id, "SplittingSide", "catPositiveSide") == "catPositiveSide";
                let plane = self.support(id, "Surface")?;
                Operation::Split(Split { body, plane, distance: 0.0.into(), reversed, trims: true })
            }
            "Rotate" => {
                let axis = document.linked(document.part(id, "HybridShape"), "Axis").next();
                let (pivot, axis) =
                    axis.and_then(|it| self.line_or_normal(it)).ok_or_else(|| lacks("line for its axis"))?;
                let degrees = self.value(id, "HybridShape.Angle", "angle");
                Operation::Move(Move { degrees, axis: axis.into(), pivot: pivot.into(), ..Move::of(body) })
            }
            _ => Operation::Move(self.translation(id, Move::of(body))?),
        })
    }

    fn boolean(&self, id: Id) -> Result<Operation> {
        let (document, own) = (self.document, self.body_of(id));
        let other = document.operand(id).filter(|it| document.class(*it) == "Body" && *it != own);
        let other = other.ok_or_else(|| lacks("other body"))?;
        let how = match document.class(id) {
            "Intersect" => Combination::Intersect,
            "Remove" => Combination::Cut,
            "Assemble" if document.is_negative(other) != document.is_negative(own) => Combination::Cut,
            _ => Combination::Join,
        };
        Ok(match document.bare_import(other) {
            Some(import) => Operation::Import(Import { effect: how.effect(), ..import.clone() }),
            None => Operation::Combine(Combine { body: self.starter(own)?, others: vec![self.starter(other)?], how }),
        })
    }

    fn line_or_normal(&self, id: Id) -> Option<(Point3, Vector3)> {
        let of_plane = self.document.fixed_plane(id).map(|plane| (plane.origin, plane.normal()));
        of_plane.or_else(|| self.document.line_in_space(id))
    }

    fn translation(&mut self, id: Id, mut movement: Move) -> Result<Move> {
        let (document, shape) = (self.document, self.document.part(id, "HybridShape"));
        let point = |member| document.point_in_space(document.links(shape, member).first()?);
        let heading = || {
            let given = document.linked(shape, "Direction").next()?;
            match document.nodes[given].coordinates[..] {
                [x, y, z] if document.class(given) == "Heading" => Vector3::new(x, y, z).try_normalize(0.0),
                _ => Some(self.line_or_normal(document.linked(given, "Element").next().unwrap_or(given))?.1),
            }
        };
        let travel = match document.number(shape, "VectorType") {
            0.0 => {
                let way = heading().ok_or_else(|| lacks("direction"))?;
                if let Some(along) = axis_along(way) {
                    let sense = if way[along] < 0.0 { Conversion::OPPOSITE } else { Conversion::SAME };
                    movement.shift[along] = self.converted(id, "HybridShape.Distance", Position::NAMES[along], sense);
                    return Ok(movement);
                }
                if matches!(document.nodes[document.part(shape, "Distance")].extra, Extra::Formula(..)) {
                    self.warn(
                        id,
                        Error::new(format!("{} is slanted, so its formula is dropped", self.names.of_node(id))),
                    );
                }
                way * document.number(shape, "Distance")
            }
            1.0 => point("SecondPoint")
                .zip(point("FirstPoint"))
                .map(|(to, from)| to - from)
                .ok_or_else(|| lacks("two points"))?,
            _ => ["CoordXValue", "CoordYValue", "CoordZValue"].map(|member| document.number(shape, member)).into(),
        };
        movement.shift = [travel.x, travel.y, travel.z].map(Into::into);
        Ok(movement)
    }
}
