//! Each feature's entity.

use super::Writer;
use crate::history::{Blend, BlendKind, Effect, Feature, Hole, HoleHead, Layout, Operation, Pattern, Plane};
use crate::support::part21::Parameter;

/// An entity's name, and the attributes that follow those of every feature.
type Own = (&'static str, Vec<Parameter>);

impl Writer {
    pub(super) fn feature(&mut self, feature: &Feature) -> Parameter {
        let (keyword, own) = self.operation(feature);
        let strokes = Parameter::list(feature.strokes.iter().map(|place| *place as i64));
        let mut attributes = values![&feature.name, feature.suppressed, strokes];
        attributes.extend(own);
        self.data.add(keyword, attributes)
    }

    fn operation(&mut self, feature: &Feature) -> Own {
        let by = |effect: Effect, add, cut| if effect == Effect::Add { add } else { cut };
        match &feature.operation {
            Operation::Sketch(sketch) => ("CREATE_SKETCH", self.sketch(&feature.name, sketch)),
            Operation::Plane(Plane::Fixed(frame)) => ("CREATE_FIXED_PLANE", values![self.frame(frame)]),
            Operation::Plane(Plane::Offset { from, distance }) => {
                ("CREATE_OFFSET_PLANE", values![self.support(from), self.value(distance)])
            }
            Operation::Extrude(extrude) => {
                let mut own = values![&extrude.sketch, extrude.reversed];
                for extent in [&extrude.first, &extrude.second] {
                    own.extend(values![self.value(&extent.depth), extent.through_all]);
                }
                (by(extrude.effect, "CREATE_PROTRUSION_EXTRUDE", "CREATE_PROTRUSION_CUT"), own)
            }
            Operation::Revolve(revolve) => (
                by(revolve.effect, "CREATE_PROTRUSION_REVOLVE", "CREATE_CUT_REVOLVE"),
                values![&revolve.sketch, revolve.reversed, self.value(&revolve.first), self.value(&revolve.second)],
            ),
            Operation::Sweep(sweep) => {
                (by(sweep.effect, "CREATE_PROTRUSION_SWEEP", "CREATE_CUT_SWEEP"), values![&sweep.profile, &sweep.path])
            }
            Operation::Loft(loft) => {
                (by(loft.effect, "CREATE_PROTRUSION_LOFT", "CREATE_CUT_LOFT"), values![Parameter::list(&loft.sections)])
            }
            Operation::Hole(hole) => self.hole(hole),
            Operation::Blend(Blend { edges, size, follows_tangents, taper: Some(taper), .. }) => {
                let (edges, size) = (self.each(edges, Self::edge), self.value(size));
                let own = values![edges, size, *follows_tangents, self.value(&taper.size), self.direction(taper.along)];
                ("CREATE_VARIABLE_FILLET", own)
            }
            Operation::Blend(blend) => (
                if blend.kind == BlendKind::Fillet { "CREATE_EDGE_FILLET" } else { "CREATE_EDGE_CHAMFER" },
                values![self.each(&blend.edges, Self::edge), self.value(&blend.size), blend.follows_tangents],
            ),
            Operation::Pattern(pattern) => self.pattern(pattern),
            Operation::Shell(shell) => (
                "CREATE_SHELL",
                values![self.each(&shell.open_faces, Self::face), self.value(&shell.inner), self.value(&shell.outer)],
            ),
            Operation::Draft(draft) => {
                let faces = self.each(&draft.faces, Self::face);
                let own =
                    values![faces, self.point(draft.origin), self.direction(draft.pull), self.value(&draft.angle)];
                ("CREATE_FACE_DRAFT", own)
            }
            Operation::Offset(offset) => {
                ("CREATE_FACE_OFFSET", values![self.each(&offset.faces, Self::face), self.value(&offset.distance)])
            }
            Operation::Import(import) => {
                ("IMPORT_SOLID", values![&import.file_name, Parameter::list(import.step.split('\n'))])
            }
        }
    }

    fn hole(&mut self, Hole { face, centre, radius, extent, tip_angle, head }: &Hole) -> Own {
        let head = match head {
            HoleHead::Plain => Parameter::Absent,
            HoleHead::Counterbore { radius, depth } => {
                add!(self, "COUNTERBORE_HEAD", self.value(radius), self.value(depth))
            }
            HoleHead::Countersink { radius, angle } => {
                add!(self, "COUNTERSINK_HEAD", self.value(radius), self.value(angle))
            }
        };
        let (face, centre, radius) = (self.face(face), self.position(centre), self.value(radius));
        let (depth, tip_angle) = (self.value(&extent.depth), self.value(tip_angle));
        ("CREATE_HOLE", values![face, centre, radius, depth, extent.through_all, tip_angle, head])
    }

    fn pattern(&mut self, Pattern { features, layout }: &Pattern) -> Own {
        let mut own = vec![Parameter::list(features)];
        match layout {
            Layout::Rectangular { column_direction, row_direction, columns, column_spacing, rows, row_spacing } => {
                own.extend([self.direction(*column_direction), self.direction(*row_direction)]);
                own.extend([columns, column_spacing, rows, row_spacing].map(|value| self.value(value)));
                ("REPEAT_RECTANGULAR", own)
            }
            Layout::Circular { centre, axis, count, angle, rings, ring_spacing, turns } => {
                own.extend([self.position(centre), self.direction(*axis)]);
                own.extend([count, angle, rings, ring_spacing].map(|value| self.value(value)));
                own.push((*turns).into());
                ("REPEAT_CIRCULAR", own)
            }
        }
    }
}
