//! W3C InkML, taken as drawn in the default view on a screen of 96 pixels an inch.

mod canvas;
mod contexts;
mod doubts;
mod format;
#[cfg(test)]
mod tests;
mod trace;
mod views;

use super::recording::Recording;
use super::{Event, Sample, Stroke};
use crate::support::error::{Error, Result, excerpt};
use crate::support::xml::{self, Element};
use contexts::{Context, Contexts};
use doubts::{Doubt, Doubts};
use std::collections::{BTreeSet, HashMap, HashSet};
use std::ops::Range;
use views::TraceView;

/// How deep groups, and views of other groups, may go.
const MAX_VIEWS: usize = 128;
/// Views can show the same ink without end. This counts the bytes of the traces that they show, and 64 an element.
const MAX_VIEWED: usize = 128 << 20;

/// As many as a file may have elements. Hovering can part one trace into several.
const MAX_STROKES: usize = 500_000;

/// Each stroke comes with the line of its trace.
pub fn read(text: &str) -> Recording {
    let mut recording = Recording::default();
    recording.fault = read_into(text, &mut recording).err();
    recording
}

fn read_into(text: &str, recording: &mut Recording) -> Result<()> {
    let xml::Tree { root, fault } = xml::parse(text)?;
    // Office files and EMMA wrap the ink in elements of their own.
    let Some(ink) = find_ink(&root) else {
        let cause = format!("the root element is `{}`, and there is no `ink` in it", excerpt(&root.name));
        return Err(fault.unwrap_or_else(|| root.blame(Error::new(cause).remedy("Check that the file is InkML."))));
    };
    let mut reader = InkmlReader::default();
    reader.contexts.index(ink);
    ink.all("definitions").for_each(|definitions| reader.define(definitions, None));
    let outcome = reader.group(ink, Context::default());
    if outcome.is_ok() {
        reader.note_unseen(&root);
    }
    let unitless = reader.strokes.iter_mut().filter(|stroke| !stroke.has_unit);
    recording.warnings.extend(doubts::settle_unit(&mut Vec::from_iter(unitless.map(|stroke| &mut stroke.samples))));
    recording.warnings.extend(reader.doubts.warnings());
    for RawStroke { line, samples, .. } in reader.strokes.into_iter().filter(|stroke| !stroke.samples.is_empty()) {
        let stroke = Stroke::new(samples).map_err(|fault| fault.at_line(line))?;
        recording.events.push((line, Event::Stroke(stroke)));
    }
    // What a truncation cut off may be what a trace was missing.
    fault.map_or(outcome, Err)
}

fn find_ink(element: &Element) -> Option<&Element> {
    if element.is("ink") { Some(element) } else { element.children.iter().find_map(find_ink) }
}

fn is_ink(element: &Element) -> bool {
    ["trace", "traceGroup", "traceView"].iter().any(|name| element.is(name))
}

struct RawStroke {
    line: usize,
    samples: Vec<Sample>,
    has_unit: bool,
}

#[derive(Default)]
struct InkmlReader<'a> {
    strokes: Vec<RawStroke>,
    contexts: Contexts<'a>,
    /// What stands in `definitions`, with the nearest element at or above it that cites a context.
    defined: HashMap<*const Element, Option<&'a Element>>,
    /// The stretches of defined traces that views have shown.
    shown: HashSet<(*const Element, Range<usize>)>,
    /// For each trace that was met, the stroke that it ended in, if any.
    ends: HashMap<*const Element, Option<usize>>,
    viewed: usize,
    doubts: Doubts,
}

impl<'a> InkmlReader<'a> {
    fn define(&mut self, element: &'a Element, citing: Option<&'a Element>) {
        let citing = element.attribute("contextRef").map(|_| element).or(citing);
        self.defined.insert(element, citing);
        element.children.iter().for_each(|child| self.define(child, citing));
    }

    fn note_unseen(&mut self, element: &Element) {
        if element.is("trace") && !self.ends.contains_key(&std::ptr::from_ref(element)) {
            self.doubts.note(Doubt::NotShown, element.line);
        }
        let inside = element.children.iter().filter(|child| !child.is("annotationXML"));
        inside.for_each(|child| self.note_unseen(child));
    }

