//! Several bodies, as rows that the runtime can take. It knows them by number.

use super::steps::CreoTable;
use super::table::{CreoRow, Verb};
use crate::formats::plan::{Arrangement, Parameter, Parting, PlanStep, Relocating};
use crate::geometry::Frame;
use crate::history::Combination;
use crate::support::error::Result;

impl CreoTable {
    /// From 1.
    fn number_of(&mut self, body: &str) -> usize {
        1 + self.bodies.iter().position(|known| known == body).unwrap_or_else(|| {
            self.bodies.push(body.into());
            self.bodies.len() - 1
        })
    }

    pub fn enter(&mut self, body: Option<&str>) {
        self.in_work = body.map_or(self.in_work, |body| self.number_of(body));
    }

    /// Whether a pick on that body can be found. The runtime looks only in the one in work.
    pub fn is_in_work(&self, body: Option<&str>) -> bool {
        self.in_work == 0 || body == Some(&self.bodies[self.in_work - 1])
    }

    /// The rows that a step has for whole bodies, which come after any others of its own.
    pub fn arrange(&mut self, step: &PlanStep, arrangement: &Arrangement) -> Result<()> {
        let (feature, body) = (step.name, self.in_work);
        let row = || CreoRow { feature: feature.into(), label: feature.into(), body, ..CreoRow::default() };
        match arrangement {
            Arrangement::Combine { others, how } => {
                for other in others {
                    let other = self.number_of(other);
                    self.rows.push(CreoRow { verb: Verb::Combine, other, how: *how, ..row() });
                }
            }
            Arrangement::Split(Parting { frame, distance, trims, .. }) => {
                let (other, frame) = (if *trims { 0 } else { self.number_of(feature) }, frame.raised(distance.number));
                let witness = step.furthest_from(&frame)?;
                self.rows.push(CreoRow { verb: Verb::Split, other, frame: Some(frame), witness, ..row() });
            }
            Arrangement::Move(Relocating { shift, angle, pivot, axis, copies }) => {
                if let Some(original) = copies.map(|name| self.number_of(name)) {
                    let feature = format!("{feature} copy");
                    self.rows.push(CreoRow { verb: Verb::Copy, feature, body: original, other: body, ..row() });
                }
                let (shift, frame) = (
                    Parameter::point(shift).coords,
                    Frame { origin: pivot.now, ..Frame::on_plane(pivot.now, axis.now) },
                );
                let (sizes, witness) =
                    ([angle.number.rem_euclid(360.0), 0.0], step.furthest_from(&frame)?.filter(|_| !self.differs));
                self.rows.push(CreoRow {
                    verb: Verb::Move,
                    sizes,
                    frame: Some(frame),
                    shift: Some(shift),
                    witness,
                    ..row()
                });
            }
        }
        Ok(())
    }

    /// For a step that has just made a body of its own, to intersect another with.
    pub fn intersect(&mut self, step: &PlanStep) -> Result<()> {
        self.enter(step.body.intersects);
        match step.body.intersects.is_some() && !step.instructions.is_empty() {
            true => self.arrange(step, &Arrangement::Combine { others: vec![step.name], how: Combination::Intersect }),
            false => Ok(()),
        }
    }
}
