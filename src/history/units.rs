//! Dimensional analysis of a typed formula: whether it comes to what its parameter takes, and can be read one way only.

use super::Function;
use super::formula::{FOOT, Form, INCH, Term, Unit};
use crate::support::error::{Error, Result};

/// What a parameter takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Quantity {
    Length,
    Angle,
    Count,
}

impl Quantity {
    /// What follows its number.
    pub fn suffix(self) -> &'static str {
        match self {
            Self::Length => " mm",
            Self::Angle => "°",
            Self::Count => "",
        }
    }
}

/// Of length, and of angle.
type Powers = [f64; 2];

const PLAIN: Powers = [0.0; 2];
/// A third of three must count as one.
const ROUNDING: f64 = 1e-9;

/// A named parameter that holds a bare number could be a length, an angle or a count. So a dimension has the powers
/// that it has if those are all plain numbers, and the range that it could have.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct UnitPowers {
    powers: Powers,
    least: Powers,
    most: Powers,
    /// Whether it is a named parameter's number such as `pi/2`, which may be meant as radians.
    is_multiple_of_pi: bool,
}

impl From<Quantity> for UnitPowers {
    fn from(quantity: Quantity) -> Self {
        let powers = [Quantity::Length, Quantity::Angle].map(|base| f64::from(base == quantity));
        Self { powers, least: powers, most: powers, is_multiple_of_pi: false }
    }
}

fn pairwise(first: Powers, second: Powers, join: fn(f64, f64) -> f64) -> Powers {
    [0, 1].map(|base| join(first[base], second[base]))
}

impl UnitPowers {
    pub const UNSTATED: Self = Self { powers: PLAIN, least: PLAIN, most: [1.0; 2], is_multiple_of_pi: false };

    fn times(self, other: Self) -> Self {
        let sum = |first, second| pairwise(first, second, |a, b| a + b);
        Self {
            powers: sum(self.powers, other.powers),
            least: sum(self.least, other.least),
            most: sum(self.most, other.most),
            ..self
        }
    }

    fn raised(self, exponent: f64) -> Self {
        let [powers, one, other] = [self.powers, self.least, self.most].map(|it| it.map(|power| power * exponent));
        Self { powers, least: pairwise(one, other, f64::min), most: pairwise(one, other, f64::max), ..self }
    }

    /// What both can be.
    fn shared_with(self, other: Self) -> Option<Self> {
        let (least, most) = (pairwise(self.least, other.least, f64::max), pairwise(self.most, other.most, f64::min));
        let powers = pairwise(pairwise(self.powers, least, f64::max), most, f64::min);
        (0..2).all(|base| least[base] <= most[base] + ROUNDING).then_some(Self { powers, least, most, ..self })
    }

    fn is(self, powers: Powers) -> bool {
        (0..2).all(|base| (self.powers[base] - powers[base]).abs() < ROUNDING)
    }

    fn described(self) -> String {
        let named = [(PLAIN, "a plain number"), ([1.0, 0.0], "a length"), ([0.0, 1.0], "an angle")];
        let others = [([2.0, 0.0], "an area"), ([3.0, 0.0], "a volume")];
        if let Some((_, name)) = named.iter().chain(&others).find(|(powers, _)| self.is(*powers)) {
            return name.to_string();
        }
        let parts = ["mm", "deg"].into_iter().zip(self.powers).filter(|(_, power)| power.abs() > ROUNDING);
        let spelled = parts.map(|(unit, power)| if power == 1.0 { unit.into() } else { format!("{unit}^{power}") });
        format!("in {}", spelled.collect::<Vec<_>>().join(" * "))
    }
}

/// What is known of a term.
#[derive(Clone, Copy, Default)]
struct Finding<'a> {
    dimension: UnitPowers,
    /// A unit in it that is not the millimetre or the degree.
    other_unit: Option<Unit<'a>>,
    /// One of its addends that is numbers alone.
    bare_addend: Option<&'a Term<'a>>,
    /// A division in it such as `n/2 in`, whose unit may have been meant for the quotient.
    divided_unit: Option<&'a Term<'a>>,
    /// How often pi is a factor with no unit on it. Once suggests radians.
    pi_power: i32,
}

impl Finding<'_> {
    /// Whether it can stand for millimetres or degrees.
    fn is_number(&self) -> bool {
        self.dimension.is(PLAIN) && self.divided_unit.is_none()
    }
}

