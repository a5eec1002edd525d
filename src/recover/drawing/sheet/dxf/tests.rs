use super::*;
use crate::geometry::signed_area;
use crate::recover::drawing::Span;
use crate::recover::drawing::sheet::LineType;
use std::f64::consts::PI;

/// A DXF file from the codes and values of its sections, parted by spaces. A `~` is a space within a value.
pub fn file(header: &str, tables: &str, blocks: &str, entities: &str) -> String {
    let sections = [("HEADER", header), ("TABLES", tables), ("BLOCKS", blocks), ("ENTITIES", entities)];
    let words = sections.map(|(name, body)| format!("0 SECTION 2 {name} {body} 0 ENDSEC")).join(" ") + " 0 EOF";
    words.split_whitespace().map(|word| word.replace('~', " ") + "\n").collect()
}

fn curves(blocks: &str, entities: &str) -> Vec<Curve> {
    read_dxf(&file("", "", blocks, entities)).unwrap().strokes.into_iter().map(|stroke| stroke.curve).collect()
}

fn refusal(blocks: &str, entities: &str) -> String {
    read_dxf(&file("", "", blocks, entities)).unwrap_err().to_string()
}

#[track_caller]
fn assert_at(point: Point2, expected: [f64; 2]) {
    assert!((point - Point2::from(expected)).norm() < 1e-6, "{point} is not {expected:?}");
}

#[test]
fn bulges_become_arcs_on_the_side_that_their_sign_says() {
    let light = "0 LWPOLYLINE 70 1 10 0 20 0 42 1 10 10 20 0 10 10 20 4 42 -1 10 0 20 4";
    let old = "0 POLYLINE 66 1 70 1 0 VERTEX 10 0 20 0 42 1 0 VERTEX 10 10 20 0 0 VERTEX 10 10 20 4 42 -1 \
               0 VERTEX 10 0 20 4 0 SEQEND";
    for entities in [light, old] {
        let curves = curves("", entities);
        assert_eq!(curves.iter().map(Curve::noun).collect::<Vec<_>>(), ["Arc", "Line", "Arc", "Line"]);
        assert_at(curves[0].at(0.5), [5.0, -5.0]);
        assert_at(curves[2].at(0.5), [5.0, -1.0]);
    }
}

#[test]
fn an_arc_seen_from_behind_is_mirrored() {
    let arc = &curves("", "0 ARC 10 10 20 0 40 5 210 0 220 0 230 -1 50 0 51 90")[0];
    assert_at(arc.at(0.0), [-10.0, 5.0]);
    assert_at(arc.at(1.0), [-15.0, 0.0]);
}

#[test]
fn blocks_nest_turn_mirror_stretch_and_repeat() {
    let blocks = "0 BLOCK 2 Hole 10 1 20 0 0 CIRCLE 10 3 20 0 40 1 0 ENDBLK \
                  0 BLOCK 2 Row 0 INSERT 2 HOLE 10 0 20 0 70 2 44 10 0 ENDBLK";
    let row = curves(blocks, "0 INSERT 2 Row 10 100 20 0 41 -2 42 2 50 90");
    assert_at(row[0].centre().unwrap(), [100.0, -4.0]);
    assert_at(row[1].centre().unwrap(), [100.0, -24.0]);
    assert!(row.len() == 2 && (row[1].radius().unwrap() - 2.0).abs() < 1e-9);
    assert!(matches!(curves(blocks, "0 INSERT 2 Hole 41 3")[..], [Curve::Ellipse { minor, .. }] if minor == 1.0));
}

#[test]
fn endless_blocks_are_refused() {
    let ring = "0 BLOCK 2 A 0 INSERT 2 B 0 ENDBLK 0 BLOCK 2 B 0 INSERT 2 A 0 ENDBLK";
    assert!(refusal(ring, "0 INSERT 2 A").starts_with("block A: it holds itself."));
    let chain = |uses: usize, depth: usize| -> String {
        let inserts = |level: usize| format!("0 INSERT 2 B{} ", level + 1).repeat(uses);
        (0..depth).map(|level| format!("0 BLOCK 2 B{level} {} 0 ENDBLK ", inserts(level))).collect()
    };
    assert!(refusal(&chain(1, 40), "0 INSERT 2 B0").contains("nested more than 32 deep"));
    assert!(refusal(&chain(1, 1), "0 INSERT 2 B0 70 30000 71 30000").contains("more than 200000 items"));
    assert!(refusal(&chain(10, 12), "0 INSERT 2 B0").contains("more than 200000 items"));
}

