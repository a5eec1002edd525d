//! The board on which the pen sketches three views, with its own undo.

use crate::display::Tracing;
use crate::display::board::Board;
use crate::geometry::Curve;

/// The board as it is, and as it has been.
#[derive(Default)]
pub struct BoardEditor {
    pub is_open: bool,
    pub draws_hidden: bool,
    pub current: Board,
    earlier: Vec<Board>,
    undone: Vec<Board>,
    /// Where the last solid that was tried did not match.
    pub unexplained: Vec<Curve>,
}

impl BoardEditor {
    /// For another part's board, with nothing to undo.
    pub fn begin(&mut self, board: Board) {
        *self = Self { current: board, is_open: self.is_open, ..Self::default() };
    }

    /// Whether that changed it.
    pub fn replace(&mut self, board: Board) -> bool {
        let differs = board != self.current;
        if differs {
            self.earlier.push(std::mem::replace(&mut self.current, board));
            self.undone.clear();
        }
        differs
    }

    /// Undoes or redoes, and says whether it could.
    pub fn step(&mut self, back: bool) -> bool {
        let Self { current, earlier, undone, .. } = self;
        let (from, to) = if back { (earlier, undone) } else { (undone, earlier) };
        from.pop().map(|other| to.push(std::mem::replace(current, other))).is_some()
    }

    /// Whether there is anything to undo, and to redo.
    pub fn can_step(&self) -> [bool; 2] {
        [!self.earlier.is_empty(), !self.undone.is_empty()]
    }

    pub fn mark_unexplained(&mut self, Tracing { drawing, mismatches, .. }: &Tracing) {
        let wrong = mismatches.iter().filter(|found| found.kind.is_fault());
        self.unexplained = wrong.map(|found| found.curve.mapped(|point| drawing.on_sheet(found.view, point))).collect();
    }
}
