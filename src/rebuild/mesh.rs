//! A solid as triangles and lines, with its names: plain data for drawing and picking.

use super::solid::Solid;
use crate::error::Result;
use crate::geometry::{Frame, Point3};
use crate::kernel::{Fineness, Triangles};
use serde::{Deserialize, Serialize};

/// 48 sides to a circle.
const FOR_SCREEN: Fineness = Fineness { angle: 0.27, deflection: 0.01 };

/// Faces and edges have the same indices as in the solid.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Mesh {
    pub faces: Vec<FaceMesh>,
    pub edges: Vec<EdgeMesh>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct FaceMesh {
    pub name: String,
    /// The feature that made it.
    pub feature: String,
    pub positions: Vec<[f32; 3]>,
    pub normals: Vec<[f32; 3]>,
    /// Counter-clockwise from outside.
    pub triangles: Vec<[u32; 3]>,
    /// Where the face is flat.
    pub plane: Option<Frame>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct EdgeMesh {
    pub name: String,
    pub segments: Vec<[[f32; 3]; 2]>,
    pub faces: [usize; 2],
    /// Whether its faces meet without a crease.
    pub smooth: bool,
}

pub(super) fn widened(position: [f32; 3]) -> Point3 {
    position.map(f64::from).into()
}

impl Mesh {
    pub(super) fn of(solid: &Solid) -> Result<Self> {
        let body = solid.body();
        let narrowed = |point: &Point3| point.coords.cast::<f32>().into();
        let mut mesh = Self::default();
        for (face, Triangles { positions, normals, corners }) in body.triangulate(FOR_SCREEN)?.into_iter().enumerate() {
            let name = &solid.faces()[face];
            mesh.faces.push(FaceMesh {
                name: name.to_string(),
                feature: name.basic.feature.clone(),
                positions: positions.iter().map(narrowed).collect(),
                normals: normals.iter().map(|normal| normal.cast::<f32>().into()).collect(),
                triangles: corners,
                plane: solid.plane(face)?,
            });
        }
        for edge in solid.edges()? {
            let mut segments = Vec::new();
            for part in &edge.parts {
                segments.extend(
                    body.edge_points(*part, edge.faces[0])?
                        .windows(2)
                        .map(|ends| [narrowed(&ends[0]), narrowed(&ends[1])]),
                );
            }
            let smooth = body.is_smooth(edge.parts[0], edge.faces)?;
            mesh.edges.push(EdgeMesh { name: solid.edge_name(edge).to_string(), segments, faces: edge.faces, smooth });
        }
        Ok(mesh)
    }

    pub fn bounds(&self) -> [Point3; 2] {
        let first = self.points().next().unwrap_or_default();
        self.points().fold([first; 2], |[low, high], point| [low.inf(&point), high.sup(&point)])
    }

    pub fn points(&self) -> impl Iterator<Item = Point3> + '_ {
        self.faces.iter().flat_map(|face| face.positions.iter().copied().map(widened))
    }
}
