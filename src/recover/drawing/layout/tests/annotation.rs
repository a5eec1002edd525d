//! Sheets that hold more than the part's edges.

use super::paper::*;
use super::*;
use crate::recover::drawing::{Callout, Span};

/// A frame with a title block, whose projection symbol is that of the first angle.
pub fn frame() -> String {
    [
        rectangle([-60.0, -80.0], [297.0, 210.0]),
        rectangle([-55.0, -75.0], [287.0, 200.0]),
        path(SOLID, &[130.0, -75.0, 130.0, -45.0, 232.0, -45.0]),
        path(SOLID, &[130.0, -60.0, 232.0, -60.0]),
        path(SOLID, &[190.0, -54.0, 200.0, -56.0, 200.0, -48.0, 190.0, -50.0, 190.0, -54.0]),
        circle(SOLID, [208.0, -52.0], 4.0) + &circle(SOLID, [208.0, -52.0], 2.0),
        text([135.0, -55.0], "BLOCK") + &text([135.0, -70.0], "STEEL") + &text([190.0, -70.0], "DRAWN"),
    ]
    .concat()
}

/// The front view cut through the hole, with hatching as plain lines.
fn section([x, y]: [f64; 2]) -> String {
    let hatch = |from: f64| path(SOLID, &[x + from, y, x + from + 20.0, y + 20.0]);
    let hatching: String = [22.0, 26.0, 30.0, 34.0, 38.0].map(hatch).concat();
    front([x, y]).replace(HIDDEN, SOLID) + &hatching + &text([x + 25.0, y - 8.0], "A-A")
}

/// The cutting line through the hole in a top view at (0, 50), with arrows that look along y or against it.
pub fn cutting_line(sense: f64) -> String {
    let end = |near: f64, far: f64| {
        let (base, tip) = (60.0 + 5.0 * sense, 60.0 + 8.0 * sense);
        path(SOLID, &[near, 60.0, far, 60.0, far, base])
            + &filled([far, tip, far - 0.5, base, far + 0.5, base])
            + &text([far - 1.0, 60.0 + 11.0 * sense], "A")
    };
    end(-2.0, -9.0) + &end(62.0, 69.0) + &path(CENTRE, &[-3.0, 70.0, 63.0, 70.0])
}

#[test]
fn the_frame_the_title_block_and_a_picture_are_set_aside() {
    let picture = path(SOLID, &[150., 70., 176., 55., 193., 65., 193., 85., 167., 100., 150., 90., 150., 70.]);
    let readings = read_with(&(third_angle() + &frame() + &picture), &Options::default()).unwrap();
    assert_eq!(readings[0].source.projection, Some(ProjectionAngle::First), "as the symbol says");
    assert_block(&readings[1], EXACT);
    assert_eq!((readings[1].source.set_aside.len(), readings[1].source.warnings.len()), (23, 0));
    assert!(refusal(&(top([0.0, 0.0]) + &frame())).contains("only one view"), "the symbol is no part");
}

#[test]
fn exploded_dimensions_leaders_marks_and_dashes_are_recognised() {
    let dashes = (0..4).map(|dash| 10.0 + 2.75 * f64::from(dash)).map(|x| path(SOLID, &[x, 8.0, x + 1.75, 8.0]));
    let entities = [
        third_angle().replace(&path(HIDDEN, &[10.0, 8.0, 20.0, 8.0]), &dashes.collect::<String>()),
        // With extension lines that touch the part, one open arrowhead and one closed.
        path(SOLID, &[0.0, 0.0, 0.0, -12.0]) + &path(SOLID, &[60.0, 0.0, 60.0, -12.0]),
        path(SOLID, &[0.0, -10.0, 60.0, -10.0]) + &text([28.0, -9.0], "60"),
        path(SOLID, &[3.0, -9.5, 0.0, -10.0, 3.0, -10.5]),
        path(SOLID, &[57.0, -9.5, 60.0, -10.0, 57.0, -10.5, 57.0, -9.5]),
        path(SOLID, &[15.0, 65.0, 15.0, 100.0, 25.0, 100.0]) + &filled([15.0, 65.0, 14.5, 68.0, 15.5, 68.0]),
        path(SOLID, &[13.0, 60.0, 17.0, 60.0]) + &path(SOLID, &[15.0, 58.0, 15.0, 62.0]),
        circle(SOLID, [58.0, 88.0], 7.0) + &text([66.0, 94.0], "B"),
    ]
    .concat();
    let drawing = read(&entities);
    assert_block(&drawing, EXACT);
    let dimensions = &view(&drawing, Side::Front).dimensions;
    assert!(matches!(&dimensions[..], [only] if only.value == 60.0 && matches!(only.span, Span::Linear { .. })));
    assert_eq!(width(&read(&entities.replace("40 3 1 60", "40 3 1 30"))), 30.0);
}

