//! Parsing statements and procedures.

use super::expressions::Tokens;
use super::lexer::{Lexeme, Token};
use super::syntax::{Block, Exit, Expr, PathItem, Procedure, Program, Statement};
use crate::support::error::{Error, Result};

const BLOCK_ENDS: [&str; 7] = ["end", "else", "elseif", "next", "loop", "wend", "case"];
/// Statements that change nothing here. `On Error` is one too: a call that is not understood must never pass.
const IDLE: [&str; 2] = ["attribute", "declare"];

/// After a fault, the program holds the whole statements that came before it.
pub fn parse(lexemes: Vec<Lexeme>) -> (Program, Option<Error>) {
    let (mut tokens, mut program) = (Tokens::new(lexemes), Program::default());
    let fault = tokens.program(&mut program).err().map(|fault| fault.at_line(tokens.here().line));
    (Program { declarations: tokens.declarations, ..program }, fault)
}

impl Tokens<'_> {
    fn program(&mut self, program: &mut Program) -> Result<()> {
        while self.finds_statement() {
            let is_modified = ["public", "private", "global"].iter().any(|word| self.takes(word));
            let is_static = self.takes("static");
            if let Some(kind) = ["sub", "function"].into_iter().find(|kind| self.takes(kind)) {
                self.procedure(kind, is_static, program)?;
            } else if (is_modified || is_static) && !self.sees("const") && !self.sees("declare") {
                program.opening.extend(self.variables("dim")?);
            } else if !self.setting(program)? {
                program.opening.extend(self.statements()?);
            }
        }
        Ok(())
    }

    fn procedure(&mut self, kind: &str, is_static: bool, program: &mut Program) -> Result<()> {
        let (name, suffix) = self.marked_name()?;
        let parameters = self.bracketed(Self::parameter)?.unwrap_or_default();
        let result = self.declared_type()?.or(suffix);
        let (first, mut body) = (self.declarations.len(), Vec::new());
        let parsed = self.block_into(&mut body).and_then(|()| self.end(kind));
        let mut declarations = self.declarations.split_off(first);
        declarations.iter_mut().for_each(|declaration| declaration.is_static |= is_static);
        let is_function = kind == "function";
        program.procedures.insert(name, Procedure { is_function, result, parameters, declarations, body });
        parsed
    }

    fn finds_statement(&mut self) -> bool {
        while self.takes_token(&Token::LineEnd) || self.takes_token(&Token::Colon) {}
        self.here().token != Token::FileEnd
    }

    pub fn variable(&mut self) -> Result<String> {
        self.word().map(str::to_lowercase)
    }

    fn end(&mut self, kind: &str) -> Result<()> {
        match self.takes("end") && self.takes(kind) {
            true => Ok(()),
            false => Err(self.unexpected(&format!("the `End` of the {kind}"))),
        }
    }

    fn block_into(&mut self, block: &mut Block) -> Result<()> {
        self.nested(|tokens| {
            while tokens.finds_statement() && !BLOCK_ENDS.iter().any(|end| tokens.sees(end)) {
                block.extend(tokens.statements()?);
            }
            Ok(())
        })
    }

    fn block(&mut self) -> Result<Block> {
        let mut block = Vec::new();
        self.block_into(&mut block).map(|()| block)
    }

    /// One statement as written. A declaration of several names makes several.
    fn statements(&mut self) -> Result<Block> {
        let line = self.here().line;
        let is_handler = self.takes("on");
        if is_handler {
            self.takes("local");
            self.expect("error")?;
        }
        let block = if is_handler || IDLE.iter().any(|word| self.takes(word)) {
            while !self.is_at_end_of_statement() {
                self.place += 1;
            }
            Vec::new()
        } else if let Some(word) = ["dim", "static", "redim"].into_iter().find(|word| self.takes(word)) {
            self.variables(word)?
        } else if self.takes("const") {
            self.separated(|tokens| Ok((line, tokens.constant()?)))?
        } else {
            vec![(line, self.statement()?)]
        };
        if self.is_at_end_of_statement() { Ok(block) } else { Err(self.unexpected("the end of the statement")) }
    }

    fn statement(&mut self) -> Result<Statement> {
        let start = self.place;
        match self.variable().unwrap_or_default().as_str() {
            "if" => self.choice(),
            "select" => self.selection(),
            "for" => self.counted_loop(),
            "do" => {
                let (before, body) = (self.condition()?, self.block()?);
                self.expect("loop")?;
                Ok(Statement::Loop { exit: Some(Exit::Do), before, body, after: self.condition()? })
            }
            "while" => {
                let (before, body) = (Some(self.expression()?), self.block()?);
                self.expect("wend").map(|()| Statement::Loop { exit: None, before, body, after: None })
            }
            "with" => {
                let (object, body) = (self.expression()?, self.block()?);
                self.end("with").map(|()| Statement::With(object, body))
            }
            "exit" => Ok(Statement::Exit(match self.variable()?.as_str() {
                "for" => Exit::For,
                "do" => Exit::Do,
                _ => Exit::Procedure,
            })),
            "set" | "let" => self.assignment_or_call(),
            "call" => Ok(Statement::Call(self.path()?.0)),
            word @ ("class" | "type" | "enum" | "goto" | "gosub" | "property") => {
                Err(Error::new(format!("Inkform does not read `{word}` statements")).remedy("Write it without one."))
            }
            word => {
                self.place = start;
                if BLOCK_ENDS.contains(&word) { Err(self.unexpected("a statement")) } else { self.assignment_or_call() }
            }
        }
    }

    fn assignment_or_call(&mut self) -> Result<Statement> {
        let (mut path, after_name) = self.path()?;
        if self.takes("=") {
            return Ok(Statement::Assign(path, self.expression()?));
        }
        // Without `Call`, brackets round a lone argument are its own, and make it a mere value.
        let is_unread = |last: &&mut PathItem| {
            !self.is_at_end_of_statement() || last.arguments.as_ref().is_some_and(|arguments| arguments.len() == 1)
        };
        if let Some(last) = path.members.last_mut().or(path.root.as_mut()).filter(is_unread) {
            self.place = after_name;
            last.arguments = Some(self.separated(Self::argument)?);
        }
        Ok(Statement::Call(path))
    }

    fn choice(&mut self) -> Result<Statement> {
        let mut branches = Vec::new();
        let mut condition = self.expression()?;
        self.expect("then")?;
        let is_block = self.here().token == Token::LineEnd;
        let branch = |tokens: &mut Self| if is_block { tokens.block() } else { tokens.nested(Self::rest_of_line) };
        loop {
            branches.push((condition, branch(self)?));
            if !self.takes("elseif") {
                break;
            }
            condition = self.expression()?;
            self.expect("then")?;
        }
        if self.takes("else") {
            branches.push((Expr::Number(1.0), branch(self)?));
        }
        if is_block {
            self.end("if")?;
        }
        Ok(Statement::If(branches))
    }

    fn rest_of_line(&mut self) -> Result<Block> {
        let mut block = self.statements()?;
        while self.takes_token(&Token::Colon) && !self.is_at_end_of_statement() {
            block.extend(self.statements()?);
        }
        Ok(block)
    }

    fn selection(&mut self) -> Result<Statement> {
        self.expect("case")?;
        let (subject, mut cases) = (self.expression()?, Vec::new());
        while self.finds_statement() && self.takes("case") {
            let values = if self.takes("else") { Vec::new() } else { self.separated(Self::expression)? };
            cases.push((values, self.block()?));
        }
        self.end("select").map(|()| Statement::Select(subject, cases))
    }

    fn counted_loop(&mut self) -> Result<Statement> {
        let statement = if self.takes("each") {
            let item = self.variable()?;
            self.expect("in")?;
            Statement::ForEach { item, among: self.expression()?, body: self.block()? }
        } else {
            let counter = self.marked_name()?;
            let from = self.expect("=").and_then(|()| self.expression())?;
            let to = self.expect("to").and_then(|()| self.expression())?;
            let step = if self.takes("step") { self.expression()? } else { Expr::Number(1.0) };
            Statement::For { counter, range: [from, to, step], body: self.block()? }
        };
        self.expect("next")?;
        if !self.is_at_end_of_statement() {
            self.word()?;
        }
        Ok(statement)
    }

    fn condition(&mut self) -> Result<Option<Expr>> {
        Ok(if self.takes("while") {
            Some(self.expression()?)
        } else if self.takes("until") {
            Some(Expr::Chain(self.expression()?.into(), vec![("=", Expr::Number(0.0))]))
        } else {
            None
        })
    }
}
