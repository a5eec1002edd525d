//! Random histories with hostile names and awkward numbers. They need not build: saving must not care.

use crate::geometry::{Curve, Frame, Point2, Point3, Position, Value, Vector3};
use crate::history::*;
use crate::ink::{Command, Event, Sample, Stroke, View};
use crate::sketch::{Constraint, Dimension, Element, Measure, RegionName, Role, Sketch, Spot};
use crate::support::property;
use proptest::collection::vec;
use proptest::prelude::any;

#[rustfmt::skip]
const FRAGMENTS: [&str; 32] = [
    "Pad", "1", "0", ".", " ", "  ", "판", "é", "😀", "'", "\"", "\\", "\\X2\\", "<a>", "&amp;", "]]>", ",", ":", ";", "#",
    "{", "}", "%2C", "_x0041_", "_x", "_", "~1", "\n", "\r\t", "\0", "/*", "XYPlane",
];

pub fn for_random_histories(cases: u32, check: impl Fn(History)) {
    property::holds(cases, 112, vec(any::<u32>(), 0..1500), |choices| check(Chooser(choices.into_iter()).history()));
}

/// Rolls zeros once its choices run out, so fewer choices make a simpler history.
struct Chooser(std::vec::IntoIter<u32>);

impl Chooser {
    fn below(&mut self, limit: usize) -> usize {
        self.0.next().unwrap_or(0) as usize % limit
    }

    fn flag(&mut self) -> bool {
        self.below(2) == 1
    }

    fn pick<T: Clone>(&mut self, options: &[T]) -> T {
        options[self.below(options.len())].clone()
    }

    fn some<T>(&mut self, most: usize, mut make: impl FnMut(&mut Self) -> T) -> Vec<T> {
        (0..self.below(most + 1)).map(|_| make(self)).collect()
    }

    fn name(&mut self) -> String {
        (0..=self.below(3)).map(|_| self.pick(&FRAGMENTS)).collect()
    }

    fn names(&mut self, most: usize) -> Vec<String> {
        let (mut names, mut seen) = (self.some(most, Self::name), std::collections::HashSet::new());
        names.retain(|name| seen.insert(name.clone()));
        names
    }

    fn number(&mut self) -> f64 {
        let whole = self.below(2001) as f64 - 1000.0;
        self.pick(&[whole, whole / 10.0, whole / 7.0, whole * 1e-17, 0.0, 180.0])
    }

    fn value(&mut self) -> Value {
        Value { number: self.number(), formula: (self.below(4) == 3).then(|| self.name()) }
    }

    fn point(&mut self) -> Point2 {
        Point2::new(self.number(), self.number()) / 20.0
    }

    fn vector(&mut self) -> Vector3 {
        Vector3::new(self.number(), self.number(), self.number())
    }

    fn frame(&mut self) -> Frame {
        let (origin, normal) = (self.vector().into(), self.vector().try_normalize(1e-3));
        normal.map_or(BasePlane::Zx.frame(), |normal| Frame::on_plane(origin, normal))
    }

    fn rank(&mut self) -> Option<Rank> {
        self.flag().then(|| Rank { order: 1 + self.below(2) as u32, total: 2 + self.below(3) as u32 })
    }

    fn basic(&mut self) -> BasicName {
        let motion = self.pick(&[Motion::Extrude, Motion::Revolve, Motion::Sweep, Motion::Loft]);
        // No element is called 0, which marks an unused field.
        let curve = |chooser: &mut Self| CurveName { sketch: chooser.name(), element: chooser.name() + "E" };
        let origin = match self.below(7) {
            0 => Origin::Cap(motion, self.pick(&[Cap::Start, Cap::End])),
            1 => Origin::Side { motion, curve: curve(self), other: self.flag().then(|| curve(self)) },
            2 => {
                let curves = self.some(3, curve).into_iter();
                let mut parents: Vec<Parent> =
                    curves.map(|c| Parent { feature: c.sketch, element: c.element }).collect();
                parents.sort();
                Origin::Blend(self.pick(&[BlendKind::Fillet, BlendKind::Chamfer]), parents)
            }
            3 => Origin::Hole("Head".into()),
            4 => Origin::Imported(self.below(50) as u32),
            5 => Origin::Copy { column: 2, row: self.below(3) as u32, source: self.basic().into() },
            _ => Origin::Derived(self.pick(&[Derivation::Shell, Derivation::Draft]), self.basic().into()),
        };
        BasicName { feature: self.name(), origin }
    }

    fn face_name(&mut self) -> FaceName {
        FaceName { basic: self.basic(), rank: self.rank(), merged: self.some(2, Self::basic) }
    }

