//! Each of Part 112's commands against geometry worked out by hand.

use crate::formats::Loaded;
use crate::formats::document::read;
use crate::geometry::{Curve, Point2, Vector2, signed_area};
use crate::sketch::{Element, Role};
use std::f64::consts::{PI, SQRT_2};

const UNITS: &str = "#1=(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.MILLI.,.METRE.));\
    #2=(NAMED_UNIT(*)PLANE_ANGLE_UNIT()SI_UNIT($,.RADIAN.));\
    #3=PLANE_ANGLE_MEASURE_WITH_UNIT(PLANE_ANGLE_MEASURE(0.017453292519943295),#2);\
    #4=(CONVERSION_BASED_UNIT('DEGREE',#3)NAMED_UNIT(*)PLANE_ANGLE_UNIT());\
    #5=LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE(25.4),#1);#6=(CONVERSION_BASED_UNIT('INCH',#5)LENGTH_UNIT()NAMED_UNIT(*));\
    #7=(GEOMETRIC_REPRESENTATION_CONTEXT(2)GLOBAL_UNIT_ASSIGNED_CONTEXT((#1,#4))REPRESENTATION_CONTEXT('',''));\
    #8=PROCEDURAL_SHAPE_REPRESENTATION('',(#9),#7);";

/// A file in millimetres and degrees, in which `[ENTITY(..)]` is a reference to that entity and `[1,2]` to a point.
fn file(instances: &str) -> String {
    let (mut text, mut id) = (instances.to_string(), 1000);
    while let Some(start) = text.rfind('[') {
        let end = start + text[start..].find(']').unwrap();
        let inner = text[start + 1..end].to_string();
        let entity = if inner.contains('(') { inner } else { format!("CARTESIAN_POINT('',({inner}))") };
        id += 1;
        text.replace_range(start..=end, &format!("#{id}"));
        text += &format!("\n#{id}={entity};");
    }
    format!("ISO-10303-21;HEADER;ENDSEC;DATA;{UNITS}\n{text}\nENDSEC;END-ISO-10303-21;")
}

fn sequence(commands: &[&str]) -> String {
    let commands: Vec<String> = commands.iter().map(|command| format!("[{command}]")).collect();
    file(&format!("#9=PROCEDURAL_SHAPE_REPRESENTATION_SEQUENCE('S',({}),(),'');", commands.join(",")))
}

fn elements_of(text: &str) -> Vec<Element> {
    let Loaded { history, faults, warnings, .. } = read(text);
    assert_eq!((faults, warnings), (vec![], vec![]));
    history.sketch("S").unwrap().sketch.elements.to_vec()
}

fn names(commands: &[&str]) -> Vec<String> {
    elements_of(&sequence(commands)).into_iter().map(|element| element.name).collect()
}

#[track_caller]
fn assert_curves(text: &str, expected: &[Curve]) {
    let found: Vec<Curve> = elements_of(text).into_iter().map(|element| element.curve).collect();
    let same = |(a, b): (&Curve, &Curve)| {
        a.noun() == b.noun() && [0.0, 0.3, 0.7, 1.0].iter().all(|t| (a.at(*t) - b.at(*t)).norm() < 1e-8)
    };
    assert!(found.len() == expected.len() && found.iter().zip(expected).all(same), "{found:?}");
}

#[track_caller]
fn draws(commands: &[&str], expected: &[Curve]) {
    assert_curves(&sequence(commands), expected);
}

fn line(start: [f64; 2], end: [f64; 2]) -> Curve {
    Curve::Line { start: start.into(), end: end.into() }
}

fn path(points: &[[f64; 2]]) -> Vec<Curve> {
    points.windows(2).map(|side| line(side[0], side[1])).collect()
}

fn arc(centre: [f64; 2], start: [f64; 2], end: [f64; 2]) -> Curve {
    Curve::Arc { centre: centre.into(), start: start.into(), end: end.into() }
}

fn circle(centre: [f64; 2], radius: f64) -> Curve {
    Curve::Circle { centre: centre.into(), radius }
}

