//! Checks and taps: picking a face or a plane to sketch on, and edges to blend.

use crate::display::{TAP_REACH, default_plane, tile_at, tiles};
use crate::history::{Operation, PlaneRef};
use crate::interpret::construction::corner_at;
use crate::interpret::datum::placed;
use crate::interpret::desk::{Acted, Canvas, Done, Work};
use crate::interpret::mark::Mark;
use crate::support::error::Error;

/// A V over this many pixels, on the plane that is already in use, is part of a profile.
const LARGEST_IDLE_CHECK: f64 = 90.0;

pub(super) fn face(mark: &Mark, work: &mut Work) -> Acted {
    let Some(tip) = mark.tip else { return Ok(None) };
    let hit = work.part()?.and_then(|(solid, mesh)| {
        let (face, point) = mesh.face_at(&work.view, tip)?;
        Some((solid.faces()[face].clone(), mesh.faces[face].plane, point))
    });
    let picked_at = hit.as_ref().map(|(.., point)| *point);
    let (support, frame, label) = match hit {
        Some((name, Some(frame), _)) => {
            (PlaneRef::Face(Box::new(name.into())), frame, "Sketch on this face".to_string())
        }
        Some((_, None, _)) if mark.size > LARGEST_IDLE_CHECK => return Ok(None),
        Some((_, None, _)) => {
            return Err(
                Error::new("that face is curved, and a sketch needs a flat one").remedy("Pick a flat face or a plane.")
            );
        }
        None => {
            let mid_profile = work.desk.sketch().is_some_and(|placed| !placed.sketch.chains().open_ends.is_empty());
            let build = work.build();
            let tiles = tiles(&work.view, &placed(Operation::is_plane, &build, &work.desk));
            let Some(tile) = tile_at(tiles, &work.view, tip).filter(|_| !(mid_profile && mark.is_check)) else {
                return Ok(None);
            };
            let label = format!("Sketch on {}", tile.name());
            (tile.support, tile.frame, label)
        }
    };
    let in_use =
        work.desk.frame().or_else(|| work.desk.history.features.is_empty().then(|| default_plane(&work.view).frame()));
    let is_in_use = in_use.is_some_and(|current| current.is_flush_with(&frame));
    if is_in_use && mark.is_check && mark.size > LARGEST_IDLE_CHECK {
        return Ok(None);
    }
    if !is_in_use || work.desk.sketch().is_none() {
        work.desk.finish();
        work.desk.resume_sketch();
        if !work.desk.frame().is_some_and(|waiting| waiting.is_flush_with(&frame)) {
            work.desk.canvas = Canvas::Chosen(support.clone(), frame);
        }
    }
    if let PlaneRef::Face(face) = support {
        (work.desk.faces, work.desk.picked_at) = (vec![face.name], picked_at);
    }
    Ok(Some(Done::saying(label)))
}

pub(super) fn edge(mark: &Mark, reach: f64, work: &mut Work) -> Acted {
    let Some(((solid, mesh), tip)) = work.part()?.zip(mark.tip) else { return Ok(None) };
    let Some((edge, _)) = mesh.edge_near(&work.view, tip, reach) else { return Ok(None) };
    let name = solid.edge_name(&solid.edges()?[edge]);
    let was_selected = work.desk.edges.contains(&name);
    work.desk.edges.retain(|selected| *selected != name);
    work.desk.edges.extend((!was_selected).then_some(name));
    Ok(Some(Done::saying(counted(work.desk.edges.len(), "edge"))))
}

/// While a feature's picks are changed, every tap takes one in or out.
pub(super) fn repick(mark: &Mark, work: &mut Work) -> Acted {
    if work.desk.sketch().is_some() { anything(mark, work) } else { gather(mark, work) }
}

/// A tap on nothing drops the selection. Mid-sketch, it takes a region in or out, and never leaves the sketch.
pub(super) fn anything(mark: &Mark, work: &mut Work) -> Acted {
    if let Some(tip) = mark.tip.filter(|_| !work.is_legacy)
        && let Some(done) = work.toggle_region(tip)?
    {
        return Ok(Some(done));
    }
    if work.desk.sketch().is_none() {
        if let Some(done) = edge(mark, TAP_REACH, work)? {
            return Ok(Some(done));
        }
        if let Ok(Some(done)) = face(mark, work) {
            work.desk.edges.clear();
            return Ok(Some(done));
        }
        work.desk.finish();
    }
    work.desk.deselect();
    Ok(Some(Done::default()))
}

/// The select tool's tap: it gathers corners, edges and faces, curved ones too, and works mid-sketch.
pub fn gather(mark: &Mark, work: &mut Work) -> Acted {
    if let Some(tip) = mark.tip.filter(|_| !work.is_legacy && work.desk.repicking.is_none())
        && let Some(corner) = corner_at(tip, work)?
    {
        let corners = &mut work.desk.corners;
        match corners.iter().position(|known| known.follows == corner.follows) {
            Some(place) => drop(corners.remove(place)),
            None => corners.push(corner),
        }
        return Ok(Some(Done::saying(counted(corners.len(), "corner"))));
    }
    if let Some(done) = edge(mark, TAP_REACH, work)? {
        return Ok(Some(done));
    }
    let (mut faces, edges, plane) = (work.desk.faces.clone(), work.desk.edges.clone(), work.desk.tapped_plane());
    let hit = work.part()?.zip(mark.tip).and_then(|((solid, mesh), tip)| {
        mesh.face_at(&work.view, tip).map(|(face, point)| (solid.faces()[face].clone(), point))
    });
    let chosen = face(mark, work).ok().flatten();
    let Some((name, point)) = hit else {
        work.desk.deselect();
        // A slip must not cost a feature all its picks.
        if work.desk.repicking.is_some() {
            (work.desk.faces, work.desk.edges) = (faces, edges);
        }
        return Ok(Some(chosen.unwrap_or_default()));
    };
    match faces.iter().position(|face| *face == name) {
        Some(place) => drop(faces.remove(place)),
        None => faces.push(name),
    }
    work.desk.picked_at = Some(point).filter(|_| !work.is_legacy).or(work.desk.picked_at);
    work.desk.plane = plane.filter(|_| !faces.is_empty());
    (work.desk.faces, work.desk.edges) = (faces, edges);
    Ok(Some(Done::saying(counted(work.desk.faces.len(), "face"))))
}

fn counted(count: usize, what: &str) -> String {
    match count {
        0 => format!("No {what} selected"),
        1 => format!("1 {what} selected"),
        _ => format!("{count} {what}s selected"),
    }
}
