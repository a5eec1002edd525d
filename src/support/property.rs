//! Seeded property tests, which give the same cases on every run and leave no files.

use proptest::strategy::Strategy;
use proptest::test_runner::{Config, RngSeed, TestRunner};

pub fn seeded(cases: u32, seed: u64) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(seed), failure_persistence: None, ..Config::default() }
}

/// `check` panics where the property does not hold.
pub fn holds<Cases: Strategy>(cases: u32, seed: u64, strategy: Cases, check: impl Fn(Cases::Value)) {
    let outcome = TestRunner::new(seeded(cases, seed)).run(&strategy, |case| {
        check(case);
        Ok(())
    });
    outcome.unwrap_or_else(|fault| panic!("{:.4000}", fault.to_string()));
}
