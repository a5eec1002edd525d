//! A number that stands for a value.

use serde::Serialize;
use std::hash::{DefaultHasher, Hasher};

/// The same in every process of one program, which a rebuild's guard relies on.
pub fn digest_of(value: &impl Serialize) -> u64 {
    let mut hasher = DefaultHasher::new();
    hasher.write(&postcard::to_stdvec(value).expect("a history is plain data"));
    hasher.finish()
}
