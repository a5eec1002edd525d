//! Random plates of bosses, pockets, holes, notches and their blends, most of them clear of one another.

use super::plan::Sampler;
use super::*;
use crate::geometry::Frame;

const PITCH: f64 = 20.0;

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Boss,
    Pin,
    Tower,
    Pocket,
    Hole,
    Row,
    Groove,
    Slit,
}

#[derive(Clone)]
struct Fitting {
    id: usize,
    kind: Kind,
    centre: [f64; 2],
    size: f64,
    depth: f64,
    /// None is zero.
    blend: f64,
}

pub struct Scatter {
    plate: [f64; 3],
    fittings: Vec<Fitting>,
    rounds_a_corner: bool,
}

fn name(feature: &str, origin: Origin) -> FaceName {
    BasicName { feature: feature.into(), origin }.into()
}

fn top(feature: &str) -> FaceName {
    name(feature, Origin::Cap(Motion::Extrude, Cap::End))
}

fn wall(feature: &str, element: &str) -> FaceName {
    let curve = CurveName { sketch: format!("{feature}Sketch"), element: element.into() };
    name(feature, Origin::Side { motion: Motion::Extrude, curve, other: None })
}

fn prism(part: &mut Part, own: &str, on: &str, curves: Vec<Curve>, effect: Effect, extent: Extent) {
    let (sketch, support) = (format!("{own}Sketch"), PlaneRef::Face(Box::new(top(on).into())));
    part.placed(&sketch, support, Frame::on_plane(Point3::origin(), Vector3::z()), curves);
    part.prism(own, &sketch, effect, extent);
}

fn blend(part: &mut Part, own: &str, kind: BlendKind, size: f64, edges: Vec<[FaceName; 2]>) {
    let edges = edges.into_iter().map(|faces| EdgeName { faces, rank: None }.into()).collect();
    if size > 0.0 {
        part.add(&format!("{own}Blend"), Operation::Blend(Blend::new(kind, edges, size)));
    }
}

impl Fitting {
    fn random(id: usize, centre: [f64; 2], sampler: &mut Sampler) -> Self {
        use Kind::*;
        let kinds = [Boss, Boss, Pin, Pin, Tower, Pocket, Pocket, Hole, Hole, Hole, Row, Groove, Slit];
        let (size, depth) = (sampler.between(3, 5) + 0.3, sampler.between(3, 8));
        Self { id, kind: kinds[sampler.below(kinds.len())], centre, size, depth, blend: sampler.between(0, 3) / 2.0 }
    }

    fn add_to(&self, part: &mut Part) {
        let (own, [x, y], size) = (&format!("F{}", self.id), self.centre, self.size);
        let (round, depth, fillet) = (circle(self.centre, size), Extent::blind(self.depth), BlendKind::Fillet);
        match self.kind {
            Kind::Boss | Kind::Pin | Kind::Tower => {
                prism(part, own, "Plate", round, Effect::Add, depth.clone());
                let rim = top(if self.kind == Kind::Boss { own } else { "Plate" });
                if self.kind == Kind::Tower {
                    let overhanging = rectangle([x - 1.0, y - 1.0], [x + size + 1.0, y + 1.0]);
                    prism(part, &format!("{own}Arm"), own, overhanging, Effect::Add, depth);
                }
                blend(part, own, fillet, self.blend, vec![[rim, wall(own, "Circle1")]]);
            }
            Kind::Pocket => {
                let underside = name("Plate", Origin::Cap(Motion::Extrude, Cap::Start));
                let floor = stopping(End::UpTo(Pick::Surface(PlaneRef::Face(Box::new(underside.into())))), -2.0);
                let depth = if self.depth > 6.0 { floor } else { depth };
                prism(part, own, "Plate", rectangle([x - size, y - 4.0], [x + size, y + 4.0]), Effect::Cut, depth);
                let corner = |side: usize| [side, side + 1].map(|line| wall(own, &format!("Line{}", line % 4 + 1)));
                blend(part, own, fillet, self.blend, (0..4).map(corner).collect());
            }
            Kind::Hole | Kind::Row => {
                let (centre, extent) = (Point3::new(x, y, 0.0), if self.depth > 5.0 { through_all() } else { depth });
                let radius = (size / 2.0).into();
                let hole = Hole::new(top("Plate").into(), centre.into(), radius, extent, 180.0.into(), HoleHead::Plain);
                part.add(own, Operation::Hole(hole));
                if self.kind == Kind::Row {
                    part.pattern(&format!("{own}Row"), &[own], grid((2, 6.5), (1, 0.0)));
                }
                let mouth = [top("Plate"), name(own, Origin::Hole("Side".into()))];
                blend(part, own, BlendKind::Chamfer, self.blend / 3.0, vec![mouth]);
            }
            Kind::Groove => prism(part, own, "Plate", [round, circle(self.centre, 2.0)].concat(), Effect::Cut, depth),
            // Two that cross cut a corner of the plate free.
            Kind::Slit => {
                let (from, to) = match self.id % 2 {
                    0 => ([-1.0, y - 1.0], [x + 1.0, y + 1.0]),
                    _ => ([x - 1.0, -1.0], [x + 1.0, y + 1.0]),
                };
                prism(part, own, "Plate", rectangle(from, to), Effect::Cut, through_all());
            }
        }
    }
}

impl Scatter {
    pub fn random(sampler: &mut Sampler, [columns, rows]: [usize; 2]) -> Self {
        let centre = |id: usize| [id % columns, id / columns].map(|cell| PITCH * (cell as f64 + 0.5));
        let fittings = (0..columns * rows).map(|id| Fitting::random(id, centre(id), sampler)).collect();
        Self { plate: [PITCH * columns as f64, PITCH * rows as f64, 10.0], fittings, rounds_a_corner: true }
    }

    /// The references are by name alone.
    pub fn features(&self) -> Vec<Feature> {
        let (mut part, [width, length, thickness]) = (Part::default(), self.plate);
        part.sketch("PlateSketch", BasePlane::Xy, rectangle([0.0, 0.0], [width, length]));
        part.extrude("Plate", "PlateSketch", thickness);
        self.fittings.iter().for_each(|fitting| fitting.add_to(&mut part));
        let corner = vec![[wall("Plate", "Line2"), wall("Plate", "Line3")]];
        blend(&mut part, "Plate", BlendKind::Fillet, if self.rounds_a_corner { 8.0 } else { 0.0 }, corner);
        part.history.features
    }

    /// Mostly of an early feature. `fresh` is an unused id.
    pub fn edit(&mut self, sampler: &mut Sampler, fresh: usize) {
        let count = self.fittings.len();
        let (place, other, axis) = (sampler.below(count.div_ceil(2)), sampler.below(count), sampler.below(2));
        let (step, near) = (sampler.between(-7, 7) * 2.0, self.fittings[other].centre);
        let fitting = &mut self.fittings[place];
        match sampler.below(12) {
            0 | 1 => fitting.centre[axis] += step,
            2 => fitting.centre = near.map(|part| part + step / 2.0),
            3 => fitting.size += sampler.between(1, 9),
            4 => fitting.depth = sampler.between(1, 12),
            5 => fitting.blend = sampler.between(0, 5) / 2.0,
            6 => _ = self.fittings.remove(place),
            7 => self.fittings.swap(place, other),
            8 => self.fittings.insert(place, Fitting::random(fresh, near.map(|part| part + step), sampler)),
            9 => self.plate[axis] += step,
            10 => self.plate[2] = sampler.between(4, 12),
            _ => self.rounds_a_corner ^= true,
        }
    }
}