#[test]
fn an_outline_with_a_side_missing_is_not_taken_for_annotation() {
    let open = third_angle().replace(&path(SOLID, &[60.0, 90.0, 0.0, 90.0]), "");
    assert_eq!(view(&read(&open), Side::Top).lines.len(), 4);
}

#[test]
fn a_section_is_cut_at_its_line_and_faces_against_its_arrows() {
    let plan = top([0.0, 50.0]) + &right([90.0, 0.0]);
    let options = flags("--projection third");
    let drawing = read_with(&(plan + &cutting_line(1.0) + &section([0.0, 0.0])), &options).unwrap().remove(0);
    let front = view(&drawing, Side::Front);
    let cut = front.section.as_ref().unwrap();
    assert_eq!((cut.height, cut.hatched.len(), front.lines.len()), (-10.0, 5, 7));
    assert_eq!(view(&drawing, Side::Top).lines.len(), 5);

    // Far from the views and turned on its side, it is found by its letter.
    let turned = format!("0 BLOCK 2 S {} 0 ENDBLK", section([0.0, 0.0]));
    let entities = third_angle() + &cutting_line(1.0) + "0 INSERT 2 S 10 220 20 130 50 90";
    let drawing = drawings(&read_dxf(&dxf_file("", "", &turned, &entities)).unwrap(), &options).unwrap().remove(0);
    let cut = &drawing.views[3];
    assert_eq!((cut.side, cut.section.as_ref().unwrap().height), (Side::Front, -10.0));
    assert!(cut.lines.iter().any(|line| line.curve.at(0.5) == Point2::new(15.0, 8.0)));
}

#[test]
fn a_hatch_entity_gives_points_in_the_material_only() {
    let corners =
        [[0.0, 0.0, 60.0, 0.0, 60.0, 20.0].as_slice(), &[20., 20., 20., 8., 10., 8., 10., 20., 0., 20.]].concat();
    let corners: String = corners.chunks(2).map(|at| format!("10 {} 20 {} ", at[0], at[1])).collect();
    let hatch = format!("0 HATCH 91 1 92 2 {corners} 75 0 ");
    let centre = path(CENTRE, &[-5.0, 60.0, 65.0, 60.0]);
    let drawing =
        read(&(front([0.0, 0.0]).replace(HIDDEN, SOLID) + &hatch + &top([0.0, 50.0]) + &centre + &right([90.0, 0.0])));
    let cut = view(&drawing, Side::Front).section.as_ref().unwrap();
    assert!(cut.hatched.len() > 2 && cut.hatched.iter().all(|at| at.y < 8.0 || !(10.0..20.0).contains(&at.x)));
    assert_eq!(cut.height, -10.0);
}

#[test]
fn the_slanted_edges_of_a_rack_are_not_hatching() {
    let teeth = (0..6).flat_map(|tooth| [10.0 * f64::from(tooth) + 5.0, 20.0, 10.0 * f64::from(tooth) + 10.0, 15.0]);
    let corners: Vec<f64> = [0.0, 0.0, 0.0, 15.0].into_iter().chain(teeth).chain([60.0, 0.0, 0.0, 0.0]).collect();
    let drawing = read(&(path(SOLID, &corners) + &rectangle([90.0, 0.0], [9.0, 20.0])));
    assert_eq!((view(&drawing, Side::Front).lines.len(), &view(&drawing, Side::Front).section), (15, &None));
}

#[test]
fn a_callout_reaches_as_many_holes_as_it_counts() {
    let more = circle(SOLID, [45.0, 60.0], 5.0) + &circle(SOLID, [45.0, 80.0], 3.0);
    let callout = r"0 DIMENSION 10 10 20 60 70 3 15 20 25 60 1 2X~<>~{\fGDT;x}12 ";
    let drawing = read(&(third_angle() + &more + callout + &text([62.0, 85.0], "%%c6 THRU")));
    let hole = |x, y, diameter, depth| Callout { centre: Point2::new(x, y), diameter, depth, ..Callout::default() };
    let expected =
        [hole(15.0, 10.0, 10.0, Some(12.0)), hole(45.0, 10.0, 10.0, Some(12.0)), hole(45.0, 30.0, 6.0, None)];
    assert_eq!(view(&drawing, Side::Top).callouts, expected);
}

