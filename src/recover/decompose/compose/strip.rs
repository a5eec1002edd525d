//! A fillet or a chamfer as bare geometry, and the sharp edges that it lies over.

use crate::geometry::{CREASE_ANGLE, Point3, SAME_POINT, Vector3, bounds, distance_to_segment, overlap, widened};
use crate::history::BlendKind;
use crate::kernel::{Brep, Probe};
use crate::support::error::{Error, Result};

/// The places along an edge at which a strip is looked for. It must be found at two.
const PROBES: usize = 9;
/// The cosine from which an edge runs the way that a border does.
const ALONG: f64 = 0.9;

/// A blend of one size along edges that join.
#[derive(Clone)]
pub struct Strip {
    pub kind: BlendKind,
    pub size: f64,
    /// Where a fillet varies, its radius at the far end and the way there.
    pub taper: Option<(f64, Vector3)>,
    /// A strip may run over those of lower layers.
    pub layer: usize,
    /// The lines along which it meets the faces that it lies between.
    pub borders: Vec<Vec<Point3>>,
}

impl Strip {
    /// Radians. A round that turns further is the end of a slot or a lug.
    pub const WIDEST_TURN: f64 = 2.4;
    /// The radians that a border may turn from one point to the next.
    pub const STEP: f64 = 0.04;
    /// With more, every edit would wait on the kernel's blending, so they stay in the sketches.
    pub const MOST: usize = 200;

    /// Whether one feature could make both.
    pub fn is_like(&self, other: &Self) -> bool {
        self.kind == other.kind && self.taper == other.taper && (self.size - other.size).abs() < SAME_POINT
    }

    pub fn distance_to(&self, point: Point3) -> f64 {
        self.sides().map(|side| distance_to_segment(point, side[0], side[1])).fold(f64::INFINITY, f64::min)
    }

    /// The kernel's edges that the strips would blend. Each strip must have one.
    pub fn edges_under(strips: &[&Self], brep: &Brep) -> Result<Vec<usize>> {
        let reaches: Vec<[Point3; 2]> = strips.iter().map(|strip| strip.reach()).collect();
        let (mut edges, mut found) = (Vec::new(), vec![false; strips.len()]);
        for (edge, link) in brep.links()?.into_iter().enumerate().filter(|(_, link)| link.left != link.right) {
            let [left, right] = [link.left, link.right].map(|face| brep.probe_edge(edge, face, PROBES));
            let probes: Vec<(Probe, Probe)> = left?.into_iter().zip(right?).collect();
            for (place, strip) in strips.iter().enumerate() {
                let near = probes.iter().filter(|(left, _)| overlap([left.point; 2], reaches[place]).min() >= 0.0);
                if near.filter(|(left, right)| strip.covers(left, right)).nth(1).is_some() {
                    found[place] = true;
                    edges.push(edge);
                }
            }
        }
        edges.dedup();
        if found.contains(&false) { Err(Error::new("a blend has no sharp edge")) } else { Ok(edges) }
    }

    /// A box that its sharp edges pass through.
    pub(super) fn reach(&self) -> [Point3; 2] {
        widened(bounds(self.borders.iter().flatten().copied()), 3.0 * self.sizes()[1])
    }

    /// The least and the greatest.
    fn sizes(&self) -> [f64; 2] {
        let last = self.taper.map_or(self.size, |(last, _)| last);
        [self.size.min(last), self.size.max(last)]
    }

    fn sides(&self) -> impl Iterator<Item = &[Point3]> {
        self.borders.iter().flat_map(|border| border.windows(2))
    }

    /// Whether blending a sharp edge, where its two faces are as probed, would reach this strip's borders.
    fn covers(&self, left: &Probe, right: &Probe) -> bool {
        let Some(heading) = left.normal.cross(&right.normal).try_normalize(CREASE_ANGLE) else { return false };
        let size = self.sizes().iter().sum::<f64>() / 2.0;
        let setback = match self.kind {
            BlendKind::Fillet => size * (left.normal.angle(&right.normal) / 2.0).tan(),
            BlendKind::Chamfer => size,
        };
        let is_border = |point: Point3| {
            // Faces that curve away from the edge put the borders somewhat aside.
            let mut near = self.sides().filter(|side| distance_to_segment(point, side[0], side[1]) < 0.45 * setback);
            near.any(|side| (side[1] - side[0]).normalize().dot(&heading).abs() > ALONG)
        };
        let ways = [heading.cross(&left.normal), right.normal.cross(&heading)];
        [setback, -setback].into_iter().any(|step| ways.iter().all(|way| is_border(left.point + way * step)))
    }
}
