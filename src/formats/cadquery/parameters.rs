//! The lines that a script opens with: a Python variable for each of the history's parameters.

use super::library::LIBRARY;
use super::python::{Code, comment, number};
use crate::geometry::Value;
use crate::history::{Expression, Function, History};
use crate::support::error::{Error, Result};
use std::collections::{BTreeSet, HashMap, HashSet};
use unicode_normalization::UnicodeNormalization;

/// Python's keywords, the built-in names that helpers may use, and the script's own variables.
const RESERVED: &str = "False None True and as assert async await break class continue def del elif else except \
    finally for from global if import in is lambda nonlocal not or pass raise return try while with yield \
    Exception NotImplementedError abs all any bool complex dict enumerate float getattr globals int isinstance iter \
    len list map max min next property range reversed round set sorted staticmethod str sum super tuple type zip \
    part result show_object STEP_TEXTS";

pub struct Parameters {
    /// By the parameter's name in the history.
    variables: HashMap<String, String>,
    pub lines: Vec<String>,
}

struct Entry {
    name: String,
    number: f64,
    formula: Option<Expression>,
}

impl Parameters {
    pub fn of(history: &History) -> Result<Self> {
        let entries = entries_of(history)?;
        let mut parameters = Self { variables: variables_for(&entries), lines: Vec::new() };
        for entry in in_dependency_order(&entries)? {
            let variable = &parameters.variables[&entry.name];
            if *variable != plain_variable(&entry.name) {
                parameters.lines.push(comment(&format!("{}, renamed to suit Python:", entry.name)));
            }
            let value = entry.formula.as_ref().map_or_else(|| number(entry.number), |it| parameters.spelled(it).0);
            parameters.lines.push(format!("{variable} = {value}"));
        }
        Ok(parameters)
    }

    /// The variable of a feature's value, if the value is in use.
    pub fn variable(&self, feature: &str, parameter: &str) -> Option<Code> {
        self.variables.get(&format!("{feature}.{parameter}")).map(Code::atom)
    }

    /// The formula in Python, and how tightly it binds.
    fn spelled(&self, formula: &Expression) -> (String, Binding) {
        let operand = |inner: &Expression, least: Binding| match self.spelled(inner) {
            (text, binding) if binding < least => format!("({text})"),
            (text, _) => text,
        };
        match formula {
            Expression::Number(value) if *value == std::f64::consts::PI => ("math.pi".into(), Binding::Atom),
            Expression::Number(value) => (number(*value), if *value < 0.0 { Binding::Sign } else { Binding::Atom }),
            Expression::Parameter(name) => (self.variables[name].clone(), Binding::Atom),
            Expression::Negated(inner) => (format!("-{}", operand(inner, Binding::Atom)), Binding::Sign),
            // Python's `**` would give a complex root of a negative number, or work for ever on large integers.
            Expression::Binary(left, '^', right) => {
                (format!("math.pow({}, {})", operand(left, Binding::Sum), operand(right, Binding::Sum)), Binding::Atom)
            }
            Expression::Binary(left, operator, right) => {
                let (own, tighter) = match operator {
                    '+' | '-' => (Binding::Sum, Binding::Product),
                    _ => (Binding::Product, Binding::Sign),
                };
                (format!("{} {operator} {}", operand(left, own), operand(right, tighter)), own)
            }
            Expression::Call(function, arguments) => {
                let arguments: Vec<String> = arguments.iter().map(|argument| operand(argument, Binding::Sum)).collect();
                let (open, close) = match function {
                    Function::Sin => ("math.sin(math.radians(", "))"),
                    Function::Cos => ("math.cos(math.radians(", "))"),
                    Function::Tan => ("math.tan(math.radians(", "))"),
                    Function::Sqrt => ("math.sqrt(", ")"),
                    Function::Abs => ("abs(", ")"),
                    Function::Min => ("min(", ")"),
                    Function::Max => ("max(", ")"),
                };
                (format!("{open}{}{close}", arguments.join(", ")), Binding::Atom)
            }
        }
    }
}

