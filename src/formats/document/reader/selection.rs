//! Selected planes, faces and edges.

use crate::formats::document::{PLANES, TOUCHES};
use crate::history::{EdgeRef, FaceRef, Linked, Memory, Neighbour, Pick, PlaneRef, Reference, RememberedPiece};
use crate::support::error::{Error, Result};
use crate::support::part21::Item;
use std::str::FromStr;

pub fn support(item: Item) -> Result<PlaneRef> {
    let entity = item.entity()?;
    Ok(match entity.keyword() {
        "SELECT_BASE_PLANE" => PlaneRef::Base(entity.attributes::<1>()?[0].choice(&PLANES)?),
        "SELECT_DATUM_PLANE" => PlaneRef::Datum(entity.attributes::<1>()?[0].string()?),
        _ => PlaneRef::Face(Box::new(face(item)?)),
    })
}

/// An attribute that `read` takes, which may be wrapped with the pick that it follows.
pub fn linked<T>(item: Item, read: fn(Item) -> Result<T>) -> Result<Linked<T>> {
    if !item.is_reference() || item.entity()?.keyword() != "LINKED_ATTRIBUTE" {
        return read(item).map(Linked::from);
    }
    let [settled, follows] = item.follow("LINKED_ATTRIBUTE")?;
    Ok(Linked { settled: read(settled)?, follows: Some(pick(follows)?) })
}

pub fn pick(item: Item) -> Result<Pick> {
    let entity = item.entity()?;
    Ok(match entity.keyword() {
        "SELECT_EDGE" => Pick::Edge(edge(item)?.into()),
        "SELECT_CORNER" => {
            let [first, second] = entity.attributes()?;
            Pick::Corner([edge(first)?, edge(second)?].into())
        }
        "SELECT_DATUM_AXIS" => Pick::Axis(entity.attributes::<1>()?[0].string()?),
        _ => Pick::Surface(support(item)?),
    })
}

pub fn face(item: Item) -> Result<FaceRef> {
    reference(item.follow("SELECT_FACE")?)
}

pub fn edge(item: Item) -> Result<EdgeRef> {
    reference(item.follow("SELECT_EDGE")?)
}

fn reference<Name: FromStr<Err = Error>>([name, remembered]: [Item; 2]) -> Result<Reference<Name>> {
    Ok(Reference { name: parsed(name)?, memory: remembered.optional().map_or(Ok(None), memory)? })
}

fn parsed<Name: FromStr<Err = Error>>(item: Item) -> Result<Name> {
    item.text()?.parse().map_err(|fault| item.owner.blame(fault))
}

fn memory(item: Item) -> Result<Option<Memory>> {
    // Version 1 remembered too little. Its names are as they were when saved, so a rebuild takes a new memory.
    if item.entity()?.keyword() == "SELECTION_MEMORY" {
        return Ok(None);
    }
    let (picked, pieces, heading, anchors) = if item.entity()?.keyword() == "ANCHORED_SELECTION" {
        let [picked, pieces, heading, anchors] = item.follow("ANCHORED_SELECTION")?;
        (picked, pieces, heading, anchors.each(|anchor| Ok(anchor.reals::<3>()?.into()))?)
    } else {
        let [picked, pieces, heading] = item.follow("REMEMBERED_SELECTION")?;
        (picked, pieces, heading, Vec::new())
    };
    Ok(Some(Memory {
        picked: picked.each(parsed)?,
        pieces: pieces.each(piece)?,
        heading: heading.optional().map(Item::reals::<3>).transpose()?.map(Into::into),
        anchors,
    }))
}

fn piece(item: Item) -> Result<RememberedPiece> {
    let [neighbours, low, high] = item.follow("REMEMBERED_PIECE")?;
    Ok(RememberedPiece {
        neighbours: neighbours.each(neighbour)?,
        bounds: [low.reals::<3>()?.into(), high.reals::<3>()?.into()],
    })
}

fn neighbour(item: Item) -> Result<Neighbour> {
    if item.entity()?.keyword() == "NEIGHBOUR_AT_CORNER" {
        let [touch, face, before] = item.follow("NEIGHBOUR_AT_CORNER")?;
        return Ok(Neighbour { touch: touch.choice(&TOUCHES)?, face: parsed(face)?, before: Some(parsed(before)?) });
    }
    let [touch, face] = item.follow("NEIGHBOUR_FACE")?;
    Ok(Neighbour { touch: touch.choice(&TOUCHES)?, face: parsed(face)?, before: None })
}
