//! The separate solids of a part.

use super::solid::Solid;
use crate::history::BasicName;
use crate::kernel::Brep;
use std::rc::Rc;

/// One solid of a part, called after the feature that started it. A cut may leave it in several lumps.
#[derive(Clone)]
pub struct Body {
    pub name: String,
    pub solid: Rc<Solid>,
}

/// Oldest first. Features add to, cut and dress the newest, and may stand on or follow any.
#[derive(Clone, Default)]
pub struct Bodies {
    all: Rc<[Body]>,
    whole: Option<Rc<Solid>>,
}

impl Bodies {
    /// All of them as one shape, as views, reports and solid files take the part.
    pub fn whole(&self) -> Option<&Rc<Solid>> {
        self.whole.as_ref()
    }

    /// The one that the next feature changes.
    pub fn active(&self) -> Option<&Body> {
        self.all.last()
    }

    /// The one that has a face of that name, or else the active one.
    pub(super) fn holding(&self, face: &BasicName) -> Option<&Body> {
        let (active, resting) = self.all.split_last()?;
        Some(resting.iter().find(|body| body.solid.faces_called(face).next().is_some()).unwrap_or(active))
    }

    /// With a new body, which becomes the active one.
    pub(super) fn started(&self, feature: &str, solid: Rc<Solid>) -> Self {
        Self::of(&self.all, Body { name: feature.into(), solid })
    }

    /// With `solid` in place of the active body's. The first solid starts a body.
    pub(super) fn changed(&self, feature: &str, solid: Rc<Solid>) -> Self {
        match self.all.split_last() {
            Some((active, resting)) => Self::of(resting, Body { name: active.name.clone(), solid }),
            None => self.started(feature, solid),
        }
    }

    fn of(resting: &[Body], active: Body) -> Self {
        let solid = active.solid.clone();
        let all: Rc<[Body]> = resting.iter().cloned().chain([active]).collect();
        let bodies = all.clone();
        let gathered = move || {
            let breps = bodies.iter().map(|body| body.solid.ready().map(|()| body.solid.brep()));
            let faces = bodies.iter().flat_map(|body| body.solid.faces()).cloned().collect();
            Ok(Solid::new(Brep::compound(&breps.collect::<Result<Vec<_>, _>>()?)?, faces)?.into())
        };
        Self { whole: Some(if resting.is_empty() { solid } else { Solid::deferred(solid, gathered).into() }), all }
    }
}

#[cfg(test)]
mod tests {
    use crate::history::{BasePlane, Blend, BlendKind, Feature, Operation, Plane, PlaneRef};
    use crate::rebuild::builder::step_of;
    use crate::rebuild::features::build;
    use crate::rebuild::kit::{Part, assert_near, rectangle};
    use crate::rebuild::stage::Stage;

    #[test]
    fn a_stage_keeps_its_bodies_apart() {
        let (mut block, mut lid) = (Part::block(), Part::default());
        lid.sketch("S", BasePlane::Xy, rectangle([30.0, 0.0], [50.0, 10.0])).extrude("Lid", "S", 2.0);
        let (mut stage, mut second) = (Stage::default(), lid.build().steps.pop().unwrap());
        block.build().steps.into_iter().for_each(|step| stage.advance(step));
        second.bodies = stage.bodies().started("Lid", lid.solid());
        stage.advance(second);
        let next = |operation| step_of(&Feature::new("Next", operation), &stage, 0, build);
        let bevel = |edge| next(Operation::Blend(Blend::new(BlendKind::Chamfer, vec![edge], 1.0)));

        // They overlap, and each keeps its whole volume.
        let bevelled = bevel(lid.edge([50.0, 5.0, 2.0]));
        assert_near(bevelled.solid().unwrap().brep().mass().unwrap().volume, 12000.0 + 400.0 - 5.0);
        assert_eq!(bevelled.solid().unwrap().faces().len(), 13);
        let from = PlaneRef::Face(block.face([1.0, 1.0, 10.0]).into());
        assert_near(next(Operation::Plane(Plane::Offset { from, distance: 1.0.into() })).frame.unwrap().origin.z, 11.0);
        assert!(bevel(block.edge([0.0, 5.0, 10.0])).failure().unwrap().error.to_string().contains("body, Block"));
    }
}
