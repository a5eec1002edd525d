//! Fillets and chamfers.

use super::wedge::Wedges;
use super::{Built, positive};
use crate::geometry::{Point3, rounded, spelled_in_space};
use crate::history::{BasicName, Blend, BlendKind, Origin, Parent};
use crate::kernel::{Blended, Descent, Source};
use crate::rebuild::audit::{APPROXIMATION, has_gaps};
use crate::rebuild::build::Warning;
use crate::rebuild::naming::Named;
use crate::rebuild::solid::{Edge, Solid};
use crate::rebuild::stage::{Product, Stage};
use crate::support::error::{Error, Result};
use std::collections::BTreeSet;

pub(super) fn build(name: &str, blend: &mut Blend, stage: &Stage) -> Built {
    let part = stage.part()?;
    let (what, size) = (if blend.kind == BlendKind::Fillet { "radius" } else { "length" }, blend.size.number);
    // Every edge is looked up before any fails, so that each takes its memory.
    let found: Vec<_> = blend.edges.iter_mut().map(|edge| stage.edge(edge)).collect();
    let edges = found.into_iter().collect::<std::result::Result<Vec<&Edge>, _>>()?;
    positive(what, size)?;
    if let Some(taper) = &blend.taper {
        positive("second radius", taper.size.number)?;
        if let Some(edge) = edges.iter().find(|edge| edge.parts.len() > 1 || edge.end_faces[0].is_empty()) {
            let cause = format!("the radius cannot vary along `{}`, which crosses a seam", part.edge_name(edge));
            return Err(Error::new(cause).remedy("Pick another edge.").into());
        }
    }
    if edges.is_empty() {
        return Err(Error::new("it has no edges").remedy("Pick at least one.").into());
    }
    for edge in &edges {
        if part.brep().is_smooth(edge.parts[0], edge.faces)? {
            let cause = format!("the faces at the edge `{}` already meet smoothly", part.edge_name(edge));
            return Err(Error::new(cause).remedy("Pick a sharp edge.").into());
        }
    }
    let (solid, wedges) = blended(name, blend, &edges, part, stage).map_err(|_| {
        let place = if let [edge] = edges[..] {
            format!("the edge `{}`", part.edge_name(edge))
        } else {
            format!("its {} edges", edges.len())
        };
        Error::new(format!("a {what} of {size} is too large for {place}, or cannot be blended there"))
            .remedy(format!("Use a smaller {what}."))
    })?;
    if let Some(point) = wedges.fault(part.brep(), solid.brep())? {
        let cause = format!("a {what} of {size} runs into {}", nearest_face(part, point)?);
        return Err(Error::new(cause)
            .remedy(format!("Use a smaller {what}, or move this feature ahead of that one in the history."))
            .into());
    }
    let swallowed: BTreeSet<&str> = wedges.swallowed.iter().map(|face| &*part.faces()[*face].basic.feature).collect();
    let gone = swallowed.into_iter().filter(|maker| !solid.faces().iter().any(|face| face.basic.feature == *maker));
    let warnings = gone.map(|maker| Warning::Other(Error::new(format!("it leaves nothing of {maker}")))).collect();
    Ok(Product { solid: Some(solid.into()), warnings, ..Product::default() })
}

fn blended(name: &str, blend: &Blend, edges: &[&Edge], part: &Solid, stage: &Stage) -> Result<(Solid, Wedges)> {
    let (kind, size) = (blend.kind, blend.size.number);
    let parts = edges.iter().flat_map(|edge| edge.parts.clone()).map(|edge| match &blend.taper {
        Some(taper) => part.brep().tapered(edge, [size, taper.size.number], *taper.along),
        None => Ok(Blended { edge, start: size, end: size }),
    });
    let made = part.brep().blend(&parts.collect::<Result<Vec<_>>>()?, kind == BlendKind::Chamfer)?;
    let wedges = Wedges::of(part.brep(), &made)?;
    let between = |parents: BTreeSet<Parent>| BasicName {
        feature: name.into(),
        origin: Origin::Blend(kind, parents.into_iter().collect()),
    };
    let links = part.brep().links()?;
    let along_edge = |descent: &Descent| {
        let link = links.get(descent.index).filter(|_| descent.source == Source::Edge)?;
        Some(between([link.left, link.right].map(|face| part.faces()[face].basic.as_parent()).into()))
    };
    let mut named = Named::after(made, &[part], along_edge);

    // A corner patch is named after the faces that the blends round it lie between.
    let links = named.brep.links()?;
    let patches: Vec<usize> = (0..named.names.len()).filter(|face| named.names[*face].is_empty()).collect();
    let patch_name = |patch: &usize| {
        let beside = links
            .iter()
            .filter(|link| link.left == *patch || link.right == *patch)
            .flat_map(|link| [link.left, link.right]);
        let parents = beside.filter_map(|face| named.names[face].first()).flat_map(|basic| match &basic.origin {
            Origin::Blend(_, parents) if basic.feature == name => parents.clone(),
            _ => vec![basic.as_parent()],
        });
        between(parents.collect())
    };
    let patch_names: Vec<BasicName> = patches.iter().map(patch_name).collect();
    patches.into_iter().zip(patch_names).for_each(|(patch, name)| named.names[patch].push(name));

    let solid = named.finish(stage.ages())?;
    let own: Vec<usize> = (0..solid.faces().len()).filter(|face| solid.faces()[*face].basic.feature == name).collect();
    if own.is_empty() || has_gaps(solid.brep(), &[part.brep()], size * APPROXIMATION) || solid.brep().pierces(&own)? {
        return Err(Error::new("the blend breaks through another face"));
    }
    Ok((solid, wedges))
}

/// "Hole1 near (8, 5, 10)".
fn nearest_face(part: &Solid, point: Point3) -> Result<String> {
    let mut nearest = (f64::INFINITY, "the part");
    for (face, name) in part.faces().iter().enumerate() {
        let [low, high] = part.brep().face_bounds(face)?;
        if (point - point.sup(&low).inf(&high)).norm() < nearest.0 {
            let distance = part.brep().distance_to_face(face, point)?;
            nearest = if distance < nearest.0 { (distance, &name.basic.feature) } else { nearest };
        }
    }
    Ok(format!("{} near {}", nearest.1, spelled_in_space(point.map(|part| rounded(part, 1)))))
}
