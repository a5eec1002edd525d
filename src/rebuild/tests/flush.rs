//! Bosses and cuts whose round walls are flush with the part's, or tangent to them.

use super::*;

/// A lever between two round ends, with its small end that many radians round from x.
struct Lever {
    radii: [f64; 2],
    span: f64,
    heading: f64,
}

impl Lever {
    /// From the line of centres to where a side touches an end.
    fn turn(&self) -> f64 {
        ((self.radii[0] - self.radii[1]) / self.span).acos()
    }

    fn centre(&self, share: f64) -> [f64; 2] {
        [self.heading.cos(), self.heading.sin()].map(|part| part * self.span * share)
    }

    fn ends(&self) -> Vec<Curve> {
        [circle(self.centre(0.0), self.radii[0]), circle(self.centre(1.0), self.radii[1])].concat()
    }

    fn area(&self) -> f64 {
        let ([large, small], turn) = (self.radii, self.turn());
        large * large * (PI - turn) + small * small * turn + (large + small) * self.span * turn.sin()
    }

    /// 6 mm thick, from arcs or from whole circles.
    fn part(&self, is_trimmed: bool) -> Part {
        let touch = |end: usize, side: f64| {
            let ([x, y], way) = (self.centre(end as f64), self.heading + side * self.turn());
            [x + self.radii[end] * way.cos(), y + self.radii[end] * way.sin()]
        };
        let sides = [1.0, -1.0].map(|side| line(touch(0, side), touch(1, side))).to_vec();
        let arcs =
            [(0, 1.0), (1, -1.0)].map(|(end, side)| arc(self.centre(end as f64), touch(end, side), touch(end, -side)));
        let mut part = Part::default();
        let ends = if is_trimmed { arcs.to_vec() } else { self.ends() };
        part.sketch("Plan", BasePlane::Xy, [sides, ends].concat()).extrude("Lever", "Plan", 6.0);
        part
    }
}

/// Each with a part of either make, and a point on its top.
fn for_levers(check: impl Fn(&Lever, Part, [f64; 3])) {
    // At the last heading, a side touches both ends just where their circles start.
    let sizes =
        [([20.0, 10.0], 70.0, PI), ([18.0, 7.5], 83.0, 0.0), ([12.0, 12.0], 45.0, 1.0), ([25.0, 5.0], 40.0, PI / 3.0)];
    for (radii, span, heading) in sizes {
        let lever = Lever { radii, span, heading };
        [true, false].into_iter().for_each(|is_trimmed| check(&lever, lever.part(is_trimmed), [0.0, 0.0, 6.0]));
    }
}

#[test]
fn bosses_traced_on_a_levers_ends_share_their_walls_and_leave_the_lever_as_it_was() {
    for_levers(|lever, mut part, top| {
        let (plain, ends) = (part.solid(), PI * (lever.radii[0].powi(2) + lever.radii[1].powi(2)));
        part.sketch_on("Ends", top, lever.ends()).extrude("Bosses", "Ends", 11.0);
        part.assert_volume(6.0 * lever.area() + 11.0 * ends);
        assert_eq!(part.solid().faces().len(), 8);
        // The kernel changes edges as it merges faces, and the next try starts from the lever again.
        assert!(plain.brep().copy().unwrap().is_valid());
        part.set("Bosses.depth", 4.0).assert_volume(6.0 * lever.area() + 4.0 * ends);
        part.sketch_in("Below", level(-3.0), lever.ends()).extrude("Hubs", "Below", 15.0);
        part.assert_volume(6.0 * lever.area() + 9.0 * ends);
    });
}

#[test]
fn cuts_traced_on_a_levers_ends_take_just_those() {
    for_levers(|lever, mut part, top| {
        let ends = PI * (lever.radii[0].powi(2) + lever.radii[1].powi(2));
        part.sketch_on("Ends", top, lever.ends()).cut("Seats", "Ends", 2.0);
        part.assert_volume(6.0 * lever.area() - 2.0 * ends);
        part.set("Seats.depth", 6.0).assert_volume(6.0 * (lever.area() - ends));
    });
}

#[test]
fn a_boss_or_a_cut_may_be_tangent_to_both_sides_of_a_lever() {
    for_levers(|lever, mut part, top| {
        let radius = lever.radii[0].midpoint(lever.radii[1]);
        part.sketch_on("Middle", top, circle(lever.centre(0.5), radius)).extrude("Boss", "Middle", 4.0);
        part.assert_volume(6.0 * lever.area() + 4.0 * PI * radius * radius);
        part.remove("Boss").cut("Seat", "Middle", 2.0).assert_volume(6.0 * lever.area() - 2.0 * PI * radius * radius);
    });
}
