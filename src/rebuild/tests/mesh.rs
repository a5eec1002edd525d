use super::*;
use crate::display::{FaceMesh, Mesh};
use crate::support::property;
use std::collections::HashMap;
use std::sync::Arc;

#[test]
fn a_mesh_is_closed_and_holds_the_parts_volume_before_and_after_an_edit() {
    let mut part = Part::block();
    part.fillet("Round", 3.0, &[[40.0, 0.0, 5.0]]).hole("H", [5.0, 5.0, 10.0], 2.0, through_all(), HoleHead::Plain);
    part.pattern("P", &["H"], grid((4, 8.0), (3, 8.0)));
    part.sketch_on("S", TOP, rectangle([34.0, 10.0], [45.0, 20.0])).cut("Notch", "S", 4.0);
    for depth in [4.0, 7.0] {
        let wanted = BLOCK - 10.0 * sliver(3.0) - 12.0 * PI * 40.0 - 60.0 * depth;
        assert_mesh_holds(&part.set("Notch.depth", depth).solid(), wanted);
    }
}

#[test]
fn a_mesh_that_takes_over_from_the_last_is_the_one_that_would_be_made_afresh() {
    let mut part = Part::block();
    part.hole("H", [5.0, 5.0, 10.0], 1.5, through_all(), HoleHead::Plain).pattern(
        "P",
        &["H"],
        grid((6, 6.0), (4, 6.0)),
    );
    let places = |mesh: &Mesh| {
        let face = |face: &Arc<FaceMesh>| (face.name.clone(), face.bounds, face.triangles.len());
        (Vec::from_iter(mesh.faces.iter().map(face)), mesh.edges.clone())
    };
    part.solid().mesh_for_picking().unwrap();
    // The groove parts the top, so faces and edges that it does not touch get ranks.
    part.sketch_on("S", TOP, rectangle([19.5, -1.0], [20.5, 31.0])).cut("Groove", "S", 1.0);
    part.solid().mesh_for_picking().unwrap();
    let solid = part.fillet("Round", 2.0, &[[40.0, 0.0, 5.0]]).solid();
    let taken_over = solid.mesh().unwrap();
    Part::block().solid().mesh().unwrap();
    let afresh = Solid::new(solid.brep().clone(), solid.faces().to_vec()).unwrap().mesh().unwrap();
    assert!(places(&taken_over) == places(&afresh));
    assert_mesh_holds(&solid, BLOCK - 24.0 * PI * 22.5 - 30.0 - 10.0 * sliver(2.0));
}

#[test]
fn a_face_with_many_holes_is_hit_between_them_and_not_in_them() {
    let mut part = Part::block();
    part.hole("H", [5.0, 5.0, 10.0], 2.0, through_all(), HoleHead::Plain).pattern(
        "P",
        &["H"],
        grid((6, 6.0), (4, 6.0)),
    );
    let mesh = part.solid().mesh_for_picking().unwrap();
    assert_eq!(mesh.faces.iter().filter(|face| face.triangles.is_empty()).count(), 2);
    property::holds(400, 20, (-2..84, -2..64), |(x, y): (i32, i32)| {
        let [x, y] = [x, y].map(|halves| f64::from(halves) / 2.0);
        let off_hole = |at: f64, last: f64| at - (5.0 + 6.0 * ((at - 5.0) / 6.0).round().clamp(0.0, last));
        let from_rim = off_hole(x, 5.0).hypot(off_hole(y, 3.0)) - 2.0;
        let is_solid = from_rim > 0.0 && (0.0..=40.0).contains(&x) && (0.0..=30.0).contains(&y);
        let depths = Vec::from_iter(mesh.crossings(Point3::new(x, y, 20.0), -Vector3::z()).iter().map(|it| it.1));
        assert!(from_rim.abs() < 0.01 || depths == if is_solid { vec![10.0, 20.0] } else { vec![] }, "{depths:?}");
    });
}

/// It must also be closed.
#[track_caller]
pub fn assert_mesh_holds(solid: &Solid, wanted: f64) {
    let (mut volume, mut sides) = (0.0, HashMap::new());
    for face in &solid.mesh().unwrap().faces {
        for triangle in &face.triangles {
            let corners = triangle.map(|corner| Vector3::from(face.positions[corner as usize].map(f64::from)));
            volume += corners[0].cross(&corners[1]).dot(&corners[2]) / 6.0;
            let spots = corners.map(|corner| corner.map(|part| (part * 1e4).round() as i64));
            (0..3).for_each(|side| *sides.entry((spots[side], spots[(side + 1) % 3])).or_insert(0) += 1);
        }
    }
    assert!((volume / wanted - 1.0).abs() < 1e-3, "{volume}, wanted {wanted}");
    let open: Vec<_> = sides.iter().filter(|((from, to), count)| sides.get(&(*to, *from)) != Some(count)).collect();
    assert!(open.is_empty(), "{open:?}");
}
