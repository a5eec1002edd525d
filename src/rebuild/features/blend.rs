//! Fillets and chamfers: by the kernel's own operation, or else by [`super::blend_tools`].

use super::blend_picks::{Picked, picked_edges};
use super::blend_tools::Carved;
use super::misfit::{Attempt, Obstacle, largest_size, refusal};
use super::wedge::Wedges;
use super::{Built, blend_tools, positive};
use crate::display::Failure;
use crate::geometry::{Point3, SAME_POINT, distance_to_box};
use crate::history::{BasicName, Blend, BlendKind, Legs, Origin, Parent};
use crate::kernel::{Bevelled, Blended, Descent, Made, Source};
use crate::rebuild::audit::{APPROXIMATION, has_gaps};
use crate::rebuild::build::{Warning, Workaround};
use crate::rebuild::naming::Named;
use crate::rebuild::solid::Solid;
use crate::rebuild::stage::{Product, Stage};
use crate::support::error::{Error, Result};
use std::collections::BTreeSet;

/// The kernel cannot make a face vanish, but it can leave this much of one.
const SHORTFALL: f64 = 2.0 * SAME_POINT;

pub(super) fn build(name: &str, blend: &mut Blend, stage: &Stage) -> Built {
    let part = stage.part()?;
    let edges = picked_edges(blend, part, stage)?;
    check_sizes(blend)?;
    if edges.is_empty() {
        return Err(Error::new("it has no edges").remedy("Pick a sharp edge, or a face that has one.").into());
    }
    for Picked { edge, .. } in &edges {
        if blend.taper.is_some() && (edge.parts.len() > 1 || edge.end_faces[0].is_empty()) {
            let cause = format!("the radius cannot vary along `{}`, which crosses a seam", part.edge_name(edge));
            return Err(Error::new(cause).remedy("Pick another edge.").into());
        }
        if part.brep().is_smooth(edge.parts[0], edge.faces)? {
            let cause = format!("the faces at the edge `{}` already meet smoothly", part.edge_name(edge));
            return Err(Error::new(cause).remedy("Pick a sharp edge.").into());
        }
    }
    let job = Job { name, part, stage };
    job.by_any_means(blend, &edges).or_else(|obstacle| Err(job.refused(blend, &edges, obstacle)?))
}

fn size_name(blend: &Blend) -> &'static str {
    if blend.kind == BlendKind::Fillet { "radius" } else { "length" }
}

fn check_sizes(blend: &Blend) -> Result<()> {
    positive(size_name(blend), blend.size.number)?;
    blend.taper.iter().try_for_each(|taper| positive("second radius", taper.size.number).map(drop))?;
    match &blend.legs {
        Legs::Unequal(second) => positive("length2", second.number).map(drop),
        Legs::Angled(angle) if angle.number <= 0.0 || angle.number >= 180.0 => {
            Err(Error::new(format!("its angle is {}", angle.number)).remedy("Keep it between 0° and 180°."))
        }
        Legs::Equal | Legs::Angled(_) => Ok(()),
    }
}

/// Its length parameters, by name.
fn lengths(blend: &mut Blend) -> Vec<(&'static str, &mut f64)> {
    let mut lengths = vec![(size_name(blend), &mut blend.size.number)];
    lengths.extend(blend.taper.as_mut().map(|taper| ("radius2", &mut taper.size.number)));
    if let Legs::Unequal(second) = &mut blend.legs {
        lengths.push(("length2", &mut second.number));
    }
    lengths
}

struct Job<'a> {
    name: &'a str,
    part: &'a Solid,
    stage: &'a Stage,
}

