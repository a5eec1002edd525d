//! Shells, drafts and face offsets.

use super::*;

const SIDES: [[f64; 3]; 4] = [[20.0, 0.0, 5.0], [40.0, 15.0, 5.0], [20.0, 30.0, 5.0], [0.0, 15.0, 5.0]];
const UPRIGHTS: [[f64; 3]; 4] = [[0.0, 0.0, 5.0], [40.0, 0.0, 5.0], [40.0, 30.0, 5.0], [0.0, 30.0, 5.0]];

impl Part {
    fn faces(&mut self, at: &[[f64; 3]]) -> Vec<FaceRef> {
        at.iter().map(|point| self.face(*point)).collect()
    }

    fn shelled(&mut self, thickness: f64, open: &[[f64; 3]]) -> &mut Self {
        let open_faces = self.faces(open);
        self.add("Shell", Operation::Shell(Shell { open_faces, inner: thickness.into(), outer: 0.0.into() }))
    }

    fn drafted(&mut self, degrees: f64, at: &[[f64; 3]]) -> &mut Self {
        let draft = Draft {
            faces: self.faces(at),
            origin: Point3::origin().into(),
            pull: Vector3::z().into(),
            angle: degrees.into(),
        };
        self.add("Draft", Operation::Draft(draft))
    }

    fn pushed(&mut self, distance: f64, at: &[[f64; 3]]) -> &mut Self {
        let faces = self.faces(at);
        self.add("Push", Operation::Offset(Offset { faces, distance: distance.into() }))
    }
}

fn rod() -> Part {
    let mut part = Part::default();
    part.sketch("S", BasePlane::Xy, circle([0.0; 2], 5.0)).extrude("Rod", "S", 10.0);
    part
}

#[test]
fn a_shells_inner_walls_are_named_after_the_outer() {
    let mut part = Part::block();
    part.shelled(2.0, &[TOP]).assert_volume(BLOCK - 36.0 * 26.0 * 8.0);
    let inner = "Shell,{Block,Outline,Line2,0,0,0,ExtrudeFeature:0,0:0;0},ShellFeature";
    assert_eq!(part.name_at([38.0, 15.0, 5.0]), inner);
    assert_eq!(part.face(TOP).name.to_string(), "Block,0,-2,0,0,0,ExtrudeFeature:0,0:0;0");
    part.set("Shell.outer_thickness", 1.0).assert_volume(42.0 * 32.0 * 11.0 - 36.0 * 26.0 * 8.0);
    part.set("Shell.thickness", 0.0).assert_volume(42.0 * 32.0 * 11.0 - BLOCK);
    assert_eq!(part.name_at([40.0, 15.0, 5.0]), inner);
    assert_eq!(part.name_at([41.0, 15.0, 5.0]), "Block,Outline,Line2,0,0,0,ExtrudeFeature");
}

#[test]
fn a_shell_may_have_any_number_of_open_faces() {
    Part::block().shelled(2.0, &[]).assert_volume(BLOCK - 36.0 * 26.0 * 6.0);
    Part::block().shelled(2.0, &[TOP, SIDES[0]]).assert_volume(BLOCK - 36.0 * 28.0 * 8.0);
    rod().shelled(1.0, &[[0.0; 3], [0.0, 0.0, 10.0]]).assert_volume(PI * 9.0 * 10.0);
}

#[test]
fn a_shell_follows_fillets_and_goes_round_holes() {
    let mut part = Part::block();
    part.fillet("Round", 5.0, &UPRIGHTS).hole("H", [20.0, 15.0, 10.0], 2.0, through_all(), HoleHead::Plain);
    let outside = (1200.0 - 4.0 * sliver(5.0) - PI * 4.0) * 10.0;
    part.shelled(2.0, &[[10.0, 10.0, 10.0]])
        .assert_volume(outside - (36.0 * 26.0 - 4.0 * sliver(3.0) - PI * 16.0) * 8.0);
}

#[test]
fn bad_shells_say_why() {
    for thickness in [10.0, 12.0, 16.0, 25.0, 100.0] {
        Part::block().shelled(thickness, &[TOP]).assert_fails("Shell", "do not fit");
    }
    rod().shelled(6.0, &[[0.0; 3]]).assert_fails("Shell", "do not fit");
    Part::block().shelled(0.0, &[TOP]).assert_fails("Shell", "thickness is 0");
    Part::block()
        .fillet("Round", 3.0, &[[20.0, 0.0, 10.0]])
        .shelled(1.0, &[TOP])
        .assert_fails("Shell", "runs smoothly");
}

#[test]
fn a_positive_draft_narrows_the_part_along_the_pull() {
    let slope = 10f64.to_radians().tan();
    let mut part = Part::block();
    part.drafted(10.0, &SIDES[1..2]).assert_volume(BLOCK - 30.0 * 50.0 * slope);
    let name = "Draft,{Block,Outline,Line2,0,0,0,ExtrudeFeature:0,0:0;0},DraftFeature";
    assert_eq!(part.name_at([40.0 - 5.0 * slope, 15.0, 5.0]), name);
    assert_eq!(part.name_at(TOP), "Block,0,-2,0,0,0,ExtrudeFeature");
    part.set("Draft.angle", -10.0).assert_volume(BLOCK + 30.0 * 50.0 * slope);
    part.set("Draft.angle", 0.0).assert_volume(BLOCK);
    Part::block().drafted(10.0, &SIDES).assert_volume(BLOCK - 140.0 * 50.0 * slope + 4000.0 / 3.0 * slope * slope);
    rod().drafted(10.0, &[[5.0, 0.0, 5.0]]).assert_volume(frustum(10.0, PI * 25.0, PI * (5.0 - 10.0 * slope).powi(2)));
}

