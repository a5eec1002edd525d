//! DXF entities, with their blocks expanded, onto a sheet.

mod annotation;
mod dimension;
mod hatch;
mod pens;
mod records;
#[cfg(test)]
pub(super) mod tests;

use super::lettering::unescaped;
use super::nurbs::Nurbs;
use super::{Expansion, LineFormat, Sheet, Tally, Transform, check_flat, fit};
use crate::geometry::{Curve, INCH, Point2, Point3, Vector3};
use crate::support::error::{Error, Result};
use dxf::entities::{Entity, EntityType, Insert, Spline};
use pens::{LineFormats, key};
use records::{DxfFile, DxfRecord};
use std::collections::HashMap;

/// The flag of a polyline's vertex that only steers a spline.
const STEERING: i32 = 16;
/// The flag of a block whose lines are in another file.
const EXTERNAL: i32 = 4;
/// In millimetres, for each value of `$INSUNITS` from 1. The last four are those of the US survey.
const UNITS: [f64; 24] = [
    INCH,
    304.8,
    1_609_344.0,
    1.0,
    10.0,
    1e3,
    1e6,
    25.4e-6,
    25.4e-3,
    914.4,
    1e-7,
    1e-6,
    1e-3,
    100.0,
    1e4,
    1e5,
    1e12,
    1.495_978_707e14,
    9.460_73e18,
    3.085_678e19,
    304.800_61,
    25.400_051,
    914.401_83,
    1_609_347.2,
];

pub fn read_dxf(text: &str) -> Result<Sheet> {
    let pairs = records::pairs(text)?;
    let file = records::load(&pairs)?;
    let (paper, model): (Vec<&Entity>, Vec<_>) = file.drawing.entities().partition(|it| it.common.is_in_paper_space);
    let layouts = file.drawing.blocks().filter(|block| key(&block.name).starts_with("*PAPER_SPACE"));
    let mut unread: Vec<&Entity> = layouts.flat_map(|block| &block.entities).collect();
    let mut reader = DxfReader::new(&file, false).after(&model)?;
    // Paper space holds the views only where model space holds none.
    if reader.sheet.strokes.is_empty() && !paper.is_empty() {
        reader = DxfReader { is_on_paper: true, ..reader }.after(&paper)?;
    } else {
        unread.extend(paper);
    }
    let DxfReader { mut sheet, mut tally, header, .. } = reader;
    for _ in unread.iter().filter(|entity| !matches!(entity.specific, EntityType::Text(_) | EntityType::MText(_))) {
        let cause = "lines, blocks and dimensions in paper space are not read";
        tally.count(cause, "Move any of the part's to model space.");
    }
    for _ in file.records.iter().filter(|record| record.kind() == "SPATIAL_FILTER") {
        tally.count("clipped blocks are read whole", "Explode them, and trim their lines.");
    }
    // A fault in what is not read is no reason to refuse the drawing.
    sheet.paper_notes = DxfReader::new(&file, true).after(&unread).map(|reader| reader.sheet.notes).unwrap_or_default();
    let unit = header.and_then(|header| header.setting(9, "$INSUNITS"));
    sheet.unit = unit.and_then(|unit| UNITS.get((unit as usize).checked_sub(1)?).copied());
    sheet.finished(tally)
}

struct DxfReader<'a> {
    file: &'a DxfFile<'a>,
    header: Option<DxfRecord<'a>>,
    pens: LineFormats,
    blocks: HashMap<String, &'a dxf::Block>,
    styles: HashMap<String, DimensionStyle<'a>>,
    is_on_paper: bool,
    expansion: Expansion,
    sheet: Sheet,
    tally: Tally,
}

struct DimensionStyle<'a> {
    /// DIMLFAC
    factor: f64,
    /// DIMPOST
    post: &'a str,
}

