//! A plot as an AutoCAD 2000 DXF, in millimetres, with a layer for each pen and real dimensions.

use crate::display::plot::{Meaning, Pen, Plot, PlotGroup, Text};
use crate::geometry::{Curve, Point2, heading, rounded, spline_spans};
use crate::recover::drawing::{Dimension, Span};
use crate::support::error::{Error, Result};
use dxf::entities::{self, DimensionBase, Entity, EntityType};
use dxf::enums::{AcadVersion, DimensionType, DrawingUnits, HorizontalTextJustification, Units};
use dxf::enums::{AttachmentPoint, VerticalTextJustification};
use dxf::tables::{Layer, LineType};
use dxf::{Block, Color, Drawing, Point, Vector};

pub fn bytes_of(plot: &Plot) -> Result<Vec<u8>> {
    let (mut file, height) = (prepared(plot), plot.text_height);
    for (serial, figure) in plot.figures.iter().enumerate() {
        let on_layer = |specific| entity(specific, figure.pen);
        let texts = figure.texts.iter().map(|it| text(it, height));
        let drawn = figure.curves.iter().map(curve).chain(figure.arrows.iter().map(arrow)).chain(texts.clone());
        let own: Vec<EntityType> = match &figure.meaning {
            Meaning::Plain => drawn.collect(),
            Meaning::Leader(ends) => {
                let vertices = ends.iter().copied().map(point).collect();
                texts.chain([EntityType::Leader(entities::Leader { vertices, ..Default::default() })]).collect()
            }
            Meaning::Dimension(own, through) => {
                let mut block = Block { name: format!("*D{serial}"), layer: "0".into(), ..Block::default() };
                block.set_is_anonymous(true);
                block.entities = drawn.map(on_layer).collect();
                vec![dimension(own, *through, figure, &file.add_block(block).name)]
            }
        };
        for specific in own {
            file.add_entity(on_layer(specific));
        }
    }
    let mut bytes = Vec::new();
    let unwritten = |fault| Error::new(format!("the DXF could not be made: {fault}")).remedy("Write SVG instead.");
    file.save(&mut bytes).map_err(unwritten)?;
    Ok(with_sound_handles(&String::from_utf8_lossy(&bytes)).into_bytes())
}

/// The crate gives a table no handle, and a block's end that of its start. Nothing cites one, so all are numbered anew.
fn with_sound_handles(text: &str) -> String {
    let lines: Vec<&str> = text.lines().collect();
    let (mut written, mut handle, mut before) = (String::new(), 0, ["", ""]);
    for &[code, value] in lines.as_chunks().0 {
        let mut own = |code: &str| {
            handle += 1;
            format!("{code}\r\n{handle:X}\r\n")
        };
        written += &match (before, code.trim()) {
            (["9", "$HANDSEED"], _) => format!("{code}\r\n{:X}\r\n", lines.len()),
            (["0", "TABLE"], _) => format!("{code}\r\n{value}\r\n{}", own("  5")),
            (_, "5" | "105") => own(code),
            _ => format!("{code}\r\n{value}\r\n"),
        };
        before = [code.trim(), value];
    }
    written
}

/// With its header and tables.
fn prepared(plot: &Plot) -> Drawing {
    let (mut file, height, [low, high]) = (Drawing::new(), plot.text_height, plot.bounds());
    let header = &mut file.header;
    header.version = AcadVersion::R2000;
    (header.default_drawing_units, header.drawing_units) = (Units::Millimeters, DrawingUnits::Metric);
    (header.minimum_drawing_extents, header.maximum_drawing_extents) = (point(low), point(high));
    // So that one model always gives the same bytes.
    (header.creation_date, header.update_date) = Default::default();
    (header.creation_date_universal, header.update_date_universal) = Default::default();
    (header.fingerprint_guid, header.version_guid) = Default::default();
    for pen in Pen::ALL {
        let mut line_type_name = "CONTINUOUS".to_string();
        if !pen.dashes().is_empty() {
            let signs = [height, -height].into_iter().cycle();
            line_type_name = layer_of(pen);
            file.add_line_type(LineType {
                name: layer_of(pen),
                alignment_code: 'A' as i32,
                element_count: pen.dashes().len() as i32,
                total_pattern_length: pen.dashes().iter().sum::<f64>() * height,
                dash_dot_space_lengths: pen.dashes().iter().zip(signs).map(|(length, unit)| length * unit).collect(),
                ..LineType::default()
            });
        }
        let color = Color::from_index([7, 8, 8, 1, 8, 1, 5, 5][pen as usize]);
        file.add_layer(Layer { name: layer_of(pen), line_type_name, color, ..Layer::default() });
    }
    for style in file.dim_styles_mut() {
        (style.dimensioning_text_height, style.dimensioning_arrow_size) = (height, height);
        (style.dimension_extension_line_offset, style.dimension_extension_line_extension) =
            (0.3 * height, 0.5 * height);
        (style.dimension_line_gap, style.text_above_dimension_line) = (0.3 * height, true);
        style.dimension_unit_tolerance_decimal_places = 3;
    }
    for port in file.view_ports_mut() {
        (port.view_center, port.view_height) = (point(low.lerp(&high, 0.5)), 1.1 * (high - low).max());
    }
    file
}

