//! Finds, among many boxes, the few that matter to a point or a ray: a bulk-loaded R-tree (Guttman 1984).

use nalgebra::Point;
use rstar::primitives::{GeomWithData, Rectangle};
use rstar::{AABB, ParentNode, RTree, RTreeNode};

type IndexedBox<const D: usize> = GeomWithData<Rectangle<[f64; D]>, usize>;

/// Boxes are given by their lower and upper corners, and known by their places in the list.
pub struct BoxTree<const D: usize>(RTree<IndexedBox<D>>);

impl<const D: usize> BoxTree<D> {
    pub fn new(boxes: impl IntoIterator<Item = [Point<f64, D>; 2]>) -> Self {
        let item = |(index, [low, high]): (usize, [Point<f64, D>; 2])| {
            IndexedBox::new(Rectangle::from_corners(low.into(), high.into()), index)
        };
        Self(RTree::bulk_load(boxes.into_iter().enumerate().map(item).collect()))
    }

    pub fn meeting(&self, [low, high]: [Point<f64, D>; 2]) -> impl Iterator<Item = usize> {
        self.0.locate_in_envelope_intersecting(AABB::from_corners(low.into(), high.into())).map(|item| item.data)
    }

    /// The boxes that come within `reach` of `point` along every axis.
    pub fn near(&self, point: Point<f64, D>, reach: f64) -> impl Iterator<Item = usize> {
        self.meeting([-reach, reach].map(|shift| point.map(|part| part + shift)))
    }

    /// The first thing on the way from `point` towards greater x, and the x at which it is met.
    /// `met` gives that x for the thing in a box. It is asked of every box that holds the point.
    pub fn first_east(&self, point: Point<f64, D>, mut met: impl FnMut(usize) -> Option<f64>) -> Option<(usize, f64)> {
        let mut first = (0, f64::INFINITY);
        cast(self.0.root(), &point.into(), &mut met, &mut first);
        first.1.is_finite().then_some(first)
    }
}

fn cast<const D: usize>(
    node: &ParentNode<IndexedBox<D>>,
    from: &[f64; D],
    met: &mut impl FnMut(usize) -> Option<f64>,
    first: &mut (usize, f64),
) {
    for child in node.children().iter().rev() {
        let (low, high) = match child {
            RTreeNode::Leaf(item) => (item.geom().lower(), item.geom().upper()),
            RTreeNode::Parent(parent) => (parent.envelope().lower(), parent.envelope().upper()),
        };
        if high[0] < from[0] || first.1 < low[0] || (1..D).any(|axis| from[axis] < low[axis] || high[axis] < from[axis])
        {
            continue;
        }
        match child {
            RTreeNode::Parent(parent) => cast(parent, from, met, first),
            RTreeNode::Leaf(item) => match met(item.data) {
                Some(x) if from[0] < x && x < first.1 => *first = (item.data, x),
                _ => {}
            },
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::Point2;

    #[test]
    fn a_ray_meets_the_nearest_thing_ahead_of_it_however_many_there_are() {
        for count in 0..70 {
            let tree = BoxTree::new((0..count).map(|x| [0.0, 2.5].map(|more| Point2::new(x as f64 + more, more))));
            let from = |y| tree.first_east(Point2::new(9.5, y), |index| Some(index as f64 + 2.0));
            assert_eq!(from(1.0), (count > 8).then_some((8, 10.0)));
            assert_eq!(from(3.0), None);
        }
    }
}
