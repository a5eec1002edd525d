//! Random parts of boxes and upright cylinders, whose every surface can be worked out without the kernel.

use super::*;
use proptest::prelude::Rng;
use proptest::test_runner::{RngAlgorithm, TestRng};

pub const NEAR: f64 = 1e-5;

/// Those in `INKFORM_SEEDS`, or else the usual ones. A list is like `3,10..20`.
pub fn seeds(usual: &str) -> Vec<u64> {
    let seed = |text: &str| text.parse::<u64>().expect("a seed");
    let range =
        |text: &str| text.split_once("..").map_or_else(|| seed(text)..seed(text) + 1, |(a, b)| seed(a)..seed(b));
    std::env::var("INKFORM_SEEDS").unwrap_or(usual.into()).split(',').flat_map(range).collect()
}

pub struct Sampler(TestRng);

impl Sampler {
    pub fn new(seed: u64) -> Self {
        Self(TestRng::from_seed(RngAlgorithm::ChaCha, &seed.to_le_bytes().repeat(4)))
    }

    pub fn below(&mut self, limit: usize) -> usize {
        self.0.next_u32() as usize % limit
    }

    /// Whole numbers, so that faces often fall flush with each other.
    pub fn between(&mut self, low: i32, high: i32) -> f64 {
        f64::from(low) + self.below((high - low + 1) as usize) as f64
    }
}

#[derive(Clone, Debug)]
pub struct Item {
    pub id: usize,
    pub effect: Effect,
    /// The lower and upper corners of a rectangle, or of the square round a circle.
    pub span: [[f64; 2]; 2],
    pub is_round: bool,
    pub footing: Footing,
    pub depth: f64,
    /// How many there are in a row along x, and how far apart.
    pub row: (u32, f64),
    pub suppressed: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Footing {
    Level(f64),
    /// On the top of the block, item 0.
    Block,
}

/// An item, a copy of it, and a side: the low and high x, y and z, or a cylinder's [`WALL`].
pub type Owner = (usize, u32, usize);
pub const WALL: usize = 6;

#[derive(Clone, Debug)]
pub struct Plan(pub Vec<Item>);

impl Item {
    /// Grooves, notches, pockets, bosses and holes. With `is_small`, they are seldom in each other's way.
    pub fn random(id: usize, sampler: &mut Sampler, is_small: bool) -> Self {
        let is_round = sampler.below(3) == 0;
        let mut span = [[sampler.between(-1, 19) * 2.0, sampler.between(-1, 14) * 2.0]; 2];
        let most = if is_small { 2 } else { 6 };
        span[1] = span[0].map(|low| low + sampler.between(1, most) * 2.0);
        if is_round {
            // Off the grid, because the kernel is unreliable where a cylinder just grazes a face.
            let radius = sampler.between(1, most) + 0.3 + 0.01 * id as f64;
            span = [-radius, radius].map(|reach| span[0].map(|centre| centre + 1.0 + reach));
        } else if let Some(axis) = Some(sampler.below(if is_small { 16 } else { 4 })).filter(|axis| *axis < 2) {
            (span[0][axis], span[1][axis]) = (-2.0, 44.0);
        }
        let effect = if sampler.below(3) == 0 { Effect::Add } else { Effect::Cut };
        let footing = match (sampler.below(3), effect) {
            (0, Effect::Add) => Footing::Level(0.0),
            (0, Effect::Cut) => Footing::Level(16.0),
            _ => Footing::Block,
        };
        let depth = if footing == Footing::Block { sampler.between(1, 6) } else { sampler.between(4, 7) } * 2.0;
        let row = if !is_small && sampler.below(8) == 0 { (3, sampler.between(4, 7) * 2.0) } else { (1, 10.0) };
        Self { id, effect, span, is_round, footing, depth, row, suppressed: false }
    }

    fn add_to(&self, part: &mut Part) {
        let [low, high] = self.span;
        let curves = match self.is_round {
            true => circle([(low[0] + high[0]) / 2.0, (low[1] + high[1]) / 2.0], (high[0] - low[0]) / 2.0),
            false => rectangle(low, high),
        };
        let (sketch, name) = (format!("S{}", self.id), format!("F{}", self.id));
        let top = || FaceName::from(BasicName { feature: "F0".into(), origin: Origin::Cap(Motion::Extrude, Cap::End) });
        let first = part.history.features.len();
        match self.footing {
            Footing::Level(z) => part.sketch_in(&sketch, level(z), curves),
            Footing::Block => part.placed(&sketch, PlaneRef::Face(Box::new(top().into())), level(0.0), curves),
        };
        part.prism(&name, &sketch, self.effect, Extent::blind(self.depth));
        if self.row.0 > 1 {
            part.pattern(&format!("P{}", self.id), &[&name], grid(self.row, (1, 0.0)));
        }
        part.history.features[first..].iter_mut().for_each(|feature| feature.suppressed = self.suppressed);
    }
}

impl Plan {
    pub fn random(sampler: &mut Sampler, items: usize, is_small: bool) -> Self {
        let block = Item {
            id: 0,
            effect: Effect::Add,
            span: [[0.0, 0.0], [40.0, 30.0]],
            is_round: false,
            footing: Footing::Level(0.0),
            depth: 10.0,
            row: (1, 10.0),
            suppressed: false,
        };
        Self(std::iter::once(block).chain((1..=items).map(|id| Item::random(id, sampler, is_small))).collect())
    }

