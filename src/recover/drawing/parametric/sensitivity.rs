//! A history's numbers as unknowns, and each feature's anchors as linear functions of them.

use super::anchors::{
    Anchor, AnchorKind, Anchors, OutlineFrame, RADIUS, SlopingLine, Tracked, TrackedCircle, TrackedPoint, ways_across,
};
use super::linear::{LinearForm, LinearSystem, Precedence};
use super::outline::TrackedSketch;
use crate::geometry::{Frame, KERNEL_POINT, Point3, Position, SAME_POINT, Vector3, axis_along, bounds, diagonal};
use crate::history::{Extent, Extrude, FaceRef, History, Hole, HoleHead, Layout, Operation, Pattern, Plane, PlaneRef};
use crate::history::{HolePlacement, PointRef};
use crate::rebuild::{Build, Status, Step};
use nalgebra::{Rotation3, Unit};
use std::collections::{BTreeMap, HashMap};

#[derive(Default)]
pub struct Sensitivity {
    pub system: LinearSystem,
    /// By the sketch's place in the history.
    pub outlines: BTreeMap<usize, TrackedSketch>,
    /// One for each feature.
    pub anchors: Vec<Anchors>,
    places: HashMap<String, usize>,
    /// Each datum plane's normal, and its rise along that.
    planes: HashMap<String, (Vector3, LinearForm)>,
    /// The part's box.
    pub bounds: [Point3; 2],
    /// The feature being entered.
    name: String,
}

impl Sensitivity {
    pub fn of(history: &History, build: &Build, bounds: [Point3; 2]) -> Self {
        let mut sensitivity = Self { bounds, ..Self::default() };
        for (place, (feature, step)) in history.features.iter().zip(&build.steps).enumerate() {
            sensitivity.name.clone_from(&feature.name);
            sensitivity.places.insert(feature.name.clone(), place);
            let anchors = (step.status == Status::Ok).then(|| sensitivity.feature(&feature.operation, step));
            sensitivity.anchors.push(anchors.flatten().unwrap_or_default());
        }
        sensitivity
    }

    fn feature(&mut self, operation: &Operation, step: &Step) -> Option<Anchors> {
        match operation {
            Operation::Plane(plane) => {
                let frame = step.frame?;
                let rise = match plane {
                    Plane::Fixed(_) => LinearForm::default(),
                    Plane::Offset { from, distance } => {
                        let below = self.rise_of(from, frame.raised(-distance.number));
                        below + &self.parameter("distance", distance.number).form
                    }
                };
                self.planes.insert(self.name.clone(), (frame.normal(), rise));
                None
            }
            Operation::Datum(_) => None,
            Operation::Sketch(placed) => {
                let level = self.rise_of(&placed.support, placed.frame);
                let outline = TrackedSketch::of(&self.name, &placed.sketch, placed.frame, level, &mut self.system);
                self.outlines.insert(self.anchors.len(), outline);
                None
            }
            Operation::Extrude(extrude) => self.extrude(extrude),
            Operation::Revolve(revolve) => self.revolve(&revolve.sketch),
            Operation::Hole(hole @ Hole { placement: HolePlacement::Point { face, centre }, .. }) => {
                Some(self.hole(hole, face, centre, step.mouth()?))
            }
            Operation::Pattern(pattern) => Some(self.pattern(pattern)),
            Operation::Blend(_) => {
                let (name, value) = operation.values()[0];
                let (size, reach) = (self.parameter(name, value.number), self.bounds);
                let all = vec![Anchor { axis: RADIUS, sort: AnchorKind::Passive, size, reach, depth_or_angle: None }];
                Some(Anchors { all, ..Anchors::default() })
            }
            // The search makes no others, so no dimension drives one.
            _ => None,
        }
    }

    fn parameter(&mut self, name: &str, number: f64) -> Tracked {
        let rank = Precedence::Parameter(self.anchors.len());
        Tracked { number, form: self.system.enter(format!("{}.{name}", self.name), number, rank) }
    }

    fn outcome(&mut self, name: &str, number: f64) -> Tracked {
        Tracked { number, form: self.system.enter(format!("{}.{name}", self.name), number, Precedence::Outcome) }
    }

    fn position(&mut self, position: &Position) -> TrackedPoint {
        let at = position.point();
        TrackedPoint { at, moves: [0, 1, 2].map(|axis| self.parameter(Position::NAMES[axis], at[axis]).form) }
    }

    /// How far what lies on a support, in `frame`, rises along its normal.
    fn rise_of(&mut self, support: &PlaneRef, frame: Frame) -> LinearForm {
        match support {
            PlaneRef::Base(_) => LinearForm::default(),
            PlaneRef::Datum(name) => {
                self.planes.get(name).map(|(normal, rise)| rise * normal.dot(&frame.normal())).unwrap_or_default()
            }
            PlaneRef::Face(face) => self.rise_on(face, frame),
        }
    }