impl Job<'_> {
    fn by_any_means(&self, blend: &Blend, edges: &[Picked]) -> Attempt<Product> {
        let first = match self.by_kernel(blend, edges) {
            Err(obstacle) if !self.stage.is_hasty => obstacle,
            outcome => return outcome,
        };
        match blend_tools::carved(self.name, blend, edges, self.part, self.stage.ages()) {
            Ok(Carved { solid, workaround, rolls_on_an_edge }) => {
                let gone = (0..self.part.faces().len()).collect();
                let mut product = Product { workaround: Some(workaround), ..self.product(solid, gone) };
                let cause = "it is wider than a face, so it ends at that face's far edge and is not tangent there";
                product.warnings.extend(rolls_on_an_edge.then(|| Warning::Other(Error::new(cause))));
                Ok(product)
            }
            Err(second) => self.just_short(blend, edges).map_err(|_| first.or(second)),
        }
    }

    fn by_kernel(&self, blend: &Blend, edges: &[Picked]) -> Attempt<Product> {
        let (solid, wedges) = blended(self.name, blend, edges, self.part, self.stage)?;
        match wedges.fault(self.part.brep(), solid.brep())? {
            Some(point) => Err(Obstacle::Collision(point)),
            None => Ok(self.product(solid, wedges.swallowed)),
        }
    }

    fn just_short(&self, blend: &Blend, edges: &[Picked]) -> Attempt<Product> {
        let mut short = blend.clone();
        lengths(&mut short).into_iter().for_each(|(_, length)| *length -= SHORTFALL);
        check_sizes(&short)?;
        let mut product = self.by_kernel(&short, edges)?;
        let cause = format!("it is built {SHORTFALL} mm short, which may leave a sliver of a face that it consumes");
        product.warnings.push(Warning::Other(Error::new(cause)));
        Ok(Product { workaround: Some(Workaround::Shortfall(SHORTFALL)), ..product })
    }

    /// It warns of each feature that made one of `suspects` and has no face left.
    fn product(&self, solid: Solid, suspects: Vec<usize>) -> Product {
        let makers: BTreeSet<&str> = suspects.iter().map(|face| &*self.part.faces()[*face].basic.feature).collect();
        let gone = makers.into_iter().filter(|maker| !solid.faces().iter().any(|face| face.basic.feature == *maker));
        let warnings = gone.map(|maker| Warning::Other(Error::new(format!("it leaves nothing of {maker}")))).collect();
        Product { solid: Some(solid.into()), warnings, ..Product::default() }
    }

    fn refused(&self, blend: &Blend, edges: &[Picked], obstacle: Obstacle) -> Result<Failure> {
        let limit = |(place, (what, size)): (usize, (&'static str, &mut f64))| {
            let fits = |size: f64| {
                let mut smaller = blend.clone();
                *lengths(&mut smaller)[place].1 = size;
                self.by_any_means(&smaller, edges).is_ok()
            };
            Some((what, *size, Some(largest_size(self.name, *size, self.stage, fits)?)))
        };
        let mut copy = blend.clone();
        let mut suspects = Vec::from_iter(lengths(&mut copy).into_iter().enumerate());
        suspects.sort_by(|(_, (_, a)), (_, (_, b))| b.total_cmp(a));
        let (what, size, largest) =
            suspects.into_iter().find_map(limit).unwrap_or((size_name(blend), blend.size.number, None));
        let which = match edges {
            [only] => format!("the edge `{}`", self.part.edge_name(only.edge)),
            _ => format!("its {} edges", edges.len()),
        };
        let too_large = match largest {
            Some(_) => format!("is too large for {which}"),
            None => format!("is too large for {which}, or cannot be blended there,"),
        };
        let (fault, place) = match obstacle {
            Obstacle::Collision(point) => (format!("runs into {}", nearest_feature(self.part, point)?), point),
            Obstacle::NoRoom(point) => (too_large, point),
            Obstacle::Unknown => (too_large, self.awkward_spot(blend, edges)?),
        };
        Ok(refusal(format!("a {what} of {size} {fault}"), place, format!("Use a smaller {what}"), what, largest))
    }

    /// The middle of an edge in as small a group as still fails.
    fn awkward_spot(&self, blend: &Blend, mut edges: &[Picked]) -> Result<Point3> {
        while edges.len() > 1 && !self.stage.is_hasty {
            let halves: [&[Picked]; 2] = edges.split_at(edges.len() / 2).into();
            let Some(half) = halves.into_iter().find(|half| self.by_kernel(blend, half).is_err()) else { break };
            edges = half;
        }
        Ok(self.part.brep().track(edges[0].edge.parts[0])?.middle)
    }
}

fn made_by_kernel(blend: &Blend, edges: &[Picked], part: &Solid) -> Result<Made> {
    let size = blend.size.number;
    let parts = edges.iter().flat_map(|it| it.edge.parts.iter().map(|edge| (*edge, it.first_face)));
    let (second, angle) = match &blend.legs {
        Legs::Unequal(second) => (second.number, 0.0),
        Legs::Angled(angle) => (0.0, angle.number.to_radians()),
        Legs::Equal => {
            let sized = parts.map(|(edge, _)| match &blend.taper {
                Some(taper) => part.brep().tapered(edge, [size, taper.size.number], *taper.along),
                None => Ok(Blended { edge, start: size, end: size }),
            });
            return part.brep().blend(&sized.collect::<Result<Vec<_>>>()?, blend.kind == BlendKind::Chamfer);
        }
    };
    part.brep().bevel(&Vec::from_iter(parts.map(|(edge, face)| Bevelled { edge, face, first: size, second, angle })))
}

fn blended(name: &str, blend: &Blend, edges: &[Picked], part: &Solid, stage: &Stage) -> Result<(Solid, Wedges)> {
    let (kind, size) = (blend.kind, blend.size.number);
    let made = made_by_kernel(blend, edges, part)?;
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

fn nearest_feature(part: &Solid, point: Point3) -> Result<String> {
    let mut nearest = (f64::INFINITY, "the part");
    for (face, name) in part.faces().iter().enumerate() {
        if distance_to_box(point, part.brep().face_bounds(face)?) < nearest.0 {
            let distance = part.brep().distance_to_face(face, point)?;
            nearest = if distance < nearest.0 { (distance, &name.basic.feature) } else { nearest };
        }
    }
    Ok(nearest.1.into())
}
