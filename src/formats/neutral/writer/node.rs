//! Elements as TransCAD writes them: one tag or one leaf a line, with no indentation or attributes.

use crate::formats::neutral::commands::NAME;
use crate::geometry::{Point2, Vector3};

/// Every text given to it must be encoded already.
#[must_use]
pub struct Node {
    tag: &'static str,
    body: String,
    /// False once any number in it is not finite.
    pub finite: bool,
}

impl Node {
    pub fn new(tag: &'static str) -> Self {
        Self { tag, body: String::new(), finite: true }
    }

    pub fn command(tag: &'static str, name: &str) -> Self {
        Self::new(tag).text(NAME, name)
    }

    pub fn text(mut self, tag: &str, text: impl std::fmt::Display) -> Self {
        self.body += &format!("<{tag}>{text}</{tag}>\n");
        self
    }

    pub fn each(self, tag: &str, texts: impl IntoIterator<Item = String>) -> Self {
        texts.into_iter().fold(self, |node, text| node.text(tag, text))
    }

    pub fn flag(self, tag: &str, on: bool) -> Self {
        self.text(tag, u8::from(on))
    }

    pub fn number(mut self, tag: &str, number: f64) -> Self {
        self.finite &= number.is_finite();
        self.text(tag, real(number))
    }

    pub fn vector(self, tag: &'static str, vector: Vector3) -> Self {
        self.child(vector.iter().fold(Self::new(tag), |node, part| node.number("coordinates", *part)))
    }

    pub fn point(self, tag: &'static str, point: Point2) -> Self {
        self.vector(tag, point.coords.push(0.0))
    }

    pub fn child(mut self, child: Self) -> Self {
        self.finite &= child.finite;
        self.body += &child.spelled();
        self
    }

    pub fn children(self, children: impl IntoIterator<Item = Self>) -> Self {
        children.into_iter().fold(self, Self::child)
    }

    pub fn spelled(&self) -> String {
        format!("<{0}>\n{1}</{0}>\n", self.tag, self.body)
    }
}

/// Twelve significant digits, as TransCAD has them, or as many more as give back the same number.
fn real(number: f64) -> String {
    if number == 0.0 {
        return format!("{number:.12}");
    }
    if !(1e-5..1e11).contains(&number.abs()) {
        return format!("{number:e}");
    }
    let decimals = (11.0 - number.abs().log10().floor()) as usize;
    Some(format!("{number:.decimals$}")).filter(|text| text.parse() == Ok(number)).unwrap_or_else(|| number.to_string())
}

#[cfg(test)]
mod tests {
    #[test]
    fn numbers_have_twelve_digits_unless_they_need_more() {
        assert_eq!(
            [5.0, -200.0, 0.0, 0.1 + 0.2, 1.5e-14].map(super::real),
            ["5.00000000000", "-200.000000000", "0.000000000000", "0.30000000000000004", "1.5e-14"]
        );
    }
}
