//! The closed regions of a sketch: its profile curves chained into loops, and the loops nested.

use super::region_crossing::first_crossing;
use super::{Role, Sketch};
use crate::geometry::{
    BoxTree, Curve, MAX_LENGTH, Point2, SAME_POINT, Welder, bounds, encloses, rounded, signed_area, spelled, widened,
};
use crate::support::error::{Error, Result, brief};

/// A curve in its place in a loop.
#[derive(Clone, Debug, PartialEq)]
pub struct Side {
    /// An index into the sketch's elements.
    pub element: usize,
    /// With its ends moved exactly onto its neighbours'.
    pub curve: Curve,
    /// Whether the loop runs from the curve's end to its start.
    pub reversed: bool,
}

/// The outline runs counter-clockwise and the holes clockwise. An island in a hole is a region of its own.
#[derive(Clone, Debug, PartialEq)]
pub struct Region {
    pub outline: Vec<Side>,
    pub holes: Vec<Vec<Side>>,
}

impl Region {
    pub fn loops(&self) -> impl Iterator<Item = &[Side]> {
        std::iter::once(&self.outline).chain(&self.holes).map(Vec::as_slice)
    }
}

/// The closed loops of a sketch, and what is left over.
#[derive(Debug, Default)]
pub struct Chains {
    pub loops: Vec<Vec<Side>>,
    /// Ends that meet no other.
    pub open_ends: Vec<Point2>,
    /// Points where an odd number of curves, three or more, meet.
    pub forks: Vec<Point2>,
}

impl Sketch {
    /// Its loops, nested. Every profile curve must be part of one, and none may cross. See [`Self::regions_for`].
    pub fn regions(&self) -> Result<Vec<Region>> {
        self.profile().try_for_each(|element| check_size(&element.curve).map_err(|fault| fault.at(&element.name)))?;
        let chains = self.chains();
        if let Some(fault) = gap_fault(&chains) {
            return Err(fault);
        }
        let sides: Vec<&Side> = chains.loops.iter().flatten().collect();
        if let Some((first, second, at)) = first_crossing(&sides.iter().map(|side| &side.curve).collect::<Vec<_>>()) {
            let [first, second] = [first, second].map(|index| self.elements[sides[index].element].name.as_str());
            let other = if first == second { "itself" } else { second };
            return Err(Error::new(format!("the profile crosses itself: {first} crosses {other} at {}", spelled(at)))
                .remedy("Erase or move one of the curves.")
                .at_point(at));
        }
        if chains.loops.is_empty() {
            return Err(Error::new("the sketch has no closed profile").remedy("Draw a closed outline in it."));
        }
        Ok(nested(chains.loops))
    }

    pub fn chains(&self) -> Chains {
        let mut chains = Chains::default();
        let mut graph = Graph { joints: Welder::new(SAME_POINT), meeting: Vec::new(), sides: Vec::new() };
        for (element, profile) in self.elements.iter().enumerate().filter(|(_, element)| element.role == Role::Profile)
        {
            let side = Side { element, curve: profile.curve.clone(), reversed: false };
            match side.curve.ends() {
                Some(_) if side.curve.length() < SAME_POINT => {}
                Some(ends) => graph.add(side, ends),
                None => chains.loops.push(vec![side]),
            }
        }
        for (point, meeting) in graph.joints.points.iter().zip(&graph.meeting) {
            match meeting.len() {
                1 => chains.open_ends.push(*point),
                count if count % 2 == 1 => chains.forks.push(*point),
                _ => {}
            }
        }
        chains.loops.extend(graph.loops());
        chains.loops.sort_by_key(|sides| sides.iter().map(|side| side.element).min());
        chains
    }
}

pub(super) fn check_size(curve: &Curve) -> Result<()> {
    if !curve.polyline().iter().flat_map(|point| point.iter()).all(|part| part.abs() <= MAX_LENGTH) {
        return Err(Error::new("the curve has no size, or reaches over a kilometre from the origin")
            .remedy("Correct its numbers."));
    }
    match *curve {
        Curve::Circle { radius, .. } | Curve::Ellipse { minor: radius, .. } if radius < SAME_POINT => {
            Err(Error::new(format!("the radius is {}", brief(radius))).remedy("Make it greater than zero."))
        }
        Curve::Arc { centre, start, end }
            if ((start - centre).norm() - (end - centre).norm()).abs() > 1e-2 * (start - centre).norm() =>
        {
            Err(Error::new("the arc's ends are not equally far from its centre")
                .remedy("Correct its centre or its ends."))
        }
        _ => Ok(()),
    }
}

