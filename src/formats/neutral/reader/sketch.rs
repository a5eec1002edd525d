//! The commands from `SKETCH_Open` to `SKETCH_Close`.

use super::Reader;
use super::fields::{Fields, point};
use crate::formats::neutral::commands::{self as tag, NAME};
use crate::formats::neutral::names::STAND_IN;
use crate::formats::relation::{Operand, constraint_of, measure_of};
use crate::formats::unique::UniqueNames;
use crate::geometry::{Curve, Frame, SAME_DIRECTION, SAME_POINT, Vector2};
use crate::history::{Operation, PlacedSketch, Plane, PlaneRef, Projection};
use crate::sketch::{Constraint, Dimension, Element, ReferenceDimension, Role, Sketch, Spot};
use crate::support::error::{Error, Result};

/// Smaller changes of a size are the rounding of another machine.
const LEAST_EDIT: f64 = 1e-9;

const ROLES: [(&str, Role); 4] = [
    ("Profile", Role::Profile),
    ("Construction", Role::Construction),
    ("Axis", Role::Axis),
    ("Reference", Role::Reference),
];

pub struct OpenSketch {
    name: String,
    line: usize,
    support: PlaneRef,
    frame: Option<Frame>,
    sketch: Sketch,
    projections: Vec<Projection>,
    taken: UniqueNames,
    /// Whether it is only there for other systems, in place of some regions of an earlier sketch.
    is_stand_in: bool,
}

