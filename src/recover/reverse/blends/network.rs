//! Blend faces of one size that join end to end or at corners, and so must come out together.

use super::band::{Band, SAME_RADIUS};
use super::survey::{Rim, Survey, spread};
use crate::geometry::Point3;
use crate::history::BlendKind;
use crate::kernel::{Crease, Fineness, SurfaceKind};
use crate::recover::decompose::Strip;
use crate::support::error::Result;
use std::collections::{BTreeMap, BTreeSet};

/// A corner patch spans at most this many times the size of its blends.
const WIDEST_CORNER: f64 = 4.0;

pub(super) struct Network {
    /// Its layer is not yet set.
    pub strip: Strip,
    /// Those along edges and those at corners.
    pub faces: Vec<usize>,
    pub creases: Vec<Crease>,
    pub marks: Vec<Point3>,
    /// Whether a hole, a boss or the like has taken a bite out of it.
    pub is_cut: bool,
    /// Whether another blend runs over it.
    pub is_covered: bool,
}

type Bands = BTreeMap<usize, Band>;

pub(super) fn networks_in(survey: &Survey) -> Result<Vec<Network>> {
    let found = (0..survey.surfaces.len()).filter_map(|face| Some((face, Band::of(face, survey)?)));
    let mut bands: Bands = found.collect();
    let is_lesser = |band: &Band, other: &Band| other.supports.contains(&band.face) && other.bulk < band.bulk * 1.001;
    let is_support = |band: &&Band| band.supports.iter().filter_map(|it| bands.get(it)).any(|it| is_lesser(band, it));
    let supports: Vec<usize> = bands.values().filter(is_support).map(|band| band.face).collect();
    bands.retain(|face, _| !supports.contains(face));

    let mut loose: BTreeSet<usize> = bands.keys().copied().collect();
    let mut networks = Vec::new();
    while let Some(seed) = loose.pop_first() {
        let (mut faces, mut done) = (vec![seed], 0);
        while let Some(&face) = faces.get(done) {
            done += 1;
            for rim in &survey.rims[face] {
                if !faces.contains(&rim.neighbour) && joins(&bands[&seed], face, rim, &bands, survey) {
                    faces.push(rim.neighbour);
                    loose.remove(&rim.neighbour);
                }
            }
        }
        networks.extend(network_of(faces, &bands, survey)?);
    }
    Ok(networks)
}

fn is_alike(a: &Band, b: &Band) -> bool {
    a.kind == b.kind && a.taper.or(b.taper).is_none() && (a.size - b.size).abs() < SAME_RADIUS * a.size
}

fn joins(seed: &Band, face: usize, rim: &Rim, bands: &Bands, survey: &Survey) -> bool {
    let is_end_of = |face: usize| bands.get(&face).is_none_or(|it| is_alike(seed, it) && !it.has_border(rim.edge));
    let is_blend = bands.contains_key(&rim.neighbour) || is_corner(rim.neighbour, seed, bands, survey);
    is_end_of(face) && is_end_of(rim.neighbour) && is_blend
}

/// A small face between the ends of two or more blends. Only a curved one may touch their supports too.
fn is_corner(face: usize, like: &Band, bands: &Bands, survey: &Survey) -> bool {
    let rims = &survey.rims[face];
    let ending = |rim: &Rim| {
        let fits = |band: &&Band| is_alike(like, band) && !band.has_border(rim.edge);
        bands.get(&rim.neighbour).filter(fits).filter(|_| like.kind == BlendKind::Chamfer || rim.is_smooth())
    };
    let ended: Vec<&Band> = rims.iter().filter_map(ending).collect();
    let is_curved = survey.surfaces[face].kind != SurfaceKind::Plane;
    let is_support = |face: usize| is_curved && ended.iter().any(|band| band.supports.contains(&face));
    ended.len() >= 2
        && rims.iter().all(|rim| ending(rim).is_some() || is_support(rim.neighbour))
        && spread(survey.outline(face)) < WIDEST_CORNER * like.size
}

fn network_of(faces: Vec<usize>, bands: &Bands, survey: &Survey) -> Result<Option<Network>> {
    // One that rolls round another of its own network is a corner.
    let stands_outside = |band: &&Band| band.supports.iter().all(|support| !faces.contains(support));
    let own: Vec<&Band> = faces.iter().filter_map(|face| bands.get(face)).filter(stands_outside).collect();
    let Some(exact) = own.iter().min_by_key(|band| survey.surfaces[band.face].kind == SurfaceKind::Other) else {
        return Ok(None);
    };
    let fineness = Fineness { angle: Strip::STEP, deflection: 0.0 };
    let edges = own.iter().flat_map(|band| band.borders.concat());
    let borders = edges.map(|edge| survey.brep.polyline(edge, fineness)).collect::<Result<_>>()?;
    let strip = Strip { kind: exact.kind, size: exact.size, taper: exact.taper, layer: 0, borders };

    let (mut creases, mut is_cut) = (Vec::new(), false);
    for band in &own {
        let rims = &survey.rims[band.face];
        let [left, right] = band.borders.each_ref().map(|border| with_bites(border, band, rims));
        is_cut |= left.len() + right.len() > band.borders.concat().len() || has_window(band, rims);
        creases.push(Crease { left, right });
    }
    let covers = |band: &Band| !faces.contains(&band.face) && band.supports.iter().any(|it| faces.contains(it));
    let (marks, is_covered) = (own.iter().map(|band| band.mark).collect(), bands.values().any(covers));
    Ok(Some(Network { strip, faces, creases, marks, is_cut, is_covered }))
}

/// The edges that follow `edge` round its loop, once each.
fn onward(edge: usize, rims: &[Rim]) -> impl Iterator<Item = usize> {
    let next = |last: &&Rim| rims.iter().find(|rim| rim.ends[0] == last.ends[1]);
    let edges = std::iter::successors(rims.iter().find(|rim| rim.edge == edge), next).map(|rim| rim.edge);
    edges.skip(1).take(rims.len())
}

/// A border, and then the edges by which the band's outline leaves it and comes back to it.
fn with_bites(border: &[usize], band: &Band, rims: &[Rim]) -> Vec<usize> {
    let bite_after = |edge: &usize| {
        let comes_back = onward(*edge, rims).find(|it| band.has_border(*it)).is_some_and(|it| border.contains(&it));
        onward(*edge, rims).take_while(move |it| comes_back && !band.has_border(*it))
    };
    border.iter().copied().chain(border.iter().flat_map(bite_after)).collect()
}

fn has_window(band: &Band, rims: &[Rim]) -> bool {
    rims.iter().any(|rim| !onward(rim.edge, rims).any(|edge| band.has_border(edge)))
}
