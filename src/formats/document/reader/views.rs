//! The drawing that the model came from, the views that were sketched by pen, and the image to trace over.

use super::{frame, value};
use crate::formats::document::{MARKS, SIDES};
use crate::history::{BoardLine, Mark, MarkKind, SavedDrawing, SavedView, Underlay};
use crate::support::error::Result;
use crate::support::part21::{Entity, Item};

pub fn drawing(entity: Entity) -> Result<SavedDrawing> {
    let [first_angle, views, free] = entity.attributes()?;
    Ok(SavedDrawing { is_first_angle: first_angle.flag()?, views: views.each(view)?, free: free.each(Item::string)? })
}

pub fn underlay(entity: Entity) -> Result<Underlay> {
    let [file_name, place, width, data] = entity.attributes()?;
    let (file_name, data) = (file_name.string()?, data.text()?.into());
    Underlay { file_name, data, frame: frame(place)?, width: width.real()? }.checked().map_err(|it| entity.blame(it))
}

pub fn board(entity: Entity) -> Result<Vec<BoardLine>> {
    let [lines] = entity.attributes()?;
    lines.each(|line| {
        let [numbers, hidden] = line.follow("BOARD_LINE")?;
        BoardLine::new(numbers.each(Item::real)?, hidden.flag()?)
            .ok_or_else(|| numbers.should_be("a line's 4 numbers, a circle's 3 or an arc's 6, within a kilometre"))
    })
}

fn view(item: Item) -> Result<SavedView> {
    let [side, bounds, section, marks] = item.follow("DRAWING_VIEW")?;
    let [left, bottom, right, top] = bounds.reals()?;
    Ok(SavedView {
        side: side.choice(&SIDES)?,
        bounds: [[left, bottom].into(), [right, top].into()],
        section: section.optional().map(value).transpose()?,
        marks: marks.each(mark)?,
    })
}

fn mark(item: Item) -> Result<Mark> {
    let [kind, list, variable, label] = item.follow("DRAWING_MARK")?;
    let (kind, values): (MarkKind, _) = (kind.choice(&MARKS)?, list.each(value)?);
    if values.len() != kind.value_count() {
        return Err(list.should_be(&format!("a list of {} values", kind.value_count())));
    }
    let variable = variable.optional().map(Item::string).transpose()?;
    Ok(Mark { kind, values, variable, label: label.reals::<2>()?.into() })
}
