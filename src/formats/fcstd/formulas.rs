//! Expressions become formulas, and spreadsheet cells and properties that the user added become named parameters.
//!
//! This comes after all the features, since an expression may cite any of them.

use super::document::{Document, Object};
use super::expression;
use super::term::Term;
use crate::formats::unique::UniqueNames;
use crate::geometry::{Value, rounded};
use crate::history::{Expression, History, Variable, formula_citing};
use crate::support::error::{Error, Result, brief, excerpt};
use crate::support::xml::Element;
use std::collections::HashMap;

/// The group of the properties by which our own macros drive FreeCAD's.
pub const OUR_GROUP: &str = "Inkform";
const SHEET: &str = "Spreadsheet::Sheet";
const TYPE_IT: &str = "Type a formula for it if it should follow.";

/// Where a parameter's number came from.
#[derive(Clone)]
pub struct Binding<'a> {
    pub object: &'a Object,
    pub source: Source,
    pub feature: String,
    pub parameter: String,
}

#[derive(Clone)]
pub enum Source {
    /// The object's value at `path`, times `scale`, plus `shift`.
    Value { path: String, scale: f64, shift: f64 },
    /// An expression in the object's properties.
    Derived(String),
}

impl Source {
    pub fn of(path: &str) -> Self {
        Self::scaled(path, 1.0)
    }

    pub fn scaled(path: &str, scale: f64) -> Self {
        Self::Value { path: path.into(), scale, shift: 0.0 }
    }

    /// From the numbers that the file states.
    pub fn number(&self, object: &Object) -> Result<f64> {
        match self {
            Self::Value { path, scale, shift } => Ok(object.number(path)? * scale + shift),
            Self::Derived(text) => {
                expression::read(text, 0, &mut |steps, _| Ok(object.number(&steps.join("."))?.into()))
                    .map(|it| it.number)
            }
        }
    }
}

type Key<'a> = (&'a str, String);

struct Formulas<'a> {
    document: &'a Document,
    /// By address and by alias.
    cells: HashMap<Key<'a>, &'a Element>,
    /// What to write for each value that has been met. It is `None` while that is being worked out.
    terms: HashMap<Key<'a>, Option<Result<Term>>>,
    variables: Vec<Variable>,
    names: UniqueNames,
    warnings: Vec<Error>,
}

/// Gives the history its formulas and its named parameters. `translated` are the objects that its features came from.
pub fn apply<'a>(
    history: &mut History,
    document: &'a Document,
    bindings: &[Binding<'a>],
    translated: &[&'a Object],
) -> Vec<Error> {
    let (cells, terms, variables, names, warnings) = Default::default();
    let mut formulas = Formulas { document, cells, terms, variables, names, warnings };
    let bound = Vec::from_iter(bindings.iter().filter_map(|it| Some((it, slot(history, it)?.number))));
    // The first parameter that a value went into stands for it from then on.
    let are_homes = Vec::from_iter(bound.iter().map(|(binding, number)| formulas.house(binding, *number)));
    formulas.read_sheets();
    let plain = history.clone();
    for ((binding, number), is_home) in bound.into_iter().zip(are_homes) {
        let (name, term) = (binding.name(), formulas.for_parameter(binding, is_home));
        if let Some(value) = slot(history, binding) {
            *value = formulas.checked(&name, term, number);
        }
    }
    translated.iter().for_each(|object| formulas.report_unused(object));
    history.variables = formulas.variables;
    if let Err(fault) = history.evaluate() {
        *history = plain;
        formulas.warnings.push(fault.remedy("All values are kept as plain numbers."));
    }
    formulas.warnings
}

fn slot<'h>(history: &'h mut History, binding: &Binding) -> Option<&'h mut Value> {
    let feature = history.features.iter_mut().find(|it| it.name == binding.feature)?;
    feature.operation.values_mut().into_iter().find(|it| it.0 == binding.parameter).map(|it| it.1)
}

impl Binding<'_> {
    fn name(&self) -> String {
        format!("{}.{}", self.feature, self.parameter)
    }
}

impl<'a> Formulas<'a> {
    fn house(&mut self, binding: &Binding<'a>, number: f64) -> bool {
        let Source::Value { path, scale, shift } = &binding.source else { return false };
        let key = (binding.object.name.as_str(), path.clone());
        let is_first = !self.terms.contains_key(&key);
        let term = Term::parameter(&binding.name(), number).scaled(1.0 / scale, -shift / scale);
        self.terms.entry(key).or_insert(Some(Ok(term)));
        is_first
    }

    /// Each cell with an alias is a parameter, whether or not anything cites it. One that holds text is not.
    fn read_sheets(&mut self) {
        let sheets = self.document.objects.iter().filter(|it| it.kind == SHEET);
        let cells = Vec::from_iter(sheets.flat_map(|sheet| sheet.items("cells").iter().map(move |it| (sheet, it))));
        for (sheet, cell) in &cells {
            let keys = ["address", "alias"].into_iter().filter_map(|key| cell.attribute(key));
            self.cells.extend(keys.map(|key| ((sheet.name.as_str(), key.into()), *cell)));
        }
        for (sheet, cell) in cells {
            if let Some(alias) = cell.attribute("alias").filter(|it| !it.is_empty())
                && let Err(fault) = self.term(sheet, alias, 0)
                && cell.attribute("content").is_some_and(|it| it.starts_with('='))
            {
                let place = format!("{}, whose cell {} is left out", excerpt(&sheet.label), excerpt(alias));
                self.warnings.push(fault.at(place));
            }
        }
    }

