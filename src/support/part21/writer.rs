//! Instances to text. Each can cite only those before it, so any opening part of a file stands alone.

use super::{Parameter, Record, strings};

/// A list goes on to a new line once its line is this long.
const LINE_LENGTH: usize = 110;

/// A DATA section as it is written.
#[derive(Default)]
pub struct Data {
    text: String,
    line_start: usize,
    count: u64,
    /// Set once a number was not finite, which the syntax cannot hold.
    pub spoiled: bool,
}

impl Data {
    /// Gives a reference to the new instance.
    pub fn add(&mut self, keyword: &str, parameters: Vec<Parameter>) -> Parameter {
        self.add_complex(&[(keyword, parameters)])
    }

    /// The parts must be in alphabetical order.
    pub fn add_complex(&mut self, parts: &[(&str, Vec<Parameter>)]) -> Parameter {
        let (open, close) = if parts.len() > 1 { ("(", ")") } else { ("", "") };
        self.count += 1;
        self.text += &format!("#{}={open}", self.count);
        parts.iter().for_each(|(keyword, parameters)| self.record(keyword, parameters));
        self.text.extend([close, ";\n"]);
        self.line_start = self.text.len();
        Parameter::Reference(self.count)
    }

    /// The whole file. It has no time stamp, so that equal content gives equal bytes.
    pub fn finish(self, description: &str, schema: &str) -> String {
        format!(
            "ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION(('{description}'),'2;1');\n\
             FILE_NAME('','',(''),(''),'Inkform','Inkform','');\nFILE_SCHEMA(('{schema}'));\nENDSEC;\n\
             DATA;\n{}ENDSEC;\nEND-ISO-10303-21;\n",
            self.text
        )
    }

    fn record(&mut self, keyword: &str, parameters: &[Parameter]) {
        self.text.extend([keyword, "("]);
        for (index, parameter) in parameters.iter().enumerate() {
            if index > 0 {
                self.text.push(',');
            }
            let is_number = matches!(parameter, Parameter::Real(_)) && parameters.len() <= 3;
            if index > 0 && !is_number && self.text.len() - self.line_start > LINE_LENGTH {
                self.line_start = self.text.len() + 1;
                self.text += "\n  ";
            }
            self.parameter(parameter);
        }
        self.text.push(')');
    }

    fn parameter(&mut self, parameter: &Parameter) {
        match parameter {
            Parameter::Absent => self.text.push('$'),
            Parameter::Derived => self.text.push('*'),
            Parameter::Integer(number) => self.text += &number.to_string(),
            Parameter::Real(number) => {
                self.spoiled |= !number.is_finite();
                self.text += &real(*number);
            }
            Parameter::Text(text) => strings::write(text, &mut self.text),
            Parameter::Word(word) => self.text.extend([".", word, "."]),
            Parameter::Binary(digits) => self.text.extend(["\"", digits, "\""]),
            Parameter::Reference(id) => self.text += &format!("#{id}"),
            Parameter::List(items) => self.record("", items),
            Parameter::Typed(record) => self.record(&record.keyword, &record.parameters),
        }
    }
}

/// The fewest digits that give the number back, with the point that the syntax demands.
fn real(number: f64) -> String {
    let moderate = number == 0.0 || (1e-5..1e15).contains(&number.abs());
    let mut text = if moderate { number.to_string() } else { format!("{number:E}") };
    if !text.contains('.') {
        text.insert(text.find('E').unwrap_or(text.len()), '.');
    }
    text
}

impl Parameter {
    pub fn word(word: &str) -> Self {
        Self::Word(word.to_ascii_uppercase())
    }

    pub fn typed(keyword: &str, value: impl Into<Self>) -> Self {
        Self::Typed(Box::new(Record { keyword: keyword.into(), parameters: vec![value.into()] }))
    }

    pub fn list(items: impl IntoIterator<Item = impl Into<Self>>) -> Self {
        Self::List(items.into_iter().map(Into::into).collect())
    }
}

macro_rules! conversions {
    ($($from:ty => $convert:expr;)*) => {
        $(impl From<$from> for Parameter {
            fn from(value: $from) -> Self {
                $convert(value)
            }
        })*
    };
}

conversions! {
    f64 => Self::Real;
    i64 => Self::Integer;
    String => Self::Text;
    &str => |text: &str| Self::Text(text.into());
    &String => |text: &String| Self::Text(text.clone());
    bool => |on| Self::word(if on { "T" } else { "F" });
}

impl<T: Into<Parameter>> From<Option<T>> for Parameter {
    fn from(value: Option<T>) -> Self {
        value.map_or(Self::Absent, Into::into)
    }
}
