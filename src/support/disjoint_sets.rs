//! Union-find by size. It compresses no paths, so the latest joins can be taken back.

pub struct DisjointSets {
    parents: Vec<usize>,
    sizes: Vec<usize>,
    joined: Vec<usize>,
}

impl DisjointSets {
    pub fn new(count: usize) -> Self {
        Self { parents: (0..count).collect(), sizes: vec![1; count], joined: Vec::new() }
    }

    pub fn root(&self, mut item: usize) -> usize {
        while self.parents[item] != item {
            item = self.parents[item];
        }
        item
    }

    pub fn size_of(&self, item: usize) -> usize {
        self.sizes[self.root(item)]
    }

    pub fn join(&mut self, a: usize, b: usize) {
        let (a, b) = (self.root(a), self.root(b));
        if a != b {
            let (small, large) = if self.sizes[a] < self.sizes[b] { (a, b) } else { (b, a) };
            self.parents[small] = large;
            self.sizes[large] += self.sizes[small];
            self.joined.push(small);
        }
    }

    /// Joins all the pairs, or none of them if that would put the two items of `apart` in one set.
    pub fn join_unless(&mut self, pairs: impl IntoIterator<Item = [usize; 2]>, apart: [usize; 2]) {
        let before = self.joined.len();
        pairs.into_iter().for_each(|[a, b]| self.join(a, b));
        if self.root(apart[0]) == self.root(apart[1]) {
            for small in self.joined.drain(before..).rev() {
                self.sizes[self.parents[small]] -= self.sizes[small];
                self.parents[small] = small;
            }
        }
    }
}
