//! Tapped holes, as Creo's standard holes. Any other hole comes as a cut.

use super::steps::CreoTable;
use super::table::{CreoRow, THROUGH_ALL, Verb, braced, quoted};
use crate::formats::plan::{Drilling, PlanePick, Seat, Tapping, not_native};
use crate::history::{ScrewSize, Series};
use crate::support::error::Result;

/// What a tapped hole has besides its diameter and its depth.
pub struct Tap {
    size: ScrewSize,
    /// Zero where it runs the whole of a through hole.
    depth: f64,
    tip_angle: f64,
    /// A counterbore's diameter and depth, then a countersink's diameter and angle. Zeros are none.
    heads: [[f64; 2]; 2],
}

impl CreoTable {
    pub fn hole(&self, hole: &Drilling) -> Result<CreoRow> {
        let (Some(Tapping { size, depth: given, .. }), Some(mouth)) = (&hole.tapping, hole.mouths()?.pop()) else {
            return Err(not_native());
        };
        let support = match hole.seat {
            Seat::Point { face, .. } => Some(PlanePick::Face(face)),
            Seat::Fixed { support, .. } => support,
            Seat::Edges { .. } | Seat::Round { .. } | Seat::Sketch { .. } => return Err(not_native()),
        };
        let depth = if hole.reach.through_all { f64::INFINITY } else { hole.reach.depth.number };
        let mut heads = [[0.0; 2]; 2];
        if let Some(head) = &hole.head {
            heads[usize::from(head.is_countersink)] = [2.0 * head.radius.number, head.size.number];
        }
        let threaded =
            Some(given.as_ref().map_or(depth, |it| it.number.min(depth))).filter(|it| it.is_finite()).unwrap_or(0.0);
        Ok(CreoRow {
            verb: Verb::Hole,
            cut: true,
            sizes: [2.0 * hole.radius.number, if hole.reach.through_all { THROUGH_ALL } else { depth }],
            frame: Some(mouth),
            tap: Some(Tap { size: size.clone(), depth: threaded, tip_angle: hole.tip_angle.number, heads }),
            ..self.on(support, &mouth)?
        })
    }
}

impl Tap {
    /// Its field in the table. Creo's own tables spell sizes as `M3x.5` and `10-24`.
    pub fn field(&self) -> String {
        let ScrewSize { name, series, diameter, pitch, .. } = &self.size;
        let (series, size) = match series {
            Series::MetricCoarse | Series::MetricFine => ("ISO", format!("M{diameter}x{pitch}").replace("x0.", "x.")),
            _ => name.trim_start_matches('#').split_once(' ').map_or(("", String::new()), |it| (it.1, it.0.into())),
        };
        let [bore, sink] = self.heads.map(|sizes| braced(&sizes));
        format!(".tap = {{{}, {}, {}, {}, {bore}, {sink}}}", quoted(series), quoted(&size), self.depth, self.tip_angle)
    }
}
