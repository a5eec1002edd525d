//! Parameters and formulas. They are tied together last, since a formula may cite a later feature.

use super::Writer;
use super::script::{quoted, real};
use crate::formats::catia::vocabulary::Unit;
use crate::formats::outcome::Loss;
use crate::history::{Expression, Function, History};
use crate::support::error::{Error, Result};
use std::collections::HashMap;

/// One of the history's values in CATIA.
struct Parameter {
    name: String,
    /// The expression that gives its object.
    object: String,
    unit: Unit,
    /// CATIA's number over ours: 2 for a diameter.
    scale: f64,
}

#[derive(Default)]
pub struct Parameters {
    known: Vec<Parameter>,
    /// Each a parameter, and the one that it follows.
    equal: Vec<(String, String)>,
}

impl Parameters {
    pub fn bind(&mut self, name: String, object: String, unit: Unit, scale: f64) {
        self.known.push(Parameter { name, object, unit, scale });
    }

    pub fn equate(&mut self, follower: String, leader: String) {
        self.equal.push((follower, leader));
    }

    pub fn mark(&self) -> [usize; 2] {
        [self.known.len(), self.equal.len()]
    }

    pub fn return_to(&mut self, [known, equal]: [usize; 2]) {
        self.known.truncate(known);
        self.equal.truncate(equal);
    }
}

/// Each parameter's formula, where it cites others.
fn formulas_of(history: &History) -> Result<Vec<(String, Expression)>> {
    let mut formulas = Vec::new();
    for (name, value) in history.parameters() {
        let formula = value.formula.as_deref().map(str::parse::<Expression>).transpose();
        let formula = formula.map_err(|fault: Error| fault.at(&name))?;
        formulas.extend(formula.filter(|formula| !formula.parameters().is_empty()).map(|formula| (name, formula)));
    }
    Ok(formulas)
}

/// Gives each variable the unit of its first use. A poor guess only makes formulas longer.
fn infer<'a>(formula: &'a Expression, wanted: Unit, units: &mut HashMap<&'a str, Unit>) {
    match formula {
        Expression::Number(_) => {}
        Expression::Parameter(name) => drop(units.entry(name).or_insert(wanted)),
        Expression::Negated(inner) => infer(inner, wanted, units),
        Expression::Binary(left, operator, right) => {
            let is_shared = "+-".contains(*operator) || *operator == '*' && left.parameters().is_empty();
            infer(left, if *operator == '^' { Unit::Plain } else { wanted }, units);
            infer(right, if is_shared { wanted } else { Unit::Plain }, units);
        }
        Expression::Call(function, arguments) => {
            arguments.iter().for_each(|argument| infer(argument, unit_within(*function, wanted), units));
        }
    }
}

fn unit_within(function: Function, wanted: Unit) -> Unit {
    match function {
        Function::Sin | Function::Cos | Function::Tan => Unit::Angle,
        Function::Sqrt => Unit::Plain,
        Function::Abs | Function::Min | Function::Max => wanted,
    }
}

impl Writer<'_> {
    pub fn variables(&mut self) -> Result<()> {
        let history = self.site.history;
        let (formulas, mut units) = (formulas_of(history)?, HashMap::new());
        for (name, formula) in formulas.iter().rev() {
            let wanted = match name.rsplit_once('.').map(|(_, own)| own) {
                None => units.get(name.as_str()).copied().unwrap_or(Unit::Plain),
                Some("columns" | "rows" | "count" | "rings") => Unit::Plain,
                Some(own) if own.contains("angle") => Unit::Angle,
                Some(_) => Unit::Length,
            };
            infer(formula, wanted, &mut units);
        }
        for variable in &history.variables {
            let unit = units.get(variable.name.as_str()).copied().unwrap_or(Unit::Plain);
            self.script.heading(&format!("{}: parameter", variable.name));
            let object = match unit {
                Unit::Length => self.script.set("Length", "parameters1.CreateDimension(\"\", \"LENGTH\", 0.0)"),
                Unit::Angle => self.script.set("Angle", "parameters1.CreateDimension(\"\", \"ANGLE\", 0.0)"),
                Unit::Plain => self.script.set("RealParam", "parameters1.CreateReal(\"\", 0.0)"),
            };
            self.script.line(format_args!("{object}.Rename {}", quoted(&variable.name)));
            self.script.line(format_args!("{object}.Value = {}", real(variable.value.number)));
            self.parameters.bind(variable.name.clone(), object, unit, 1.0);
        }
        Ok(())
    }

    /// Whether there were any.
    pub fn formulas(&mut self) -> Result<bool> {
        let known = Spelling(self.parameters.known.iter().map(|it| (it.name.as_str(), it)).collect());
        let mut relations = Vec::new();
        for (name, formula) in formulas_of(self.site.history)? {
            let (feature, own) = name.rsplit_once('.').unwrap_or((&name, "value"));
            match known.0.get(name.as_str()) {
                Some(driven) if formula.parameters().iter().all(|cited| known.0.contains_key(cited)) => {
                    let text = known.spelled(&scaled(formula, '*', driven.scale), driven.unit, Binding::Sum);
                    relations
                        .push((&driven.object, format!("\"{text}\"").replace("\"\" & ", "").replace(" & \"\"", "")));
                }
                None if !self.made.contains_key(feature) => {}
                _ => {
                    let what =
                        format!("its {own} is a number, since CATIA's part has no parameter for its formula to use");
                    self.written.losses.push(Loss { feature: feature.into(), what });
                }
            }
        }
        relations.extend(self.parameters.equal.iter().map(|(follower, leader)| (follower, name_of(leader))));
        if relations.is_empty() {
            return Ok(false);
        }
        self.script.heading("Formulas");
        let all = self.script.set("Relations", "part1.Relations");
        for (driven, text) in relations {
            self.script.set("Formula", format_args!("{all}.CreateFormula(\"\", \"\", {driven}, {text})"));
        }
        self.script.line("part1.Update");
        Ok(true)
    }
}

