//! The model as a feature finds it, and what the feature leaves.

use super::bodies::{Bodies, Body};
use super::build::{Step, Warning, Workaround};
use super::features::CarriedBlend;
use super::naming::{Ages, original};
use super::solid::Solid;
use super::tool::Tool;
use crate::display::Status;
use crate::geometry::{Frame, Point3, Vector3};
use crate::history::{BasicName, FaceName, Operation};
use crate::sketch::Sketch;
use crate::support::error::{Error, Result};
use std::cell::{Cell, RefCell};
use std::rc::Rc;

/// So many of the last steps keep their solids at hand.
const UNPACKED: usize = 8;

#[derive(Default)]
pub(super) struct Stage {
    steps: Vec<Step>,
    places: Ages,
    solid_key: u64,
    /// The place among the bodies of the one that the feature in hand changes.
    focus: Cell<Option<usize>>,
    /// The directions in which the feature in hand has asked how far the part reaches.
    sightlines: RefCell<Vec<Vector3>>,
    /// See [`super::Builder::set_hasty`].
    pub is_hasty: bool,
}

/// A sketch or a plane gives a frame. Any other feature gives a solid, or tools that have yet to meet the part.
#[derive(Default)]
pub(super) struct Product {
    pub solid: Option<Rc<Solid>>,
    /// In place of `solid`, from a feature that changes more than one.
    pub bodies: Option<Bodies>,
    pub frame: Option<Frame>,
    pub tools: Vec<Tool>,
    pub carried: Vec<CarriedBlend>,
    pub warnings: Vec<Warning>,
    pub workaround: Option<Workaround>,
}

impl From<Tool> for Product {
    fn from(tool: Tool) -> Self {
        Self { tools: vec![tool], ..Self::default() }
    }
}

impl Stage {
    pub fn of(steps: Vec<Step>) -> Self {
        let (places, room) = (Ages::with_capacity(steps.len() + 1), Vec::with_capacity(steps.len() + 1));
        let mut stage = Self { places, steps: room, ..Self::default() };
        steps.into_iter().for_each(|step| stage.advance(step));
        stage
    }

    pub fn advance(&mut self, step: Step) {
        if let Some(old) = self.steps.len().checked_sub(UNPACKED).filter(|old| *old > 0) {
            self.steps[old].bodies = match &self.steps[old] {
                step if !step.makes_a_solid() => self.steps[old - 1].bodies.clone(),
                step if step.solid().is_some_and(|solid| solid.is_at_hand()) => step.bodies.packed(),
                step => step.bodies.clone(),
            };
        }
        if step.makes_a_solid() {
            self.solid_key = step.key;
        }
        self.places.insert(step.name.clone(), self.steps.len());
        self.steps.push(step);
    }

    /// Lets `trial` advance the stage, and takes back what it added.
    pub fn try_out<T>(&mut self, trial: impl FnOnce(&mut Self) -> T) -> (T, Vec<Step>) {
        let (count, solid_key) = (self.steps.len(), self.solid_key);
        let outcome = trial(self);
        let added = self.steps.split_off(count);
        added.iter().for_each(|step| _ = self.places.remove(&step.name));
        self.solid_key = solid_key;
        (outcome, added)
    }

    /// As it would be if a feature stopped at this product, for that feature to go on from.
    pub fn with(&self, name: &str, product: &Product) -> Self {
        let (steps, places, focus) = (self.steps.clone(), self.places.clone(), self.focus.clone());
        let mut stage = Self { steps, places, focus, sightlines: RefCell::default(), ..*self };
        if let (Some(last), Some(body), Some(solid)) = (self.steps.last(), self.focus.get(), product.solid.clone()) {
            let (bodies, tools) = (last.bodies.with(&last.bodies.all()[body].name, solid), product.tools.clone());
            stage.advance(Step { name: name.into(), status: Status::Ok, bodies, frame: None, tools, ..last.clone() });
        }
        stage
    }

    /// The part as an earlier step found it.
    pub fn before(&self, step: &Step) -> Option<&Rc<Solid>> {
        self.steps[self.places.get(&step.name)?.checked_sub(1)?].solid()
    }

    pub fn steps(&self) -> &[Step] {
        &self.steps
    }

    pub fn into_steps(self) -> Vec<Step> {
        self.steps
    }

    pub fn bodies(&self) -> Bodies {
        self.steps.last().map(|step| step.bodies.clone()).unwrap_or_default()
    }

    /// Lets `work` take that body for the part.
    pub fn focused_on<T>(&self, body: Option<&str>, work: impl FnOnce() -> T) -> T {
        self.focus.set(self.bodies().all().iter().position(|it| Some(&*it.name) == body));
        let outcome = work();
        self.focus.set(None);
        outcome
    }

