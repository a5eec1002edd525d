//! Random features that add or cut a shape of their own.

use super::outline::Outline;
use super::*;
use crate::geometry::{Point2, distance_to_segment};
use nalgebra::{Translation3, Unit, UnitQuaternion};

/// The size of the stock along the model's axes, roughly.
const STOCK: [i32; 3] = [40, 30, 10];

impl Workpiece {
    pub fn applied(&self, effect: Effect, tool: Volume, zone: Vec<Point3>) -> Expectation {
        let (before, inside) = (self.oracle.clone(), tool.clone());
        let oracle = move |point| if inside(point) { Some(effect == Effect::Add) } else { before(point) };
        Expectation { oracle: Rc::new(oracle), zone, tool: Some((effect, tool)) }
    }

    pub fn effect(&mut self) -> Effect {
        if self.sampler.below(5) < 2 { Effect::Add } else { Effect::Cut }
    }

    /// A plane, its frame and a point of it, all in or on the stock.
    pub fn site(&mut self) -> (usize, Frame, [f64; 2]) {
        let plane = self.sampler.below(5).saturating_sub(2);
        let [x, y, height] = [0, 1, 2].map(|axis| self.sampler.between(0, STOCK[(plane + axis) % 3] / 2) * 2.0);
        let height = if self.sampler.below(2) == 0 { STOCK[(plane + 2) % 3].into() } else { height };
        (plane, self.frame(plane, height), [x, y])
    }

    pub fn stock(&mut self, name: &str) -> Expectation {
        let outline = match self.sampler.below(6) {
            0 => Outline::disc([20.0, 15.0], 18.0),
            1 => Outline::lever([8.0, 15.0], 26.0, [self.sampler.between(8, 15), self.sampler.between(5, 10)]),
            2 => Outline::polygon(&[[0.0, 0.0], [40.0, 0.0], [34.0, 14.0], [16.0, 14.0], [12.0, 30.0], [0.0, 30.0]]),
            _ => Outline::rectangle([0.0, 0.0], [40.0, 30.0]),
        };
        self.extruded(name, 0, self.frame(0, 0.0), outline, Effect::Add, Extent::blind(10.0))
    }

    pub fn prism(&mut self, name: &str) -> Expectation {
        let ((plane, frame, at), effect) = (self.site(), self.effect());
        let rounds: Vec<_> = self.rounds.iter().filter(|round| round.0 == plane).collect();
        let outline = match rounds.get(self.sampler.below(2 * rounds.len() + 1)) {
            Some((_, centre, radius)) if self.sampler.below(3) == 0 => Outline::ring(*centre, radius / 2.0, *radius),
            Some((_, centre, radius)) => Outline::disc(*centre, *radius),
            None => Outline::random(&mut self.sampler, at),
        };
        let is_through = effect == Effect::Cut && self.sampler.below(3) == 0;
        let extent = if is_through { through_all() } else { Extent::blind(2.0 * self.sampler.between(1, 5)) };
        self.extruded(name, plane, frame, outline, effect, extent)
    }

    fn extruded(
        &mut self,
        name: &str,
        plane: usize,
        frame: Frame,
        outline: Outline,
        effect: Effect,
        extent: Extent,
    ) -> Expectation {
        let (sketch, sense) = (format!("{name}S"), if effect == Effect::Add { 1.0 } else { -1.0 });
        let depth = if extent.is_through_all() { f64::INFINITY } else { extent.depth.number };
        let zone = outline.zone(frame, [0.0, sense * depth.min(20.0)]);
        self.rounds.extend(outline.rounds.iter().map(|(centre, radius)| (plane, *centre, *radius)));
        self.part.sketch_in(&sketch, frame, outline.curves).prism(name, &sketch, effect, extent);
        let holds = move |point| {
            (0.0..depth).contains(&(sense * frame.height_of(point))) && (outline.holds)(frame.to_local(point))
        };
        self.applied(effect, Rc::new(holds), zone)
    }

