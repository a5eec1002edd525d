//! Blend faces of one size that join end to end or at corners, and so must come out together.

use super::face::{BlendFace, SAME_RADIUS};
use super::graph::{FaceGraph, SampledCoedge, spread};
use crate::geometry::Point3;
use crate::history::BlendKind;
use crate::kernel::{Crease, Fineness, SurfaceKind};
use crate::recover::decompose::Strip;
use crate::support::error::Result;
use std::collections::{BTreeMap, BTreeSet};

/// A corner patch spans at most this many times the size of its blends.
const WIDEST_CORNER: f64 = 4.0;

pub(super) struct BlendNetwork {
    /// Its layer is not yet set.
    pub strip: Strip,
    /// Those along edges and those at corners.
    pub faces: Vec<usize>,
    pub creases: Vec<Crease>,
    pub keys: Vec<Point3>,
    /// Whether a hole, a boss or the like has taken a bite out of it.
    pub is_cut: bool,
    /// Whether another blend runs over it.
    pub is_covered: bool,
}

type BlendFaces = BTreeMap<usize, BlendFace>;

pub(super) fn networks_in(graph: &FaceGraph) -> Result<Vec<BlendNetwork>> {
    let found = (0..graph.surfaces.len()).filter_map(|face| Some((face, BlendFace::of(face, graph)?)));
    let mut bands: BlendFaces = found.collect();
    let is_lesser =
        |band: &BlendFace, other: &BlendFace| other.supports.contains(&band.face) && other.bulk < band.bulk * 1.001;
    let is_support =
        |band: &&BlendFace| band.supports.iter().filter_map(|it| bands.get(it)).any(|it| is_lesser(band, it));
    let supports: Vec<usize> = bands.values().filter(is_support).map(|band| band.face).collect();
    bands.retain(|face, _| !supports.contains(face));

    let mut loose: BTreeSet<usize> = bands.keys().copied().collect();
    let mut networks = Vec::new();
    while let Some(seed) = loose.pop_first() {
        let (mut faces, mut done) = (vec![seed], 0);
        while let Some(&face) = faces.get(done) {
            done += 1;
            for coedge in &graph.coedges[face] {
                if !faces.contains(&coedge.neighbour) && joins(&bands[&seed], face, coedge, &bands, graph) {
                    faces.push(coedge.neighbour);
                    loose.remove(&coedge.neighbour);
                }
            }
        }
        networks.extend(network_of(faces, &bands, graph)?);
    }
    Ok(networks)
}

fn is_alike(a: &BlendFace, b: &BlendFace) -> bool {
    a.kind == b.kind && a.taper.or(b.taper).is_none() && (a.size - b.size).abs() < SAME_RADIUS * a.size
}

fn joins(seed: &BlendFace, face: usize, coedge: &SampledCoedge, bands: &BlendFaces, graph: &FaceGraph) -> bool {
    let is_end_of = |face: usize| bands.get(&face).is_none_or(|it| is_alike(seed, it) && !it.has_border(coedge.edge));
    let is_blend = bands.contains_key(&coedge.neighbour) || is_corner(coedge.neighbour, seed, bands, graph);
    is_end_of(face) && is_end_of(coedge.neighbour) && is_blend
}

/// A small face between the ends of two or more blends. Only a curved one may touch their supports too.
fn is_corner(face: usize, like: &BlendFace, bands: &BlendFaces, graph: &FaceGraph) -> bool {
    let coedges = &graph.coedges[face];
    let ending = |coedge: &SampledCoedge| {
        let fits = |band: &&BlendFace| is_alike(like, band) && !band.has_border(coedge.edge);
        bands.get(&coedge.neighbour).filter(fits).filter(|_| like.kind == BlendKind::Chamfer || coedge.is_smooth())
    };
    let ended: Vec<&BlendFace> = coedges.iter().filter_map(ending).collect();
    let is_curved = graph.surfaces[face].kind != SurfaceKind::Plane;
    let is_support = |face: usize| is_curved && ended.iter().any(|band| band.supports.contains(&face));
    ended.len() >= 2
        && coedges.iter().all(|coedge| ending(coedge).is_some() || is_support(coedge.neighbour))
        && spread(graph.outline(face)) < WIDEST_CORNER * like.size
}

fn network_of(faces: Vec<usize>, bands: &BlendFaces, graph: &FaceGraph) -> Result<Option<BlendNetwork>> {
    // One that rolls round another of its own network is a corner.
    let stands_outside = |band: &&BlendFace| band.supports.iter().all(|support| !faces.contains(support));
    let own: Vec<&BlendFace> = faces.iter().filter_map(|face| bands.get(face)).filter(stands_outside).collect();
    let Some(exact) = own.iter().min_by_key(|band| graph.surfaces[band.face].kind == SurfaceKind::Other) else {
        return Ok(None);
    };
    let fineness = Fineness { angle: Strip::STEP, deflection: 0.0 };
    let edges = own.iter().flat_map(|band| band.borders.concat());
    let borders = edges.map(|edge| graph.brep.polyline(edge, fineness)).collect::<Result<_>>()?;
    let strip = Strip { kind: exact.kind, size: exact.size, taper: exact.taper, layer: 0, borders };

    let (mut creases, mut is_cut) = (Vec::new(), false);
    for band in &own {
        let coedges = &graph.coedges[band.face];
        let [left, right] = band.borders.each_ref().map(|border| with_bites(border, band, coedges));
        is_cut |= left.len() + right.len() > band.borders.concat().len() || has_window(band, coedges);
        creases.push(Crease { left, right });
    }
    let covers = |band: &BlendFace| !faces.contains(&band.face) && band.supports.iter().any(|it| faces.contains(it));
    let (keys, is_covered) = (own.iter().map(|band| band.key).collect(), bands.values().any(covers));
    Ok(Some(BlendNetwork { strip, faces, creases, keys, is_cut, is_covered }))
}

/// The edges that follow `edge` round its loop, once each.
fn onward(edge: usize, coedges: &[SampledCoedge]) -> impl Iterator<Item = usize> {
    let next = |last: &&SampledCoedge| coedges.iter().find(|coedge| coedge.ends[0] == last.ends[1]);
    let edges =
        std::iter::successors(coedges.iter().find(|coedge| coedge.edge == edge), next).map(|coedge| coedge.edge);
    edges.skip(1).take(coedges.len())
}

/// A border, and then the edges by which the blend's outline leaves it and comes back to it.
fn with_bites(border: &[usize], band: &BlendFace, coedges: &[SampledCoedge]) -> Vec<usize> {
    let bite_after = |edge: &usize| {
        let comes_back = onward(*edge, coedges).find(|it| band.has_border(*it)).is_some_and(|it| border.contains(&it));
        onward(*edge, coedges).take_while(move |it| comes_back && !band.has_border(*it))
    };
    border.iter().copied().chain(border.iter().flat_map(bite_after)).collect()
}

fn has_window(band: &BlendFace, coedges: &[SampledCoedge]) -> bool {
    coedges.iter().any(|coedge| !onward(coedge.edge, coedges).any(|edge| band.has_border(edge)))
}