    pub fn features(&self) -> Vec<Feature> {
        let mut part = Part::default();
        self.0.iter().for_each(|item| item.add_to(&mut part));
        part.history.features
    }

    /// Moves, resizes, deepens, suppresses, removes, reorders, repeats or inserts. `fresh` is an unused id.
    pub fn edit(&mut self, sampler: &mut Sampler, fresh: usize) {
        let (count, axis, step) =
            (self.0.len(), sampler.below(2), sampler.between(1, 6) * [-2.0, 2.0][sampler.below(2)]);
        let (place, other) = (sampler.below(count), 1 + sampler.below(count));
        let item = &mut self.0[place];
        match sampler.below(10) {
            0..=2 => item
                .span
                .iter_mut()
                .for_each(|corner| corner[axis] += if place == 0 { step.signum() * 2.0 } else { step }),
            3 if item.is_round => item.span = [item.span[0].map(|low| low - 1.0), item.span[1].map(|high| high + 1.0)],
            3 => item.span[1][axis] = f64::max(item.span[1][axis] + step, item.span[0][axis] + 2.0),
            4 => item.depth = sampler.between(if place == 0 { 4 } else { 1 }, 7) * 2.0,
            5 if place > 0 => item.suppressed = !item.suppressed,
            6 if place > 0 => _ = self.0.remove(place),
            7 if place > 0 => self.0.swap(place, other.min(count - 1)),
            8 if item.row.0 > 1 => item.row.0 = 2 + sampler.below(3) as u32,
            _ => self.0.insert(other, Item::random(fresh, sampler, false)),
        }
    }

    /// The box round an owner's face, as its feature made it.
    pub fn extent(&self, (id, copy, side): Owner) -> Option<[Point3; 2]> {
        let item = self.0.iter().find(|item| item.id == id && !item.suppressed && copy < item.row.0)?;
        let foot = if let Footing::Level(z) = item.footing { z } else { self.0[0].depth };
        let heights = if item.effect == Effect::Add { [foot, foot + item.depth] } else { [foot - item.depth, foot] };
        let shift = item.row.1 * f64::from(copy);
        let mut corners = [0, 1].map(|end| Point3::new(item.span[end][0] + shift, item.span[end][1], heights[end]));
        if side < WALL {
            corners[1 - side % 2][side / 2] = corners[side % 2][side / 2];
        }
        Some(corners)
    }

    /// Whether a flat surface faces up its axis or down it.
    pub fn outward(&self, (id, _, side): Owner) -> f64 {
        let adds = self.0.iter().any(|item| item.id == id && item.effect == Effect::Add);
        if (side % 2 == 1) == adds { 1.0 } else { -1.0 }
    }

    /// Whose surfaces a face lies on, by its geometry alone.
    pub fn owners(&self, solid: &Solid, face: usize) -> Vec<Owner> {
        let (surface, [low, high]) = (solid.brep().surface(face).unwrap(), solid.brep().face_bounds(face).unwrap());
        let lies_on = |owner: Owner| {
            let Some([from, to]) = self.extent(owner) else { return false };
            let (shared, side) = (high.inf(&to) - low.sup(&from), owner.2);
            if side == WALL {
                let off_axis = (surface.origin - from.lerp(&to, 0.5)).xy().norm();
                return off_axis < NEAR && (2.0 * surface.radius - (to.x - from.x)).abs() < NEAR && shared.z > NEAR;
            }
            surface.radius == 0.0
                && surface.direction[side / 2] * self.outward(owner) > 0.5
                && (0..3).all(|axis| shared[axis] > if axis == side / 2 { -NEAR } else { NEAR })
        };
        let of_item = |item: &Item| {
            let sides = if item.is_round { 4..7 } else { 0..6 };
            let all = (0..item.row.0).flat_map(|copy| sides.clone().map(move |side| (item.id, copy, side)));
            all.filter(|owner| lies_on(*owner)).collect::<Vec<_>>()
        };
        self.0.iter().flat_map(of_item).collect()
    }
}
