mod annotation;
mod notes;
mod paper;
mod properties;
mod single_view;

use super::*;
use crate::geometry::{Curve, Point2};
use crate::recover::drawing::Style;
use crate::recover::drawing::sheet::{dxf_file, iges_file, read_dxf, read_iges};
use clap::{Args, FromArgMatches};
use paper::*;

const EXACT: f64 = 1e-9;

fn flags(flags: &str) -> Options {
    let command = Options::augment_args(clap::Command::new("test").no_binary_name(true));
    Options::from_arg_matches(&command.try_get_matches_from(flags.split(' ')).unwrap()).unwrap()
}

#[test]
fn either_angle_is_read_and_the_other_is_offered_second() {
    let first_angle = front([0.0, 0.0]) + &top([0.0, -70.0]) + &right([-70.0, 0.0]);
    for (entities, angle) in [(third_angle(), ProjectionAngle::Third), (first_angle, ProjectionAngle::First)] {
        let readings = read_with(&entities, &Options::default()).unwrap();
        assert_block(&readings[0], EXACT);
        assert_eq!((readings.len(), readings[0].source.projection), (2, Some(angle)));
        assert!(readings[1].views.iter().any(|view| view.side == Side::Bottom));
    }
}

#[test]
fn a_view_may_be_slid_out_of_line_or_stand_beside_the_top() {
    assert_block(&read(&(front([0.0, 0.0]) + &top([17.0, 50.0]) + &right([90.0, -6.0]))), EXACT);
    let turned = rectangle([90.0, 50.0], [20.0, 40.0]) + &path(HIDDEN, &[90., 55., 102., 55., 102., 65., 90., 65.]);
    let entities = front([0.0, 0.0]) + &top([0.0, 50.0]) + &turned;
    let drawing = read_with(&entities, &flags("--front 1,1 --projection third")).unwrap().remove(0);
    assert_block(&drawing, EXACT);
    let index = drawing.views.iter().position(|view| view.side == Side::Right).unwrap();
    assert_eq!(drawing.on_sheet(index, Point2::new(5.0, 8.0)), Point2::new(102.0, 55.0));
}

#[test]
fn both_sides_and_the_back_are_kept() {
    let more = rectangle([-70.0, 0.0], [40.0, 20.0]) + &rectangle([160.0, 0.0], [60.0, 20.0]);
    let drawing = read(&(third_angle() + &more));
    assert_eq!(drawing.views.len(), 5);
    assert_eq!(view(&drawing, Side::Back).place.x, 220.0);
    assert_eq!(view(&drawing, Side::Left).place.x, -30.0);
}

#[test]
fn a_view_in_two_pieces_is_one_view() {
    let pair = |y: f64, height: f64| rectangle([0.0, y], [20.0, height]) + &rectangle([50.0, y], [10.0, height]);
    let drawing = read(&(pair(0.0, 20.0) + &rectangle([0.0, 50.0], [60.0, 40.0])));
    assert_eq!(drawing.views.iter().map(|view| view.lines.len()).sum::<usize>(), 12);
}

#[test]
fn a_view_that_is_a_little_narrow_and_a_little_aside_is_not_taken_for_a_piece_of_itself() {
    let drawing = read(&(rectangle([0.15, 0.0], [59.92, 20.0]) + &rectangle([0.0, 50.0], [60.0, 40.0])));
    assert_eq!(drawing.views.len(), 2);
}

#[test]
fn one_view_is_refused_even_when_its_holes_line_up_like_views() {
    let plate = top([0.0, 0.0]) + &circle(SOLID, [45.0, 10.0], 5.0);
    assert!(refusal(&plate).starts_with("front view: only one view was found, from (0, 0) to (60, 40)"));
    assert!(refusal(&text([0.0, 0.0], "empty")).contains("no outline"));
}

