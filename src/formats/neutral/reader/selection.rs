//! Reference names, and the planes, features, faces and edges that they are bound to.

use super::Reader;
use super::fields::{Fields, unexpected};
use crate::formats::hole_numbers::in_words;
use crate::formats::neutral::commands::NAME;
use crate::formats::neutral::names::{Respelling, base_plane};
use crate::history::{
    EdgeName, EdgeRef, FaceName, FaceRef, Memory, Neighbour, Pick, PlaneRef, Reference, RememberedPiece, Touch,
};
use crate::support::error::{Error, Result, excerpt};
use crate::support::xml::Element;

#[derive(Clone)]
pub enum Selection {
    Flat(PlaneRef),
    /// A sketch, a datum plane or any other feature.
    Feature(String),
    Edge(Box<EdgeRef>),
    Segment(String),
    /// Harmless unless a command uses it.
    Faulty(Error),
}

impl Reader<'_> {
    pub(super) fn select(&mut self, fields: &Fields) -> Result<()> {
        let selection = match fields.optional("plane") {
            Some(plane) => self.object(plane),
            None => {
                let (kind, entity) = (fields.get("type_edit")?, fields.get("entity")?);
                match kind.text().to_ascii_uppercase().as_str() {
                    "OBJECT" | "FEATURE" => self.object(entity),
                    "FACE" => self.face_name(entity).map(|name| Selection::Flat(PlaneRef::Face(Box::new(name.into())))),
                    "EDGE" => self.edge_name(entity).map(|name| Selection::Edge(Box::new(name.into()))),
                    "SKETCHSEGMENT" => Ok(Selection::Segment(self.plain(entity.text()))),
                    _ => Err(unexpected(kind, "Select an OBJECT, FEATURE, FACE, EDGE or SKETCHSEGMENT.")),
                }
            }
        };
        self.selections.insert(fields.text(NAME)?.into(), selection.unwrap_or_else(Selection::Faulty));
        Ok(())
    }

    fn object(&self, entity: &Element) -> Result<Selection> {
        let name = self.cited(entity.text());
        let shadowed = self.version.is_none() && self.taken.contains(&name);
        match base_plane(entity.text()) {
            Some(plane) if !shadowed => Ok(Selection::Flat(PlaneRef::Base(plane))),
            // Our own macros keep a feature whose sketch was deleted, and the rebuild reports it.
            _ if self.version.is_some() || self.taken.contains(&name) => Ok(Selection::Feature(name)),
            _ => Err(entity.blame(
                Error::new(format!("nothing before this is called `{}`", excerpt(&name)))
                    .remedy("Name an earlier feature, or XYPlane, YZPlane or ZXPlane."),
            )),
        }
    }

    fn respelled<T>(&self, change: impl FnOnce(Respelling) -> T) -> T {
        change(Respelling { feature: &|name| self.cited(name), element: &|name| self.plain(self.original(name)) })
    }

    fn our_spelling(&self, name: &FaceName) -> FaceName {
        in_words(&self.respelled(|respell| respell.face(name)), &|hole| {
            self.loaded.history.feature(hole)?.operation.head()
        })
    }

    fn face_name(&self, entity: &Element) -> Result<FaceName> {
        Ok(self.our_spelling(&entity.text().parse().map_err(|fault| entity.blame(fault))?))
    }

    fn edge_name(&self, entity: &Element) -> Result<EdgeName> {
        let EdgeName { faces, rank } = entity.text().parse().map_err(|fault| entity.blame(fault))?;
        Ok(EdgeName { faces: faces.map(|face| self.our_spelling(&face)), rank })
    }

    /// Adds an edge's rank and a reference's memory, unless the selection was edited to mean something else.
    pub(super) fn remember(&mut self, fields: &Fields) -> Result<()> {
        let (reference, entity) = (fields.text(NAME)?, fields.get("entity")?);
        let fuller = match self.selections.get(reference) {
            Some(Selection::Flat(PlaneRef::Face(face))) if self.face_name(entity).as_ref() == Ok(&face.name) => {
                let face = Reference { name: face.name.clone(), memory: self.memory(fields)? };
                Selection::Flat(PlaneRef::Face(Box::new(face)))
            }
            Some(Selection::Edge(edge)) if self.edge_name(entity).is_ok_and(|name| name.faces == edge.name.faces) => {
                Selection::Edge(Box::new(self.remembered_edge(fields)?))
            }
            _ => return Ok(()),
        };
        self.selections.insert(reference.into(), fuller);
        Ok(())
    }

    pub(super) fn remembered_edge(&self, fields: &Fields) -> Result<EdgeRef> {
        Ok(Reference { name: self.edge_name(fields.get("entity")?)?, memory: self.memory(fields)? })
    }

    fn memory(&self, fields: &Fields) -> Result<Option<Memory>> {
        // Version 1 remembered too little. Its names are as they were when saved, so a rebuild takes a new memory.
        let memory = fields.optional("memory").filter(|_| self.version != Some(1));
        let Some(memory) = memory.map(Fields::by_tag) else { return Ok(None) };
        let basic = |element: &Element| {
            let name = element.text().parse().map_err(|fault| element.blame(fault))?;
            Ok(self.respelled(|respell| respell.basic(&name)))
        };
        let neighbour = |element: &Element| {
            let fields = Fields::by_tag(element);
            let touches = [("Beside", Touch::Beside), ("AtStart", Touch::AtStart), ("AtEnd", Touch::AtEnd)];
            Ok(Neighbour {
                touch: fields.choice("touch", &touches)?,
                face: basic(fields.get("face")?)?,
                before: fields.optional("before").map(basic).transpose()?,
            })
        };
        let piece = |element: &Element| {
            let fields = Fields::by_tag(element);
            Ok(RememberedPiece {
                neighbours: fields.all("neighbour").map(neighbour).collect::<Result<_>>()?,
                bounds: [fields.vector("low_corner")?.into(), fields.vector("high_corner")?.into()],
            })
        };
        Ok(Some(Memory {
            picked: memory.all("picked").map(basic).collect::<Result<_>>()?,
            pieces: memory.all("piece").map(piece).collect::<Result<_>>()?,
            heading: memory.optional("heading").map(|_| memory.vector("heading")).transpose()?,
            anchors: memory
                .all("anchor")
                .map(|it| Ok(Fields::by_tag(it).vector("low_corner")?.into()))
                .collect::<Result<_>>()?,
        }))
    }

    fn selected<T>(&self, reference: &Element, wanted: &str, pick: fn(Selection) -> Option<T>) -> Result<T> {
        let name = excerpt(reference.text());
        let cause = match self.selections.get(reference.text()) {
            Some(Selection::Faulty(fault)) => return Err(fault.clone()),
            Some(selection) => match pick(selection.clone()) {
                Some(found) => return Ok(found),
                None => format!("`{name}` is not {wanted}"),
            },
            None => format!("no selection before this is called `{name}`"),
        };
        Err(reference.blame(Error::new(cause).remedy(format!("Cite a `SELECT_Object` that selects {wanted}."))))
    }

    pub(super) fn support(&self, reference: &Element) -> Result<PlaneRef> {
        self.selected(reference, "a plane or a face", |selection| match selection {
            Selection::Flat(support) => Some(support),
            Selection::Feature(name) => Some(PlaneRef::Datum(name)),
            _ => None,
        })
    }

    pub(super) fn feature(&self, reference: &Element) -> Result<String> {
        self.selected(reference, "a sketch or a feature", |selection| match selection {
            Selection::Feature(name) => Some(name),
            _ => None,
        })
    }

    pub(super) fn face(&self, reference: &Element) -> Result<FaceRef> {
        self.selected(reference, "a face", |selection| match selection {
            Selection::Flat(PlaneRef::Face(face)) => Some(*face),
            _ => None,
        })
    }

    pub(super) fn edge(&self, reference: &Element) -> Result<EdgeRef> {
        self.selected(reference, "an edge", |selection| match selection {
            Selection::Edge(edge) => Some(*edge),
            _ => None,
        })
    }

    pub(super) fn pick(&self, fields: &Fields) -> Result<Pick> {
        if let Some(axis) = fields.optional("axis") {
            return Ok(Pick::Axis(self.cited(axis.text())));
        }
        let reference = fields.get("entity")?;
        if let Some(other) = fields.optional("meets") {
            return Ok(Pick::Corner([self.edge(reference)?, self.edge(other)?].into()));
        }
        self.edge(reference).map(|edge| Pick::Edge(edge.into())).or_else(|_| self.support(reference).map(Pick::Surface))
    }

    pub(super) fn segment(&self, reference: &Element) -> Result<String> {
        self.selected(reference, "a curve of the sketch", |selection| match selection {
            Selection::Segment(name) => Some(name),
            _ => None,
        })
    }
}
