//! Planes and axes by name, so that they can be reached where the part hides them.

use super::desk::{Canvas, Desk, Done, Work};
use crate::geometry::{Frame, Point3, Vector3};
use crate::history::{AXIS_NAMES, AxisLine, BasePlane, LineRef, Operation, Pick, PlaneRef};
use crate::rebuild::Build;
use crate::support::error::{Error, Result, excerpt};

/// A plane or an axis, of the model or of the history.
pub(super) enum NamedDatum {
    Plane(PlaneRef, Frame),
    Axis(LineRef),
}

impl NamedDatum {
    /// One of the history is found before a base plane or an axis of the same name.
    pub(super) fn named(name: &str, work: &mut Work) -> Result<Self> {
        let base = BasePlane::ALL.into_iter().find(|plane| plane.name() == name);
        let found = Self::of_history(name, work)
            .or(base.map(|plane| Self::Plane(PlaneRef::Base(plane), plane.frame())))
            .or(AXIS_NAMES.iter().position(|axis| *axis == name).map(base_axis).map(Self::Axis));
        found.ok_or_else(|| {
            let names = [BasePlane::NAMES, AXIS_NAMES].concat().join(", ");
            Error::new(format!("there is no plane or axis `{}`", excerpt(name)))
                .remedy(format!("Name a plane or an axis of the history, or one of {names}."))
        })
    }

    pub(super) fn of_history(name: &str, work: &mut Work) -> Option<Self> {
        let operation = &work.desk.history.feature(name)?.operation;
        let is_axis = (operation.is_axis() || operation.is_plane()).then(|| operation.is_axis())?;
        let frame = work.build().step(name)?.frame?;
        Some(if is_axis {
            Self::Axis(datum_axis((name.into(), frame)))
        } else {
            Self::Plane(PlaneRef::Datum(name.into()), frame)
        })
    }

    pub(super) fn pick(&self) -> Option<Pick> {
        match self {
            Self::Plane(plane, _) => Some(Pick::Surface(plane.clone())),
            Self::Axis(line) => line.follows.clone(),
        }
    }
}

fn base_axis(axis: usize) -> LineRef {
    AxisLine { through: Point3::origin(), along: Vector3::ith(axis, 1.0) }.into()
}

fn datum_axis((name, frame): (String, Frame)) -> LineRef {
    LineRef { settled: AxisLine::of(&frame), follows: Some(Pick::Axis(name)) }
}

/// Those that the open sketch can turn about: the history's before it, and then the model's.
pub(super) fn axes(desk: &Desk) -> Vec<LineRef> {
    let earlier = desk.history.features.iter().take_while(|it| Some(it.name.as_str()) != desk.sketch_name());
    let own = earlier.filter(|it| !it.suppressed).filter_map(|it| match &it.operation {
        axis @ Operation::Datum(datum) if axis.is_axis() => Some(datum_axis((it.name.clone(), datum.frame))),
        _ => None,
    });
    own.chain((0..AXIS_NAMES.len()).map(base_axis)).collect()
}

/// The features of one kind that built, each with its frame.
pub fn placed(is_wanted: fn(&Operation) -> bool, build: &Build, desk: &Desk) -> Vec<(String, Frame)> {
    let wanted = build.steps.iter().zip(&desk.history.features).filter(|(_, it)| is_wanted(&it.operation));
    wanted.filter_map(|(step, _)| Some((step.name.clone(), step.frame?))).collect()
}

/// Does what a tap on the plane's square does.
pub(super) fn pick_plane(name: &str, work: &mut Work) -> Result<Done> {
    let NamedDatum::Plane(support, frame) = NamedDatum::named(name, work)? else {
        return Err(Error::new(format!("{name} is an axis, and a sketch needs a plane")).remedy("Choose a plane."));
    };
    work.desk.finish();
    work.desk.resume_sketch();
    if !work.desk.frame().is_some_and(|waiting| waiting.is_flush_with(&frame)) {
        work.desk.canvas = Canvas::Chosen(support, frame);
    }
    Ok(Done::saying(format!("Sketch on {name}")))
}
