//! Histories for tests, written briefly. Every method panics where it cannot do as it is told.
//!
//! ```ignore
//! let mut part = Part::block();
//! part.sketch_on("Spot", [20.0, 15.0, 10.0], circle([20.0, 15.0], 3.0)).cut("Pocket", "Spot", 4.0);
//! part.assert_volume(12000.0 - PI * 9.0 * 4.0);
//! ```

use super::solid::Edge;
use super::{Build, Builder, Solid};
pub use crate::geometry::kit::*;
use crate::geometry::{Curve, Frame, Point3, Vector3};
use crate::history::*;
use crate::sketch::{Role, Sketch};
use std::rc::Rc;

/// A point this near a face or an edge is on it.
const ON: f64 = 1e-5;

#[derive(Default)]
pub struct Part {
    pub history: History,
    builder: Builder,
}

/// Level at height `z`, with the model's own x and y.
pub fn level(z: f64) -> Frame {
    BasePlane::Xy.frame().raised(z)
}

/// Columns along x and rows along y, each a count and a spacing.
pub fn grid((columns, across): (u32, f64), (rows, down): (u32, f64)) -> Layout {
    Layout::Rectangular {
        column_direction: Vector3::x().into(),
        row_direction: Vector3::y().into(),
        columns: f64::from(columns).into(),
        column_spacing: across.into(),
        rows: f64::from(rows).into(),
        row_spacing: down.into(),
    }
}

pub fn stopping(end: End, offset: f64) -> Extent {
    Extent { offset: offset.into(), ..Extent::ending(end, 0.0) }
}

/// Upright at that y, with the model's own x and z. It faces the front.
pub fn upright(y: f64) -> Frame {
    Frame { origin: Point3::new(0.0, y, 0.0), u: Vector3::x(), v: Vector3::z() }
}

pub fn through_all() -> Extent {
    Extent::new(0.0, true)
}

#[track_caller]
pub fn assert_near(got: f64, wanted: f64) {
    assert!((got - wanted).abs() <= 1e-6 * wanted.abs().max(1.0), "got {got}, wanted {wanted}");
}

impl From<History> for Part {
    fn from(history: History) -> Self {
        Self { history, builder: Builder::default() }
    }
}

/// Adding features.
impl Part {
    /// `Block`, from the sketch `Outline`: (0, 0, 0) to (40, 30, 10).
    pub fn block() -> Self {
        let mut part = Self::default();
        part.sketch("Outline", BasePlane::Xy, rectangle([0.0, 0.0], [40.0, 30.0])).extrude("Block", "Outline", 10.0);
        part
    }

    /// `Turned`, from the sketch `Profile`: a whole turn about the plane's y axis.
    pub fn turned(plane: BasePlane, profile: Vec<Curve>) -> Self {
        let mut part = Self::default();
        part.sketch("Profile", plane, profile).revolve("Turned", "Profile", Effect::Add, 360.0);
        part
    }

    pub fn add(&mut self, name: &str, operation: Operation) -> &mut Self {
        self.history.features.push(Feature::new(name, operation));
        self
    }

    pub fn sketch(&mut self, name: &str, plane: BasePlane, curves: Vec<Curve>) -> &mut Self {
        self.placed(name, PlaneRef::Base(plane), plane.frame(), curves)
    }

    /// On a fixed plane of its own, called `name` and `Plane`.
    pub fn sketch_in(&mut self, name: &str, frame: Frame, curves: Vec<Curve>) -> &mut Self {
        let plane = format!("{name}Plane");
        self.add(&plane, Operation::Plane(Plane::Fixed(frame))).placed(name, PlaneRef::Datum(plane), frame, curves)
    }

    /// On the flat face at a point, in the frame of [`Frame::on_plane`]: on a top face, the model's x and y.
    pub fn sketch_on(&mut self, name: &str, at: [f64; 3], curves: Vec<Curve>) -> &mut Self {
        let solid = self.solid();
        let frame = solid.plane(face_index(&solid, at)).unwrap().expect("a flat face");
        let support = PlaneRef::Face(self.face(at).into());
        self.placed(name, support, frame, curves)
    }

    pub fn placed(&mut self, name: &str, support: PlaneRef, frame: Frame, curves: Vec<Curve>) -> &mut Self {
        let mut sketch = Sketch::default();
        curves.into_iter().for_each(|curve| drop(sketch.add(curve, Role::Profile)));
        self.add(name, Operation::Sketch(PlacedSketch { support, frame, sketch, projections: Vec::new() }))
    }

    /// Along the sketch's normal.
    pub fn extrude(&mut self, name: &str, sketch: &str, depth: f64) -> &mut Self {
        self.prism(name, sketch, Effect::Add, Extent::blind(depth))
    }

    /// Against the sketch's normal.
    pub fn cut(&mut self, name: &str, sketch: &str, depth: f64) -> &mut Self {
        self.prism(name, sketch, Effect::Cut, Extent::blind(depth))
    }

