//! Sorts a shape's faces by direction and by axis, and lays out a grid of cells for each.

use super::carrier::carries;
use super::space::{CellGrid, Chart, Footprint, Level};
use crate::geometry::{
    Curve, Frame, Point2, Point3, SAME_DIRECTION, SAME_POINT, Vector2, Vector3, are_parallel, bounds, left_of, range,
    widened,
};
use crate::recover::decompose::{PartShape, TurnedFace, Wall};
use crate::support::find_or_push;
use std::collections::HashMap;

/// How far a space reaches beyond its faces, as a share of their size.
const MARGIN: f64 = 0.05;
/// How far a tool runs on past the end of a wall that no flat face caps, as a share of the part's size.
/// Were it to end just there, it would graze the face that the wall runs into.
pub const OVERRUN: f64 = 0.004;
/// Each space costs a look at every witness. Those with the most faces are kept.
const MOST_AXES: usize = 24;

/// The faces that are turned about one line, the y axis of the chart's frame.
#[derive(Clone)]
pub struct CoaxialFaces {
    pub chart: Chart,
    pub curves: Vec<Curve>,
    /// The degrees at which the faces' own frames stand.
    angles: Vec<f64>,
}

/// The faces that are seen end-on along the normal of the chart's frame.
#[derive(Clone)]
pub struct ParallelWalls {
    pub chart: Chart,
    pub footprints: Vec<Footprint>,
}

#[derive(Clone)]
pub struct FaceGroups {
    pub directions: Vec<ParallelWalls>,
    pub axes: Vec<CoaxialFaces>,
    /// The diagonal of the box round the part.
    pub size: f64,
    /// How far witnesses keep from a face.
    pub clearance: f64,
}

/// A flat face: its normal, and the corners of a rectangle round it.
pub struct FlatFace(Vector3, [Point3; 4]);

impl FaceGroups {
    pub fn of(shape: &PartShape) -> Self {
        let mut groups = Self { directions: Vec::new(), axes: Vec::new(), size: 0.0, clearance: 0.0 };
        shape.walls.iter().for_each(|wall| groups.add_wall(wall));
        let mut turned = shape.turned.clone();
        turned.extend(groups.walls().filter_map(|(chart, footprint)| as_turned(&chart.frame, footprint)));
        groups.axes = axes_of(&turned, shape.turned.len());
        let [low, high] = bounds(groups.hull());
        groups.size = (high - low).map(|side| side.max(0.0)).norm();
        groups.clearance = (2e-5 * groups.size).max(5.0 * SAME_POINT);
        groups
    }

    fn add_wall(&mut self, Wall { frame, curve, span }: &Wall) {
        let is_parallel = |other: &ParallelWalls| are_parallel(other.chart.frame.normal(), frame.normal());
        let empty = || ParallelWalls { chart: Chart { frame: *frame, turns: false }, footprints: Vec::new() };
        let index = find_or_push(&mut self.directions, is_parallel, empty);
        let ParallelWalls { chart, footprints } = &mut self.directions[index];
        let curve = curve.mapped(|point| chart.frame.to_local(frame.to_model(point)));
        let span = range(span.map(|height| chart.frame.height_of(frame.raised(height).to_model(Point2::origin()))));
        footprints.push(Footprint { curve, span });
    }

    fn walls(&self) -> impl Iterator<Item = (&Chart, &Footprint)> {
        self.directions.iter().flat_map(|walls| walls.footprints.iter().map(|footprint| (&walls.chart, footprint)))
    }

    /// Points whose hull is about the part's, or larger.
    fn hull(&self) -> Vec<Point3> {
        let mut points = Vec::new();
        for (chart, Footprint { curve, span }) in self.walls() {
            points.extend((0..=8).flat_map(|step| span.map(|end| chart.point(curve.at(f64::from(step) / 8.0), end))));
        }
        for CoaxialFaces { chart, curves, .. } in &self.axes {
            let rims =
                curves.iter().filter(|curve| !is_upright(curve)).flat_map(|curve| [0.0, 0.5, 1.0].map(|t| curve.at(t)));
            points.extend(rims.flat_map(|rim| (0..12).map(move |step| chart.point(rim, f64::from(step) * 30.0))));
        }
        points
    }

    pub fn flats(&self) -> Vec<FlatFace> {
        let mut flats = Vec::new();
        for (chart, &Footprint { ref curve, span: [low, high] }) in self.walls() {
            let Some([start, end]) = curve.segment() else { continue };
            let corners = [(start, low), (end, low), (end, high), (start, high)];
            let normal = chart.frame.direction(left_of(end - start)).normalize();
            flats.push(FlatFace(normal, corners.map(|(flat, height)| chart.point(flat, height))));
        }
        for CoaxialFaces { chart, curves, .. } in &self.axes {
            for [start, end] in curves.iter().filter(|curve| is_level(curve)).filter_map(Curve::ends) {
                let rim = Point2::new(start.x.max(end.x), start.y);
                flats.push(FlatFace(chart.frame.v, [0.0, 90.0, 180.0, 270.0].map(|angle| chart.point(rim, angle))));
            }
        }
        flats
    }

