//! The gesture grammar: reading its BNF, and matching runs of strokes against it.

use super::vocabulary::{ACTIONS, Action, TERMINALS};
use crate::support::error::{Error, Result};
use nom::branch::alt;
use nom::bytes::complete::{tag, take_while, take_while1};
use nom::character::complete::{char, multispace1};
use nom::combinator::{not, opt, recognize};
use nom::multi::{many0, many0_count};
use nom::sequence::{delimited, preceded, terminated};
use nom::{IResult, Offset, Parser};

pub const BUILT_IN: &str = include_str!("../../grammar/gestures.bnf");

/// The longest run of strokes that can be one gesture. Each place in one is a bit of a `u64`.
pub const MAX_RUN: usize = 40;
const MAX_BYTES: usize = 64 * 1024;

#[derive(Clone, Debug)]
pub struct Grammar {
    /// The first is the start.
    rules: Vec<Vec<Alternative>>,
}

#[derive(Clone, Debug)]
struct Alternative {
    symbols: Vec<Symbol>,
    action: Option<Action>,
}

#[derive(Clone, Copy, Debug)]
enum Symbol {
    Terminal(&'static str),
    Rule(usize),
}

/// The ways that a rule derives strokes from one place on. Each has its action, or none where an outer rule gives it,
/// and a bit for each place where it can end.
type Derivations = Vec<(Option<Action>, u64)>;

impl Default for Grammar {
    fn default() -> Self {
        Self::parse(BUILT_IN).expect("the built-in grammar is tested")
    }
}

impl Grammar {
    pub fn parse(text: &str) -> Result<Self> {
        if text.len() > MAX_BYTES {
            return Err(Error::new("the grammar is over 64 kB").remedy("Check that it is the right file."));
        }
        let at = |fault: Error, place: &str| {
            let before = &text[..text.offset(place)];
            let column = before.rsplit('\n').next().map_or(0, |line| line.chars().count()) + 1;
            fault.at(format!("column {column}")).at_line(before.matches('\n').count() + 1)
        };
        let written = written_rules(text).map_err(|(place, expected)| {
            at(
                Error::new(format!("expected {expected}"))
                    .remedy("A rule reads `<name> ::= reading {action} | <other-rule>`."),
                place,
            )
        })?;
        let rule_named = |name: &str| written.iter().position(|rule| rule.name == name);
        let symbol = |word: &&str| match word.starts_with('<') {
            true => rule_named(word).map(Symbol::Rule).ok_or_else(|| {
                at(Error::new(format!("there is no rule {word}")).remedy("Define it with `::=`."), word)
            }),
            false => TERMINALS
                .iter()
                .find(|terminal| terminal.eq_ignore_ascii_case(word))
                .map(|terminal| Symbol::Terminal(terminal))
                .ok_or_else(|| {
                    at(
                        Error::new(format!("`{word}` is not a reading"))
                            .remedy(format!("The readings are {}.", TERMINALS.join(", "))),
                        word,
                    )
                }),
        };
        let action = |word: &str| {
            let known = || ACTIONS.map(|entry| entry.1).join(", ");
            Action::named(word).ok_or_else(|| {
                at(
                    Error::new(format!("`{word}` is not an action")).remedy(format!("The actions are {}.", known())),
                    word,
                )
            })
        };
        let mut rules = Vec::new();
        for (index, rule) in written.iter().enumerate() {
            if rule_named(rule.name) != Some(index) {
                return Err(at(
                    Error::new(format!("{} is defined twice", rule.name)).remedy("Join the two with `|`."),
                    rule.name,
                ));
            }
            let alternatives = rule.alternatives.iter().map(|(words, word)| {
                Ok(Alternative {
                    symbols: words.iter().map(symbol).collect::<Result<_>>()?,
                    action: word.map(action).transpose()?,
                })
            });
            rules.push(alternatives.collect::<Result<Vec<_>>>()?);
        }
        let grammar = Self { rules };
        match grammar.start_without_action() {
            Some(index) => Err(at(
                Error::new("this gesture has no action").remedy("Add one after it, such as `{draw}`."),
                written[0].alternatives[index].0[0],
            )),
            None => Ok(grammar),
        }
    }

