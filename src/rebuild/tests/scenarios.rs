//! Twenty edits that have broken or moved references in other programs. docs/naming.md lists them.

use super::*;
use crate::formats::{read_document, write_document};
use std::process::Command;

const TOP_FRONT: [f64; 3] = [9.0, 0.0, 10.0];
const UPRIGHTS: [[f64; 3]; 4] = [[0.0, 0.0, 5.0], [40.0, 0.0, 5.0], [40.0, 30.0, 5.0], [0.0, 30.0, 5.0]];

/// Checks the part as it was made, and as it is after saving and reopening, with the edit as the first action.
fn as_made_and_reopened(part: &mut Part, check: impl Fn(&mut Part)) {
    let made = census(&part.solid());
    let loaded = read_document(std::str::from_utf8(&write_document(&part.history).unwrap().bytes).unwrap());
    assert_eq!(loaded.faults, []);
    assert_eq!(census(&Part::from(loaded.history.clone()).solid()), made);
    check(&mut Part::from(part.history.clone()));
    check(&mut Part::from(loaded.history));
}

impl Part {
    /// A cylinder of radius 3 and height 5, standing at `foot`.
    fn boss(&mut self, name: &str, foot: [f64; 3]) -> &mut Self {
        let sketch = format!("{name}Sketch");
        self.sketch_on(&sketch, foot, circle([foot[0], foot[1]], 3.0)).extrude(name, &sketch, 5.0)
    }

    /// A rectangle cut down from the block's top.
    fn pocket(&mut self, name: &str, low: [f64; 2], high: [f64; 2], depth: f64) -> &mut Self {
        let sketch = format!("{name}Sketch");
        self.sketch_on(&sketch, TOP, rectangle(low, high)).cut(name, &sketch, depth)
    }

    #[track_caller]
    fn assert_boss_stands_at(&mut self, z: f64) {
        assert_eq!(self.build().failures(), []);
        self.assert_spans("Boss", [17.0, 12.0, z], [23.0, 18.0, z + 5.0]);
    }

    /// `Round` has radius 1, and lies along the block's top front edge.
    #[track_caller]
    fn assert_front_rounded(&mut self, from: f64, to: f64) {
        self.assert_spans("Round", [from, 0.0, 9.0], [to, 1.0, 10.0]);
    }
}

#[test]
fn s01_a_wider_slot() {
    let slot = |r: f64| {
        let sides = [line([0.0, -r], [20.0, -r]), line([20.0, r], [0.0, r])];
        [sides, [arc([20.0, 0.0], [20.0, -r], [20.0, r]), arc([0.0, 0.0], [0.0, r], [0.0, -r])]].concat()
    };
    let mut part = Part::default();
    part.sketch("S", BasePlane::Xy, slot(5.0)).extrude("Slot", "S", 10.0).fillet("Round", 1.0, &[[10.0, -5.0, 10.0]]);
    as_made_and_reopened(&mut part, |part| {
        part.reshape("S", slot(8.0)).assert_spans("Round", [-8.0, -8.0, 9.0], [28.0, 8.0, 10.0]);
    });
}

#[test]
fn s02_a_taller_base() {
    as_made_and_reopened(Part::block().boss("Boss", [20.0, 15.0, 10.0]), |part| {
        for height in [15.0, 10.0, 20.0] {
            part.set("Block.depth", height).assert_boss_stands_at(height);
        }
    });
}

#[test]
fn s03_adjusting_a_fit() {
    let inner = [[15.0, 10.0, 8.0], [25.0, 10.0, 8.0], [25.0, 20.0, 8.0], [15.0, 20.0, 8.0]];
    let mut part = Part::block();
    part.pocket("Pocket", [15.0, 10.0], [25.0, 20.0], 4.0).fillet("Round", 1.0, &[UPRIGHTS, inner].concat());
    as_made_and_reopened(&mut part, |part| {
        part.reshape("PocketSketch", rectangle([15.0, 10.0], [25.4, 20.0]));
        part.reshape("Outline", rectangle([0.0, 0.0], [45.0, 30.0]));
        part.assert_volume((1350.0 - 4.0 * sliver(1.0)) * 10.0 - (104.0 - 4.0 * sliver(1.0)) * 4.0);
    });
}

#[test]
fn s04_a_circle_added_to_the_outline() {
    let mut part = Part::block();
    part.pocket("Pocket", [15.0, 10.0], [25.0, 20.0], 4.0).fillet("Round", 1.0, &[TOP_FRONT]);
    as_made_and_reopened(&mut part, |part| {
        part.drawing("Outline").add(circle([33.0, 22.0], 2.0).remove(0), Role::Profile);
        part.assert_volume(BLOCK - 400.0 - 40.0 * sliver(1.0) - PI * 40.0);
        part.assert_spans("Pocket", [15.0, 10.0, 6.0], [25.0, 20.0, 10.0]);
        part.assert_front_rounded(0.0, 40.0);
    });
}

