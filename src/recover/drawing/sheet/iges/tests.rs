use super::*;
use crate::geometry::Point2;
use crate::recover::drawing::Span;
use std::fmt::Write;

/// An IGES file in millimetres. Each entity is its line font, matrix and form, and its parameters from its type on.
/// The first is pointed at as 1, the second as 3, and so on.
pub fn file(entities: &[([i32; 3], &str)]) -> String {
    let global = "1H,,1H;,4Hpart,8Hpart.igs,4Htest,1H1,32,38,6,308,15,4Hpart,1.,2,2HMM;";
    let (mut directory, mut parameters, mut lines) = (String::new(), String::new(), 0);
    for (([font, matrix, form], text), number) in entities.iter().zip((1..).step_by(2)) {
        let (kind, first, text) = (text.split(',').next().unwrap(), lines + 1, format!("{text};"));
        for piece in text.as_bytes().chunks(64) {
            lines += 1;
            writeln!(parameters, "{:64}{number:8}P{lines:7}", String::from_utf8_lossy(piece)).unwrap();
        }
        writeln!(directory, "{kind:>8}{first:8}{:8}{font:8}{:16}{matrix:8}{:8}00000000D{number:7}", 0, "", 0).unwrap();
        writeln!(directory, "{kind:>8}{:16}{:8}{form:8}{:32}D{:7}", "", lines + 1 - first, "", number + 1).unwrap();
    }
    format!("{:72}S      1\n{global:72}G      1\n{directory}{parameters}{:72}T      1\n", "", "")
}

const PLAIN: [i32; 3] = [0; 3];

fn passes(curve: &Curve, point: [f64; 2]) -> bool {
    curve.distance_to(point.into()) < 2e-3
}

#[test]
fn lines_and_arcs_are_read_with_their_fonts_and_matrices() {
    let text = file(&[
        (PLAIN, "124,-1.,0.,0.,1.D2,0.,1.,0.,0.,0.,0.,-1.,0."),
        ([2, 1, 0], "100,0.,0.,0.,5.,0.,0.,5."),
        ([4, 0, 0], "110,0.,0.,0.,3.,4.,0."),
        ([0, 0, 2], "304,2,3.,1.,1H2"),
        ([-7, 0, 11], "106,1,3,0.,0.,0.,1.,0.,1.,1."),
    ]);
    for text in [text.replace('\n', ""), text] {
        let sheet = read_iges(&text).unwrap();
        let patterns: Vec<LineType> = sheet.strokes.iter().map(|stroke| stroke.pen.pattern).collect();
        assert_eq!(patterns, [LineType::Dashed, LineType::Chain, LineType::Dashed, LineType::Dashed]);
        assert!(passes(&sheet.strokes[0].curve, [97.0, 4.0]) && !passes(&sheet.strokes[0].curve, [103.0, 4.0]));
        assert_eq!(sheet.unit, Some(1.0));
    }
}

#[test]
fn conics_and_splines_pass_through_their_points() {
    for (entity, point) in [
        ("104,1.,0.,4.,0.,0.,-100.,0.,10.,0.,0.,5.", [6.0, 4.0]),
        ("104,1.,0.,0.,0.,-1.,0.,0.,-1.,1.,2.,4.", [1.0, 1.0]),
        ("104,1.,0.,-1.,0.,0.,-9.,0.,5.,-4.,5.,4.", [3.0, 0.0]),
        ("112,3,1,2,1,0.,2.,0.,1.,0.,0.,0.,0.,0.,1.,0.,0.,0.,0.", [1.0, 1.0]),
        ("126,2,2,1,0,0,0,0.,0.,0.,1.,1.,1.,1.,.70710678,1.,5.,0.,0.,5.,5.,0.,0.,5.,0.,0.,1.", [3.0, 4.0]),
    ] {
        let strokes = read_iges(&file(&[(PLAIN, entity)])).unwrap().strokes;
        assert!(strokes.len() == 1 && passes(&strokes[0].curve, point), "{entity}");
    }
}

