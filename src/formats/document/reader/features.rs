//! The entities that are features.

use super::selection::{edge, face, support};
use super::{FEATURE_ATTRIBUTES, direction, frame, point, position, sketch, value};
use crate::history::{
    Blend, BlendKind, Draft, Effect, Extent, Extrude, Hole, HoleHead, Import, Layout, Loft, Offset, Operation, Pattern,
    Plane, Revolve, Shell, Sweep, Taper,
};
use crate::support::error::Result;
use crate::support::part21::{Entity, Item};

fn own<const N: usize>(entity: Entity<'_>) -> Result<[Item<'_>; N]> {
    entity.after(FEATURE_ATTRIBUTES)
}

/// `None` for an entity that is not a feature.
pub fn operation(entity: Entity) -> Result<Option<Operation>> {
    let keyword = entity.keyword();
    let effect = if keyword.contains("_CUT") { Effect::Cut } else { Effect::Add };
    Ok(Some(match keyword {
        "CREATE_SKETCH" => Operation::Sketch(sketch::sketch(entity)?),
        "CREATE_FIXED_PLANE" => {
            let [placement] = own(entity)?;
            Operation::Plane(Plane::Fixed(frame(placement)?))
        }
        "CREATE_OFFSET_PLANE" => {
            let [from, distance] = own(entity)?;
            Operation::Plane(Plane::Offset { from: support(from)?, distance: value(distance)? })
        }
        "CREATE_PROTRUSION_EXTRUDE" | "CREATE_PROTRUSION_CUT" => {
            let [sketch, reversed, first, first_through, second, second_through] = own(entity)?;
            let (first, second) = (extent(first, first_through)?, extent(second, second_through)?);
            Operation::Extrude(Extrude { sketch: sketch.string()?, effect, reversed: reversed.flag()?, first, second })
        }
        "CREATE_PROTRUSION_REVOLVE" | "CREATE_CUT_REVOLVE" => {
            let [sketch, reversed, first, second] = own(entity)?;
            let (first, second) = (value(first)?, value(second)?);
            Operation::Revolve(Revolve { sketch: sketch.string()?, effect, reversed: reversed.flag()?, first, second })
        }
        "CREATE_PROTRUSION_SWEEP" | "CREATE_CUT_SWEEP" => {
            let [profile, path] = own(entity)?;
            Operation::Sweep(Sweep { profile: profile.string()?, path: path.string()?, effect })
        }
        "CREATE_PROTRUSION_LOFT" | "CREATE_CUT_LOFT" => {
            let [sections] = own(entity)?;
            Operation::Loft(Loft { sections: sections.each(Item::string)?, effect })
        }
        "CREATE_HOLE" => Operation::Hole(hole(entity)?),
        "CREATE_EDGE_FILLET" => Operation::Blend(blend(entity, BlendKind::Fillet)?),
        "CREATE_EDGE_CHAMFER" => Operation::Blend(blend(entity, BlendKind::Chamfer)?),
        "CREATE_VARIABLE_FILLET" => {
            let [edges, size, follows, end_size, along] = own(entity)?;
            let taper = Some(Taper { size: value(end_size)?, along: direction(along)? });
            let (edges, size, follows_tangents) = (edges.each(edge)?, value(size)?, follows.flag()?);
            Operation::Blend(Blend { kind: BlendKind::Fillet, edges, size, follows_tangents, taper })
        }
        "REPEAT_RECTANGULAR" => Operation::Pattern(grid(entity)?),
        "REPEAT_CIRCULAR" => Operation::Pattern(ring(entity)?),
        "CREATE_SHELL" => {
            let [faces, inner, outer] = own(entity)?;
            Operation::Shell(Shell { open_faces: faces.each(face)?, inner: value(inner)?, outer: value(outer)? })
        }
        "CREATE_FACE_DRAFT" => {
            let [faces, origin, pull, angle] = own(entity)?;
            let (origin, pull) = (point(origin)?, direction(pull)?);
            Operation::Draft(Draft { faces: faces.each(face)?, origin, pull, angle: value(angle)? })
        }
        "CREATE_FACE_OFFSET" => {
            let [faces, distance] = own(entity)?;
            Operation::Offset(Offset { faces: faces.each(face)?, distance: value(distance)? })
        }
        "IMPORT_SOLID" => {
            let [file_name, lines] = own(entity)?;
            Operation::Import(Import {
                file_name: file_name.string()?,
                step: lines.each(Item::text)?.join("\n").into(),
            })
        }
        _ => return Ok(None),
    }))
}

fn extent(depth: Item, through_all: Item) -> Result<Extent> {
    Ok(Extent { depth: value(depth)?, through_all: through_all.flag()? })
}

fn hole(entity: Entity) -> Result<Hole> {
    let [on, centre, radius, depth, through_all, tip_angle, top] = own(entity)?;
    Ok(Hole {
        face: face(on)?,
        centre: position(centre)?,
        radius: value(radius)?,
        extent: extent(depth, through_all)?,
        tip_angle: value(tip_angle)?,
        head: top.optional().map_or(Ok(HoleHead::Plain), |top| head(top.entity()?))?,
    })
}

fn head(entity: Entity) -> Result<HoleHead> {
    let [radius, size] = entity.attributes()?;
    match entity.keyword() {
        "COUNTERBORE_HEAD" => Ok(HoleHead::Counterbore { radius: value(radius)?, depth: value(size)? }),
        "COUNTERSINK_HEAD" => Ok(HoleHead::Countersink { radius: value(radius)?, angle: value(size)? }),
        _ => Err(entity.is_not("a hole's head")),
    }
}

fn blend(entity: Entity, kind: BlendKind) -> Result<Blend> {
    let [edges, size, follows_tangents] = own(entity)?;
    Ok(Blend {
        kind,
        edges: edges.each(edge)?,
        size: value(size)?,
        follows_tangents: follows_tangents.flag()?,
        taper: None,
    })
}

fn grid(entity: Entity) -> Result<Pattern> {
    let [features, column_direction, row_direction, columns, column_spacing, rows, row_spacing] = own(entity)?;
    let layout = Layout::Rectangular {
        column_direction: direction(column_direction)?,
        row_direction: direction(row_direction)?,
        columns: value(columns)?,
        column_spacing: value(column_spacing)?,
        rows: value(rows)?,
        row_spacing: value(row_spacing)?,
    };
    Ok(Pattern { features: features.each(Item::string)?, layout })
}

fn ring(entity: Entity) -> Result<Pattern> {
    let [features, centre, axis, count, angle, rings, ring_spacing, turns] = own(entity)?;
    let layout = Layout::Circular {
        centre: position(centre)?,
        axis: direction(axis)?,
        count: value(count)?,
        angle: value(angle)?,
        rings: value(rings)?,
        ring_spacing: value(ring_spacing)?,
        turns: turns.flag()?,
    };
    Ok(Pattern { features: features.each(Item::string)?, layout })
}
