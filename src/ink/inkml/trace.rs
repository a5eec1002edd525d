//! The text of a trace: points between commas, with values given outright or as differences.

use super::format::Format;
use crate::error::{Error, Result, excerpt};
use crate::ink::{Sample, Stroke};
use nom::branch::alt;
use nom::character::complete::{char, digit0, digit1, hex_digit1, multispace0, one_of};
use nom::combinator::{map_res, opt, recognize, value};
use nom::sequence::preceded;
use nom::{IResult, Parser};

#[derive(Clone, Copy)]
enum Token {
    Number(f64),
    /// `*`: the last value, or the last difference of the order in force.
    Same,
    /// `?`
    Unknown,
}

/// Signs and prefixes part values as spaces do: `'3'-4 5-6`.
fn token(input: &str) -> IResult<&str, (Option<char>, Token)> {
    let mantissa = alt((recognize((digit1, opt((char('.'), digit0)))), recognize((char('.'), digit1))));
    let decimal = map_res(recognize((mantissa, opt((one_of("eE"), opt(one_of("+-")), digit1)))), str::parse::<f64>);
    let hex = map_res(preceded(char('#'), hex_digit1), |digits| u32::from_str_radix(digits, 16).map(f64::from));
    let number = (opt(one_of("+-")), multispace0, alt((decimal, hex)))
        .map(|(sign, _, size)| Token::Number(if sign == Some('-') { -size } else { size }));
    let word = alt((
        value(Token::Same, char('*')),
        value(Token::Unknown, char('?')),
        value(Token::Number(1.0), char('T')),
        value(Token::Number(0.0), char('F')),
    ));
    (opt(one_of("!'\"")), preceded(multispace0, alt((number, word)))).parse(input)
}

/// One channel as it is followed along a trace.
#[derive(Clone, Copy, Default)]
struct Track {
    /// 0 for values, 1 and 2 for differences. A prefix holds until the channel's next one.
    order: usize,
    value: Option<f64>,
    velocity: f64,
    acceleration: f64,
}

impl Track {
    fn step(&mut self, prefix: Option<char>, token: Token) -> Result<Option<f64>> {
        self.order = prefix.and_then(|prefix| "!'\"".find(prefix)).unwrap_or(self.order);
        let number = match token {
            Token::Number(number) => Some(number),
            Token::Same => [self.value, Some(self.velocity), Some(self.acceleration)][self.order],
            Token::Unknown => None,
        };
        let Some(number) = number else { return Ok(None) };
        let (value, velocity) = match (self.order, self.value) {
            (0, last) => (number, last.map_or(0.0, |last| number - last)),
            (1, Some(last)) => (last + number, number),
            (_, Some(last)) => (last + self.velocity + number, self.velocity + number),
            (_, None) => return Err(Error::new("a difference comes before any value").remedy("Begin with a value.")),
        };
        *self = Self { order: self.order, value: Some(value), velocity, acceleration: velocity - self.velocity };
        Ok(self.value)
    }
}

pub fn samples(text: &str, format: &Format) -> Result<Vec<Sample>> {
    let mut tracks = vec![Track::default(); format.total];
    let mut samples = Vec::new();
    for (point, number) in text.split(',').map(str::trim).zip(1..).filter(|(point, _)| !point.is_empty()) {
        let values = values(point, &mut tracks, format).map_err(|fault| fault.at(format!("point {number}")))?;
        samples.extend(format.sample(&values));
        Stroke::check_length(samples.len())?;
    }
    // With no stated maximum, the hardest press counts as full.
    let hardest = samples.iter().filter_map(|sample| sample.pressure).fold(1.0, f64::max);
    for pressure in samples.iter_mut().filter_map(|sample| sample.pressure.as_mut()) {
        *pressure = (*pressure / hardest).max(0.0);
    }
    Ok(samples)
}

fn values(mut point: &str, tracks: &mut [Track], format: &Format) -> Result<Vec<Option<f64>>> {
    // An intermittent channel that is left out keeps its value.
    let mut values: Vec<Option<f64>> = tracks.iter().map(|track| track.value).collect();
    let mut count = 0;
    while !point.is_empty() {
        let (rest, (prefix, token)) = token(point).map_err(|_| {
            Error::new(format!("`{}` is not a value", excerpt(point)))
                .remedy("Write numbers, with commas between points.")
        })?;
        if let Some(track) = tracks.get_mut(count) {
            values[count] = track.step(prefix, token)?;
        }
        (point, count) = (rest.trim_start(), count + 1);
    }
    // Room for a time and a pressure, but not for points whose commas are missing.
    let most = if format.declared { format.total } else { 4 };
    if !(format.regular..=most).contains(&count) {
        let cause = format!("it has {count} values, and its trace format has {} channels", format.regular);
        return Err(Error::new(cause).remedy("Give one value for each channel, with commas between points."));
    }
    Ok(values)
}
