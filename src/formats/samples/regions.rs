//! Parts whose profiles need trimming, with their volumes from geometry before and after their dimensions change.

use super::parts::SamplePart;
use crate::geometry::{Curve, Frame, Point3, Vector3};
use crate::history::*;
use crate::rebuild::kit::*;
use crate::sketch::Constraint::{self, *};
use crate::sketch::{Measure, Role, Spot};
use std::f64::consts::PI;

/// The area that a fillet of 2 mm takes from a square corner.
const SLIVER: f64 = 4.0 - PI;

pub type MeasuredPart = (SamplePart, [f64; 2]);

pub fn all() -> Vec<MeasuredPart> {
    vec![lever(), lug(), overrun(), tee(40.0), tee(0.0), terraces(), corner(), shaft(), rail()]
}

fn start(line: &str) -> Spot {
    Spot::Start(line.into())
}

fn end(line: &str) -> Spot {
    Spot::End(line.into())
}

fn centre(circle: &str) -> Spot {
    Spot::Centre(circle.into())
}

fn length(line: &str) -> Measure {
    Measure::Length(line.into())
}

fn radius(circle: &str) -> Measure {
    Measure::Radius(circle.into())
}

fn place(spot: Spot) -> [Measure; 2] {
    [Measure::Width(Spot::Origin, spot.clone()), Measure::Height(Spot::Origin, spot)]
}

/// Of the four lines from that number on, which are level and upright in turn.
fn squared(first: usize) -> Vec<Constraint> {
    (0..4).map(|side| [Horizontal, Vertical][side % 2](format!("Line{}", first + side))).collect()
}

/// Likewise, and joined at their corners.
fn boxed(first: usize) -> Vec<Constraint> {
    let line = |side: usize| format!("Line{}", first + side % 4);
    (0..4).map(|side| Coincident(end(&line(side)), start(&line(side + 1)))).chain(squared(first)).collect()
}

fn at_origin() -> Vec<Constraint> {
    [boxed(1), vec![Coincident(start("Line1"), Spot::Origin)]].concat()
}

fn hold(part: &mut Part, sketch: &str, constraints: Vec<Constraint>, measures: impl IntoIterator<Item = Measure>) {
    let sketch = part.drawing(sketch);
    sketch.constraints.extend(constraints);
    measures.into_iter().for_each(|measure| drop(sketch.dimension(measure).unwrap()));
}

/// `Plan`, on the XY plane.
fn planned(curves: Vec<Curve>, constraints: Vec<Constraint>, measures: impl IntoIterator<Item = Measure>) -> Part {
    let mut part = Part::default();
    hold(part.sketch("Plan", BasePlane::Xy, curves), "Plan", constraints, measures);
    part
}

/// Has an extrude take the region at a point.
pub fn pick(part: &mut Part, feature: &str, at: [f64; 2]) {
    let place = part.history.position(feature).unwrap();
    let sketch = part.history.features[place].operation.profile().unwrap().0;
    let division = part.history.sketch(sketch).unwrap().sketch.divided(|it| it.role == Role::Reference).unwrap();
    let name = division.names().swap_remove(division.arrangement.cell_at(at.into()).unwrap());
    let Operation::Extrude(extrude) = &mut part.history.features[place].operation else { panic!("{feature}") };
    extrude.regions.push(name);
}

/// What a chord at that distance from the centre cuts off a circle.
fn segment(radius: f64, distance: f64) -> f64 {
    radius * radius * (distance / radius).acos() - distance * (radius * radius - distance * distance).sqrt()
}

/// One tangent ends on the circles, and the other runs past them.
fn lever() -> MeasuredPart {
    let (sine, cosine) = (1.0 / 7.0, 48f64.sqrt() / 7.0);
    let touch = |x: f64, radius: f64, side: f64, past: f64| {
        [x + radius * sine + past * cosine, side * (radius * cosine - past * sine)]
    };
    let upper = line(touch(0.0, 20.0, 1.0, 0.0), touch(70.0, 10.0, 1.0, 0.0));
    let lower = line(touch(0.0, 20.0, -1.0, -9.0), touch(70.0, 10.0, -1.0, 9.0));
    let rounds = |large, small| [circle([0.0, 0.0], large), circle([70.0, 0.0], small)].concat();
    let mut constraints = vec![Coincident(centre("Circle1"), Spot::Origin)];
    for (rim, bore, end) in [("Circle1", "Circle5", start("Line3")), ("Circle2", "Circle6", end("Line3"))] {
        constraints.extend([On(end, rim.into()), Concentric(rim.into(), bore.into())]);
        constraints.extend(["Line3", "Line4"].map(|line| Tangent(line.into(), rim.into())));
    }
    let measures = ["Circle1", "Circle2", "Circle5", "Circle6"].map(radius).into_iter().chain(place(centre("Circle2")));
    let mut part = planned([rounds(20.0, 10.0), vec![upper, lower], rounds(8.0, 4.0)].concat(), constraints, measures);
    part.extrude("Lever", "Plan", 6.0);
    part.sketch_on("Spot", [35.0, 0.0, 6.0], circle([35.0, 0.0], 3.0)).extrude("Pin", "Spot", 2.0);
    let volume = |large: f64, small: f64, span: f64, bore: f64| {
        let turn = ((large - small) / span).acos();
        let area = large * large * (PI - turn) + small * small * turn + (large + small) * span * turn.sin();
        6.0 * (area - PI * (bore * bore + 16.0)) + 18.0 * PI
    };
    // The small end becomes the large one, so each arc passes through a half circle.
    let edits = vec![("Plan.radius1", 12.0), ("Plan.radius2", 15.0), ("Plan.distance1", 74.0), ("Plan.radius3", 6.0)];
    (("lever", part, edits), [volume(20.0, 10.0, 70.0, 8.0), volume(12.0, 15.0, 74.0, 6.0)])
}