    pub fn revolve(&mut self, name: &str) -> Expectation {
        let ((_, frame, at), effect, sketch) = (self.site(), self.effect(), format!("{name}S"));
        let frame = Frame { origin: frame.to_model(at.into()), ..frame };
        let (inner, size) = (2.0 * self.sampler.between(0, 2), self.sampler.between(1, 4));
        let outline = match self.sampler.below(3) {
            0 => Outline::disc([inner + size + 1.0, 0.0], size),
            1 => Outline::polygon(&[[inner, 0.0], [inner + size, 0.0], [inner, 6.0]]),
            _ => Outline::rectangle([inner, -2.0], [inner + size, 4.0]),
        };
        let (degrees, reach) = ([360.0, 360.0, 90.0, 200.0][self.sampler.below(4)], inner + 2.0 * size + 1.0);
        self.part.sketch_in(&sketch, frame, outline.curves).revolve(name, &sketch, effect, degrees);
        let holds = move |point| {
            let (flat, turned) = (frame.to_local(point), -frame.height_of(point));
            turned.atan2(flat.x).to_degrees().rem_euclid(360.0) < degrees
                && (outline.holds)(Point2::new(flat.x.hypot(turned), flat.y))
        };
        self.applied(
            effect,
            Rc::new(holds),
            Outline::rectangle([-reach, -4.0], [reach, 6.0]).zone(frame, [-reach, reach]),
        )
    }

    /// A round bar that runs straight and then bends through a quarter turn.
    pub fn sweep(&mut self, name: &str) -> Expectation {
        let ((_, frame, at), effect) = (self.site(), self.effect());
        let frame = Frame { origin: frame.to_model(at.into()), ..frame };
        let (radius, run, bend) =
            (self.sampler.between(1, 3), 2.0 * self.sampler.between(2, 5), self.sampler.between(5, 8));
        let [profile, path] = ["S", "P"].map(|role| format!("{name}{role}"));
        let curves = vec![line([0.0, 0.0], [run, 0.0]), arc([run, bend], [run, 0.0], [run + bend, bend])];
        self.part.sketch_in(&profile, Frame { u: frame.v, v: frame.normal(), ..frame }, circle([0.0, 0.0], radius));
        self.part.sketch_in(&path, frame, curves).add(name, Operation::Sweep(Sweep { profile, path, effect }));
        let holds = move |point| {
            let flat = frame.to_local(point);
            let aside = match flat.x < run {
                true => distance_to_segment(flat, Point2::origin(), Point2::new(run, 0.0)),
                false => (flat.x - run).hypot(flat.y - bend) - bend,
            };
            flat.x > 0.0 && flat.y < bend && aside.hypot(frame.height_of(point)) < radius
        };
        let zone = Outline::rectangle([0.0, -radius], [run + bend + radius, bend]).zone(frame, [-radius, radius]);
        self.applied(effect, Rc::new(holds), zone)
    }

    /// A frustum, round or square.
    pub fn loft(&mut self, name: &str) -> Expectation {
        let ((_, frame, [x, y]), effect, is_round) = (self.site(), self.effect(), self.sampler.below(2) == 0);
        let height = 2.0 * self.sampler.between(2, 4) * if effect == Effect::Add { 1.0 } else { -1.0 };
        let sizes = [self.sampler.between(3, 6), self.sampler.between(1, 4)];
        let section = move |size: f64| match is_round {
            true => Outline::disc([x, y], size),
            false => Outline::rectangle([x - size, y - size], [x + size, y + size]),
        };
        let sections = vec![format!("{name}A"), format!("{name}B")];
        self.part.sketch_in(&sections[0], frame, section(sizes[0]).curves);
        self.part.sketch_in(&sections[1], frame.raised(height), section(sizes[1]).curves);
        self.part.add(name, Operation::Loft(Loft { sections, effect }));
        let holds = move |point| {
            let share = frame.height_of(point) / height;
            (0.0..1.0).contains(&share)
                && (section(sizes[0] + share * (sizes[1] - sizes[0])).holds)(frame.to_local(point))
        };
        self.applied(effect, Rc::new(holds), section(6.0).zone(frame, [0.0, height]))
    }