    /// The body in focus. With none, as for a sketch or a new body, it is all of them.
    pub fn solid(&self) -> Option<&Rc<Solid>> {
        let bodies = &self.steps.last()?.bodies;
        self.focus.get().map(|place| &bodies.all()[place].solid).or(bodies.whole())
    }

    pub fn solid_key(&self) -> u64 {
        self.solid_key
    }

    /// The solid, for a feature that cannot do without one.
    pub fn part(&self) -> Result<&Rc<Solid>> {
        let none = || Error::new("there is no solid yet for it to work on").remedy("Extrude a sketch first.");
        let solid = self.solid().ok_or_else(none)?;
        solid.ready().map(|()| solid)
    }

    /// The greatest height of a body along a unit direction, from the model's origin. A feature that can have a
    /// precedent must ask here, and likewise for the bounds, since far faces decide them.
    pub fn reach(&self, solid: &Solid, direction: Vector3) -> Result<f64> {
        self.sightlines.borrow_mut().push(direction);
        solid.brep().reach(direction)
    }

    pub fn bounds(&self, solid: &Solid) -> Result<[Point3; 2]> {
        self.sightlines.borrow_mut().extend((0..6).map(|side| Vector3::ith(side / 2, [-1.0, 1.0][side % 2])));
        solid.brep().bounds()
    }

    pub fn take_sightlines(&self) -> Vec<Vector3> {
        self.sightlines.take()
    }

    /// The body that a face is on.
    fn body_with(&self, face: &FaceName) -> Option<&Body> {
        self.steps.last()?.bodies.holding(&face.basic)
    }

    /// Its solid, for a feature that only stands on the face or follows it.
    pub fn holder(&self, face: &FaceName) -> Result<&Rc<Solid>> {
        let Some(Body { solid, .. }) = self.body_with(face) else { return self.part() };
        solid.ready().map(|()| solid)
    }

    /// The solid in focus, for a feature that changes the face.
    pub fn part_with(&self, face: &FaceName) -> Result<&Rc<Solid>> {
        let part = self.part()?;
        match self.body_with(face).filter(|body| self.focus.get().is_some() && !Rc::ptr_eq(&body.solid, part)) {
            Some(Body { name, .. }) => Err(Error::new(format!("the face `{face}` is on another body, {name}"))
                .remedy("Give each body a feature of its own, or combine them first.")),
            None => Ok(part),
        }
    }

    pub fn find(&self, name: &str) -> Option<&Step> {
        self.places.get(name).map(|place| &self.steps[*place])
    }

    pub fn steps_after(&self, name: &str) -> &[Step] {
        self.places.get(name).map_or(&[], |place| &self.steps[place + 1..])
    }

    pub fn tools(&self) -> impl Iterator<Item = &Tool> {
        self.steps.iter().flat_map(|step| &step.tools)
    }

    pub fn ages(&self) -> &Ages {
        &self.places
    }

    /// An earlier feature that built.
    pub fn built(&self, name: &str) -> Result<&Step> {
        let (state, remedy) = match self.find(name) {
            Some(step) if step.status == Status::Ok => return Ok(step),
            Some(step) if step.status == Status::Suppressed => ("is suppressed", "Restore it."),
            Some(_) => ("failed", "Mend that first."),
            None => ("does not come before it in the history", "Restore it, or move this feature after it."),
        };
        Err(Error::new(format!("it needs {name}, which {state}")).remedy(remedy))
    }

    pub fn sketch(&self, name: &str) -> Result<(&Sketch, Frame)> {
        let step = self.built(name)?;
        match (&*step.settled, step.frame) {
            (Operation::Sketch(placed), Some(frame)) => Ok((&placed.sketch, frame)),
            _ => Err(Error::new(format!("{name} is not a sketch")).remedy("Choose a sketch.")),
        }
    }

    /// How far the points lie, in all, from the face of that name as its own feature made it.
    pub fn distance_from_origin_of(&self, name: &BasicName, points: &[Point3]) -> f64 {
        let name = original(name);
        let Some(step) = self.find(&name.feature) else { return f64::INFINITY };
        let makers =
            step.tools.iter().map(|tool| &tool.solid).chain(step.solid().into_iter().filter(|_| step.tools.is_empty()));
        let faces: Vec<(&Rc<Solid>, usize)> =
            makers.flat_map(|solid| solid.faces_called(name).map(move |face| (solid, face))).collect();
        let distance = |point: &Point3| {
            faces
                .iter()
                .filter_map(|(solid, face)| solid.brep().distance_to_face(*face, *point).ok())
                .fold(f64::INFINITY, f64::min)
        };
        points.iter().map(distance).sum()
    }
}