fn ellipse(centre: [f64; 2], major: [f64; 2], minor: f64) -> Curve {
    Curve::Ellipse { centre: centre.into(), major: Vector2::from(major), minor }
}

fn a_line(through: &str, along: &str) -> String {
    format!("[LINE('',[{through}],[VECTOR('',[DIRECTION('',({along}))],2.)])]")
}

fn a_circle(centre: &str, radius: f64) -> String {
    format!("[CIRCLE('',[AXIS2_PLACEMENT_2D('',[{centre}],$)],{radius})]")
}

fn trimmed(basis: &str, from: &str, to: &str) -> String {
    format!("[TRIMMED_CURVE('',{basis},({from}),({to}),.T.,.UNSPECIFIED.)]")
}

fn near(curve: &str, point: &str) -> String {
    format!("{curve},[NEAR_POINT_RELATIONSHIP('',$,{curve},[{point}])]")
}

fn set(curve: &str) -> String {
    format!("[GEOMETRIC_CURVE_SET('',({curve}))]")
}

#[test]
fn straight_outlines() {
    draws(&["CREATE_LINE_SEGMENT_2_POINTS('',[1,2],[3,4])"], &[line([1., 2.], [3., 4.])]);
    assert_eq!(elements_of(&sequence(&["CREATE_CENTRELINE('',[0,0],[0,5])"]))[0].role, Role::Axis);
    draws(&["CREATE_POLYLINE('',([0,0],[4,0],[4,3]))"], &path(&[[0., 0.], [4., 0.], [4., 3.]]));
    let rectangle = "CREATE_RECTANGLE('R',[0,0],[4,3],[5,10])";
    draws(&[rectangle], &path(&[[0., 0.], [4., 3.], [1., 7.], [-3., 4.], [0., 0.]]));
    assert_eq!(names(&[rectangle]), ["R_1", "R_2", "R_3", "R_4"]);
    let diamond = path(&[[3., 1.], [1., 3.], [-1., 1.], [1., -1.], [3., 1.]]);
    draws(&["CREATE_POLYGON('',4.,[1,1],[9,1],.INSCRIBED.,2.)"], &diamond);
    let square = path(&[[2., 2.], [-2., 2.], [-2., -2.], [2., -2.], [2., 2.]]);
    draws(&["CREATE_POLYGON('',4,[0,0],[1,1],.CIRCUMSCRIBED.,2.)"], &square);
}

#[test]
fn every_form_of_arc_gives_the_same_quarter_and_its_complement() {
    let [centre, east, north] = [[1., 2.], [6., 2.], [1., 7.]];
    let (quarter, rest) = (arc(centre, east, north), arc(centre, north, east));
    for (form, expected) in [
        ("CENTRE_ENDS('',[1,2],[6,2],[1,7],.CCW.)".to_string(), &quarter),
        ("CENTRE_ENDS('',[1,2],[6,2],[1,9],.CW.)".into(), &rest),
        (format!("CONCENTRIC('',{},[6,2],[1,7],.CCW.)", a_circle("1,2", 9.0)), &quarter),
        ("START_CENTRE_ANGLE('',[1,2],[6,2],90.,.CCW.)".into(), &quarter),
        ("START_CENTRE_ANGLE('',[1,2],[1,7],360.,.CCW.)".into(), &rest),
        (format!("START_CENTRE_LENGTH('',[1,2],[1,7],{},.CW.)", 5.0 * SQRT_2), &quarter),
        ("START_END_ANGLE('',[6,2],[1,7],90.,.CCW.)".into(), &quarter),
        ("START_END_ANGLE('',[6,2],[1,7],270.,.CW.)".into(), &rest),
        ("START_END_DIRECTION('',[6,2],[1,7],[DIRECTION('',(0.,3.))])".into(), &quarter),
        ("START_END_DIRECTION('',[6,2],[1,7],[DIRECTION('',(0.,-1.))])".into(), &rest),
        ("START_END_RADIUS('',[1,7],[6,2],5.,.CW.)".into(), &quarter),
        ("3_POINTS('',[1,7],[4,6],[6,2])".into(), &quarter),
        ("ANGLES('',[1,2],5.,90.,0.)".into(), &rest),
    ] {
        draws(&[&format!("CREATE_CIRCULAR_ARC_{form}")], std::slice::from_ref(expected));
    }
}

