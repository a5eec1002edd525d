//! Any model's views: those of the drawing that it came from, as they are now, and at least one along each axis.

use super::{automatic, saved, threads};
use crate::display::plot::{extent_of, text_height};
use crate::geometry::{SAME_POINT, Vector2};
use crate::history::History;
use crate::rebuild::Build;
use crate::recover::drawing::project::{axes_of, centre_lines, drawn_view_of};
use crate::recover::drawing::{Drawing, ProjectionAngle, SheetReading, Side, View};
use crate::support::error::Result;

/// The room between two views' annotations, in text heights.
const GAP: f64 = 7.0;

/// The views are laid out at full size. What could not be drawn as it was saved is in the source's warnings.
pub fn views_of(history: &History, build: &Build) -> Result<Drawing> {
    let brep = build.part()?.brep();
    let corners = brep.bounds()?;
    let (mut views, mut warnings) = (Vec::new(), Vec::new());
    if let Some(saved) = &history.drawing {
        let outcomes = super::outcomes(history, build)?;
        for saved in &saved.views {
            let cut = saved.section.as_ref().map(|height| saved::now(height, &outcomes).unwrap_or(height.number));
            let mut view = drawn_view_of(brep, saved.side, cut).or_else(|fault| {
                warnings.push(fault.at(format!("the {} view is not drawn in section", saved.side.name())));
                drawn_view_of(brep, saved.side, None)
            })?;
            warnings.extend(saved::restore(&mut view, saved, history, &outcomes, corners));
            views.push(view);
        }
    }
    for either in [&[Side::Front][..], &[Side::Top, Side::Bottom], &[Side::Right, Side::Left]] {
        if !views.iter().any(|view: &View| either.contains(&view.side)) {
            views.push(drawn_view_of(brep, either[0], None)?);
        }
    }
    let (axes, height) = (axes_of(brep)?, text_height(&views));
    for view in &mut views {
        view.centre_lines = centre_lines(&axes, view.side, view.section.as_ref().map(|it| it.height), height);
    }
    let is_bare = views.iter().all(|view| view.dimensions.is_empty() && view.callouts.is_empty());
    let tapped = build.threads(history)?;
    threads::note(&mut views, &tapped);
    if is_bare {
        automatic::annotate(&mut views, &crate::recover::decompose::recognised(history, build)?, corners, height);
    }
    views.iter_mut().for_each(|view| threads::draw(view, &tapped));
    let is_first_angle = history.drawing.as_ref().is_some_and(|saved| saved.is_first_angle);
    lay_out(&mut views, is_first_angle, height);
    let projection = Some(if is_first_angle { ProjectionAngle::First } else { ProjectionAngle::Third });
    let source = SheetReading { projection, warnings, ..SheetReading::default() };
    Ok(Drawing { views, tolerance: SAME_POINT, source, free: history.free_parameters() })
}

/// The front view stays at the origin, and each other goes beyond the last in its row or column.
fn lay_out(views: &mut [View], is_first_angle: bool, height: f64) {
    let mut order: Vec<&mut View> = views.iter_mut().collect();
    order.sort_by_key(|view| (view.section.is_some(), view.side == Side::Back));
    let front = order.remove(order.iter().position(|view| view.side == Side::Front).unwrap_or(0));
    // A view from the back belongs beyond one from the side.
    order.sort_by_key(|view| matches!(view.side, Side::Front | Side::Back));
    let mut taken = extent_of(front, height);
    for view in order {
        let (axis, is_beyond) = match view.side {
            Side::Top => (1, !is_first_angle),
            Side::Bottom => (1, is_first_angle),
            Side::Right => (0, !is_first_angle),
            Side::Left => (0, is_first_angle),
            Side::Front | Side::Back => (0, true),
        };
        let [low, high] = extent_of(view, height).map(|corner| corner[axis]);
        let shift = if is_beyond { taken[1][axis] + GAP * height - low } else { taken[0][axis] - GAP * height - high };
        view.place = Vector2::ith(axis, (shift / height).round() * height);
        taken[usize::from(is_beyond)][axis] = view.place[axis] + if is_beyond { high } else { low };
    }
}
