//! What a `traceView` shows: traces, groups and other views, each narrowed by `from` and `to`.

use crate::support::error::{Error, Result, excerpt};
use crate::support::xml::Element;
use std::ops::Range;

pub enum TraceView<'a> {
    /// With the places of its points, from 0.
    Trace(&'a Element, Range<usize>),
    Group(Vec<TraceView<'a>>),
}

impl<'a> TraceView<'a> {
    /// Each bound is a path such as `2:5`, counted from 1, and the range includes both.
    pub fn narrowed_by(self, view: &Element) -> Result<Self> {
        let [from, to] = ["from", "to"].map(|bound| view.attribute(bound).unwrap_or_default());
        let path = |text: &str| -> Option<Vec<usize>> {
            text.split_terminator(':').map(|step| step.trim().parse::<usize>().ok()?.checked_sub(1)).collect()
        };
        path(from).zip(path(to)).and_then(|(from, to)| self.between(&from, &to)).ok_or_else(|| {
            let cause = format!("the view from `{}` to `{}` is outside its ink", excerpt(from), excerpt(to));
            view.blame(Error::new(cause).remedy("Count traces and points from 1."))
        })
    }

    fn between(self, from: &[usize], to: &[usize]) -> Option<Self> {
        if from.is_empty() && to.is_empty() {
            return Some(self);
        }
        let length = match &self {
            Self::Trace(_, points) => points.len(),
            Self::Group(members) => members.len(),
        };
        let (first, last) = (from.first().copied().unwrap_or(0), to.first().copied().or(length.checked_sub(1))?);
        let [from, to] = [from, to].map(|path| path.get(1..).unwrap_or_default());
        match self {
            _ if first > last || last >= length => None,
            Self::Trace(trace, Range { start, .. }) => {
                (from.is_empty() && to.is_empty()).then(|| Self::Trace(trace, start + first..start + last + 1))
            }
            Self::Group(members) => {
                let kept = members.into_iter().enumerate().take(last + 1).skip(first);
                let narrowed = |(place, member): (usize, Self)| {
                    member.between(if place == first { from } else { &[] }, if place == last { to } else { &[] })
                };
                kept.map(narrowed).collect::<Option<_>>().map(Self::Group)
            }
        }
    }

    pub fn traces(self) -> Vec<(&'a Element, Range<usize>)> {
        match self {
            Self::Trace(trace, points) => vec![(trace, points)],
            Self::Group(members) => members.into_iter().flat_map(Self::traces).collect(),
        }
    }
}
