use super::*;

fn ring(count: f64, angle: f64, turns: bool) -> Layout {
    let (centre, axis) = (Point3::new(20.0, 15.0, 0.0), Vector3::z());
    Layout::Circular {
        centre: centre.into(),
        axis: axis.into(),
        count: count.into(),
        angle: angle.into(),
        rings: 1.0.into(),
        ring_spacing: 0.0.into(),
        turns,
    }
}

fn holed() -> Part {
    let mut part = Part::block();
    part.hole("H", [5.0, 5.0, 10.0], 1.0, Extent::blind(4.0), HoleHead::Plain);
    part
}

fn studded() -> Part {
    let mut part = Part::block();
    part.sketch_on("S", TOP, rectangle([24.0, 14.5], [28.0, 15.5])).extrude("Stud", "S", 2.0);
    part
}

#[test]
fn a_grids_copies_are_named_by_column_and_row() {
    let mut part = holed();
    part.pattern("P", &["H"], grid((3, 10.0), (2, 8.0))).assert_volume(BLOCK - 6.0 * PI * 4.0);
    assert_eq!(part.name_at([5.0, 5.0, 6.0]), "H,0,Bottom,0,0,0,HoleFeature");
    assert_eq!(part.name_at([25.0, 13.0, 6.0]), "P,2,1,{H,0,Bottom,0,0,0,HoleFeature:0,0:0;0},PatternFeature");
    part.set("H.radius", 2.0).set("P.rows", 1.0).assert_volume(BLOCK - 3.0 * PI * 16.0);
    part.set("P.columns", 1.0).assert_volume(BLOCK - PI * 16.0);
}

#[test]
fn copies_on_a_circle_turn_or_keep_their_attitude() {
    studded().pattern("P", &["Stud"], ring(2.0, 90.0, true)).assert_spans("P", [19.5, 19.0, 10.0], [20.5, 23.0, 12.0]);
    studded().pattern("P", &["Stud"], ring(2.0, 90.0, false)).assert_spans("P", [18.0, 20.5, 10.0], [22.0, 21.5, 12.0]);
    let mut part = studded();
    part.pattern("P", &["Stud"], ring(4.0, 90.0, true)).set("P.ring_spacing", 5.0).set("P.rings", 2.0);
    part.assert_volume(BLOCK + 8.0 * 8.0);
    assert_eq!(part.name_at([20.0, 4.0, 12.0]), "P,3,1,{Stud,0,-2,0,0,0,ExtrudeFeature:0,0:0;0},PatternFeature");
}

#[test]
fn features_are_copied_in_the_historys_order_and_a_pattern_brings_its_original() {
    let mut part = Part::block();
    part.sketch_on("S", TOP, circle([5.0, 5.0], 3.0)).extrude("Boss", "S", 2.0);
    part.hole("H", [5.0, 5.0, 12.0], 1.0, Extent::blind(5.0), HoleHead::Plain);
    part.pattern("Row", &["H", "Boss"], grid((2, 10.0), (1, 0.0))).pattern("Rows", &["Row"], grid((1, 0.0), (3, 10.0)));
    part.assert_volume(BLOCK + 6.0 * PI * (18.0 - 5.0));
}

#[test]
fn overlapping_copies_unite() {
    studded().pattern("P", &["Stud"], grid((3, 3.0), (1, 0.0))).assert_volume(BLOCK + 10.0 * 2.0);
}

#[test]
fn a_copy_of_a_through_cut_goes_through_where_the_part_is_thicker() {
    let mut part = Part::block();
    part.hole("H", [5.0, 5.0, 10.0], 1.0, through_all(), HoleHead::Plain);
    part.sketch_in("S", level(-20.0), rectangle([20.0, 0.0], [40.0, 30.0])).extrude("Foot", "S", 20.0);
    part.pattern("P", &["H"], grid((2, 25.0), (1, 0.0))).assert_volume(2.0 * BLOCK - PI * (10.0 + 30.0));
}

#[test]
fn what_a_pattern_leaves_out_is_warned_of() {
    let mut part = holed();
    part.pattern("P", &["H"], grid((6, 10.0), (1, 0.0))).assert_volume(BLOCK - 4.0 * PI * 4.0);
    assert!(part.build().warnings()[0].to_string().contains("from 2 of its copies"));
    let mut part = holed();
    let faces = vec![part.face([5.0, 5.0, 6.0])];
    part.add("Lift", Operation::Offset(Offset { faces, distance: 1.0.into() }));
    part.pattern("P", &["H", "Lift"], grid((2, 10.0), (1, 0.0)));
    assert!(part.build().warnings()[0].to_string().contains("Lift is not copied"));
}

#[test]
fn bad_patterns_say_why() {
    let mut part = holed();
    part.pattern("P", &["H"], grid((100_000, 1.0), (100_000, 1.0))).assert_fails("P", "within 2000");
    part.set("P.rows", 1.0).set("P.columns", 2.5).assert_fails("P", "columns is 2.5");
    part.set("P.columns", 0.0).assert_fails("P", "columns is 0");
    part.set("P.columns", 2.0).set("P.column_spacing", 0.0).assert_fails("P", "column_spacing is 0");
    holed().pattern("P", &["Outline"], grid((2, 1.0), (1, 0.0))).assert_fails("P", "nothing to copy");
    holed().pattern("P", &["Later"], grid((2, 1.0), (1, 0.0))).assert_fails("P", "it needs Later");
}

#[test]
fn over_a_hundred_holes_stay_whole_through_features_among_and_across_them() {
    let mut part = holed();
    part.pattern("P", &["H"], grid((12, 2.5), (9, 2.5)));
    let mut volume = BLOCK - 108.0 * PI * 4.0;
    part.assert_volume(volume);
    assert_eq!(part.name_at([32.5, 25.0, 6.0]), "P,11,8,{H,0,Bottom,0,0,0,HoleFeature:0,0:0;0},PatternFeature");
    let mut top_is_in = |name: &str, effect, curves, change: f64| {
        let sketch = format!("{name}Sketch");
        part.sketch_on(&sketch, TOP, curves).prism(name, &sketch, effect, Extent::blind(2.0));
        volume += change;
        part.assert_volume(volume);
        part.face(TOP).name.rank.map_or(1, |rank| rank.total)
    };
    assert_eq!(top_is_in("Boss", Effect::Add, circle([37.0, 15.0], 1.0), 2.0 * PI), 1);
    assert_eq!(top_is_in("Wider", Effect::Cut, circle([10.0, 10.0], 1.2), -2.0 * PI * 0.44), 1);
    assert_eq!(top_is_in("Notch", Effect::Cut, rectangle([38.0, -1.0], [41.0, 2.0]), -8.0), 1);
    assert_eq!(top_is_in("Groove", Effect::Cut, rectangle([16.1, -1.0], [16.4, 31.0]), -18.0), 2);
}
