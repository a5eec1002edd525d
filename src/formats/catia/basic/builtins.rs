//! The language's own constants and functions. None of them touches a file, a program or the network.

use super::ObjectModel;
use super::syntax::Program;
use super::types::Type;
use super::value::{Array, Value, finite};
use crate::support::error::{Error, Result, excerpt};

const REACHING_OUT: [&str; 8] =
    ["createobject", "getobject", "shell", "execute", "executeglobal", "eval", "kill", "wscript"];

pub fn constant<O>(name: &str) -> Option<Value<O>> {
    Some(match name {
        "true" => true.into(),
        "false" => false.into(),
        "nothing" => Value::Nothing,
        "empty" => Value::Empty,
        "vbcrlf" | "vbnewline" => "\r\n".into(),
        "vbcr" => "\r".into(),
        "vblf" => "\n".into(),
        "vbtab" => "\t".into(),
        "vbobjecterror" => (-2147221504.0).into(),
        _ => return None,
    })
}

/// `name` is in lower case, and `shown` as it was written.
pub fn function<H: ObjectModel>(
    name: &str,
    shown: &str,
    arguments: &[Value<H::Object>],
    program: &Program,
    host: &mut H,
) -> Result<Value<H::Object>> {
    if arguments.contains(&Value::Unknown) && !REACHING_OUT.contains(&name) {
        return Ok(Value::Unknown);
    }
    if let (Some(apply), [argument]) = (arithmetic(name), arguments) {
        return finite(apply(argument.number()?));
    }
    if let (Some(kind), [argument]) = (conversion(name), arguments) {
        return kind.convert(argument.clone().into_item()?);
    }
    let count = |value: &Value<H::Object>| value.integer().map(|count| count.max(0) as usize);
    let slice = |text: &Value<H::Object>, from: usize, length: usize| {
        Ok::<_, Error>(Value::Text(text.units()?.iter().copied().skip(from).take(length).collect()))
    };
    Ok(match (name, arguments) {
        ("round", [number, decimals]) => {
            let scale = 10f64.powi(count(decimals)?.min(15) as i32);
            finite((number.number()? * scale).round_ties_even() / scale)?
        }
        ("chr" | "chrw", [code]) => Value::Text([code.integer()? as u16].into()),
        ("len", [text]) => text.units()?.len().into(),
        ("lcase", [text]) => text.text()?.to_lowercase().as_str().into(),
        ("ucase", [text]) => text.text()?.to_uppercase().as_str().into(),
        ("trim", [text]) => text.text()?.trim_matches(' ').into(),
        ("left", [text, length]) => slice(text, 0, count(length)?)?,
        ("right", [text, length]) => slice(text, text.units()?.len().saturating_sub(count(length)?), usize::MAX)?,
        ("mid", [text, from]) => slice(text, count(from)?.saturating_sub(1), usize::MAX)?,
        ("mid", [text, from, length]) => slice(text, count(from)?.saturating_sub(1), count(length)?)?,
        ("instr", [text, sought]) => {
            let [text, sought] = [text, sought].map(|value| comparable(value, program).text());
            let text = text?;
            text.find(&sought?).map_or(0, |place| text[..place].encode_utf16().count() + 1).into()
        }
        ("isempty", [value]) => (*value == Value::Empty).into(),
        ("lbound" | "ubound", [Value::Array(array), dimension @ ..]) if dimension.len() < 2 => {
            let range = array.ranges.get(dimension.first().map_or(Ok(1), count)?.wrapping_sub(1));
            let (first, length) = range.ok_or_else(|| arguments[1].mismatch("one of the array's dimensions"))?;
            (*first as f64 + if name == "lbound" { 0.0 } else { *length as f64 - 1.0 }).into()
        }
        ("array", items) => {
            let items = items.iter().cloned().map(Value::into_item).collect::<Result<Vec<_>>>()?;
            Value::Array(Array { ranges: vec![(program.base, items.len())], kind: Type::Variant, items }.into())
        }
        ("msgbox", [message, rest @ ..]) => {
            // The lowest bits choose the buttons.
            let is_question = rest.first().is_some_and(|style| style.integer().is_ok_and(|style| style & 7 != 0));
            let verb = if is_question { "asks, and is answered OK" } else { "says" };
            host.warn(Error::new(format!("the macro {verb}: {}", excerpt(&message.text()?))));
            1.0.into()
        }
        ("inputbox", [question, _, answer, ..]) => {
            let (question, shown) = (excerpt(&question.text()?), excerpt(&answer.text()?));
            host.warn(Error::new(format!("the macro asks `{question}`, and its own answer `{shown}` was taken")));
            Value::Text(answer.units()?)
        }
        _ if REACHING_OUT.contains(&name) => {
            return Err(Error::new(format!("`{shown}` reaches outside the part, and Inkform never runs a macro"))
                .remedy("Remove the statement, or run the macro in CATIA and save the part as STEP."));
        }
        _ => {
            return Err(Error::new(format!("`{}` is not defined, or not with these arguments", excerpt(shown)))
                .remedy("Check its spelling, or write its value in its place."));
        }
    })
}

/// Text in lower case, under `Option Compare Text`.
pub fn comparable<O: Clone>(value: &Value<O>, program: &Program) -> Value<O> {
    match value {
        Value::Text(units) if program.ignores_case => String::from_utf16_lossy(units).to_lowercase().as_str().into(),
        other => other.clone(),
    }
}

fn conversion(name: &str) -> Option<Type> {
    Some(match name {
        "cbool" => Type::Boolean,
        "cbyte" => Type::Byte,
        "cint" => Type::Integer,
        "clng" => Type::Long,
        "ccur" => Type::Currency,
        "csng" => Type::Single,
        "cdbl" => Type::Double,
        "cstr" => Type::String(None),
        _ => return None,
    })
}

fn arithmetic(name: &str) -> Option<fn(f64) -> f64> {
    Some(match name {
        "abs" => f64::abs,
        "sqr" => f64::sqrt,
        "sin" => f64::sin,
        "cos" => f64::cos,
        "tan" => f64::tan,
        "atn" => f64::atan,
        "exp" => f64::exp,
        "log" => f64::ln,
        "int" => f64::floor,
        "fix" => f64::trunc,
        "round" => f64::round_ties_even,
        _ => return None,
    })
}

/// `Err` and `Debug`. No error is ever pending, since the first one stops the macro.
pub fn language_object<O>(name: &str, member: &str, arguments: &[Value<O>]) -> Option<Result<Value<O>>> {
    Some(match (name, member.to_lowercase().as_str(), arguments) {
        ("err", "raise", [.., last]) => {
            last.text().and_then(|text| Err(Error::new(format!("the macro stops itself: {}", excerpt(&text)))))
        }
        ("err", "number" | "clear" | "description", []) | ("debug", "print", _) => Ok(Value::Empty),
        _ => return None,
    })
}
