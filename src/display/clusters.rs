//! Boxes round runs of a mesh's faces and edges. Those that are listed together mostly lie together.

use super::mesh::Mesh;
use std::sync::OnceLock;

type Corners = [[f32; 3]; 2];

const RUN: usize = 16;

/// Of the faces, and then of the edges. They are worked out at the first pick, and are no part of the mesh's value.
#[derive(Clone, Debug, Default)]
pub struct Clusters(OnceLock<[Vec<Option<Corners>>; 2]>);

impl PartialEq for Clusters {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl Mesh {
    /// `is_near` must hold of any box that holds one of which it holds.
    pub(super) fn faces_where(&self, is_near: impl Fn(Corners) -> bool + Copy) -> impl Iterator<Item = usize> {
        those(&self.runs()[0], self.faces.len(), |face| self.faces[face].bounds, is_near)
    }

    pub(super) fn edges_where(&self, is_near: impl Fn(Corners) -> bool + Copy) -> impl Iterator<Item = usize> {
        those(&self.runs()[1], self.edges.len(), |edge| self.edges[edge].bounds, is_near)
    }

    fn runs(&self) -> &[Vec<Option<Corners>>; 2] {
        self.clusters.0.get_or_init(|| {
            let faces = self.faces.chunks(RUN).map(|run| around(run.iter().map(|face| face.bounds)));
            let edges = self.edges.chunks(RUN).map(|run| around(run.iter().map(|edge| edge.bounds)));
            [faces.collect(), edges.collect()]
        })
    }
}

fn those(
    runs: &[Option<Corners>],
    count: usize,
    box_of: impl Fn(usize) -> Option<Corners>,
    is_near: impl Fn(Corners) -> bool + Copy,
) -> impl Iterator<Item = usize> {
    let near = (0..runs.len()).filter(move |run| runs[*run].is_none_or(is_near));
    near.flat_map(move |run| run * RUN..count.min((run + 1) * RUN)).filter(move |it| box_of(*it).is_none_or(is_near))
}

/// None if any is unknown.
fn around(mut boxes: impl Iterator<Item = Option<Corners>>) -> Option<Corners> {
    boxes.try_fold([[f32::INFINITY; 3], [f32::NEG_INFINITY; 3]], |[low, high], next| {
        let [from, to] = next?;
        Some([[0, 1, 2].map(|axis| low[axis].min(from[axis])), [0, 1, 2].map(|axis| high[axis].max(to[axis]))])
    })
}
