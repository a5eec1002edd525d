//! Text to words, numbers, strings and symbols.

use super::Language;
use super::types::Type;
use crate::support::error::{Error, Result};
use nom::branch::alt;
use nom::bytes::complete::{is_not, tag, tag_no_case, take_till, take_while, take_while1};
use nom::character::complete::{anychar, char, digit0, digit1, hex_digit1, one_of, satisfy};
use nom::combinator::{map_opt, not, opt, recognize, value};
use nom::multi::{many0, many0_count};
use nom::sequence::{delimited, preceded, terminated};
use nom::{IResult, Parser};

/// A recorded statement has about ten.
const MAX_LEXEMES: usize = 1_000_000;
const SYMBOLS: [&str; 16] = ["<>", "<=", ">=", "=", "<", ">", "+", "-", "*", "/", "\\", "^", "&", "(", ")", ","];

/// A word, a literal or a sign.
#[derive(Clone, Debug, PartialEq)]
pub enum Token<'a> {
    Word(&'a str),
    Number(f64),
    Text(String),
    Symbol(&'static str),
    Dot,
    Colon,
    LineEnd,
    FileEnd,
    Stray(char),
}

/// A token where it stands.
#[derive(Clone)]
pub struct Lexeme<'a> {
    pub token: Token<'a>,
    pub line: usize,
    /// It tells `a.b (c), d` from `a.b(c)`.
    pub follows_space: bool,
    /// The type that a word or a number is marked with, as in `count%` and `50#`.
    pub suffix: Option<Type>,
}

/// The last is always the file's end.
pub fn lexemes(mut text: &str, language: Language) -> Result<Vec<Lexeme<'_>>> {
    let (mut found, mut line) = (Vec::new(), 1);
    while found.len() < MAX_LEXEMES {
        let (rest, skipped) = blank(text).unwrap_or((text, ""));
        line += skipped.matches('\n').count();
        let (rest, token) = token(rest).unwrap_or(("", Token::FileEnd));
        let (ends_line, ends_file) = (token == Token::LineEnd, token == Token::FileEnd);
        let suffix = suffix(rest, language).filter(|_| matches!(token, Token::Word(_) | Token::Number(_)));
        found.push(Lexeme { token, line, follows_space: !skipped.is_empty(), suffix });
        if ends_file {
            return Ok(found);
        }
        line += usize::from(ends_line);
        text = &rest[usize::from(suffix.is_some())..];
    }
    let cause = format!("the macro goes past the limit of {MAX_LEXEMES} words and signs");
    Err(Error::new(cause).remedy("Save the part as STEP instead.").at_line(line))
}

fn is_in_word(letter: char) -> bool {
    letter.is_alphanumeric() || letter == '_'
}

fn blank(input: &str) -> IResult<&str, &str> {
    let is_space = |letter: char| letter != '\n' && (letter.is_whitespace() || "\u{1a}\u{feff}".contains(letter));
    let continuation = recognize((char('_'), take_while(is_space), char('\n')));
    let remark = terminated(tag_no_case("rem"), not(satisfy(is_in_word)));
    let comment = recognize((alt((tag("'"), remark)), take_till(|letter| letter == '\n')));
    recognize(many0_count(alt((take_while1(is_space), continuation, comment)))).parse(input)
}

fn token(input: &str) -> IResult<&str, Token<'_>> {
    if let Some(symbol) =
        SYMBOLS.into_iter().find(|symbol| input.starts_with(symbol)).filter(|_| number(input).is_err())
    {
        return Ok((&input[symbol.len()..], Token::Symbol(symbol)));
    }
    let word = recognize((satisfy(char::is_alphabetic), take_while(is_in_word)));
    let text = delimited(char('"'), many0(alt((is_not("\"\n"), value("\"", tag("\"\""))))), char('"'));
    alt((
        word.map(Token::Word),
        number.map(Token::Number),
        text.map(|pieces| Token::Text(pieces.concat())),
        value(Token::Dot, char('.')),
        value(Token::Colon, char(':')),
        value(Token::LineEnd, char('\n')),
        anychar.map(Token::Stray),
    ))
    .parse(input)
}

/// `&` also joins strings, and in a script it does nothing else.
fn suffix(rest: &str, language: Language) -> Option<Type> {
    let mut letters = rest.chars();
    let mark = letters.next()?;
    let joins = language == Language::Script || letters.next().is_some_and(|next| is_in_word(next) || next == '"');
    Type::of_suffix(mark).filter(|_| mark != '&' || !joins)
}

fn number(input: &str) -> IResult<&str, f64> {
    let digits = alt((recognize((digit1, opt((char('.'), digit0)))), recognize((char('.'), digit1))));
    let exponent = (one_of("eE"), opt(one_of("+-")), digit1);
    let decimal = map_opt(recognize((digits, opt(exponent))), |text: &str| text.parse::<f64>().ok());
    let hex = map_opt(preceded(tag_no_case("&h"), hex_digit1), |text| u32::from_str_radix(text, 16).ok());
    // Four digits make an Integer, unless they are marked as a Long, and the highest bit is the sign.
    let signed = |(bits, long): (u32, Option<char>)| match u16::try_from(bits) {
        Ok(short) if long.is_none() => f64::from(short as i16),
        _ => f64::from(bits as i32),
    };
    alt((decimal, terminated((hex, opt(char('&'))).map(signed), not(satisfy(is_in_word))))).parse(input)
}