    fn memory(&mut self) -> Option<Memory> {
        let touches = [Touch::Beside, Touch::AtStart, Touch::AtEnd];
        let neighbour = |chooser: &mut Self| Neighbour {
            touch: chooser.pick(&touches),
            face: chooser.basic(),
            before: chooser.flag().then(|| chooser.basic()),
        };
        self.flag().then(|| Memory {
            picked: self.some(2, Self::basic),
            pieces: self.some(2, |chooser| RememberedPiece {
                neighbours: chooser.some(2, neighbour),
                bounds: [chooser.vector().into(), chooser.vector().into()],
            }),
            heading: self.flag().then(|| self.vector()),
            anchors: self.some(2, |chooser| chooser.vector().into()),
        })
    }

    fn face(&mut self) -> FaceRef {
        Reference { name: self.face_name(), memory: self.memory() }
    }

    fn edge(&mut self) -> EdgeRef {
        let name = EdgeName { faces: [self.face_name(), self.face_name()], rank: self.rank() };
        Reference { name, memory: self.memory() }
    }

    fn support(&mut self) -> PlaneRef {
        match self.below(3) {
            0 => PlaneRef::Base(self.pick(&BasePlane::ALL)),
            1 => PlaneRef::Datum(self.name()),
            _ => PlaneRef::Face(self.face().into()),
        }
    }

    fn curve(&mut self) -> Curve {
        let [a, b, c] = [self.point(), self.point(), self.point()];
        match self.below(6) {
            0 => Curve::Line { start: a, end: b },
            1 => Curve::Arc { centre: a, start: b, end: c },
            2 => Curve::Circle { centre: a, radius: self.number() },
            3 => Curve::Ellipse { centre: a, major: b.coords, minor: c.x.abs() },
            4 => Curve::Conic { start: a, apex: b, end: c, weight: self.pick(&[0.3, 1.0, 2.0]) },
            _ => Curve::Spline { points: self.some(5, Self::point), closed: self.flag() },
        }
    }

    fn operands(&mut self, names: &[String]) -> ([String; 2], [Spot; 2]) {
        let mut spot = || {
            let name = self.pick(names);
            let ends = [Spot::Start, Spot::End, Spot::Centre].map(|spot| spot(name.clone()));
            self.pick(&[&ends[..], &[Spot::Origin, Spot::Knot(name, 2)]].concat())
        };
        let spots = [spot(), spot()];
        ([self.pick(names), self.pick(names)], spots)
    }

    fn constraint(&mut self, names: &[String]) -> Constraint {
        use Constraint::*;
        let ([a, b], [p, q]) = self.operands(names);
        match self.below(7) {
            0 => self.pick(&[Coincident, Level, Upright])(p, q),
            1 => self.pick(&[On, Midpoint])(p, a),
            2 => self.pick(&[Horizontal, Vertical, Fixed])(a),
            3 => Symmetric(p, q, a),
            4 => Pinned(p),
            _ => self.pick(&[Parallel, Perpendicular, Tangent, Concentric, Equal, Collinear])(a, b),
        }
    }

    fn dimension(&mut self, names: &[String]) -> Dimension {
        use Measure::*;
        let ([a, b], [p, q]) = self.operands(names);
        let measure = match self.below(4) {
            0 => self.pick(&[Length, Radius, Diameter])(a),
            1 => self.pick(&[Distance, Width, Height])(p, q),
            2 => Offset(p, a),
            _ => Angle(a, b),
        };
        let label = self.pick(&[None, Some([2.5, -7.0].into())]);
        Dimension { name: self.name(), measure, value: self.value(), label }
    }

    fn sketch(&mut self) -> PlacedSketch {
        let names = self.names(6);
        let roles = [Role::Profile, Role::Profile, Role::Profile, Role::Construction, Role::Axis, Role::Reference];
        let elements =
            names.iter().map(|name| Element { name: name.clone(), curve: self.curve(), role: self.pick(&roles) });
        let sketch = Sketch {
            elements: elements.collect(),
            constraints: self.some(names.len(), |chooser| chooser.constraint(&names)).into(),
            dimensions: self.some(names.len(), |chooser| chooser.dimension(&names)),
            reference_dimensions: self.some(names.len().min(2), |chooser| {
                let Dimension { measure, label, .. } = chooser.dimension(&names);
                crate::sketch::ReferenceDimension { measure, label }
            }),
            retired: self.below(3) as u32,
        };
        let projections = self.some(1, |chooser| Projection::of_edge(chooser.name(), chooser.edge()));
        PlacedSketch { support: self.support(), frame: self.frame(), sketch, projections }
    }

