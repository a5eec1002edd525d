//! Variables: their scopes, their declared types, and how a procedure shares them with its caller.

use super::machine::Machine;
use super::syntax::{Dim, IndexRange, Procedure};
use super::types::Type;
use super::value::{Array, Value};
use super::{Language, ObjectModel};
use crate::support::error::{Error, Result, excerpt};
use std::cell::RefCell;
use std::collections::HashMap;
use std::rc::Rc;

/// What a variable holds.
pub struct Storage<O> {
    pub value: Value<O>,
    /// Of an array, that of its items.
    pub kind: Type,
    pub is_constant: bool,
}

/// Several names lead to one variable where it is passed by reference.
pub type VariableRef<O> = Rc<RefCell<Storage<O>>>;
/// Variables by name.
pub type Scope<O> = HashMap<String, VariableRef<O>>;

pub fn shared<O>(value: Value<O>, kind: Type) -> VariableRef<O> {
    Rc::new(RefCell::new(Storage { value, kind, is_constant: false }))
}

impl<H: ObjectModel> Machine<'_, H> {
    pub fn variable(&self, name: &str) -> Option<VariableRef<H::Object>> {
        self.scopes.last()?.get(name).or_else(|| self.scopes[0].get(name)).cloned()
    }

    /// One that was never declared begins where it is first used.
    pub fn variable_or_new(&mut self, name: &str, suffix: Option<Type>) -> VariableRef<H::Object> {
        self.variable(name).unwrap_or_else(|| {
            let variable = self.fresh(name, suffix);
            self.bind(name, variable.clone());
            variable
        })
    }

    fn fresh(&self, name: &str, declared: Option<Type>) -> VariableRef<H::Object> {
        let kind = self.program.type_of(name, declared);
        shared(self.initial(kind), kind)
    }

    fn initial(&self, kind: Type) -> Value<H::Object> {
        if self.language == Language::Vba { kind.initial() } else { Value::Empty }
    }

    fn bind(&mut self, name: &str, variable: VariableRef<H::Object>) {
        let local = self.scopes.len() - 1;
        self.scopes[local].insert(name.into(), variable);
    }

    /// Declarations hold from the start of their procedure, wherever they stand in it.
    pub fn declare(&mut self, procedure: &str, declarations: &[Dim]) -> Result<()> {
        for Dim { name, kind, is_static } in declarations {
            self.spend(1 + if let Some(Type::String(Some(length))) = kind { length / 16 } else { 0 })?;
            let mut variable = self.fresh(name, *kind);
            if *is_static {
                variable = self.statics.entry(format!("{procedure}.{name}")).or_insert(variable).clone();
            }
            let local = self.scopes.len() - 1;
            self.scopes[local].entry(name.clone()).or_insert(variable);
        }
        Ok(())
    }

    pub fn define(&mut self, name: &str, declared: Option<Type>, value: Value<H::Object>) -> Result<()> {
        let kind = declared.unwrap_or_default();
        let value = self.converted(name, kind, value)?;
        self.bind(name, Rc::new(RefCell::new(Storage { value, kind, is_constant: true })));
        Ok(())
    }

    /// CATIA strikes the types out of a CATScript, so there they convert nothing.
    pub fn converted(&mut self, name: &str, kind: Type, value: Value<H::Object>) -> Result<Value<H::Object>> {
        if self.language == Language::Vba {
            self.spend(if let Type::String(Some(length)) = kind { length / 16 } else { 0 })?;
            return kind.convert(value).map_err(|fault| fault.at(format!("`{}`", excerpt(name))));
        }
        let would_round = kind.is_whole() && matches!(value, Value::Number(number) if number.fract() != 0.0);
        if would_round && self.unrounded.insert(name.into()) {
            let (name, kind) = (excerpt(name), kind.name());
            let cause = format!("`{name}` is declared {kind} but keeps its fraction, as types do nothing in a script");
            self.host.warn(Error::new(cause).remedy("If the macro is VBA, name it .bas."));
        }
        Ok(value)
    }

    pub fn store(&mut self, name: &str, suffix: Option<Type>, value: Value<H::Object>) -> Result<()> {
        let variable = self.variable_or_new(name, suffix);
        let Storage { kind, is_constant, .. } = *variable.borrow();
        let is_demoted =
            kind == Type::Other && matches!((&variable.borrow().value, &value), (Value::Object(_), Value::Number(_)));
        if is_constant {
            return Err(Error::new(format!("`{}` is a constant", excerpt(name))).remedy("Declare it with `Dim`."));
        } else if is_demoted {
            return Err(value.mismatch("an object").remedy("Assign it to the object's `Value`."));
        }
        variable.borrow_mut().value = self.converted(name, kind, value)?;
        Ok(())
    }

    pub fn store_item(&mut self, name: &str, indices: &[Value<H::Object>], value: Value<H::Object>) -> Result<()> {
        let no_array = || Error::new(format!("`{}` is not an array", excerpt(name))).remedy("Declare it with `Dim`.");
        let variable = self.variable(name).ok_or_else(no_array)?;
        let Value::Array(array) = &mut variable.borrow_mut().value else { return Err(no_array()) };
        let (place, copied) = (array.place(indices)?, array.items.len() * (Rc::strong_count(array) - 1).min(1));
        let item = self.converted(name, array.kind, value.into_item()?)?;
        Rc::make_mut(array).items[place] = item;
        self.spend(copied)
    }

    pub fn dimension(&mut self, name: &str, declared: Option<Type>, bounds: &[IndexRange], keep: bool) -> Result<()> {
        let mut ranges = Vec::new();
        for (first, last) in bounds {
            let first = first.as_ref().map_or(Ok(self.program.base), |first| self.evaluate(first)?.integer())?;
            let end = self.evaluate(last)?.integer()?.saturating_add(1);
            ranges.push((first, end.saturating_sub(first).max(0) as usize));
        }
        if ranges.is_empty() {
            ranges.push((self.program.base, 0));
        }
        let size = ranges.iter().fold(1, |size: usize, (_, length)| size.saturating_mul(*length));
        self.spend(size)?;
        let variable = self.variable_or_new(name, declared);
        let variable = &mut *variable.borrow_mut();
        let (mut items, kind) = match &variable.value {
            Value::Array(old) if keep => (old.items.clone(), old.kind),
            _ => (Vec::new(), declared.unwrap_or(variable.kind)),
        };
        items.resize(size, self.initial(kind));
        variable.value = Value::Array(Array { ranges, kind, items }.into());
        Ok(())
    }

    /// A parameter is its argument's own variable, unless it is passed by value or has another type.
    pub fn open_scope(
        &mut self,
        name: &str,
        procedure: &Procedure,
        arguments: &mut [VariableRef<H::Object>],
    ) -> Result<()> {
        let mut scope = Scope::new();
        for (parameter, argument) in procedure.parameters.iter().zip(arguments) {
            let kind = self.program.type_of(&parameter.name, parameter.kind);
            let (own, value) = (argument.borrow().kind, argument.borrow().value.clone());
            let fits = kind == own || matches!(kind, Type::Variant | Type::Other) || self.language != Language::Vba;
            if !parameter.is_by_reference || !fits {
                *argument = shared(self.converted(&parameter.name, kind, value)?, kind);
            }
            scope.insert(parameter.name.clone(), argument.clone());
        }
        if procedure.is_function {
            scope.insert(name.into(), self.fresh(name, procedure.result));
        }
        self.scopes.push(scope);
        self.declare(name, &procedure.declarations)
    }
}
