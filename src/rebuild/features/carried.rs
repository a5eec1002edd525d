//! The fillets and chamfers that a pattern or a mirror carries. Each is made again, on the copies of its edges.

use super::Built;
use crate::geometry::{LEAST_SIZE, Point3, distance_to_box, least};
use crate::history::{BasicName, Blend, FaceName, Operation, Origin};
use crate::kernel::Classifier;
use crate::rebuild::build::{Step, Warning};
use crate::rebuild::naming::{Named, borne, original};
use crate::rebuild::solid::{Edge, Solid};
use crate::rebuild::stage::{Product, Stage};
use crate::support::error::{Error, Result};
use nalgebra::Affine3;
use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::rc::Rc;

/// A blend, as a pattern or a mirror made it again.
#[derive(Clone)]
pub struct CarriedBlend {
    /// The feature that it repeats.
    pub original: String,
    /// That feature's sizes, on the copies' edges.
    pub blend: Blend,
    /// The solid that has those edges.
    pub before: Rc<Solid>,
    /// Whether each copy has all the original's edges, in the same shape.
    pub is_congruent: bool,
    placings: Vec<Placing>,
}

/// The way from a blend to one of its copies.
#[derive(Clone, Default)]
pub(super) struct Placing {
    /// Each feature that copied it, with the column and the row, innermost first.
    layers: Vec<(String, [u32; 2])>,
    movement: Affine3<f64>,
}

impl Placing {
    fn then(&self, feature: &str, place: [u32; 2], movement: Affine3<f64>) -> Self {
        Self { layers: [&self.layers[..], &[(feature.into(), place)]].concat(), movement: movement * self.movement }
    }

    /// What it calls the copy of a face.
    fn copy_of(&self, name: &BasicName) -> BasicName {
        self.layers.iter().fold(name.clone(), |source, (feature, [column, row])| BasicName {
            feature: feature.clone(),
            origin: Origin::Copy { column: *column, row: *row, source: source.into() },
        })
    }
}

/// The blends to carry, by their place in the history, each with all the places that it stands in so far.
#[derive(Default)]
pub(super) struct Blends<'a>(BTreeMap<usize, (&'a Step, Vec<Placing>)>);

impl<'a> Blends<'a> {
    /// Takes a step if it is a blend, and any blends that it carried.
    pub fn add(&mut self, step: &'a Step, stage: &'a Stage) -> Result<()> {
        let own = matches!(*step.settled, Operation::Blend(_)).then(|| (&step.name, vec![Placing::default()]));
        for (name, placings) in own.into_iter().chain(step.carried.iter().map(|it| (&it.original, it.placings.clone())))
        {
            let blend = stage.built(name)?;
            self.0.entry(stage.ages()[name]).or_insert((blend, Vec::new())).1.extend(placings);
        }
        Ok(())
    }

    /// Blends the copies in `product`, which `name` made by these movements.
    pub fn carry(
        self,
        name: &str,
        movements: &BTreeMap<[u32; 2], Affine3<f64>>,
        mut product: Product,
        stage: &Stage,
    ) -> Built {
        for (step, placings) in self.0.into_values().filter(|_| !movements.is_empty()) {
            let moved = |it: &Placing| Vec::from_iter(movements.iter().map(|(place, by)| it.then(name, *place, *by)));
            let placings = Vec::from_iter(placings.iter().flat_map(moved));
            let source = Source::of(step, stage)?;
            // A radius that varies does so along a direction, which each copy turns its own way.
            for placings in placings.chunks(if source.blend.taper.is_some() { 1 } else { placings.len() }) {
                source.repeat(name, placings, &mut product, stage)?;
            }
        }
        Ok(product)
    }
}

/// The blend that is copied.
struct Source<'a> {
    name: &'a str,
    blend: &'a Blend,
    before: &'a Solid,
    edges: Vec<&'a Edge>,
    after: &'a Solid,
    /// Whether the kernel's own operation made it.
    is_plain: bool,
}

/// A copy of an edge: its place among the part's edges, and its faces in the order of the original's.
type Twin<'a> = (usize, [&'a FaceName; 2]);

