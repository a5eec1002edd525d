//! Things kept by their boxes, to find among many the few that are near a place.

use crate::geometry::{BoxTree, Point2};

pub(super) type Box2 = [Point2; 2];

pub(super) struct Boxes<T>(BoxTree<2>, Vec<T>);

impl<T> FromIterator<(Box2, T)> for Boxes<T> {
    fn from_iter<I: IntoIterator<Item = (Box2, T)>>(items: I) -> Self {
        let is_somewhere = |([low, high], _): &(Box2, T)| (high - low).sum().is_finite();
        let (boxes, items): (Vec<_>, _) = items.into_iter().filter(is_somewhere).unzip();
        Self(BoxTree::new(boxes), items)
    }
}

impl<T> Boxes<T> {
    pub(super) fn meeting(&self, bounds: Box2) -> impl Iterator<Item = &T> {
        self.0.meeting(bounds).map(|place| &self.1[place])
    }
}
