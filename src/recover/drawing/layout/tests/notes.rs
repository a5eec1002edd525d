//! Units, scales, names and notes: each is used, or is named in a warning.

use super::annotation::frame;
use super::paper::*;
use super::*;

const FAR_OFF: [f64; 2] = [150.0, -30.0];

fn with_unit(code: u8, more: &str) -> Drawing {
    let text = dxf_file(&format!("9 $INSUNITS 70 {code}"), "", "", &(third_angle() + more));
    drawings(&read_dxf(&text).unwrap(), &Options::default()).unwrap().remove(0)
}

/// That there is one warning and it says this, or none if this is empty.
#[track_caller]
fn assert_warned(drawing: &Drawing, saying: &str) {
    let said: Vec<String> = drawing.source.warnings.iter().map(ToString::to_string).collect();
    assert!(said.len() == usize::from(!saying.is_empty()) && said.concat().contains(saying), "{saying}: {said:?}");
}

/// The block with no hidden lines.
fn bare() -> String {
    rectangle([0.0, 0.0], [60.0, 20.0]) + &top([0.0, 50.0])
}

fn depths(drawing: &Drawing) -> Vec<Option<f64>> {
    drawing.views.iter().flat_map(|view| &view.callouts).map(|callout| callout.depth).collect()
}

#[test]
fn a_scale_is_read_in_many_languages_and_spellings() {
    let notes = "ESCALA 2:1|Scala: 2 : 1|MASSSTAB 2:1|M 2:1|Échelle 2/1|Масштаб 5:2,5|比例2：1|척도 2:1|SCALE 2=1|\
        NOTE: SCALE 2:1 SHEET 1/3|SCALE: TWICE SIZE|SCALE 2:1 DO NOT SCALE";
    for note in notes.split('|') {
        let drawing = with_unit(4, &text(FAR_OFF, note));
        assert_eq!(width(&drawing), 30.0, "{note}");
        assert_warned(&drawing, "");
    }
}

#[test]
fn a_scale_that_is_not_used_is_named() {
    let lower = text([150.0, -90.0], "SCALE 1:1");
    for (more, size, saying) in [
        (text(FAR_OFF, "MĒROGS 2:1"), 60.0, "taken as 1:1, though notes may give another (1 in all): `MĒROGS 2:1`"),
        (text(FAR_OFF, "SCALE") + &text([150.0, -36.0], "TAPER 1:10"), 60.0, "`SCALE`"),
        (text(FAR_OFF, "SCALE NTS"), 60.0, "`SCALE NTS`"),
        (text(FAR_OFF, "SCALE 4:1") + &lower, 60.0, "`SCALE 4:1`"),
        (text(FAR_OFF, "SCALE 4:1") + &dimension(0.0, 60.0, "<>"), 60.0, "not at the 4:1 that it states"),
        (dimension(0.0, 60.0, "<> 1001 ACAD 1070 144 1040 100"), 6000.0, "scale of its dimensions, 1:100"),
        (text(FAR_OFF, "DO NOT SCALE") + &text(FAR_OFF, "12:30") + &text([400.0, 0.0], "DETAIL A SCALE 4:1"), 60.0, ""),
    ] {
        let drawing = with_unit(4, &more);
        assert_eq!(width(&drawing), size, "{more}");
        assert_warned(&drawing, saying);
    }
}

#[test]
fn one_typed_figure_is_a_scale_only_if_drawings_use_it_and_nothing_says_otherwise() {
    let hole = |words: &str| format!("0 DIMENSION 10 10 20 60 70 3 15 20 25 60 1 {words} ");
    for (more, size, saying) in [
        (hole("M12"), 60.0, "threads are not modelled"),
        (hole("M12.5"), 60.0, "threads are not modelled"),
        (dimension(0.0, 60.0, "62"), 60.0, "says 62 but is drawn as 60"),
        (dimension(0.0, 60.0, "30~H7"), 30.0, "scale of its dimensions, 2:1"),
        (dimension(0.0, 60.0, "30") + &text(FAR_OFF, "SCALE 1:1"), 60.0, "says 30 but is drawn as 60"),
        (dimension(0.0, 60.0, "72") + &dimension(0.0, 10.0, "12"), 72.0, "1:1.2"),
        (dimension(0.0, 60.0, "L=75"), 60.0, "text that is not understood"),
    ] {
        let drawing = with_unit(4, &more);
        assert_eq!(width(&drawing), size, "{more}");
        assert_warned(&drawing, saying);
    }
}

#[test]
fn a_note_on_the_unit_outweighs_the_header_and_the_conflict_is_named() {
    let paper = text(FAR_OFF, "UNITS: MM").replace("TEXT", "TEXT 67 1");
    for (code, more, size, saying) in [
        (6, text(FAR_OFF, "ALL DIMENSIONS IN MM"), 60.0, "unit is metres but its text says millimetres"),
        (1, text(FAR_OFF, "Alle Maße in mm"), 60.0, "read in millimetres"),
        (1, paper, 60.0, "read in millimetres"),
        (4, text(FAR_OFF, "Cotas en pulgadas"), 1524.0, "read in inches"),
        (4, dimension(0.0, 60.0, "60\""), 1524.0, "read in inches"),
        (0, text(FAR_OFF, "单位：cm"), 600.0, ""),
        (0, text(FAR_OFF, "UNITS: IN"), 1524.0, ""),
        (1, text(FAR_OFF, "MM"), 1524.0, "read in inches"),
        (4, text(FAR_OFF, "DIMENSIONS IN BRACKETS ARE INCHES"), 60.0, ""),
        (1, text(FAR_OFF, "DIMENSIONS IN MM") + &dimension(0.0, 60.0, "<> 1001 ACAD 1070 144 1040 25.4"), 1524.0, ""),
        (4, frame() + &text([135.0, -50.0], "DIMENSIONS ARE IN INCHES"), 60.0, "read in millimetres"),
        (6, String::new(), 60_000.0, "unit is metres, so the part is 60 m across"),
    ] {
        let drawing = with_unit(code, &more);
        assert!((width(&drawing) - size).abs() < 1e-6, "{more}: {}", width(&drawing));
        assert_warned(&drawing, saying);
    }
}

