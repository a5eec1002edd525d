//! The separate pictures on a sheet, each of which may be a view.

use super::marks::{LineRole, Linework};
use super::rect::{Rect, constant_axis};
use super::{exploded, hatching, titles};
use crate::geometry::{Curve, Point2};
use crate::recover::drawing::Style;
use crate::recover::drawing::sheet::Sheet;

/// Only the largest figures are tried as views.
const MAX_FIGURES: usize = 24;
/// A line drawn with less than this share of the outline's weight is a thin one.
const THIN: f64 = 0.75;
/// Sizes agree within this share of the larger figure, which allows for drawing by hand.
const AGREE: f64 = 2e-3;

/// Marks that hang together, and so may be a view.
pub struct SheetFigure {
    pub members: Vec<usize>,
    pub rect: Rect,
    pub hatched: Vec<Point2>,
    /// The letter of a title such as "A-A".
    pub letter: Option<String>,
    pub is_pictorial: bool,
    /// Whether it shows only some of the part: it is a detail, or its outline stops at centre lines.
    pub is_partial: bool,
    pub has_hidden: bool,
}

impl SheetFigure {
    pub fn is_section(&self) -> bool {
        !self.hatched.is_empty() || self.letter.is_some()
    }
}

/// How far two figures' sizes or places may differ and still agree.
pub fn slack(first: &Rect, second: &Rect) -> f64 {
    AGREE * first.span().max(second.span())
}

/// Largest first; or, where the user gave boxes, one for each box.
pub fn find(marks: &mut Linework, sheet: &Sheet, boxes: &[Rect]) -> Vec<SheetFigure> {
    for (_, members) in grouped(marks) {
        hatching::recognise(marks, &members);
    }
    let doubtful = exploded::set_aside_loose(marks, sheet);
    let groups = if boxes.is_empty() {
        pieced_together(grouped(marks))
    } else {
        let inside = |rect: &Rect| marks.edges().into_iter().filter(|&i| rect.covers(&marks.rect(&[i]))).collect();
        boxes.iter().map(inside).map(|members: Vec<usize>| (marks.rect(&members), members)).collect()
    };
    let hatched = hatching::points(marks, sheet);
    let figure = |(_, mut members): (Rect, Vec<usize>)| {
        let rect = outline(marks, &mut members);
        let within = rect.grown(marks.reach);
        let faint: Vec<usize> = doubtful.iter().copied().filter(|&i| within.covers(&marks.rect(&[i]))).collect();
        marks.assign(&faint, LineRole::Edge(Style::Faint));
        members.extend(faint);
        let hatched: Vec<Point2> = hatched.iter().copied().filter(|point| rect.holds(*point)).collect();
        let has_hidden = members.iter().any(|&index| marks.all[index].role == LineRole::Edge(Style::Hidden));
        let (is_pictorial, is_partial) =
            (is_pictorial(marks, &members), hatched.is_empty() && is_partial(marks, &members));
        SheetFigure { has_hidden, is_pictorial, is_partial, members, rect, hatched, letter: None }
    };
    let mut figures: Vec<SheetFigure> = groups.into_iter().map(figure).collect();
    if boxes.is_empty() {
        titles::mark_details(&mut figures, &sheet.notes);
    }
    titles::letter_sections(&mut figures, &sheet.notes);
    figures
}

/// Edges that touch, together with whatever lies mostly inside their box.
fn grouped(marks: &Linework) -> Vec<(Rect, Vec<usize>)> {
    let mut pieces: Vec<_> = marks.connected(&marks.edges()).into_iter().map(|g| (marks.rect(&g), g)).collect();
    pieces.sort_by(|a, b| b.0.size().sum().total_cmp(&a.0.size().sum()));
    let mut groups: Vec<(Rect, Vec<usize>)> = Vec::new();
    for (rect, members) in pieces {
        let padded = rect.grown(marks.reach);
        let overlaps = |group: &Rect| group.grown(marks.reach).shared(&padded).area() > 0.4 * padded.area();
        if let Some(group) = groups.iter_mut().rfind(|group| overlaps(&group.0)) {
            group.0 = group.0.joined(&rect);
            group.1.extend(members);
        } else if groups.len() < MAX_FIGURES && rect.size().min() > 0.0 {
            groups.push((rect, members));
        }
    }
    groups
}

