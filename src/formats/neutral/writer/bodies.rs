//! Bodies, of which the format has only one. All of these commands are our own.

use super::Writer;
use super::node::Node;
use crate::formats::neutral::commands as tag;
use crate::formats::neutral::names::encoded_text;
use crate::geometry::Position;
use crate::history::{BodyLook, Combination, Combine, Effect, FeatureData, Move, Split};

impl Writer<'_> {
    /// It follows the feature's own command.
    pub(super) fn body(&mut self, FeatureData { operation, body, look, .. }: &FeatureData) {
        let effect = operation.untold_effect();
        if effect.is_none() && body.is_none() && *look == BodyLook::default() {
            return;
        }
        if effect.is_some() {
            self.lose("the format has only one body, so other systems add this feature to it");
        }
        let node = Node::command(tag::OWN_BODY, &self.name)
            .each("effect", effect.map(|effect| Effect::WORDS[effect as usize].into()))
            .each("body", body.as_deref().map(|body| self.cite("FEATURE", body)))
            .each("label", look.label.as_deref().map(encoded_text))
            .each("colour", look.colour_code());
        self.own(node.flag("hidden", look.is_hidden));
    }

    pub(super) fn combine(&mut self, Combine { body, others, how }: &Combine) -> Node {
        self.on_body(tag::OWN_COMBINE, body)
            .each("other_body", others.iter().map(|other| self.cite("FEATURE", other)))
            .text("operation", Combination::WORDS[*how as usize])
    }

    pub(super) fn split(&mut self, Split { body, plane, distance, reversed, trims }: &Split) -> Node {
        let node = self.on_body(tag::OWN_SPLIT, body).text("split_plane", self.support(plane));
        self.values(node, [("distance", distance)]).flag("flip", *reversed).flag("trims", *trims)
    }

    pub(super) fn movement(&mut self, Move { body, shift, degrees, axis, pivot, copies }: &Move) -> Node {
        let node = self.on_body(tag::OWN_MOVE, body);
        let node = self.values(node, [0, 1, 2].map(|along| (Position::NAMES[along], &shift[along])));
        let node = self.values(node, [("angle", degrees)]);
        node.vector("axis", **axis).vector("pivot", pivot.point().coords).flag("copies", *copies)
    }

    fn on_body(&mut self, tag: &'static str, body: &str) -> Node {
        self.lose("the format has only one body, so only Inkform can replay this command");
        self.extended = true;
        Node::command(tag, &self.name).text("body", self.cite("FEATURE", body))
    }
}
