//! The cells into which the candidate surfaces divide space. Each is wholly material or wholly air.
//!
//! A cell is never built. It is known by its region in each of three slab maps and its side of the other
//! surfaces, and is met by sending rays along the axes.

use super::axial_view::{axes_across, coordinate_of, flattened, lifted, plane_across};
use super::candidates::Candidates;
use super::slab_map::{OUTSIDE, RegionId, SlabMap};
use super::surface::CandidateSurface;
use crate::geometry::{Point2, Point3, Vector3};
use crate::support::effort::StepPrice;
use rustc_hash::{FxBuildHasher, FxHashMap};
use std::hash::BuildHasher;

pub type CellId = u32;

/// Everything round the part's box.
pub const AIR: CellId = 0;

/// Surfaces that meet at a smaller angle than this, in radians, run smoothly into each other.
pub const SMOOTH: f64 = 0.03;

pub struct CellComplex {
    /// Each holds the curves that are seen along one axis.
    pub slab_maps: [SlabMap; 3],
    pub surfaces: Vec<CandidateSurface>,
    pub tolerance: f64,
    cells: FxHashMap<Address, CellId>,
}

/// A region in each slab map, and a hash of the other surfaces that hold the cell.
type Address = ([RegionId; 3], u64);

/// What lies between two cells.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Separator {
    /// A slab map's curve, drawn out along the slab map's axis.
    Wall {
        axis: usize,
        curve: usize,
    },
    CandidateSurface(usize),
    /// A section's plane.
    Cut,
}

#[derive(Clone, Copy, Debug)]
pub struct Crossing {
    pub height: f64,
    pub normal: Vector3,
    pub separator: Separator,
    /// Whether several separators touch here.
    pub is_shared: bool,
}

/// One cell comes before each crossing, and one after the last.
pub struct Ray {
    pub crossings: Vec<Crossing>,
    pub cells: Vec<CellId>,
}

impl Ray {
    pub fn cell_at(&self, height: f64) -> CellId {
        self.cells[self.crossings.partition_point(|crossing| crossing.height < height)]
    }
}

impl CellComplex {
    pub fn new(candidates: Candidates, tolerance: f64) -> Self {
        let slab_maps = candidates.curves.map(|curves| SlabMap::new(curves, tolerance));
        Self { slab_maps, surfaces: candidates.surfaces, tolerance, cells: FxHashMap::default() }
    }

    pub fn cell_count(&self) -> usize {
        self.cells.len() + 1
    }

    /// How far to each side of a line a ray must pass to be clear of the line's own error.
    pub fn clearance(&self) -> f64 {
        4.0 * self.tolerance
    }

    /// `None` for a cell that no ray has met.
    pub fn cell_at(&self, point: Point3) -> Option<CellId> {
        StepPrice::LOCATING.count(1 + self.surfaces.len() / 8);
        let regions = [0, 1, 2].map(|axis| self.slab_maps[axis].region(flattened(point, axis)));
        if regions.contains(&OUTSIDE) {
            return Some(AIR);
        }
        self.cells.get(&(regions, self.holders(0..self.surfaces.len(), point))).copied()
    }

    /// Towards the positive side of `axis`. The cells that it meets are numbered as they are first met.
    pub fn explore(&mut self, axis: usize, through: Point2) -> Ray {
        let (crossings, addresses) = self.trace(axis, through);
        let number = |address: Option<Address>| {
            let next = self.cells.len() as CellId + 1;
            address.map_or(AIR, |address| *self.cells.entry(address).or_insert(next))
        };
        Ray { crossings, cells: addresses.into_iter().map(number).collect() }
    }

    /// Like [`Self::explore`], but a cell that no ray has met counts as the one before it.
    pub fn ray(&self, axis: usize, through: Point2) -> Ray {
        let (crossings, addresses) = self.trace(axis, through);
        let cells = addresses.into_iter().scan(AIR, |last, address| {
            *last = address.map_or(AIR, |address| self.cells.get(&address).copied().unwrap_or(*last));
            Some(*last)
        });
        Ray { crossings, cells: cells.collect() }
    }

