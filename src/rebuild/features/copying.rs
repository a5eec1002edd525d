//! What the features that copy have in common: their originals, and the copies with their names.

use super::Built;
use super::carried::Blends;
use super::combine::combine;
use super::extrude::CLEARANCE;
use crate::geometry::{Frame, Point3, Vector3};
use crate::history::{BasicName, Family, Operation, Origin};
use crate::kernel::Turn;
use crate::rebuild::build::{Step, Warning};
use crate::rebuild::naming::{Ages, Named};
use crate::rebuild::solid::Solid;
use crate::rebuild::stage::Stage;
use crate::rebuild::tool::{Instance, Tool};
use crate::support::error::{Error, Result};
use nalgebra::{Affine3, Isometry3, Matrix3, Rotation3, Translation3, Unit};
use std::collections::BTreeMap;
use std::rc::Rc;

/// Where one copy goes, and the column and row that its faces' names give it.
#[derive(Clone, Copy)]
pub(super) struct Station {
    pub place: [u32; 2],
    pub relocation: Relocation,
}

#[derive(Clone, Copy)]
pub(super) enum Relocation {
    /// A turn, and then a shift.
    Rigid(Turn, Vector3),
    Reflection(Frame),
}

impl Relocation {
    fn movement(self) -> Affine3<f64> {
        match self {
            Self::Rigid(turn, shift) => {
                let turning = Isometry3::rotation_wrt_point(rotation(turn).into(), turn.origin);
                nalgebra::convert(Translation3::from(shift) * turning)
            }
            Self::Reflection(plane) => {
                let normal = plane.normal();
                let flip = Matrix3::identity() - normal * normal.transpose() * 2.0;
                let shift = normal * 2.0 * normal.dot(&plane.origin.coords);
                Affine3::from_matrix_unchecked(flip.to_homogeneous().append_translation(&shift))
            }
        }
    }
}

pub(super) fn rotation(turn: Turn) -> Rotation3<f64> {
    Rotation3::from_axis_angle(&Unit::new_normalize(turn.axis), turn.degrees.to_radians())
}

/// The tools to copy, each with what it is an instance of.
#[derive(Default)]
pub(super) struct Originals<'a> {
    pub tools: Vec<(Tool, Instance)>,
    blends: Blends<'a>,
    uncopied: Vec<&'a Step>,
}

impl<'a> Originals<'a> {
    /// Of the chosen features, and of those behind any that is itself a copy, in the history's order.
    pub fn of(features: &'a [String], stage: &'a Stage) -> Result<Self> {
        let (mut steps, mut waiting) = (BTreeMap::new(), Vec::from_iter(features));
        let copies = |step: &Step| step.settled.family() == Family::Copying;
        while let Some(name) = waiting.pop() {
            let step = stage.built(name)?;
            if steps.insert(stage.ages()[name], step).is_none() && copies(step) {
                waiting.extend(step.settled.inputs());
            }
        }
        let tools = Vec::from_iter(steps.values().flat_map(|step| step.tools.iter().cloned().zip(step.instances())));
        if tools.is_empty() {
            return Err(Error::new("it has nothing to copy").remedy("Choose a feature that adds or cuts material."));
        }
        let is_uncopied = |step: &&Step| step.tools.is_empty() && !copies(step) && step.frame.is_none();
        let mut blends = Blends::default();
        steps.values().try_for_each(|step| blends.add(step, stage))?;
        steps.retain(|_, step| !matches!(*step.settled, Operation::Blend(_)));
        Ok(Self { tools, blends, uncopied: steps.into_values().filter(is_uncopied).collect() })
    }

    /// Adds or cuts a copy of each tool at each of the stations that `stations_of` gives it.
    pub fn copy(
        self,
        name: &str,
        kind: &str,
        stage: &Stage,
        stations_of: impl Fn(&Solid) -> Result<Vec<Station>>,
    ) -> Built {
        let (mut copies, mut places) = (Vec::new(), BTreeMap::new());
        for (original, instance) in self.tools {
            let stations = stations_of(&original.solid)?;
            let source = match &original.stretched {
                Some(stretched) => Rc::new(stretched(depth_through_all(&original.solid, &stations, stage)?)?),
                None => original.solid.clone(),
            };
            for station in stations {
                let mut copy = Tool::new(original.effect, copied(name, &source, station)?);
                if let Some(stretched) = original.stretched.clone() {
                    let name = name.to_string();
                    copy.stretched = Some(Rc::new(move |least| copied(&name, &stretched(least)?, station)));
                }
                copy.instance = Some(Instance {
                    feature: instance.feature.clone(),
                    places: [&instance.places[..], &[station.place]].concat(),
                    movement: station.relocation.movement() * instance.movement,
                });
                places.entry(station.place).or_insert_with(|| station.relocation.movement());
                copies.push(copy);
            }
        }
        let mut product = self.blends.carry(name, &places, combine(name, copies, stage)?, stage)?;
        for step in self.uncopied {
            let cause = format!("{} is not copied, since a {} has no shape of its own", step.name, step.settled.kind());
            let remedy = format!("Apply it to the copies after the {kind}.");
            product.warnings.push(Warning::Other(Error::new(cause).remedy(remedy)));
        }
        let faces = product.solid.iter().flat_map(|solid| solid.faces());
        for basic in faces.flat_map(|face| face.basics()).filter(|basic| basic.feature == name) {
            if let Origin::Copy { column, row, .. } = basic.origin {
                places.remove(&[column, row]);
            }
        }
        if !places.is_empty() && product.warnings.is_empty() {
            let cause = format!("no face of the part comes from {} of its copies", places.len());
            product.warnings.push(Warning::Other(Error::new(cause)));
        }
        Ok(product)
    }
}

/// A depth that takes every copy right through the part, whichever way it points.
fn depth_through_all(original: &Solid, stations: &[Station], stage: &Stage) -> Result<f64> {
    let ball = |[low, high]: [Point3; 2]| (low.lerp(&high, 0.5), (high - low).norm() / 2.0);
    let ((own, own_size), (part, part_size)) = (ball(original.brep().bounds()?), ball(stage.bounds(stage.part()?)?));
    let apart = |station: &Station| (station.relocation.movement() * own - part).norm();
    Ok(stations.iter().map(apart).fold(0.0, f64::max) + own_size + part_size + CLEARANCE)
}

fn copied(name: &str, source: &Solid, Station { place: [column, row], relocation }: Station) -> Result<Solid> {
    let copy_of = |_, basic: &BasicName| BasicName {
        feature: name.into(),
        origin: Origin::Copy { column, row, source: basic.clone().into() },
    };
    let made = match relocation {
        Relocation::Rigid(turn, shift) => source.brep().moved(turn, shift)?,
        Relocation::Reflection(plane) => source.brep().reflected(plane.origin, plane.normal())?,
    };
    Named::renamed(made, source, copy_of).finish(&Ages::new())
}
