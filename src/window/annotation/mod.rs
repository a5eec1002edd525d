//! Lays out a sketch's dimensions and constraint marks on the screen, each clear of the curves and of the others.

mod crowding;
mod gauge;
mod marks;
mod plane_on_screen;

pub use gauge::DimensionLines;
pub use marks::{MARK_SIZE, Mark};

use super::state::{State, is_in_region};
use crate::geometry::{Point2, Vector2, least};
use crate::ink::{Command, SketchEdit};
use crate::sketch::{Dimension, Measure, Role, Sketch};
use crowding::{Crowding, Ink};
use gauge::Gauge;
use plane_on_screen::PlaneOnScreen;

/// A size that is shorter than this on the screen is not offered.
const SHORTEST: f64 = 8.0;
/// The pixels that are kept clear for a tap on a point.
const POINT_SIZE: f64 = 10.0;
/// What it costs a label to stand one row farther out, on the material, and on the side of the hand.
const ROW_COST: f64 = 5.0;
const MATERIAL_COST: f64 = 40.0;
const HAND_COST: f64 = 1.0;
/// And to leave the place that it had, where the pen may already be heading.
const MOVE_COST: f64 = 80.0;

/// What a label stands for.
#[derive(Clone, Copy)]
pub enum SizeKind<'a> {
    Driving(&'a Dimension),
    Reference,
    /// A size that is still free, and becomes a dimension when it is typed.
    Offered,
}

/// One dimension, in pixels.
pub struct PlacedSize<'a, Text> {
    pub measure: &'a Measure,
    pub kind: SizeKind<'a>,
    pub text: Text,
    pub middle: Point2,
    /// The same place in the sketch, from the middle of what is measured.
    pub offset: Vector2,
    pub drawn: DimensionLines,
}

/// `lettered` gives a label's text and its size in pixels, from its measure and its present value. `former` holds the
/// offsets that labels had in the last frame.
pub fn lay_out<'a, Text>(
    state: &'a State,
    former: &[(Measure, Vector2)],
    lettered: impl Fn(&Measure, SizeKind, f64) -> (Text, Vector2),
) -> (Vec<PlacedSize<'a, Text>>, Vec<Mark<'a>>) {
    let view = state.viewport.view();
    let placed = state.snapshot.open_sketch().filter(|it| view.to_sketch(Point2::origin(), &it.frame).is_some());
    let Some(placed) = placed else { return Default::default() };
    let (sketch, screen) = (&placed.sketch, PlaneOnScreen::of(&view, &placed.frame));
    let mut crowding = Crowding::new(view.size);
    for element in sketch.elements.iter().chain(&state.snapshot.model_edges.in_plane).filter(|it| !it.is_sketch_axis())
    {
        let ink = if element.role == Role::Construction { Ink::Line } else { Ink::Curve };
        crowding.draw(&Vec::from_iter(element.curve.polyline().into_iter().map(|it| screen.point(it))), ink);
    }
    for (_, point) in &state.canvas.tappable.own_spots {
        crowding.fill(screen.point(*point), Vector2::repeat(POINT_SIZE), Ink::Curve);
    }
    // Labels keep clear of a written number, and forget where its first digits had put them.
    let written = state.taken_number().map(|number| number.bounds());
    written.into_iter().for_each(|[low, high]| crowding.fill(low.lerp(&high, 0.5), high - low, Ink::Curve));
    let former = if written.is_some() { &[] } else { former };
    let hand = Vector2::new(if state.preferences.left_handed { -1.0 } else { 1.0 }, 1.0);
    let mut sizes = Vec::new();
    for (measure, kind, dragged, value) in wanted(sketch, state) {
        let Some(gauge) = Gauge::of(sketch, measure) else { continue };
        let is_offered = matches!(kind, SizeKind::Offered);
        if is_offered && value < SHORTEST * view.mm_per_px {
            continue;
        }
        let (text, size) = lettered(measure, kind, value);
        // A side's length belongs outside the material, or an inner side's would cross the wall to the outer one.
        let inward = gauge.astride(&screen).filter(|_| matches!(measure, Measure::Length(_))).and_then(|sides| {
            sides.into_iter().find(|(_, probe)| is_in_region(&state.snapshot, *probe, true)).map(|(way, _)| way)
        });
        let (places, former) = (gauge.places(&screen, size), former.iter().find(|it| it.0 == *measure));
        let home =
            former.and_then(|(_, offset)| least(&places, |it| (it.0 - gauge.anchor() - offset).norm())).map(|it| it.0);
        let mut best = f64::INFINITY;
        let cost = |(at, row): (Point2, u8)| {
            let away = at - gauge.anchor();
            let mut cost = ROW_COST * f64::from(row)
                + MATERIAL_COST * f64::from(inward.is_some_and(|way| way.dot(&away) > 0.0))
                + MOVE_COST * f64::from(home.is_some_and(|home| home != at))
                + HAND_COST * f64::from((screen.axes * away).dot(&hand) > 0.0);
            if cost < best {
                cost += crowding.cost_of_label(screen.point(at), size);
            }
            if cost < best {
                cost += crowding.cost_of_lines(&gauge.drawn(at, &screen));
            }
            best = best.min(cost);
            (at, cost)
        };
        let free = || least(places.iter().copied().map(cost), |it| it.1).map(|it| it.0);
        let Some(at) = dragged.map(|offset| gauge.anchor() + offset).or_else(free) else { continue };
        let (middle, drawn) = (screen.point(at), gauge.drawn(at, &screen));
        if is_offered && crowding.holds(middle, size, Ink::Label) {
            continue;
        }
        crowding.fill(middle, size, Ink::Label);
        crowding.draw(&drawn.line, Ink::Line);
        sizes.push(PlacedSize { measure, kind, text, middle, offset: at - gauge.anchor(), drawn });
    }
    (sizes, marks::lay_out(state, sketch, &screen, &mut crowding))
}

/// Dragged labels come first, since they cannot give way. Small sizes come before large ones, which go round them.
fn wanted<'a>(sketch: &'a Sketch, state: &'a State) -> Vec<(&'a Measure, SizeKind<'a>, Option<Vector2>, f64)> {
    let driving = sketch.dimensions.iter().map(|it| (&it.measure, SizeKind::Driving(it), it.label));
    let references = sketch.reference_dimensions.iter().map(|it| (&it.measure, SizeKind::Reference, it.label));
    // The sizes that a solid's edges have while they lie flat are not theirs.
    let free = if state.has_rising_line() { &[][..] } else { &state.snapshot.free_sizes };
    let offered = free.iter().map(|measure| (measure, SizeKind::Offered, None));
    let all = driving.chain(references).chain(offered);
    let dragged = |own: &Measure| {
        state.link.pending_commands().find_map(|command| match command {
            Command::Sketch(SketchEdit::Label { measure, offset }) if measure == own => Some(Vector2::from(*offset)),
            _ => None,
        })
    };
    let mut all = Vec::from_iter(
        all.filter_map(|(it, kind, label)| Some((it, kind, dragged(it).or(label), sketch.measured(it)?))),
    );
    all.sort_by(|a, b| a.2.is_none().cmp(&b.2.is_none()).then(a.3.total_cmp(&b.3)));
    all
}
