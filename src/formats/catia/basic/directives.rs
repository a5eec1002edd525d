//! VBA's conditional compilation: `#Const`, `#If`, `#ElseIf`, `#Else` and `#End If`.

use super::expressions::Tokens;
use super::lexer::{Lexeme, Token};
use super::syntax::{Expr, Path};
use super::value::{Value, operate};
use crate::support::error::{Error, Result};
use std::collections::HashMap;

/// Those of CATIA on 64-bit Windows, and the language's own. Any other is empty until `#Const` sets it.
const TRUE: [&str; 5] = ["true", "vba6", "vba7", "win32", "win64"];

#[derive(Clone, Copy, PartialEq)]
enum Branch {
    Awaited,
    Taken,
    Over,
}

#[derive(Default)]
struct Directives {
    constants: HashMap<String, f64>,
    open: Vec<Branch>,
}

/// Without the directives, and the lines that they leave out.
pub fn compiled(lexemes: Vec<Lexeme>) -> Result<Vec<Lexeme>> {
    if lexemes.iter().all(|lexeme| lexeme.token != Token::Stray('#')) {
        return Ok(lexemes);
    }
    let (mut directives, mut kept) = (Directives::default(), Vec::new());
    for line in lexemes.split_inclusive(|lexeme| lexeme.token == Token::LineEnd) {
        if line[0].token == Token::Stray('#') {
            let mut tokens = Tokens::new(line[1..].to_vec());
            directives.follow(&mut tokens).map_err(|fault| fault.at_line(line[0].line))?;
        } else if directives.is_live() {
            kept.extend(line.iter().filter(|lexeme| lexeme.token != Token::FileEnd).cloned());
        }
    }
    let end = lexemes[lexemes.len() - 1].clone();
    if !directives.open.is_empty() {
        return Err(Error::new("the macro ends inside an `#If`").remedy("Add its `#End If`.").at_line(end.line));
    }
    kept.push(end);
    Ok(kept)
}

impl Directives {
    fn is_live(&self) -> bool {
        self.open.last().is_none_or(|branch| *branch == Branch::Taken)
    }

    fn follow(&mut self, tokens: &mut Tokens) -> Result<()> {
        let word = tokens.word()?.to_lowercase();
        if word == "const" {
            let name = tokens.word()?.to_lowercase();
            let value = self.value(&tokens.expect("=").and_then(|()| tokens.expression())?)?.number()?;
            self.constants.extend(self.is_live().then_some((name, value)));
            return Ok(());
        }
        let before = match word.as_str() {
            "if" => Some(if self.is_live() { Branch::Awaited } else { Branch::Over }),
            "elseif" | "else" | "end" | "endif" => self.open.pop(),
            _ => None,
        };
        let misplaced = || Error::new("this directive is unknown, or has no `#If`").remedy("Correct or remove it.");
        let now = match (before.ok_or_else(misplaced)?, word.as_str()) {
            (_, "end" | "endif") => return Ok(()),
            (Branch::Awaited, _) if word == "else" || self.value(&tokens.expression()?)?.is_true()? => Branch::Taken,
            (Branch::Awaited, _) => Branch::Awaited,
            _ => Branch::Over,
        };
        self.open.push(now);
        Ok(())
    }

    fn value(&self, expression: &Expr) -> Result<Value<()>> {
        match expression {
            Expr::Number(number) => Ok((*number).into()),
            Expr::Path(Path { root: Some(item), members }) if members.is_empty() && item.arguments.is_none() => {
                let name = item.name.to_lowercase();
                Ok(self.constants.get(&name).map_or(TRUE.contains(&name.as_str()).into(), |number| (*number).into()))
            }
            Expr::Not(inner) => operate(&self.value(inner)?, "xor", &true.into()),
            Expr::Negated(inner) => operate(&0.0.into(), "-", &self.value(inner)?),
            Expr::Chain(first, rest) => rest.iter().try_fold(self.value(first)?, |left, (operator, right)| {
                Ok(operate(&left, operator, &self.value(right)?)?.number()?.into())
            }),
            _ => Err(Error::new("Inkform reads only numbers and constants in a directive").remedy("Simplify it.")),
        }
    }
}
