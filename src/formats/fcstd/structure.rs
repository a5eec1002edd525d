//! Which objects are the document's solids, and the chain of features that leads to each.

use super::document::{Document, Object};
use crate::support::error::Result;
use nalgebra::Isometry3;
use std::collections::{HashMap, HashSet};

/// Of containers, of bodies within booleans, and of attachments. A damaged file's may form a ring.
pub const MAX_NESTING: usize = 32;

pub struct Structure<'a> {
    document: &'a Document,
    /// The body or the part that each object is in.
    containers: HashMap<&'a str, &'a Object>,
}

impl<'a> Structure<'a> {
    pub fn of(document: &'a Document) -> Self {
        let holders = document.objects.iter().filter(|it| it.is_body() || it.kind == "App::Part");
        let members = |holder| document.links(holder, "Group").into_iter().map(move |it| (&*it.object.name, holder));
        Self { document, containers: holders.flat_map(members).collect() }
    }

    fn is_in_a_body(&self, object: &Object) -> bool {
        self.containers.get(&*object.name).is_some_and(|it| it.is_body())
    }

    /// The objects with a shape that no other is made from, Part Design's first.
    pub fn roots(&self) -> Vec<&'a Object> {
        let mut used = HashSet::new();
        for object in &self.document.objects {
            let is_cloned = |base: &&Object| object.noun() == "FeatureBase" && base.is_body() && base.is_visible;
            let parts = ["Links", "Transformations"].into_iter().flat_map(|it| self.document.links(object, it));
            let inputs = self.base(object).filter(|it| !is_cloned(it)).into_iter().chain(self.tools(object));
            used.extend(inputs.chain(parts.map(|it| it.object)).map(|it| &it.name));
        }
        let is_root = |it: &&Object| is_shape(it) && !self.is_in_a_body(it) && !used.contains(&it.name);
        let mut roots = Vec::from_iter(self.document.objects.iter().filter(is_root));
        roots.sort_by_key(|it| !it.kind.starts_with("PartDesign::"));
        roots
    }

    /// Where the coordinates that an object's placement is in lie in the document.
    pub fn surroundings(&self, object: &Object) -> Result<Isometry3<f64>> {
        let container = |it: &Object| self.containers.get(&*it.name).copied();
        let mut outward = std::iter::successors(container(object), |it| container(it)).take(MAX_NESTING);
        outward.try_fold(Isometry3::identity(), |inner, it| Ok(it.placement()? * inner))
    }

    /// From the coordinates of what an object is made of to those of its own shape.
    pub fn inward(&self, object: &'a Object) -> Result<Isometry3<f64>> {
        const DERIVED: [&str; 11] = [
            "Cut",
            "Fuse",
            "Common",
            "MultiFuse",
            "MultiCommon",
            "Fillet",
            "Chamfer",
            "Extrusion",
            "Revolution",
            "Loft",
            "Sweep",
        ];
        match object.kind.split_once("::") {
            Some(("PartDesign", "Body")) => object.placement(),
            // A clone's placement takes the place of its original's.
            Some(("PartDesign", "FeatureBase")) if let Some(original) = self.base(object) => {
                Ok(object.placement()? * original.placement()?.inverse())
            }
            Some(("Part", noun)) if DERIVED.contains(&noun) => object.placement(),
            _ => Ok(Isometry3::identity()),
        }
    }

    /// The object whose shape this one changes.
    fn base(&self, object: &'a Object) -> Option<&'a Object> {
        let linked = |property| self.document.link(object, property).map(|it| it.object);
        let found = match object.kind.split_once("::")? {
            ("PartDesign", "Body") => linked("Tip"),
            ("PartDesign", _) if self.is_in_a_body(object) => linked("BaseFeature"),
            // Before there were bodies, a feature changed whatever its sketch stood on.
            ("PartDesign", _) => ["BaseFeature", "Base", "Originals"].into_iter().find_map(linked).or_else(|| {
                Some(self.document.supports(self.document.profile(object).first()?.object).first()?.object)
            }),
            ("Part", "Cut" | "Fuse" | "Common" | "Fillet" | "Chamfer") => linked("Base"),
            ("Part", "MultiFuse" | "MultiCommon") => linked("Shapes"),
            ("Part", "Refine") => linked("Source"),
            _ => None,
        };
        found.filter(|it| is_shape(it))
    }

    /// What a boolean joins to its base, cuts from it or intersects it with.
    pub fn tools(&self, object: &'a Object) -> Vec<&'a Object> {
        let (property, skipped) = match object.noun() {
            "Boolean" => (if object.has("Group") { "Group" } else { "Bodies" }, 0),
            "Cut" | "Fuse" | "Common" => ("Tool", 0),
            "MultiFuse" | "MultiCommon" => ("Shapes", 1),
            _ => return Vec::new(),
        };
        self.document.links(object, property).into_iter().skip(skipped).map(|it| it.object).collect()
    }

    /// The objects that make `last`, in order and ending with it.
    pub fn chain(&self, last: &'a Object) -> Vec<&'a Object> {
        let mut seen = HashSet::new();
        let back = std::iter::successors(Some(last), |it| self.base(it)).take_while(|it| seen.insert(&it.name));
        let mut chain = Vec::from_iter(back);
        chain.reverse();
        chain
    }

    /// The sketches and datum planes of a chain, each with the place in it of the last feature that it stands on or
    /// cites. It must be made just after that one, while those faces and edges are still there.
    pub fn placements(&self, chain: &[&'a Object]) -> Vec<(&'a Object, Option<usize>)> {
        let places: HashMap<&str, usize> = chain.iter().map(|it| &*it.name).zip(0..).collect();
        let own = |object: &&'a Object| match object.is_body() {
            true => self.document.links(object, "Group"),
            false => self.document.profile(object),
        };
        let mut seen = HashSet::new();
        let is_wanted = |it: &&'a Object| (it.is_sketch() || it.kind == "PartDesign::Plane") && seen.insert(&it.name);
        let latest = |object: &'a Object| {
            let (mut waiting, mut met, mut latest) = (vec![object], HashSet::new(), None);
            while let Some(next) = waiting.pop() {
                latest = latest.max(places.get(&*next.name).copied());
                if (next.is_sketch() || next.is_datum()) && met.insert(&next.name) {
                    let links = [self.document.supports(next), self.document.links(next, "ExternalGeometry")];
                    waiting.extend(links.concat().into_iter().map(|it| it.object));
                }
            }
            (object, latest)
        };
        chain.iter().flat_map(own).map(|it| it.object).filter(is_wanted).map(latest).collect()
    }
}

fn is_shape(object: &Object) -> bool {
    object.has("Shape") && !object.is_sketch() && !object.is_datum()
}

/// Whether it only holds or orders other objects, so that leaving it out loses nothing.
pub fn is_scaffolding(object: &Object) -> bool {
    let holders = ["App::Part", "App::DocumentObjectGroup", "App::VarSet", "Spreadsheet::Sheet"];
    holders.contains(&&*object.kind) || object.is_datum() && object.kind.starts_with("App::")
}