/// The plate's back makes two faces. One has a fillet, and the other a sketch.
fn lug() -> MeasuredPart {
    let curves = [rectangle([0.0, 0.0], [40.0, 30.0]), circle([20.0, 36.0], 10.0), circle([20.0, 36.0], 3.0)];
    let constraints = [at_origin(), vec![Concentric("Circle5".into(), "Circle6".into())]].concat();
    let sizes = [length("Line1"), length("Line2"), radius("Circle5"), radius("Circle6")];
    let mut part = planned(curves.concat(), constraints, sizes.into_iter().chain(place(centre("Circle5"))));
    part.extrude("Plate", "Plan", 6.0).fillet("Round", 2.0, &[[40.0, 30.0, 3.0]]);
    let (back, origin) = (PlaneRef::Face(part.face([4.0, 30.0, 3.0]).into()), Point3::new(0.0, 30.0, 0.0));
    part.placed("Spot", back, Frame { origin, u: Vector3::z(), v: Vector3::x() }, circle([3.0, 4.0], 1.5));
    part.extrude("Peg", "Spot", 4.0);
    let volume = |width: f64, height: f64, radius: f64| {
        6.0 * (width * height + PI * (radius * radius - 9.0) - segment(radius, 36.0 - height) - SLIVER) + 9.0 * PI
    };
    let edits = vec![("Plan.length1", 50.0), ("Plan.length2", 28.0), ("Plan.radius1", 12.0)];
    (("lug", part, edits), [volume(40.0, 30.0, 10.0), volume(50.0, 28.0, 12.0)])
}

/// Four lines that run past their corners.
fn overrun() -> MeasuredPart {
    let (level, upright) = (|y| line([-6.0, y], [47.0, y]), |x| line([x, -5.0], [x, 36.0]));
    let constraints = [squared(1), ["Line1", "Line4"].map(|line| On(Spot::Origin, line.into())).to_vec()].concat();
    let measures = ["Line2", "Line3"].map(|line| Measure::Offset(Spot::Origin, line.into()));
    let mut part = planned(vec![level(0.0), upright(40.0), level(30.0), upright(0.0)], constraints, measures);
    part.extrude("Plate", "Plan", 5.0).fillet("Round", 2.0, &[[40.0, 30.0, 2.0]]);
    let edits = vec![("Plan.distance1", 44.0), ("Plan.distance2", 21.0)];
    (("overrun", part, edits), [5.0 * (1200.0 - SLIVER), 5.0 * (44.0 * 21.0 - SLIVER)])
}

/// One rectangle stands on another. At the very end, their sides are in line.
fn tee(left: f64) -> MeasuredPart {
    let curves = [rectangle([0.0, 0.0], [100.0, 25.0]), rectangle([left, 25.0], [left + 20.0, 75.0])].concat();
    let (name, foot, offset) = match left == 0.0 {
        true => ("ell", Coincident(start("Line5"), start("Line4")), None),
        false => ("tee", On(start("Line5"), "Line3".into()), Some(Measure::Width(Spot::Origin, start("Line5")))),
    };
    let measures = ["Line1", "Line2", "Line5", "Line6"].map(length).into_iter().chain(offset);
    let mut part = planned(curves, [at_origin(), boxed(5), vec![foot]].concat(), measures);
    part.extrude("Plate", "Plan", 10.0).fillet("Round", 2.0, &[[left + 20.0, 25.0, 5.0]]);
    let edits = vec![("Plan.length2", 18.0), ("Plan.length3", 32.0)];
    ((name, part, edits), [10.0 * (3500.0 + SLIVER), 10.0 * (1800.0 + 1600.0 + SLIVER)])
}