fn layer_of(pen: Pen) -> String {
    pen.name().to_uppercase()
}

fn entity(specific: EntityType, pen: Pen) -> Entity {
    let mut entity = Entity::new(specific);
    entity.common.layer = layer_of(pen);
    entity.common.lineweight_enum_value = (100.0 * pen.width()).round() as i16;
    entity
}

fn point(at: Point2) -> Point {
    Point::new(rounded(at.x, 10), rounded(at.y, 10), 0.0)
}

fn curve(curve: &Curve) -> EntityType {
    let radius = rounded(curve.radius().unwrap_or_default(), 10);
    match curve {
        Curve::Line { start, end } => EntityType::Line(entities::Line::new(point(*start), point(*end))),
        Curve::Circle { centre, .. } => EntityType::Circle(entities::Circle::new(point(*centre), radius)),
        Curve::Arc { centre, start, end } => {
            let [from, to] = [start, end].map(|end| rounded(heading(end - centre).to_degrees(), 10).rem_euclid(360.0));
            EntityType::Arc(entities::Arc::new(point(*centre), radius, from, to))
        }
        Curve::Ellipse { centre, major, minor } => EntityType::Ellipse(entities::Ellipse {
            center: point(*centre),
            major_axis: Vector::new(major.x, major.y, 0.0),
            minor_axis_ratio: minor / major.norm(),
            ..Default::default()
        }),
        Curve::Conic { start, apex, end, weight } => bezier(2, vec![*start, *apex, *end], vec![1.0, *weight, 1.0]),
        Curve::Spline { points, closed } => {
            let poles = spline_spans(points, *closed).into_iter().flat_map(|[_, rest @ ..]| rest);
            bezier(3, [curve.at(0.0)].into_iter().chain(poles).collect(), Vec::new())
        }
    }
}

/// Spans of one degree, which share their ends.
fn bezier(degree: usize, poles: Vec<Point2>, weight_values: Vec<f64>) -> EntityType {
    let spans = poles.len() / degree;
    let joints = (0..=spans).flat_map(|joint| std::iter::repeat_n(joint as f64, degree));
    let mut spline = entities::Spline {
        degree_of_curve: degree as i32,
        knot_values: [0.0].into_iter().chain(joints).chain([spans as f64]).collect(),
        control_points: poles.into_iter().map(point).collect(),
        weight_values,
        ..Default::default()
    };
    spline.set_is_planar(true);
    spline.set_is_rational(!spline.weight_values.is_empty());
    EntityType::Spline(spline)
}

fn arrow([tip, left, right]: &[Point2; 3]) -> EntityType {
    EntityType::Solid(entities::Solid::new(point(*tip), point(*left), point(*right), point(*right)))
}

fn text(Text { words, middle, along }: &Text, text_height: f64) -> EntityType {
    EntityType::Text(entities::Text {
        value: words.replace('⌀', "%%c").replace('°', "%%d"),
        location: point(*middle),
        second_alignment_point: point(*middle),
        text_height,
        rotation: heading(*along).to_degrees(),
        horizontal_text_justification: HorizontalTextJustification::Center,
        vertical_text_justification: VerticalTextJustification::Middle,
        ..Default::default()
    })
}

fn dimension(
    Dimension { span, label, .. }: &Dimension,
    through: Point2,
    figure: &PlotGroup,
    block: &str,
) -> EntityType {
    let base = |dimension_type, first: Point2| DimensionBase {
        dimension_type,
        block_name: block.into(),
        definition_point_1: point(first),
        text_mid_point: point(*label),
        attachment_point: AttachmentPoint::MiddleCenter,
        is_block_reference_referenced_by_this_block_only: true,
        is_at_user_defined_location: true,
        ..Default::default()
    };
    match *span {
        Span::Linear { from, to, along } => EntityType::RotatedDimension(entities::RotatedDimension {
            dimension_base: base(DimensionType::RotatedHorizontalOrVertical, through),
            definition_point_2: point(from),
            definition_point_3: point(to),
            rotation_angle: heading(along).to_degrees(),
            ..Default::default()
        }),
        Span::Radius { centre } => EntityType::RadialDimension(entities::RadialDimension {
            dimension_base: base(DimensionType::Radius, centre),
            definition_point_2: point(through),
            ..Default::default()
        }),
        Span::Diameter { centre } => EntityType::DiameterDimension(entities::DiameterDimension {
            dimension_base: base(DimensionType::Diameter, through.lerp(&centre, 2.0)),
            definition_point_2: point(through),
            ..Default::default()
        }),
        Span::Angle { apex, .. } => EntityType::AngularThreePointDimension(entities::AngularThreePointDimension {
            dimension_base: base(DimensionType::AngularThreePoint, through),
            definition_point_2: point(figure.arrows[0][0]),
            definition_point_3: point(figure.arrows[1][0]),
            definition_point_4: point(apex),
            ..Default::default()
        }),
    }
}
