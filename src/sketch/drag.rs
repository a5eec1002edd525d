//! Dragging a point or a curve as far as the constraints let it go.

use super::cluster::Objective;
use super::continuation::StepPolicy;
use super::equation::{Equation, PointIndex, point};
use super::lower::Lowering;
use super::system::{ORIGIN, Slots, System, VariableKind};
use super::{Constraint, Sketch, Spot};
use crate::geometry::{MAX_LENGTH, Point2, Vector2, left_of};
use crate::support::error::{Error, Result};
use serde::{Deserialize, Serialize};

/// What the pen has taken hold of.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Grip {
    Spot(Spot),
    /// A curve, by the place where the pen came down on it.
    Curve {
        element: String,
        from: Point2,
    },
    /// Curves that all move alike.
    Curves {
        elements: Vec<String>,
        from: Point2,
    },
}

/// A firm pull gets round curved constraints quickly, but strains them. A light one then finds the exact place.
const PULLS: [f64; 2] = [0.1, 0.002];

impl Sketch {
    /// Takes the grip as near to `to` as it can go, and stops short of turning a curve inside out.
    pub fn drag(&mut self, grip: &Grip, to: Point2) -> Result<()> {
        let from = if let Grip::Curve { from, .. } | Grip::Curves { from, .. } = grip { *from } else { to };
        if !from.iter().chain(to.iter()).all(|coordinate| coordinate.abs() <= MAX_LENGTH) {
            return Err(
                Error::new("the drag goes beyond a kilometre from the origin").remedy("Drag to a nearer place.")
            );
        }
        let mut moved = self.clone();
        moved.solve()?;
        let lowering = Lowering::of(&moved, &[])?;
        let held = match grip {
            Grip::Spot(spot) => lowering.node(spot).map(|node| vec![node, node + 1])?,
            Grip::Curve { element, .. } => lowering.slots(element)?.all.clone().collect(),
            Grip::Curves { elements, .. } => {
                let each = elements.iter().map(|name| Ok(Vec::from_iter(lowering.slots(name)?.all.clone())));
                each.collect::<Result<Vec<_>>>()?.concat()
            }
        };
        if held.iter().all(|variable| lowering.system.fixed[*variable]) {
            let error = Error::new("the origin and the model's edges cannot be dragged");
            return Err(error.remedy("Drag one of the sketch's own curves."));
        }
        let system = match grip {
            Grip::Spot(_) => {
                let mut system = lowering.system;
                system.pull(&place(held[0], to));
                system
            }
            Grip::Curve { element, .. } => {
                let slots = lowering.slots(element)?.clone();
                let mut system = lowering.system;
                system.pull_curve(&slots, from, to, moved.is_attached(element));
                system
            }
            Grip::Curves { .. } => {
                let mut system = lowering.system;
                system.shift(held, to - from);
                system
            }
        };
        system.write_to(&mut moved);
        *self = moved;
        Ok(())
    }

    fn is_attached(&self, name: &str) -> bool {
        self.constraints
            .iter()
            .any(|joint| matches!(joint, Constraint::Coincident(..)) && joint.elements().contains(&name))
    }
}

fn place(node: PointIndex, at: Point2) -> [Equation; 2] {
    [0, 1].map(|axis| Equation::Gap(ORIGIN + axis, node + axis, at[axis]))
}

impl System {
    fn pull(&mut self, wanted: &[Equation]) {
        for weight in PULLS {
            let objectives: Vec<Objective> = wanted.iter().map(|equation| (*equation, weight)).collect();
            let (values, outcome) = self.continue_to(&self.equations, &objectives, StepPolicy::Nearest);
            self.values = values;
            if outcome.is_err() {
                break;
            }
        }
    }

    fn shift(&mut self, variables: impl IntoIterator<Item = usize>, by: Vector2) {
        let nodes = variables.into_iter().filter(|index| self.kinds[*index] == VariableKind::X);
        let wanted: Vec<Equation> = nodes.flat_map(|node| place(node, point(&self.values, node) + by)).collect();
        self.pull(&wanted);
    }

    /// First the change that a designer expects of such a curve, then whatever else brings it under the pen.
    fn pull_curve(&mut self, slots: &Slots, from: Point2, to: Point2, attached: bool) {
        if let Some(line) = slots.line {
            let Some(normal) = left_of(self.span(line)).try_normalize(0.0) else { return };
            let by = to - from;
            let to = to - normal * (from - point(&self.values, line[0])).dot(&normal);
            // A side of a shape goes square to itself, or it would slide the whole shape along.
            self.shift(slots.all.clone(), if attached { normal * by.dot(&normal) } else { by });
            let Some(normal) = left_of(self.span(line)).try_normalize(0.0) else { return };
            let follower = self.add_point(to - normal * (to - point(&self.values, line[0])).dot(&normal), false);
            self.equations.push(Equation::Offset(follower, line, 0.0));
            self.pull(&place(follower, to));
        } else if let Some(round) = slots.round {
            let centre = point(&self.values, round.centre);
            let Some(outward) = (from - centre).try_normalize(0.0) else { return };
            let to = to - (from - centre) + outward * self.values[round.radius];
            if slots.ends.is_none() {
                let [x, y] = place(round.centre, centre);
                self.pull(&[x, y, Equation::Radius(round.radius, (to - centre).norm())]);
            }
            let centre = point(&self.values, round.centre);
            let outward = (to - centre).try_normalize(0.0).unwrap_or(outward);
            let follower = self.add_point(centre + outward * self.values[round.radius], false);
            self.equations.push(Equation::OnCircle(follower, round));
            self.pull(&place(follower, to));
        } else {
            self.shift(slots.all.clone(), to - from);
        }
    }
}
