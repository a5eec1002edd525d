//! Which figures are views of the part, and from which side each is seen.

use super::figures::{SheetFigure, slack};
use super::pose::Pose;
use super::{Options, ViewBox};
use crate::geometry::{rounded, spelled};
use crate::recover::drawing::{ProjectionAngle, Side};
use crate::support::error::{Error, Facility, Result};

/// A figure that shares this much of a view's width or height stands in line with it.
const IN_LINE: f64 = 0.6;
/// A figure that is out of line, and less than this share of every view's size, is taken for a symbol.
const SYMBOL: f64 = 0.3;

/// How well two figures line up, best first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Match {
    Aligned,
    /// Of the same size, but out of line.
    Slid,
    /// A section that shows less than the whole part.
    Short,
}

/// The front view comes first. Figures that seemed to be views but are left out get a warning.
pub fn arrange<'a>(
    figures: &'a [SheetFigure],
    projection: ProjectionAngle,
    options: &Options,
    warnings: &mut Vec<Error>,
) -> Result<Vec<Pose<'a>>> {
    if !options.views.is_empty() {
        return as_given(figures, &options.views);
    }
    let chosen = |figure: &&SheetFigure| options.front.is_none_or(|point| figure.rect.holds(point));
    let tries = figures.iter().filter(chosen).map(|front| grown(front, figures, projection));
    let merits = tries.map(|poses| (merit(&poses, projection), poses));
    let best = merits.rev().max_by(|a, b| a.0.partial_cmp(&b.0).unwrap_or(std::cmp::Ordering::Equal));
    let (_, mut poses) = best.ok_or_else(|| match options.front {
        Some(point) => Error::new(format!("there is no view at {}", spelled(point))).remedy("Give a point inside one."),
        None => Error::new("the drawing has no outline that could be a view")
            .remedy(Facility::EdgeLayers.remedy("If the part is on a layer that was passed over, name it as visible.")),
    })?;
    let nearest = poses.clone();
    prefer_hidden_lines(&mut poses, figures);
    let placed = [nearest, poses.clone()].concat();
    for figure in unplaced(figures, &placed).filter(|figure| !figure.is_pictorial) {
        if figure.is_partial {
            let cause = format!("the figure at {} is only part of a view", spelled(figure.rect.middle()));
            warnings.push(Error::new(format!("{cause}, and was left out")));
        } else if !figure.is_section() {
            warnings.extend(check_left_out(figure, &poses, projection)?);
        }
    }
    Ok(poses)
}

/// Where a side is drawn twice, once with its hidden lines, takes that drawing.
fn prefer_hidden_lines<'a>(poses: &mut [Pose<'a>], figures: &'a [SheetFigure]) {
    for index in 0..poses.len() {
        let own = poses[index].figure;
        let is_fuller = |figure: &&SheetFigure| {
            let is_alike = (figure.rect.size() - own.rect.size()).amax() <= slack(&own.rect, &own.rect);
            let is_in_line = (0..2).any(|along| matching(own, figure, along) == Some(Match::Aligned));
            is_alike && is_in_line && figure.has_hidden && !own.has_hidden && !own.is_section()
        };
        let fuller = unplaced(figures, poses).find(is_fuller);
        poses[index].figure = fuller.unwrap_or(own);
    }
}

pub fn unplaced<'a>(figures: &'a [SheetFigure], poses: &[Pose]) -> impl Iterator<Item = &'a SheetFigure> {
    figures.iter().filter(|figure| !poses.iter().any(|pose| std::ptr::eq(pose.figure, *figure)))
}

pub fn require_two(poses: &[Pose]) -> Result<()> {
    if poses.iter().any(|pose| pose.normal().iamax() != poses[0].normal().iamax()) {
        return Ok(());
    }
    let rect = poses[0].figure.rect;
    let (low, high) = (spelled(rect.low), spelled(rect.high));
    Err(Error::new(format!("only one view was found, from {low} to {high}, and it does not give the part's depth"))
        .at(format!("{} view", poses[0].side().name()))
        .remedy(Facility::ViewBoxes.remedy("Add a second view in line with it, or point out the views.")))
}

/// The most drawing explained; then a front view that the others stand round, is whole, and is placed as usual.
fn merit(poses: &[Pose], projection: ProjectionAngle) -> [f64; 4] {
    let front = poses[0].figure;
    let weight = |pose: &Pose| pose.figure.rect.size().sum() * if pose.figure.is_pictorial { 0.3 } else { 1.0 };
    // Summed in one order, so that the same views always tie.
    let mut weights: Vec<f64> = poses.iter().map(weight).collect();
    weights.sort_by(f64::total_cmp);
    let beside = |along: usize| {
        let found = poses.iter().filter_map(|pose| matching(front, pose.figure, along)).min();
        found.map_or(0.0, |found| if found == Match::Aligned { 1.0 } else { 0.5 })
    };
    let is_usual = poses.iter().any(|pose| pose.side() == Side::Top) && projection == ProjectionAngle::Third;
    let top = f64::from(is_usual || poses.iter().all(|pose| pose.side() != Side::Bottom));
    [weights.iter().sum::<f64>() * poses.len().min(2) as f64, beside(0) * beside(1), top, front.rect.area()]
}

