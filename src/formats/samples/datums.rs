//! A part on every kind of constructed plane and axis.

use super::parts::SamplePart;
use crate::geometry::{Point3, Vector3};
use crate::history::*;
use crate::rebuild::kit::*;

impl Part {
    pub fn surface(&mut self, at: [f64; 3]) -> PlaneRef {
        PlaneRef::Face(self.face(at).into())
    }

    /// The edge at a point, running about `along`.
    pub fn line(&mut self, at: [f64; 3], along: Vector3) -> LineRef {
        Linked { settled: AxisLine { through: at.into(), along }, follows: Some(Pick::Edge(self.edge(at).into())) }
    }

    pub fn follow(&mut self, feature: &str, settings: &[&str], pick: &Pick) -> &mut Self {
        for setting in settings {
            assert!(self.feature(feature).operation.link(setting, Some(pick.clone())));
        }
        self
    }

    /// Where the edges at two points meet.
    pub fn corner(&mut self, edges: [[f64; 3]; 2]) -> PointRef {
        Linked { follows: Some(Pick::Corner(edges.map(|at| self.edge(at)).into())), ..Point3::origin().into() }
    }

    /// Adds the plane, and extrudes a circle in its own axes.
    pub fn stud(&mut self, plane: &str, on: Construction, centre: [f64; 2], effect: Effect, depth: f64) -> &mut Self {
        let frame = self.add(plane, on.into()).build().steps.last().unwrap().frame.unwrap();
        let (sketch, stud) = (format!("{plane}Spot"), format!("{plane}Stud"));
        self.placed(&sketch, PlaneRef::Datum(plane.into()), frame, circle(centre, 2.0));
        self.prism(&stud, &sketch, effect, Extent::blind(depth))
    }
}

/// A block with a hub on it.
pub fn hub() -> Part {
    let mut part = Part::block();
    part.sketch_on("Disc", [1.0, 1.0, 10.0], circle([28.0, 18.0], 8.0)).extrude("Hub", "Disc", 12.0);
    part
}

/// For the stored formats. They do not build alone.
pub fn every_kind() -> Vec<Feature> {
    let mut features = sample().1.history.features;
    features.retain(|feature| matches!(feature.operation, Operation::Datum(_)));
    let line = Linked { follows: Some(Pick::Axis("Spindle".into())), ..AxisLine::of(&level(0.0)).into() };
    features.push(Feature::new("Leaf", Construction::angled(PlaneRef::default(), line, 10.0).into()));
    features
}

pub fn sample() -> SamplePart {
    let mut part = hub();
    let hinge = part.line([20.0, 0.0, 10.0], Vector3::x());
    let tilted = Construction::angled(part.surface([1.0, 1.0, 10.0]), hinge, 20.0);
    let touching = Construction::tangent(part.face([36.0, 18.0, 15.0]), Vector3::z(), Vector3::new(1.0, 1.0, 0.0));
    let middle = Construction::Midway([[0.0, 9.0, 5.0], [40.0, 9.0, 5.0]].map(|at| part.surface(at)));
    let corners = [
        [[0.0, 9.0, 0.0], [9.0, 0.0, 0.0]],
        [[40.0, 9.0, 0.0], [9.0, 0.0, 0.0]],
        [[0.0, 9.0, 10.0], [9.0, 30.0, 10.0]],
    ];
    let slope = Construction::ThroughPoints(corners.map(|edges| part.corner(edges)));
    let spindle = Construction::AxisAlong(part.line([36.0, 18.0, 22.0], Vector3::z()));
    let crossing = Construction::AxisWhereCrossing([PlaneRef::Base(BasePlane::Xy), PlaneRef::Datum("Middle".into())]);
    part.add("Spindle", spindle.into()).stud("Slope", slope, [5.0, 24.0], Effect::Add, 9.0);
    part.stud("Middle", middle, [-4.0, 4.0], Effect::Cut, 3.0).add("Keel", crossing.into());
    part.stud("Tilted", tilted, [-10.0, 8.0], Effect::Cut, 8.0).stud(
        "Touching",
        touching,
        [0.0, 17.0],
        Effect::Cut,
        5.0,
    );
    ("datums", part, vec![("Tilted.angle", 30.0)])
}