#[test]
fn a_subfigure_is_drawn_only_where_it_is_placed() {
    let figure = |part: u32| format!("308,0,4HHOLE,1,{part}");
    let read = |figure: &str| {
        read_iges(&file(&[
            (PLAIN, "100,0.,1.,0.,2.,0.,2.,0."),
            (PLAIN, figure),
            (PLAIN, "408,3,10.,20.,0.,3."),
            (PLAIN, "408,3,0,0,0"),
        ]))
    };
    let strokes = read(&figure(1)).unwrap().strokes;
    assert_eq!((strokes.len(), &strokes[0].curve), (2, &Curve::Circle { centre: [13.0, 20.0].into(), radius: 3.0 }));
    assert!(read(&figure(7)).unwrap_err().to_string().starts_with("entity D3: it holds itself."));
}

#[test]
fn dimensions_keep_their_text_and_span() {
    let sheet = read_iges(&file(&[
        (PLAIN, "212,1,5,9.,3.,1003,1.57,0.,0,0,20.,12.,0.,5Hn20,5"),
        (PLAIN, "214,1,3.,1.,0.,0.,10.,18.,10."),
        (PLAIN, "214,1,3.,1.,0.,41.,10.,28.,10."),
        ([0, 0, 40], "106,1,3,0.,0.,0.,0.,1.,0.,11."),
        (PLAIN, "216,1,3,5,7,0"),
    ]));
    let Sheet { strokes, notes, measures, .. } = sheet.unwrap();
    assert!(strokes.is_empty() && notes.is_empty());
    assert_eq!((measures[0].drawn, &*measures[0].text), (41.0, "⌀20,5"));
    assert!(matches!(measures[0].span, Span::Linear { from, .. } if from == Point2::origin()));
}

#[test]
fn what_is_no_drawing_is_refused_with_its_place() {
    let refusal = |text: &str| read_iges(text).unwrap_err().to_string();
    assert!(refusal(&file(&[(PLAIN, "128,1,1")])).contains("3D model"));
    assert!(refusal(&file(&[(PLAIN, "110,0.,x,0.,1.,1.,0.")])).starts_with("entity D1 (type 110): parameter 2"));
    assert!(refusal(&file(&[([0, 1, 0], "124,1,0,0,0,0,1,0,0,0,0,1,0")])).contains("without end"));
    assert!(refusal(&file(&[])[..162]).contains("cut short") && refusal("hello\nworld").starts_with("line 1"));
}

#[test]
fn what_is_passed_over_or_in_doubt_is_named() {
    let line = (PLAIN, "110,0.,0.,0.,3.,4.,0.");
    let plain = file(&[line, (PLAIN, "116,0.,0.,0."), (PLAIN, "314,0.,0.,0."), ([0, 0, 40], "106,1,0,0.")]);
    assert_eq!(read_iges(&plain).unwrap().warnings, []);
    for (text, saying) in [
        (file(&[(PLAIN, "412,1"); 2]), "entities of type 412 (rectangular array) are not read (2 in all)"),
        (file(&[(PLAIN, "5001,1")]), "entities of type 5001 are not read"),
        (file(&[(PLAIN, "216,0,0,0")]), "lack a note or a leader"),
        (file(&[(PLAIN, "110,0.,0.,0.,3.,4.,5.")]), "leave the sheet's plane"),
        (file(&[line]).replace("00000000D", "01000000D"), "blanked entities are left out (1 in all)"),
        (file(&[line]).replace("2,2HMM", "1,2HMM"), "names both IN and MM"),
        (file(&[line]).replace("2,2HMM;", ",;     "), "names no unit"),
        (file(&[([0, 0, 17], "406,2,1,2HIN")]), "names both MM and IN"),
    ] {
        let warnings = read_iges(&text).unwrap().warnings;
        assert!(matches!(&warnings[..], [only] if only.to_string().contains(saying)), "{saying}: {warnings:?}");
    }
}

#[test]
fn the_scales_of_model_space_and_of_the_views_are_kept_apart_from_the_unit() {
    let text = file(&[(PLAIN, "410,1,4."), (PLAIN, "404,1,1,10.,0.,0"), (PLAIN, "110,0.,0.,0.,3.,4.,0.")]);
    // The line belongs to the view, and model space is at half size.
    let in_view = text.replace(
        &format!("     110       3{:8}{:8}{:16}", 0, 0, ""),
        &format!("     110       3{:8}{:8}{:16}", 0, 0, 1),
    );
    let sheet = read_iges(&in_view.replace("part,1.,", "part,.5,")).unwrap();
    assert_eq!((sheet.strokes[0].curve.length(), sheet.unit, sheet.scale), (20.0, Some(1.0), Some(2.0)));
}