    /// With `finely`, space is also cut along lines through the ends of the faces, which curved faces can need to be
    /// told apart.
    pub fn spaces(&self, finely: bool) -> Vec<CellGrid> {
        let (hull, flats) = (self.hull(), self.flats());
        let mut axes: Vec<&CoaxialFaces> = self.axes.iter().filter(|axis| axis.is_more_than_a_cylinder()).collect();
        axes.sort_by_key(|axis| (axis.curves.iter().all(is_upright), std::cmp::Reverse(axis.curves.len())));
        let is_wanted = |walls: &&ParallelWalls| walls.has_an_outline() || finely && !walls.footprints.is_empty();
        let wanted = self.directions.iter().filter(is_wanted);
        let straight = wanted.map(|walls| self.straight_space(walls, &hull, &flats, finely));
        straight.chain(axes.iter().take(MOST_AXES).map(|axis| turning_space(axis, &flats, finely))).collect()
    }

    fn straight_space(&self, walls: &ParallelWalls, hull: &[Point3], flats: &[FlatFace], finely: bool) -> CellGrid {
        let ParallelWalls { chart, footprints } = walls;
        let (frame, margin) = (chart.frame, MARGIN * self.size);
        let [low, high] = bounds(hull.iter().map(|point| frame.to_local(*point)));
        let [bottom, top] = range(hull.iter().map(|point| frame.height_of(*point)));
        let firm: Vec<f64> = heights_of(flats, &frame).chain([bottom - margin, top + margin]).rev().collect();
        let mut levels: Vec<Level> = firm.iter().map(|height| Level { height: *height, firm: true }).collect();
        let loose = footprints.iter().flat_map(|footprint| [(footprint.span[0], -1.0), (footprint.span[1], 1.0)]);
        for (end, way) in loose.filter(|(end, _)| firm.iter().all(|height| (height - end).abs() > 2.0 * SAME_POINT)) {
            levels.extend([end + way * OVERRUN * self.size, end].map(|height| Level { height, firm: false }));
        }
        let mut guides = Vec::new();
        for FlatFace(normal, corners) in flats.iter().filter(|flat| flat.0.dot(&frame.normal()).abs() < SAME_DIRECTION)
        {
            let [start, along] =
                [corners[0], frame.origin + normal.cross(&frame.normal())].map(|point| frame.to_local(point));
            let [from, to] = range(corners.map(|corner| (frame.to_local(corner) - start).dot(&along.coords)));
            guides.push(Curve::Line { start: start + along.coords * from, end: start + along.coords * to });
        }
        if finely {
            guides.extend(footprints.iter().flat_map(|footprint| closing_lines(&footprint.curve, margin)));
            guides.extend(self.silhouettes(&frame));
        }
        CellGrid::new(*chart, footprints.clone(), guides, levels, widened([low, high], margin))
    }

    /// The outlines of the round walls that lie level in `frame`.
    fn silhouettes(&self, frame: &Frame) -> Vec<Curve> {
        let mut lines = Vec::new();
        for (chart, Footprint { curve, span }) in self.walls().filter(|(_, wall)| wall.curve.radius().is_some()) {
            if chart.frame.normal().dot(&frame.normal()).abs() < SAME_DIRECTION {
                let ends = [0.0, 1.0].map(|t| span.map(|height| frame.to_local(chart.point(curve.at(t), height))));
                lines.extend(ends.map(|[start, end]| Curve::Line { start, end }));
            }
        }
        lines
    }
}

impl ParallelWalls {
    /// Parallel flat faces alone are better taken as the ends of tools in another direction.
    fn has_an_outline(&self) -> bool {
        let slants =
            |curve: &Curve| curve.tangent(0.0).perp(&self.footprints[0].curve.tangent(0.0)).abs() > SAME_DIRECTION;
        self.footprints.iter().any(|footprint| !footprint.curve.is_line() || slants(&footprint.curve))
    }
}

impl CoaxialFaces {
    fn is_more_than_a_cylinder(&self) -> bool {
        !self.curves.iter().all(|curve| is_level(curve) || is_upright(curve) && carries(&self.curves[0], curve))
    }
}

/// The heights over `frame` of the flat faces that are parallel to it.
pub fn heights_of<'a>(flats: &'a [FlatFace], frame: &'a Frame) -> impl DoubleEndedIterator<Item = f64> + 'a {
    flats.iter().filter(|flat| are_parallel(flat.0, frame.normal())).map(|flat| frame.height_of(flat.1[0]))
}

