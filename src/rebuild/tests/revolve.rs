use super::*;
use crate::geometry::Frame;

fn turned(curves: Vec<Curve>, degrees: f64) -> Part {
    let mut part = Part::default();
    part.sketch("S", BasePlane::Xy, curves).revolve("R", "S", Effect::Add, degrees);
    part
}

fn ring(degrees: f64) -> Part {
    turned(rectangle([2.0, 0.0], [5.0, 4.0]), degrees)
}

#[test]
fn without_an_axis_line_it_turns_about_y_and_names_its_flat_rings() {
    let mut part = ring(360.0);
    part.assert_volume(PI * 21.0 * 4.0);
    assert_eq!(part.solid().faces().len(), 4);
    for (at, line) in [([0.0, 0.0, 3.0], 1), ([0.0, 2.0, 5.0], 2), ([-3.0, 4.0, 0.0], 3), ([0.0, 2.0, -2.0], 4)] {
        assert_eq!(part.name_at(at), format!("R,S,Line{line},0,0,0,RevolveFeature"));
    }
}

#[test]
fn a_line_on_the_axis_makes_no_face_even_when_it_is_a_hair_off() {
    for off in [0.0, 1e-5, -1e-5] {
        let mut cone = turned(polygon(&[[off, 0.0], [3.0, 0.0], [off, 4.0]]), 360.0);
        cone.assert_volume(PI * 9.0 * 4.0 / 3.0);
        assert_eq!(cone.solid().faces().len(), 2);
    }
    let ball = vec![arc([0.0; 2], [0.0, -3.0], [0.0, 3.0]), line([0.0, 3.0], [0.0, -3.0])];
    turned(ball.clone(), 360.0).assert_volume(PI * 36.0);
    turned(ball, 90.0).assert_volume(PI * 9.0);
}

#[test]
fn arcs_of_one_circle_make_a_whole_torus_or_ball() {
    let [inner, outer, low, high] = [[8.0, 0.0], [12.0, 0.0], [0.0, -2.0], [0.0, 2.0]];
    let torus = vec![arc([10.0, 0.0], inner, outer), arc([10.0, 0.0], outer, inner)];
    let ball = vec![arc([0.0; 2], low, [2.0, 0.0]), arc([0.0; 2], [2.0, 0.0], high), line(high, low)];
    for (curves, reach, volume) in [(torus, 12.0, 80.0 * PI * PI), (ball, 2.0, 32.0 * PI / 3.0)] {
        let mut part = turned(curves, 360.0);
        part.assert_volume(volume);
        part.assert_spans("R", [-reach, -2.0, -reach], [reach, 2.0, reach]);
        assert!(part.solid().mesh().is_ok());
    }
}

#[test]
fn a_profile_with_a_hole_follows_pappus() {
    for degrees in [360.0, 100.0] {
        let mut part = turned([circle([10.0, 0.0], 3.0), circle([10.0, 0.0], 2.0)].concat(), degrees);
        part.assert_volume(PI * 5.0 * 10.0 * f64::to_radians(degrees));
    }
}

#[test]
fn part_turns_are_right_handed_and_the_cap_that_faces_the_normal_is_the_first() {
    let mut part = ring(90.0);
    part.assert_spans("R", [0.0, 0.0, -5.0], [5.0, 4.0, 0.0]);
    assert_eq!(part.name_at([3.0, 2.0, 0.0]), "R,0,-1,0,0,0,RevolveFeature");
    assert_eq!(part.name_at([0.0, 2.0, -3.0]), "R,0,-2,0,0,0,RevolveFeature");
    part.set("R.angle2", 90.0).assert_spans("R", [0.0, 0.0, -5.0], [5.0, 4.0, 5.0]);
    assert_eq!(part.name_at([0.0, 2.0, 3.0]), "R,0,-1,0,0,0,RevolveFeature");

    let mut left = turned(rectangle([-5.0, 0.0], [-2.0, 4.0]), 90.0);
    assert_eq!(left.name_at([-3.0, 2.0, 0.0]), "R,0,-2,0,0,0,RevolveFeature");
    let Operation::Revolve(revolve) = &mut left.feature("R").operation else { unreachable!() };
    revolve.reversed = true;
    left.assert_spans("R", [-5.0, 0.0, -5.0], [0.0, 4.0, 0.0]);
}

#[test]
fn the_caps_of_half_a_cylinder_are_one_face() {
    let name = turned(rectangle([0.0, 0.0], [5.0, 4.0]), 180.0).face([-3.0, 2.0, 0.0]).name.to_string();
    assert_eq!(name, "R,0,-1,0,0,0,RevolveFeature:0,0:1;R,0,-2,0,0,0,RevolveFeature");
}

#[test]
fn a_revolved_cut_turns_about_the_last_axis_line() {
    let mut part = Part::block();
    part.sketch_on("S", TOP, rectangle([10.0, 15.0], [30.0, 18.0]));
    part.drawing("S").add(line([0.0, 0.0], [0.0, 1.0]), Role::Axis);
    part.drawing("S").add(line([0.0, 15.0], [1.0, 15.0]), Role::Axis);
    part.revolve("Trough", "S", Effect::Cut, 360.0).assert_volume(BLOCK - PI * 9.0 * 10.0);
    assert_eq!(part.name_at([20.0, 15.0, 7.0]), "Trough,S,Line3,0,0,0,RevolveFeature");
}

#[test]
fn bad_revolves_say_why() {
    turned(rectangle([-1.0, 0.0], [5.0, 4.0]), 360.0)
        .assert_fails("R", "S: the profile crosses the axis, reaching (-1,");
    turned(circle([2.99, 0.0], 3.0), 90.0).assert_fails("R", "crosses the axis");
    ring(0.0).assert_fails("R", "angle is 0");
    ring(300.0).set("R.angle2", 70.0).assert_fails("R", "370° in all");
    let mut part = ring(90.0);
    part.drawing("S").add(line([1.0, 1.0], [1.0, 1.0]), Role::Axis);
    part.assert_fails("R", "not a line of any length");
}

#[test]
fn a_profile_that_lies_askew_in_space_is_not_turned_inside_out() {
    for step in 0..12 {
        let (sine, cosine) = (f64::from(step) * 0.5).sin_cos();
        let frame = Frame::new([100.0, -50.0, 20.0].into(), [cosine, sine, 0.0].into(), [-sine, cosine, 0.3].into());
        let mut part = Part::default();
        part.sketch_in("S", frame.unwrap(), polygon(&[[0.0, -8.0], [2.0, 0.0], [0.0, 15.0]]));
        part.revolve("R", "S", Effect::Add, 360.0).assert_volume(PI * 4.0 * 23.0 / 3.0);
    }
}
