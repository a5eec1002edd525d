//! The points and curves that can be tapped in a sketch: its own, the model's, the axes and the origin.

use crate::display::{Snapshot, TAP_REACH};
use crate::geometry::{Curve, Point2, SAME_POINT, encloses, least};
use crate::ink::View;
use crate::sketch::{Element, Grip, Role, Sketch, Spot};

/// In pixels. A point is the smaller target, so it reaches further and wins.
const POINT_REACH: f64 = 11.0;
const CURVE_REACH: f64 = 8.0;

/// A point, or a curve by its name.
#[derive(Clone, Debug, PartialEq)]
pub enum SketchItem {
    Spot(Spot),
    Curve(String),
}

/// The open sketch, with all that an edit of it may cite.
#[derive(Default)]
pub struct TappableSketch {
    /// Its own elements, then the model's edges in its plane, and then the axes and the other edges.
    pub sketch: Sketch,
    in_plane: usize,
    /// Each point once, with its place. The origin is among its own.
    pub own_spots: Vec<(Spot, Point2)>,
    model_spots: Vec<(Spot, Point2)>,
}

fn spots<'a>(elements: impl Iterator<Item = &'a Element>) -> Vec<(Spot, Point2)> {
    let mut found: Vec<(Spot, Point2)> = Vec::new();
    for (spot, point) in elements.flat_map(Element::spots) {
        if found.iter().rev().take(64).all(|(_, known)| (known - point).norm() > SAME_POINT) {
            found.push((spot, point));
        }
    }
    found
}

impl TappableSketch {
    pub fn of(snapshot: &Snapshot) -> Self {
        let Some(mut sketch) = snapshot.open_sketch().map(|placed| placed.sketch.clone()) else {
            return Self::default();
        };
        sketch.elements.retain(|element| !element.is_sketch_axis());
        sketch.elements.extend(snapshot.model_edges.in_plane.iter().cloned());
        let mut own_spots = spots(sketch.elements.iter().filter(|it| it.role != Role::Reference));
        own_spots.push((Spot::Origin, Point2::origin()));
        let model_spots = spots(sketch.elements.iter().filter(|it| it.role == Role::Reference));
        let in_plane = sketch.elements.len();
        sketch.elements.extend(Sketch::axes().into_iter().chain(snapshot.model_edges.off_plane.iter().cloned()));
        Self { sketch, in_plane, own_spots, model_spots }
    }

    /// What lies at a pixel. The axes run through every region, so inside one they count only if `wants_line`.
    pub fn item_at(&self, snapshot: &Snapshot, view: &View, pixel: Point2, wants_line: bool) -> Option<SketchItem> {
        let frame = snapshot.open_sketch()?.frame;
        let point = view.to_sketch(pixel, &frame)?;
        let apart = |place: Point2| (view.to_screen(frame.to_model(place)) - pixel).norm();
        let spot_in = |spots: &[(Spot, Point2)]| {
            let nearest = least(spots, |it| apart(it.1)).filter(|it| apart(it.1) <= POINT_REACH);
            nearest.map(|(spot, _)| SketchItem::Spot(spot.clone()))
        };
        let curve_among = |is_wanted: fn(Role) -> bool| {
            let distance = |it: &Element| apart(it.curve.at(it.curve.nearest(point)));
            let wanted = self.sketch.elements.iter().take(self.in_plane).filter(|it| is_wanted(it.role));
            least(wanted, distance)
                .filter(|it| distance(it) <= CURVE_REACH)
                .map(|it| SketchItem::Curve(it.name.clone()))
        };
        let off_plane = || {
            let mesh = snapshot.mesh.as_ref()?;
            let (edge, foot) = mesh.edge_near(view, pixel, TAP_REACH)?;
            let element = self.sketch.element(&mesh.edges[edge].name)?;
            let is_near =
                |(_, end): &(Spot, Point2)| (end - frame.to_local(foot)).norm() < POINT_REACH * view.mm_per_px;
            let vertex = element.spots().into_iter().filter(|it| !matches!(it.0, Spot::Centre(_))).find(is_near);
            Some(vertex.map_or(SketchItem::Curve(element.name.clone()), |(spot, _)| SketchItem::Spot(spot)))
        };
        let axis = || {
            let feet = [Point2::new(point.x, 0.0), Point2::new(0.0, point.y)];
            let (axis, _) = Sketch::axes().into_iter().zip(feet).find(|(_, foot)| apart(*foot) <= TAP_REACH)?;
            (wants_line || !is_in_region(snapshot, point, false)).then_some(SketchItem::Curve(axis.name))
        };
        let spot = spot_in(&self.own_spots).or_else(|| spot_in(&self.model_spots));
        let own = || curve_among(|role| role == Role::Profile).or_else(|| curve_among(|role| role != Role::Reference));
        spot.or_else(own).or_else(|| curve_among(|role| role == Role::Reference)).or_else(off_plane).or_else(axis)
    }

