//! A feature's entity, read field by field as its kind describes it.

use super::selection::{edge, face, linked, support};
use super::{FEATURE_ATTRIBUTES, direction, frame, point, position, sketch, value};
use crate::formats::document::END_CONDITIONS;
use crate::history::{AxisLine, End, Extent, FeatureKind, Field, Linked, Operation, Variant};
use crate::sketch::RegionName;
use crate::support::error::Result;
use crate::support::part21::{Entity, Item};

/// `None` for an entity that is not a feature.
pub fn operation(entity: Entity) -> Result<Option<Operation>> {
    let Some(kind) = FeatureKind::all().find(|kind| kind.entity == entity.keyword()) else { return Ok(None) };
    let mut operation = (kind.blank)();
    let saved = operation.saved_fields();
    fill(operation.fields_mut().into_iter().take(saved).collect(), entity, FEATURE_ATTRIBUTES)?;
    Ok(Some(operation))
}

fn attribute_count(field: &Field) -> usize {
    match field {
        Field::Effect(_) | Field::Options(_) => 0,
        Field::Extent(..) => 2,
        Field::Sketch(_) => sketch::ATTRIBUTES,
        _ => 1,
    }
}

/// Whether an attribute is an instance of that entity.
fn is_a(item: Item, keyword: &str) -> bool {
    item.is_reference() && item.entity().is_ok_and(|entity| entity.keyword() == keyword)
}

fn fill(mut fields: Vec<Field>, entity: Entity, inherited: usize) -> Result<()> {
    let options = fields.split_off(fields.iter().take_while(|it| !matches!(it, Field::Options(_))).count());
    let mut attributes = entity.own(inherited, fields.iter().map(attribute_count).sum())?;
    if let [Field::Options(keyword), ..] = options[..]
        && is_a(attributes[0], keyword)
    {
        let held = attributes[0].entity()?.own(0, 1 + options.iter().map(attribute_count).sum::<usize>())?;
        attributes[0] = held[0];
        attributes.extend(&held[1..]);
        fields.extend(options);
    }
    let mut rest = &attributes[..];
    for field in fields {
        let own;
        (own, rest) = rest.split_at(attribute_count(&field));
        match field {
            Field::Value(_, it) => *it = value(own[0])?,
            Field::Extent(.., it) => *it = extent(own[0], own[1].flag()?)?,
            Field::Centre(it) => *it = linked(own[0], position)?,
            Field::Point(_, it) => *it = linked(own[0], |item| Ok(point(item)?.into()))?,
            Field::Axis(_, it) => *it = linked(own[0], direction)?,
            Field::Line(_, it) => *it = linked(own[0], line)?,
            Field::Plane(_, it) => *it = support(own[0])?,
            Field::Face(it) => *it = face(own[0])?,
            Field::Faces(it) | Field::Supports(it) => *it = own[0].each(face)?,
            Field::Edges(it) => *it = own[0].each(edge)?,
            Field::Feature(it) | Field::Text(it) => *it = own[0].string()?,
            Field::Profile(sketch, regions) if own[0].is_reference() => {
                let [name, chosen] = own[0].follow("SELECT_REGIONS")?;
                (*sketch, *regions) = (name.string()?, chosen.each(region)?);
            }
            Field::Profile(sketch, _) => *sketch = own[0].string()?,
            Field::Features(it) => *it = own[0].each(Item::string)?,
            Field::Effect(_) | Field::Options(_) => {}
            Field::Switch(.., it) | Field::Flag(it) => *it = own[0].flag()?,
            Field::Variant(name, _, it) => variant(name, it, own[0])?,
            Field::Words(_, it) => *it = own[0].string()?,
            Field::Frame(it) => *it = frame(own[0])?,
            Field::Lines(it) => *it = own[0].each(Item::text)?.join("\n").into(),
            Field::Sketch(it) => *it = sketch::sketch(entity)?,
        }
    }
    Ok(())
}

fn line(item: Item) -> Result<AxisLine> {
    let [through, along] = item.follow("LINE_IN_SPACE")?;
    Ok(AxisLine { through: point(through)?, along: direction(along)? })
}

fn extent(depth: Item, through_all: bool) -> Result<Extent> {
    if is_a(depth, "QUALIFIED_EXTENT") {
        let [depth, condition, offset] = depth.follow("QUALIFIED_EXTENT")?;
        let (plain, offset) = (plain_extent(depth, false)?, value(offset)?);
        let condition = condition.optional().map(|it| it.choice(&END_CONDITIONS)).transpose()?;
        return Ok(Extent { end: condition.map_or(plain.end, End::clone), offset, ..plain });
    }
    plain_extent(depth, through_all)
}

fn plain_extent(depth: Item, through_all: bool) -> Result<Extent> {
    let Linked { settled, follows } = linked(depth, value)?;
    Ok(Extent::ending(if through_all { End::ThroughAll } else { follows.map_or(End::Blind, End::UpTo) }, settled))
}

fn region(item: Item) -> Result<RegionName> {
    let [left_of, right_of, rank] = item.follow("NAMED_REGION")?;
    Ok(RegionName::new([left_of.each(Item::string)?, right_of.each(Item::string)?], rank.count()?))
}

fn variant(name: &str, variant: &mut dyn Variant, item: Item) -> Result<()> {
    let entity = item.optional().map(Item::entity).transpose()?;
    let option = variant.entities().iter().position(|known| *known == entity.map(Entity::keyword));
    let unknown = || entity.map_or_else(|| item.should_be("given"), |it| it.is_not(&format!("a feature's {name}")));
    variant.choose(option.ok_or_else(unknown)?, 0.0);
    entity.map_or(Ok(()), |entity| fill(variant.fields_mut(), entity, 0))
}
