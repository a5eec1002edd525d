//! The space that a blend may change: it takes material from beside a convex edge, and adds it beside a concave one.
//!
//! The kernel's blend looks only at the faces along its edges. It can drop a hole or a boss that is in its way.

use super::blend_stop::{LEEWAY, STRETCHES, Stop};
use crate::geometry::{BoxTree, Point3, SAME_POINT, Vector3, bounds, distance_to_segment, widened};
use crate::kernel::{Brep, Link, Made, Probe, Source, SurfaceKind, Track, TrackKind};
use crate::rebuild::audit::{Allowed, Audit};
use crate::support::error::Result;
use std::collections::{BTreeMap, BTreeSet, HashSet};

pub(super) struct Wedges {
    wedges: Vec<Wedge>,
    /// A corner of the blend that lies further past the end of its edge than the faces there explain.
    overrun: Option<Point3>,
    /// The faces that the blend dropped, though they did not touch its edges.
    pub swallowed: Vec<usize>,
}

struct Wedge {
    spine: Vec<Point3>,
    reach: f64,
    /// An edge can be convex in one place and concave in another.
    is_convex: bool,
    is_concave: bool,
    /// A point and the outward normal of each face along it that is flat.
    flats: Vec<(Point3, Vector3)>,
    /// Points all over the blend's own faces. They are taken only if a face was swallowed.
    skin: Vec<Probe>,
    bounds: [Point3; 2],
}

impl Wedges {
    pub fn of(before: &Brep, made: &Made) -> Result<Self> {
        let links = before.links()?;
        let (mut blends, mut kept) = (BTreeMap::<usize, Vec<usize>>::new(), HashSet::new());
        for descent in &made.descents {
            match descent.source {
                Source::Edge => blends.entry(descent.index).or_default().push(descent.face),
                _ => _ = kept.insert(descent.index),
            }
        }
        let ends: HashSet<usize> = blends.keys().flat_map(|edge| [links[*edge].start, links[*edge].end]).collect();
        let mut swallowed = Vec::new();
        for face in (0..before.face_count()).filter(|face| !kept.contains(face)) {
            let is_at_an_end = |edge: usize| ends.contains(&links[edge].start) || ends.contains(&links[edge].end);
            if !before.rim(face)?.iter().any(|bound| is_at_an_end(bound.edge)) {
                swallowed.push(face);
            }
        }
        let wedge = |(edge, faces): (usize, Vec<usize>)| {
            let mut wedge = Wedge::of(before, edge, links[edge], &made.brep, &faces)?;
            for face in faces.iter().filter(|_| !swallowed.is_empty()) {
                wedge.skin.extend(made.brep.probe_face(*face, STRETCHES)?);
            }
            Ok(wedge)
        };
        let wedges: Vec<Wedge> = blends.clone().into_iter().map(wedge).collect::<Result<_>>()?;
        let near: BTreeSet<usize> = made
            .descents
            .iter()
            .filter(|it| it.source == Source::Face && !made.brep.has_face_of(before, it.index))
            .map(|it| it.index)
            .collect();
        let is_another = |edge: &usize| {
            !blends.contains_key(edge) && near.contains(&links[*edge].left) && near.contains(&links[*edge].right)
        };
        let others: Vec<Track> =
            (0..links.len()).filter(is_another).filter_map(|edge| before.track(edge).ok()).collect();
        let to_edges = |point| wedges.iter().map(|it| distance(&it.spine, point)).fold(f64::INFINITY, f64::min);
        let mut overrun = None;
        for ((edge, faces), wedge) in blends.iter().zip(&wedges) {
            let last = wedge.spine.len() - 1;
            for (vertex, end, next) in [(links[*edge].start, 0, 1), (links[*edge].end, last, last - 1)] {
                let uses =
                    |edge: &usize| [links[*edge].start, links[*edge].end].iter().filter(|it| **it == vertex).count();
                if blends.keys().map(uses).sum::<usize>() == 1 {
                    let corners = faces.iter().map(|face| corners_of(&made.brep, *face)).collect::<Result<Vec<_>>>()?;
                    let stop = Stop::at(before, &links, *edge, vertex, [wedge.spine[next], wedge.spine[end]])?;
                    overrun = overrun.or(stop.overrun(&corners.concat(), to_edges));
                    overrun = overrun.or(stop.covered(&corners.concat(), &others));
                }
            }
        }
        Ok(Self { wedges, overrun, swallowed })
    }