    /// The curves that lie wholly inside a loop. The model's edges count only where none of the sketch's do.
    pub fn curves_inside(&self, lasso: &[Point2]) -> Vec<SketchItem> {
        let is_inside = |it: &&Element| it.curve.polyline().into_iter().all(|point| encloses(lasso, point));
        let inside = self.sketch.elements.iter().take(self.in_plane).filter(is_inside);
        let (edges, own): (Vec<_>, Vec<_>) = inside.partition(|it| it.role == Role::Reference);
        let item = |it: &Element| match it.point() {
            Some(_) => SketchItem::Spot(Spot::Centre(it.name.clone())),
            None => SketchItem::Curve(it.name.clone()),
        };
        if own.is_empty() { edges } else { own }.into_iter().map(item).collect()
    }

    /// These curves, and all of the same kind that are joined to them end to end.
    pub fn chain_of(&self, names: &[String]) -> Vec<SketchItem> {
        let elements = || self.sketch.elements.iter().take(self.in_plane);
        let mut chain = Vec::from_iter(elements().filter(|it| names.contains(&it.name)));
        let ends = |curve: &Curve| curve.ends().into_iter().flatten();
        let meet = |a: &Element, b: &Element| {
            a.role == b.role && ends(&a.curve).any(|p| ends(&b.curve).any(|q| (p - q).norm() < SAME_POINT))
        };
        let mut next = 0;
        while let Some(&reached) = chain.get(next) {
            let is_new = |it: &&Element| meet(reached, it) && chain.iter().all(|known| known.name != it.name);
            let joined = Vec::from_iter(elements().filter(is_new));
            chain.extend(joined);
            next += 1;
        }
        chain.into_iter().map(|it| SketchItem::Curve(it.name.clone())).collect()
    }

    /// The element that the item is all of: a curve, or a point that stands alone.
    pub fn whole(&self, item: &SketchItem) -> Option<String> {
        let element = self.sketch.element(item.element()?)?;
        (item.curve().is_some() || element.point().is_some()).then(|| element.name.clone())
    }

    /// Whether the sketch itself holds the item, and can move it.
    pub fn owns(&self, item: &SketchItem) -> bool {
        item.element().and_then(|name| self.sketch.element(name)).is_some_and(|it| it.role != Role::Reference)
    }
}

/// Whether a point of the open sketch lies in one of its regions, or in one that `is_taken`.
pub fn is_in_region(snapshot: &Snapshot, point: Point2, is_taken: bool) -> bool {
    let mut regions = snapshot.regions.iter().filter(|region| region.is_taken || !is_taken);
    regions.any(|region| region.loops.iter().filter(|ring| encloses(ring, point)).count() % 2 == 1)
}

impl SketchItem {
    pub fn element(&self) -> Option<&str> {
        match self {
            Self::Spot(spot) => spot.element(),
            Self::Curve(name) => Some(name),
        }
    }

    pub fn curve(&self) -> Option<&String> {
        if let Self::Curve(name) = self { Some(name) } else { None }
    }

    pub fn spot(&self) -> Option<&Spot> {
        if let Self::Spot(spot) = self { Some(spot) } else { None }
    }

    pub fn grip(&self, from: Point2) -> Grip {
        match self {
            Self::Spot(spot) => Grip::Spot(spot.clone()),
            Self::Curve(element) => Grip::Curve { element: element.clone(), from },
        }
    }
}
