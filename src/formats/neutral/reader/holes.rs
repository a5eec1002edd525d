//! A hole's command, and those of our own before it that place it and give it a screw.

use super::Reader;
use super::fields::Fields;
use crate::formats::neutral::FLAT_BOTTOM;
use crate::formats::neutral::commands as tag;
use crate::history::{FaceRef, Hole, HoleHead, HolePlacement, Screw, Thread, Variant};
use crate::support::error::{Error, Result};

/// What waits for the next hole, each with its line. A placement has yet to get its face.
#[derive(Default)]
pub(super) struct HoleNotes {
    placement: Option<(HolePlacement, usize)>,
    screw: Option<(Screw, usize)>,
}

impl HoleNotes {
    /// Drops them, with a warning for each.
    pub fn unused(&mut self) -> Vec<Error> {
        let lines = [self.placement.take().map(|it| it.1), self.screw.take().map(|it| it.1)];
        let warning = |line| Error::new("the next feature is no such hole, so this command was left out").at_line(line);
        lines.into_iter().flatten().map(warning).collect()
    }
}

impl Reader<'_> {
    pub(super) fn note_for_hole(&mut self, command: &str, fields: &Fields) -> Result<()> {
        let line = fields.element.line;
        if command == tag::OWN_SCREW {
            self.hole_notes.screw = Some((self.screw(fields)?, line));
            return Ok(());
        }
        let (face, mouth) = (FaceRef::default(), fields.frame("origin", "xdirection", "ydirection")?);
        let distance = self.value(fields, "distance")?;
        let placement = if command == tag::OWN_HOLE_FROM_EDGES {
            let edges = fields.all("entity").map(|one| self.edge(one)).collect::<Result<_>>()?;
            HolePlacement::Edges { face, edges, distances: [distance, self.value(fields, "distance2")?], mouth }
        } else {
            HolePlacement::Round { face, distance, angle: self.value(fields, "angle")?, mouth }
        };
        self.hole_notes.placement = Some((placement, line));
        Ok(())
    }

    fn screw(&mut self, fields: &Fields) -> Result<Screw> {
        let mut screw = Screw::None;
        screw.choose(fields.choice("kind", &Vec::from_iter(screw.options().iter().copied().zip(0..)))?, 0.0);
        let given = self.plain(fields.get("size")?.text());
        match &mut screw {
            Screw::None => {}
            Screw::Clearance { size, .. } => *size = given,
            Screw::Tapped(thread) => {
                *thread = Thread {
                    size: given,
                    depth: self.value(fields, "thread_depth")?,
                    is_full_depth: fields.flag("full_depth")?,
                    is_left_handed: fields.flag("left_handed")?,
                    is_modelled: fields.flag("modelled")?,
                }
            }
        }
        Ok(screw)
    }

    pub(super) fn hole(&mut self, command: &str, fields: &Fields) -> Result<Hole> {
        let is_at_sketch = command == tag::OWN_SKETCH_HOLES;
        let kinds = [tag::HOLE, tag::COUNTERBORE, tag::COUNTERSINK].map(|kind| (kind, kind));
        let command = if is_at_sketch { fields.choice("kind", &kinds)? } else { command };
        let (head, radius, depth) = match command {
            tag::COUNTERBORE => {
                let head = HoleHead::Counterbore {
                    radius: self.value(fields, "upper_hole_radius")?,
                    depth: self.value(fields, "upper_hole_depth")?,
                };
                (head, "lower_hole_radius", fields.number("upper_hole_depth")? + fields.number("lower_hole_depth")?)
            }
            tag::COUNTERSINK => {
                let (radius, angle) = (self.value(fields, "sink_radius")?, self.value(fields, "sink_angle")?);
                (HoleHead::Countersink { radius, angle }, "radius", fields.number("depth")?)
            }
            _ => (HoleHead::Plain, "radius", fields.number("depth")?),
        };
        if !depth.is_finite() {
            return Err(fields.element.blame(Error::new("the hole is too deep").remedy("Give it a real depth.")));
        }
        let (centre, tip_angle) = match head {
            HoleHead::Plain => ("center_point", FLAT_BOTTOM),
            _ => ("center_position", fields.number("bottom_angle")?),
        };
        let placement = match is_at_sketch {
            true => HolePlacement::Sketch {
                sketch: self.feature(fields.get("profile_sketch")?)?,
                at_corners: fields.flag("at_corners")?,
                reversed: fields.flag("flip")?,
            },
            false => self.on_face(fields, centre)?,
        };
        Ok(Hole {
            placement,
            radius: self.value(fields, radius)?,
            extent: self.noted(fields, "depth", depth)?,
            tip_angle: self.noted(fields, "bottom_angle", tip_angle)?.depth,
            head,
            screw: self.hole_notes.screw.take().map(|(screw, _)| screw).unwrap_or_default(),
        })
    }

    /// A centre that was edited by hand wins over the placement that once gave it.
    fn on_face(&mut self, fields: &Fields, centre: &str) -> Result<HolePlacement> {
        let (entry, centre) = (self.face(fields.get("target_face")?)?, self.position(fields, centre)?);
        if let Some((mut placement, _)) = self.hole_notes.placement.take() {
            if let HolePlacement::Edges { face, mouth, .. } | HolePlacement::Round { face, mouth, .. } = &mut placement
                && mouth.origin == centre.point()
            {
                *face = entry;
                return Ok(placement);
            }
            self.warn(fields.element, format!("the centre of `{}` was edited, so it stays there", self.name(fields)?));
        }
        Ok(HolePlacement::Point { face: entry, centre })
    }
}
