//! What a sheet's notes say of its unit and its scale.

use super::titles::names_detail;
use crate::geometry::INCH;
use crate::recover::drawing::sheet::SheetNote;

/// A value stands within so many times its label's height from the label.
const LABEL_REACH: f64 = 15.0;
/// A title block has few labels. This bounds the search on a sheet that is full of them.
const MAX_LABELS: usize = 16;

// A word counts if it begins with one of these. Scripts with no spaces may have it anywhere.
const UNIT_LABELS: &str = "unit unidad dimens dims measure sizes maße masse einheit abmessung cotes cotas medidas \
    quote misure maten eenhe mått wymiar jednostk размер единиц 单位 單位 単位 단위 尺寸 寸法 치수";
const SCALE_LABELS: &str = "scale maßstab massstab masstab echelle échelle escala scala schaal skala mittakaava \
    målestok měřítko mierka podziałka méretarány ölçek масштаб 比例 尺度 縮尺 缩尺 척도 축척";
/// These mark a note on the second of two units.
const SECONDARY: &str = "bracket parenthes klammer";
/// In millimetres, with whole words and then the beginnings of words.
const UNITS: [(f64, &str, &str); 5] = [
    (1.0, "mm mms мм", "millim milím milim миллим 毫米 ミリ 밀리"),
    (10.0, "cm см", "centim centím zentim сантим 厘米 センチ"),
    (1000.0, "meter meters metre metres mètres metern metros metri", ""),
    (INCH, "zoll", "inch pouce pulgada polegada pollic дюйм 英寸 インチ 인치"),
    (304.8, "ft feet", ""),
];

pub struct NotedUnit {
    pub millimetres: f64,
    /// A bare `MM` may as well be someone's initials.
    pub is_labelled: bool,
}

#[derive(Default)]
pub struct NotedScale<'a> {
    /// Drawn size to true size.
    pub ratio: Option<f64>,
    /// Notes that may give another scale, or one that could not be read.
    pub others: Vec<&'a SheetNote>,
}

fn is_spaceless(letter: char) -> bool {
    letter > '\u{2e80}'
}

/// Runs of letters and runs of digits, in lower case.
fn words(text: &str) -> Vec<String> {
    let class = |letter: &char| (letter.is_alphabetic(), letter.is_ascii_digit(), is_spaceless(*letter));
    let letters: Vec<char> = text.to_lowercase().chars().collect();
    let runs = letters.chunk_by(|a, b| class(a) == class(b));
    runs.filter(|run| run[0].is_alphanumeric()).map(String::from_iter).collect()
}

fn begins(word: &str, stems: &str) -> bool {
    let fits = |stem: &str| word.starts_with(stem) || stem.starts_with(is_spaceless) && word.contains(stem);
    stems.split_whitespace().any(fits)
}

fn has(words: &[String], stems: &str) -> bool {
    words.iter().any(|word| begins(word, stems))
}

fn is_beside(label: &SheetNote, note: &SheetNote) -> bool {
    (note.at - label.at).norm() < LABEL_REACH * label.height
}

/// Those with a label come first.
pub fn units<'a>(notes: impl Iterator<Item = &'a SheetNote>) -> Vec<NotedUnit> {
    let notes: Vec<(&SheetNote, Vec<String>)> = notes.map(|note| (note, words(&note.text))).collect();
    let labels: Vec<_> = notes.iter().filter(|(_, words)| has(words, UNIT_LABELS)).take(MAX_LABELS).collect();
    let mut found = Vec::new();
    for (note, words) in notes.iter().filter(|(_, words)| !has(words, SECONDARY)) {
        let has_label = has(words, UNIT_LABELS);
        let is_short =
            matches!(&words[..], [_]) || matches!(&words[..], [before, _] if before == "in" || before == "en");
        let is_labelled = has_label || labels.iter().any(|(label, _)| is_beside(label, note));
        for (place, word) in words.iter().enumerate().filter(|_| has_label || is_short) {
            // After a number, it is the unit of that number alone.
            let is_free = place == 0 || !words[place - 1].starts_with(|first: char| first.is_ascii_digit());
            let ends_label = has_label && place + 1 == words.len() && place > 0;
            let follows_unit = ends_label && (begins(&words[place - 1], "unit") || words[place - 1] == "in");
            let named =
                UNITS.iter().find(|(_, whole, stems)| whole.split(' ').any(|it| it == word) || begins(word, stems));
            let millimetres = match word.as_str() {
                "m" if ends_label => Some(1000.0),
                "in" if follows_unit => Some(INCH),
                _ => named.map(|unit| unit.0),
            };
            found.extend(millimetres.filter(|_| is_free).map(|millimetres| NotedUnit { millimetres, is_labelled }));
        }
    }
    found.sort_by_key(|unit| !unit.is_labelled);
    found
}