impl<'a> Source<'a> {
    fn of(step: &'a Step, stage: &'a Stage) -> Result<Self> {
        let gone = || Error::new(format!("{} has no edges to copy", step.name)).remedy("Leave it out.");
        let (Operation::Blend(blend), Some(before), Some(after)) = (&*step.settled, stage.before(step), step.solid())
        else {
            return Err(gone());
        };
        let is_picked = |edge: &&Edge| {
            let name = before.edge_name(edge);
            blend.edges.iter().any(|picked| picked.name == name) || blend.implied.contains(&name)
        };
        let edges = before.edges()?.iter().filter(is_picked).collect();
        Ok(Self { name: &step.name, blend, before, edges, after, is_plain: step.workaround.is_none() })
    }

    fn repeat(&self, name: &str, placings: &[Placing], product: &mut Product, stage: &Stage) -> Result<()> {
        let Some(before) = product.solid.clone() else { return Ok(()) };
        let (copies, mut bare, mut is_congruent) = (Copies::of(&before)?, 0, self.is_plain);
        let (mut found, mut first_faces) = (BTreeSet::new(), BTreeSet::new());
        for placing in placings {
            let mut count = 0;
            for edge in &self.edges {
                let (twins, is_alike) = self.twins(edge, placing, &copies)?;
                (count, is_congruent) = (count + twins.len(), is_congruent && is_alike);
                found.extend(twins.iter().map(|(twin, _)| *twin));
                if let Some((rank, side)) = self.first_face(edge) {
                    first_faces.extend(twins.iter().map(|(_, faces)| (rank, &faces[side].basic)));
                }
            }
            bare += usize::from(count == 0);
        }
        if bare > 0 {
            let cause = format!("{} is not made on {bare} of its copies, which lack its edges", self.name);
            product
                .warnings
                .push(Warning::Other(Error::new(cause).remedy("Pick those copies' edges in a blend of their own.")));
        }
        if found.is_empty() {
            return Ok(());
        }
        let edges = found.into_iter().map(|edge| before.edge_name(&copies.edges[edge]).into()).collect();
        let first_faces = first_faces.into_iter().map(|(_, face)| FaceName::from(face.clone()).into()).collect();
        let mut blend = Blend { edges, first_faces, faces: Vec::new(), implied: Vec::new(), ..self.blend.clone() };
        blend.taper.iter_mut().for_each(|taper| taper.along = (placings[0].movement * *taper.along).into());
        let interim = format!("{} on its copies", self.name);
        let made = match super::blend::build(&interim, &mut blend.clone(), &stage.with(name, product)) {
            Ok(made) => made,
            // The copies stay, or a new pattern that is in the way until its spacing is typed could not be added at all.
            Err(failure) => {
                product.warnings.push(Warning::Other(failure.error.at(format!("its copies lack {}", self.name))));
                return Ok(());
            }
        };
        let Some(solid) = made.solid else { return Ok(()) };
        product.solid = Some(self.renamed(&solid, &interim, placings)?.finish(stage.ages())?.into());
        product.warnings.extend(made.warnings);
        let (original, placings) = (self.name.into(), placings.to_vec());
        product.carried.push(CarriedBlend { original, blend, before, is_congruent, placings });
        Ok(())
    }

    /// For a chamfer whose legs differ: the place among its first faces of the one at this edge, and which side that is.
    fn first_face(&self, edge: &Edge) -> Option<(usize, usize)> {
        let side_of = |name| edge.faces.iter().position(|face| borne(&self.before.faces()[*face], name).is_some());
        self.blend.first_faces.iter().enumerate().find_map(|(rank, first)| Some((rank, side_of(&first.name.basic)?)))
    }

