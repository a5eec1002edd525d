//! Solids from a STEP file.

use super::{Built, combine};
use crate::geometry::MAX_LENGTH;
use crate::history::{BasicName, Effect, Import, Origin};
use crate::kernel::Brep;
use crate::rebuild::build::Warning;
use crate::rebuild::guard;
use crate::rebuild::naming::{Ages, Named};
use crate::rebuild::stage::{Product, Stage};
use crate::rebuild::tool::Tool;
use crate::support::error::{Error, Result};
use crate::support::part21::{check_geometry, omissions};

pub(super) fn build(name: &str, import: &Import, stage: &Stage) -> Built {
    let (tools, mut omitted) = read(name, import)?;
    let join = || combine::combine(name, tools.clone(), stage);
    let mut product = match (&tools[..], stage.solid().filter(|_| import.effect != Effect::NewBody)) {
        // Merging the split faces of another system's solid can hang the kernel, and the solid is right without that.
        ([only], None) if matches!(import.effect, Effect::Add | Effect::NewBody) => {
            guard::trial(&("merging", &import.step), || Ok(join())).unwrap_or_else(|reason| {
                omitted.push(reason.at("its split faces were not merged"));
                let tools = vec![Tool { effect: Effect::Add, ..only.clone() }];
                Ok(Product { solid: Some(only.solid.clone()), tools, ..Product::default() })
            })?
        }
        _ => join()?,
    };
    product.warnings.extend(omitted.into_iter().map(|what| Warning::Other(what.at(&import.file_name))));
    Ok(product)
}

/// One tool for each solid, and what is left out. Faces are numbered from 1 in the file's order, which never changes.
fn read(name: &str, import: &Import) -> Result<(Vec<Tool>, Vec<Error>)> {
    let fault = |why: &str, remedy: &str| Error::new(format!("`{}` {why}", import.file_name)).remedy(remedy);
    check_geometry(&import.step).map_err(|fault| fault.at(&import.file_name))?;
    let (whole, transfer) =
        Brep::from_step(&import.step).map_err(|_| fault("cannot be read as STEP", "Export it again."))?;
    let breps = whole.solids()?;
    if breps.is_empty() {
        let why = if whole.face_count() == 0 { "holds no solid" } else { "holds surfaces but no solid" };
        return Err(fault(why, "Export the part as a solid."));
    }
    if whole.bounds()?.iter().any(|corner| corner.coords.amax() > MAX_LENGTH) {
        return Err(fault("reaches over a kilometre from the origin", "Check its unit."));
    }
    let mut omitted = omissions(&import.step, &transfer);
    omitted.extend(whole.surfaces_outside(&breps));
    let mut serials = 1..;
    let tool = |brep: Brep| {
        let name_of = |serial| vec![BasicName { feature: name.into(), origin: Origin::Imported(serial) }];
        let names = serials.by_ref().take(brep.face_count()).map(name_of).collect();
        let solid = Named { brep, names }.finish(&Ages::new());
        let damaged = |_| fault("holds a solid that is not valid", "Repair it in the program that made it.");
        Ok(Tool::new(import.effect, solid.map_err(damaged)?))
    };
    Ok((breps.into_iter().map(tool).collect::<Result<_>>()?, omitted))
}