/// Gives the dimension that other formulas see in it. A named parameter has no `wanted` quantity.
pub(super) fn check(text: &str, wanted: Option<Quantity>, cited: &dyn Fn(&str) -> UnitPowers) -> Result<UnitPowers> {
    let (term, analysis) = (Term::parse(text)?, Analysis { text, cited });
    let found = analysis.of(&term)?;
    match wanted {
        Some(wanted) => analysis.require(&term, &found, wanted).map(|()| wanted.into()),
        None if found.is_number() => Ok(UnitPowers { is_multiple_of_pi: found.pi_power == 1, ..UnitPowers::UNSTATED }),
        None => match found.divided_unit.filter(|_| found.dimension.powers.iter().any(|power| *power < 0.0)) {
            Some(division) => Err(Error::new(format!("`{}` is {}", term.text, found.dimension.described()))
                .remedy(choice(&analysis.quotients(division)))),
            None => Ok(found.dimension),
        },
    }
}

struct Analysis<'a> {
    text: &'a str,
    cited: &'a dyn Fn(&str) -> UnitPowers,
}

impl<'a> Analysis<'a> {
    fn of(&self, term: &'a Term<'a>) -> Result<Finding<'a>> {
        let found = match &term.form {
            Form::Number(_) => Finding::default(),
            Form::Pi => Finding { pi_power: 1, ..Finding::default() },
            Form::Parameter(name) => {
                let cited = (self.cited)(name);
                let dimension = UnitPowers { is_multiple_of_pi: false, ..cited };
                Finding { dimension, pi_power: cited.is_multiple_of_pi.into(), ..Finding::default() }
            }
            Form::Negated(inner) | Form::Bracketed(inner) => self.of(inner)?,
            Form::Measured(inner, unit) => self.measured(inner, *unit)?,
            Form::Binary(left, '^', right) => self.power(left, right)?,
            Form::Binary(left, operator @ ('*' | '/'), right) => self.product(term, left, *operator, right)?,
            Form::Binary(left, _, right) => {
                self.refuse_hyphen(term)?;
                self.alike(left, right)?
            }
            Form::Call(function, arguments) => self.call(*function, arguments)?,
        };
        let is_addend = term.is_bare() && term.constant() != Some(0.0);
        Ok(Finding { bare_addend: if is_addend { Some(term) } else { found.bare_addend }, ..found })
    }

    fn measured(&self, inner: &'a Term<'a>, unit: Unit<'a>) -> Result<Finding<'a>> {
        let own = self.of(inner)?.dimension;
        if own.shared_with(UnitPowers::default()).is_none() {
            let cause = format!("`{}` is {} already, and cannot take `{}`", inner.text, own.described(), unit.symbol);
            return Err(Error::new(cause).remedy("Leave the unit out."));
        }
        let base = UnitPowers::from(if unit.is_angle { Quantity::Angle } else { Quantity::Length });
        let other_unit = (unit.size != 1.0).then_some(unit);
        Ok(Finding { dimension: base.raised(unit.power), other_unit, ..Finding::default() })
    }

    fn power(&self, base: &'a Term<'a>, exponent: &'a Term<'a>) -> Result<Finding<'a>> {
        let found = self.of(base)?;
        self.require(exponent, &self.of(exponent)?, Quantity::Count)?;
        match exponent.constant() {
            Some(exponent) => Ok(raised(found, exponent)),
            None if found.is_number() => Ok(Finding::default()),
            None => Err(Error::new(format!(
                "`{}` is {}, so its power must be fixed",
                base.text,
                found.dimension.described()
            ))
            .remedy("Write the power as a number.")),
        }
    }

    fn product(&self, whole: &'a Term, left: &'a Term, operator: char, right: &'a Term) -> Result<Finding<'a>> {
        let (first, second, sign) = (self.of(left)?, self.of(right)?, if operator == '/' { -1 } else { 1 });
        let divides_by_unit = operator == '/' && matches!(right.form, Form::Measured(..));
        if let Form::Binary(before, '/', above) = &left.form
            && divides_by_unit
            && above.is_bare()
        {
            let [before, above, below] = [before.text, above.text, right.text];
            let spellings = [format!("{before}/({above}/{below})"), format!("{before}/{above}/({below})")];
            return Err(self.ambiguous(spellings.map(|it| self.with(whole, &it)).into()));
        }
        Ok(Finding {
            dimension: first.dimension.times(second.dimension.raised(sign.into())),
            other_unit: first.other_unit.or(second.other_unit),
            bare_addend: None,
            // In `a / 2 mm * 5 mm` the author is plainly keeping count of the units.
            divided_unit: match divides_by_unit {
                true => Some(whole),
                false => first.divided_unit.filter(|_| !right.has_unit()).or(second.divided_unit),
            },
            pi_power: first.pi_power + sign * second.pi_power,
        })
    }

    /// For the two sides of a sum, or of `min` or `max`.
    fn alike(&self, left: &'a Term, right: &'a Term) -> Result<Finding<'a>> {
        let (first, second) = (self.of(left)?, self.of(right)?);
        let dimension = match (first.is_number(), second.is_number()) {
            (true, true) if first.dimension != second.dimension => UnitPowers::UNSTATED,
            (true, _) => self.joined_by(left, &first, second.dimension)?,
            (_, true) => self.joined_by(right, &second, first.dimension)?,
            _ => first.dimension.shared_with(second.dimension).ok_or_else(|| {
                let [one, other] = [first, second].map(|it| it.dimension.described());
                let error = Error::new(format!("`{}` is {one} and `{}` is {other}", left.text, right.text));
                error.remedy(match first.divided_unit.or(second.divided_unit) {
                    Some(division) => choice(&self.quotients(division)),
                    None => "Only like quantities can be added or compared.".into(),
                })
            })?,
        };
        let (bare_addend, other_unit) =
            (first.bare_addend.or(second.bare_addend), first.other_unit.or(second.other_unit));
        let crossed = first.bare_addend.zip(second.other_unit).or(second.bare_addend.zip(first.other_unit));
        if let Some((bare, unit)) = crossed.filter(|_| !dimension.is(PLAIN)) {
            let symbols = [unit.symbol, if unit.is_angle { "°" } else { "mm" }];
            return Err(self.ambiguous(symbols.map(|symbol| self.with_unit(bare, symbol)).into()));
        }
        let pi_power = i32::from(first.pi_power == 1 || second.pi_power == 1);
        let divided_unit = first.divided_unit.or(second.divided_unit);
        Ok(Finding { dimension, other_unit, bare_addend, divided_unit, pi_power })
    }

    /// A number that is added to a quantity is taken in that quantity's unit.
    fn joined_by(&self, number: &'a Term, found: &Finding<'a>, dimension: UnitPowers) -> Result<UnitPowers> {
        if dimension.is([0.0, 1.0]) {
            self.require(number, found, Quantity::Angle)?;
        }
        Ok(dimension)
    }

    fn call(&self, function: Function, arguments: &'a [Term<'a>]) -> Result<Finding<'a>> {
        let first = &arguments[0];
        match function {
            Function::Sin | Function::Cos | Function::Tan => {
                self.require(first, &self.of(first)?, Quantity::Angle).map(|()| Finding::default())
            }
            Function::Sqrt => Ok(raised(self.of(first)?, 0.5)),
            Function::Abs => self.of(first),
            Function::Min | Function::Max => self.alike(first, &arguments[1]),
        }
    }

    fn require(&self, term: &'a Term, found: &Finding<'a>, wanted: Quantity) -> Result<()> {
        if wanted == Quantity::Angle && found.pi_power == 1 && !term.has_unit() {
            return Err(match found.is_number() {
                true => self.ambiguous(["rad", "°"].map(|symbol| self.with_unit(term, symbol)).into()),
                false => Error::new(format!("`{}` looks like radians, and would be taken for degrees", term.text))
                    .remedy("An angle needs no converting. Leave `pi` out."),
            });
        }
        if found.is_number() || found.dimension.shared_with(wanted.into()).is_some() {
            return Ok(());
        }
        let (is, needed) = (found.dimension.described(), UnitPowers::from(wanted).described());
        let remedy = match (found.divided_unit, wanted) {
            (Some(division), _) if found.dimension.powers.iter().all(|power| *power <= 0.0) => {
                choice(&self.quotients(division))
            }
            (_, Quantity::Length) => {
                "Give millimetres, or a length with its unit: `mm`, `cm`, `m`, `in` or `ft`.".into()
            }
            (_, Quantity::Angle) => "Give degrees, or an angle with its unit: `°`, `deg` or `rad`.".into(),
            (_, Quantity::Count) => "Leave the unit out, or divide it out, as in `width / (20 mm)`.".into(),
        };
        Err(Error::new(format!("`{}` is {is}, where {needed} is needed", term.text)).remedy(remedy))
    }

    /// In a workshop `10-1/4"` and `5'-3"` are sums, and in arithmetic differences.
    fn refuse_hyphen(&self, whole: &'a Term) -> Result<()> {
        let Form::Binary(left, '-', right) = &whole.form else { return Ok(()) };
        let (before, after) = (outermost(left, true), outermost(right, false));
        let Form::Measured(amount, unit) = &after.form else { return Ok(()) };
        let (start, end) = (before.start_in(self.text), after.start_in(self.text) + after.text.len());
        let is_tight = self.text[start + before.text.len()..].starts_with('-')
            && self.text[..after.start_in(self.text)].ends_with('-');
        let is_fraction = matches!(amount.form, Form::Binary(_, '/', _));
        let minuend = match &before.form {
            Form::Number(_) if is_tight && is_fraction => in_unit(before, unit.symbol),
            Form::Measured(feet, own) if own.size == FOOT && unit.size == INCH => {
                if !is_tight && own.symbol.starts_with(char::is_alphabetic) {
                    return Ok(());
                }
                in_unit(feet, "ft")
            }
            _ => return Ok(()),
        };
        let spellings = [format!("{} {}", before.text, after.text), format!("{minuend} - {}", after.text)];
        Err(self.ambiguous(spellings.map(|it| format!("{}{it}{}", &self.text[..start], &self.text[end..])).into()))
    }

    /// What `n/2 in` or `depth/2 in` may have been meant for.
    fn quotients(&self, division: &'a Term) -> Vec<String> {
        let Form::Binary(left, _, right) = &division.form else { return Vec::new() };
        let Form::Measured(below, unit) = &right.form else { return Vec::new() };
        let quotient = format!("{}/{}", left.text, below.text);
        if self.of(left).is_ok_and(|found| found.is_number()) {
            return vec![self.with(division, &format!("({quotient}) {}", unit.symbol))];
        }
        [quotient, format!("{}/({})", left.text, right.text)].map(|it| self.with(division, &it)).into()
    }

    /// The formula, with other text in the place of one term.
    fn with(&self, term: &Term, other: &str) -> String {
        let start = term.start_in(self.text);
        format!("{}{other}{}", &self.text[..start], &self.text[start + term.text.len()..])
    }

    fn with_unit(&self, term: &Term, symbol: &str) -> String {
        self.with(term, &in_unit(term, symbol))
    }

    fn ambiguous(&self, spellings: Vec<String>) -> Error {
        Error::new(format!("`{}` can be read in two ways", self.text.trim())).remedy(choice(&spellings))
    }
}

