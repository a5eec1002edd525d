//! Notes about holes, tied to the circles that they point at.

use super::holes::HoleNote;
use super::rect::{Rect, constant_axis};
use super::threads::{self, CORE, Thread};
use super::unused::AGREE;
use crate::geometry::{Curve, Point2};
use crate::recover::drawing::{Callout, Line, Style, View};

/// What became of a note, from the worst that a placed one can fare.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum NoteFit {
    Contradicted,
    Partial,
    Whole,
    Unplaced,
}

/// `unit` is the millimetres in one unit of the note, and `at` is where it points in the view with this index.
pub fn attach(views: &mut [View], index: usize, hole: &HoleNote, at: Point2, unit: f64, tolerance: f64) -> NoteFit {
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
    let Some(&first) = centres.first() else { return NoteFit::Unplaced };
    // Others of the count look like the one pointed at.
    let like_first = |diameter: f64| rings(first).any(|ring| (ring - diameter).abs() <= tolerance);
    centres.retain(|centre| rings(*centre).any(|ring| is_hole(ring) && like_first(ring)));
    let is_drawn_from_side = views.iter().any(|other| {
        other.side.frame().normal().dot(&view.side.frame().normal()) == 0.0
            && (other.section.is_some() || other.lines.iter().any(|line| line.style == Style::Hidden))
    });
    // A thread's depth is less than its hole's.
    let is_sized = hole.diameter.is_some() || hole.depth.is_none() || !is_drawn_from_side;
    let has_ring = |size: f64| rings(first).any(|ring| (ring / size - 1.0).abs() < AGREE);
    let lacks_size = bore.is_some() && hole.counterbore[1].is_none() || sink.is_some() && hole.countersink[1].is_none();
    let is_partial = hole.says_more && (hole.is_certain || !is_drawn_from_side)
        || hole.is_certain && centres.len() < hole.count
        || lacks_size && !is_drawn_from_side;
    let is_simple = hole.is_certain && rings(first).count() == 1 && bore.or(sink).is_none();
    let disagrees = |diameter: f64| {
        let mut sides = views.iter().filter_map(|other| HoleSideView::of(view, other, first, diameter, tolerance));
        sides.any(|side| hole.depth.map_or(is_simple && side.has_floor, |depth| !side.has_depth(depth * unit)))
    };
    let is_contradicted = drilled.is_some_and(disagrees) || ![drilled, bore, sink].into_iter().flatten().all(has_ring);
    let mut outcome = match (is_contradicted, is_partial) {
        (true, _) => NoteFit::Contradicted,
        (_, true) => NoteFit::Partial,
        _ => NoteFit::Whole,
    };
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
        let callout = Callout {
            centre,
            diameter,
            depth: hole.depth.map(|depth| depth * unit),
            counterbore,
            countersink,
            thread: None,
        };
        let is_new = !views[index].callouts.contains(&callout);
        views[index].callouts.extend((hole.is_certain && is_sized && is_in_sight && is_new).then_some(callout));
        if !is_in_sight && !is_drawn_from_side {
            outcome = NoteFit::Unplaced;
        }
    }
    outcome
}

/// A hole as a view from the side draws it.
struct HoleSideView {
    /// In order, the places along its axis at which a line in or across it ends.
    levels: Vec<f64>,
    /// Whether a hidden line goes from one wall to the other.
    has_floor: bool,
}

impl HoleSideView {
    /// Nothing where `side` does not draw both walls of the hole that `end` shows.
    fn of(end: &View, side: &View, centre: Point2, diameter: f64, tolerance: f64) -> Option<Self> {
        let (frame, directions) = (end.side.frame(), [side.side.frame().u, side.side.frame().v]);
        let along = (0..2).find(|along| directions[*along].dot(&frame.normal()) != 0.0)?;
        let (across, within) = (1 - along, tolerance.max(AGREE * diameter));
        let middle = frame.to_model(centre).coords.dot(&directions[across]);
        let walls = [middle - diameter / 2.0, middle + diameter / 2.0];
        let boxes = || side.lines.iter().map(|line| (line, Rect::of([&line.curve])));
        let is_drawn = |wall: &f64| {
            boxes().any(|(line, rect)| {
                constant_axis(&line.curve) == Some(across) && (rect.low[across] - wall).abs() < within
            })
        };
        let near =
            boxes().filter(|(_, rect)| rect.low[across] < walls[1] + within && rect.high[across] > walls[0] - within);
        let mut levels: Vec<f64> = near.flat_map(|(_, rect)| [rect.low[along], rect.high[along]]).collect();
        levels.sort_by(f64::total_cmp);
        let has_floor = boxes().any(|(line, rect)| {
            let spans = (rect.low[across] - walls[0]).abs().max((rect.high[across] - walls[1]).abs()) < within;
            spans && line.style == Style::Hidden && constant_axis(&line.curve) == Some(along)
        });
        walls.iter().all(is_drawn).then_some(Self { levels, has_floor })
    }

    fn has_depth(&self, depth: f64) -> bool {
        self.levels.iter().any(|top| {
            let next = self.levels.get(self.levels.partition_point(|level| level - top < (1.0 - AGREE) * depth));
            next.is_some_and(|level| level - top <= (1.0 + AGREE) * depth)
        })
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
