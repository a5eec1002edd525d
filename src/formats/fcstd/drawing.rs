//! A sketch being filled: its own curves, and the model's edges as its constraints come to cite them.

use super::curves::Figure;
use super::document::Object;
use super::formulas::Source;
use crate::geometry::{Curve, LEAST_SIZE, Point2, SAME_POINT};
use crate::history::{EdgeName, PlacedSketch};
use crate::sketch::{Constraint, Element, MAX_CURVES, Role, Sketch, Spot};
use crate::support::error::{Error, Result};
use std::collections::HashMap;

/// A point is the centre of a construction circle of this radius.
const DOT: f64 = 0.25;

/// A model edge, and how the sketch sees it.
pub type Seen = (EdgeName, Curve);

/// FreeCAD's external geometry, with the edges of our part that stand for it. Without them it stays fixed.
#[derive(Clone, Default)]
pub struct External {
    pub figure: Figure,
    /// An edge that holds the whole of it. Ours may be longer, since we merge edges that FreeCAD keeps apart.
    pub along: Option<Seen>,
    /// Edges that have its ends, or the point that it is, as an end or a centre.
    pub corners: Vec<Seen>,
}

/// Which point of a figure a constraint cites.
#[derive(Clone, Copy, PartialEq)]
pub enum Position {
    Start,
    End,
    Centre,
}

pub struct Drawing {
    pub placed: PlacedSketch,
    /// The sketch's own figures, each with its elements' names.
    pub figures: Vec<(Figure, Vec<String>)>,
    /// Each dimension's name, and the constraint that it came from.
    pub sources: Vec<(String, Source)>,
    pub warnings: Vec<Error>,
    externals: Vec<External>,
    /// The elements made for points, and for external geometry that follows nothing, by FreeCAD's number.
    stand_ins: HashMap<i64, String>,
    /// How many of those stand for external geometry.
    stranded: usize,
}

impl Drawing {
    pub fn new(placed: PlacedSketch, externals: Vec<External>) -> Self {
        let (figures, sources, warnings, stand_ins, stranded) = Default::default();
        Self { placed, figures, sources, warnings, externals, stand_ins, stranded }
    }

    /// Adds the curves and the constraints of one of FreeCAD's sketches.
    pub fn copy(&mut self, object: &Object) -> Result<()> {
        for geometry in object.items("Geometry") {
            self.add_figure(Figure::read(geometry)?)?;
        }
        for number in 0..self.figures.len() {
            if let (Figure { curves, is_construction: false, .. }, _) = &self.figures[number]
                && curves.is_empty()
            {
                self.spot(number as i64, Position::Start);
            }
        }
        self.trace_externals();
        self.relate(object);
        if self.placed.sketch.profile().any(|it| matches!(it.curve, Curve::Spline { .. })) {
            self.warnings.push(Error::new("its B-splines become splines through points of them"));
        }
        Ok(())
    }

    fn add_figure(&mut self, figure: Figure) -> Result<()> {
        let role = if figure.is_construction { Role::Construction } else { Role::Profile };
        let (sketch, mut names) = (&mut self.placed.sketch, Vec::<String>::new());
        for curve in &figure.curves {
            let name = format!("{}{}", curve.noun(), sketch.elements.len() + 1);
            let joint = |last: &String| Constraint::Coincident(Spot::End(last.clone()), Spot::Start(name.clone()));
            sketch.constraints.extend(names.last().map(joint));
            sketch.elements.push(Element { name: name.clone(), curve: curve.clone(), role });
            names.push(name);
        }
        self.figures.push((figure, names));
        match sketch.elements.len().max(self.figures.len()) > MAX_CURVES {
            true => Err(Error::new(format!("it has over {MAX_CURVES} curves"))),
            false => Ok(()),
        }
    }

    /// External geometry that is no mere guide gets a profile curve, which is held to it.
    pub fn trace_externals(&mut self) {
        for index in 0..self.externals.len() {
            let (number, figure) = (-3 - index as i64, self.externals[index].figure.clone());
            for curve in figure.curves.into_iter().filter(|_| !figure.is_construction) {
                let name = self.placed.sketch.add(curve.clone(), Role::Profile);
                if curve.is_free_form() {
                    self.stranded += 1;
                    continue;
                }
                let spots = match curve {
                    Curve::Circle { .. } => vec![(Spot::Centre(name.clone()), Position::Centre)],
                    _ => vec![(Spot::Start(name.clone()), Position::Start), (Spot::End(name.clone()), Position::End)],
                };
                for (own, position) in spots {
                    let held = self.spot(number, position).map(|other| Constraint::Coincident(own, other));
                    self.placed.sketch.constraints.extend(held);
                }
                let equal = curve.radius().and_then(|_| self.curve(number)).map(|it| Constraint::Equal(name, it.name));
                self.placed.sketch.constraints.extend(equal);
            }
        }
    }

    fn external(&self, number: i64) -> Option<&External> {
        self.externals.get(usize::try_from(-3 - number).ok()?)
    }

