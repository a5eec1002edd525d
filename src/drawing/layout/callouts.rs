//! Notes about holes, tied to the circles that they point at, and the thread lines that they explain.

use super::rect::constant_axis;
use super::wording::Hole;
use crate::drawing::{Callout, Style, View};
use crate::geometry::{Curve, Point2};
use std::ops::Range;

/// A written size is a circle's within this share.
const AGREE: f64 = 0.02;
/// A thread's inner diameter as a share of its outer one.
const CORE: Range<f64> = 0.72..0.97;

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
    for centre in centres.into_iter().take(hole.count) {
        let core = hole.thread.and_then(|thread| rings(centre).find(|ring| CORE.contains(&(ring / thread))));
        if let (Some(thread), Some(core)) = (hole.thread, core) {
            fade_thread(views, index, centre, [core, thread], tolerance);
        }
        let Some(diameter) = drilled.or(core).or(hole.thread) else { continue };
        let counterbore = bore.zip(hole.counterbore[1]).map(|(diameter, depth)| [diameter, depth * unit]);
        let countersink = sink.map(|diameter| [diameter, hole.countersink[1].unwrap_or(90.0)]);
        let depth = hole.depth.map(|depth| depth * unit);
        views[index].callouts.push(Callout { centre, diameter, depth, counterbore, countersink });
    }
}

/// The centre and diameter of a circle, or of most of one.
fn round(curve: &Curve) -> Option<(Point2, f64)> {
    Some((curve.centre()?, 2.0 * curve.radius().filter(|_| curve.sweep() > 3.0)?))
}

/// Of a thread's two circles, one that is dashed or left open is only a symbol; so are its lines in other views.
fn fade_thread(views: &mut [View], index: usize, centre: Point2, diameters: [f64; 2], tolerance: f64) {
    let drawn = |diameter: f64| {
        views[index].lines.iter().position(|line| {
            round(&line.curve).is_some_and(|ring| ring.0 == centre && (ring.1 / diameter - 1.0).abs() < AGREE)
        })
    };
    let [Some(inner), Some(outer)] = diameters.map(drawn) else { return };
    let is_edge = |line: usize| {
        let line = &views[index].lines[line];
        line.style == Style::Visible && line.curve.ends().is_none()
    };
    let symbol = match (is_edge(inner), is_edge(outer)) {
        (true, false) => outer,
        (false, true) => inner,
        _ => return,
    };
    let line = &mut views[index].lines[symbol];
    line.style = Style::Faint;
    let radius = line.curve.radius().unwrap_or(0.0);
    let frame = views[index].side.frame();
    let (axis, centre) = (frame.u.cross(&frame.v), frame.u * centre.x + frame.v * centre.y);
    for view in views {
        let frame = view.side.frame();
        let Some(across) = [frame.v, frame.u].iter().position(|direction| direction.dot(&axis) != 0.0) else {
            continue;
        };
        let middle = centre.dot(&[frame.u, frame.v][across]);
        for line in view.lines.iter_mut().filter(|line| line.style == Style::Hidden) {
            let offset = (line.curve.at(0.0)[across] - middle).abs();
            if constant_axis(&line.curve) == Some(across) && (offset - radius).abs() <= tolerance {
                line.style = Style::Faint;
            }
        }
    }
}
