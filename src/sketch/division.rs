//! Which regions of a sketch a feature takes: those that it names, or else the usual ones.

use super::arrangement::Arrangement;
use super::region::{Region, check_size, gap_fault};
use super::{Element, Role, Sketch};
use crate::geometry::{BoxTree, Curve, Point2, SAME_POINT, Welder, bounds, is_inside, junctions, range};
use crate::support::disjoint_sets::DisjointSets;
use crate::support::error::{Error, Result};
use serde::{Deserialize, Serialize};
use std::collections::{BTreeMap, BTreeSet};
use std::fmt;

/// A chain of curves whose ends are nearer than this share of its length was meant to close.
const NEARLY_CLOSED: f64 = 0.1;

/// A region's lasting name: the curves round it, each with whether the region lies on its right.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct RegionName {
    pub sides: BTreeSet<(String, bool)>,
    /// From 0, along x and then y, among regions that have the same sides.
    pub rank: u32,
}

impl RegionName {
    pub fn new([left_of, right_of]: [Vec<String>; 2], rank: u32) -> Self {
        let sides = left_of.into_iter().map(|name| (name, false)).chain(right_of.into_iter().map(|name| (name, true)));
        Self { sides: sides.collect(), rank }
    }

    /// The curves that it lies to the left of, and to the right of.
    pub fn curves(&self) -> [Vec<&String>; 2] {
        [false, true].map(|is_right| self.sides.iter().filter(|it| it.1 == is_right).map(|it| &it.0).collect())
    }
}

impl fmt::Display for RegionName {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let names = Vec::from_iter(self.sides.iter().map(|(name, _)| name.as_str()).take(6));
        write!(out, "the region between {}{}", names.join(", "), if self.sides.len() > 6 { " and others" } else { "" })
    }
}

/// A sketch cut into cells by its profile curves, and by some others that may close them.
pub struct Division<'a> {
    sketch: &'a Sketch,
    pub arrangement: Arrangement,
    has_closers: bool,
}

impl Sketch {
    /// What a feature takes. With none `chosen`, a revolve's axis may close its profile.
    pub fn regions_for(&self, chosen: &[RegionName], is_revolved: bool) -> Result<Vec<Region>> {
        if chosen.is_empty() {
            return self.clean_regions().map_or_else(|| self.usual_regions(is_revolved), Ok);
        }
        let cited: BTreeSet<&str> = chosen.iter().flat_map(|name| &name.sides).map(|side| &*side.0).collect();
        let division = self.divided(|element| cited.contains(&*element.name))?;
        let (taken, lost) = division.called(chosen);
        match lost {
            Some(name) => {
                Err(Error::new(format!("{name} is gone")).remedy("Close it again, or pick the regions anew."))
            }
            None => Ok(division.arrangement.merged(&taken)),
        }
    }

    /// Its [`Self::regions`], if every profile curve is whole in them and they need no trimming or merging.
    pub fn clean_regions(&self) -> Option<Vec<Region>> {
        let regions = self.regions().ok()?;
        let curves = Vec::from_iter(regions.iter().flat_map(Region::loops).flatten().map(|side| &side.curve));
        let has_one_loop = regions.len() == 1 && regions[0].holes.is_empty();
        // Loops that touch can cross at a corner, or run along each other, and their nesting is then wrong.
        let is_right = || {
            let arrangement = self.divided(|_| false).ok()?.arrangement;
            let all = Vec::from_iter(curves.iter().copied().cloned());
            let (cover, cells) = (Cover::of(&regions), 0..arrangement.cells.len());
            let odd = Vec::from_iter(cells.clone().map(|cell| is_inside(&all, arrangement.point_in(cell))));
            let is_wall = |cell: usize| arrangement.borders(cell).all(|it| it.2.is_some_and(|it| odd[it]) != odd[cell]);
            let agrees = |cell: usize| cover.count_at(arrangement.point_in(cell)) == usize::from(odd[cell]);
            Some(cells.clone().all(|cell| agrees(cell) && is_wall(cell)))
        };
        (has_one_loop || !has_contacts(&curves) || is_right()?).then_some(regions)
    }

    fn usual_regions(&self, is_revolved: bool) -> Result<Vec<Region>> {
        let axis = self.axis().filter(|_| is_revolved).map(|axis| &axis.name);
        let division = self.divided(|element| Some(&element.name) == axis)?;
        Ok(division.arrangement.merged(&division.usual_or_fault()?))
    }

    /// The line that a revolve turns about.
    pub fn axis(&self) -> Option<&Element> {
        self.elements.iter().rfind(|element| element.role == Role::Axis)
    }

