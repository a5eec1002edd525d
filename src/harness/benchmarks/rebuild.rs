//! Building and editing histories.

use crate::formats::document_text;
use crate::geometry::{Curve, Point2, Value, Vector3};
use crate::history::{
    BasePlane, Blend, BlendKind, EdgeName, Effect, Extent, Extrude, FaceName, Feature, History, Layout, Operation,
    Pattern, PlacedSketch, PlaneRef,
};
use crate::rebuild::Builder;
use crate::sketch::Sketch;
use std::path::Path;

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
        work.blend("Bevel", BlendKind::Chamfer, vec![format!("{boss_top}#{}", side("Boss", "Circle1"))], 2.0);
        work.blend("Round", BlendKind::Fillet, corners("Plate"), 2.0);
        work
    }

    /// A plate with bosses, pockets, pins and holes by turns, `Item0` and onwards, each with a blend, `Blend0` and so on.
    pub fn mixed(features: usize) -> Self {
        let mut work = Self::plate();
        let across = (features as f64 / 2.0).sqrt().ceil() as usize;
        let pitch = WIDTH / across as f64;
        for item in 0..features / 2 {
            let centre = Point2::new((item % across) as f64 + 0.5, (item / across) as f64 + 0.5) * pitch;
            let (name, round) = (format!("Item{item}"), vec![Curve::Circle { centre, radius: pitch / 5.0 }]);
            let rim = |face: &str| vec![format!("{face}#{}", side(&name, "Circle1"))];
            let (curves, effect, depth, edges) = match item % 4 {
                0 => (round, Effect::Add, 7.0, rim(&TOP.replace("Plate", &name))),
                1 => {
                    let ends = [-0.25, 0.25].map(|share| centre.map(|part| part + share * pitch));
                    (Curve::rectangle(ends), Effect::Cut, 5.0, corners(&name))
                }
                2 => (round, Effect::Add, 9.0, rim(TOP)),
                _ => (round, Effect::Cut, 2.0 * THICKNESS, rim(TOP)),
            };
            work.prism(&name, TOP, curves, effect, depth);
            let kind = if item % 4 == 3 { BlendKind::Chamfer } else { BlendKind::Fillet };
            work.blend(&format!("Blend{item}"), kind, edges, pitch / 20.0);
        }
        work
    }

    /// Round and square tiers by turns, each sketched on the one before. The larger ones overhang.
    pub fn stack(count: usize) -> Self {
        let (mut work, mut below) = (Self::plate(), TOP.to_string());
        for tier in 0..count {
            let (name, radius, middle) = (format!("Tier{tier}"), (8 + count - tier) as f64, WIDTH / 2.0);
            let curves = match tier % 2 {
                0 => vec![Curve::Circle { centre: Point2::new(middle, middle), radius }],
                _ => square(middle - 0.8 * radius, middle + 0.8 * radius),
            };
            work.prism(&name, &below, curves, Effect::Add, 3.0);
            below = TOP.replace("Plate", &name);
        }
        work
    }

    /// A pattern of holes, so many each way, and a fillet on all the edges of the face that they are in.
    pub fn filleted_pattern(each_way: u32) -> Self {
        let (mut work, pitch) = (Self::plate(), WIDTH / f64::from(each_way + 1));
        let circle = Curve::Circle { centre: Point2::new(pitch, pitch), radius: pitch / 4.0 };
        work.prism("Hole", TOP, vec![circle], Effect::Cut, 2.0 * THICKNESS);
        let (count, spacing) = (Value::from(f64::from(each_way)), Value::from(pitch));
        let layout = Layout::Rectangular {
            columns: count.clone(),
            column_spacing: spacing.clone(),
            column_direction: Vector3::x().into(),
            rows: count,
            row_spacing: spacing,
            row_direction: Vector3::y().into(),
        };
        let pattern = Pattern { features: vec!["Hole".into()], layout };
        let faces = vec![TOP.parse::<FaceName>().expect("a name").into()];
        let blend = Blend { faces, ..Blend::new(BlendKind::Fillet, Vec::new(), pitch / 10.0) };
        work.history.features.push(Feature::new("Holes", Operation::Pattern(pattern)));
        work.history.features.push(Feature::new("Round", Operation::Blend(blend)));
        work
    }

    /// As a document, settled as the window would save it.
    pub fn save(&mut self, path: &Path) {
        self.build();
        std::fs::write(path, document_text(&self.history).expect("a document")).expect("a folder to write in");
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

    /// Changes the first value of a feature.
    pub fn edit(&mut self, feature: &str, number: f64) {
        let place = self.history.position(feature).expect("a feature");
        *self.history.features[place].operation.values_mut()[0].1 = number.into();
    }

    fn plate() -> Self {
        let mut work = Self { history: History::default(), builder: Builder::on_all_cores() };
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

    fn blend(&mut self, name: &str, kind: BlendKind, edges: Vec<String>, size: f64) {
        let edges = edges.iter().map(|edge| edge.parse::<EdgeName>().expect("a name").into()).collect();
        let blend = Blend::new(kind, edges, size);
        self.history.features.push(Feature::new(name, Operation::Blend(blend)));
    }
}

fn side(of: &str, curve: &str) -> String {
    format!("{of},{of}Sketch,{curve},0,0,0,ExtrudeFeature:0,0:0;0")
}

/// The upright edges of a box.
fn corners(of: &str) -> Vec<String> {
    let line = |number: usize| side(of, &format!("Line{}", number % 4 + 1));
    (0..4).map(|corner| format!("{}#{}", line(corner), line(corner + 1))).collect()
}

fn square(from: f64, to: f64) -> Vec<Curve> {
    Curve::rectangle([Point2::new(from, from), Point2::new(to, to)])
}