impl Reader<'_> {
    pub(super) fn no_open_sketch(&self) -> Result<()> {
        let Some(open) = &self.sketch else { return Ok(()) };
        Err(Error::new(format!("the sketch `{}` is never closed", open.name))
            .remedy("Add `SKETCH_Close` after its last curve.")
            .at_line(open.line))
    }

    pub(super) fn open_sketch(&mut self, fields: &Fields) -> Result<()> {
        self.no_open_sketch()?;
        let spelled = fields.text(NAME)?;
        self.sketch = Some(OpenSketch {
            is_stand_in: self.original(spelled) != spelled && self.taken.contains(&self.cited(spelled)),
            name: self.name(fields)?,
            line: fields.element.line,
            support: self.support(fields.get("reference_edit")?)?,
            frame: None,
            sketch: Sketch::default(),
            projections: Vec::new(),
            taken: UniqueNames::default(),
        });
        Ok(())
    }

    pub(super) fn close_sketch(&mut self, fields: &Fields) -> Result<()> {
        let OpenSketch { name, line, support, frame, sketch, projections, is_stand_in, .. } =
            self.sketch.take().ok_or_else(|| outside(fields))?;
        if is_stand_in {
            return Ok(());
        }
        let plane = self.known_frame(&support);
        let frame = frame.or(plane).ok_or_else(|| {
            Error::new(format!("the sketch `{name}` has no coordinate system"))
                .remedy(format!("Add `{}` after `SKETCH_Open`.", tag::FRAME))
                .at_line(line)
        })?;
        let disagrees = |plane: Frame| {
            (plane.normal() - frame.normal()).norm() > SAME_DIRECTION.sqrt()
                || plane.height_of(frame.origin).abs() > SAME_POINT
        };
        if plane.is_some_and(disagrees) {
            let cause = format!("`{name}` does not lie on its plane facing the same way, so TransCAD may differ");
            self.warn(fields.element, cause);
        }
        self.add(name, Operation::Sketch(PlacedSketch { support, frame, sketch, projections }), line);
        Ok(())
    }

    fn known_frame(&self, support: &PlaneRef) -> Option<Frame> {
        match support {
            PlaneRef::Base(plane) => Some(plane.frame()),
            PlaneRef::Datum(name) => match self.loaded.history.feature(name)?.operation {
                Operation::Plane(Plane::Fixed(frame)) => Some(frame),
                _ => None,
            },
            PlaneRef::Face(_) => None,
        }
    }

    pub(super) fn draw(&mut self, command: &str, fields: &Fields) -> Result<()> {
        let mut open = self.sketch.take().ok_or_else(|| outside(fields))?;
        match command {
            tag::FRAME => {
                if open.frame.replace(fields.frame("origin", "first_direction", "second_direction")?).is_some() {
                    self.warn(
                        fields.element,
                        format!("`{}` has a second coordinate system, which holds for all its curves", open.name),
                    );
                }
            }
            tag::LINE | tag::CENTRELINE | tag::CIRCLE | tag::ARC | tag::OWN_CURVE => {
                self.element(&mut open, command, fields)?;
            }
            tag::POINT => self.warn(fields.element, "a lone sketch point was left out".into()),
            tag::OWN_RETIRED => open.sketch.retired = fields.count("number")?,
            tag::OWN_PROJECTION => {
                let source = match fields.optional("axis") {
                    Some(_) => self.pick(fields)?,
                    None => crate::history::Pick::Edge(self.remembered_edge(fields)?.into()),
                };
                open.projections.push(Projection { element: self.name(fields)?, source });
            }
            tag::OWN_DIMENSION | tag::OWN_REFERENCE_DIMENSION => self.dimension(&mut open, command, fields)?,
            _ => match self.constraint(&open, command, fields) {
                Ok(constraint) => open.sketch.constraints.push(constraint),
                // The geometry is right without it.
                Err(fault) => self.loaded.warnings.push(fault.remedy("The constraint was left out.")),
            },
        }
        self.sketch = Some(open);
        Ok(())
    }

    fn element(&mut self, open: &mut OpenSketch, command: &str, fields: &Fields) -> Result<()> {
        let stands_in_for = fields.text(NAME)?.split_once(STAND_IN).filter(|_| self.version.is_some());
        if stands_in_for.is_some_and(|(whole, _)| open.taken.contains(&self.plain(whole))) {
            return Ok(());
        }
        let (shape, role) = match command {
            tag::LINE => ("Line", Role::Profile),
            tag::CENTRELINE => ("Line", Role::Axis),
            tag::CIRCLE => ("Circle", Role::Profile),
            tag::ARC => ("Arc", Role::Profile),
            _ => (fields.text("kind")?, fields.choice("role", &ROLES)?),
        };
        let (curve, wanted) = (curve(shape, fields)?, self.name(fields)?);
        let name = open.taken.claim(&wanted);
        if name != wanted {
            self.warn(fields.element, format!("a second curve is called `{wanted}`; it is now `{name}`"));
        }
        open.sketch.elements.push(Element { name, curve, role });
        Ok(())
    }

    fn constraint(&self, open: &OpenSketch, command: &str, fields: &Fields) -> Result<Constraint> {
        let segment = |reference: &str| self.segment(fields.get(reference)?);
        let whole = |reference: &str| segment(reference).map(Operand::Whole);
        let part = |object: &str, kind: &str| Ok::<_, Error>(operand(segment(object)?, fields.text(kind)?));
        let (word, operands) = match command {
            tag::COINCIDENT => {
                ("coincident", vec![part("first_object", "first_type")?, part("second_object", "second_type")?])
            }
            tag::PERPENDICULAR => ("perpendicular", vec![whole("reference_edit")?, whole("target")?]),
            tag::PARALLEL => ("parallel", vec![whole("reference_edit")?, whole("target")?]),
            tag::HORIZONTAL => ("horizontal", vec![whole("target")?]),
            tag::VERTICAL => ("vertical", vec![whole("target")?]),
            _ => (fields.text("kind")?, self.operands(fields)?),
        };
        let constraint = constraint_of(word, &operands).ok_or_else(|| misfit(fields))?;
        all_drawn(open, constraint.elements(), fields)?;
        Ok(constraint)
    }

    fn dimension(&mut self, open: &mut OpenSketch, command: &str, fields: &Fields) -> Result<()> {
        let measure = measure_of(fields.text("kind")?, &self.operands(fields)?).ok_or_else(|| misfit(fields))?;
        if let Err(fault) = all_drawn(open, measure.elements(), fields) {
            self.loaded.warnings.push(fault.remedy("The dimension was left out."));
            return Ok(());
        }
        let label: Option<Vector2> = fields.optional("label_offset").map(point).transpose()?.map(|it| it.coords);
        if command == tag::OWN_REFERENCE_DIMENSION {
            open.sketch.reference_dimensions.push(ReferenceDimension { measure, label });
            return Ok(());
        }
        let mut value = self.edited_value(fields)?;
        // Were the dimension kept, solving would undo an edit of the curves.
        if let Some(size) = open.sketch.measured(&measure).filter(|_| fields.optional("measured").is_some())
            && (size - fields.number("measured")?).abs() > LEAST_EDIT
            && value.number == fields.number("written")?
        {
            self.warn(
                fields.element,
                format!("the curves of `{}` were edited, so it is now {size}", self.name(fields)?),
            );
            value = size.into();
        }
        let name = self.name(fields)?;
        if open.sketch.dimensions.iter().any(|known| known.name == name) {
            self.warn(fields.element, format!("a second dimension is called `{name}`, and only the first can be set"));
        }
        open.sketch.dimensions.push(Dimension { name, measure, value, label });
        Ok(())
    }

    fn operands(&self, fields: &Fields) -> Result<Vec<Operand>> {
        let one = |fields: Fields| {
            let element = || fields.text("element").map(|name| self.plain(name));
            Ok(match fields.text("type")? {
                "Origin" => Operand::Point(Spot::Origin),
                "Knot" => Operand::Point(Spot::Knot(element()?, fields.count("index")? as usize)),
                kind => operand(element()?, kind),
            })
        };
        fields.all("operand").map(Fields::by_tag).map(one).collect()
    }
}

