//! FreeCAD's documents, read without FreeCAD.
//!
//! `archive` and `document` give the objects, and `structure` finds the chain of features behind each solid.
//! `translator` takes each chain in order: it makes a feature, builds it, and compares the result with the shape that
//! FreeCAD stored. Those shapes also say which face or edge a reference means (`matching`). `formulas` comes last.

mod archive;
mod attachment;
mod checking;
mod constraints;
mod curves;
mod document;
mod drawing;
mod dressing;
mod expression;
mod externals;
mod formulas;
mod holes;
mod importing;
mod matching;
mod primitives;
mod repeats;
mod shaping;
mod sketches;
mod slanting;
mod structure;
mod term;
#[cfg(test)]
mod tests;
mod translator;
mod workbench;

use super::outcome::Loaded;
use super::read_options::ReadOptions;
use crate::rebuild::guard;
use crate::support::error::Result;
use archive::Archive;
use document::Document;
use std::time::Duration;
use translator::Translator;

/// The kernel is given this much processor time to build and check the features, besides the budget.
const READING: Duration = Duration::from_secs(300);

pub fn read(bytes: &[u8], file_name: &str, reading: &ReadOptions) -> Result<Loaded> {
    let mut archive = Archive::open(bytes)?;
    let document = Document::of(&mut archive)?;
    let limit = READING.saturating_add(reading.budget);
    guard::reading(&bytes, limit, || Translator::new(&document, archive, file_name).run())
}

/// All that is read without the kernel: each sketch, with its formulas. It takes a zip, or its `Document.xml` alone.
#[cfg(any(test, feature = "fuzzing"))]
pub fn read_sketches(bytes: &[u8]) -> Result<Loaded> {
    use crate::history::{Feature, Operation};

    let document = match bytes.starts_with(b"<") {
        true => Document::parse(&String::from_utf8_lossy(bytes))?,
        false => Document::of(&mut Archive::open(bytes)?)?,
    };
    let structure = structure::Structure::of(&document);
    structure.roots().into_iter().for_each(|root| drop(structure.placements(&structure.chain(root))));
    let (mut loaded, mut bindings) = (Loaded::default(), Vec::new());
    for (object, serial) in document.objects.iter().filter(|it| it.is_sketch()).zip(1..) {
        let (mut drawing, feature) = (drawing::Drawing::new(Default::default(), Vec::new()), format!("Sketch{serial}"));
        drawing.copy(object)?;
        drawing.settle();
        let binding = |(parameter, source)| formulas::Binding { object, source, feature: feature.clone(), parameter };
        bindings.extend(drawing.sources.into_iter().map(binding));
        loaded.history.features.push(Feature::new(feature, Operation::Sketch(drawing.placed)));
        loaded.warnings.extend(drawing.warnings);
    }
    loaded.warnings.extend(formulas::apply(&mut loaded.history, &document, &bindings, &[]));
    Ok(loaded)
}
