//! Points by which a script finds faces and edges in a program that does not share our names.

use crate::geometry::{Curve, Frame, Point3, Vector3};
use crate::history::{BasicName, EdgeRef, FaceRef, History, Origin};
use crate::rebuild::{Build, Solid, Step};
use crate::sketch::Sketch;
use crate::support::error::{Error, Result};

/// A feature that built, in its place in a settled history.
#[derive(Clone, Copy)]
pub struct Site<'a> {
    pub history: &'a History,
    pub build: &'a Build,
    pub place: usize,
}

impl<'a> Site<'a> {
    pub fn name(&self) -> &'a str {
        &self.history.features[self.place].name
    }

    pub fn step(&self) -> &'a Step {
        &self.build.steps[self.place]
    }

    pub fn of(&self, feature: &str) -> Result<Self> {
        Ok(Self { place: self.history.position(feature).ok_or_else(unsettled)?, ..*self })
    }

    /// The part as the feature finds it; or, in a run that shared one boolean, as the run found it.
    pub fn before(&self) -> Result<&'a Solid> {
        at_hand(self.build.steps[..self.place].iter().rev())
    }

    /// Whether the part is in several pieces after the feature. A run's features never join or part in turn.
    pub fn is_apart(&self) -> Result<bool> {
        if self.after()?.is_deferred() && !has_several(self.before()?)? && !has_several(self.after_run()?)? {
            return Ok(false);
        }
        has_several(self.after()?)
    }

    /// A solid whose faces called `name` lie within those after the feature. A run only ever trims an unmerged face.
    pub fn showing(&self, name: &BasicName) -> Result<&'a Solid> {
        let (later, own) = (self.after_run()?, self.after()?);
        let is_whole = |face: usize| later.faces()[face].merged.is_empty();
        Ok(if own.is_deferred() && later.faces_called(name).all(is_whole) { later } else { own })
    }

    fn after_run(&self) -> Result<&'a Solid> {
        at_hand(self.build.steps[self.place..].iter())
    }

    pub fn after(&self) -> Result<&'a Solid> {
        self.step().solid().map(|solid| &**solid).ok_or_else(unsettled)
    }

    pub fn frame(&self) -> Result<Frame> {
        self.step().frame.ok_or_else(unsettled)
    }

    pub fn face(&self, reference: &FaceRef) -> Result<usize> {
        let solid = self.before()?;
        let named = solid.faces().iter().position(|name| *name == reference.name);
        named.or_else(|| solid.faces_called(&reference.name.basic).next()).ok_or_else(unsettled)
    }

    /// A flat face's frame, facing outward.
    pub fn plane(&self, reference: &FaceRef) -> Result<Frame> {
        self.before()?.plane(self.face(reference)?)?.ok_or_else(unsettled)
    }

    /// The kernel's edges that make up an edge.
    pub fn edge(&self, reference: &EdgeRef) -> Result<&'a [usize]> {
        let solid = self.before()?;
        let is_cited = |face: &usize| reference.name.faces.contains(&solid.faces()[*face]);
        let mut edges = solid.edges()?.iter();
        let found = edges.find(|edge| edge.faces.iter().all(is_cited) && solid.edge_name(edge) == reference.name);
        Ok(&found.ok_or_else(unsettled)?.parts)
    }

    /// The faces that this feature moved, tangent ones included, as they were before it.
    pub fn moved_faces(&self) -> Result<Vec<usize>> {
        let before = self.before()?;
        let own = self.after()?.faces().iter().flat_map(|face| face.basics()).filter(|it| it.feature == self.name());
        let mut faces = Vec::new();
        for basic in own {
            if let Origin::Derived(_, source) = &basic.origin {
                faces.extend(before.faces_called(source));
            }
        }
        faces.sort_unstable();
        faces.dedup();
        Ok(faces)
    }

    /// How far the part, before the feature, reaches from `origin` along a unit direction.
    pub fn reach(&self, origin: Point3, direction: Vector3) -> Result<f64> {
        Ok(self.before()?.brep().reach(direction)? - origin.coords.dot(&direction))
    }
}

fn at_hand<'a>(steps: impl Iterator<Item = &'a Step>) -> Result<&'a Solid> {
    steps.filter_map(|step| step.solid().map(|solid| &**solid)).find(|solid| !solid.is_deferred()).ok_or_else(unsettled)
}

pub fn has_several(solid: &Solid) -> Result<bool> {
    Ok(solid.brep().solids()?.len() > 1)
}

fn unsettled() -> Error {
    Error::new("the history has changed since it was built").remedy("Rebuild it, and export again.")
}

/// The middles of a few of a face's edges, each shared with another neighbour where it has as many.
pub fn rim_points(solid: &Solid, face: usize) -> Result<Vec<Point3>> {
    const ENOUGH: usize = 3;
    let edges = solid.edges()?.iter().filter(|edge| edge.faces.contains(&face));
    let points: Vec<Point3> =
        edges.take(ENOUGH).map(|edge| Ok(solid.brep().track(edge.parts[0])?.middle)).collect::<Result<_>>()?;
    match points.is_empty() {
        true => Err(Error::new(format!("the face `{}` has no edge to find it by", solid.faces()[face]))),
        false => Ok(points),
    }
}

/// A sketch's curves as features use them: where they form loops, each ends exactly on the next.
pub fn welded_curves(sketch: &Sketch) -> Vec<Curve> {
    let mut curves: Vec<Curve> = sketch.elements.iter().map(|element| element.curve.clone()).collect();
    for side in sketch.chains().loops.into_iter().flatten() {
        curves[side.element] = match side.curve {
            // An end that moved is no longer as far from the centre as the other.
            Curve::Arc { centre, start, end } if ((start - centre).norm() - (end - centre).norm()).abs() > 1e-10 => {
                Curve::arc_through(start, side.curve.at(0.5), end).unwrap_or(side.curve)
            }
            curve => curve,
        };
    }
    curves
}
