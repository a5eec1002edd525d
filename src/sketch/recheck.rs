//! Whether a long sketch is solved, from what has changed since it last was.

use super::{Constraint, Sketch};
use crate::geometry::{Curve, Point2};
use crate::support::shared_list::BLOCK;
use std::cell::RefCell;
use std::collections::BTreeSet;

/// A shorter sketch, or a larger change, is checked whole.
const FEW: usize = 2 * BLOCK;
/// More than the strokes of a gesture, whose last may take them all back.
const REMEMBERED: usize = 48;

thread_local! {
    /// Long sketches that were found solved, each grown from the one before. They share nearly all that they hold.
    static SOLVED: RefCell<Vec<Sketch>> = const { RefCell::new(Vec::new()) };
}

/// Indices of elements.
type Chosen = BTreeSet<usize>;

impl Sketch {
    /// Gives what `is_solved` would say of the whole sketch, and asks it of as little as it can.
    pub(super) fn recheck(&self, is_solved: impl Fn(&Self) -> bool) -> bool {
        if self.elements.len() <= FEW {
            return is_solved(self);
        }
        SOLVED.with_borrow_mut(|solved| {
            let known = solved.iter().enumerate().rev().find_map(|(age, it)| Some((age, self.unsettled_since(it)?)));
            let is_met = is_solved(known.as_ref().map_or(self, |(_, excerpt)| excerpt));
            if is_met {
                solved.truncate(known.map_or(0, |(age, _)| age + 1));
                solved.drain(..solved.len().saturating_sub(REMEMBERED));
                solved.push(self.clone());
            }
            is_met
        })
    }

    /// A sketch of every rule that may have come undone since `solved`, if curves were only moved or added since, and
    /// constraints only added.
    fn unsettled_since(&self, solved: &Self) -> Option<Self> {
        let moved = Chosen::from_iter(self.elements.differences(&solved.elements).take(FEW));
        let keeps_name =
            |index: &usize| solved.elements.get(*index).is_none_or(|it| it.name == self.elements[*index].name);
        let has_grown = moved.len() < FEW
            && (solved.elements.len()..solved.elements.len() + FEW).contains(&self.elements.len())
            && (solved.constraints.len()..solved.constraints.len() + 4 * FEW).contains(&self.constraints.len())
            && moved.iter().all(keeps_name)
            && solved.constraints.differences(&self.constraints).next().is_none()
            && self.dimensions == solved.dimensions;
        if !has_grown {
            return None;
        }
        let mut rules = BTreeSet::from_iter(solved.constraints.len()..self.constraints.len());
        let new_meetings = rules.iter().copied().filter(|index| is_meeting(&self.constraints[*index]));
        let stirred = &moved | &self.cited_by(new_meetings);
        rules.extend(self.rules_on(&moved, |_| true));

        // A tangency is posed by where its curves meet, which other curves' meetings may decide.
        let is_tangency = |it: &Constraint| matches!(it, Constraint::Tangent(..));
        rules.extend(self.rules_on(&self.with_met(&self.with_touching(&stirred)), is_tangency));
        let tangent = self.cited_by(rules.iter().copied().filter(|index| is_tangency(&self.constraints[*index])));
        rules.extend(self.rules_on(&self.with_touching(&self.with_met(&tangent)), is_meeting));

        let names = self.names_of(&moved);
        let dimensions = self.dimensions.iter().filter(|it| it.measure.elements().iter().any(|it| names.contains(it)));
        let dimensions = Vec::from_iter(dimensions.cloned());
        let mut elements = &moved | &self.cited_by(rules.iter().copied());
        elements.extend(dimensions.iter().flat_map(|it| it.measure.elements()).filter_map(|name| self.index_of(name)));
        Some(Self {
            elements: elements.into_iter().map(|index| self.elements[index].clone()).collect(),
            constraints: rules.into_iter().map(|index| self.constraints[index].clone()).collect(),
            dimensions,
            ..Self::default()
        })
    }

    fn names_of(&self, chosen: &Chosen) -> Vec<&str> {
        chosen.iter().map(|index| self.elements[*index].name.as_str()).collect()
    }

    fn rules_on(&self, chosen: &Chosen, is_wanted: fn(&Constraint) -> bool) -> Vec<usize> {
        self.constraints_on(&self.names_of(chosen)).into_iter().filter(|it| is_wanted(it.1)).map(|it| it.0).collect()
    }

