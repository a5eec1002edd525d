//! One union or cut, checked, and tried in other ways where the kernel gets it wrong.

use crate::geometry::{BoxTree, KERNEL_POINT, Point3, SAME_POINT, Vector3, rounded, spelled_in_space};
use crate::history::Effect;
use crate::kernel::{Brep, Classifier, Made};
use crate::rebuild::audit::{Allowed, Audit, beside, has_gaps};
use crate::rebuild::naming::{Ages, Named};
use crate::rebuild::solid::Solid;
use crate::support::error::{Error, Result};

/// Both are millimetres.
#[derive(Clone, Copy)]
struct Leeway {
    /// Within this the kernel takes things to be in one place.
    fuzz: f64,
    /// The result's faces may miss each other by this.
    gap: f64,
}

/// With no fuzz, a history gives the same solid here as in the other programs that use this kernel.
const EXACT: Leeway = Leeway { fuzz: 0.0, gap: 0.0 };
/// The last gives a solid that the user is warned of.
const RETRIES: [Leeway; 3] = [
    Leeway { fuzz: SAME_POINT / 100.0, ..EXACT },
    Leeway { fuzz: SAME_POINT, ..EXACT },
    Leeway { fuzz: KERNEL_POINT, gap: 0.25 },
];
/// A tool with so many faces is probably words or a logo, which seldom need a boolean.
const LETTERING: usize = 32;
pub(super) const GRAZING: &str = "Change a size so that its faces do not just graze the part's.";

pub(in crate::rebuild) fn boolean(part: &Solid, tools: &[&Solid], effect: Effect, ages: &Ages) -> Result<Solid> {
    part.ready()?;
    if let [tool] = tools
        && tool.faces().len() >= LETTERING
        && let Ok(made) = part.brep().stamped(tool.brep(), effect == Effect::Cut)
        && let Ok(solid) = Named::after(made, &[part, tool], |_| None).finish(ages)
    {
        return Ok(solid);
    }
    let (breps, cuts) = (Vec::from_iter(tools.iter().map(|tool| tool.brep())), effect == Effect::Cut);
    let checked = |made: Made, leeway: Leeway| checked(made, part, tools, effect, leeway, ages);
    let attempt = |leeway: Leeway| checked(part.brep().whole_boolean(&breps, cuts, leeway.fuzz)?, leeway);
    let nearby = part.brep().nearby_boolean(&breps, cuts).and_then(|made| checked(made, EXACT));
    nearby.or_else(|_| attempt(EXACT)).or_else(|fault| match tools.split_at(tools.len() / 2) {
        ([], _) => RETRIES.into_iter().find_map(|leeway| attempt(leeway).ok()).ok_or(fault),
        // Tools that graze one another confuse the kernel less when they come in turn.
        (first, rest) => boolean(&boolean(part, first, effect, ages)?, rest, effect, ages),
    })
}

pub(super) fn held_by(tools: &[&Solid]) -> Result<f64> {
    tools.iter().map(|tool| tool.brep().volume()).sum()
}

fn checked(made: Made, part: &Solid, tools: &[&Solid], effect: Effect, leeway: Leeway, ages: &Ages) -> Result<Solid> {
    let breps: Vec<&Brep> = tools.iter().map(|tool| tool.brep()).collect();
    if made.brep.face_count() == 0 && effect == Effect::Cut && fault(part.brep(), &breps, effect, &made.brep)?.is_none()
    {
        return Err(Error::new("the cut would remove the whole part").remedy("Make it smaller or shallower."));
    }
    let named = Named::after(made, &[&[part], tools].concat(), |_| None);
    let solid = if named.brep.may_unify() { named.unified() } else { named }.finish(ages)?;

    // A boolean that gains or loses more than its tools hold has gone wrong, however valid it looks.
    let (start, held) = (part.brep().volume()?, held_by(tools)?);
    let change = (solid.brep().volume()? - start) * if effect == Effect::Cut { -1.0 } else { 1.0 };
    // Quick volumes are only this good where a face is bounded by a spline.
    let slack = 0.01 * (start + held);
    if has_gaps(solid.brep(), &[&[part.brep()], &breps[..]].concat(), leeway.gap)
        || change < -slack
        || change > held + slack
    {
        return Err(Error::new("OpenCASCADE combined the shapes wrongly").remedy(GRAZING));
    }
    if let Some(point) = fault(part.brep(), &breps, effect, solid.brep())? {
        let place = spelled_in_space(point.map(|part| rounded(part, 1)));
        return Err(Error::new(format!("OpenCASCADE combined the shapes wrongly near {place}")).remedy(GRAZING));
    }
    Ok(solid)
}

/// Inside a tool all must be filled or emptied, and elsewhere nothing may change.
fn fault(before: &Brep, tools: &[&Brep], effect: Effect, after: &Brep) -> Result<Option<Point3>> {
    let boxes = tools.iter().map(|tool| tool.bounds()).collect::<Result<Vec<_>>>()?;
    let classifiers = tools.iter().map(|tool| Classifier::of(tool)).collect::<Result<Vec<_>>>()?;
    let mut audit = Audit::of(before, after, &boxes)?;
    for (tool, classifier) in tools.iter().zip(&classifiers) {
        for face in (0..tool.face_count()).filter(|face| !after.has_face_of(tool, *face)) {
            audit.witness(beside(classifier, face, 1)?);
        }
    }
    let tree = BoxTree::new(boxes);
    let allowed = |point: Point3, ray: Vector3| {
        for tool in tree.near(point, 0.0) {
            match classifiers[tool].winding(point, ray)? {
                0 => {}
                1 => return Some(if effect == Effect::Add { Allowed::Material } else { Allowed::Void }),
                _ => return None,
            }
        }
        Some(Allowed::NoChange)
    };
    Ok(audit.fault(allowed))
}
