//! A chamfer by a length and 45° is read as equal legs, which it has only between square faces.

use super::document::{Document, Id};
use super::translation::Names;
use crate::geometry::SAME_DIRECTION;
use crate::history::{EdgeName, Feature, Legs, Operation};
use crate::rebuild::{Builder, Solid, Step, SurfaceKind};
use crate::support::error::{Error, Result};
use std::collections::HashMap;

/// A warning for each such chamfer with an edge that is not known to be square. It builds the part only if it has one.
pub fn warnings(document: &Document, features: &[Feature]) -> Vec<Error> {
    let names = Names::of(document);
    let is_angled = |id: &Id| document.class(*id) == "Chamfer" && document.is_on(*id, "Mode");
    let angled = document.order.iter().copied().filter(is_angled);
    let lines: HashMap<String, _> = angled.map(|id| (names.of_node(id), document.nodes[id].line)).collect();
    let Some(last) = features.iter().rposition(|feature| lines.contains_key(&feature.name)) else { return Vec::new() };
    let mut features = features[..=last].to_vec();
    let build = Builder::default().build(&mut features);
    let warning = |(feature, before): (&Feature, &Step)| {
        let (name, operation) = (&feature.name, &feature.operation);
        let (Operation::Blend(blend), line, solid) = (operation, lines.get(name)?, before.solid()?) else {
            return None;
        };
        let cause = format!("{name} is read as equal legs, which a length and 45° give only between square faces");
        let warning = Error::new(cause).remedy("Check its shape against the part in CATIA.").at_line(*line);
        let mut edges = blend.edges.iter().map(|edge| &edge.name).chain(&blend.implied);
        (blend.legs == Legs::Equal && edges.any(|edge| is_square(solid, edge) != Ok(true))).then_some(warning)
    };
    features[1..].iter().zip(&build.steps).filter_map(warning).collect()
}

/// Two flat faces at a right angle, or a cylinder and its flat end.
fn is_square(solid: &Solid, wanted: &EdgeName) -> Result<bool> {
    let Some(edge) = solid.edges()?.iter().find(|edge| solid.edge_name(edge) == *wanted) else { return Ok(false) };
    let [left, right] = [solid.brep().surface(edge.faces[0])?, solid.brep().surface(edge.faces[1])?];
    Ok(match [left.kind, right.kind] {
        [SurfaceKind::Plane, SurfaceKind::Plane] => left.direction.dot(&right.direction).abs() < SAME_DIRECTION,
        [SurfaceKind::Plane, SurfaceKind::Cylinder] | [SurfaceKind::Cylinder, SurfaceKind::Plane] => {
            left.direction.cross(&right.direction).norm() < SAME_DIRECTION
        }
        _ => false,
    })
}
