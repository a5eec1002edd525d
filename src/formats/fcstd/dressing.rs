//! Fillets, chamfers, thicknesses and drafts.

use super::document::{Link, Object};
use super::formulas::OUR_GROUP;
use super::matching::{edges_along, face_at, reference_to};
use super::translator::{Translator, sources};
use crate::geometry::{LEAST_SIZE, Point3, REBUILT_AREA, Vector3};
use crate::history::{AxisLine, Blend, BlendKind, Draft, Legs, LineRef, Linked, Operation, PointRef, Shell};
use crate::kernel::TrackKind;
use crate::rebuild::{Edge, Solid};
use crate::support::error::{Error, Result};

pub fn is_sharp(solid: &Solid, edge: &Edge) -> bool {
    !solid.brep().is_smooth(edge.parts[0], edge.faces).unwrap_or(false)
}

impl<'a> Translator<'a> {
    fn picks(&self, object: &'a Object) -> Result<Vec<Link<'a>>> {
        Some(self.document.links(object, "Base"))
            .filter(|it| !it.is_empty())
            .ok_or_else(|| Error::new("it has no base"))
    }

    /// Versions differ in which face has a chamfer's first leg, so a retry takes the other.
    pub fn blend(&mut self, object: &'a Object, is_retry: bool) -> Result<()> {
        let (links, solid) = (self.picks(object)?, self.solid()?);
        let kind = if object.noun() == "Fillet" { BlendKind::Fillet } else { BlendKind::Chamfer };
        let mut blend = Blend::new(kind, Vec::new(), 0.0);
        let sources = match (kind, object.choice("ChamferType")) {
            (BlendKind::Fillet, _) => sources([("radius", "Radius")]),
            (BlendKind::Chamfer, 0) => sources([("length", "Size")]),
            (BlendKind::Chamfer, 1) => {
                blend.legs = Legs::Unequal(Default::default());
                sources([("length", "Size"), ("length2", "Size2")])
            }
            (BlendKind::Chamfer, _) => {
                blend.legs = Legs::Angled(Default::default());
                sources([("length", "Size"), ("angle", "Angle")])
            }
        };
        let stored = self.shape(links[0].object)?;
        let (borders, takes_all) = (stored.links()?, object.flag("UseAllEdges"));
        let mut picked = Vec::from_iter(0..if takes_all { borders.len() } else { 0 });
        for link in links.into_iter().filter(|it| !takes_all && it.part.starts_with(['E', 'F'])) {
            if link.index("Edge").is_some() {
                picked.push(self.part_of(link, "Edge")?.1);
                continue;
            }
            let (face, own) = (self.part_of(link, "Face")?.1, self.faces(link)?[0]);
            if blend.legs == Legs::Equal
                && (stored.area_of(face)? / solid.brep().area_of(own)? - 1.0).abs() < REBUILT_AREA
            {
                blend.faces.push(solid.faces()[own].clone().into());
            } else {
                picked.extend(stored.rim(face)?.iter().map(|it| it.edge));
            }
        }
        let mut firsts = Vec::new();
        for index in picked {
            // FreeCAD, too, passes over an edge that has no crease.
            for edge in edges_along(&solid, &stored, index)?.into_iter().filter(|it| is_sharp(&solid, it)) {
                let reference = reference_to(&solid, edge);
                if !blend.edges.contains(&reference) {
                    blend.edges.push(reference);
                }
                // The first leg is on the face with the lower number.
                let first = borders[index].left.min(borders[index].right);
                if blend.legs != Legs::Equal {
                    let normal = stored.probe_edge(index, first, 1)?.first().map_or(Vector3::zeros(), |it| it.normal);
                    let lean =
                        |face| Some(solid.brep().probe_edge(edge.parts[0], face, 1).ok()?.first()?.normal.dot(&normal));
                    firsts.push((first, edge.faces[usize::from(lean(edge.faces[1]) > lean(edge.faces[0]))]));
                }
            }
        }
        firsts.sort();
        firsts.dedup_by_key(|it| it.1);
        blend.first_faces = firsts.into_iter().map(|(_, face)| solid.faces()[face].clone().into()).collect();
        blend.flipped = blend.legs != Legs::Equal && object.flag("FlipDirection") != is_retry;
        self.add(object, Operation::Blend(blend), sources).map(drop)
    }

    /// FreeCAD rounds the corners that a wall goes round, unless told not to. A retry does so with a fillet.
    pub fn shell(&mut self, object: &'a Object, is_retry: bool) -> Result<()> {
        let links = Vec::from_iter(self.picks(object)?.into_iter().filter(|it| !it.part.is_empty()));
        let shell = Shell { open_faces: self.face_references(&links)?, ..Shell::default() };
        let wall = if object.flag("Reversed") { "thickness" } else { "outer_thickness" };
        self.add(object, Operation::Shell(shell), sources([(wall, "Value")]))?;
        if !is_retry {
            return Ok(());
        }
        let (stored, solid) = (self.shape(object)?, self.solid()?);
        let is_on_stored = |point: Point3| {
            face_at(&stored, point)
                .is_some_and(|face| stored.distance_to_face(face, point).is_ok_and(|it| it < LEAST_SIZE))
        };
        let is_rounded = |edge: &&Edge| solid.brep().track(edge.parts[0]).is_ok_and(|it| !is_on_stored(it.middle));
        let edges = solid.edges()?.iter().filter(is_rounded).map(|it| reference_to(&solid, it)).collect();
        let fillet = Operation::Blend(Blend::new(BlendKind::Fillet, edges, 0.0));
        self.add_as(object, "corners", fillet, sources([("radius", "Value")])).map(drop)
    }

    /// The sense of a face's or an edge's direction is the kernel's choice, so a retry pulls the other way.
    pub fn draft(&mut self, object: &'a Object, is_retry: bool) -> Result<()> {
        let links = self.picks(object)?;
        let faces = self.face_references(&links)?;
        let given = self.document.link(object, "PullDirection").map(|it| self.line(it)).transpose()?;
        let neutral = match self.document.link(object, "NeutralPlane") {
            Some(link) => self.line(link)?,
            None => self.guessed_neutral(links[0])?,
        };
        let origin = Linked { follows: neutral.follows.clone(), ..PointRef::from(neutral.through) };
        let Linked { settled: AxisLine { along, .. }, follows } = given.unwrap_or(neutral);
        // Our own macros give the sense by the sign of `Taper`.
        let is_ours = object.group_of("Taper") == Some(OUR_GROUP);
        let pull =
            Linked { settled: if (object.flag("Reversed") && !is_ours) != is_retry { -along } else { along }, follows };
        let draft = Draft { faces, origin, pull, ..Draft::default() };
        self.add(object, Operation::Draft(draft), sources([("angle", if is_ours { "Taper" } else { "Angle" })]))
            .map(drop)
    }

    /// With none given, FreeCAD takes the plane through the face's first circle or straight edge, square to the face.
    fn guessed_neutral(&mut self, link: Link<'a>) -> Result<LineRef> {
        let (stored, face) = self.part_of(link, "Face")?;
        let normal = stored.surface(face)?.direction;
        let line = stored.rim(face)?.into_iter().find_map(|bound| {
            let track = stored.track(bound.edge).ok()?;
            let along = match track.kind {
                TrackKind::Circle => track.axis,
                TrackKind::Line => (track.end - track.start).cross(&normal).try_normalize(LEAST_SIZE)?,
                _ => return None,
            };
            Some(AxisLine { through: track.middle, along })
        });
        Ok(line.ok_or_else(|| Error::new("it has no neutral plane"))?.into())
    }
}
