//! Carries names through an operation, by the kernel's own history of it.

use super::solid::Solid;
use crate::geometry::{Point3, SAME_POINT};
use crate::history::{BasicName, Derivation, FaceName, Origin, Rank};
use crate::kernel::{Brep, Descent, Made, Source};
use crate::support::error::{Error, Result};
use std::cmp::Reverse;
use std::collections::HashMap;

/// Each feature's place in the history. One that is not listed is the youngest.
pub(super) type Ages = HashMap<String, usize>;

/// A B-rep on its way to being a [`Solid`]. A face has several names where faces merged.
pub(super) struct Named {
    pub brep: Brep,
    pub names: Vec<Vec<BasicName>>,
}

impl Named {
    /// `new_face` names what the operation made; faces that it kept take their names from `operands`.
    pub fn after(made: Made, operands: &[&Solid], new_face: impl Fn(&Descent) -> Option<BasicName>) -> Self {
        let mut names = vec![Vec::new(); made.brep.face_count()];
        for descent in &made.descents {
            match new_face(descent) {
                None if descent.source == Source::Face => {
                    names[descent.face].extend(operands[descent.operand].faces()[descent.index].basics().cloned());
                }
                name => names[descent.face].extend(name),
            }
        }
        Self { brep: made.brep, names }
    }

    pub fn of(solid: &Solid) -> Self {
        let names = solid.faces().iter().map(|face| face.basics().cloned().collect()).collect();
        Self { brep: solid.brep().clone(), names }
    }

    /// Each face takes the names of the face of `source` that it came from, as `rename` changes them.
    pub fn renamed(made: Made, source: &Solid, rename: impl Fn(usize, &BasicName) -> BasicName) -> Self {
        let mut names = vec![Vec::new(); made.brep.face_count()];
        for Descent { index, face, .. } in made.descents {
            names[face].extend(source.faces()[index].basics().map(|basic| rename(index, basic)));
        }
        Self { brep: made.brep, names }
    }

    pub fn each_renamed(self, rename: impl Fn(&BasicName) -> BasicName) -> Self {
        Self { names: self.names.iter().map(|names| names.iter().map(&rename).collect()).collect(), ..self }
    }

    /// Merges faces that lie on one surface. That can go wrong in the kernel, and then they stay apart.
    pub fn unified(self) -> Self {
        // The kernel can loop for ever on a B-rep that is not valid.
        let made = self.brep.is_valid().then(|| self.brep.unify().ok()).flatten();
        let Some(made) = made.filter(|made| made.brep.is_valid()) else { return self };
        let mut names = vec![Vec::new(); made.brep.face_count()];
        made.descents.iter().for_each(|descent| names[descent.face].extend_from_slice(&self.names[descent.index]));
        if names.iter().any(Vec::is_empty) { self } else { Self { brep: made.brep, names } }
    }

    /// Checks the B-rep. Of merged faces, the oldest feature's keeps its name.
    pub fn finish(self, ages: &Ages) -> Result<Solid> {
        if !self.brep.is_valid() {
            return Err(Error::new("the result is not a valid solid")
                .remedy("Change a size so that its faces do not just graze each other."));
        }
        let age = |name: &BasicName| ages.get(&name.feature).copied().unwrap_or(usize::MAX);
        let face_name = |mut names: Vec<BasicName>| {
            names.sort_by(|a, b| (age(a), a).cmp(&(age(b), b)));
            names.dedup();
            let mut names = names.into_iter();
            let basic = names.next().ok_or_else(|| {
                Error::new("OpenCASCADE did not say where a face came from").remedy("Change a size slightly.")
            })?;
            Ok(FaceName { basic, rank: None, merged: names.collect() })
        };
        Solid::new(self.brep, self.names.into_iter().map(face_name).collect::<Result<_>>()?)
    }
}

/// A face's name before any draft or offset. Those rename a face, but it is still the same face.
pub(super) fn original(name: &BasicName) -> &BasicName {
    match &name.origin {
        Origin::Derived(Derivation::Draft | Derivation::Offset, source) => original(source),
        _ => name,
    }
}

/// How `face` now spells `name`, if it bears it.
pub(super) fn borne<'a>(face: &'a FaceName, name: &BasicName) -> Option<&'a BasicName> {
    face.basics().find(|basic| original(basic) == original(name))
}

/// Object space information for things with these boxes: greatest x first, then y, then z.
/// TransCAD stops there; the lower corner breaks the ties that are left.
pub(super) fn ranks(bounds: &[[Point3; 2]]) -> Vec<Option<Rank>> {
    // Near-equal values share a level. Comparing with a tolerance instead would not be a total order.
    let mut levels = vec![[0usize; 6]; bounds.len()];
    let mut order: Vec<usize> = (0..bounds.len()).collect();
    for key in 0..6 {
        let value = |item: usize| bounds[item][1 - key / 3][key % 3];
        order.sort_by(|a, b| value(*a).total_cmp(&value(*b)));
        for pair in order.windows(2) {
            levels[pair[1]][key] = levels[pair[0]][key] + usize::from(value(pair[1]) - value(pair[0]) > SAME_POINT);
        }
    }
    order.sort_by_key(|item| (Reverse(levels[*item]), *item));
    let mut ranks = vec![None; bounds.len()];
    for (item, place) in order.into_iter().zip(1..).filter(|_| bounds.len() > 1) {
        ranks[item] = Some(Rank { order: place, total: bounds.len() as u32 });
    }
    ranks
}
