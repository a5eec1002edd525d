//! The bodies as a STEP file, and a STEP file's solids as a history.

mod labelling;
mod labels;
#[cfg(test)]
mod tests;

use super::outcome::{Loaded, Written};
use super::read_options::ReadOptions;
use super::unique::UniqueNames;
use crate::history::{BodyLook, History, Operation, make_one_body};
use crate::kernel::Brep;
use crate::rebuild::{Build, guard};
use crate::recover::reverse::{ReadSolids, Recognition, history_of, read_solids};
use crate::support::effort::Effort;
use crate::support::error::{Error, Result};
use std::time::Duration;

/// The kernel is given this much processor time to read a file, besides the budget.
const READING: Duration = Duration::from_secs(60);

pub fn write(history: &History, build: &Build) -> Result<Written> {
    let (whole, bodies) = (build.part()?, build.bodies());
    let text = match &bodies.looks(history)[..] {
        [BodyLook { label: None, colour: None, .. }] => whole.brep().to_step()?,
        looks => {
            let (mut lumps, mut labels) = (Vec::new(), Vec::new());
            for (body, look) in bodies.all().iter().zip(looks) {
                lumps.extend(body.solid.brep().solids()?);
                labels.resize(lumps.len(), (history.label_of(&body.name), look.colour));
            }
            labelling::labelled(&Brep::compound(&Vec::from_iter(&lumps))?.to_step()?, &labels)?
        }
    };
    Ok(Written { bytes: text.into_bytes(), ..Written::default() })
}

pub fn read(text: &str, file_name: &str, reading: &ReadOptions, effort: &Effort) -> Result<Loaded> {
    effort.report("Reading the solid");
    let limit = READING.saturating_add(reading.budget);
    let ReadSolids { solids, face_counts, mut warnings } =
        guard::reading(&text, limit, || read_solids(text, reading.solid))?;
    let is_whole_of_several = reading.solid.is_none() && face_counts.len() > 1;
    let looks = if is_whole_of_several { labels::looks(text, &face_counts) } else { Some(Vec::new()) };
    warnings.extend(looks.is_none().then(|| Error::new("its names and colours could not be matched to its solids")));
    let (mut whole, mut labels) = (History::default(), UniqueNames::default());
    for (done, (place, brep)) in solids.iter().enumerate() {
        // Most solids need far less than an even share, so each may take a few.
        let effort = &effort.share((3.0 / (solids.len() - done + 2) as f64).min(1.0));
        let subject = (text, reading, place);
        let (found, setback) = guard::search(&subject, effort, || history_of(brep, &reading.planes, effort));
        let Recognition { mut history, warnings: doubts } =
            found.or_else(|cause| Recognition::imported(brep, cause))?;
        let doubts = doubts.into_iter().chain(setback);
        if !is_whole_of_several {
            warnings.extend(doubts);
            whole = history;
            continue;
        }
        warnings.extend(doubts.map(|doubt| doubt.at(format!("solid {}", place + 1))));
        if let Some((first, look)) = make_one_body(&mut history.features).zip(looks.iter().flatten().nth(*place)) {
            first.look = BodyLook { label: look.label.as_deref().map(|label| labels.claim(label)), ..look.clone() };
        }
        whole = whole.followed_by(history);
    }
    for feature in &mut whole.features {
        if let Operation::Import(import) = &mut feature.operation {
            import.file_name = file_name.into();
        }
    }
    Ok(Loaded { history: whole, warnings, ..Loaded::default() })
}