/// All the views that follow from taking one figure as the front.
fn grown<'a>(front: &'a SheetFigure, figures: &'a [SheetFigure], projection: ProjectionAngle) -> Vec<Pose<'a>> {
    let mut poses = vec![Pose::upright(front, Side::Front)];
    loop {
        let mut offers = Vec::new();
        for (figure, parent) in unplaced(figures, &poses).flat_map(|figure| poses.iter().map(move |p| (figure, p))) {
            for along in 0..2 {
                let Some(quality) = matching(parent.figure, figure, along) else { continue };
                let pose = parent.unfolded(figure, along, projection);
                let is_new = poses.iter().all(|other| other.side() != pose.side() || other.figure.is_section());
                let from_section = parent.figure.is_section() && !std::ptr::eq(parent.figure, front);
                if (is_new || figure.is_section()) && clash(&pose, &poses).is_none() {
                    let distance = (figure.rect.middle() - parent.figure.rect.middle()).norm();
                    offers.push(((quality, figure.is_section(), from_section, distance), pose));
                }
            }
        }
        let Some((_, pose)) = offers.into_iter().reduce(|a, b| if b.0 < a.0 { b } else { a }) else { return poses };
        poses.push(pose);
    }
}

/// How a figure matches another that it stands beside along an axis of the sheet.
fn matching(parent: &SheetFigure, figure: &SheetFigure, along: usize) -> Option<Match> {
    let (a, b, across) = (parent.rect, figure.rect, 1 - along);
    let (slack, shared, apart) = (slack(&a, &b), a.shared(&b).size(), (b.middle() - a.middle()).abs());
    let alike = (a.size() - b.size())[across].abs() <= slack;
    if shared[along] > 0.0 || parent.is_partial || figure.is_partial {
        None
    } else if alike && apart[across] <= slack {
        Some(Match::Aligned)
    } else if figure.is_pictorial || parent.is_pictorial {
        None
    } else if alike && apart[across] < apart[along] {
        Some(Match::Slid)
    } else {
        let within = shared[across] >= b.size()[across] - slack && shared[across] > 0.3 * a.size()[across];
        (within && !figure.hatched.is_empty()).then_some(Match::Short)
    }
}

/// A view, and an axis of the part, along which a pose's size is not that view's.
pub fn clash<'a>(pose: &Pose, others: &'a [Pose<'a>]) -> Option<(&'a Pose<'a>, usize)> {
    let differs = |other: &Pose, axis: usize| {
        let excess = pose.extent(axis)? - other.extent(axis)?;
        let shorter = if excess < 0.0 { pose } else { other };
        Some(excess.abs() > slack(&pose.figure.rect, &other.figure.rect) && !shorter.figure.is_section())
    };
    let mut pairs = others.iter().flat_map(|other| (0..3).map(move |axis| (other, axis)));
    pairs.find(|(other, axis)| differs(other, *axis) == Some(true))
}

/// Refuses a figure that stands where a missing view belongs but has the wrong size, and warns of others.
fn check_left_out(figure: &SheetFigure, poses: &[Pose], projection: ProjectionAngle) -> Result<Option<Error>> {
    for (parent, along) in poses.iter().flat_map(|parent| [(parent, 0), (parent, 1)]) {
        let (a, b, across) = (parent.figure.rect, figure.rect, 1 - along);
        let shared = a.shared(&b).size();
        if shared[along] > 0.0 || shared[across] < IN_LINE * a.size()[across].max(b.size()[across]) {
            continue;
        }
        let pose = parent.unfolded(figure, along, projection);
        let is_missing = poses.iter().all(|other| other.normal().iamax() != pose.normal().iamax());
        let agrees = |axis: usize| {
            let sizes = poses.iter().filter_map(|other| Some(other.extent(axis)? - pose.extent(axis)?));
            sizes.into_iter().any(|excess| excess.abs() <= slack(&a, &b))
        };
        return match clash(&pose, poses) {
            Some((other, axis)) if is_missing && (poses.len() == 1 || (0..3).any(agrees)) => {
                Err(disagreement(&pose, other, axis))
            }
            _ => Ok(Some(left_out(figure))),
        };
    }
    Ok(poses.iter().any(|pose| figure.rect.span() > SYMBOL * pose.figure.rect.span()).then(|| left_out(figure)))
}

pub fn left_out(figure: &SheetFigure) -> Error {
    let place = spelled(figure.rect.middle());
    Error::new(format!("the figure at {place} does not fit the other views, and was left out"))
}

fn disagreement(pose: &Pose, other: &Pose, axis: usize) -> Error {
    let size = |pose: &Pose| rounded(pose.extent(axis).unwrap_or(0.0), 3);
    let word = ["wide", "deep", "high"][axis];
    let (own, theirs, there) = (size(pose), size(other), other.spelled());
    Error::new(format!("the views disagree: the part is drawn {own} {word} here, but {theirs} {word} in the {there}"))
        .at(pose.spelled())
        .remedy(Facility::ViewBoxes.remedy("Correct one of them, or point out the views to be read."))
}

fn as_given<'a>(figures: &'a [SheetFigure], boxes: &[ViewBox]) -> Result<Vec<Pose<'a>>> {
    let mut poses: Vec<Pose> = Vec::new();
    for (figure, ViewBox { side, corners }) in figures.iter().zip(boxes) {
        if figure.rect.area() == 0.0 {
            let cause = format!("no outline lies wholly between {} and {}", spelled(corners[0]), spelled(corners[1]));
            return Err(Error::new(cause).at(format!("{} view", side.name())).remedy("Give a larger box."));
        }
        let pose = Pose::upright(figure, *side);
        if let Some((other, axis)) = clash(&pose, &poses) {
            return Err(disagreement(&pose, other, axis));
        }
        poses.push(pose);
    }
    Ok(poses)
}