    pub fn prism(&mut self, name: &str, sketch: &str, effect: Effect, first: Extent) -> &mut Self {
        let reversed = effect == Effect::Cut;
        self.add(
            name,
            Operation::Extrude(Extrude { sketch: sketch.into(), effect, reversed, first, ..Extrude::default() }),
        )
    }

    /// Along the sketch's normal, unless it cuts. `alter` may change anything.
    pub fn extrude_with(
        &mut self,
        name: &str,
        sketch: &str,
        first: Extent,
        alter: impl FnOnce(&mut Extrude),
    ) -> &mut Self {
        let mut extrude = Extrude { sketch: sketch.into(), first, ..Extrude::default() };
        alter(&mut extrude);
        extrude.reversed ^= extrude.effect == Effect::Cut;
        self.add(name, Operation::Extrude(extrude))
    }

    pub fn rib(&mut self, name: &str, sketch: &str, thickness: f64) -> &mut Self {
        self.add(name, Operation::Rib(Rib { sketch: sketch.into(), thickness: thickness.into(), ..Rib::default() }))
    }

    pub fn revolve(&mut self, name: &str, sketch: &str, effect: Effect, degrees: f64) -> &mut Self {
        let revolve = Revolve {
            sketch: sketch.into(),
            effect,
            reversed: false,
            first: degrees.into(),
            second: 0.0.into(),
            ..Revolve::default()
        };
        self.add(name, Operation::Revolve(revolve))
    }

    /// Flat-bottomed, in the face at `centre`.
    pub fn hole(&mut self, name: &str, centre: [f64; 3], radius: f64, extent: Extent, head: HoleHead) -> &mut Self {
        let (face, centre, radius) = (self.face(centre), Point3::from(centre).into(), radius.into());
        self.add(name, Operation::Hole(Hole::new(face, centre, radius, extent, 180.0.into(), head)))
    }

    /// Plain and flat-bottomed.
    pub fn drill(&mut self, name: &str, placement: HolePlacement, radius: f64, extent: Extent) -> &mut Self {
        let (radius, tip_angle) = (radius.into(), 180.0.into());
        self.add(name, Operation::Hole(Hole { placement, radius, extent, tip_angle, ..Hole::default() }))
    }

    /// On the face at `on`, so far from the edge through each point.
    pub fn by_edges(&mut self, on: [f64; 3], baselines: [([f64; 3], f64); 2]) -> HolePlacement {
        let (face, edges) = (self.face(on), baselines.iter().map(|(at, _)| self.edge(*at)).collect());
        HolePlacement::Edges { face, edges, distances: baselines.map(|it| it.1.into()), mouth: Frame::default() }
    }

    /// Gives settings their values, in turn.
    pub fn choose(&mut self, feature: &str, choices: &[(&str, &str)]) -> &mut Self {
        for (setting, value) in choices {
            self.feature(feature).operation.choose(setting, value, Dialect::Checked, None).unwrap();
        }
        self
    }

    /// On the edges through these points.
    pub fn blend(&mut self, name: &str, kind: BlendKind, size: f64, at: &[[f64; 3]]) -> &mut Self {
        let edges = at.iter().map(|point| self.edge(*point)).collect();
        self.add(name, Operation::Blend(Blend::new(kind, edges, size)))
    }

    pub fn fillet(&mut self, name: &str, radius: f64, at: &[[f64; 3]]) -> &mut Self {
        self.blend(name, BlendKind::Fillet, radius, at)
    }

    /// Raised, on the face at `centre`, and upright as [`Frame::on_plane`] is.
    pub fn text(&mut self, name: &str, centre: [f64; 3], words: &str, [height, depth]: [f64; 2]) -> &mut Self {
        let solid = self.solid();
        let frame = solid.plane(face_index(&solid, centre)).unwrap().expect("a flat face");
        let (support, centre) = (PlaneRef::Face(self.face(centre).into()), Point3::from(centre).into());
        let (words, height, depth) = (words.into(), height.into(), depth.into());
        self.add(name, Operation::Text(Text { support, frame, words, height, depth, centre, ..Text::default() }))
    }

    /// With no features, of the whole part.
    pub fn mirror(&mut self, name: &str, features: &[&str], plane: PlaneRef) -> &mut Self {
        self.add(
            name,
            Operation::Mirror(Mirror { features: features.iter().map(|it| it.to_string()).collect(), plane }),
        )
    }

    pub fn pattern(&mut self, name: &str, features: &[&str], layout: Layout) -> &mut Self {
        self.add(
            name,
            Operation::Pattern(Pattern { features: features.iter().map(|it| it.to_string()).collect(), layout }),
        )
    }
}

/// Editing. Each edit comes after a build, as it does for a user, so references have their memories.
impl Part {
    pub fn feature(&mut self, name: &str) -> &mut Feature {
        self.build();
        let place = self.history.position(name).unwrap_or_else(|| panic!("no feature {name}"));
        &mut self.history.features[place]
    }

