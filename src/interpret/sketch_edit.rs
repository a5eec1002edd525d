//! Constraints, dimensions and drags in the open sketch.

use super::desk::Desk;
use crate::error::{Error, Result};
use crate::history::PlacedSketch;
use crate::ink::SketchEdit;
use crate::sketch::{Measure, Role};

pub(super) fn apply(edit: &SketchEdit, desk: &mut Desk) -> Result<()> {
    let placed = open(desk)?;
    let sketch = &mut placed.sketch;
    match edit {
        SketchEdit::Constrain(constraint) => sketch.constrain(constraint.clone())?,
        SketchEdit::Release(constraint) => sketch.constraints.retain(|known| known != constraint),
        SketchEdit::Dimension { measure, value, scale } => dimension(measure, value, *scale, desk)?,
        SketchEdit::Undimension(name) => sketch.dimensions.retain(|dimension| dimension.name != *name),
        SketchEdit::Drag { grip, to } => sketch.drag(grip, (*to).into())?,
        SketchEdit::Erase(elements) => placed.erase(elements),
        SketchEdit::Construction(elements) => {
            for element in sketch.elements.iter_mut().filter(|element| elements.contains(&element.name)) {
                element.role = match element.role {
                    Role::Profile => Role::Construction,
                    Role::Construction | Role::Axis => Role::Profile,
                    Role::Reference => Role::Reference,
                };
            }
        }
    }
    // A formula may cite a dimension that has just gone.
    desk.history.evaluate()
}

fn open(desk: &mut Desk) -> Result<&mut PlacedSketch> {
    desk.sketch_mut().ok_or_else(|| Error::new("no sketch is open").remedy("Draw one, or reopen one from the history."))
}

fn dimension(measure: &Measure, value: &str, scale: bool, desk: &mut Desk) -> Result<()> {
    let placed = open(desk)?;
    if scale && !placed.can_scale(measure) {
        return Err(Error::new("only a length in a sketch with no dimensions or model edges can scale it")
            .remedy("Type the dimension without scaling."));
    }
    let name = placed.sketch.dimension(measure.clone())?;
    desk.history.set(&format!("{}.{name}", desk.sketch_name().unwrap_or_default()), value)?;
    let sketch = &mut open(desk)?.sketch;
    let wanted =
        sketch.dimensions.last().map(|dimension| dimension.value.number).filter(|wanted| scale && *wanted > 0.0);
    if let Some((wanted, drawn)) = wanted.zip(sketch.measured(measure)) {
        let typed = sketch.dimensions.pop();
        sketch.scale(wanted / drawn);
        sketch.dimensions.extend(typed);
    }
    sketch.solve()
}