impl<'a> DxfReader<'a> {
    fn new(file: &'a DxfFile<'a>, is_on_paper: bool) -> Self {
        let blocks = file.drawing.blocks().map(|block| (key(&block.name), block)).collect();
        let styles = file.records.iter().filter(|record| record.kind() == "DIMSTYLE").filter_map(|style| {
            let (factor, post) = (style.number(144).unwrap_or(1.0), style.text(3).unwrap_or_default());
            Some((key(style.text(2)?), DimensionStyle { factor, post }))
        });
        let header = file.records.iter().copied().find(|record| record.text(2) == Some("HEADER"));
        let (expansion, sheet, tally) = Default::default();
        let (pens, styles) = (LineFormats::new(file), styles.collect());
        Self { file, header, pens, blocks, styles, is_on_paper, expansion, sheet, tally }
    }

    fn after(mut self, entities: &[&Entity]) -> Result<Self> {
        entities.iter().try_for_each(|entity| self.entity(entity, &Transform::identity(), None))?;
        Ok(self)
    }

    fn entity(&mut self, entity: &Entity, outer: &Transform, insert: Option<&LineFormat>) -> Result<()> {
        self.expansion.count(1)?;
        let pen = self.pens.of(&entity.common, insert);
        // An entity is invisible where it belongs to another state of a dynamic block.
        if !entity.common.is_visible || matches!(entity.specific, EntityType::Seqend(_)) {
            return Ok(());
        } else if self.pens.hides(&pen, matches!(entity.specific, EntityType::Insert(_))) {
            let cause = "entities on layers that are off or frozen are left out";
            self.tally.name(cause, &pen.layer, "If they show the part, turn those layers on.");
            return Ok(());
        }
        self.check_depth(&entity.specific, outer);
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
            EntityType::Arc(_) => {
                self.tally
                    .count("arcs that end at the angle where they begin are left out", "Draw any circles as circles.");
                Vec::new()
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
                fit::bulged(&corners, line.is_closed(), flat(outer, &line.extrusion_direction, entity.common.elevation))
            }
            EntityType::Polyline(line) if !line.is_3d_polygon_mesh() && !line.is_polyface_mesh() => {
                let drawn = line.vertices().filter(|vertex| vertex.flags & STEERING == 0);
                let corners: Vec<_> = drawn.map(|vertex| (xy(&vertex.location), vertex.bulge)).collect();
                fit::bulged(&corners, line.is_closed(), flat(outer, &line.normal, line.location.z))
            }
            EntityType::Polyline(_) => {
                self.tally.count("POLYLINE meshes are not read", "Export flat views instead.");
                Vec::new()
            }
            EntityType::Spline(spline) => {
                self.expansion.count(spline.control_points.len() + spline.fit_points.len())?;
                spline_curves(spline, outer, &mut self.tally)
                    .map_err(|error| error.at(format!("layer {}", pen.layer)))?
            }
            EntityType::Insert(insert) => return self.insert(insert, outer, pen),
            other => return self.annotation(other, outer, insert.is_some()),
        };
        self.expansion.count(curves.len().saturating_sub(1))?;
        self.sheet.draw(curves, &pen);
        Ok(())
    }

    /// A sheet is flat, so a curve that is not loses something.
    fn check_depth(&mut self, entity: &EntityType, outer: &Transform) {
        let steepest = |points: &mut dyn Iterator<Item = &dxf::Point>| {
            let first = points.next().map(space).unwrap_or_default();
            points.map(|point| space(point) - first).max_by(|a, b| a.z.abs().total_cmp(&b.z.abs())).unwrap_or_default()
        };
        let rising = |normal: &dxf::Vector| plane(normal).transform_vector(&Vector3::y());
        let (across, thickness) = match entity {
            EntityType::Line(line) => (space(&line.p2) - space(&line.p1), line.thickness),
            EntityType::Circle(circle) => (rising(&circle.normal), circle.thickness),
            EntityType::Arc(arc) => (rising(&arc.normal), arc.thickness),
            EntityType::Ellipse(ellipse) => (rising(&ellipse.normal), 0.0),
            EntityType::LwPolyline(line) => (rising(&line.extrusion_direction), line.thickness),
            EntityType::Polyline(line) if line.is_3d_polyline() => {
                (steepest(&mut line.vertices().map(|it| &it.location)), 0.0)
            }
            EntityType::Polyline(line) => (rising(&line.normal), line.thickness),
            EntityType::Spline(spline) => (steepest(&mut spline.control_points.iter().chain(&spline.fit_points)), 0.0),
            _ => return,
        };
        check_flat(outer.transform_vector(&across), &mut self.tally);
        if thickness != 0.0 {
            self.tally.count("curves are read without their thickness along z", "Show the depth in a second view.");
        }
    }

    fn insert(&mut self, insert: &Insert, outer: &Transform, pen: LineFormat) -> Result<()> {
        let Some(block) = self.blocks.get(&key(&insert.name)).copied() else {
            let cause = "blocks are used but not defined, so their lines are missing";
            self.tally.name(cause, &insert.name, "Save the drawing again, whole.");
            return Ok(());
        };
        if block.flags & EXTERNAL != 0 && block.entities.is_empty() {
            self.tally.name("external references (xrefs) are not read", &block.name, "Bind them into the drawing.");
        }
        self.expansion.enter(format!("block {}", block.name))?;
        let shift = |x: f64, y: f64, z: f64| Transform::new_translation(&Vector3::new(x, y, z));
        let (at, base) = (&insert.location, &block.base_point);
        let turn = Transform::new_rotation(Vector3::z() * insert.rotation.to_radians());
        let before = outer * plane(&insert.extrusion_direction) * shift(at.x, at.y, at.z) * turn;
        let scales = Vector3::new(insert.x_scale_factor, insert.y_scale_factor, insert.z_scale_factor);
        let after = Transform::new_nonuniform_scaling(&scales) * shift(-base.x, -base.y, -base.z);
        let pen = LineFormat { block: unescaped(&block.name).into(), ..pen };
        let [columns, rows] = [insert.column_count, insert.row_count].map(|count| count.max(1) as usize);
        self.expansion.count(columns * rows)?;
        for cell in 0..columns * rows {
            let (column, row) = ((cell % columns) as f64, (cell / columns) as f64);
            let inner = before * shift(column * insert.column_spacing, row * insert.row_spacing, 0.0) * after;
            block.entities.iter().try_for_each(|entity| self.entity(entity, &inner, Some(&pen)))?;
        }
        self.expansion.leave();
        Ok(())
    }
}

