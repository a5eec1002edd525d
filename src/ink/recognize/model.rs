//! The three trained networks that rank readings, and the rows of numbers that they take.

use crate::ink::network::Network;
use std::sync::LazyLock;

pub static FIGURES: LazyLock<Network> =
    LazyLock::new(|| Network::from_bytes(include_bytes!("../../../training/figures.weights")));
pub static GESTURES: LazyLock<Network> =
    LazyLock::new(|| Network::from_bytes(include_bytes!("../../../training/gestures.weights")));
pub static ARROWS: LazyLock<Network> =
    LazyLock::new(|| Network::from_bytes(include_bytes!("../../../training/arrows.weights")));

/// No measure of real ink lies beyond this, and one of a wild scrawl must not swamp the others.
const LIMIT: f64 = 8.0;

/// A network's inputs. Any change to what goes into one, or to its order, needs new weights.
#[derive(Clone, Default)]
pub struct Row(pub Vec<f32>);

impl Row {
    pub fn numbers(&mut self, numbers: impl IntoIterator<Item = f64>) {
        let sound = |number: f64| if number.is_nan() { 0.0 } else { number.clamp(-LIMIT, LIMIT) as f32 };
        self.0.extend(numbers.into_iter().map(sound));
    }

    /// For sizes and ratios, where a half is as far from 1 as a double.
    pub fn logarithms(&mut self, numbers: impl IntoIterator<Item = f64>) {
        self.numbers(numbers.into_iter().map(f64::ln));
    }

    pub fn flags(&mut self, flags: impl IntoIterator<Item = bool>) {
        self.numbers(flags.into_iter().map(f64::from));
    }
}
