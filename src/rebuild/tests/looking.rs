//! Measuring, sections and handles, on the block with a hole of radius 4 at (10, 15).

use super::*;
use crate::display::{Amount, Measurable, Rail, Snapshot, rails_of};
use crate::geometry::Point2;
use crate::ink::{SectionPlane, View};
use crate::interpret::{Grammar, Session};

fn drilled() -> Part {
    let mut part = Part::block();
    part.hole("Bore", [10.0, 15.0, 10.0], 4.0, through_all(), HoleHead::Plain);
    part
}

fn session_of(part: &Part) -> Session {
    Session::new(part.history.clone(), Grammar::default())
}

fn from(toward_eye: [f64; 3]) -> View {
    View { toward_eye: toward_eye.into(), up: Vector3::z(), mm_per_px: 0.05, ..View::default() }.checked().unwrap()
}

fn isometric() -> View {
    from([1.0, -1.0, 1.0])
}

fn tapped(snapshot: &Snapshot, at: [f64; 3]) -> Measurable {
    snapshot.measurable_at(&isometric(), isometric().to_screen(at.into())).unwrap()
}

#[track_caller]
fn assert_measures(session: &mut Session, things: &[&Measurable], wanted: &[(&str, f64)]) {
    let amounts = session.measure(&Vec::from_iter(things.iter().copied().cloned())).unwrap().amounts;
    for (label, size) in wanted {
        let found = amounts.iter().find(|(own, _)| own == label);
        let Some((_, Amount::Length(got) | Amount::Area(got) | Amount::Angle(got))) = found else {
            panic!("no {label} in {amounts:?}")
        };
        assert!((got - size).abs() < 1e-7, "{label} should be {size}: {amounts:?}");
    }
}

#[test]
fn what_is_tapped_is_measured_exactly_alone_and_in_pairs() {
    let mut part = drilled();
    let session = &mut session_of(part.blend("Bevel", BlendKind::Chamfer, 3.0, &[[40.0, 15.0, 10.0]]));
    let snapshot = session.snapshot();
    let places = [[0.0, 0.0, 10.0], [10.0, 15.0, 10.0], [14.0, 15.0, 10.0], [20.0, 0.0, 10.0], [6.0, 15.0, 8.0]];
    let [corner, centre, rim, edge, bore] = &places.map(|at| tapped(&snapshot, at));
    let [top, right, bevel] =
        &[[25.0, 20.0, 10.0], [40.0, 15.0, 3.0], [38.5, 15.0, 8.5]].map(|at| tapped(&snapshot, at));
    let (floor, side) = (&Measurable::Plane(level(-2.0)), &Measurable::Plane(BasePlane::Yz.frame()));
    let (axis, ring) = (&Measurable::Axis(Vector3::z()), circle([10.0, 35.0], 1.0).remove(0));

    assert_measures(session, &[rim], &[("Diameter", 8.0), ("Length", 8.0 * PI)]);
    assert_measures(session, &[bore], &[("Radius", 4.0), ("Area", 80.0 * PI)]);
    assert_measures(session, &[top], &[("Area", 37.0 * 30.0 - 16.0 * PI)]);
    assert_measures(session, &[edge], &[("Length", 37.0)]);
    assert_measures(session, &[corner, centre], &[("Distance", 325f64.sqrt()), ("Along X", 10.0), ("Along Y", 15.0)]);
    assert_measures(session, &[corner, rim], &[("Distance", 325f64.sqrt() - 4.0), ("From the centre", 325f64.sqrt())]);
    assert_measures(session, &[bore, right], &[("Distance", 26.0), ("From the centre", 30.0), ("Angle", 0.0)]);
    assert_measures(session, &[top, bevel], &[("Angle", 45.0), ("Its supplement", 135.0), ("Distance", 0.0)]);
    assert_measures(session, &[top, floor], &[("Distance", 12.0), ("Along Z", 12.0)]);
    assert_measures(session, &[axis, bore], &[("Distance", 325f64.sqrt() - 4.0)]);
    assert_measures(session, &[floor, side], &[("Angle", 90.0), ("Distance", 0.0)]);
    assert_measures(session, &[floor, &Measurable::Plane(level(5.0))], &[("Distance", 7.0)]);
    assert_measures(
        session,
        &[&Measurable::Curve(ring, level(10.0)), rim],
        &[("Distance", 15.0), ("From the centre", 20.0)],
    );
    assert!(session.measure(&[Measurable::Face(99)]).unwrap_err().to_string().contains("no longer"));
}

