//! Small parts that build, for running exported scripts in other programs. Together they use every operation.

use super::sketches::{centre, slot, triangle};
use super::{draft, plane_over_xy, ring};
use crate::geometry::{Curve, Frame, Point3, Vector3};
use crate::history::*;
use crate::rebuild::kit::*;
use crate::sketch::{Constraint, Measure, Role, Spot};

const TOP: [f64; 3] = [0.5, 29.5, 10.0];
/// Quotes, a line break, Korean, and code in Python, in C and in a spreadsheet.
pub const ODD_NAME: &str = "=받침 \"a\"\\'\nraise SystemExit */ %s%n ??/ {0}";

/// A name, the part, and parameters that its user might change.
pub type SamplePart = (&'static str, Part, Vec<(&'static str, f64)>);

fn block(add: impl FnOnce(&mut Part)) -> Part {
    let mut part = Part::block();
    add(&mut part);
    part
}

fn empty(add: impl FnOnce(&mut Part)) -> Part {
    let mut part = Part::default();
    add(&mut part);
    part
}

fn tooth(part: &mut Part) -> &mut Part {
    part.sketch_on("Spot", TOP, rectangle([24.0, 14.0], [28.0, 16.0])).extrude("Tooth", "Spot", 3.0)
}

fn two_sided(part: &mut Part, name: &str, sketch: &str, effect: Effect, [first, second]: [Extent; 2]) {
    part.add(
        name,
        Operation::Extrude(Extrude {
            sketch: sketch.into(),
            effect,
            reversed: true,
            first,
            second,
            ..Extrude::default()
        }),
    );
}

fn shell(open: &[[f64; 3]], inner: f64, outer: f64) -> Part {
    block(|part| {
        let open_faces = open.iter().map(|at| part.face(*at)).collect();
        part.add("Wall", Operation::Shell(Shell { open_faces, inner: inner.into(), outer: outer.into() }));
    })
}

pub fn all() -> Vec<SamplePart> {
    [
        sketches(),
        extrusions(),
        references(),
        vec![super::datums::sample()],
        patterns(),
        mirrors(),
        reshapings(),
        apart(),
        super::extents::parts(),
    ]
    .into_iter()
    .flatten()
    .collect()
}

