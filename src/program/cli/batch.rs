//! `inkform convert` on many files or a folder: one worker a file, and one at a time on each core.

use super::arguments::Convert;
use super::console::{Console, printable};
use super::sources::{is_solid, may_import};
use super::supervise::in_worker;
use crate::formats::Format;
use crate::support::error::{Error, Result};
use crate::support::file::{self, Identity};
use indicatif::{ProgressBar, ProgressStyle};
use serde::{Deserialize, Serialize};
use std::collections::{HashMap, HashSet};
use std::path::{Path, PathBuf};
use std::sync::Mutex;
use std::time::Duration;
use std::{fs, thread};

#[derive(Clone, Serialize, Deserialize)]
pub struct FilePair {
    pub input: PathBuf,
    pub output: PathBuf,
}

pub fn is_wanted(job: &Convert) -> bool {
    !job.more.is_empty() || job.input.file.is_dir()
}

pub fn run(job: &Convert, time_limit: Duration) -> Result<Console> {
    let items = items_of(job)?;
    let style = ProgressStyle::with_template("{bar:30} {pos}/{len} {wide_msg}").expect("a fixed template");
    let progress = ProgressBar::new(items.len() as u64).with_style(style);
    let (waiting, failed, warned) = (Mutex::new(items.iter()), Mutex::new(Vec::new()), Mutex::new(0));
    let next = || waiting.lock().ok()?.next();
    let work = || {
        while let Some(item) = next() {
            progress.set_message(printable(&item.input.display()));
            let console =
                convert(item, time_limit).unwrap_or_else(|error| Console::of_error(error.at(item.input.display())));
            if console.has_failed() {
                failed.lock().into_iter().for_each(|mut all| all.push(&item.input));
            } else if console.has_remarks() {
                warned.lock().into_iter().for_each(|mut count| *count += 1);
            }
            progress.suspend(|| console.print());
            progress.inc(1);
        }
    };
    let cores = thread::available_parallelism().map_or(1, usize::from);
    thread::scope(|scope| (0..cores.min(items.len())).for_each(|_| drop(scope.spawn(work))));
    progress.finish_and_clear();

    let (mut failed, warned) = (failed.into_inner().unwrap_or_default(), warned.into_inner().unwrap_or_default());
    let mut console = Console::default();
    console.say(format!("{} of {} converted, {warned} with warnings.", items.len() - failed.len(), items.len()));
    failed.sort();
    failed.iter().for_each(|input| console.error(&format!("{} was not converted whole.", input.display())));
    Ok(console)
}

fn convert(item: &FilePair, time_limit: Duration) -> Result<Console> {
    if let Some(folder) = item.output.parent() {
        fs::create_dir_all(folder).map_err(|fault| {
            Error::new(format!("{} cannot be made: {}", folder.display(), fault.kind()))
                .remedy("Choose another with -o.")
        })?;
    }
    in_worker(Some(item), time_limit, |_| ())
}

fn items_of(job: &Convert) -> Result<Vec<FilePair>> {
    let ([folder], Some(format)) = (&job.outputs[..], job.to) else {
        return Err(Error::new("several files are converted into one folder and one format")
            .remedy("Give them as -o FOLDER --to FORMAT."));
    };
    let mut items = Vec::new();
    for input in std::iter::once(&job.input.file).chain(&job.more) {
        if input.is_dir() {
            gather(input, folder, fs::canonicalize(folder).ok().as_deref(), &mut items)?;
        } else {
            items.push(FilePair { input: input.clone(), output: folder.join(input.file_name().unwrap_or_default()) });
        }
    }
    if items.is_empty() {
        return Err(Error::new("it holds no file that Inkform reads").at(job.input.file.display()));
    }
    name_outputs(&mut items, format)?;
    spare_inputs(&items, job.in_place)?;
    Ok(items)
}

/// A worker knows only its own input, so what one item could do to another is looked for here.
fn spare_inputs(items: &[FilePair], in_place: bool) -> Result<()> {
    let inputs: HashSet<Identity> = items.iter().filter_map(|item| Identity::of(&item.input)).collect();
    let mut outputs = HashSet::new();
    for FilePair { input, output } in items {
        let Some(replaced) = Identity::of(output) else { continue };
        let is_own = in_place && file::is_same(input, output);
        let imports_it = |other: &FilePair| other.input != *input && may_import(&other.input, output);
        let what = if inputs.contains(&replaced) && !is_own {
            "an input"
        } else if fs::canonicalize(output).is_ok_and(|real| !outputs.insert(real)) {
            "another output"
        } else if !is_own && is_solid(output) && items.iter().any(imports_it) {
            "a solid that an input imports"
        } else {
            continue;
        };
        let error = Error::new(format!("the output would replace {what}")).remedy("Choose another folder with -o.");
        return Err(error.at(output.display()));
    }
    Ok(())
}

/// Subfolders keep their places. Hidden entries, links to folders and the output's own folder are passed over.
fn gather(from: &Path, to: &Path, skipped: Option<&Path>, items: &mut Vec<FilePair>) -> Result<()> {
    let unreadable = |fault| file::unreadable(fault).at(from.display());
    let mut entries = fs::read_dir(from).and_then(Iterator::collect::<std::io::Result<Vec<_>>>).map_err(unreadable)?;
    entries.retain(|entry| !entry.file_name().as_encoded_bytes().starts_with(b"."));
    entries.sort_by_key(fs::DirEntry::file_name);
    for entry in entries {
        let (input, output) = (entry.path(), to.join(entry.file_name()));
        if entry.file_type().map_err(unreadable)?.is_dir() {
            if skipped.is_none() || fs::canonicalize(&input).ok().as_deref() != skipped {
                gather(&input, &output, skipped, items)?;
            }
        } else if Format::for_reading(&input).is_ok() {
            items.push(FilePair { input, output });
        }
    }
    Ok(())
}

/// Files that differ only in their extensions keep those: `nut.dxf.py` and `nut.step.py`.
fn name_outputs(items: &mut [FilePair], format: &Format) -> Result<()> {
    // Some file systems do not tell letter cases apart.
    let key = |path: &Path| path.to_string_lossy().to_lowercase();
    let (mut counts, mut taken) = (HashMap::<String, usize>::new(), HashSet::new());
    items.iter().for_each(|item| *counts.entry(key(&item.output.with_extension(""))).or_default() += 1);
    for FilePair { input, output } in items {
        if counts[&key(&output.with_extension(""))] == 1 {
            output.set_extension("");
        }
        output.add_extension(format.extensions[0]);
        if !taken.insert(key(output)) {
            let error = Error::new(format!("another input would be written to {} too", output.display()));
            return Err(error.remedy("Convert them apart, or give the folder that holds both.").at(input.display()));
        }
    }
    Ok(())
}
