//! The keypad, on which a value or a name is typed.

use crate::display::Snapshot;
use crate::geometry::{Point2, Value, rounded};
use crate::history::Quantity;
use crate::ink::{BodyEdit, Command, SketchEdit, UnderlayEdit};
use crate::sketch::{Measure, Sketch, Spot};
use crate::window::length_unit::LengthUnit;
use crate::window::wording::number;
use egui_phosphor::regular as icon;

/// The radius that is suggested for a corner, in pixels.
const ROUNDING: f64 = 16.0;

/// What is being typed.
#[derive(Clone, PartialEq)]
pub enum KeypadTarget {
    Parameter(String),
    /// A parameter that is a circle's radius, typed as its diameter.
    TwiceRadius(String),
    NewDimension(Measure),
    /// The radius for these corners.
    Rounding(Vec<Spot>),
    Setting {
        feature: String,
        setting: String,
        value: String,
    },
    /// A setting that holds words.
    Words {
        feature: String,
        setting: String,
        value: String,
    },
    Name(String),
    BodyName {
        body: String,
        label: String,
    },
    NewVariable,
    /// The true distance between two points of the image.
    ImageScale(Point2, Point2),
}

impl KeypadTarget {
    pub fn is_length(&self, snapshot: &Snapshot) -> bool {
        match self {
            Self::Parameter(name) => quantity_of(snapshot, name) == Some(Quantity::Length),
            Self::NewDimension(measure) => !matches!(measure, Measure::Angle(..)),
            Self::TwiceRadius(_) | Self::Rounding(_) | Self::ImageScale(..) => true,
            Self::Words { .. } => false,
            Self::Setting { .. } | Self::Name(_) | Self::NewVariable => false,
            Self::BodyName { .. } => false,
        }
    }
}

/// An open keypad, and the text so far.
#[derive(Clone, PartialEq)]
pub struct Keypad {
    pub target: KeypadTarget,
    pub text: String,
    /// The value before any key, in millimetres and with all its digits.
    pub exact: String,
    /// That of a bare number, where it is a length.
    pub unit: Option<LengthUnit>,
    /// The name of a new parameter to hold the value. While there is one, the keys go to it.
    pub name: Option<String>,
    pub at: egui::Pos2,
    /// While the old value stands selected, the first key replaces it.
    pub replaces: bool,
    /// In its first frame, the tap that opened it must not close it.
    pub is_new: bool,
    pub scales: bool,
    pub shows_letters: bool,
    pub is_shifted: bool,
}

pub fn value_of(snapshot: &Snapshot, parameter: &str) -> Option<Value> {
    match snapshot.history.radius_behind(parameter) {
        Some(radius) => value_of(snapshot, &radius).map(doubled),
        None => snapshot.history.parameters().into_iter().find(|(name, _)| name == parameter).map(|it| it.1.clone()),
    }
}

/// A formula that halves something gives that thing back.
fn doubled(Value { number, formula }: Value) -> Value {
    let twice =
        |it: &String| it.strip_suffix("/2").filter(|it| is_factor(it)).map_or(format!("2*({it})"), String::from);
    Value { number: 2.0 * number, formula: formula.as_ref().map(twice) }
}

/// A named parameter takes anything, so it is shown as what the first value that is simply set to it takes.
pub fn quantity_of(Snapshot { history, .. }: &Snapshot, parameter: &str) -> Option<Quantity> {
    let users = || history.parameters().into_iter().filter(|(_, value)| value.formula.as_deref() == Some(parameter));
    history.quantity_of(parameter).or_else(|| users().find_map(|(name, _)| history.quantity_of(&name)))
}

