//! Operations that see only what is near them give what the kernel gives for the whole part.

use super::*;
use crate::geometry::{Frame, Point2};
use crate::kernel::{self, Made};
use crate::rebuild::Edge;
use crate::sketch::{Region, Side};
use crate::support::property;
use proptest::prelude::*;
use std::cell::Cell;

/// The block with 24 blind holes of radius 1 and depth 4, from (4, 4) to (34, 22).
fn pitted() -> Part {
    let mut part = Part::block();
    part.hole("Pit", [4.0, 4.0, 10.0], 1.0, Extent::blind(4.0), HoleHead::Plain);
    part.pattern("Pits", &["Pit"], grid((6, 6.0), (4, 6.0)));
    part
}

const PITTED: f64 = BLOCK - 24.0 * 4.0 * PI;

/// Each face's box, with each face of the operands that it came from.
fn lineage(made: &Made) -> Vec<String> {
    let place = |face| made.brep.face_bounds(face).unwrap().map(|corner| corner.map(|part| rounded(part, 4) + 0.0));
    let mut lines =
        Vec::from_iter(made.descents.iter().map(|it| format!("{} {} {:?}", it.operand, it.index, place(it.face))));
    lines.sort();
    lines
}

#[test]
fn a_nearby_boolean_makes_the_faces_that_a_whole_one_does() {
    let (part, nearby_count, stamped_count) = (pitted().solid(), Cell::new(0), Cell::new(0));
    // On a grid of whole numbers, many tools are flush with the part or tangent to its holes.
    let levels = prop_oneof![(-2..12, 1..9), (Just(10), 1..9), (0..10).prop_map(|level| (level, 10 - level))];
    property::holds(120, 20, (-2..42, -2..32, 1..6, levels, 0..4), |(x, y, size, (level, height), kind)| {
        let [x, y, size, level, height]: [f64; 5] = [x, y, size, level, height].map(|whole: i32| whole.into());
        let outline = if kind % 2 == 0 { circle([x, y], size / 2.0) } else { rectangle([x, y], [x + size, y + 3.0]) };
        let mut tool = Part::default();
        let tool = tool.sketch_in("Outline", super::level(level), outline).extrude("Tool", "Outline", height).solid();
        let Ok(nearby) = part.brep().nearby_boolean(&[tool.brep()], kind > 1) else { return };
        nearby_count.update(|count| count + 1);
        stamped_count.update(|count| count + usize::from(part.brep().stamped(tool.brep(), kind > 1).is_ok()));
        let whole = part.brep().whole_boolean(&[tool.brep()], kind > 1, 0.0).unwrap();
        assert_eq!(lineage(&nearby), lineage(&whole));
        let soundness = |made: &Made| (made.brep.copy().unwrap().is_valid(), made.brep.solid_count());
        assert_eq!(soundness(&nearby), soundness(&whole));
        assert_near(nearby.brep.volume().unwrap(), whole.brep.mass().unwrap().volume);
    });
    assert!(
        stamped_count.get() > 8 && nearby_count.get() > stamped_count.get() + 40,
        "{stamped_count:?} {nearby_count:?}"
    );
}

#[test]
fn a_cup_that_is_set_upside_down_on_a_face_closes_a_cavity() {
    let mut part = Part::block();
    let corners = [[12.0, 0.0], [14.0, 0.0], [14.0, 5.0], [0.0, 5.0], [0.0, 3.0], [12.0, 3.0]];
    let frame = Frame { origin: Point3::new(20.0, 15.0, 10.0), u: Vector3::x(), v: Vector3::z() };
    part.sketch_in("Section", frame, polygon(&corners)).revolve("Cup", "Section", Effect::Add, 360.0);
    part.assert_volume(BLOCK + PI * (14.0 * 14.0 * 5.0 - 12.0 * 12.0 * 3.0));
    assert!(!part.solid().brep().is_one_skin());
}

#[test]
fn a_blend_keeps_the_holes_that_it_does_not_reach_and_cuts_those_that_it_does() {
    let mut part = pitted();
    part.fillet("Round", 2.0, &[[20.0, 30.0, 10.0]]).blend("Bevel", BlendKind::Chamfer, 0.5, &[[17.0, 10.0, 10.0]]);
    part.assert_volume(PITTED - 40.0 * sliver(2.0) - PI / 4.0 * (1.0 + 0.5 / 3.0));
    assert_eq!(part.solid().faces().len(), 6 + 48 + 2);

    // It passes through the axes of the first row at the top, so each of those holes had taken a half-round wedge.
    let mut part = pitted();
    part.blend("Bevel", BlendKind::Chamfer, 4.0, &[[20.0, 0.0, 10.0]]);
    part.assert_volume(PITTED - 40.0 * 8.0 + 6.0 * 2.0 / 3.0);
}

