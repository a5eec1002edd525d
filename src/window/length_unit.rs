//! Lengths as the user reads and types them. The model always holds millimetres.

use super::wording::number;
use crate::display::round_length;
use crate::geometry::{INCH, rounded};
use crate::history::{Expression, Quantity};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LengthUnit {
    Millimetre,
    Inch,
}

impl LengthUnit {
    pub fn symbol(self) -> &'static str {
        match self {
            Self::Millimetre => "mm",
            Self::Inch => "in",
        }
    }

    /// With no symbol.
    pub fn number(self, mm: f64) -> String {
        match self {
            Self::Millimetre => number(mm),
            Self::Inch => rounded(mm / INCH, 4).to_string(),
        }
    }

    pub fn length(self, mm: f64) -> String {
        format!("{} {}", self.number(mm), self.symbol())
    }

    pub fn area(self, square_mm: f64) -> String {
        format!("{}²", self.length(if self == Self::Inch { square_mm / INCH } else { square_mm }))
    }

    /// Any parameter's number, with its unit.
    pub fn value(self, value: f64, quantity: Option<Quantity>) -> String {
        match quantity {
            Some(Quantity::Length) => self.length(value),
            other => number(value) + other.map_or("", Quantity::suffix),
        }
    }

    /// The nearest length that is round in this unit, at this zoom.
    pub fn round(self, mm: f64, mm_per_px: f64) -> f64 {
        match self {
            Self::Millimetre => round_length(mm, mm_per_px),
            Self::Inch => rounded(round_length(mm / INCH, mm_per_px / INCH) * INCH, 9),
        }
    }

    /// A typed length as the model takes it. Plain arithmetic, such as `3/8`, is in this unit.
    pub fn typed(self, text: &str) -> String {
        let is_plain = text.chars().all(|it| it.is_ascii_digit() || " .+-*/()".contains(it));
        match text.parse::<Expression>() {
            Ok(sum) if self == Self::Inch && is_plain => rounded(sum.evaluate(&|_| 0.0) * INCH, 9).to_string(),
            _ => text.into(),
        }
    }

    /// A drawing's words, with each length in this unit. Angles and counts, as in `90°` and `4X`, stay.
    pub fn in_note(self, words: &str) -> String {
        let converted = |word: &str| {
            let (mark, digits) = word.split_at(word.find(|it: char| it.is_ascii_digit()).unwrap_or(0));
            let mm = digits.parse::<f64>().ok().filter(|_| self == Self::Inch && ["", "⌀", "R"].contains(&mark));
            mm.map_or(word.into(), |mm| format!("{mark}{}", self.number(mm)))
        };
        let words = if self == Self::Inch { words.replace("MILLIMETRES", "INCHES") } else { words.into() };
        // The window's font has no diameter sign, and this letter is drawn alike.
        Vec::from_iter(words.split(' ').map(converted)).join(" ").replace('⌀', "Ø")
    }
}

#[cfg(test)]
mod tests {
    use super::LengthUnit::{Inch, Millimetre};

    #[test]
    fn inches_are_shown_and_typed_and_a_stated_unit_wins() {
        assert_eq!(Inch.length(31.75), "1.25 in");
        assert_eq!(Inch.area(50.8 * 25.4), "2 in²");
        assert_eq!(["3/8", "2", "5 mm", "w/2"].map(|text| Inch.typed(text)), ["9.525", "50.8", "5 mm", "w/2"]);
        assert_eq!(Millimetre.typed("3/8"), "3/8");
        assert_eq!(Inch.in_note("4X ⌀12.7 CSK ⌀25.4 X 90°"), "4X Ø0.5 CSK Ø1 X 90°");
    }
}