/// A parameter's path depends on the session's language, so CATIA is asked for it.
fn name_of(object: &str) -> String {
    format!("parameters1.GetNameToUseInRelation({object})")
}

fn scaled(formula: Expression, operator: char, scale: f64) -> Expression {
    if scale == 1.0 { formula } else { Expression::Binary(formula.into(), operator, Expression::Number(scale).into()) }
}

#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Binding {
    Sum,
    Product,
    Factor,
    Atom,
}

struct Spelling<'a>(HashMap<&'a str, &'a Parameter>);

impl Spelling<'_> {
    /// In CATIA's language, as a quantity of the `wanted` unit. It is the inside of a string of the macro.
    fn spelled(&self, formula: &Expression, wanted: Unit, least: Binding) -> String {
        let (mut text, mut binding, unit) = self.natural(formula, wanted);
        for (operator, unit) in
            [('/', unit), ('*', wanted)].into_iter().filter(|it| unit != wanted && it.1 != Unit::Plain)
        {
            (text, binding) = (format!("{text} {operator} 1{}", unit.symbol()), Binding::Product);
        }
        if binding < least { format!("({text})") } else { text }
    }

    /// With how tightly it binds, and the unit that it comes out in.
    fn natural(&self, formula: &Expression, wanted: Unit) -> (String, Binding, Unit) {
        let carries = |side: &Expression| side.parameters().iter().any(|cited| self.0[cited].unit == wanted);
        match formula {
            Expression::Number(number) => (
                format!("{number}{}", wanted.symbol()),
                if *number < 0.0 { Binding::Sum } else { Binding::Atom },
                wanted,
            ),
            Expression::Parameter(name) => {
                let Parameter { object, unit, scale, .. } = self.0[name.as_str()];
                let name = format!("\" & {} & \"", name_of(object));
                if *scale == 1.0 {
                    (name, Binding::Atom, *unit)
                } else {
                    (format!("{name} / {scale}"), Binding::Product, *unit)
                }
            }
            Expression::Negated(inner) => {
                (format!("-{}", self.spelled(inner, wanted, Binding::Atom)), Binding::Sum, wanted)
            }
            Expression::Binary(left, '^', right) => {
                let [left, right] = [left, right].map(|side| self.spelled(side, Unit::Plain, Binding::Atom));
                (format!("{left} ** {right}"), Binding::Factor, Unit::Plain)
            }
            Expression::Binary(left, operator, right) => {
                let (units, own, tighter) = match operator {
                    '+' | '-' => ([wanted, wanted], Binding::Sum, Binding::Product),
                    '*' if carries(right) && !carries(left) => {
                        ([Unit::Plain, wanted], Binding::Product, Binding::Factor)
                    }
                    _ => ([wanted, Unit::Plain], Binding::Product, Binding::Factor),
                };
                (
                    format!(
                        "{} {operator} {}",
                        self.spelled(left, units[0], own),
                        self.spelled(right, units[1], tighter)
                    ),
                    own,
                    wanted,
                )
            }
            Expression::Call(function, arguments) => {
                let within = unit_within(*function, wanted);
                let arguments: Vec<String> =
                    arguments.iter().map(|it| self.spelled(it, within, Binding::Sum)).collect();
                let keeps_unit = matches!(function, Function::Abs | Function::Min | Function::Max);
                let text = format!("{}({})", format!("{function:?}").to_lowercase(), arguments.join(", "));
                (text, Binding::Atom, if keeps_unit { wanted } else { Unit::Plain })
            }
        }
    }
}
