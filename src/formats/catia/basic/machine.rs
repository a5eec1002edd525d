//! Following a program's statements, within limits.

use super::builtins::comparable;
use super::syntax::{Block, Exit, Expr, Path, Procedure, Program, Sizing, Statement};
use super::types::Type;
use super::value::{Value, operate};
use super::variables::{Scope, VariableRef};
use super::{Language, ObjectModel};
use crate::support::error::{Error, Result};
use std::collections::HashSet;

/// About a second's work, and enough for a recording of half a million statements.
const MAX_STEPS: usize = 6_000_000;
/// Of calls, blocks and brackets together.
const MAX_DEPTH: usize = 120;

/// A program under way.
pub struct Machine<'a, H: ObjectModel> {
    pub program: &'a Program,
    pub language: Language,
    pub host: &'a mut H,
    /// The global variables, then those of each procedure that is under way.
    pub scopes: Vec<Scope<H::Object>>,
    /// The variables that outlast a call, as `procedure.name`.
    pub statics: Scope<H::Object>,
    /// The names that a script was warned about for keeping a fraction.
    pub unrounded: HashSet<String>,
    /// The objects of the `With` blocks that are open.
    pub subjects: Vec<Value<H::Object>>,
    line: usize,
    steps: usize,
    depth: usize,
}

/// What a block was left by, unless it ran to its end.
type Flow = Result<Option<Exit>>;

pub fn run<H: ObjectModel>(program: &Program, language: Language, host: &mut H) -> Result<()> {
    let (scopes, (statics, unrounded, subjects)) = (vec![Scope::new()], Default::default());
    let mut machine =
        Machine { program, language, host, scopes, statics, unrounded, subjects, line: 1, steps: 0, depth: 0 };
    machine.start().map_err(|fault| fault.at_line(machine.line))
}

