//! The `SELECT_Object` before each use of a plane, feature, face or edge. Each gives its reference name.

use super::Writer;
use super::node::Node;
use crate::formats::hole_numbers::in_numbers;
use crate::formats::neutral::commands as tag;
use crate::formats::neutral::names::{Respelling, encoded_element, encoded_feature};
use crate::geometry::Vector3;
use crate::history::{
    BasicName, EdgeName, EdgeRef, FaceName, FaceRef, Memory, Neighbour, Origin, Pick, PlaneRef, Rank, RememberedPiece,
    Touch,
};

const ENCODED: Respelling = Respelling { feature: &encoded_feature, element: &encoded_element };

impl Writer<'_> {
    pub(super) fn select(&mut self, kind: &str, entity: &str) -> String {
        self.references += 1;
        let reference = format!("Reference{}", self.references);
        let command = Node::command(tag::SELECT, &reference).text("type_edit", kind).text("entity", entity);
        self.commands.push(command.vector("picking_point", Vector3::zeros()));
        reference
    }

    pub(super) fn cite(&mut self, kind: &str, feature: &str) -> String {
        self.extended |= !self.earlier.contains(feature);
        self.select(kind, &encoded_feature(feature))
    }

    pub(super) fn support(&mut self, support: &PlaneRef) -> String {
        match support {
            PlaneRef::Base(plane) => self.select("OBJECT", plane.name()),
            PlaneRef::Datum(name) => self.cite("OBJECT", name),
            PlaneRef::Face(face) => self.face(face),
        }
    }

    pub(super) fn with_pick(&mut self, node: Node, pick: &Pick) -> Node {
        match pick {
            Pick::Surface(surface) => node.text("entity", self.support(surface)),
            Pick::Edge(edge) => node.text("entity", self.edge(edge)),
            Pick::Corner(edges) => node.text("entity", self.edge(&edges[0])).text("meets", self.edge(&edges[1])),
            Pick::Axis(name) => node.text("axis", encoded_feature(name)),
        }
    }

    pub(super) fn face(&mut self, face: &FaceRef) -> String {
        let entity = self.face_name(&face.name).to_string();
        let reference = self.select("FACE", &entity);
        if let Some(memory) = &face.memory {
            self.own(Node::command(tag::OWN_REFERENCE, &reference).text("entity", entity).child(remembered(memory)));
        }
        reference
    }

    pub(super) fn edge(&mut self, edge: &EdgeRef) -> String {
        let faces = edge.name.faces.each_ref().map(|face| self.face_name(face));
        let reference = self.select("EDGE", &EdgeName { faces, rank: None }.to_string());
        if let Some(rank) = edge.name.rank {
            self.lose(format!("other systems cannot tell its edge from {} between the same faces", others(rank)));
        }
        if edge.memory.is_some() || edge.name.rank.is_some() {
            self.own(with_edge(Node::command(tag::OWN_REFERENCE, &reference), edge));
        }
        reference
    }

    fn face_name(&mut self, name: &FaceName) -> FaceName {
        if self.is_approximated(&name.basic) {
            self.lose("it uses a face whose curve became arcs, so other systems will not find that face");
        }
        let name = in_numbers(name, &|hole| self.heads.get(hole).copied());
        let mut encoded = ENCODED.face(&name);
        if !self.cite_stand_ins(&mut encoded.basic) {
            self.lose("it uses a face whose curve became several, so other systems may take another face or none");
        }
        encoded.merged.iter_mut().for_each(|merged| _ = self.cite_stand_ins(merged));
        self.extended |= encoded != name;
        encoded
    }

    fn is_approximated(&self, name: &BasicName) -> bool {
        match &name.origin {
            Origin::Side { curve, other, .. } => {
                std::iter::once(curve).chain(other).any(|curve| self.approximated.contains(curve))
            }
            Origin::Copy { source, .. } | Origin::Derived(_, source) => self.is_approximated(source),
            _ => false,
        }
    }
}

fn others(rank: Rank) -> String {
    if rank.total > 2 { format!("{} others", rank.total - 1) } else { "another".into() }
}

/// The edge's whole name, rank included, and its memory.
pub fn with_edge(node: Node, edge: &EdgeRef) -> Node {
    let name = EdgeName { faces: edge.name.faces.each_ref().map(|face| ENCODED.face(face)), rank: edge.name.rank };
    node.text("entity", name).children(edge.memory.as_ref().map(remembered))
}

fn remembered(memory: &Memory) -> Node {
    let neighbour = |neighbour: &Neighbour| {
        let touch = match neighbour.touch {
            Touch::Beside => "Beside",
            Touch::AtStart => "AtStart",
            Touch::AtEnd => "AtEnd",
        };
        Node::new("neighbour")
            .text("touch", touch)
            .text("face", ENCODED.basic(&neighbour.face))
            .each("before", neighbour.before.iter().map(|name| ENCODED.basic(name).to_string()))
    };
    let piece = |piece: &RememberedPiece| {
        Node::new("piece")
            .children(piece.neighbours.iter().map(neighbour))
            .vector("low_corner", piece.bounds[0].coords)
            .vector("high_corner", piece.bounds[1].coords)
    };
    let node = Node::new("memory")
        .each("picked", memory.picked.iter().map(|name| ENCODED.basic(name).to_string()))
        .children(memory.pieces.iter().map(piece))
        .children(memory.anchors.iter().map(|anchor| Node::new("anchor").vector("low_corner", anchor.coords)));
    memory.heading.into_iter().fold(node, |node, heading| node.vector("heading", heading))
}