impl Keypad {
    /// `sketch` is the open one, with all that a new dimension may cite.
    pub fn new(
        target: KeypadTarget,
        below: egui::Pos2,
        snapshot: &Snapshot,
        sketch: &Sketch,
        lengths: LengthUnit,
        mm_per_px: f64,
    ) -> Self {
        let unit = target.is_length(snapshot).then_some(lengths);
        let words = |text: &str| Value { number: 0.0, formula: Some(text.into()) };
        let value = match &target {
            KeypadTarget::Parameter(name) => value_of(snapshot, name),
            KeypadTarget::TwiceRadius(name) => value_of(snapshot, name).map(doubled),
            KeypadTarget::NewDimension(measure) => sketch.measured(measure).map(|it| rounded(it, 3).into()),
            KeypadTarget::Rounding(_) => Some(lengths.round(ROUNDING * mm_per_px, mm_per_px).into()),
            KeypadTarget::Setting { value, .. } | KeypadTarget::Name(value) => Some(words(value)),
            KeypadTarget::BodyName { label, .. } => Some(words(label)),
            KeypadTarget::Words { value, .. } => Some(words(value)),
            KeypadTarget::ImageScale(from, to) => Some((to - from).norm().into()),
            KeypadTarget::NewVariable => Some(words("width = 100")),
        };
        let [text, exact] = match value.unwrap_or_else(|| words("")) {
            Value { formula: Some(text), .. } => [text.clone(), text],
            Value { number: it, .. } => [unit.map_or_else(|| number(it), |unit| unit.number(it)), it.to_string()],
        };
        let shows_letters = matches!(
            target,
            KeypadTarget::Name(_)
                | KeypadTarget::BodyName { .. }
                | KeypadTarget::Words { .. }
                | KeypadTarget::NewVariable
        );
        let (at, name, [scales, is_shifted]) = (below + egui::vec2(0.0, 6.0), None, [false; 2]);
        Self { target, text, exact, unit, name, at, replaces: true, is_new: true, scales, shows_letters, is_shifted }
    }

    pub fn title(&self) -> String {
        let subject = match &self.target {
            _ if self.name.is_some() => return format!("A name for {}", self.text),
            KeypadTarget::Parameter(name) => name.clone(),
            KeypadTarget::TwiceRadius(name) => format!("Diameter, twice {name}"),
            KeypadTarget::NewDimension(Measure::Length(_)) => "Length".into(),
            KeypadTarget::NewDimension(Measure::Radius(_)) | KeypadTarget::Rounding(_) => "Radius".into(),
            KeypadTarget::NewDimension(Measure::Diameter(_)) => "Diameter".into(),
            KeypadTarget::NewDimension(Measure::Angle(..)) => "Angle".into(),
            KeypadTarget::NewDimension(_) => "Distance".into(),
            KeypadTarget::Setting { feature, setting, .. } => format!("{feature}: {setting} as x, y, z"),
            KeypadTarget::ImageScale(..) => "The distance between the two points".into(),
            KeypadTarget::Words { feature, setting, .. } => format!("{feature}: {setting}"),
            KeypadTarget::Name(_) | KeypadTarget::BodyName { .. } => "Name".into(),
            KeypadTarget::NewVariable => "New parameter: name = value".into(),
        };
        self.unit.map_or(subject.clone(), |unit| format!("{subject} ({})", unit.symbol()))
    }

    /// Whether it takes a size, which may have a name and may cite the named parameters.
    pub fn takes_size(&self) -> bool {
        use KeypadTarget::{NewDimension, Parameter, Rounding, TwiceRadius};
        matches!(self.target, Parameter(_) | TwiceRadius(_) | NewDimension(_) | Rounding(_))
    }

    pub fn takes_words(&self) -> bool {
        matches!(self.target, KeypadTarget::Words { .. })
    }

    pub fn is_edited(&self) -> bool {
        !self.replaces || self.name.as_ref().is_some_and(|name| !name.is_empty())
    }

