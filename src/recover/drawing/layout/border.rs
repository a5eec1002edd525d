//! Setting aside the frame, and the title block and tables with all that is in their cells.

use super::marks::{LineRole, Linework};
use super::rect::{Rect, constant_axis};
use crate::geometry::Point2;
use crate::recover::drawing::Span;
use crate::recover::drawing::sheet::Sheet;
use std::ops::Range;

/// From US letter paper to ledger with its margins taken off.
pub const PAPER_SHAPES: Range<f64> = 1.25..1.65;
/// So many words inside a box make it a form.
const FORM_WORDS: usize = 3;
/// No cell of a title block is taller than this share of the frame.
const CELL_HEIGHT: f64 = 0.15;
/// The edge of the paper, a double border, and one to spare.
const MAX_FRAMES: usize = 4;

/// Returns the outermost frame.
pub fn set_aside(marks: &mut Linework, sheet: &Sheet) -> Option<Rect> {
    let mut outermost: Option<Rect> = None;
    for _ in 0..MAX_FRAMES {
        let mut groups: Vec<_> = marks.connected(&marks.edges()).into_iter().map(|g| (marks.rect(&g), g)).collect();
        groups.sort_by(|a, b| b.0.area().total_cmp(&a.0.area()));
        let Some(((rect, members), others)) = groups.split_first() else { break };
        let doubles = outermost.is_some_and(|outer| rect.area() > 0.7 * outer.area());
        if !is_boxed(marks, members, rect) || !(doubles || is_frame(marks, rect, others, sheet)) {
            break;
        }
        let ruled = ruling(marks, members, rect);
        marks.assign(&ruled, LineRole::Aside);
        for (inner, members) in others {
            if !rect.covers(inner) || cell_height(marks, &ruled, inner.middle()) < CELL_HEIGHT * rect.size().y {
                marks.assign(members, LineRole::Aside);
            }
        }
        outermost = outermost.or(Some(*rect));
    }
    for members in marks.connected(&marks.edges()) {
        if is_table(marks, &members, sheet) {
            marks.assign(&members, LineRole::Aside);
        }
    }
    outermost
}

/// Which of a box's four sides a mark runs along.
fn side_of(marks: &Linework, index: usize, rect: &Rect) -> Option<usize> {
    let curve = &marks.all[index].curve;
    let axis = constant_axis(curve)?;
    let end = [rect.low, rect.high].iter().position(|corner| (corner - curve.at(0.5))[axis].abs() <= marks.reach)?;
    Some(2 * axis + end)
}

fn is_boxed(marks: &Linework, members: &[usize], rect: &Rect) -> bool {
    (0..4).all(|side| {
        let along = members.iter().filter(|&&index| side_of(marks, index, rect) == Some(side));
        along.map(|&index| marks.all[index].curve.length()).sum::<f64>() > 0.9 * rect.size()[1 - side / 2]
    })
}

/// Tells a frame from the outline of a plate.
fn is_frame(marks: &Linework, rect: &Rect, others: &[(Rect, Vec<usize>)], sheet: &Sheet) -> bool {
    let on_border = |point: &Point2| rect.grown(marks.reach).holds(*point) && !rect.grown(-marks.reach).holds(*point);
    let measured = |span: &Span| matches!(span, Span::Linear { from, to, .. } if on_border(from) || on_border(to));
    let shortest = rect.size().min();
    let has_neighbour = others.iter().any(|(other, _)| !rect.holds(other.middle()) && other.span() > 0.9 * shortest);
    if has_neighbour || sheet.measures.iter().any(|measure| measured(&measure.span)) {
        return false;
    }
    let is_straight = |members: &[usize]| members.iter().any(|&index| marks.all[index].curve.segment().is_some());
    let inside = others.iter().filter(|(other, members)| rect.covers(other) && is_straight(members));
    let mut sizes = inside.map(|(other, _)| other.size());
    let varied = sizes.next().is_some_and(|first| sizes.any(|size| (size - first).amax() > marks.reach));
    words_in(rect, sheet) >= FORM_WORDS
        || PAPER_SHAPES.contains(&(rect.span() / shortest)) && (varied || !sheet.measures.is_empty())
}

fn words_in(rect: &Rect, sheet: &Sheet) -> usize {
    let is_word = |text: &str| text.chars().filter(|letter| letter.is_alphabetic()).count() > 2;
    sheet.notes.iter().filter(|note| rect.holds(note.at) && is_word(&note.text)).count()
}

/// The frame's sides and the rules that hang from them. A view that merely crosses the frame does not hang from it.
fn ruling(marks: &Linework, members: &[usize], rect: &Rect) -> Vec<usize> {
    let straight: Vec<usize> =
        members.iter().copied().filter(|&index| constant_axis(&marks.all[index].curve).is_some()).collect();
    let bordering = |group: &Vec<usize>| group.iter().any(|&index| side_of(marks, index, rect).is_some());
    marks.connected(&straight).into_iter().filter(bordering).flatten().collect()
}

/// The distance between the rules above and below a point.
fn cell_height(marks: &Linework, ruled: &[usize], point: Point2) -> f64 {
    let rules = ruled.iter().filter_map(|&index| marks.all[index].curve.segment());
    let heights = rules.filter(|[a, b]| (a.x < point.x) != (b.x < point.x)).map(|[start, _]| start.y - point.y);
    let nearest = |sign: f64| heights.clone().map(|y| y * sign).filter(|y| *y >= 0.0).fold(f64::INFINITY, f64::min);
    nearest(1.0) + nearest(-1.0)
}

fn is_table(marks: &Linework, members: &[usize], sheet: &Sheet) -> bool {
    let is_rule = |&index: &usize| marks.all[index].is_visible() && constant_axis(&marks.all[index].curve).is_some();
    members.len() > 4 && members.iter().all(is_rule) && words_in(&marks.rect(members), sheet) >= FORM_WORDS
}
