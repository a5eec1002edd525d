//! A solid as triangles and lines, with its names.

use super::clusters::Clusters;
use crate::geometry::{Frame, Point3, bounds};
use serde::{Deserialize, Serialize};
use std::sync::Arc;

/// Faces and edges have the same indices as in the solid. Those of a hidden body are there, but empty.
/// One mesh shares with the next those that did not change.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Mesh {
    pub faces: Vec<Arc<FaceMesh>>,
    pub edges: Vec<Arc<EdgeMesh>>,
    #[serde(skip)]
    pub(super) clusters: Clusters,
}

/// One face's triangles.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct FaceMesh {
    pub name: String,
    /// The feature that made it.
    pub feature: String,
    pub positions: Vec<[f32; 3]>,
    pub normals: Vec<[f32; 3]>,
    /// Counter-clockwise from outside.
    pub triangles: Vec<[u32; 3]>,
    /// The corners of a box that holds it, where that is known. It spares picking most of the triangles.
    pub bounds: Option<[[f32; 3]; 2]>,
    /// Where the face is flat.
    pub plane: Option<Frame>,
    /// A flat face with many edges is quicker to pick by those. In a mesh for picking it may have no triangles.
    pub is_picked_by_outline: bool,
    /// Its body's, where that is not the plain one.
    pub colour: Option<[u8; 3]>,
}

/// One edge as straight segments.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct EdgeMesh {
    pub name: String,
    pub segments: Vec<[[f32; 3]; 2]>,
    /// The corners of a box that holds it, where that is known.
    pub bounds: Option<[[f32; 3]; 2]>,
    pub faces: [usize; 2],
    /// Whether its faces meet without a crease.
    pub smooth: bool,
    /// Exactly where it ends, unless it is closed, and its centre if it is round.
    pub corners: Vec<Point3>,
    pub centre: Option<Point3>,
}

pub(super) fn to_point(position: [f32; 3]) -> Point3 {
    position.map(f64::from).into()
}

impl EdgeMesh {
    /// The same edge, in a mesh where its faces have these indices.
    pub fn between(edge: &Arc<Self>, faces: [usize; 2]) -> Arc<Self> {
        if edge.faces == faces { edge.clone() } else { Arc::new(Self { faces, ..Self::clone(edge) }) }
    }
}

impl Mesh {
    pub fn of(faces: Vec<Arc<FaceMesh>>, edges: Vec<Arc<EdgeMesh>>) -> Self {
        Self { faces, edges, clusters: Clusters::default() }
    }

    pub fn bounds(&self) -> [Point3; 2] {
        let first = self.points().next().unwrap_or_default();
        bounds(self.points().chain([first]))
    }

    pub fn points(&self) -> impl Iterator<Item = Point3> + '_ {
        self.faces.iter().flat_map(|face| face.positions.iter().copied().map(to_point))
    }
}
