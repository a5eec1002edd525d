//! The first minute: four things to draw, each of which is done when the model shows it.

use super::board::BoardEditor;
use super::part_file::{Leave, PartFile, Recovery};
use crate::display::{Snapshot, Status};
use crate::history::{Feature, History};
use crate::ink::Event;
use crate::window::render::Camera;

#[derive(Clone, Copy, Debug, Default, PartialEq, PartialOrd)]
pub enum Lesson {
    #[default]
    Outline,
    Arrow,
    Size,
    Fillet,
    Finished,
}

#[derive(Default)]
pub enum PracticePhase {
    /// Parts change places only once the worker has answered everything.
    Starting,
    #[default]
    Running,
    /// With the way in which the user then leaves their own part, if they asked to.
    Ending(Option<Leave>),
}

/// The user's own part, out of harm's way. Its journal stays as it was.
pub struct ShelvedPart {
    pub session: (History, Vec<Event>),
    pub file: PartFile,
    pub board: BoardEditor,
    pub recovery: Option<Recovery>,
    pub camera: Camera,
}

/// A try that did not do what the lesson asks.
#[derive(Clone, Copy, PartialEq)]
pub enum Slip {
    Harmless,
    /// It changed the part.
    Undoable,
}

#[derive(Default)]
pub struct Practice {
    pub phase: PracticePhase,
    pub lesson: Lesson,
    /// When the ghost ink began to draw itself.
    pub since: f64,
    pub slip: Option<Slip>,
    /// The ghost of a size is this digit and a 0.
    pub tens: u8,
    /// Without one, the practice is in the window's own part, which was empty.
    pub shelved: Option<ShelvedPart>,
    /// As of the last event, so without any preview.
    history: History,
    has_set_size: bool,
}

impl Practice {
    pub fn starting(shelved: Option<ShelvedPart>) -> Self {
        Self { phase: PracticePhase::Starting, shelved, ..Self::default() }
    }

    /// Takes in what an event has made of the part. `is_try` if it was meant to do the lesson.
    pub fn observe(&mut self, snapshot: &Snapshot, is_try: bool) {
        let (old, new) = (self.history.parameters(), snapshot.history.parameters());
        let is_set = |(name, value): &(String, _)| match old.iter().find(|(known, _)| known == name) {
            Some((_, former)) => former != value,
            None => name.rsplit_once('.').is_some_and(|(owner, _)| self.history.sketch(owner).is_some()),
        };
        self.has_set_size =
            snapshot.mesh.is_some() && (self.has_set_size || self.lesson == Lesson::Size && new.iter().any(is_set));
        let has_changed = snapshot.history != self.history;
        self.slip = is_try.then_some(if has_changed { Slip::Undoable } else { Slip::Harmless });
        self.history = snapshot.history.clone();
    }

    /// The first that the part does not show to be done, so that undo goes back a lesson.
    pub fn lesson_for(&self, snapshot: &Snapshot) -> Lesson {
        let mut built = snapshot.history.features.iter().zip(&snapshot.states);
        let is_fillet = |feature: &Feature| feature.operation.kind() == "fillet";
        match snapshot.mesh.is_some() {
            false if snapshot.regions.iter().any(|region| region.is_taken) => Lesson::Arrow,
            false => Lesson::Outline,
            true if !self.has_set_size => Lesson::Size,
            true if built.any(|(feature, (status, _))| is_fillet(feature) && *status == Status::Ok) => Lesson::Finished,
            true => Lesson::Fillet,
        }
    }

    /// The name and the value of the size that its lesson is about: the first solid's depth.
    pub fn size(&self) -> Option<(String, f64)> {
        let solid = self.history.features.iter().find(|feature| feature.operation.profile().is_some())?;
        solid.operation.values().first().map(|(name, value)| (format!("{}.{name}", solid.name), value.number))
    }

    /// Whether there is nothing in hand that Enter or Escape could mean instead of its end.
    pub fn is_at_rest(&self) -> bool {
        self.history.features.is_empty() || self.lesson == Lesson::Finished
    }
}
