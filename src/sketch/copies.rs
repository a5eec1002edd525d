//! Mirror images and patterns of curves within a sketch. Each stays tied to its original.

use super::{Constraint, Element, Measure, Role, Sketch, Spot};
use crate::geometry::{Curve, MAX_LENGTH, Point2, SAME_POINT, Vector2, left_of, unit_at};
use crate::support::error::{Error, Result};
use std::f64::consts::TAU;

/// Curves that were just copied.
struct Image {
    elements: Vec<Element>,
    /// A point of the originals and the same point of the copies, once for each place.
    points: Vec<[Spot; 2]>,
    /// What the originals have among themselves, for the copies, and that each copy is as large as its original.
    shape: Vec<Constraint>,
}

impl Sketch {
    pub fn mirror(&mut self, curves: &[String], line: &str) -> Result<()> {
        let not_a_line = || Error::new(format!("{line} is not a line")).remedy("Mirror in a line or an axis.");
        let [start, end] = self.element(line).and_then(|it| it.curve.segment()).ok_or_else(not_a_line)?;
        let normal = left_of(end - start).try_normalize(0.0).ok_or_else(not_a_line)?;
        let map = |point: Point2| point - normal * (2.0 * normal.dot(&(point - start)));
        let (originals, rigid) = (moved_by(self.originals(curves, 1)?, map)?, self.freedom().degrees);
        let image = self.image_of(&originals, map);
        // With both ends of an arc mirrored, its centre has only one way left to go.
        let is_arc_centre = |[_, copy]: &[Spot; 2]| match copy {
            Spot::Centre(name) => self.element(name).is_some_and(|it| it.curve.ends().is_some()),
            _ => false,
        };
        let (centres, points): (Vec<_>, Vec<_>) = image.points.into_iter().partition(is_arc_centre);
        let ties = |[a, b]: [Spot; 2]| match self.meets(&Constraint::Coincident(a.clone(), b.clone())) {
            true => vec![Constraint::Coincident(a.clone(), b), Constraint::On(a, line.into())],
            false => vec![Constraint::Symmetric(a, b, line.into())],
        };
        let [points, centres] = [points, centres].map(|pairs| Vec::from_iter(pairs.into_iter().flat_map(ties)));
        self.tie(points.into_iter().chain(image.shape));
        for centre in centres {
            if self.freedom().degrees > rigid {
                // One that the others imply is refused, and is not needed.
                self.constrain(centre).ok();
            }
        }
        self.solve()
    }

    /// `count` includes the original. The step becomes a dimension, or two if it is slanted.
    pub fn pattern_along(&mut self, curves: &[String], step: Vector2, count: u32) -> Result<()> {
        if !(SAME_POINT..MAX_LENGTH).contains(&step.norm()) {
            return Err(Error::new("the copy would lie on its original, or over a kilometre from it")
                .remedy("Drag to where the first copy belongs."));
        }
        let (mut originals, rigid) = (self.originals(curves, copies_in(count)?)?, self.freedom().degrees);
        let mut leader: Option<String> = None;
        for _ in 1..count {
            let Image { elements, mut points, shape } = self.image_of(&originals, |point| point + step);
            let lines = originals.iter().zip(&elements).filter(|(it, _)| it.curve.is_line());
            self.tie(shape.into_iter().chain(lines.map(|(a, b)| Constraint::Parallel(a.name.clone(), b.name.clone()))));
            if leader.is_none() {
                let [from, to] = points.remove(0);
                leader = self.guide_between(&from, &to);
                let measures = match leader.clone().filter(|line| self.keep_level(line)) {
                    Some(line) => vec![Measure::Length(line)],
                    None => vec![Measure::Width(from.clone(), to.clone()), Measure::Height(from, to)],
                };
                self.dimension_all(measures);
            }
            for [from, to] in points {
                self.brace(rigid, |sketch| {
                    let Some((leader, line)) = leader.clone().zip(sketch.guide_between(&from, &to)) else { return };
                    let ties = [Constraint::Parallel, Constraint::Equal].map(|tie| tie(leader.clone(), line.clone()));
                    sketch.constraints.extend(ties);
                });
            }
            originals = elements;
        }
        self.solve()
    }