fn turning_space(CoaxialFaces { chart, curves, angles }: &CoaxialFaces, flats: &[FlatFace], finely: bool) -> CellGrid {
    let [low, high] = bounds(curves.iter().flat_map(Curve::polyline));
    let margin = 4.0 * MARGIN * high.x;
    let frame = [Point2::new(0.0, low.y - margin), high + Vector2::repeat(margin)];
    let square = Frame { u: chart.frame.normal(), v: chart.frame.u, ..chart.frame };
    let across = |y: f64| Curve::Line { start: Point2::new(0.0, y), end: Point2::new(high.x, y) };
    let mut guides: Vec<Curve> =
        heights_of(flats, &square).filter(|y| (frame[0].y..frame[1].y).contains(y)).map(across).collect();
    for curve in curves.iter().filter(|curve| finely || curve.radius().is_some()) {
        guides.extend(closing_lines(curve, margin));
    }
    // Where a bore that was taken out met the outside in a knife edge, nothing else closes the outline.
    guides.extend([low.y, high.y].map(across).into_iter().filter(|_| finely));
    let levels = [0.0, 360.0].map(|height| Level { height, firm: true }).into_iter();
    let levels = levels.chain(angles.iter().map(|angle| Level { height: *angle, firm: false }));
    let footprints = curves.iter().map(|curve| Footprint { curve: curve.clone(), span: [0.0, 360.0] });
    CellGrid::new(*chart, footprints.collect(), guides, levels.collect(), frame)
}

/// Lines across a curve's ends, and an arc's chord.
fn closing_lines(curve: &Curve, length: f64) -> Vec<Curve> {
    let Some([start, end]) = curve.ends() else { return Vec::new() };
    let across = |t: f64| Curve::Line { start: curve.at(t), end: curve.at(t) + left_of(curve.tangent(t)) * length };
    vec![across(0.0), across(1.0), Curve::Line { start, end }]
}

fn as_turned(frame: &Frame, Footprint { curve, span }: &Footprint) -> Option<TurnedFace> {
    let (centre, radius) = curve.circle()?;
    let [start, end] = span.map(|height| Point2::new(radius, height));
    let frame = Frame { origin: frame.to_model(centre), u: frame.u, v: frame.normal() };
    Some(TurnedFace { frame, curve: Curve::Line { start, end } })
}

/// Only the first `given` faces say anything by the way that their frames face.
fn axes_of(faces: &[TurnedFace], given: usize) -> Vec<CoaxialFaces> {
    /// Millimetres. Axes are filed by their distance from a point that is unlikely to be central to any part.
    const BUCKET: f64 = 0.01;
    let mut axes: Vec<CoaxialFaces> = Vec::new();
    let mut buckets: HashMap<i64, Vec<usize>> = HashMap::new();
    for (index, TurnedFace { frame, curve }) in faces.iter().enumerate() {
        let off_axis = |point: Point3| (point - frame.origin).cross(&frame.v).norm();
        let is_same = |other: &Frame| are_parallel(other.v, frame.v) && off_axis(other.origin) < 2.0 * SAME_POINT;
        let bucket = (off_axis(Point3::new(13.7, 29.1, 41.3)) / BUCKET) as i64;
        let mut near = (bucket - 1..=bucket + 1).filter_map(|bucket| buckets.get(&bucket)).flatten().copied();
        let known = near.find(|axis| is_same(&axes[*axis].chart.frame)).unwrap_or(axes.len());
        if known == axes.len() {
            buckets.entry(bucket).or_default().push(known);
            let chart = Chart { frame: *frame, turns: true };
            axes.push(CoaxialFaces { chart, curves: Vec::new(), angles: Vec::new() });
        }
        let CoaxialFaces { chart, curves, angles } = &mut axes[known];
        let (lift, way) =
            ((frame.origin - chart.frame.origin).dot(&chart.frame.v), frame.v.dot(&chart.frame.v).signum());
        let curve = curve.mapped(|point| Point2::new(point.x, lift + way * point.y));
        if !curves.contains(&curve) {
            curves.push(curve);
        }
        if index < given {
            angles.push(chart.read(chart.frame.origin + frame.u).1);
        }
    }
    axes
}

/// Whether a turned curve makes a flat face.
pub fn is_level(curve: &Curve) -> bool {
    matches!(curve, Curve::Line { start, end } if (start.y - end.y).abs() < SAME_POINT)
}

/// Whether a turned curve makes a cylinder.
pub fn is_upright(curve: &Curve) -> bool {
    matches!(curve, Curve::Line { start, end } if (start.x - end.x).abs() < SAME_POINT)
}