    fn cited_by(&self, rules: impl IntoIterator<Item = usize>) -> Chosen {
        let names = rules.into_iter().flat_map(|index| self.constraints[index].elements());
        names.filter_map(|name| self.index_of(name)).collect()
    }

    /// With the elements that meetings hold them to.
    fn with_met(&self, chosen: &Chosen) -> Chosen {
        chosen | &self.cited_by(self.rules_on(chosen, is_meeting))
    }

    /// With those that have a spot exactly at one of theirs, as any chain of coincidences that holds must.
    fn with_touching(&self, chosen: &Chosen) -> Chosen {
        let mut all = chosen.clone();
        for point in chosen.iter().flat_map(|index| places_of(&self.elements[*index].curve)) {
            let near = self.elements_near([point; 2], 0.0);
            all.extend(near.filter(|(_, it)| places_of(&it.curve).any(|own| own == point)).map(|it| it.0));
        }
        all
    }
}

/// Of its spots.
fn places_of(curve: &Curve) -> impl Iterator<Item = Point2> {
    let knots = if let Curve::Spline { points, .. } = curve { &points[..] } else { &[] };
    curve.ends().into_iter().flatten().chain(curve.centre()).chain(knots.iter().copied())
}

pub(super) fn is_meeting(constraint: &Constraint) -> bool {
    matches!(constraint, Constraint::Coincident(..) | Constraint::On(..))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::sketch::{Dimension, Measure, Role, Spot};
    use crate::support::random::Random;

    /// Lines and half circles on a small grid, so that many meet, touch or lie level by chance.
    fn curve(random: &mut Random) -> Curve {
        let mut point = || Point2::new(random.below(7) as f64, random.below(7) as f64);
        let (start, other) = (point(), point());
        let end = if other == start { start + crate::geometry::Vector2::x() } else { other };
        if random.below(2) == 0 {
            Curve::Line { start, end }
        } else {
            Curve::Arc { centre: start.lerp(&end, 0.5), start, end }
        }
    }

    fn constraint(sketch: &Sketch, random: &mut Random) -> Constraint {
        let [a, b] = [0; 2].map(|_| sketch.elements[random.below(30)].name.clone());
        let [on_a, on_b] = [&a, &b].map(|name| [Spot::Start, Spot::End][random.below(2)](name.clone()));
        match random.below(8) {
            0..3 => Constraint::Coincident(on_a, on_b),
            3 => Constraint::On(on_a, b),
            4 => Constraint::Equal(a, b),
            _ => Constraint::Tangent(a, b),
        }
    }

    #[test]
    fn the_excerpt_is_solved_just_when_the_whole_sketch_is() {
        let (mut random, mut outcomes) = (Random::seeded(20), [0; 2]);
        for _ in 0..4 {
            let mut solved = Sketch::of(&Vec::from_iter((0..BLOCK + 10).map(|_| curve(&mut random))));
            let line = solved.elements.iter().find(|it| it.curve.is_line()).unwrap();
            let (measure, value) = (Measure::Length(line.name.clone()), line.curve.length().into());
            solved.dimensions.push(Dimension { name: "Length1".into(), measure, value, label: None });
            for _ in 0..1000 {
                let mut changed = solved.clone();
                match random.below(20) {
                    0 => drop(changed.add(curve(&mut random), Role::Profile)),
                    1..4 => changed.elements[random.below(30)].curve = curve(&mut random),
                    _ => changed.constraints.push(constraint(&solved, &mut random)),
                }
                let is_solved = changed.is_solved();
                assert_eq!(changed.unsettled_since(&solved).unwrap().is_solved(), is_solved, "{changed:?}");
                outcomes[usize::from(is_solved)] += 1;
                solved = if is_solved { changed } else { solved };
            }
        }
        assert!(outcomes.iter().all(|count| *count > 400), "{outcomes:?}");
    }

    #[test]
    fn a_long_sketch_that_was_solved_is_solved_again_after_a_curve_moves() {
        let line = |x: f64, rise: f64| Curve::Line { start: [x, 0.0].into(), end: [x + 2.0, rise].into() };
        let mut sketch = Sketch::of(&Vec::from_iter((0..300).map(|place| line(f64::from(3 * place), 0.0))));
        sketch.constraints.extend((1..=300).map(|serial| Constraint::Horizontal(format!("Line{serial}"))));
        sketch.solve().unwrap();
        sketch.elements[100].curve = line(300.0, 1.0);
        sketch.solve().unwrap();
        assert_eq!(sketch.elements[100].curve.ends().unwrap().map(|end| end.y), [0.5; 2]);
    }
}
