//! A sketch as the run of commands from `SKETCH_Open` to `SKETCH_Close`.

use super::node::Node;
use super::selection::with_edge;
use super::stand_ins::whole_elements;
use super::{Writer, with_value};
use crate::formats::neutral::commands as tag;
use crate::formats::neutral::names::encoded_element;
use crate::formats::relation::{Operand, constraint_parts, measure_parts};
use crate::geometry::{Curve, Vector2};
use crate::history::{CurveName, PlacedSketch};
use crate::sketch::{Constraint, Element, Role, Spot};
use std::collections::HashSet;

impl Writer<'_> {
    pub(super) fn sketch(&mut self, name: &str, placed: &PlacedSketch) {
        let PlacedSketch { sketch, projections, .. } = placed;
        self.open_sketch(&self.name.clone(), placed);
        let loops = self.outlines.get(name).and_then(|outlines| outlines[0].loops.as_ref());
        let shown = loops.map_or_else(|| (0..sketch.elements.len()).collect(), |loops| whole_elements(sketch, loops));
        let mut plain = HashSet::new();
        for (index, element) in sketch.elements.iter().enumerate() {
            if self.element(name, element, element.role != Role::Profile || shown.contains(&index)) {
                plain.insert(element.name.as_str());
            }
        }
        self.outline(name, sketch, 0, &shown);
        sketch.constraints.iter().for_each(|constraint| self.constraint(constraint, &plain));
        for dimension in &sketch.dimensions {
            let node = Node::command(tag::OWN_DIMENSION, &encoded_element(&dimension.name));
            let node = with_operands(node, measure_parts(&dimension.measure));
            let node =
                sketch.measured(&dimension.measure).into_iter().fold(node, |node, size| node.number("measured", size));
            self.own(with_label(with_value(node, &dimension.value, dimension.value.number), dimension.label));
        }
        for (dimension, number) in sketch.reference_dimensions.iter().zip(1..) {
            let node = Node::command(tag::OWN_REFERENCE_DIMENSION, &format!("reference{number}"));
            self.own(with_label(with_operands(node, measure_parts(&dimension.measure)), dimension.label));
        }
        for projection in projections {
            let node = Node::command(tag::OWN_PROJECTION, &encoded_element(&projection.element));
            let node = match projection.edge() {
                Some(edge) => with_edge(node, edge),
                None => self.with_pick(node, &projection.source),
            };
            self.own(node);
        }
        if sketch.retired > 0 {
            self.own(Node::command(tag::OWN_RETIRED, &self.name).text("number", sketch.retired));
        }
        self.commands.push(Node::command(tag::CLOSE, &self.name));
        self.further_sketches(name, placed);
    }

    /// `name` is encoded.
    pub(super) fn open_sketch(&mut self, name: &str, PlacedSketch { support, frame, .. }: &PlacedSketch) {
        let support = self.support(support);
        self.commands.push(Node::command(tag::OPEN, name).text("reference_edit", support));
        let axes = self.next_constraint(tag::FRAME).vector("origin", frame.origin.coords);
        self.commands.push(axes.vector("first_direction", frame.u).vector("second_direction", frame.v));
    }

    fn next_constraint(&mut self, tag: &'static str) -> Node {
        self.constraints += 1;
        Node::command(tag, &format!("Constraint{}", self.constraints - 1))
    }

    /// Says whether it got a standard command. Other systems get nothing of one that is not shown.
    fn element(&mut self, sketch: &str, Element { name, curve, role }: &Element, is_shown: bool) -> bool {
        let spelled = self.spelled(name, encoded_element);
        if let Some(tag) = plain_tag(curve, *role).filter(|_| is_shown) {
            self.commands.push(with_curve(Node::command(tag, &spelled), curve));
            return true;
        }
        let role_word = match role {
            Role::Profile => "Profile",
            Role::Construction => "Construction",
            Role::Axis => "Axis",
            Role::Reference => "Reference",
        };
        let node = Node::command(tag::OWN_CURVE, &spelled).text("kind", curve.noun()).text("role", role_word);
        self.own(with_curve(node, curve));
        if *role == Role::Profile && is_shown {
            self.stand_in(name, &[curve]);
            self.approximated.insert(CurveName { sketch: sketch.into(), element: name.clone() });
        }
        false
    }

    fn constraint(&mut self, constraint: &Constraint, plain: &HashSet<&str>) {
        let is_plain = constraint.elements().iter().all(|name| plain.contains(name));
        match is_plain.then(|| self.plain_constraint(constraint)).flatten() {
            Some(command) => self.commands.push(command),
            None => {
                let node = self.next_constraint(tag::OWN_CONSTRAINT);
                self.own(with_operands(node, constraint_parts(constraint)));
            }
        }
    }

    fn plain_constraint(&mut self, constraint: &Constraint) -> Option<Node> {
        let (tag, reference, target) = match constraint {
            Constraint::Horizontal(line) => (tag::HORIZONTAL, None, line),
            Constraint::Vertical(line) => (tag::VERTICAL, None, line),
            Constraint::Parallel(first, second) => (tag::PARALLEL, Some(first), second),
            Constraint::Perpendicular(first, second) => (tag::PERPENDICULAR, Some(first), second),
            Constraint::Coincident(first, second) => {
                if [first, second].iter().any(|spot| matches!(spot, Spot::Origin | Spot::Knot(..))) {
                    return None;
                }
                let node = self.next_constraint(tag::COINCIDENT);
                let node = node.text("first_object", self.segment(first.element()?)).text("first_type", word(first));
                let node = node.text("second_object", self.segment(second.element()?));
                return Some(node.text("second_type", word(second)));
            }
            _ => return None,
        };
        let reference = reference.map(|name| self.segment(name));
        Some(self.next_constraint(tag).each("reference_edit", reference).text("target", self.segment(target)))
    }

    fn segment(&mut self, element: &str) -> String {
        self.select("SKETCHSEGMENT", &encoded_element(element))
    }
}

