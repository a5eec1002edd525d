//! Ink near a size. Each stroke does what it would do anywhere until the strokes are plainly a number, and from then
//! on each one revises that number.

use super::canvas::send_stroke;
use super::editing::{command, send};
use crate::geometry::{INCH, Point2, bounds};
use crate::ink::{Command, Event, Sample, Stroke, Writing, WrittenSize};
use crate::window::length_unit::LengthUnit;
use crate::window::state::{KeypadTarget, PenTool, State, WrittenNumber, is_digit_sized};

/// How many possible beginnings are followed at once.
const MOST_BEGINNINGS: usize = 4;
/// A stroke with this share of the number's height is a digit, and no bar or point.
const TALL: f64 = 0.5;
/// In heights: the middles of two digits side by side are farther apart than this.
const ASIDE: f64 = 0.15;

/// Whether the ink under the pen was taken as part of a number.
pub fn finish_stroke(state: &mut State) -> bool {
    stroke(state, &state.inking.live.clone(), WrittenNumber::is_plain)
}

/// A drag of a size may have been a digit. If not, it gives its command.
pub fn finish_drag(state: &mut State, meant: Option<Command>) {
    // A label that is dragged down and back again is no 11.
    let is_varied = |number: &WrittenNumber| number.reading.text().is_some_and(|it| it.contains(|digit| digit != '1'));
    if !stroke(state, &state.inking.live.clone(), |number| is_varied(number) && number.is_plain()) {
        meant.into_iter().for_each(|meant| command(state, meant));
    }
}

/// Whether the tap was only a decimal point. After a lone 0 or 1 it is also an ordinary tap.
pub fn tap(state: &mut State, at: Point2) -> bool {
    state.writing.numbers.retain(|number| number.takes_point_at(at));
    state.number().is_some() && stroke(state, &[at.into()], WrittenNumber::is_plain)
}

/// If it is not taken, the event that it makes may yet be taken back.
fn stroke(state: &mut State, samples: &[Sample], is_plain: impl Fn(&WrittenNumber) -> bool) -> bool {
    let (mut numbers, view) = (std::mem::take(&mut state.writing.numbers), state.viewport.view());
    let may_write = state.canvas.tool == PenTool::Draw && !state.board.is_open && !state.file.is_opening();
    let Some(stroke) = Stroke::new(samples.to_vec()).ok().filter(|_| may_write) else { return false };
    let own = bounds(stroke.points());
    numbers.drain(..numbers.len().saturating_sub(MOST_BEGINNINGS));
    numbers.retain(|number| number.view == view && number.goes_on_at(own));
    // What came before may be a hole or a line that only happens to be near.
    let may_begin = is_digit_sized(own) && !numbers.iter().any(|number| number.taken.is_none() && number.leads_to(own));
    let longer = |earlier: &WrittenNumber| {
        Some(earlier.clone().with(stroke.clone())).filter(|it| it.taken.is_none() || !is_written_over(earlier, it, own))
    };
    let first =
        may_begin.then(|| WrittenNumber::new(&state.writing.labels, &state.snapshot, view).with(stroke.clone()));
    let mut numbers = Vec::from_iter(numbers.iter().filter_map(longer).chain(first));
    numbers.iter_mut().for_each(|number| number.awaits_event = true);
    let is_number = |number: &WrittenNumber| number.taken.is_some() || number.target().is_some() && is_plain(number);
    let Some(number) = numbers.extract_if(.., |number| is_number(number)).next() else {
        state.writing.numbers = numbers;
        return false;
    };
    let text = number.reading.text().unwrap_or_default().into();
    state.writing.numbers = vec![number];
    take_as(state, text);
    true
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

pub fn draw_instead(state: &mut State) {
    // A number that is declined takes back all that it did.
    take_as(state, String::new());
    let strokes = std::mem::take(&mut state.writing.numbers).into_iter().flat_map(|number| number.strokes);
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
    state.inking.keep_as_ink(&strokes);
    (number.taken, number.awaits_event) = (Some((target, text.clone())), true);
    state.writing.numbers = vec![number];
    state.canvas.items.clear();
    send(state, Event::Write(Writing { size, strokes, scale, replaces, taken: Some(text) }));
}
