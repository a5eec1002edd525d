//! FreeCAD's expressions, read by recursive descent into [`Term`]s. Only arithmetic is known, so nothing can be run.

use super::term::Term;
use crate::support::error::{Error, Result, excerpt};
use std::f64::consts::{E, PI};

/// Of brackets and of citations together.
const MAX_DEPTH: usize = 100;
const MAX_CHARACTERS: usize = 2_000;
const UNITS: [(&str, f64); 18] = [
    ("nm", 1e-6),
    ("um", 1e-3),
    ("µm", 1e-3),
    ("mm", 1.0),
    ("cm", 10.0),
    ("dm", 100.0),
    ("m", 1e3),
    ("km", 1e6),
    ("mil", 0.0254),
    ("thou", 0.0254),
    ("in", 25.4),
    ("\"", 25.4),
    ("ft", 304.8),
    ("'", 304.8),
    ("yd", 914.4),
    ("deg", 1.0),
    ("°", 1.0),
    ("rad", 180.0 / PI),
];

/// Given the steps of a path, such as `Sketch` and `Constraints[2]`, and the depth so far. A label keeps its `<<`.
pub type Lookup<'a> = &'a mut dyn FnMut(&[&str], usize) -> Result<Term>;

pub fn read(text: &str, depth: usize, lookup: Lookup) -> Result<Term> {
    if text.len() > MAX_CHARACTERS {
        return Err(Error::new(format!("it is over {MAX_CHARACTERS} characters long")));
    }
    let mut reader = Reader { rest: text, depth, lookup };
    let term = reader.conditional()?;
    match reader.rest.trim() {
        "" if term.number.is_finite() => Ok(term),
        "" => Err(Error::new(format!("it comes to {}", term.number))),
        _ => Err(reader.unexpected()),
    }
}

struct Reader<'t, 'l> {
    rest: &'t str,
    depth: usize,
    lookup: Lookup<'l>,
}

impl<'t> Reader<'t, '_> {
    fn takes(&mut self, token: &str) -> bool {
        self.rest.trim_start().strip_prefix(token).inspect(|rest| self.rest = rest).is_some()
    }

    fn expect(&mut self, token: &str) -> Result<()> {
        if self.takes(token) { Ok(()) } else { Err(self.unexpected()) }
    }

    fn unexpected(&self) -> Error {
        match self.rest.trim() {
            "" => Error::new("it ends too soon"),
            rest => Error::new(format!("`{}` is not arithmetic that Inkform knows", excerpt(rest))),
        }
    }

    fn advance(&mut self, length: usize) -> &'t str {
        let (taken, rest) = self.rest.split_at(length);
        self.rest = rest;
        taken
    }

    fn conditional(&mut self) -> Result<Term> {
        self.depth += 1;
        if self.depth > MAX_DEPTH {
            return Err(Error::new(format!("its brackets and citations nest over {MAX_DEPTH} deep")));
        }
        let mut term = self.chain(0)?;
        if let Some(relation) = ["==", "!=", "<=", ">=", "<", ">"].into_iter().find(|it| self.takes(it)) {
            let right = self.chain(0)?;
            let (a, b) = (term.number, right.number);
            let sign = if a == b {
                '='
            } else if a < b {
                '<'
            } else {
                '>'
            };
            let holds = if relation == "!=" { a != b } else { relation.contains(sign) };
            term = Term::fixed(f64::from(holds), "a condition", &[term, right]);
        }
        if self.takes("?") {
            let if_so = self.conditional()?;
            self.expect(":")?;
            let if_not = self.conditional()?;
            let doubt = Term::fixed(0.0, "a condition", std::slice::from_ref(&term)).loss;
            term = if term.number != 0.0 { if_so } else { if_not };
            term.loss = term.loss.or(doubt);
        }
        self.depth -= 1;
        Ok(term)
    }

    /// In FreeCAD a power groups to the left, and a sign binds more tightly than it.
    fn chain(&mut self, level: usize) -> Result<Term> {
        let Some(operators) = ["+-", "*/%", "^"].get(level) else { return self.signed() };
        let mut term = self.chain(level + 1)?;
        while let Some(operator) = operators.chars().find(|it| self.takes(&it.to_string())) {
            let right = self.chain(level + 1)?;
            term = if operator == '%' { called("mod", vec![term, right])? } else { term.with(operator, right) };
        }
        Ok(term)
    }

    fn signed(&mut self) -> Result<Term> {
        let mut is_negative = false;
        while let Some(sign) = ["-", "+"].into_iter().find(|it| self.takes(it)) {
            is_negative ^= sign == "-";
        }
        let mut term = self.atom()?;
        if let Some(size) = self.unit() {
            let power = if self.takes("^") { self.atom()?.number } else { 1.0 };
            term = term.with('*', size.powf(power));
        }
        Ok(if is_negative { term.negated() } else { term })
    }

    fn unit(&mut self) -> Option<f64> {
        let ahead = self.rest.trim_start();
        let is_whole = |rest: &&str| !rest.starts_with(|it| is_of_a_name(it) || ".(".contains(it));
        let (rest, size) = UNITS.iter().find_map(|it| Some((ahead.strip_prefix(it.0).filter(is_whole)?, it.1)))?;
        self.rest = rest;
        Some(size)
    }

    fn atom(&mut self) -> Result<Term> {
        if self.takes("(") {
            let inner = self.conditional()?;
            return self.expect(")").map(|()| inner);
        }
        if let Some(number) = self.number().or_else(|| self.unit()) {
            return Ok(number.into());
        }
        match self.path()?[..] {
            [function] if self.takes("(") => called(function, self.arguments()?),
            ["pi"] => Ok(PI.into()),
            ["e"] => Ok(E.into()),
            ref steps => (self.lookup)(steps, self.depth),
        }
    }

    fn number(&mut self) -> Option<f64> {
        self.rest = self.rest.trim_start();
        let digits_from = |start: usize| start + self.rest[start..].bytes().take_while(u8::is_ascii_digit).count();
        let mut end = digits_from(0);
        for marks in [&[".", ","][..], &["e", "e-", "e+", "E", "E-", "E+"]] {
            let starts = marks.iter().filter(|mark| self.rest[end..].starts_with(**mark)).map(|mark| end + mark.len());
            let start = starts.filter(|start| end > 0 || self.rest[..*start] == *".").find(|it| digits_from(*it) > *it);
            end = start.map_or(end, digits_from);
        }
        let number = self.rest[..end].replace(',', ".").parse().ok()?;
        self.advance(end);
        Some(number)
    }

    fn path(&mut self) -> Result<Vec<&'t str>> {
        self.takes(".");
        let mut steps = Vec::new();
        loop {
            self.rest = self.rest.trim_start();
            let mut end = match self.rest.starts_with("<<") {
                true => self.rest.find(">>").map_or(0, |end| end + 2),
                false => self.rest.find(|it| !is_of_a_name(it)).unwrap_or(self.rest.len()),
            };
            if end == 0 {
                return Err(self.unexpected());
            }
            if self.rest[end..].starts_with('[') {
                end += self.rest[end..].find(']').map_or(0, |last| last + 1);
            }
            steps.push(self.advance(end));
            if self.takes("#") {
                return Err(Error::new(format!("it cites another document, {}", excerpt(steps[0]))));
            }
            if !self.takes(".") {
                return Ok(steps);
            }
        }
    }

    fn arguments(&mut self) -> Result<Vec<Term>> {
        let mut arguments = Vec::new();
        loop {
            match self.range() {
                Some(cells) => arguments.extend(cells.iter().filter_map(|it| (self.lookup)(&[it], self.depth).ok())),
                None => arguments.push(self.conditional()?),
            }
            if !self.takes(";") && !self.takes(",") {
                return self.expect(")").map(|()| arguments);
            }
        }
    }

    /// The addresses in a range of cells, such as `B2:B5`.
    fn range(&mut self) -> Option<Vec<String>> {
        const MAX_ROWS: u32 = 200;
        let end = self.rest.find([';', ',', ')'])?;
        let corner = |text: &str| {
            let text = text.trim().replace('$', "");
            let column = text.chars().next().filter(char::is_ascii_uppercase)?;
            Some((column, text[1..].parse::<u32>().ok()?))
        };
        let (first, last) = self.rest[..end].split_once(':')?;
        let ((left, top), (right, bottom)) =
            corner(first).zip(corner(last)).filter(|(a, b)| a.1.abs_diff(b.1) < MAX_ROWS)?;
        self.advance(end);
        Some((left..=right).flat_map(|column| (top..=bottom).map(move |row| format!("{column}{row}"))).collect())
    }
}

