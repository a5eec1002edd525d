//! What the files in `tests/fixtures` hold: one of everything, though not a part that builds.
//! Those files are never written again, so this changes only with the types.

use super::{draft, ring};
use crate::geometry::{Curve, Point2, Point3, Value, Vector2, Vector3};
use crate::history::*;
use crate::ink::{Command, Event, Sample, Stroke, View};
use crate::rebuild::kit::grid;
use crate::sketch::{Constraint, Dimension, Element, Measure, Role, Sketch, Spot};

const TOP: &str = "Base,0,-2,0,0,0,ExtrudeFeature";
const WALL: &str = "Base,Outline,Line1,0,0,0,ExtrudeFeature";

fn face(basic: &str) -> FaceRef {
    FaceName::from(basic.parse::<BasicName>().unwrap()).into()
}

fn edge() -> EdgeRef {
    let [top, wall] = [TOP, WALL].map(|basic| face(basic).name.basic);
    let before = |touch| (touch == Touch::Beside).then(|| wall.clone());
    let neighbour =
        |touch| Neighbour { touch, face: "Bore,0,Head,0,0,0,HoleFeature".parse().unwrap(), before: before(touch) };
    let piece =
        |neighbours, x: f64| RememberedPiece { neighbours, bounds: [x, x + 18.0].map(|x| [x, 0.0, 10.0].into()) };
    let memory = Memory {
        picked: vec![top, wall.clone()],
        pieces: vec![
            piece(vec![neighbour(Touch::AtStart), neighbour(Touch::Beside)], 0.0),
            piece(vec![neighbour(Touch::AtEnd)], 22.0),
        ],
        heading: Some(Vector3::x()),
        anchors: vec![[0.0, 0.0, 10.0].into(), [0.0, 0.0, 0.0].into()],
    };
    Reference { name: format!("{TOP}:1,2:1;{WALL}#{WALL}:0,0:0;0#2,3").parse().unwrap(), memory: Some(memory) }
}

fn outline() -> Sketch {
    let [a, b, c, d] = [[0.0, 0.0], [40.0, 0.0], [40.0, 30.0], [0.0, 30.0]].map(Point2::from);
    let elements = [
        ("Line1", Curve::Line { start: a, end: b }, Role::Profile),
        ("Arc2", Curve::Arc { centre: Point2::new(40.0, 15.0), start: b, end: c }, Role::Profile),
        ("Spline3", Curve::Spline { points: vec![c, Point2::new(20.0, 34.0), d], closed: false }, Role::Profile),
        ("Conic4", Curve::Conic { start: d, apex: Point2::new(-8.0, 15.0), end: a, weight: 0.5 }, Role::Profile),
        ("Circle5", Curve::Circle { centre: Point2::new(40.0, 15.0), radius: 3.0 }, Role::Profile),
        ("Ellipse6", Curve::Ellipse { centre: c / 3.0, major: Vector2::new(0.3, 4.1), minor: 2.0 }, Role::Profile),
        ("Line7", Curve::Line { start: a, end: d }, Role::Axis),
        ("Spline8", Curve::Spline { points: vec![a, b, c, d], closed: true }, Role::Construction),
        ("Line9", Curve::Line { start: d, end: c }, Role::Reference),
    ];
    let [line, arc, circle, axis, top] =
        ["Line1", "Arc2", "Circle5", "Line7", "Line9"].map(|name| move || name.to_string());
    let measures = [
        (Measure::Length(line()), Value { number: 40.0, formula: Some("2 * width".into()) }),
        (Measure::Radius(circle()), 3.0.into()),
        (Measure::Distance(Spot::Origin, Spot::End(arc())), 50.0.into()),
        (Measure::Width(Spot::Origin, Spot::Knot("Spline3".into(), 1)), 20.0.into()),
        (Measure::Height(Spot::Origin, Spot::Centre(arc())), 15.0.into()),
        (Measure::Offset(Spot::End(arc()), line()), 30.0.into()),
        (Measure::Angle(line(), axis()), 90.0.into()),
    ];
    let dimension = |((measure, value), number)| Dimension { name: format!("d{number}"), measure, value, label: None };
    Sketch {
        elements: elements.into_iter().map(|(name, curve, role)| Element { name: name.into(), curve, role }).collect(),
        constraints: vec![
            Constraint::Coincident(Spot::End(line()), Spot::Start(arc())),
            Constraint::On(Spot::Origin, axis()),
            Constraint::Horizontal(line()),
            Constraint::Vertical(axis()),
            Constraint::Parallel(line(), top()),
            Constraint::Perpendicular(line(), axis()),
            Constraint::Tangent(line(), arc()),
            Constraint::Concentric(arc(), circle()),
            Constraint::Equal(line(), top()),
            Constraint::Symmetric(Spot::Origin, Spot::Start(line()), axis()),
        ]
        .into(),
        dimensions: measures.into_iter().zip(1..).map(dimension).collect(),
        reference_dimensions: Vec::new(),
        retired: 12,
    }
}