    fn fill(&mut self, field: Field) {
        match field {
            Field::Value(_, it) => *it = self.value(),
            Field::Extent(.., it) => *it = Extent::new(self.value(), self.flag()),
            Field::Centre(it) => *it = Position([self.value(), self.value(), self.value()]).into(),
            Field::Point(_, it) => *it = Point3::from(self.vector()).into(),
            Field::Axis(_, it) => *it = Some(self.vector()).filter(|it| it.norm() > 0.0).unwrap_or(Vector3::x()).into(),
            Field::Line(_, it) => {
                let along = Some(self.vector()).filter(|it| it.norm() > 0.0).unwrap_or(Vector3::x());
                *it = AxisLine { through: self.vector().into(), along }.into()
            }
            Field::Plane(_, it) => *it = self.support(),
            Field::Face(it) => *it = self.face(),
            Field::Faces(it) | Field::Supports(it) => *it = self.some(2, Self::face),
            Field::Edges(it) => *it = self.some(2, Self::edge),
            Field::Feature(it) | Field::Text(it) => *it = self.name(),
            Field::Features(it) => *it = self.names(3),
            Field::Profile(sketch, regions) => {
                let region = |it: &mut Self| RegionName::new([it.names(2), it.names(2)], it.below(2) as u32);
                (*sketch, *regions) = (self.name(), self.some(2, region));
            }
            Field::Effect(it) => *it = self.pick(&Effect::ALL),
            Field::Switch(.., it) | Field::Flag(it) => *it = self.flag(),
            Field::Variant(.., it) => {
                it.choose(self.below(it.options().len()), 0.0);
                it.fields_mut().into_iter().for_each(|field| self.fill(field));
            }
            Field::Options(_) => {}
            Field::Words(_, it) => *it = self.name(),
            Field::Frame(it) => *it = self.frame(),
            Field::Lines(it) => *it = format!("ISO-10303-21;\n{}\n", self.name().replace(['\r', '\0'], "")).into(),
            Field::Sketch(it) => *it = self.sketch(),
        }
    }

    /// Of any kind that is described. Sketches have the most to go wrong, and get a larger share.
    fn operation(&mut self) -> Operation {
        let kind = self.pick(&Vec::from_iter(FeatureKind::all()));
        let mut operation = if self.below(5) == 4 { Operation::Sketch(Default::default()) } else { (kind.blank)() };
        operation.fields_mut().into_iter().for_each(|field| self.fill(field));
        for setting in operation.settings() {
            match self.below(12) {
                _ if operation.settings().iter().all(|left| left.name != setting.name) => continue,
                0 => operation.link(setting.name, Some(Pick::Surface(self.support()))),
                1 => operation.link(setting.name, Some(Pick::Edge(self.edge().into()))),
                2 => operation.link(setting.name, Some(Pick::Corner([self.edge(), self.edge()].into()))),
                3 => operation.link(setting.name, Some(Pick::Axis(self.name()))),
                4..=7 if setting.name.starts_with("reach") => {
                    operation.choose(setting.name, self.pick(setting.choices), Dialect::Checked, None).is_ok()
                }
                _ => continue,
            };
        }
        operation
    }

    fn event(&mut self) -> Event {
        let sample = |chooser: &mut Self| Sample {
            at: chooser.point(),
            milliseconds: chooser.flag().then(|| chooser.number()),
            pressure: chooser.flag().then_some(1.0 / 3.0),
        };
        match self.below(4) {
            0 => Event::Command(Command::Undo),
            1 => Event::Command(Command::Set { name: self.name(), value: self.name() }),
            2 => {
                let Frame { origin, u, v } = self.frame();
                Event::View(View { target: origin, toward_eye: u, up: v, ..View::default() }.checked().unwrap())
            }
            _ => Event::Stroke(Stroke::new((0..=self.below(4)).map(|_| sample(self)).collect()).unwrap()),
        }
    }

    fn history(&mut self) -> History {
        let variables = self.names(2).into_iter().map(|name| Variable { name, value: self.value() }).collect();
        let ink = self.some(4, Self::event);
        let names = self.names(10);
        let feature = |name| FeatureData {
            name,
            suppressed: self.below(4) == 3,
            strokes: self.some(ink.len(), |chooser| chooser.below(ink.len())),
            operation: self.operation(),
            body: (self.below(6) == 5).then(|| self.name()),
            look: match self.below(6) {
                5 => BodyLook {
                    label: Some(self.name()),
                    colour: self.flag().then_some([0, 17, 255]),
                    is_hidden: self.flag(),
                },
                _ => BodyLook::default(),
            },
        };
        History {
            variables,
            features: names.into_iter().map(feature).map(Feature::from).collect(),
            ink,
            ..History::default()
        }
    }
}
