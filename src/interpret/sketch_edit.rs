//! Constraints, dimensions and drags in the open sketch.

use super::desk::Desk;
use crate::history::{Dialect, PlacedSketch};
use crate::ink::SketchEdit;
use crate::sketch::{Measure, Role, Sketch};
use crate::support::error::{Error, Result};

pub(super) fn apply(edit: &SketchEdit, dialect: Dialect, desk: &mut Desk) -> Result<()> {
    let placed = open(desk)?;
    let sketch = &mut placed.sketch;
    if let Some(missing) = missing_from(sketch, edit) {
        return Err(Error::new(format!("the open sketch has no {missing}")).remedy("Check the name, and the sketch."));
    }
    match edit {
        SketchEdit::Constrain(constraint) => sketch.constrain(constraint.clone())?,
        SketchEdit::Release(constraint) => sketch.constraints.retain(|known| known != constraint),
        SketchEdit::Dimension { measure, value, scale } => dimension(measure, value, *scale, dialect, desk)?,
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

/// What the edit would remove or change, and is not there.
fn missing_from(sketch: &Sketch, edit: &SketchEdit) -> Option<String> {
    match edit {
        SketchEdit::Release(it) => (!sketch.constraints.contains(it)).then(|| format!("constraint \"{it}\"")),
        SketchEdit::Undimension(name) => {
            sketch.dimensions.iter().all(|known| known.name != *name).then(|| format!("dimension `{name}`"))
        }
        SketchEdit::Erase(names) | SketchEdit::Construction(names) => {
            let is_missing = |name: &&String| sketch.elements.iter().all(|known| known.name != **name);
            names.iter().find(is_missing).map(|name| format!("curve `{name}`"))
        }
        SketchEdit::Constrain(_) | SketchEdit::Dimension { .. } | SketchEdit::Drag { .. } => None,
    }
}

fn open(desk: &mut Desk) -> Result<&mut PlacedSketch> {
    desk.sketch_mut().ok_or_else(|| Error::new("no sketch is open").remedy("Draw one, or reopen one from the history."))
}

fn dimension(measure: &Measure, value: &str, scale: bool, dialect: Dialect, desk: &mut Desk) -> Result<()> {
    let placed = open(desk)?;
    if scale && !placed.can_scale(measure) {
        return Err(Error::new("only a length in a sketch with no dimensions or model edges can scale it")
            .remedy("Type the dimension without scaling."));
    }
    let name = placed.sketch.dimension(measure.clone())?;
    desk.history.set_all(&[(&format!("{}.{name}", desk.sketch_name().unwrap_or_default()), value)], dialect)?;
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