    /// `parameter` is like `Block.depth`.
    pub fn set(&mut self, parameter: &str, number: f64) -> &mut Self {
        let (feature, wanted) = parameter.rsplit_once('.').expect("FEATURE.PARAMETER");
        let values = self.feature(feature).operation.values_mut();
        *values.into_iter().find(|(name, _)| *name == wanted).expect("a parameter").1 = number.into();
        self
    }

    pub fn drawing(&mut self, sketch: &str) -> &mut Sketch {
        match &mut self.feature(sketch).operation {
            Operation::Sketch(placed) => &mut placed.sketch,
            _ => panic!("{sketch} is not a sketch"),
        }
    }

    /// Moves a sketch's first curves, which keep their names.
    pub fn reshape(&mut self, sketch: &str, curves: Vec<Curve>) -> &mut Self {
        self.drawing(sketch).elements.iter_mut().zip(curves).for_each(|(element, curve)| element.curve = curve);
        self
    }

    pub fn remove(&mut self, name: &str) -> &mut Self {
        self.build();
        self.history.features.retain(|feature| feature.name != name);
        self
    }

    /// Whatever `add` adds goes in just before `name`.
    pub fn before(&mut self, name: &str, add: impl FnOnce(&mut Self)) -> &mut Self {
        self.build();
        let later = self.history.features.split_off(self.history.position(name).expect("a feature"));
        add(self);
        self.history.features.extend(later);
        self
    }
}

/// Looking at the result.
impl Part {
    /// Of all its features but the sketches.
    pub fn names(&self) -> String {
        let features = self.history.features.iter().filter(|it| !matches!(it.operation, Operation::Sketch(_)));
        features.map(|it| it.name.as_str()).collect::<Vec<_>>().join(" ")
    }

    /// Features may have failed.
    pub fn build(&mut self) -> Build {
        self.builder.build(&mut self.history.features)
    }

    /// No feature may have failed.
    #[track_caller]
    pub fn solid(&mut self) -> Rc<Solid> {
        let build = self.build();
        assert_eq!(build.failures(), []);
        build.solid().expect("a solid").clone()
    }

    #[track_caller]
    pub fn volume(&mut self) -> f64 {
        self.solid().brep().mass().unwrap().volume
    }

    #[track_caller]
    pub fn assert_volume(&mut self, wanted: f64) {
        assert_near(self.volume(), wanted);
    }

    #[track_caller]
    pub fn assert_fails(&mut self, feature: &str, saying: &str) {
        let build = self.build();
        let failure = build.step(feature).and_then(|step| step.failure());
        let Some(said) = failure.map(|it| it.error.to_string()) else { panic!("{feature} did not fail") };
        assert!(said.contains(saying), "{said}");
    }

    #[track_caller]
    pub fn face(&mut self, at: [f64; 3]) -> FaceRef {
        let solid = self.solid();
        solid.faces()[face_index(&solid, at)].clone().into()
    }

    #[track_caller]
    pub fn edge(&mut self, at: [f64; 3]) -> EdgeRef {
        let solid = self.solid();
        let found: Vec<&Edge> =
            solid.edges().unwrap().iter().filter(|edge| is_on_edge(&solid, edge, at.into())).collect();
        assert_eq!(found.len(), 1, "edges at {at:?}");
        solid.edge_name(found[0]).into()
    }

    /// The basic name of the face at a point.
    #[track_caller]
    pub fn name_at(&mut self, at: [f64; 3]) -> String {
        self.face(at).name.basic.to_string()
    }

    /// The box round all the faces that a feature made. Other features may have failed.
    #[track_caller]
    pub fn assert_spans(&mut self, feature: &str, low: [f64; 3], high: [f64; 3]) {
        let build = self.build();
        let solid = build.solid().expect("a solid");
        let own = (0..solid.faces().len()).filter(|face| solid.faces()[*face].basic.feature == feature);
        let boxes = own.map(|face| solid.brep().face_bounds(face).unwrap());
        let whole = boxes.reduce(|[a, b], [c, d]| [a.inf(&c), b.sup(&d)]);
        let [from, to] = whole.unwrap_or_else(|| panic!("{feature} has no face: {:?}", build.failures()));
        assert!(
            (from - Point3::from(low)).norm() + (to - Point3::from(high)).norm() < 1e-4,
            "{feature}: {from} to {to}"
        );
    }
}

fn is_on_face(solid: &Solid, face: usize, point: Point3) -> bool {
    solid.is_near_face(face, point, ON).unwrap()
}

fn is_on_edge(solid: &Solid, edge: &Edge, point: Point3) -> bool {
    let [low, high] = solid.edge_bounds(edge).unwrap();
    (point - point.sup(&low).inf(&high)).norm() < ON && edge.faces.iter().all(|face| is_on_face(solid, *face, point))
}

#[track_caller]
fn face_index(solid: &Solid, at: [f64; 3]) -> usize {
    let found: Vec<usize> = (0..solid.faces().len()).filter(|face| is_on_face(solid, *face, at.into())).collect();
    assert_eq!(found.len(), 1, "faces at {at:?}");
    found[0]
}