#[test]
fn a_pen_comes_from_the_entity_its_layer_or_its_block() {
    let tables = "0 TABLE 2 LTYPE 0 LTYPE 2 One 49 3 49 -1 0 LTYPE 2 Two 49 9 49 -1 49 1 49 -1 0 ENDTAB \
                  0 TABLE 2 LAYER 0 LAYER 2 A 62 7 6 one 0 LAYER 2 Off 62 -7 0 LAYER 2 Frozen 70 1 62 7 0 ENDTAB";
    let blocks = "0 BLOCK 2 B 0 LINE 8 0 11 1 0 LINE 6 ByBlock 11 1 0 ENDBLK";
    let entities = "0 LINE 8 a 11 1 0 LINE 8 A 6 CONTINUOUS 11 1 0 LINE 6 DASHDOT 11 1 0 INSERT 8 A 6 Two 2 B \
                    0 LINE 8 Off 11 1 0 LINE 8 Frozen 11 1 0 LINE 60 1 11 1 0 LINE 67 1 11 1";
    let sheet = read_dxf(&file("", tables, blocks, entities)).unwrap();
    let patterns: Vec<LineType> = sheet.strokes.iter().map(|stroke| stroke.pen.pattern).collect();
    assert_eq!(patterns, [LineType::Dashed, LineType::Solid, LineType::Chain, LineType::Dashed, LineType::Chain]);
    assert_eq!(curves("", "0 LINE 67 1 11 1").len(), 1, "paper space is read when model space is empty");
}

#[test]
fn splines_ellipses_and_chords_become_what_they_really_are() {
    let spline = |weight: f64, [x, y]: [f64; 2]| {
        format!(
            "0 SPLINE 71 2 40 0 40 0 40 0 40 1 40 1 40 1 41 1 41 {weight} 41 1 10 9 20 0 30 0 10 {x} 20 {y} 30 0 10 0 20 9 30 0"
        )
    };
    assert_at(curves("", &spline(0.5f64.sqrt(), [9.0, 9.0]))[0].centre().unwrap(), [0.0, 0.0]);
    assert_eq!(curves("", &spline(1.0, [3.0, 6.0]))[0].noun(), "Line");
    let hyperbola = curves("", &spline(2.0, [9.0, 9.0]));
    assert!(matches!(hyperbola[..], [Curve::Conic { weight, .. }] if (weight - 2.0).abs() < 1e-6), "{hyperbola:?}");
    let wave = "0 SPLINE 71 3 11 0 21 0 31 0 11 5 21 3 31 0 11 10 21 -3 31 0 11 15 21 0 31 0";
    assert!(
        matches!(&curves("", wave)[..], [wave @ Curve::Spline { .. }] if wave.distance_to([5.0, 3.0].into()) < 1e-6)
    );

    let ellipse = |ratio: f64, end: f64| curves("", &format!("0 ELLIPSE 10 0 20 0 11 4 21 0 40 {ratio} 41 0 42 {end}"));
    assert_eq!(ellipse(1.0, 2.0 * PI), [Curve::Circle { centre: Point2::origin(), radius: 4.0 }]);
    assert!((ellipse(1e-9, 2.0 * PI)[0].length() - 8.0).abs() < 1e-6);
    let points = ellipse(0.5, PI).into_iter().flat_map(|piece| piece.polyline());
    assert!(points.into_iter().all(|p| ((p.x / 4.0).hypot(p.y / 2.0) - 1.0).abs() < 1e-9 && p.y > -1e-9));

    let polygon = |sides: u32, height: f64| {
        let angles = (0..sides).map(|side| 2.0 * PI * f64::from(side) / f64::from(sides));
        let corners: String = angles.map(|angle| format!(" 10 {} 20 {}", angle.cos(), height * angle.sin())).collect();
        curves("", &format!("0 LWPOLYLINE 70 1 {corners}"))
    };
    assert!(matches!(polygon(48, 1.0)[..], [Curve::Circle { radius, .. }] if (radius - 1.0).abs() < 1e-9));
    assert_eq!((polygon(12, 1.0).len(), polygon(18, 1.0).len()), (12, 18));
    assert!(polygon(18, 0.8).iter().all(|curve| curve.noun() == "Conic"));
}

