//! A solid as loose, named faces. Stages share those that they have in common, so each costs a pointer for a face.

use crate::geometry::Point3;
use crate::history::{BasicName, FaceName};
use crate::kernel::{Brep, LooseFace, Surface, SurfaceKind};
use crate::rebuild::naming::original;
use crate::rebuild::solid::Solid;
use crate::support::error::Result;
use rustc_hash::FxHashMap;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::rc::Rc;

pub(in crate::rebuild) struct Skin {
    pub(super) facets: Vec<Rc<Facet>>,
    /// Whether nothing in it could be merged. A boolean may merge faces anywhere, however far from its tool.
    pub(super) is_tidy: bool,
}

#[derive(Clone)]
pub(super) struct Facet {
    pub face: LooseFace,
    /// Without its rank, which depends on other faces.
    pub name: FaceName,
    pub name_hash: u64,
    /// The [`bearing`] of each of its basic names.
    pub bearings: Vec<u64>,
    pub surface: Surface,
    pub bounds: [Point3; 2],
}

impl Skin {
    /// None unless the solid is one shell.
    pub fn of(solid: &Solid, earlier: Option<&Self>) -> Option<Self> {
        let brep = solid.ready().ok().map(|()| solid.brep()).filter(|brep| brep.is_one_skin())?;
        let known: FxHashMap<usize, &Rc<Facet>> =
            earlier.iter().flat_map(|skin| &skin.facets).map(|facet| (facet.face.id(), facet)).collect();
        let facet = |(index, name): (usize, &FaceName)| {
            let face = brep.loose_face(index)?;
            match known.get(&face.id()).filter(|it| it.name.basic == name.basic && it.name.merged == name.merged) {
                Some(same) => Ok(Rc::clone(same)),
                None => Ok(Rc::new(Facet {
                    name: FaceName { rank: None, ..name.clone() },
                    name_hash: hash_of(&(&name.basic, &name.merged)),
                    bearings: name.basics().map(bearing).collect(),
                    surface: brep.surface(index)?,
                    bounds: face.bounds()?,
                    face,
                })),
            }
        };
        let facets = solid.faces().iter().enumerate().map(facet).collect::<Result<_>>().ok()?;
        Some(Self { facets, is_tidy: !brep.has_idle_edges() })
    }

    pub fn face_count(&self) -> usize {
        self.facets.len()
    }

    pub fn brep(&self) -> Result<Brep> {
        Brep::assembled(&Vec::from_iter(self.facets.iter().map(|facet| facet.face.clone())))
    }

    pub fn names(&self) -> Vec<FaceName> {
        self.facets.iter().map(|facet| facet.name.clone()).collect()
    }
}

impl Facet {
    pub fn is_flat(&self) -> bool {
        self.surface.kind == SurfaceKind::Plane
    }
}

/// The same for a name and for what a draft or an offset makes of it.
pub(super) fn bearing(name: &BasicName) -> u64 {
    hash_of(original(name))
}

pub(super) fn hash_of(value: &impl Hash) -> u64 {
    let mut hasher = DefaultHasher::new();
    value.hash(&mut hasher);
    hasher.finish()
}