    /// A point where the blend did what it may not.
    pub fn fault(&self, before: &Brep, after: &Brep) -> Result<Option<Point3>> {
        let zones: Vec<[Point3; 2]> = self.wedges.iter().map(|wedge| wedge.bounds).collect();
        let tree = BoxTree::new(self.wedges.iter().map(|wedge| widened(wedge.bounds, wedge.reach)));
        let near = |point: Point3| {
            let wedges = tree.near(point, 0.0).map(|wedge| &self.wedges[wedge]);
            wedges.filter(move |wedge| distance(&wedge.spine, point) <= wedge.reach)
        };
        let allowed = |point: Point3, _| {
            Some(Allowed::change(near(point).any(|it| it.is_convex), near(point).any(|it| it.is_concave)))
        };
        for face in &self.swallowed {
            for bound in before.rim(*face)? {
                let mut rim = before.probe_edge(bound.edge, *face, STRETCHES)?.into_iter().map(|it| it.point);
                if let Some(stray) = rim.find(|point| !near(*point).any(|wedge| wedge.holds(*point))) {
                    return Ok(Some(stray));
                }
            }
        }
        Ok(Audit::of(before, after, &zones)?.fault(allowed).or(self.overrun))
    }
}

impl Wedge {
    fn of(before: &Brep, edge: usize, link: Link, after: &Brep, blends: &[usize]) -> Result<Self> {
        let track = before.track(edge)?;
        let count = if track.kind == TrackKind::Line { 3 } else { STRETCHES };
        let (left, right) = (before.probe_edge(edge, link.left, count)?, before.probe_edge(edge, link.right, count)?);
        let turns: Vec<f64> = (left.windows(2).zip(&right))
            .map(|(left, right)| left[0].normal.cross(&right.normal).dot(&(left[1].point - left[0].point)))
            .collect();
        let spine = [&[track.start][..], &Vec::from_iter(left.iter().map(|it| it.point)), &[track.end]].concat();

        let (mut reach, mut corners, mut flats) = (0.0, spine.clone(), Vec::new());
        for face in blends {
            reach = corners_of(after, *face)?.into_iter().map(|it| distance(&spine, it)).fold(reach, f64::max);
            corners.extend(after.face_bounds(*face)?);
        }
        // A chord strays from its curve by less than this.
        let sag = if track.kind == TrackKind::Line { 0.0 } else { (spine[1] - spine[0]).norm() / 4.0 };
        for face in [link.left, link.right] {
            let surface = before.surface(face)?;
            flats.extend((surface.kind == SurfaceKind::Plane).then_some((surface.origin, surface.direction)));
        }
        Ok(Self {
            is_convex: !turns.iter().all(|turn| *turn < 0.0),
            is_concave: !turns.iter().all(|turn| *turn > 0.0),
            reach: reach * LEEWAY + sag,
            bounds: bounds(corners),
            skin: Vec::new(),
            spine,
            flats,
        })
    }

    /// At a convex edge, whether the point is behind the flat faces and in front of the blend. Else the reverse.
    fn holds(&self, point: Point3) -> bool {
        let nearest = self.skin.iter().min_by(|a, b| (a.point - point).norm().total_cmp(&(b.point - point).norm()));
        let skin = nearest.map(|probe| (probe.point, -probe.normal));
        let mut heights = self.flats.iter().chain(&skin).map(|(origin, normal)| (point - origin).dot(normal));
        (self.is_convex && heights.clone().all(|height| height < SAME_POINT))
            || (self.is_concave && heights.all(|height| height > -SAME_POINT))
    }
}

fn distance(spine: &[Point3], point: Point3) -> f64 {
    spine.windows(2).map(|ends| distance_to_segment(point, ends[0], ends[1])).fold(f64::INFINITY, f64::min)
}

/// The ends and middles of a face's edges. Its poles have none.
fn corners_of(brep: &Brep, face: usize) -> Result<Vec<Point3>> {
    let tracks = brep.rim(face)?.into_iter().filter_map(|bound| brep.track(bound.edge).ok());
    Ok(tracks.flat_map(|track| [track.start, track.middle, track.end]).collect())
}
