//! Random extrusions that are symmetric, tapered or thin, or end on a slanted plane.

use super::outline::Outline;
use super::*;
use crate::geometry::Point2;

impl Workpiece {
    pub fn shaped_prism(&mut self, name: &str) -> Expectation {
        let ((_, frame, [x, y]), effect, sketch) = (self.site(), self.effect(), format!("{name}S"));
        let (size, depth) = (self.sampler.between(3, 6), 2.0 * self.sampler.between(1, 4));
        let (is_round, sense) = (self.sampler.below(2) == 0, if effect == Effect::Cut { -1.0 } else { 1.0 });
        let outline = match is_round {
            true => Outline::disc([x, y], size),
            false => Outline::rectangle([x - size, y - size], [x + size, y + size]),
        };
        // Walls and tapers keep their corners sharp, so this is how far inside the outline they have a point.
        let inset = move |flat: Point2| {
            size - if is_round { (flat.x - x).hypot(flat.y - y) } else { (flat.x - x).abs().max((flat.y - y).abs()) }
        };
        let (taper, is_thin) = ([0.0, 0.0, 4.0, -6.0][self.sampler.below(4)], self.sampler.below(3) == 0);
        let (ending, offset) = (self.sampler.below(3), self.sampler.between(-1, 2) / 2.0);
        let (rise, taper) = (if ending == 2 { 0.1 } else { 0.0 }, if is_thin { -f64::abs(taper) } else { taper });
        let first = match ending {
            0 => Extent::blind(depth + offset),
            1 => Extent::ending(End::Symmetric, 2.0 * (depth + offset)),
            _ => {
                let origin = frame.raised(sense * depth).to_model([x, y].into());
                let slope = Frame { origin, u: (frame.u + frame.normal() * sense * rise).normalize(), v: frame.v };
                self.part.add(&format!("{name}End"), Operation::Plane(Plane::Fixed(slope)));
                stopping(End::UpTo(Pick::Surface(PlaneRef::Datum(format!("{name}End")))), offset)
            }
        };
        let zone = Outline::disc([x, y], size + 1.0).zone(frame, [-depth, depth]);
        let wall = if is_thin { Wall::Centred { thickness: 2.0.into() } } else { Wall::Solid };
        self.part.sketch_in(&sketch, frame, outline.curves);
        self.part
            .extrude_with(name, &sketch, first, |it| (it.effect, it.taper, it.wall) = (effect, taper.into(), wall));
        let holds = move |point| {
            let (flat, height) = (frame.to_local(point), sense * frame.height_of(point));
            let height = if ending == 1 { height.abs() } else { height };
            let room = if is_thin { 1.0 - inset(flat).abs() } else { inset(flat) };
            (0.0..depth + offset + rise * (flat.x - x)).contains(&height) && room > height * taper.to_radians().tan()
        };
        self.applied(effect, Rc::new(holds), zone)
    }
}