    /// An alternative of the start rule that can be derived with no action on the way.
    fn start_without_action(&self) -> Option<usize> {
        let mut silent = vec![false; self.rules.len()];
        let is_silent = |alternative: &Alternative, silent: &[bool]| {
            alternative.action.is_none()
                && alternative.symbols.iter().all(|symbol| !matches!(symbol, Symbol::Rule(rule) if !silent[*rule]))
        };
        while let Some(rule) =
            (0..silent.len()).find(|rule| !silent[*rule] && self.rules[*rule].iter().any(|it| is_silent(it, &silent)))
        {
            silent[rule] = true;
        }
        self.rules[0].iter().position(|alternative| is_silent(alternative, &silent))
    }

    /// The actions for exactly this run of readings.
    pub fn actions(&self, run: &[&str]) -> Vec<Action> {
        self.actions_of_endings(run).swap_remove(0)
    }

    /// For each place in a run of readings, the actions for all from there on, in the grammar's order.
    pub fn actions_of_endings(&self, run: &[&str]) -> Vec<Vec<Action>> {
        // A chart that is filled from the last place back, so that rules may be recursive in any way.
        let mut chart = vec![vec![Derivations::new(); self.rules.len()]; run.len() + 1];
        for start in (0..run.len()).rev() {
            let mut grew = true;
            while std::mem::take(&mut grew) {
                for (rule, alternatives) in self.rules.iter().enumerate().rev() {
                    for alternative in alternatives {
                        for (action, ends) in alternative.derivations(run, start, &chart) {
                            grew |= note(&mut chart[start][rule], action, ends);
                        }
                    }
                }
            }
        }
        let from = |start: usize| {
            let mut whole = Derivations::new();
            for (action, ends) in self.rules[0].iter().flat_map(|it| it.derivations(run, start, &chart)) {
                note(&mut whole, action, ends & (1 << run.len()));
            }
            whole.into_iter().filter_map(|(action, _)| action).collect()
        };
        (0..=run.len()).map(from).collect()
    }
}

impl Alternative {
    /// Where several symbols carry actions, the last one's counts.
    fn derivations(&self, run: &[&str], start: usize, chart: &[Vec<Derivations>]) -> Derivations {
        let extend = |found: &mut Derivations, symbol: &Symbol, before: Option<Action>, place: usize| match *symbol {
            Symbol::Terminal(word) => _ = note(found, before, u64::from(run.get(place) == Some(&word)) << (place + 1)),
            Symbol::Rule(rule) => {
                chart[place][rule].iter().for_each(|(own, ends)| _ = note(found, own.or(before), *ends))
            }
        };
        let mut found = Derivations::new();
        extend(&mut found, &self.symbols[0], None, start);
        for symbol in &self.symbols[1..] {
            for (before, mut ends) in std::mem::take(&mut found) {
                while ends != 0 {
                    extend(&mut found, symbol, before, ends.trailing_zeros() as usize);
                    ends &= ends - 1;
                }
            }
        }
        found.iter_mut().for_each(|(inner, _)| *inner = self.action.or(*inner));
        found
    }
}

/// Says whether any of those ends is new for that action.
fn note(derivations: &mut Derivations, action: Option<Action>, ends: u64) -> bool {
    match derivations.iter_mut().find(|known| known.0 == action) {
        Some((_, known)) => std::mem::replace(known, *known | ends) & ends != ends,
        None => {
            derivations.extend((ends != 0).then_some((action, ends)));
            ends != 0
        }
    }
}

/// Its words are slices of the grammar's text, which is how a fault finds its line and column.
struct WrittenRule<'a> {
    name: &'a str,
    alternatives: Vec<(Vec<&'a str>, Option<&'a str>)>,
}

