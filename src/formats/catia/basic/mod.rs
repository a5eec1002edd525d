//! The part of VBScript and VBA that macros use. A program can reach nothing but its [`ObjectModel`].

mod builtins;
mod declarations;
mod directives;
mod expressions;
mod lexer;
mod machine;
mod parser;
mod paths;
mod syntax;
mod types;
mod value;
mod variables;

pub use value::Value;

use crate::support::error::{Error, Result};

/// Which BASIC a macro is in.
#[derive(Clone, Copy, PartialEq)]
pub enum Language {
    /// VBScript, and CATScript, which CATIA runs as VBScript.
    Script,
    Vba,
}

/// The objects that a program works on.
pub trait ObjectModel {
    type Object: Clone + PartialEq;

    /// Told before each statement.
    fn reach_line(&mut self, line: usize);
    /// A name that the program did not define, in lower case.
    fn global(&self, name: &str) -> Option<Value<Self::Object>>;
    /// Reads a property or calls a method.
    fn call(
        &mut self,
        object: &Self::Object,
        member: &str,
        arguments: &[Value<Self::Object>],
    ) -> Result<Value<Self::Object>>;
    fn put(&mut self, object: &Self::Object, member: &str, value: &Value<Self::Object>) -> Result<()>;
    /// Something that the person who ran the program would have seen.
    fn warn(&mut self, warning: Error);
}

/// Runs the top-level statements and then `CATMain`, as far as the text can be read.
pub fn interpret(text: &str, language: Language, host: &mut impl ObjectModel) -> Vec<Error> {
    let (program, unreadable) = match lexer::lexemes(text, language).and_then(directives::compiled) {
        Ok(lexemes) => parser::parse(lexemes),
        Err(fault) => return vec![fault],
    };
    let stopped = machine::run(&program, language, host).err();
    unreadable.into_iter().chain(stopped).collect()
}
