//! The edits that must keep every citation of a feature's name whole.

use super::formula::with_names;
use super::{BasePlane, History};
use crate::geometry::Value;
use crate::sketch::serial_of;
use crate::support::error::{Error, Result};
use std::collections::HashMap;

impl History {
    /// `stem` and a number. A deleted feature's name stays taken while anything still cites it,
    /// so that a lost reference cannot attach itself to a newcomer.
    pub fn fresh_name(&self, stem: &str) -> String {
        let is_numbered =
            |name: &&String| name.strip_prefix(stem).is_some_and(|rest| rest.bytes().all(|it| it.is_ascii_digit()));
        let names = self.features.iter().flat_map(|feature| &feature.summary().names);
        let highest = names.filter(is_numbered).map(|name| serial_of(name)).max().unwrap_or(0);
        format!("{stem}{}", highest + 1)
    }

    /// With the features of `later` after its own, numbered on from them. Their names must end in a number.
    pub fn followed_by(mut self, mut later: Self) -> Self {
        let (mut firsts, mut names) = (HashMap::new(), HashMap::new());
        for name in later.features.iter().map(|feature| &feature.name) {
            let stem = name.trim_end_matches(|letter: char| letter.is_ascii_digit());
            let first = *firsts.entry(stem).or_insert_with(|| serial_of(&self.fresh_name(stem)));
            names.insert(name.clone(), format!("{stem}{}", first - 1 + serial_of(name)));
        }
        later.rename_all(&names);
        self.features.extend(later.features);
        self
    }

    /// Renames a feature in every reference and formula too.
    pub fn rename(&mut self, old: &str, new: &str) -> Result<()> {
        let taken = BasePlane::ALL.iter().any(|plane| plane.name() == new)
            || self.features.iter().any(|feature| feature.summary().names.iter().any(|name| name == new));
        if old != new && (taken || new.trim().is_empty()) {
            return Err(Error::new(format!("the name `{new}` is empty or taken")).remedy("Choose another."));
        }
        self.rename_all(&HashMap::from([(old.into(), new.into())]));
        Ok(())
    }

    /// Gives features their new names all at once. The caller sees to it that none is taken.
    pub fn rename_all(&mut self, names: &HashMap<String, String>) {
        let mut swap = |name: &mut String| {
            if let Some(new) = names.get(name) {
                name.clone_from(new);
            }
        };
        for feature in &mut self.features {
            swap(&mut feature.name);
            feature.body.iter_mut().for_each(&mut swap);
            feature.operation.cited_mut(&mut swap);
        }
        let renamed = |cited: &str| {
            cited.rsplit_once('.').and_then(|(owner, value)| Some(format!("{}.{value}", names.get(owner)?)))
        };
        let recite = |value: &mut Value| value.formula = value.formula.as_deref().map(|it| with_names(it, &renamed));
        self.parameters_mut().into_iter().for_each(|(_, value)| recite(value));
        if let Some(drawing) = &mut self.drawing {
            drawing.values_mut().for_each(recite);
            for name in &mut drawing.free {
                *name = renamed(name).or_else(|| names.get(name).cloned()).unwrap_or_else(|| name.clone());
            }
        }
    }
}