    pub fn hole(&mut self, name: &str) -> Option<Expectation> {
        let solid = self.part.solid();
        let face = self.sampler.below(solid.faces().len());
        let (plane, [low, high]) = (solid.plane(face).unwrap()?, solid.brep().face_bounds(face).unwrap());
        let spot = low + (high - low).map(|span| (span * self.sampler.between(1, 9) / 10.0).round());
        let frame = Frame { origin: plane.to_model(plane.to_local(spot)), ..plane };
        let (bore, is_through) = (self.sampler.between(2, 6) / 2.0, self.sampler.below(2) == 0);
        let depth = if is_through { f64::INFINITY } else { self.sampler.between(3, 8) };
        let (tip_angle, style): (f64, _) = ([180.0, 118.0][self.sampler.below(2)], self.sampler.below(4));
        let head = match style {
            0 => HoleHead::Counterbore { radius: (bore + 1.0).into(), depth: 2.0.into() },
            1 => HoleHead::Countersink { radius: (bore + 1.0).into(), angle: 90.0.into() },
            _ => HoleHead::Plain,
        };
        let extent = if is_through { through_all() } else { Extent::blind(depth) };
        let face = solid.faces()[face].clone().into();
        let hole = Hole::new(face, frame.origin.into(), bore.into(), extent, tip_angle.into(), head);
        self.part.add(name, Operation::Hole(hole));
        let holds = move |point| {
            let down = -frame.height_of(point);
            let radius = match style {
                0 if down < 2.0 => bore + 1.0,
                1 if down < 1.0 => bore + 1.0 - down,
                _ => bore - (down - depth).max(0.0) * (tip_angle / 2.0).to_radians().tan(),
            };
            down > 0.0 && frame.to_local(point).coords.norm() < radius
        };
        Some(self.applied(
            Effect::Cut,
            Rc::new(holds),
            Outline::disc([0.0; 2], bore).zone(frame, [0.0, -depth.min(12.0)]),
        ))
    }

    pub fn pattern(&mut self, name: &str) -> Option<Expectation> {
        let (source, original) = self.last_tool.take()?;
        let ((effect, tool), frame, count) = (original.tool?, self.frame(0, 0.0), self.sampler.between(2, 4));
        let (layout, step): (_, Isometry3<f64>) = if self.sampler.below(2) == 0 {
            let spacing = 2.0 * self.sampler.between(2, 6);
            let layout = Layout::Rectangular {
                column_direction: frame.u.into(),
                row_direction: frame.v.into(),
                columns: count.into(),
                column_spacing: spacing.into(),
                rows: 1.0.into(),
                row_spacing: 0.0.into(),
            };
            (layout, Translation3::from(frame.u * spacing).into())
        } else {
            let (centre, angle) = (frame.to_model([20.0, 15.0].into()), [30.0, 90.0][self.sampler.below(2)]);
            let layout = Layout::Circular {
                centre: centre.into(),
                axis: frame.normal().into(),
                count: count.into(),
                angle: angle.into(),
                rings: 1.0.into(),
                ring_spacing: 0.0.into(),
                turns: true,
            };
            let turn = UnitQuaternion::from_axis_angle(&Unit::new_normalize(frame.normal()), f64::to_radians(angle));
            (layout, Isometry3::rotation_wrt_point(turn, centre))
        };
        self.part.pattern(name, &[&source], layout);
        let places: Vec<_> =
            std::iter::successors(Some(step), |place| Some(step * place)).take(count as usize - 1).collect();
        let zone = places.iter().flat_map(|place| original.zone.iter().map(move |point| place * point)).collect();
        let holds = move |point| places.iter().any(|place| tool(place.inverse_transform_point(&point)));
        Some(self.applied(effect, Rc::new(holds), zone))
    }
}
