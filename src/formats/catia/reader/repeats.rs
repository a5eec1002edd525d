//! Patterns as operations.

use super::classes::Group;
use super::document::{Id, Referent};
use super::holes::FLAT_BOTTOM;
use super::translation::{Conversion, Translation, cited, lacks};
use super::unsupported;
use crate::formats::catia::copies::differing_depths;
use crate::geometry::{Frame, Point3, Value, Vector3};
use crate::history::*;
use crate::rebuild::Builder;
use crate::support::error::{Error, Result};

/// A direction or an axis.
struct Way {
    point: PointRef,
    direction: AxisRef,
    /// For the spacing. A direction that follows the part is known only after a rebuild, so it cannot be reversed here.
    conversion: Conversion,
}

type Line = (Value, AxisRef, Value);

/// Fixes a through-all cut's depth where its copies would otherwise go deeper than CATIA's. It builds the part
/// only if a pattern repeats such a cut.
pub fn stop_copied_cuts(features: &mut [Feature]) -> Vec<Error> {
    let goes_through = |name: &String| {
        features.iter().filter(|it| it.name == *name).any(|it| match &it.operation {
            Operation::Extrude(cut) => cut.first.is_through_all() || cut.second.is_through_all(),
            Operation::Hole(hole) => hole.extent.is_through_all(),
            _ => false,
        })
    };
    let is_pattern = |it: &Feature| matches!(it.operation, Operation::Pattern(_));
    let repeats_one = |it: &Feature| is_pattern(it) && it.operation.inputs().into_iter().any(goes_through);
    let Some(last) = features.iter().rposition(is_pattern).filter(|_| features.iter().any(repeats_one)) else {
        return Vec::new();
    };
    let mut built = History { features: features[..=last].to_vec(), ..History::default() };
    let (build, mut warnings) = (Builder::default().build(&mut built.features), Vec::new());
    for (feature, step) in features.iter_mut().zip(&build.steps) {
        let FeatureData { name, operation, .. } = &mut **feature;
        let mut tip_angle = None;
        let sides = match operation {
            Operation::Extrude(cut) if let Some(frame) = built.sketch(&cut.sketch).map(|it| it.frame) => {
                let way = frame.normal() * if cut.reversed { -1.0 } else { 1.0 };
                vec![(&mut cut.first, frame.origin, way), (&mut cut.second, frame.origin, -way)]
            }
            Operation::Hole(hole) if let Some(mouth) = step.mouths(&built).first() => {
                tip_angle = Some(&mut hole.tip_angle);
                vec![(&mut hole.extent, mouth.frame.origin, -mouth.frame.normal())]
            }
            _ => continue,
        };
        for (extent, origin, way) in sides.into_iter().filter(|(extent, ..)| extent.is_through_all()) {
            match differing_depths(&build, name, origin, way) {
                Ok(None) => {}
                Ok(Some([own, _])) => {
                    *extent = Extent::blind(own);
                    tip_angle.iter_mut().for_each(|angle| **angle = FLAT_BOTTOM.into());
                    let cause = format!("{name} gets a fixed depth, since its copies are only as deep as it is");
                    warnings
                        .push(Error::new(cause).remedy("If its pattern keeps specifications, make it through all."));
                }
                Err(fault) => warnings.push(fault.at(format!("comparing {name} with its copies"))),
            }
        }
    }
    warnings
}

