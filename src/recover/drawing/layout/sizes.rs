//! What dimensions and notes say of sizes.

use super::tokens::NoteToken::*;
use super::tokens::{tokens, tokens_in};
use crate::recover::drawing::sheet::DrawnDimension;

/// The one size that a dimension displays.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Stated {
    pub figure: f64,
    /// The size of its last digit.
    pub step: f64,
    /// In millimetres, where it names one.
    pub unit: Option<f64>,
    /// A thread's size need not be that of the circle which it labels.
    pub is_thread: bool,
}

/// A size in a note, in millimetres.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum NotedSize {
    Diameter(f64),
    Radius(f64),
    Thread(f64),
    Chamfer(f64),
    Depth(f64),
    Length(f64),
}

pub fn stated(measure: &DrawnDimension) -> Option<Stated> {
    let text = if measure.text.contains("<>") { measure.shown.as_ref()? } else { &measure.text };
    let tokens = tokens(text);
    let counted = match tokens[..] {
        [Number(..), Times | Dash, Diameter | Radius | Thread, ..] => &tokens[2..],
        _ => &tokens[..],
    };
    let is_thread = counted.first() == Some(&Thread);
    let bare = if let [Diameter | Radius | Thread, rest @ ..] = counted { rest } else { counted };
    match *bare {
        [Number(figure, step)] | [Number(figure, step), Degrees | Diameter] => {
            Some(Stated { figure, step, unit: None, is_thread })
        }
        [Number(figure, step), Unit(unit)] => Some(Stated { figure, step, unit: Some(unit), is_thread }),
        _ => None,
    }
}

/// Every number in a text, in `unit`.
pub fn numbers(text: &str, unit: f64) -> impl Iterator<Item = f64> {
    let number = |token| if let Number(number, _) = token { Some(number) } else { None };
    tokens_in(text, unit).into_iter().filter_map(number)
}

/// The numbers that a word or a sign marks as sizes. `unit` is the millimetres in one unit of the note.
pub fn sizes(text: &str, unit: f64) -> Vec<NotedSize> {
    let tokens = tokens_in(text, unit);
    let (mut sizes, mut rest) = (Vec::new(), &tokens[..]);
    while !rest.is_empty() {
        // Beside a diameter, a number with no word that is known may well be a depth.
        let follows_diameter = sizes.iter().any(|size| matches!(size, NotedSize::Diameter(_)));
        let (size, taken) = match *rest {
            [Number(leg, _), Times, Number(45.0, _), Degrees, ..] => (Some(NotedSize::Chamfer(leg * unit)), 4),
            [Number(..), Degrees | Places, ..] | [Number(..), Times] => (None, 2),
            [Number(..), Diameter | Depth | Thickness | Chamfer, Number(..), ..] => (None, 1),
            [Diameter, Number(size, _), ..] | [Number(size, _), Diameter, ..] => {
                (Some(NotedSize::Diameter(size * unit)), 2)
            }
            [Radius, Number(size, _), ..] | [Number(size, _), Radius] => (Some(NotedSize::Radius(size * unit)), 2),
            [Thread, Number(size, _), ..] => (Some(NotedSize::Thread(size)), 2),
            [Chamfer, Number(leg, _), ..] | [Number(leg, _), Chamfer, ..] => (Some(NotedSize::Chamfer(leg * unit)), 2),
            [Depth, Number(size, _), ..] | [Number(size, _), Depth, ..] => (Some(NotedSize::Depth(size * unit)), 2),
            [Thickness | Counterbore | Countersink, Number(size, _), ..]
            | [Number(size, _), Thickness | Through, ..] => (Some(NotedSize::Length(size * unit)), 2),
            [Number(size, _), ..] if follows_diameter => (Some(NotedSize::Depth(size * unit)), 1),
            _ => (None, 1),
        };
        sizes.extend(size);
        rest = &rest[taken..];
    }
    sizes
}
