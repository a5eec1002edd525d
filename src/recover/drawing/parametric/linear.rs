//! Linear relations between how far a model's numbers have moved, solved by Gaussian elimination as they come.

use crate::geometry::{Value, rounded};
use std::ops::{Add, Mul, Sub};

/// A smaller multiple is rounding error.
const NEGLIGIBLE: f64 = 1e-7;
/// A longer sum of variables gets a name of its own, so that a chain of dimensions has short formulas.
const LONGEST_SUM: usize = 8;

/// A sum of multiples of the changes in some numbers, in the system's order.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct LinearForm(Vec<(usize, f64)>);

/// A relation is solved for the number of the highest rank in it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Precedence {
    /// It is never solved for.
    Variable,
    /// Of the feature at this place in the history, so that later features follow earlier ones.
    Parameter(usize),
    /// Only a rebuild can tell it, so no parameter's formula may cite it.
    Outcome,
}

pub struct Unknown {
    pub name: String,
    pub number: f64,
    pub rank: Precedence,
    /// For a variable that stands for a sum of others.
    pub sum: Option<LinearForm>,
    solved: Option<LinearForm>,
}

#[derive(Default)]
pub struct LinearSystem {
    pub unknowns: Vec<Unknown>,
    sums: usize,
}

impl LinearForm {
    pub fn of(unknown: usize) -> Self {
        Self(vec![(unknown, 1.0)])
    }

    pub fn unknowns(&self) -> impl Iterator<Item = usize> {
        self.0.iter().map(|term| term.0)
    }

    /// The one unknown whose change it is.
    pub fn sole(&self) -> Option<usize> {
        match self.0[..] {
            [(unknown, multiple)] if (multiple - 1.0).abs() < NEGLIGIBLE => Some(unknown),
            _ => None,
        }
    }

    fn collected(mut terms: Vec<(usize, f64)>) -> Self {
        terms.sort_by_key(|term| term.0);
        let alike = terms.chunk_by(|a, b| a.0 == b.0);
        let sums = alike.map(|alike| (alike[0].0, alike.iter().map(|term| term.1).sum::<f64>()));
        Self(sums.filter(|term| term.1.abs() > NEGLIGIBLE).collect())
    }
}

impl Add<&LinearForm> for LinearForm {
    type Output = LinearForm;

    fn add(self, other: &LinearForm) -> LinearForm {
        Self::collected([&self.0[..], &other.0].concat())
    }
}

impl Sub for &LinearForm {
    type Output = LinearForm;

    fn sub(self, other: &LinearForm) -> LinearForm {
        other * -1.0 + self
    }
}

impl Mul<f64> for &LinearForm {
    type Output = LinearForm;

    fn mul(self, factor: f64) -> LinearForm {
        let terms = self.0.iter().map(|(unknown, multiple)| (*unknown, multiple * factor));
        LinearForm(terms.filter(|term| term.1.abs() > NEGLIGIBLE).collect())
    }
}

impl LinearSystem {
    pub fn enter(&mut self, name: String, number: f64, rank: Precedence) -> LinearForm {
        self.unknowns.push(Unknown { name, number, rank, sum: None, solved: None });
        LinearForm::of(self.unknowns.len() - 1)
    }

    /// In terms of the numbers that no relation has been solved for.
    pub fn resolved(&mut self, form: &LinearForm) -> LinearForm {
        let mut terms = Vec::new();
        for &(unknown, multiple) in &form.0 {
            match self.unknowns[unknown].solved.take() {
                None => terms.push((unknown, multiple)),
                Some(solved) => {
                    let solved = self.resolved(&solved);
                    let solved = self.shortened(solved);
                    terms.extend((&solved * multiple).0);
                    self.unknowns[unknown].solved = Some(solved);
                }
            }
        }
        LinearForm::collected(terms)
    }

    /// The highest rank of what it depends on. Nothing for a form that cannot change.
    pub fn rank_of(&mut self, form: &LinearForm) -> Option<Precedence> {
        self.resolved(form).unknowns().map(|unknown| self.unknowns[unknown].rank).max()
    }

    /// Keeps the form at zero from now on, unless earlier relations have left it to the variables alone.
    pub fn hold(&mut self, form: &LinearForm) {
        let form = self.resolved(form);
        let highest = form.0.iter().max_by_key(|(unknown, _)| self.unknowns[*unknown].rank);
        if let Some(&(unknown, multiple)) =
            highest.filter(|(unknown, _)| self.unknowns[*unknown].rank != Precedence::Variable)
        {
            self.unknowns[unknown].solved = Some(&form * (-1.0 / multiple) + &LinearForm::of(unknown));
        }
    }

    pub fn equate(&mut self, a: &LinearForm, b: &LinearForm) {
        self.hold(&(a - b));
    }

    /// What is `number` now and changes as the form does.
    pub fn value(&self, number: f64, form: &LinearForm) -> Value {
        let mut terms: Vec<_> =
            form.0.iter().map(|(unknown, multiple)| (&self.unknowns[*unknown], rounded(*multiple, 13))).collect();
        terms.sort_by_key(|term| term.1 < 0.0);
        let rest = rounded(number - terms.iter().map(|(unknown, multiple)| unknown.number * multiple).sum::<f64>(), 10);
        let spelled = |(Unknown { name, .. }, multiple): &(&Unknown, f64)| match multiple.abs() {
            1.0 => (*multiple, name.clone()),
            size @ (0.5 | 0.25) => (*multiple, format!("{name} / {}", 1.0 / size)),
            size => (*multiple, format!("{size} * {name}")),
        };
        let mut words: Vec<(f64, String)> = terms.iter().map(spelled).collect();
        words.extend((rest != 0.0).then(|| (rest, rest.abs().to_string())));
        words.sort_by_key(|word| word.0 < 0.0);
        let signed = words.iter().enumerate().map(|(place, (sign, word))| match (place, *sign < 0.0) {
            (0, false) => word.clone(),
            (0, true) => format!("-{word}"),
            (_, false) => format!(" + {word}"),
            (_, true) => format!(" - {word}"),
        });
        Value { number, formula: (!terms.is_empty()).then(|| signed.collect()) }
    }

    fn shortened(&mut self, form: LinearForm) -> LinearForm {
        let is_variable = |term: &&(usize, f64)| self.unknowns[term.0].rank == Precedence::Variable;
        if form.0.iter().filter(is_variable).count() <= LONGEST_SUM {
            return form;
        }
        let (variables, others): (Vec<(usize, f64)>, _) = form.0.iter().partition(is_variable);
        let number = variables.iter().map(|(unknown, multiple)| self.unknowns[*unknown].number * multiple).sum();
        self.sums += 1;
        let (name, sum) = (format!("sum{}", self.sums), Some(LinearForm(variables)));
        self.unknowns.push(Unknown { name, number, rank: Precedence::Variable, sum, solved: None });
        LinearForm(others) + &LinearForm::of(self.unknowns.len() - 1)
    }
}
