//! Thin walls and ribs.

use super::*;

fn walled(curves: Vec<Curve>, wall: Wall) -> Part {
    let mut part = Part::default();
    part.sketch("S", BasePlane::Xy, curves).extrude_with("Wall", "S", Extent::blind(5.0), |it| it.wall = wall);
    part
}

fn centred(thickness: f64) -> Wall {
    Wall::Centred { thickness: thickness.into() }
}

/// With a back 4 thick along x = 0, up to z = 30.
fn angle() -> Part {
    let mut part = Part::block();
    part.sketch_on("Strip", TOP, rectangle([0.0, 0.0], [4.0, 30.0])).extrude("Back", "Strip", 20.0);
    part
}

const ANGLE: f64 = BLOCK + 2400.0;

#[test]
fn a_centred_wall_has_the_area_of_its_length_and_faces_named_for_its_curves() {
    let bend =
        vec![line([0.0, 0.0], [20.0, 0.0]), line([0.0, 10.0], [0.0, 0.0]), arc([20.0, 5.0], [20.0, 0.0], [20.0, 10.0])];
    let mut part = walled(bend, centred(2.0));
    part.assert_volume(10.0 * (30.0 + 5.0 * PI));
    for (at, name) in
        [([9.0, 1.0, 2.0], "Line1.left"), ([-1.0, 5.0, 2.0], "Line2.right"), ([20.0, 10.0, 2.0], "Arc3.end")]
    {
        assert!(part.name_at(at).starts_with(&format!("Wall,S,{name},")), "{}", part.name_at(at));
    }
    part.set("Wall.thickness", 10.0).assert_fails("Wall", "runs into itself at Arc3");
}

#[test]
fn the_first_side_of_a_loop_is_its_inside_whichever_way_it_runs() {
    for corners in [[[0.0, 0.0], [9.0, 0.0], [9.0, 9.0], [0.0, 9.0]], [[0.0, 0.0], [0.0, 9.0], [9.0, 9.0], [9.0, 0.0]]]
    {
        let mut part = walled(polygon(&corners), Wall::Sided { thickness: 1.0.into(), thickness2: 0.0.into() });
        part.assert_volume(5.0 * (81.0 - 49.0));
        part.set("Wall.thickness2", 2.0).assert_volume(5.0 * (169.0 - 49.0));
        part.set("Wall.thickness", 6.0).assert_fails("Wall", "runs into itself");
    }
}

#[test]
fn walls_that_cross_are_joined_and_leave_the_cell_between_them_open() {
    let lines = [3.0, 9.0].into_iter().flat_map(|at| [line([0.0, at], [12.0, at]), line([at, 0.0], [at, 12.0])]);
    walled(lines.collect(), centred(1.0)).assert_volume(5.0 * (48.0 - 4.0));
}

#[test]
fn a_wall_follows_a_spline() {
    let wave = spline(&[[0.0, 0.0], [10.0, 4.0], [20.0, -3.0], [30.0, 0.0]], false);
    let (wanted, mut part) = (5.0 * wave.length(), walled(vec![wave], centred(1.0)));
    assert!((part.volume() / wanted - 1.0).abs() < 1e-3, "{} for {wanted}", part.volume());
}

#[test]
fn a_rib_grows_from_a_short_line_until_it_meets_the_part() {
    for [start, end] in [[[8.0, 20.0], [12.0, 16.0]], [[30.0, -2.0], [-3.0, 31.0]]] {
        let mut part = angle();
        part.sketch_in("S", upright(15.0), vec![line(start, end)]).rib("Web", "S", 2.0).assert_volume(ANGLE + 196.0);
        part.assert_spans("Web", [4.0, 14.0, 10.0], [18.0, 16.0, 24.0]);
        part.feature("Web").operation.choose("spread", "one side", Dialect::Checked, None).unwrap();
        part.set("Block.depth", 8.0).assert_spans("Web", [4.0, 13.0, 8.0], [20.0, 15.0, 24.0]);
    }
}

#[test]
fn a_rib_may_run_from_corner_to_corner_or_curve() {
    let mut part = angle();
    part.sketch_in("S", upright(5.0), vec![line([4.0, 30.0], [40.0, 10.0])])
        .rib("Web", "S", 2.0)
        .assert_volume(ANGLE + 720.0);
    part.sketch_in("T", upright(20.0), vec![arc([4.0, 10.0], [14.0, 10.0], [4.0, 20.0])]).rib("Bow", "T", 2.0);
    part.assert_volume(ANGLE + 720.0 + 50.0 * PI);
}

#[test]
fn a_rib_wraps_a_round_boss() {
    let mut part = Part::block();
    part.sketch_on("Spot", TOP, circle([10.0, 15.0], 5.0)).extrude("Boss", "Spot", 20.0);
    part.sketch_in("S", upright(15.0), vec![line([15.0, 18.0], [25.0, 18.0]), line([25.0, 18.0], [25.0, 10.0])]);
    part.rib("Web", "S", 6.0).assert_volume(BLOCK + 500.0 * PI + 8.0 * (90.0 - 12.0 - 25.0 * 0.6f64.asin()));
}

#[test]
fn a_rib_that_the_part_does_not_close_in_is_refused() {
    for (y, curves, why) in [
        (15.0, vec![line([8.0, 40.0], [20.0, 30.0])], "does not close it in"),
        (0.0, vec![line([8.0, 20.0], [12.0, 16.0])], "does not close it in"),
        (15.0, circle([9.0, 15.0], 2.0), "its curves close"),
    ] {
        angle().sketch_in("S", upright(y), curves).rib("Web", "S", 2.0).assert_fails("Web", why);
    }
}
