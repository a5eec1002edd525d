//! A sketch's coordinates as formulas of the parameters that drive it.
//!
//! Most move in proportion to the parameters, and those are measured from the solver itself, which also settles how a
//! loose sketch spends its freedom. The rest are solved from the equations. The result is a conjecture, to be tried.

mod elimination;
#[cfg(test)]
mod tests;

use super::equation::{Equation, LineIndices, PointIndex};
use super::system::{Premise, System, UnionFind};
use super::{Constraint, Measure, Role, Sketch};
use crate::geometry::{Factor, KERNEL_FIT, SAME_POINT, Symbolic, Symbols, rounded};
use crate::support::error::Result;
use elimination::{Elimination, Segment};
use std::collections::{BTreeSet, HashMap, HashSet};

/// Elimination's time grows with the cube of this.
const MOST_UNKNOWNS: usize = 120;

/// The x and y of a curve's ends or knots, then of its centre, and then its radius.
#[derive(Clone, Default)]
pub struct SymbolicCurve(pub Vec<Symbolic>);

/// A sketch, with what it follows written in the parameters.
pub struct DrivenSketch<'a> {
    pub sketch: &'a Sketch,
    /// One for each dimension.
    pub sizes: Vec<Symbolic>,
    /// Reference curves that the part moves, by their places among the elements.
    pub guides: Vec<(usize, SymbolicCurve)>,
    /// How many of its last elements follow the others, and must not move them.
    pub piece_count: usize,
}

impl SymbolicCurve {
    pub fn point(&self, place: usize) -> [Symbolic; 2] {
        [self.0[2 * place].clone(), self.0[2 * place + 1].clone()]
    }

    pub fn points(&self) -> impl Iterator<Item = [Symbolic; 2]> {
        (0..self.0.len() / 2).map(|place| self.point(place))
    }

    pub fn centre(&self) -> [Symbolic; 2] {
        self.point(self.0.len() / 2 - 1)
    }

    pub fn radius(&self) -> &Symbolic {
        &self.0[self.0.len() - 1]
    }
}

impl Sketch {
    /// The names of the curves that a constraint or a dimension cites.
    pub fn held_curves(&self) -> HashSet<&str> {
        let measured = self.dimensions.iter().flat_map(|dimension| dimension.measure.elements());
        self.constraints.iter().flat_map(Constraint::elements).chain(measured).collect()
    }

    /// With curves, each by its place among the elements, where these values of the symbols put them.
    pub fn moved_to<'c>(&self, curves: impl IntoIterator<Item = (usize, &'c SymbolicCurve)>, values: &[f64]) -> Self {
        let (mut moved, mut system) = (self.clone(), System::of_curves(self));
        for (place, curve) in curves {
            for (variable, number) in system.slots[place].all.clone().zip(&curve.0) {
                system.values[variable] = number.at(values);
            }
        }
        system.write_to(&mut moved);
        moved
    }

    /// Whether another state of this sketch has its curves, other than the part's own, in the same places.
    pub fn lies_on(&self, other: &Self) -> bool {
        let [own, theirs] = [self, other].map(System::of_curves);
        let drawn = self.elements.iter().zip(&own.slots).filter(|it| it.0.role != Role::Reference);
        let mut variables = drawn.flat_map(|(_, slots)| slots.all.clone());
        variables.all(|it| (own.values[it] - theirs.values[it]).abs() < SAME_POINT / 10.0)
    }
}

