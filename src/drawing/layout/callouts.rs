//! Notes about holes, tied to the circles that they point at.

use super::threads::{self, CORE, Thread};
use super::wording::Hole;
use crate::drawing::{Callout, Line, Style, View};
use crate::geometry::{Curve, Point2};

/// A written size is a circle's within this share.
const AGREE: f64 = 0.02;

/// `unit` is the millimetres in one unit of the note, and `at` is where it points in the view with this index.
pub fn attach(views: &mut [View], index: usize, hole: &Hole, at: Point2, unit: f64, tolerance: f64) {
    let view = &views[index];
    let circles: Vec<(Point2, f64)> = view.lines.iter().filter_map(|line| round(&line.curve)).collect();
    let [bore, sink] = [hole.counterbore, hole.countersink].map(|sizes| sizes[0].map(|size| size * unit));
    let drilled = hole.diameter.map(|size| size * unit);
    let is_hole = |diameter: f64| {
        let is = |size: f64| (diameter / size - 1.0).abs() < AGREE;
        [drilled, hole.thread, bore, sink].into_iter().flatten().any(is)
            || hole.thread.is_some_and(|thread| CORE.contains(&(diameter / thread)))
    };
    let mut centres: Vec<Point2> = circles.iter().filter(|circle| is_hole(circle.1)).map(|circle| circle.0).collect();
    centres.sort_by(|a, b| (a - at).norm().total_cmp(&(b - at).norm()).then(a.x.total_cmp(&b.x)));
    centres.dedup();
    let rings = |centre: Point2| circles.iter().filter(move |circle| circle.0 == centre).map(|circle| circle.1);
    let Some(&first) = centres.first() else { return };
    // Others of the count look like the one pointed at.
    let like_first = |diameter: f64| rings(first).any(|ring| (ring - diameter).abs() <= tolerance);
    centres.retain(|centre| rings(*centre).any(|ring| is_hole(ring) && like_first(ring)));
    let is_drawn_from_side = views.iter().any(|other| {
        other.side.frame().normal().dot(&view.side.frame().normal()) == 0.0
            && (other.section.is_some() || other.lines.iter().any(|line| line.style == Style::Hidden))
    });
    // A thread's depth is less than its hole's.
    let is_sized = hole.diameter.is_some() || hole.depth.is_none() || !is_drawn_from_side;
    for centre in centres.into_iter().take(hole.count) {
        let core = hole.thread.and_then(|thread| rings(centre).find(|ring| CORE.contains(&(ring / thread))));
        let lines = &views[index].lines;
        let is_in_sight = lines.iter().any(|line| line.style == Style::Visible && line.curve.centre() == Some(centre));
        if let Some(thread) = core.zip(hole.thread).and_then(|sizes| dashed_thread(lines, centre, sizes.into())) {
            threads::fade(views, index, &thread, tolerance);
        }
        let Some(diameter) = drilled.or(core).or(hole.thread) else { continue };
        let counterbore = bore.zip(hole.counterbore[1]).map(|(diameter, depth)| [diameter, depth * unit]);
        let countersink = sink.map(|diameter| [diameter, hole.countersink[1].unwrap_or(90.0)]);
        let callout =
            Callout { centre, diameter, depth: hole.depth.map(|depth| depth * unit), counterbore, countersink };
        views[index].callouts.extend((hole.is_certain && is_sized && is_in_sight).then_some(callout));
    }
}

/// The centre and diameter of a circle, or of most of one.
fn round(curve: &Curve) -> Option<(Point2, f64)> {
    Some((curve.centre()?, 2.0 * curve.radius().filter(|_| curve.sweep() > 3.0)?))
}

/// Of a thread's two circles, one that is dashed while the other is full is only a symbol.
fn dashed_thread(lines: &[Line], centre: Point2, diameters: [f64; 2]) -> Option<Thread> {
    let [inner, outer] = diameters.map(|diameter| {
        let is_it = |ring: (Point2, f64)| ring.0 == centre && (ring.1 / diameter - 1.0).abs() < AGREE;
        lines.iter().find(|line| round(&line.curve).is_some_and(is_it))
    });
    let ways = [(inner?, outer?), (outer?, inner?)];
    let (edge, symbol) = ways.into_iter().find(|(a, b)| (a.style, b.style) == (Style::Visible, Style::Hidden))?;
    Some(Thread { centre, edge: edge.curve.radius()?, symbol: symbol.curve.radius()? })
}