    /// `count` includes the original. The copies stand on a construction circle, with equal chords between them.
    pub fn pattern_around(&mut self, curves: &[String], centre: &Spot, count: u32) -> Result<()> {
        let missing = || Error::new(format!("the sketch lacks {centre}")).remedy("Tap a point or a circle.");
        let hub = self.position(centre).ok_or_else(missing)?;
        let turn = unit_at(TAU / f64::from(count));
        let map = |point: Point2| hub + turn * (point - hub).x + left_of(turn) * (point - hub).y;
        let mut originals = moved_by(self.originals(curves, copies_in(count)?)?, map)?;
        let (rigid, mut rings) = (self.freedom().degrees, Vec::<Vec<Spot>>::new());
        for _ in 1..count {
            let Image { elements, points, shape } = self.image_of(&originals, map);
            self.tie(shape);
            rings.resize(points.len(), Vec::new());
            for (ring, [from, to]) in rings.iter_mut().zip(points) {
                ring.extend(ring.is_empty().then_some(from));
                ring.push(to);
            }
            originals = elements;
        }
        // A bolt circle goes through the holes' centres.
        rings.sort_by_key(|ring| !matches!(ring[0], Spot::Centre(_)));
        rings.iter().for_each(|ring| self.brace(rigid, |sketch| sketch.space_evenly(ring, centre)));
        self.tidy();
        self.solve()
    }

    fn space_evenly(&mut self, ring: &[Spot], hub: &Spot) {
        let Some((centre, first)) = self.position(hub).zip(self.position(&ring[0])) else { return };
        let radius = (first - centre).norm();
        if radius < SAME_POINT {
            return self.constraints.extend(ring.iter().map(|spot| Constraint::Coincident(hub.clone(), spot.clone())));
        }
        if let [a, b] = ring {
            let across = self.guide_between(a, b);
            return self.constraints.extend(across.map(|line| Constraint::Midpoint(hub.clone(), line)));
        }
        let circle = self.add(Curve::Circle { centre, radius }, Role::Construction);
        self.constraints.push(Constraint::Coincident(hub.clone(), Spot::Centre(circle.clone())));
        self.constraints.extend(ring.iter().map(|spot| Constraint::On(spot.clone(), circle.clone())));
        let pairs = ring.iter().zip(ring.iter().cycle().skip(1));
        let chords = Vec::from_iter(pairs.filter_map(|(from, to)| self.guide_between(from, to)));
        self.constraints.extend(chords.windows(2).map(|pair| Constraint::Equal(pair[0].clone(), pair[1].clone())));
    }

    fn image_of(&mut self, originals: &[Element], map: impl Fn(Point2) -> Point2) -> Image {
        let elements = Vec::from_iter(originals.iter().map(|it| self.add_like(it, it.curve.mapped(&map))));
        let copy_of = |name: &str| Some(elements[originals.iter().position(|it| it.name == name)?].name.clone());
        let copied = |constraint: &Constraint| {
            let mut copy = constraint.clone();
            copy.elements_mut().try_for_each(|name| copy_of(name).map(|own| *name = own))?;
            Some(copy).filter(|copy| self.meets(copy))
        };
        // Tangency comes first, because the radius of a half circle says nothing of where its centre is.
        let tangents = self.constraints.iter().filter(|it| matches!(it, Constraint::Tangent(..)));
        let angles = self.constraints.iter().filter(|it| matches!(it, Constraint::Perpendicular(..)));
        let sized = originals.iter().zip(&elements).filter(|(it, _)| !it.curve.is_free_form());
        let sizes = sized.map(|(a, b)| Constraint::Equal(a.name.clone(), b.name.clone()));
        let shape = tangents.filter_map(copied).chain(sizes).chain(angles.filter_map(copied)).collect();
        let sources = Vec::from_iter(originals.iter().flat_map(Element::spots));
        let pair = |(copy, place): (Spot, Point2)| {
            Some([sources.iter().find(|(_, point)| (map(*point) - place).norm() < SAME_POINT)?.0.clone(), copy])
        };
        Image { points: self.join(&elements).into_iter().filter_map(pair).collect(), elements, shape }
    }
}

fn copies_in(count: u32) -> Result<usize> {
    let too_few = || Error::new(format!("a pattern of {count} has no copies")).remedy("Ask for 2 or more.");
    (count as usize).checked_sub(1).filter(|copies| *copies > 0).ok_or_else(too_few)
}

/// Without those that would land on themselves, such as a line along the mirror.
fn moved_by(mut elements: Vec<Element>, map: impl Fn(Point2) -> Point2) -> Result<Vec<Element>> {
    let stays = |curve: &Curve| [0.0, 0.3, 1.0].iter().all(|t| curve.distance_to(map(curve.at(*t))) < SAME_POINT);
    elements.retain(|element| !stays(&element.curve));
    match elements.is_empty() {
        true => Err(Error::new("every copy would lie on its original").remedy("Choose another line or centre.")),
        false => Ok(elements),
    }
}
