//! A command's children as numbers, points and words.

use crate::formats::neutral::commands::{Kind, NAME};
use crate::geometry::{Frame, Point2, Point3, Vector3};
use crate::support::error::{Error, Result, excerpt};
use crate::support::xml::Element;

pub struct Fields<'a> {
    pub element: &'a Element,
    /// Each child, under the tag that the format gives it.
    children: Vec<(&'a str, &'a Element)>,
}

impl<'a> Fields<'a> {
    pub fn by_tag(element: &'a Element) -> Self {
        Self { element, children: element.children.iter().map(|child| (child.name.as_str(), child)).collect() }
    }

    /// TransCAD never looks at the children's tags, so a child under a strange tag is known by its place.
    pub fn of_command(element: &'a Element, kind: &Kind) -> Self {
        let mut fields = Self::by_tag(element);
        let tags = || std::iter::once(&NAME).chain(kind.children);
        let Some(repeats) = element.children.len().checked_sub(kind.children.len()) else { return fields };
        let places = tags().flat_map(|tag| match tag.strip_suffix('+') {
            Some(tag) => std::iter::repeat_n(tag, repeats),
            None => std::iter::repeat_n(*tag, 1),
        });
        for ((tag, child), expected) in fields.children.iter_mut().zip(places) {
            if !tags().any(|known| child.is(known.trim_end_matches('+'))) && element.child(expected).is_none() {
                *tag = expected;
            }
        }
        fields
    }

    /// Each child, with the tag that it is taken for.
    pub fn children(&self) -> impl Iterator<Item = (&'a str, &'a Element)> {
        self.children.iter().copied()
    }

    pub fn all(&self, tag: &str) -> impl Iterator<Item = &'a Element> {
        self.children.iter().filter(move |(own, _)| own.eq_ignore_ascii_case(tag)).map(|(_, child)| *child)
    }

    pub fn optional(&self, tag: &str) -> Option<&'a Element> {
        self.all(tag).next()
    }

    pub fn get(&self, tag: &str) -> Result<&'a Element> {
        if let Some(second) = self.all(tag).nth(1) {
            return Err(second.blame(Error::new(format!("`{tag}` is given twice")).remedy("Remove one.")));
        }
        self.optional(tag).ok_or_else(|| self.fault(format!("has no `{tag}`"), "Add it."))
    }

    /// `predicate` follows the command's tag in the message.
    pub fn fault(&self, predicate: impl std::fmt::Display, remedy: &str) -> Error {
        self.element.blame(Error::new(format!("`{}` {predicate}", self.element.name)).remedy(remedy))
    }

    pub fn text(&self, tag: &str) -> Result<&'a str> {
        let child = self.get(tag)?;
        if child.text().is_empty() {
            return Err(child.blame(Error::new(format!("`{tag}` is empty")).remedy("Fill it in.")));
        }
        Ok(child.text())
    }

    pub fn number(&self, tag: &str) -> Result<f64> {
        number(self.get(tag)?)
    }

    pub fn count(&self, tag: &str) -> Result<u32> {
        let (child, number) = (self.get(tag)?, self.number(tag)?);
        let whole = number as u32;
        (f64::from(whole) == number).then_some(whole).ok_or_else(|| unexpected(child, "Write a whole number."))
    }

    pub fn choice<T: Copy>(&self, tag: &str, words: &[(&str, T)]) -> Result<T> {
        let child = self.get(tag)?;
        let found = words.iter().find(|(word, _)| word.eq_ignore_ascii_case(child.text()));
        found.map(|(_, meaning)| *meaning).ok_or_else(|| {
            let words: Vec<&str> = words.iter().map(|(word, _)| *word).collect();
            unexpected(child, &format!("Write one of {}.", words.join(", ")))
        })
    }

    pub fn flag(&self, tag: &str) -> Result<bool> {
        self.choice(tag, &[("0", false), ("1", true), ("false", false), ("true", true)])
    }

    pub fn point(&self, tag: &str) -> Result<Point2> {
        point(self.get(tag)?)
    }

    pub fn vector(&self, tag: &str) -> Result<Vector3> {
        let child = self.get(tag)?;
        match child.children.as_slice() {
            [x, y, z] => Ok(Vector3::new(number(x)?, number(y)?, number(z)?)),
            _ => Err(not_a_point(child)),
        }
    }

    pub fn frame(&self, origin: &str, u: &str, v: &str) -> Result<Frame> {
        Frame::new(Point3::from(self.vector(origin)?), self.vector(u)?, self.vector(v)?)
            .ok_or_else(|| self.fault("has directions that are zero or parallel", "Make them square to each other."))
    }
}

/// A sketch point's third coordinate means nothing.
pub fn point(element: &Element) -> Result<Point2> {
    match element.children.as_slice() {
        [x, y] | [x, y, _] => Ok(Point2::new(number(x)?, number(y)?)),
        _ => Err(not_a_point(element)),
    }
}

fn not_a_point(element: &Element) -> Error {
    let cause = format!("`{}` has {} coordinates", element.name, element.children.len());
    element.blame(Error::new(cause).remedy("Give it three: x, y and z."))
}

fn number(element: &Element) -> Result<f64> {
    element.text().parse().ok().filter(|number: &f64| number.is_finite()).ok_or_else(|| {
        let comma = element.text().contains(',');
        unexpected(element, if comma { "Write decimals with a point, not a comma." } else { "Write a plain number." })
    })
}

pub fn unexpected(element: &Element, remedy: &str) -> Error {
    let cause = match element.text() {
        "" => format!("`{}` is empty", element.name),
        text => format!("`{}` cannot be `{}`", element.name, excerpt(text)),
    };
    element.blame(Error::new(cause).remedy(remedy))
}
