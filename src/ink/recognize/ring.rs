//! Several strokes as one path round an outline, whatever their order and direction. Ink that goes over other ink is
//! left out, overshoots are trimmed, and gaps are bridged. The widest gap stays, for the ranking to close or not.

use super::Figure;
use super::closure::closure;
use super::trace::{Trace, diameter, distance_to_ink, resampled, width};
use crate::geometry::{Point2, Vector2, greatest, length_along, line_crossing, range};

/// More strokes than this are each trusted as drawn.
pub const MOST_STROKES: usize = 12;
/// The strokes are followed in steps of this share of the outline's size.
const STEP: f64 = 1.0 / 70.0;
/// Ink goes over other ink if it is within this share of the size, and runs the same way to within this cosine.
const BESIDE: f64 = 0.035;
const ALONG: f64 = 0.8;
/// In a small outline it may be this many pixels off.
const UNSTEADINESS: f64 = 7.0;
/// The widest gap and the longest overshoot, over the size.
const GAP: f64 = 0.3;
const OVERSHOOT: f64 = 0.2;
/// All the gaps together, over the ink.
const ALL_GAPS: f64 = 0.22;
/// The most ink that may be added to a stroke whose closure has less doubt than this, over the size.
const TOUCH_UP: f64 = 0.25;
const CLOSED: f64 = 0.4;
/// Trimming a pixel of ink is as bad as leaving this much of a pixel's gap.
const TRIM_COST: f64 = 0.3;
/// A stroke of fewer pixels is a dot, and has no direction.
const DOT: f64 = 9.0;

/// A piece's place, and 0 for its start or 1 for its end.
type End = (usize, usize);

struct Link {
    ends: [End; 2],
    /// The points to drop from each.
    trims: [usize; 2],
    gap: f64,
    cost: f64,
}

/// `None` unless the strokes go round one outline. Dots are left out beforehand.
pub fn ring(strokes: &[&Trace]) -> Option<Vec<Point2>> {
    let size = diameter(&Vec::from_iter(strokes.iter().flat_map(|stroke| stroke.points.iter().copied())));
    if !strokes.iter().enumerate().all(|(place, _)| ends_are_met(strokes, place, GAP * size)) {
        return None;
    }
    let pieces = pieces(strokes, size);
    let lengths = Vec::from_iter(pieces.iter().map(|piece| length_along(piece)));
    let (inked, longest) = (lengths.iter().sum::<f64>(), range(lengths.iter().copied())[1]);
    // A stroke that closes by itself can only be touched up.
    if inked - longest > TOUCH_UP * size
        && strokes.iter().any(|stroke| closure(stroke).doubt < CLOSED && width(&stroke.points) > GAP * stroke.size)
    {
        return None;
    }
    let links = links(&pieces, size).filter(|all| all.iter().map(|link| link.gap).sum::<f64>() < ALL_GAPS * inked)?;
    let widest = greatest(&links, |link| link.gap)?;
    let link_at = |end: End| links.iter().find_map(|link| Some((link, link.ends.iter().position(|it| *it == end)?)));
    let (mut path, mut entry) = (Vec::new(), widest.ends[0]);
    for _ in 0..pieces.len() {
        let ((before, entered), (after, left)) = (link_at(entry)?, link_at((entry.0, 1 - entry.1))?);
        let mut piece = pieces[entry.0].clone();
        if entry.1 == 1 {
            piece.reverse();
        }
        let kept = piece.get(before.trims[entered]..piece.len() - after.trims[left]).filter(|kept| kept.len() > 1)?;
        extend(&mut path, kept, STEP * size);
        entry = after.ends[1 - left];
    }
    Some(path)
}

