//! A parsed program. Names of variables and procedures are in lower case.

use std::collections::HashMap;

#[derive(Default)]
pub struct Program {
    pub opening: Block,
    pub procedures: HashMap<String, Procedure>,
}

pub struct Procedure {
    pub is_function: bool,
    /// Each with whether it is passed by reference.
    pub parameters: Vec<(String, bool)>,
    pub body: Block,
}

/// Statements with their lines.
pub type Block = Vec<(usize, Statement)>;

pub enum Statement {
    /// An array has the greatest index of each dimension.
    Declare {
        name: String,
        bounds: Option<Vec<Expression>>,
        preserve: bool,
    },
    Assign(Path, Expression),
    Call(Path),
    If(Vec<(Expression, Block)>),
    /// A case with no values is `Case Else`.
    Select(Expression, Vec<(Vec<Expression>, Block)>),
    For {
        counter: String,
        range: [Expression; 3],
        body: Block,
    },
    ForEach {
        item: String,
        among: Expression,
        body: Block,
    },
    /// It goes on while its conditions hold.
    Loop {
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
    pub arguments: Option<Vec<Expression>>,
}

impl Program {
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