fn sketches() -> Vec<SamplePart> {
    let slot = empty(|part| {
        let sketch = part.sketch("Slot", BasePlane::Zx, Vec::new()).drawing("Slot");
        *sketch = slot(Measure::Width(centre("Arc3"), Spot::Origin));
        let pinned = Constraint::Coincident(centre("Arc4"), Spot::Origin);
        sketch.constraints.extend([pinned, Constraint::Horizontal("Line1".into())]);
        part.extrude("Link", "Slot", 4.0);
        for (name, formula) in [("h", "2"), ("A1", "h^2 - -1"), ("두께", "max(A1; 1) * sin(30) + Link.depth / 4")] {
            part.history.define(name, &formula.replace(';', ",")).unwrap();
        }
        part.history.set("Slot.radius2", "두께 - Slot.radius1 / 5").unwrap();
    });
    let triangle = empty(|part| {
        let sketch = part.sketch("Shape", BasePlane::Xy, Vec::new()).drawing("Shape");
        *sketch = triangle();
        sketch.constraints.push(Constraint::On(Spot::Origin, "Line1".into()));
        part.extrude("Wedge", "Shape", 4.0).history.set("Wedge.depth", "Shape.angle1 / (10°)").unwrap();
    });
    let tied = empty(|part| {
        let outline = polygon(&[[0.0, 0.0], [40.0, 0.0], [40.0, 20.0], [0.0, 20.0]]);
        part.sketch("Plate", BasePlane::Xy, [outline, circle([20.0, 10.0], 3.0)].concat());
        let sketch = part.drawing("Plate");
        let [start, end] = [Spot::Start, Spot::End].map(|end| move |line: &str| end(line.into()));
        for [a, b] in [["Line1", "Line2"], ["Line2", "Line3"], ["Line3", "Line4"], ["Line4", "Line1"]] {
            sketch.constraints.push(Constraint::Coincident(end(a), start(b)));
        }
        let diagonal = sketch.add(line([0.0, 0.0], [40.0, 20.0]), Role::Construction);
        let rail = sketch.add(line([50.0, 0.0], [60.0, 0.0]), Role::Construction);
        sketch.constraints.extend([
            Constraint::Fixed(rail.clone()),
            Constraint::Collinear(rail, "Line1".into()),
            Constraint::Pinned(start("Line4")),
            Constraint::Level(start("Line3"), start("Line4")),
            Constraint::Upright(start("Line2"), start("Line3")),
            Constraint::Upright(Spot::Origin, start("Line1")),
            Constraint::Coincident(start(&diagonal), start("Line1")),
            Constraint::Coincident(end(&diagonal), start("Line3")),
            Constraint::Midpoint(Spot::Centre("Circle5".into()), diagonal),
        ]);
        sketch.dimension(Measure::Length("Line1".into())).unwrap();
        sketch.dimension(Measure::Diameter("Circle5".into())).unwrap();
        part.extrude("Pad", "Plate", 4.0).history.set("Plate.diameter1", "Plate.length1 / 5").unwrap();
    });
    let projected = block(|part| {
        let edge = part.edge([20.0, 0.0, 10.0]);
        let frame = Frame { origin: Point3::origin(), u: Vector3::x(), v: Vector3::z() };
        let front = PlaneRef::Face(part.face([20.0, 0.0, 5.0]).into());
        let sketch = part.placed("Spot", front, frame, circle([20.0, 10.0], 3.0)).drawing("Spot");
        let element = sketch.add(line([0.0, 10.0], [40.0, 10.0]), Role::Reference);
        sketch.constraints.push(Constraint::On(centre("Circle1"), element.clone()));
        sketch.dimension(Measure::Radius("Circle1".into())).unwrap();
        sketch.dimension(Measure::Width(Spot::Start(element.clone()), centre("Circle1"))).unwrap();
        if let Operation::Sketch(placed) = &mut part.feature("Spot").operation {
            placed.projections.push(Projection::of_edge(element, edge));
        }
        part.cut("Notch", "Spot", 8.0);
    });
    let free = empty(|part| {
        let [start, apex, end] = [[0.0, 0.0], [-12.0, 10.0], [0.0, 20.0]].map(Into::into);
        let curves = vec![
            spline(&[[0.0, 0.0], [20.0, -4.0], [35.0, 10.0], [0.0, 20.0]], false),
            Curve::Conic { start, apex, end, weight: 0.7 },
            Curve::Ellipse { centre: [10.0, 8.0].into(), major: [3.0, 4.0].into(), minor: 2.0 },
            spline(&[[20.0, 4.0], [26.0, 6.0], [22.0, 10.0]], true),
        ];
        part.sketch("Shape", BasePlane::Yz, curves).extrude("Leaf", "Shape", 3.0);
    });
    let named = empty(|part| {
        part.sketch("Body", BasePlane::Xy, rectangle([0.0, 0.0], [40.0, 30.0])).extrude(ODD_NAME, "Body", 10.0);
        part.fillet("top", 2.0, &[[20.0, 0.0, 10.0]]).fillet("Off", 1.0, &[[20.0, 30.0, 10.0]]);
        part.feature("Off").suppressed = true;
    });
    vec![
        ("slot", slot, vec![("Slot.radius1", 7.0), ("Slot.distance1", 40.0), ("h", 2.5), ("Link.depth", 6.0)]),
        ("triangle", triangle, vec![("Shape.angle1", 35.0), ("Shape.distance1", 8.0)]),
        ("tied", tied, vec![("Plate.length1", 45.0)]),
        ("projected", projected, vec![("Block.depth", 16.0)]),
        ("free-curves", free, vec![("Leaf.depth", 5.0)]),
        ("odd-names", named, vec![("top.radius", 3.0)]),
    ]
}