#[test]
fn circles_ellipses_and_free_curves() {
    let concentric = format!("CONCENTRIC('',{},5.)", trimmed(&a_circle("1,2", 9.0), "[10,2]", "[1,11]"));
    for form in
        ["CENTRE_POINT('',[1,2],5.)", &concentric, "2_POINTS('',[4,6],[-2,-2])", "3_POINTS('',[6,2],[4,6],[1,7])"]
    {
        draws(&[&format!("CREATE_CIRCLE_{form}")], &[circle([1., 2.], 5.)]);
    }
    draws(&["CREATE_ELLIPSE_3_POINTS('',[-4,2],[6,2],[3,5])"], &[ellipse([1., 2.], [5., 0.], 3.)]);
    draws(&["CREATE_ELLIPSE_CENTRE_POINT('',[1,2],[3,2],[2,9])"], &[ellipse([1., 2.], [0., 7.], 2.)]);
    let points = [[0., 0.], [4., 0.], [4., 3.], [0., 3.]].map(Point2::from).to_vec();
    draws(&["CREATE_SPLINE('',([0,0],[4,0],[4,3],[0,3],[0,0]),.T.)"], &[Curve::Spline { points, closed: true }]);
    let parabola = &elements_of(&sequence(&["CREATE_PARABOLIC_ARC('',[-1,1],[1,1e0],[3,9])"]))[0].curve;
    assert!(parabola.polyline().iter().all(|point| (point.y - point.x * point.x).abs() < 1e-12));
}

#[test]
fn tangent_lines_take_the_answer_nearest_their_near_points() {
    let (left, right) = (a_circle("0,0", 3.0), a_circle("10,0", 3.0));
    let from_point = format!("CREATE_LINE_SEGMENT_POINT_TANGENT('',[5,0],{})", near(&left, "0,-3"));
    draws(&[&from_point], &[line([5., 0.], [1.8, -2.4])]);
    let between = |a, b| format!("CREATE_LINE_SEGMENT_2_TANGENTS('',{},{})", near(&left, a), near(&right, b));
    draws(&[&between("0,3", "10,3")], &[line([0., 3.], [10., 3.])]);
    draws(&[&between("0,3", "10,-3")], &[line([1.8, 2.4], [8.2, -2.4])]);
}

#[test]
fn circles_touch_three_lines_or_three_circles() {
    let sides = |points: [&str; 3]| {
        let lines = [a_line("0,0", "1,0"), a_line("4,0", "-4,3"), a_line("0,0", "0,1")];
        [0, 1, 2].map(|index| near(&lines[index], points[index])).join(",")
    };
    let inside = sides(["1,0", "2,1.5", "0,1"]);
    draws(&[&format!("CREATE_CIRCLE_3_TANGENTS('',{inside})")], &[circle([1., 1.], 1.)]);
    draws(&[&format!("CREATE_CIRCLE_3_TANGENTS('',{})", sides(["7,0", "2,1.5", "0,7"]))], &[circle([6., 6.], 6.)]);
    draws(&[&format!("CREATE_CIRCULAR_ARC_3_TANGENTS('',{inside})")], &[arc([1., 1.], [1., 0.], [0., 1.])]);
    // Descartes: circles of radius 1, 2 and 3 that touch each other lie inside one of radius 6.
    let three = [("0,0", 1.0, "-1,-1"), ("3,0", 2.0, "3,-2"), ("0,4", 3.0, "-3,4")];
    let three = three.map(|(centre, radius, point)| near(&a_circle(centre, radius), point)).join(",");
    draws(&[&format!("CREATE_CIRCLE_3_TANGENTS('',{three})")], &[circle([3., 4.], 6.)]);
}

