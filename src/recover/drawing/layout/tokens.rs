//! The text of a dimension or a note, as sizes and the words that say what they are.

use crate::geometry::INCH;
use NoteToken::*;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum NoteToken {
    /// With the size of its last digit.
    Number(f64, f64),
    /// In millimetres. It follows a number.
    Unit(f64),
    Times,
    Dash,
    Diameter,
    Radius,
    /// `M`
    Thread,
    /// `UNC` and its like.
    Unified,
    /// `#`, before the number of a small screw.
    Gauge,
    Depth,
    Through,
    Counterbore,
    Countersink,
    Places,
    Degrees,
    Thickness,
    Chamfer,
    /// The hole is not, or not only, on the side that is seen.
    FarSide,
    PlusOrMinus,
    Other,
}

/// Spellings that would fall apart into several words, and what stands for each.
const SPELLINGS: [(&str, &str); 8] = [
    (" CBORE ", "C/BORE|C-BORE|C BORE|SPOT FACE|S/F|深ザグリ|深座ぐり|ザグリ|座ぐり|沉孔|카운터보어"),
    (" CSK ", "C/SINK|C-SINK|C SINK|C/SUNK|C/SK|皿ザグリ|皿モミ|锪孔|카운터싱크"),
    (" DEEP ", "PROF.|ГЛУБ.|ГЛ.|深さ|深度|깊이"),
    (" THRU ", "貫通|贯通|贯穿|通孔|관통"),
    (" PLACES ", "箇所|ヶ所|개소"),
    (" THK ", "T=|板厚|厚度|두께"),
    (" ⌀", "D=|直径"),
    (" CHAMFER ", "倒角|面取り"),
];
const WORDS: [(NoteToken, &str); 20] = [
    (Times, "X × * Х"),
    (Dash, "- – − —"),
    (Diameter, "⌀ DIA DIAM DIAMETER Ф"),
    (Radius, "R RAD RADIUS RADII"),
    (Thread, "M М"),
    (Unified, "UNC UNF UNEF UN"),
    (Gauge, "#"),
    (
        Depth,
        "↧ ▼ ↓ ⤓ 深 DEPTH DEEP DP DPT TIEF TIEFE PROF PROFONDEUR PROFUNDIDAD PROFUNDIDADE PROFONDITÀ PROFONDITA DIEP \
         DJUP ГЛУБИНА BLIND",
    ),
    (
        Through,
        "THRU THROUGH THRO 通 DURCH DURCHGEHEND DURCHGANG DÉBOUCHANT DEBOUCHANT TRAVERSANT PASANTE PASSANTE СКВОЗНОЕ",
    ),
    (Counterbore, "⌴ CBORE CB COUNTERBORE SPOTFACE SF FLACHSENKUNG LAMAGE"),
    (Countersink, "⌵ CSK CSINK CSUNK COUNTERSINK COUNTERSUNK KEGELSENKUNG FRAISURE AVELLANADO"),
    (Places, "HOLES PLACES PLCS PLS PL OFF POS BOHRUNGEN TROUS AGUJEROS FUROS FORI ОТВ"),
    (Degrees, "° º DEG"),
    (Thickness, "THK THICK THICKNESS DICKE ÉPAISSEUR ESPESOR"),
    (Chamfer, "CHAMFER CHAMFERS CHAM FASE CHANFREIN"),
    (FarSide, "FAR FARSIDE BOTH OPPOSITE BACK REAR UNDERSIDE BEIDSEITIG RÜCKSEITE"),
    (PlusOrMinus, "± +"),
    (Unit(1.0), "MM ММ"),
    (Unit(10.0), "CM"),
    (Unit(INCH), "\" ″ ” INCH INCHES"),
];
/// The letters of ISO fits that mean nothing else in a note.
const FITS: [&str; 10] = ["E", "F", "G", "H", "J", "JS", "K", "N", "P", "S"];
/// They say how a size holds, and leave it as it is.
const QUALIFIERS: [&str; 8] = ["REF", "TYP", "NOM", "BSC", "MAX", "MIN", "=", ":"];

