//! Selected planes, faces and edges.

use crate::error::{Error, Result};
use crate::formats::document::part21::Item;
use crate::formats::document::{PLANES, TOUCHES};
use crate::history::{EdgeRef, FaceRef, Memory, Neighbour, Rank, Reference, Support};
use std::str::FromStr;

pub fn support(item: Item) -> Result<Support> {
    let entity = item.entity()?;
    Ok(match entity.keyword() {
        "SELECT_BASE_PLANE" => Support::Base(entity.attributes::<1>()?[0].choice(&PLANES)?),
        "SELECT_DATUM_PLANE" => Support::Datum(entity.attributes::<1>()?[0].string()?),
        _ => Support::Face(Box::new(face(item)?)),
    })
}

pub fn face(item: Item) -> Result<FaceRef> {
    reference(item.follow("SELECT_FACE")?)
}

pub fn edge(item: Item) -> Result<EdgeRef> {
    reference(item.follow("SELECT_EDGE")?)
}

fn reference<Name: FromStr<Err = Error>>([name, remembered]: [Item; 2]) -> Result<Reference<Name>> {
    Ok(Reference { name: parsed(name)?, memory: remembered.optional().map(memory).transpose()? })
}

fn parsed<Name: FromStr<Err = Error>>(item: Item) -> Result<Name> {
    item.text()?.parse().map_err(|fault| item.owner.blame(fault))
}

fn memory(item: Item) -> Result<Memory> {
    let [picked, neighbours, strangers, order, total] = item.follow("SELECTION_MEMORY")?;
    let rank = |order: Item| Ok::<_, Error>(Rank { order: order.count()?, total: total.count()? });
    Ok(Memory {
        picked: picked.each(parsed)?,
        neighbours: neighbours.each(neighbour)?,
        strangers: strangers.each(neighbour)?,
        among_twins: order.optional().map(rank).transpose()?,
    })
}

fn neighbour(item: Item) -> Result<Neighbour> {
    let [touch, face] = item.follow("NEIGHBOUR_FACE")?;
    Ok(Neighbour { touch: touch.choice(&TOUCHES)?, face: parsed(face)? })
}
