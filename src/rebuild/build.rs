//! What a rebuild gives: one step for each feature.

use super::bodies::Bodies;
use super::features::CarriedBlend;
use super::reuse::Precedent;
use super::solid::Solid;
use super::tool::{Instance, Tool};
use crate::display::{Failure, Status};
use crate::geometry::{Frame, Vector3};
use crate::history::{Effect, History, Mouth, Operation, Origin, PlaneRef};
use crate::support::error::{Error, ErrorKind};
use std::ops::{Deref, DerefMut};
use std::rc::Rc;
use std::time::Duration;

/// The steps are in the history's order.
#[derive(Clone, Default)]
pub struct Build {
    pub steps: Steps,
}

/// The first so many of a list that builds share, so that asking for the same build again costs nothing.
#[derive(Clone, Default)]
pub struct Steps {
    all: Rc<Vec<Step>>,
    count: usize,
}

impl Steps {
    pub(super) fn first_few(&self, count: usize) -> Self {
        Self { all: self.all.clone(), count }
    }

    pub(super) fn into_vec(self) -> Vec<Step> {
        let mut all = Rc::unwrap_or_clone(self.all);
        all.truncate(self.count);
        all
    }
}

impl From<Vec<Step>> for Steps {
    fn from(all: Vec<Step>) -> Self {
        Self { count: all.len(), all: all.into() }
    }
}

impl Deref for Steps {
    type Target = [Step];

    fn deref(&self) -> &[Step] {
        &self.all[..self.count]
    }
}

impl DerefMut for Steps {
    fn deref_mut(&mut self) -> &mut [Step] {
        &mut Rc::make_mut(&mut self.all)[..self.count]
    }
}

impl<'a> IntoIterator for &'a Steps {
    type Item = &'a Step;
    type IntoIter = std::slice::Iter<'a, Step>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

#[derive(Clone)]
pub struct Step {
    pub name: String,
    pub status: Status,
    pub warnings: Vec<Warning>,
    /// The part after this step. A feature that fails leaves it as it was.
    /// Where several features went through one boolean, those between cost one more when first looked at.
    pub bodies: Bodies,
    /// The body that it changed, or else the one that it started.
    pub body: Option<String>,
    /// Where a sketch or a plane stands.
    pub frame: Option<Frame>,
    /// How it was built, where the kernel's own operation gave up.
    pub workaround: Option<Workaround>,
    /// The blends that a pattern or a mirror made again on its copies, in order.
    pub carried: Vec<CarriedBlend>,
    /// What the feature added or cut away, before it met the part.
    pub(super) tools: Vec<Tool>,
    /// The operation with its names, frame and curves brought up to date.
    pub(super) settled: Rc<Operation>,
    /// Stands for everything that a feature which uses this one can see of it.
    pub(super) key: u64,
    /// The directions in which it asked how far the part reaches.
    pub(super) sightlines: Vec<Vector3>,
    /// What its building was counted at. See [`crate::support::effort`].
    pub(super) price: Duration,
    pub(super) precedent: Option<Rc<Precedent>>,
}

/// Another way to a blend or a shell. Other programs on this kernel need it too.
#[derive(Clone)]
pub enum Workaround {
    /// Shapes that were added or cut, one group after another.
    Tools(Vec<(Effect, Vec<Rc<Solid>>)>),
    /// The kernel's operation, with lengths that are less by this.
    Shortfall(f64),
}

/// Something that the user should know although the feature built.
#[derive(Clone, Debug, PartialEq)]
pub enum Warning {
    /// A cut that reaches into the box round the part, and takes nothing away.
    IdleCut,
    Other(Error),
}

impl Warning {
    pub fn error(&self) -> Error {
        match self {
            Self::IdleCut => Error::new("the cut misses the solid")
                .remedy("Reverse its direction, deepen it, or move its sketch over the part."),
            Self::Other(error) => error.clone(),
        }
    }
}

impl Build {
    pub fn solid(&self) -> Option<&Rc<Solid>> {
        self.steps.last()?.solid()
    }

    pub fn bodies(&self) -> Bodies {
        self.steps.last().map(|step| step.bodies.clone()).unwrap_or_default()
    }

    /// The solid, for a use that cannot do without one.
    pub fn part(&self) -> Result<&Rc<Solid>, Error> {
        let solid = self.solid().ok_or_else(|| Error::new("the model has no solid").remedy("Extrude a sketch first."));
        solid.and_then(|solid| solid.ready().map(|()| solid)).map_err(|fault| fault.of_kind(ErrorKind::Build))
    }

