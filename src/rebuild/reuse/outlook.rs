//! All that a local feature can learn of the part, summed up in one number.
//!
//! That is the faces in the space that it changes, those that its references might mean, and how far the part
//! reaches where it goes through all.

use super::skin::{Facet, Skin, bearing, hash_of};
use crate::geometry::{Frame, Point3, Vector3, axis_along, bounds, range, rounded, widened};
use crate::history::{BasicName, Citation, FaceName, FaceRef, Memory, Operation, Shared};
use crate::rebuild::stage::Stage;
use rustc_hash::FxHashMap;
use std::hash::Hash;

/// Millimetres. A face that comes this near a zone counts as in it. Tools in a run are further apart.
const MARGIN: f64 = 0.002;
/// As fine as the kernel's own tolerance.
const DECIMALS: i32 = 7;

type Corners = [Point3; 2];

/// Where a feature looked.
pub(super) struct Outlook {
    pub zones: Vec<Corners>,
    /// The directions in which it asked how far the part reaches.
    pub sightlines: Vec<Vector3>,
}

struct Survey<'a> {
    stage: &'a Stage,
    /// The faces that bear each name that is cited.
    bearers: FxHashMap<u64, Vec<&'a Facet>>,
    zones: Vec<Corners>,
    /// A sum, so that the order of the faces plays no part.
    digest: u64,
}

impl Outlook {
    /// None where it cannot be told without the kernel.
    pub fn digest(&self, operation: &Operation, stage: &Stage, skin: &Skin) -> Option<u64> {
        let citations = operation.citations();
        let mut survey = Survey { stage, bearers: FxHashMap::default(), zones: self.zones.clone(), digest: 0 };
        survey.note_bearers(&names_in(operation, &citations), skin)?;
        let tells_pieces_apart = citations.iter().filter(|it| survey.add_zone_for(it, operation)).count() > 0;
        survey.note_zones(skin, tells_pieces_apart)?;
        for (place, direction) in self.sightlines.iter().enumerate() {
            // Only along an axis do the faces' boxes give the exact reach.
            let axis = axis_along(*direction)?;
            let ends = range(skin.facets.iter().flat_map(|facet| facet.bounds.map(|corner| corner[axis])));
            survey.note((place, exact(ends[usize::from(direction[axis] > 0.0)])));
        }
        Some(survey.digest)
    }
}

impl<'a> Survey<'a> {
    fn note(&mut self, fact: impl Hash) {
        self.digest = self.digest.wrapping_add(hash_of(&fact));
    }

    fn note_bearers(&mut self, names: &[&BasicName], skin: &'a Skin) -> Option<()> {
        self.bearers.extend(names.iter().map(|name| (bearing(name), Vec::new())));
        for facet in skin.facets.iter().take_while(|_| !names.is_empty()) {
            for own in &facet.bearings {
                self.bearers.get_mut(own).into_iter().for_each(|bearers| bearers.push(facet));
            }
        }
        let all = Vec::from_iter(self.bearers.values().flat_map(|all| all.iter().map(|it| (*it, all.len() > 1))));
        for (facet, is_ranked) in all {
            self.note((shape_of(facet)?, is_ranked.then(|| placed(facet.bounds))));
            self.note_merged(facet);
        }
        Some(())
    }

    /// Which of a merged face's names counts, at some place on it, depends on where their features made them.
    fn note_merged(&mut self, facet: &Facet) {
        for name in facet.name.basics().filter(|_| !facet.name.merged.is_empty()) {
            for room in self.stage.rooms_of(name) {
                self.note((name, placed(room)));
            }
        }
    }

    /// Whether the lookup has pieces to tell apart. It then looks at all that lies round them.
    fn add_zone_for(&mut self, citation: &Citation<Shared>, operation: &Operation) -> bool {
        let (zone, memory) = match citation {
            Citation::Feature(_) => return false,
            Citation::Face(face) if !self.needs_neighbours(face, operation) => return false,
            Citation::Face(face) => (self.room_of(&face.name), &face.memory),
            Citation::Edge(edge) => {
                let [left, right] = edge.name.faces.each_ref().map(|face| widened(self.room_of(face), MARGIN));
                ([left[0].sup(&right[0]), left[1].inf(&right[1])], &edge.memory)
            }
        };
        self.zones.push(zone);
        for name in memory.iter().flat_map(|memory| &memory.picked) {
            self.note((name, self.stage.anchor_of(name).map(|anchor| placed([anchor; 2]))));
        }
        true
    }

