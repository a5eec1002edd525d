//! Things kept by their boxes, to find among many the few that are near a place.

use crate::geometry::{BoxTree, Point2};

pub(super) type Bounds = [Point2; 2];

pub(super) struct Boxes<T>(BoxTree<2>, Vec<T>);

impl<T> FromIterator<(Bounds, T)> for Boxes<T> {
    fn from_iter<I: IntoIterator<Item = (Bounds, T)>>(items: I) -> Self {
        let is_somewhere = |([low, high], _): &(Bounds, T)| (high - low).sum().is_finite();
        let (boxes, items): (Vec<_>, _) = items.into_iter().filter(is_somewhere).unzip();
        Self(BoxTree::new(boxes), items)
    }
}

impl<T> Boxes<T> {
    pub(super) fn meeting(&self, bounds: Bounds) -> impl Iterator<Item = &T> {
        self.0.meeting(bounds).map(|place| &self.1[place])
    }
}