/// Without tolerances, fits and thread classes.
pub fn tokens(text: &str) -> Vec<NoteToken> {
    let words = words(text);
    let (mut tokens, mut rest) = (Vec::new(), &words[..]);
    while let [(word, _), after @ ..] = rest {
        let is_sized = matches!(tokens.last(), Some(Number(..) | Unit(_)));
        let next = after.first().map(|(word, _)| token(word));
        let glued = after.first().filter(|(_, is_glued)| *is_glued).map(|(word, _)| word.as_str());
        let is_glued_to_number = glued.is_some() && matches!(next, Some(Number(..)));
        let (found, taken) = match (token(word), next) {
            (Other, _) if is_sized && is_glued_to_number && FITS.contains(&word.as_str()) => (None, 2),
            (Other, _) if is_glued_to_number && word == "D" && !is_sized => (Some(Diameter), 1),
            (Other, Some(Number(..20.0, _))) if is_glued_to_number && word == "C" => (Some(Chamfer), 1),
            (Other, None | Some(Times | Depth | Through | Diameter)) if is_sized && word == "IN" => {
                (Some(Unit(INCH)), 1)
            }
            // In `10 DRILL` the word stands for the sign of a diameter.
            (Other, _) if ["DRILL", "REAM"].contains(&word.as_str()) => {
                (matches!(tokens[..], [Number(..)] | [Number(..), Times, Number(..)]).then_some(Diameter), 1)
            }
            (Other, _) if QUALIFIERS.contains(&word.as_str()) => (None, 1),
            (Number(..), _) if matches!(glued, Some("H" | "G" | "A" | "B")) && tokens.last() == Some(&Dash) => {
                tokens.pop();
                (None, 2)
            }
            (PlusOrMinus, Some(Number(..))) => (None, 2),
            (Dash, Some(Number(..1.0, _))) if is_sized && !after[0].0.contains('/') => (None, 2),
            (Number(0.0, _), _) if is_sized => (None, 1),
            (Number(whole, 1.0), _) if let Some((part, taken)) = fraction(after) => {
                (Some(Number(whole + part, 1e-3)), 1 + taken)
            }
            // `M 1:2` is a scale.
            (Thread, _) if after.get(1).is_some_and(|(sign, _)| sign == ":") => (Some(Other), 1),
            (Unit(_), _) if !is_sized => (Some(Other), 1),
            (other, _) => (Some(other), 1),
        };
        tokens.extend(found);
        rest = &rest[taken..];
    }
    tokens
}

/// The fraction that goes on from a whole number, as in `1 1/2` and `1-1/2`, and how many words it takes.
fn fraction(words: &[(String, bool)]) -> Option<(f64, usize)> {
    let place = usize::from(words.first()?.0 == "-");
    let word = &words.get(place)?.0;
    match number(word)? {
        Number(part @ ..1.0, 1e-3) if word.contains('/') => Some((part, place + 1)),
        _ => None,
    }
}

/// Each with whether it follows the one before without a space.
fn words(text: &str) -> Vec<(String, bool)> {
    let mut text = text.to_uppercase().replace(['\'', '’'], "").replace(['(', ')', ';'], " ");
    for (standing, spellings) in SPELLINGS {
        text = spellings.split('|').fold(text, |text, spelling| text.replace(spelling, standing));
    }
    let class = |letter: char| match letter {
        '0'..='9' | '.' | ',' | '/' => 1,
        'Ф' => 0,
        _ if letter.is_uppercase() => 2,
        _ => 0,
    };
    let letters: Vec<char> = text.chars().collect();
    let (mut words, mut is_glued) = (Vec::new(), false);
    for word in letters.chunk_by(|a, b| class(*a) != 0 && class(*a) == class(*b)).map(String::from_iter) {
        match word.trim_start_matches([',', '/']).trim_end_matches(['.', ',', '/']).trim() {
            "" if word == "," => words.push((word.clone(), false)),
            "" => {}
            joined @ ("XM" | "XR" | "XD" | "MMX" | "HX") => {
                let (first, last) = joined.split_at(joined.len() - 1);
                words.extend([(first.into(), is_glued), (last.into(), true)]);
            }
            word => words.push((word.into(), is_glued)),
        }
        is_glued = !word.trim().is_empty();
    }
    words
}

fn token(word: &str) -> NoteToken {
    let named = || WORDS.iter().find(|(_, words)| words.split(' ').any(|known| known == word)).map(|(token, _)| *token);
    number(word).or_else(named).unwrap_or(Other)
}

fn number(word: &str) -> Option<NoteToken> {
    let word = Some(word).filter(|word| word.ends_with(|last: char| last.is_ascii_digit()))?.replace(',', ".");
    let digits = |part: &str| part.parse::<f64>().ok().filter(|number| number.is_finite());
    if let Some((first, second)) = word.split_once('/') {
        let (first, second) = (digits(first)?, digits(second)?);
        // With decimals, it is a size's two limits.
        let is_fraction = !word.contains('.') && second > 0.0;
        return Some(match is_fraction {
            true => Number(first / second, 1e-3),
            false => Number(first.midpoint(second), (first - second).abs()),
        });
    }
    let decimals = word.split_once('.').map_or(0, |(_, decimals)| decimals.len());
    Some(Number(digits(&word)?, 0.1f64.powi(decimals as i32)))
}

/// With each number that names its unit brought to `unit`, which is in millimetres.
pub fn tokens_in(text: &str, unit: f64) -> Vec<NoteToken> {
    let mut converted = Vec::new();
    for token in tokens(text) {
        match (token, converted.last_mut()) {
            (Unit(own), Some(Number(size, step))) => [*size, *step] = [*size, *step].map(|it| it * own / unit),
            _ => converted.push(token),
        }
    }
    converted
}