impl<H: ObjectModel> Machine<'_, H> {
    fn start(&mut self) -> Result<()> {
        let program = self.program;
        self.declare("", &program.declarations)?;
        self.block(&program.opening)?;
        // In VBA the entry may have any name.
        let mut entries = program.procedures.iter().filter(|(_, procedure)| procedure.parameters.is_empty());
        let has_calls = program.opening.iter().any(|(_, statement)| matches!(statement, Statement::Call(_)));
        let only = entries.next().filter(|_| entries.next().is_none());
        let is_started = program.opening.iter().any(|(_, statement)| match statement {
            Statement::Call(path) => path.root.as_ref().is_some_and(|root| root.name.eq_ignore_ascii_case("catmain")),
            _ => false,
        });
        match program.procedures.get_key_value("catmain").or(only.filter(|_| !has_calls)) {
            Some((name, main)) if !is_started => self.enter(name, main, &mut []).map(drop),
            _ => Ok(()),
        }
    }

    pub fn spend(&mut self, steps: usize) -> Result<()> {
        self.steps = self.steps.saturating_add(steps);
        match self.steps <= MAX_STEPS {
            true => Ok(()),
            false => Err(Error::new(format!("the macro is over the limit of {MAX_STEPS} steps"))
                .remedy("Look for a loop that never ends, or a very large array or string.")),
        }
    }

    fn deeper<T>(&mut self, work: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        if self.depth == MAX_DEPTH {
            return Err(Error::new(format!("calls and blocks are nested over {MAX_DEPTH} deep"))
                .remedy("Look for a procedure that calls itself without end."));
        }
        self.spend(1)?;
        self.depth += 1;
        let result = work(self);
        self.depth -= 1;
        result
    }

    /// Leaves in `arguments` the variables that the procedure worked on.
    pub fn enter(
        &mut self,
        name: &str,
        procedure: &Procedure,
        arguments: &mut [VariableRef<H::Object>],
    ) -> Result<Value<H::Object>> {
        let (wanted, line) = (procedure.parameters.len(), self.line);
        if arguments.len() != wanted {
            return Err(Error::new(format!("`{name}` takes {wanted} arguments, not {}", arguments.len()))
                .remedy("Correct the call."));
        }
        self.open_scope(name, procedure, arguments)?;
        self.block(&procedure.body)?;
        let result = self.scopes.pop().and_then(|mut scope| scope.remove(name));
        self.reach(line);
        Ok(result.map_or(Value::Empty, |result| result.borrow().value.clone()))
    }

    fn reach(&mut self, line: usize) {
        self.line = line;
        self.host.reach_line(line);
    }

    fn block(&mut self, block: &Block) -> Flow {
        self.deeper(|machine| {
            for (line, statement) in block {
                machine.reach(*line);
                machine.spend(1)?;
                if let Some(exit) = machine.statement(statement)? {
                    return Ok(Some(exit));
                }
            }
            Ok(None)
        })
    }

    fn statement(&mut self, statement: &Statement) -> Flow {
        match statement {
            Statement::Dimension { name, kind, bounds, sizing } => {
                let is_sized = self.variable(name).is_some_and(|it| matches!(it.borrow().value, Value::Array(_)));
                if *sizing != Sizing::Once || !is_sized {
                    self.dimension(name, *kind, bounds, *sizing == Sizing::Preserving)?;
                }
            }
            Statement::Constant(name, kind, value) => {
                self.evaluate(value).and_then(|value| self.define(name, *kind, value))?;
            }
            Statement::Assign(path, value) => self.evaluate(value).and_then(|value| self.assign(path, value))?,
            Statement::Call(path) => drop(self.follow(path)?),
            Statement::Exit(exit) => return Ok(Some(*exit)),
            Statement::If(branches) => return self.choose(branches),
            Statement::Select(subject, cases) => return self.select(subject, cases),
            Statement::With(subject, block) => {
                let subject = self.evaluate(subject)?;
                self.subjects.push(subject);
                return self.block(block).inspect(|_| drop(self.subjects.pop()));
            }
            Statement::For { counter, range, body } => return self.count(counter, range, body),
            Statement::ForEach { item, among, body } => return self.visit(item, among, body),
            Statement::Loop { exit, before, body, after } => {
                return self.repeat(*exit, body, |machine, round| {
                    Ok((round == 0 || machine.holds(after.as_ref())?) && machine.holds(before.as_ref())?)
                });
            }
        }
        Ok(None)
    }

    fn choose(&mut self, branches: &[(Expr, Block)]) -> Flow {
        for (place, (condition, block)) in branches.iter().enumerate() {
            match self.evaluate(condition)? {
                Value::Unknown => return self.pass_over(&branches[place..]).map(|()| None),
                truth if truth.is_true()? => return self.block(block),
                _ => {}
            }
        }
        Ok(None)
    }

    /// Branches that may or may not be taken can only show messages and set variables, which become unknown.
    fn pass_over(&mut self, branches: &[(Expr, Block)]) -> Result<()> {
        let undecided = || Value::<H::Object>::Unknown.mismatch("a condition");
        if !branches[1..].iter().all(|(condition, _)| self.program.is_inert(condition)) {
            return Err(undecided());
        }
        for (_, statement) in branches.iter().flat_map(|(_, block)| block) {
            self.spend(1)?;
            match statement {
                Statement::Call(path) if self.program.is_inert_path(path) => {}
                Statement::Assign(Path { root: Some(variable), members }, value)
                    if members.is_empty() && self.program.is_inert(value) =>
                {
                    self.store(&variable.name.to_lowercase(), variable.suffix, Value::Unknown)?;
                }
                _ => return Err(undecided()),
            }
        }
        Ok(())
    }

    fn holds(&mut self, condition: Option<&Expr>) -> Result<bool> {
        condition.map_or(Ok(true), |condition| self.evaluate(condition)?.is_true())
    }

    fn select(&mut self, subject: &Expr, cases: &[(Vec<Expr>, Block)]) -> Flow {
        let subject = self.evaluate(subject)?;
        for (values, block) in cases {
            let mut is_chosen = values.is_empty();
            for value in values {
                let value = self.evaluate(value)?;
                is_chosen |= self.operate(&subject, "=", &value)?.is_true()?;
            }
            if is_chosen {
                return self.block(block);
            }
        }
        Ok(None)
    }

    /// `goes_on` is asked before each round, which it is given the number of.
    fn repeat(
        &mut self,
        own: Option<Exit>,
        body: &Block,
        mut goes_on: impl FnMut(&mut Self, usize) -> Result<bool>,
    ) -> Flow {
        let (line, mut round) = (self.line, 0);
        while goes_on(self, round)? {
            if let Some(exit) = self.block(body)? {
                return Ok(Some(exit).filter(|exit| Some(*exit) != own));
            }
            self.reach(line);
            round += 1;
        }
        Ok(None)
    }

    /// The end and the step take the counter's type.
    fn count(&mut self, (name, suffix): &(String, Option<Type>), range: &[Expr; 3], body: &Block) -> Flow {
        let counter = self.variable_or_new(name, *suffix);
        let kind = counter.borrow().kind;
        let [from, to, step] = range.each_ref().map(|end| {
            let value = self.evaluate(end)?;
            self.converted(name, kind, value)?.number()
        });
        let (from, to, step) = (from?, to?, step?);
        self.repeat(Some(Exit::For), body, |machine, round| {
            let next = if round > 0 { counter.borrow().value.number()? + step } else { from };
            machine.store(name, None, next.into())?;
            let now = counter.borrow().value.number()?;
            Ok(if step < 0.0 { now >= to } else { now <= to })
        })
    }

    fn visit(&mut self, item: &str, among: &Expr, body: &Block) -> Flow {
        let among = self.evaluate(among)?;
        self.repeat(Some(Exit::For), body, |machine, round| {
            let next = match &among {
                Value::Object(object) if round as f64 >= machine.host.call(object, "Count", &[])?.number()? => None,
                Value::Object(object) => Some(machine.host.call(object, "Item", &[(round + 1).into()])?),
                array => array.items()?.get(round).cloned(),
            };
            next.map_or(Ok(false), |next| machine.store(item, None, next).map(|()| true))
        })
    }

    pub fn evaluate(&mut self, expression: &Expr) -> Result<Value<H::Object>> {
        let value = self.deeper(|machine| match expression {
            Expr::Number(number) => Ok((*number).into()),
            Expr::Text(text) => Ok(text.as_str().into()),
            Expr::Path(path) => machine.follow(path),
            Expr::Not(inner) => operate(&machine.evaluate(inner)?, "xor", &true.into()),
            Expr::Negated(inner) => operate(&0.0.into(), "-", &machine.evaluate(inner)?),
            Expr::Chain(first, rest) => rest.iter().try_fold(machine.evaluate(first)?, |left, (operator, right)| {
                let right = machine.evaluate(right)?;
                let joined = machine.operate(&left, operator, &right)?;
                machine.paid_for(joined)
            }),
        })?;
        self.paid_for(value)
    }

    fn operate(&self, left: &Value<H::Object>, operator: &str, right: &Value<H::Object>) -> Result<Value<H::Object>> {
        match operator.starts_with(['=', '<', '>']) {
            true => operate(&comparable(left, self.program), operator, &comparable(right, self.program)),
            false => operate(left, operator, right),
        }
    }

    /// Long strings cost steps, which bounds memory as well as time.
    fn paid_for(&mut self, value: Value<H::Object>) -> Result<Value<H::Object>> {
        if let Value::Text(units) = &value {
            self.spend(units.len() / 16)?;
        }
        Ok(value)
    }
}
