//! An outline as curves of its own in a sketch, tied to the drawn curves that they are pieces of.
//!
//! The ties settle the pieces and never the drawn curves, so they cannot clash with the sketch's own constraints.
//! Each piece stays on its curve, and ends where it meets the next.

use crate::formats::outlines::is_whole;
use crate::formats::unique::UniqueNames;
use crate::geometry::{LEAST_ANGLE, SAME_POINT};
use crate::sketch::{Constraint, Element, Measure, Role, Side, Sketch, Spot};
use std::collections::BTreeSet;

/// A sketch whose profile is one outline. Its other curves have become construction curves.
pub struct TrimmedSketch {
    pub sketch: Sketch,
    /// How many of its last elements are pieces.
    pub piece_count: usize,
    /// The drawn curves whose pieces cannot be made to follow them.
    pub untied: Vec<String>,
}

/// A side of a loop, and what it is called in the trimmed sketch.
struct Piece<'a> {
    name: String,
    side: &'a Side,
    drawn: &'a Element,
}

/// Where a piece's ties come in the order of choice. Later ones are dropped where earlier ones imply them.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Precedence {
    Joint,
    Centre,
    Tangency,
    Carrier,
}

impl TrimmedSketch {
    /// Without `is_tied`, the pieces are plain coordinates.
    pub fn of(drawn: &Sketch, loops: &[Vec<Side>], is_tied: bool) -> Self {
        let (mut sketch, mut names, mut ties) = (drawn.clone(), UniqueNames::default(), Vec::new());
        for element in &mut sketch.elements {
            names.claim(&element.name);
            element.role = if element.role == Role::Profile { Role::Construction } else { element.role };
        }
        let mut sources = Vec::new();
        for sides in loops {
            // A whole curve among pieces may come to run past its neighbour, so it gets a piece too if it can.
            let is_loop_whole = sides.iter().all(|side| is_whole(side, drawn));
            let mut pieces = Vec::new();
            for side in sides {
                let element = &drawn.elements[side.element];
                let name = if is_loop_whole || side.curve.is_free_form() && is_whole(side, drawn) {
                    sketch.elements[side.element].role = Role::Profile;
                    element.name.clone()
                } else {
                    let name = names.claim(&element.name);
                    sketch.elements.push(Element {
                        name: name.clone(),
                        curve: side.curve.clone(),
                        role: Role::Profile,
                    });
                    sources.push(element);
                    name
                };
                pieces.push(Piece { name, side, drawn: element });
            }
            for (piece, next) in pieces.iter().zip(pieces.iter().cycle().skip(1)).filter(|_| !is_loop_whole) {
                ties.extend(piece.joined_to(next).into_iter().chain(piece.carried()));
            }
        }
        let mut trimmed = Self { sketch, piece_count: sources.len(), untied: Vec::new() };
        if is_tied {
            ties.sort_by(|a, b| a.0.cmp(&b.0));
            trimmed.tie(ties.into_iter().map(|(_, tie)| tie).collect(), &sources);
        }
        trimmed
    }

    /// Takes as many ties as the pieces need while the drawn curves stand still.
    fn tie(&mut self, constraints: Vec<Constraint>, sources: &[&Element]) {
        let first = self.sketch.elements.len() - self.piece_count;
        let mut held =
            Sketch { elements: self.sketch.elements.clone(), constraints: constraints.into(), ..Sketch::default() };
        held.elements.iter_mut().take(first).for_each(|element| element.role = Role::Reference);
        held.drop_redundant(0);
        if held.solve().is_err() {
            held.constraints.clear();
        }
        let (movable, pieces) = (held.freedom().movable, held.elements.split_off(first));
        let sources_of = |is_untied: &dyn Fn(&Element) -> bool| {
            BTreeSet::from_iter(pieces.iter().zip(sources).filter(|it| is_untied(it.0)).map(|it| it.1.name.clone()))
        };
        let free_form = sources_of(&|piece| piece.curve.is_free_form());
        let untied = if free_form.is_empty() { sources_of(&|piece| movable.contains(&piece.name)) } else { free_form };
        self.untied = untied.into_iter().collect();
        self.sketch.elements.truncate(first);
        self.sketch.elements.extend(pieces);
        self.sketch.constraints.extend(held.constraints);
    }
}

