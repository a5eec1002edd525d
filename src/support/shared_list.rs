//! A list in blocks that its clones share, so that a copy with a small change costs little however long the list is.

use super::copy_on_write::CopyOnWrite;
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use std::fmt::{self, Debug};
use std::iter::FlatMap;
use std::ops::{Index, IndexMut, Range};
use std::{slice, vec};

/// A change copies one block, and a clone counts every block once more. This suits ten thousand items.
pub const BLOCK: usize = 64;

type Block<T, Summary> = CopyOnWrite<Vec<T>, Summary>;

/// Its methods are those of `Vec`. A block's summary lets a search pass it by.
pub struct SharedList<T, Summary> {
    /// All but the last are full, and none is empty.
    blocks: Vec<Block<T, Summary>>,
}

impl<T, Summary> SharedList<T, Summary> {
    pub fn len(&self) -> usize {
        self.blocks.last().map_or(0, |last| (self.blocks.len() - 1) * BLOCK + last.len())
    }

    pub fn is_empty(&self) -> bool {
        self.blocks.is_empty()
    }

    pub fn get(&self, index: usize) -> Option<&T> {
        self.blocks.get(index / BLOCK)?.get(index % BLOCK)
    }

    pub fn last(&self) -> Option<&T> {
        self.blocks.last()?.last()
    }

    pub fn iter(&self) -> Iter<'_, T, Summary> {
        Iter { list: self, places: 0..self.len() }
    }

    /// Each block's first index, its items and its summary. One that is still filling has none, as it would not last.
    pub fn blocks(&self) -> impl Iterator<Item = (usize, &[T], Option<&Summary>)>
    where
        Summary: for<'a> From<&'a Vec<T>>,
    {
        let blocks = self.blocks.iter().enumerate();
        blocks.map(|(place, block)| (place * BLOCK, &block[..], (block.len() == BLOCK).then(|| block.summary())))
    }
}

impl<T: PartialEq, Summary> SharedList<T, Summary> {
    pub fn contains(&self, item: &T) -> bool {
        self.blocks.iter().any(|block| block.contains(item))
    }

    /// The indices at which `other` has another item, or none.
    pub fn differences<'a>(&'a self, other: &'a Self) -> impl Iterator<Item = usize> {
        let is_shared = |place: usize| other.blocks.get(place).is_some_and(|it| it.is_shared_with(&self.blocks[place]));
        let own = (0..self.blocks.len()).filter(move |place| !is_shared(*place));
        let indices = own.flat_map(|place| place * BLOCK..place * BLOCK + self.blocks[place].len());
        indices.filter(|index| self.get(*index) != other.get(*index))
    }
}

impl<T: Clone, Summary> SharedList<T, Summary> {
    pub fn push(&mut self, item: T) {
        match self.blocks.last_mut().filter(|last| last.len() < BLOCK) {
            Some(last) => last.push(item),
            None => self.blocks.push(vec![item].into()),
        }
    }

    /// Every block that it reaches is copied, so search with [`Self::iter`].
    pub fn iter_mut(&mut self) -> <&mut Self as IntoIterator>::IntoIter {
        self.into_iter()
    }

    pub fn split_off(&mut self, at: usize) -> Vec<T> {
        let later = Self { blocks: self.blocks.split_off(at.div_ceil(BLOCK)) };
        let kept = at % BLOCK;
        let cut = self.blocks.last_mut().filter(|last| kept > 0 && kept < last.len()).map(|last| last.split_off(kept));
        cut.into_iter().flatten().chain(later).collect()
    }

    pub fn truncate(&mut self, len: usize) {
        self.split_off(len.min(self.len()));
    }

    pub fn clear(&mut self) {
        self.blocks.clear();
    }

    pub fn retain(&mut self, mut keep: impl FnMut(&T) -> bool) {
        if let Some(first) = self.iter().position(|item| !keep(item)) {
            let rest = self.split_off(first);
            self.extend(rest.into_iter().skip(1).filter(keep));
        }
    }

    pub fn remove(&mut self, index: usize) -> T {
        let mut rest = self.split_off(index);
        let item = rest.remove(0);
        self.extend(rest);
        item
    }

    /// Removes the items that pass a test, and gives them.
    pub fn extract(&mut self, is_taken: impl FnMut(&T) -> bool) -> Vec<T> {
        let (taken, kept): (Vec<T>, Vec<T>) = std::mem::take(self).into_iter().partition(is_taken);
        self.extend(kept);
        taken
    }

    pub fn insert(&mut self, index: usize, item: T) {
        let rest = self.split_off(index);
        self.extend([item].into_iter().chain(rest));
    }

    pub fn to_vec(&self) -> Vec<T> {
        self.iter().cloned().collect()
    }
}

pub struct Iter<'a, T, Summary> {
    list: &'a SharedList<T, Summary>,
    places: Range<usize>,
}

impl<'a, T, Summary> Iterator for Iter<'a, T, Summary> {
    type Item = &'a T;

