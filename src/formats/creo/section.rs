//! A drawing as the entities, constraints and dimensions of a section, in C.

use super::drawing::Drawing;
use super::relations::Size;
use super::table::{braced, listed, quoted, real, spelled};
use crate::geometry::{Curve, Point2, SAME_POINT, Vector2, left_of, line_crossing};
use crate::sketch::{Constraint, Element, Measure, Role, Spot, inner_ends};
use std::collections::HashMap;

/// How far a dimension's label stands off, as a share of its size.
const STAND_OFF: f64 = 0.2;
/// By the axis along which two points must not differ.
const LINED_UP: [&str; 2] = ["VERTICAL_ENT", "HORIZONTAL_ENT"];

/// What a section's references are.
#[derive(Clone, Copy, PartialEq)]
pub enum Datums {
    Projected,
    /// A sweep's section has no planes to project, so they are centrelines.
    Drawn,
}

pub struct Section {
    drawing: Drawing,
    entities: Vec<String>,
    constraints: Vec<String>,
    dimensions: Vec<String>,
    /// By a line's name, that of the centreline on it. A line that is only a centreline is its own.
    centrelines: HashMap<String, String>,
    origin: Option<String>,
}

impl Section {
    /// `sizes` are those of the drawing's own dimensions.
    pub fn parts(drawing: Drawing, sizes: Vec<Size>, datums: Datums, is_revolved: bool) -> [Vec<String>; 3] {
        let (sketch, (entities, constraints, dimensions, centrelines)) = (drawing.sketch.clone(), Default::default());
        let mut section = Self { drawing, entities, constraints, dimensions, centrelines, origin: None };
        let is_held = !(sketch.constraints.is_empty() && sketch.dimensions.is_empty());
        for (reference, way) in sketch.elements.iter().zip(LINED_UP) {
            match datums {
                Datums::Projected => section.entity("A_REFERENCE", &reference.name, ".construction = 1".into()),
                Datums::Drawn if is_held => {
                    section.centreline(&reference.name, &reference.curve, false);
                    section.constrain(way, [whole(&reference.name)]);
                }
                Datums::Drawn => {}
            }
        }
        let axis = sketch.elements.iter().rfind(|it| it.role == Role::Axis).filter(|_| is_revolved);
        // Creo takes the first centreline for the axis, so that goes first.
        axis.into_iter().for_each(|axis| section.element(axis, true));
        sketch.elements.iter().skip(2).filter(|it| Some(*it) != axis).for_each(|it| section.element(it, false));
        sketch.constraints.iter().for_each(|constraint| section.constraint(constraint));
        let sizes = sizes.into_iter().map(Some).chain(std::iter::repeat(None));
        sketch.dimensions.iter().zip(sizes).for_each(|(it, size)| section.dimension(&it.measure, size));
        [section.entities, section.constraints, section.dimensions]
    }

    fn entity(&mut self, shape: &str, name: &str, fields: String) {
        self.entities.push(format!("{{{shape}, {}, {fields}}}", quoted(&whole(name))));
    }

    fn centreline(&mut self, name: &str, line: &Curve, is_axis: bool) {
        match is_axis {
            true => self.entity("AN_AXIS", name, fields_of(line)),
            false => self.entity("A_CENTRELINE", name, fields_of(line) + ", .construction = 1"),
        }
        self.centrelines.insert(name.into(), name.into());
    }

    fn element(&mut self, element: &Element, is_axis: bool) {
        let Element { name, curve, role } = element;
        let shape = match curve {
            _ if element.point().is_some() => "A_POINT",
            Curve::Arc { .. } => "AN_ARC",
            Curve::Circle { .. } => "A_CIRCLE",
            _ => "A_LINE",
        };
        let fields = element.point().map_or_else(|| fields_of(curve), |at| format!(".centre = {}", pair(at)));
        match (role, self.drawing.edges.get(name)) {
            (Role::Reference, Some(at)) => {
                self.entity("AN_EDGE", name, format!("{fields}, .on_edge = {}", spelled(*at)))
            }
            (Role::Axis, _) if curve.is_line() && !self.drawing.needs_ends(name) => {
                self.centreline(name, curve, is_axis)
            }
            (Role::Profile, _) => self.entity(shape, name, fields),
            _ => {
                self.entity(shape, name, fields + ", .construction = 1");
                if is_axis {
                    self.centreline_on(name, true);
                }
            }
        }
    }

    /// Only a centreline can be an axis, of a revolve or of symmetry.
    fn centreline_on(&mut self, line: &str, is_axis: bool) -> String {
        if let Some(curve) = self.curve(line).filter(|_| !self.centrelines.contains_key(line)) {
            let name = self.drawing.add("Centreline", curve.clone(), Role::Axis);
            self.centreline(&name, &curve, is_axis);
            self.constrain("COLLINEAR_LINES", [whole(line), whole(&name)]);
            self.centrelines.insert(line.into(), name);
        }
        whole(self.centrelines.get(line).map_or(line, String::as_str))
    }