pub(super) fn gap_fault(chains: &Chains) -> Option<Error> {
    let Some((end, others)) = chains.open_ends.split_first() else {
        let fork = chains.forks.first()?;
        return Some(
            Error::new(format!("the profile branches at {}", spelled(*fork)))
                .remedy("Erase the extra curve.")
                .at_point(*fork),
        );
    };
    let error = match others.iter().map(|other| (other - end).norm()).min_by(f64::total_cmp) {
        Some(gap) => Error::new(format!("the profile is open by {} mm at {}", rounded(gap, 4), spelled(*end)))
            .remedy("Draw across the gap, or erase the loose curve."),
        None => {
            Error::new(format!("the profile has a loose end at {}", spelled(*end))).remedy("Erase the loose curve.")
        }
    };
    Some(error.at_point(*end))
}

/// Open curves joined at their ends.
struct Graph {
    joints: Welder,
    /// For each point, the sides that end there.
    meeting: Vec<Vec<usize>>,
    sides: Vec<(Side, [usize; 2])>,
}

impl Graph {
    fn add(&mut self, mut side: Side, ends: [Point2; 2]) {
        let joints = ends.map(|end| self.joints.number_of(end));
        self.meeting.resize(self.joints.points.len(), Vec::new());
        for (end, joint) in side.curve.ends_mut().into_iter().flatten().zip(joints) {
            *end = self.joints.points[joint];
        }
        joints.iter().for_each(|joint| self.meeting[*joint].push(self.sides.len()));
        self.sides.push((side, joints));
    }

    /// Walks on until it comes back to a point of its own trail, which closes a loop, and backs out of dead ends.
    fn loops(&self) -> Vec<Vec<Side>> {
        let mut loops = Vec::new();
        let mut used = vec![false; self.sides.len()];
        let mut place_in_trail = vec![None; self.joints.points.len()];
        for first in 0..self.joints.points.len() {
            let mut trail: Vec<(Side, usize)> = Vec::new();
            let mut here = first;
            loop {
                let Some(next) = self.meeting[here].iter().copied().find(|side| !used[*side]) else {
                    place_in_trail[here] = None;
                    let Some((_, back)) = trail.pop() else { break };
                    here = back;
                    continue;
                };
                used[next] = true;
                place_in_trail[here] = Some(trail.len());
                let (side, [start, end]) = &self.sides[next];
                trail.push((Side { reversed: *start != here, ..side.clone() }, here));
                here = if *start == here { *end } else { *start };
                if let Some(place) = place_in_trail[here] {
                    let closed = trail.split_off(place);
                    closed.iter().for_each(|(_, point)| place_in_trail[*point] = None);
                    loops.push(closed.into_iter().map(|(side, _)| side).collect());
                }
            }
        }
        loops
    }
}

pub fn curves_of(sides: &[Side]) -> Vec<Curve> {
    sides.iter().map(|side| side.curve.clone()).collect()
}

/// A loop as a polygon, in its direction of travel.
pub fn polygon_of(sides: &[Side]) -> Vec<Point2> {
    let points_of = |side: &Side| {
        let mut points = side.curve.polyline();
        if side.reversed {
            points.reverse();
        }
        points.pop();
        points
    };
    sides.iter().flat_map(points_of).collect()
}

struct Loop {
    sides: Vec<Side>,
    polygon: Vec<Point2>,
    /// With room for the slivers between arcs and their chords.
    bounds: [Point2; 2],
    area: f64,
}

impl Loop {
    fn of(sides: Vec<Side>) -> Self {
        let polygon = polygon_of(&sides);
        let [low, high] = bounds(polygon.iter().copied());
        Self { bounds: widened([low, high], (high - low).norm() * 0.01), area: signed_area(&polygon), polygon, sides }
    }

    /// The slivers between an arc and its chords count too, or a thin wall would be misjudged.
    fn holds(&self, point: Point2) -> bool {
        let in_sliver = |curve: &Curve| {
            curve.circle().is_some_and(|(centre, radius)| (point - centre).norm() < radius)
                && curve.polyline().windows(2).any(|chord| (chord[1] - chord[0]).perp(&(point - chord[0])) < 0.0)
        };
        encloses(&self.polygon, point) != (self.sides.iter().filter(|side| in_sliver(&side.curve)).count() % 2 == 1)
    }

    /// Loops may touch, so a few points vote.
    fn lies_in(&self, other: &Loop) -> bool {
        let probes = [0.13, 0.47, 0.81]
            .iter()
            .enumerate()
            .map(|(index, t)| self.sides[index * self.sides.len() / 3].curve.at(*t));
        probes.filter(|probe| other.holds(*probe)).count() >= 2
    }

    fn running(mut self, counter_clockwise: bool) -> Vec<Side> {
        if (self.area > 0.0) != counter_clockwise {
            self.sides.reverse();
            self.sides.iter_mut().for_each(|side| side.reversed = !side.reversed);
        }
        self.sides
    }
}

