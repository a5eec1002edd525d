//! A small tree of XML elements that knows its line numbers and survives a truncated file.

use crate::support::error::{Error, Result, excerpt};
use quick_xml::escape::resolve_predefined_entity;
use quick_xml::events::{BytesRef, BytesStart, Event};
use quick_xml::{Reader, XmlVersion};

/// Far deeper than any macro or ink file, and shallow enough to walk by recursion.
const MAX_DEPTH: usize = 64;
/// Elements and attributes together. A curve with its constraints takes about 40.
const MAX_NODES: usize = 500_000;

/// Names are kept without their namespace prefixes, and match in any letter case.
#[derive(Debug, Default)]
pub struct Element {
    pub name: String,
    pub line: usize,
    pub children: Vec<Element>,
    /// False for the elements that were still open at a fault. Their complete children are good.
    pub complete: bool,
    attributes: Vec<(String, String)>,
    text: String,
}

#[derive(Debug)]
pub struct Tree {
    pub root: Element,
    /// What stopped the reading.
    pub fault: Option<Error>,
}

impl Element {
    pub fn is(&self, name: &str) -> bool {
        self.name.eq_ignore_ascii_case(name)
    }

    /// Its own text and CDATA, joined and trimmed.
    pub fn text(&self) -> &str {
        self.text.trim_ascii()
    }

    pub fn attribute(&self, name: &str) -> Option<&str> {
        self.attributes.iter().find(|(key, _)| key.eq_ignore_ascii_case(name)).map(|(_, value)| value.trim())
    }

    pub fn attribute_names(&self) -> impl Iterator<Item = &str> {
        self.attributes.iter().map(|(name, _)| name.as_str())
    }

    pub fn all(&self, name: &str) -> impl Iterator<Item = &Element> {
        self.children.iter().filter(move |child| child.is(name))
    }

    pub fn child(&self, name: &str) -> Option<&Element> {
        self.all(name).next()
    }

    /// Places an error at this element.
    pub fn blame(&self, error: Error) -> Error {
        error.at_line(self.line)
    }
}

/// Counted on the bare text, so that a refusal needs no tree.
pub fn is_too_large(text: &str) -> bool {
    let elements = text.split('<').skip(1).filter(|tag| !tag.starts_with(['/', '!', '?']));
    let attributes = text.split('=').skip(1).filter(|value| value.trim_ascii_start().starts_with(['"', '\'']));
    elements.chain(attributes).nth(MAX_NODES).is_some()
}

/// Fails only where there is no root element at all, or too many elements.
pub fn parse(text: &str) -> Result<Tree> {
    if is_too_large(text) {
        return Err(Error::new(format!("the file is over the limit of {MAX_NODES} elements and attributes"))
            .remedy("Split it, or save the part as .inkform or STEP."));
    }
    let mut builder = TreeBuilder { open: Vec::new(), root: None, line: 1 };
    let fault = builder.read(text.trim_start_matches('\u{FEFF}')).err();
    let fault = fault.map(|fault| fault.at_line(builder.line));
    while !builder.open.is_empty() {
        builder.close(false);
    }
    match builder.root {
        Some(root) => Ok(Tree { root, fault }),
        None => Err(fault.unwrap_or_else(|| {
            Error::new("the file holds no XML").remedy("Check that it is the right file and was saved whole.")
        })),
    }
}

struct TreeBuilder {
    open: Vec<Element>,
    root: Option<Element>,
    line: usize,
}

impl TreeBuilder {
    fn read(&mut self, text: &str) -> Result<()> {
        let mut reader = Reader::from_str(text);
        reader.config_mut().expand_empty_elements = true;
        // TransCAD does not escape what it writes.
        reader.config_mut().allow_dangling_amp = true;
        let mut counted = 0;
        loop {
            let position = (reader.buffer_position() as usize).clamp(counted, text.len());
            self.line += text.as_bytes()[counted..position].iter().filter(|byte| **byte == b'\n').count();
            counted = position;
            match reader.read_event() {
                Ok(Event::Start(tag)) => self.start(&tag)?,
                Ok(Event::End(_)) => self.close(true),
                Ok(Event::Text(text)) => self.append(&text),
                Ok(Event::CData(text)) => self.append(&text),
                Ok(Event::GeneralRef(entity)) => self.append(&resolved(&entity)?),
                Ok(Event::Eof) if self.open.is_empty() => return Ok(()),
                Ok(Event::Eof) => return Err(self.truncated()),
                Ok(_) => {}
                Err(_) if !text.as_bytes()[counted..].contains(&b'>') => return Err(self.truncated()),
                Err(fault) => return Err(malformed(fault)),
            }
        }
    }

