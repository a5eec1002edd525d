//! The titles that stand over or under figures.

use super::figures::SheetFigure;
use super::options::ratio;
use crate::recover::drawing::sheet::SheetNote;

const DETAIL_WORDS: [&str; 8] = ["detail", "détail", "einzelheit", "detalle", "detalhe", "dettaglio", "局部", "상세"];
/// A detail's title stands within so many times its own height from the figure.
const TITLE_REACH: f64 = 6.0;

pub fn names_detail(text: &str) -> bool {
    let text = text.to_lowercase();
    DETAIL_WORDS.iter().any(|word| text.starts_with(word))
}

fn away(figure: &SheetFigure, title: &SheetNote) -> f64 {
    figure.rect.distance_to(title.at) + (figure.rect.middle() - title.at).x.abs()
}

pub fn letter_sections(figures: &mut [SheetFigure], notes: &[SheetNote]) {
    let any_hatched = figures.iter().any(SheetFigure::is_section);
    for (note, letter) in notes.iter().filter_map(|note| Some((note, section_letter(&note.text)?))) {
        let untitled = figures.iter_mut().filter(|figure| figure.letter.is_none() && !figure.is_partial);
        let likely = untitled.filter(|figure| !any_hatched || figure.is_section());
        if let Some(figure) = likely.min_by(|a, b| away(a, note).total_cmp(&away(b, note))) {
            figure.letter = Some(letter);
        }
    }
}

fn section_letter(text: &str) -> Option<String> {
    let (before, after) = text.split_once(['-', '–', '—'])?;
    let (first, second) = (before.split_whitespace().last()?, after.split_whitespace().next()?);
    (first == second && is_letter(first)).then(|| first.into())
}

fn is_letter(word: &str) -> bool {
    word.chars().count() == 1 && word.chars().all(char::is_alphabetic)
}

/// A detail is titled as one, or with a letter and a scale of its own.
pub fn mark_details(figures: &mut [SheetFigure], notes: &[SheetNote]) {
    let is_title = |note: &&SheetNote| {
        let text = note.text.to_lowercase();
        let (letter, rest) = text.split_once([' ', '(']).filter(|(first, _)| is_letter(first)).unwrap_or(("", &text));
        let stands_over = |other: &SheetNote| {
            let rise = (other.at - note.at) / note.height;
            is_letter(&other.text) && rise.x.abs() < 2.0 && (0.5..3.0).contains(&rise.y)
        };
        let is_scale = rest.contains(':') && ratio(rest.trim_matches([' ', '(', ')'])).is_ok();
        names_detail(&text) || is_scale && (!letter.is_empty() || notes.iter().any(stands_over))
    };
    for title in notes.iter().filter(is_title) {
        let nearest = figures.iter_mut().min_by(|a, b| away(a, title).total_cmp(&away(b, title)));
        if let Some(figure) = nearest.filter(|figure| figure.rect.distance_to(title.at) < TITLE_REACH * title.height) {
            figure.is_partial = true;
        }
    }
}
