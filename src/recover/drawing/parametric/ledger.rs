//! Linear relations between how far a model's numbers have moved from where they were drawn.

use crate::geometry::{Value, rounded};
use std::ops::{Add, Mul, Sub};

/// A smaller multiple is rounding error.
const NEGLIGIBLE: f64 = 1e-7;
/// A longer sum of variables gets a name of its own, so that a chain of dimensions has short formulas.
const LONGEST_SUM: usize = 8;

/// A sum of multiples of the changes in some numbers, in the ledger's order.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Form(Vec<(usize, f64)>);

/// A relation is solved for the number of the highest rank in it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Rank {
    /// It is never solved for.
    Variable,
    /// Of the feature at this place in the history, so that later features follow earlier ones.
    Parameter(usize),
    /// Only a rebuild can tell it, so no parameter's formula may cite it.
    Outcome,
}

pub struct Entry {
    pub name: String,
    pub number: f64,
    pub rank: Rank,
    /// For a variable that stands for a sum of others.
    pub sum: Option<Form>,
    solved: Option<Form>,
}

#[derive(Default)]
pub struct Ledger {
    pub entries: Vec<Entry>,
    sums: usize,
}

impl Form {
    pub fn of(entry: usize) -> Self {
        Self(vec![(entry, 1.0)])
    }

    pub fn entries(&self) -> impl Iterator<Item = usize> {
        self.0.iter().map(|term| term.0)
    }

    /// The one entry whose change it is.
    pub fn sole(&self) -> Option<usize> {
        match self.0[..] {
            [(entry, multiple)] if (multiple - 1.0).abs() < NEGLIGIBLE => Some(entry),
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

impl Add<&Form> for Form {
    type Output = Form;

    fn add(self, other: &Form) -> Form {
        Self::collected([&self.0[..], &other.0].concat())
    }
}

impl Sub for &Form {
    type Output = Form;

    fn sub(self, other: &Form) -> Form {
        other * -1.0 + self
    }
}

impl Mul<f64> for &Form {
    type Output = Form;

    fn mul(self, factor: f64) -> Form {
        let terms = self.0.iter().map(|(entry, multiple)| (*entry, multiple * factor));
        Form(terms.filter(|term| term.1.abs() > NEGLIGIBLE).collect())
    }
}

impl Ledger {
    pub fn enter(&mut self, name: String, number: f64, rank: Rank) -> Form {
        self.entries.push(Entry { name, number, rank, sum: None, solved: None });
        Form::of(self.entries.len() - 1)
    }

    /// In terms of the numbers that no relation has been solved for.
    pub fn resolved(&mut self, form: &Form) -> Form {
        let mut terms = Vec::new();
        for &(entry, multiple) in &form.0 {
            match self.entries[entry].solved.take() {
                None => terms.push((entry, multiple)),
                Some(solved) => {
                    let solved = self.resolved(&solved);
                    let solved = self.shortened(solved);
                    terms.extend((&solved * multiple).0);
                    self.entries[entry].solved = Some(solved);
                }
            }
        }
        Form::collected(terms)
    }

    /// The highest rank of what it depends on. Nothing for a form that cannot change.
    pub fn rank_of(&mut self, form: &Form) -> Option<Rank> {
        self.resolved(form).entries().map(|entry| self.entries[entry].rank).max()
    }

    /// Keeps the form at zero from now on, unless earlier relations have left it to the variables alone.
    pub fn hold(&mut self, form: &Form) {
        let form = self.resolved(form);
        let highest = form.0.iter().max_by_key(|(entry, _)| self.entries[*entry].rank);
        if let Some(&(entry, multiple)) = highest.filter(|(entry, _)| self.entries[*entry].rank != Rank::Variable) {
            self.entries[entry].solved = Some(&form * (-1.0 / multiple) + &Form::of(entry));
        }
    }

    pub fn equate(&mut self, a: &Form, b: &Form) {
        self.hold(&(a - b));
    }

    /// What is `number` now and changes as the form does.
    pub fn value(&self, number: f64, form: &Form) -> Value {
        let mut terms: Vec<_> =
            form.0.iter().map(|(entry, multiple)| (&self.entries[*entry], rounded(*multiple, 13))).collect();
        terms.sort_by_key(|term| term.1 < 0.0);
        let rest = rounded(number - terms.iter().map(|(entry, multiple)| entry.number * multiple).sum::<f64>(), 10);
        let spelled = |(Entry { name, .. }, multiple): &(&Entry, f64)| match multiple.abs() {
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

    fn shortened(&mut self, form: Form) -> Form {
        let is_variable = |term: &&(usize, f64)| self.entries[term.0].rank == Rank::Variable;
        if form.0.iter().filter(is_variable).count() <= LONGEST_SUM {
            return form;
        }
        let (variables, others): (Vec<(usize, f64)>, _) = form.0.iter().partition(is_variable);
        let number = variables.iter().map(|(entry, multiple)| self.entries[*entry].number * multiple).sum();
        self.sums += 1;
        let (name, sum) = (format!("sum{}", self.sums), Some(Form(variables)));
        self.entries.push(Entry { name, number, rank: Rank::Variable, sum, solved: None });
        Form(others) + &Form::of(self.entries.len() - 1)
    }
}