impl Piece<'_> {
    /// Where the loop comes into it, and where the loop leaves it.
    fn ends(&self) -> [Spot; 2] {
        let [start, end] = [Spot::Start, Spot::End].map(|end| end(self.name.clone()));
        if self.side.reversed { [end, start] } else { [start, end] }
    }

    fn carried(&self) -> Vec<(Precedence, Constraint)> {
        let (drawn, own) = (|| self.drawn.name.clone(), || self.name.clone());
        match self.side.curve.radius() {
            Some(_) => vec![
                (Precedence::Centre, Constraint::Concentric(drawn(), own())),
                (Precedence::Carrier, Constraint::Equal(drawn(), own())),
            ],
            None => Vec::new(),
        }
    }

    /// What settles the corner between this piece and the next.
    fn joined_to(&self, next: &Self) -> Vec<(Precedence, Constraint)> {
        let Some(ends) = self.side.curve.ends() else { return Vec::new() };
        let (corner, [_, last], [first, _]) = (ends[usize::from(!self.side.reversed)], self.ends(), next.ends());
        let (curves, both) = ([&self.side.curve, &next.side.curve], [(self, &last), (next, &first)]);
        let mut ties = vec![(Precedence::Joint, Constraint::Coincident(last.clone(), first.clone()))];
        let [u, v] = curves.map(|curve| curve.tangent(curve.nearest(corner)));
        let is_crossing = u.perp(&v).abs() > LEAST_ANGLE || curves.iter().any(|curve| curve.is_free_form());
        let is_one_carrier = match curves.map(|curve| curve.centre()) {
            [Some(own), Some(other)] => (own - other).norm() <= SAME_POINT,
            [own, other] => own == other,
        };
        if is_crossing {
            let lines = both.into_iter().filter(|(piece, _)| piece.side.curve.is_line());
            let on_line = |(piece, end): (&Self, &Spot)| Constraint::On(end.clone(), piece.drawn.name.clone());
            ties.extend(lines.map(|line| (Precedence::Carrier, on_line(line))));
        } else if is_one_carrier {
            // One curve carries on where the other stops, so the corner is that one's end.
            let stop = both.into_iter().find_map(|(piece, end)| {
                let which = piece.drawn.curve.ends()?.iter().position(|it| (it - corner).norm() <= SAME_POINT)?;
                Some(Constraint::Coincident([Spot::Start, Spot::End][which](piece.drawn.name.clone()), end.clone()))
            });
            ties.extend(stop.map(|stop| (Precedence::Joint, stop)));
        } else {
            // A point that is only on two tangent curves can slide, as far as a solver can tell.
            ties.push((Precedence::Tangency, Constraint::Tangent(self.name.clone(), next.name.clone())));
        }
        ties
    }
}

/// Dimensions whatever can still move, and says whether anything could.
pub fn hold_free_curves(sketch: &mut Sketch) -> bool {
    let place = |spot: Spot| [Measure::Width(Spot::Origin, spot.clone()), Measure::Height(Spot::Origin, spot)];
    let (mut measures, mut ends) = (Vec::new(), Vec::new());
    for Element { name, curve, .. } in sketch.elements.iter().filter(|it| it.role != Role::Reference) {
        measures.extend(curve.centre().into_iter().flat_map(|_| place(Spot::Centre(name.clone()))));
        measures.extend(curve.radius().map(|_| Measure::Radius(name.clone())));
        ends.extend(curve.ends().into_iter().flat_map(|_| [Spot::Start, Spot::End].map(|end| end(name.clone()))));
    }
    let count = sketch.dimensions.len();
    sketch.dimension_all(measures.into_iter().chain(ends.into_iter().flat_map(place)).collect());
    sketch.dimensions.len() > count
}
