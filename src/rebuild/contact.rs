//! Places where a part is joined by no thickness. It is valid there, and yet cannot be made.

use crate::geometry::{Point3, SAME_POINT, spelled_in_space, widened};
use crate::kernel::Brep;
use crate::support::error::{Error, Result};

/// A warning, if `after` touches itself along a line or at a point where `before` did not.
pub(super) fn new_contact(before: Option<&Brep>, after: &Brep) -> Result<Option<Error>> {
    let mut places = Vec::new();
    for edge in after.pinched_edges()? {
        places.push(("along a line through", after.track(edge)?.middle));
    }
    places.extend(after.shared_corners()?.into_iter().map(|corner| ("at the point", corner)));
    if places.is_empty() {
        return Ok(None);
    }
    let known = before.map_or(Ok(Vec::new()), contacts_of)?;
    let is_new = |(_, place): &(&str, Point3)| !known.iter().any(|[low, high]| low <= place && place <= high);
    let Some((how, place)) = places.into_iter().find(is_new) else { return Ok(None) };
    let place = spelled_in_space(place);
    Ok(Some(match after.solid_count() > before.map_or(1, Brep::solid_count) {
        true => Error::new(format!("it leaves a loose piece, which touches the rest only {how} {place}"))
            .remedy("Let the pieces overlap or share a face."),
        false => Error::new(format!("it leaves the part with no thickness {how} {place}"))
            .remedy("Change a size, so that the faces there either cross or stand apart."),
    }))
}

fn contacts_of(brep: &Brep) -> Result<Vec<[Point3; 2]>> {
    let mut boxes = brep.pinched_edges()?.into_iter().map(|edge| brep.edge_bounds(edge)).collect::<Result<Vec<_>>>()?;
    boxes.extend(brep.shared_corners()?.into_iter().map(|corner| [corner; 2]));
    Ok(boxes.into_iter().map(|corners| widened(corners, SAME_POINT)).collect())
}
