//! The helical groove of a modelled thread, to the basic profile that ISO 68-1 and ASME B1.1 share.

use super::hole::{turned, walls_under};
use super::{boolean, positive};
use crate::geometry::{Curve, Frame, Point2, SAME_POINT, rounded};
use crate::history::{BasicName, Effect, End, Hole, Mouth, Origin};
use crate::kernel;
use crate::rebuild::naming::{Ages, Named};
use crate::rebuild::solid::Solid;
use crate::rebuild::stage::Stage;
use crate::sketch::Side;
use crate::support::error::{Error, Result};

/// In one hole. Each takes the kernel up to a second, and a feature has a minute.
const MAX_TURNS: f64 = 50.0;
/// In pitches: the groove's width at the major diameter, and how far in from there it reaches. Any further, and it
/// would meet its next turn.
const ROOT: f64 = 0.125;
const HEIGHT: f64 = 0.7;
/// In pitches. It stops this far above a hole's bottom, so that the two do not graze.
const RUNOUT: f64 = 0.25;
/// Radians. The turns join here, away from the seam of the hole's wall.
const START: f64 = 1.75;
const PART: &str = "Thread";

pub(super) struct Groove {
    major_radius: f64,
    /// Negative for a left-handed thread.
    pitch: f64,
    /// The depths at which it starts and ends.
    span: [f64; 2],
}

impl Groove {
    /// It checks any thread, and gives one that is modelled. `span` is the hole's own.
    pub fn of(hole: &Hole, mouths: &[Mouth], [top, bottom]: [f64; 2], stage: &Stage) -> Result<Option<Self>> {
        let Some(thread) = hole.screw.thread() else { return Ok(None) };
        let (size, bore) = (thread.size()?, 2.0 * hole.radius.number);
        let narrowest = if thread.is_modelled { size.diameter - 1.9 * HEIGHT * size.pitch } else { 0.0 };
        if !(narrowest..size.diameter - SAME_POINT).contains(&bore) {
            let cause = format!("its diameter is {}, which does not suit its {} thread", rounded(bore, 4), size.name);
            return Err(Error::new(cause).remedy(format!("Make it about {}, or choose another size.", size.tap_drill)));
        }
        let mut end = positive("thread_depth", thread.limit())?.min(bottom - RUNOUT * size.pitch);
        if !thread.is_modelled {
            return Ok(None);
        }
        if hole.is_open_ended() {
            // The part may reach much further than the hole's walls, and the groove leaves a bore later than the drill.
            let count = if hole.extent.end == End::UpToNext { 1 } else { usize::MAX };
            let mut last: f64 = 0.0;
            for mouth in mouths {
                let walls = walls_under(&mouth.frame, size.diameter / 2.0, stage)?;
                last = walls.iter().take(count).map(|wall| wall[1]).fold(last, f64::max);
            }
            end = thread.limit().min(last + RUNOUT * size.pitch);
        }
        let turns = (positive("thread's length", end)? / size.pitch).ceil();
        if turns > MAX_TURNS {
            return Err(Error::new(format!("its thread has {turns} turns, and up to {MAX_TURNS} can be modelled"))
                .remedy("Give the thread a smaller depth, or make it cosmetic."));
        }
        let pitch = if thread.is_left_handed { -size.pitch } else { size.pitch };
        Ok(Some(Self { major_radius: size.diameter / 2.0, pitch, span: [top, end] }))
    }

    pub fn radius(&self) -> f64 {
        self.major_radius
    }

    /// In `section`, x is the distance from the hole's axis and y the depth.
    pub fn solid(&self, feature: &str, section: &Frame) -> Result<Solid> {
        let (pitch, outer, [top, end]) = (self.pitch.abs(), self.major_radius, self.span);
        let first = (top / pitch).floor() - 1.0;
        let turns = (end / pitch).ceil() + 1.0 - first;
        let u = section.u * START.cos() + section.v.cross(&section.u) * START.sin();
        let frame = Frame { origin: section.origin + section.v * first * pitch, u, v: section.v };
        let (inner, root) = (outer - HEIGHT * pitch, ROOT * pitch / 2.0);
        let foot = root + HEIGHT * pitch * 30f64.to_radians().tan();
        let corners = [[inner, -foot], [outer, -root], [outer, root], [inner, foot], [inner, -foot]].map(Point2::from);
        let sides =
            Curve::chords(&corners).enumerate().map(|(element, curve)| Side { element, curve, reversed: false });
        let made = kernel::helical(&Vec::from_iter(sides), &frame, outer, self.pitch, turns as u32)?;
        let name = BasicName { feature: feature.into(), origin: Origin::Hole(PART.into()) };
        let groove = Named { names: vec![vec![name]; made.brep.face_count()], brep: made.brep }.finish(&Ages::new())?;
        let beyond = |[from, to]: [f64; 2]| {
            let corners = [[0.0, from], [2.0 * outer, from], [2.0 * outer, to], [0.0, to]].map(Point2::from);
            turned(feature, &[PART; 3], &corners, section)
        };
        let (above, below) = (beyond([top - 4.0 * pitch, top])?, beyond([end, end + 4.0 * pitch])?);
        boolean(&groove, &[&above, &below], Effect::Cut, &Ages::new())
    }
}
