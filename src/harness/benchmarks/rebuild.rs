//! Building and editing histories.

use crate::geometry::{Curve, Point2};
use crate::history::{
    BasePlane, Blend, BlendKind, EdgeName, Effect, Extent, Extrude, FaceName, Feature, History, Operation,
    PlacedSketch, PlaneRef,
};
use crate::rebuild::Builder;
use crate::sketch::Sketch;

const WIDTH: f64 = 220.0;
const THICKNESS: f64 = 10.0;
const TOP: &str = "Plate,0,-2,0,0,0,ExtrudeFeature:0,0:0;0";

/// A history, and the builder that remembers its steps.
pub struct Workload {
    history: History,
    builder: Builder,
}

impl Workload {
    /// A plate, then blind holes of several sizes, `Hole0` and onwards, each a sketch on its top and a cut.
    pub fn plate_with_holes(count: usize) -> Self {
        let mut work = Self::plate();
        let across = (count as f64).sqrt().ceil() as usize;
        let pitch = WIDTH / (across + 1) as f64;
        for hole in 0..count {
            let centre = Point2::new((1 + hole % across) as f64, (1 + hole / across) as f64) * pitch;
            let circle = Curve::Circle { centre, radius: pitch * (0.2 + 0.03 * (hole % 5) as f64) };
            work.prism(&format!("Hole{hole}"), TOP, vec![circle], Effect::Cut, 4.0 + 3.0 * (hole % 3) as f64);
        }
        work
    }

    /// Ten features besides their sketches: a plate, a boss, a bore, a pocket, four holes, a chamfer and `Round`.
    pub fn ten_features() -> Self {
        let circle = |x, y, radius| vec![Curve::Circle { centre: Point2::new(x, y), radius }];
        let boss_top = TOP.replace("Plate", "Boss");
        let mut work = Self::plate();
        work.prism("Boss", TOP, circle(70.0, 110.0, 30.0), Effect::Add, 20.0);
        work.prism("Bore", &boss_top, circle(70.0, 110.0, 15.0), Effect::Cut, 100.0);
        work.prism("Pocket", TOP, square(120.0, 180.0), Effect::Cut, 4.0);
        for (hole, (x, y)) in [(20.0, 20.0), (200.0, 20.0), (200.0, 200.0), (20.0, 200.0)].into_iter().enumerate() {
            work.prism(&format!("Hole{hole}"), TOP, circle(x, y, 5.0), Effect::Cut, 100.0);
        }
        let side = |of: &str, curve: &str| format!("{of},{of}Sketch,{curve},0,0,0,ExtrudeFeature:0,0:0;0");
        work.blend("Bevel", BlendKind::Chamfer, vec![format!("{boss_top}#{}", side("Boss", "Circle1"))]);
        let line = |number: usize| side("Plate", &format!("Line{}", number % 4 + 1));
        let corners = (0..4).map(|corner| format!("{}#{}", line(corner), line(corner + 1)));
        work.blend("Round", BlendKind::Fillet, corners.collect());
        work
    }

    /// Builds, and gives the volume. It panics if a feature fails.
    pub fn build(&mut self) -> f64 {
        let build = self.builder.build(&mut self.history.features);
        assert_eq!(build.failures(), []);
        build.part().and_then(|part| part.brep().volume()).expect("a solid")
    }

    /// Builds and meshes, and gives the count of triangles.
    pub fn show(&mut self) -> usize {
        let build = self.builder.build(&mut self.history.features);
        assert_eq!(build.failures(), []);
        let mesh = build.part().and_then(|part| part.mesh()).expect("a mesh");
        mesh.faces.iter().map(|face| face.triangles.len()).sum()
    }

    /// As a document, settled as the window would have saved it.
    pub fn save(&mut self, path: &std::path::Path) {
        self.build();
        std::fs::write(path, crate::formats::document_text(&self.history).expect("a document")).expect("room for it");
    }

    /// Changes the first value of a feature.
    pub fn edit(&mut self, feature: &str, number: f64) {
        let place = self.history.position(feature).expect("a feature");
        *self.history.features[place].operation.values_mut()[0].1 = number.into();
    }

    fn plate() -> Self {
        let mut work = Self { history: History::default(), builder: Builder::default() };
        work.prism("Plate", "", square(0.0, WIDTH), Effect::Add, THICKNESS);
        work
    }

    /// On the face called `on` or, if that is no face's name, on the XY plane.
    fn prism(&mut self, name: &str, on: &str, curves: Vec<Curve>, effect: Effect, depth: f64) {
        let support =
            on.parse().map_or(PlaneRef::Base(BasePlane::Xy), |face: FaceName| PlaneRef::Face(Box::new(face.into())));
        let sketch = Sketch::of(&curves);
        let placed = PlacedSketch { support, frame: BasePlane::Xy.frame(), sketch, projections: Vec::new() };
        let sketch = format!("{name}Sketch");
        self.history.features.push(Feature::new(&sketch, Operation::Sketch(placed)));
        let (first, second) = (Extent::blind(depth), Extent::default());
        let extrude = Extrude { sketch, effect, reversed: effect == Effect::Cut, first, second, ..Extrude::default() };
        self.history.features.push(Feature::new(name, Operation::Extrude(extrude)));
    }

    fn blend(&mut self, name: &str, kind: BlendKind, edges: Vec<String>) {
        let edges = edges.iter().map(|edge| edge.parse::<EdgeName>().expect("a name").into()).collect();
        let blend = Blend::new(kind, edges, 2.0);
        self.history.features.push(Feature::new(name, Operation::Blend(blend)));
    }
}

fn square(from: f64, to: f64) -> Vec<Curve> {
    Curve::rectangle([Point2::new(from, from), Point2::new(to, to)])
}