/// Whether the figure is a simple loop, and each stroke lies along it apart from overshoots. A short one across it was
/// a side of its own.
pub fn is_explained(strokes: &[&[Point2]], figure: &Figure) -> bool {
    let outline = Vec::from_iter(figure.curves.iter().map(|curve| curve.polyline()));
    let sides = Vec::from_iter(outline.iter().flat_map(|curve| curve.windows(2)));
    let size = diameter(&outline.concat());
    let nearest = |point: Point2| greatest(&sides, |side| -distance_to_ink(point, side));
    let lies_along = |stroke: &&[Point2]| {
        if diameter(stroke) < DOT.max(BESIDE * size) {
            return nearest(stroke[0]).is_some_and(|side| distance_to_ink(stroke[0], side) < 2.0 * BESIDE * size);
        }
        let even = resampled(stroke, 12);
        let is_along = |step: &&[Point2]| {
            let (middle, way) = (step[0].lerp(&step[1], 0.5), (step[1] - step[0]).normalize());
            let is_beside = |side: &&[Point2]| {
                distance_to_ink(middle, side) < 2.0 * BESIDE * size
                    && (side[1] - side[0]).normalize().dot(&way).abs() > ALONG
            };
            sides.iter().any(is_beside)
        };
        even.windows(2).filter(is_along).count() > 6
    };
    let crosses = |(place, side): (usize, &&[Point2])| {
        let is_within = |share: f64| (0.01..0.99).contains(&share);
        let meets = |other: &&[Point2]| {
            line_crossing([side[0], side[1]], [other[0], other[1]]).is_some_and(|(a, b)| is_within(a) && is_within(b))
        };
        sides[..place].iter().any(meets)
    };
    strokes.iter().all(lies_along) && (figure.curves.len() == 1 || !sides.iter().enumerate().any(crosses))
}

/// A quick test that rules out most runs.
fn ends_are_met(strokes: &[&Trace], place: usize, reach: f64) -> bool {
    let own = strokes[place];
    [0, own.points.len() - 1].into_iter().all(|end| {
        let away = |point: &Point2| (point - own.points[end]).norm();
        let comes_back =
            |(i, point): (usize, &Point2)| away(point) < reach.min(0.4 * own.step * i.abs_diff(end) as f64);
        let is_near = |other: &Trace| other.points.iter().step_by(3).any(|point| away(point) < reach);
        strokes.iter().enumerate().any(|(i, it)| i != place && is_near(it))
            || own.points.iter().enumerate().any(comes_back)
    })
}

/// The stretches of ink that go over no other, the longest strokes first.
fn pieces(strokes: &[&Trace], size: f64) -> Vec<Vec<Point2>> {
    let (step, beside) = (STEP * size, (BESIDE * size).max(UNSTEADINESS.min(2.0 * BESIDE * size)));
    let mut longest_first = strokes.to_vec();
    longest_first.sort_by(|a, b| b.length().total_cmp(&a.length()));
    let (mut inked, mut pieces) = (Vec::<(Point2, Vector2)>::new(), Vec::new());
    for stroke in longest_first {
        let points = resampled(&stroke.points, ((stroke.length() / step) as usize).clamp(2, 400));
        let way = |i: usize| (points[(i + 1).min(points.len() - 1)] - points[i.saturating_sub(1)]).normalize();
        let earlier = inked.len();
        let mut is_new = Vec::new();
        for (i, point) in points.iter().enumerate() {
            let own = way(i);
            // Ink just ahead of another's end carries it on. A stroke's own latest ink counts only if it has turned back.
            let covers = |(place, (at, way)): (usize, &(Point2, Vector2))| {
                let (offset, cosine) = (point - at, way.dot(&own));
                let is_latest = place >= earlier && inked.len() - place < 8;
                (cosine < -ALONG || cosine > ALONG && !is_latest)
                    && offset.dot(way).abs() < 0.7 * step
                    && offset.perp(way).abs() < beside
            };
            is_new.push(!inked.iter().enumerate().any(covers));
            inked.extend(is_new[i].then_some((*point, own)));
        }
        let marked = Vec::from_iter(points.iter().copied().zip(is_new));
        let runs = marked.chunk_by(|a, b| a.1 == b.1).filter(|run| run[0].1);
        let runs = runs.map(|run| Vec::from_iter(run.iter().map(|it| it.0)));
        pieces.extend(runs.filter(|run| diameter(run) > 1.5 * beside));
    }
    pieces
}

