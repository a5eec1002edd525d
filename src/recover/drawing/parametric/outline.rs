//! A sketch's points and radii as unknowns, with the linear relations between them.

use super::linear::{LinearForm, LinearSystem, Precedence};
use crate::geometry::{Curve, Frame, KERNEL_POINT, Point2, SAME_POINT, least, turn_between};
use crate::sketch::{Element, Measure, Role, Sketch, Spot, inner_ends};
use std::collections::HashMap;

#[derive(Clone)]
pub struct OutlinePoint {
    pub at: Point2,
    pub moves: [LinearForm; 2],
    pub spot: Spot,
}

pub struct OutlineCurve {
    pub element: Element,
    pub ends: Vec<OutlinePoint>,
    pub centre: Option<OutlinePoint>,
    pub radius: LinearForm,
    /// These two are a sloping line's. It turns counter-clockwise, in degrees.
    pub turn: LinearForm,
    pub length: LinearForm,
}

pub struct TrackedSketch {
    pub frame: Frame,
    /// Its rise along its normal.
    pub level: LinearForm,
    pub pieces: Vec<OutlineCurve>,
    places: HashMap<String, usize>,
}

impl OutlineCurve {
    /// The coordinate that a level or upright line keeps.
    pub fn kept(&self) -> Option<usize> {
        let Curve::Line { start, end } = self.element.curve else { return None };
        (0..2).find(|&axis| (start[axis] - end[axis]).abs() < KERNEL_POINT)
    }

    pub fn is_sloping(&self) -> bool {
        self.element.curve.is_line() && self.kept().is_none()
    }
}

impl TrackedSketch {
    pub fn of(name: &str, sketch: &Sketch, frame: Frame, level: LinearForm, system: &mut LinearSystem) -> Self {
        let (mut nodes, mut radii) = (HashMap::new(), HashMap::new());
        let cell = |number: f64| (number / KERNEL_POINT).round() as i64;
        let mut pieces = Vec::new();
        for element in &sketch.elements {
            let (own, curve) = (&element.name, &element.curve);
            let mut enter =
                |what: &str, number| system.enter(format!("{name}.{own}_{what}"), number, Precedence::Outcome);
            let mut node = |at: Point2, what: &str, spot: fn(String) -> Spot| {
                let moves = [(at.x, "x"), (at.y, "y")].map(|(number, axis)| enter(&format!("{what}_{axis}"), number));
                OutlinePoint { at, moves, spot: spot(own.clone()) }
            };
            let ends =
                curve.ends().map(|[start, end]| [node(start, "start", Spot::Start), node(end, "end", Spot::End)]);
            let centre = curve.centre().map(|centre| node(centre, "centre", Spot::Centre));
            let radius = curve.radius().map(|radius| enter("radius", radius)).unwrap_or_default();
            let (ends, turn, length) =
                (ends.into_iter().flatten().collect(), LinearForm::default(), LinearForm::default());
            let mut piece = OutlineCurve { element: element.clone(), ends, centre, radius, turn, length };
            if piece.is_sloping() {
                (piece.turn, piece.length) = (enter("turn", 0.0), enter("length", curve.length()));
            }
            for node in piece.ends.iter().chain(&piece.centre).filter(|_| element.role == Role::Profile) {
                let first = nodes.entry([cell(node.at.x), cell(node.at.y)]).or_insert_with(|| node.moves.clone());
                (0..2).for_each(|axis| system.equate(&first[axis], &node.moves[axis]));
            }
            if let Some(radius) = curve.radius() {
                system.equate(radii.entry(cell(radius)).or_insert_with(|| piece.radius.clone()), &piece.radius);
            }
            relate(&piece, system);
            pieces.push(piece);
        }
        let places = sketch.elements.iter().enumerate().map(|(place, it)| (it.name.clone(), place)).collect();
        Self { frame, level, pieces, places }
    }

    pub fn profile(&self) -> impl Iterator<Item = &OutlineCurve> {
        self.pieces.iter().filter(|piece| piece.element.role == Role::Profile)
    }

    /// A point of the upright line that it is turned about.
    pub fn axis(&self) -> Option<&OutlinePoint> {
        let axis = self.pieces.iter().rfind(|piece| piece.element.role == Role::Axis)?;
        axis.ends.first().filter(|_| axis.kept() == Some(0))
    }

