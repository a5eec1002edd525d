//! A sketch: its Part 112 commands, and what we add to them.

use super::{FEATURE_ATTRIBUTES, frame, selection, value};
use crate::formats::document::ROLES;
use crate::formats::document::commands::{Replay, Units, is_sequence};
use crate::formats::relation::{Operand, constraint_of, measure_of};
use crate::geometry::Vector2;
use crate::history::{PlacedSketch, Projection};
use crate::sketch::{Constraint, Dimension, Element, Measure, ReferenceDimension, Sketch, Spot};
use crate::support::error::Result;
use crate::support::part21::{Entity, Item};

/// Those of its own.
pub const ATTRIBUTES: usize = 8;

pub fn sketch(entity: Entity) -> Result<PlacedSketch> {
    let [support, placement, commands, details, constraints, dimensions, projections, retired] =
        entity.after::<ATTRIBUTES>(FEATURE_ATTRIBUTES)?;
    let is_reference = |entity: &Entity| entity.keyword() == "REFERENCE_DIMENSION";
    let (references, driving): (Vec<_>, Vec<_>) = dimensions.each(Item::entity)?.into_iter().partition(is_reference);
    Ok(PlacedSketch {
        support: selection::support(support)?,
        frame: frame(placement)?,
        sketch: Sketch {
            elements: commands.optional().map_or(Ok(Vec::new()), |commands| elements(commands, details))?.into(),
            constraints: constraints.each(constraint)?.into(),
            dimensions: driving.into_iter().map(dimension).collect::<Result<_>>()?,
            reference_dimensions: references.into_iter().map(reference_dimension).collect::<Result<_>>()?,
            retired: retired.count()?,
        },
        projections: projections.each(projection)?,
    })
}

fn elements(representation: Item, details: Item) -> Result<Vec<Element>> {
    let [_, sequences, context] = representation.follow("PROCEDURAL_SHAPE_REPRESENTATION")?;
    let mut replay = Replay::default();
    replay.verbatim = true;
    replay.units = Units::of(context.entity()?)?;
    let mut roles = Vec::new();
    for detail in details.each(Item::entity)? {
        match detail.keyword() {
            "ELEMENT_ROLE" => {
                let [command, role] = detail.attributes()?;
                roles.push((command.entity()?, role.choice(&ROLES)?));
            }
            "ELLIPSE_AXES" => {
                let [command, major, minor] = detail.attributes()?;
                replay.exact_axes.insert(command.entity()?.id(), (major.reals::<2>()?.into(), minor.real()?));
            }
            _ => return Err(detail.is_not("a detail of a curve")),
        }
    }
    for sequence in sequences.each(Item::entity)? {
        if !is_sequence(sequence) {
            return Err(sequence.is_not("a sequence"));
        }
        replay.replay(sequence)?;
    }
    for (command, role) in roles {
        let places = replay.made.remove(&command.id()).unwrap_or_default();
        places.into_iter().for_each(|place| replay.elements[place].role = role);
    }
    Ok(replay.elements)
}

fn operand(item: Item) -> Result<Operand> {
    if !item.is_reference() {
        return item.string().map(Operand::Whole);
    }
    let [kind, element, index] = item.follow("SKETCH_POINT")?;
    Ok(Operand::Point(match kind.word()? {
        "SKETCH_ORIGIN" => Spot::Origin,
        "START_POINT" => Spot::Start(element.string()?),
        "END_POINT" => Spot::End(element.string()?),
        "CENTRE_POINT" => Spot::Centre(element.string()?),
        "SPLINE_POINT" => Spot::Knot(element.string()?, index.count()? as usize),
        _ => return Err(kind.should_be("a kind of sketch point")),
    }))
}

fn constraint(item: Item) -> Result<Constraint> {
    let [kind, operands] = item.follow("SKETCH_CONSTRAINT")?;
    constraint_of(kind.word()?, &operands.each(operand)?).ok_or_else(|| kind.should_be("a kind that fits its operands"))
}

fn dimension(entity: Entity) -> Result<Dimension> {
    let ([name, kind, operands, amount], label) = match entity.keyword() {
        "SKETCH_DIMENSION" => (entity.attributes()?, None),
        "PLACED_SKETCH_DIMENSION" => {
            let [name, kind, operands, amount, label] = entity.attributes()?;
            ([name, kind, operands, amount], Some(label_offset(label)?))
        }
        _ => return Err(entity.is_not("a dimension")),
    };
    Ok(Dimension { name: name.string()?, measure: measure(kind, operands)?, value: value(amount)?, label })
}

fn reference_dimension(entity: Entity) -> Result<ReferenceDimension> {
    let [kind, operands, label] = entity.attributes()?;
    Ok(ReferenceDimension { measure: measure(kind, operands)?, label: label.optional().map(label_offset).transpose()? })
}

fn label_offset(item: Item) -> Result<Vector2> {
    Ok(item.reals::<2>()?.into())
}

fn measure(kind: Item, operands: Item) -> Result<Measure> {
    let measure = measure_of(kind.word()?.trim_end_matches("_DIMENSION"), &operands.each(operand)?);
    measure.ok_or_else(|| kind.should_be("a kind that fits its operands"))
}

fn projection(item: Item) -> Result<Projection> {
    let [element, source] = item.follow("EDGE_PROJECTION")?;
    Ok(Projection { element: element.string()?, source: selection::pick(source)? })
}
