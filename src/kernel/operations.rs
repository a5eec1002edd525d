//! Operations that make a B-rep, each with the history of its faces.

use super::brep::Brep;
use super::bridge::ffi::{self, Bevelled, Blended, Descent, Operand};
use super::price::Job;
use super::profile::{helix, patches, wire};
use super::threads::sole_turn;
use crate::geometry::{Frame, Point3, Vector3};
use crate::sketch::{Region, Side};
use crate::support::effort::may_go_on;
use crate::support::error::{Error, Result};
use cxx::SharedPtr;

/// A new B-rep, not yet checked, and where its faces came from. Operand 0 is the B-rep operated on.
pub struct Made {
    pub brep: Brep,
    pub descents: Vec<Descent>,
}

/// Right-handed about the line through `origin` along `axis`.
#[derive(Clone, Copy)]
pub struct Turn {
    pub origin: Point3,
    pub axis: Vector3,
    pub degrees: f64,
}

impl From<Turn> for ffi::Turn {
    fn from(turn: Turn) -> Self {
        Self { origin: turn.origin.into(), axis: turn.axis.into(), angle: turn.degrees.to_radians() }
    }
}

type Outcome = std::result::Result<SharedPtr<ffi::Brep>, cxx::Exception>;

fn made(job: Job, call: impl FnOnce(&mut Vec<Descent>) -> Outcome) -> Result<Made> {
    may_go_on()?;
    let mut descents = Vec::new();
    let brep = Brep(call(&mut descents)?);
    if brep.0.is_null() {
        return Err(Error::new("the shapes need a whole boolean"));
    }
    job.made(&brep);
    Ok(Made { brep, descents })
}

fn made_alone(job: Job, call: impl FnOnce(&mut Vec<Descent>) -> Outcome) -> Result<Made> {
    let _turn = sole_turn();
    made(job, call)
}

fn operands(tools: &[&Brep]) -> Vec<Operand> {
    tools.iter().map(|tool| Operand { brep: tool.0.clone() }).collect()
}

/// A side face's descent holds the index of its sketch element.
pub fn prism(regions: &[Region], frame: &Frame, travel: Vector3) -> Result<Made> {
    made(Job::Sweep, |descents| ffi::prism(&patches(regions, frame), travel.into(), descents))
}

pub fn revolve(regions: &[Region], frame: &Frame, turn: Turn) -> Result<Made> {
    made(Job::Sweep, |descents| ffi::revolve(&patches(regions, frame), turn.into(), descents))
}

/// Carries one loop along a flat path, mitring its corners. A side face descends from a curve of each.
pub fn pipe(profile: (&[Side], &Frame), path: (&[Side], &Frame)) -> Result<Made> {
    made_alone(Job::Sweep, |descents| {
        ffi::pipe(&wire(profile.0, profile.1), &wire(path.0, path.1), path.1.normal().into(), descents)
    })
}

/// Screws one loop about the frame's y axis, right-handed if `pitch` is positive, and on along that axis for so many
/// turns. `radius` is where the loop lies along the frame's x axis. Its faces are smooth for one turn each.
pub fn helical(profile: &[Side], frame: &Frame, radius: f64, pitch: f64, turns: u32) -> Result<Made> {
    let path = helix(frame, radius, pitch, turns);
    made_alone(Job::Sweep, |descents| ffi::pipe(&wire(profile, frame), &path, frame.v.into(), descents))
}

/// A smooth skin over the loops. Only its caps have a descent.
pub fn loft(sections: &[(&[Side], &Frame)]) -> Result<Made> {
    let wires: Vec<ffi::Wire> = sections.iter().map(|(sides, frame)| wire(sides, frame)).collect();
    made_alone(Job::Sweep, |descents| ffi::loft(&wires, descents))
}

impl Brep {
    /// Unites with, or cuts away, all the tools at once. They are operands 1 and onwards.
    pub fn boolean(&self, tools: &[&Brep], cut: bool) -> Result<Made> {
        self.nearby_boolean(tools, cut).or_else(|_| self.whole_boolean(tools, cut, 0.0))
    }

    /// Likewise, by the kernel's own operation, which takes whatever lies within `fuzz` millimetres to be in one place.
    pub fn whole_boolean(&self, tools: &[&Brep], cut: bool, fuzz: f64) -> Result<Made> {
        made(Job::Boolean, |descents| ffi::boolean(&self.0, &operands(tools), cut, fuzz, descents))
    }

