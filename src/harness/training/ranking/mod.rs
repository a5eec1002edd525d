//! Trains the three networks that rank readings, on real strokes that are varied at random and on synthetic ones.

pub mod arrows;
pub mod figures;
pub mod gestures;
mod heads;
mod outlines;
mod scene;
mod scribe;

use super::descent::{Example, Plan, train};
use crate::ink::network::Network;

/// Trains on inputs with a mean of 0 and a variance of 1, and then makes the first layer take them as they come.
fn train_standardised(plan: &Plan, mut examples: Vec<Example>) -> Network {
    let rows = || examples.iter().flat_map(|example| &example.rows);
    let (mut sums, count) = (vec![[0.0; 2]; plan.sizes[0]], rows().count() as f64);
    for row in rows() {
        for ([sum, squares], input) in sums.iter_mut().zip(row.iter().copied().map(f64::from)) {
            (*sum, *squares) = (*sum + input, *squares + input * input);
        }
    }
    // An input that seldom varies must not be blown up.
    let spread = |[sum, squares]: [f64; 2]| (squares / count - (sum / count).powi(2) + 0.01).sqrt();
    let scales = Vec::from_iter(sums.iter().map(|sums| ((sums[0] / count) as f32, spread(*sums) as f32)));
    for row in examples.iter_mut().flat_map(|example| &mut example.rows) {
        row.iter_mut().zip(&scales).for_each(|(input, (mean, spread))| *input = (*input - mean) / spread);
    }
    let mut network = train(plan, &examples);
    let first = &mut network.layers[0];
    for (weights, bias) in first.weights.chunks_mut(scales.len()).zip(&mut first.biases) {
        for (weight, (mean, spread)) in weights.iter_mut().zip(&scales) {
            *weight /= spread;
            *bias -= *weight * mean;
        }
    }
    network
}