    /// How a dimension changes, where that is linear.
    pub fn form_of(&self, measure: &Measure) -> Option<LinearForm> {
        let piece = |name: &str| Some(&self.pieces[*self.places.get(name)?]);
        let origin = OutlinePoint { at: Point2::origin(), moves: Default::default(), spot: Spot::Origin };
        let node = |spot: &Spot| match spot {
            Spot::Origin => Some(&origin),
            Spot::Start(name) => piece(name)?.ends.first(),
            Spot::End(name) => piece(name)?.ends.last(),
            Spot::Centre(name) => piece(name)?.centre.as_ref(),
            Spot::Knot(..) => None,
        };
        let gap = |from: &OutlinePoint, to: &OutlinePoint, axis: usize| {
            &(&to.moves[axis] - &from.moves[axis]) * if to.at[axis] < from.at[axis] { -1.0 } else { 1.0 }
        };
        Some(match measure {
            Measure::Radius(name) => piece(name)?.radius.clone(),
            Measure::Width(from, to) => gap(node(from)?, node(to)?, 0),
            Measure::Height(from, to) => gap(node(from)?, node(to)?, 1),
            Measure::Length(name) => {
                let line = piece(name)?;
                line.kept().map_or_else(|| line.length.clone(), |kept| gap(&line.ends[0], &line.ends[1], 1 - kept))
            }
            Measure::Angle(a, b) => {
                let [a, b] = [piece(a)?, piece(b)?];
                let lines = [a.element.curve.ends()?, b.element.curve.ends()?];
                let inner = inner_ends(lines);
                let [u, v] = [0, 1].map(|line| lines[line][1 - inner[line]] - lines[line][inner[line]]);
                &(&b.turn - &a.turn) * turn_between(u, v).signum()
            }
            Measure::Distance(..) | Measure::Offset(..) | Measure::Diameter(_) => return None,
        })
    }

    /// Dimensions that between them fix the sketch, the most wanted first. Some follow from others.
    pub fn measures(&self, is_cited: impl Fn(&LinearForm) -> bool) -> Vec<Measure> {
        let across = self.axis().map_or(Spot::Origin, |axis| axis.spot.clone());
        let place = |node: &OutlinePoint, axis: usize| match axis {
            0 => Measure::Width(across.clone(), node.spot.clone()),
            _ => Measure::Height(Spot::Origin, node.spot.clone()),
        };
        // Faces come first because other features stand on them, and then what the drawing measures.
        const FACE: u8 = 0;
        const CITED: u8 = 1;
        let mut ranked = Vec::from_iter(self.axis().map(|it| (FACE, Measure::Width(Spot::Origin, it.spot.clone()))));
        let mut offer = |form: &LinearForm, measure, rank: u8| {
            ranked.push((if is_cited(form) { rank.min(CITED) } else { rank }, measure))
        };
        for piece in self.profile() {
            let (name, curve) = (&piece.element.name, &piece.element.curve);
            for (node, rank) in piece.centre.iter().map(|it| (it, 3)).chain(piece.ends.iter().map(|it| (it, 5))) {
                for axis in 0..2 {
                    offer(&node.moves[axis], place(node, axis), if piece.kept() == Some(axis) { FACE } else { rank });
                }
            }
            if curve.radius().is_some() {
                offer(&piece.radius, Measure::Radius(name.clone()), 2);
            }
            if piece.is_sloping() {
                offer(&piece.length, Measure::Length(name.clone()), 7);
                let way = curve.tangent(0.0).abs();
                // A chamfer that shows only one leg stays at 45°.
                let rank = if (way.x - way.y).abs() < KERNEL_POINT { 4 } else { 6 };
                let level = self.profile().filter(|other| other.kept().is_some());
                let away = |other: &OutlineCurve| {
                    piece.ends.iter().map(|end| other.element.curve.distance_to(end.at)).fold(f64::MAX, f64::min)
                };
                if let Some(nearest) = least(level, away) {
                    offer(&piece.turn, Measure::Angle(name.clone(), nearest.element.name.clone()), rank);
                }
            }
        }
        ranked.sort_by_key(|(rank, _)| *rank);
        ranked.into_iter().map(|(_, measure)| measure).collect()
    }
}

/// A level line stays level, and an arc that ends square to its centre still does.
fn relate(piece: &OutlineCurve, system: &mut LinearSystem) {
    if let Some(axis) = piece.kept() {
        system.equate(&piece.ends[0].moves[axis], &piece.ends[1].moves[axis]);
    }
    let Some(centre) = &piece.centre else { return };
    for end in &piece.ends {
        let reach = end.at - centre.at;
        if reach.amin() < KERNEL_POINT && reach.amax() > SAME_POINT {
            let way = reach.normalize();
            (0..2).for_each(|axis| {
                system.equate(&end.moves[axis], &(&piece.radius * way[axis].round() + &centre.moves[axis]))
            });
        }
    }
}