    /// Likewise, looking only at the faces near the tools. It fails where that would gain nothing, or is not plain.
    pub fn nearby_boolean(&self, tools: &[&Brep], cut: bool) -> Result<Made> {
        made(Job::Boolean, |descents| ffi::nearby_boolean(&self.0, &operands(tools), cut, descents))
    }

    /// Likewise, for a tool that stands on flat faces and meets no other. It fails for any other tool, and its result
    /// is not valid if the tool's solids touch or stand inside each other.
    pub fn stamped(&self, tool: &Brep, cut: bool) -> Result<Made> {
        made(Job::Sweep, |descents| ffi::stamped(&self.0, &operands(&[tool]), cut, descents))
    }

    /// Merges neighbouring faces that lie on one surface, and edges that lie on one curve.
    pub fn unify(&self) -> Result<Made> {
        made(Job::Unify, |descents| ffi::unify(&self.0, descents))
    }

    /// Rounds or chamfers the edges, and those tangent to them. Corner patches have no descent.
    pub fn blend(&self, edges: &[Blended], chamfer: bool) -> Result<Made> {
        made_alone(Job::Blend, |descents| ffi::blend(&self.0, edges, chamfer, descents))
            .inspect_err(|_| Job::FailedBlend.on(self))
    }

    /// Likewise for a chamfer whose legs differ.
    pub fn bevel(&self, edges: &[Bevelled]) -> Result<Made> {
        made_alone(Job::Blend, |descents| ffi::bevel(&self.0, edges, descents))
            .inspect_err(|_| Job::FailedBlend.on(self))
    }

    /// [`Self::without_faces`], with the history of the others.
    pub fn defeature(&self, faces: &[usize]) -> Result<Made> {
        made_alone(Job::Defeature, |descents| ffi::without_faces(&self.0, faces, true, descents))
    }

    /// An edge with a radius that goes from the first to the second as the edge goes `along`.
    pub fn tapered(&self, edge: usize, [first, last]: [f64; 2], along: Vector3) -> Result<Blended> {
        let track = self.track(edge)?;
        let (start, end) = if (track.end - track.start).dot(&along) < 0.0 { (last, first) } else { (first, last) };
        Ok(Blended { edge, start, end })
    }

    /// Moves `faces`, and those tangent to them, outward by `their_distance`, and the rest by `distance`.
    /// Corners stay sharp.
    pub fn offset(&self, distance: f64, faces: &[usize], their_distance: f64) -> Result<Made> {
        made_alone(Job::Blend, |descents| ffi::offset(&self.0, distance, faces, their_distance, descents))
    }

    /// The space that is left behind walls on all but the `open` faces. Unlike in [`Self::offset`], faces may vanish
    /// or come apart. A face that is a spline makes a face of the cavity only `with_splines`, and that is slow.
    pub fn cavity(&self, thickness: f64, open: &[usize], with_splines: bool) -> Result<Made> {
        Job::Boolean.on(self);
        made_alone(Job::Boolean, |descents| ffi::cavity(self.0.clone(), thickness, open, with_splines, descents))
    }

    /// Tilts `faces`, and those tangent to them, about their crossing with the plane at `origin` square to `pull`.
    pub fn draft(&self, faces: &[usize], origin: Point3, pull: Vector3, degrees: f64) -> Result<Made> {
        made_alone(Job::Blend, |descents| {
            ffi::draft(&self.0, faces, Turn { origin, axis: pull, degrees }.into(), descents)
        })
    }

    /// Divided by a face of `by`, which is shifted and then extended by `margin`. The new faces have no descent.
    pub fn parted(&self, by: &Self, face: usize, shift: Vector3, margin: f64) -> Result<Made> {
        made(Job::Boolean, |descents| ffi::parted(&self.0, &by.0, face, shift.into(), margin, descents))
    }

    /// Only those at these places among [`Self::solids`].
    pub fn some_solids(&self, places: &[usize]) -> Result<Made> {
        made(Job::Sweep, |descents| ffi::some_solids(&self.0, places, descents))
    }

    /// A copy, turned and then shifted.
    pub fn moved(&self, turn: Turn, shift: Vector3) -> Result<Made> {
        made(Job::Sweep, |descents| ffi::moved(&self.0, turn.into(), shift.into(), descents))
    }

    /// Its image in the plane through `origin` square to `normal`.
    pub fn reflected(&self, origin: Point3, normal: Vector3) -> Result<Made> {
        made(Job::Sweep, |descents| ffi::reflected(&self.0, origin.coords.into(), normal.into(), descents))
    }
}