    fn rise_on(&mut self, face: &FaceRef, frame: Frame) -> LinearForm {
        let normal = frame.normal();
        let rise = self.outcome("level", frame.origin.coords.dot(&normal)).form;
        let makers = face.name.basics().filter_map(|basic| self.anchors.get(*self.places.get(&basic.feature)?));
        let is_face = |anchor: &&Anchor| {
            axis_along(normal) == Some(anchor.axis)
                && matches!(anchor.sort, AnchorKind::Wall | AnchorKind::Floor)
                && (anchor.size.number - frame.origin[anchor.axis]).abs() < SAME_POINT
        };
        if let Some(anchor) = makers.flat_map(|anchors| &anchors.all).find(is_face) {
            self.system.equate(&rise, &(&anchor.size.form * normal[anchor.axis]));
        }
        rise
    }

    /// Nothing for through all.
    fn depth(&mut self, name: &str, extent: &Extent) -> Option<Tracked> {
        let is_off = extent.is_nothing();
        (!extent.is_through_all())
            .then(|| if is_off { Tracked::default() } else { self.parameter(name, extent.depth.number) })
    }

    fn reach(&self, depth: &Option<Tracked>) -> f64 {
        depth.as_ref().map_or(diagonal(self.bounds), |depth| depth.number)
    }

