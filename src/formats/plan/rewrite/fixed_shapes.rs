//! The last resort for a feature that a target has nothing like: solids with no history, which give the same part.

use crate::formats::plan::{Instruction, PlanStep};
use crate::history::{Effect, Import};
use crate::kernel::Brep;
use crate::support::error::Result;

/// A share of the body's volume.
const SAME_VOLUME: f64 = 1e-5;

pub(super) fn fixed_shape(shape: &Brep, effect: Effect) -> Result<Import> {
    Ok(Import { file_name: "shape.step".into(), step: shape.to_step()?.into(), effect })
}

impl<'a> PlanStep<'a> {
    /// None where the kernel cannot tell what a dressing changed.
    pub(super) fn as_fixed_shapes(&self) -> Result<Option<Vec<Instruction<'a>>>> {
        let tools = self.site.build.steps[self.site.place].shapes();
        let tools = Vec::from_iter(tools.map(|(effect, solid)| (effect == Effect::Cut, solid.brep().clone())));
        let Some(shapes) = (if tools.is_empty() { self.differences().ok().flatten() } else { Some(tools) }) else {
            return Ok(None);
        };
        let imported = |(is_cut, shape): &(bool, Brep)| {
            fixed_shape(shape, if *is_cut { Effect::Cut } else { Effect::Add }).map(Instruction::Import)
        };
        shapes.iter().map(imported).collect::<Result<_>>().map(Some)
    }

    /// What its body gained, and then what it lost. Each comes after whether it is cut.
    fn differences(&self) -> Result<Option<Vec<(bool, Brep)>>> {
        let (before, after) = (self.site.own_before()?.brep(), self.site.own_after()?.brep());
        let (mut shapes, mut volume) = (Vec::new(), before.volume()?);
        for (is_cut, whole, part) in [(false, after, before), (true, before, after)] {
            let rest = whole.boolean(&[part], true)?.brep;
            if rest.solid_count() > 0 {
                volume += rest.volume()? * if is_cut { -1.0 } else { 1.0 };
                shapes.push((is_cut, rest));
            }
        }
        Ok(((volume / after.volume()? - 1.0).abs() < SAME_VOLUME).then_some(shapes))
    }
}