#[test]
fn a_section_is_capped_where_there_is_material_and_only_what_it_leaves_can_be_picked() {
    let solid = drilled().solid();
    let (mesh, plane) = (solid.mesh().unwrap(), SectionPlane { normal: -Vector3::y(), height: -15.0 });
    let cut = mesh.sectioned(&plane);
    let volume_under = |face: &std::sync::Arc<crate::display::FaceMesh>| -> f64 {
        let corners =
            face.triangles.iter().map(|it| it.map(|it| Vector3::from(face.positions[it as usize].map(f64::from))));
        corners.map(|[a, b, c]| a.cross(&b).dot(&c) / 6.0).sum()
    };
    let (volume, cap) = (cut.faces.iter().map(volume_under).sum::<f64>(), volume_under(cut.faces.last().unwrap()));
    assert!((volume / (BLOCK - 160.0 * PI) - 0.5).abs() < 1e-3, "{volume}");
    assert!((cap / (32.0 * 10.0 * -15.0 / 3.0) - 1.0).abs() < 1e-3, "{cap}");

    let view = View { section: Some(plane), ..from([0.0, -1.0, 0.3]) };
    let face = |at: [f64; 3]| mesh.face_at(&view, view.to_screen(at.into())).map(|(_, point)| point.map(f64::round));
    let has_edge = |at: [f64; 3]| mesh.edge_near(&view, view.to_screen(at.into()), 7.0).is_some();
    assert_eq!(face([10.0, 19.0, 5.0]), Some([10.0, 19.0, 5.0].into()), "the bore's far wall");
    assert_eq!(face([30.0, 15.0, 5.0]), None, "the cap");
    assert_eq!([[30.0, 0.0, 10.0], [30.0, 30.0, 0.0], [30.0, 30.0, 10.0]].map(has_edge), [false, false, true]);
}

/// Where the handle of each parameter stands, and where it would at one more.
fn assert_handles(part: &Part, feature: &str, wanted: &[(&str, [f64; 3], [f64; 3])]) {
    let snapshot = session_of(part).snapshot();
    let feature = snapshot.history.feature(feature).unwrap();
    let (rails, values) = (rails_of(feature, &snapshot, &from([0.0, -1.0, 1.0])), feature.operation.values());
    assert_eq!(Vec::from_iter(rails.iter().map(|it| it.0)), Vec::from_iter(wanted.iter().map(|it| it.0)));
    for ((name, rail), (_, place, travel)) in rails.iter().zip(wanted) {
        let value = values.iter().find(|it| it.0 == *name).unwrap().1.number;
        let (at, step) = (rail.at(value), rail.at(value + 1.0) - rail.at(value));
        assert!(
            (at - Point3::from(*place)).norm() < 0.1 && (step - Vector3::from(*travel)).norm() < 0.05,
            "{name}: {at} {step}"
        );
    }
}

#[test]
fn each_handle_stands_where_its_value_ends_and_moves_as_the_value_grows() {
    let (up, across, slant) = ([0.0, 0.0, 1.0], [1.0, 0.0, 0.0], 0.5f64.sqrt());
    let mut part = drilled();
    part.pattern("Row", &["Bore"], grid((2, 12.0), (1, 9.0))).fillet("Round", 2.0, &[[20.0, 0.0, 10.0]]);
    assert_handles(&part, "Block", &[("depth", [20.0, 15.0, 10.0], up)]);
    assert_handles(&part, "Bore", &[("radius", [14.0, 15.0, 10.0], across)]);
    assert_handles(&part, "Round", &[("radius", [20.0, 2.0 - 2.0 * slant, 8.0 + 2.0 * slant], [0.0, -slant, slant])]);
    let row = [
        ("columns", [28.0, 15.0, 5.0], [12.0, 0.0, 0.0]),
        ("column_spacing", [22.0, 15.0, 5.0], across),
        ("rows", [10.0, 19.5, 5.0], [0.0, 9.0, 0.0]),
    ];
    assert_handles(&part, "Row", &row);

    let mut part = Part::turned(BasePlane::Xy, rectangle([10.0, 0.0], [30.0, 8.0]));
    assert_handles(part.set("Turned.angle", 90.0), "Turned", &[("angle", [0.0, 4.0, -20.0], [-PI / 9.0, 0.0, 0.0])]);

    let mut part = Part::block();
    let top = part.face(TOP);
    part.add("Above", Operation::Plane(Plane::Offset { from: PlaneRef::default(), distance: 25.0.into() }));
    assert_handles(&part, "Above", &[("distance", [0.0, 0.0, 25.0], up)]);
    part.add("Wall", Operation::Shell(Shell { open_faces: vec![top], inner: 2.0.into(), ..Shell::default() }));
    assert_handles(&part, "Wall", &[("thickness", [20.0, 15.0, 2.0], up)]);
}

#[test]
fn a_drag_along_a_rail_changes_its_value_by_as_much() {
    let round = Rail::Round { centre: Point3::origin(), axis: Vector3::z(), arm: Vector3::x() * 9.0, degrees: 1.0 };
    let straight = Rail::Straight { origin: Point3::origin(), along: Vector3::z() * 2.0 };
    for rail in [round, straight] {
        let [from, to] = [5.0, 45.0].map(|value| isometric().to_screen(rail.at(value)));
        assert!((rail.travel(from, to, &isometric()) - 40.0).abs() < 1e-9);
    }
    assert_eq!(straight.travel(Point2::origin(), Point2::new(0.0, -8.0), &View::default()), 1.0, "end-on, up is more");
}
