//! Random numbers from a fixed seed, so that a part always gets the same history.

/// SplitMix64 (Steele, Lea and Flood 2014).
#[derive(Default)]
pub struct Random(u64);

impl Random {
    pub fn seeded(seed: u64) -> Self {
        Self(seed)
    }

    /// From 0 to 1.
    pub fn share(&mut self) -> f64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        ((mixed ^ (mixed >> 31)) >> 11) as f64 / (1u64 << 53) as f64
    }

    /// Well away from 0 and 1.
    pub fn central(&mut self) -> f64 {
        0.25 + 0.5 * self.share()
    }

    /// Often close to 0 or 1, since slivers lie along edges.
    pub fn near_an_end(&mut self) -> f64 {
        let near = 0.002 + 0.498 * self.share().powi(2);
        if self.share() < 0.5 { near } else { 1.0 - near }
    }

    pub fn below(&mut self, count: usize) -> usize {
        (self.share() * count as f64) as usize
    }
}
