//! Each feature's command, with its children in the format's order.

use super::Writer;
use super::node::Node;
use crate::formats::neutral::TAPER_FIELDS;
use crate::formats::neutral::commands as tag;
use crate::formats::neutral::names::encoded_text;
use crate::geometry::{Position, Value};
use crate::history::{
    Blend, BlendKind, Effect, FaceRef, Feature, Import, Layout, Legs, Operation, Pattern, Plane, Taper, Variant,
};

impl Writer<'_> {
    pub(super) fn operation(&mut self, feature: &Feature) {
        for (setting, pick) in feature.operation.links() {
            if !matches!(feature.operation, Operation::Datum(_)) {
                self.lose(format!("other systems get its {setting} as it is now, not following {}", pick.described()));
            }
            let link = self.with_pick(self.start(tag::OWN_LINK).text("field", setting), pick);
            self.own(link);
        }
        for region in feature.operation.profile().into_iter().flat_map(|(_, regions)| regions) {
            let [left_of, right_of] = region
                .curves()
                .map(|names| Vec::from_iter(names.into_iter().map(|name| self.spelled(name, encoded_text))));
            let node = self.start(tag::OWN_REGION).each("left_of", left_of).each("right_of", right_of);
            self.own(node.text("rank", region.rank));
        }
        self.later_options(&feature.operation);
        let command = match &feature.operation {
            Operation::Sketch(sketch) => return self.sketch(&feature.name, sketch),
            Operation::Plane(plane) => self.plane(plane),
            Operation::Datum(datum) => return self.datum(&feature.operation, datum),
            Operation::Extrude(extrude) => self.extrude(extrude),
            Operation::Revolve(revolve) => self.revolve(revolve),
            Operation::Rib(rib) => self.rib(rib),
            Operation::Sweep(sweep) => self
                .start(if sweep.effect == Effect::Cut { tag::SWEEP_CUT } else { tag::SWEEP })
                .text("profile_sketch", self.cite_profile(&sweep.profile))
                .text("guide_curve", self.cite("OBJECT", &sweep.path)),
            Operation::Loft(loft) => self
                .start(tag::LOFT)
                .text("number_of_sections", loft.sections.len())
                .each("loft_section", loft.sections.iter().map(|section| self.cite_profile(section)))
                .flag("isCut", loft.effect == Effect::Cut),
            Operation::Hole(hole) => self.hole(hole),
            Operation::Blend(blend) => self.blend(blend),
            Operation::Pattern(pattern) => self.pattern(pattern),
            Operation::Mirror(mirror) => {
                self.lose("the format has no mirror, so only Inkform can replay this command");
                self.start(tag::OWN_MIRROR)
                    .each("selected_objects", mirror.features.iter().map(|feature| self.cite("FEATURE", feature)))
                    .text("mirror_plane", self.support(&mirror.plane))
            }
            Operation::Text(text) => self.text(text),
            Operation::Shell(shell) => {
                let node = self.on_faces(tag::SHELL, &shell.open_faces);
                self.values(node, [("inner_thickness", &shell.inner), ("outer_thickness", &shell.outer)])
            }
            Operation::Draft(draft) => {
                let node =
                    self.on_faces(tag::DRAFT, &draft.faces).vector("pulling_origin", draft.origin.point().coords);
                self.values(node.vector("pulling_direction", *draft.pull), [("draft_angle", &draft.angle)])
            }
            Operation::Offset(offset) => {
                let node = self.on_faces(tag::OFFSET, &offset.faces);
                self.values(node, [("offset_thickness", &offset.distance)])
            }
            Operation::Combine(combine) => self.combine(combine),
            Operation::Split(split) => self.split(split),
            Operation::Move(movement) => self.movement(movement),
            Operation::Import(import) => self.import(import),
        };
        self.commands.push(command);
    }

    pub(super) fn start(&self, tag: &'static str) -> Node {
        Node::command(tag, &self.name)
    }

    fn on_faces(&mut self, tag: &'static str, faces: &[FaceRef]) -> Node {
        self.start(tag).each("target_faces", faces.iter().map(|face| self.face(face)))
    }

    pub(super) fn values<const N: usize>(&mut self, node: Node, values: [(&str, &Value); N]) -> Node {
        values.into_iter().fold(node, |node, (field, value)| {
            self.note(field, value, value.number);
            node.number(field, value.number)
        })
    }

    fn count(&mut self, node: Node, field: &str, value: &Value) -> Node {
        let whole = value.number.round() as u32;
        self.note(field, value, whole.into());
        node.text(field, whole)
    }

    pub(super) fn plane(&mut self, plane: &Plane) -> Node {
        match plane {
            Plane::Fixed(frame) => self
                .start(tag::FIXED_PLANE)
                .vector("origin", frame.origin.coords)
                .vector("xdirection", frame.u)
                .vector("ydirection", frame.v)
                .flag("flip", false),
            Plane::Offset { from, distance } => {
                let node = self.start(tag::OFFSET_PLANE).text("selected_object", self.support(from));
                self.note("distance", distance, distance.number);
                node.number("distance", distance.number.abs()).flag("flip", distance.number.is_sign_negative())
            }
        }
    }

    fn blend(&mut self, blend: &Blend) -> Node {
        let Blend { kind, edges, faces, size, follows_tangents, taper, legs, first_faces, flipped, implied } = blend;
        for (field, faces) in [("face", faces), ("first_face", first_faces)] {
            for face in faces {
                let reference = self.face(face);
                self.own(self.start(tag::OWN_LINK).text("field", field).text("entity", reference));
            }
        }
        // Other systems get every edge. Ours are the first so many.
        self.note("picked_edges", &(edges.len() as f64).into(), (edges.len() + implied.len()) as f64);
        self.note("legs", &(legs.chosen() as f64).into(), 0.0);
        self.note("flipped", &f64::from(*flipped).into(), 0.0);
        if let Legs::Unequal(second) | Legs::Angled(second) = legs {
            self.lose("its legs differ, but TransCAD gives both the first length");
            self.note("second", second, 0.0);
        }
        if let Some(Taper { size, along }) = taper {
            self.lose("its radius varies, but TransCAD keeps the first all along");
            self.note("radius2", size, 0.0);
            TAPER_FIELDS.iter().zip(along.iter()).for_each(|(field, part)| self.note(field, &(*part).into(), 0.0));
        }
        let node = self.start(if *kind == BlendKind::Fillet { tag::FILLET } else { tag::CHAMFER });
        let edges = edges.iter().cloned().chain(implied.iter().cloned().map(Into::into));
        let node = node.each("selected_objects", edges.map(|edge| self.edge(&edge)));
        if *kind == BlendKind::Fillet {
            let propagation = if *follows_tangents { "Tangency" } else { "Minimal" };
            return self.values(node, [("radius", size)]).text("propagation", propagation);
        }
        self.note("propagation", &f64::from(*follows_tangents).into(), 1.0);
        self.values(node, [("length", size)]).text("chamfer_type", "chamfer_length")
    }

    pub(super) fn position(&mut self, node: Node, tag: &'static str, position: &Position) -> Node {
        Position::NAMES.iter().zip(&position.0).for_each(|(name, value)| self.note(name, value, value.number));
        node.vector(tag, position.point().coords)
    }

    fn pattern(&mut self, Pattern { features, layout }: &Pattern) -> Node {
        let node = self.start(if matches!(layout, Layout::Rectangular { .. }) { tag::GRID } else { tag::RING });
        let node = node.each("selected_objects", features.iter().map(|feature| self.cite("FEATURE", feature)));
        match layout {
            Layout::Rectangular { column_direction, row_direction, columns, column_spacing, rows, row_spacing } => {
                let node = node.vector("column_direction", **column_direction).vector("row_direction", **row_direction);
                let node = self.count(node, "column_number", columns);
                let node = self.values(node, [("column_spacing", column_spacing)]);
                let node = self.count(node, "row_number", rows);
                self.values(node, [("row_spacing", row_spacing)])
            }
            Layout::Circular { centre, axis, count, angle, rings, ring_spacing, turns } => {
                let node = self.position(node, "center_position", centre).vector("center_axis", **axis);
                let node = self.count(node, "angle_number", count);
                let node = self.values(node, [("angle_increment", angle)]);
                let node = self.count(node, "radial_number", rings);
                self.values(node, [("radial_spacing", ring_spacing)]).flag("radial_alignment", *turns)
            }
        }
    }

    fn import(&mut self, import: &Import) -> Node {
        let path = companion_name(import);
        if self.written.companions.iter().all(|(name, _)| *name != path) {
            self.written.companions.push((path.clone(), import.step.as_bytes().to_vec()));
        }
        let source = self.start(tag::OWN_SOURCE).text("file_path", &path);
        self.own(source.text("file_name", encoded_text(&import.file_name)));
        self.start(tag::IMPORT).text("file_path", path)
    }
}

/// Ends in a hash of the content (FNV-1a), so that saving never overwrites the original or any other solid.
pub fn companion_name(import: &Import) -> String {
    const LONGEST_STEM: usize = 40;
    let stem = import.file_name.rsplit_once('.').map_or(import.file_name.as_str(), |(stem, _)| stem);
    let stem: String = stem.chars().filter(|c| c.is_ascii_alphanumeric() || *c == '_').take(LONGEST_STEM).collect();
    let hash =
        import.step.bytes().fold(0x811c_9dc5u32, |hash, byte| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193));
    format!("{}-{hash:08x}.step", if stem.is_empty() { "solid" } else { &stem })
}