impl DrivenSketch<'_> {
    /// The parameters that it follows.
    pub fn inputs(&self, symbols: &Symbols) -> BTreeSet<usize> {
        let mut inputs = symbols.behind(self.sizes.iter().chain(self.guides.iter().flat_map(|it| &it.1.0)));
        inputs.retain(|symbol| symbols.definition(*symbol).is_none());
        inputs
    }

    /// As the solver has it, for these values of the symbols.
    pub fn solved_for(&self, values: &[f64]) -> Result<Sketch> {
        let mut whole = self.sketch.moved_to(self.guides.iter().map(|(place, curve)| (*place, curve)), values);
        whole.dimensions.iter_mut().zip(&self.sizes).for_each(|(it, size)| it.value = size.at(values).into());
        let pieces = whole.elements.split_off(whole.elements.len() - self.piece_count);
        let is_tie = |it: &Constraint| pieces.iter().any(|piece| it.elements().contains(&piece.name.as_str()));
        let constraints = whole.constraints.extract(is_tie).into();
        whole.solve_hastily()?;
        if !pieces.is_empty() {
            let mut following = Sketch { elements: whole.elements.clone(), constraints, ..Sketch::default() };
            following.elements.iter_mut().for_each(|element| element.role = Role::Reference);
            following.elements.extend(pieces);
            following.solve_hastily()?;
            whole.elements.extend(following.elements.split_off(whole.elements.len()));
            whole.constraints.extend(following.constraints);
        }
        Ok(whole)
    }

    /// One for each element. A coordinate that has no formula keeps its present value.
    pub fn closed_form(&self, symbols: &mut Symbols) -> Vec<SymbolicCurve> {
        let system = System::of_curves(self.sketch);
        let mut found = self.proportional(&system, symbols);
        for (place, curve) in &self.guides {
            system.slots[*place].all.clone().zip(&curve.0).for_each(|(it, number)| found[it] = Some(number.clone()));
        }
        if (1..=MOST_UNKNOWNS).contains(&found.iter().filter(|it| it.is_none()).count())
            && let Ok(system) = System::of(self.sketch, &[])
        {
            found = self.eliminated(&system, found, symbols);
        }
        let number = |variable: usize| found[variable].clone().unwrap_or_else(|| system.values[variable].into());
        system.slots.iter().map(|slots| SymbolicCurve(slots.all.clone().map(number).collect())).collect()
    }

    /// For each variable, its formula if that is a sum of multiples of the parameters.
    fn proportional(&self, system: &System, symbols: &Symbols) -> Vec<Option<Symbolic>> {
        let mut found = Vec::from_iter(system.values.iter().map(|value| Symbolic::from(*value)));
        let variables_for = |values: &[f64]| self.solved_for(values).map(|solved| System::of_curves(&solved).values);
        let inputs = self.inputs(symbols);
        for input in &inputs {
            let now = symbols.parameters()[*input];
            let nudged = [0.03, -0.03, 0.002, -0.002].into_iter().find_map(|share| {
                let (mut parameters, step) = (symbols.parameters().to_vec(), share * now.abs().max(1.0));
                parameters[*input] += step;
                Some((step, variables_for(&symbols.values_for(parameters)).ok()?))
            });
            let Some((step, moved)) = nudged else { continue };
            let change = Symbolic::from(Factor::Symbol(*input)) - Symbolic::from(now);
            for ((number, moved), was) in found.iter_mut().zip(moved).zip(&system.values) {
                *number = &*number + &(&change * simplest((moved - was) / step));
            }
        }
        let mut found = Vec::from_iter(found.into_iter().map(Some));
        for values in symbols.nearby().into_iter().filter(|_| !inputs.is_empty()) {
            for (number, wanted) in found.iter_mut().zip(variables_for(values).unwrap_or_default()) {
                number.take_if(|number| (number.at(values) - wanted).abs() > KERNEL_FIT / 10.0);
            }
        }
        found
    }

    fn eliminated(
        &self,
        system: &System,
        known: Vec<Option<Symbolic>>,
        symbols: &mut Symbols,
    ) -> Vec<Option<Symbolic>> {
        let mut elimination = Elimination::new(symbols);
        let unknown = |(known, value): (&Option<_>, &f64)| known.clone().unwrap_or_else(|| elimination.unknown(*value));
        let variables = Vec::from_iter(known.iter().zip(&system.values).map(unknown));
        let mut same = UnionFind::new(variables.len());
        for equation in &system.equations {
            if let Equation::Same(first, second) = *equation {
                same.join(first, second);
            }
        }
        let mut posing = Posing { system, variables, elimination, same, segments: HashMap::new() };
        for (equation, premise) in system.equations.iter().zip(&system.premises) {
            let size = match *premise {
                Premise::Dimension(place) => {
                    let is_doubled = matches!(self.sketch.dimensions[place].measure, Measure::Diameter(_));
                    Some(&self.sizes[place] * if is_doubled { 0.5 } else { 1.0 })
                }
                _ => None,
            };
            posing.pose(equation, size);
        }
        posing.elimination.solve();
        posing.variables.iter().map(|variable| posing.elimination.solved(variable)).collect()
    }
}

