//! Carrying picks over to a solid that has the same shape and other names.

use crate::formats::plan::FoundFace;
use crate::geometry::{CLEARANCE, Point3};
use crate::history::{Citation, EdgeName, FaceName, FaceRef, Operation, Origin};
use crate::rebuild::Solid;
use crate::support::error::Result;
use std::cell::LazyCell;
use std::rc::Rc;

/// Makes a feature that cites `ours` cite the same faces and edges of `theirs`. A pick that is lost stays as it is.
pub fn repick(operation: &mut Operation, ours: &Solid, theirs: impl FnOnce() -> Option<Rc<Solid>>) -> Result<()> {
    repick_some(operation, ours, theirs, may_cite_curves)
}

/// Likewise, where caps may have other names too.
pub fn repick_with_caps(
    operation: &mut Operation,
    ours: &Solid,
    theirs: impl FnOnce() -> Option<Rc<Solid>>,
) -> Result<()> {
    repick_some(operation, ours, theirs, |_| true)
}

fn repick_some(
    operation: &mut Operation,
    ours: &Solid,
    theirs: impl FnOnce() -> Option<Rc<Solid>>,
    may_differ: fn(&FaceRef) -> bool,
) -> Result<()> {
    let theirs = LazyCell::new(theirs);
    for citation in operation.citations_mut() {
        match citation {
            Citation::Face(face) if may_differ(face) => {
                let Some((theirs, own)) = theirs.as_deref().zip(face_called(ours, &face.name)) else { continue };
                if let Some(twin) = same_face(FoundFace { solid: ours, index: own }, theirs)? {
                    *face = theirs.faces()[twin].clone().into();
                }
            }
            Citation::Edge(edge) => {
                if let Some(twin) = theirs.as_deref().map_or(Ok(None), |theirs| same_edge(&edge.name, ours, theirs))? {
                    *edge = twin.into();
                }
            }
            Citation::Face(_) | Citation::Feature(_) => {}
        }
    }
    Ok(())
}

/// Most picks are of caps, and looking those up again would keep features from sharing a boolean.
fn may_cite_curves(face: &FaceRef) -> bool {
    face.memory.as_ref().is_some_and(|memory| !memory.pieces.is_empty())
        || face.name.basics().any(|basic| !matches!(basic.origin, Origin::Cap(..)))
}

/// Among features that shared a boolean, a name is as the first of them found it.
fn face_called(solid: &Solid, name: &FaceName) -> Option<usize> {
    solid.faces().iter().position(|own| own == name).or_else(|| solid.faces_called(&name.basic).next())
}

fn same_face(face: FoundFace, theirs: &Solid) -> Result<Option<usize>> {
    let ((point, gap), mut near) = (face.inner_point()?, Vec::new());
    for index in 0..theirs.faces().len() {
        let [low, high] = theirs.brep().face_bounds(index)?;
        if (point - point.sup(&low).inf(&high)).norm() <= gap + CLEARANCE {
            near.push((theirs.brep().distance_to_face(index, point)?, index));
        }
    }
    Ok(nearest(near))
}

fn same_edge(name: &EdgeName, ours: &Solid, theirs: &Solid) -> Result<Option<EdgeName>> {
    let Some(own) = ours.edges()?.iter().find(|edge| ours.edge_name(edge) == *name) else { return Ok(None) };
    let [left, right] = own.faces.map(|index| same_face(FoundFace { solid: ours, index }, theirs));
    let (faces, bounds, mut between) = ([left?, right?], ours.edge_bounds(own)?, Vec::new());
    let gap = |other: [Point3; 2]| (other[0] - bounds[0]).norm() + (other[1] - bounds[1]).norm();
    for edge in theirs.edges()?.iter().filter(|edge| edge.faces.iter().all(|face| faces.contains(&Some(*face)))) {
        between.push((gap(theirs.edge_bounds(edge)?), edge));
    }
    Ok(nearest(between).map(|edge| theirs.edge_name(edge)))
}

fn nearest<T>(candidates: Vec<(f64, T)>) -> Option<T> {
    candidates.into_iter().min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, candidate)| candidate)
}