    /// Likewise for measuring: space that several bodies share is there only once.
    pub fn filled(&self) -> Result<Rc<Solid>, Error> {
        let whole = self.part()?;
        Ok(self.bodies().filled().map_err(|fault| fault.of_kind(ErrorKind::Build))?.unwrap_or_else(|| whole.clone()))
    }

    pub fn step(&self, name: &str) -> Option<&Step> {
        self.steps.iter().find(|step| step.name == name)
    }

    /// Where a support lies at the end of the build.
    pub fn plane_of(&self, support: &PlaneRef) -> Option<Frame> {
        match support {
            PlaneRef::Base(plane) => Some(plane.frame()),
            PlaneRef::Datum(name) => self.step(name)?.frame,
            PlaneRef::Face(face) => self.solid()?.plane(self.solid()?.faces_called(&face.name.basic).next()?).ok()?,
        }
    }

    /// Each failed feature's error, placed at the feature.
    pub fn failures(&self) -> Vec<Error> {
        let errors = self.steps.iter().filter_map(|step| Some(step.failure()?.error.clone().at_feature(&step.name)));
        errors.map(|error| error.of_kind(ErrorKind::Build)).collect()
    }

    /// The names of the sketches that built and can still move.
    pub fn loose_sketches(&self, history: &History) -> Vec<String> {
        let built = history.features.iter().zip(&self.steps).filter(|(_, step)| step.status == Status::Ok);
        let loose = built.filter(|(it, _)| it.as_sketch().is_some_and(|placed| placed.sketch.freedom().degrees > 0));
        loose.map(|(feature, _)| feature.name.clone()).collect()
    }

    pub fn warnings(&self) -> Vec<Error> {
        self.steps.iter().flat_map(|step| step.warnings.iter().map(|warning| warning.error().at(&step.name))).collect()
    }
}

impl Step {
    /// All its bodies together.
    pub fn solid(&self) -> Option<&Rc<Solid>> {
        self.bodies.whole()
    }

    /// Any other step only passes the part along.
    pub(super) fn makes_a_solid(&self) -> bool {
        self.status == Status::Ok && self.frame.is_none()
    }

    /// For keeping: with no part but its own, and that [packed](Bodies::packed).
    pub(super) fn packed(&self) -> Self {
        Self { bodies: if self.makes_a_solid() { self.bodies.packed() } else { Bodies::default() }, ..self.clone() }
    }

    pub fn effect(&self) -> Option<Effect> {
        self.settled.effect()
    }

    /// What each of its tools is: its own, or a copy of an earlier feature's.
    pub fn instances(&self) -> impl Iterator<Item = Instance> {
        let own = || Instance { feature: Some(self.name.clone()), ..Instance::default() };
        self.tools.iter().map(move |tool| tool.instance.clone().unwrap_or_else(own))
    }

    /// Its one tool, if that adds material.
    pub fn added_shape(&self) -> Option<&Solid> {
        if let [Tool { effect: Effect::Add, solid, .. }] = &self.tools[..] { Some(solid) } else { None }
    }

    /// What it adds or cuts, in order. A dressing has none.
    pub fn shapes(&self) -> impl Iterator<Item = (Effect, &Solid)> {
        self.tools.iter().map(|tool| (tool.effect, &*tool.solid))
    }

    /// Where its holes enter, if it is a hole feature that built.
    pub fn mouths(&self, history: &History) -> Vec<Mouth> {
        match (&*self.settled, &self.status) {
            (Operation::Hole(hole), Status::Ok) => hole.placement.mouths(history, |_| self.mouth()),
            _ => Vec::new(),
        }
    }

    /// How far its own tool reaches from the origin along a unit direction.
    pub fn tool_reach(&self, direction: Vector3) -> Option<f64> {
        self.tools.first()?.solid.brep().reach(direction).ok()
    }

    /// The plane of the flat face that a single hole was drilled in, with its normal outward.
    pub fn mouth(&self) -> Option<Frame> {
        let tool = &self.tools.first()?.solid;
        let is_top = |origin: &Origin| matches!(origin, Origin::Hole(part) if part == "Top" || part == "Line0");
        tool.plane(tool.faces().iter().position(|face| is_top(&face.basic.origin))?).ok()?
    }

    pub fn failure(&self) -> Option<&Failure> {
        match &self.status {
            Status::Failed(failure) => Some(failure),
            _ => None,
        }
    }
}
