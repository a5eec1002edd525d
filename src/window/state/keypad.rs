//! The keypad, on which a value or a name is typed.

use crate::display::Snapshot;
use crate::geometry::{Point2, Value};
use crate::ink::{Command, SketchEdit, UnderlayEdit};
use crate::sketch::Measure;
use crate::window::wording::{capitalised, number};
use egui_phosphor::regular as icon;

/// What is being typed.
#[derive(Clone, PartialEq)]
pub enum KeypadTarget {
    Parameter(String),
    NewDimension(Measure),
    Setting {
        feature: String,
        setting: String,
        value: String,
    },
    Name(String),
    NewVariable,
    /// The true distance between two points of the image.
    ImageScale(Point2, Point2),
}

/// An open keypad, and the text so far.
#[derive(Clone, PartialEq)]
pub struct Keypad {
    pub target: KeypadTarget,
    pub text: String,
    pub at: egui::Pos2,
    /// While the old value stands selected, the first key replaces it.
    pub replaces: bool,
    /// In its first frame, the tap that opened it must not close it.
    pub is_new: bool,
    pub scales: bool,
    pub shows_letters: bool,
    pub is_shifted: bool,
}

pub fn value_of<'a>(snapshot: &'a Snapshot, parameter: &str) -> Option<&'a Value> {
    snapshot.history.parameters().into_iter().find(|(name, _)| name == parameter).map(|(_, value)| value)
}

impl Keypad {
    pub fn new(target: KeypadTarget, below: egui::Pos2, snapshot: &Snapshot) -> Self {
        let as_typed = |value: &Value| value.formula.clone().unwrap_or_else(|| number(value.number));
        let measured = |measure| snapshot.open_sketch()?.sketch.measured(measure);
        let text = match &target {
            KeypadTarget::Parameter(name) => value_of(snapshot, name).map(as_typed).unwrap_or_default(),
            KeypadTarget::NewDimension(measure) => measured(measure).map(number).unwrap_or_default(),
            KeypadTarget::Setting { value, .. } | KeypadTarget::Name(value) => value.clone(),
            KeypadTarget::ImageScale(from, to) => number((to - from).norm()),
            KeypadTarget::NewVariable => "width = 100".into(),
        };
        let shows_letters = matches!(target, KeypadTarget::Name(_) | KeypadTarget::NewVariable);
        let at = below + egui::vec2(0.0, 6.0);
        Self { target, text, at, replaces: true, is_new: true, scales: false, shows_letters, is_shifted: false }
    }

    pub fn title(&self) -> String {
        match &self.target {
            KeypadTarget::Parameter(name) => name.clone(),
            KeypadTarget::NewDimension(measure) => capitalised(&measure.to_string()),
            KeypadTarget::Setting { feature, setting, .. } => format!("{feature}: {setting} as x, y, z"),
            KeypadTarget::ImageScale(..) => "The distance between the two points".into(),
            KeypadTarget::Name(_) => "Name".into(),
            KeypadTarget::NewVariable => "New parameter: name = value".into(),
        }
    }

    pub fn press(&mut self, key: &str) {
        self.is_shifted = key == icon::ARROW_FAT_UP && !self.is_shifted;
        if key != icon::ARROW_FAT_UP && std::mem::take(&mut self.replaces) {
            self.text.clear();
        }
        match key {
            icon::ARROW_FAT_UP => {}
            icon::BACKSPACE => drop(self.text.pop()),
            "in" => self.text += " in",
            _ => self.text += key,
        }
    }

    pub fn command(&self) -> Command {
        let (value, scale) = (self.text.trim().to_string(), self.scales);
        match self.target.clone() {
            KeypadTarget::Parameter(name) => Command::Set { name, value },
            KeypadTarget::NewDimension(measure) => Command::Sketch(SketchEdit::Dimension { measure, value, scale }),
            KeypadTarget::Setting { feature, setting, .. } => Command::Choose { feature, setting, value },
            KeypadTarget::Name(feature) => Command::Rename { feature, to: value },
            KeypadTarget::ImageScale(from, to) => {
                Command::Underlay(UnderlayEdit::Scale { from: from.into(), to: to.into(), distance: value })
            }
            KeypadTarget::NewVariable => {
                let (name, value) = value.split_once('=').unwrap_or((&value, "0"));
                Command::Define { name: name.trim().into(), value: value.trim().into() }
            }
        }
    }

    /// A variable can be removed, and so can a dimension of the open sketch.
    pub fn removal(&self, snapshot: &Snapshot) -> Option<Command> {
        let KeypadTarget::Parameter(name) = &self.target else { return None };
        let Some((owner, dimension)) = name.rsplit_once('.') else {
            return Some(Command::Undefine { name: name.clone() });
        };
        (snapshot.sketch.as_deref() == Some(owner)).then(|| Command::Sketch(SketchEdit::Undimension(dimension.into())))
    }
}
