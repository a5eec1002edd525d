//! The part so far, as the tools that made it. Asking it about points costs no boolean.

use crate::geometry::{
    CLEARANCE, Curve, Point2, Point3, SAME_PLANE_DIRECTION, SAME_POINT, Vector3, bounds, is_inside, left_of, overlap,
};
use crate::history::Effect;
use crate::recover::decompose::{Movement, Tool};

pub(super) fn is_parallel(a: Vector3, b: Vector3) -> bool {
    a.cross(&b).norm() < SAME_PLANE_DIRECTION
}

/// A tool and the room that it takes.
#[derive(Clone)]
pub(super) struct ToolVolume {
    pub tool: Tool,
    /// Round the outline, and then along the normal or, for a turned tool, as far from the axis as it reaches.
    local: [Point3; 2],
    bounds: [Point3; 2],
}

impl ToolVolume {
    pub fn new(tool: Tool) -> Self {
        let [low, high] = bounds(tool.outline.iter().flat_map(Curve::outermost));
        let reach = high.x.max(-low.x);
        let local = match tool.movement {
            Movement::Straight([from, to]) => [Point3::new(low.x, low.y, from), Point3::new(high.x, high.y, to)],
            Movement::Turn(_) => [Point3::new(-reach, low.y, -reach), Point3::new(reach, high.y, reach)],
        };
        let mut volume = Self { tool, local, bounds: local };
        let ranges = [Vector3::x(), Vector3::y(), Vector3::z()].map(|axis| volume.range(axis));
        volume.bounds = [0, 1].map(|end| ranges.map(|range| range[end]).into());
        volume
    }

    /// Heights along `direction`, from the model's origin, between which it lies.
    pub fn range(&self, direction: Vector3) -> [f64; 2] {
        let (frame, [low, high]) = (self.tool.frame, self.local);
        let along = Vector3::new(frame.u.dot(&direction), frame.v.dot(&direction), frame.normal().dot(&direction));
        let middle = frame.origin.coords.dot(&direction) + low.lerp(&high, 0.5).coords.dot(&along);
        let half = (high - low).dot(&along.abs()) / 2.0;
        [middle - half, middle + half]
    }

    /// False only where the two share no room.
    pub fn may_overlap(&self, other: &Self) -> bool {
        overlap(self.bounds, other.bounds).min() > SAME_POINT
    }

    pub fn holds(&self, point: Point3) -> bool {
        let (at, height) = (self.tool.frame.to_local(point), self.tool.frame.height_of(point));
        let [low, high] = self.local;
        if !(low.x..high.x).contains(&at.x) || !(low.y..high.y).contains(&at.y) || !(low.z..high.z).contains(&height) {
            return false;
        }
        match self.tool.movement {
            Movement::Straight(_) => is_inside(&self.tool.outline, at),
            Movement::Turn(degrees) => {
                let side = if self.tool.outline.iter().any(|curve| curve.at(0.5).x < -SAME_POINT) { -1.0 } else { 1.0 };
                (-height * side).atan2(at.x * side).to_degrees().rem_euclid(360.0) <= degrees
                    && is_inside(&self.tool.outline, Point2::new(side * at.x.hypot(height), at.y))
            }
        }
    }

    /// The heights of its flat faces that are square to `direction`.
    pub fn levels(&self, direction: Vector3) -> Vec<f64> {
        let frame = self.tool.frame;
        let height = |point: Point3| point.coords.dot(&direction);
        let lines = self.tool.outline.iter().filter(|curve| curve.is_line());
        let walls = lines.filter(|line| is_parallel(frame.direction(left_of(line.tangent(0.0))), direction));
        match self.tool.movement {
            Movement::Straight(span) if is_parallel(frame.normal(), direction) => {
                span.map(|end| height(frame.raised(end).origin)).into()
            }
            Movement::Turn(_) if !is_parallel(frame.v, direction) => Vec::new(),
            _ => walls.map(|line| height(frame.to_model(line.at(0.5)))).collect(),
        }
    }
}

#[derive(Default)]
pub(super) struct Stock {
    /// Each with the place of the design that it belongs to.
    volumes: Vec<(usize, ToolVolume)>,
}

impl Stock {
    pub fn push(&mut self, design: usize, volume: ToolVolume) {
        self.volumes.push((design, volume));
    }

    /// What a straight tool would meet or touch if it went on for ever both ways.
    pub fn in_line_with(&self, straight: &ToolVolume) -> Nearby<'_> {
        let across = [straight.tool.frame.u, straight.tool.frame.v].map(|axis| (axis, straight.range(axis)));
        let meets = |volume: &ToolVolume| {
            across.iter().all(|(axis, [low, high])| {
                let [from, to] = volume.range(*axis);
                from < high + 2.0 * CLEARANCE && to > low - 2.0 * CLEARANCE
            })
        };
        Nearby(self.volumes.iter().filter(|(_, volume)| meets(volume)).collect())
    }
}

/// Some of the stock's volumes, in their order.
pub(super) struct Nearby<'a>(Vec<&'a (usize, ToolVolume)>);

impl Nearby<'_> {
    pub fn volumes(&self) -> impl DoubleEndedIterator<Item = &ToolVolume> {
        self.0.iter().map(|(_, volume)| volume)
    }

    pub fn is_solid(&self, point: Point3) -> bool {
        self.volumes().rfind(|volume| volume.holds(point)).is_some_and(|volume| volume.tool.effect == Effect::Add)
    }

    /// The design that made the flat face at `point`, if there is one there that looks along `outward`.
    pub fn maker_of(&self, point: Point3, outward: Vector3) -> Option<usize> {
        let (probes, mut solid, mut maker) =
            ([point - outward * CLEARANCE, point + outward * CLEARANCE], [false; 2], None);
        for (design, volume) in &self.0 {
            let before = solid;
            for side in [0, 1].into_iter().filter(|side| volume.holds(probes[*side])) {
                solid[side] = volume.tool.effect == Effect::Add;
            }
            if solid != before {
                maker = Some((*design, volume));
            }
        }
        let (design, volume) = maker.filter(|_| solid == [true, false])?;
        let height = point.coords.dot(&outward);
        volume.levels(outward).iter().any(|level| (level - height).abs() < SAME_POINT).then_some(design)
    }
}