    fn truncated(&self) -> Error {
        let inside = self.open.last().map_or("a tag".into(), |element| format!("`{}`", element.name));
        Error::new(format!("the file ends inside {inside}, so it may be truncated"))
            .remedy("Copy or save it again, whole.")
    }

    fn start(&mut self, tag: &BytesStart) -> Result<()> {
        if self.root.is_some() {
            return Err(Error::new("a second root element begins here").remedy("Put it in a file of its own."));
        }
        if self.open.len() >= MAX_DEPTH {
            return Err(Error::new(format!("elements nest more than {MAX_DEPTH} deep")).remedy("Flatten them."));
        }
        let mut element = Element { name: tag.local_name().into_inner().into(), line: self.line, ..Element::default() };
        // Checking for repeated attributes can take time in the square of their number.
        for attribute in tag.attributes().with_checks(false) {
            let attribute = attribute.map_err(malformed)?;
            if attribute.key.as_namespace_binding().is_none() {
                let value = attribute.normalized_value(XmlVersion::Implicit1_0).map_err(malformed)?;
                element.attributes.push((attribute.key.local_name().into_inner().into(), value.into_owned()));
            }
        }
        self.open.push(element);
        Ok(())
    }

    fn append(&mut self, text: &str) {
        let Some(element) = self.open.last_mut() else { return };
        if !element.text.is_empty() || !text.trim_ascii().is_empty() {
            element.text.push_str(text);
        }
    }

    fn close(&mut self, complete: bool) {
        let Some(mut element) = self.open.pop() else { return };
        element.children.shrink_to_fit();
        let element = Element { complete, ..element };
        match self.open.last_mut() {
            Some(parent) => parent.children.push(element),
            None => self.root = Some(element),
        }
    }
}

/// A document's own entities are never expanded, so none can swell or name another file.
fn resolved(entity: &BytesRef) -> Result<String> {
    let letter = entity.resolve_char_ref().map_err(malformed)?;
    letter.map(String::from).or_else(|| resolve_predefined_entity(entity).map(String::from)).ok_or_else(|| {
        Error::new(format!("`&{};` is not one of XML's own entities", excerpt(entity)))
            .remedy("Write the text itself, with `&amp;` for `&`.")
    })
}

fn malformed(fault: impl std::fmt::Display) -> Error {
    Error::new(format!("the XML is faulty ({fault})")).remedy("Correct the tag, or save the file again.")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn entities_cdata_comments_and_prefixes_leave_plain_names_and_text() {
        let text = "<?xml version='1.0'?>\n<i:a xmlns:i='u' xml:id='x&amp;y'><!-- no -->\n\
                    <i:b> 1 &lt; <![CDATA[<2>]]><!-- no -->&#x41; R&D </i:b>\n<c/></i:a>";
        let Tree { root, fault } = parse(text).unwrap();
        assert_eq!(fault, None);
        assert_eq!((root.name.as_str(), root.attribute("id"), root.attribute("i")), ("a", Some("x&y"), None));
        assert_eq!(root.child("B").unwrap().text(), "1 < <2>A R&D");
        assert_eq!(root.children.iter().map(|child| child.line).collect::<Vec<_>>(), [3, 4]);
    }

    #[test]
    fn a_cut_anywhere_keeps_exactly_the_children_that_were_whole() {
        let text = "<a>\n<b>1</b>\n<b x='2'>2</b>\n</a>";
        for end in 3..text.len() {
            let Tree { root, fault } = parse(&text[..end]).unwrap();
            assert!(fault.unwrap().to_string().contains("truncated"));
            let whole = root.children.iter().filter(|child| child.complete).count();
            assert_eq!(whole, text[..end].matches("</b>").count());
        }
    }

    #[test]
    fn faults_name_their_line() {
        for (text, cause) in [
            ("<a>\n<b></c></a>".to_string(), "faulty"),
            ("<!DOCTYPE a [<!ENTITY e 'x'>]><a>\n&e;</a>".into(), "&e;"),
            ("<a/>\n<a/>".into(), "second root"),
            (format!("\n{}", "<a>".repeat(100_000)), "64 deep"),
        ] {
            let fault = parse(&text).unwrap().fault.unwrap().to_string();
            assert!(fault.starts_with("line 2") && fault.contains(cause), "{fault}");
        }
        assert!(parse("plain words").is_err());
    }
}