fn is_of_a_name(letter: char) -> bool {
    letter.is_alphanumeric() || "_$@".contains(letter)
}

fn called(function: &str, arguments: Vec<Term>) -> Result<Term> {
    let numbers = Vec::from_iter(arguments.iter().map(|it| it.number));
    let kept = |number: f64| Some(Term::call(number, function, &arguments));
    let fixed = |number: f64| Some(Term::fixed(number, &format!("`{function}`"), &arguments));
    let root = |term: Term| Term::call(term.number.sqrt(), "sqrt", &[term]);
    let all = || arguments.iter().cloned();
    let squares = || all().map(|it| it.with('^', 2.0));
    let term = match (function, &numbers[..]) {
        ("href" | "hiddenref", [_]) => all().next(),
        ("sin", [x]) => kept(x.to_radians().sin()),
        ("cos", [x]) => kept(x.to_radians().cos()),
        ("tan", [x]) => kept(x.to_radians().tan()),
        ("sqrt", [x]) => kept(x.sqrt()),
        ("abs", [x]) => kept(x.abs()),
        ("min", _) => all().reduce(|a, b| Term::call(a.number.min(b.number), function, &[a, b])),
        ("max", _) => all().reduce(|a, b| Term::call(a.number.max(b.number), function, &[a, b])),
        ("sum", _) => all().reduce(|a, b| a.with('+', b)),
        ("average", _) => all().reduce(|a, b| a.with('+', b)).map(|sum| sum.with('/', numbers.len() as f64)),
        ("pow", [_, _]) => all().reduce(|a, b| a.with('^', b)),
        ("hypot", _) => squares().reduce(|a, b| a.with('+', b)).map(root),
        ("cath", _) => squares().reduce(|a, b| a.with('-', b)).map(root),
        ("asin", [x]) => fixed(x.asin().to_degrees()),
        ("acos", [x]) => fixed(x.acos().to_degrees()),
        ("atan", [x]) => fixed(x.atan().to_degrees()),
        ("atan2", [y, x]) => fixed(y.atan2(*x).to_degrees()),
        ("exp", [x]) => fixed(x.exp()),
        ("log", [x]) => fixed(x.ln()),
        ("log10", [x]) => fixed(x.log10()),
        ("round", [x]) => fixed(x.round()),
        ("trunc", [x]) => fixed(x.trunc()),
        ("ceil", [x]) => fixed(x.ceil()),
        ("floor", [x]) => fixed(x.floor()),
        ("mod", [a, b]) => fixed(a % b),
        _ => None,
    };
    term.ok_or_else(|| Error::new(format!("Inkform has no function `{}` of so many numbers", excerpt(function))))
}
