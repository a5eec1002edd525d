//! The edges of a prism, drawn in an oblique view: a sketch and its extrude.

use super::draw::{draw, onto_sketch};
use crate::geometry::{Curve, Frame, Point3, SAME_POINT, are_parallel, centroid, least, rounded};
use crate::history::{BasePlane, Effect, Extent, Extrude, Operation, Plane, PlaneRef};
use crate::ink::DrawnSolid;
use crate::ink::recognize::Figure;
use crate::interpret::desk::{Acted, Canvas, Done, Work};
use crate::interpret::mark::{Fit, Mark};
use crate::interpret::solid_sketch::solids_of;
use crate::support::error::{Error, Result};

pub(super) fn solid(mark: &Mark, work: &mut Work) -> Acted {
    if let Some(settled) = &mark.solid {
        return Ok(Some(Done { solids: vec![settled.clone()], ..add(settled, mark, work)? }));
    }
    let solids = if work.is_legacy { Vec::new() } else { solids_of(mark, work)? };
    // Nobody asked for a solid that cannot be built, so the strokes then stay as they were drawn.
    let done = solids.first().and_then(|best| add(best, mark, work).ok());
    Ok(done.map(|done| Done { solids, ..done }))
}

fn add(solid: &DrawnSolid, mark: &Mark, work: &mut Work) -> Result<Done> {
    if !solid.outlines.is_empty() {
        add_sketch(solid, mark, work)?;
    }
    let (sketch, placed) = super::waiting_sketch(work, "extrude")?;
    let extrude = Extrude {
        sketch,
        regions: work.take_regions(false)?.0,
        effect: if solid.cuts { Effect::Cut } else { Effect::Add },
        reversed: solid.depth * solid.frame.normal().dot(&placed.frame.normal()) < 0.0,
        first: Extent::blind(rounded(solid.depth.abs(), 6)),
        ..Extrude::default()
    };
    Ok(Done { label: solid.noun().into(), ..work.add(Operation::Extrude(extrude))? })
}

/// The sketch is credited with the strokes, and with those of the one that it replaces.
fn add_sketch(solid: &DrawnSolid, mark: &Mark, work: &mut Work) -> Result<()> {
    let open = work.desk.sketch().map(|placed| (placed.support.clone(), placed.frame));
    let chosen = work.desk.chosen_plane().cloned().zip(work.desk.frame()).or(open);
    let mut strokes = std::mem::take(&mut work.strokes);
    if solid.replaces_sketch
        && let Some(place) = work.desk.sketch_name().and_then(|name| work.desk.history.position(name))
    {
        strokes.splice(..0, work.desk.history.features[place].strokes.clone());
        work.desk.remove(place);
    }
    work.desk.finish();
    let (support, frame) = match chosen.filter(|(_, frame)| is_in_plane(frame, &solid.frame)) {
        Some(chosen) => chosen,
        None => support_for(solid, work)?,
    };
    work.desk.canvas = Canvas::Chosen(support, frame);
    let unfit = || Error::new("the solid's outline cannot be drawn").remedy("Draw it flat, and then an arrow.");
    let (frame, _) = onto_sketch(&[], work)?.ok_or_else(unfit)?;
    adopt_bed(solid, &frame, work)?;
    for outline in &solid.outlines {
        let curves = outline.curves.iter().map(|it| it.mapped(|point| frame.to_local(solid.frame.to_model(point))));
        let fit =
            Fit { label: String::new(), figure: Figure { curves: curves.collect(), closed: true }, as_drawn: true };
        draw(&Mark { points: mark.points.clone(), fit: Some(fit), ..Mark::default() }, work)?.ok_or_else(unfit)?;
    }
    work.desk.erase(&[]);
    work.desk.sketch_feature_mut().ok_or_else(unfit)?.strokes = strokes;
    Ok(())
}

fn is_in_plane(a: &Frame, b: &Frame) -> bool {
    are_parallel(a.normal(), b.normal()) && a.height_of(b.origin).abs() < SAME_POINT
}

/// The nearest face in the solid's plane, or else a base plane, or else a new plane that is offset from one.
fn support_for(solid: &DrawnSolid, work: &mut Work) -> Result<(PlaneRef, Frame)> {
    let base = BasePlane::ALL.into_iter().find(|plane| are_parallel(plane.frame().normal(), solid.frame.normal()));
    let on_base = base.filter(|plane| is_in_plane(&plane.frame(), &solid.frame));
    if let Some((part, mesh)) = work.part()? {
        let corners = Vec::from_iter(solid.outlines.iter().flat_map(|it| &it.curves).map(|curve| curve.at(0.0)));
        let middle = solid.frame.to_model(centroid(&corners));
        let under = mesh.face_at(&work.view, work.view.to_screen(middle)).map(|(face, _)| face);
        let distance = |face: usize| {
            let corners = mesh.faces[face].positions.iter().map(|it| (Point3::from(it.map(f64::from)) - middle).norm());
            if under == Some(face) { 0.0 } else { corners.fold(f64::MAX, f64::min) }
        };
        // The underside of a part is no better than the ground that it stands on.
        let suits = |plane: &Frame| {
            is_in_plane(plane, &solid.frame) && (on_base.is_none() || plane.is_flush_with(&solid.frame))
        };
        let faces = mesh.faces.iter().enumerate().filter_map(|(face, it)| Some((face, it.plane.filter(suits)?)));
        if let Some((face, plane)) = least(faces, |(face, _)| distance(face)) {
            return Ok((PlaneRef::Face(Box::new(part.faces()[face].clone().into())), plane));
        }
    }
    let base = base.ok_or_else(|| Error::new("the solid stands on nothing").remedy("Draw it on a flat face."))?;
    if on_base.is_some() {
        return Ok((PlaneRef::Base(base), base.frame()));
    }
    let distance = rounded(base.frame().height_of(solid.frame.origin), 6);
    let plane = Plane::Offset { from: PlaneRef::Base(base), distance: distance.into() };
    Ok((PlaneRef::Datum(work.desk.insert(Operation::Plane(plane), &[])), base.frame().raised(distance)))
}

/// Brings into the sketch, as a line, each face that a wall lies on, so that the wall is held to it.
fn adopt_bed(solid: &DrawnSolid, frame: &Frame, work: &mut Work) -> Result<()> {
    let Some(part) = work.solid_before_sketch() else { return Ok(()) };
    let sides = solid.outlines.iter().flat_map(|outline| &outline.curves).filter(|curve| curve.is_line());
    let middles = Vec::from_iter(sides.map(|side| solid.frame.to_model(side.at(0.5))));
    for face in 0..part.faces().len() {
        let is_bed = |plane: Frame| {
            plane.normal().dot(&frame.normal()).abs() < SAME_POINT
                && middles.iter().any(|middle| plane.height_of(*middle).abs() < SAME_POINT)
        };
        if !part.plane(face)?.is_some_and(is_bed) {
            continue;
        }
        let mut lines = Vec::new();
        for edge in part.edges()?.iter().filter(|edge| edge.faces.contains(&face)) {
            lines.extend(part.projected(edge, frame)?.filter(Curve::is_line).map(|line| (part.edge_name(edge), line)));
        }
        let longest = lines.into_iter().max_by(|a, b| a.1.length().total_cmp(&b.1.length()));
        if let Some(((edge, line), placed)) = longest.zip(work.desk.sketch_mut()) {
            placed.adopt(edge, line);
        }
    }
    Ok(())
}
