//! Names made unique as a file is read.

use std::collections::HashMap;

/// Each name in use, with the last suffix that a namesake of it took.
#[derive(Clone, Default)]
pub struct UniqueNames(HashMap<String, usize>);

impl UniqueNames {
    /// `wanted` itself where it is free, and otherwise `wanted_2`, `wanted_3` and so on.
    pub fn claim(&mut self, wanted: &str) -> String {
        let mut name = wanted.to_string();
        while self.0.contains_key(&name) {
            let suffix = self.0.entry(wanted.into()).or_insert(1);
            *suffix += 1;
            name = format!("{wanted}_{suffix}");
        }
        self.0.insert(name.clone(), 1);
        name
    }

    pub fn contains(&self, name: &str) -> bool {
        self.0.contains_key(name)
    }
}
