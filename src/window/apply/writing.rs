//! Ink near a size. Each stroke does what it would do anywhere until the strokes are plainly a number, and from then
//! on each one revises that number.

use super::canvas::send_stroke;
use super::editing::{command, send};
use crate::geometry::{INCH, Point2, bounds};
use crate::ink::recognize::number::starts_with_hole;
use crate::ink::{Command, Event, Sample, Stroke, Writing, WrittenSize};
use crate::window::length_unit::LengthUnit;
use crate::window::state::{KeypadTarget, PenTool, State, WrittenNumber, is_digit_sized};

/// A stroke with this share of the number's height is a digit, and no bar or point.
const TALL: f64 = 0.5;
/// In heights: the middles of two digits side by side are farther apart than this.
const ASIDE: f64 = 0.15;

/// Whether the ink under the pen was taken as part of a number.
pub fn finish_stroke(state: &mut State) -> bool {
    stroke(state, &state.inking.live.clone())
}

/// If it is not taken, the event that it makes may yet be taken back.
fn stroke(state: &mut State, samples: &[Sample]) -> bool {
    let earlier = state.number().cloned();
    state.writing.number = None;
    let may_write = state.canvas.tool == PenTool::Draw && !state.board.is_open && !state.file.is_opening();
    let Some(stroke) = Stroke::new(samples.to_vec()).ok().filter(|_| may_write) else { return false };
    let own = bounds(stroke.points());
    let first =
        || WrittenNumber::new(&state.writing.labels, &state.snapshot, state.viewport.view()).with(stroke.clone());
    let longer = earlier.and_then(|earlier| continued(earlier, &stroke, own));
    let Some(mut number) = longer.or_else(|| is_digit_sized(own).then(first)) else { return false };
    let is_number = number.taken.is_some() || number.target().is_some() && number.is_plain();
    let text = number.reading.text().unwrap_or_default().to_string();
    number.awaits_event = true;
    state.writing.number = Some(number);
    if is_number {
        take_as(state, text);
    }
    is_number
}

/// `None` if the stroke lies elsewhere, follows a hole, or begins the number again on top of the old one.
fn continued(earlier: WrittenNumber, stroke: &Stroke, own: [Point2; 2]) -> Option<WrittenNumber> {
    let longer = earlier.goes_on_at(own).then(|| earlier.clone().with(stroke.clone()))?;
    let begins_again = match earlier.taken {
        Some(_) => is_written_over(&earlier, &longer, own),
        None => starts_with_hole(&longer.reading),
    };
    (!begins_again).then_some(longer)
}

/// A tall stroke on top of a digit either mends it, as the stem of a 4 does, or starts afresh.
fn is_written_over(earlier: &WrittenNumber, longer: &WrittenNumber, own: [Point2; 2]) -> bool {
    let ([low, _], height) = (earlier.bounds(), earlier.height());
    let is_tall = |[low, high]: &[Point2; 2]| high.y - low.y > TALL * height;
    let middle = |[low, high]: [Point2; 2]| low.x.midpoint(high.x);
    let digits = earlier.strokes.iter().map(|stroke| bounds(stroke.points())).filter(is_tall);
    let last = digits.map(middle).fold(low.x, f64::max);
    let [before, after] = [earlier, longer].map(|number| number.reading.text().map(str::len));
    // The last digit may be unfinished if the number is not read yet.
    let end = last + if before.is_some() { ASIDE } else { -ASIDE } * height;
    is_tall(&own) && middle(own) < end && (after.is_none() || before.is_some() && after > before)
}

/// Whether the tap was only a decimal point. After a lone 0 or 1 it is also an ordinary tap.
pub fn tap(state: &mut State, at: Point2) -> bool {
    state.writing.number.take_if(|number| !number.takes_point_at(at));
    state.number().is_some() && stroke(state, &[at.into()])
}

/// A drag of a size may have been a digit. If not, it gives its command.
pub fn finish_drag(state: &mut State, meant: Option<Command>) {
    if !finish_stroke(state) {
        meant.into_iter().for_each(|meant| command(state, meant));
    }
}

pub fn draw_instead(state: &mut State) {
    // A number that is declined takes back all that it did.
    take_as(state, String::new());
    let strokes = state.writing.number.take().into_iter().flat_map(|number| number.strokes);
    strokes.for_each(|stroke| send_stroke(state, stroke.samples().to_vec()));
}

/// Gives the size this number, in the place of all that its strokes have done so far.
pub fn take_as(state: &mut State, text: String) {
    let Some((mut number, target)) = state.number().and_then(|it| Some((it.clone(), it.target()?.clone()))) else {
        return;
    };
    let is_inches = target.is_length(&state.snapshot) && state.unit() == LengthUnit::Inch;
    let unit = if is_inches { INCH } else { 1.0 };
    let (size, scale) = match target.clone() {
        KeypadTarget::Parameter(name) => (WrittenSize::Parameter(name), unit),
        KeypadTarget::TwiceRadius(name) => (WrittenSize::Parameter(name), unit / 2.0),
        KeypadTarget::NewDimension(measure) => (WrittenSize::NewDimension(measure), unit),
        _ => return,
    };
    let (strokes, replaces) = (number.strokes.clone(), std::mem::take(&mut number.events));
    (number.taken, number.awaits_event) = (Some((target, text.clone())), true);
    state.writing.number = Some(number);
    state.canvas.items.clear();
    send(state, Event::Write(Writing { size, strokes, scale, replaces, taken: Some(text) }));
}
