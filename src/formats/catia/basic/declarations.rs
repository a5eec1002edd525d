//! Parsing what declares variables, their types and a module's options.

use super::expressions::Tokens;
use super::lexer::Token;
use super::syntax::{Block, Dim, Formal, IndexRange, Program, Sizing, Statement};
use super::types::Type;
use crate::support::error::Result;

impl Tokens<'_> {
    /// A name in lower case, with the type that its suffix gives it.
    pub fn marked_name(&mut self) -> Result<(String, Option<Type>)> {
        let suffix = self.here().suffix;
        Ok((self.variable()?, suffix))
    }

    pub fn declared_type(&mut self) -> Result<Option<Type>> {
        if !self.takes("as") {
            return Ok(None);
        }
        let (path, _) = self.path()?;
        let kind = path.members.last().or(path.root.as_ref()).map(|item| Type::named(&item.name));
        if kind != Some(Type::String(None)) || !self.takes("*") {
            return Ok(kind);
        }
        let fixed = if let Token::Number(length) = self.here().token { Type::fixed_string(length) } else { None };
        let fixed = fixed.ok_or_else(|| self.unexpected("the string's length"))?;
        self.place += 1;
        Ok(Some(fixed))
    }

    pub fn parameter(&mut self) -> Result<Formal> {
        let is_by_reference = self.takes("byref") || !self.takes("byval");
        let (name, suffix) = self.marked_name()?;
        self.bracketed(Self::expression)?;
        Ok(Formal { name, kind: self.declared_type()?.or(suffix), is_by_reference })
    }

    pub fn constant(&mut self) -> Result<Statement> {
        let (name, suffix) = self.marked_name()?;
        let kind = self.declared_type()?.or(suffix);
        self.expect("=")?;
        Ok(Statement::Constant(name, kind, self.expression()?))
    }

    /// What follows `word`, which is `dim`, `static` or `redim`. Only arrays leave a statement to be followed.
    pub fn variables(&mut self, word: &str) -> Result<Block> {
        let sizing = match word {
            "redim" if self.takes("preserve") => Sizing::Preserving,
            "redim" => Sizing::Afresh,
            _ => Sizing::Once,
        };
        let statements = self.separated(|tokens| {
            let (line, (name, suffix)) = (tokens.here().line, tokens.marked_name()?);
            let (bounds, kind) = (tokens.bracketed(Self::bounds)?, tokens.declared_type()?.or(suffix));
            if sizing == Sizing::Once {
                tokens.declarations.push(Dim { name: name.clone(), kind, is_static: word == "static" });
            }
            Ok(bounds.map(|bounds| (line, Statement::Dimension { name, kind, bounds, sizing })))
        })?;
        Ok(statements.into_iter().flatten().collect())
    }

    fn bounds(&mut self) -> Result<IndexRange> {
        let first = self.expression()?;
        Ok(if self.takes("to") { (Some(first), self.expression()?) } else { (None, first) })
    }

    /// Takes an `Option`, or a statement such as `DefInt I-N`, and says whether one came next.
    pub fn setting(&mut self, program: &mut Program) -> Result<bool> {
        let Token::Word(word) = self.here().token else { return Ok(false) };
        if let Some(kind) = Type::of_default_statement(word) {
            self.place += 1;
            let letter =
                |tokens: &mut Self| tokens.variable().map(|word| word.chars().next().unwrap_or_default().min('z'));
            let ranges = self.separated(|tokens| {
                let first = letter(tokens)?;
                Ok(first..=if tokens.takes("-") { letter(tokens)? } else { first })
            })?;
            program.default_types.extend(ranges.into_iter().flatten().map(|letter| (letter, kind)));
        } else if !self.takes("option") {
            return Ok(false);
        } else if self.takes("base") {
            let base = [0u8, 1].into_iter().find(|base| self.takes_token(&Token::Number((*base).into())));
            program.base = base.ok_or_else(|| self.unexpected("0 or 1"))?.into();
        } else if self.takes("compare") {
            program.ignores_case = self.variable()? != "binary";
        } else {
            // `Explicit` and the others only refuse programs, or hide them.
            while !self.is_at_end_of_statement() {
                self.place += 1;
            }
        }
        Ok(true)
    }
}