#[test]
fn merging_and_blending_among_many_faces_give_the_faces_that_the_geometry_does() {
    // Each tooth is flush with the underside, and its front edges are blended where the outline is long.
    let mut part = Part::block();
    for tooth in 0..9 {
        let (name, left) = (format!("Tooth{tooth}"), 2.0 + 4.0 * f64::from(tooth));
        let sketch = format!("{name}Outline");
        part.sketch(&sketch, BasePlane::Xy, rectangle([left, -5.0], [left + 2.0, 3.0])).extrude(&name, &sketch, 6.0);
    }
    assert!(!part.solid().brep().has_idle_edges());
    part.fillet("Convex", 0.5, &[[34.0, -5.0, 3.0]]).fillet("Concave", 0.5, &[[3.0, 0.0, 6.0]]);
    part.assert_volume(BLOCK + 9.0 * 60.0 - 6.0 * sliver(0.5) + 2.0 * sliver(0.5));
    let solid = part.solid();
    assert_eq!((solid.faces().len(), solid.edges().unwrap().len()), (6 + 9 * 4 + 2, 12 + 9 * 12 + 6));
    assert_eq!(solid.faces().iter().map(|face| face.merged.len()).max(), Some(9));
    assert!(solid.brep().copy().unwrap().is_valid());
}

#[test]
fn a_pin_inside_a_ring_stands_on_the_rings_island() {
    let mut part = Part::block();
    let circles = [9.0, 6.0, 3.0].map(|radius| circle([20.0, 15.0], radius)).concat();
    let tool = Part::default().sketch_in("Target", level(10.0), circles).extrude("Rings", "Target", 2.0).solid();
    let made = part.solid().brep().boolean(&[tool.brep()], false).unwrap().brep;
    assert!(made.is_valid());
    assert_near(made.mass().unwrap().volume, BLOCK + 2.0 * PI * (81.0 - 36.0 + 9.0));
}

#[test]
fn a_long_outline_is_valid_unless_it_crosses_itself() {
    let corner = |place: u32, radius: f64| {
        let (y, x) = (2.0 * PI * f64::from(place) / 150.0).sin_cos();
        Point2::new(x, y) * radius
    };
    let is_valid = |far: f64| {
        let corners = Vec::from_iter((0..=150).map(|place| corner(place % 150, if place == 7 { far } else { 50.0 })));
        let side = |(element, ends): (usize, &[Point2])| Side {
            element,
            curve: Curve::Line { start: ends[0], end: ends[1] },
            reversed: false,
        };
        let region = Region { outline: corners.windows(2).enumerate().map(side).collect(), holes: Vec::new() };
        kernel::prism(&[region], &level(0.0), Vector3::z()).unwrap().brep.is_valid()
    };
    assert_eq!([70.0, -40.0, -60.0].map(is_valid), [true, true, false]);
}

#[test]
fn many_edges_that_are_apart_are_blended_in_turns_and_named_as_at_once() {
    let mut part = Part::block();
    part.hole("Pit", [3.0, 3.0, 10.0], 1.0, Extent::blind(4.0), HoleHead::Plain);
    let top = part.pattern("Pits", &["Pit"], grid((7, 5.5), (4, 7.0))).face(TOP);
    part.add("Bevel", Operation::Blend(Blend { faces: vec![top], ..Blend::new(BlendKind::Chamfer, Vec::new(), 0.5) }));
    let (rims, outline) = (28.0 * PI / 4.0 * (1.0 + 0.5 / 3.0), 140.0 / 8.0 - 4.0 / 24.0);
    part.assert_volume(BLOCK - 28.0 * 4.0 * PI - rims - outline);
    let solid = part.solid();
    let is_between_its_neighbours = |edge: &&Edge| {
        let [bevel, other] = edge.faces.map(|face| &solid.faces()[face].basic);
        let lists = |own: &BasicName, it: &BasicName| matches!(&own.origin, Origin::Blend(_, all) if all.contains(&it.as_parent()));
        lists(bevel, other) || lists(other, bevel)
    };
    assert_eq!(solid.edges().unwrap().iter().filter(is_between_its_neighbours).count(), 2 * (28 + 4));
}

#[test]
fn a_tilted_ring_reaches_as_far_as_its_tube_does() {
    let (across, axis) = (Vector3::new(0.8, 0.0, 0.6), Vector3::new(-0.36, 0.8, 0.48));
    let mut part = Part::default();
    part.sketch_in("Tube", Frame { origin: Point3::origin(), u: across, v: axis }, circle([10.0, 0.0], 2.0));
    let ring = part.revolve("Ring", "Tube", Effect::Add, 360.0).solid();
    let reach = |way: Vector3| 10.0 * way.cross(&axis).norm() + 2.0;
    for way in 0..3 {
        let [low, high] = ring.brep().bounds().unwrap().map(|corner| corner[way]);
        assert_near(high, reach(Vector3::ith(way, 1.0)));
        assert_near(low, -high);
    }
    let slanting = Vector3::new(2.0, -1.0, 2.0) / 3.0;
    assert_near(ring.brep().reach(slanting).unwrap(), reach(slanting));
}
