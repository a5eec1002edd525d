//! Random holes at a sketch's points, and in round faces.

use super::outline::Outline;
use super::*;
use crate::geometry::Point2;

impl Workpiece {
    /// Up to three, which may overlap.
    pub fn holes_at_sketch(&mut self, name: &str) -> Expectation {
        let ((_, frame, [x, y]), sketch) = (self.site(), format!("{name}S"));
        let (radius, depth, step) =
            (self.sampler.between(2, 5) / 2.0, self.sampler.between(2, 9), self.sampler.between(3, 9));
        let centres = Vec::from_iter((0..=self.sampler.below(3)).map(|place| [x - 0.9 * step * place as f64, y]));
        self.part.sketch_in(&sketch, frame, centres.iter().flat_map(|centre| circle(*centre, 0.5)).collect());
        let placement = HolePlacement::Sketch { sketch, at_corners: false, reversed: false };
        self.part.drill(name, placement, radius, Extent::blind(depth));
        let zone =
            centres.iter().flat_map(|centre| Outline::disc(*centre, radius).zone(frame, [0.0, -depth])).collect();
        let holds = move |point| {
            let is_within = |centre: &[f64; 2]| (frame.to_local(point) - Point2::from(*centre)).norm() < radius;
            (0.0..depth).contains(&-frame.height_of(point)) && centres.iter().any(is_within)
        };
        self.applied(Effect::Cut, Rc::new(holds), zone)
    }

    /// Into a cylinder that bulges, towards its axis.
    pub fn radial_hole(&mut self, name: &str) -> Option<Expectation> {
        let solid = self.part.solid();
        let is_round = |face: &usize| solid.brep().surface(*face).unwrap().kind == crate::kernel::SurfaceKind::Cylinder;
        let faces = Vec::from_iter((0..solid.faces().len()).filter(is_round));
        let face = *faces.get(self.sampler.below(faces.len().max(1)))?;
        let spots = crate::kernel::Classifier::of(solid.brep()).unwrap().spots(face, 5).unwrap();
        let (spot, surface) = (*spots.get(self.sampler.below(5))?, solid.brep().surface(face).unwrap());
        let (radius, depth) = (self.sampler.between(2, 4) / 2.0, self.sampler.between(2, 9));
        if (spot.point - surface.origin).dot(&spot.normal) < 0.0 {
            return None;
        }
        let (face, frame) =
            (solid.faces()[face].clone().into(), Frame::on_plane(spot.point, spot.normal).centred_under(spot.point));
        let hole =
            Hole::new(face, spot.point.into(), radius.into(), Extent::blind(depth), 180.0.into(), HoleHead::Plain);
        self.part.add(name, Operation::Hole(hole));
        // It starts a tenth of its radius above the face.
        let holds = move |point| {
            (-radius / 10.0..depth).contains(&-frame.height_of(point)) && frame.to_local(point).coords.norm() < radius
        };
        Some(self.applied(Effect::Cut, Rc::new(holds), Outline::disc([0.0; 2], radius).zone(frame, [0.0, -depth])))
    }
}
