//! A parsed program. Names of variables and procedures are in lower case.

use super::types::Type;
use std::collections::HashMap;

#[derive(Default)]
pub struct Program {
    pub declarations: Vec<Declaration>,
    pub opening: Block,
    pub procedures: HashMap<String, Procedure>,
    /// `Option Base`: the first index of an array.
    pub base: i64,
    /// `Option Compare Text`.
    pub ignores_case: bool,
    /// By the first letter of a name, as `DefInt` and its like set them.
    pub default_types: HashMap<char, Type>,
}

pub struct Procedure {
    pub is_function: bool,
    pub result: Option<Type>,
    pub parameters: Vec<Parameter>,
    pub declarations: Vec<Declaration>,
    pub body: Block,
}

pub struct Parameter {
    pub name: String,
    pub kind: Option<Type>,
    pub is_by_reference: bool,
}

pub struct Declaration {
    pub name: String,
    pub kind: Option<Type>,
    /// Whether it keeps its value between calls.
    pub is_static: bool,
}

/// The first index of one of an array's dimensions, if it is given, and the last.
pub type Bounds = (Option<Expression>, Expression);

#[derive(Clone, Copy, PartialEq)]
pub enum Sizing {
    /// `Dim` does nothing when it is reached again.
    Once,
    Afresh,
    Preserving,
}

/// Statements with their lines.
pub type Block = Vec<(usize, Statement)>;

pub enum Statement {
    Dimension {
        name: String,
        kind: Option<Type>,
        bounds: Vec<Bounds>,
        sizing: Sizing,
    },
    Constant(String, Option<Type>, Expression),
    Assign(Path, Expression),
    Call(Path),
    If(Vec<(Expression, Block)>),
    /// A case with no values is `Case Else`.
    Select(Expression, Vec<(Vec<Expression>, Block)>),
    For {
        counter: (String, Option<Type>),
        range: [Expression; 3],
        body: Block,
    },
    ForEach {
        item: String,
        among: Expression,
        body: Block,
    },
    /// It goes on while its conditions hold. `Exit Do` leaves a `Do`, and passes through a `While`.
    Loop {
        exit: Option<Exit>,
        before: Option<Expression>,
        body: Block,
        after: Option<Expression>,
    },
    With(Expression, Block),
    Exit(Exit),
}

#[derive(Clone, Copy, PartialEq)]
pub enum Exit {
    For,
    Do,
    Procedure,
}

pub enum Expression {
    Number(f64),
    Text(String),
    Path(Path),
    Not(Box<Expression>),
    Negated(Box<Expression>),
    /// Operators applied from left to right. It is flat so that a long sum is not a deep tree.
    Chain(Box<Expression>, Vec<(&'static str, Expression)>),
}

/// `name(arguments).member(arguments)...`
pub struct Path {
    /// None where it begins with a dot, inside `With`.
    pub root: Option<Step>,
    pub members: Vec<Step>,
}

pub struct Step {
    /// As written.
    pub name: String,
    pub suffix: Option<Type>,
    pub arguments: Option<Vec<Expression>>,
}

impl Program {
    pub fn type_of(&self, name: &str, declared: Option<Type>) -> Type {
        declared.or_else(|| self.default_types.get(&name.chars().next()?).copied()).unwrap_or_default()
    }

    /// Whether working it out calls no member and no procedure.
    pub fn is_inert(&self, expression: &Expression) -> bool {
        match expression {
            Expression::Number(_) | Expression::Text(_) => true,
            Expression::Path(path) => self.is_inert_path(path),
            Expression::Not(inner) | Expression::Negated(inner) => self.is_inert(inner),
            Expression::Chain(first, rest) => self.is_inert(first) && rest.iter().all(|(_, next)| self.is_inert(next)),
        }
    }

    pub fn is_inert_path(&self, path: &Path) -> bool {
        path.root.as_ref().filter(|_| path.members.is_empty()).is_some_and(|root| {
            !self.procedures.contains_key(&root.name.to_lowercase())
                && root.arguments.iter().flatten().all(|argument| self.is_inert(argument))
        })
    }
}
