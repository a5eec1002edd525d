use super::*;
use crate::geometry::{Frame, Point2, Side, Vector2};
use crate::history::Effect::{Add, Cut};
use crate::history::{BasePlane, Extent, HoleHead};
use crate::rebuild::kit::*;
use crate::recover::decompose::{Movement, Tool, compose_from_stock};
use crate::support::effort::Effort;
use std::f64::consts::PI;

fn plate() -> Tool {
    Tool::extruded(Add, level(0.0), rectangle([0.0, 0.0], [60.0, 40.0]), [0.0, 10.0])
}

fn bore(centre: [f64; 2], radius: f64, span: [f64; 2]) -> Tool {
    Tool::extruded(Cut, level(0.0), circle(centre, radius), span)
}

fn linear(from: [f64; 2], to: [f64; 2], axis: usize) -> Dimension {
    let span = Span::Linear { from: from.into(), to: to.into(), along: Vector2::ith(axis, 1.0) };
    Dimension { span, value: (to[axis] - from[axis]).abs(), label: [-9.0, -9.0].into(), variable: None }
}

fn round(span: Span, value: f64) -> Dimension {
    Dimension { span, value, label: [70.0, 50.0].into(), variable: None }
}

fn overall() -> Vec<(Side, Dimension)> {
    vec![
        (Side::Top, linear([0.0, 0.0], [60.0, 0.0], 0)),
        (Side::Top, linear([0.0, 0.0], [0.0, 40.0], 1)),
        (Side::Front, linear([0.0, 0.0], [0.0, 10.0], 1)),
    ]
}

/// The part that the tools make, driven by these dimensions, and the warnings.
fn tied_to(tools: &[Tool], dimensions: Vec<(Side, Dimension)>) -> (Part, Vec<Error>) {
    let view = |side| View {
        dimensions: dimensions.iter().filter(|it| it.0 == side).map(|it| it.1.clone()).collect(),
        ..View::new(side, Vec::new())
    };
    let drawing = Drawing { views: vec![view(Side::Top), view(Side::Front)], tolerance: 0.01, ..Drawing::default() };
    let mut part = Part::from(compose_from_stock(tools, &mut Default::default(), &Effort::unlimited()).unwrap());
    let (before, build) = (part.volume(), part.build());
    let warnings = tie(&mut part.history, &build, &drawing);
    part.assert_volume(before);
    (part, warnings)
}

fn driven(tools: &[Tool], dimensions: Vec<(Side, Dimension)>) -> Part {
    let (part, warnings) = tied_to(tools, dimensions);
    assert_eq!(warnings, []);
    part
}

fn change(part: &mut Part, changes: &[(&str, f64)]) {
    changes.iter().for_each(|(name, number)| part.history.set(name, &number.to_string()).unwrap());
}

fn views(part: &mut Part) -> Drawing {
    let build = part.build();
    views_of(&part.history, &build).unwrap()
}

fn shown(drawing: &Drawing, variable: &str) -> Dimension {
    let mut all = drawing.views.iter().flat_map(|view| &view.dimensions);
    all.find(|it| it.variable.as_deref() == Some(variable)).unwrap_or_else(|| panic!("no {variable}")).clone()
}

#[test]
fn a_hole_keeps_its_distance_from_the_edge_that_it_is_dimensioned_from() {
    let own = [
        (Side::Top, linear([45.0, 12.0], [60.0, 0.0], 0)),
        (Side::Top, round(Span::Diameter { centre: [45.0, 12.0].into() }, 8.0)),
    ];
    let mut part = driven(&[plate(), bore([45.0, 12.0], 4.0, [4.0, 10.0])], [overall(), own.into()].concat());
    assert_eq!(part.history.free_parameters(), ["Hole1.y", "Hole1.depth"]);
    change(&mut part, &[("width", 100.0), ("height", 15.0), ("diameter1", 10.0)]);
    part.assert_volume(100.0 * 40.0 * 15.0 - PI * 25.0 * 6.0);
    part.assert_spans("Hole1", [80.0, 7.0, 9.0], [90.0, 17.0, 15.0]);

    part.history.rename("Hole1", "the bore").unwrap();
    let drawing = views(&mut part);
    assert_eq!(drawing.free, ["the bore.y", "the bore.depth"]);
    assert_eq!(shown(&drawing, "diameter1").span, Span::Diameter { centre: [85.0, 12.0].into() });
    assert_eq!(shown(&drawing, "diameter1").label, [110.0, 50.0].into());
    assert_eq!(["width", "width1", "height"].map(|name| shown(&drawing, name).value), [100.0, 15.0, 15.0]);
    let sizes = drawing.views.iter().map(|view| bounds(view.lines.iter().flat_map(|line| line.curve.bounds()))[1]);
    let wanted = [[100.0, 40.0], [100.0, 15.0], [40.0, 15.0]];
    assert!(sizes.zip(wanted).all(|(size, wanted)| (size - Point2::from(wanted)).norm() < 1e-9));

    part.remove("the bore");
    assert_eq!(views(&mut part).source.warnings.len(), 2);
}