impl Translation<'_> {
    pub fn pattern(&mut self, id: Id) -> Result<Pattern> {
        let document = self.document;
        let source = document.linked(id, "ItemToCopy").find(|source| document.group(*source) == Group::Solid);
        let features =
            vec![self.names.of_node(source.ok_or_else(|| unsupported("a pattern of anything but a feature"))?)];
        let layout = if document.class(id) == "RectPattern" { self.grid(id)? } else { self.crown(id)? };
        Ok(Pattern { features, layout })
    }

    /// A line, the direction that `of_plane` takes from a plane, or else an edge or a face of the part.
    fn way(&mut self, id: Id, [member, sense]: [&str; 2], of_plane: fn(Frame) -> Vector3) -> Result<Option<Way>> {
        let document = self.document;
        let is_forward = document.is_on(id, sense);
        let Some(referent) = document.links(id, member).first() else { return Ok(None) };
        if let Referent::Node(cited) = *referent {
            let on_plane = document.fixed_plane(cited).map(|plane| (plane.origin, of_plane(plane)));
            let way = |(point, direction): (Point3, Vector3)| Way {
                point: point.into(),
                direction: if is_forward { direction } else { -direction }.into(),
                conversion: Conversion::SAME,
            };
            return Ok(on_plane.or_else(|| document.line_in_space(cited)).map(way));
        }
        let (pick, faces) = match self.edge(referent) {
            Ok(edge) => (Pick::Edge(edge.clone().into()), edge.name.faces.to_vec()),
            Err(_) => {
                self.face(referent).map(|it| (Pick::Surface(PlaneRef::Face(it.clone().into())), vec![it.name]))?
            }
        };
        let (point, hint) = self.drawn_as(&faces, of_plane).unwrap_or((Point3::origin(), Vector3::repeat(1.0)));
        let cause = format!("{} runs along {}, whose sense no macro states", self.names.of_node(id), pick.described());
        self.warn(id, Error::new(cause).remedy("If its copies go the wrong way, negate its spacing or its angle."));
        // A flat face gives a row one of its own two axes, where following it would give its normal.
        let is_in_face =
            member != "RotationAxis" && matches!(&faces[..], [face] if matches!(face.basic.origin, Origin::Cap(..)));
        let follows = (!is_in_face).then_some(pick);
        Ok(Some(Way {
            point: Linked { settled: point.into(), follows: follows.clone() },
            direction: Linked { settled: hint, follows },
            conversion: if is_forward { Conversion::SAME } else { Conversion::OPPOSITE },
        }))
    }

    /// The origin of the sketch behind a face or an edge, and the way that a pick of it is taken to run:
    /// as the line that made it was drawn, or else along that sketch's normal.
    fn drawn_as(&self, faces: &[FaceName], of_plane: fn(Frame) -> Vector3) -> Option<(Point3, Vector3)> {
        let history = &self.loaded.history;
        let placed = history.sketch(history.feature(&faces[0].basic.feature)?.operation.profile()?.0)?;
        let lines = faces.iter().filter_map(|face| match &face.basic.origin {
            Origin::Side { curve, .. } => {
                let placed = history.sketch(&curve.sketch)?;
                let [start, end] = placed.sketch.element(&curve.element)?.curve.segment()?;
                placed.frame.direction(end - start).try_normalize(0.0)
            }
            _ => None,
        });
        let direction = match (&Vec::from_iter(lines)[..], faces) {
            ([along], [_, _]) => *along,
            (_, [face]) if matches!(face.basic.origin, Origin::Cap(..)) => of_plane(placed.frame),
            _ => placed.frame.normal(),
        };
        Some((placed.frame.origin, direction))
    }

    /// The count, the direction and the spacing of the columns or the rows.
    fn line_of(&mut self, id: Id, [which, count, spacing]: [&str; 3], of_plane: fn(Frame) -> Vector3) -> Result<Line> {
        let count = self.value(id, &format!("{which}DirectionRepartition.InstancesCount"), count);
        let way = self.way(id, [&format!("{which}Direction"), &format!("{which}Orientation")], of_plane)?;
        let (direction, conversion) = match way {
            Some(way) => (way.direction, way.conversion),
            None if count.number == 1.0 => (of_plane(Frame::default()).into(), Conversion::SAME),
            None => return Err(lacks("line, edge or plane for a direction")),
        };
        Ok((count, direction, self.converted(id, &format!("{which}DirectionRepartition.Spacing"), spacing, conversion)))
    }

    fn grid(&mut self, id: Id) -> Result<Layout> {
        let (columns, column_direction, column_spacing) =
            self.line_of(id, ["First", "columns", "column_spacing"], |plane| plane.u)?;
        let (rows, row_direction, row_spacing) =
            self.line_of(id, ["Second", "rows", "row_spacing"], |plane| plane.v)?;
        Ok(Layout::Rectangular { column_direction, row_direction, columns, column_spacing, rows, row_spacing })
    }

    fn crown(&mut self, id: Id) -> Result<Layout> {
        let document = self.document;
        let way = self.way(id, ["RotationAxis", "RotationOrientation"], |plane| plane.normal())?;
        let Way { point, direction: axis, conversion } = way.ok_or_else(|| lacks("line, edge or face for its axis"))?;
        let centre = match document.links(id, "RotationCenter").first() {
            Some(&Referent::Node(plane)) if let Some(plane) = document.fixed_plane(plane) => plane.origin.into(),
            Some(_) if let Some(position) = self.position(id, "RotationCenter") => position.into(),
            Some(centre) => document.point_in_space(centre).ok_or_else(|| lacks("point for its centre"))?.into(),
            None => point,
        };
        let count = self.value(id, "AngularRepartition.InstancesCount", "count");
        let angle = match document.choice(id, "CircularPatternParameters", "catInstancesandAngularSpacing") {
            "catInstancesandAngularSpacing" => {
                self.converted(id, "AngularRepartition.AngularSpacing", "angle", conversion)
            }
            "catCompleteCrown" => {
                let count = cited(&format!("{}.count", self.names.of_node(id)));
                Value { number: 0.0, formula: Some(format!("360 / {count}")) }
            }
            other => return Err(unsupported(format!("a pattern with {other}"))),
        };
        let rings = self.value(id, "RadialRepartition.InstancesCount", "rings");
        let ring_spacing = self.value(id, "RadialRepartition.Spacing", "ring_spacing");
        let turns = document.is_on(id, "RadialAlignment");
        Ok(Layout::Circular { centre, axis, count, angle, rings, ring_spacing, turns })
    }
}
