//! The drawing that the model came from, and the views that were sketched by pen.

use super::{Writer, word_for};
use crate::formats::document::{MARKS, SIDES};
use crate::history::{BoardLine, Mark, SavedDrawing, SavedView};
use crate::support::part21::Parameter;

impl Writer {
    pub(super) fn drawing(&mut self, SavedDrawing { is_first_angle, views, free }: &SavedDrawing) {
        add!(self, "SOURCE_DRAWING", *is_first_angle, self.each(views, Self::view), Parameter::list(free));
    }

    pub(super) fn board(&mut self, lines: &[BoardLine]) {
        if !lines.is_empty() {
            add!(self, "DRAWING_BOARD", self.each(lines, Self::board_line));
        }
    }

    fn board_line(&mut self, line: &BoardLine) -> Parameter {
        add!(self, "BOARD_LINE", Parameter::list(line.numbers().iter().copied()), line.is_hidden)
    }

    fn view(&mut self, SavedView { side, bounds: [low, high], section, marks }: &SavedView) -> Parameter {
        let section = section.as_ref().map(|height| self.value(height));
        let bounds = Parameter::list([low.x, low.y, high.x, high.y]);
        add!(self, "DRAWING_VIEW", word_for(&SIDES, *side), bounds, section, self.each(marks, Self::mark))
    }

    fn mark(&mut self, Mark { kind, values, variable, label }: &Mark) -> Parameter {
        let (values, label) = (self.each(values, Self::value), Parameter::list([label.x, label.y]));
        add!(self, "DRAWING_MARK", word_for(&MARKS, *kind), values, variable.as_ref(), label)
    }
}