fn extrusions() -> Vec<SamplePart> {
    let sides = block(|part| {
        let spots = [("A", 6.0), ("B", 14.0), ("C", 22.0), ("D", 30.0)];
        part.add("Level", plane_over_xy(5.0));
        for (name, x) in spots {
            part.placed(name, PlaneRef::Datum("Level".into()), level(5.0), circle([x, 0.5], 2.0));
        }
        two_sided(part, "Both", "A", Effect::Add, [Extent::blind(7.0), Extent::blind(9.0)]);
        two_sided(part, "Through", "B", Effect::Cut, [through_all(), through_all()]);
        two_sided(part, "Mixed", "C", Effect::Cut, [through_all(), Extent::blind(2.0)]);
        two_sided(part, "Second", "D", Effect::Cut, [Extent::blind(0.0), Extent::blind(2.0)]);
    });
    let tilted = block(|part| {
        let frame = Frame::new([20.0, 15.0, 8.0].into(), [1.0, 0.2, 0.3].into(), [0.0, 1.0, 0.4].into()).unwrap();
        let outline = vec![line([-4.0, 0.0], [4.0, 0.0]), arc([0.0, 0.0], [4.0, 0.0], [-4.0, 0.0])];
        part.sketch_in("Slope", frame, outline).extrude("Peg", "Slope", 12.0);
        let from = PlaneRef::Face(part.face([0.5, 0.5, 0.0]).into());
        part.add("Inside", Operation::Plane(Plane::Offset { from, distance: (-2.0).into() }));
        part.placed("Spot", PlaneRef::Datum("Inside".into()), level(2.0), circle([5.0, 5.0], 2.0))
            .cut("Dent", "Spot", 4.0);
    });
    let turned = empty(|part| {
        part.sketch("Section", BasePlane::Xy, rectangle([10.0, 0.0], [16.0, 5.0]));
        let (first, second) = (90.0.into(), 30.0.into());
        let revolve = Revolve {
            sketch: "Section".into(),
            effect: Effect::Add,
            reversed: true,
            first,
            second,
            ..Revolve::default()
        };
        part.add("Ring", Operation::Revolve(revolve)).sketch("Dip", BasePlane::Xy, circle([13.0, 5.0], 1.5));
        part.drawing("Dip").add(line([3.0, 0.0], [4.0, 7.0]), Role::Construction);
        part.drawing("Dip").add(line([0.0, 9.0], [0.0, 2.0]), Role::Axis);
        part.revolve("Groove", "Dip", Effect::Cut, 50.0);
    });
    let holes = block(|part| {
        let bore = HoleHead::Counterbore { radius: 4.0.into(), depth: 3.0.into() };
        let sink = HoleHead::Countersink { radius: 5.0.into(), angle: 80.0.into() };
        part.hole("Flat", [6.0, 6.0, 10.0], 2.0, Extent::blind(5.0), HoleHead::Plain);
        part.hole("Bored", [18.0, 6.0, 10.0], 2.0, through_all(), bore);
        part.hole("Sunk", [18.0, 20.0, 10.0], 2.0, Extent::blind(7.0), sink);
        part.hole("Side", [40.0, 20.0, 5.0], 2.0, Extent::blind(5.0), HoleHead::Plain).set("Side.tip_angle", 118.0);
    });
    let tube = empty(|part| {
        part.sketch("Section", BasePlane::Yz, [circle([0.0, 0.0], 4.0), circle([0.0, 0.0], 2.0)].concat());
        let legs = vec![arc([20.0, 10.0], [20.0, 0.0], [30.0, 10.0]), line([20.0, 0.0], [0.0, 0.0])];
        let sweep = Sweep { profile: "Section".into(), path: "Path".into(), effect: Effect::Add };
        part.sketch("Path", BasePlane::Xy, legs).add("Tube", Operation::Sweep(sweep));
    });
    let loft = block(|part| {
        part.sketch_on("Foot", TOP, rectangle([5.0, 5.0], [25.0, 25.0]));
        part.sketch_in("Head", level(20.0), rectangle([10.0, 10.0], [20.0, 20.0]));
        part.add("Horn", Operation::Loft(Loft { sections: vec!["Foot".into(), "Head".into()], effect: Effect::Add }));
    });
    let bought = empty(|part| {
        let step = Part::block().solid().brep().to_step().unwrap().into();
        part.add("Bought", Operation::Import(Import { file_name: "block.step".into(), step, ..Import::default() }));
        tooth(part);
    });
    vec![
        ("two-sides", sides, vec![("Level.distance", 4.0), ("Both.depth", 8.0)]),
        ("tilted", tilted, vec![("Inside.distance", -3.0)]),
        ("turned", turned, vec![("Ring.angle", 150.0)]),
        ("holes", holes, vec![("Block.depth", 14.0), ("Bored.radius", 3.0), ("Flat.depth", 8.0)]),
        super::blends::bevelled(),
        ("tube", tube, vec![]),
        ("loft", loft, vec![("Block.depth", 12.0)]),
        ("import", bought, vec![("Tooth.depth", 5.0)]),
    ]
}

