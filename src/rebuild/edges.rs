//! Joins the kernel's edges into those that the user sees.

use super::naming::ranks;
use super::solid::{Edge, Solid};
use crate::kernel::Link;
use crate::support::error::Result;

/// In the order of their faces.
pub(super) fn edges_of(solid: &Solid) -> Result<Vec<Edge>> {
    solid.ready()?;
    let turned = |link: Link| Link { left: link.right, right: link.left, start: link.end, end: link.start };
    let links = solid.brep().links()?.into_iter().enumerate().filter(|(_, link)| link.left != link.right);
    let mut links = Vec::from_iter(links.map(|(part, it)| (part, if it.left < it.right { it } else { turned(it) })));
    links.sort_unstable_by_key(|(part, link)| (link.left, link.right, *part));
    let corners = links.iter().map(|(_, link)| link.start.max(link.end) + 1).max().unwrap_or(0);
    let mut around = vec![Vec::new(); corners];
    for (_, link) in &links {
        for (corner, face) in [link.start, link.end].into_iter().flat_map(|at| [(at, link.left), (at, link.right)]) {
            if let Err(place) = around[corner].binary_search(&face) {
                around[corner].insert(place, face);
            }
        }
    }

    let (mut edges, mut pieces) = (Vec::with_capacity(links.len()), Vec::new());
    for between in links.chunk_by(|(_, a), (_, b)| (a.left, a.right) == (b.left, b.right)) {
        let (faces, first) = ([between[0].1.left, between[0].1.right], edges.len());
        pieces.extend_from_slice(between);
        let is_corner = |vertex: usize| around[vertex].len() > 2;
        let others_at = |vertex: usize| Vec::from_iter(around[vertex].iter().copied().filter(|it| !faces.contains(it)));
        while !pieces.is_empty() {
            let at_corner = pieces.iter().position(|(_, link)| is_corner(link.start));
            let (part, Link { start, mut end, .. }) = pieces.remove(at_corner.unwrap_or(0));
            let mut parts = vec![part];
            while let Some(next) = pieces.iter().position(|(_, link)| link.start == end).filter(|_| !is_corner(end)) {
                let (part, link) = pieces.remove(next);
                parts.push(part);
                end = link.end;
            }
            edges.push(Edge { parts, faces, end_faces: [others_at(start), others_at(end)], rank: None });
        }
        if edges.len() - first > 1 {
            let bounds = edges[first..].iter().map(|edge| solid.edge_bounds(edge)).collect::<Result<Vec<_>>>()?;
            edges[first..].iter_mut().zip(ranks(&bounds)).for_each(|(edge, rank)| edge.rank = rank);
        }
    }
    Ok(edges)
}
