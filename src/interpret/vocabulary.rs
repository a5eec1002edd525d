//! The words of the gesture grammar: what a stroke can be read as, and what can be done about it.

use crate::geometry::Curve;
use crate::ink::recognize::{Pointing, Reading};

pub const TERMINALS: [&str; 17] = [
    "line",
    "arc",
    "circle",
    "ellipse",
    "polyline",
    "path",
    "spline",
    "arrow",
    "curved_arrow",
    ARROWHEAD,
    "check_down",
    "check_up",
    "check_left",
    "check_right",
    "cancel",
    "scratch",
    "tap",
];

/// The one reading that depends on the stroke before.
pub const ARROWHEAD: &str = "arrowhead";

pub fn terminal_of(reading: &Reading) -> &'static str {
    match reading {
        Reading::Geometry(figure) => match &figure.curves[..] {
            [Curve::Line { .. }] => "line",
            [Curve::Arc { .. }] => "arc",
            [Curve::Circle { .. }] => "circle",
            [Curve::Ellipse { .. }] => "ellipse",
            [_] => "spline",
            curves if curves.iter().all(|curve| matches!(curve, Curve::Line { .. })) => "polyline",
            _ => "path",
        },
        Reading::Arrow { .. } => "arrow",
        Reading::CurvedArrow { .. } => "curved_arrow",
        Reading::Check { pointing: Pointing::Down, .. } => "check_down",
        Reading::Check { pointing: Pointing::Up, .. } => "check_up",
        Reading::Check { pointing: Pointing::Left, .. } => "check_left",
        Reading::Check { pointing: Pointing::Right, .. } => "check_right",
        Reading::Cancel => "cancel",
        Reading::Scratch => "scratch",
        Reading::Tap { .. } => "tap",
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    Draw,
    ExtrudeOrCut,
    Extrude,
    Cut,
    Revolve,
    SelectFace,
    SelectEdge,
    /// An edge if one is close, and otherwise a face or a plane.
    Select,
    Fillet,
    Chamfer,
    Hole,
    Erase,
    Undo,
    Redo,
    Nothing,
    CentreLine,
    /// The edges of a prism, drawn in an oblique view.
    Solid,
}

/// Each action's word in the grammar, and its label on the screen.
pub const ACTIONS: [(Action, &str, &str); 17] = [
    (Action::Draw, "draw", "Draw"),
    (Action::ExtrudeOrCut, "extrude_or_cut", "Extrude or cut"),
    (Action::Extrude, "extrude", "Extrude"),
    (Action::Cut, "cut", "Cut"),
    (Action::Revolve, "revolve", "Revolve"),
    (Action::SelectFace, "select_face", "Select face"),
    (Action::SelectEdge, "select_edge", "Select edge"),
    (Action::Select, "select", "Select"),
    (Action::Fillet, "fillet", "Fillet"),
    (Action::Chamfer, "chamfer", "Chamfer"),
    (Action::Hole, "hole", "Hole"),
    (Action::Erase, "erase", "Erase"),
    (Action::Undo, "undo", "Undo"),
    (Action::Redo, "redo", "Redo"),
    (Action::Nothing, "nothing", "Ignore"),
    (Action::CentreLine, "centre_line", "Centre line"),
    (Action::Solid, "solid", "Solid"),
];

impl Action {
    pub fn named(word: &str) -> Option<Self> {
        ACTIONS.iter().find(|entry| entry.1.eq_ignore_ascii_case(word)).map(|entry| entry.0)
    }

    pub fn word(self) -> &'static str {
        ACTIONS[self as usize].1
    }

    pub fn label(self) -> &'static str {
        ACTIONS[self as usize].2
    }
}
