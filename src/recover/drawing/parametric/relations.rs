//! The relations between features that a drawing shows without saying so.

use super::anchors::{Anchor, AnchorKind, RADIUS, Tracked};
use super::linear::{LinearForm, LinearSystem, Precedence};
use crate::geometry::{BoxTree, Point3, SAME_POINT, widened};

pub struct Relations<'a> {
    /// For each axis and for radii, those that follow from the parameters, in groups that have one number.
    groups: [Vec<Vec<&'a Anchor>>; 4],
    /// The part's lowest and highest place along each axis.
    extremes: [[Option<&'a Tracked>; 2]; 3],
    bounds: [Point3; 2],
}

impl<'a> Relations<'a> {
    pub fn new(anchors: &'a [Anchor], bounds: [Point3; 2], system: &mut LinearSystem) -> Self {
        let firm: Vec<&Anchor> =
            anchors.iter().filter(|it| system.rank_of(&it.size.form) != Some(Precedence::Outcome)).collect();
        let extreme = |axis: usize, corner: Point3| {
            let reaching = firm.iter().filter(|it| it.axis == axis && is_same(it.size.number, corner[axis]));
            reaching.map(|anchor| &anchor.size).next()
        };
        let extremes = [0, 1, 2].map(|axis| bounds.map(|corner| extreme(axis, corner)));
        let groups = [0, 1, 2, RADIUS].map(|axis| {
            let mut own: Vec<&Anchor> =
                firm.iter().copied().filter(|it| it.axis == axis && it.sort != AnchorKind::Passive).collect();
            own.sort_by(|a, b| a.size.number.total_cmp(&b.size.number));
            own.chunk_by(|a, b| is_same(a.size.number, b.size.number)).map(<[_]>::to_vec).collect()
        });
        Self { groups, extremes, bounds }
    }

    /// What no dimension may undo: flush faces and shared axes that touch, and the part's lowest corner.
    pub fn bind(&self, system: &mut LinearSystem) {
        for group in self.groups.iter().flatten().filter(|group| group.len() > 1) {
            let tree = BoxTree::new(group.iter().map(|anchor| anchor.reach));
            for Anchor { reach, size, .. } in group {
                let touching = tree.meeting(widened(*reach, SAME_POINT)).map(|other| &group[other].size.form);
                touching.filter(|form| **form != size.form).for_each(|form| system.equate(form, &size.form));
            }
        }
        self.extremes.iter().filter_map(|[low, _]| *low).for_each(|low| system.hold(&low.form));
    }

    /// What a reader of the drawing would assume of the sizes that it does not give. `middles` are its dimensions'.
    pub fn assume(&self, middles: &[&(usize, Tracked)], system: &mut LinearSystem) {
        self.groups[RADIUS].iter().for_each(|group| align(group, system));
        for axis in 0..3 {
            let middles = || middles.iter().filter(|(own, _)| *own == axis).map(|(_, middle)| middle);
            let [low, high] = self.extremes[axis];
            let centre = low.zip(high).map(|(low, high)| low.times(0.5).less(&high.times(-0.5)));
            for (middle, centre) in middles().filter_map(|middle| Some((middle, centre.as_ref()?))) {
                if is_same(middle.number, centre.number) {
                    system.equate(&middle.form, &centre.form);
                }
            }
            self.groups[axis].iter().for_each(|group| align(group, system));
            for middle in centre.iter().chain(middles()) {
                let on_axis = self.find(axis, middle.number, AnchorKind::Centre);
                on_axis.into_iter().for_each(|form| system.equate(form, &middle.form));
            }
            let Some(centre) = centre else { continue };
            let sorts = [AnchorKind::Centre, AnchorKind::Wall];
            for (group, sort) in self.groups[axis].iter().flat_map(|group| sorts.map(|sort| (group, sort))) {
                let number = group[0].size.number;
                let [own, mirrored] = [number, 2.0 * centre.number - number].map(|at| self.find(axis, at, sort));
                if let Some((own, mirrored)) = own.zip(mirrored).filter(|_| !is_same(number, centre.number)) {
                    system.equate(&(own.clone() + mirrored), &(&centre.form * 2.0));
                }
            }
        }
    }

    /// A cut that overshoots the part still does when the part grows.
    pub fn overshoot(&self, system: &mut LinearSystem) {
        for (axis, [low, high]) in self.extremes.iter().enumerate() {
            for anchor in self.groups[axis].iter().flatten().filter(|anchor| anchor.sort != AnchorKind::Centre) {
                let beyond = match anchor.size.number {
                    number if number < self.bounds[0][axis] - SAME_POINT => low,
                    number if number > self.bounds[1][axis] + SAME_POINT => high,
                    _ => continue,
                };
                beyond.iter().for_each(|extreme| system.equate(&anchor.size.form, &extreme.form));
            }
        }
    }

    /// The first anchor of a sort that has this number.
    pub fn find(&self, axis: usize, number: f64, sort: AnchorKind) -> Option<&'a LinearForm> {
        let groups = &self.groups[axis];
        let group = groups.get(groups.partition_point(|group| group[0].size.number < number - SAME_POINT))?;
        group.iter().find(|it| it.sort == sort && is_same(it.size.number, number)).map(|anchor| &anchor.size.form)
    }
}

fn is_same(a: f64, b: f64) -> bool {
    (a - b).abs() < SAME_POINT
}

/// Like things are brought into line before unlike ones.
fn align(group: &[&Anchor], system: &mut LinearSystem) {
    let mut group = group.to_vec();
    group.sort_by_key(|anchor| anchor.sort);
    for alike in group.chunk_by(|a, b| a.sort == b.sort).chain([&group[..]]) {
        alike.iter().for_each(|anchor| system.equate(&anchor.size.form, &alike[0].size.form));
    }
}
