//! Raised and sunk text: a prism of the letters' outlines.

use super::{positive, within_reach};
use crate::display::Failure;
use crate::history::{Motion, PlaneRef, Text};
use crate::kernel;
use crate::rebuild::stage::Stage;
use crate::rebuild::tool::{Profile, Tool};
use crate::support::error::{Error, brief};

/// Millimetres. In smaller letters the shortest curves come near to having no length.
const LEAST_HEIGHT: f64 = 0.2;

pub(super) fn tool(name: &str, text: &mut Text, stage: &Stage) -> Result<Tool, Failure> {
    within_reach("centre", text.centre.point())?;
    let plane = stage.frame_of(&mut text.support, &[text.centre.point()])?;
    text.frame = text.frame.laid_on(&plane);
    // A plane can be read from either side, but a face only from outside.
    if matches!(text.support, PlaneRef::Face(_)) && text.frame.normal().dot(&plane.normal()) < 0.0 {
        text.frame = text.frame.flipped();
    }
    if text.height.number < LEAST_HEIGHT {
        let cause = format!("its height is {}", brief(text.height.number));
        return Err(Error::new(cause).remedy(format!("Make it {LEAST_HEIGHT} mm or more.")).into());
    }
    let frame = text.writing_frame();
    let travel = frame.normal() * positive("depth", text.depth.number)? * if text.is_sunk { -1.0 } else { 1.0 };
    let profile = Profile::drawn(name, &text.outlines(text.height.number)?, frame)?;
    let solid = profile.swept(name, Motion::Extrude, |regions| kernel::prism(regions, &frame, travel))?;
    Ok(Tool::new(text.effect(), solid))
}
