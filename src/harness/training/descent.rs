//! Fits a network to examples by Adam (Kingma and Ba 2015), on one thread, so that a seed always gives the same weights.

use crate::ink::network::{Layer, Network, probabilities};
use crate::support::random::Random;

const BATCH: usize = 32;
/// How slowly Adam's means of the gradient and of its square forget.
const MEMORY: [f32; 2] = [0.9, 0.999];

/// One question. Its answers are the network's outputs for each row in turn: a classifier has one row and many
/// outputs, and a ranker has many rows and one output.
pub struct Example {
    pub rows: Vec<Vec<f32>>,
    /// The places of the answers that count as right.
    pub right: Vec<usize>,
}

pub struct Plan<'a> {
    /// The counts of the inputs, of each hidden layer's units, and of the outputs.
    pub sizes: &'a [usize],
    pub epochs: usize,
    /// The first step's size. It falls in a straight line to nothing.
    pub rate: f32,
    /// The share of each weight that a step of size 1 removes.
    pub decay: f32,
    pub seed: u64,
}

/// Minimises the cross-entropy of the right answers together.
pub fn train(plan: &Plan, examples: &[Example]) -> Network {
    let mut random = Random::seeded(plan.seed);
    let mut network = initial(plan.sizes, &mut random);
    let blank = filled(plan.sizes, |_| 0.0);
    let (mut means, mut squares) = (blank.clone(), blank.clone());
    let mut order = Vec::from_iter(0..examples.len());
    let (mut step, steps) = (0, plan.epochs * examples.len().div_ceil(BATCH));
    let mut forgotten = [1.0; 2];
    for _ in 0..plan.epochs {
        (1..order.len()).rev().for_each(|last| order.swap(last, random.below(last + 1)));
        for batch in order.chunks(BATCH) {
            let mut gradient = blank.clone();
            batch.iter().for_each(|place| add_gradient(&network, &examples[*place], &mut gradient));
            let rate = plan.rate * (1.0 - step as f32 / steps as f32);
            forgotten = [forgotten[0] * MEMORY[0], forgotten[1] * MEMORY[1]];
            let moments = parts(&mut means).zip(parts(&mut squares));
            for ((weights, slopes), (means, squares)) in parts(&mut network).zip(parts(&mut gradient)).zip(moments) {
                for ((weight, slope), (mean, square)) in
                    weights.iter_mut().zip(slopes).zip(means.iter_mut().zip(squares))
                {
                    *mean = normal(MEMORY[0] * *mean + (1.0 - MEMORY[0]) * *slope);
                    *square = normal(MEMORY[1] * *square + (1.0 - MEMORY[1]) * *slope * *slope);
                    let stride = *mean / (1.0 - forgotten[0]) / ((*square / (1.0 - forgotten[1])).sqrt() + 1e-6);
                    *weight = normal(*weight - rate * (stride + plan.decay * *weight));
                }
            }
            step += 1;
        }
    }
    network
}

/// The share of the examples whose best answer is right.
#[cfg(test)]
fn accuracy(network: &Network, examples: &[Example]) -> f64 {
    let is_right = |example: &&Example| {
        let scores = Vec::from_iter(example.rows.iter().flat_map(|row| network.scores(row)));
        let best = (0..scores.len()).max_by(|a, b| scores[*a].total_cmp(&scores[*b]));
        best.is_some_and(|best| example.right.contains(&best))
    };
    examples.iter().filter(is_right).count() as f64 / examples.len() as f64
}

/// What [`Network::from_bytes`] reads.
pub fn to_bytes(network: &Network) -> Vec<u8> {
    let numbers = |layer: &Layer| {
        [&[layer.input_count() as f32, layer.biases.len() as f32][..], &layer.weights, &layer.biases].concat()
    };
    network.layers.iter().flat_map(numbers).flat_map(f32::to_le_bytes).collect()
}

/// Subnormal numbers take a processor a hundred times as long.
fn normal(number: f32) -> f32 {
    if number.abs() < 1e-15 { 0.0 } else { number }
}

fn parts(network: &mut Network) -> impl Iterator<Item = &mut Vec<f32>> {
    network.layers.iter_mut().flat_map(|layer| [&mut layer.weights, &mut layer.biases])
}