#[test]
fn references_follow_a_face_into_and_out_of_a_draft() {
    let mut part = Part::block();
    part.hole("H", [40.0, 15.0, 5.0], 1.0, Extent::blind(2.0), HoleHead::Plain).fillet(
        "Round",
        1.0,
        &[[40.0, 15.0, 10.0]],
    );
    let before = part.volume();
    part.before("H", |part| _ = part.drafted(45.0, &SIDES[1..2]));
    let (leg, half_turn) = (f64::tan(PI / 8.0), PI / 8.0);
    part.assert_volume(BLOCK - 1500.0 - 2.0 * PI - 30.0 * (leg - half_turn));
    part.feature("Draft").suppressed = true;
    part.assert_volume(before);
}

#[test]
fn bad_drafts_say_why() {
    Part::block().drafted(5.0, &[TOP]).assert_fails("Draft", "square to the pulling direction");
    Part::block().drafted(90.0, &SIDES).assert_fails("Draft", "angle is 90");
    Part::block().drafted(5.0, &[]).assert_fails("Draft", "no faces");
    for degrees in [60.0, 70.0, 85.0] {
        Part::block().drafted(degrees, &SIDES).assert_fails("Draft", "smaller angle");
    }
    rod().drafted(40.0, &[[5.0, 0.0, 5.0]]).assert_fails("Draft", "smaller angle");
}

#[test]
fn an_offset_face_takes_its_neighbours_with_it() {
    let mut part = Part::default();
    part.sketch("S", BasePlane::Xy, polygon(&[[0.0, 0.0], [20.0, 0.0], [15.0, 5.0], [5.0, 5.0]]))
        .extrude("Dam", "S", 2.0);
    part.pushed(2.0, &[[10.0, 5.0, 1.0]]).assert_volume(2.0 * 13.0 * 7.0);
    assert_eq!(part.name_at([10.0, 7.0, 1.0]), "Push,{Dam,S,Line3,0,0,0,ExtrudeFeature:0,0:0;0},OffsetFeature");
    assert_eq!(part.name_at([14.0, 6.0, 1.0]), "Dam,S,Line2,0,0,0,ExtrudeFeature");
    part.set("Push.distance", -2.0).assert_volume(2.0 * 17.0 * 3.0);
}

#[test]
fn an_offset_narrows_a_hole_and_moves_a_smooth_run_as_one() {
    let mut part = Part::block();
    part.hole("H", [20.0, 15.0, 10.0], 3.0, through_all(), HoleHead::Plain);
    part.pushed(1.0, &[[23.0, 15.0, 5.0]]).assert_volume(BLOCK - PI * 40.0);
    part.set("Push.distance", 4.0).assert_fails("Push", "smaller distance");
    part.set("Push.distance", -14.0).assert_fails("Push", "smaller distance");
    Part::block()
        .fillet("Round", 5.0, &UPRIGHTS)
        .pushed(1.0, &SIDES[..1])
        .assert_volume((42.0 * 32.0 - 4.0 * sliver(6.0)) * 10.0);
}

#[test]
fn bad_offsets_say_why() {
    Part::block().pushed(0.0, &[TOP]).assert_fails("Push", "distance is 0");
    Part::block().pushed(-12.0, &[TOP]).assert_fails("Push", "smaller distance");
    Part::block().pushed(-50.0, &SIDES[..2]).assert_fails("Push", "smaller distance");
}

#[test]
fn cavities_and_other_lumps_are_never_dropped() {
    let hollow = || {
        let mut part = Part::block();
        part.sketch_in("S", level(7.0), rectangle([10.0, 10.0], [30.0, 20.0])).cut("Void", "S", 4.0);
        part
    };
    let two = || {
        let mut part = Part::block();
        part.sketch("S", BasePlane::Xy, rectangle([50.0, 0.0], [60.0, 10.0])).extrude("Cube", "S", 10.0);
        part
    };
    let wedge = 1500.0 * 10f64.to_radians().tan();
    hollow().pushed(1.0, &[TOP]).assert_volume(BLOCK - 800.0 + 1200.0);
    hollow().drafted(10.0, &SIDES[1..2]).assert_volume(BLOCK - 800.0 - wedge);
    hollow().shelled(1.0, &[TOP]).assert_volume(BLOCK - 800.0 - (38.0 * 28.0 * 9.0 - 22.0 * 12.0 * 6.0));
    two().pushed(1.0, &[TOP]).assert_volume(BLOCK + 1000.0 + 1200.0);
    two().drafted(10.0, &SIDES[1..2]).assert_volume(BLOCK + 1000.0 - wedge);
    two().shelled(1.0, &[TOP]).assert_volume(BLOCK + 1000.0 - 38.0 * 28.0 * 9.0 - 512.0);
}
