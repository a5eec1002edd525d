//! The small marks that show a sketch's constraints beside its curves.

use super::crowding::{Crowding, Ink};
use super::plane_on_screen::PlaneOnScreen;
use crate::geometry::{Point2, Vector2, left_of, unit_at};
use crate::sketch::{Constraint, Role, Sketch, Spot};
use crate::window::state::{State, is_in_region};
use std::f64::consts::FRAC_PI_4;

/// In pixels. A mark stands beyond the reach of a tap on its curve.
pub const MARK_SIZE: f64 = 14.0;
const STAND_OFF: f64 = 19.0;
/// A sketch with more shows only those of what is selected.
const MOST_MARKS: usize = 40;

pub struct Mark<'a> {
    pub constraint: &'a Constraint,
    /// In pixels.
    pub middle: Point2,
    /// Whether it holds something that is selected.
    pub is_lit: bool,
    /// Whether the sketch lies on its side on the screen.
    is_turned: bool,
}

impl Mark<'_> {
    /// Its symbol, as lines in a box from -4 to 4 with y down.
    pub fn strokes(&self) -> &'static [&'static [[i8; 2]]] {
        const DOT: &[[i8; 2]] = &[[-1, -1], [1, -1], [1, 1], [-1, 1], [-1, -1]];
        const RING: &[[i8; 2]] = &[[-2, -4], [2, -4], [4, -2], [4, 2], [2, 4], [-2, 4], [-4, 2], [-4, -2], [-2, -4]];
        let runs_across =
            matches!(self.constraint, Constraint::Horizontal(_) | Constraint::Level(..)) != self.is_turned;
        match self.constraint {
            Constraint::Coincident(..) => &[DOT],
            Constraint::On(..) => &[&[[-4, 4], [4, -4]], DOT],
            Constraint::Horizontal(_) | Constraint::Vertical(_) if runs_across => &[&[[-4, 0], [4, 0]]],
            Constraint::Horizontal(_) | Constraint::Vertical(_) => &[&[[0, -4], [0, 4]]],
            Constraint::Level(..) | Constraint::Upright(..) if runs_across => {
                &[&[[-4, 0], [4, 0]], &[[-4, -2], [-4, 2]], &[[4, -2], [4, 2]]]
            }
            Constraint::Level(..) | Constraint::Upright(..) => {
                &[&[[0, -4], [0, 4]], &[[-2, -4], [2, -4]], &[[-2, 4], [2, 4]]]
            }
            Constraint::Parallel(..) => &[&[[-4, 4], [0, -4]], &[[0, 4], [4, -4]]],
            Constraint::Perpendicular(..) => &[&[[0, -4], [0, 3]], &[[-4, 3], [4, 3]]],
            Constraint::Collinear(..) => &[&[[-4, 4], [-1, 1]], &[[1, -1], [4, -4]]],
            Constraint::Tangent(..) => &[&[[-4, -3], [4, -3]], &[[-4, 4], [-3, 0], [-1, -2], [1, -2], [3, 0], [4, 4]]],
            Constraint::Concentric(..) => &[RING, DOT],
            Constraint::Equal(..) => &[&[[-4, -2], [4, -2]], &[[-4, 2], [4, 2]]],
            Constraint::Symmetric(..) => {
                &[&[[0, -4], [0, 4]], &[[-4, -2], [-2, 0], [-4, 2]], &[[4, -2], [2, 0], [4, 2]]]
            }
            Constraint::Midpoint(..) => &[&[[-4, 3], [4, 3]], &[[-3, -3], [0, 2], [3, -3], [-3, -3]]],
            Constraint::Fixed(_) | Constraint::Pinned(_) => {
                &[&[[-3, 0], [3, 0], [3, 4], [-3, 4], [-3, 0]], &[[-2, 0], [-2, -3], [0, -4], [2, -3], [2, 0]]]
            }
        }
    }
}