#[test]
fn s05_a_hole_and_a_rounded_corner_in_either_order() {
    let corners = UPRIGHTS.map(|[x, y, _]| crate::geometry::Point2::new(x, y));
    let round = |sketch: &mut crate::sketch::Sketch, corner: usize| {
        let [before, here, after] = [3, 0, 1].map(|step| corners[(corner + step) % 4]);
        let [start, end] = [before, after].map(|other| here + (other - here).normalize() * 4.0);
        sketch.elements[(corner + 3) % 4].curve = Curve::Line { start: before, end: start };
        sketch.elements[corner].curve = Curve::Line { start: end, end: after };
        sketch.add(Curve::Arc { centre: start + (end - here), start, end }, Role::Profile);
    };
    let pierce = |sketch: &mut crate::sketch::Sketch| sketch.add(circle([9.0, 15.0], 2.0).remove(0), Role::Profile);
    for (corner, order) in (0..4).flat_map(|corner| (0..3).map(move |order| (corner, order))) {
        as_made_and_reopened(Part::block().boss("Boss", [20.0, 15.0, 10.0]), |part| {
            let sketch = part.drawing("Outline");
            if order == 0 {
                _ = pierce(sketch)
            } else {
                round(sketch, corner)
            }
            let sketch = if order == 2 { sketch } else { part.drawing("Outline") };
            if order == 0 {
                round(sketch, corner)
            } else {
                _ = pierce(sketch)
            }
            part.assert_boss_stands_at(10.0);
            part.assert_volume(BLOCK + PI * 45.0 - PI * 40.0 - 10.0 * sliver(4.0));
        });
    }
}

#[test]
fn s06_one_side_becomes_a_zigzag() {
    let middles = [[20.0, 0.0, 5.0], [40.0, 15.0, 5.0], [20.0, 30.0, 5.0], [0.0, 15.0, 5.0]];
    let mut part = Part::block();
    part.sketch_on("Spots", TOP, [circle([15.0, 15.0], 2.0), circle([25.0, 15.0], 2.0)].concat());
    for side in 0..4 {
        as_made_and_reopened(&mut part, |part| {
            let kept: Vec<[f64; 3]> = (1..4).map(|step| middles[(side + step) % 4]).collect();
            let kept = [kept, vec![[20.0, 15.0, 0.0], [20.0, 15.0, 10.0]]].concat();
            let names = |part: &mut Part| kept.iter().map(|at| part.face(*at).name).collect::<Vec<_>>();
            let before = names(part);
            let sketch = part.drawing("Outline");
            let old = sketch.elements[side].clone();
            sketch.remove(&old.name);
            let aside = crate::geometry::left_of(old.curve.tangent(0.0));
            let corner = |step: usize| old.curve.at(step as f64 / 4.0) + aside * (step % 2 * 2) as f64;
            (0..4).for_each(|step| {
                _ = sketch.add(Curve::Line { start: corner(step), end: corner(step + 1) }, Role::Profile)
            });
            assert_eq!(names(part), before);
            assert!(part.build().step("Spots").unwrap().frame.unwrap().is_flush_with(&level(10.0)));
        });
    }
}

#[test]
fn s07_the_outline_is_erased_and_redrawn() {
    let mut part = Part::block();
    part.pocket("Pocket", [15.0, 10.0], [25.0, 20.0], 4.0).fillet("Round", 1.0, &UPRIGHTS[..1]);
    as_made_and_reopened(&mut part, |part| {
        let sketch = part.drawing("Outline");
        (1..=4).for_each(|number| sketch.remove(&format!("Line{number}")));
        rectangle([0.0, 0.0], [42.0, 30.0]).into_iter().for_each(|side| _ = sketch.add(side, Role::Profile));
        part.assert_spans("Pocket", [15.0, 10.0, 6.0], [25.0, 20.0, 10.0]);
        part.assert_fails("Round", "is not in the solid");
    });
}

#[test]
fn s08_a_boss_grows_past_the_edge() {
    let mut part = Part::block();
    part.sketch_on("S", TOP, rectangle([10.0, 10.0], [30.0, 20.0])).extrude("Step", "S", 4.0);
    as_made_and_reopened(part.boss("Boss", [20.0, 15.0, 14.0]), |part| {
        part.reshape("S", rectangle([10.0, 10.0], [50.0, 20.0])).assert_boss_stands_at(14.0);
    });
}

