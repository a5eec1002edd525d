//! Solids from a STEP file.

use crate::error::{Error, Result};
use crate::geometry::MAX_LENGTH;
use crate::history::{BasicName, Effect, Import, Origin};
use crate::kernel::Body;
use crate::part21::check_geometry;
use crate::rebuild::naming::{Ages, Named};
use crate::rebuild::tool::Tool;

/// One tool for each solid. Faces are numbered from 1 in the file's order, and the file never changes.
pub(super) fn tools(name: &str, import: &Import) -> Result<Vec<Tool>> {
    let fault = |why: &str, remedy: &str| Error::new(format!("`{}` {why}", import.file_name)).remedy(remedy);
    check_geometry(&import.step).map_err(|fault| fault.at(&import.file_name))?;
    let whole = Body::from_step(&import.step).map_err(|_| fault("cannot be read as STEP", "Export it again."))?;
    let bodies = whole.solids()?;
    if bodies.is_empty() {
        let why = if whole.face_count() == 0 { "holds no solid" } else { "holds surfaces but no solid" };
        return Err(fault(why, "Export the part as a solid."));
    }
    if whole.bounds()?.iter().any(|corner| corner.coords.amax() > MAX_LENGTH) {
        return Err(fault("reaches over a kilometre from the origin", "Check its unit."));
    }
    let mut serials = 1..;
    let tool = |body: Body| {
        let name_of = |serial| vec![BasicName { feature: name.into(), origin: Origin::Imported(serial) }];
        let names = serials.by_ref().take(body.face_count()).map(name_of).collect();
        let solid = Named { body, names }.finish(&Ages::new());
        let damaged = |_| fault("holds a solid that is not valid", "Repair it in the program that made it.");
        Ok(Tool::new(Effect::Add, solid.map_err(damaged)?))
    };
    bodies.into_iter().map(tool).collect()
}
