//! VBA's conditional compilation: `#Const`, `#If`, `#ElseIf`, `#Else` and `#End If`.

use super::expressions::Cursor;
use super::lexer::{Lexeme, Token};
use super::syntax::{Expression, Path};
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
            let mut cursor = Cursor::new(line[1..].to_vec());
            directives.follow(&mut cursor).map_err(|fault| fault.at_line(line[0].line))?;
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

    fn follow(&mut self, cursor: &mut Cursor) -> Result<()> {
        let word = cursor.word()?.to_lowercase();
        if word == "const" {
            let name = cursor.word()?.to_lowercase();
            let value = self.value(&cursor.expect("=").and_then(|()| cursor.expression())?)?.number()?;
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
            (Branch::Awaited, _) if word == "else" || self.value(&cursor.expression()?)?.is_true()? => Branch::Taken,
            (Branch::Awaited, _) => Branch::Awaited,
            _ => Branch::Over,
        };
        self.open.push(now);
        Ok(())
    }

    fn value(&self, expression: &Expression) -> Result<Value<()>> {
        match expression {
            Expression::Number(number) => Ok((*number).into()),
            Expression::Path(Path { root: Some(step), members }) if members.is_empty() && step.arguments.is_none() => {
                let name = step.name.to_lowercase();
                Ok(self.constants.get(&name).map_or(TRUE.contains(&name.as_str()).into(), |number| (*number).into()))
            }
            Expression::Not(inner) => operate(&self.value(inner)?, "xor", &true.into()),
            Expression::Negated(inner) => operate(&0.0.into(), "-", &self.value(inner)?),
            Expression::Chain(first, rest) => rest.iter().try_fold(self.value(first)?, |left, (operator, right)| {
                Ok(operate(&left, operator, &self.value(right)?)?.number()?.into())
            }),
            _ => Err(Error::new("Inkform reads only numbers and constants in a directive").remedy("Simplify it.")),
        }
    }
}