/// Fails with the place and what was expected there.
fn written_rules(text: &str) -> std::result::Result<Vec<WrittenRule<'_>>, (&str, &'static str)> {
    fn skip(input: &str) -> &str {
        blanks(input).map_or(input, |(rest, _)| rest)
    }
    let mut rules = Vec::new();
    let mut input = skip(text);
    while rules.is_empty() || !input.is_empty() {
        let (rest, name) = rule_name(input).map_err(|_| {
            (input, if rules.is_empty() { "a rule's <name>" } else { "a reading, a <rule>, an {action} or `|`" })
        })?;
        input = skip(rest).strip_prefix("::=").ok_or((skip(rest), "`::=`"))?;
        let mut alternatives = Vec::new();
        loop {
            let parsed = alternative(input).ok().filter(|(_, (words, _))| !words.is_empty());
            let (rest, found) = parsed.ok_or((skip(input), "a reading or a <rule>"))?;
            alternatives.push(found);
            input = skip(rest);
            let Some(rest) = input.strip_prefix('|') else { break };
            input = rest;
        }
        rules.push(WrittenRule { name, alternatives });
    }
    Ok(rules)
}

fn blanks(input: &str) -> IResult<&str, usize> {
    many0_count(alt((multispace1, preceded(char('#'), take_while(|letter| letter != '\n'))))).parse(input)
}

fn word(input: &str) -> IResult<&str, &str> {
    take_while1(|letter: char| letter.is_alphanumeric() || "_-".contains(letter)).parse(input)
}

fn rule_name(input: &str) -> IResult<&str, &str> {
    recognize((char('<'), word, char('>'))).parse(input)
}

fn alternative(input: &str) -> IResult<&str, (Vec<&str>, Option<&str>)> {
    let symbol = alt((word, terminated(rule_name, not((blanks, tag("::="))))));
    let action = delimited((blanks, char('{'), blanks), word, (blanks, char('}')));
    (many0(preceded(blanks, symbol)), opt(action)).parse(input)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_built_in_grammar_reads_one_and_two_stroke_arrows() {
        let grammar = Grammar::default();
        assert_eq!(grammar.actions(&["arrow"]), [Action::ExtrudeOrCut]);
        assert_eq!(grammar.actions(&["line", "arrowhead"]), [Action::ExtrudeOrCut]);
        assert_eq!(grammar.actions(&["line"]), [Action::Solid, Action::Draw]);
        assert_eq!(grammar.actions(&["line"; MAX_RUN]), [Action::Solid]);
        assert_eq!(grammar.actions(&["circle", "arrowhead"]), []);
    }

    #[test]
    fn rules_may_recurse_and_inner_actions_count() {
        let grammar = Grammar::parse("<g> ::= <g> | <taps> line\n<taps> ::= tap tap {undo} | <taps> tap").unwrap();
        assert_eq!(grammar.actions(&["tap", "tap", "tap", "line"]), [Action::Undo]);
        assert_eq!(grammar.actions(&["tap", "line"]), []);
    }

    #[test]
    fn faults_have_a_line_and_a_column() {
        for (text, fault) in [
            ("", "line 1, column 1: expected a rule's <name>"),
            ("# note\n<g> = line {draw}", "line 2, column 5: expected `::=`"),
            ("<g> ::= line {draw}\n  | | arc {draw}", "line 2, column 5: expected a reading or a <rule>"),
            ("<g> ::= line {draw", "line 1, column 14: expected a reading, a <rule>, an {action}"),
            ("<g> ::= squiggle {draw}", "line 1, column 9: `squiggle` is not a reading"),
            ("<g> ::= line {explode}", "line 1, column 15: `explode` is not an action"),
            ("<g> ::= <h> {draw}", "line 1, column 9: there is no rule <h>"),
            ("<g> ::= line {draw}\n<g> ::= arc {draw}", "line 2, column 1: <g> is defined twice"),
            ("<g> ::= arc {draw} | <h>\n<h> ::= line", "line 1, column 22: this gesture has no action"),
        ] {
            let found = Grammar::parse(text).unwrap_err().to_string();
            assert!(found.starts_with(fault), "{found}");
        }
    }
}