    fn group(&mut self, group: &'a Element, mut context: Context<'a>) -> Result<()> {
        for child in &group.children {
            if !is_ink(child) {
                context = self.contexts.after(child, context)?;
                continue;
            }
            let own = self.contexts.of(child, context)?;
            if child.is("trace") {
                self.trace(child, 0..usize::MAX, own)?;
            } else if let Some(viewed) = self.contexts.cited(child, "traceDataRef")? {
                // A view of what stands in the ink only labels it.
                if self.defined.contains_key(&std::ptr::from_ref(viewed)) {
                    self.view(child, own)?;
                }
            } else {
                self.group(child, own)?;
            }
        }
        Ok(())
    }

    fn view(&mut self, view: &'a Element, around: Context<'a>) -> Result<()> {
        for (trace, points) in self.shown_by(view, 0)?.traces() {
            if let Some(&citing) = self.defined.get(&std::ptr::from_ref(trace))
                && self.shown.insert((trace, points.clone()))
            {
                let context = citing.map_or(Ok(around), |citing| self.contexts.of(citing, around))?;
                self.trace(trace, points, context)?;
            }
        }
        Ok(())
    }

    fn shown_by(&mut self, element: &'a Element, depth: usize) -> Result<TraceView<'a>> {
        self.viewed += 64 * (1 + element.children.len()) + element.text().len();
        if depth > MAX_VIEWS || self.viewed > MAX_VIEWED {
            let error = Error::new("views nest too deeply, or show the same ink too often");
            return Err(element.blame(error.remedy("Put the traces themselves in the ink.")));
        }
        if element.is("trace") {
            return Ok(TraceView::Trace(element, 0..trace::points(element.text()).count()));
        }
        if let Some(viewed) = self.contexts.cited(element, "traceDataRef")? {
            return self.shown_by(viewed, depth + 1)?.narrowed_by(element);
        }
        let members = element.children.iter().filter(|child| is_ink(child));
        members.map(|member| self.shown_by(member, depth + 1)).collect::<Result<_>>().map(TraceView::Group)
    }

    fn trace(&mut self, trace: &Element, points: Range<usize>, context: Context) -> Result<()> {
        self.ends.insert(trace, None);
        if !trace.complete || trace.attribute("type") == Some("penUp") {
            return Ok(());
        }
        let (format, line) = (self.contexts.format(context)?, trace.line);
        let mut doubts = BTreeSet::new();
        let runs = trace::contacts(trace.text(), points, &format, &mut doubts).map_err(|fault| trace.blame(fault))?;
        let may_be_up = trace.attribute("type") == Some("indeterminate") && format.tip.is_none();
        doubts.extend(may_be_up.then_some(Doubt::UnknownContact));
        doubts.extend(format.is_unmapped.then_some(Doubt::Unmapped));
        doubts.into_iter().for_each(|doubt| self.doubts.note(doubt, line));
        let mut end = self.continued_by(trace)?;
        let mut continued = end;
        for samples in runs {
            match continued.take() {
                Some(stroke) => {
                    self.strokes[stroke].samples.extend(samples);
                    Stroke::check_length(self.strokes[stroke].samples.len()).map_err(|fault| trace.blame(fault))?;
                }
                None if self.strokes.len() == MAX_STROKES => {
                    let error = Error::new(format!("the ink is over the limit of {MAX_STROKES} strokes"));
                    return Err(trace.blame(error.remedy("Split it.")));
                }
                None => {
                    end = Some(self.strokes.len());
                    self.strokes.push(RawStroke { line, samples, has_unit: format.has_unit });
                }
            }
        }
        self.ends.insert(trace, end);
        Ok(())
    }

    /// The stroke that a trace goes on with: the one that `priorRef` names, or else the last.
    fn continued_by(&mut self, trace: &Element) -> Result<Option<usize>> {
        let stroke = match (self.contexts.cited(trace, "priorRef")?, trace.attribute("continuation")) {
            (_, Some("begin")) => return Ok(None),
            (Some(prior), _) => self.ends.get(&std::ptr::from_ref(prior)).copied().flatten(),
            (None, Some(_)) => self.strokes.len().checked_sub(1),
            (None, None) => return Ok(None),
        };
        if stroke.is_none() {
            self.doubts.note(Doubt::NothingToContinue, trace.line);
        }
        Ok(stroke)
    }
}