    fn next(&mut self) -> Option<&'a T> {
        self.list.get(self.places.next()?)
    }

    fn nth(&mut self, skipped: usize) -> Option<&'a T> {
        self.list.get(self.places.nth(skipped)?)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.places.size_hint()
    }
}

impl<T, Summary> DoubleEndedIterator for Iter<'_, T, Summary> {
    fn next_back(&mut self) -> Option<Self::Item> {
        self.list.get(self.places.next_back()?)
    }
}

impl<T, Summary> ExactSizeIterator for Iter<'_, T, Summary> {}

impl<T, Summary> Clone for Iter<'_, T, Summary> {
    fn clone(&self) -> Self {
        Self { list: self.list, places: self.places.clone() }
    }
}

impl<'a, T, Summary> IntoIterator for &'a SharedList<T, Summary> {
    type Item = &'a T;
    type IntoIter = Iter<'a, T, Summary>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

/// The items of each block that `Blocks` gives.
type Flattened<Blocks, Items> = FlatMap<Blocks, Items, fn(<Blocks as Iterator>::Item) -> Items>;

impl<'a, T: Clone, Summary> IntoIterator for &'a mut SharedList<T, Summary> {
    type Item = &'a mut T;
    type IntoIter = Flattened<slice::IterMut<'a, Block<T, Summary>>, slice::IterMut<'a, T>>;

    fn into_iter(self) -> Self::IntoIter {
        self.blocks.iter_mut().flat_map(|block| block.iter_mut())
    }
}

impl<T: Clone, Summary> IntoIterator for SharedList<T, Summary> {
    type Item = T;
    type IntoIter = Flattened<vec::IntoIter<Block<T, Summary>>, Vec<T>>;

    fn into_iter(self) -> Self::IntoIter {
        self.blocks.into_iter().flat_map(Block::into_inner)
    }
}

impl<T: Clone, Summary> Extend<T> for SharedList<T, Summary> {
    fn extend<Items: IntoIterator<Item = T>>(&mut self, items: Items) {
        items.into_iter().for_each(|item| self.push(item));
    }
}

impl<T: Clone, Summary> FromIterator<T> for SharedList<T, Summary> {
    fn from_iter<Items: IntoIterator<Item = T>>(items: Items) -> Self {
        let mut list = Self::default();
        list.extend(items);
        list
    }
}

impl<T: Clone, Summary> From<Vec<T>> for SharedList<T, Summary> {
    fn from(items: Vec<T>) -> Self {
        Self::from_iter(items)
    }
}

impl<T, Summary> Index<usize> for SharedList<T, Summary> {
    type Output = T;

    fn index(&self, index: usize) -> &T {
        &self.blocks[index / BLOCK][index % BLOCK]
    }
}

impl<T: Clone, Summary> IndexMut<usize> for SharedList<T, Summary> {
    fn index_mut(&mut self, index: usize) -> &mut T {
        &mut self.blocks[index / BLOCK][index % BLOCK]
    }
}

impl<T, Summary> Default for SharedList<T, Summary> {
    fn default() -> Self {
        Self { blocks: Vec::new() }
    }
}

impl<T, Summary> Clone for SharedList<T, Summary> {
    fn clone(&self) -> Self {
        Self { blocks: self.blocks.clone() }
    }
}

impl<T: PartialEq, Summary> PartialEq for SharedList<T, Summary> {
    fn eq(&self, other: &Self) -> bool {
        self.len() == other.len() && self.blocks == other.blocks
    }
}

impl<T: Debug, Summary> Debug for SharedList<T, Summary> {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.debug_list().entries(self).finish()
    }
}

impl<T: Serialize, Summary> Serialize for SharedList<T, Summary> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self)
    }
}

impl<'de, T: Clone + Deserialize<'de>, Summary> Deserialize<'de> for SharedList<T, Summary> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Vec::deserialize(deserializer).map(Self::from)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::support::random::Random;

    #[test]
    fn it_follows_a_vec_through_any_changes_and_its_clones_stay_as_they_were() {
        let (mut random, mut list, mut plain) = (Random::seeded(1), SharedList::<usize, ()>::default(), Vec::new());
        for step in 0..2000 {
            let (earlier, plain_earlier, place) = (list.clone(), plain.clone(), random.below(plain.len()));
            match random.below(6) {
                0 => assert_eq!(list.split_off(place), plain.split_off(place)),
                1 if place < plain.len() => assert_eq!(list.remove(place), plain.remove(place)),
                2 if place < plain.len() => (list[place], plain[place]) = (step, step),
                3 => {
                    list.retain(|item| item % 97 != place);
                    plain.retain(|item| item % 97 != place);
                }
                _ => {
                    list.extend(step..step + 40);
                    plain.extend(step..step + 40);
                }
            }
            assert_eq!((&list.to_vec(), &earlier.to_vec()), (&plain, &plain_earlier));
            assert_eq!(list, plain.clone().into());
            let differences = (0..plain.len()).filter(|place| plain.get(*place) != plain_earlier.get(*place));
            assert!(list.differences(&earlier).eq(differences));
        }
    }
}