    fn curve(&self, name: &str) -> Option<Curve> {
        self.drawing.sketch.element(name).map(|it| it.curve.clone())
    }

    fn place(&self, spot: &Spot) -> Point2 {
        self.drawing.sketch.position(spot).unwrap_or_default()
    }

    /// The reference that is square to an axis, if the origin is on it and is one of two points. With the other point.
    fn through_origin<'s>(&self, axis: usize, spots: [&'s Spot; 2]) -> Option<(String, &'s Spot)> {
        let reference = &self.drawing.sketch.elements[axis];
        let other = spots[1 - spots.iter().position(|it| **it == Spot::Origin)?];
        (reference.curve.at(0.0)[axis].abs() < 1e-9).then(|| (reference.name.clone(), other))
    }

    fn point(&mut self, spot: &Spot) -> String {
        match spot {
            Spot::Origin => self.origin(),
            Spot::Start(name) => whole(name) + ".start",
            Spot::End(name) => whole(name) + ".end",
            Spot::Centre(name) if self.drawing.sketch.element(name).and_then(Element::point).is_some() => whole(name),
            Spot::Centre(name) | Spot::Knot(name, _) => whole(name) + ".centre",
        }
    }

    /// A point that is held from the references.
    fn origin(&mut self) -> String {
        if self.origin.is_none() {
            let name =
                self.drawing.add("Origin", Curve::Circle { centre: Point2::origin(), radius: 1.0 }, Role::Construction);
            self.entity("A_POINT", &name, ".centre = {0, 0}, .construction = 1".into());
            self.origin = Some(whole(&name));
            for axis in 0..2 {
                self.dimension(&Measure::Offset(Spot::Origin, self.drawing.sketch.elements[axis].name.clone()), None);
            }
        }
        self.origin.clone().unwrap_or_default()
    }

    fn constrain<const N: usize>(&mut self, kind: &str, cited: [String; N]) {
        self.constraints.push(format!("{{PRO_CONSTRAINT_{kind}, {}}}", listed(cited.map(|it| quoted(&it)))));
    }

    fn put_on(&mut self, spot: &Spot, curve: &str) {
        let point = self.point(spot);
        self.constrain("PNT_ON_ENT", [point, whole(curve)]);
    }

    /// Two points with the same coordinate along an axis lie on one line: a reference, or a centreline of their own.
    fn line_up(&mut self, axis: usize, spots: [&Spot; 2]) {
        if let Some((reference, other)) = self.through_origin(axis, spots) {
            return self.put_on(other, &reference);
        }
        let start = self.place(spots[0]);
        let line = Curve::Line { start, end: start + Vector2::ith(1 - axis, 1.0) };
        let name = self.drawing.add("Guide", line.clone(), Role::Axis);
        self.centreline(&name, &line, false);
        self.constrain(LINED_UP[axis], [whole(&name)]);
        spots.into_iter().for_each(|spot| self.put_on(spot, &name));
    }

    fn constraint(&mut self, constraint: &Constraint) {
        let both = |a: &str, b: &str| [whole(a), whole(b)];
        match constraint {
            Constraint::Coincident(a, b) if (0..2).all(|axis| self.through_origin(axis, [a, b]).is_some()) => {
                (0..2).for_each(|axis| self.line_up(axis, [a, b]));
            }
            Constraint::Coincident(a, b) => {
                let points = [self.point(a), self.point(b)];
                self.constrain("SAME_POINT", points);
            }
            Constraint::Concentric(a, b) => {
                let centres = [a, b].map(|name| self.point(&Spot::Centre(name.clone())));
                self.constrain("SAME_POINT", centres);
            }
            Constraint::On(spot, curve) => self.put_on(spot, curve),
            Constraint::Vertical(line) => self.constrain(LINED_UP[0], [whole(line)]),
            Constraint::Horizontal(line) => self.constrain(LINED_UP[1], [whole(line)]),
            Constraint::Upright(a, b) => self.line_up(0, [a, b]),
            Constraint::Level(a, b) => self.line_up(1, [a, b]),
            Constraint::Parallel(a, b) => self.constrain("PARALLEL_ENTS", both(a, b)),
            Constraint::Perpendicular(a, b) => self.constrain("ORTHOG_ENTS", both(a, b)),
            Constraint::Tangent(a, b) => self.constrain("TANGENT_ENTS", both(a, b)),
            Constraint::Collinear(a, b) => self.constrain("COLLINEAR_LINES", both(a, b)),
            Constraint::Equal(a, b) => {
                let is_line = self.curve(a).is_some_and(|it| it.is_line());
                self.constrain(if is_line { "EQUAL_SEGMENTS" } else { "EQUAL_RADII" }, both(a, b));
            }
            Constraint::Midpoint(spot, line) => {
                let point = self.point(spot);
                self.constrain("MIDDLE_POINT", [point, whole(line)]);
            }
            Constraint::Symmetric(a, b, line) => {
                let cited = [self.point(a), self.point(b), self.centreline_on(line, false)];
                self.constrain("SYMMETRY", cited);
            }
            // The drawing has dimensions in their place.
            Constraint::Fixed(_) | Constraint::Pinned(_) => {}
        }
    }

    /// One that has no size of the user's only holds something in place.
    fn dimension(&mut self, measure: &Measure, own: Option<Size>) {
        let Some(value) = self.drawing.sketch.measured(measure) else { return };
        let beside = |a: Point2, b: Point2| a.lerp(&b, 0.5) - left_of(b - a) * STAND_OFF;
        let (kind, cited, label) = match measure {
            Measure::Offset(spot, line) if own.is_none() && value < SAME_POINT => return self.put_on(spot, line),
            Measure::Offset(spot, line) => {
                let ([start, end], at) = (self.ends(line), self.place(spot));
                let along = (end - start).normalize();
                (
                    "LINE_POINT",
                    vec![whole(line), self.point(spot)],
                    beside(start + along * along.dot(&(at - start)), at),
                )
            }
            Measure::Length(line) => ("LINE", vec![whole(line)], beside(self.ends(line)[0], self.ends(line)[1])),
            Measure::Radius(round) | Measure::Diameter(round) => {
                let rim = self.curve(round).map(|it| it.at(0.125)).unwrap_or_default();
                let kind = if matches!(measure, Measure::Radius(_)) { "RAD" } else { "DIA" };
                (kind, vec![whole(round)], rim + (rim - self.place(&Spot::Centre(round.clone()))) * STAND_OFF)
            }
            Measure::Distance(a, b) | Measure::Width(a, b) | Measure::Height(a, b) => {
                let (kind, axis) = match measure {
                    Measure::Width(..) => ("PNT_PNT_HORIZ", Some(0)),
                    Measure::Height(..) => ("PNT_PNT_VERT", Some(1)),
                    _ => ("PNT_PNT", None),
                };
                if let Some((reference, other)) = axis.and_then(|axis| self.through_origin(axis, [a, b])) {
                    return self.dimension(&Measure::Offset(other.clone(), reference), own);
                }
                (kind, vec![self.point(a), self.point(b)], beside(self.place(a), self.place(b)))
            }
            Measure::Angle(a, b) => {
                ("LINES_ANGLE", vec![whole(a), whole(b)], within_angle([self.ends(a), self.ends(b)]))
            }
        };
        let (cited, size) = (listed(cited.iter().map(|it| quoted(it))), own.unwrap_or(Size::plain(value)));
        let label = pair(label.map(|coordinate| (coordinate * 1000.0).round() / 1000.0));
        self.dimensions.push(format!("{{PRO_TK_DIM_{kind}, {cited}, {size}, {label}}}"));
    }

    fn ends(&self, line: &str) -> [Point2; 2] {
        self.curve(line).and_then(|it| it.ends()).unwrap_or_default()
    }
}

/// A point between the two lines, each of which leads away from its inner end.
fn within_angle(lines: [[Point2; 2]; 2]) -> Point2 {
    let inner = inner_ends(lines);
    let [u, v] = [0, 1].map(|i| lines[i][1 - inner[i]] - lines[i][inner[i]]);
    let corner = lines[0][0].lerp(&lines[0][1], line_crossing(lines[0], lines[1]).map_or(0.0, |(share, _)| share));
    corner + (u.normalize() + v.normalize()).normalize() * u.norm().min(v.norm()).max(2.0) / 2.0
}

/// In a citation, a dot comes before the name of a point.
fn whole(name: &str) -> String {
    name.replace('%', "%25").replace('.', "%2E")
}

fn pair(point: Point2) -> String {
    braced(point.coords.as_slice())
}

fn fields_of(curve: &Curve) -> String {
    match *curve {
        Curve::Circle { centre, radius } => format!(".centre = {}, .radius = {}", pair(centre), real(radius)),
        Curve::Arc { centre, start, end } => {
            format!(".start = {}, .end = {}, .centre = {}", pair(start), pair(end), pair(centre))
        }
        _ => format!(".start = {}, .end = {}", pair(curve.at(0.0)), pair(curve.at(1.0))),
    }
}