/// Edits that renumber faces and edges, and a depth that follows a plane.
fn references() -> Vec<SamplePart> {
    let merged = block(|part| {
        part.sketch("Side", BasePlane::Xy, rectangle([30.0, 10.0], [60.0, 20.0])).extrude("Arm", "Side", 10.0);
        part.sketch_on("Spot", [50.0, 15.0, 10.0], circle([50.0, 15.0], 2.0)).extrude("Pin", "Spot", 3.0);
        part.blend("Bevel", BlendKind::Chamfer, 0.5, &[[52.0, 15.0, 13.0]]).fillet("Round", 2.0, &[[10.0, 0.0, 10.0]]);
    });
    let pierced = block(|part| {
        part.sketch_on("Spot", TOP, rectangle([18.0, -1.0], [22.0, 5.0])).cut("Notch", "Spot", 3.0);
        part.fillet("Round", 1.0, &[[5.0, 0.0, 10.0], [40.0, 30.0, 5.0]]);
        part.sketch_on("Wall", [20.0, 5.0, 8.5], circle([20.0, 8.5], 1.0)).cut("Bore", "Wall", 4.0);
    });
    let linked = block(|part| {
        let floor = Pick::Surface(PlaneRef::Datum("Floor".into()));
        part.add("Floor", plane_over_xy(4.0)).sketch_on("Rim", TOP, circle([9.0, 9.0], 3.0)).cut("Well", "Rim", 1.0);
        assert!(part.feature("Well").operation.link("reach", Some(floor)));
        tooth(part).assert_volume(12024.0 - 54.0 * std::f64::consts::PI);
    });
    vec![
        ("merged", merged, vec![("Arm.depth", 14.0)]),
        ("pierced", pierced, vec![("Notch.depth", 12.0)]),
        ("linked", linked, vec![("Tooth.depth", 5.0)]),
    ]
}

fn patterns() -> Vec<SamplePart> {
    let drilled = || block(|part| _ = part.hole("Drill", [21.0, 5.0, 10.0], 2.0, through_all(), HoleHead::Plain));
    let (mut rows, mut nested) = (drilled(), drilled());
    rows.pattern("Grid", &["Drill"], grid((3, -8.0), (2, 9.0))).fillet("Round", 1.0, &[[7.0, 14.0, 10.0]]);
    nested.pattern("Row", &["Drill"], grid((2, 8.0), (1, 9.0))).pattern("Grid", &["Row"], grid((1, 8.0), (2, 9.0)));
    let round = |rings, turns| {
        let layout = ring([20.0, 15.0, 0.0], [3.0, -70.0, rings, 5.0], turns);
        block(|part| _ = tooth(part).pattern("Ring", &["Tooth"], layout))
    };
    vec![
        ("grid", rows, vec![("Grid.rows", 3.0), ("Block.depth", 12.0)]),
        ("nested", nested, vec![("Drill.radius", 3.0)]),
        ("ring", round(1.0, true), vec![("Ring.count", 4.0)]),
        ("rings", round(2.0, false), vec![("Tooth.depth", 5.0)]),
    ]
}