/// Joins figures that only together match a neighbour, as the halves of a sectioned ring do.
fn pieced_together(mut groups: Vec<(Rect, Vec<usize>)>) -> Vec<(Rect, Vec<usize>)> {
    let halves = |groups: &[(Rect, Vec<usize>)], whole: &Rect, axis: usize, sign: f64| {
        let slack = slack(whole, whole);
        let is_piece = |piece: &Rect| {
            let shared = whole.shared(piece).size();
            (shared[axis] - piece.size()[axis]).abs() < slack
                && shared[axis] < whole.size()[axis] - slack
                && shared[1 - axis] < 0.0
                && (piece.middle() - whole.middle())[1 - axis] * sign > 0.0
        };
        let pieces: Vec<usize> = (0..groups.len()).filter(|&index| is_piece(&groups[index].0)).collect();
        let rect = pieces.iter().map(|&index| groups[index].0).reduce(|a, b| a.joined(&b))?;
        let clear =
            (0..groups.len()).all(|index| pieces.contains(&index) || groups[index].0.shared(&rect).area() == 0.0);
        (clear && pieces.len() > 1 && whole.size()[axis] - rect.size()[axis] < slack).then_some((rect, pieces))
    };
    let ways = [(0, 1.0), (0, -1.0), (1, 1.0), (1, -1.0)];
    while let Some((rect, pieces)) =
        groups.iter().find_map(|(whole, _)| ways.iter().find_map(|&(axis, sign)| halves(&groups, whole, axis, sign)))
    {
        let members = pieces.iter().rev().flat_map(|&index| groups.remove(index).1).collect();
        groups.insert(pieces[0], (rect, members));
    }
    groups
}

/// The box of a figure's visible lines. Thin lines become faint, and what sticks out of the box is dropped.
fn outline(marks: &mut Linework, members: &mut Vec<usize>) -> Rect {
    let whole = marks.rect(members);
    let fills = |rect: &Rect| rect.area() > 0.5 * whole.area();
    let visible = |marks: &Linework| members.iter().copied().filter(|&i| marks.all[i].is_visible()).collect::<Vec<_>>();
    let weight = |index: usize| marks.all[index].weight.map(f64::from);
    let heaviest = visible(marks).into_iter().filter_map(weight).fold(0.0, f64::max);
    let (thin, thick): (Vec<usize>, Vec<usize>) =
        visible(marks).into_iter().partition(|&index| weight(index).is_some_and(|weight| weight < THIN * heaviest));
    if fills(&marks.rect(&thick)) {
        marks.assign(&thin, LineRole::Edge(Style::Faint));
    } else if !fills(&marks.rect(&visible(marks))) {
        // With no thick outline, the thin lines are the outline.
        let solid: Vec<usize> = members.iter().copied().filter(|&index| marks.all[index].is_solid()).collect();
        marks.assign(&solid, LineRole::Edge(Style::Visible));
    }
    let rect = Some(marks.rect(&visible(marks))).filter(fills).unwrap_or(whole);
    members.retain(|&index| rect.grown(5.0 * marks.reach).covers(&marks.rect(&[index])));
    rect
}

fn is_partial(marks: &Linework, members: &[usize]) -> bool {
    /// Fewer may be a slip of the pen.
    const MIN_ENDS: usize = 4;
    let ends =
        members.iter().filter(|&&index| marks.all[index].is_visible()).flat_map(|&index| [(index, 0), (index, 1)]);
    let free = ends.filter(|&(index, end)| marks.is_free(index, end));
    let is_on_axis = |point: &Point2| {
        marks.all.iter().any(|mark| mark.role == LineRole::Centre && mark.curve.distance_to(*point) <= marks.reach)
    };
    free.map(|(index, end)| marks.all[index].curve.at(end as f64)).filter(is_on_axis).nth(MIN_ENDS - 1).is_some()
}

/// A picture from a corner has next to no level lines, and draws circles as ellipses.
fn is_pictorial(marks: &Linework, members: &[usize]) -> bool {
    let length = |wanted: &dyn Fn(&Curve) -> bool| -> f64 {
        members.iter().map(|&index| &marks.all[index].curve).filter(|curve| wanted(curve)).map(Curve::length).sum()
    };
    let square = length(&|curve| constant_axis(curve) == Some(1) || curve.radius().is_some() && curve.sweep() > 3.0);
    square < 0.05 * length(&|curve| constant_axis(curve).is_none())
}
