use super::*;
use crate::geometry::{Curve, Point2};
use crate::history::{BasePlane, Extent, HoleHead};
use crate::rebuild::kit::*;
use std::f64::consts::PI;

fn view(part: &mut Part, side: Side) -> View {
    view_of(part.solid().brep(), side, None).unwrap()
}

fn style_at(view: &View, at: [f64; 2]) -> Option<Style> {
    view.lines.iter().find(|line| line.curve.distance_to(at.into()) < 0.01).map(|line| line.style)
}

#[track_caller]
fn assert_lengths(view: &View, wanted: [f64; 3]) {
    for (style, wanted) in [Style::Visible, Style::Hidden, Style::Faint].into_iter().zip(wanted) {
        let got: f64 = view.styled(style).map(Curve::length).sum();
        assert!((got - wanted).abs() < 1e-5, "{style:?}: got {got}, wanted {wanted}, in {:#?}", view.lines);
    }
}

fn turned(profile: Vec<Curve>) -> Part {
    Part::turned(BasePlane::Yz, profile)
}

#[test]
fn a_blind_hole_is_a_circle_from_above_and_hidden_from_elsewhere() {
    let mut part = Part::block();
    part.hole("Hole", [10.0, 15.0, 10.0], 3.0, Extent::blind(4.0), HoleHead::Plain);
    let top = view(&mut part, Side::Top);
    assert_lengths(&top, [140.0 + 6.0 * PI, 0.0, 0.0]);
    assert_eq!(top.lines.iter().filter(|line| matches!(line.curve, Curve::Circle { .. })).count(), 1);
    assert_lengths(&view(&mut part, Side::Bottom), [140.0, 6.0 * PI, 0.0]);
    let back = view(&mut part, Side::Back);
    assert_lengths(&back, [100.0, 14.0, 0.0]);
    assert_eq!((back.lines.len(), style_at(&back, [-13.0, 8.0])), (7, Some(Style::Hidden)));
}

#[test]
fn an_edge_is_hidden_exactly_where_a_round_boss_stands_before_it() {
    let mut part = Part::block();
    part.sketch_on("Wall", [20.0, 15.0, 10.0], rectangle([0.0, 25.0], [40.0, 30.0])).extrude("Rib", "Wall", 5.0);
    part.sketch_on("Spot", [20.0, 15.0, 10.0], circle([20.0, 10.0], 4.0)).extrude("Boss", "Spot", 12.0);
    assert_lengths(&view(&mut part, Side::Front), [110.0 + 40.0 - 8.0 + 32.0, 8.0, 0.0]);
    assert_lengths(&view(&mut part, Side::Back), [110.0 + 22.0, 50.0, 0.0]);
}

#[test]
fn a_fillet_runs_out_in_faint_lines_and_is_an_arc_from_its_end() {
    let mut part = Part::block();
    part.fillet("Round", 4.0, &[[20.0, 0.0, 10.0]]);
    assert_lengths(&view(&mut part, Side::Front), [100.0, 0.0, 40.0]);
    assert_lengths(&view(&mut part, Side::Right), [72.0 + 2.0 * PI, 0.0, 0.0]);
    assert_lengths(&drawn_view_of(part.solid().brep(), Side::Back, None).unwrap(), [100.0, 0.0, 0.0]);
}

#[test]
fn cones_spheres_and_tori_have_exact_silhouettes_and_no_seams() {
    let mut cone = turned(polygon(&[[0.0, 0.0], [3.0, 0.0], [0.0, 4.0]]));
    let mut ball = turned(vec![arc([0.0, 0.0], [0.0, -5.0], [0.0, 5.0]), line([0.0, 5.0], [0.0, -5.0])]);
    let mut ring = turned(circle([10.0, 0.0], 2.0));
    for side in [Side::Front, Side::Left, Side::Back] {
        assert_lengths(&view(&mut cone, side), [16.0, 0.0, 0.0]);
        assert_lengths(&view(&mut ball, side), [10.0 * PI, 0.0, 0.0]);
        assert_lengths(&view(&mut ring, side), [40.0 + 4.0 * PI, 4.0 * PI, 0.0]);
    }
    assert_lengths(&view(&mut cone, Side::Top), [6.0 * PI, 0.0, 0.0]);
    assert_lengths(&view(&mut ball, Side::Top), [10.0 * PI, 0.0, 0.0]);
    assert_lengths(&view(&mut ring, Side::Top), [40.0 * PI, 0.0, 0.0]);
}

