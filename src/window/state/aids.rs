//! The aids to looking and handling: handles, measuring, the section and the image to trace over.

use crate::display::{Measurable, Measurement, Mesh, Rail};
use crate::geometry::{Frame, Point2, rounded};
use crate::history::Quantity;
use crate::ink::{Command, SectionPlane, View};
use crate::window::length_unit::LengthUnit;
use crate::window::render::Raster;
use std::sync::Arc;

/// Pixels from the place of a handle's value to its knob, which keeps the knob off the face that it moves.
const STAND_OFF: f64 = 30.0;
const ANGLE_STEP: f64 = 5.0;

/// None of it changes the part.
#[derive(Default)]
pub struct Aids {
    /// What has the pen in place of its tool.
    pub mode: Option<AidMode>,
    /// The feature whose face was tapped last.
    pub touched: Option<String>,
    pub dragged: Option<Handle>,
    /// The height of the plane or face that the section's offset is from.
    pub section_base: f64,
    /// The part, a plane, and the part cut there.
    pub sectioned: Option<(Arc<Mesh>, SectionPlane, Arc<Mesh>)>,
    /// The image's data and, unless that is damaged, its pixels.
    pub image: Option<(Arc<str>, Option<Arc<Raster>>)>,
}

/// A use of the pen other than drawing.
pub enum AidMode {
    /// What has been tapped, and its sizes once the worker has sent them.
    Measuring(Vec<Measurable>, Measurement),
    /// With the points of the image that have been tapped to scale it.
    PlacingImage(Vec<Point2>),
}

/// What the user can ask of the aids.
#[derive(Clone)]
pub enum AidControl {
    /// With its new value.
    Drag(Handle),
    Measure(Vec<Measurable>),
    PlaceImage,
    EndMode,
    /// Cuts at a plane, and takes away the side that faces the eye.
    Section(Frame),
    FlipSection,
    EndSection,
    /// Draws on a base or datum plane.
    UsePlane(String, Frame),
}

/// A value that can be dragged in the viewport.
#[derive(Clone, Debug, PartialEq)]
pub struct Handle {
    pub target: HandleTarget,
    pub label: String,
    pub quantity: Quantity,
    pub value: f64,
    pub limits: [f64; 2],
    pub rail: Rail,
}

/// What a handle changes.
#[derive(Clone, Debug, PartialEq)]
pub enum HandleTarget {
    Parameter(String),
    /// A parameter that can only be typed, since a drag would silently replace its formula.
    Formula(String),
    SectionOffset,
}

impl Handle {
    /// How far from a knob's middle, in pixels, a press takes hold of it.
    pub const REACH: f64 = 16.0;

    pub fn knob(&self, view: &View) -> Point2 {
        view.to_screen(self.rail.at(self.value)) + self.rail.heading(self.value, view) * STAND_OFF
    }

    /// At the round value that is nearest to `wanted`.
    pub fn snapped_to(&self, wanted: f64, view: &View, unit: LengthUnit) -> Self {
        let wanted = wanted.clamp(self.limits[0], self.limits[1]);
        let value = match self.quantity {
            _ if self.target == HandleTarget::SectionOffset && wanted.abs() < 3.0 * view.mm_per_px => 0.0,
            Quantity::Length => unit.round(wanted, view.mm_per_px),
            Quantity::Angle if wanted.abs() < 2.0 * ANGLE_STEP => wanted.abs().round().max(1.0).copysign(wanted),
            Quantity::Angle => (wanted / ANGLE_STEP).round() * ANGLE_STEP,
            Quantity::Count => wanted.round().max(1.0),
        };
        Self { value, ..self.clone() }
    }

    /// What gives the part this handle's value.
    pub fn command(&self) -> Option<Command> {
        let HandleTarget::Parameter(name) = &self.target else { return None };
        Some(Command::Set { name: name.clone(), value: rounded(self.value, 6).to_string() })
    }
}

impl Aids {
    pub fn measured(&self) -> Option<(&[Measurable], &Measurement)> {
        if let Some(AidMode::Measuring(things, sizes)) = &self.mode { Some((things, sizes)) } else { None }
    }

    pub fn is_placing_image(&self) -> bool {
        matches!(self.mode, Some(AidMode::PlacingImage(_)))
    }

    /// What is measured once this has been tapped too. A second tap takes a thing out, and a third thing starts afresh.
    pub fn measuring_also(&self, thing: Measurable) -> AidControl {
        let known = self.measured().map_or(&[][..], |(things, _)| things);
        AidControl::Measure(match known {
            _ if known.contains(&thing) => known.iter().filter(|it| **it != thing).cloned().collect(),
            [first] => vec![first.clone(), thing],
            _ => vec![thing],
        })
    }
}
