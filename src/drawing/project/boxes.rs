//! A tree of boxes, to find among many things the few that are near a place.

use crate::geometry::{Point2, bounds};

pub(super) type Bounds = [Point2; 2];

pub(super) struct Boxes<T> {
    /// Each item roots the range that it is the middle of.
    items: Vec<(Bounds, T)>,
    /// The box round each item's range.
    reaches: Vec<Bounds>,
}

impl<T> FromIterator<(Bounds, T)> for Boxes<T> {
    fn from_iter<I: IntoIterator<Item = (Bounds, T)>>(items: I) -> Self {
        let mut items = Vec::from_iter(items);
        let mut reaches = vec![bounds([]); items.len()];
        arrange(&mut items, &mut reaches);
        Self { items, reaches }
    }
}

fn arrange<T>(items: &mut [(Bounds, T)], reaches: &mut [Bounds]) {
    if items.is_empty() {
        return;
    }
    let centre = |[low, high]: &Bounds| low + high.coords;
    let [low, high] = bounds(items.iter().map(|(own, _)| centre(own)));
    let (axis, middle) = ((high - low).imax(), items.len() / 2);
    items.select_nth_unstable_by(middle, |a, b| centre(&a.0)[axis].total_cmp(&centre(&b.0)[axis]));
    reaches[middle] = bounds(items.iter().flat_map(|(own, _)| *own));
    arrange(&mut items[..middle], &mut reaches[..middle]);
    arrange(&mut items[middle + 1..], &mut reaches[middle + 1..]);
}

impl<T> Boxes<T> {
    pub(super) fn meeting(&self, [low, high]: Bounds) -> impl Iterator<Item = &T> {
        let [left, bottom, right, top] = [low.x, low.y, high.x, high.y];
        let meets = move |[from, to]: &Bounds| from.x <= right && to.x >= left && from.y <= top && to.y >= bottom;
        let mut pending = vec![(0, self.items.len())];
        std::iter::from_fn(move || {
            while let Some((start, end)) = pending.pop() {
                let middle = start + (end - start) / 2;
                if start < end && meets(&self.reaches[middle]) {
                    pending.extend([(start, middle), (middle + 1, end)]);
                    if meets(&self.items[middle].0) {
                        return Some(&self.items[middle].1);
                    }
                }
            }
            None
        })
    }
}

pub(super) fn widened([low, high]: Bounds, margin: f64) -> Bounds {
    [low.map(|it| it - margin), high.map(|it| it + margin)]
}
