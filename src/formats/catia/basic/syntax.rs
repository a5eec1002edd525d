//! A parsed program. Names of variables and procedures are in lower case.

use std::collections::HashMap;

#[derive(Default)]
pub struct Program {
    pub opening: Block,
    pub procedures: HashMap<String, Procedure>,
}

pub struct Procedure {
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
