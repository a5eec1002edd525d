//! Solving a sketch of 200 curves that all depend on one another.

fn main() {
    for (change, factor) in [("unchanged", 1.0), ("a fifth larger", 1.2), ("ten times larger", 10.0)] {
        let mut runs: Vec<_> =
            (0..11).map(|_| inkform::benchmarks::sketch::radius_change(100, factor).unwrap()).collect();
        runs.sort();
        println!("200 curves, radius {change}: median {:.1?}", runs[5]);
    }
}
