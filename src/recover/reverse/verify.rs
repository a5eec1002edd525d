//! Rebuilds a history and compares it with the solid that it should make.

use super::faceted::{FaceSample, FacetedSolid};
use crate::geometry::{
    MESH_RESOLUTION, Point3, RECOVERED_FACE, RECOVERED_MEASURE, SAME_POINT, rounded, spelled_in_space,
};
use crate::history::History;
use crate::kernel::{Brep, Mass};
use crate::rebuild::{Builder, Solid};
use crate::recover::decompose::built;
use crate::support::error::{Error, Result};
use std::rc::Rc;

const SAMPLES: usize = 8;

/// The solid that was read, ready to be compared.
pub struct Original {
    pub brep: Brep,
    pub faceted: FacetedSolid,
    mass: Mass,
}

/// Why a history does not make the solid.
pub struct Counterexample {
    pub error: Error,
    /// Points that are in one of the two and not in the other.
    pub witnesses: Vec<Point3>,
}

type Verdict<T> = std::result::Result<T, Counterexample>;

impl From<Error> for Counterexample {
    fn from(error: Error) -> Self {
        Self { error, witnesses: Vec::new() }
    }
}

impl Original {
    pub fn of(brep: &Brep) -> Result<Self> {
        Ok(Self { brep: brep.clone(), faceted: FacetedSolid::of(brep)?, mass: brep.mass()? })
    }

    /// A point just outside and one just inside at several places of every face.
    pub fn witnesses(&self) -> Vec<Point3> {
        straddling_pairs(&self.faceted).into_iter().flat_map(|(_, pair)| pair).collect()
    }

    /// Settles the history as it builds it.
    pub fn verify(&self, history: &mut History, builder: &mut Builder) -> Verdict<Rc<Solid>> {
        let solid = built(history, builder)?.part()?.clone();
        self.compare(solid.brep()).map(|()| solid)
    }

    /// Every face of each must part the material of the other from its air, and their measures must agree.
    pub fn compare(&self, brep: &Brep) -> Verdict<()> {
        let faceted = FacetedSolid::of(brep)?;
        let strays = |of: &FacetedSolid, from: &FacetedSolid| {
            let sides =
                straddling_pairs(of).into_iter().flat_map(|(_, [outer, inner])| [(outer, false), (inner, true)]);
            Vec::from_iter(sides.filter(|(point, inside)| from.contains(*point) != *inside).map(|(point, _)| point))
        };
        let witnesses = [strays(&self.faceted, &faceted), strays(&faceted, &self.faceted)].concat();
        if let Some(point) = witnesses.first() {
            let error = Error::new(format!("the features differ from the solid near {}", spelled_in_space(*point)));
            return Err(Counterexample { error, witnesses });
        }
        Ok(self.compare_measures(brep)?)
    }

    /// A slower test than [`Self::compare`], which does not depend on how closely triangles follow a free-form face.
    /// Points of every face must lie on one of `brep`'s, and the measures must agree.
    pub fn lies_on(&self, brep: &Brep) -> bool {
        let is_on = |point: &Point3| {
            let mut distances = (0..brep.face_count()).map(|face| brep.distance_to_face(face, *point));
            distances.any(|distance| distance.is_ok_and(|distance| distance < RECOVERED_FACE * self.faceted.size))
        };
        let corners = self.faceted.faces.iter().map(|face| &face.triangles.positions);
        let mut points = corners.flat_map(|corners| corners.iter().step_by(corners.len().div_ceil(SAMPLES).max(1)));
        self.compare_measures(brep).is_ok() && points.all(is_on)
    }

    fn compare_measures(&self, brep: &Brep) -> Result<()> {
        let mass = brep.mass()?;
        for (measure, got, wanted) in [("volume", mass.volume, self.mass.volume), ("area", mass.area, self.mass.area)] {
            if (got - wanted).abs() > RECOVERED_MEASURE * wanted {
                let percent = rounded(100.0 * (got / wanted - 1.0).abs(), 2);
                return Err(Error::new(format!("the features differ from the solid by {percent}% of its {measure}")));
            }
        }
        Ok(())
    }
}

/// Face by face: the face, a point just outside it and one just inside.
pub fn straddling_pairs(faceted: &FacetedSolid) -> Vec<(usize, [Point3; 2])> {
    let pair = |FaceSample { face, point, normal, room }: FaceSample| {
        let step = (RECOVERED_FACE * faceted.size).min(room).max(MESH_RESOLUTION * faceted.size).max(3.0 * SAME_POINT);
        (face, [point + normal * step, point - normal * step])
    };
    let is_sound = |(_, [outer, inner]): &(usize, [Point3; 2])| !faceted.contains(*outer) && faceted.contains(*inner);
    faceted.samples(SAMPLES).into_iter().map(pair).filter(is_sound).collect()
}
