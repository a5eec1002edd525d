//! A hole's command, and those of our own that place it and give it a screw.

use super::Writer;
use super::node::Node;
use crate::formats::neutral::FLAT_BOTTOM;
use crate::formats::neutral::commands as tag;
use crate::formats::neutral::names::encoded_text;
use crate::geometry::{Frame, MAX_LENGTH};
use crate::history::{Hole, HoleHead, HolePlacement, Screw, Variant};

impl Writer<'_> {
    pub(super) fn hole(&mut self, Hole { placement, radius, extent, tip_angle, head, screw }: &Hole) -> Node {
        let (command, centre_tag) = match head {
            HoleHead::Plain => (tag::HOLE, "center_point"),
            HoleHead::Counterbore { .. } => (tag::COUNTERBORE, "center_position"),
            HoleHead::Countersink { .. } => (tag::COUNTERSINK, "center_position"),
        };
        let node = self.placed(placement, command, centre_tag);
        self.screw(screw);
        // The format's holes all have a depth, so one that goes through is as deep as a part can be.
        let mut depth = if extent.is_through_all() { MAX_LENGTH } else { extent.depth.number };
        let node = match head {
            HoleHead::Plain => {
                self.note("bottom_angle", tip_angle, FLAT_BOTTOM);
                if tip_angle.number != FLAT_BOTTOM && !extent.is_through_all() && !extent.comes_out() {
                    self.lose("other systems get a flat bottom in place of its drill point");
                }
                self.values(node, [("radius", radius)]).number("depth", depth)
            }
            HoleHead::Counterbore { radius: wide, depth: upper } => {
                let sizes = [("upper_hole_radius", wide), ("upper_hole_depth", upper), ("lower_hole_radius", radius)];
                let lower = depth - upper.number;
                depth = upper.number + lower;
                let node = self.values(node, sizes).number("lower_hole_depth", lower);
                self.values(node, [("bottom_angle", tip_angle)])
            }
            HoleHead::Countersink { radius: wide, angle } => {
                let node = self.values(node, [("radius", radius)]).number("depth", depth);
                self.values(node, [("sink_radius", wide), ("sink_angle", angle), ("bottom_angle", tip_angle)])
            }
        };
        if extent.is_through_all() {
            self.own(self.note_of("depth", &extent.depth, depth).flag("through_all", true));
        } else {
            self.note("depth", &extent.depth, depth);
        }
        node
    }

    /// The start of its command.
    fn placed(&mut self, placement: &HolePlacement, command: &'static str, centre_tag: &'static str) -> Node {
        let (face, mouth, own) = match placement {
            HolePlacement::Point { face, centre } => {
                let node = self.start(command).text("target_face", self.face(face));
                return self.position(node, centre_tag, centre);
            }
            HolePlacement::Sketch { sketch, at_corners, reversed } => {
                self.lose("the format has no holes at a sketch's points, so only Inkform can replay this command");
                self.extended = true;
                let node = self.start(tag::OWN_SKETCH_HOLES).text("kind", command);
                let node = node.text("profile_sketch", self.cite("OBJECT", sketch));
                return node.flag("at_corners", *at_corners).flag("flip", *reversed);
            }
            HolePlacement::Edges { face, edges, distances: [first, second], mouth } => {
                self.lose("other systems get its centre as it is now, not following its edges");
                let own = self.start(tag::OWN_HOLE_FROM_EDGES).each("entity", edges.iter().map(|edge| self.edge(edge)));
                (face, mouth, self.values(own, [("distance", first), ("distance2", second)]))
            }
            HolePlacement::Round { face, distance, angle, mouth } => {
                self.lose("other systems get its centre as it is now, and may need a flat face");
                (
                    face,
                    mouth,
                    self.values(self.start(tag::OWN_HOLE_ON_ROUND_FACE), [("distance", distance), ("angle", angle)]),
                )
            }
        };
        let Frame { origin, u, v } = *mouth;
        self.own(own.vector("origin", origin.coords).vector("xdirection", u).vector("ydirection", v));
        self.start(command).text("target_face", self.face(face)).vector(centre_tag, origin.coords)
    }

    fn screw(&mut self, screw: &Screw) {
        let Some(size) = screw.size_name() else { return };
        let mut node = self.start(tag::OWN_SCREW).text("kind", screw.options()[screw.chosen()]);
        node = node.text("size", encoded_text(size));
        if let Some(thread) = screw.thread() {
            self.lose("other systems get its tap drill's hole, with no thread");
            node = self.values(node, [("thread_depth", &thread.depth)]).flag("full_depth", thread.is_full_depth);
            node = node.flag("left_handed", thread.is_left_handed).flag("modelled", thread.is_modelled);
        }
        self.own(node);
    }
}
