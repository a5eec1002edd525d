//! What the panels give back.

use super::layout::FINGERTIP;
use super::widgets::{moved, pos};
use crate::geometry::{Point2, Vector2, greatest};
use crate::sketch::Measure;
use crate::window::intent::Intent;
use crate::window::state::{KeypadTarget, SizeBox};
use egui::{Rect, Response};

/// The intents of one frame.
#[derive(Default)]
pub struct PanelOutput {
    pub intents: Vec<Intent>,
    /// Labels on the canvas are only painted, so that a stroke can start on one. Each has the intent of a tap on it.
    pub labels: Vec<(Rect, Intent)>,
    /// Those of them that are a sketch's sizes.
    pub sizes: Vec<SizeLabel>,
    /// The chip of the value that the last step left, and its parameter.
    pub fresh_value: Option<(Rect, String)>,
    /// The candidate for a repair that the pointer is over.
    pub candidate: Option<String>,
}

/// A dimension's label where it was painted.
#[derive(Clone)]
pub struct SizeLabel {
    pub rect: Rect,
    pub measure: Measure,
    /// From the middle of what it measures, if it can be dragged.
    pub offset: Option<Vector2>,
}

impl PanelOutput {
    pub fn size_at(&self, at: Point2) -> Option<&SizeLabel> {
        self.sizes.iter().rfind(|label| label.rect.expand(3.0).contains(pos(at)))
    }

    /// Every size that a number can be written on.
    pub fn size_boxes(&self) -> Vec<SizeBox> {
        let labels = self.labels.iter().filter_map(|(rect, intent)| match intent {
            Intent::OpenKeypad(target, _) => Some((*rect, target.clone())),
            _ => None,
        });
        let fresh = self.fresh_value.clone().map(|(rect, name)| (rect, KeypadTarget::Parameter(name)));
        let corners = |rect: Rect| [rect.min, rect.max].map(|corner| moved(corner.to_vec2()).into());
        labels.chain(fresh).map(|(rect, target)| (corners(rect), target)).collect()
    }

    pub fn when(&mut self, is_wanted: bool, intent: impl Into<Intent>) {
        self.intents.extend(is_wanted.then(|| intent.into()));
    }

    pub fn on_tap(&mut self, button: Response, intent: impl Into<Intent>) {
        self.when(button.clicked(), intent);
    }

    pub fn type_on_tap(&mut self, button: &Response, target: KeypadTarget) {
        self.when(button.clicked(), Intent::OpenKeypad(target, button.rect.left_bottom()));
    }

    /// For a finger, which is blunter than the labels are large.
    pub fn label_near(&self, at: Point2) -> Option<Intent> {
        let reached = |rect: &Rect| rect.union(Rect::from_center_size(rect.center(), egui::Vec2::splat(FINGERTIP)));
        let near = self.labels.iter().filter(|(rect, _)| reached(rect).contains(pos(at)));
        greatest(near, |(rect, _)| -f64::from(rect.distance_to_pos(pos(at)))).map(|(_, intent)| intent.clone())
    }

    pub fn label_at(&self, at: Point2) -> Option<Intent> {
        self.labels.iter().rfind(|(rect, _)| rect.expand(3.0).contains(pos(at))).map(|(_, intent)| intent.clone())
    }
}