    /// A point in each cell that is more than a sliver.
    pub fn witnesses(&self) -> Vec<(CellId, Point3)> {
        let mut roomiest = vec![(2.0 * self.clearance(), None); self.cell_count()];
        for (axis, slab_map) in self.slab_maps.iter().enumerate() {
            for (through, room) in slab_map.inner_points() {
                let ray = self.ray(axis, through);
                for (ends, cell) in ray.crossings.windows(2).zip(&ray.cells[1..]) {
                    let room = room.min(ends[1].height - ends[0].height);
                    if room > roomiest[*cell as usize].0 {
                        let point = lifted(through, axis, ends[0].height.midpoint(ends[1].height));
                        roomiest[*cell as usize] = (room, Some(point));
                    }
                }
            }
        }
        (0..).zip(roomiest).filter_map(|(cell, (_, point))| Some((cell, point?))).collect()
    }

    fn trace(&self, axis: usize, through: Point2) -> (Vec<Crossing>, Vec<Option<Address>>) {
        let mut regions = [OUTSIDE; 3];
        regions[axis] = self.slab_maps[axis].region(through);
        if regions[axis] == OUTSIDE {
            return (Vec::new(), vec![None]);
        }
        let start = lifted(through, axis, 0.0);
        let mut met: Vec<(Crossing, RegionId)> = Vec::new();
        for other in axes_across(axis) {
            let (slab_map, fixed) = (&self.slab_maps[other], 1 - coordinate_of(axis, other));
            let value = flattened(start, other)[fixed];
            let Some(slab) = slab_map.slab(fixed, value) else { continue };
            // Where an arc touches a line, rounding must not change their order.
            let mut height = f64::MIN;
            met.extend(slab.pieces.iter().zip(&slab.regions[1..]).map(|(piece, region)| {
                let piece = &slab_map.pieces[*piece];
                let point = piece.where_is(fixed, value);
                let normal = plane_across(other).direction(piece.normal_at(point));
                let separator = Separator::Wall { axis: other, curve: piece.source };
                height = height.max(point[1 - fixed]);
                (Crossing { height, normal, separator, is_shared: false }, *region)
            }));
        }
        let near: Vec<usize> = (0..self.surfaces.len()).filter(|at| self.surfaces[*at].is_near(start, axis)).collect();
        for (index, surface) in near.iter().map(|index| (*index, &self.surfaces[*index])) {
            met.extend(surface.crossings(start, axis).into_iter().map(|height| {
                let normal = surface.normal_at(lifted(through, axis, height));
                (Crossing { height, normal, separator: Separator::CandidateSurface(index), is_shared: false }, OUTSIDE)
            }));
        }
        StepPrice::RAY_STEP.count(1 + met.len() * (1 + near.len() / 8) + self.surfaces.len() / 8);
        met.sort_by(|a, b| a.0.height.total_cmp(&b.0.height));

        let (mut crossings, mut addresses) = (Vec::<Crossing>::with_capacity(met.len()), vec![None]);
        for (place, (crossing, region)) in met.iter().enumerate() {
            if let Separator::Wall { axis, .. } = crossing.separator {
                regions[axis] = *region;
            }
            match crossings.last_mut().filter(|last| self.is_one_face(last, crossing, axis)) {
                Some(last) => {
                    // A level plane stands in two slab maps, and is still one separator.
                    last.is_shared |= last.normal.amax().min(crossing.normal.amax()) < 1.0;
                    addresses.pop();
                }
                None => crossings.push(*crossing),
            }
            let next = met.get(place + 1).filter(|_| !regions.contains(&OUTSIDE));
            addresses.push(next.map(|(next, _)| {
                let middle = lifted(through, axis, crossing.height.midpoint(next.height));
                (regions, self.holders(near.iter().copied(), middle))
            }));
        }
        (crossings, addresses)
    }

    /// Whether two crossings of a ray are on separators that touch there, with no cell between them.
    fn is_one_face(&self, first: &Crossing, second: &Crossing, axis: usize) -> bool {
        let apart = second.height - first.height;
        apart < 1e-3 * self.tolerance
            || (first.separator != second.separator
                && apart * first.normal[axis].abs().max(0.2) < 2.0 * self.tolerance
                && first.normal.cross(&second.normal).norm() < SMOOTH)
    }

    fn holders(&self, surfaces: impl Iterator<Item = usize>, point: Point3) -> u64 {
        let holding = surfaces.filter(|index| self.surfaces[*index].holds(point));
        holding.fold(0, |hash, index| FxBuildHasher.hash_one((hash, index + 1)))
    }
}
