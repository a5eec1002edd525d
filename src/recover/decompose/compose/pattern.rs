//! Equal designs in rows, grids and circles.

use super::design::{DECIMALS, FeatureDesign, FeatureForm};
use super::stock::is_parallel;
use crate::geometry::{Curve, Frame, Point3, SAME_COPY, Vector3, circumcentre, rounded, turn_between};
use crate::history::{Extent, HoleHead, Layout};
use crate::support::find_or_push;
use nalgebra::{Isometry3, Translation3, UnitQuaternion};
use std::f64::consts::TAU;

/// A pattern of fewer would shorten nothing.
const FEWEST: usize = 3;
/// The steps of a pattern are looked for among this many of its original's nearest equals.
const NEIGHBOURS: usize = 8;
/// A rebuild refuses patterns not much larger.
const MOST: usize = 1000;

pub(super) struct FoundPattern {
    pub layout: Layout,
    /// Each design's place, with its column and row. The first is the original.
    pub members: Vec<(usize, [u32; 2])>,
}

/// `is_cited` says whether a later design stands on a face of this one that a copy could not name.
pub(super) fn repeats_in(designs: &[FeatureDesign], is_cited: impl Fn(usize) -> bool) -> Vec<FoundPattern> {
    let mut families: Vec<Vec<usize>> = Vec::new();
    for place in (0..designs.len()).filter(|place| !is_cited(*place)) {
        let family = find_or_push(&mut families, |family| may_join(designs, family[0], place), Vec::new);
        families[family].push(place);
    }
    families.retain(|family| family.len() >= FEWEST);
    families.iter().flat_map(|family| EqualDesigns::of(designs, family).repeats()).collect()
}

/// Whether the later design has the earlier one's sizes, and could be made as early as it.
fn may_join(designs: &[FeatureDesign], earlier: usize, later: usize) -> bool {
    let (first, other) = (&designs[earlier], &designs[later]);
    let is_in_the_way = |between: &FeatureDesign| {
        between.effect != other.effect && between.volumes.iter().any(|a| other.volumes.iter().any(|b| a.may_overlap(b)))
    };
    let perimeter = |design: &FeatureDesign| design.outline.iter().map(Curve::length).sum::<f64>();
    first.effect == other.effect
        && first.outline.len() == other.outline.len()
        && same_form(&first.form, &other.form)
        && (perimeter(first) - perimeter(other)).abs() < 10.0 * SAME_COPY
        && other.site.is_none_or(|site| site.maker < earlier)
        && !designs[earlier..later].iter().any(is_in_the_way)
}

/// The numbers that two designs must share, where infinity is through all.
fn sizes_of(form: &FeatureForm) -> Vec<f64> {
    let depth = |extent: &Extent| if extent.is_through_all() { f64::INFINITY } else { extent.depth.number };
    match form {
        FeatureForm::Revolve(degrees) => vec![*degrees],
        FeatureForm::Extrude { first, second, .. } => vec![depth(first), depth(second)],
        FeatureForm::Hole { extent, tip_angle, head } => {
            let head = match head {
                HoleHead::Plain => [0.0; 3],
                HoleHead::Counterbore { radius, depth } => [radius.number, depth.number, 0.0],
                HoleHead::Countersink { radius, angle } => [radius.number, 0.0, angle.number],
            };
            [depth(extent), *tip_angle].into_iter().chain(head).collect()
        }
    }
}

fn same_form(a: &FeatureForm, b: &FeatureForm) -> bool {
    let (a, b) = (sizes_of(a), sizes_of(b));
    a.len() == b.len() && a.iter().zip(&b).all(|(a, b)| a == b || (a - b).abs() < SAME_COPY)
}

/// Where a design is.
struct DesignPose {
    place: usize,
    anchor: Point3,
    direction: Vector3,
    points: Vec<Point3>,
}

impl DesignPose {
    fn of(place: usize, design: &FeatureDesign) -> Self {
        let points_of = |curve: &Curve| match curve {
            Curve::Circle { centre, .. } => vec![*centre],
            _ => [0.0, 0.5, 1.0].map(|t| curve.at(t)).into(),
        };
        let points: Vec<Point3> =
            design.outline.iter().flat_map(points_of).map(|at| design.frame.to_model(at)).collect();
        let anchor = (points.iter().map(|point| point.coords).sum::<Vector3>() / points.len() as f64).into();
        Self { place, anchor, direction: design.direction(), points }
    }

    fn lands_on(&self, other: &Self, motion: &Isometry3<f64>) -> bool {
        (motion * self.direction - other.direction).norm() < SAME_COPY
            && self.points.iter().all(|point| other.points.iter().any(|it| (motion * point - it).norm() < SAME_COPY))
    }
}

/// Designs of one size that no pattern has taken yet, by their [`rank`].
struct EqualDesigns(Vec<DesignPose>);

/// The height along a direction that no pattern follows or is square to, so a grid's least is at a corner.
fn rank(point: Point3) -> f64 {
    point.coords.dot(&Vector3::new(0.8315, 0.4712, 0.2943))
}

impl EqualDesigns {
    fn of(designs: &[FeatureDesign], places: &[usize]) -> Self {
        let mut poses: Vec<DesignPose> = places.iter().map(|place| DesignPose::of(*place, &designs[*place])).collect();
        poses.sort_by(|a, b| rank(a.anchor).total_cmp(&rank(b.anchor)));
        Self(poses)
    }