#[test]
fn a_rounded_rim_is_an_arc_at_each_side() {
    let rim = Curve::Arc { centre: [7.0, 5.0].into(), start: [10.0, 5.0].into(), end: [7.0, 8.0].into() };
    let corners = [[7.0, 8.0], [0.0, 8.0], [0.0, 0.0], [10.0, 0.0], [10.0, 5.0]].map(Point2::from);
    let mut part = turned(Curve::chords(&corners).chain([rim]).collect());
    for side in [Side::Front, Side::Right] {
        assert_lengths(&view(&mut part, side), [20.0 + 10.0 + 14.0 + 3.0 * PI, 0.0, 20.0]);
    }
}

#[test]
fn a_cross_hole_breaks_a_shafts_silhouette_and_meets_it_in_arcs() {
    let mut part = turned(rectangle([0.0, -20.0], [5.0, 20.0]));
    part.sketch_in("Spot", BasePlane::Yz.frame().raised(9.0), circle([0.0, 0.0], 3.0)).cut("Bore", "Spot", 20.0);
    assert_lengths(&view(&mut part, Side::Top), [10.0 * PI, 16.0, 0.0]);
    assert_lengths(&view(&mut part, Side::Right), [100.0 + 6.0 * PI, 0.0, 0.0]);
    let front = view(&mut part, Side::Front);
    let styles = [[5.0, 0.0], [4.0, 0.0], [0.0, 3.0]].map(|at| style_at(&front, at));
    assert_eq!(styles, [None, Some(Style::Visible), Some(Style::Hidden)]);
}

#[test]
fn a_hole_through_a_slope_ends_in_an_ellipse() {
    let mut part = Part::default();
    part.sketch("Wedge", BasePlane::Yz, polygon(&[[0.0, 0.0], [40.0, 0.0], [40.0, 20.0]]))
        .extrude("Ramp", "Wedge", 30.0);
    part.sketch_in("Spot", level(30.0), circle([15.0, 20.0], 6.0)).cut("Bore", "Spot", 40.0);
    let front = view(&mut part, Side::Front);
    let found = front.lines.iter().find_map(|line| match line.curve {
        Curve::Ellipse { centre, major, minor } => Some((centre, major.x.abs(), minor, line.style)),
        _ => None,
    });
    let (centre, major, minor, style) = found.unwrap();
    assert!((centre - Point2::new(15.0, 10.0)).norm() + (major - 6.0).abs() + (minor - 3.0).abs() < 1e-6);
    assert_eq!(style, Style::Visible);
}

#[test]
fn a_free_form_face_has_a_silhouette() {
    let mut part = Part::default();
    let oval = Curve::Ellipse { centre: Point2::origin(), major: [8.0, 6.0].into(), minor: 5.0 };
    part.sketch("Oval", BasePlane::Xy, vec![oval]).extrude("Post", "Oval", 7.0);
    let (front, reach) = (view(&mut part, Side::Front), 73f64.sqrt());
    assert_eq!([-reach, 0.0, 8.0, reach].map(|x| style_at(&front, [x, 3.0]).is_some()), [true, false, false, true]);
}

#[test]
fn a_section_shows_the_bore_and_marks_the_material_on_each_side() {
    let mut part = Part::block();
    part.hole("Hole", [10.0, 15.0, 10.0], 3.0, through_all(), HoleHead::Plain);
    let view = view_of(part.solid().brep(), Side::Front, Some(-15.0)).unwrap();
    assert_lengths(&view, [120.0, 0.0, 0.0]);
    let mut across: Vec<f64> = view.section.unwrap().hatched.iter().map(|point| point.x).collect();
    across.sort_by(f64::total_cmp);
    assert!(matches!(across[..], [0.0..7.0, 13.0..40.0]), "{across:?}");
    assert!(view_of(part.solid().brep(), Side::Front, Some(15.0)).unwrap_err().to_string().contains("misses the part"));
}
