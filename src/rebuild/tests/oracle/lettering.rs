//! Random text. The points that it holds come from its curves by crossings, with no regions and no kernel.

use super::outline::Outline;
use super::*;
use crate::geometry::is_inside;

impl Workpiece {
    pub fn text(&mut self, name: &str) -> Expectation {
        let ((_, frame, at), effect, plane) = (self.site(), self.effect(), format!("{name}P"));
        let words = (0..2).map(|_| char::from(b"ABRSaeg048%"[self.sampler.below(11)])).collect();
        let (height, depth) = (self.sampler.between(6, 14), self.sampler.between(1, 4));
        let text = Text {
            support: PlaneRef::Datum(plane.clone()),
            frame,
            words,
            height: height.into(),
            depth: depth.into(),
            angle: (15.0 * self.sampler.between(0, 23)).into(),
            centre: frame.to_model(at.into()).into(),
            is_sunk: effect == Effect::Cut,
            is_monospaced: self.sampler.below(2) == 0,
            is_flush_left: self.sampler.below(2) == 0,
        };
        let turn = nalgebra::Isometry2::new(at.into(), text.angle.number.to_radians());
        let letters = text.outlines(height).unwrap().elements;
        let curves = Vec::from_iter(letters.iter().map(|it| it.curve.mapped(|point| turn * point)));
        self.part.add(&plane, Operation::Plane(Plane::Fixed(frame))).add(name, Operation::Text(text));
        let sense = if effect == Effect::Add { 1.0 } else { -1.0 };
        let zone = Outline { curves: curves.clone(), ..Outline::disc(at, 1.0) }.zone(frame, [0.0, sense * depth]);
        let holds = move |point| {
            (0.0..depth).contains(&(sense * frame.height_of(point))) && is_inside(&curves, frame.to_local(point))
        };
        self.applied(effect, Rc::new(holds), zone)
    }
}