    fn repeats(mut self) -> Vec<FoundPattern> {
        let mut found = Vec::new();
        while self.0.len() >= FEWEST {
            let seed = &self.0[0];
            let mut near: Vec<Vector3> = self.0[1..].iter().map(|pose| pose.anchor - seed.anchor).collect();
            near.sort_by(|a, b| a.norm_squared().total_cmp(&b.norm_squared()));
            near.truncate(NEIGHBOURS);
            let pairs = || near.iter().flat_map(|a| near.iter().map(move |b| (*a, *b)));
            let grids = pairs().filter_map(|(across, down)| self.grid(seed, across, down));
            let circles = pairs().filter_map(|(next, other)| self.circle(seed, next, other));
            // Of equals the first wins, which makes four corners a grid and not a circle.
            let best =
                grids.chain(circles).reduce(|best, it| if it.members.len() > best.members.len() { it } else { best });
            let first = seed.place;
            match best.filter(|repeat| repeat.members.len() >= FEWEST) {
                Some(repeat) => {
                    self.0.retain(|pose| pose.place != first && repeat.members.iter().all(|it| it.0 != pose.place));
                    found.push(repeat);
                }
                None => drop(self.0.remove(0)),
            }
        }
        found
    }

    /// The design that `motion` takes `seed` to.
    fn reached(&self, seed: &DesignPose, motion: Isometry3<f64>) -> Option<&DesignPose> {
        let height = rank(motion * seed.anchor);
        let from = self.0.partition_point(|pose| rank(pose.anchor) < height - SAME_COPY);
        let mut level = self.0[from..].iter().take_while(|pose| rank(pose.anchor) < height + SAME_COPY);
        level.find(|pose| seed.lands_on(pose, &motion))
    }

    /// A single row where the two steps are one.
    fn grid(&self, seed: &DesignPose, across: Vector3, down: Vector3) -> Option<FoundPattern> {
        let (column_direction, row_direction) = (across.try_normalize(SAME_COPY)?, down.try_normalize(SAME_COPY)?);
        let is_row = across == down;
        let is_skew = column_direction.dot(&row_direction).abs() > SAME_COPY;
        if !is_row && (is_skew || rank(across.into()) < rank(down.into())) {
            return None;
        }
        let at = |column: u32, row: u32| {
            let shift = across * f64::from(column) + down * f64::from(row);
            self.reached(seed, Translation3::from(shift).into()).map(|pose| (pose.place, [column, row]))
        };
        let mut members: Vec<_> = (0..).map_while(|column| at(column, 0)).take(MOST).collect();
        let columns = members.len();
        let whole_row = |row: u32| (0..columns as u32).map(|column| at(column, row)).collect::<Option<Vec<_>>>();
        members.extend((1..).map_while(whole_row).take(if is_row { 0 } else { MOST / columns - 1 }).flatten());
        let rows = members.len() / columns;
        let layout = Layout::Rectangular {
            column_direction: column_direction.into(),
            row_direction: if rows == 1 { square_to(column_direction, seed.direction) } else { row_direction }.into(),
            columns: (columns as f64).into(),
            column_spacing: rounded(across.norm(), DECIMALS).into(),
            rows: (rows as f64).into(),
            row_spacing: rounded(down.norm(), DECIMALS).into(),
        };
        (columns > 1).then_some(FoundPattern { layout, members })
    }

    /// The circle through `seed` and two others, stepping by the first of those.
    fn circle(&self, seed: &DesignPose, next: Vector3, other: Vector3) -> Option<FoundPattern> {
        let plane = Frame::new(seed.anchor, next, other)?;
        let [first, second, third] = [Vector3::zeros(), next, other].map(|step| plane.to_local(seed.anchor + step));
        let middle = circumcentre(first, second, third)?;
        let (centre, measured) = (plane.to_model(middle), turn_between(first - middle, second - middle));
        let (axis, whole) = (plane.normal() * measured.signum(), (TAU / measured.abs()).round());
        let step = if (TAU / whole - measured.abs()).abs() < SAME_COPY { TAU / whole } else { measured.abs() };
        let at = |steps: i32| {
            let turn = UnitQuaternion::from_scaled_axis(axis * step * f64::from(steps));
            self.reached(seed, Isometry3::rotation_wrt_point(turn, centre))
        };
        let most = ((TAU / step + SAME_COPY) as usize).min(MOST);
        let ahead: Vec<&DesignPose> = (0..).map_while(at).take(most).collect();
        let behind: Vec<&DesignPose> = (1..).map_while(|steps| at(-steps)).take(most - ahead.len()).collect();
        let members: Vec<_> =
            behind.iter().rev().chain(&ahead).zip(0..).map(|(pose, column)| (pose.place, [column, 0])).collect();
        // Any three evenly spaced points lie on an arc, so it takes a fourth or a whole turn to show a design.
        let is_meant = members.len() > FEWEST || members.len() as f64 == whole && step == TAU / whole;
        let layout = Layout::Circular {
            centre: centre.map(|part| rounded(part, DECIMALS + 2)).into(),
            axis: axis.into(),
            count: (members.len() as f64).into(),
            angle: rounded(step.to_degrees(), DECIMALS + 2).into(),
            rings: 1.0.into(),
            ring_spacing: 0.0.into(),
            turns: true,
        };
        is_meant.then_some(FoundPattern { layout, members })
    }
}

/// The direction that a row's second way would have.
fn square_to(row: Vector3, direction: Vector3) -> Vector3 {
    if is_parallel(row, direction) {
        Frame::on_plane(Point3::origin(), row).u
    } else {
        row.cross(&direction).normalize()
    }
}
