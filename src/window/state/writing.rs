//! The number that the pen is writing, or that its last few strokes may turn out to have begun.

use super::keypad::KeypadTarget;
use crate::display::Snapshot;
use crate::geometry::{Curve, Point2, Vector2, along_segment, bounds, least, overlap};
use crate::ink::recognize::number::{DIGIT_HEIGHTS, Ground, MOST_STROKES, NumberReading};
use crate::ink::recognize::number::{is_plainly_written, read_number};
use crate::ink::{Stroke, View};
use crate::sketch::{Element, Measure, Role};

/// In pixels: how far a number may stand from its size, and how much nearer than a label a curve must be to have it.
const REACH: f64 = 44.0;
const LABEL_LEAD: f64 = 10.0;
/// Ink that comes this near a curve touches it.
const TOUCH: f64 = 4.0;
/// The height that is assumed while there is only a minus.
const LEAST_HEIGHT: f64 = 22.0;
/// In heights: the widest gap before the next stroke, and how far above or below the others it may lie.
const WIDEST_GAP: f64 = 1.5;
const STRAY: f64 = 0.75;

/// A size's box on the screen.
pub type SizeBox = ([Point2; 2], KeypadTarget);

#[derive(Default)]
pub struct WritingState {
    /// Where the sizes stood when the pen came down.
    pub labels: Vec<SizeBox>,
    /// One for each stroke that may have been a number's first, oldest first. A number that is taken stands alone.
    pub numbers: Vec<WrittenNumber>,
}

#[derive(Clone)]
pub struct WrittenNumber {
    pub view: View,
    pub strokes: Vec<Stroke>,
    pub reading: NumberReading,
    /// Its size and its text, once it is known to be a number. The text is empty while it is declined.
    pub taken: Option<(KeypadTarget, String)>,
    /// How many events its strokes have made, which its next write replaces.
    pub events: usize,
    /// Whether the next event is its last stroke's.
    pub awaits_event: bool,
    /// What was on the screen before its first stroke, which may have moved it all.
    labels: Vec<SizeBox>,
    curves: Vec<(Vec<Point2>, Option<KeypadTarget>)>,
}

impl WritingState {
    /// An event that is not the number's own ends it.
    pub fn note_event(&mut self) {
        self.numbers.retain_mut(|number| {
            number.events += 1;
            std::mem::take(&mut number.awaits_event)
        });
    }
}

pub fn is_digit_sized([low, high]: [Point2; 2]) -> bool {
    (high - low).max() <= DIGIT_HEIGHTS[1]
}

impl WrittenNumber {
    /// With no strokes yet.
    pub fn new(labels: &[SizeBox], snapshot: &Snapshot, view: View) -> Self {
        let mut curves = Vec::new();
        if let Some(placed) = snapshot.open_sketch() {
            let all = placed.sketch.elements.iter().chain(&snapshot.model_edges.in_plane);
            for element in all.filter(|it| !it.is_sketch_axis()) {
                let points = element.curve.polyline().into_iter().map(|at| view.to_screen(placed.frame.to_model(at)));
                curves.push((points.collect(), size_of(element, snapshot)));
            }
        }
        let (strokes, reading, labels) = (Vec::new(), NumberReading::default(), labels.to_vec());
        Self { view, strokes, reading, taken: None, events: 0, awaits_event: false, labels, curves }
    }

    pub fn with(mut self, stroke: Stroke) -> Self {
        self.strokes.push(stroke);
        Self { reading: read_number(&self.points()), ..self }
    }