#[test]
fn s09_merged_faces_come_apart() {
    for x in [10.0, 50.0] {
        let mut part = Part::block();
        part.sketch("S", BasePlane::Xy, rectangle([30.0, 10.0], [60.0, 20.0])).extrude("Arm", "S", 10.0);
        part.sketch_on("Spot", TOP, circle([x, 15.0], 2.0)).cut("Bore", "Spot", 3.0);
        as_made_and_reopened(&mut part, |part| {
            for height in [14.0, 6.0, 10.0] {
                let top = if x < 40.0 { 10.0 } else { height };
                part.set("Arm.depth", height).assert_spans("Bore", [x - 2.0, 13.0, top - 3.0], [x + 2.0, 17.0, top]);
            }
        });
    }
}

#[test]
fn s10_one_sided_becomes_two_sided() {
    as_made_and_reopened(Part::block().boss("Boss", [20.0, 15.0, 10.0]), |part| {
        part.set("Block.depth2", 5.0).assert_boss_stands_at(10.0);
    });
}

#[test]
fn s11_another_face_becomes_the_highest() {
    let mut part = Part::block();
    part.boss("A", [10.0, 15.0, 10.0]).set("A.depth", 4.0).boss("B", [30.0, 15.0, 10.0]).set("B.depth", 2.0);
    part.sketch_on("Spot", [10.0, 15.0, 14.0], circle([10.0, 15.0], 1.0)).cut("Bore", "Spot", 3.0);
    as_made_and_reopened(&mut part, |part| {
        part.set("B.depth", 6.0).assert_spans("Bore", [9.0, 14.0, 11.0], [11.0, 16.0, 14.0]);
    });
}

#[test]
fn s12_the_first_of_two_fillets_goes() {
    let mut part = Part::block();
    part.fillet("First", 1.0, &[TOP_FRONT]).fillet("Second", 1.0, &[[20.0, 30.0, 10.0]]);
    as_made_and_reopened(&mut part, |part| {
        let stays = |part: &mut Part| part.assert_spans("Second", [0.0, 29.0, 9.0], [40.0, 30.0, 10.0]);
        for suppressed in [true, false] {
            part.feature("First").suppressed = suppressed;
            stays(part);
        }
        stays(part.remove("First"));
        stays(part.before("Second", |part| {
            _ = part.sketch("S", BasePlane::Xy, circle([9.0; 2], 2.0)).extrude("Buried", "S", 3.0)
        }));
        stays(part.remove("Buried"));
    });
}

#[test]
fn s13_a_cut_is_inserted_ahead_of_fillets() {
    as_made_and_reopened(Part::block().fillet("Round", 1.0, &UPRIGHTS[..3]), |part| {
        part.before("Round", |part| _ = part.pocket("Skim", [-1.0, -1.0], [41.0, 31.0], 2.0));
        part.assert_volume((1200.0 - 3.0 * sliver(1.0)) * 8.0);
        part.edge(UPRIGHTS[3]);
    });
}

#[test]
fn s14_some_of_a_fillets_edges_vanish() {
    let rim = [TOP_FRONT, [40.0, 15.0, 10.0], [20.0, 30.0, 10.0], [0.0, 15.0, 10.0]];
    as_made_and_reopened(Part::block().fillet("Round", 1.0, &rim), |part| {
        let before = census(&part.solid());
        let mut new_edge = String::new();
        part.before("Round", |part| {
            new_edge = part.pocket("Trim", [35.0, -1.0], [41.0, 31.0], 10.0).edge([35.0, 15.0, 10.0]).name.to_string();
        });
        let lost = part.build().step("Round").unwrap().failure().unwrap().lost.clone().unwrap();
        assert!(lost.name.contains("Outline,Line2"), "{}", lost.name);
        assert_eq!(lost.candidates[0], new_edge);
        assert_eq!(census(&part.remove("Trim").solid()), before);
    });
}

#[test]
fn s15_a_deletion_is_undone() {
    let mut part = Part::block();
    part.sketch_on("Side", [40.0, 15.0, 5.0], circle([15.0, 5.0], 3.0)).extrude("Peg", "Side", 5.0);
    as_made_and_reopened(part.fillet("Round", 1.0, &[[45.0, 18.0, 5.0]]), |part| {
        let (before, whole) = (census(&part.solid()), part.drawing("Outline").clone());
        part.drawing("Outline").remove("Line2");
        part.assert_fails("Block", "the profile is open");
        assert_eq!(part.build().failures().len(), 4);
        *part.drawing("Outline") = whole;
        assert_eq!(census(&part.solid()), before);
    });
}