#[test]
fn fillets_and_chamfers_trim_their_corner() {
    let corner = "CREATE_POLYLINE('L',([0,0],[10,0],[10,8]))";
    let (bottom, side) = (a_line("0,0", "1,0"), a_line("10,0", "0,1"));
    let fillet = |trims| format!("CREATE_FILLET('',{bottom},.F.,{side},.F.,2.,{trims},[10,0])");
    let round = arc([8., 2.], [8., 0.], [10., 2.]);
    draws(&[corner, &fillet(".T.")], &[line([0., 0.], [8., 0.]), line([10., 2.], [10., 8.]), round.clone()]);
    draws(&[corner, &fillet(".F.")], &[line([0., 0.], [10., 0.]), line([10., 0.], [10., 8.]), round]);
    for flag in [".F.", ".T."] {
        let chamfer = format!("CREATE_CHAMFER('',{bottom},{flag},{side},{flag},3.,1.,.T.)");
        draws(&[corner, &chamfer], &[line([0., 0.], [7., 0.]), line([10., 1.], [10., 8.]), line([7., 0.], [10., 1.])]);
    }
    draws(&[&format!("CREATE_CHAMFER('',{bottom},.T.,{side},.F.,3.,$,.F.)")], &[line([7., 0.], [10., -3.])]);

    let dome = ["CREATE_LINE_SEGMENT_2_POINTS('',[-8,0],[8,0])", "CREATE_CIRCULAR_ARC_ANGLES('',[0,0],8.,0.,180.)"];
    let fillet = format!("CREATE_FILLET('',{bottom},.F.,{},.F.,3.,.T.,[8,0])", a_circle("0,0", 8.0));
    let expected =
        [line([-8., 0.], [4., 0.]), arc([0., 0.], [6.4, 4.8], [-8., 0.]), arc([4., 3.], [4., 0.], [6.4, 4.8])];
    draws(&[dome[0], dome[1], &fillet], &expected);
}

#[test]
fn a_line_is_divided_by_its_parameter_and_a_circle_by_two() {
    let divide = |curve: &str, at: f64| format!("CREATE_DIVIDED_CURVE('B',{curve},[POINT_ON_CURVE('',{curve},{at})])");
    let piece = trimmed(&a_line("0,0", "1,0"), "PARAMETER_VALUE(0.)", "PARAMETER_VALUE(5.)");
    let commands = ["CREATE_LINE_SEGMENT_2_POINTS('A',[0,0],[10,0])", &divide(&piece, 1.5)];
    draws(&commands, &path(&[[0., 0.], [3., 0.], [10., 0.]]));
    assert_eq!(names(&commands), ["A", "B"]);
    let ring = a_circle("0,0", 2.0);
    let expected = [arc([0., 0.], [2., 0.], [0., 2.]), arc([0., 0.], [0., 2.], [2., 0.])];
    draws(&["CREATE_CIRCLE_CENTRE_POINT('',[0,0],2.)", &divide(&ring, 0.0), &divide(&ring, 90.0)], &expected);
}

#[test]
fn transforms_move_or_copy() {
    let (drawn, quarter) = ("CREATE_CIRCULAR_ARC_ANGLES('A',[0,0],2.,0.,90.)", arc([0., 0.], [2., 0.], [0., 2.]));
    let picked = set(&trimmed(&a_circle("0,0", 2.0), "[2,0]", "PARAMETER_VALUE(90.)"));
    for (form, rest, expected) in [
        ("TRANSLATE", "3.,4.".to_string(), arc([3., 4.], [5., 4.], [3., 6.])),
        ("ROTATE", "90.,[2,0],.CW.".into(), arc([2., 2.], [2., 0.], [4., 2.])),
        ("ROTATE", "90.,[0,0],$".into(), arc([0., 0.], [0., 2.], [-2., 0.])),
        ("MIRROR", a_line("3,0", "0,1"), arc([6., 0.], [6., 2.], [4., 0.])),
        ("SCALE", "2.,2.,[2,0]".into(), arc([-2., 0.], [2., 0.], [-2., 4.])),
    ] {
        let transform = |preserves| format!("SKETCH_TRANSFORM_{form}('T',{picked},{preserves},{rest})");
        draws(&[drawn, &transform(".F.")], std::slice::from_ref(&expected));
        draws(&[drawn, &transform(".T.")], &[quarter.clone(), expected]);
        assert_eq!(names(&[drawn, &transform(".T.")]), ["A", "T_A"]);
    }
}

