//! DXF entities, with their blocks expanded, onto a sheet.

mod dimension;
mod hatch;
mod pens;
mod records;
#[cfg(test)]
pub(super) mod tests;

use super::lettering::{plain, unescaped};
use super::nurbs::Nurbs;
use super::{Expansion, Measure, Pen, Sheet, Transform, fit};
use crate::error::{Error, Result};
use crate::geometry::{Curve, Point2, Point3, Vector3};
use dxf::entities::{Entity, EntityType, Insert, Spline};
use pens::{Pens, key};
use records::{File, Record};
use std::collections::HashMap;

/// The flag of a polyline's vertex that only steers a spline.
const STEERING: i32 = 16;

pub fn read_dxf(text: &str) -> Result<Sheet> {
    let pairs = records::pairs(text)?;
    let file = records::load(&pairs)?;
    let blocks = file.drawing.blocks().map(|block| (key(&block.name), block)).collect();
    let styles = file.records.iter().filter(|record| record.kind() == "DIMSTYLE");
    let factors = styles.filter_map(|style| Some((key(style.text(2)?), style.number(144).unwrap_or(1.0)))).collect();
    let header = file.records.iter().copied().find(|record| record.text(2) == Some("HEADER"));
    let sheet = Sheet { unit: header.and_then(unit), warnings: file.warnings.clone(), ..Sheet::default() };
    let pens = Pens::new(&file);
    let mut reader = Reader { file: &file, header, pens, blocks, factors, expansion: Expansion::default(), sheet };
    // Paper space holds the views only where model space holds nothing.
    for paper in [false, true] {
        if reader.sheet.strokes.is_empty() {
            let mut space = file.drawing.entities().filter(|entity| entity.common.is_in_paper_space == paper);
            space.try_for_each(|entity| reader.entity(entity, &Transform::identity(), None))?;
        }
    }
    reader.sheet.finished()
}

fn unit(header: Record) -> Option<f64> {
    match header.setting(9, "$INSUNITS")? as i32 {
        1 => Some(25.4),
        2 => Some(304.8),
        4 => Some(1.0),
        5 => Some(10.0),
        6 => Some(1000.0),
        9 => Some(0.0254),
        13 => Some(0.001),
        14 => Some(100.0),
        _ => None,
    }
}

struct Reader<'a> {
    file: &'a File<'a>,
    header: Option<Record<'a>>,
    pens: Pens,
    blocks: HashMap<String, &'a dxf::Block>,
    /// Each dimension style's DIMLFAC.
    factors: HashMap<String, f64>,
    expansion: Expansion,
    sheet: Sheet,
}

