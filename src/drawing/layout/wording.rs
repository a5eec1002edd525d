//! What dimensions and notes say.

use crate::drawing::sheet::Measure;

#[derive(Clone, Copy, Debug, PartialEq)]
enum Token {
    /// With the size of its last digit.
    Number(f64, f64),
    Times,
    Diameter,
    Radius,
    Thread,
    Depth,
    /// A word for depth that may follow its figure, as in "10 DEEP".
    Deep,
    Through,
    Counterbore,
    Countersink,
    Places,
    Degrees,
    PlusOrMinus,
    Other,
}

/// A hole's sizes as they are written.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Hole {
    pub count: usize,
    /// Whether it gives a depth or a head, or says "through". A size alone may as well be a boss's or a screw's.
    pub is_certain: bool,
    pub diameter: Option<f64>,
    /// A metric thread's outer diameter.
    pub thread: Option<f64>,
    pub depth: Option<f64>,
    pub counterbore: [Option<f64>; 2],
    pub countersink: [Option<f64>; 2],
}

/// The one length that a dimension displays, and the size of its last digit.
pub fn stated(measure: &Measure) -> Option<(f64, f64)> {
    let text = if measure.text.contains("<>") { measure.shown.as_ref()? } else { &measure.text };
    let tokens = tokens(text);
    let rest = match tokens[..] {
        [Token::Number(..), Token::Times, Token::Diameter | Token::Radius | Token::Thread, ..] => &tokens[2..],
        _ => &tokens[..],
    };
    match rest {
        [Token::Diameter | Token::Radius | Token::Thread, Token::Number(figure, step)]
        | [Token::Number(figure, step)]
        | [Token::Diameter | Token::Radius, Token::Number(figure, step), Token::PlusOrMinus, ..]
        | [Token::Number(figure, step), Token::PlusOrMinus, ..] => Some((*figure, *step)),
        _ => None,
    }
}

/// Nothing for a bare diameter.
pub fn hole(text: &str) -> Option<Hole> {
    use Token::*;
    let tokens = tokens(text);
    let mut hole = Hole { count: 1, ..Hole::default() };
    // Sizes belong to the last counterbore or countersink named, and before that to the hole.
    let (mut part, mut rest) = (Other, &tokens[..]);
    while !rest.is_empty() {
        let taken = match *rest {
            [Number(count, _), Times, Diameter | Thread, ..] | [Number(count, _), Places, ..] => {
                hole.count = count as usize;
                2
            }
            [Thread, Number(size, _), ..] => {
                hole.thread = Some(size);
                2
            }
            [Diameter, Number(size, _), named @ (Counterbore | Countersink), after, ..]
                if hole.diameter.is_some() && part == Other && after != Diameter =>
            {
                part = named;
                *hole.diameter_of(part) = Some(size);
                3
            }
            [Diameter, Number(size, _), ..] | [Number(size, _), Diameter, ..] => {
                let is_suffix = matches!(rest, [Number(..), Diameter, Number(..), ..]);
                if !is_suffix {
                    hole.diameter_of(part).get_or_insert(size);
                }
                2 - usize::from(is_suffix)
            }
            [Depth | Deep, Number(depth, _), ..] | [Number(depth, _), Deep, ..] => {
                // The first depth is the drill's; a second is the thread's.
                if part == Counterbore { &mut hole.counterbore[1] } else { &mut hole.depth }.get_or_insert(depth);
                2
            }
            [Number(angle, _), Degrees, ..] if part == Countersink => {
                hole.countersink[1] = Some(angle);
                2
            }
            [named @ (Counterbore | Countersink), ..] => {
                part = named;
                1
            }
            _ => 1,
        };
        rest = &rest[taken..];
    }
    hole.is_certain = tokens.iter().any(|token| matches!(token, Depth | Deep | Through | Counterbore | Countersink));
    (hole.thread.is_some() || hole.diameter.is_some() && hole.is_certain).then_some(hole)
}

