//! The cells that one direction, or one axis, cuts space into: those of a planar arrangement, times slabs.

use super::arrangement::{Arrangement, OUTSIDE};
use super::carrier::carriers;
use crate::geometry::{Curve, Frame, Point2, Point3, SAME_POINT};
use crate::history::Effect;
use crate::recover::decompose::tool::turned;
use crate::recover::decompose::{Movement, Tool};

/// A set of slabs is one word.
pub type SlabSet = u128;
pub const MOST_LEVELS: usize = SlabSet::BITS as usize;

/// Positions as a point of a plane and a height. Round an axis, the height is an angle in degrees.
#[derive(Clone, Copy)]
pub struct Chart {
    pub frame: Frame,
    pub turns: bool,
}

impl Chart {
    pub fn read(&self, point: Point3) -> (Point2, f64) {
        let (flat, height) = (self.frame.to_local(point), self.frame.height_of(point));
        if self.turns {
            (Point2::new(flat.x.hypot(height), flat.y), (-height).atan2(flat.x).to_degrees().rem_euclid(360.0))
        } else {
            (flat, height)
        }
    }

    pub fn point(&self, flat: Point2, height: f64) -> Point3 {
        self.frame_at(height).to_model(flat)
    }

    fn frame_at(&self, height: f64) -> Frame {
        if self.turns { turned(self.frame, height) } else { self.frame.raised(height) }
    }

    pub fn tool(&self, adds: bool, outline: Vec<Curve>, [low, high]: [f64; 2]) -> Tool {
        let effect = if adds { Effect::Add } else { Effect::Cut };
        if self.turns {
            Tool { effect, frame: self.frame_at(low), outline, movement: Movement::Turn(high - low) }
        } else {
            Tool::extruded(effect, self.frame, outline, [low, high])
        }
    }
}

/// A height at which a tool may start or end.
#[derive(Clone, Copy)]
pub struct Level {
    pub height: f64,
    /// Whether a flat face lies there, or nothing lies beyond. Tools end on such levels if they can.
    pub firm: bool,
}

/// A face, as one chart sees it.
#[derive(Clone)]
pub struct Footprint {
    pub curve: Curve,
    pub span: [f64; 2],
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct SlabCell {
    pub cell: u32,
    pub slab: u8,
}

pub struct CellGrid {
    pub chart: Chart,
    pub planar: Arrangement,
    /// Rising. Slab n lies between levels n and n + 1.
    pub levels: Vec<Level>,
    /// The first sources of the arrangement's carriers.
    pub footprints: Vec<Footprint>,
    pub frame: [Point2; 2],
}

impl CellGrid {
    /// `guides` are further curves to cut along. Where levels crowd, the earlier in the list are kept.
    pub fn new(
        chart: Chart,
        footprints: Vec<Footprint>,
        guides: Vec<Curve>,
        wanted: Vec<Level>,
        frame: [Point2; 2],
    ) -> Self {
        let curves: Vec<Curve> = footprints.iter().map(|footprint| footprint.curve.clone()).chain(guides).collect();
        let mut levels: Vec<Level> = Vec::new();
        for level in wanted {
            let room = SAME_POINT * if level.firm { 2.0 } else { 20.0 };
            if levels.len() < MOST_LEVELS && levels.iter().all(|other| (other.height - level.height).abs() > room) {
                levels.push(level);
            }
        }
        levels.sort_by(|a, b| a.height.total_cmp(&b.height));
        Self { chart, planar: Arrangement::new(carriers(&curves, frame), frame), levels, footprints, frame }
    }

    pub fn slabs(&self) -> usize {
        self.levels.len() - 1
    }

    pub fn cells(&self) -> usize {
        self.planar.areas.len()
    }

    /// The height at a share of the way from one level to another.
    pub fn height(&self, [from, to]: [usize; 2], share: f64) -> f64 {
        self.levels[from].height * (1.0 - share) + self.levels[to].height * share
    }

    pub fn place(&self, point: Point3) -> SlabCell {
        let (flat, height) = self.chart.read(point);
        let above = self.levels.partition_point(|level| level.height <= height);
        let [low, high] = self.frame;
        if above == 0 || above == self.levels.len() || flat.x > high.x || flat.y < low.y || flat.y > high.y {
            return SlabCell { cell: OUTSIDE as u32, slab: 0 };
        }
        SlabCell { cell: self.planar.cell_at(flat) as u32, slab: above as u8 - 1 }
    }
}
