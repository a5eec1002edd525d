//! SVG's lists of numbers, its lengths and its transforms.

use crate::geometry::{INCH, Point2, Vector2};
use crate::support::error::{Error, Result, excerpt};
use nalgebra::Matrix3;
use nom::number::complete::recognize_float;

/// In millimetres. CSS has 96 to the inch.
pub const PIXEL: f64 = INCH / 96.0;
const UNITS: [(&str, f64); 8] = [
    ("", PIXEL),
    ("px", PIXEL),
    ("mm", 1.0),
    ("cm", 10.0),
    ("q", 0.25),
    ("in", INCH),
    ("pt", INCH / 72.0),
    ("pc", INCH / 6.0),
];

/// An affine map of the plane.
pub type Transform = Matrix3<f64>;

/// What is left to read of an attribute.
pub struct Numbers<'a>(pub &'a str);

impl Numbers<'_> {
    /// The next character that is no separator.
    pub fn peek(&mut self) -> Option<char> {
        self.0 = self.0.trim_start_matches(|letter: char| letter.is_ascii_whitespace() || letter == ',');
        self.0.chars().next()
    }

    pub fn take(&mut self, letter: char) -> bool {
        self.peek();
        self.0.strip_prefix(letter).map(|rest| self.0 = rest).is_some()
    }

    /// A sign or a second point begins another, so `1-2.5.5` is three.
    pub fn number(&mut self) -> Result<f64> {
        self.peek();
        let found = recognize_float::<_, ()>(self.0).ok().and_then(|(rest, text)| Some((rest, text.parse().ok()?)));
        let (rest, number) = found.filter(|it: &(_, f64)| it.1.is_finite()).ok_or_else(|| self.expected("a number"))?;
        self.0 = rest;
        Ok(number)
    }

    pub fn pair(&mut self) -> Result<Vector2> {
        Ok(Vector2::new(self.number()?, self.number()?))
    }

    /// One digit, which needs no separator after it.
    pub fn flag(&mut self) -> Result<bool> {
        ['0', '1']
            .into_iter()
            .find(|digit| self.take(*digit))
            .map(|it| it == '1')
            .ok_or_else(|| self.expected("0 or 1"))
    }

    /// Up to the end, or to a closing bracket.
    pub fn all(&mut self) -> Result<Vec<f64>> {
        std::iter::from_fn(|| self.peek().filter(|next| *next != ')').map(|_| self.number())).collect()
    }

    pub fn expected(&self, what: &str) -> Error {
        let place = if self.0.is_empty() { "its end".into() } else { format!("`{}`", excerpt(self.0)) };
        Error::new(format!("there should be {what} at {place}")).remedy("Correct it, or save the file again.")
    }
}

/// In pixels, which are SVG's user units. A percentage is of `whole`.
pub fn length(text: &str, whole: f64) -> Result<f64> {
    let digits = text.trim_end_matches(|letter: char| letter.is_ascii_alphabetic() || letter == '%');
    let size = match &text[digits.len()..] {
        "%" => Some(whole / 100.0),
        unit => UNITS.iter().find(|(name, _)| name.eq_ignore_ascii_case(unit)).map(|(_, size)| size / PIXEL),
    };
    let length = size.zip(digits.trim().parse::<f64>().ok()).map(|(size, number)| size * number);
    length.filter(|length| length.is_finite()).ok_or_else(|| {
        Error::new(format!("`{}` is not a length that Inkform can work out", excerpt(text)))
            .remedy("Write a plain number, or one in mm, cm, in, pt or px.")
    })
}

/// Whether a length says how long it is on paper.
pub fn has_real_unit(length: &str) -> bool {
    UNITS[2..].iter().any(|(name, _)| length.to_ascii_lowercase().ends_with(name))
}

pub fn shift(by: Vector2) -> Transform {
    Transform::new_translation(&by)
}

pub fn stretch(by: Vector2) -> Transform {
    Transform::new_nonuniform_scaling(&by)
}

pub fn mapped(transform: &Transform, point: Point2) -> Point2 {
    (transform * point.to_homogeneous()).xy().into()
}

pub fn transform(text: &str) -> Result<Transform> {
    let (mut rest, mut whole) = (Numbers(text), Transform::identity());
    while rest.peek().is_some() && rest.0 != "none" {
        let unknown = rest.expected("a transform");
        let Some((name, arguments)) = rest.0.split_once('(') else { return Err(unknown) };
        rest.0 = arguments;
        let skew = |x: f64, y: f64| Transform::new(1.0, x, 0.0, y, 1.0, 0.0, 0.0, 0.0, 1.0);
        let turn = |degrees: f64| Transform::new_rotation(degrees.to_radians());
        whole *= match (name.trim(), &rest.all()?[..]) {
            ("matrix", &[a, b, c, d, e, f]) => Transform::new(a, c, e, b, d, f, 0.0, 0.0, 1.0),
            ("translate", &[x]) => shift(Vector2::new(x, 0.0)),
            ("translate", &[x, y]) => shift(Vector2::new(x, y)),
            ("scale", &[both]) => stretch(Vector2::new(both, both)),
            ("scale", &[x, y]) => stretch(Vector2::new(x, y)),
            ("rotate", &[degrees]) => turn(degrees),
            ("rotate", &[degrees, x, y]) => shift(Vector2::new(x, y)) * turn(degrees) * shift(Vector2::new(-x, -y)),
            ("skewX", &[degrees]) => skew(degrees.to_radians().tan(), 0.0),
            ("skewY", &[degrees]) => skew(0.0, degrees.to_radians().tan()),
            _ => return Err(unknown),
        };
        if !rest.take(')') {
            return Err(rest.expected("`)`"));
        }
    }
    Ok(whole)
}

/// From a `viewBox` into a viewport of that size, as `preserveAspectRatio` says.
pub fn fitted([x, y, width, height]: [f64; 4], viewport: Vector2, aspect: &str) -> Transform {
    let size = Vector2::new(width, height);
    let mut scale = viewport.component_div(&size);
    if !aspect.contains("none") {
        scale.fill(if aspect.contains("slice") { scale.max() } else { scale.min() });
    }
    let share = |least, most| if aspect.contains(least) { 0.0 } else { 0.5 + 0.5 * f64::from(aspect.contains(most)) };
    let spare = viewport - size.component_mul(&scale);
    let margin = spare.component_mul(&Vector2::new(share("xMin", "xMax"), share("YMin", "YMax")));
    shift(margin) * stretch(scale) * shift(Vector2::new(-x, -y))
}