/// The ratio in, or nearest to, the lowest note that says "scale", which is the title block's and not a view's.
pub fn scale(notes: &[SheetNote]) -> NotedScale<'_> {
    let is_label = |note: &&SheetNote| {
        let words = words(&note.text);
        // `M 1:2` is short for Maßstab, and for масштаб.
        let is_short =
            matches!(&words[..], [letter, ..] if letter == "m" || letter == "м") && ratio(&note.text, ":").is_some();
        let forbids = has(&words, "don") || words.iter().any(|word| word == "not");
        is_short || has(&words, SCALE_LABELS) && (!forbids || labelled_ratio(&note.text).is_some())
    };
    let general = || notes.iter().filter(|note| !names_detail(&note.text));
    let mut labels: Vec<&SheetNote> = general().filter(is_label).collect();
    labels.sort_by(|a, b| a.at.y.total_cmp(&b.at.y));
    let read = |label: &&SheetNote| {
        let beside = general().filter(|note| is_beside(label, note) && !note.text.contains(char::is_alphabetic));
        let values = beside.filter_map(|note| Some(((note.at - label.at).norm(), ratio(&note.text, ":")?)));
        labelled_ratio(&label.text).or_else(|| values.min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, ratio)| ratio))
    };
    let found = labels.iter().take(MAX_LABELS).find_map(read);
    let differs = |own: Option<f64>| own.is_some_and(|own| own != found.unwrap_or(1.0));
    let others = match found {
        Some(_) => labels.into_iter().filter(|label| differs(labelled_ratio(&label.text))).collect(),
        None if labels.is_empty() => general().filter(|note| differs(ratio(&note.text, ":"))).collect(),
        None => labels,
    };
    NotedScale { ratio: found, others }
}

/// In a note of many words, only what directly follows the label counts.
fn labelled_ratio(text: &str) -> Option<f64> {
    let text = text.to_lowercase();
    let words = words(&text);
    if words.iter().filter(|word| word.starts_with(char::is_alphabetic)).count() == 1 {
        // In `1/4" = 1'` the sides have units of their own.
        let is_plain = !(text.contains(['\'', '"']) || (text.contains('=') && text.contains('/')));
        return ratio(&text, ":").or(ratio(&text, "=").or(ratio(&text, "/")).filter(|_| is_plain));
    }
    let sizes = [("full", 1.0), ("half", 0.5), ("quarter", 0.25), ("double", 2.0), ("twice", 2.0)];
    let mut labelled = words.windows(2).filter(|pair| has(pair, SCALE_LABELS));
    let worded = labelled.find_map(|pair| sizes.iter().find(|size| pair.iter().any(|word| word == size.0)));
    let after =
        |label: &str| text.split(label).skip(1).find_map(|rest| ratio(rest.split(char::is_alphabetic).next()?, ":"));
    SCALE_LABELS.split(' ').find_map(after).or(worded.map(|size| size.1))
}

/// The first two numbers with this sign between them. A time of day is none.
fn ratio(text: &str, sign: &str) -> Option<f64> {
    let text = text.replace(['：', '∶'], ":").replace(',', ".");
    let is_digit = |letter: char| letter.is_ascii_digit() || letter == '.';
    let number = |digits: &str| digits.trim_matches('.').parse::<f64>().ok().filter(|it| it.is_normal());
    let sides: Vec<&str> = text.split(sign).collect();
    sides.windows(2).find_map(|pair| {
        let drawn = pair[0].trim_end().rsplit(|letter| !is_digit(letter)).next()?;
        let real = pair[1].trim_start().split(|letter| !is_digit(letter)).next()?;
        let is_time = real.len() == 2 && !real.contains('.') && (real.starts_with('0') || drawn.len() == 2);
        Some(number(drawn)? / number(real)?).filter(|_| !is_time)
    })
}