#[test]
fn thread_lines_and_thin_lines_are_faint() {
    let thread = "0 ARC 10 15 20 60 40 6 50 100 51 10 ".to_owned() + &path(HIDDEN, &[9.0, 20.0, 9.0, 10.0]);
    let thin = path(SOLID, &[120.0, 0.0, 120.0, 20.0]).replace("0 LINE", "0 LINE 370 18");
    let thick = third_angle().replace("0 LINE", "0 LINE 370 50");
    let drawing = read(&(thick + &thread + &thin + &text([20.0, 66.0], "M12 THRU")));
    for view in &drawing.views {
        assert_eq!(view.styled(Style::Faint).count(), 1, "{:?}", view.side);
    }
    assert_eq!(view(&drawing, Side::Top).callouts[0].diameter, 10.0);
}

#[test]
fn a_thread_is_known_by_its_open_arc_or_by_its_note() {
    let sides =
        |radius: f64| path(HIDDEN, &[15. - radius, 20., 15. - radius, 12., 15. + radius, 12., 15. + radius, 20.]);
    let faint = |drawing: &Drawing, side| view(drawing, side).styled(Style::Faint).count();
    // So close to the hole that it seems to touch it.
    let open = third_angle() + &frame() + "0 ARC 10 15 20 60 40 5.2 50 100 51 10 " + &sides(5.2);
    let dashed = third_angle() + &circle(HIDDEN, [15.0, 60.0], 6.0) + &sides(6.0);
    for entities in [open, dashed.clone() + &text([20.0, 66.0], "M12")] {
        let drawing = read_with(&entities, &flags("--projection third")).unwrap().remove(0);
        assert_eq!((faint(&drawing, Side::Top), faint(&drawing, Side::Front)), (1, 3));
        assert!(drawing.tolerance < 1e-3 && view(&drawing, Side::Top).callouts.is_empty());
    }
    assert_eq!(faint(&read(&dashed), Side::Front), 0, "without the note it is a counterbore");
}

#[test]
fn a_half_section_gives_a_full_section_and_an_outside_view() {
    // A tube ⌀40 with a bore ⌀20, and a collar line on its outside.
    let end = circle(SOLID, [0.0, 0.0], 20.0) + &circle(SOLID, [0.0, 0.0], 10.0) + &path(CENTRE, &[0., -25., 0., 25.]);
    let side = rectangle([50.0, -20.0], [30.0, 40.0])
        + &path(SOLID, &[50.0, 10.0, 80.0, 10.0])
        + &path(SOLID, &[60.0, 0.0, 60.0, -20.0])
        + &path(CENTRE, &[45.0, 0.0, 85.0, 0.0]);
    let drawing = read(&(end + &side + "0 HATCH 91 1 92 2 10 50 20 10 10 80 20 10 10 80 20 20 10 50 20 20 75 0 "));
    let [_, cut, outside] = &drawing.views[..] else { panic!("{:?}", drawing.views) };
    assert_eq!((cut.lines.len(), outside.lines.len(), outside.side, &outside.section), (6, 5, cut.side, &None));
    assert!(cut.section.as_ref().unwrap().hatched.iter().any(|point| point.y < 10.0));
}

#[test]
fn a_partial_view_is_left_out_with_a_warning() {
    let three_quarters = |half: f64, [x, y]: [f64; 2]| {
        path(SOLID, &[x, y + half, x - half, y + half, x - half, y - half, x + half, y - half, x + half, y])
    };
    let axes = path(CENTRE, &[20.0, 45.0, 20.0, 95.0]) + &path(CENTRE, &[-5.0, 70.0, 45.0, 70.0]);
    let partial = three_quarters(20.0, [20.0, 70.0]) + &three_quarters(12.0, [20.0, 70.0]) + &axes;
    let drawing = read(&(rectangle([0.0, 0.0], [40.0, 30.0]) + &rectangle([60.0, 0.0], [9.0, 30.0]) + &partial));
    assert_eq!(drawing.views.len(), 2);
    assert!(drawing.source.warnings[0].to_string().starts_with("the figure at (20, 70) is only part of a view"));
}

#[test]
fn a_hatched_detail_in_line_with_the_views_is_no_section() {
    let detail = rectangle([150.0, 2.0], [20.0, 15.0]) + "0 HATCH 92 2 10 150 20 2 10 170 20 2 10 170 20 17 75 0 ";
    let stacked = text([159.0, 26.0], "B") + &text([157.0, 21.0], "4:1");
    for title in [text([152.0, -5.0], "DETAIL B"), text([152.0, 21.0], "B (4:1)"), stacked] {
        assert_block(&read(&(third_angle() + &detail + &title)), EXACT);
    }
}
