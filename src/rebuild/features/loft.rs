//! Lofts and lofted cuts: a skin over the outlines of several sketches.

use super::boolean::boolean;
use crate::geometry::Frame;
use crate::history::{BasicName, Cap, Effect, Loft, Motion, Origin};
use crate::kernel::{self, Descent};
use crate::rebuild::audit::fold_in;
use crate::rebuild::naming::{Ages, Named};
use crate::rebuild::solid::Solid;
use crate::rebuild::stage::Stage;
use crate::rebuild::tool::{Profile, Tool, cap_of};
use crate::sketch::Side;
use crate::support::error::{Error, Result};

pub(super) fn tool(name: &str, loft: &Loft, stage: &Stage) -> Result<Tool> {
    let sections = loft.sections.iter().map(|sketch| Profile::of(sketch, stage)).collect::<Result<Vec<_>>>()?;
    check(&sections)?;
    let skin = |loop_of: fn(&Profile) -> &[Side]| {
        skinned(name, &sections, loop_of).map_err(|_| {
            Error::new("its sections do not make a valid solid")
                .remedy("Put them in order, and keep them from crossing.")
        })
    };
    let mut solid = skin(|section| &section.regions[0].outline)?;
    if !sections[0].regions[0].holes.is_empty() {
        solid = boolean(&solid, &[&skin(|section| &section.regions[0].holes[0])?], Effect::Cut, &Ages::new())?;
    }
    Ok(Tool::new(loft.effect, solid))
}

fn check(sections: &[Profile]) -> Result<()> {
    if sections.len() < 2 {
        return Err(Error::new("it has fewer than two sections").remedy("Choose two sketches or more."));
    }
    for section in sections {
        // With more loops than these, nothing says which goes with which.
        if section.regions.len() > 1 || section.regions[0].holes.len() > 1 {
            return Err(Error::new("a section has more than one outline and one hole")
                .remedy("Loft each on its own.")
                .at(&section.sketch));
        }
    }
    for (a, b) in sections.iter().zip(&sections[1..]) {
        let both = format!("{} and {}", a.sketch, b.sketch);
        if a.regions[0].holes.len() != b.regions[0].holes.len() {
            return Err(
                Error::new(format!("only one of {both} has a hole")).remedy("Give every section a hole, or none.")
            );
        }
        if a.frame.is_flush_with(&b.frame) || a.frame.is_flush_with(&b.frame.flipped()) {
            return Err(Error::new(format!("{both} lie in one plane")).remedy("Move one of them off it."));
        }
    }
    let turns_back = |three: &&[Profile]| {
        three[1].frame.height_of(three[0].middle()) * three[1].frame.height_of(three[2].middle()) > 0.0
    };
    match sections.windows(3).find(turns_back) {
        Some(three) => {
            Err(Error::new(format!("it doubles back at {}", three[1].sketch)).remedy("Put the sections in order."))
        }
        None => Ok(()),
    }
}

fn skinned(name: &str, sections: &[Profile], loop_of: fn(&Profile) -> &[Side]) -> Result<Solid> {
    let loops: Vec<(&[Side], &Frame)> = sections.iter().map(|section| (loop_of(section), &section.frame)).collect();
    let called = |origin| BasicName { feature: name.into(), origin };
    let mut named =
        Named::after(kernel::loft(&loops)?, &[], |descent: &Descent| cap_of(descent, Motion::Loft).map(called));

    // A side is named after the curves that it meets the two caps along.
    let mut ends = vec![[None, None]; named.names.len()];
    for (edge, link) in named.brep.links()?.iter().enumerate() {
        for (cap, side) in [(link.left, link.right), (link.right, link.left)] {
            let Some(BasicName { origin: Origin::Cap(_, which), .. }) = named.names[cap].first() else { continue };
            let end = usize::from(*which == Cap::End);
            let section = &sections[end * (sections.len() - 1)];
            let middle = section.frame.to_local(named.brep.track(edge)?.middle);
            let distance = |side: &&Side| side.curve.distance_to(middle);
            let nearest = loop_of(section).iter().min_by(|a, b| distance(a).total_cmp(&distance(b)));
            ends[side][end] = nearest.map(|side| section.curve(side.element));
        }
    }
    for (names, ends) in named.names.iter_mut().zip(ends) {
        if let [Some(curve), other @ Some(_)] = ends {
            names.push(called(Origin::Side { motion: Motion::Loft, curve, other }));
        }
    }
    let solid = named.finish(&Ages::new())?;
    fold_in(solid.brep())?.map_or(Ok(solid), |_| Err(Error::new("the skin runs through itself")))
}
