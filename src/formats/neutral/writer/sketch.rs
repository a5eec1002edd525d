//! A sketch as the run of commands from `SKETCH_Open` to `SKETCH_Close`.

use super::node::Node;
use super::selection::with_edge;
use super::{Writer, arcs, with_value};
use crate::formats::neutral::commands as tag;
use crate::formats::neutral::names::{STAND_IN, encoded_element};
use crate::formats::relation::{Operand, constraint_parts, measure_parts};
use crate::geometry::{Curve, rounded};
use crate::history::{CurveName, PlacedSketch};
use crate::sketch::{Constraint, Element, Role, Spot};
use std::collections::HashSet;

impl Writer<'_> {
    pub(super) fn sketch(&mut self, name: &str, PlacedSketch { support, frame, sketch, projections }: &PlacedSketch) {
        let support = self.support(support);
        self.commands.push(Node::command(tag::OPEN, &self.name).text("reference_edit", support));
        let axes = self.next_constraint(tag::FRAME).vector("origin", frame.origin.coords);
        self.commands.push(axes.vector("first_direction", frame.u).vector("second_direction", frame.v));

        sketch.elements.iter().for_each(|element| self.element(name, element));
        let is_plain = |element: &&Element| plain_tag(&element.curve, element.role).is_some();
        let plain = sketch.elements.iter().filter(is_plain).map(|element| element.name.as_str()).collect();
        sketch.constraints.iter().for_each(|constraint| self.constraint(constraint, &plain));
        for dimension in &sketch.dimensions {
            let node = Node::command(tag::OWN_DIMENSION, &encoded_element(&dimension.name));
            let node = with_operands(node, measure_parts(&dimension.measure));
            let node =
                sketch.measured(&dimension.measure).into_iter().fold(node, |node, size| node.number("measured", size));
            self.own(with_value(node, &dimension.value, dimension.value.number));
        }
        for projection in projections {
            let node = Node::command(tag::OWN_PROJECTION, &encoded_element(&projection.element));
            self.own(with_edge(node, &projection.edge));
        }
        if sketch.retired > 0 {
            self.own(Node::command(tag::OWN_RETIRED, &self.name).text("number", sketch.retired));
        }
        self.commands.push(Node::command(tag::CLOSE, &self.name));
    }

    fn next_constraint(&mut self, tag: &'static str) -> Node {
        self.constraints += 1;
        Node::command(tag, &format!("Constraint{}", self.constraints - 1))
    }

    fn element(&mut self, sketch: &str, Element { name, curve, role }: &Element) {
        let spelled = self.spelled(name, encoded_element);
        if let Some(tag) = plain_tag(curve, *role) {
            self.commands.push(with_curve(Node::command(tag, &spelled), curve));
            return;
        }
        let role_word = match role {
            Role::Profile => "Profile",
            Role::Construction => "Construction",
            Role::Axis => "Axis",
            Role::Reference => "Reference",
        };
        let node = Node::command(tag::OWN_CURVE, &spelled).text("kind", curve.noun()).text("role", role_word);
        self.own(with_curve(node, curve));
        if *role != Role::Profile {
            return;
        }
        let chain = arcs::approximate(curve);
        for (piece, number) in chain.pieces.iter().zip(1..) {
            let tag = if piece.centre().is_some() { tag::ARC } else { tag::LINE };
            self.commands.push(with_curve(Node::command(tag, &format!("{spelled}{STAND_IN}{number}")), piece));
        }
        let (count, within) = (chain.pieces.len(), rounded(chain.error.max(arcs::TOLERANCE), 3));
        self.losses.push(format!("other systems get {name} as {count} arcs, within {within} mm"));
        self.approximated.insert(CurveName { sketch: sketch.into(), element: name.clone() });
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

fn plain_tag(curve: &Curve, role: Role) -> Option<&'static str> {
    match (curve, role) {
        (Curve::Line { .. }, Role::Profile) => Some(tag::LINE),
        (Curve::Line { .. }, Role::Axis) => Some(tag::CENTRELINE),
        (Curve::Arc { .. }, Role::Profile) => Some(tag::ARC),
        (Curve::Circle { .. }, Role::Profile) => Some(tag::CIRCLE),
        _ => None,
    }
}

fn with_curve(node: Node, curve: &Curve) -> Node {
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
