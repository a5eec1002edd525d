//! Reading and writing `name(arguments).member(arguments)`.

use super::ObjectModel;
use super::builtins::{constant, function, language_object};
use super::machine::Machine;
use super::syntax::{Expr, Path, PathItem, Procedure};
use super::types::Type;
use super::value::Value;
use super::variables::{VariableRef, shared};
use crate::support::error::{Error, Result};
use std::rc::Rc;

impl<H: ObjectModel> Machine<'_, H> {
    pub fn follow(&mut self, path: &Path) -> Result<Value<H::Object>> {
        if let (Some(root), [member]) = (&path.root, &path.members[..])
            && ["err", "debug"].iter().any(|name| root.name.eq_ignore_ascii_case(name))
            && let Some(result) = language_object(&root.name.to_lowercase(), &member.name, &self.arguments(member)?)
        {
            return result;
        }
        self.walk(path.root.as_ref(), &path.members)
    }

    pub fn assign(&mut self, path: &Path, value: Value<H::Object>) -> Result<()> {
        match (&path.root, path.members.split_last()) {
            (root, Some((PathItem { name, arguments: None, .. }, before))) => match self.walk(root.as_ref(), before)? {
                Value::Object(object) => self.host.put(&object, name, &value),
                other => Err(other.mismatch("an object")),
            },
            (Some(PathItem { name, suffix, arguments: None }), None) => {
                self.store(&name.to_lowercase(), *suffix, value)
            }
            (Some(root), None) => {
                let indices = self.arguments(root)?;
                self.store_item(&root.name.to_lowercase(), &indices, value)
            }
            _ => Err(Error::new("a call cannot be given a value").remedy("Correct the statement.")),
        }
    }

    fn arguments(&mut self, item: &PathItem) -> Result<Vec<Value<H::Object>>> {
        item.arguments.iter().flatten().map(|argument| self.evaluate(argument)).collect()
    }

    fn walk(&mut self, root: Option<&PathItem>, members: &[PathItem]) -> Result<Value<H::Object>> {
        let mut value = match root {
            Some(root) => self.root(root)?,
            None => self.subjects.last().cloned().unwrap_or(Value::Nothing),
        };
        for member in members {
            let Value::Object(object) = &value else { return Err(value.mismatch("an object")) };
            self.spend(1)?;
            let arguments = self.arguments(member)?;
            value = self.host.call(object, &member.name, &arguments)?;
        }
        Ok(value)
    }

    fn root(&mut self, item: &PathItem) -> Result<Value<H::Object>> {
        let name = item.name.to_lowercase();
        // Inside a function, its bare name is its result so far.
        let is_result = item.arguments.is_none() && self.variable(&name).is_some();
        if let Some(procedure) = self.program.procedures.get(&name).filter(|_| !is_result) {
            return self.call(&name, procedure, item.arguments.as_deref().unwrap_or_default());
        }
        let arguments = self.arguments(item)?;
        let known = self.variable(&name).map(|variable| variable.borrow().value.clone());
        match known.or_else(|| constant(&name)).or_else(|| self.host.global(&name)) {
            Some(value) if arguments.is_empty() => Ok(value),
            Some(Value::Array(array)) => Ok(array.items[array.place(&arguments)?].clone()),
            Some(Value::Object(collection)) => self.host.call(&collection, "Item", &arguments),
            Some(other) => Err(other.mismatch("an array")),
            None => function(&name, &item.name, &arguments, self.program, self.host),
        }
    }

    fn call(&mut self, name: &str, procedure: &Procedure, arguments: &[Expr]) -> Result<Value<H::Object>> {
        let passed = arguments.iter().map(|argument| self.pass(argument)).collect::<Result<Vec<_>>>()?;
        let mut worked_on: Vec<_> = passed.iter().map(|passed| passed.variable.clone()).collect();
        let result = self.enter(name, procedure, &mut worked_on)?;
        for ((passed, own), parameter) in passed.into_iter().zip(worked_on).zip(&procedure.parameters) {
            let value = own.borrow().value.clone();
            match passed.home.filter(|_| parameter.is_by_reference && value != passed.value) {
                Some((name, indices)) if !indices.is_empty() => self.store_item(&name, &indices, value)?,
                Some((name, _)) if !Rc::ptr_eq(&own, &passed.variable) => self.store(&name, None, value)?,
                _ => {}
            }
        }
        Ok(result)
    }

    fn pass(&mut self, argument: &Expr) -> Result<Passed<H::Object>> {
        let copy = |value: Value<H::Object>, kind, home| Passed { variable: shared(value.clone(), kind), value, home };
        if let Expr::Path(Path { root: Some(item), members }) = argument
            && let name = item.name.to_lowercase()
            && members.is_empty()
            && (item.arguments.is_none() || !self.program.procedures.contains_key(&name))
            && let Some(variable) = self.variable(&name).filter(|variable| !variable.borrow().is_constant)
        {
            let is_array = matches!(variable.borrow().value, Value::Array(_));
            if item.arguments.as_ref().is_none_or(Vec::is_empty) {
                // To hold on to an array would make its first change copy it.
                let value = if is_array { Value::Empty } else { variable.borrow().value.clone() };
                return Ok(Passed { variable, value, home: Some((name, Vec::new())) });
            } else if is_array {
                let indices = self.arguments(item)?;
                let Value::Array(array) = variable.borrow().value.clone() else {
                    return Err(variable.borrow().value.mismatch("an array"));
                };
                return Ok(copy(array.items[array.place(&indices)?].clone(), array.kind, Some((name, indices))));
            }
        }
        Ok(copy(self.evaluate(argument)?, Type::Variant, None))
    }
}

/// An argument on its way into a procedure.
struct Passed<O> {
    variable: VariableRef<O>,
    /// What it held before the call.
    value: Value<O>,
    /// The variable that it came from, with its indices if it is an item of an array.
    home: Option<(String, Vec<Value<O>>)>,
}
