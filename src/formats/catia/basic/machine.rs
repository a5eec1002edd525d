//! Following a program's statements, within limits.

use super::syntax::{Block, Exit, Expression, Path, Procedure, Program, Statement};
use super::value::{Array, Value, operate};
use super::{Host, at_line};
use crate::error::{Error, Result};
use std::collections::HashMap;

/// About a second's work, and enough for a recording of half a million statements.
const MAX_STEPS: usize = 6_000_000;
/// Of calls, blocks and brackets together.
const MAX_DEPTH: usize = 120;

pub struct Machine<'a, H: Host> {
    pub program: &'a Program,
    pub host: &'a mut H,
    /// The global variables, then those of each procedure that is under way.
    scopes: Vec<HashMap<String, Value<H::Object>>>,
    /// The objects of the `With` blocks that are open.
    pub subjects: Vec<Value<H::Object>>,
    line: usize,
    steps: usize,
    depth: usize,
}

/// What a block was left by, unless it ran to its end.
type Flow = Result<Option<Exit>>;

pub fn run<H: Host>(program: &Program, host: &mut H) -> Result<()> {
    let mut machine =
        Machine { program, host, scopes: vec![HashMap::new()], subjects: Vec::new(), line: 1, steps: 0, depth: 0 };
    machine.start().map_err(|fault| at_line(fault, machine.line))
}

