//! Splits a solid at reference planes, so that the pieces which features can make need not stay imported.

use super::faceted::FacetedSolid;
use super::verify::Original;
use crate::geometry::{Curve, Frame, Point3, SAME_POINT, range};
use crate::history::Effect;
use crate::kernel::{Brep, SurfaceKind};
use crate::rebuild::Builder;
use crate::recover::decompose::{Tool, compose_plainly};
use crate::support::error::Result;

/// A piece with fewer whole faces than this is not worth a feature.
const FEWEST_FACES: usize = 4;

/// What lies on each side of every plane. A plane that misses the solid, or that the kernel fails at, is passed over.
pub fn pieces(original: &Original, planes: &[Frame]) -> Vec<Brep> {
    planes.iter().fold(vec![original.brep.clone()], |pieces, plane| {
        let halves = |piece: &Brep| {
            let [above, below] = [*plane, plane.flipped()].map(|side| above(piece, &side, &original.faceted));
            Some(vec![above.ok()??, below.ok()??])
        };
        pieces.iter().flat_map(|piece| halves(piece).unwrap_or_else(|| vec![piece.clone()])).collect()
    })
}

fn above(brep: &Brep, plane: &Frame, whole: &FacetedSolid) -> Result<Option<Brep>> {
    let Some(corner) = whole.faces.iter().find_map(|face| face.triangles.positions.first()) else { return Ok(None) };
    let reach = 2.0 * whole.size + plane.height_of(*corner).abs();
    let outline = vec![Curve::Circle { centre: plane.to_local(*corner), radius: reach }];
    let below = Tool::extruded(Effect::Add, *plane, outline, [-reach, 0.0]);
    let build = Builder::hasty().build(&mut compose_plainly(&[below]).features);
    let rest = brep.boolean(&[build.part()?.brep()], true)?.brep;
    if rest.face_count() == 0 {
        return Ok(None);
    }
    Ok(Some(rest.unify()?.brep).filter(Brep::is_valid))
}

/// The plane of a flat face that parts the most faces from all of the `free` ones.
pub fn parting_plane(faceted: &FacetedSolid, free: &[usize]) -> Option<Frame> {
    let flats = faceted.faces.iter().filter(|face| face.surface.kind == SurfaceKind::Plane);
    let planes = flats.map(|face| Frame::on_plane(face.surface.origin, face.surface.direction));
    let parted = |plane: Frame| {
        let span = |points: &[Point3]| range(points.iter().map(|point| plane.height_of(*point)));
        let is_above = |face: &usize| span(&faceted.faces[*face].triangles.positions)[0] > -SAME_POINT;
        let spans = faceted.faces.iter().map(|face| span(&face.triangles.positions));
        let below = spans.filter(|[low, high]| *low < -SAME_POINT && *high < SAME_POINT);
        (if !free.is_empty() && free.iter().all(is_above) { below.count() } else { 0 }, plane)
    };
    let best = planes.flat_map(|plane| [plane, plane.flipped()]).map(parted).max_by_key(|(count, _)| *count);
    best.filter(|(count, _)| *count >= FEWEST_FACES).map(|(_, plane)| plane)
}