pub(super) fn plain_tag(curve: &Curve, role: Role) -> Option<&'static str> {
    match (curve, role) {
        (Curve::Line { .. }, Role::Profile) => Some(tag::LINE),
        (Curve::Line { .. }, Role::Axis) => Some(tag::CENTRELINE),
        (Curve::Arc { .. }, Role::Profile) => Some(tag::ARC),
        (Curve::Circle { .. }, Role::Profile) => Some(tag::CIRCLE),
        _ => None,
    }
}

pub(super) fn with_curve(node: Node, curve: &Curve) -> Node {
    match *curve {
        Curve::Line { start, end } => node.point("start_point", start).point("end_point", end),
        Curve::Arc { centre, start, end } => node
            .point("center_point", centre)
            .point("start_point", start)
            .point("end_point", end)
            .text("own_rotation_direction", "ccw"),
        Curve::Circle { centre, radius } => node.point("center_point", centre).number("radius", radius),
        Curve::Ellipse { centre, major, minor } => {
            node.point("center_point", centre).point("major_axis", major.into()).number("minor_radius", minor)
        }
        Curve::Conic { start, apex, end, weight } => {
            node.point("start_point", start).point("apex_point", apex).point("end_point", end).number("weight", weight)
        }
        Curve::Spline { ref points, closed } => {
            points.iter().fold(node, |node, point| node.point("point", *point)).flag("closed", closed)
        }
    }
}

fn with_label(node: Node, offset: Option<Vector2>) -> Node {
    offset.into_iter().fold(node, |node, offset| node.point("label_offset", offset.into()))
}

fn word(spot: &Spot) -> &'static str {
    match spot {
        Spot::Origin => "Origin",
        Spot::Start(_) => "StartPoint",
        Spot::End(_) => "EndPoint",
        Spot::Centre(_) => "CenterPoint",
        Spot::Knot(..) => "Knot",
    }
}

fn with_operands(node: Node, (kind, operands): (&str, Vec<Operand>)) -> Node {
    let one = |operand: &Operand| {
        let (element, word, index) = match operand {
            Operand::Whole(element) => (Some(element.as_str()), "Whole", None),
            Operand::Point(spot @ Spot::Knot(_, index)) => (spot.element(), word(spot), Some(index.to_string())),
            Operand::Point(spot) => (spot.element(), word(spot), None),
        };
        Node::new("operand").each("element", element.map(encoded_element)).text("type", word).each("index", index)
    };
    node.text("kind", kind).children(operands.iter().map(one))
}
