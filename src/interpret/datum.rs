//! Base planes, datum planes and base axes by name, so that they can be reached where the part hides them.

use super::actions::datums;
use super::desk::{Canvas, Done, Work};
use crate::geometry::{Frame, Vector3};
use crate::history::{AXIS_NAMES, BasePlane, PlaneRef};
use crate::support::error::{Error, Result, excerpt};

/// A plane, or the direction of an axis through the origin.
pub(super) enum Datum {
    Plane(PlaneRef, Frame),
    Axis(Vector3),
}

impl Datum {
    /// A datum plane is found before a base plane or an axis of the same name.
    pub(super) fn named(name: &str, work: &mut Work) -> Result<Self> {
        let own = datums(&work.build(), &work.desk).into_iter().find(|(own, _)| own == name);
        let base = BasePlane::ALL.into_iter().find(|plane| plane.name() == name);
        let found = (own.map(|(name, frame)| Self::Plane(PlaneRef::Datum(name), frame)))
            .or(base.map(|plane| Self::Plane(PlaneRef::Base(plane), plane.frame())))
            .or(AXIS_NAMES.iter().position(|axis| *axis == name).map(|axis| Self::Axis(Vector3::ith(axis, 1.0))));
        found.ok_or_else(|| {
            let names = [BasePlane::NAMES, AXIS_NAMES].concat().join(", ");
            Error::new(format!("there is no plane or axis `{}`", excerpt(name)))
                .remedy(format!("Name a plane of the history, or one of {names}."))
        })
    }
}

/// Does what a tap on the plane's square does.
pub(super) fn pick_plane(name: &str, work: &mut Work) -> Result<Done> {
    let Datum::Plane(support, frame) = Datum::named(name, work)? else {
        return Err(Error::new(format!("{name} is an axis, and a sketch needs a plane")).remedy("Choose a plane."));
    };
    work.desk.finish();
    work.desk.resume_sketch();
    if !work.desk.frame().is_some_and(|waiting| waiting.is_flush_with(&frame)) {
        work.desk.canvas = Canvas::Chosen(support, frame);
    }
    Ok(Done::saying(format!("Sketch on {name}")))
}