impl<H: Host> Machine<'_, H> {
    fn start(&mut self) -> Result<()> {
        let program = self.program;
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

    pub fn variable(&mut self, name: &str) -> Option<&mut Value<H::Object>> {
        let local = self.scopes.len() - 1;
        let scope = if self.scopes[local].contains_key(name) { local } else { 0 };
        self.scopes[scope].get_mut(name)
    }

    fn declare(&mut self, name: &str, value: Value<H::Object>) {
        let local = self.scopes.len() - 1;
        self.scopes[local].insert(name.into(), value);
    }

    pub fn store(&mut self, name: &str, value: Value<H::Object>) {
        match self.variable(name) {
            Some(slot) => *slot = value,
            None => self.declare(name, value),
        }
    }

    /// Leaves in `arguments` what the procedure left in its parameters.
    pub fn enter(
        &mut self,
        name: &str,
        procedure: &Procedure,
        arguments: &mut [Value<H::Object>],
    ) -> Result<Value<H::Object>> {
        let names = || procedure.parameters.iter().map(|(name, _)| name);
        if arguments.len() != names().len() {
            return Err(Error::new(format!("`{name}` takes {} arguments, not {}", names().len(), arguments.len()))
                .remedy("Correct the call."));
        }
        let line = self.line;
        self.scopes.push(names().cloned().zip(arguments.iter().cloned()).collect());
        if procedure.is_function {
            self.declare(name, Value::Empty);
        }
        self.block(&procedure.body)?;
        let mut scope = self.scopes.pop().unwrap_or_default();
        names().zip(arguments).for_each(|(name, slot)| *slot = scope.remove(name).unwrap_or(Value::Empty));
        self.reach(line);
        Ok(scope.remove(name).unwrap_or(Value::Empty))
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
            Statement::Declare { name, bounds: None, .. } => self.declare(name, Value::Empty),
            Statement::Declare { name, bounds: Some(bounds), preserve } => self.dimension(name, bounds, *preserve)?,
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
            Statement::Loop { before, body, after } => {
                return self.repeat(Exit::Do, body, |machine, round| {
                    Ok((round == 0 || machine.holds(after.as_ref())?) && machine.holds(before.as_ref())?)
                });
            }
        }
        Ok(None)
    }

    fn choose(&mut self, branches: &[(Expression, Block)]) -> Flow {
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
    fn pass_over(&mut self, branches: &[(Expression, Block)]) -> Result<()> {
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
                    self.store(&variable.name.to_lowercase(), Value::Unknown);
                }
                _ => return Err(undecided()),
            }
        }
        Ok(())
    }

    fn holds(&mut self, condition: Option<&Expression>) -> Result<bool> {
        condition.map_or(Ok(true), |condition| self.evaluate(condition)?.is_true())
    }

    fn select(&mut self, subject: &Expression, cases: &[(Vec<Expression>, Block)]) -> Flow {
        let subject = self.evaluate(subject)?;
        for (values, block) in cases {
            let mut is_chosen = values.is_empty();
            for value in values {
                is_chosen |= operate(&subject, "=", &self.evaluate(value)?)?.is_true()?;
            }
            if is_chosen {
                return self.block(block);
            }
        }
        Ok(None)
    }

    /// `goes_on` is asked before each round, which it is given the number of.
    fn repeat(&mut self, own: Exit, body: &Block, mut goes_on: impl FnMut(&mut Self, usize) -> Result<bool>) -> Flow {
        let (line, mut round) = (self.line, 0);
        while goes_on(self, round)? {
            if let Some(exit) = self.block(body)? {
                return Ok(Some(exit).filter(|exit| *exit != own));
            }
            self.reach(line);
            round += 1;
        }
        Ok(None)
    }

    fn count(&mut self, counter: &str, range: &[Expression; 3], body: &Block) -> Flow {
        let [from, to, step] = range.each_ref().map(|end| self.evaluate(end)?.number());
        let (from, to, step) = (from?, to?, step?);
        self.repeat(Exit::For, body, |machine, round| {
            let now = match machine.variable(counter) {
                Some(last) if round > 0 => last.number()? + step,
                _ => from,
            };
            machine.store(counter, now.into());
            Ok(if step < 0.0 { now >= to } else { now <= to })
        })
    }

    fn visit(&mut self, item: &str, among: &Expression, body: &Block) -> Flow {
        let among = self.evaluate(among)?;
        self.repeat(Exit::For, body, |machine, round| {
            let next = match &among {
                Value::Object(object) if round as f64 >= machine.host.call(object, "Count", &[])?.number()? => None,
                Value::Object(object) => Some(machine.host.call(object, "Item", &[(round + 1).into()])?),
                array => array.items()?.get(round).cloned(),
            };
            Ok(next.map(|next| machine.store(item, next)).is_some())
        })
    }

    fn dimension(&mut self, name: &str, bounds: &[Expression], preserve: bool) -> Result<()> {
        let length = |bound| Ok(self.evaluate(bound)?.integer()?.saturating_add(1).max(0) as usize);
        let mut lengths = bounds.iter().map(length).collect::<Result<Vec<_>>>()?;
        if lengths.is_empty() {
            lengths.push(0);
        }
        let size = lengths.iter().fold(1, |size: usize, length| size.saturating_mul(*length));
        self.spend(size)?;
        let (mut items, is_array) = match self.variable(name) {
            Some(Value::Array(old)) => (if preserve { old.items.clone() } else { Vec::new() }, true),
            _ => (Vec::new(), false),
        };
        items.resize(size, Value::Empty);
        let array = Value::Array(Array { lengths, items }.into());
        if is_array {
            self.store(name, array)
        } else {
            self.declare(name, array)
        }
        Ok(())
    }

    pub fn evaluate(&mut self, expression: &Expression) -> Result<Value<H::Object>> {
        let value = self.deeper(|machine| match expression {
            Expression::Number(number) => Ok((*number).into()),
            Expression::Text(text) => Ok(text.as_str().into()),
            Expression::Path(path) => machine.follow(path),
            Expression::Not(inner) => operate(&machine.evaluate(inner)?, "xor", &true.into()),
            Expression::Negated(inner) => operate(&0.0.into(), "-", &machine.evaluate(inner)?),
            Expression::Chain(first, rest) => {
                rest.iter().try_fold(machine.evaluate(first)?, |left, (operator, right)| {
                    let joined = operate(&left, operator, &machine.evaluate(right)?)?;
                    machine.paid_for(joined)
                })
            }
        })?;
        self.paid_for(value)
    }

    /// Long strings cost steps, which bounds memory as well as time.
    fn paid_for(&mut self, value: Value<H::Object>) -> Result<Value<H::Object>> {
        if let Value::Text(units) = &value {
            self.spend(units.len() / 16)?;
        }
        Ok(value)
    }
}
