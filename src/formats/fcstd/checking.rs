//! Whether our body is the solid that FreeCAD stored.

use super::translator::Translator;
use crate::geometry::{Point3, SAME_POINT, distance_to_box, rounded};
use crate::kernel::{Brep, Classifier, Mass};
use crate::support::error::{Error, Result};
use nalgebra::Vector4;

/// Of the volume: how far the two may differ. Splines are only approximated.
pub const EXACT: f64 = 2e-5;
const FREE_FORM: f64 = 1e-3;
/// Of what a feature changes, how much may be amiss. Without it, a small feature of a large part would go unchecked.
const OF_THE_CHANGE: f64 = 0.05;
/// Of the part's size: how far a point of one may lie from the other, where they are compared by points.
const STRAY: f64 = 1e-4;
const POINTS_A_FACE: usize = 4;

/// The two solids as they last agreed.
#[derive(Clone)]
pub struct Agreement {
    solids: [Brep; 2],
    /// The stored one's, and by how much ours missed it, if they were measured.
    measures: Option<(Mass, Vector4<f64>)>,
}

impl Translator<'_> {
    pub fn check(&mut self, stored: &Brep) -> Result<()> {
        let (solids, before) = ([self.solid()?.brep().clone(), stored.clone()], self.progress.body.agreement.as_ref());
        let is_free_form = (0..stored.face_count()).any(|face| stored.is_free_form(face).unwrap_or(true));
        // Measuring a spline's faces takes seconds.
        let measures = match is_free_form && have_same_new_faces(&solids, before.map(|it| &it.solids)).unwrap_or(false)
        {
            true => None,
            false => Some(measured(&solids, if is_free_form { FREE_FORM } else { EXACT }, before)?),
        };
        self.progress.body.agreement = Some(Agreement { solids, measures });
        Ok(())
    }
}

/// Whether points of the faces that each has gained or changed lie on the other.
fn have_same_new_faces(solids: &[Brep; 2], before: Option<&[Brep; 2]>) -> Result<bool> {
    let [low, high] = solids[1].bounds()?;
    let reach = STRAY * (high - low).norm();
    let boxes = |brep: &Brep| (0..brep.face_count()).map(|face| brep.face_bounds(face)).collect::<Result<Vec<_>>>();
    let is_same = |a: &[Point3; 2], b: &[Point3; 2]| (a[0] - b[0]).norm().max((a[1] - b[1]).norm()) < SAME_POINT;
    let mut count = 0;
    for side in 0..2 {
        let (own, other) = (&solids[side], &solids[1 - side]);
        let (old, targets) = (before.map_or(Ok(Vec::new()), |it| boxes(&it[side]))?, boxes(other)?);
        let is_on = |face: usize, point: Point3| {
            distance_to_box(point, targets[face]) < reach
                && other.distance_to_face(face, point).is_ok_and(|it| it < reach)
        };
        let classifier = Classifier::of(own)?;
        for (face, _) in boxes(own)?.iter().enumerate().filter(|(_, it)| !old.iter().any(|old| is_same(it, old))) {
            for spot in classifier.spots(face, POINTS_A_FACE)? {
                if !(0..targets.len()).any(|face| is_on(face, spot.point)) {
                    return Ok(false);
                }
                count += 1;
            }
        }
    }
    Ok(count > 0)
}

/// By volume, centroid and area.
fn measured([own, stored]: &[Brep; 2], share: f64, before: Option<&Agreement>) -> Result<(Mass, Vector4<f64>)> {
    let (ours, theirs) = (own.mass()?, stored.mass()?);
    let missed = offset(&ours, &theirs);
    let is_in_step = before.and_then(|it| it.measures).is_none_or(|(before, drift)| {
        (missed - drift).norm() <= OF_THE_CHANGE * offset(&before, &theirs).norm() + share / 10.0 * theirs.volume
    });
    if is_in_step && missed.norm() <= share * theirs.volume && (ours.area / theirs.area - 1.0).abs() <= FREE_FORM {
        return Ok((theirs, missed));
    }
    let [own, other] = [ours, theirs].map(|it| rounded(it.volume, 3));
    Err(Error::new(match own == other {
        true => "its translation gives another shape than FreeCAD stored".into(),
        false => format!("its translation gives a volume of {own} mm³, where FreeCAD stored {other} mm³"),
    }))
}

/// The volume that must move across the part to make the difference in their centroids, and that in their volumes.
pub fn offset(own: &Mass, other: &Mass) -> Vector4<f64> {
    ((own.centroid - other.centroid) * other.volume / other.area.sqrt()).push(own.volume - other.volume)
}
