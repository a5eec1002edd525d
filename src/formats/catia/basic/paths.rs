//! Reading and writing `name(arguments).member(arguments)`.

use super::Host;
use super::builtins::{constant, function, language_object};
use super::machine::Machine;
use super::syntax::{Expression, Path, Step};
use super::value::Value;
use crate::error::{Error, Result};
use std::rc::Rc;

impl<H: Host> Machine<'_, H> {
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
            (root, Some((Step { name, arguments: None }, before))) => match self.walk(root.as_ref(), before)? {
                Value::Object(object) => self.host.put(&object, name, &value),
                other => Err(other.mismatch("an object")),
            },
            (Some(Step { name, arguments: None }), None) => {
                self.store(&name.to_lowercase(), value);
                Ok(())
            }
            (Some(root), None) => {
                let indices = self.arguments(root)?;
                let Some(Value::Array(array)) = self.variable(&root.name.to_lowercase()) else {
                    return Err(Error::new(format!("`{}` is not an array", root.name)).remedy("Declare it with `Dim`."));
                };
                let (place, copied) =
                    (array.place(&indices)?, array.items.len() * (Rc::strong_count(array) - 1).min(1));
                Rc::make_mut(array).items[place] = value.into_item()?;
                self.spend(copied)
            }
            _ => Err(Error::new("a call cannot be given a value").remedy("Correct the statement.")),
        }
    }

    fn arguments(&mut self, step: &Step) -> Result<Vec<Value<H::Object>>> {
        step.arguments.iter().flatten().map(|argument| self.evaluate(argument)).collect()
    }

    fn walk(&mut self, root: Option<&Step>, members: &[Step]) -> Result<Value<H::Object>> {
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

    fn root(&mut self, step: &Step) -> Result<Value<H::Object>> {
        let (name, mut arguments) = (step.name.to_lowercase(), self.arguments(step)?);
        let procedure = self.program.procedures.get(&name);
        // Inside a function, its bare name is its result so far.
        let known = self.variable(&name).filter(|_| procedure.is_none() || step.arguments.is_none()).cloned();
        if let Some(procedure) = procedure.filter(|_| known.is_none()) {
            let result = self.enter(&name, procedure, &mut arguments)?;
            let passed = step.arguments.iter().flatten().zip(&procedure.parameters).zip(arguments);
            for ((argument, (_, by_reference)), value) in passed {
                if let Expression::Path(Path { root: Some(Step { name, arguments: None }), members }) = argument
                    && let Some(slot) =
                        self.variable(&name.to_lowercase()).filter(|_| *by_reference && members.is_empty())
                {
                    *slot = value;
                }
            }
            return Ok(result);
        }
        match known.or_else(|| constant(&name)).or_else(|| self.host.global(&name)) {
            Some(value) if arguments.is_empty() => Ok(value),
            Some(Value::Array(array)) => Ok(array.items[array.place(&arguments)?].clone()),
            Some(Value::Object(collection)) => self.host.call(&collection, "Item", &arguments),
            Some(other) => Err(other.mismatch("an array")),
            None => function(&name, &step.name, &arguments, self.host),
        }
    }
}
