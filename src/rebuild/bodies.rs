//! The separate solids of a part.

use super::features::boolean;
use super::naming::{Ages, borne};
use super::solid::Solid;
use crate::display::Mesh;
use crate::geometry::{SAME_POINT, overlap};
use crate::history::{BasicName, BodyLook, Effect, FaceName, History};
use crate::kernel::Brep;
use crate::support::error::{Error, Result};
use std::cell::RefCell;
use std::ops::Range;
use std::rc::Rc;
use std::sync::Arc;

/// Bodies overlap if they share more than this part of the smaller one.
const SHARED: f64 = 1e-6;

/// One solid of a part, called after the feature that started it. A cut may leave it in several lumps.
#[derive(Clone)]
pub struct Body {
    pub name: String,
    pub solid: Rc<Solid>,
}

/// Oldest first. No two have a face of the same name.
#[derive(Clone, Default)]
pub struct Bodies {
    all: Rc<[Body]>,
    whole: Option<Rc<Solid>>,
    /// The last one made, so that the window is sent a mesh only when that changes.
    shown: Rc<RefCell<Option<ShownMesh>>>,
}

type ShownMesh = (Vec<BodyLook>, Arc<Mesh>);

impl Body {
    /// The volume that it has in common with a shape.
    pub(super) fn shared_with(&self, other: &Brep) -> Result<f64> {
        let own = self.solid.brep();
        if overlap(own.bounds()?, other.bounds()?).min() < SAME_POINT {
            return Ok(0.0);
        }
        let (volume, rest) = (own.mass()?.volume, own.boolean(&[other], true)?.brep);
        let shared = volume - if rest.face_count() == 0 { 0.0 } else { rest.mass()?.volume };
        Ok(if shared > SHARED * volume.min(other.volume()?) { shared } else { 0.0 })
    }
}

impl Bodies {
    pub fn all(&self) -> &[Body] {
        &self.all
    }

    /// Side by side in one shape, with their faces in order, as the views and the picks take the part.
    pub fn whole(&self) -> Option<&Rc<Solid>> {
        self.whole.as_ref()
    }

    /// The space that they fill, with any that several share counted once.
    pub fn filled(&self) -> Result<Option<Rc<Solid>>> {
        for (place, body) in self.all.iter().enumerate() {
            for earlier in &self.all[..place] {
                if body.shared_with(earlier.solid.brep())? > 0.0 {
                    return self.joined();
                }
            }
        }
        Ok(self.whole.clone())
    }

    /// With no walls between those that touch.
    pub fn joined(&self) -> Result<Option<Rc<Solid>>> {
        let [first, others @ ..] = &self.all[..] else { return Ok(None) };
        let join = |sum: Rc<Solid>, next: &Body| boolean(&sum, &[&next.solid], Effect::Add, &Ages::new()).map(Rc::new);
        others.iter().try_fold(first.solid.clone(), join).map(Some).map_err(|fault| fault.at("joining the bodies"))
    }

    pub fn looks(&self, history: &History) -> Vec<BodyLook> {
        history.looks_of(self.all.iter().map(|body| body.name.as_str()))
    }

    /// Each one's faces among those of the whole.
    pub fn face_ranges(&self) -> Vec<Range<usize>> {
        let ends = self.all.iter().scan(0, |end, body| {
            let start = std::mem::replace(end, *end + body.solid.faces().len());
            Some(start..*end)
        });
        ends.collect()
    }

    /// The whole one's mesh, in the bodies' colours, and with nothing of those that are hidden to see or to pick.
    pub fn mesh(&self, history: &History) -> Result<Option<Arc<Mesh>>> {
        let (Some(whole), looks) = (&self.whole, self.looks(history)) else { return Ok(None) };
        if looks.iter().all(|look| look.colour.is_none() && !look.is_hidden) {
            return whole.mesh().map(Some);
        }
        if let Some((_, mesh)) = self.shown.borrow().as_ref().filter(|(then, _)| *then == looks) {
            return Ok(Some(mesh.clone()));
        }
        let mut mesh = Arc::unwrap_or_clone(whole.mesh()?);
        for (look, faces) in looks.iter().zip(self.face_ranges()) {
            for face in mesh.faces[faces.clone()].iter_mut().map(Arc::make_mut) {
                face.colour = look.colour;
                if look.is_hidden {
                    (face.positions, face.normals, face.triangles) = Default::default();
                }
            }
            for edge in mesh.edges.iter_mut().filter(|edge| look.is_hidden && faces.contains(&edge.faces[0])) {
                let edge = Arc::make_mut(edge);
                (edge.segments, edge.corners, edge.centre) = Default::default();
            }
        }
        Ok(Some(self.shown.borrow_mut().insert((looks, mesh.into())).1.clone()))
    }

    /// Likewise, except that a large flat face may have no triangles.
    pub fn mesh_for_picking(&self, history: &History) -> Result<Option<Arc<Mesh>>> {
        match &self.whole {
            Some(whole) if self.looks(history).iter().all(|look| !look.is_hidden) => whole.mesh_for_picking().map(Some),
            _ => self.mesh(history),
        }
    }

    pub fn find(&self, name: &str) -> Option<&Body> {
        self.all.iter().find(|body| body.name == name)
    }

    /// For a feature that cites it.
    pub(super) fn needed(&self, name: &str) -> Result<&Body> {
        let gone = || {
            Error::new(format!("it needs the body that {name} starts, and there is none here"))
                .remedy("Choose another body, or move this feature to where that one exists.")
        };
        let body = self.find(name).ok_or_else(gone)?;
        body.solid.ready().map(|()| body)
    }

    /// The one that has a face of that name. It costs nothing where there is only one, which is then the answer.
    pub fn holding(&self, face: &BasicName) -> Option<&Body> {
        let bears = |own: &FaceName| borne(own, face).is_some();
        self.all.iter().find(|body| self.all.len() == 1 || body.solid.faces().iter().any(bears))
    }

    /// With `solid` as that body's, or else as a new body of that name.
    pub(super) fn with(&self, name: &str, solid: Rc<Solid>) -> Self {
        let mut all = self.all.to_vec();
        match all.iter_mut().find(|body| body.name == name) {
            Some(body) => body.solid = solid,
            None => all.push(Body { name: name.into(), solid }),
        }
        Self::of(all.into())
    }

    /// The same in far less memory, until it is looked at. A part of several bodies stays as it is.
    pub(super) fn packed(&self) -> Self {
        match &self.all[..] {
            [Body { name, solid }] if let Some(packed) = solid.packed() => self.with(name, packed.into()),
            _ => self.clone(),
        }
    }

    pub(super) fn without(&self, names: &[String]) -> Self {
        Self::of(self.all.iter().filter(|body| !names.contains(&body.name)).cloned().collect())
    }

    fn of(all: Rc<[Body]>) -> Self {
        let [first, _, ..] = &all[..] else {
            return Self { whole: all.first().map(|it| it.solid.clone()), all, shown: Rc::default() };
        };
        let bodies = all.clone();
        let gathered = move || {
            let breps = bodies.iter().map(|body| body.solid.ready().map(|()| body.solid.brep()));
            let faces = bodies.iter().flat_map(|body| body.solid.faces()).cloned().collect();
            Ok(Solid::new(Brep::compound(&breps.collect::<Result<Vec<_>>>()?)?, faces)?.into())
        };
        // It costs no boolean, so it is made at once. It keeps any fault for whoever needs it.
        let whole = Solid::deferred(first.solid.clone(), gathered);
        _ = whole.ready();
        Self { whole: Some(whole.into()), all, shown: Rc::default() }
    }
}
