use super::*;
use std::collections::HashMap;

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
