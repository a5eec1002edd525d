//! The work in hand: the features, where the pen draws and what is selected. It is what undo restores.

use super::mark::Fit;
use crate::display::Mesh;
use crate::geometry::{Frame, Point3};
use crate::history::{EdgeName, FaceName, Family, Feature, History, Operation, Pick, PlacedSketch, PlaneRef, PointRef};
use crate::ink::{DrawnSolid, View};
use crate::rebuild::{Build, Builder, Solid, Step, Warning};
use crate::sketch::RegionName;
use crate::support::error::Result;
use std::rc::Rc;
use std::sync::Arc;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Desk {
    /// Without its ink, which undo leaves alone.
    pub history: History,
    pub canvas: Canvas,
    pub edges: Vec<EdgeName>,
    pub faces: Vec<FaceName>,
    pub corners: Vec<PointRef>,
    /// Those that were tapped in their list.
    pub bodies: Vec<String>,
    /// The base or datum plane that was tapped before those faces were gathered.
    pub plane: Option<PlaneRef>,
    /// Where the last face was picked, which is where a hole goes.
    pub picked_at: Option<Point3>,
    /// The regions of the open sketch that are taken, once a tap has changed them.
    pub regions: Option<Vec<RegionName>>,
    /// The feature that will get the selection for its picks.
    pub repicking: Option<String>,
    /// How many features are built, when not all of them. New ones go in there.
    pub rollback: Option<usize>,
}

/// Where the next curve goes.
#[derive(Clone, Debug, Default, PartialEq)]
pub enum Canvas {
    /// Into a new sketch, on whatever lies under the stroke.
    #[default]
    Anywhere,
    /// Into a new sketch on this.
    Chosen(PlaneRef, Frame),
    Sketch(String),
    /// Into an earlier sketch, with the history rolled back to it until the user finishes.
    Reopened(String),
}

impl Desk {
    pub fn built_count(&self) -> usize {
        self.rollback.unwrap_or(usize::MAX).min(self.history.features.len())
    }

    pub fn sketch_name(&self) -> Option<&str> {
        match &self.canvas {
            Canvas::Sketch(name) | Canvas::Reopened(name) => Some(name),
            _ => None,
        }
    }

    /// It is looked for from the end, where it nearly always is.
    fn sketch_place(&self) -> Option<usize> {
        let name = self.sketch_name()?;
        self.history.features.iter().rposition(|feature| feature.name == name)
    }

    pub fn sketch(&self) -> Option<&PlacedSketch> {
        self.history.features[self.sketch_place()?].as_sketch()
    }

    pub fn sketch_feature_mut(&mut self) -> Option<&mut Feature> {
        let index = self.sketch_place()?;
        self.history.features.get_mut(index)
    }

    pub fn sketch_mut(&mut self) -> Option<&mut PlacedSketch> {
        match &mut self.sketch_feature_mut()?.operation {
            Operation::Sketch(placed) => Some(placed),
            _ => None,
        }
    }

    /// The selected corner, edge, face or plane, for a reference to follow.
    pub fn pick(&self) -> Option<Pick> {
        let edge = self.edges.last().map(|edge| Pick::Edge(Box::new(edge.clone().into())));
        let face = self.faces.last().map(|face| PlaneRef::Face(Box::new(face.clone().into())));
        let corner = self.corners.last().and_then(|corner| corner.follows.clone());
        corner.or(edge).or(face.or_else(|| self.chosen_plane().cloned()).map(Pick::Surface))
    }

    /// Those that were tapped in their list, and then those of the selected faces and edges.
    pub fn selected_bodies(&self, build: &Build) -> Vec<String> {
        let (all, mut selected) = (build.bodies(), Vec::new());
        let faces = self.faces.iter().chain(self.edges.iter().map(|edge| &edge.faces[0]));
        for body in self.bodies.iter().map(|name| all.find(name)).chain(faces.map(|face| all.holding(&face.basic))) {
            selected.extend(body.map(|body| body.name.clone()).filter(|name| !selected.contains(name)));
        }
        selected
    }

    /// The plane or face that was tapped for a new sketch.
    pub fn chosen_plane(&self) -> Option<&PlaneRef> {
        if let Canvas::Chosen(plane, _) = &self.canvas { Some(plane) } else { None }
    }

    /// The base or datum plane that the selection began with.
    pub fn tapped_plane(&self) -> Option<PlaneRef> {
        self.plane.as_ref().or(self.chosen_plane().filter(|plane| !matches!(plane, PlaneRef::Face(_)))).cloned()
    }

    /// The plane that the pen draws on, once there is one.
    pub fn frame(&self) -> Option<Frame> {
        match &self.canvas {
            Canvas::Chosen(_, frame) => Some(*frame),
            _ => self.sketch().map(|placed| placed.frame),
        }
    }

    /// Adds a feature named after its kind, and returns the name.
    pub fn insert(&mut self, operation: Operation, strokes: &[usize]) -> String {
        let capitalised = |word: &str| word[..1].to_uppercase() + &word[1..];
        let name = self.history.fresh_name(&operation.kind().split('_').map(capitalised).collect::<String>());
        let (place, mut feature) = (self.built_count(), Feature::new(&name, operation));
        // One that cites nothing, as a closed shell does, has only the selection to tell it its body.
        let is_told = feature.takes_body() && feature.operation.citations().is_empty();
        (feature.strokes, feature.body) = (strokes.to_vec(), self.bodies.last().filter(|_| is_told).cloned());
        self.history.features.insert(place, feature);
        self.rollback = self.rollback.map(|_| place + 1);
        name
    }