    fn needs_neighbours(&self, face: &FaceRef, operation: &Operation) -> bool {
        let is_one_plane =
            |name: &BasicName| name.has_one_plane() && matches!(self.bearers[&bearing(name)][..], [it] if it.is_flat());
        match operation {
            Operation::Blend(blend) => blend.faces.contains(face),
            _ => !face.name.basics().all(is_one_plane),
        }
    }

    /// A box round every face that might be taken for this one.
    fn room_of(&self, face: &FaceName) -> Corners {
        let borne = face.basics().flat_map(|name| &self.bearers[&bearing(name)]).map(|facet| facet.bounds);
        bounds(borne.chain(face.basics().flat_map(|name| self.stage.rooms_of(name))).flatten())
    }

    fn note_zones(&mut self, skin: &Skin, with_hidden_names: bool) -> Option<()> {
        let zones = Vec::from_iter(self.zones.iter().map(|zone| widened(*zone, MARGIN)));
        let whole = bounds(zones.iter().flatten().copied());
        for facet in skin.facets.iter().filter(|facet| shared(facet.bounds, whole).is_some()) {
            let parts = Vec::from_iter(zones.iter().filter_map(|zone| shared(facet.bounds, *zone)));
            if parts.is_empty() {
                continue;
            }
            let shape = shape_of(facet)?;
            self.note((shape, "near"));
            if facet.is_flat() {
                // An outline that crosses the zone shows in the faces beyond it. This tells the two other cases apart.
                let covered = facet.face.covers(parts.iter().map(|[low, high]| low.lerp(high, 0.5))).ok()?;
                parts
                    .into_iter()
                    .zip(covered)
                    .for_each(|(part, is_covered)| self.note((shape, placed(part), is_covered)));
            }
            if with_hidden_names {
                self.note_merged(facet);
                self.note((shape, self.stage.surfaces_under(facet.surface, facet.bounds).ok()?));
            }
        }
        Some(())
    }
}

/// Every name of a face that a lookup may read or write.
fn names_in<'a>(operation: &'a Operation, citations: &[Citation<'a, Shared>]) -> Vec<&'a BasicName> {
    let (mut faces, mut memories) = (Vec::<&FaceName>::new(), Vec::<&Memory>::new());
    for citation in citations {
        match *citation {
            Citation::Feature(_) => {}
            Citation::Face(face) => {
                faces.push(&face.name);
                memories.extend(&face.memory);
            }
            Citation::Edge(edge) => {
                faces.extend(&edge.name.faces);
                memories.extend(&edge.memory);
            }
        }
    }
    if let Operation::Blend(blend) = operation {
        faces.extend(blend.implied.iter().flat_map(|edge| &edge.faces));
    }
    let neighbours = memories.into_iter().flat_map(|memory| &memory.pieces).flat_map(|piece| &piece.neighbours);
    let remembered = neighbours.flat_map(|it| std::iter::once(&it.face).chain(&it.before));
    faces.into_iter().flat_map(FaceName::basics).chain(remembered).collect()
}

/// Its name and its surface. A curved face's box and volume stand for the rest of its surface, and for its outline.
fn shape_of(facet: &Facet) -> Option<u64> {
    let surface = &facet.surface;
    if facet.is_flat() {
        let plane = Frame::on_plane(surface.origin, surface.direction);
        return Some(hash_of(&(facet.name_hash, placed([plane.origin, (1000.0 * surface.direction).into()]))));
    }
    let numbers = [surface.radius, facet.face.volume().ok()? / 1000.0].map(exact);
    let axis = placed([surface.origin, surface.direction.into()]);
    Some(hash_of(&(facet.name_hash, surface.kind.repr, numbers, axis, placed(facet.bounds))))
}

fn shared(first: Corners, second: Corners) -> Option<Corners> {
    let meets = |axis: usize| first[0][axis] <= second[1][axis] && second[0][axis] <= first[1][axis];
    (0..3).all(meets).then(|| [first[0].sup(&second[0]), first[1].inf(&second[1])])
}

fn placed(corners: Corners) -> [[u64; 3]; 2] {
    corners.map(|corner| <[f64; 3]>::from(corner).map(exact))
}

fn exact(number: f64) -> u64 {
    rounded(number, DECIMALS).to_bits()
}