    pub fn prompt(&self) -> &'static str {
        match (self.taken.as_ref().is_some_and(|(_, text)| text.is_empty()), self.reading.guesses.is_empty()) {
            (false, _) => "Add to the number, write over it, or go on drawing",
            (true, false) => {
                "The number is not clear, so the size is unchanged. Finish it, write over it, or tap a reading"
            }
            (true, true) => "That is not a number yet, so the size is unchanged. Finish it, or write over it",
        }
    }

    fn points(&self) -> Vec<Vec<Point2>> {
        self.strokes.iter().map(Stroke::points).collect()
    }

    pub fn bounds(&self) -> [Point2; 2] {
        bounds(self.strokes.iter().flat_map(Stroke::points))
    }

    pub fn height(&self) -> f64 {
        let [low, high] = self.bounds();
        (high.y - low.y).max(LEAST_HEIGHT)
    }

    /// Whether ink in this box would be in line with it, and near enough to belong to it.
    pub fn goes_on_at(&self, other @ [from, to]: [Point2; 2]) -> bool {
        let (own @ [low, high], height) = (self.bounds(), self.height());
        // A 5 may begin with its bar.
        let stray = STRAY * height.max(to.y - from.y);
        let is_in_line = (low.y - stray..high.y + stray).contains(&from.y.midpoint(to.y));
        let is_small = to.y - from.y < 2.5 * height && to.x - from.x < 3.0 * height;
        is_in_line && is_small && -overlap(own, other).x < WIDEST_GAP * height && self.strokes.len() < MOST_STROKES
    }

    /// Whether it reads as the start of a number that ink in this box would carry on: a minus, or more than a 0.
    pub fn leads_to(&self, [from, to]: [Point2; 2]) -> bool {
        let [low, high] = self.bounds();
        let is_start = high.y - low.y < DIGIT_HEIGHTS[0] || self.reading.text().is_some_and(|text| text != "0");
        is_start && from.x > low.x && from.x.midpoint(to.x) > high.x
    }

    /// Whether a tap there would be its decimal point.
    pub fn takes_point_at(&self, at: Point2) -> bool {
        let ([low, high], height) = (self.bounds(), self.height());
        let is_whole = self.reading.guesses.first().is_some_and(|best| !best.text.contains('.'));
        let is_low = (high.y - 0.6 * height..high.y + 0.4 * height).contains(&at.y);
        is_whole && is_low && (low.x..high.x + height).contains(&at.x) && self.goes_on_at([at; 2])
    }

    /// After what may be a hole or a line, a tap on a label is for the label, unless the ink is on one too.
    pub fn takes_point_over_label(&self, at: Point2) -> bool {
        self.takes_point_at(at) && (self.taken.is_some() || self.is_on_label())
    }

    /// The size that it was taken for, or else the nearest within reach.
    pub fn target(&self) -> Option<&KeypadTarget> {
        if let Some((target, _)) = &self.taken {
            return Some(target);
        }
        let own @ [low, high] = self.bounds();
        let middle = low.lerp(&high, 0.5);
        let labels = self.labels.iter().map(|(place, target)| (*place, 0.0, target));
        let curves = self
            .curves
            .iter()
            .filter_map(|(points, target)| Some(([nearest(points, middle)?; 2], LABEL_LEAD, target.as_ref()?)));
        let gap = |place| overlap(own, place).inf(&Vector2::zeros()).norm();
        let near = labels.chain(curves).filter(|it| gap(it.0) < REACH);
        // Of several that it covers, it is for the one under its middle.
        let cost = |(place @ [from, to], lead, _): ([Point2; 2], f64, _)| {
            gap(place) + lead + 0.2 * (from.lerp(&to, 0.5) - middle).norm()
        };
        least(near, cost).map(|it| it.2)
    }

    fn is_on_label(&self) -> bool {
        let own = self.bounds();
        self.labels.iter().any(|(place, _)| overlap(own, *place).min() >= 0.0)
    }

    /// Whether it is more likely to be a number than a drawing. Off a label, a lone 0 or 1 is a circle or a line.
    pub fn is_likely(&self) -> bool {
        let is_digits = self.reading.text().is_some_and(|text| !["0", "1"].contains(&text));
        self.is_on_label() || is_digits && self.target().is_some()
    }

    /// Whether it can be nothing but a number.
    pub fn is_plain(&self) -> bool {
        let (own, points) = (self.bounds(), self.points());
        let touches = |(curve, _): &(Vec<Point2>, _)| {
            let is_on = |at: &Point2| nearest(curve, *at).is_some_and(|foot| (foot - at).norm() < TOUCH);
            overlap(own, bounds(curve.iter().copied())).min() > -TOUCH && points.iter().flatten().any(is_on)
        };
        let ground = match (self.is_on_label(), self.curves.iter().any(touches)) {
            (true, false) => Ground::Label,
            (false, false) => Ground::Clear,
            (_, true) => Ground::Curve,
        };
        is_plainly_written(&points, &self.reading, ground)
    }
}

fn nearest(polyline: &[Point2], to: Point2) -> Option<Point2> {
    let feet = polyline.windows(2).map(|side| side[0].lerp(&side[1], along_segment(to, side[0], side[1])));
    least(feet, |foot| (foot - to).norm_squared())
}

/// A line's length, a circle's diameter or an arc's radius.
fn size_of(element: &Element, snapshot: &Snapshot) -> Option<KeypadTarget> {
    let name = (element.role != Role::Reference).then(|| element.name.clone())?;
    let driving = |measure| dimension_for(&measure, snapshot);
    let (measure, other) = match element.curve {
        Curve::Circle { .. } => {
            (Measure::Diameter(name.clone()), driving(Measure::Radius(name)).map(KeypadTarget::TwiceRadius))
        }
        Curve::Arc { .. } => (Measure::Radius(name), None),
        _ if element.curve.is_line() => (Measure::Length(name), None),
        _ => return None,
    };
    Some(driving(measure.clone()).map(KeypadTarget::Parameter).or(other).unwrap_or(KeypadTarget::NewDimension(measure)))
}

/// The parameter that drives a measure of the open sketch.
pub fn dimension_for(measure: &Measure, snapshot: &Snapshot) -> Option<String> {
    let dimension = snapshot.open_sketch()?.sketch.dimensions.iter().find(|it| it.measure == *measure)?;
    Some(format!("{}.{}", snapshot.sketch.as_ref()?, dimension.name))
}