#[test]
fn an_uneven_scale_makes_ellipses_of_circles_and_conics_of_arcs() {
    let stretch = format!("SKETCH_TRANSFORM_SCALE('',{},.F.,3.,1.,[0,0])", set(&a_circle("0,0", 2.0)));
    let ring = "CREATE_CIRCLE_CENTRE_POINT('',[0,0],2.)";
    let oval = set("[ELLIPSE('',[AXIS2_PLACEMENT_2D('',[0,0],$)],6.,2.)]");
    let shift = format!("SKETCH_TRANSFORM_TRANSLATE('',{oval},.F.,1.,0.)");
    draws(&[ring, &stretch, &shift], &[ellipse([1., 0.], [6., 0.], 2.)]);
    let pieces = elements_of(&sequence(&["CREATE_CIRCULAR_ARC_ANGLES('',[0,0],2.,10.,250.)", &stretch]));
    let mut points = pieces.iter().flat_map(|piece| piece.curve.polyline());
    assert!(pieces.len() == 3 && points.all(|point| ((point.x / 3.0).hypot(point.y) - 2.0).abs() < 1e-12));
}

#[test]
fn patterns_count_as_the_standard_does() {
    let (hole, copy) = ("CREATE_CIRCLE_CENTRE_POINT('C',[5,0],1.)", a_circle("5,0", 1.0));
    let grid =
        format!("CREATE_PATTERN_RECTANGULAR('P',({copy}),{},[DIRECTION('',(1.,0.))],2,2,7.,3.,.CW.)", set(&copy));
    draws(&[hole, &grid], &[[5., 0.], [8., 0.], [5., -7.], [8., -7.]].map(|centre| circle(centre, 1.)));
    assert_eq!(names(&[hole, &grid]), ["C", "P_1_0_C", "P_0_1_C", "P_1_1_C"]);
    let (spoke, copy) = ("CREATE_LINE_SEGMENT_2_POINTS('',[4,0],[6,0])", "[POLYLINE('',([4,0],[6,0]))]");
    let ring = |turns| format!("CREATE_PATTERN_CIRCULAR('',({copy}),{},2,90.,[0,0],{turns},[5,0])", set(copy));
    let first = line([4., 0.], [6., 0.]);
    draws(&[spoke, &ring(".T.")], &[first.clone(), line([0., 4.], [0., 6.]), line([-4., 0.], [-6., 0.])]);
    draws(&[spoke, &ring(".F.")], &[first, line([-1., 5.], [1., 5.]), line([-6., 0.], [-4., 0.])]);
}

#[test]
fn a_slot_in_inches_has_its_area() {
    let slot = sequence(&[
        "CREATE_LINE_SEGMENT_2_POINTS('',[0,-1],[3,-1])",
        "CREATE_CIRCULAR_ARC_3_POINTS('',[3,-1],[4,0],[3,1])",
        "CREATE_LINE_SEGMENT_2_POINTS('',[3,1],[0,1])",
        "CREATE_CIRCULAR_ARC_START_END_RADIUS('',[0,1],[0,-1],1.,.CCW.)",
    ]);
    let elements = elements_of(&slot.replace("((#1,#4))", "((#6,#2))"));
    let outline: Vec<Point2> = elements.iter().flat_map(|element| element.curve.polyline()).collect();
    assert!((signed_area(&outline) / 25.4f64.powi(2) - (6.0 + PI)).abs() < 0.005);
}