#[test]
fn a_name_counts_by_its_words_and_an_outline_that_it_sets_aside_is_named() {
    let hole = circle(SOLID, [15.0, 60.0], 5.0);
    let on = |layer: &str| third_angle().replace(&hole, &hole.replace(" 6 ", &format!(" 8 {layer} 6 ")));
    for layer in ["Dimples", "TEXTURED", "hidraulic", "Framework", "Mittelteil", "things", "auxetic"] {
        assert_block(&read(&on(layer)), EXACT);
    }
    for layer in ["DIMS", "TitleBlock", "CENTERLINES", "Bemaßung", "center_hole", "A-ANNO"] {
        let drawing = read(&on(layer));
        assert_eq!(view(&drawing, Side::Top).lines.len(), 4);
        assert_warned(&drawing, &format!("layer {layer}"));
    }
    let on_text = |lines: String| read(&(third_angle() + &lines.replace(" 6 ", " 8 Text 6 ")));
    assert_warned(&on_text(rectangle([30.0, 60.0], [9.0, 9.0])), "layer Text");
    assert_warned(&on_text(path(SOLID, &[30., 60., 39., 62., 39., 58., 30., 60.]) + &rectangle(FAR_OFF, [9.0; 2])), "");
    let in_block = |name: &str| {
        let (blocks, entities) = (format!("0 BLOCK 2 {name} {hole} 0 ENDBLK"), third_angle().replace(&hole, ""));
        let text = dxf_file("9 $INSUNITS 70 4", "", &blocks, &format!("{entities} 0 INSERT 2 {name}"));
        drawings(&read_dxf(&text).unwrap(), &Options::default()).unwrap().remove(0)
    };
    assert_block(&in_block("narrow_bore"), EXACT);
    assert_warned(&in_block("Arrow1"), "block Arrow1");
}

#[test]
fn a_multileader_takes_its_note_to_each_hole_that_it_points_at() {
    let line = |x: f64| format!("302 LEADER{{ 10 190 20 200 304 LEADER_LINE{{ 10 {x} 20 65 305 }} 303 }} ");
    let leader = format!(
        "0 MULTILEADER 300 CONTEXT_DATA{{ 10 0 20 0 41 3 304 %%c10~H7~DEEP~6 12 200 22 200 {}{} 301 }} ",
        line(15.0),
        line(45.0)
    );
    let drawing = read(&(bare() + &circle(SOLID, [45.0, 60.0], 5.0) + &circle(SOLID, [30.0, 80.0], 5.0) + &leader));
    let centres = drawing.views.iter().flat_map(|view| &view.callouts).map(|callout| callout.centre.x);
    assert_eq!((Vec::from_iter(centres), depths(&drawing)), (vec![15.0, 45.0], vec![Some(6.0); 2]));
    assert_warned(&drawing, "");
}

#[test]
fn a_note_with_sizes_is_used_or_borne_out_or_named() {
    let near = |words: &str| text([22.0, 66.0], words);
    for (entities, used, saying) in [
        (bare() + &near("%%c10 ↧6"), 1, ""),
        (bare() + &near("%%c10") + &text(FAR_OFF, "20 THK, 6061-T6"), 0, ""),
        (third_angle() + &near("%%c10 ↧12"), 1, ""),
        (
            bare() + &text([300.0, 0.0], "%%c10 ↧6"),
            0,
            "fit no circle in sight are not used (1 in all): `⌀10 ↧6` at (300, 0)",
        ),
        (bare() + &near("%%c8 ↧6"), 0, "fit no circle"),
        (bare() + &near("%%c10 SYVYYS 6"), 0, "sizes that are not drawn"),
        (bare() + &text(FAR_OFF, "ALL FILLETS R2") + &text(FAR_OFF, "1x45%%d"), 0, "are not used (2 in all)"),
        (bare() + &near("%%c10") + &text([22.0, 62.0], "20 DEEP"), 0, "`20 DEEP`"),
        (bare() + &near("2X %%c10 ↧6"), 1, "only in part"),
        (bare() + &near("%%c10 ↧6 FROM FAR SIDE"), 1, "only in part"),
        (third_angle() + &near("%%c10 ↧5"), 1, "disagree with the lines"),
        (third_angle() + &near("%%c10 THRU"), 1, "disagree with the lines"),
    ] {
        let drawing = read(&entities);
        assert_warned(&drawing, saying);
        assert_eq!(depths(&drawing).len(), used, "{saying}");
    }
}

#[test]
fn a_large_figure_or_a_dimension_that_belongs_to_no_view_is_named() {
    assert_warned(&read(&(third_angle() + &rectangle([200.0, 130.0], [33.0, 27.0]))), "the figure at (216.5, 143.5)");
    assert_warned(&read(&(third_angle() + &dimension(400.0, 410.0, "<>"))), "stand on no view");
}
