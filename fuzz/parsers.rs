//! One program for all the parsers, since each link is slow. `FUZZ_TARGET` chooses; `scripts/fuzz` sets it.

#![no_main]

use std::sync::LazyLock;

static TARGET: LazyLock<String> = LazyLock::new(|| std::env::var("FUZZ_TARGET").expect("FUZZ_TARGET is set"));

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| inkform::fuzzing::check(&TARGET, bytes));
