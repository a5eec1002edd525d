//! The text of a trace: points between commas, with values given outright or as differences.

use super::doubts::Doubt;
use super::format::TraceFormat;
use crate::ink::{Sample, Stroke};
use crate::support::error::{Error, Result, excerpt};
use nom::branch::alt;
use nom::character::complete::{char, digit0, digit1, hex_digit1, multispace0, one_of};
use nom::combinator::{map_res, opt, recognize, value};
use nom::sequence::preceded;
use nom::{IResult, Parser};
use std::collections::BTreeSet;
use std::ops::Range;

#[derive(Clone, Copy)]
enum TraceToken {
    Number(f64),
    /// `*`: the last value, or the last difference of the order in force.
    Same,
    /// `?`
    Unknown,
}

/// Signs and prefixes part values as spaces do: `'3'-4 5-6`.
fn token(input: &str) -> IResult<&str, (Option<char>, TraceToken)> {
    let mantissa = alt((recognize((digit1, opt((char('.'), digit0)))), recognize((char('.'), digit1))));
    let decimal = map_res(recognize((mantissa, opt((one_of("eE"), opt(one_of("+-")), digit1)))), str::parse::<f64>);
    let hex = map_res(preceded(char('#'), hex_digit1), |digits| u32::from_str_radix(digits, 16).map(f64::from));
    let number = (opt(one_of("+-")), multispace0, alt((decimal, hex)))
        .map(|(sign, _, size)| TraceToken::Number(if sign == Some('-') { -size } else { size }));
    let word = alt((
        value(TraceToken::Same, char('*')),
        value(TraceToken::Unknown, char('?')),
        value(TraceToken::Number(1.0), char('T')),
        value(TraceToken::Number(0.0), char('F')),
    ));
    (opt(one_of("!'\"")), preceded(multispace0, alt((number, word)))).parse(input)
}

/// One channel as it is followed along a trace.
#[derive(Clone, Copy, Default)]
struct ChannelState {
    /// 0 for values, 1 and 2 for differences. A prefix holds until the channel's next one.
    order: usize,
    value: Option<f64>,
    velocity: f64,
    acceleration: f64,
}

impl ChannelState {
    fn step(&mut self, prefix: Option<char>, token: TraceToken) -> Result<Option<f64>> {
        self.order = prefix.and_then(|prefix| "!'\"".find(prefix)).unwrap_or(self.order);
        let number = match token {
            TraceToken::Number(number) => Some(number),
            TraceToken::Same => [self.value, Some(self.velocity), Some(self.acceleration)][self.order],
            TraceToken::Unknown => None,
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

pub fn points(text: &str) -> impl Iterator<Item = &str> {
    text.split(',').map(str::trim).filter(|point| !point.is_empty())
}

/// The stretches in which the pen is on the surface. `wanted` holds places of points, from 0.
pub fn contacts(
    text: &str,
    wanted: Range<usize>,
    format: &TraceFormat,
    doubts: &mut BTreeSet<Doubt>,
) -> Result<Vec<Vec<Sample>>> {
    let mut states = vec![ChannelState::default(); format.total];
    let (mut runs, mut run) = (Vec::new(), Vec::new());
    for (place, point) in points(text).enumerate().take(wanted.end) {
        let values = values(point, &mut states, format, doubts);
        let values = values.map_err(|fault| fault.at(format!("point {}", place + 1)))?;
        match format.sample(&values) {
            _ if place < wanted.start => continue,
            _ if format.is_hovering(&values) => runs.extend((!run.is_empty()).then(|| std::mem::take(&mut run))),
            Some(sample) => run.push(sample),
            None => drop(doubts.insert(Doubt::UnknownPlaces)),
        }
        Stroke::check_length(run.len() + runs.len())?;
    }
    runs.push(run);
    // With no stated maximum, the hardest press counts as full.
    let hardest = runs.iter().flatten().filter_map(|sample| sample.pressure).fold(1.0, f64::max);
    for pressure in runs.iter_mut().flatten().filter_map(|sample| sample.pressure.as_mut()) {
        *pressure = (*pressure / hardest).max(0.0);
    }
    Ok(runs)
}

fn values(
    mut point: &str,
    states: &mut [ChannelState],
    format: &TraceFormat,
    doubts: &mut BTreeSet<Doubt>,
) -> Result<Vec<Option<f64>>> {
    // An intermittent channel that is left out keeps its value.
    let mut values: Vec<Option<f64>> = states.iter().map(|state| state.value).collect();
    let mut count = 0;
    while !point.is_empty() {
        let (rest, (prefix, token)) = token(point).map_err(|_| {
            Error::new(format!("`{}` is not a value", excerpt(point)))
                .remedy("Write numbers, with commas between points.")
        })?;
        if let Some(state) = states.get_mut(count) {
            values[count] = state.step(prefix, token)?;
        }
        (point, count) = (rest.trim_start(), count + 1);
    }
    // Room for a time and a pressure, but not for points whose commas are missing.
    let most = if format.declared { format.total } else { 4 };
    let fewest = format.regular.min(format.places[0].max(format.places[1]) + 1);
    if !(fewest..=most).contains(&count) {
        let cause = format!("it has {count} values, and its trace format has {} channels", format.regular);
        return Err(Error::new(cause).remedy("Give one value for each channel, with commas between points."));
    }
    doubts.extend((count < format.regular).then_some(Doubt::MissingChannels));
    doubts.extend((count > format.total).then_some(Doubt::UndeclaredChannels));
    Ok(values)
}
