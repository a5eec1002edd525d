//! The text of a macro, in the recorder's manner.

use crate::geometry::spelled_real;
use std::collections::HashMap;
use std::fmt::{Display, Write};

/// A macro so far.
#[derive(Default)]
pub struct Script {
    /// A `.CATScript` declares each variable's class. A `.catvbs` is plain VBScript.
    is_typed: bool,
    pub text: String,
    /// How many variables of each class there are.
    variables: HashMap<&'static str, u32>,
    /// How many features of each kind CATIA has numbered.
    pub serials: HashMap<&'static str, u32>,
}

impl Script {
    pub fn new(is_typed: bool) -> Self {
        Self { is_typed, ..Self::default() }
    }

    pub fn line(&mut self, statement: impl Display) {
        // Writing to a string cannot fail.
        let _ = writeln!(self.text, "{statement}");
    }

    /// Begins a paragraph. Whatever could end the comment, or be misread in another code page, becomes `?`.
    pub fn heading(&mut self, text: &str) {
        let shown = |letter: char| if letter == ' ' || letter.is_ascii_graphic() { letter } else { '?' };
        // The full stop keeps a last `_` from joining the next line to the comment.
        self.line(format_args!("\n' {}.", text.chars().map(shown).collect::<String>().trim_end_matches('.')));
    }

    fn fresh(&mut self, class: &'static str) -> String {
        let count = self.variables.entry(class).and_modify(|count| *count += 1).or_insert(1);
        format!("{}{}{count}", class[..1].to_lowercase(), &class[1..])
    }

    /// Gives the new variable that holds the object.
    pub fn set(&mut self, class: &'static str, object: impl Display) -> String {
        let variable = self.fresh(class);
        if self.is_typed {
            self.line(format_args!("Dim {variable} As {class}"));
        }
        self.line(format_args!("Set {variable} = {object}"));
        variable
    }

    pub fn reference(&mut self, object: &str) -> String {
        self.set("Reference", format_args!("part1.CreateReferenceFromObject({object})"))
    }

    /// `assignment` is `Set ` for objects.
    pub fn array(&mut self, class: &'static str, assignment: &str, items: &[String]) -> String {
        let variable = self.fresh(class);
        self.line(format_args!("Dim {variable}({})", items.len().saturating_sub(1)));
        for (index, item) in items.iter().enumerate() {
            self.line(format_args!("{assignment}{variable}({index}) = {item}"));
        }
        variable
    }

    /// The internal name that CATIA gives to the next feature of a kind.
    pub fn next_internal(&mut self, stem: &'static str) -> String {
        format!("{stem}.{}", self.serials.entry(stem).and_modify(|serial| *serial += 1).or_insert(1))
    }

    pub fn rename(&mut self, variable: &str, default: &str, name: &str) {
        if name != default {
            self.line(format_args!("{variable}.Name = {}", quoted(name)));
        }
    }
}

/// Always with a point, whatever the locale.
pub fn real(number: f64) -> String {
    spelled_real(number, 12)
}

pub fn reals(numbers: impl IntoIterator<Item = f64>) -> String {
    numbers.into_iter().map(real).collect::<Vec<_>>().join(", ")
}

pub fn truth(is_so: bool) -> &'static str {
    if is_so { "True" } else { "False" }
}

/// Any text as an expression in printable ASCII.
pub fn quoted(text: &str) -> String {
    let (mut pieces, mut plain) = (Vec::new(), String::new());
    let units: Vec<u16> = text.encode_utf16().collect();
    for (place, unit) in units.iter().enumerate() {
        // CATIA turns a CATScript into VBScript by striking out each ` As Type`.
        let begins_type = matches!(units[place..], [0x20, 0x41 | 0x61, 0x53 | 0x73, 0x20, ..]);
        match u8::try_from(*unit) {
            Ok(b'"') => plain += "\"\"",
            Ok(byte @ b' '..=b'~') if !begins_type => plain.push(byte.into()),
            _ => {
                pieces.extend((!plain.is_empty()).then(|| format!("\"{}\"", std::mem::take(&mut plain))));
                pieces.push(format!("ChrW({unit})"));
            }
        }
    }
    pieces.extend((!plain.is_empty() || pieces.is_empty()).then(|| format!("\"{plain}\"")));
    pieces.join(" & ")
}