fn spline_curves(spline: &Spline, outer: &Transform, tally: &mut Tally) -> Result<Vec<Curve>> {
    let [poles, mut passed]: [Vec<Point2>; 2] =
        [&spline.control_points, &spline.fit_points].map(|points| points.iter().map(|at| placed(outer, at)).collect());
    let degree = spline.degree_of_curve as usize;
    let nurbs = Nurbs { degree, knots: &spline.knot_values, poles: &poles, weights: &spline.weight_values };
    match nurbs.curves(Nurbs::WHOLE) {
        Some(curves) => Ok(curves),
        None if passed.len() > 1 => {
            passed.dedup();
            tally.count("splines that have only fit points may differ between them", "Save them with control points.");
            Ok(fit::through(Curve::Spline { points: passed, closed: spline.is_closed() }.polyline()))
        }
        None => Err(Error::new("a spline's knots do not fit its points").remedy("Draw it again, or delete it.")),
    }
}

fn xy(point: &dxf::Point) -> Point2 {
    Point2::new(point.x, point.y)
}

fn space(point: &dxf::Point) -> Point3 {
    Point3::new(point.x, point.y, point.z)
}

fn vector(vector: &dxf::Vector) -> Vector3 {
    Vector3::new(vector.x, vector.y, vector.z)
}

fn unit_normal(normal: &dxf::Vector) -> Vector3 {
    vector(normal).try_normalize(0.0).unwrap_or_else(Vector3::z)
}

fn placed(transform: &Transform, point: &dxf::Point) -> Point2 {
    super::placed(transform, space(point))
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