#[test]
fn s16_a_face_is_cut_in_two() {
    let mut part = Part::block();
    part.pocket("Groove", [18.0, -1.0], [22.0, 31.0], 3.0).fillet("Round", 1.0, &[TOP_FRONT]);
    as_made_and_reopened(&mut part, |part| {
        part.reshape("GrooveSketch", rectangle([8.0, -1.0], [12.0, 31.0])).assert_front_rounded(0.0, 8.0);
        part.reshape("GrooveSketch", rectangle([18.0, 0.0], [22.0, 20.0])).assert_front_rounded(0.0, 18.0);
    });
}

#[test]
fn s17_an_edge_is_cut_while_its_faces_stay_whole() {
    let mut part = Part::block();
    part.pocket("Notch", [18.0, 0.0], [22.0, 5.0], 3.0).fillet("Round", 1.0, &[TOP_FRONT]);
    as_made_and_reopened(&mut part, |part| {
        let rank = |part: &mut Part| match &part.feature("Round").operation {
            Operation::Blend(blend) => blend.edges[0].name.rank.map(|rank| (rank.order, rank.total)),
            _ => None,
        };
        assert_eq!(rank(part), Some((2, 2)));
        part.before("Round", |part| _ = part.pocket("Second", [30.0, 0.0], [32.0, 5.0], 3.0));
        part.assert_front_rounded(0.0, 18.0);
        assert_eq!(rank(part), Some((3, 3)));
    });
}

#[test]
fn s18_fewer_copies_in_a_pattern() {
    let mut part = Part::block();
    part.sketch_on("Spot", TOP, circle([5.0, 15.0], 2.0)).cut("Bore", "Spot", 10.0);
    part.pattern("Row", &["Bore"], grid((3, 10.0), (1, 0.0)));
    part.fillet("Second", 1.0, &[[17.0, 15.0, 10.0]]).fillet("Third", 1.0, &[[27.0, 15.0, 10.0]]);
    as_made_and_reopened(&mut part, |part| {
        part.set("Row.columns", 2.0).assert_fails("Third", "is not in the solid");
        part.assert_spans("Second", [12.0, 12.0, 9.0], [18.0, 18.0, 10.0]);
        part.set("Row.columns", 4.0).assert_spans("Third", [22.0, 12.0, 9.0], [28.0, 18.0, 10.0]);
    });
}

#[test]
fn s19_the_sketch_origin_does_not_drift() {
    let mut part = Part::default();
    part.sketch("S", BasePlane::Xy, rectangle([0.0, 0.0], [1000.0, 600.0])).extrude("Board", "S", 18.0);
    for (name, y) in [("A", 150.0), ("B", 300.0), ("C", 450.0)] {
        let sketch = format!("{name}Sketch");
        part.sketch_on(&sketch, [1000.0, 5.0, 9.0], circle([y, 9.0], 4.5)).cut(name, &sketch, 30.0);
    }
    as_made_and_reopened(&mut part, |part| {
        let stay = |part: &mut Part| {
            for (name, y) in [("B", 300.0), ("C", 450.0)] {
                part.assert_spans(name, [970.0, y - 4.5, 4.5], [1000.0, y + 4.5, 13.5]);
            }
        };
        stay(part.reshape("ASketch", circle([150.0, 9.0], 8.0)));
        part.history.features[2..].rotate_left(2);
        stay(part);
        part.feature("A").suppressed = true;
        stay(part);
    });
}

#[test]
fn s20_the_same_history_in_fresh_processes() {
    const IS_CHILD: &str = "INKFORM_TEST_REPLAY";
    let mut part = Part::block();
    part.fillet("Corners", 3.0, &UPRIGHTS).sketch_on("S", [9.0, 9.0, 10.0], rectangle([18.0, -1.0], [22.0, 31.0]));
    part.cut("Groove", "S", 3.0).fillet("Round", 1.0, &[[18.0, 15.0, 10.0]]);
    let report = format!("{:?} {:?}", census(&part.solid()), part.history);
    if std::env::var_os(IS_CHILD).is_some() {
        return println!("{report}");
    }
    as_made_and_reopened(&mut part, |part| part.assert_spans("Round", [17.0, 0.0, 9.0], [18.0, 30.0, 10.0]));
    for _ in 0..3 {
        let mut child = Command::new(std::env::current_exe().unwrap());
        let output = child.args(["s20_the_same_history", "--nocapture"]).env(IS_CHILD, "1").output().unwrap();
        assert!(String::from_utf8_lossy(&output.stdout).contains(&report));
    }
}

#[test]
fn a_fillet_takes_the_whole_edge_when_the_groove_that_split_it_goes() {
    let mut part = Part::block();
    part.pocket("Groove", [18.0, -1.0], [22.0, 31.0], 3.0).fillet("Round", 1.0, &[TOP_FRONT]);
    part.feature("Groove").suppressed = true;
    part.assert_front_rounded(0.0, 40.0);
    part.feature("Groove").suppressed = false;
    part.assert_front_rounded(0.0, 18.0);
}