/// The cheapest links that make one cycle of all the pieces.
fn links(pieces: &[Vec<Point2>], size: f64) -> Option<Vec<Link>> {
    let ends = Vec::from_iter((0..pieces.len()).flat_map(|piece| [(piece, 0), (piece, 1)]));
    let pairs = ends.iter().enumerate().flat_map(|(place, end)| ends[..place].iter().map(|other| [*other, *end]));
    let mut options = Vec::from_iter(pairs.filter_map(|ends| link(pieces, ends, size)));
    options.sort_by(|a, b| a.cost.total_cmp(&b.cost));
    let (mut chain_of, mut links) = (Vec::from_iter(0..pieces.len()), Vec::<Link>::new());
    for option in options {
        let [a, b] = option.ends.map(|end| chain_of[end.0]);
        let is_free = links.iter().all(|link| link.ends.iter().all(|end| !option.ends.contains(end)));
        if is_free && (a != b || links.len() + 1 == pieces.len()) {
            chain_of.iter_mut().filter(|chain| **chain == a).for_each(|chain| *chain = b);
            links.push(option);
        }
    }
    // The last link may have been passed over while it would still have closed a part of the cycle.
    if links.len() + 1 == pieces.len() {
        let free = Vec::from_iter(ends.into_iter().filter(|end| links.iter().all(|link| !link.ends.contains(end))));
        links.push(link(pieces, free.try_into().ok()?, size)?);
    }
    (links.len() == pieces.len()).then_some(links)
}

fn link(pieces: &[Vec<Point2>], ends: [End; 2], size: f64) -> Option<Link> {
    let at =
        |(piece, end): End, trim: usize| pieces[piece][if end == 0 { trim } else { pieces[piece].len() - 1 - trim }];
    if (at(ends[0], 0) - at(ends[1], 0)).norm() > (GAP + OVERSHOOT) * size {
        return None;
    }
    let [first, second] = ends.map(|end| ((OVERSHOOT / STEP) as usize).min(pieces[end.0].len() / 3));
    let gap = |trims: [usize; 2]| (at(ends[0], trims[0]) - at(ends[1], trims[1])).norm();
    let cost = |trims: [usize; 2]| gap(trims) + TRIM_COST * STEP * size * (trims[0] + trims[1]) as f64;
    let trims = greatest((0..=first).flat_map(|a| (0..=second).map(move |b| [a, b])), |trims| -cost(trims))?;
    (gap(trims) < GAP * size).then(|| Link { ends, trims, gap: gap(trims), cost: cost(trims) })
}

/// Pieces that meet at an angle are carried on to their corner, and those in line are blended into one another.
fn extend(path: &mut Vec<Point2>, piece: &[Point2], step: f64) {
    let Some(&from) = path.last() else { return path.extend(piece) };
    let (behind, ahead) = (path[path.len().saturating_sub(6)], piece[5.min(piece.len() - 1)]);
    let (out, on, gap) = ((from - behind).normalize(), (ahead - piece[0]).normalize(), piece[0] - from);
    if out.dot(&on) > ALONG {
        let blend = ((2.0 * out.perp(&gap).abs() / step) as usize).min(path.len() / 3).min(piece.len() / 3);
        path.truncate(path.len() - blend);
        return path.extend(&piece[blend..]);
    }
    let reach = 0.0..1.2 * gap.norm();
    let corner = line_crossing([from, from + out], [piece[0], piece[0] - on])
        .filter(|(a, b)| reach.contains(a) && reach.contains(b));
    path.extend(corner.map(|(along, _)| from + out * along).iter().chain(piece));
}