    pub fn remove(&mut self, index: usize) {
        if self.sketch_name() == Some(&self.history.features[index].name) {
            self.finish();
        }
        self.history.features.remove(index);
        self.rollback = self.rollback.map(|count| count - usize::from(index < count));
    }

    /// For each feature that uses the open sketch's regions, those that it names.
    pub fn used_regions(&self) -> Vec<Vec<RegionName>> {
        let users = self.sketch_name().into_iter().flat_map(|name| self.history.users_of(name));
        let profiles = users.filter_map(|feature| feature.operation.profile());
        profiles.filter(|(name, _)| Some(name.as_str()) == self.sketch_name()).map(|(_, it)| it.to_vec()).collect()
    }

    /// From the open sketch.
    pub fn erase(&mut self, elements: &[String]) {
        let regions = self.used_regions().concat();
        self.sketch_mut().into_iter().for_each(|placed| placed.erase(elements, &regions));
    }

    pub fn is_used(&self, name: &str) -> bool {
        self.history.users_of(name).next().is_some()
    }

    pub fn finish(&mut self) {
        if matches!(std::mem::take(&mut self.canvas), Canvas::Reopened(_)) {
            self.rollback = None;
        }
        self.regions = None;
        self.deselect();
    }

    /// Leaves the feature with the picks that it has.
    pub fn stop_repicking(&mut self) {
        if self.repicking.take().is_some() {
            self.finish();
            self.rollback = None;
        }
    }

    pub fn deselect(&mut self) {
        self.edges.clear();
        self.faces.clear();
        self.corners.clear();
        self.bodies.clear();
        (self.plane, self.picked_at) = (None, None);
    }

    /// Draws on in the last sketch, if nothing has used it yet.
    pub fn resume_sketch(&mut self) {
        if let Some(last) = self.history.features[..self.built_count()].last()
            && matches!(last.operation, Operation::Sketch(_))
            && !last.suppressed
            && !self.is_used(&last.name)
        {
            self.canvas = Canvas::Sketch(last.name.clone());
        }
    }
}

/// A desk being changed by one action. If the action fails, it is thrown away.
pub struct Work<'a> {
    pub desk: Desk,
    pub builder: &'a mut Builder,
    pub view: View,
    /// The strokes behind the action, as places in the ink.
    pub strokes: Vec<usize>,
    /// Whether the action comes from a file of the first release. It must then do what it did there.
    pub is_legacy: bool,
}

/// How an action went, for the hint.
#[derive(Clone, Debug, Default)]
pub struct Done {
    pub label: String,
    /// The value that the user is likely to type over next.
    pub parameter: Option<String>,
    /// Where the stroke was drawn: how, and then how else it could have been.
    pub fits: Vec<Fit>,
    /// Likewise where it finished the edges of a solid.
    pub solids: Vec<DrawnSolid>,
}

impl Done {
    pub fn saying(label: impl Into<String>) -> Self {
        Self { label: label.into(), ..Self::default() }
    }
}

/// `None` means that there was nothing to work on, so that the stroke should be read another way.
pub type Acted = Result<Option<Done>>;

impl<'a> Work<'a> {
    pub fn on(desk: &Desk, builder: &'a mut Builder, view: View) -> Self {
        Self { desk: desk.clone(), builder, view, strokes: Vec::new(), is_legacy: false }
    }

    pub fn build(&mut self) -> Build {
        let count = self.desk.built_count();
        self.builder.build(&mut self.desk.history.features[..count])
    }

    pub fn solid(&mut self) -> Option<Rc<Solid>> {
        self.build().solid().cloned()
    }

    /// The solid as the open sketch finds it.
    pub fn solid_before_sketch(&mut self) -> Option<Rc<Solid>> {
        let place = self.desk.sketch_place()?;
        self.builder.build(&mut self.desk.history.features[..place]).solid().cloned()
    }

    /// The solid and its mesh, for picking.
    pub fn part(&mut self) -> Result<Option<(Rc<Solid>, Arc<Mesh>)>> {
        let bodies = self.build().bodies();
        Ok(bodies.whole().cloned().zip(bodies.mesh_for_picking(&self.desk.history)?))
    }

    /// Adds a feature if it builds, and leaves the desk as it was if not.
    pub fn add(&mut self, operation: Operation) -> Result<Done> {
        let kind = operation.kind().replace('_', " ");
        let first_value =
            operation.values().first().map(|(it, _)| operation.diameter_for(it).unwrap_or(it).to_string());
        // Copies may miss until their spacing is typed.
        let may_idle = operation.family() == Family::Copying;
        let name = self.desk.insert(operation, &self.strokes);
        let build = self.build();
        let idle_cut =
            |step: &Step| (!may_idle && step.warnings.contains(&Warning::IdleCut)).then(|| Warning::IdleCut.error());
        if let Some(error) =
            build.steps.last().and_then(|step| step.failure().map(|it| it.error.clone()).or_else(|| idle_cut(step)))
        {
            self.desk.remove(self.desk.built_count() - 1);
            return Err(error.at(&name));
        }
        self.desk.deselect();
        if matches!(self.desk.canvas, Canvas::Chosen(..))
            || self.desk.sketch_name().is_some_and(|sketch| self.desk.is_used(sketch))
        {
            (self.desk.canvas, self.desk.regions) = (Canvas::Anywhere, None);
        }
        let label = kind[..1].to_uppercase() + &kind[1..];
        Ok(Done { parameter: first_value.map(|parameter| format!("{name}.{parameter}")), ..Done::saying(label) })
    }
}