/// A slope that is all but a simple fraction is that fraction.
fn simplest(slope: f64) -> f64 {
    let mut fractions = (1..=24).map(|parts| (slope * f64::from(parts)).round() / f64::from(parts));
    fractions.find(|fraction| (fraction - slope).abs() < KERNEL_FIT).unwrap_or(rounded(slope, 10))
}

/// Writes the solver's equations as polynomials.
struct Posing<'a> {
    system: &'a System,
    variables: Vec<Symbolic>,
    elimination: Elimination<'a>,
    /// Variables that constraints make one.
    same: UnionFind,
    /// By the variables of their ends.
    segments: HashMap<[[usize; 2]; 2], Segment>,
}

impl Posing<'_> {
    /// `size` is that of the equation's dimension, if it has one. The equation's own number gives only its side.
    fn pose(&mut self, equation: &Equation, size: Option<Symbolic>) {
        let sized = |number: f64| size.as_ref().map_or(number.into(), |size| size * number.signum());
        let variables = self.variables.clone();
        let zero = match *equation {
            Equation::Same(a, b) => &variables[b] - &variables[a],
            Equation::Gap(a, b, gap) => &variables[b] - &variables[a] - sized(gap),
            Equation::Radius(radius, wanted) => sized(wanted) - &variables[radius],
            Equation::Length(line, length) => self.segment(line).length - sized(length),
            Equation::OnCircle(point, round) => self.segment([round.centre, point]).length - &variables[round.radius],
            Equation::EqualLength(a, b) => self.segment(a).length - self.segment(b).length,
            Equation::Turn(a, b, turn) => {
                let ([x, y], [to_x, to_y]) = (self.segment(a).unit, self.segment(b).unit);
                let [cos, sin] = size.unwrap_or(turn.abs().to_degrees().into()).unit();
                let sin = sin * turn.signum();
                self.elimination.require_zero(&x * &cos - &y * &sin - to_x);
                x * sin + y * cos - to_y
            }
            Equation::Offset(point, line, offset) => self.offset(point, line) - sized(offset),
            Equation::TangentToLine(line, round, side) => {
                self.offset(round.centre, line) * side - &variables[round.radius]
            }
            Equation::TangentToCircle(a, b, side) => {
                self.segment([a.centre, b.centre]).length - &variables[a.radius] - &variables[b.radius] * side
            }
            Equation::MirrorMiddle([a, b], axis) => self.offset(a, axis) + self.offset(b, axis),
            Equation::MirrorSquare(pair, axis) => {
                let ([x, y], [along_x, along_y]) = (self.span(pair), self.segment(axis).unit);
                x * along_x + y * along_y
            }
            Equation::Halfway(point, [a, b], axis) => {
                &variables[point + axis] * 2.0 - &variables[a + axis] - &variables[b + axis]
            }
        };
        self.elimination.require_zero(zero);
    }

    fn span(&self, [start, end]: LineIndices) -> [Symbolic; 2] {
        [0, 1].map(|axis| &self.variables[end + axis] - &self.variables[start + axis])
    }

    fn segment(&mut self, line: LineIndices) -> Segment {
        let key = line.map(|point| [self.same.root(point), self.same.root(point + 1)]);
        if key[0] > key[1] {
            let mut reversed = self.segment([line[1], line[0]]);
            reversed.unit = reversed.unit.map(|part| -&part);
            return reversed;
        }
        let (span, now) = (self.span(line), self.system.span(line).into());
        self.segments.entry(key).or_insert_with(|| self.elimination.segment(span, now)).clone()
    }

    /// How far a point is to the left of a line.
    fn offset(&mut self, point: PointIndex, line: LineIndices) -> Symbolic {
        let ([x, y], [along_x, along_y]) = (self.span([line[0], point]), self.segment(line).unit);
        along_x * y - along_y * x
    }
}