#[test]
fn a_hatch_gives_its_loops_whichever_way_their_edges_run() {
    // Half a disc of radius 2, with its arc clockwise, and a unit square as a polyline.
    let hatch = "0 HATCH 10 0 20 0 70 0 91 2 92 1 93 2 72 1 10 2 20 0 11 -2 21 0 72 2 10 0 20 0 40 2 50 180 51 360 73 0 \
                 97 0 92 2 72 0 73 1 93 4 10 0 20 0 10 1 20 0 10 1 20 1 10 0 20 1 97 0 75 0 98 1 10 9 20 9";
    let loops = &read_dxf(&file("", "", "", hatch)).unwrap().hatches[0];
    assert!((signed_area(&loops[0]) + 2.0 * PI).abs() < 0.01 && signed_area(&loops[1]) == 1.0);
}

#[test]
fn an_island_in_the_same_path_is_a_loop_of_its_own() {
    let hatch = "0 HATCH 70 0 91 1 92 1 93 2 72 2 10 0 20 0 40 3 50 0 51 360 72 2 10 1 20 0 40 1 50 0 51 360 75 0";
    assert_eq!(read_dxf(&file("", "", "", hatch)).unwrap().hatches[0].len(), 2);
}

#[test]
fn dimensions_are_read_without_the_markers_of_newer_files() {
    let tables = "0 TABLE 2 DIMSTYLE 0 DIMSTYLE 2 Half 144 0.5 0 ENDTAB";
    let entities = "0 DIMENSION 3 Half 10 0 20 9 70 0 13 0 23 0 14 3 24 4 50 90 \
                    0 DIMENSION 3 Half 10 0 20 9 70 1 13 0 23 0 14 3 24 4 1001 ACAD 1070 144 1040 4 \
                    0 DIMENSION 10 0 20 0 70 3 15 6 25 8 1 2X~<> \
                    0 DIMENSION 10 5 20 5 70 2 13 0 23 0 14 5 24 0 15 0 25 0 16 0 26 3";
    let measures = read_dxf(&file("", tables, "", entities)).unwrap().measures;
    let figures: Vec<f64> = measures.iter().map(|measure| (measure.drawn * measure.factor).round()).collect();
    assert_eq!(figures, [2.0, 20.0, 10.0, 135.0]);
    assert_eq!((&measures[2].span, &*measures[2].text), (&Span::Diameter { centre: [3.0, 4.0].into() }, "2X <>"));
}

#[test]
fn damage_is_refused_with_its_place() {
    let text = file("9 $INSUNITS 70 1", "", "", "0 LINE 10 seven 11 1");
    let line = text.lines().position(|line| line == "seven").unwrap() + 1;
    let message = read_dxf(&text).unwrap_err().to_string();
    assert!(message.starts_with(&format!("line {line}: a number was expected.")), "{message}");
    assert!(read_dxf(&text[..text.find("seven").unwrap()]).unwrap_err().to_string().contains("cut short"));
    assert!(refusal("", "0 LINE 8 Part 11 1e300").starts_with("layer Part: one line has a coordinate"));
    assert!(read_dxf("").is_err() && read_dxf("solid cube\nfacet\n").is_err());
}

const LAYERS: &str = "0 TABLE 2 LAYER 0 LAYER 2 On 62 7 0 LAYER 2 Off 62 -7 0 LAYER 2 Frozen 70 1 62 7 0 ENDTAB";

#[test]
fn a_layer_that_is_off_hides_only_what_a_block_draws_on_it() {
    let blocks = "0 BLOCK 2 B 0 LINE 8 0 11 1 0 LINE 8 On 11 2 0 LINE 8 Off 11 3 0 ENDBLK \
                  0 BLOCK 2 Outer 0 INSERT 8 0 2 B 0 ENDBLK";
    let cases = [("On", &[1.0, 2.0][..]), ("Off", &[2.0]), ("Frozen", &[]), ("Unlisted", &[1.0, 2.0])];
    for ((layer, lengths), block) in cases.into_iter().flat_map(|case| [(case, "B"), (case, "Outer")]) {
        let strokes = read_dxf(&file("", LAYERS, blocks, &format!("0 INSERT 8 {layer} 2 {block}"))).unwrap().strokes;
        assert_eq!(Vec::from_iter(strokes.iter().map(|stroke| stroke.curve.length())), lengths, "{layer}");
        assert!(lengths.len() < 2 || &*strokes[0].pen.layer == layer);
    }
}

