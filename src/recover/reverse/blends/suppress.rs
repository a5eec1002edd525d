//! Takes blends out of a solid, one size at a time and each before those that it runs over.

use super::graph::FaceGraph;
use super::network::{BlendNetwork, networks_in};
use crate::geometry::{Point3, SAME_BLEND, SAME_POINT};
use crate::history::BlendKind;
use crate::kernel::{Blended, Brep, Crease};
use crate::rebuild::guard;
use crate::recover::decompose::Strip;
use crate::support::effort::Effort;
use crate::support::error::{Error, Result};

/// A solid without some of its blends.
pub(super) struct Suppression {
    pub brep: Brep,
    pub strips: Vec<Strip>,
    /// For each strip, the points by which it can be asked to stay in.
    pub keys: Vec<Vec<Point3>>,
}

pub(super) fn suppressed(brep: &Brep, staying: &[Point3], effort: &Effort) -> Result<Suppression> {
    let mut done = Suppression { brep: brep.clone(), strips: Vec::new(), keys: Vec::new() };
    let mut refused: Vec<Point3> = Vec::new();
    let mut networks = networks_in(&FaceGraph::of(brep)?)?;
    while !effort.is_spent() && networks.len() + done.strips.len() <= Strip::MOST {
        let is_barred = |key: &Point3| staying.iter().chain(&refused).any(|it| (it - key).norm() < SAME_POINT);
        let open: Vec<&BlendNetwork> = networks.iter().filter(|network| !network.keys.iter().any(is_barred)).collect();
        let Some(group) = next_group(&open) else { break };
        let refusals = refused.len();
        let taken = take(&done.brep, &group, &mut refused, effort);
        // Without those that were refused, the rest may come out as one.
        let Some((plainer, taken)) = taken.filter(|_| refused.len() == refusals) else { continue };
        done.strips.iter_mut().for_each(|strip| strip.layer += 1);
        for BlendNetwork { strip, keys, .. } in taken {
            // What stood in a blend's way may be gone now.
            refused.retain(|key| strip.distance_to(*key) > 2.0 * strip.size);
            done.strips.push(strip.clone());
            done.keys.push(keys.clone());
        }
        networks = networks_in(&FaceGraph::of(&plainer)?)?;
        done.brep = plainer;
    }
    Ok(done)
}

/// The uncovered networks of one size. A size waits while any of it is covered, so as to become one feature.
fn next_group<'a>(open: &[&'a BlendNetwork]) -> Option<Vec<&'a BlendNetwork>> {
    let alike = |like: &'a BlendNetwork| open.iter().copied().filter(move |it| it.strip.is_like(&like.strip));
    let rank = |network: &&'a BlendNetwork| (alike(network).any(|it| it.is_covered), network.strip.size);
    let free = open.iter().copied().filter(|network| !network.is_covered);
    let first = free.min_by(|a, b| rank(a).partial_cmp(&rank(b)).unwrap_or(std::cmp::Ordering::Equal))?;
    Some(if first.strip.taper.is_some() { vec![first] } else { alike(first).filter(|it| !it.is_covered).collect() })
}

/// The solid without the group, or else without some of it. Those that will not come out even alone are refused.
fn take<'a, 'b>(
    brep: &Brep,
    group: &'a [&'b BlendNetwork],
    refused: &mut Vec<Point3>,
    effort: &Effort,
) -> Option<(Brep, &'a [&'b BlendNetwork])> {
    effort.check().ok()?;
    let keys: Vec<Point3> = group.iter().flat_map(|network| network.keys.clone()).collect();
    match guard::trial(&(brep.face_count(), &keys), || without(brep, group)) {
        Ok(plainer) => Some((plainer, group)),
        Err(_) if group.len() == 1 => {
            refused.extend(keys);
            None
        }
        Err(_) => {
            let halves = group.chunks(group.len().div_ceil(2));
            halves.filter_map(|half| take(brep, half, refused, effort)).reduce(|first, _| first)
        }
    }
}

fn without(brep: &Brep, group: &[&BlendNetwork]) -> Result<Brep> {
    let faces: Vec<usize> = group.iter().flat_map(|network| network.faces.clone()).collect();
    let creases: Vec<Crease> = group.iter().flat_map(|network| network.creases.clone()).collect();
    let checked = |plainer: Result<Brep>| {
        let plainer = plainer?;
        let is_sound = plainer.face_count() + faces.len() <= brep.face_count() && plainer.is_valid();
        is_sound.then_some(plainer).ok_or_else(|| Error::new("the blends do not come out"))
    };
    // What is cut goes back before the feature that cuts it, so only the finished history can verify it.
    if let [BlendNetwork { is_cut: true, .. }] = group {
        return checked(brep.sharpened(&faces, &creases)).or_else(|_| checked(brep.without_faces(&faces)));
    }
    let plainer = checked(brep.sharpened(&faces, &creases))?;
    if group.iter().any(|network| network.is_cut) {
        return Ok(plainer);
    }
    let area: f64 = faces.iter().map(|face| brep.area_of(*face)).sum::<Result<_>>()?;
    let again = blended(&plainer, group)?;
    let is_same = again.is_valid() && again.has_volume_of(brep, SAME_BLEND * group[0].strip.size * area)?;
    is_same.then_some(plainer).ok_or_else(|| Error::new("the blends do not go back as they were"))
}

fn blended(plain: &Brep, group: &[&BlendNetwork]) -> Result<Brep> {
    let strips: Vec<&Strip> = group.iter().map(|network| &network.strip).collect();
    let Strip { kind, size, taper, .. } = *strips[0];
    let edges = Strip::edges_under(&strips, plain)?.into_iter().map(|edge| match taper {
        Some((last, along)) => plain.tapered(edge, [size, last], along),
        None => Ok(Blended { edge, start: size, end: size }),
    });
    Ok(plain.blend(&edges.collect::<Result<Vec<_>>>()?, kind == BlendKind::Chamfer)?.brep)
}
