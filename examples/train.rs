//! Trains the models that read ink. `training/README.md` says how to run it.

use std::path::Path;
use std::process::ExitCode;

fn main() -> ExitCode {
    let arguments = Vec::from_iter(std::env::args().skip(1));
    let Some((corpora, names)) = arguments.split_first() else {
        eprintln!("usage: train CORPORA [MODEL]...");
        return ExitCode::from(2);
    };
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("training");
    match inkform::train_models(Path::new(corpora), names, &folder) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}
