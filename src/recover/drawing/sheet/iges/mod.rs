//! The entities of a 2D IGES file, with their subfigures expanded, onto a sheet.

mod annotation;
mod curves;
mod file;
#[cfg(test)]
pub(super) mod tests;
mod units;

use super::{Expansion, LineFormat, LineType, Sheet, Tally, Transform, check_flat, placed};
use crate::geometry::{Curve, Vector3};
use crate::support::error::{Error, Result};
use file::{IgesEntity, IgesFile};
use std::collections::{HashMap, HashSet};

const COMPOSITE: i64 = 102;
const MATRIX: i64 = 124;
const ANGULAR: i64 = 202;
const DIAMETER: i64 = 206;
const LABEL: i64 = 210;
const NOTE: i64 = 212;
const LEADER: i64 = 214;
const LINEAR: i64 = 216;
const RADIUS: i64 = 222;
const HATCHED: i64 = 230;
const FONT: i64 = 304;
const SUBFIGURE: i64 = 308;
const GROUP: i64 = 402;
const DRAWING: i64 = 404;
const PROPERTY: i64 = 406;
const INSTANCE: i64 = 408;
const VIEW: i64 = 410;
const FLATTEN: &str = "Export the drawing as flat lines.";
/// Surfaces, solids and their faces.
const SPATIAL: [i64; 8] = [114, 118, 120, 122, 128, 143, 144, 186];
/// They show nothing by themselves: null entities, points, directions, clipping planes, definitions and properties.
const IDLE: [i64; 17] =
    [0, 108, 116, 123, MATRIX, FONT, SUBFIGURE, 302, 306, 310, 312, 314, 322, GROUP, DRAWING, PROPERTY, VIEW];
const UNREAD: [(i64, &str); 11] = [
    (curves::LINE, "unbounded line"),
    (130, "offset curve"),
    (204, "curve dimension"),
    (208, "flag note"),
    (213, "new general note"),
    (218, "ordinate dimension"),
    (220, "point dimension"),
    (228, "general symbol"),
    (412, "rectangular array"),
    (414, "circular array"),
    (416, "external reference"),
];

pub fn read_iges(text: &str) -> Result<Sheet> {
    let file = file::parse(text)?;
    if let Some(entity) = file.entities.values().find(|entity| SPATIAL.contains(&entity.kind)) {
        return Err(Error::new("the file holds a 3D model, not a drawing")
            .at(format!("entity D{}", entity.number))
            .remedy("Export the model as STEP, or its drawing as 2D IGES or DXF."));
    }
    let mut reader =
        IgesReader { file: &file, expansion: Expansion::default(), sheet: Sheet::default(), tally: Tally::default() };
    reader.read_unit();
    let (mut owned, mut views) = (HashSet::new(), HashMap::new());
    for entity in file.entities.values() {
        let is_dependent = |part: &usize| file.entities.get(part).is_some_and(|part| part.is_dependent);
        match entity.kind {
            COMPOSITE => owned.extend(entity.list(1)?),
            SUBFIGURE => owned.extend(entity.list(3)?),
            HATCHED => owned.extend(boundaries(entity)?.into_iter().filter(is_dependent)),
            ANGULAR | DIAMETER | LABEL | LINEAR | RADIUS => owned.extend([entity.pointer(1)]),
            DRAWING => views.extend(reader.views(entity)?),
            _ => {}
        }
    }
    for entity in file.entities.values().filter(|entity| !owned.contains(&entity.number)) {
        if !views.is_empty() && reader.find(entity.view, GROUP).is_some() {
            reader.tally.count("entities that belong to several views are drawn once, unplaced", FLATTEN);
        }
        reader.entity(entity, views.get(&entity.view).unwrap_or(&Transform::identity()), &LineFormat::default())?;
    }
    reader.read_scale(&views);
    reader.sheet.finished(reader.tally)
}

/// The curves round a hatched area and its islands.
fn boundaries(area: &IgesEntity) -> Result<Vec<usize>> {
    let islands = if area.len() > 8 { area.list(8)? } else { Vec::new() };
    Ok([vec![area.pointer(1)], islands].concat())
}

struct IgesReader<'a> {
    file: &'a IgesFile,
    expansion: Expansion,
    sheet: Sheet,
    tally: Tally,
}

