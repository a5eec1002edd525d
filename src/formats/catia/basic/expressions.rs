//! Parsing expressions, and the cursor that statements share.

use super::lexer::{Lexeme, Token};
use super::syntax::{Dim, Expr, Path, PathItem};
use crate::support::error::{Error, Result, excerpt};

/// Of brackets and blocks together. The parser and the interpreter recurse.
const MAX_NESTING: usize = 48;
/// From the loosest to the tightest.
const OPERATORS: [&[&str]; 10] = [
    &["xor"],
    &["or"],
    &["and"],
    &["=", "<>", "<", ">", "<=", ">=", "is"],
    &["&"],
    &["+", "-"],
    &["mod"],
    &["\\"],
    &["*", "/"],
    &["^"],
];
const COMPARISON: usize = 3;
const POWER: usize = 9;

/// The parser's place among the lexemes.
pub struct Tokens<'a> {
    lexemes: Vec<Lexeme<'a>>,
    pub place: usize,
    depth: usize,
    /// Those met so far in the procedure that is being parsed, or outside any.
    pub declarations: Vec<Dim>,
}

impl<'a> Tokens<'a> {
    pub fn new(lexemes: Vec<Lexeme<'a>>) -> Self {
        Self { lexemes, place: 0, depth: 0, declarations: Vec::new() }
    }

    pub fn here(&self) -> &Lexeme<'a> {
        &self.lexemes[self.place.min(self.lexemes.len() - 1)]
    }

    /// Whether a keyword or a symbol comes next.
    pub fn sees(&self, wanted: &str) -> bool {
        matches!(self.here().token, Token::Word(text) | Token::Symbol(text) if text.eq_ignore_ascii_case(wanted))
    }

    pub fn takes(&mut self, wanted: &str) -> bool {
        let is_there = self.sees(wanted);
        self.place += usize::from(is_there);
        is_there
    }

    pub fn takes_token(&mut self, wanted: &Token) -> bool {
        let is_there = self.here().token == *wanted;
        self.place += usize::from(is_there);
        is_there
    }

    pub fn expect(&mut self, wanted: &str) -> Result<()> {
        if self.takes(wanted) { Ok(()) } else { Err(self.unexpected(&format!("`{wanted}`"))) }
    }

    pub fn is_at_end_of_statement(&self) -> bool {
        matches!(self.here().token, Token::Colon | Token::LineEnd | Token::FileEnd) || self.sees("else")
    }

    pub fn unexpected(&self, wanted: &str) -> Error {
        let found = match &self.here().token {
            Token::Word(text) | Token::Symbol(text) => format!("`{}`", excerpt(text)),
            Token::Number(_) => "a number".into(),
            Token::Text(_) => "a string".into(),
            Token::Dot => "`.`".into(),
            Token::Colon => "`:`".into(),
            Token::Stray('"') => "a string with no closing quote".into(),
            Token::Stray(letter) => format!("`{}`", letter.escape_default()),
            Token::LineEnd => "the end of the line".into(),
            Token::FileEnd => {
                return Error::new(format!("the macro ends where {wanted} should be"))
                    .remedy("It may have been cut short; copy it again.");
            }
        };
        Error::new(format!("{found} stands where {wanted} should be"))
            .remedy("Correct the statement, or check that the file is a CATIA macro.")
    }

    pub fn word(&mut self) -> Result<&'a str> {
        let Token::Word(word) = self.here().token else { return Err(self.unexpected("a name")) };
        self.place += 1;
        Ok(word)
    }

    pub fn nested<T>(&mut self, parse: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        if self.depth == MAX_NESTING {
            return Err(Error::new(format!("brackets or blocks are nested over {MAX_NESTING} deep"))
                .remedy("Split the statement."));
        }
        self.depth += 1;
        let parsed = parse(self);
        self.depth -= 1;
        parsed
    }

    pub fn separated<T>(&mut self, mut parse: impl FnMut(&mut Self) -> Result<T>) -> Result<Vec<T>> {
        let mut items = vec![parse(self)?];
        while self.takes(",") {
            items.push(parse(self)?);
        }
        Ok(items)
    }

    /// A list in brackets, if one comes next.
    pub fn bracketed<T>(&mut self, parse: impl FnMut(&mut Self) -> Result<T>) -> Result<Option<Vec<T>>> {
        if !self.takes("(") {
            return Ok(None);
        }
        let items = if self.sees(")") { Vec::new() } else { self.separated(parse)? };
        self.expect(")").map(|()| Some(items))
    }

    pub fn expression(&mut self) -> Result<Expr> {
        self.binding(0)
    }

    /// An argument may be left out, as in `Err.Raise 1, , "text"`.
    pub fn argument(&mut self) -> Result<Expr> {
        if self.sees(",") { Ok(Expr::Text(String::new())) } else { self.expression() }
    }

    fn binding(&mut self, loosest: usize) -> Result<Expr> {
        self.nested(|tokens| {
            let (first, mut rest) = (tokens.operand()?, Vec::new());
            while let Some((level, operator)) = tokens.operator(loosest) {
                tokens.place += 1;
                rest.push((operator, tokens.binding(level + 1)?));
            }
            Ok(if rest.is_empty() { first } else { Expr::Chain(first.into(), rest) })
        })
    }

    fn operator(&self, loosest: usize) -> Option<(usize, &'static str)> {
        (loosest..OPERATORS.len()).find_map(|level| Some((level, *OPERATORS[level].iter().find(|it| self.sees(it))?)))
    }

    fn operand(&mut self) -> Result<Expr> {
        let literal = match &self.here().token {
            Token::Number(number) => Some(Expr::Number(*number)),
            Token::Text(text) => Some(Expr::Text(text.clone())),
            _ => None,
        };
        if let Some(literal) = literal {
            self.place += 1;
            Ok(literal)
        } else if self.takes("not") {
            Ok(Expr::Not(self.binding(COMPARISON)?.into()))
        } else if self.takes("-") {
            Ok(Expr::Negated(self.binding(POWER)?.into()))
        } else if self.takes("+") {
            self.binding(POWER)
        } else if self.takes("(") {
            // Brackets also make a variable a mere value, which a procedure cannot change.
            let inner = self.expression()?;
            self.expect(")").map(|()| Expr::Chain(inner.into(), Vec::new()))
        } else {
            Ok(Expr::Path(self.path()?.0))
        }
    }

    /// With the place where its last name ends.
    pub fn path(&mut self) -> Result<(Path, usize)> {
        let mut after_name = self.place;
        let mut item = |tokens: &mut Self| {
            let (suffix, name) = (tokens.here().suffix, tokens.word()?.to_string());
            after_name = tokens.place;
            Ok::<_, Error>(PathItem { name, suffix, arguments: tokens.bracketed(Self::argument)? })
        };
        let root = if self.here().token == Token::Dot { None } else { Some(item(self)?) };
        let mut members = Vec::new();
        while (!self.here().follows_space || (root.is_none() && members.is_empty())) && self.takes_token(&Token::Dot) {
            members.push(item(self)?);
        }
        Ok((Path { root, members }, after_name))
    }
}
