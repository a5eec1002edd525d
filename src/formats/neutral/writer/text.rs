//! Text, for which the format has no command.

use super::Writer;
use super::node::Node;
use crate::formats::neutral::commands as tag;
use crate::formats::neutral::names::encoded_text;
use crate::history::Text;

impl Writer<'_> {
    pub(super) fn text(&mut self, text: &Text) -> Node {
        self.lose("the format has no text, so only Inkform can replay this command");
        self.extended = true;
        let node = Node::command(tag::OWN_TEXT, &self.name)
            .text("words", encoded_text(&text.words))
            .flag("sunk", text.is_sunk)
            .flag("monospaced", text.is_monospaced)
            .flag("flush_left", text.is_flush_left)
            .text("text_plane", self.support(&text.support))
            .vector("origin", text.frame.origin.coords)
            .vector("xdirection", text.frame.u)
            .vector("ydirection", text.frame.v);
        let node = self.position(node, "center_position", &text.centre);
        self.values(node, [("height", &text.height), ("depth", &text.depth), ("angle", &text.angle)])
    }
}
