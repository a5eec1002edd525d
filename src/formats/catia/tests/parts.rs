//! Parts for the calls that the shared samples do not make.

use crate::formats::conformance::Case;
use crate::formats::samples::sketches::{centre, held, start};
use crate::formats::samples::{draft, plane_over_xy, ring};
use crate::geometry::{Curve, Frame, Point3, Vector3};
use crate::history::*;
use crate::rebuild::kit::*;
use crate::sketch::{Constraint, Measure, Role, Spot};

pub const AWKWARD_NAME: &str = "판 \"A\" As Pad\r\n: MsgBox 1 ' \u{1f527} _";

pub fn all() -> Vec<Case> {
    let parts = [constrained(), drilled(), turned(), curved(), moulded(), grooved(), projected(), swept()];
    parts.into_iter().enumerate().map(|(place, part)| Case::of((place, part, Vec::new()))).collect()
}

/// A wedge, 2 `width` long and 30 high at its left, with a 60° slope at its right and two equal holes of radius 2.
pub fn constrained() -> Part {
    let mut part = Part::default();
    let corners = [[0.0, 0.0], [60.0, 0.0], [60.0 - 30.0 / 3f64.sqrt(), 30.0], [0.0, 30.0]];
    let curves = [polygon(&corners), circle([10.0, 10.0], 2.0), circle([25.0, 10.0], 2.0)].concat();
    part.sketch("Outline", BasePlane::Xy, curves).extrude("Wedge", "Outline", 10.0);
    let line = |serial: usize| format!("Line{serial}");
    let constraints = vec![
        Constraint::Coincident(Spot::Origin, start("Line1")),
        Constraint::Horizontal(line(1)),
        Constraint::Parallel(line(1), line(3)),
        Constraint::Perpendicular(line(1), line(4)),
        Constraint::Equal("Circle6".into(), "Circle5".into()),
    ];
    let measures = vec![
        Measure::Length(line(1)),
        Measure::Angle(line(1), line(2)),
        Measure::Height(Spot::Origin, start("Line4")),
        Measure::Radius("Circle5".into()),
        Measure::Width(centre("Circle5"), centre("Circle6")),
        Measure::Offset(centre("Circle5"), line(4)),
    ];
    let sketch = part.drawing("Outline");
    *sketch = held(sketch.clone(), constraints, measures);
    part.history.define("width", "30").unwrap();
    part.history.set("Outline.length1", "2 * width").unwrap();
    part.history.set("Wedge.depth", "max(width - 10, 1) * sin(Outline.angle1 / 2)").unwrap();
    part
}

pub fn drilled() -> Part {
    let mut part = Part::block();
    let bore = HoleHead::Counterbore { radius: 2.0.into(), depth: 3.0.into() };
    let sink = HoleHead::Countersink { radius: 2.0.into(), angle: 90.0.into() };
    part.hole("Bore", [4.0, 4.0, 10.0], 1.0, through_all(), bore);
    part.hole("Sink", [4.0, 10.0, 10.0], 1.0, Extent::blind(6.0), sink).set("Sink.tip_angle", 118.0);
    part.pattern("Row", &["Bore", "Sink"], grid((3, 6.0), (1, 0.0)));
    part.sketch_on("Spot", [30.0, 20.0, 10.0], circle([35.0, 20.0], 1.0));
    part.prism("Pin", "Spot", Effect::Cut, through_all());
    part.pattern("Ring", &["Pin"], ring([30.0, 20.0, 0.0], [3.0, 70.0, 1.0, 1.0], true));
    part.blend("Bevel", BlendKind::Chamfer, 0.5, &[[12.0, 4.0, 10.0], [36.0, 20.0, 10.0]]);
    part.history.set("Bore.head_radius", "Bore.radius + 1").unwrap();
    part
}

/// A countersunk hole, and then a boss with one rounded edge.
pub fn sunk() -> Part {
    let mut part = Part::block();
    let sink = HoleHead::Countersink { radius: 3.0.into(), angle: 90.0.into() };
    part.hole("Sink", [5.0, 5.0, 10.0], 1.0, Extent::blind(7.0), sink);
    part.sketch_on("Spot", [20.0, 15.0, 10.0], rectangle([10.0, 10.0], [20.0, 20.0])).extrude("Boss", "Spot", 5.0);
    part.fillet("Round", 1.0, &[[15.0, 10.0, 15.0]]);
    part
}

