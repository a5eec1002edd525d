//! A mesh as it differs from the one before, so that only the faces that changed need be sent.

use super::{EdgeMesh, FaceMesh, Mesh};
use serde::{Deserialize, Serialize};
use std::collections::HashMap;
use std::sync::Arc;

#[derive(Default, Serialize, Deserialize)]
pub enum MeshUpdate {
    #[default]
    Kept,
    Gone,
    /// An edge that is otherwise the same may lie between faces with new indices.
    Changed {
        faces: Vec<Piece<FaceMesh>>,
        edges: Vec<(Piece<EdgeMesh>, [usize; 2])>,
    },
}

#[derive(Serialize, Deserialize)]
pub enum Piece<T> {
    /// Its index in the mesh before.
    Same(usize),
    New(Arc<T>),
}

impl MeshUpdate {
    pub fn between(before: Option<&Arc<Mesh>>, after: Option<&Arc<Mesh>>) -> Self {
        let Some(after) = after else { return Self::Gone };
        if before.is_some_and(|before| Arc::ptr_eq(before, after)) {
            return Self::Kept;
        }
        let (faces, edges) = before.map_or((&[][..], &[][..]), |mesh| (&mesh.faces, &mesh.edges));
        let faces = pieces(faces, &after.faces, |face| &face.name, FaceMesh::eq);
        let are_equal = |a: &EdgeMesh, b: &EdgeMesh| {
            (&a.segments, a.smooth, &a.corners, a.centre) == (&b.segments, b.smooth, &b.corners, b.centre)
        };
        let edges = pieces(edges, &after.edges, |edge| &edge.name, are_equal);
        Self::Changed { faces, edges: edges.into_iter().zip(after.edges.iter().map(|edge| edge.faces)).collect() }
    }

    /// `before` must be the mesh that it was made from.
    pub fn applied_to(self, before: Option<&Arc<Mesh>>) -> Option<Arc<Mesh>> {
        match self {
            Self::Kept => before.cloned(),
            Self::Gone => None,
            Self::Changed { faces, edges } => {
                let faces = faces.into_iter().map(|face| face.whole(before.map(|it| &it.faces[..])));
                let edge = |(edge, faces): (Piece<EdgeMesh>, _)| {
                    Some(EdgeMesh::between(&edge.whole(before.map(|it| &it.edges[..]))?, faces))
                };
                let edges = edges.into_iter().map(edge).collect::<Option<_>>()?;
                Some(Arc::new(Mesh::of(faces.collect::<Option<_>>()?, edges)))
            }
        }
    }
}

impl<T> Piece<T> {
    fn whole(self, before: Option<&[Arc<T>]>) -> Option<Arc<T>> {
        match self {
            Self::Same(index) => before?.get(index).cloned(),
            Self::New(own) => Some(own),
        }
    }
}

fn pieces<T>(
    before: &[Arc<T>],
    after: &[Arc<T>],
    name: fn(&T) -> &str,
    are_equal: fn(&T, &T) -> bool,
) -> Vec<Piece<T>> {
    let places: HashMap<&str, usize> = before.iter().map(|own| name(own)).zip(0..).collect();
    let piece = |own: &Arc<T>| match places.get(name(own)) {
        Some(&place) if Arc::ptr_eq(&before[place], own) || are_equal(&before[place], own) => Piece::Same(place),
        _ => Piece::New(own.clone()),
    };
    after.iter().map(piece).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::support::property;
    use proptest::prelude::*;

    #[test]
    fn any_mesh_comes_back_whole_and_only_what_differs_is_sent() {
        let mesh_of = |items: &std::collections::BTreeMap<u8, u8>| {
            let face = |(name, x): (&u8, &u8)| FaceMesh {
                name: name.to_string(),
                positions: vec![[f32::from(*x); 3]],
                ..FaceMesh::default()
            };
            let edge = |(face, place): (FaceMesh, usize)| EdgeMesh {
                segments: vec![[face.positions[0]; 2]],
                name: face.name,
                faces: [place, 0],
                ..EdgeMesh::default()
            };
            Arc::new(Mesh::of(
                items.iter().map(face).map(Arc::new).collect(),
                items.iter().map(face).zip(0..).map(edge).map(Arc::new).collect(),
            ))
        };
        let items = || prop::collection::btree_map(0..9u8, 0..2u8, 0..9);
        property::holds(200, 18, (items(), items()), |(old, new)| {
            let (before, after) = (mesh_of(&old), mesh_of(&new));
            let update = MeshUpdate::between(Some(&before), Some(&after));
            let MeshUpdate::Changed { faces, edges } = &update else { panic!("it is another mesh") };
            let changed = new.iter().filter(|(name, x)| old.get(name) != Some(x)).count();
            assert_eq!(faces.iter().filter(|it| matches!(it, Piece::New(_))).count(), changed);
            assert_eq!(edges.iter().filter(|it| matches!(it.0, Piece::New(_))).count(), changed);
            assert_eq!(update.applied_to(Some(&before)), Some(after));
        });
    }
}
