//! The witnesses: points known to be in or out of the material, and where each lies in every space.

use super::arrangement::OUTSIDE;
use super::space::{CellGrid, SlabCell};
use crate::geometry::{Point3, SAME_POINT, Vector3};
use crate::support::random::Random;
use std::collections::{BTreeSet, HashMap};
use std::hash::{DefaultHasher, Hash, Hasher};

/// Witnesses of the cells, and of the faces, times the spaces that each must be placed in.
const MOST_PLACINGS: f64 = 1.5e6;

/// Steps that surround a point.
pub const TETRAHEDRON: [Vector3; 4] =
    [Vector3::new(1., 1., 1.), Vector3::new(1., -1., -1.), Vector3::new(-1., 1., -1.), Vector3::new(-1., -1., 1.)];

/// Tells whether a point is in the material, or `None` where a later tool has settled it.
pub type Membership<'a> = &'a dyn Fn(Point3) -> Option<bool>;

/// Witnesses that no space tells apart are one witness.
pub struct Witnesses<'a> {
    pub spaces: &'a [CellGrid],
    pub inside: Vec<bool>,
    /// By space, then by witness.
    pub places: Vec<Vec<SlabCell>>,
    /// For each face, pairs of witnesses that it parts: the outer one, then the inner.
    pub faces: Vec<Vec<[usize; 2]>>,
    /// A point of the material that no space parts from the air.
    pub conflict: Option<Point3>,
    pub clearance: f64,
    membership: Membership<'a>,
    known: HashMap<u64, (usize, Point3)>,
}

impl<'a> Witnesses<'a> {
    pub fn gather(spaces: &'a [CellGrid], given: &[Point3], membership: Membership<'a>, clearance: f64) -> Self {
        let places = vec![Vec::new(); spaces.len()];
        let (inside, faces, known) = Default::default();
        let mut evidence = Self { spaces, inside, places, faces, conflict: None, clearance, membership, known };
        let mut random = Random::default();
        let allowance = MOST_PLACINGS / spaces.len().pow(2) as f64;
        given.iter().for_each(|point| _ = evidence.add(*point));
        for space in spaces {
            evidence.probe_faces(space, allowance, &mut random);
            evidence.probe_cells(space, allowance, &mut random);
        }
        evidence
    }

    pub fn count(&self) -> usize {
        self.inside.len()
    }

    pub fn ask(&self, point: Point3) -> Option<bool> {
        (self.membership)(point)
    }

    /// Whether the answer for a point would be the same a little way off. One on a face can be either.
    pub fn is_clear(&self, point: Point3) -> bool {
        let answer = self.ask(point);
        TETRAHEDRON.iter().all(|step| self.ask(point + step * self.clearance / 2.0) == answer)
    }

    pub fn add(&mut self, point: Point3) -> Option<usize> {
        let inside = self.ask(point)?;
        let places: Vec<SlabCell> = self.spaces.iter().map(|space| space.place(point)).collect();
        let mut hasher = DefaultHasher::new();
        places.hash(&mut hasher);
        let signature = hasher.finish();
        if let Some((witness, earlier)) = self.known.get(&signature).copied() {
            if self.inside[witness] == inside {
                return Some(witness);
            }
            if self.is_clear(point) && self.is_clear(earlier) {
                self.conflict = Some(point);
            }
            return None;
        }
        if !self.is_clear(point) {
            return None;
        }
        self.known.insert(signature, (self.inside.len(), point));
        self.places.iter_mut().zip(places).for_each(|(all, place)| all.push(place));
        self.inside.push(inside);
        Some(self.inside.len() - 1)
    }

    /// A pair astride every wall, in each cell and slab that it borders.
    fn probe_faces(&mut self, space: &CellGrid, allowance: f64, random: &mut Random) {
        let mut patches = Vec::new();
        for edge in &space.planar.edges {
            let middle = edge.curve.at(0.5);
            for source in &space.planar.carriers[edge.carrier].sources {
                let Some(footprint) = space.footprints.get(*source) else { continue };
                if footprint.curve.distance_to(middle) < edge.length / 4.0 + 2.0 * SAME_POINT {
                    let within = |slab: &usize| {
                        (footprint.span[0]..footprint.span[1]).contains(&space.height([*slab, slab + 1], 0.5))
                    };
                    patches.extend((0..space.slabs()).filter(within).map(|slab| (*source, edge, slab)));
                }
            }
        }
        let mut faces = vec![BTreeSet::new(); space.footprints.len()];
        let rate = allowance / 2.0 / patches.len() as f64;
        for (face, edge, slab) in patches {
            for _ in 0..if space.chart.turns { 4 } else { 1 } {
                if faces[face].len() >= 4 && random.share() > rate {
                    continue;
                }
                let (along, height) = (random.central(), space.height([slab, slab + 1], random.near_an_end()));
                let points = edge.curve.astride(along, self.clearance).map(|flat| space.chart.point(flat, height));
                if let [Some(a), Some(b)] = points.map(|point| self.add(point))
                    && self.inside[a] != self.inside[b]
                {
                    faces[face].insert(if self.inside[a] { [b, a] } else { [a, b] });
                }
            }
        }
        self.faces.extend(faces.into_iter().filter(|pairs| !pairs.is_empty()).map(Vec::from_iter));
    }

    /// A witness in each cell of each slab.
    fn probe_cells(&mut self, space: &CellGrid, allowance: f64, random: &mut Random) {
        let mut roomiest = vec![(0.0, None); space.cells()];
        for edge in 0..space.planar.edges.len() {
            if let Some((cell, spot, room)) = space.planar.spot(edge, random.central(), random.central())
                && cell != OUTSIDE
                && room > roomiest[cell].0
            {
                roomiest[cell] = (room, Some(spot));
            }
        }
        let rate = allowance / (space.cells() * space.slabs()) as f64;
        for spot in roomiest.into_iter().filter_map(|(_, spot)| spot) {
            for slab in 0..space.slabs() {
                for _ in 0..if space.chart.turns { 8 } else { 1 } {
                    if random.share() < rate {
                        let share = if space.chart.turns { random.share() } else { random.central() };
                        self.add(space.chart.point(spot, space.height([slab, slab + 1], share)));
                    }
                }
            }
        }
    }
}