    fn for_parameter(&mut self, Binding { object, source, .. }: &Binding<'a>, is_home: bool) -> Result<Term> {
        match source {
            Source::Value { path, scale, shift } => {
                let term = if is_home { self.definition(object, path, 0) } else { self.term(object, path, 0) };
                term.map(|term| term.scaled(*scale, *shift))
            }
            Source::Derived(text) => self.read(object, text, 0),
        }
    }

    /// A formula is kept only if it gives the number that the stored shapes were made with.
    fn checked(&mut self, name: &str, term: Result<Term>, number: f64) -> Value {
        let place = format!("{}, which stays {}", excerpt(name), brief(rounded(number, 6)));
        let fault = match term {
            Ok(term) if (term.number - number).abs() > 1e-6 * number.abs().max(1.0) => {
                Error::new(format!("its expression comes to {}", brief(rounded(term.number, 6))))
                    .remedy("Recompute the document in FreeCAD, and save it again.")
            }
            Ok(term) => match term.value().formula.map(|it| it.parse::<Expression>()) {
                Some(Err(fault)) => fault,
                _ => return Value { number, ..self.noting_loss(name, &term) },
            },
            Err(fault) => fault.remedy(TYPE_IT),
        };
        self.warnings.push(fault.at(place));
        number.into()
    }

    fn noting_loss(&mut self, name: &str, term: &Term) -> Value {
        let warning = |what| Error::new(format!("its expression uses {what}, which is kept as its present value"));
        self.warnings.extend(term.loss.as_ref().map(|what| warning(what).remedy(TYPE_IT).at(excerpt(name))));
        term.value()
    }

    /// Our macros drive some of FreeCAD's properties by others of the same object, and nothing is lost with those.
    fn report_unused(&mut self, object: &'a Object) {
        for (path, text) in &object.expressions {
            let is_ours = |word: &str| object.group_of(word) == Some(OUR_GROUP);
            let is_internal = text.split(|it: char| !it.is_alphanumeric()).any(is_ours);
            if !is_internal && !self.terms.contains_key(&(object.name.as_str(), path.clone())) {
                let cause = format!("the expression `{}` for its {} is left out", excerpt(text), excerpt(path));
                self.warnings.push(Error::new(cause).remedy("It keeps its value.").at(excerpt(&object.label)));
            }
        }
    }

    fn read(&mut self, owner: &'a Object, text: &str, depth: usize) -> Result<Term> {
        expression::read(text, depth, &mut |steps, depth| {
            let steps = steps.strip_suffix(&["Value"]).filter(|it| it.len() > 1).unwrap_or(steps);
            let other = match steps[0].strip_prefix("<<").and_then(|it| it.strip_suffix(">>")) {
                Some(label) => self.document.objects.iter().find(|it| it.label == label),
                None if steps.len() == 1 || owner.has(steps[0]) => None,
                None => self
                    .document
                    .object(steps[0])
                    .or_else(|| self.document.objects.iter().find(|it| it.label == steps[0])),
            };
            let (object, steps) = other.map_or((owner, steps), |other| (other, &steps[1..]));
            self.term(object, &object.path(&steps.join(".").replace('$', "")), depth)
        })
    }

    /// What stands for a value in a formula that cites it.
    fn term(&mut self, object: &'a Object, path: &str, depth: usize) -> Result<Term> {
        let cell = self.cells.get(&(object.name.as_str(), path.into())).copied();
        let key = (object.name.as_str(), cell.and_then(|it| it.attribute("address")).unwrap_or(path).to_string());
        if let Some(known) = self.terms.get(&key) {
            return known.clone().unwrap_or_else(|| Err(Error::new(format!("{} cites itself", excerpt(path)))));
        }
        self.terms.insert(key.clone(), None);
        let term = match cell {
            Some(cell) => {
                let alias = cell.attribute("alias").filter(|it| !it.is_empty());
                let name = alias.map_or_else(|| format!("{}_{}", object.label, key.1), String::from);
                self.content(object, cell, depth).map(|term| self.named(&name, &term))
            }
            None if object.group_of(path).is_some_and(|group| group != OUR_GROUP) => {
                self.definition(object, path, depth).map(|term| self.named(path, &term))
            }
            None => self.definition(object, path, depth),
        };
        self.terms.insert(key, Some(term.clone()));
        term
    }

    /// A value's own expression, or else its number.
    fn definition(&mut self, object: &'a Object, path: &str, depth: usize) -> Result<Term> {
        if let Some(text) = object.expression(path) {
            return self.read(object, text, depth);
        }
        let is_measured = object.constraint(path).is_some_and(|it| it.attribute("IsDriving") == Some("0"));
        object.number(path).map(|it| if is_measured { Term::lost(it, "a reference dimension") } else { it.into() })
    }

    fn content(&mut self, sheet: &'a Object, cell: &Element, depth: usize) -> Result<Term> {
        let content = cell.attribute("content").unwrap_or_default();
        let no_number = || Error::new(format!("a cell holds `{}`, which is no number", excerpt(content)));
        match content.strip_prefix('=') {
            Some(text) => self.read(sheet, text, depth),
            None if content.starts_with(|it: char| it.is_ascii_digit() || "+-.".contains(it)) => {
                expression::read(content, depth, &mut |_, _| Err(no_number()))
            }
            None => Err(no_number()),
        }
    }

    fn named(&mut self, wanted: &str, term: &Term) -> Term {
        let word = wanted.replace(|it: char| !it.is_alphanumeric(), "_");
        let name = self.names.claim(&if formula_citing(&word) == word { word } else { format!("_{word}") });
        let value = self.noting_loss(&name, term);
        self.variables.push(Variable { name: name.clone(), value });
        Term::parameter(&name, term.number)
    }
}
