//! The context that holds for each trace, by its place in the file and by what it cites.

use super::format::TraceFormat;
use crate::support::error::{Error, Result, excerpt};
use crate::support::xml::Element;
use std::collections::HashMap;

/// How many contexts may inherit from one another. More means that they form a ring.
const MAX_INHERITANCE: usize = 32;

/// A context's parts, each of which it may inherit.
#[derive(Clone, Copy, Default)]
pub struct Context<'a> {
    pub channels: Option<&'a Element>,
    pub source: Option<&'a Element>,
    pub canvas: Option<&'a Element>,
    pub transform: Option<&'a Element>,
}

#[derive(Default)]
pub struct Contexts<'a> {
    named: HashMap<&'a str, &'a Element>,
    /// For each `context` that was cited or passed.
    resolved: HashMap<*const Element, Context<'a>>,
    formats: HashMap<[Option<*const Element>; 4], TraceFormat>,
}

impl<'a> Contexts<'a> {
    pub fn index(&mut self, element: &'a Element) {
        if let Some(id) = element.attribute("id") {
            self.named.entry(id).or_insert(element);
        }
        element.children.iter().for_each(|child| self.index(child));
    }

    /// What an attribute such as `contextRef` names. `None` where it is absent or names a default.
    pub fn cited(&self, element: &Element, attribute: &str) -> Result<Option<&'a Element>> {
        let Some(reference) = element.attribute(attribute) else { return Ok(None) };
        let id = reference.trim_start_matches('#');
        match self.named.get(id) {
            Some(found) => Ok(Some(found)),
            None if id.is_empty() || id.starts_with("Default") => Ok(None),
            None => Err(element.blame(
                Error::new(format!("`{attribute}` names `{}`, which is not in this file", excerpt(reference)))
                    .remedy("Copy its definition into `definitions`."),
            )),
        }
    }

    /// The context that holds for an element, given the one that holds around it.
    pub fn of(&mut self, element: &Element, around: Context<'a>) -> Result<Context<'a>> {
        self.inherited(element, around, 0)
    }

    /// The context that holds once an element of the ink has been passed.
    pub fn after(&mut self, element: &'a Element, around: Context<'a>) -> Result<Context<'a>> {
        let context = match element.name.to_ascii_lowercase().as_str() {
            "context" => self.resolve(element, around, 0)?,
            "traceformat" => Context { channels: Some(element), source: None, ..around },
            "inksource" => {
                Context { channels: element.child("traceFormat").or(around.channels), source: Some(element), ..around }
            }
            "canvas" => Context { canvas: Some(element), ..around },
            "canvastransform" => Context { transform: Some(element), ..around },
            _ => return Ok(around),
        };
        self.format(context).and(Ok(context))
    }

    pub fn format(&mut self, context: Context) -> Result<TraceFormat> {
        let Context { channels, source, canvas, transform } = context;
        let key = [channels, source, canvas, transform].map(|part| part.map(std::ptr::from_ref));
        if let Some(format) = self.formats.get(&key) {
            return Ok(*format);
        }
        let cited = canvas.map(|canvas| self.cited(canvas, "traceFormatRef")).transpose()?.flatten();
        let canvas = canvas.and_then(|canvas| canvas.child("traceFormat")).or(cited);
        let format = TraceFormat::new(Context { canvas, ..context })?;
        self.formats.insert(key, format);
        Ok(format)
    }

    fn inherited(&mut self, element: &Element, around: Context<'a>, depth: usize) -> Result<Context<'a>> {
        match self.cited(element, "contextRef")? {
            None if element.attribute("contextRef").is_some() => Ok(Context::default()),
            None => Ok(around),
            Some(context) => match self.resolved.get(&std::ptr::from_ref(context)) {
                Some(known) => Ok(*known),
                None => self.resolve(context, Context::default(), depth + 1),
            },
        }
    }

    fn resolve(&mut self, context: &'a Element, around: Context<'a>, depth: usize) -> Result<Context<'a>> {
        if depth > MAX_INHERITANCE {
            let error = Error::new("the context inherits from itself").remedy("Remove its `contextRef`.");
            return Err(context.blame(error));
        }
        let base = self.inherited(context, around, depth)?;
        // The outer `None` is a part that is not given, and the inner one a part that is set back to its default.
        let own = |name: &str| -> Result<Option<Option<&'a Element>>> {
            let attribute = format!("{name}Ref");
            let part = context.child(name).or(self.cited(context, &attribute)?);
            Ok((part.is_some() || context.attribute(&attribute).is_some()).then_some(part))
        };
        let (source, channels) = (own("inkSource")?, own("traceFormat")?);
        let of_source = source.flatten().and_then(|source| source.child("traceFormat"));
        let resolved = Context {
            channels: channels.unwrap_or(of_source.or(base.channels)),
            // An inherited resolution is that of the inherited channels.
            source: source.unwrap_or(base.source.filter(|_| channels.is_none())),
            canvas: own("canvas")?.unwrap_or(base.canvas),
            transform: own("canvasTransform")?.unwrap_or(base.transform),
        };
        self.resolved.insert(context, resolved);
        Ok(resolved)
    }
}
