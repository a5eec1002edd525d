//! Where the part's threads are, for drawings and exports.

use super::build::Build;
use super::solid::Solid;
use crate::geometry::{Point3, SAME_POINT, Vector3, are_parallel};
use crate::history::{History, Hole, Operation, ScrewSize, Thread};
use crate::kernel::SurfaceKind;
use crate::support::error::Result;
use nalgebra::Affine3;

/// The thread of one hole, or of one copy of it.
pub struct PlacedThread<'a> {
    /// The hole feature.
    pub feature: &'a str,
    pub hole: &'a Hole,
    pub thread: &'a Thread,
    pub size: ScrewSize,
    /// The radius of the wall that it is cut in.
    pub bore: f64,
    pub mouth: Point3,
    /// Of unit length, into the hole.
    pub axis: Vector3,
    /// The depths between which each piece of that wall is threaded, in order. There is at least one.
    pub spans: Vec<[f64; 2]>,
    /// Whether the wall goes on below it.
    pub stops_short: bool,
}

/// A cylindrical face: a point of its axis, that axis, its radius and its index.
type Wall = (Point3, Vector3, f64, usize);

/// A feature, and the way from where it was made to where it, or a copy of it, may be now.
type Site = (String, Affine3<f64>);

impl Build {
    /// Those of which the finished part still has some wall.
    pub fn threads<'a>(&self, history: &'a History) -> Result<Vec<PlacedThread<'a>>> {
        let is_tapped = |operation: &Operation| matches!(operation, Operation::Hole(it) if it.screw.thread().is_some());
        let Some(solid) = self.solid().filter(|_| history.features.iter().any(|it| is_tapped(&it.operation))) else {
            return Ok(Vec::new());
        };
        let mut sites: Vec<Site> = Vec::new();
        for step in &self.steps {
            for instance in step.instances() {
                match instance.feature {
                    Some(feature) => sites.push((feature, instance.movement)),
                    None => sites.extend(moved(&sites, instance.movement)),
                }
            }
            // A hole either stays or goes with the body, and its wall shows which.
            if let (Operation::Move(motion), Some(then)) = (&*step.settled, step.solid()) {
                let both = [moved(&sites, motion.movement()), sites].concat();
                sites = Vec::from_iter(self.threads_at(both, then, history)?.into_iter().map(|(site, _)| site));
                sites.dedup();
            }
        }
        Ok(self.threads_at(sites, solid, history)?.into_iter().map(|(_, thread)| thread).collect())
    }

    fn threads_at<'a>(
        &self,
        sites: Vec<Site>,
        solid: &Solid,
        history: &'a History,
    ) -> Result<Vec<(Site, PlacedThread<'a>)>> {
        let (walls, mut found) = (walls_of(solid)?, Vec::<(Site, PlacedThread)>::new());
        for (name, movement) in sites {
            let Some((feature, step)) = history.feature(&name).zip(self.step(&name)) else { continue };
            let Operation::Hole(hole) = &feature.operation else { continue };
            let Some(thread) = hole.screw.thread() else { continue };
            for frame in step.mouths(history).iter().map(|mouth| mouth.frame) {
                let (mouth, axis, bore) = (movement * frame.origin, movement * -frame.normal(), hole.radius.number);
                if found.iter().any(|(_, it)| (it.mouth - mouth).norm() + (it.axis - axis).norm() < SAME_POINT) {
                    continue;
                }
                let reach = if hole.extent.is_through_all() { f64::INFINITY } else { hole.extent.depth.number };
                let mut spans = spans_of(solid, &walls, mouth, axis, bore)?;
                spans.retain(|[from, to]| *to > SAME_POINT && *from < thread.limit().min(reach) - SAME_POINT);
                let stops_short = spans.iter().any(|span| span[1] > thread.limit() + SAME_POINT);
                spans.iter_mut().for_each(|span| span[1] = span[1].min(thread.limit()));
                if !spans.is_empty() {
                    let (feature, size) = (feature.name.as_str(), thread.size()?);
                    let placed = PlacedThread { feature, hole, thread, size, bore, mouth, axis, spans, stops_short };
                    found.push(((name.clone(), movement), placed));
                }
            }
        }
        Ok(found)
    }
}

fn moved(sites: &[Site], by: Affine3<f64>) -> Vec<Site> {
    sites.iter().map(|(feature, own)| (feature.clone(), by * own)).collect()
}

fn walls_of(solid: &Solid) -> Result<Vec<Wall>> {
    let surfaces = (0..solid.faces().len()).map(|face| solid.brep().surface(face)).collect::<Result<Vec<_>>>()?;
    let cylinders = surfaces.into_iter().enumerate().filter(|(_, it)| it.kind == SurfaceKind::Cylinder);
    Ok(cylinders.map(|(face, it)| (it.origin, it.direction, it.radius, face)).collect())
}

/// The depths of the walls of this radius about this axis. Those that overlap are joined.
fn spans_of(solid: &Solid, walls: &[Wall], mouth: Point3, axis: Vector3, bore: f64) -> Result<Vec<[f64; 2]>> {
    let is_own = |(origin, direction, radius, _): &&Wall| {
        are_parallel(*direction, axis) && (radius - bore).abs() + (origin - mouth).cross(&axis).norm() < SAME_POINT
    };
    let (mut spans, level) = (Vec::new(), mouth.coords.dot(&axis));
    for (.., face) in walls.iter().filter(is_own) {
        let alone = solid.brep().excerpt(&[*face], &[])?;
        spans.push([-alone.reach(-axis)? - level, alone.reach(axis)? - level]);
    }
    spans.sort_by(|a, b| a[0].total_cmp(&b[0]));
    spans.dedup_by(|next, last| {
        let overlaps = next[0] < last[1] + SAME_POINT;
        last[1] = if overlaps { last[1].max(next[1]) } else { last[1] };
        overlaps
    });
    Ok(spans)
}
