//! Each kind of feature as an instruction.

use super::site::{Site, unsettled};
use super::*;
use crate::geometry::{Point2, Value};
use crate::history::*;
use crate::sketch::Role;
use std::collections::HashSet;

impl<'a> Site<'a> {
    pub fn instruction(&self) -> Result<Instruction<'a>> {
        Ok(match &self.feature().operation {
            Operation::Plane(Plane::Fixed(frame)) => Instruction::Plane(DatumPlane { frame: *frame, offset: None }),
            Operation::Plane(Plane::Offset { from, distance }) => Instruction::Plane(DatumPlane {
                frame: self.frame().unwrap_or(BasePlane::Xy.frame()),
                offset: Some((self.support(from), self.parameter(distance)?)),
            }),
            Operation::Datum(datum) => Instruction::Datum(self.datum(datum)?),
            Operation::Sketch(placed) => Instruction::Sketch(self.sketch(placed)?),
            Operation::Extrude(extrude) => Instruction::Extrude(self.extrusion(extrude)?),
            Operation::Rib(rib) => Instruction::Rib(self.stiffening(rib)?),
            Operation::Revolve(revolve) => Instruction::Revolve(self.revolve(revolve)?),
            Operation::Sweep(Sweep { profile, path, effect }) => {
                Instruction::Sweep { profile: self.section(profile), path: self.section(path), effect: *effect }
            }
            Operation::Loft(Loft { sections, effect }) => {
                Instruction::Loft { sections: sections.iter().map(|it| self.section(it)).collect(), effect: *effect }
            }
            Operation::Hole(hole) => Instruction::Hole(self.hole(hole)?),
            Operation::Blend(blend) => Instruction::Blend(self.blend(blend)?),
            Operation::Pattern(pattern) => Instruction::Pattern(self.pattern(pattern)?),
            Operation::Mirror(mirror) => Instruction::Mirror(self.mirror(mirror)),
            Operation::Text(text) => Instruction::Text(Inscription {
                support: self.support(&text.support),
                frame: text.frame,
                centre: self.parameters(text.centre.0.each_ref())?,
                height: self.parameter(&text.height)?,
                depth: self.parameter(&text.depth)?,
                angle: self.parameter(&text.angle)?,
                effect: text.effect(),
                outlines: text.outlines(text.height.number)?,
            }),
            Operation::Shell(Shell { open_faces, inner, outer }) => {
                Instruction::Shell { open_faces: self.faces(open_faces), walls: self.parameters([inner, outer])? }
            }
            Operation::Draft(Draft { faces, origin, pull, angle }) => {
                let (faces, angle) = (self.faces(faces), self.parameter(angle)?);
                Instruction::Draft {
                    faces,
                    origin: self.tied(origin.point(), &origin.follows),
                    pull: self.direction(pull),
                    angle,
                }
            }
            Operation::Offset(Offset { faces, distance }) => {
                Instruction::Offset { faces: self.faces(faces), distance: self.parameter(distance)? }
            }
            Operation::Combine(combine) => self.combination(combine),
            Operation::Split(split) => self.parting(split)?,
            Operation::Move(movement) => self.relocation(movement)?,
            Operation::Import(import) => Instruction::Import(import.clone()),
        })
    }

    /// `value` is one of the feature's own. Its name and its quantity come from the kind's description.
    pub(super) fn parameter(&self, value: &Value) -> Result<Parameter> {
        let mut values = self.feature().operation.declared_values().into_iter();
        self.declared(values.find(|(_, own)| std::ptr::eq(*own, value)).ok_or_else(unsettled)?)
    }

    fn declared(&self, (declared, value): (Declaration, &Value)) -> Result<Parameter> {
        let number = Value::from(value.number);
        let value = if self.target.lacks(Ability::Formulas) { &number } else { value };
        Parameter::declared(&self.feature().name, declared, value)
    }

    pub(super) fn parameters<const N: usize>(&self, values: [&Value; N]) -> Result<[Parameter; N]> {
        let parameters = values.iter().map(|value| self.parameter(value)).collect::<Result<Vec<_>>>()?;
        parameters.try_into().map_err(|_| unsettled())
    }

    pub(super) fn side(&self, extent: &Extent) -> Result<Reach> {
        Ok(Reach { depth: self.parameter(&extent.depth)?, through_all: extent.is_through_all() })
    }

    pub(super) fn face(&self, face: &'a FaceRef) -> FacePick<'a> {
        FacePick { name: &face.name, memory: face.memory.as_ref(), site: *self }
    }

    pub(super) fn faces(&self, faces: &'a [FaceRef]) -> Vec<FacePick<'a>> {
        faces.iter().map(|face| self.face(face)).collect()
    }

    pub(super) fn edge(&self, edge: &'a EdgeRef) -> EdgePick<'a> {
        EdgePick { name: &edge.name, memory: edge.memory.as_ref(), site: *self }
    }

    pub(super) fn support(&self, plane: &'a PlaneRef) -> PlanePick<'a> {
        match plane {
            PlaneRef::Base(plane) => PlanePick::Base(*plane),
            PlaneRef::Datum(name) => PlanePick::Datum(name),
            PlaneRef::Face(face) => PlanePick::Face(self.face(face)),
        }
    }

    fn sketch(&self, placed: &'a PlacedSketch) -> Result<SolvedSketch<'a>> {
        let dimensions = self.feature().operation.declared_values().into_iter().map(|it| self.declared(it));
        let find = |name: &str| self.history.feature(name).map(|feature| &feature.operation);
        // An axis that did not build may be left out.
        let is_built = |axis: &str| self.of(axis).is_ok_and(|site| site.frame().is_ok());
        let on_axis = |it: &'a Projection| match &it.source {
            Pick::Axis(axis) if is_built(axis) => Some((it.element.as_str(), axis.as_str())),
            _ => None,
        };
        Ok(SolvedSketch {
            is_carried: placed.is_carried(find),
            support: self.support(&placed.support),
            frame: placed.frame,
            sketch: &placed.sketch,
            dimensions: dimensions.collect::<Result<_>>()?,
            projections: placed
                .projections
                .iter()
                .filter_map(|it| Some((it.element.as_str(), self.edge(it.edge()?))))
                .collect(),
            axes: placed.projections.iter().filter_map(on_axis).collect(),
            piece_count: 0,
        })
    }

    pub(super) fn section(&self, name: &'a str) -> UsedSketch<'a> {
        let placed = self.history.sketch(name);
        let frame = placed.map_or(BasePlane::Xy.frame(), |it| it.frame);
        let support = placed.map(|it| self.support(&it.support));
        UsedSketch { name, sketch: placed.map(|it| &it.sketch), support, frame, curves: Vec::new() }
    }

    fn revolve(&self, revolve: &'a Revolve) -> Result<Revolution<'a>> {
        let profile = self.section(&revolve.sketch);
        let line = profile.sketch.and_then(|sketch| sketch.elements.iter().rfind(|it| it.role == Role::Axis));
        Ok(Revolution {
            profile,
            effect: revolve.effect,
            reversed: revolve.reversed,
            angles: match revolve.is_symmetric {
                true => [self.parameter(&revolve.first)?, Parameter::fixed("angle2", 0.0)],
                false => self.parameters([&revolve.first, &revolve.second])?,
            },
            is_symmetric: revolve.is_symmetric,
            wall: self.wall(&revolve.wall)?,
            axis: line.and_then(|line| line.curve.ends()).unwrap_or([Point2::origin(), Point2::new(0.0, 1.0)]),
            axis_line: line.map(|line| line.name.as_str()),
        })
    }

    fn pattern(&self, pattern: &'a Pattern) -> Result<Repetition<'a>> {
        let (ways, layout) = match &pattern.layout {
            Layout::Rectangular { column_direction, row_direction, columns, column_spacing, rows, row_spacing } => (
                [[columns, column_spacing], [rows, row_spacing]],
                CopyLayout::Grid([column_direction, row_direction].map(|it| self.direction(it))),
            ),
            Layout::Circular { centre, axis, count, angle, rings, ring_spacing, turns } => (
                [[count, angle], [rings, ring_spacing]],
                CopyLayout::Ring { centre: self.centre(centre)?, axis: self.direction(axis), turns: *turns },
            ),
        };
        let ways = [self.parameters(ways[0])?, self.parameters(ways[1])?];
        Ok(Repetition { originals: self.originals(&pattern.features), ways, layout })
    }

    /// One that follows a pick has no parameters.
    fn centre(&self, centre: &'a PointRef) -> Result<Tied<'a, [Parameter; 3]>> {
        let coordinates = match centre.follows {
            Some(_) => centre.0.each_ref().map(|it| Parameter::fixed("centre", it.number)),
            None => self.parameters(centre.0.each_ref())?,
        };
        Ok(self.tied(coordinates, &centre.follows))
    }

    fn mirror(&self, Mirror { features, plane }: &'a Mirror) -> Mirroring<'a> {
        let originals = (!features.is_empty()).then(|| self.originals(features));
        Mirroring { originals, plane: self.support(plane), frame: self.frame_of(plane) }
    }

    fn originals(&self, chosen: &[String]) -> CopiedFeatures<'a> {
        let (mut copied, mut brought) = (HashSet::<&String>::from_iter(chosen), HashSet::new());
        let (mut originals, carried) = (CopiedFeatures::default(), &self.build.steps[self.place].carried);
        for (name, operation) in self.history.features.iter().rev().map(|it| (&it.name, &it.operation)) {
            let is_brought = brought.contains(name);
            match operation.family() {
                _ if !copied.contains(name) => continue,
                Family::Dressing if carried.iter().any(|blend| blend.original == *name) => {
                    originals.blends.insert(0, name)
                }
                Family::Placement | Family::Dressing | Family::Arranging => continue,
                Family::Copying => {
                    originals.is_nested = true;
                    copied.extend(operation.inputs());
                    // A pattern includes its originals, but a mirror's image does not.
                    if is_brought || matches!(operation, Operation::Pattern(_)) {
                        brought.extend(operation.inputs());
                    }
                }
                Family::Shaping | Family::Importing => {}
            }
            originals.all.insert(0, name);
            originals.outermost.splice(0..0, (!is_brought).then_some(name.as_str()));
        }
        originals
    }
}
