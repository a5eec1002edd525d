//! The model's edges and the axes, which an edit of the open sketch may cite before they are part of it.

use super::desk::Work;
use crate::display::ModelEdges;
use crate::geometry::SAME_POINT;
use crate::history::EdgeName;
use crate::sketch::{Element, Role};
use crate::support::error::{Error, Result};

/// Every edge is projected for each frame of a drag, so a part with more offers only those in the sketch's plane.
const MOST_EDGES: usize = 600;

impl Work<'_> {
    pub(super) fn model_edges(&mut self) -> Result<ModelEdges> {
        let (solid, mut model_edges) = (self.solid_before_sketch(), ModelEdges::default());
        let Some((solid, placed)) = solid.zip(self.desk.sketch()) else { return Ok(model_edges) };
        let edges = solid.edges()?;
        for edge in edges {
            let track = solid.brep().track(edge.parts[0])?;
            let heights = [track.start, track.middle, track.end].map(|point| placed.frame.height_of(point));
            let is_in_plane = heights.iter().all(|height| height.abs() < SAME_POINT);
            if !is_in_plane && edges.len() > MOST_EDGES {
                continue;
            }
            let name = solid.edge_name(edge);
            // A line that is in the sketch already may run the other way there.
            let curve = match placed.reference_to(&name) {
                Some(_) if is_in_plane => None,
                Some(known) => Some(known.curve.clone()),
                None => solid.projected(edge, &placed.frame)?,
            };
            let list = if is_in_plane { &mut model_edges.in_plane } else { &mut model_edges.off_plane };
            list.extend(curve.map(|curve| Element { name: name.to_string(), curve, role: Role::Reference }));
        }
        Ok(model_edges)
    }

    /// Brings an axis or a model edge into the open sketch, and changes `name` to what it is called there.
    pub(super) fn adopt(&mut self, name: &mut String) -> Result<()> {
        let Some(placed) = self.desk.sketch_mut() else { return Ok(()) };
        placed.sketch.adopt_axis(name);
        let Some(wanted) = name.parse::<EdgeName>().ok().filter(|_| placed.sketch.element(name).is_none()) else {
            return Ok(());
        };
        let unfit = || {
            Error::new(format!("`{wanted}` is not a line, an arc or a circle that the sketch can see"))
                .remedy("Tap another edge.")
        };
        let solid = self.solid_before_sketch().ok_or_else(unfit)?;
        let edge = solid.edges()?.iter().find(|edge| solid.edge_name(edge) == wanted).ok_or_else(unfit)?;
        let placed = self.desk.sketch_mut().ok_or_else(unfit)?;
        let curve = solid.projected(edge, &placed.frame)?.ok_or_else(unfit)?;
        *name = placed.adopt(wanted, curve);
        Ok(())
    }
}
