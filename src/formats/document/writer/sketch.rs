//! A sketch: a Part 55 sequence of Part 112 commands, and what we add to them.

use super::{Writer, word_for};
use crate::formats::document::ROLES;
use crate::formats::document::commands::ellipse_points;
use crate::formats::relation::{Operand, constraint_parts, measure_parts};
use crate::geometry::{Curve, Point2, Vector2};
use crate::history::{PlacedSketch, Projection};
use crate::sketch::{Constraint, Dimension, Element, Measure, ReferenceDimension, Role, Spot};
use crate::support::part21::Parameter;

/// Part 112's `create_spline` takes no fewer.
const LEAST_SPLINE_POINTS: usize = 4;

impl Writer {
    pub(super) fn sketch(&mut self, name: &str, placed: &PlacedSketch) -> Vec<Parameter> {
        let PlacedSketch { support, frame, sketch, projections } = placed;
        let (support, frame) = (self.support(support), self.frame(frame));
        let mut details = Vec::new();
        let commands = Parameter::list(sketch.elements.iter().map(|element| self.element(element, &mut details)));
        // A sequence may not be empty.
        let representation = (!sketch.elements.is_empty()).then(|| {
            let none = Parameter::List(Vec::new());
            let sequence = add!(self, "PROCEDURAL_SHAPE_REPRESENTATION_SEQUENCE", name, commands, none, "");
            add!(self, "PROCEDURAL_SHAPE_REPRESENTATION", name, Parameter::list([sequence]), self.context.clone())
        });
        values![
            support,
            frame,
            representation,
            Parameter::List(details),
            self.each(&sketch.constraints, Self::constraint),
            self.dimensions(&sketch.dimensions, &sketch.reference_dimensions),
            self.each(projections, Self::projection),
            i64::from(sketch.retired),
        ]
    }

    fn flat(&mut self, point: &Point2) -> Parameter {
        add!(self, "CARTESIAN_POINT", "", Parameter::list([point.x, point.y]))
    }

    fn element(&mut self, Element { name, curve, role }: &Element, details: &mut Vec<Parameter>) -> Parameter {
        let centreline = *role == Role::Axis && matches!(curve, Curve::Line { .. });
        let command = match curve {
            Curve::Line { start, end } => {
                let keyword = if centreline { "CREATE_CENTRELINE" } else { "CREATE_LINE_SEGMENT_2_POINTS" };
                add!(self, keyword, name, self.flat(start), self.flat(end))
            }
            Curve::Arc { centre, start, end } => {
                let [centre, start, end] = [centre, start, end].map(|point| self.flat(point));
                add!(self, "CREATE_CIRCULAR_ARC_CENTRE_ENDS", name, centre, start, end, Parameter::word("CCW"))
            }
            Curve::Circle { centre, radius } => {
                add!(self, "CREATE_CIRCLE_CENTRE_POINT", name, self.flat(centre), *radius)
            }
            Curve::Ellipse { centre, major, minor } => {
                let [centre, first, second] = ellipse_points(*centre, *major, *minor).map(|point| self.flat(&point));
                let command = add!(self, "CREATE_ELLIPSE_CENTRE_POINT", name, centre, first, second);
                details.push(add!(self, "ELLIPSE_AXES", command.clone(), Parameter::list([major.x, major.y]), *minor));
                command
            }
            Curve::Conic { start, apex, end, weight } => {
                add!(self, "CREATE_CONIC_ARC", name, self.flat(start), self.flat(apex), self.flat(end), *weight)
            }
            Curve::Spline { points, closed } => {
                let keyword = if points.len() < LEAST_SPLINE_POINTS { "CREATE_SHORT_SPLINE" } else { "CREATE_SPLINE" };
                add!(self, keyword, name, self.each(points, Self::flat), *closed)
            }
        };
        if *role != Role::Profile && !centreline {
            details.push(add!(self, "ELEMENT_ROLE", command.clone(), word_for(&ROLES, *role)));
        }
        command
    }

    fn operand(&mut self, operand: &Operand) -> Parameter {
        let spot = match operand {
            Operand::Whole(element) => return Parameter::typed("ELEMENT_NAME", element),
            Operand::Point(spot) => spot,
        };
        let (kind, index) = match spot {
            Spot::Origin => ("SKETCH_ORIGIN", None),
            Spot::Start(_) => ("START_POINT", None),
            Spot::End(_) => ("END_POINT", None),
            Spot::Centre(_) => ("CENTRE_POINT", None),
            Spot::Knot(_, index) => ("SPLINE_POINT", Some(*index as i64)),
        };
        add!(self, "SKETCH_POINT", Parameter::word(kind), spot.element(), index)
    }

    fn constraint(&mut self, constraint: &Constraint) -> Parameter {
        let (kind, operands) = constraint_parts(constraint);
        add!(self, "SKETCH_CONSTRAINT", Parameter::word(kind), self.each(&operands, Self::operand))
    }

    fn dimensions(&mut self, driving: &[Dimension], references: &[ReferenceDimension]) -> Parameter {
        let offset = |label: Vector2| Parameter::list([label.x, label.y]);
        let mut all = Vec::new();
        for Dimension { name, measure, value, label } in driving {
            let ([kind, operands], value) = (self.measure(measure), self.value(value));
            all.push(match label {
                Some(label) => add!(self, "PLACED_SKETCH_DIMENSION", name, kind, operands, value, offset(*label)),
                None => add!(self, "SKETCH_DIMENSION", name, kind, operands, value),
            });
        }
        for ReferenceDimension { measure, label } in references {
            let [kind, operands] = self.measure(measure);
            all.push(add!(self, "REFERENCE_DIMENSION", kind, operands, label.map(offset)));
        }
        Parameter::List(all)
    }

    fn measure(&mut self, measure: &Measure) -> [Parameter; 2] {
        let (kind, operands) = measure_parts(measure);
        // LENGTH alone is a reserved word of EXPRESS.
        [Parameter::word(&format!("{kind}_dimension")), self.each(&operands, Self::operand)]
    }

    fn projection(&mut self, projection: &Projection) -> Parameter {
        add!(self, "EDGE_PROJECTION", &projection.element, self.pick(&projection.source))
    }
}
