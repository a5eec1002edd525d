//! An element's properties, from its own attributes and from the file's style sheets.

use crate::support::xml::Element;
use std::collections::HashMap;

/// The properties that are read. The first six say where a shape is, or whether it shows.
const PROPERTIES: [&str; 12] = [
    "display",
    "visibility",
    "opacity",
    "transform",
    "clip-path",
    "mask",
    "fill",
    "stroke",
    "filter",
    "marker-start",
    "marker-mid",
    "marker-end",
];

/// Values by their property's name.
pub type Properties<'a> = HashMap<&'a str, &'a str>;

/// The rules whose selector is one tag, class or id, which are those that drawing programs write.
#[derive(Default)]
pub struct StyleSheet<'a> {
    /// By selector, with the place of its last rule.
    rules: HashMap<String, (usize, Properties<'a>)>,
    count: usize,
    /// The other selectors, where their rules may bear on the outline.
    pub unread: Vec<&'a str>,
}

impl<'a> StyleSheet<'a> {
    pub fn add(&mut self, text: &'a str) {
        for (selectors, block) in text.split('}').filter_map(|rule| rule.split_once('{')) {
            let properties = declared(block);
            self.count += 1;
            for selector in after_comments(selectors).split(',').map(str::trim) {
                let name = selector.strip_prefix(['.', '#']).unwrap_or(selector);
                if name.chars().all(|letter| letter.is_alphanumeric() || "-_".contains(letter)) {
                    let (place, known) = self.rules.entry(selector.into()).or_default();
                    *place = self.count;
                    known.extend(&properties);
                } else if PROPERTIES[..6].iter().any(|property| properties.contains_key(property)) {
                    self.unread.push(selector);
                }
            }
        }
    }

    /// Its `style` wins over the rules for its id, its classes and its tag in that order, and those over its attributes.
    pub fn of(&self, element: &'a Element) -> Properties<'a> {
        let attribute = |name| Some((name, element.attribute(name)?));
        let mut properties = Properties::from_iter(PROPERTIES.into_iter().filter_map(attribute));
        let classes = element.attribute("class").unwrap_or_default().split_whitespace();
        let mut classes = Vec::from_iter(classes.filter_map(|class| self.rules.get(&format!(".{class}"))));
        classes.sort_by_key(|(place, _)| *place);
        let id = element.attribute("id").and_then(|id| self.rules.get(&format!("#{id}")));
        self.rules.get(&element.name).into_iter().chain(classes).chain(id).for_each(|(_, it)| properties.extend(it));
        properties.extend(declared(element.attribute("style").unwrap_or_default()));
        properties.retain(|_, value| *value != "inherit");
        properties
    }
}

fn declared(block: &str) -> Properties<'_> {
    let pairs = block.split(';').filter_map(|declaration| after_comments(declaration).split_once(':'));
    let pairs = pairs.map(|(name, value)| (name.trim(), value.trim().trim_end_matches("!important").trim_end()));
    pairs.filter(|(name, _)| PROPERTIES.contains(name)).collect()
}

fn after_comments(text: &str) -> &str {
    text.rsplit("*/").next().unwrap_or(text)
}