fn raised(found: Finding<'_>, exponent: f64) -> Finding<'_> {
    Finding { dimension: found.dimension.raised(exponent), bare_addend: None, pi_power: 0, ..found }
}

/// The operand that a run of operators ends with, or begins with.
fn outermost<'a>(term: &'a Term<'a>, is_last: bool) -> &'a Term<'a> {
    match &term.form {
        Form::Binary(left, _, right) => outermost(if is_last { right } else { left }, is_last),
        Form::Negated(inner) if is_last => outermost(inner, is_last),
        _ => term,
    }
}

fn in_unit(term: &Term, symbol: &str) -> String {
    let gap = if symbol.starts_with(char::is_alphabetic) { " " } else { "" };
    match term.form {
        Form::Binary(..) => format!("({}){gap}{symbol}", term.text),
        _ => format!("{}{gap}{symbol}", term.text),
    }
}

fn choice(spellings: &[String]) -> String {
    // An inch mark is hard to see between quotation marks. Beside a foot mark, or in a quoted name, it has to stay.
    let quoted = |it: &String| {
        format!("`{}`", if it.contains(['`', '\'']) { it.clone() } else { it.replace('"', " in") }.trim())
    };
    format!("Write {}.", spellings.iter().map(quoted).collect::<Vec<_>>().join(" or "))
}