/// Two features, each on one region of a sketch.
fn terraces() -> MeasuredPart {
    let curves =
        [rectangle([0.0, 0.0], [40.0, 30.0]), vec![line([15.0, -4.0], [15.0, 34.0])], circle([32.0, 15.0], 3.0)];
    let sizes = [length("Line1"), length("Line2"), Measure::Offset(Spot::Origin, "Line5".into()), radius("Circle6")];
    let constraints = [at_origin(), vec![Vertical("Line5".into())]].concat();
    let mut part = planned(curves.concat(), constraints, sizes.into_iter().chain(place(centre("Circle6"))));
    pick(part.extrude("Low", "Plan", 4.0), "Low", [5.0, 5.0]);
    pick(part.extrude("High", "Plan", 9.0), "High", [20.0, 5.0]);
    part.fillet("Round", 2.0, &[[40.0, 0.0, 2.0], [15.0, 15.0, 4.0]]);
    let volume = |width: f64, step: f64, radius: f64| {
        4.0 * 30.0 * step + 9.0 * (30.0 * (width - step) - PI * radius * radius - SLIVER) + 30.0 * SLIVER
    };
    let edits = vec![("Plan.length1", 46.0), ("Plan.distance1", 21.0), ("Plan.radius1", 4.0)];
    (("terraces", part, edits), [volume(40.0, 15.0, 3.0), volume(46.0, 21.0, 4.0)])
}

/// One line closes off a corner of the face underneath.
fn corner() -> MeasuredPart {
    let mut part = planned(rectangle([0.0, 0.0], [40.0, 30.0]), at_origin(), ["Line1", "Line2"].map(length));
    part.extrude("Block", "Plan", 10.0).sketch_on("Mitre", [9.0, 9.0, 10.0], vec![line([40.0, 22.0], [28.0, 30.0])]);
    for (from, at) in [([40.0, 0.0], [40.0, 15.0, 10.0]), ([0.0, 30.0], [20.0, 30.0, 10.0])] {
        let (edge, element) = (part.edge(at), part.drawing("Mitre").add(line(from, [40.0, 30.0]), Role::Reference));
        let Operation::Sketch(placed) = &mut part.feature("Mitre").operation else { panic!("a sketch") };
        placed.projections.push(Projection::of_edge(element, edge));
    }
    let constraints = vec![On(start("Line1"), "Line2".into()), On(end("Line1"), "Line3".into())];
    let legs = [Measure::Offset(start("Line1"), "Line3".into()), Measure::Offset(end("Line1"), "Line2".into())];
    hold(&mut part, "Mitre", constraints, legs);
    pick(part.cut("Notch", "Mitre", 4.0), "Notch", [39.0, 29.0]);
    let edits = vec![("Plan.length1", 45.0), ("Mitre.distance1", 14.0)];
    (("corner", part, edits), [12000.0 - 2.0 * 8.0 * 12.0, 13500.0 - 2.0 * 14.0 * 12.0])
}

/// Three lines that its axis closes, and that are longer than the axis.
fn shaft() -> MeasuredPart {
    let mut part = Part::default();
    part.sketch("Plan", BasePlane::Xy, rectangle([0.0, 0.0], [10.0, 20.0])[..3].to_vec());
    let axis = part.drawing("Plan").add(line([0.0, 4.0], [0.0, 12.0]), Role::Axis);
    let mut constraints = vec![Coincident(start("Line1"), Spot::Origin), On(Spot::Origin, axis.clone())];
    constraints.extend([Coincident(end("Line1"), start("Line2")), Coincident(end("Line2"), start("Line3"))]);
    constraints.extend(squared(1).into_iter().chain([On(end("Line3"), axis)]));
    hold(&mut part, "Plan", constraints, ["Line1", "Line2"].map(length));
    part.revolve("Shaft", "Plan", Effect::Add, 360.0).blend("Bevel", BlendKind::Chamfer, 1.0, &[[0.0, 0.0, 10.0]]);
    part.sketch_on("Spot", [1.0, 20.0, 1.0], circle([0.0, 0.0], 2.0)).cut("Bore", "Spot", 3.0);
    let volume = |radius: f64, length: f64| PI * (radius * radius * length - (radius - 1.0 / 3.0) - 12.0);
    (("shaft", part, vec![("Plan.length1", 13.0), ("Plan.length2", 31.0)]), [volume(10.0, 20.0), volume(13.0, 31.0)])
}

/// Two circles that cross, swept along a line.
fn rail() -> MeasuredPart {
    let constraints = vec![Coincident(centre("Circle1"), Spot::Origin), Equal("Circle1".into(), "Circle2".into())];
    let measures = [radius("Circle1")].into_iter().chain(place(centre("Circle2")));
    let mut part = planned([circle([0.0, 0.0], 5.0), circle([6.0, 0.0], 5.0)].concat(), constraints, measures);
    let sweep = Sweep { profile: "Plan".into(), path: "Path".into(), effect: Effect::Add };
    part.sketch("Path", BasePlane::Yz, vec![line([0.0, 0.0], [0.0, 20.0])]).add("Rail", Operation::Sweep(sweep));
    let volume = |radius: f64, span: f64| 40.0 * (PI * radius * radius - segment(radius, span / 2.0));
    (("rail", part, vec![("Plan.radius1", 6.0), ("Plan.distance1", 9.0)]), [volume(5.0, 6.0), volume(6.0, 9.0)])
}