/// `weight` is given the layer's count of inputs.
fn filled(sizes: &[usize], mut weight: impl FnMut(usize) -> f32) -> Network {
    let layer = |sizes: &[usize]| Layer {
        weights: (0..sizes[0] * sizes[1]).map(|_| weight(sizes[0])).collect(),
        biases: vec![0.0; sizes[1]],
    };
    Network { layers: sizes.windows(2).map(layer).collect() }
}

/// Each layer keeps the variance of its inputs (He, Zhang, Ren and Sun 2015).
fn initial(sizes: &[usize], random: &mut Random) -> Network {
    filled(sizes, |inputs| ((2.0 * random.share() - 1.0) * (6.0 / inputs as f64).sqrt()) as f32)
}

/// Backpropagation.
fn add_gradient(network: &Network, example: &Example, gradient: &mut Network) {
    let passes = Vec::from_iter(example.rows.iter().map(|row| network.activations(row)));
    let scores = Vec::from_iter(passes.iter().flat_map(|pass| pass[network.layers.len()].iter().copied()));
    let mut errors = probabilities(&scores);
    let among_right = probabilities(&Vec::from_iter(example.right.iter().map(|place| scores[*place])));
    example.right.iter().zip(among_right).for_each(|(place, share)| errors[*place] -= share);
    for (pass, errors) in passes.iter().zip(errors.chunks(scores.len() / passes.len())) {
        let mut errors = errors.to_vec();
        for (place, layer) in network.layers.iter().enumerate().rev() {
            let (inputs, slopes) = (&pass[place], &mut gradient.layers[place]);
            let mut earlier = vec![0.0; inputs.len()];
            for (output, error) in errors.iter().enumerate().filter(|(_, error)| error.abs() > 1e-7) {
                let row = output * inputs.len()..(output + 1) * inputs.len();
                slopes.biases[output] += error;
                add_multiple(&mut slopes.weights[row.clone()], *error, inputs);
                if place > 0 {
                    add_multiple(&mut earlier, *error, &layer.weights[row]);
                }
            }
            errors = earlier.iter().zip(inputs).map(|(error, input)| if *input > 0.0 { *error } else { 0.0 }).collect();
        }
    }
}

fn add_multiple(sums: &mut [f32], factor: f32, numbers: &[f32]) {
    sums.iter_mut().zip(numbers).for_each(|(sum, number)| *sum += factor * number);
}

#[cfg(test)]
mod tests {
    use super::*;

    const PLAN: Plan = Plan { sizes: &[2, 16, 2], epochs: 60, rate: 0.03, decay: 0.0, seed: 1 };

    /// Whether a point's coordinates differ in sign, which no single layer can tell.
    fn quadrants(seed: u64) -> Vec<Example> {
        let mut random = Random::seeded(seed);
        let example = |_| {
            let [x, y] = [(); 2].map(|()| 2.0 * random.share() as f32 - 1.0);
            Example { rows: vec![vec![x, y]], right: vec![usize::from(x * y < 0.0)] }
        };
        (0..300).map(example).collect()
    }

    #[test]
    fn a_classifier_learns_exclusive_or_and_a_seed_gives_the_same_file() {
        let network = train(&PLAN, &quadrants(2));
        assert!(accuracy(&network, &quadrants(3)) > 0.93);
        assert_eq!(Network::from_bytes(&to_bytes(&network)), train(&PLAN, &quadrants(2)));
    }

    #[test]
    fn a_ranker_learns_to_choose_the_row_nearest_the_origin() {
        let lists = |seed| {
            let list = |points: &[Example]| {
                let rows = Vec::from_iter(points.iter().map(|point| point.rows[0].clone()));
                let distance = |place: &usize| rows[*place][0].hypot(rows[*place][1]);
                let nearest = (0..rows.len()).min_by(|a, b| distance(a).total_cmp(&distance(b)));
                Example { right: Vec::from_iter(nearest), rows }
            };
            Vec::from_iter(quadrants(seed).chunks(3).map(list))
        };
        assert!(accuracy(&train(&Plan { sizes: &[2, 16, 1], ..PLAN }, &lists(2)), &lists(3)) > 0.85);
    }
}