    pub fn press(&mut self, key: &str) {
        // Lettering is often all in capitals, so there the shift stays down.
        self.is_shifted = match key {
            icon::ARROW_FAT_UP => !self.is_shifted,
            _ => self.is_shifted && self.takes_words(),
        };
        if key != icon::ARROW_FAT_UP && self.name.is_none() && std::mem::take(&mut self.replaces) {
            self.text.clear();
        }
        let text = self.name.as_mut().unwrap_or(&mut self.text);
        match key {
            icon::ARROW_FAT_UP => {}
            icon::KEY_RETURN => text.push('\n'),
            icon::BACKSPACE => drop(text.pop()),
            "in" | "mm" => *text += &format!(" {key}"),
            _ => *text += key,
        }
    }

    /// The size in the model's terms, with `name =` before it if it has one.
    fn size(&self) -> String {
        let (name, text) = match (&self.name, self.text.split_once('=')) {
            (Some(name), _) => (name.trim(), self.text.trim()),
            (None, Some((name, text))) => (name.trim(), text.trim()),
            (None, None) => ("", self.text.trim()),
        };
        let size =
            if self.replaces { self.exact.clone() } else { self.unit.map_or(text.into(), |unit| unit.typed(text)) };
        let size = match (&self.target, size.parse::<f64>()) {
            (KeypadTarget::TwiceRadius(_), Ok(diameter)) => (diameter / 2.0).to_string(),
            (KeypadTarget::TwiceRadius(_), Err(_)) => format!("({size})/2"),
            _ => size,
        };
        if name.is_empty() { size } else { format!("{name} = {size}") }
    }

    pub fn command(&self) -> Command {
        let (value, scale) =
            (if self.takes_size() || self.unit.is_some() { self.size() } else { self.text.trim().into() }, self.scales);
        match self.target.clone() {
            KeypadTarget::Parameter(name) | KeypadTarget::TwiceRadius(name) => Command::Set { name, value },
            KeypadTarget::NewDimension(measure) => Command::Sketch(SketchEdit::Dimension { measure, value, scale }),
            KeypadTarget::Rounding(corners) => Command::Sketch(SketchEdit::Round { corners, radius: value }),
            KeypadTarget::Setting { feature, setting, .. } | KeypadTarget::Words { feature, setting, .. } => {
                Command::Choose { feature, setting, value }
            }
            KeypadTarget::BodyName { body, .. } => Command::Body(BodyEdit::Label { body, label: value }),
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

    /// What else can be done with it, each with its label: a variable or a dimension of the open sketch can be
    /// removed, and a dimension can be made a reference.
    pub fn other_commands(&self, snapshot: &Snapshot) -> Vec<(&'static str, Command)> {
        let sketch = snapshot.open_sketch().map(|placed| &placed.sketch);
        let reference = |measure: &Measure| ("Reference", Command::Sketch(SketchEdit::Reference(measure.clone())));
        match &self.target {
            KeypadTarget::Parameter(name) | KeypadTarget::TwiceRadius(name) => {
                let Some((owner, own)) = name.rsplit_once('.') else {
                    return vec![("Remove", Command::Undefine { name: name.clone() })];
                };
                let sketch = sketch.filter(|_| snapshot.sketch.as_deref() == Some(owner));
                let dimension = sketch.and_then(|sketch| sketch.dimensions.iter().find(|it| it.name == own));
                let removal = ("Remove", Command::Sketch(SketchEdit::Undimension(own.into())));
                dimension.map_or(Vec::new(), |it| vec![removal, reference(&it.measure)])
            }
            KeypadTarget::NewDimension(measure) => {
                match sketch.is_some_and(|it| it.reference_dimensions.iter().any(|it| it.measure == *measure)) {
                    true => vec![("Remove", Command::Sketch(SketchEdit::Unreference(measure.clone())))],
                    false => vec![reference(measure)],
                }
            }
            _ => Vec::new(),
        }
    }
}

/// Whether a formula is one number, one name or one bracket, so that a division after it takes all of it.
fn is_factor(formula: &str) -> bool {
    let inner = formula.strip_prefix('(').and_then(|it| it.strip_suffix(')'));
    inner.map_or_else(|| !formula.contains(['+', '-']), |inner| !inner.contains(')'))
}