/// A loop inside an odd number of others is a hole in the smallest of them.
pub(super) fn nested(loops: Vec<Vec<Side>>) -> Vec<Region> {
    let mut rings: Vec<Loop> = loops.into_iter().map(Loop::of).collect();
    rings.sort_by(|a, b| b.area.abs().total_cmp(&a.area.abs()));
    let boxes = BoxTree::new(rings.iter().map(|ring| ring.bounds));
    let parent_of = |ring: usize| {
        let mut larger: Vec<usize> = boxes.meeting(rings[ring].bounds).filter(|other| *other < ring).collect();
        larger.sort_unstable();
        larger.into_iter().rfind(|other| rings[ring].lies_in(&rings[*other]))
    };
    let parents: Vec<Option<usize>> = (0..rings.len()).map(parent_of).collect();
    let mut regions: Vec<Region> = Vec::new();
    let mut region_of: Vec<Option<usize>> = Vec::new();
    for (ring, parent) in rings.into_iter().zip(parents) {
        let around = parent.and_then(|parent| region_of[parent]);
        region_of.push(around.is_none().then_some(regions.len()));
        match around {
            Some(region) => regions[region].holes.push(ring.running(false)),
            None => regions.push(Region { outline: ring.running(true), holes: Vec::new() }),
        }
    }
    regions
}

#[cfg(test)]
mod tests {
    use super::*;

    fn with_path(mut sketch: Sketch, points: &[[f64; 2]]) -> Sketch {
        for pair in points.windows(2) {
            sketch.add(Curve::Line { start: pair[0].into(), end: pair[1].into() }, Role::Profile);
        }
        sketch
    }

    fn square() -> Sketch {
        with_path(Sketch::default(), &[[0.0, 0.0], [0.0, 40.0], [40.0, 40.0], [40.0, 0.0], [0.0, 0.0]])
    }

    fn with_circle(mut sketch: Sketch, x: f64, radius: f64) -> Sketch {
        sketch.add(Curve::Circle { centre: Point2::new(x, 20.0), radius }, Role::Profile);
        sketch
    }

    #[test]
    fn holes_and_islands_alternate_and_run_opposite_ways() {
        let regions =
            with_circle(with_circle(with_circle(square(), 20.0, 5.0), 20.0, 15.0), 80.0, 9.0).regions().unwrap();
        assert_eq!(regions.iter().map(|region| region.holes.len()).collect::<Vec<_>>(), [1, 0, 0]);
        assert_eq!(signed_area(&polygon_of(&regions[0].outline)), 1600.0);
        assert!(signed_area(&polygon_of(&regions[0].holes[0])) < -700.0);
    }

    #[test]
    fn a_wall_thinner_than_the_chords_sag_is_still_a_wall() {
        assert_eq!(
            with_circle(with_circle(Sketch::default(), 0.0, 100.0), 0.0, 99.999).regions().unwrap()[0].holes.len(),
            1
        );
    }

    #[test]
    fn loops_that_touch_at_a_corner_are_two_regions() {
        let sketch = with_path(square(), &[[40.0, 40.0], [60.0, 40.0], [60.0, 60.0], [40.0, 40.0]]);
        assert_eq!(sketch.regions().unwrap().iter().map(|region| region.outline.len()).collect::<Vec<_>>(), [4, 3]);
    }

    #[test]
    fn faults_say_where() {
        let fault = |sketch: Sketch| sketch.regions().unwrap_err().to_string();
        let path = |points: &[[f64; 2]]| with_path(Sketch::default(), points);
        assert!(fault(path(&[[0.0, 0.0], [9.0, 0.0], [9.0, 9.0], [0.0, 0.8]])).contains("open by 0.8 mm at (0, 0)"));
        assert!(
            fault(path(&[[0.0, 0.0], [8.0, 8.0], [8.0, 0.0], [0.0, 8.0], [0.0, 0.0]]))
                .contains("Line1 crosses Line3 at (4, 4)")
        );
        assert!(fault(with_circle(square(), 43.0, 5.0)).contains("Line3 crosses Circle5 at (40, "));
        assert!(fault(with_path(square(), &[[0.0, 0.0], [40.0, 40.0]])).contains("branches at (0, 0)"));
        assert!(fault(Sketch::default()).contains("no closed profile"));
    }

    #[test]
    fn a_loose_curve_does_not_hide_the_closed_loop_from_the_screen() {
        let chains = with_path(square(), &[[40.0, 40.0], [70.0, 50.0]]).chains();
        assert_eq!((chains.loops.len(), chains.open_ends), (1, vec![Point2::new(70.0, 50.0)]));
    }
}