impl<'a> IgesReader<'a> {
    fn find(&self, pointer: usize, kind: i64) -> Option<&'a IgesEntity> {
        self.file.entities.get(&pointer).filter(|entity| entity.kind == kind)
    }

    /// An entity's own matrix, after those that it points to in turn.
    fn transform(&self, entity: &IgesEntity) -> Result<Transform> {
        let (mut transform, mut next) = (Transform::identity(), entity.matrix);
        for _ in 0..Expansion::MAX_NESTING {
            let Some(matrix) = self.find(next, MATRIX) else { return Ok(transform) };
            let rows = matrix.reals(1, 12)?.into_iter().chain([0.0, 0.0, 0.0, 1.0]);
            (transform, next) = (Transform::from_row_iterator(rows) * transform, matrix.matrix);
        }
        Err(entity.fault("its matrices point at each other without end"))
    }

    /// Where a drawing puts what belongs to each of its views.
    fn views(&self, drawing: &IgesEntity) -> Result<Vec<(usize, Transform)>> {
        let is_turned = drawing.form == 1;
        let mut views = Vec::new();
        for first in (0..drawing.count(1)?).map(|index| 2 + index * (3 + usize::from(is_turned))) {
            let Some(view) = self.find(drawing.pointer(first), VIEW) else { continue };
            let shift = Transform::new_translation(&drawing.xy(first + 1)?.coords.push(0.0));
            let turn = Transform::new_rotation(Vector3::z() * if is_turned { drawing.real(first + 3)? } else { 0.0 });
            let scale = view.real(2).ok().filter(|scale| *scale > 0.0).unwrap_or(1.0);
            views.push((view.number, shift * turn * Transform::new_scaling(scale) * self.transform(view)?));
        }
        Ok(views)
    }

    fn entity(&mut self, entity: &IgesEntity, outer: &Transform, owner: &LineFormat) -> Result<()> {
        self.expansion.count(1 + entity.len() / 32)?;
        if entity.is_blanked {
            let is_witness_line = entity.kind == curves::POINTS && entity.form == curves::WITNESS;
            if !IDLE.contains(&entity.kind) && !is_witness_line {
                self.tally.count("blanked entities are left out", "If they show the part, unblank them.");
            }
            return Ok(());
        }
        let transform = outer * self.transform(entity)?;
        let pen = self.pen(entity, owner)?;
        match entity.kind {
            COMPOSITE => self.parts(entity, &entity.list(1)?, &transform, &pen)?,
            INSTANCE => {
                let figure = self.find(entity.pointer(1), SUBFIGURE);
                let figure = figure.ok_or_else(|| entity.fault("its subfigure is missing"))?;
                let scale = entity.real(5).ok().filter(|scale| *scale != 0.0).unwrap_or(1.0);
                let inner =
                    transform * Transform::new_translation(&entity.xyz(2)?.coords) * Transform::new_scaling(scale);
                self.parts(figure, &figure.list(3)?, &inner, &LineFormat { block: figure.text(2).into(), ..pen })?;
            }
            NOTE => self.note(entity, outer)?,
            LABEL => self.label(entity, &transform)?,
            HATCHED => self.hatch(entity, &transform)?,
            ANGULAR | DIAMETER | LINEAR | RADIUS => match self.measure(entity, &transform)? {
                Some(measure) => self.sheet.measures.push(measure),
                None => self.tally.count("dimensions that lack a note or a leader are not read", "Check their sizes."),
            },
            LEADER if !entity.is_dependent => {
                let tail = entity.xy(5 + 2 * entity.count(1)?)?;
                let tail = placed(&transform, tail.coords.push(0.0).into());
                self.sheet.leaders.extend(self.tip(entity.number, outer).map(|tip| [tip, tail]));
            }
            kind if kind == LEADER || IDLE.contains(&kind) => {}
            kind => match curves::curves(entity, &transform)? {
                Some(curves) => {
                    let across = if kind == curves::LINE { entity.xyz(4)? - entity.xyz(1)? } else { Vector3::y() };
                    // A view shows a model from its own side, so only what is in none has to lie flat.
                    if entity.view == 0 {
                        check_flat(transform.transform_vector(&across), &mut self.tally);
                    }
                    if self.find(entity.font.min(0).unsigned_abs() as usize, FONT).is_some_and(|font| font.form != 2) {
                        let cause = "lines with a font of subfigures are read as full lines";
                        self.tally.count(cause, "Give hidden lines a dashed font.");
                    }
                    self.sheet.draw(curves, &pen);
                }
                None => {
                    let known = UNREAD.iter().find(|known| known.0 == kind);
                    let name = known.map_or(String::new(), |(_, name)| format!(" ({name})"));
                    self.tally.count(&format!("entities of type {kind}{name} are not read"), FLATTEN);
                }
            },
        }
        Ok(())
    }

    fn parts(&mut self, whole: &IgesEntity, parts: &[usize], transform: &Transform, pen: &LineFormat) -> Result<()> {
        self.expansion.enter(format!("entity D{}", whole.number))?;
        for pointer in parts {
            let part = self.file.entities.get(pointer).ok_or_else(|| whole.fault("one of its parts is missing"))?;
            self.entity(part, transform, pen)?;
        }
        self.expansion.leave();
        Ok(())
    }

    fn pen(&self, entity: &IgesEntity, owner: &LineFormat) -> Result<LineFormat> {
        let pattern = match (entity.font, self.find(entity.font.unsigned_abs() as usize, FONT)) {
            _ if entity.kind == curves::POINTS && matches!(entity.form, 20 | 21) => LineType::Chain,
            (2, _) => LineType::Dashed,
            (3 | 4, _) => LineType::Chain,
            (5, _) => LineType::Dotted,
            (..0, Some(font)) if font.form == 2 => {
                // The lowest bit of the hexadecimal mask says whether the last stretch is drawn.
                let lengths = font.reals(2, font.count(1)?)?;
                let mask = u64::from_str_radix(font.text(2 + lengths.len()), 16).unwrap_or(u64::MAX);
                let signed = |(length, bit): (&f64, u32)| if mask >> bit & 1 == 1 { *length } else { -length };
                LineType::of_dashes(&lengths.iter().rev().zip(0..u64::BITS).map(signed).collect::<Vec<_>>())
            }
            _ => owner.pattern,
        };
        let is_hatching = entity.kind == curves::POINTS && (31..=38).contains(&entity.form);
        let layer = if is_hatching { "hatch".into() } else { entity.level.to_string().into() };
        Ok(LineFormat { pattern, layer, ..owner.clone() })
    }

    fn hatch(&mut self, area: &IgesEntity, transform: &Transform) -> Result<()> {
        let mut loops = Vec::new();
        for boundary in boundaries(area)? {
            let drawn = self.sheet.strokes.len();
            self.parts(area, &[boundary], transform, &LineFormat::default())?;
            let curves: Vec<Curve> = self.sheet.strokes.drain(drawn..).map(|stroke| stroke.curve).collect();
            loops.push(super::fit::traced(&curves));
        }
        self.sheet.hatches.push(loops);
        Ok(())
    }
}
