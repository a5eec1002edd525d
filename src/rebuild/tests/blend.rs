use super::*;

const CORNER: [[f64; 3]; 3] = [[20.0, 0.0, 10.0], [40.0, 15.0, 10.0], [40.0, 0.0, 5.0]];

#[test]
fn a_fillet_is_named_after_the_faces_it_joins() {
    let mut part = Part::block();
    part.fillet("Round", 2.0, &CORNER[..1]).assert_volume(BLOCK - 40.0 * sliver(2.0));
    let inset = 2.0 - 2f64.sqrt();
    assert_eq!(part.name_at([20.0, inset, 10.0 - inset]), "Round,Block,-2,Block,Line1,0,FilletFeature");
}

#[test]
fn three_fillets_meet_in_an_eighth_of_a_ball() {
    let mut part = Part::block();
    part.fillet("Round", 2.0, &CORNER)
        .assert_volume(BLOCK - (38.0 + 28.0 + 8.0) * sliver(2.0) - 8.0 * (1.0 - PI / 6.0));
    let inset = 2.0 - 2.0 / 3f64.sqrt();
    assert_eq!(
        part.name_at([40.0 - inset, inset, 10.0 - inset]),
        "Round,Block,-2,Block,Line1,Block,Line2,0,FilletFeature"
    );
}

#[test]
fn a_chamfer_has_equal_legs() {
    let mut part = Part::block();
    part.blend("Bevel", BlendKind::Chamfer, 2.0, &CORNER[..1]).assert_volume(BLOCK - 40.0 * 2.0);
    assert_eq!(part.name_at([20.0, 1.0, 9.0]), "Bevel,Block,-2,Block,Line1,0,ChamferFeature");
}

#[test]
fn a_fillet_that_is_too_large_fails_even_where_the_kernel_reports_success() {
    Part::block().fillet("Round", 11.0, &CORNER[..1]).assert_fails("Round", "a radius of 11 is too large for the edge");
    let mut part = Part::block();
    let solid = part.solid();
    let middle = |edge: &crate::rebuild::solid::Edge| solid.brep().track(edge.parts[0]).unwrap().middle.into();
    let all: Vec<[f64; 3]> = solid.edges().unwrap().iter().map(middle).collect();
    part.fillet("Round", 4.0, &all);
    let faces = 2.0 * (32.0 * 22.0 + 32.0 * 2.0 + 22.0 * 2.0);
    part.assert_volume(32.0 * 22.0 * 2.0 + 4.0 * faces + PI * 16.0 * (32.0 + 22.0 + 2.0) + PI * 64.0 * 4.0 / 3.0);
    for radius in [5.5, 8.0, 14.0, 25.0] {
        part.set("Round.radius", radius).assert_fails("Round", "too large for its 12 edges");
    }
}

#[test]
fn a_fillet_may_not_break_through_a_wall() {
    let mut part = Part::block();
    part.sketch_in("S", level(9.0), rectangle([5.0, 1.0], [35.0, 29.0])).cut("Void", "S", 8.0);
    part.fillet("Round", 3.0, &CORNER[..1]).assert_volume(BLOCK - 30.0 * 28.0 * 8.0 - 40.0 * sliver(3.0));
    // The void's corner is √2 in, and a fillet reaches (√2 - 1) times its radius.
    part.set("Round.radius", 4.0).assert_fails("Round", "too large");
}

#[test]
fn a_blend_needs_a_sharp_edge_and_a_size() {
    let mut part = Part::block();
    part.fillet("Round", 2.0, &CORNER[..1]).fillet("Again", 1.0, &[[20.0, 2.0, 10.0]]);
    part.assert_fails("Again", "already meet smoothly");
    part.set("Round.radius", -1.0).assert_fails("Round", "radius is -1");
    Part::block().fillet("Round", 1.0, &[]).assert_fails("Round", "no edges");
}

#[test]
fn a_name_that_fits_two_edges_offers_both() {
    let mut part = Part::block();
    let whole = part.edge(CORNER[0]);
    part.sketch_on("S", TOP, rectangle([18.0, -1.0], [22.0, 5.0])).cut("Notch", "S", 3.0);
    let mut pieces = [9.0, 30.0].map(|x| part.edge([x, 0.0, 10.0]).name.to_string());
    let blend = Blend::new(BlendKind::Fillet, vec![whole], 1.0);
    part.add("Round", Operation::Blend(blend)).assert_fails("Round", "could be any of 2");
    let mut offered = part.build().step("Round").unwrap().failure().unwrap().lost.clone().unwrap().candidates;
    offered.sort();
    pieces.sort();
    assert_eq!(offered, pieces);
}

#[test]
fn a_fillet_keeps_cavities_and_other_lumps() {
    let mut part = Part::block();
    part.sketch_in("S", level(8.0), rectangle([5.0, 5.0], [35.0, 25.0])).cut("Void", "S", 6.0);
    part.sketch("T", BasePlane::Xy, circle([60.0, 0.0], 1.0)).extrude("Pin", "T", 5.0);
    part.fillet("Inside", 2.0, &[[20.0, 5.0, 8.0]]).assert_volume(BLOCK - 3600.0 + PI * 5.0 + 30.0 * sliver(2.0));
    part.fillet("Outside", 2.0, &CORNER[..1]).assert_volume(BLOCK - 3600.0 + PI * 5.0 - 10.0 * sliver(2.0));
}
