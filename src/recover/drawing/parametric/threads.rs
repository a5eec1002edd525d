//! Threads in a model's views, in the simplified form of ISO 6410 and ASME Y14.6.

use crate::geometry::{Curve, Point2, SAME_DIRECTION, SAME_POINT, are_parallel, least, left_of, unit_at};
use crate::history::HoleHead;
use crate::rebuild::PlacedThread;
use crate::recover::drawing::{Callout, Line, Style, View};

/// Degrees. The arc is a little over three quarters of a circle, open at the upper right, and clear of the centre lines.
const ARC: [f64; 2] = [80.0, 10.0];

/// A modelled thread has its true edges instead.
pub fn draw(view: &mut View, threads: &[PlacedThread]) {
    for thread in threads.iter().filter(|it| !it.thread.is_modelled) {
        let is_end_on = are_parallel(thread.axis, view.side.frame().normal());
        for line in if is_end_on { vec![end_on(view, thread)] } else { from_the_side(view, thread) } {
            let is_left_out = line.style == Style::Hidden && view.section.is_some();
            if !is_left_out && !view.curves().any(|curve| curve.is_same_as(&line.curve)) {
                view.lines.push(line);
            }
        }
    }
}

/// An open arc at the major diameter. It is in sight where the wall is, if the thread comes to the near end of that.
fn end_on(view: &View, thread: &PlacedThread) -> Line {
    let frame = view.side.frame();
    let centre = frame.to_local(thread.mouth);
    let is_wall = |line: &&Line| {
        line.curve.circle().is_some_and(|(at, radius)| (at - centre).norm() + (radius - thread.bore).abs() < SAME_POINT)
    };
    let is_met_first = match &view.section {
        Some(section) => {
            let depth = (section.height - frame.height_of(thread.mouth)) / thread.axis.dot(&frame.normal());
            !thread.stops_short || depth < thread.thread.limit()
        }
        None => !thread.stops_short || thread.axis.dot(&frame.normal()) < 0.0,
    };
    let is_in_sight = is_met_first && view.lines.iter().filter(is_wall).any(|wall| wall.style == Style::Visible);
    let [start, end] = ARC.map(|degrees| centre + unit_at(degrees.to_radians()) * thread.size.diameter / 2.0);
    Line { curve: Curve::Arc { centre, start, end }, style: if is_in_sight { Style::Faint } else { Style::Hidden } }
}

/// A line along each side at the major diameter, and one across where the thread stops. Cut open, the first are thin
/// and the last is thick.
fn from_the_side(view: &View, thread: &PlacedThread) -> Vec<Line> {
    let frame = view.side.frame();
    let at = |depth: f64| frame.to_local(thread.mouth + thread.axis * depth);
    let is_level = thread.axis.dot(&frame.normal()).abs() < SAME_DIRECTION;
    let is_cut = view
        .section
        .as_ref()
        .is_some_and(|it| is_level && (it.height - frame.height_of(thread.mouth)).abs() < SAME_POINT);
    let [along, across] = if is_cut { [Style::Faint, Style::Visible] } else { [Style::Hidden; 2] };
    let arm = left_of(at(1.0) - at(0.0)).normalize() * thread.size.diameter / 2.0;
    let line = |start: Point2, end: Point2, style| Line { curve: Curve::Line { start, end }, style };
    let sides =
        thread.spans.iter().flat_map(|[from, to]| [arm, -arm].map(|arm| line(at(*from) + arm, at(*to) + arm, along)));
    let last = thread.spans.last().map(|span| at(span[1])).filter(|_| is_level && thread.stops_short);
    sides.chain(last.map(|end| line(end - arm, end + arm, across))).collect()
}

/// Gives each thread a note, in the view that looks most nearly into its hole.
pub fn note(views: &mut [View], threads: &[PlacedThread]) {
    for thread in threads {
        let lean = |place: usize| {
            let along = thread.axis.dot(&views[place].side.frame().normal());
            -along.abs() + 1e-3 * along
        };
        let Some(place) = least(0..views.len(), lean) else { return };
        let (view, hole) = (&mut views[place], thread.hole);
        let centre = view.side.frame().to_local(thread.mouth);
        let depth = thread.stops_short.then(|| thread.thread.limit());
        let mut callout = Callout {
            centre,
            diameter: 2.0 * thread.bore,
            depth: (!hole.is_open_ended()).then_some(hole.extent.depth.number),
            thread: Some((thread.thread.designation(), depth)),
            ..Callout::default()
        };
        match &hole.head {
            HoleHead::Plain => {}
            HoleHead::Counterbore { radius, depth } => callout.counterbore = Some([2.0 * radius.number, depth.number]),
            HoleHead::Countersink { radius, angle } => callout.countersink = Some([2.0 * radius.number, angle.number]),
        }
        view.callouts.retain(|other| other.thread.is_some() || (other.centre - centre).norm() > SAME_POINT);
        view.callouts.push(callout);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::history::Extent;
    use crate::rebuild::kit::{Part, assert_near};
    use crate::recover::drawing::Side;
    use crate::recover::drawing::project::drawn_view_of;

    #[test]
    fn a_blind_thread_is_thin_where_it_is_seen_and_dashed_where_it_is_not() {
        let mut part = Part::block();
        part.hole("H", [20.0, 15.0, 10.0], 3.0, Extent::blind(8.0), HoleHead::Plain)
            .choose("H", &[("screw", "tapped")]);
        let build = part.build();
        let (threads, arc) = (build.threads(&part.history).unwrap(), 3.0 * 290f64.to_radians());
        // The thread is M6 and 6 deep. The lengths are of visible, hidden and thin lines.
        for (side, section, wanted) in [
            (Side::Top, None, [0.0, 0.0, arc]),
            (Side::Bottom, None, [0.0, arc, 0.0]),
            (Side::Front, None, [0.0, 18.0, 0.0]),
            (Side::Front, Some(-15.0), [6.0, 0.0, 12.0]),
            (Side::Top, Some(3.0), [0.0; 3]),
        ] {
            let mut view = drawn_view_of(build.part().unwrap().brep(), side, section).unwrap();
            let edges = view.lines.len();
            draw(&mut view, &threads);
            view.lines.drain(..edges);
            for (style, wanted) in Style::ALL.into_iter().zip(wanted) {
                assert_near(1.0 + view.styled(style).map(Curve::length).sum::<f64>(), 1.0 + wanted);
            }
        }
    }
}