impl Reader<'_> {
    fn entity(&mut self, entity: &Entity, outer: &Transform, insert: Option<&Pen>) -> Result<()> {
        self.expansion.count(1)?;
        let Some(pen) = self.pens.of(&entity.common, insert) else { return Ok(()) };
        let world = |point: &dxf::Point| placed(outer, point);
        let curves = match &entity.specific {
            EntityType::Line(line) => vec![Curve::Line { start: world(&line.p1), end: world(&line.p2) }],
            EntityType::Circle(circle) => {
                let map = flat(outer, &circle.normal, circle.center.z);
                fit::circular(xy(&circle.center), circle.radius, [0.0; 2], map)
            }
            EntityType::Arc(arc) if arc.start_angle != arc.end_angle => {
                let angles = [arc.start_angle, arc.end_angle].map(f64::to_radians);
                fit::circular(xy(&arc.center), arc.radius, angles, flat(outer, &arc.normal, arc.center.z))
            }
            EntityType::Ellipse(ellipse) => {
                let major = vector(&ellipse.major_axis);
                let minor = unit_normal(&ellipse.normal).cross(&major) * ellipse.minor_axis_ratio;
                let axes = [major, minor].map(|axis| outer.transform_vector(&axis).xy());
                let sweep = fit::sweep_between(ellipse.start_parameter, ellipse.end_parameter);
                fit::elliptic(world(&ellipse.center), axes, ellipse.start_parameter, sweep)
            }
            EntityType::LwPolyline(line) => {
                let corners: Vec<_> = line.vertices.iter().map(|at| (Point2::new(at.x, at.y), at.bulge)).collect();
                fit::bulged(&corners, line.is_closed(), flat(outer, &line.extrusion_direction, 0.0))
            }
            EntityType::Polyline(line) if !line.is_3d_polygon_mesh() && !line.is_polyface_mesh() => {
                let drawn = line.vertices().filter(|vertex| vertex.flags & STEERING == 0);
                let corners: Vec<_> = drawn.map(|vertex| (xy(&vertex.location), vertex.bulge)).collect();
                fit::bulged(&corners, line.is_closed(), flat(outer, &line.normal, line.location.z))
            }
            EntityType::Spline(spline) => {
                self.expansion.count(spline.control_points.len() + spline.fit_points.len())?;
                spline_curves(spline, outer).map_err(|error| error.at(format!("layer {}", pen.layer)))?
            }
            EntityType::Insert(insert) => return self.insert(insert, outer, pen),
            other => return self.annotation(other, outer, insert.is_some()),
        };
        self.expansion.count(curves.len().saturating_sub(1))?;
        self.sheet.draw(curves, &pen);
        Ok(())
    }

    fn annotation(&mut self, entity: &EntityType, outer: &Transform, is_in_block: bool) -> Result<()> {
        let scale = outer.transform_vector(&Vector3::y()).norm();
        match entity {
            EntityType::Text(text) => {
                let at = flat(outer, &text.normal, 0.0)(xy(&text.location));
                self.sheet.write(plain(&text.value), at, text.text_height * scale);
            }
            EntityType::MText(text) => {
                let words = plain(&(text.extended_text.concat() + &text.text));
                self.sheet.write(words, placed(outer, &text.insertion_point), text.initial_text_height * scale);
            }
            EntityType::Solid(solid) => {
                let corners = [&solid.first_corner, &solid.second_corner, &solid.third_corner];
                self.sheet.triangles.push(corners.map(xy).map(flat(outer, &solid.extrusion_direction, 0.0)));
            }
            EntityType::Leader(leader) => {
                if let [tip, .., tail] = &leader.vertices[..] {
                    self.sheet.leaders.push([tip, tail].map(|point| placed(outer, point)));
                }
            }
            EntityType::ModelPoint(stand_in) => {
                let record = self.file.kept[stand_in.location.x as usize];
                self.expansion.count(record.0.len() / 8)?;
                if record.kind() == "DIMENSION" {
                    self.sheet.measures.extend(self.measure(record, outer));
                } else if record.number(70) != Some(1.0) || !is_in_block {
                    // A solid fill in a block is part of a symbol.
                    self.hatch(record, outer);
                }
            }
            _ => {}
        }
        Ok(())
    }

    fn hatch(&mut self, record: Record, outer: &Transform) {
        let [x, y, z] = [210, 220, 230].map(|code| record.number(code).unwrap_or(0.0));
        let map = flat(outer, &dxf::Vector::new(x, y, z), 0.0);
        let mut loops = hatch::loops(record);
        loops.iter_mut().flatten().for_each(|point| *point = map(*point));
        match loops.concat()[..] {
            // Some programs fill an arrowhead with a hatch.
            [a, _, b, _, c, _] if record.number(70) == Some(1.0) => self.sheet.triangles.push([a, b, c]),
            _ => self.sheet.hatches.push(loops),
        }
    }

    fn measure(&self, record: Record, outer: &Transform) -> Option<Measure> {
        let map = flat(outer, &dxf::Vector::z_axis(), 0.0);
        let styled = || self.factors.get(&key(record.text(3)?)).copied();
        let factor = record.setting(1070, "144").or_else(styled).or_else(|| self.header?.setting(9, "$DIMLFAC"));
        // A negative factor applies in paper space only. One in a scaled block measures the block's own size.
        let factor =
            factor.filter(|factor| *factor > 0.0).unwrap_or(1.0) / outer.transform_vector(&Vector3::x()).norm();
        let picture = record.text(2).and_then(|name| self.blocks.get(&key(name)));
        let words = picture.iter().flat_map(|block| &block.entities).filter_map(|entity| match &entity.specific {
            EntityType::MText(text) => Some(plain(&text.text)),
            EntityType::Text(text) => Some(plain(&text.value)),
            _ => None,
        });
        let shown = Some(words.collect::<Vec<_>>().join(" ")).filter(|shown| !shown.is_empty());
        let figure = shown.as_ref().and_then(|shown| shown.parse::<f64>().ok());
        let (span, drawn) = dimension::span(record, figure.map(|figure| figure / factor), &map)?;
        let text = record.text(1).filter(|text| !text.is_empty()).map_or("<>".into(), plain);
        Some(Measure { span, drawn, factor, text, shown, label: map(record.point(11).or(record.point(10))?) })
    }

    fn insert(&mut self, insert: &Insert, outer: &Transform, pen: Pen) -> Result<()> {
        let Some(block) = self.blocks.get(&key(&insert.name)).copied() else {
            let warning =
                Error::new("it is used but not defined, so its lines are missing").at(format!("block {}", insert.name));
            if !self.sheet.warnings.contains(&warning) {
                self.sheet.warnings.push(warning);
            }
            return Ok(());
        };
        self.expansion.enter(format!("block {}", block.name))?;
        let shift = |x: f64, y: f64, z: f64| Transform::new_translation(&Vector3::new(x, y, z));
        let (at, base) = (&insert.location, &block.base_point);
        let turn = Transform::new_rotation(Vector3::z() * insert.rotation.to_radians());
        let before = outer * plane(&insert.extrusion_direction) * shift(at.x, at.y, at.z) * turn;
        let scales = Vector3::new(insert.x_scale_factor, insert.y_scale_factor, insert.z_scale_factor);
        let after = Transform::new_nonuniform_scaling(&scales) * shift(-base.x, -base.y, -base.z);
        let pen = Pen { block: unescaped(&block.name).into(), ..pen };
        let [columns, rows] = [insert.column_count, insert.row_count].map(|count| count.max(1) as usize);
        self.expansion.count(columns * rows)?;
        for cell in 0..columns * rows {
            let (column, row) = ((cell % columns) as f64, (cell / columns) as f64);
            let inner = before * shift(column * insert.column_spacing, row * insert.row_spacing, 0.0) * after;
            block.entities.iter().try_for_each(|entity| self.entity(entity, &inner, Some(&pen)))?;
        }
        self.expansion.leave();
        for attribute in insert.attributes() {
            self.sheet.write(plain(&attribute.value), placed(outer, &attribute.location), attribute.text_height);
        }
        Ok(())
    }
}

