//! Changing which faces, edges, features or regions a feature works on.

use super::desk::{Canvas, Done, Work};
use crate::history::{FaceName, Family, Field, Operation, Reference};
use crate::support::error::{Error, Result};

/// Goes back to just before the feature, with its picks selected.
pub(super) fn begin(place: usize, work: &mut Work) -> Result<Done> {
    let feature = work.desk.history.features[place].clone();
    if !feature.operation.has_picks() {
        return Err(Error::new(format!("{} has no picks to change", feature.name)).remedy("Choose another feature."));
    }
    work.desk.finish();
    (work.desk.rollback, work.desk.repicking) = (Some(place), Some(feature.name.clone()));
    let solid = work.solid();
    let (desk, faces) = (&mut work.desk, solid.as_ref().map_or(&[][..], |solid| solid.faces()));
    let picks_bodies = feature.operation.family() == Family::Arranging;
    for field in feature.operation.fields() {
        match field {
            Field::Feature(body) if picks_bodies => desk.bodies.push(body.clone()),
            Field::Features(bodies) if picks_bodies => desk.bodies.extend_from_slice(bodies),
            Field::Edges(edges) => desk.edges = edges.iter().map(|edge| edge.name.clone()).collect(),
            Field::Faces(picked) => desk.faces = picked.iter().map(|face| face.name.clone()).collect(),
            Field::Face(face) => desk.faces = vec![face.name.clone()],
            Field::Features(names) => {
                let first_of = |name: &String| faces.iter().find(|face| face.basic.feature == *name).cloned();
                desk.faces = names.iter().filter_map(first_of).collect();
            }
            Field::Profile(sketch, regions) => {
                desk.canvas = Canvas::Sketch(sketch.clone());
                desk.regions = Some(regions.clone()).filter(|regions| !regions.is_empty());
            }
            _ => {}
        }
    }
    // A pick that is lost cannot be tapped away, so it goes now.
    if let Some(solid) = &solid {
        let edges = Vec::from_iter(solid.edges()?.iter().map(|edge| solid.edge_name(edge)));
        desk.edges.retain(|edge| edges.contains(edge));
    }
    desk.faces.retain(|face| faces.contains(face));
    Ok(Done::saying(format!("Tap to change the picks of {}", feature.name)))
}

/// Gives the feature what is selected, if it builds with that.
pub(super) fn finish(work: &mut Work) -> Result<Done> {
    let place = work.desk.repicking.as_ref().and_then(|name| work.desk.history.position(name));
    let Some(place) = place else { return Ok(Done::default()) };
    let mut feature = work.desk.history.features[place].clone();
    let is_revolved = matches!(feature.operation, Operation::Revolve(_));
    let none = |what| Error::new(format!("no {what} is selected")).remedy("Tap one, or undo.").at(&feature.name);
    let takes_faces = feature.operation.fields().iter().any(|field| matches!(field, Field::Faces(_)));
    let mut operation = feature.operation.clone();
    let (picks_bodies, build) = (operation.family() == Family::Arranging, work.build());
    let mut bodies = work.desk.selected_bodies(&build).into_iter();
    for field in operation.fields_mut() {
        let desk = &work.desk;
        match field {
            Field::Feature(body) if picks_bodies => *body = bodies.next().ok_or_else(|| none("body"))?,
            Field::Features(others) if picks_bodies => *others = bodies.by_ref().collect(),
            Field::Edges(_) if desk.edges.is_empty() && (desk.faces.is_empty() || !takes_faces) => {
                return Err(none("edge"));
            }
            Field::Edges(edges) => *edges = references(&desk.edges, edges),
            Field::Faces(faces) => *faces = references(&desk.faces, faces),
            Field::Face(face) => {
                let tapped = references(&desk.faces, std::slice::from_ref(face)).pop();
                *face = tapped.ok_or_else(|| none("face"))?;
            }
            Field::Centre(centre) if desk.picked_at.is_some() && feature.operation.head().is_some() => {
                desk.picked_at.into_iter().for_each(|point| *centre = point.into())
            }
            Field::Features(names) => {
                let made = |name: &String| desk.faces.iter().any(|face: &FaceName| face.basic.feature == *name);
                *names = desk.history.features[..place].iter().map(|it| it.name.clone()).filter(made).collect();
            }
            Field::Profile(_, regions) if desk.regions.is_some() => *regions = work.take_regions(is_revolved)?.0,
            _ => {}
        }
    }
    feature.operation = operation;
    work.desk.stop_repicking();
    work.desk.history.features[place] = feature;
    let step = work.build().steps[place].clone();
    step.failure().map_or(Ok(Done::saying("Picks changed")), |failure| Err(failure.error.clone().at(&step.name)))
}

/// Those that it had already keep their memories.
fn references<Name: Clone + PartialEq>(names: &[Name], known: &[Reference<Name>]) -> Vec<Reference<Name>> {
    let reference =
        |name: &Name| known.iter().find(|it| it.name == *name).cloned().unwrap_or_else(|| name.clone().into());
    names.iter().map(reference).collect()
}