#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Binding {
    Sum,
    Product,
    Sign,
    Atom,
}

impl Entry {
    fn of(name: String, value: &Value) -> Result<Self> {
        let formula = value.formula.as_deref().map(str::parse).transpose().map_err(|fault: Error| fault.at(&name))?;
        Ok(Self { name, number: value.number, formula })
    }

    fn cited(&self) -> Vec<&str> {
        self.formula.iter().flat_map(Expression::parameters).collect()
    }
}

/// The parameters in use, then any others that formulas cite, such as the depth of a through-all.
fn entries_of(history: &History) -> Result<Vec<Entry>> {
    let in_use = history.parameters().into_iter().map(|(name, value)| Entry::of(name, value));
    let mut entries = in_use.collect::<Result<Vec<_>>>()?;
    let mut missing: HashSet<String> = entries.iter().flat_map(Entry::cited).map(String::from).collect();
    entries.iter().for_each(|entry| drop(missing.take(&entry.name)));
    for feature in &history.features {
        for (parameter, value) in feature.operation.clone().values_mut() {
            if let Some(name) = missing.take(&format!("{}.{parameter}", feature.name)) {
                entries.push(Entry::of(name, value)?);
            }
        }
    }
    Ok(entries)
}

/// As near to the history's own order as the formulas allow.
fn in_dependency_order(entries: &[Entry]) -> Result<Vec<&Entry>> {
    let mut waiting_for: Vec<usize> = entries.iter().map(|entry| entry.cited().len()).collect();
    let mut cited_by: HashMap<&str, Vec<usize>> = HashMap::new();
    for (place, entry) in entries.iter().enumerate() {
        entry.cited().into_iter().for_each(|cited| cited_by.entry(cited).or_default().push(place));
    }
    let mut ready: BTreeSet<usize> = (0..entries.len()).filter(|place| waiting_for[*place] == 0).collect();
    let mut ordered = Vec::new();
    while let Some(place) = ready.pop_first() {
        ordered.push(&entries[place]);
        for dependant in cited_by.remove(entries[place].name.as_str()).unwrap_or_default() {
            waiting_for[dependant] -= 1;
            ready.extend((waiting_for[dependant] == 0).then_some(dependant));
        }
    }
    match waiting_for.iter().position(|count| *count > 0) {
        None => Ok(ordered),
        Some(place) => Err(Error::new("its formula goes round in a circle, or cites a parameter that is gone")
            .remedy("Give it a number.")
            .at(&entries[place].name)),
    }
}

fn plain_variable(name: &str) -> String {
    name.chars().map(|letter| if letter.is_alphanumeric() { letter } else { '_' }).collect()
}

/// Names that Python can take as they are have first choice. It compares them in their compatibility form.
fn variables_for(entries: &[Entry]) -> HashMap<String, String> {
    let mut taken: HashSet<String> = RESERVED.split_whitespace().map(String::from).collect();
    let mut claim = |variable: &str| {
        let compared: String = variable.nfkc().collect();
        !(LIBRARY.defines(&compared) || compared.starts_with("__") && compared.ends_with("__"))
            && taken.insert(compared)
    };
    let mut variables = HashMap::new();
    for entry in entries {
        let plain = plain_variable(&entry.name);
        if plain == legal(&plain) && !variables.contains_key(&entry.name) && claim(&plain) {
            variables.insert(entry.name.clone(), plain);
        }
    }
    for entry in entries {
        variables.entry(entry.name.clone()).or_insert_with(|| {
            let stem = legal(&plain_variable(&entry.name));
            let (mut variable, mut serial) = (stem.clone(), 1);
            while !claim(&variable) {
                serial += 1;
                variable = format!("{stem}_{serial}");
            }
            variable
        });
    }
    variables
}

fn legal(variable: &str) -> String {
    let letters = variable.chars().map(|letter| if unicode_ident::is_xid_continue(letter) { letter } else { '_' });
    let name: String = letters.collect();
    if name.starts_with(|first| first == '_' || unicode_ident::is_xid_start(first)) { name } else { format!("_{name}") }
}
