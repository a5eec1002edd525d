//! Takes a snapshot of a session.

use super::bodies::{listed, workplaces};
use super::datum::placed;
use super::desk::{Canvas, Work};
use crate::display::Snapshot;
use crate::history::Operation;
use crate::rebuild::Warning;

impl Snapshot {
    pub(super) fn of(work: &mut Work) -> Self {
        let (regions, build) = (work.shaded_regions().unwrap_or_default(), work.build());
        let model_edges = work.model_edges().unwrap_or_default();
        let desk = &work.desk;
        let mut states: Vec<_> = build
            .steps
            .iter()
            .map(|step| (step.status.clone(), step.warnings.iter().map(Warning::error).collect::<Vec<_>>()))
            .collect();
        let bodies = build.bodies();
        let meshed = bodies.mesh(&desk.history);
        if let Some(((_, warnings), fault)) = states.last_mut().zip(meshed.as_ref().err()) {
            warnings.push(fault.clone());
        }
        let mesh = meshed.ok().flatten();
        let find = |names: Vec<String>, all: Vec<&String>| {
            names.iter().filter_map(|name| all.iter().position(|known| *known == name)).collect()
        };
        let faces = mesh.iter().flat_map(|mesh| &mesh.faces).map(|face| &face.name).collect();
        let edges = mesh.iter().flat_map(|mesh| &mesh.edges).map(|edge| &edge.name).collect();
        Self {
            history: desk.history.clone(),
            states,
            datums: placed(Operation::is_plane, &build, desk),
            axes: placed(Operation::is_axis, &build, desk),
            corners: desk.corners.iter().map(|corner| corner.point()).collect(),
            bodies: listed(&bodies, desk),
            workplaces: workplaces(&build),
            frame: desk.frame(),
            sketch: desk.sketch_name().map(String::from),
            is_reopened: matches!(desk.canvas, Canvas::Reopened(_)),
            movable: desk.sketch().map(|placed| placed.sketch.freedom().movable).unwrap_or_default(),
            free_sizes: desk.sketch().map(|placed| placed.sketch.free_sizes()).unwrap_or_default(),
            model_edges,
            regions,
            repicking: desk.repicking.clone(),
            faces: find(desk.faces.iter().map(ToString::to_string).collect(), faces),
            edges: find(desk.edges.iter().map(ToString::to_string).collect(), edges),
            mesh,
            ..Self::default()
        }
    }
}
