use super::*;

/// The ink of "Bo8" and of "I" with capitals 1 high, as fontTools' AreaPen measures it in the fonts' own files.
/// A saved text keeps its solid only while these hold.
const SANS_INK: f64 = 0.741_129_428;
const MONO_INK: f64 = 0.929_375_524;
const SANS_I: f64 = 0.098_124_098;

fn lettered(words: &str) -> Part {
    let mut part = Part::block();
    part.text("T", [20.0, 15.0, 10.0], words, [6.0, 1.0]);
    part
}

fn choose<'a>(part: &'a mut Part, setting: &str, value: &str) -> &'a mut Part {
    part.feature("T").operation.choose(setting, value, Dialect::Checked, None).unwrap();
    part
}

#[test]
fn text_adds_or_cuts_the_area_of_its_letters() {
    let mut part = lettered("Bo8");
    part.assert_volume(BLOCK + 36.0 * SANS_INK);
    part.set("T.height", 8.0).set("T.depth", 0.5).set("Block.depth", 20.0).assert_volume(2.0 * BLOCK + 32.0 * SANS_INK);
    choose(&mut part, "relief", "sunk").assert_volume(2.0 * BLOCK - 32.0 * SANS_INK);
    choose(&mut part, "font", "mono").set("T.angle", 30.0).assert_volume(2.0 * BLOCK - 32.0 * MONO_INK);
}

#[test]
fn text_stands_on_its_centre_and_turns_about_it() {
    let (mut part, half) = (lettered("I"), 3.0 * SANS_I);
    part.assert_spans("T", [20.0 - half, 12.0, 10.0], [20.0 + half, 18.0, 11.0]);
    part.set("T.x", 9.0).set("T.angle", 90.0).assert_spans("T", [6.0, 15.0 - half, 10.0], [12.0, 15.0 + half, 11.0]);
    lettered("I\nI").assert_spans("T", [20.0 - half, 7.2, 10.0], [20.0 + half, 22.8, 11.0]);
}

#[test]
fn a_letter_keeps_its_faces_when_the_words_round_it_change() {
    let mut part = lettered("I");
    let foot = part.name_at([20.0, 12.0, 10.5]);
    let faces = vec![part.face([20.0, 12.0, 10.5])];
    part.add("Longer", Operation::Offset(Offset { faces, distance: 1.0.into() }));
    choose(&mut part, "words", "Bo8 I").assert_volume(BLOCK + 36.0 * (SANS_INK + SANS_I) + 6.0 * SANS_I);
    assert!(foot.starts_with("T,T,I1_"), "{foot}");
}

#[test]
fn letters_that_touch_or_overlap_unite() {
    for font in ["sans", "mono"] {
        let mut part = lettered("Çø__Å");
        assert!(choose(&mut part, "font", font).volume() > BLOCK + 5.0 * 36.0 * SANS_I);
        assert_eq!(part.solid().brep().solid_count(), 1);
    }
}

#[test]
fn letters_may_go_through_overhang_an_edge_cover_a_hole_or_stand_inside_each_other() {
    let mut part = lettered("Bo8");
    choose(part.set("T.depth", 12.0), "relief", "sunk").assert_volume(BLOCK - 360.0 * SANS_INK);
    let mut part = lettered("I Bo8 I");
    part.set("T.y", 0.0).assert_volume(BLOCK + 36.0 * (SANS_INK + 2.0 * SANS_I));
    let mut part = Part::block();
    part.hole("H", [20.0, 15.0, 10.0], 0.2, Extent::blind(5.0), HoleHead::Plain).text("T", TOP, "Bo8", [6.0, 1.0]);
    part.set("T.x", 20.0).set("T.y", 15.0).assert_volume(BLOCK - 0.2 * PI + 36.0 * SANS_INK);
    let mut part = lettered("®");
    let raised = part.volume();
    choose(&mut part, "relief", "sunk").assert_volume(2.0 * BLOCK - raised);
    // Besides the block's top, the ring's inside and the eye of the R.
    let top = part.face([1.0, 1.0, 10.0]).name.basic;
    assert_eq!(part.solid().faces_called(&top).count(), 3);
}

#[test]
fn bad_text_says_why() {
    lettered("받침").assert_fails("T", "its font has no `받` (U+BC1B)");
    lettered(" \n").assert_fails("T", "it has no words");
    lettered(&"I".repeat(501)).assert_fails("T", "limit of 500 letters");
    lettered("I").set("T.height", 0.01).assert_fails("T", "0.2 mm or more");
    lettered("I").set("T.depth", -1.0).assert_fails("T", "its depth is -1");
    choose(lettered("I").set("T.x", 90.0), "relief", "sunk").assert_fails("T", "misses the solid");
}