pub fn turned() -> Part {
    let mut part = Part::default();
    part.sketch("Half", BasePlane::Xy, rectangle([0.0, 0.0], [10.0, 20.0])).revolve("Drum", "Half", Effect::Add, 360.0);
    part.sketch("Notch", BasePlane::Xy, rectangle([8.0, 5.0], [12.0, 7.0]));
    part.revolve("Groove", "Notch", Effect::Cut, 100.0);
    part.sketch("Lug", BasePlane::Xy, rectangle([9.0, 12.0], [14.0, 15.0])).revolve("Collar", "Lug", Effect::Add, 70.0);
    part.drawing("Lug").add(line([0.0, 0.0], [0.0, 5.0]), Role::Axis);
    part.feature("Collar").operation.choose("direction", "reversed", Dialect::Checked, None).unwrap();
    part.sketch_on("Spot", [1.0, 20.0, 1.0], circle([0.0, 0.0], 3.0)).extrude("Stub", "Spot", 4.0);
    part
}

pub fn curved() -> Part {
    let conic = |points: [[f64; 2]; 3]| {
        let [start, apex, end] = points.map(Into::into);
        Curve::Conic { start, apex, end, weight: 0.6 }
    };
    let curves = vec![
        conic([[0.0, 0.0], [12.0, -7.0], [30.0, 0.0]]),
        arc([30.0, 10.0], [30.0, 0.0], [30.0, 20.0]),
        spline(&[[30.0, 20.0], [15.0, 24.0], [0.0, 20.0]], false),
        conic([[0.0, 0.0], [-12.0, 4.0], [0.0, 20.0]]),
        Curve::Ellipse { centre: [10.0, 10.0].into(), major: [3.0, 4.0].into(), minor: 2.0 },
        spline(&[[22.0, 6.0], [30.0, 8.0], [26.0, 15.0]], true),
    ];
    let mut part = Part::default();
    let tilted = Frame::on_plane(Point3::new(1.0, 2.0, 3.0), Vector3::new(2.0, -1.0, 2.0) / 3.0);
    part.sketch_in("Shape", tilted.flipped(), curves).extrude("Pad", "Shape", 3.0).set("Pad.depth2", 1.0);
    part
}

pub fn moulded() -> Part {
    let mut part = Part::block();
    let taper = draft(part.face([20.0, 0.0, 5.0]), 0.0, 5.0);
    let faces = vec![part.add("Taper", taper).face([20.0, 15.0, 10.0])];
    part.add("Raise", Operation::Offset(Offset { faces, distance: 2.0.into() }));
    let open_faces = vec![part.face([20.0, 15.0, 12.0])];
    part.add("Hollow", Operation::Shell(Shell { open_faces, inner: 1.0.into(), outer: 0.0.into() }));
    part
}

/// A groove splits the top, and the front edge of the left piece is rounded.
pub fn grooved() -> Part {
    let mut part = Part::block();
    part.sketch_on("Band", [20.0, 15.0, 10.0], rectangle([18.0, -1.0], [22.0, 31.0])).cut(AWKWARD_NAME, "Band", 3.0);
    part.fillet("Round", 1.0, &[[9.0, 0.0, 10.0]]).fillet("Off", 2.0, &[[40.0, 15.0, 0.0]]);
    part.feature("Off").suppressed = true;
    part
}

/// A boss of radius 2 whose centre is held 5 from the block's right edge and 6 from that edge's front end.
pub fn projected() -> Part {
    let mut part = Part::block();
    let edge = part.edge([40.0, 15.0, 10.0]);
    part.sketch_on("Spot", [20.0, 15.0, 10.0], circle([35.0, 6.0], 2.0)).extrude("Boss", "Spot", 3.0);
    let Operation::Sketch(placed) = &mut part.feature("Spot").operation else { unreachable!() };
    let element = placed.sketch.add(line([40.0, 0.0], [40.0, 30.0]), Role::Reference);
    placed.sketch.dimension(Measure::Offset(centre("Circle1"), element.clone())).unwrap();
    placed.sketch.dimension(Measure::Height(start(&element), centre("Circle1"))).unwrap();
    placed.projections.push(Projection::of_edge(element, edge));
    part
}

pub fn swept() -> Part {
    let mut part = Part::default();
    let washer = |outer: f64| [circle([0.0, 0.0], outer), circle([0.0, 0.0], 2.0)].concat();
    part.sketch("Foot", BasePlane::Xy, washer(10.0)).add("Level", plane_over_xy(6.0));
    part.placed("Head", PlaneRef::Datum("Level".into()), level(6.0), washer(6.0));
    part.add("Horn", Operation::Loft(Loft { sections: vec!["Foot".into(), "Head".into()], effect: Effect::Add }));
    part.sketch("Section", BasePlane::Yz, circle([5.0, 0.0], 1.0));
    let legs = vec![line([0.0, 5.0], [20.0, 5.0]), arc([20.0, 15.0], [20.0, 5.0], [30.0, 15.0])];
    part.sketch("Path", BasePlane::Xy, legs);
    part.add("Handle", Operation::Sweep(Sweep { profile: "Section".into(), path: "Path".into(), effect: Effect::Add }));
    part
}