    /// The element that FreeCAD numbers so: its own from 0, the axes as -1 and -2, and external geometry from -3 down.
    pub fn curve(&mut self, number: i64) -> Option<Element> {
        let name = match number {
            0.. => self.figures.get(number as usize)?.1.first()?.clone(),
            -1 | -2 => {
                let name = Sketch::axes()[usize::from(number == -2)].name.clone();
                self.placed.sketch.adopt_axis(&name);
                name
            }
            _ => match self.external(number)?.clone() {
                External { along: Some((edge, curve)), .. } => self.placed.adopt(edge, curve),
                External { figure, .. } => self.stand_in(number, figure.curves.first()?.clone()),
            },
        };
        self.placed.sketch.element(&name).cloned()
    }

    pub fn spot(&mut self, number: i64, position: Position) -> Option<Spot> {
        let (figure, names) = match number {
            0.. => self.figures.get(number as usize)?.clone(),
            -1 | -2 => return (position == Position::Start).then_some(Spot::Origin),
            _ => return self.external_spot(number, position),
        };
        match (position, figure.ends(), &figure.curves[..]) {
            (Position::Start, Some(_), _) => names.first().cloned().map(Spot::Start),
            (Position::End, Some(_), _) => names.last().cloned().map(Spot::End),
            (Position::Centre, _, [only]) if only.centre().is_some() => names.first().cloned().map(Spot::Centre),
            (_, _, []) | (Position::Centre, ..) => Some(Spot::Centre(self.stand_in(number, dot(figure.point?)))),
            _ => None,
        }
    }

    fn external_spot(&mut self, number: i64, position: Position) -> Option<Spot> {
        let External { figure, along, corners } = self.external(number)?.clone();
        let place = match (position, figure.ends()) {
            (Position::Start, Some([start, _])) => start,
            (Position::End, Some([_, end])) => end,
            _ => figure.point?,
        };
        let is_there = |point: &Point2| (point - place).norm() < SAME_POINT;
        let has_it = |curve: &Curve| has_point(curve, place);
        let name = match along.into_iter().chain(corners).find(|it| has_it(&it.1)) {
            Some((edge, curve)) => self.placed.adopt(edge, curve),
            None if is_there(&Point2::origin()) => return Some(Spot::Origin),
            None => self.stand_in(number, figure.curves.into_iter().find(has_it).unwrap_or(dot(place))),
        };
        self.placed.sketch.element(&name)?.spots().into_iter().find(|it| is_there(&it.1)).map(|it| it.0)
    }

    fn stand_in(&mut self, number: i64, curve: Curve) -> String {
        let role = if number < 0 { Role::Reference } else { Role::Construction };
        let add = || {
            self.stranded += usize::from(number < 0);
            self.placed.sketch.add(curve, role)
        };
        self.stand_ins.entry(number).or_insert_with(add).clone()
    }

    /// A construction line that is held between two points.
    pub fn tie(&mut self, from: Spot, to: Spot) -> Option<String> {
        let sketch = &mut self.placed.sketch;
        let (start, end) =
            sketch.position(&from).zip(sketch.position(&to)).filter(|(a, b)| (a - b).norm() > LEAST_SIZE)?;
        let name = sketch.add(Curve::Line { start, end }, Role::Construction);
        let ends = [(Spot::Start(name.clone()), from), (Spot::End(name.clone()), to)];
        sketch.constraints.extend(ends.map(|(own, other)| Constraint::Coincident(own, other)));
        Some(name)
    }

    /// The stored curves are what FreeCAD built on, so they outrank any constraint that would move them.
    pub fn settle(&mut self) {
        let sketch = &mut self.placed.sketch;
        let unmet = sketch.remove_unmet();
        if unmet > 0 {
            let cause = format!("{unmet} of its constraints do not hold in the file, and are left out");
            self.warnings.push(Error::new(cause).remedy("Check that the sketch solves in FreeCAD."));
        }
        let mut solved = sketch.clone();
        let stays = |(old, new): (&Element, &Element)| (old.curve.at(0.3) - new.curve.at(0.3)).norm() < LEAST_SIZE;
        if solved.solve().is_ok() && sketch.elements.iter().zip(&solved.elements).all(stays) {
            *sketch = solved;
        } else {
            sketch.constraints.clear();
            sketch.dimensions.clear();
            let cause = "its constraints cannot be solved here, and are left out";
            self.warnings.push(Error::new(cause).remedy("Its curves are as they were. Dimension them again."));
        }
        if self.stranded > 0 {
            let cause = format!("{} of its external curves or points cannot follow an edge of the part", self.stranded);
            self.warnings.push(Error::new(cause).remedy("They stay where they are when the part changes."));
        }
    }
}

pub fn has_point(curve: &Curve, point: Point2) -> bool {
    curve.ends().into_iter().flatten().chain(curve.centre()).any(|it| (it - point).norm() < SAME_POINT)
}

pub fn dot(centre: Point2) -> Curve {
    Curve::Circle { centre, radius: DOT }
}