#[test]
fn each_kind_of_thing_that_is_passed_over_gets_one_warning_with_its_count() {
    let blocks = "0 BLOCK 2 Ref 70 4 1 other.dwg 0 ENDBLK 0 BLOCK 2 Unused 0 REGION 0 ENDBLK";
    let warnings = |entities: &str| {
        let sheet = read_dxf(&file("", LAYERS, blocks, &format!("0 LINE 11 1 {entities} {entities}"))).unwrap();
        Vec::from_iter(sheet.warnings.iter().map(ToString::to_string))
    };
    let unread = ["3DSOLID", "MLINE", "TOLERANCE", "ARC_DIMENSION", "ACAD_PROXY_ENTITY", "ACAD_TABLE", "ANYTHING"];
    let unread = unread.map(|kind| (format!("0 {kind}"), format!("{kind} entities are not read")));
    let others = [
        ("0 INSERT 2 Lost", "missing (2 in all): Lost"),
        ("0 INSERT 2 Ref", "(xrefs) are not read (2 in all): Ref"),
        ("0 CIRCLE 8 Off 40 1", "off or frozen are left out (2 in all): Off"),
        ("0 CIRCLE 67 1 40 1", "paper space"),
        ("0 CIRCLE 40 1 210 1 220 0 230 1", "leave the sheet's plane"),
        ("0 LINE 11 1 31 1", "leave the sheet's plane"),
        ("0 CIRCLE 39 5 40 1", "thickness"),
        ("0 ARC 40 1 50 9 51 9", "arcs"),
        ("0 POLYLINE 66 1 70 64 0 SEQEND", "meshes"),
        ("0 MULTILEADER 302 LEADER{ 304 LEADER_LINE{", "hold no text"),
        ("0 DIMENSION 70 0", "lack a point"),
        ("0 HATCH", "no sound boundary"),
    ];
    for (entities, saying) in unread.iter().map(|(a, b)| (a.as_str(), b.as_str())).chain(others) {
        let said = warnings(entities);
        assert!(matches!(&said[..], [only] if only.contains(saying) && only.contains("(2 in all)")), "{said:?}");
    }
    let idle =
        "0 POINT 10 1 20 1 0 XLINE 0 VIEWPORT 67 1 0 LINE 60 1 11 1 0 ATTDEF 1 x 10 0 20 0 0 LINE 30 5 11 1 31 5";
    assert_eq!(warnings(idle), [""; 0]);
}

#[test]
fn words_come_from_attributes_and_tables_unless_they_are_not_shown() {
    let blocks = "0 BLOCK 2 B 0 ATTDEF 1 fixed 70 2 10 1 20 0 0 ATTDEF 1 default 10 0 20 0 0 MTEXT 1 after 0 ENDBLK \
                  0 BLOCK 2 *T1 0 LINE 11 9 0 MTEXT 10 2 20 -3 1 cell 0 ENDBLK";
    let entities = "0 INSERT 66 1 2 B 10 10 20 0 0 ATTRIB 1 given 10 5 20 5 0 ATTRIB 1 secret 70 1 10 0 20 0 0 SEQEND \
                    0 ACAD_TABLE 100 AcDbEntity 100 AcDbBlockReference 2 *T1 10 50 20 50 100 AcDbTable 60 1";
    let Sheet { notes, strokes, .. } = read_dxf(&file("", "", blocks, entities)).unwrap();
    let found = Vec::from_iter(notes.iter().map(|note| (&*note.text, note.at.x, note.at.y)));
    assert_eq!(found, [("fixed", 11.0, 0.0), ("after", 10.0, 0.0), ("given", 5.0, 5.0), ("cell", 52.0, 47.0)]);
    assert_eq!(strokes, []);
}

#[test]
fn a_dimension_has_its_own_plane_and_its_styles_suffix() {
    let tables = "0 TABLE 2 DIMSTYLE 0 DIMSTYLE 2 Holes 3 THRU 0 ENDTAB";
    let mirrored = "0 DIMENSION 3 Holes 10 0 20 0 11 2 21 1 70 0 13 0 23 0 14 -3 24 3 50 45 230 -1";
    let measure = &read_dxf(&file("", tables, "", mirrored)).unwrap().measures[0];
    assert!((measure.drawn - 18f64.sqrt()).abs() < 1e-9 && measure.text == "<> THRU");
    assert_at(measure.label, [-2.0, 1.0]);
}

#[test]
fn an_angle_whose_points_are_swapped_is_known_by_its_figure() {
    let blocks = "0 BLOCK 2 *D1 0 MTEXT 1 45%%d 0 ENDBLK";
    for points in ["10 5 20 5 16 9 26 1", "10 9 20 1 16 5 26 5"] {
        let angle = format!("0 DIMENSION 2 *D1 70 2 13 1 23 0 14 5 24 0 15 1 25 1 {points}");
        assert!((read_dxf(&file("", "", blocks, &angle)).unwrap().measures[0].drawn - 45.0).abs() < 1e-9);
    }
}
