//! Extrudes, revolves and ribs. What the format's own commands cannot hold goes ahead of them, in ours.

use super::Writer;
use super::node::Node;
use crate::formats::neutral::LATER_VALUES;
use crate::formats::neutral::commands as tag;
use crate::geometry::Value;
use crate::history::{Effect, End, Extent, Extrude, Operation, Revolve, Rib};

impl Writer<'_> {
    /// The reaches, walls, offsets and tapers that other systems do not get.
    pub(super) fn later_options(&mut self, operation: &Operation) {
        for setting in operation.settings() {
            let loss = match (setting.name, &*setting.settled) {
                ("reach" | "reach2", choice @ ("up to next" | "up to last")) => {
                    format!("other systems get a flat end at the depth that it has now, not {choice}")
                }
                ("wall", choice) if choice != "solid" => "other systems get its curves, but not their thickness".into(),
                _ => continue,
            };
            self.lose(loss);
            self.own(self.setting(setting.name, &setting.settled));
        }
        let is_swept = matches!(operation, Operation::Extrude(_) | Operation::Revolve(_));
        for (declared, value) in operation.declared_values() {
            if LATER_VALUES.contains(&declared.name) && (is_swept || declared.name == "offset") {
                self.note(declared.name, value, 0.0);
            }
        }
    }

    fn setting(&self, field: &str, choice: &str) -> Node {
        Node::command(tag::OWN_SETTING, &self.name).text("field", field).text("choice", choice)
    }

    /// A symmetric feature has half its first value on each side.
    fn sides(&mut self, node: Node, sides: [(&str, &Value, &str, &str); 2], symmetry: Option<&str>) -> Node {
        let half = symmetry.map(|_| sides[0].1.number / 2.0);
        if let Some((field, half)) = symmetry.zip(half) {
            self.own(self.setting(field, "symmetric").number("written", half));
        }
        sides.into_iter().fold(node, |node, (field, value, condition, word)| {
            let written = half.unwrap_or(value.number);
            self.note(field, value, written);
            node.number(field, written).text(condition, word)
        })
    }

    pub(super) fn extrude(&mut self, extrude: &Extrude) -> Node {
        let Extrude { sketch, effect, reversed, first, second, taper, taper2, .. } = extrude;
        let (cuts, is_symmetric) = (*effect == Effect::Cut, first.end == End::Symmetric);
        if !cuts && (first.is_through_all() || second.is_through_all()) {
            self.lose("it reaches as far as the solid does, but TransCAD runs it on for 10 km");
        }
        if taper.number != 0.0 || taper2.number != 0.0 {
            self.lose("other systems get it without its taper");
        }
        let condition = |it: &Extent| if it.is_through_all() && !is_symmetric { "ThroughAll" } else { "Dimension" };
        let node = Node::command(if cuts { tag::EXTRUDE_CUT } else { tag::EXTRUDE }, &self.name);
        let node = node.text("profile_sketch", self.cite_profile(sketch));
        let sides = [
            ("start_depth", &first.depth, "start_condition", condition(first)),
            ("end_depth", &second.depth, "end_condition", condition(second)),
        ];
        self.sides(node, sides, is_symmetric.then_some("reach")).flag("flip", *reversed != cuts)
    }

    pub(super) fn revolve(&mut self, revolve: &Revolve) -> Node {
        let Revolve { sketch, effect, reversed, first, second, is_symmetric, .. } = revolve;
        let node = Node::command(if *effect == Effect::Cut { tag::REVOLVE_CUT } else { tag::REVOLVE }, &self.name);
        let node = node.text("profile_sketch", self.cite_profile(sketch));
        let sides = [
            ("start_angle", first, "start_condition", "Dimension"),
            ("end_angle", second, "end_condition", "Dimension"),
        ];
        self.sides(node, sides, is_symmetric.then_some("spread")).flag("flip", *reversed)
    }

    pub(super) fn rib(&mut self, Rib { sketch, thickness, reversed, is_one_sided, is_behind }: &Rib) -> Node {
        self.lose("the format has no rib, so only Inkform can replay this command");
        self.note("thickness", thickness, thickness.number);
        Node::command(tag::OWN_RIB, &self.name)
            .text("profile_sketch", self.cite("OBJECT", sketch))
            .number("thickness", thickness.number)
            .flag("flip", *reversed)
            .flag("one_sided", *is_one_sided)
            .flag("behind", *is_behind)
    }
}