    /// By its profile curves, and by the others that `closes` admits. A centre line runs right across.
    pub fn divided(&self, closes: impl Fn(&Element) -> bool) -> Result<Division<'_>> {
        let (own, others): (Vec<_>, Vec<_>) = self.elements.iter().zip(0..).partition(|it| it.0.role == Role::Profile);
        let closers = Vec::from_iter(others.into_iter().filter(|(element, _)| closes(element)));
        let reach = || own.iter().flat_map(|(element, _)| element.curve.polyline());
        let mut curves = Vec::new();
        for (element, index) in own.iter().chain(&closers) {
            check_size(&element.curve).map_err(|fault| fault.at(&element.name))?;
            let curve = match element.curve {
                _ if element.curve.length() < SAME_POINT => continue,
                Curve::Line { start, end } if element.role == Role::Axis => {
                    let along = (end - start).normalize();
                    let [low, high] = range(reach().chain([start, end]).map(|point| (point - start).dot(&along)));
                    Curve::Line { start: start + along * (low - 1.0), end: start + along * (high + 1.0) }
                }
                _ => element.curve.clone(),
            };
            curves.push((*index, curve));
        }
        Ok(Division { sketch: self, arrangement: Arrangement::of(curves)?, has_closers: !closers.is_empty() })
    }
}

/// Whether the curves meet anywhere but end to end in pairs, or one circle is drawn twice.
fn has_contacts(curves: &[&Curve]) -> bool {
    let (mut ends, mut circles) = (Welder::new(SAME_POINT), BTreeSet::new());
    let open = curves.iter().filter_map(|curve| curve.ends()).map(|it| it.map(|end| ends.number_of(end))).count();
    let mut rounds = curves.iter().filter(|curve| curve.ends().is_none()).filter_map(|curve| curve.circle());
    let is_doubled =
        rounds.any(|(at, radius)| !circles.insert([at.x, at.y, radius].map(|it| (it * 1e3).round() as i64)));
    if is_doubled || ends.points.len() != open {
        return true;
    }
    let is_inner =
        |curve: &Curve, point: Point2| curve.ends().iter().flatten().all(|end| (end - point).norm() > SAME_POINT);
    let found = if open == 0 { Some(Vec::new()) } else { junctions(curves, super::arrangement::MAX_JUNCTIONS) };
    found.is_none_or(|found| found.iter().zip(curves).any(|(own, curve)| own.iter().any(|it| is_inner(curve, it.1))))
}

/// Regions, ready to be asked which of them hold a point.
pub struct Cover(Vec<Vec<Curve>>, BoxTree<2>);

impl Cover {
    pub fn of(regions: &[Region]) -> Self {
        let curves = |region: &Region| Vec::from_iter(region.loops().flatten().map(|side| side.curve.clone()));
        let all = Vec::from_iter(regions.iter().map(curves));
        let roomy = |[low, high]: [Point2; 2]| crate::geometry::widened([low, high], 0.01 * (high - low).norm());
        let boxes = BoxTree::new(all.iter().map(|curves| roomy(bounds(curves.iter().flat_map(Curve::bounds)))));
        Self(all, boxes)
    }

    pub fn count_at(&self, point: Point2) -> usize {
        self.1.near(point, 0.0).filter(|region| is_inside(&self.0[*region], point)).count()
    }
}