fn operations() -> Vec<(&'static str, Operation)> {
    let n = |number: f64| Value::from(number);
    let (sketch, section) = (|| "Outline".to_string(), || "단면 'A'".to_string());
    let placed = |support, sketch, projections| {
        Operation::Sketch(PlacedSketch { support, frame: BasePlane::Xy.frame(), sketch, projections })
    };
    let extrude = |effect, first| {
        let reversed = effect == Effect::Cut;
        Operation::Extrude(Extrude {
            sketch: sketch(),
            effect,
            reversed,
            first,
            second: Extent::blind(2.0),
            ..Extrude::default()
        })
    };
    let revolve = |effect| {
        Operation::Revolve(Revolve {
            sketch: sketch(),
            effect,
            reversed: true,
            first: n(90.0),
            second: n(15.0),
            ..Revolve::default()
        })
    };
    let sweep = |effect| Operation::Sweep(Sweep { profile: sketch(), path: section(), effect });
    let loft = |effect| Operation::Loft(Loft { sections: vec![sketch(), section()], effect });
    let hole = |through_all, head| {
        let (centre, extent) = (Point3::new(20.0, 15.0, 10.0).into(), Extent::new(n(8.0), through_all));
        Operation::Hole(Hole::new(face(TOP), centre, n(2.0), extent, n(118.0), head))
    };
    let blend = |kind| Operation::Blend(Blend { follows_tangents: false, ..Blend::new(kind, vec![edge()], 1.5) });
    let pattern = |layout| Operation::Pattern(Pattern { features: vec!["Drill".into(), "Bore".into()], layout });
    let half_width = Extent::new(Value { number: 10.0, formula: Some("width / 2".into()) }, false);
    let projections = vec![Projection::of_edge("Line9".into(), edge())];
    let nut = Import { file_name: "nut.stp".into(), step: "ISO-10303-21;\n/* a nut */\n".into(), ..Import::default() };
    vec![
        ("Level", Operation::Plane(Plane::Fixed(BasePlane::Xy.frame()))),
        ("Outline", placed(PlaneRef::Datum("Level".into()), outline(), projections)),
        ("Base", extrude(Effect::Add, half_width)),
        ("Below", Operation::Plane(Plane::Offset { from: PlaneRef::Face(face(TOP).into()), distance: n(-4.0) })),
        ("단면 'A'", placed(PlaneRef::Base(BasePlane::Xy), Sketch::default(), Vec::new())),
        ("Slot", extrude(Effect::Cut, Extent::new(n(5.0), true))),
        ("Hub", revolve(Effect::Add)),
        ("Groove", revolve(Effect::Cut)),
        ("Rib", sweep(Effect::Add)),
        ("Channel", sweep(Effect::Cut)),
        ("Horn", loft(Effect::Add)),
        ("Throat", loft(Effect::Cut)),
        ("Drill", hole(false, HoleHead::Plain)),
        ("Bore", hole(false, HoleHead::Counterbore { radius: n(4.0), depth: n(3.0) })),
        ("Sink", hole(true, HoleHead::Countersink { radius: n(4.0), angle: n(90.0) })),
        ("Round", blend(BlendKind::Fillet)),
        ("Bevel", blend(BlendKind::Chamfer)),
        ("Grid", pattern(grid((3, 9.0), (2, 7.0)))),
        ("Ring", pattern(ring([1.0, 2.0, 3.0], [6.0, 60.0, 2.0, 5.0], true))),
        ("Hollow", Operation::Shell(Shell { open_faces: vec![face(TOP), face(WALL)], inner: n(1.0), outer: n(0.5) })),
        ("Taper", draft(face(WALL), 0.0, 3.0)),
        ("Raise", Operation::Offset(Offset { faces: vec![face(TOP)], distance: n(2.5) })),
        ("Bought", Operation::Import(nut)),
    ]
}

pub fn every_operation() -> History {
    let mut features: Vec<Feature> =
        operations().into_iter().map(|(name, operation)| Feature::new(name, operation)).collect();
    features[1].strokes = vec![1];
    features[7].suppressed = true;
    let pressed = Sample { at: Point2::new(640.0, 400.0), milliseconds: Some(0.0), pressure: Some(0.5) };
    let ink = vec![
        Event::View(View { mm_per_px: 0.1, ..View::default() }),
        Event::Stroke(Stroke::new(vec![pressed, Point2::new(1040.5, 401.0).into()]).unwrap()),
        Event::Command(Command::Undo),
        Event::Command(Command::Set { name: "width".into(), value: "20".into() }),
    ];
    let variables = vec![Variable { name: "width".into(), value: 20.0.into() }];
    History { variables, features, ink, ..History::default() }
}
