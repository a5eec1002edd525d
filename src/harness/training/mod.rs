//! Makes the files of weights in `training/`. `examples/train.rs` runs it.

mod corpus;
mod descent;
mod digits;
mod ranking;

use crate::ink::network::Network;
use std::io;
use std::path::Path;

/// From the folder that holds all the corpora.
type Trainer = fn(&Path) -> io::Result<Network>;

/// Each model's name, which is also that of its file.
const MODELS: &[(&str, Trainer)] = &[
    ("digits", digits::train),
    ("figures", ranking::figures::train),
    ("gestures", ranking::gestures::train),
    ("arrows", ranking::arrows::train),
];

/// Trains the models that are named, or all if none is, and writes their weights into `folder`.
pub fn train_models(corpora: &Path, names: &[String], folder: &Path) -> io::Result<()> {
    if let Some(unknown) = names.iter().find(|name| MODELS.iter().all(|model| model.0 != *name)) {
        let known = Vec::from_iter(MODELS.iter().map(|model| model.0)).join(", ");
        return Err(io::Error::other(format!("there is no model `{unknown}`: choose among {known}")));
    }
    for (name, train) in MODELS.iter().filter(|model| names.is_empty() || names.iter().any(|name| name == model.0)) {
        std::fs::write(folder.join(format!("{name}.weights")), descent::to_bytes(&train(corpora)?))?;
    }
    Ok(())
}
