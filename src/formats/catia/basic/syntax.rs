//! A parsed program. Names of variables and procedures are in lower case.

use super::types::Type;
use std::collections::HashMap;

/// A whole module.
#[derive(Default)]
pub struct Program {
    pub declarations: Vec<Dim>,
    pub opening: Block,
    pub procedures: HashMap<String, Procedure>,
    /// `Option Base`: the first index of an array.
    pub base: i64,
    /// `Option Compare Text`.
    pub ignores_case: bool,
    /// By the first letter of a name, as `DefInt` and its like set them.
    pub default_types: HashMap<char, Type>,
}

/// A `Sub` or a `Function`.
pub struct Procedure {
    pub is_function: bool,
    pub result: Option<Type>,
    pub parameters: Vec<Formal>,
    pub declarations: Vec<Dim>,
    pub body: Block,
}

/// A procedure's formal parameter.
pub struct Formal {
    pub name: String,
    pub kind: Option<Type>,
    pub is_by_reference: bool,
}

/// The declaration of one variable.
pub struct Dim {
    pub name: String,
    pub kind: Option<Type>,
    /// Whether it keeps its value between calls.
    pub is_static: bool,
}

/// The first index of one of an array's dimensions, if it is given, and the last.
pub type IndexRange = (Option<Expr>, Expr);

/// `Dim`, `ReDim` or `ReDim Preserve`.
#[derive(Clone, Copy, PartialEq)]
pub enum Sizing {
    /// `Dim` does nothing when it is reached again.
    Once,
    Afresh,
    Preserving,
}

/// Statements with their lines.
pub type Block = Vec<(usize, Statement)>;

/// One statement, with any blocks inside it.
pub enum Statement {
    Dimension {
        name: String,
        kind: Option<Type>,
        bounds: Vec<IndexRange>,
        sizing: Sizing,
    },
    Constant(String, Option<Type>, Expr),
    Assign(Path, Expr),
    Call(Path),
    If(Vec<(Expr, Block)>),
    /// A case with no values is `Case Else`.
    Select(Expr, Vec<(Vec<Expr>, Block)>),
    For {
        counter: (String, Option<Type>),
        range: [Expr; 3],
        body: Block,
    },
    ForEach {
        item: String,
        among: Expr,
        body: Block,
    },
    /// It goes on while its conditions hold. `Exit Do` leaves a `Do`, and passes through a `While`.
    Loop {
        exit: Option<Exit>,
        before: Option<Expr>,
        body: Block,
        after: Option<Expr>,
    },
    With(Expr, Block),
    Exit(Exit),
}

/// What an `Exit` leaves.
#[derive(Clone, Copy, PartialEq)]
pub enum Exit {
    For,
    Do,
    Procedure,
}

/// An expression of the macro, as opposed to a formula of the part.
pub enum Expr {
    Number(f64),
    Text(String),
    Path(Path),
    Not(Box<Expr>),
    Negated(Box<Expr>),
    /// Operators applied from left to right. It is flat so that a long sum is not a deep tree.
    Chain(Box<Expr>, Vec<(&'static str, Expr)>),
}

/// `name(arguments).member(arguments)...`
pub struct Path {
    /// None where it begins with a dot, inside `With`.
    pub root: Option<PathItem>,
    pub members: Vec<PathItem>,
}

/// One name of a path, with its arguments.
pub struct PathItem {
    /// As written.
    pub name: String,
    pub suffix: Option<Type>,
    pub arguments: Option<Vec<Expr>>,
}

impl Program {
    pub fn type_of(&self, name: &str, declared: Option<Type>) -> Type {
        declared.or_else(|| self.default_types.get(&name.chars().next()?).copied()).unwrap_or_default()
    }

    /// Whether working it out calls no member and no procedure.
    pub fn is_inert(&self, expression: &Expr) -> bool {
        match expression {
            Expr::Number(_) | Expr::Text(_) => true,
            Expr::Path(path) => self.is_inert_path(path),
            Expr::Not(inner) | Expr::Negated(inner) => self.is_inert(inner),
            Expr::Chain(first, rest) => self.is_inert(first) && rest.iter().all(|(_, next)| self.is_inert(next)),
        }
    }

    pub fn is_inert_path(&self, path: &Path) -> bool {
        path.root.as_ref().filter(|_| path.members.is_empty()).is_some_and(|root| {
            !self.procedures.contains_key(&root.name.to_lowercase())
                && root.arguments.iter().flatten().all(|argument| self.is_inert(argument))
        })
    }
}