    /// The edges that are a copy of `edge`, and whether they are just where its movement takes that.
    /// A copy may meet another face of the part than the original does, or the same face at another height.
    fn twins<'c>(&self, edge: &Edge, placing: &Placing, copies: &Copies<'c>) -> Result<(Vec<Twin<'c>>, bool)> {
        let faces = edge.faces.map(|face| &self.before.faces()[face]);
        let (back, mut in_place, mut by_name) = (placing.movement.inverse(), Vec::new(), Vec::new());
        for (side, own, other) in [(0, faces[0], faces[1]), (1, faces[1], faces[0])] {
            for (place, beside) in own.basics().flat_map(|basic| copies.beside(&placing.copy_of(original(basic)))) {
                let (twin, beyond) = ((place, [beside[side], beside[1 - side]]), beside[1]);
                let middle = back * copies.solid.brep().track(copies.edges[place].parts[0])?.middle;
                let bears = |name: &BasicName| borne(beyond, name).or_else(|| borne(beyond, &placing.copy_of(name)));
                let [low, high] = self.before.edge_bounds(edge)?;
                if distance_to_box(middle, [low, high]) < LEAST_SIZE && self.is_on(edge, middle)? {
                    in_place.push(twin);
                } else if other.basics().any(|basic| bears(basic).is_some()) {
                    by_name.push((twin, (middle - low.lerp(&high, 0.5)).norm()));
                }
            }
        }
        Ok(match (in_place.is_empty(), edge.rank) {
            (false, _) => (in_place, true),
            (true, None) => (by_name.into_iter().map(|(twin, _)| twin).collect(), false),
            (true, Some(_)) => (Vec::from_iter(least(by_name, |(_, gap)| gap).map(|(twin, _)| twin)), false),
        })
    }

    fn is_on(&self, edge: &Edge, point: Point3) -> Result<bool> {
        let is_near = |side: usize| self.before.is_near_face(edge.faces[side], point, LEAST_SIZE);
        Ok(is_near(0)? && is_near(1)?)
    }

    /// Names each face of `interim` as the copy of the blend's own face that lands nearest to it.
    fn renamed(&self, solid: &Solid, interim: &str, placings: &[Placing]) -> Result<Named> {
        let own = (0..self.after.faces().len()).filter(|face| self.after.faces()[*face].basic.feature == self.name);
        let own = own.map(|face| Ok((face, self.after.brep().face_bounds(face)?))).collect::<Result<Vec<_>>>()?;
        let backs = Vec::from_iter(placings.iter().map(|placing| placing.movement.inverse()));
        let (mut named, classifier) = (Named::of(solid), Classifier::of(solid.brep())?);
        for (face, names) in named.names.iter_mut().enumerate() {
            let Some(name) = names.iter_mut().find(|name| name.feature == interim) else { continue };
            let [low, high] = solid.brep().face_bounds(face)?;
            let point = classifier.spots(face, 1)?.first().map_or(low.lerp(&high, 0.5), |spot| spot.point);
            let mut images = Vec::new();
            for (placing, point) in backs.iter().map(|back| back * point).enumerate() {
                images.extend(
                    own.iter().map(|(source, bounds)| (distance_to_box(point, *bounds), placing, *source, point)),
                );
            }
            // Boxes settle most, and are far quicker than distances.
            let nearest = images.iter().map(|image| image.0).fold(f64::INFINITY, f64::min);
            images.retain(|image| image.0 < nearest + LEAST_SIZE);
            if images.len() > 1 {
                for (gap, _, source, point) in &mut images {
                    *gap = self.after.brep().distance_to_face(*source, *point)?;
                }
            }
            if let Some((_, placing, source, _)) = least(images, |image| image.0) {
                *name = placings[placing].copy_of(&self.after.faces()[source].basic);
            }
        }
        Ok(named)
    }
}

/// The part with the copies in it.
struct Copies<'a> {
    solid: &'a Solid,
    edges: &'a [Edge],
    /// By a face's name, each of its edges, with that face and then the one on the other side.
    rims: HashMap<&'a BasicName, Vec<Twin<'a>>>,
}

impl<'a> Copies<'a> {
    fn of(solid: &'a Solid) -> Result<Self> {
        let (edges, mut rims) = (solid.edges()?, HashMap::<_, Vec<_>>::new());
        for (place, edge) in edges.iter().enumerate() {
            let [left, right] = edge.faces.map(|face| &solid.faces()[face]);
            for (own, beyond) in [(left, right), (right, left)] {
                own.basics().for_each(|basic| rims.entry(basic).or_default().push((place, [own, beyond])));
            }
        }
        Ok(Self { solid, edges, rims })
    }

    fn beside(&self, face: &BasicName) -> Vec<Twin<'a>> {
        self.rims.get(face).cloned().unwrap_or_default()
    }
}
