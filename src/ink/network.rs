//! A small trained model: a multilayer perceptron with rectified linear units, and its file of weights.

/// Dot products keep this many running sums, so that they vectorise and still add up in one fixed order.
const LANES: usize = 8;

#[derive(Clone, Debug, PartialEq)]
pub struct Network {
    pub layers: Vec<Layer>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Layer {
    /// A row for each output, with a weight for each input.
    pub weights: Vec<f32>,
    pub biases: Vec<f32>,
}

impl Layer {
    pub fn input_count(&self) -> usize {
        self.weights.len() / self.biases.len()
    }

    /// Before the rectifier.
    pub fn outputs(&self, inputs: &[f32]) -> Vec<f32> {
        assert_eq!(inputs.len(), self.input_count(), "the weights are for other inputs: train them again");
        let rows = self.weights.chunks_exact(inputs.len());
        rows.zip(&self.biases).map(|(row, bias)| bias + dot(row, inputs)).collect()
    }
}

impl Network {
    /// Each layer is its counts of inputs and outputs, its weights and its biases, all as little-endian `f32`.
    pub fn from_bytes(bytes: &[u8]) -> Self {
        let mut numbers = bytes.as_chunks().0.iter().map(|word| f32::from_le_bytes(*word));
        let mut layers = Vec::new();
        while let (Some(inputs), Some(outputs)) = (numbers.next(), numbers.next()) {
            let weights = numbers.by_ref().take((inputs * outputs) as usize).collect();
            layers.push(Layer { weights, biases: numbers.by_ref().take(outputs as usize).collect() });
        }
        Self { layers }
    }

    /// The inputs, and then what each layer makes of the one before. The last is not rectified.
    pub fn activations(&self, inputs: &[f32]) -> Vec<Vec<f32>> {
        let mut activations = vec![inputs.to_vec()];
        for (place, layer) in self.layers.iter().enumerate() {
            let mut outputs = layer.outputs(&activations[place]);
            if place + 1 < self.layers.len() {
                outputs.iter_mut().for_each(|output| *output = output.max(0.0));
            }
            activations.push(outputs);
        }
        activations
    }

    /// Logits: a score that is higher by 1 is e times as likely.
    pub fn scores(&self, inputs: &[f32]) -> Vec<f32> {
        self.activations(inputs).pop().unwrap_or_default()
    }
}

/// The softmax of scores.
pub fn probabilities(scores: &[f32]) -> Vec<f32> {
    let best = scores.iter().copied().fold(f32::MIN, f32::max);
    let odds = Vec::from_iter(scores.iter().map(|score| (score - best).exp()));
    let total: f32 = odds.iter().sum();
    odds.iter().map(|odds| odds / total).collect()
}

fn dot(a: &[f32], b: &[f32]) -> f32 {
    let ((a, rest_a), (b, rest_b)) = (a.as_chunks::<LANES>(), b.as_chunks::<LANES>());
    let mut sums = [0.0; LANES];
    for (a, b) in a.iter().zip(b) {
        let mut lane = 0;
        // A plain loop, since this is also the hottest code of an unoptimised build.
        while lane < LANES {
            sums[lane] += a[lane] * b[lane];
            lane += 1;
        }
    }
    sums.iter().sum::<f32>() + rest_a.iter().zip(rest_b).map(|(a, b)| a * b).sum::<f32>()
}