fn outside(fields: &Fields) -> Error {
    fields.fault("stands outside any sketch", "Put `SKETCH_Open` before it.")
}

fn misfit(fields: &Fields) -> Error {
    fields.fault("has operands that do not fit its kind", "Correct or remove it.")
}

fn all_drawn(open: &OpenSketch, elements: Vec<&str>, fields: &Fields) -> Result<()> {
    match elements.into_iter().find(|name| !open.taken.contains(name)) {
        Some(name) => Err(fields.fault(format!("cites `{name}`, which is not in the sketch"), "Correct the name.")),
        None => Ok(()),
    }
}

fn operand(element: String, kind: &str) -> Operand {
    match kind.to_ascii_lowercase().as_str() {
        "startpoint" => Operand::Point(Spot::Start(element)),
        "endpoint" => Operand::Point(Spot::End(element)),
        "centerpoint" => Operand::Point(Spot::Centre(element)),
        _ => Operand::Whole(element),
    }
}

fn curve(shape: &str, fields: &Fields) -> Result<Curve> {
    let ends = || Ok::<_, Error>((fields.point("start_point")?, fields.point("end_point")?));
    let centre = || fields.point("center_point");
    Ok(match shape {
        "Line" => ends().map(|(start, end)| Curve::Line { start, end })?,
        "Circle" => Curve::Circle { centre: centre()?, radius: fields.number("radius")? },
        "Arc" => {
            let (start, end) = ends()?;
            let sense = fields.optional("own_rotation_direction");
            let clockwise = sense.is_some_and(|sense| sense.text().eq_ignore_ascii_case("cw"));
            let (start, end) = if clockwise { (end, start) } else { (start, end) };
            Curve::Arc { centre: centre()?, start, end }
        }
        "Ellipse" => Curve::Ellipse {
            centre: centre()?,
            major: fields.point("major_axis")?.coords,
            minor: fields.number("minor_radius")?,
        },
        "Conic" => {
            let (start, end) = ends()?;
            Curve::Conic { start, apex: fields.point("apex_point")?, end, weight: fields.number("weight")? }
        }
        "Spline" => Curve::Spline {
            points: fields.all("point").map(point).collect::<Result<_>>()?,
            closed: fields.flag("closed")?,
        },
        _ => return Err(fields.fault("is of no known kind", "Use Line, Arc, Circle, Ellipse, Conic or Spline.")),
    })
}