/// Later features stand on the mirrored faces and edges.
fn mirrors() -> Vec<SamplePart> {
    let middle = || PlaneRef::Datum("Middle".into());
    let halved = |add: fn(&mut Part)| {
        let plane = Plane::Offset { from: PlaneRef::Base(BasePlane::Yz), distance: 20.0.into() };
        block(|part| add(part.add("Middle", Operation::Plane(plane))))
    };
    let mut features = halved(|part| {
        part.sketch_on("Patch", TOP, rectangle([2.0, 4.0], [8.0, 12.0])).cut("Pocket", "Patch", 3.0);
        let sink = HoleHead::Countersink { radius: 3.0.into(), angle: 90.0.into() };
        part.hole("Drill", [6.0, 22.0, 10.0], 1.0, through_all(), sink);
        part.sketch_on("Section", TOP, rectangle([12.0, 18.0], [14.0, 22.0]));
        part.drawing("Section").add(line([11.0, 0.0], [11.0, 5.0]), Role::Axis);
        part.revolve("Groove", "Section", Effect::Cut, 70.0);
    });
    features.mirror("Other", &["Pocket", "Drill", "Groove"], middle()).fillet("Round", 1.0, &[[38.0, 4.0, 8.0]]);
    features.sketch_on("Pip", [35.0, 8.0, 7.0], circle([35.0, 8.0], 1.0)).extrude("Pin", "Pip", 1.0);
    let whole = block(|part| {
        let end = PlaneRef::Face(tooth(part).fillet("Corner", 2.0, &[[0.0, 0.0, 5.0]]).face([40.0, 15.0, 5.0]).into());
        part.mirror("Other", &[], end).fillet("Round", 1.0, &[[80.0, 30.0, 5.0]]);
        part.sketch_on("Pip", [54.0, 15.0, 13.0], circle([54.0, 15.0], 0.5)).extrude("Pin", "Pip", 1.0);
    });
    let mut nested = halved(|part| {
        part.sketch_on("Spot", TOP, polygon(&[[2.0, 2.0], [5.0, 2.0], [2.0, 6.0]])).extrude("Tooth", "Spot", 3.0);
    });
    nested.pattern("Pair", &["Tooth"], grid((2, 6.0), (1, 0.0))).mirror("Other", &["Pair"], middle());
    nested.pattern("Rows", &["Other"], grid((1, 0.0), (2, 20.0)));
    vec![
        ("mirrored-features", features, vec![("Pocket.depth", 5.0), ("Groove.angle", 50.0)]),
        ("mirrored-part", whole, vec![("Tooth.depth", 5.0)]),
        ("mirrored-pattern", nested, vec![("Tooth.depth", 5.0)]),
        super::lettered::tag(),
    ]
}

fn reshapings() -> Vec<SamplePart> {
    let face = |at| Part::block().face(at);
    let drafted = |angle| block(|part| _ = part.add("Taper", draft(face([20.0, 0.0, 5.0]), 2.0, angle)));
    let offset = |distance: f64| Operation::Offset(Offset { faces: vec![face(TOP)], distance: distance.into() });
    let moved = |distance| block(|part| _ = part.add("Move", offset(distance)));
    vec![
        ("shell", shell(&[TOP], 1.0, 0.0), vec![("Wall.thickness", 2.0)]),
        ("shell-outward", shell(&[TOP], 0.0, 1.0), vec![("Block.depth", 12.0)]),
        ("shell-both-ways", shell(&[TOP], 1.0, 0.5), vec![("Wall.thickness", 2.0)]),
        ("shell-closed", shell(&[], 1.0, 0.0), vec![("Wall.thickness", 2.0)]),
        ("draft", drafted(5.0), vec![("Taper.angle", -8.0)]),
        ("draft-outward", drafted(-5.0), vec![]),
        ("raised", moved(2.0), vec![("Move.distance", 3.0)]),
        ("lowered", moved(-2.0), vec![("Block.depth", 12.0)]),
    ]
}

/// Parts that pass through several solids, or end as several.
fn apart() -> Vec<SamplePart> {
    let bridged = empty(|part| {
        part.sketch("Feet", BasePlane::Xy, [circle([0.0, 0.0], 3.0), circle([20.0, 0.0], 3.0)].concat());
        part.extrude("Legs", "Feet", 10.0).sketch_on("Plan", [0.0, 0.0, 10.0], rectangle([-5.0, -5.0], [25.0, 5.0]));
        part.extrude("Seat", "Plan", 2.0);
    });
    let severed = block(|part| {
        part.sketch_on("Gap", TOP, rectangle([18.0, -1.0], [22.0, 31.0]));
        part.prism("Saw", "Gap", Effect::Cut, through_all()).fillet("Round", 1.0, &[[5.0, 0.0, 10.0]]);
        part.hole("Drill", [30.0, 8.0, 10.0], 2.0, Extent::blind(4.0), HoleHead::Plain);
        part.sketch("Section", BasePlane::Xy, circle([60.0, 0.0], 2.0)).revolve("Hoop", "Section", Effect::Add, 40.0);
    });
    vec![("bridged", bridged, vec![("Legs.depth", 15.0)]), ("severed", severed, vec![("Hoop.angle", 70.0)])]
}