    fn site(outline: &TrackedSketch, span: [f64; 2]) -> OutlineFrame<'static> {
        let (frame, rise) = (outline.frame, Tracked { number: 0.0, form: outline.level.clone() });
        let origin = TrackedPoint::fixed(frame.origin).shifted(frame.normal(), &rise);
        OutlineFrame { origin, datum: None, axes: [frame.u, frame.v], span }
    }

    fn extrude(&mut self, extrude: &Extrude) -> Option<Anchors> {
        let sense = if extrude.reversed { -1.0 } else { 1.0 };
        let depths = [(sense, self.depth("depth", &extrude.first)), (-sense, self.depth("depth2", &extrude.second))];
        let outline = self.outlines.get(self.places.get(&extrude.sketch)?)?;
        let site = Self::site(outline, depths.each_ref().map(|(sense, depth)| sense * self.reach(depth)));
        let mut anchors = Anchors::default();
        anchors.add_outline(outline, &site, depths[0].1.as_ref());
        let Some(axis) = axis_along(site.normal()) else { return Some(anchors) };
        let corners = bounds(outline.profile().flat_map(|piece| piece.element.curve.bounds()));
        for (sense, depth) in &depths {
            let Some(depth) = depth else { continue };
            let way = site.normal() * *sense;
            let reach = bounds(corners.map(|corner| site.point(corner) + way * depth.number));
            anchors.add(&site.origin.shifted(way, depth), axis, AnchorKind::Floor, reach);
        }
        Some(anchors)
    }

    /// A turned shape shows its outline on each side of its axis.
    fn revolve(&mut self, sketch: &str) -> Option<Anchors> {
        let outline = self.outlines.get(self.places.get(sketch)?)?;
        let (datum, axis) = (outline.axis()?, outline.frame.v);
        let flat = Self::site(outline, [0.0; 2]);
        let (origin, mut anchors) = (flat.place(datum), Anchors::default());
        let site = |way| OutlineFrame { origin: origin.clone(), datum: Some(datum), axes: [way, axis], span: [0.0; 2] };
        ways_across(axis).for_each(|way| anchors.add_outline(outline, &site(way), None));
        let site = site(outline.frame.u);
        for (piece, end) in outline.profile().flat_map(|piece| [(piece, 0), (piece, 1)]) {
            let [Some(end), Some(other)] = [end, 1 - end].map(|end| piece.ends.get(end)) else { continue };
            let (centre, radius) = (origin.shifted(axis, &site.offset(end, 1)), site.offset(end, 0));
            anchors.add_disc(&centre, axis, radius.number.abs(), AnchorKind::Floor);
            if radius.number.abs() < KERNEL_POINT {
                self.system.hold(&radius.form);
            } else {
                let (span, radius) = ([0.0, other.at.y - end.at.y], radius.times(radius.number.signum()));
                anchors.add_circle(TrackedCircle { centre, axis, span, radius, depth_or_angle: None });
            }
        }
        Some(anchors)
    }

    fn hole(&mut self, hole: &Hole, entry: &FaceRef, centre: &PointRef, face: Frame) -> Anchors {
        let (normal, inward) = (face.normal(), -face.normal());
        let level = Tracked { number: face.origin.coords.dot(&normal), form: self.rise_on(entry, face) };
        let given = self.position(centre);
        let below = level.less(&given.along(normal));
        if axis_along(normal).is_some() {
            self.system.hold(&below.form);
        }
        let mouth = given.shifted(normal, &below);
        let (radius, depth) = (self.parameter("radius", hole.radius.number), self.depth("depth", &hole.extent));
        let mut anchors = Anchors::default();
        let round = |radius: &Tracked, depth: f64, depth_or_angle: Option<&Tracked>| TrackedCircle {
            centre: mouth.clone(),
            axis: inward,
            span: [0.0, depth],
            radius: radius.clone(),
            depth_or_angle: depth_or_angle.cloned(),
        };
        anchors.add_circle(round(&radius, self.reach(&depth), depth.as_ref()));
        anchors.add_disc(&mouth, inward, radius.number, AnchorKind::Floor);
        match &hole.head {
            HoleHead::Plain => {}
            HoleHead::Counterbore { radius, depth } => {
                let (radius, depth) =
                    (self.parameter("head_radius", radius.number), self.parameter("head_depth", depth.number));
                anchors.add_circle(round(&radius, depth.number, Some(&depth)));
                anchors.add_disc(&mouth.shifted(inward, &depth), inward, radius.number, AnchorKind::Floor);
            }
            HoleHead::Countersink { radius: wide, angle } => {
                let (wide, angle) =
                    (self.parameter("head_radius", wide.number), self.parameter("head_angle", angle.number));
                anchors.add_circle(round(&wide, 0.0, Some(&angle)));
                anchors.absorb(self.cone("sink_depth", &mouth, inward, [wide.number, radius.number], &angle));
            }
        }
        if let Some(depth) = depth {
            let bottom = mouth.shifted(inward, &depth);
            anchors.add_disc(&bottom, inward, radius.number, AnchorKind::Floor);
            if hole.tip_angle.number < 180.0 {
                let angle = self.parameter("tip_angle", hole.tip_angle.number);
                anchors.absorb(self.cone("tip_depth", &bottom, inward, [radius.number, 0.0], &angle));
            }
        }
        anchors
    }

    /// It narrows from `base` between two radii.
    fn cone(&mut self, name: &str, base: &TrackedPoint, inward: Vector3, radii: [f64; 2], angle: &Tracked) -> Anchors {
        let [wide, narrow] = radii;
        let height = self.outcome(name, (wide - narrow) / (angle.number / 2.0).to_radians().tan());
        let (top, mut anchors) = (base.shifted(inward, &height), Anchors::default());
        anchors.add_disc(&top, inward, narrow, AnchorKind::Passive);
        anchors.slopes.extend(ways_across(inward).map(|way| SlopingLine {
            ends: [base.at + way * wide, top.at + way * narrow],
            normal: way.cross(&inward),
            turn: &angle.form * 0.5,
            length: height.form.clone(),
        }));
        anchors
    }

    fn pattern(&mut self, pattern: &Pattern) -> Anchors {
        let (mut original, mut copies) = (Anchors::default(), Anchors::default());
        let sources = pattern.features.iter().filter_map(|name| self.anchors.get(*self.places.get(name)?));
        sources.for_each(|anchors| original.absorb(anchors.clone()));
        match &pattern.layout {
            Layout::Rectangular { column_direction, row_direction, columns, column_spacing, rows, row_spacing } => {
                let ways = [
                    ("column_spacing", columns, column_spacing, column_direction),
                    ("row_spacing", rows, row_spacing, row_direction),
                ];
                for (name, count, spacing, way) in ways.into_iter().filter(|(_, count, ..)| count.number > 1.5) {
                    let (spacing, mut row) = (self.parameter(name, spacing.number), Anchors::default());
                    for step in 1..count.number.round() as u32 {
                        row.absorb(original.clone().shifted(way.normalize(), &spacing.times(step.into())));
                    }
                    original.absorb(row.clone());
                    copies.absorb(row);
                }
            }
            Layout::Circular { centre, axis, count, angle, .. } => {
                let (hub, axis) = (self.position(centre), Unit::new_normalize(**axis));
                self.system.hold(&hub.along(*axis).form);
                let far = self.reach(&None);
                copies.add_edge(&hub, *axis, [-far, far], AnchorKind::Centre);
                for step in 1..count.number.round() as u32 {
                    let turn = Rotation3::from_axis_angle(&axis, (angle.number * f64::from(step)).to_radians());
                    for round in &original.rounds {
                        let centre = (0..3).map(|axis| Vector3::ith(axis, 1.0)).fold(hub.clone(), |place, way| {
                            place.shifted(turn * way, &round.centre.along(way).less(&hub.along(way)))
                        });
                        copies.add_circle(TrackedCircle { centre, axis: turn * round.axis, ..round.clone() });
                    }
                }
            }
        }
        copies
    }
}