impl Hole {
    fn diameter_of(&mut self, part: Token) -> &mut Option<f64> {
        match part {
            Token::Counterbore => &mut self.counterbore[0],
            Token::Countersink => &mut self.countersink[0],
            _ => &mut self.diameter,
        }
    }
}

fn tokens(text: &str) -> Vec<Token> {
    let text = text.to_uppercase().replace(['\'', '(', ')', '"'], "");
    let class = |letter: char| match letter {
        '0'..='9' | '.' | ',' | '/' => 1,
        'A'..='Z' => 2,
        _ => 0,
    };
    let letters: Vec<char> = text.chars().collect();
    let words = letters.chunk_by(|a, b| class(*a) != 0 && class(*a) == class(*b)).map(String::from_iter);
    let mut tokens = Vec::new();
    for word in words {
        match word.trim_end_matches(['.', ',']).trim() {
            "" => {}
            "XM" => tokens.extend([Token::Times, Token::Thread]),
            word => tokens.push(token(word)),
        }
    }
    tokens
}

fn token(word: &str) -> Token {
    match word {
        "X" | "×" | "*" | "-" => Token::Times,
        "⌀" | "DIA" => Token::Diameter,
        "R" => Token::Radius,
        "M" => Token::Thread,
        "↧" | "▼" | "深" | "DEPTH" => Token::Depth,
        "DEEP" | "DP" | "TIEF" => Token::Deep,
        "THRU" | "THROUGH" | "通" => Token::Through,
        "⌴" | "CBORE" | "CB" | "COUNTERBORE" => Token::Counterbore,
        "⌵" | "CSK" | "CSINK" | "COUNTERSINK" => Token::Countersink,
        "HOLES" | "PLACES" | "PLCS" => Token::Places,
        "°" => Token::Degrees,
        "±" | "+" => Token::PlusOrMinus,
        _ => number(&word.replace(',', ".")).unwrap_or(Token::Other),
    }
}

fn number(word: &str) -> Option<Token> {
    let digits = |part: &str| part.parse::<f64>().ok().filter(|number| number.is_finite());
    if let Some((over, under)) = word.split_once('/') {
        return Some(Token::Number(digits(over)? / digits(under).filter(|under| *under > 0.0)?, 1e-3));
    }
    let decimals = word.split_once('.').map_or(0, |(_, decimals)| decimals.len());
    Some(Token::Number(digits(word)?, 0.1f64.powi(decimals as i32)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn callouts_are_read_in_symbols_and_in_words() {
        let certain = Hole { is_certain: true, ..Hole::default() };
        let plain = |count, diameter, depth| Hole { count, diameter: Some(diameter), depth, ..certain.clone() };
        let bored = Hole { counterbore: [Some(11.0), Some(6.5)], ..plain(2, 6.6, None) };
        for (text, expected) in [
            ("4X ⌀5 THRU", plain(4, 5.0, None)),
            ("4-⌀5,5 通", plain(4, 5.5, None)),
            ("⌀6 ↧10", plain(1, 6.0, Some(10.0))),
            (".25 DIA X .5 DEEP, 3 HOLES", plain(3, 0.25, Some(0.5))),
            ("2× ⌀6.6 THRU ALL ⌴ ⌀11 ↧6.5", bored.clone()),
            ("2X ⌀6.6 THRU, ⌀11 C'BORE 6.5 DEEP", bored),
            ("⌀3.2 ⌵⌀5.6 X 90°", Hole { countersink: [Some(5.6), Some(90.0)], ..plain(1, 3.2, None) }),
            ("⌀2.5 ↧8 M3x0.5 ↧6", Hole { thread: Some(3.0), ..plain(1, 2.5, Some(8.0)) }),
            ("2xM4", Hole { count: 2, thread: Some(4.0), ..Hole::default() }),
        ] {
            assert_eq!(hole(text), Some(expected), "{text}");
        }
        assert!(
            ["⌀25", "2*⌀5", "R5", "4.5*8.5", "MATERIAL 6061", "SHEET 1/1"].into_iter().all(|text| hole(text).is_none())
        );
    }
}