#[test]
fn views_that_disagree_are_named_with_their_places_and_sizes() {
    let deeper = front([0.0, 0.0]) + &top([0.0, 50.0]) + &rectangle([90.0, 0.0], [43.0, 20.0]);
    let wider = front([0.0, 0.0]) + &rectangle([0.0, 50.0], [62.0, 40.0]) + &right([90.0, 0.0]);
    let of_two = front([0.0, 0.0]) + &rectangle([0.0, 50.0], [62.0, 40.0]);
    for (entities, words) in [
        (deeper, ["right view at (111.5, 10)", "top view at (30, 70)", "43 deep", "40 deep"]),
        (wider, ["view at (31, 70)", "disagree", "62", "60"]),
        (of_two, ["view at (31, 70)", "view at (30, 10)", "62 wide", "60 wide"]),
    ] {
        let message = refusal(&entities);
        assert!(words.iter().all(|word| message.contains(word)), "{message}");
    }
}

#[test]
fn gaps_overshoots_tilts_and_doubles_are_healed() {
    let sloppy = [
        path(SOLID, &[0.1, 0.0, 25.0, 0.0]),
        path(SOLID, &[20.0, 0.0, 60.08, 0.0]),
        path(SOLID, &[60.0, 0.05, 60.02, 20.0, 30.0, 20.0]),
        path(SOLID, &[29.9, 20.0, 0.0, 20.0, 0.0, 0.0]),
        path(HIDDEN, &[0.0, 20.0, 60.0, 20.0]),
        path(HIDDEN, &notch(15.01, 0.0)).repeat(2),
    ];
    let halves = "0 ARC 10 15 20 60 40 5 50 30 51 220 0 ARC 10 15 20 60 40 5 50 200 51 30 ";
    let drawing = read(&(sloppy.concat() + &rectangle([0.0, 50.0], [60.0, 40.0]) + halves + &right([90.0, 0.0])));
    assert_block(&drawing, 0.03);
    let ends = || view(&drawing, Side::Front).styled(Style::Visible).map(|curve| curve.ends().unwrap());
    assert!(ends().all(|[start, end]| start.x == end.x || start.y == end.y));
    assert!(ends().flatten().all(|corner| ends().flatten().filter(|other| *other == corner).count() == 2));
}

#[test]
fn a_tiny_step_in_an_exact_drawing_is_kept() {
    let stepped = path(SOLID, &[0., 0., 60., 0., 60., 19.99, 30., 19.99, 30., 20., 0., 20., 0., 0.]);
    let side = rectangle([90.0, 0.0], [40.0, 20.0]) + &path(SOLID, &[90.0, 19.99, 130.0, 19.99]);
    let drawing = read(&(stepped + &side));
    assert_eq!(drawing.views.iter().map(|view| view.lines.len()).sum::<usize>(), 11);
    assert!(drawing.tolerance < 1e-3);
}

#[test]
fn a_near_miss_in_an_exact_drawing_is_healed_only_in_a_later_reading() {
    let entities = third_angle().replace(&path(HIDDEN, &notch(100.0, 0.0)), &path(HIDDEN, &notch(100.02, 0.0)));
    let readings = read_with(&entities, &flags("--projection third")).unwrap();
    assert!(readings[0].tolerance < 1e-3 && readings[1].tolerance > 0.02);
    assert_block(&readings[1], 0.03);
}

#[test]
fn an_arc_stays_round_when_its_ends_are_snapped() {
    // The arc is drawn 0.03 short of the side view's height.
    let (x, y) = (15.0, (19.97f64.powi(2) - 225.0).sqrt());
    let angle = y.atan2(x).to_degrees();
    let arch = format!("0 ARC 10 0 20 0 40 19.97 50 {angle} 51 {} ", 180.0 - angle);
    let entities = arch + &path(SOLID, &[-x, y, -x, -30.0, x, -30.0, x, y]) + &rectangle([50.0, -30.0], [9.0, 50.0]);
    let drawing = read_with(&entities, &flags("--drawn-by hand")).unwrap().remove(0);
    let arc = view(&drawing, Side::Front).curves().find(|curve| curve.noun() == "Arc").unwrap();
    assert!(arc.ends().unwrap().iter().all(|end| ((end - arc.centre().unwrap()).norm() - 20.0).abs() < 1e-6));
}

