//! The faces that each feature, and each copy of one, has left in the part.

use crate::geometry::{Point3, SAME_POINT, Vector3};
use crate::history::{BasicName, History, Origin};
use crate::kernel::TrackKind;
use crate::rebuild::{Build, Solid};
use crate::support::error::Result;
use nalgebra::Affine3;
use std::collections::{BTreeMap, HashMap};

/// A curved edge is measured at so many steps.
const STEPS: u32 = 16;

pub struct FeatureFaces {
    /// The places in the history of the feature that made the faces, and of the one that it is a copy of.
    pub maker: usize,
    pub source: usize,
    /// From the source to the copy.
    pub movement: Affine3<f64>,
    pub faces: Vec<SurvivingFace>,
}

/// Moved back to where its source is.
pub struct SurvivingFace {
    pub index: usize,
    pub origin: Origin,
    /// Outward, if it is flat.
    pub normal: Option<Vector3>,
    /// Along its edges.
    pub points: Vec<Point3>,
}

pub fn faces_by_feature(history: &History, build: &Build, solid: &Solid) -> Result<Vec<FeatureFaces>> {
    let places: HashMap<&str, usize> = history.features.iter().map(|it| it.name.as_str()).zip(0..).collect();
    let mut movements = HashMap::new();
    for (place, step) in build.steps.iter().enumerate() {
        movements.extend(step.instances().map(|copy| ((place, copy.places, copy.feature), copy.movement)));
    }
    let (points, mut by_feature) = (points_of(solid)?, BTreeMap::new());
    for (index, name) in solid.faces().iter().enumerate() {
        let normal = solid.plane(index)?.map(|plane| plane.normal());
        for basic in name.basics() {
            let (chain, root) = unwound(basic);
            let [Some(&maker), Some(&source)] = [basic, root].map(|it| places.get(it.feature.as_str())) else {
                continue;
            };
            let movement =
                movements.get(&(maker, chain.clone(), Some(root.feature.clone()))).copied().unwrap_or_default();
            let (back, origin) = (movement.inverse(), root.origin.clone());
            let (normal, points) =
                (normal.map(|it| back * it), points[index].iter().map(|point| back * point).collect());
            let empty = FeatureFaces { maker, source, movement, faces: Vec::new() };
            let surviving = by_feature.entry((maker, source, chain)).or_insert(empty);
            surviving.faces.push(SurvivingFace { index, origin, normal, points });
        }
    }
    Ok(by_feature.into_values().collect())
}

/// A copy's column and row in each pattern that it came through, innermost first, and its original.
fn unwound(name: &BasicName) -> (Vec<[u32; 2]>, &BasicName) {
    let Origin::Copy { column, row, source } = &name.origin else { return (Vec::new(), name) };
    let (chain, root) = unwound(source);
    ([chain, vec![[*column, *row]]].concat(), root)
}

/// For each face. They include where an arc is farthest along an axis of the model.
fn points_of(solid: &Solid) -> Result<Vec<Vec<Point3>>> {
    let (brep, mut points) = (solid.brep(), vec![Vec::new(); solid.faces().len()]);
    let shares: Vec<f64> = (0..=STEPS).map(|step| f64::from(step) / f64::from(STEPS)).collect();
    for (edge, link) in brep.links()?.into_iter().enumerate().filter(|(_, link)| link.left != link.right) {
        let track = brep.track(edge)?;
        let mut own = vec![track.start, track.middle, track.end];
        if track.kind == TrackKind::Circle {
            let (radius, toward) = ((track.start - track.centre).norm(), track.middle - track.centre);
            let ways = (0..6).map(|way| Vector3::ith(way % 3, if way < 3 { radius } else { -radius }));
            let is_on_arc = |way: &Vector3| {
                way.dot(&track.axis).abs() < SAME_POINT && way.dot(&toward) >= (track.start - track.centre).dot(&toward)
            };
            own.extend(ways.filter(is_on_arc).map(|way| track.centre + way));
        } else if track.kind != TrackKind::Line {
            own.extend(brep.points_along(edge, &shares)?);
        }
        [link.left, link.right].into_iter().for_each(|face| points[face].extend(&own));
    }
    Ok(points)
}