#[test]
fn a_step_stays_open_and_a_central_hole_central_when_the_block_grows() {
    let step = Tool::extruded(Cut, level(0.0), rectangle([50.0, 0.0], [60.0, 40.0]), [7.0, 10.0]);
    let mut part = driven(&[plate(), step, bore([20.0, 20.0], 3.0, [0.0, 10.0])], overall());
    change(&mut part, &[("depth", 70.0), ("height", 20.0)]);
    part.assert_volume(60.0 * 70.0 * 20.0 - 10.0 * 70.0 * 3.0 - PI * 9.0 * 20.0);
    part.assert_spans("Hole1", [17.0, 32.0, 0.0], [23.0, 38.0, 20.0]);
}

#[test]
fn a_slots_ends_stay_tangent_when_its_radius_and_length_change() {
    let slot = Tool::extruded(Cut, level(0.0), obround([15.0, 35.0], 14.0, 4.0), [5.0, 10.0]);
    let own = [
        (Side::Top, linear([15.0, 14.0], [35.0, 14.0], 0)),
        (Side::Top, round(Span::Radius { centre: [15.0, 14.0].into() }, 4.0)),
    ];
    let mut part = driven(&[plate(), slot], [overall(), own.into()].concat());
    change(&mut part, &[("width1", 25.0), ("radius1", 6.0)]);
    part.assert_volume(24000.0 - 5.0 * (25.0 * 12.0 + PI * 36.0));
}

#[test]
fn an_angle_turns_a_sloping_face() {
    let ramp =
        Tool::extruded(Add, Side::Front.frame(), polygon(&[[0.0, 0.0], [30.0, 0.0], [30.0, 30.0]]), [-20.0, 0.0]);
    let angle = Span::Angle { apex: Point2::origin(), arms: [Vector2::x(), Vector2::new(1.0, 1.0).normalize()] };
    let mut part =
        driven(&[ramp], vec![(Side::Front, linear([0.0, 0.0], [30.0, 0.0], 0)), (Side::Front, round(angle, 45.0))]);
    change(&mut part, &[("angle1", 30.0), ("width", 60.0)]);
    part.assert_volume(60.0 * 60.0 * 30f64.to_radians().tan() / 2.0 * 20.0);
    assert_near(shown(&views(&mut part), "angle1").value, 30.0);
}

#[test]
fn a_turned_part_follows_its_diameters() {
    let outline = polygon(&[[0.0, 0.0], [10.0, 0.0], [10.0, 5.0], [4.0, 5.0], [4.0, 20.0], [0.0, 20.0]]);
    let frame = Frame { origin: [10.0, 10.0, 0.0].into(), ..Side::Front.frame() };
    let dimensions = vec![
        (Side::Front, linear([0.0, 0.0], [20.0, 0.0], 0)),
        (Side::Front, linear([6.0, 20.0], [14.0, 20.0], 0)),
        (Side::Front, linear([0.0, 0.0], [6.0, 20.0], 1)),
    ];
    let mut part = driven(&[Tool { effect: Add, frame, outline, movement: Movement::Turn(360.0) }], dimensions);
    change(&mut part, &[("width", 30.0), ("width1", 12.0), ("height", 25.0)]);
    part.assert_volume(PI * (225.0 * 5.0 + 36.0 * 20.0));
}

#[test]
fn a_dimension_that_others_give_follows_them_and_one_on_nothing_is_named() {
    let own = [
        (Side::Top, linear([0.0, 0.0], [45.0, 12.0], 0)),
        (Side::Top, linear([45.0, 12.0], [60.0, 0.0], 0)),
        (Side::Top, linear([0.0, 0.0], [7.0, 0.0], 0)),
    ];
    let (mut part, warnings) =
        tied_to(&[plate(), bore([45.0, 12.0], 4.0, [0.0, 10.0])], [overall(), own.into()].concat());
    assert!(matches!(&warnings[..], [only] if only.to_string().contains("of 7 mm stands on nothing")), "{warnings:?}");
    change(&mut part, &[("width1", 30.0)]);
    let follower = views(&mut part).views[0].dimensions[3].clone();
    assert_eq!((follower.value, follower.variable), (30.0, None));
}

#[test]
fn any_model_has_three_views_in_line_with_centre_lines_and_its_sizes() {
    let mut part = Part::default();
    part.sketch("Outline", BasePlane::Xy, rectangle([-10.0, 5.0], [30.0, 35.0])).extrude("Block", "Outline", 10.0);
    part.hole("Hole", [2.0, 22.0, 10.0], 3.0, Extent::blind(4.0), HoleHead::Plain);
    let drawing = views(&mut part);
    let [front, top, right] = &drawing.views[..] else { panic!("{} views", drawing.views.len()) };
    assert!(front.place == Vector2::zeros() && top.place.x == 0.0 && right.place.y == 0.0);
    assert!(top.place.y + 5.0 > 10.0 && right.place.x + 5.0 > 30.0, "third angle");
    assert_eq!([front, top, right].map(|view| view.centre_lines.len()), [1, 2, 1]);
    let values = |view: &View| Vec::from_iter(view.dimensions.iter().map(|it| rounded(it.value, 6)));
    assert_eq!([top, front, right].map(values), [vec![12.0, 40.0, 17.0, 30.0], vec![10.0], vec![]]);
    assert_eq!(Vec::from_iter(top.callouts.iter().map(|it| (it.diameter, it.depth))), [(6.0, Some(4.0))]);
}