#[test]
fn size_comes_from_dimensions_then_the_scale_note_then_the_unit() {
    let with = |more: &str| width(&read(&(third_angle() + more)));
    let note = text([150.0, -30.0], "SCALE") + &text([150.0, -36.0], "4:1");
    assert_eq!(with(&(dimension(0.0, 60.0, "<> 1001 ACAD 1070 144 1040 0.5") + &note)), 30.0);
    assert_eq!(with(&(dimension(0.0, 60.0, "120") + &dimension(0.0, 10.2, "20"))), 120.0);
    assert_eq!(with(&dimension(0.0, 60.0, "2.362")), 60.0, "the figures are in inches");
    assert_eq!(with(&note), 15.0);
    let inches = read_dxf(&dxf_file("9 $INSUNITS 70 1", "", "", &third_angle())).unwrap();
    assert_eq!(width(&drawings(&inches, &Options::default()).unwrap()[0]), 1524.0);
    assert_eq!(width(&drawings(&inches, &flags("--unit cm --scale 2:1")).unwrap()[0]), 300.0);
}

#[test]
fn a_dimension_that_is_not_to_scale_is_reported() {
    let sound = third_angle() + &dimension(0.0, 10.0, "<>") + &dimension(0.0, 20.0, "<>");
    let warning = read(&(sound.clone() + &dimension(0.0, 15.0, "17"))).source.warnings[0].to_string();
    assert!(warning.starts_with("front view at (15, -9): a dimension says 17 but is drawn as 15."));
    assert!(refusal(&(sound + &dimension(0.0, 60.0, "500"))).contains("broken view"));
}

#[test]
fn flags_override_the_guesses() {
    let plain =
        third_angle().replace("6 HIDDEN", "8 Inner") + &circle(SOLID, [40.0, 70.0], 3.0).replace(" 6 ", " 8 Logo 6 ");
    let boxes = "--view-box front=-1,-1,61,21 --view-box top=-1,49,61,91 --view-box right=89,-1,131,21";
    let options = flags(&format!("--hidden-layer inner --ignore-layer LOGO {boxes}"));
    let readings = read_with(&plain, &options).unwrap();
    assert_block(&readings[0], EXACT);
    assert_eq!(readings.len(), 1);
    let refusal = |text: &str| read_with(&plain, &flags(text)).unwrap_err().to_string();
    assert!(refusal("--hidden-layer outer").ends_with("The layers are: 0, Inner, Logo."));
    assert!(refusal("--front -5,-5").starts_with("there is no view at (-5, -5)"));
    assert!(refusal("--view-box top=500,500,600,600").starts_with("top view: no outline"));
}

#[test]
fn a_flag_makes_a_view_a_section() {
    let cut = |text: &str| read_with(&third_angle(), &flags(&format!("--projection third --cut {text}")));
    let height = |text: &str, side| view(&cut(text).unwrap()[0], side).section.as_ref().map(|section| section.height);
    assert_eq!((height("front=10", Side::Front), height("top=5", Side::Top)), (Some(-10.0), Some(15.0)));
    assert_eq!(height("front=none", Side::Front), None);
    assert!(cut("top=25").unwrap_err().to_string().starts_with("top view at (30, 70): a cut 25 mm deep misses"));
    assert!(cut("back=5").unwrap_err().to_string().starts_with("there is no back view"));
}

#[test]
fn an_iges_drawing_gives_the_same_views() {
    let strokes = read_dxf(&dxf_file("", "", "", &third_angle())).unwrap().strokes;
    let entity = |curve: &Curve| match *curve {
        Curve::Circle { centre: c, radius } => format!("100,0,{0},{1},{2},{1},{2},{1}", c.x, c.y, c.x + radius),
        _ => format!("110,{},{},0,{},{},0", curve.at(0.0).x, curve.at(0.0).y, curve.at(1.0).x, curve.at(1.0).y),
    };
    let texts: Vec<String> = strokes.iter().map(|stroke| entity(&stroke.curve)).collect();
    let fonts = strokes.iter().map(|stroke| [if stroke.pen.pattern == Default::default() { 1 } else { 2 }, 0, 0]);
    let entities: Vec<_> = fonts.zip(texts.iter().map(String::as_str)).collect();
    assert_block(&drawings(&read_iges(&iges_file(&entities)).unwrap(), &Options::default()).unwrap()[0], EXACT);
}