pub(super) fn lay_out<'a>(
    state: &State,
    sketch: &'a Sketch,
    screen: &PlaneOnScreen,
    crowding: &mut Crowding,
) -> Vec<Mark<'a>> {
    let role = |name: &str| sketch.element(name).map(|element| element.role);
    let is_selected = |name: &&str| state.canvas.items.iter().any(|item| item.element() == Some(name));
    // A corner shows that it is joined. Construction curves have so many ties that theirs show only on request.
    let is_plain_joint = |it: &Constraint| match it {
        Constraint::Coincident(a, b) => {
            [a, b].iter().all(|it| it.element().is_some_and(|it| role(it) != Some(Role::Reference)))
        }
        _ => false,
    };
    let wanted = sketch.constraints.iter().filter(|it| !is_plain_joint(it)).filter_map(|constraint| {
        let cited = constraint.elements();
        let is_lit = cited.iter().any(is_selected);
        (is_lit || cited.iter().all(|name| role(name) != Some(Role::Construction))).then_some((constraint, is_lit))
    });
    let (mut lit, others): (Vec<_>, Vec<_>) = wanted.partition(|(_, is_lit)| *is_lit);
    lit.truncate(MOST_MARKS);
    let others = if others.len() > MOST_MARKS { Vec::new() } else { others };
    let (size, view) = (Vector2::repeat(MARK_SIZE), state.viewport.view());
    // There a mark could take a tap that was meant for the region.
    let is_on_profile = |at: Point2| {
        let point = state.snapshot.frame.and_then(|frame| view.to_sketch(at, &frame));
        point.is_some_and(|point| is_in_region(&state.snapshot, point, true))
    };
    let place = |(constraint, is_lit): (&'a Constraint, bool)| {
        let places = places(sketch, constraint, screen);
        let free = || places.iter().copied().filter(|at| !crowding.holds(*at, size, Ink::Line));
        let middle = free().find(|at| !is_on_profile(*at)).or_else(|| free().next())?;
        crowding.fill(middle, size, Ink::Label);
        Some(Mark { constraint, middle, is_lit, is_turned: state.sees_sketch_turned() })
    };
    lit.into_iter().chain(others).filter_map(place).collect()
}

/// Round the point that it holds, or else beside the later of its curves that can move.
fn places(sketch: &Sketch, constraint: &Constraint, screen: &PlaneOnScreen) -> Vec<Point2> {
    let round = |at: Point2, radius: f64| {
        let ways = [5, 7, 3, 1, 4, 6, 0, 2].map(|eighth| unit_at(f64::from(eighth) * FRAC_PI_4));
        [1.2, 2.0].into_iter().flat_map(move |row| ways.map(|way| at + way * (radius + row * STAND_OFF))).collect()
    };
    let spot = match constraint {
        Constraint::On(spot, _) | Constraint::Midpoint(spot, _) | Constraint::Pinned(spot) => Some(spot),
        Constraint::Coincident(a, b)
        | Constraint::Level(a, b)
        | Constraint::Upright(a, b)
        | Constraint::Symmetric(a, b, _) => Some(if *b == Spot::Origin { a } else { b }),
        _ => None,
    };
    if let Some(spot) = spot {
        // A small hole has no room inside it.
        let own = spot
            .element()
            .filter(|_| matches!(spot, Spot::Centre(_)))
            .and_then(|it| sketch.element(it)?.curve.radius());
        let radius = own.map(|mm| mm / screen.pixel_along(Vector2::x())).filter(|it| *it < 2.0 * STAND_OFF);
        return sketch.position(spot).map_or(Vec::new(), |at| round(screen.point(at), radius.unwrap_or(0.0)));
    }
    let mut cited = constraint.elements().into_iter().rev().filter_map(|name| sketch.element(name));
    let Some(curve) = cited.find(|it| it.role != Role::Reference).map(|it| &it.curve) else { return Vec::new() };
    let beside = |t: f64| {
        let aside = left_of((screen.axes * curve.tangent(t)).normalize()) * STAND_OFF;
        [aside, -aside].map(|aside| screen.point(curve.at(t)) + aside)
    };
    [0.35, 0.65, 0.2, 0.8, 0.5, 0.1, 0.9].into_iter().flat_map(beside).collect()
}
