//! What a step changed: faces that went, faces that came, and loops that changed in flat faces.

use super::skin::{Facet, Skin};
use crate::geometry::{BoxTree, KERNEL_POINT, Point3, SAME_POINT, bounds, least, overlap, widened};
use crate::history::BasicName;
use crate::kernel::LooseLoop;
use crate::rebuild::naming::Ages;
use crate::support::error::Result;
use rustc_hash::FxHashSet;
use std::rc::Rc;

/// Millimetres by which the box of a loop may be larger than that of the tool that made it.
const SLACK: f64 = 0.004;

#[derive(Default)]
pub(super) struct Patch {
    gone: Vec<Rc<Facet>>,
    come: Vec<Rc<Facet>>,
    reloopings: Vec<Relooping>,
}

/// The face's other loops play no part, so two holes in one plate are independent.
struct Relooping {
    host: Rc<Facet>,
    gone: Vec<LooseLoop>,
    come: Vec<LooseLoop>,
}

impl Patch {
    pub fn between(before: &Skin, after: &Skin) -> Result<Self> {
        let lacking = |own: &Skin, other: &Skin| {
            let held = FxHashSet::from_iter(other.facets.iter().map(Rc::as_ptr));
            Vec::from_iter(own.facets.iter().filter(|facet| !held.contains(&Rc::as_ptr(facet))).cloned())
        };
        let mut patch = Self { come: lacking(after, before), ..Self::default() };
        for host in lacking(before, after) {
            let heirs = Vec::from_iter((0..patch.come.len()).filter(|new| is_same_host(&host, &patch.come[*new])));
            let is_as_large = |new: &&usize| holds(widened(patch.come[**new].bounds, SAME_POINT), host.bounds);
            match heirs.iter().find(|new| heirs.len() == 1 || is_as_large(new)) {
                Some(heir) => {
                    let heir = patch.come.remove(*heir);
                    let (gone, come) =
                        (host.face.loops_lacking_in(&heir.face)?, heir.face.loops_lacking_in(&host.face)?);
                    patch.reloopings.push(Relooping { host, gone, come });
                }
                None => patch.gone.push(host),
            }
        }
        Ok(patch)
    }

    /// Its share in each of some boxes that are apart. None if any of it is in no box.
    pub fn divided(self, rooms: &[[Point3; 2]]) -> Option<Vec<Self>> {
        let tree = BoxTree::new(rooms.iter().copied());
        let room_of = |own| tree.meeting(own).find(|room| holds(widened(rooms[*room], SLACK), own));
        let mut shares = Vec::from_iter(rooms.iter().map(|_| Self::default()));
        self.gone.is_empty().then_some(())?;
        for facet in self.come {
            shares[room_of(facet.bounds)?].come.push(facet);
        }
        for Relooping { host, gone, come } in self.reloopings {
            gone.is_empty().then_some(())?;
            for hole in come {
                let own = &mut shares[room_of(hole.bounds())?].reloopings;
                match own.last_mut().filter(|last| Rc::ptr_eq(&last.host, &host)) {
                    Some(last) => last.come.push(hole),
                    None => own.push(Relooping { host: host.clone(), gone: Vec::new(), come: vec![hole] }),
                }
            }
        }
        Some(shares)
    }

    /// Boxes round the space that it changes. That of a blend reaches from its face to the edge that it replaced.
    pub fn zones(&self) -> Result<Vec<[Point3; 2]>> {
        let mut zones = Vec::from_iter(self.gone.iter().chain(&self.come).map(|facet| facet.bounds));
        let middle = |[low, high]: [Point3; 2]| low.lerp(&high, 0.5);
        for relooping in &self.reloopings {
            for edge in LooseLoop::vanished_edges(&relooping.gone, &relooping.come)? {
                let heir = least(&self.come, |facet| (middle(facet.bounds) - middle(edge)).norm());
                zones.push(bounds([edge, heir.map_or(edge, |facet| facet.bounds)].concat()));
            }
        }
        Ok(zones)
    }

    /// What only adds faces, and holes for them to stand in, cannot cut a solid in two.
    pub fn takes_anything_away(&self) -> bool {
        !self.gone.is_empty() || self.reloopings.iter().any(|it| !it.gone.is_empty())
    }

    /// Merged faces are called after the oldest, and the history may have been put in another order.
    pub fn is_named_by(&self, ages: &Ages) -> bool {
        let age = |name: &BasicName| ages.get(&name.feature).copied().unwrap_or(usize::MAX);
        self.come.iter().all(|facet| facet.name.merged.is_empty() || facet.name.basics().map(age).is_sorted())
    }

    /// None unless the skin has the very faces and loops that are to go, since their neighbours share their edges.
    pub fn applied_to(&self, skin: &Skin) -> Option<Skin> {
        let gone = FxHashSet::from_iter(self.gone.iter().map(|facet| facet.face.id()));
        let mut facets = Vec::with_capacity(skin.facets.len() + self.come.len());
        facets.extend(skin.facets.iter().filter(|it| gone.is_empty() || !gone.contains(&it.face.id())).cloned());
        (facets.len() + gone.len() == skin.facets.len()).then_some(())?;
        for Relooping { host, gone, come } in &self.reloopings {
            let mut hosts = facets.iter_mut().filter(|facet| is_same_host(host, facet));
            let (face, facet) = hosts.find_map(|facet| Some((facet.face.relooped(gone, come).ok()??, facet)))?;
            *facet = Rc::new(Facet { bounds: face.bounds().ok()?, face, ..Facet::clone(facet) });
        }
        facets.extend(self.come.iter().cloned());
        Some(Skin { facets, is_tidy: skin.is_tidy })
    }
}

fn is_same_host(first: &Facet, second: &Facet) -> bool {
    let (own, other) = (&first.surface, &second.surface);
    first.name_hash == second.name_hash
        && first.is_flat()
        && second.is_flat()
        && (own.direction - other.direction).norm() < 1e-10
        && (own.origin - other.origin).dot(&own.direction).abs() < KERNEL_POINT / 10.0
}

fn holds(outer: [Point3; 2], inner: [Point3; 2]) -> bool {
    overlap(outer, inner) == inner[1] - inner[0]
}
