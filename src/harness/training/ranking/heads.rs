//! The parts of a synthetic arrow, in pixels, with the tail at the origin.

use super::scribe::{Ink, Scribe};
use crate::geometry::{Point2, Vector2, heading, unit_at};
use crate::ink::recognize::synthetic::arc;
use crate::ink::recognize::trace::diameter;

pub struct Arrow {
    pub shaft: Ink,
    pub neck: Point2,
    pub tip: Point2,
    /// Their free ends.
    pub barbs: [Point2; 2],
    /// The length of a barb.
    pub reach: f64,
    /// The way that the head points.
    pub onward: Vector2,
}

impl Arrow {
    /// Its shaft bends by so many degrees, and its barbs are between those shares of the shaft's size.
    pub fn new(scribe: &mut Scribe, bend: f64, [least, most]: [f64; 2]) -> Self {
        let shaft = scribe.sized(arc([0.0; 2], 1.0, 0.0, bend.max(0.1)), [40.0, 550.0], 0.0);
        let chord = shaft[shaft.len() - 1] - shaft[0];
        // Many arrows go straight up or down the screen.
        let turn = scribe.angle(0.5) - heading(chord);
        let shaft = Ink::from_iter(
            shaft.iter().map(|at| (unit_at(heading(at - shaft[0]) + turn) * (at - shaft[0]).norm()).into()),
        );
        let (neck, size) = (shaft[shaft.len() - 1], diameter(&shaft));
        let reach = (size * scribe.scale_between(least, if bend > 60.0 { 0.4 } else { most })).max(5.0);
        let way = heading(neck - shaft[shaft.len() - 2]) + scribe.about(0.4);
        let ahead = if scribe.chance(0.6) { scribe.between(-0.15, 0.3) } else { scribe.between(0.3, 1.0) };
        let tip = neck + unit_at(way) * reach * ahead + scribe.offset(0.15 * reach);
        let (spread, side) = (scribe.between(0.25, 0.95), scribe.sign());
        let mut barb = |side: f64| {
            tip - unit_at(way + side * spread * scribe.between(0.7, 1.25)) * reach * scribe.between(0.55, 1.15)
        };
        Self { barbs: [barb(side), barb(-side)], shaft, neck, tip, reach, onward: unit_at(way) }
    }

    /// From barb to barb, with a tip that may be blunt.
    pub fn open_head(&self, scribe: &mut Scribe) -> Ink {
        let blunt = if scribe.chance(0.5) { scribe.between(0.0, 0.6) } else { 0.01 };
        let [from, to] = self.barbs.map(|barb| self.tip.lerp(&barb, blunt));
        let bend =
            (0..=8).map(|step| f64::from(step) / 8.0).map(|t| from.lerp(&self.tip, t).lerp(&self.tip.lerp(&to, t), t));
        let lost = self.tip - self.tip.lerp(&from.lerp(&to, 0.5), 0.5);
        [self.barbs[0]].into_iter().chain(bend).chain([self.barbs[1]]).map(|point| point + lost).collect()
    }

    /// From any corner, for about a lap or for two.
    pub fn closed_head(&self, scribe: &mut Scribe) -> Ink {
        let corners = [self.barbs[0], self.tip, self.barbs[1]].into_iter().cycle().skip(scribe.below(3));
        let count = scribe.one_of(&[4, 4, 4, 5, 7]);
        corners.take(count).map(|corner| corner + scribe.offset(0.15 * self.reach)).collect()
    }

    /// A scribble that stays about within the head.
    pub fn filling(&self, scribe: &mut Scribe) -> Ink {
        let (passes, is_across) = (3 + scribe.below(7), scribe.chance(0.6));
        let turn = |pass: usize| {
            let share = (pass as f64 + 0.5) / (passes + 1) as f64;
            let base = self.barbs[0].lerp(&self.barbs[1], share);
            if is_across { self.barbs[pass % 2].lerp(&self.tip, share) } else { [base, self.tip][pass % 2] }
        };
        (0..=passes).map(turn).map(|point| point + scribe.offset(0.12 * self.reach)).collect()
    }

    /// The shaft and any usual head, in one path.
    pub fn in_one_path(&self, scribe: &mut Scribe) -> Ink {
        // Only an open head is drawn far ahead of the shaft.
        let style = scribe.below(12);
        let lift = self.onward
            * f64::from(style > 2)
            * (0.8 * self.onward.dot(&(self.tip - self.neck)) - 0.2 * self.reach).max(0.0);
        let ([left, right], tip) = (self.barbs.map(|barb| barb - lift), self.tip - lift);
        let head = match style {
            0..=4 => vec![left, tip, right],
            5 => vec![left, tip, right, tip],
            6 | 7 => vec![left, right, tip],
            8 => vec![left, tip, right, left],
            9 => vec![left, right],
            10 => [vec![left, right, tip], self.filling(scribe)].concat(),
            // The shaft stops at the head's base.
            _ => {
                [left, tip, right, left.lerp(&right, 0.5)].map(|at| at + (self.neck - left.lerp(&right, 0.5))).to_vec()
            }
        };
        [self.shaft.clone(), head].concat()
    }
}