#[test]
fn sequences_nest_and_skip_what_is_suppressed_or_only_selected() {
    let text = file(
        "#10=CREATE_CIRCLE_CENTRE_POINT('',[0,0],1.);#11=CREATE_CIRCLE_CENTRE_POINT('',[0,0],2.);\
         #12=(CREATE_CIRCLE()CREATE_CIRCLE_CENTRE_POINT([0,0],3.)REPRESENTATION_ITEM('')SKETCH_COMMAND());\
         #13=(GEOMETRIC_REPRESENTATION_ITEM()REPRESENTATION_ITEM('')USER_SELECTED_ELEMENTS(([0,0])));\
         #9=PSRS('S',(#13,[(PROCEDURAL_REPRESENTATION_SEQUENCE((#12,#11),(#11),'')REPRESENTATION_ITEM(''))],#10),(),'');",
    );
    assert_curves(&text, &[circle([0., 0.], 3.), circle([0., 0.], 1.)]);
}

#[test]
fn a_sequence_that_contains_itself_or_swells_is_refused() {
    let fault = |text: &str| read(&file(text)).faults[0].to_string();
    assert!(fault("#9=PSRS('S',([PSRS('',(#9),(),'')]),(),'');").contains("contains itself"));
    let doubling: String = (9..60).map(|id| format!("#{id}=PSRS('',(#{0},#{0}),(),'');", id + 1)).collect();
    assert!(
        fault(&format!("{doubling}#60=CREATE_CIRCLE_CENTRE_POINT('',[0,0],1.);")).contains("far more than its size")
    );
    assert!(fault("").contains("no sequence"));
}

#[test]
fn an_impossible_command_is_a_fault_that_keeps_the_curves_before_it() {
    let (ring, bottom, side) = (a_circle("0,0", 3.0), a_line("0,0", "1,0"), a_line("10,0", "0,1"));
    for (command, message) in [
        ("CREATE_CIRCLE_3_POINTS('',[0,0],[1,1],[2,2])".to_string(), "in line"),
        ("CREATE_CIRCLE_CENTRE_POINT('',[0,0],-1.)".into(), "more than 0"),
        ("CREATE_CIRCLE_CENTRE_POINT('',#99,1.)".into(), "#99, which is not in the file"),
        ("CREATE_CIRCULAR_ARC_START_END_RADIUS('',[0,0],[9,0],4.,.CW.)".into(), "longer than its diameter"),
        ("CREATE_POLYGON('',2.5,[0,0],[1,0],.INSCRIBED.,1.)".into(), "whole number"),
        (format!("CREATE_LINE_SEGMENT_POINT_TANGENT('',[1,0],{})", near(&ring, "0,3")), "no such tangent"),
        (format!("CREATE_FILLET('',{bottom},.F.,{side},.F.,12.,.T.,[10,0])"), "too large"),
        (format!("SKETCH_TRANSFORM_TRANSLATE('',{},.F.,1.,1.)", set(&ring)), "commands before it drew"),
        (format!("CREATE_PATTERN_CIRCULAR('',(),{},999999999,1.,[0,0],.T.,[1,0])", set(&bottom)), "more than 10000"),
        ("CREATE_SPIRAL('')".into(), "not a sketch command"),
    ] {
        let loaded = read(&sequence(&["CREATE_POLYLINE('',([0,0],[10,0],[10,8]))", &command]));
        let fault = loaded.faults[0].to_string();
        assert!(fault.starts_with("line ") && fault.contains(message), "{fault}");
        assert_eq!(loaded.history.sketch("S").unwrap().sketch.elements.len(), 2);
    }
}

#[test]
fn a_command_in_no_sequence_and_a_placement_are_named_as_left_out() {
    let circle = "CREATE_CIRCLE_CENTRE_POINT('',[0.,0.],5.)";
    let text = sequence(&[circle]).replace("('',(#9),#7);", "('',(#9,#20),#7);#20=AXIS2_PLACEMENT_2D('',#1001,$);");
    let text = text.replace("#20=", "#21=CREATE_CIRCLE_CENTRE_POINT('',#1001,9.);#20=");
    let Loaded { faults, warnings, .. } = read(&text);
    assert_eq!((faults.len(), warnings.len()), (0, 1));
    assert!(
        warnings[0].to_string().contains("#21 CREATE_CIRCLE_CENTRE_POINT, #20 AXIS2_PLACEMENT_2D."),
        "{warnings:?}"
    );
}
