//! What the window says in passing: a hint by the last stroke, a complaint, or a word of success.

use crate::geometry::{Point2, Point3};
use crate::ink::View;

/// A hint with no value to edit goes after this many seconds.
const HINT_SECONDS: f64 = 6.0;
const CONFIRMATION_SECONDS: f64 = 3.0;

/// The words that are showing, and when they go.
#[derive(Default)]
pub struct Messages {
    /// Why the last step was refused.
    pub complaint: Option<String>,
    /// Its words, and when it goes.
    confirmation: Option<(String, f64)>,
    /// When the hint goes, if one shows.
    pub hint_until: Option<f64>,
    /// The stroke that the hint is about; a button has none.
    pub hinted_stroke: Option<HintedStroke>,
}

/// A stroke's box on the screen, pinned to the model so that it goes along when the view moves.
#[derive(Clone, Copy)]
pub struct HintedStroke {
    pub pin: Point3,
    /// The box's corners, in pixels from the pin.
    pub corners: [Point2; 2],
}

impl HintedStroke {
    pub fn bounds(&self, view: &View) -> [Point2; 2] {
        self.corners.map(|corner| view.to_screen(self.pin) + corner.coords)
    }
}

impl Messages {
    pub fn confirm(&mut self, words: String, seconds: f64) {
        (self.confirmation, self.complaint) = (Some((words, seconds + CONFIRMATION_SECONDS)), None);
    }

    pub fn confirmation(&self, seconds: f64) -> Option<&str> {
        self.confirmation.as_ref().filter(|(_, until)| seconds <= *until).map(|(words, _)| words.as_str())
    }

    pub fn show_hint(&mut self, stroke: Option<HintedStroke>, seconds: f64) {
        (self.hinted_stroke, self.hint_until) = (stroke, Some(seconds + HINT_SECONDS));
    }

    pub fn renew_hint(&mut self, seconds: f64) {
        self.hint_until = self.hint_until.and(Some(seconds + HINT_SECONDS));
    }

    pub fn hide_hint(&mut self) {
        self.hint_until = None;
    }
}