fn spline_curves(spline: &Spline, outer: &Transform) -> Result<Vec<Curve>> {
    let [poles, mut passed]: [Vec<Point2>; 2] =
        [&spline.control_points, &spline.fit_points].map(|points| points.iter().map(|at| placed(outer, at)).collect());
    let degree = spline.degree_of_curve as usize;
    match (Nurbs { degree, knots: &spline.knot_values, poles: &poles, weights: &spline.weight_values })
        .curves(Nurbs::WHOLE)
    {
        Some(curves) => Ok(curves),
        None if passed.len() > 1 => {
            passed.dedup();
            Ok(fit::through(Curve::Spline { points: passed, closed: spline.is_closed() }.polyline()))
        }
        None => Err(Error::new("a spline's knots do not fit its points").remedy("Draw it again, or delete it.")),
    }
}

fn xy(point: &dxf::Point) -> Point2 {
    Point2::new(point.x, point.y)
}

fn vector(vector: &dxf::Vector) -> Vector3 {
    Vector3::new(vector.x, vector.y, vector.z)
}

fn unit_normal(normal: &dxf::Vector) -> Vector3 {
    vector(normal).try_normalize(0.0).unwrap_or_else(Vector3::z)
}

fn placed(transform: &Transform, point: &dxf::Point) -> Point2 {
    super::placed(transform, Point3::new(point.x, point.y, point.z))
}

/// An entity's own axes, by DXF's "arbitrary axis algorithm".
fn plane(normal: &dxf::Vector) -> Transform {
    let z = unit_normal(normal);
    let x = if z.xy().amax() < 1.0 / 64.0 { Vector3::y() } else { Vector3::z() }.cross(&z).normalize();
    nalgebra::Matrix3::from_columns(&[x, z.cross(&x), z]).to_homogeneous()
}

/// The map from an entity's own plane onto the sheet.
fn flat(outer: &Transform, normal: &dxf::Vector, elevation: f64) -> impl Fn(Point2) -> Point2 + use<> {
    let transform = outer * plane(normal);
    move |point| transform.transform_point(&Point3::new(point.x, point.y, elevation)).xy()
}