impl Division<'_> {
    fn cells(&self) -> std::ops::Range<usize> {
        0..self.arrangement.cells.len()
    }

    /// For each cell, whether it is taken by default: all that the profile encloses, less the loops that lie free
    /// inside. A curve that encloses nothing by itself takes what it closes off, or the smaller side if it closes two.
    pub fn usual(&self) -> Result<Vec<bool>> {
        let (arrangement, cells) = (&self.arrangement, &self.arrangement.cells);
        if !self.has_closers {
            return Ok(cells.iter().map(|cell| cell.depth % 2 == 0).collect());
        }
        let own = self.sketch.divided(|_| false)?;
        let homes = Vec::from_iter(self.cells().map(|cell| own.arrangement.cell_at(arrangement.point_in(cell))));
        let loose = own.loose_elements();
        let is_closed_off =
            |cell: usize| homes[cell].is_none() && arrangement.borders(cell).any(|it| loose.contains(&it.0));
        let mut closed_off = Vec::from_iter(self.cells().map(is_closed_off));
        if let Some(largest) = closed_off.iter().position(|it| *it) {
            let mut across = arrangement.borders(largest).filter(|it| loose.contains(&it.0)).filter_map(|it| it.2);
            closed_off[largest] = !across.any(|other| closed_off[other]);
        }
        let is_taken = |cell: usize| {
            let Some(home) = homes[cell] else { return closed_off[cell] };
            let mut parents = std::iter::successors(cells[cell].parent, |parent| cells[*parent].parent);
            (own.arrangement.cells[home].depth % 2 == 0) != parents.any(|parent| closed_off[parent])
        };
        Ok(self.cells().map(is_taken).collect())
    }

    /// [`Self::usual`], unless that is nothing, or an outline that all but closes would be left out unseen.
    pub fn usual_or_fault(&self) -> Result<Vec<bool>> {
        let taken = self.usual()?;
        let loose =
            Vec::from_iter(self.loose_elements().into_iter().map(|index| self.sketch.elements[index].curve.clone()));
        if let Some(fault) = nearly_closed(&loose).and_then(|chain| gap_fault(&Sketch::of(&chain).chains())) {
            return Err(fault);
        }
        if taken.contains(&true) {
            return Ok(taken);
        }
        let none = || Error::new("the sketch has no closed profile").remedy("Draw a closed outline in it.");
        Err(gap_fault(&self.sketch.chains()).unwrap_or_else(none))
    }

    /// The profile curves that bound no cell.
    pub fn loose_elements(&self) -> BTreeSet<usize> {
        let bounding = BTreeSet::from_iter(self.cells().flat_map(|cell| self.arrangement.borders(cell)).map(|it| it.0));
        let is_loose = |index: &usize| self.sketch.elements[*index].role == Role::Profile && !bounding.contains(index);
        (0..self.sketch.elements.len()).filter(is_loose).collect()
    }

    /// A hole that the profile makes is left out, so that a new one does not rename its region.
    fn sides_of(&self, cell: usize) -> BTreeSet<(String, bool)> {
        let elements = &self.sketch.elements;
        let holes = self.arrangement.inner_borders(cell).filter(|it| elements[it.0].role != Role::Profile);
        self.arrangement
            .borders(cell)
            .chain(holes)
            .map(|(index, side, _)| (elements[index].name.clone(), side))
            .collect()
    }

    /// Each cell's name.
    pub fn names(&self) -> Vec<RegionName> {
        let mut names = Vec::from_iter(self.cells().map(|cell| RegionName { sides: self.sides_of(cell), rank: 0 }));
        let mut namesakes = BTreeMap::<_, Vec<usize>>::new();
        self.cells().for_each(|cell| namesakes.entry(names[cell].sides.clone()).or_default().push(cell));
        for mut cells in namesakes.into_values().filter(|cells| cells.len() > 1) {
            let middle = |cell: &usize| {
                let [low, high] = bounds(super::polygon_of(&self.arrangement.region(*cell).outline));
                [low.x + high.x, low.y + high.y].map(|sum| (sum * 1e3).round() as i64)
            };
            cells.sort_by_cached_key(middle);
            cells.into_iter().zip(0..).for_each(|(cell, rank)| names[cell].rank = rank);
        }
        names
    }

    /// For each cell, whether the names mean it, and the first name that means none. A region that a newer curve
    /// has cut in two is both pieces, and one that has lost a curve is the cell most like it.
    pub fn called<'a>(&self, wanted: &'a [RegionName]) -> (Vec<bool>, Option<&'a RegionName>) {
        let (names, mut lost) = (self.names(), None);
        let mut taken = vec![false; names.len()];
        for name in wanted {
            if let Some(cell) = names.iter().position(|own| own == name) {
                taken[cell] = true;
                continue;
            }
            let cites = |curve: &str, side: bool| name.sides.contains(&(curve.into(), side));
            let agrees =
                |cell: &usize| names[*cell].sides.iter().all(|(it, side)| cites(it, *side) || !cites(it, !side));
            let shared = |cell: &usize| names[*cell].sides.intersection(&name.sides).count();
            let likest = self.cells().rev().filter(agrees).max_by_key(shared).filter(|cell| shared(cell) > 0);
            let is_whole = name.sides.iter().all(|(curve, _)| self.sketch.element(curve).is_some());
            let mut pieces = Vec::from_iter(likest.filter(|cell| is_whole || 2 * shared(cell) >= name.sides.len()));
            lost = lost.or(pieces.is_empty().then_some(name));
            let mut next = 0;
            while let Some(&cell) = pieces.get(next).filter(|_| is_whole) {
                for (element, side, across) in self.arrangement.borders(cell) {
                    let is_newer = !cites(&self.sketch.elements[element].name, side);
                    let is_beside = |other: &usize| self.arrangement.cells[cell].parent != Some(*other);
                    pieces.extend(across.filter(|it| is_newer && is_beside(it) && agrees(it) && !pieces.contains(it)));
                }
                next += 1;
            }
            pieces.into_iter().for_each(|cell| taken[cell] = true);
        }
        (taken, lost)
    }
}

/// The first chain among these curves whose two free ends all but meet.
fn nearly_closed(curves: &[Curve]) -> Option<Vec<Curve>> {
    let mut welder = Welder::new(SAME_POINT);
    let open = Vec::from_iter(curves.iter().filter_map(|it| Some((it, it.ends()?.map(|end| welder.number_of(end))))));
    let (mut sets, mut counts) = (DisjointSets::new(welder.points.len()), vec![0; welder.points.len()]);
    for (_, [start, end]) in &open {
        sets.join(*start, *end);
        [start, end].into_iter().for_each(|joint| counts[*joint] += 1);
    }
    let mut chains = BTreeMap::<usize, (Vec<Curve>, Vec<Point2>)>::new();
    for (curve, joints) in open {
        let (own, free) = chains.entry(sets.root(joints[0])).or_default();
        own.push(curve.clone());
        free.extend(joints.iter().filter(|joint| counts[**joint] == 1).map(|joint| welder.points[*joint]));
    }
    let is_nearly_closed = |(curves, free): &(Vec<Curve>, Vec<Point2>)| matches!(free[..], [a, b] if (a - b).norm() < NEARLY_CLOSED * curves.iter().map(Curve::length).sum::<f64>());
    chains.into_values().find(is_nearly_closed).map(|(curves, _)| curves)
}
