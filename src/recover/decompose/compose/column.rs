//! What lies along a straight tool's line: where it changes nothing, and which faces it could start from.

use super::stock::{Nearby, Stock, ToolVolume};
use crate::geometry::{
    CLEARANCE, Curve, Point2, Point3, SAME_POINT, Vector2, Vector3, bounds, distinct, is_inside, range,
};
use crate::history::Effect;
use crate::recover::decompose::Tool;

/// Probes each way across an outline, and along a curve.
const ACROSS: usize = 6;

/// How it is found out that a stretch of a tool changes nothing.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum IdleTest {
    /// At sample points, which can miss a thin wall.
    Probes,
    /// By the tools' boxes, which is sure but seldom says yes.
    Boxes,
}

/// A flat face of the stock.
#[derive(Clone, Copy)]
pub(super) struct SupportFace {
    /// The place of the design that made it.
    pub maker: usize,
    pub point: Point3,
    pub outward: Vector3,
}

/// Heights are along the tool's normal, from the model's origin.
pub(super) struct Column<'a> {
    pub normal: Vector3,
    effect: Effect,
    idle_test: IdleTest,
    nearby: Nearby<'a>,
    /// At height zero: points within the outline, and just outside it.
    within: Vec<Point3>,
    beside: Vec<Point3>,
    /// Of the flat faces that are square to the normal, in order.
    levels: Vec<f64>,
}

impl<'a> Column<'a> {
    pub fn of(straight: &ToolVolume, stock: &'a Stock, idle_test: IdleTest) -> Self {
        let Tool { effect, frame, outline, .. } = &straight.tool;
        let (normal, nearby) = (frame.normal(), stock.in_line_with(straight));
        let ground = frame.raised(frame.height_of(Point3::origin()));
        let (rim, beside): (Vec<Point2>, Vec<Point2>) = rim_of(outline).partition(|at| is_inside(outline, *at));
        let within = grid_over(outline).filter(|at| is_inside(outline, *at)).chain(rim).collect();
        let [within, beside] = [within, beside].map(|flat| flat.into_iter().map(|at| ground.to_model(at)).collect());
        let levels = distinct(nearby.volumes().flat_map(|volume| volume.levels(normal)), SAME_POINT);
        Self { normal, effect: *effect, idle_test, nearby, within, beside, levels }
    }

    /// Whether the tool would change nothing between two heights, of which one may be infinite.
    pub fn is_idle(&self, from: f64, to: f64) -> bool {
        let (low, high) = (from.min(to), from.max(to));
        if high - low < SAME_POINT {
            return true;
        }
        let adds = self.effect == Effect::Add;
        let ranges = |effect: Effect| {
            self.nearby.volumes().filter(move |volume| volume.tool.effect == effect).map(|it| it.range(self.normal))
        };
        let [first, last] = range(ranges(Effect::Add).flatten());
        if adds && (low < first - SAME_POINT || high > last + SAME_POINT) {
            return false;
        }
        let (low, high) = (low.max(first), high.min(last));
        if high - low < SAME_POINT {
            return true;
        }
        if self.idle_test == IdleTest::Boxes {
            return false;
        }
        let even = (0..=ACROSS).map(|step| low + (high - low) * step as f64 / ACROSS as f64);
        let changes = ranges(Effect::Add).chain(ranges(Effect::Cut)).flatten().chain(self.levels.iter().copied());
        let heights = distinct(changes.filter(|height| (low..high).contains(height)).chain(even), SAME_POINT / 10.0);
        let inset = CLEARANCE.min((high - low) / 2.0);
        let between = heights.windows(2).map(|pair| pair[0].midpoint(pair[1]));
        let mut probed = [low + inset, high - inset].into_iter().chain(between);
        probed.all(|height| self.within.iter().all(|point| self.nearby.is_solid(point + self.normal * height) == adds))
    }

    /// The face under the outline from which the tool does the same as from `start`, going by `sense` along the
    /// normal towards `end`. It is the first such that the tool meets.
    pub fn parent(&self, start: f64, end: f64, sense: f64) -> Option<SupportFace> {
        let outward = self.normal * if self.effect == Effect::Add { sense } else { -sense };
        let mut levels = self.levels.clone();
        levels.retain(|level| (end - level) * sense > SAME_POINT);
        levels.sort_by(|a, b| (a - start).abs().total_cmp(&(b - start).abs()));
        levels.iter().find_map(|&level| self.site(&self.within, level, outward).filter(|_| self.is_idle(start, level)))
    }

    /// A face at `height` that the outline overlaps or touches, whichever way it looks.
    pub fn flush_face(&self, height: f64) -> Option<SupportFace> {
        let level = *self.levels.iter().find(|level| (*level - height).abs() < SAME_POINT)?;
        let mut tries = [&self.within, &self.beside].into_iter().flat_map(|points| [(points, 1.0), (points, -1.0)]);
        tries.find_map(|(points, sense)| self.site(points, level, self.normal * sense))
    }

    fn site(&self, points: &[Point3], level: f64, outward: Vector3) -> Option<SupportFace> {
        let mut raised = points.iter().map(|point| point + self.normal * level);
        raised.find_map(|point| Some(SupportFace { maker: self.nearby.maker_of(point, outward)?, point, outward }))
    }
}

/// The offsets are no simple fractions, so that no probe lies on a face of a part with round sizes.
fn spread(step: usize) -> f64 {
    (step as f64 + 0.4871) / ACROSS as f64
}

fn grid_over(outline: &[Curve]) -> impl Iterator<Item = Point2> {
    let [low, high] = bounds(outline.iter().flat_map(Curve::bounds));
    let shares = (0..ACROSS * ACROSS).map(|place| Vector2::new(spread(place / ACROSS), spread(place % ACROSS) - 0.003));
    shares.map(move |share| low + (high - low).component_mul(&share))
}

/// Points just to each side of each curve. A long outline has fewer to a curve.
fn rim_of(outline: &[Curve]) -> impl Iterator<Item = Point2> {
    let each = (64 / outline.len().max(1)).clamp(1, 2 * ACROSS);
    let shares = (0..each).map(move |step| (step as f64 + 0.4871) / each as f64);
    outline.iter().flat_map(move |curve| shares.clone().flat_map(|t| curve.astride(t, CLEARANCE)))
}
