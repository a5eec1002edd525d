//! Point membership by ray casting against a solid's triangles, corrected for the curvature of its faces.

mod facet;
mod meridian;

pub use meridian::Meridian;

use crate::geometry::{BoxTree, Point3, Vector3, bounds, diagonal};
use crate::kernel::{Brep, Fineness, Surface, SurfaceKind, Triangles};
use crate::support::effort::StepPrice;
use crate::support::error::Result;
use facet::{Facet, facets_of};
use meridian::RevolvedSurface;

/// Coarse, since a point between a triangle and its face is judged by the face's own surface.
const FINENESS: Fineness = Fineness { angle: 0.25, deflection: 0.02 };

pub struct FacetedSolid {
    pub faces: Vec<FacetedFace>,
    /// The diagonal of its box.
    pub size: f64,
    facets: Vec<Facet>,
    tree: BoxTree<3>,
}

pub struct FacetedFace {
    pub surface: Surface,
    pub triangles: Triangles,
    pub turning: Option<RevolvedSurface>,
    pub area: f64,
}

/// A point of a face.
pub struct FaceSample {
    pub face: usize,
    pub point: Point3,
    /// Outward.
    pub normal: Vector3,
    /// About how far it is from the face's edges, at the least.
    pub room: f64,
}

impl FacetedSolid {
    pub fn of(brep: &Brep) -> Result<Self> {
        let meshes = brep.copy()?.triangulate(FINENESS)?;
        let surfaces = (0..meshes.len()).map(|face| brep.surface(face)).collect::<Result<Vec<_>>>()?;
        let facets = facets_of(&meshes, |face| surfaces[face].kind == SurfaceKind::Plane);
        StepPrice::FACET.count(facets.len());
        let face = |(surface, triangles)| {
            let turning = RevolvedSurface::of(&surface, &triangles);
            FacetedFace { surface, triangles, turning, area: 0.0 }
        };
        let mut faces: Vec<FacetedFace> = surfaces.into_iter().zip(meshes).map(face).collect();
        facets.iter().for_each(|facet| faces[facet.face].area += facet.area);
        let boxes = facets.iter().map(Facet::bounds);
        let size = if facets.is_empty() { 0.0 } else { diagonal(bounds(boxes.clone().flatten())) };
        Ok(Self { faces, size, tree: BoxTree::new(boxes), facets })
    }

    pub fn contains(&self, point: Point3) -> bool {
        let ([_, y, z], mut winding) = (point.into(), 0);
        let first = self.tree.first_east(point, |index| {
            StepPrice::FACET_TEST.count(1);
            let facet = &self.facets[index];
            winding += facet.correction(point, self.faces[facet.face].turning.as_ref());
            facet.x_at(y, z)
        });
        winding + i32::from(first.is_some_and(|(facet, _)| self.facets[facet].normal.x > 0.0)) > 0
    }

    /// So many points of each face, spread evenly over its area, and as many again over its triangles.
    pub fn samples(&self, count: usize) -> Vec<FaceSample> {
        let mut samples = Vec::new();
        for facets in self.facets.chunk_by(|a, b| a.face == b.face) {
            let mut sum = 0.0;
            let totals = Vec::from_iter(facets.iter().map(|facet| {
                sum += facet.area;
                sum
            }));
            for step in 0..count {
                let share = (step as f64 + 0.5) / count as f64;
                let by_area = totals.partition_point(|total| *total < share * sum);
                for index in [by_area, (share * facets.len() as f64) as usize] {
                    samples.push(self.sample(&facets[index], samples.len()));
                }
            }
        }
        samples
    }

    fn sample(&self, facet: &Facet, serial: usize) -> FaceSample {
        // The R2 sequence (Roberts 2018) never repeats, and keeps off the lines of symmetry.
        let [a, b] = [0.754_877_666, 0.569_840_291].map(|stride| (stride * (serial + 1) as f64).fract());
        let weights = [1.0 - a.sqrt(), a.sqrt() * (1.0 - b), a.sqrt() * b].map(|weight| 0.05 + 0.85 * weight);
        let [p, q, r] = facet.corners;
        let near = p + (q - p) * weights[1] + (r - p) * weights[2] + facet.lift(weights);
        let (miss, normal) = self.faces[facet.face].turning.map_or((0.0, facet.normal), |surface| surface.offset(near));
        let longest = (q - p).norm().max((r - q).norm()).max((p - r).norm());
        FaceSample { face: facet.face, point: near - normal * miss, normal, room: 0.1 * facet.area / longest }
    }
}
