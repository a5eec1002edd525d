//! Parts of several bodies.

use super::parts::SamplePart;
use crate::geometry::{Point3, Vector3};
use crate::history::*;
use crate::rebuild::kit::*;

pub fn all() -> Vec<SamplePart> {
    vec![
        ("bodies", enclosure(), vec![("Block.depth", 13.0)]),
        ("moved-bodies", moved(), vec![("Block.depth", 12.0)]),
        ("tipped", tipped(), vec![("Bevel.length", 2.0)]),
    ]
}

/// For the stored formats. They need not build.
pub fn every_kind() -> Vec<Feature> {
    let combine = |how| Operation::Combine(Combine { body: "Base".into(), others: vec!["Lid".into()], how });
    let look = BodyLook { label: Some("Cover".into()), colour: Some([200, 40, 0]), is_hidden: true };
    let clip =
        Operation::Extrude(Extrude { sketch: "Outline".into(), effect: Effect::Intersect, ..Extrude::default() });
    vec![
        FeatureData {
            look,
            ..Feature::new("Lid", Operation::Split(Split { body: "Base".into(), ..Split::default() })).into_inner()
        }
        .into(),
        FeatureData { body: Some("Lid".into()), ..Feature::new("Clip", clip).into_inner() }.into(),
        Feature::new("Lift", Operation::Move(Move::of("Lid".into()))),
        Feature::new("Less", combine(Combination::Cut)),
        Feature::new("Common", combine(Combination::Intersect)),
    ]
}

/// A hollow box that is split, whose lid gets a knob, and whose base is cut and clipped. No two bodies overlap.
fn enclosure() -> Part {
    let mut part = Part::block();
    part.sketch_in("Inside", level(8.0), rectangle([2.0, 2.0], [38.0, 28.0])).cut("Hollow", "Inside", 6.0);
    let plane = PlaneRef::Base(BasePlane::Xy);
    part.add("Lid", Operation::Split(Split { body: "Block".into(), plane, distance: 6.0.into(), ..Split::default() }));
    part.feature("Lid").look = BodyLook { label: Some("Cover".into()), colour: Some([200, 40, 0]), is_hidden: false };
    part.blend("Bevel", BlendKind::Chamfer, 1.0, &[[20.0, 0.0, 0.0]]);
    part.sketch_on("Top", [20.0, 15.0, 10.0], circle([20.0, 15.0], 3.0)).extrude("Knob", "Top", 4.0);
    part.sketch("Spot", BasePlane::Xy, circle([10.0, 10.0], 2.0));
    part.prism("Pin", "Spot", Effect::NewBody, Extent::blind(3.0));
    let (body, others) = ("Block".into(), vec!["Pin".into()]);
    part.add("Drain", Operation::Combine(Combine { body, others, how: Combination::Cut }));
    part.sketch_in("Stencil", level(-1.0), rectangle([1.0, -5.0], [45.0, 35.0]));
    part.prism("Clip", "Stencil", Effect::Intersect, Extent::blind(6.0));
    part
}

/// A block that is trimmed, turned and carried off, with a boss on it there, and a copy of it that is mirrored in its end.
fn moved() -> Part {
    let mut part = Part::block();
    let (body, plane) = (|| "Block".to_string(), PlaneRef::Base(BasePlane::Yz));
    part.add(
        "Trim",
        Operation::Split(Split { body: body(), plane, distance: 10.0.into(), reversed: true, trims: true }),
    );
    let (shift, pivot) = ([5.0, 0.0, 2.0].map(Into::into), Point3::new(10.0, 0.0, 0.0).into());
    part.add(
        "Turn",
        Operation::Move(Move { shift, degrees: 90.0.into(), axis: Vector3::z().into(), pivot, ..Move::of(body()) }),
    );
    part.sketch_on("Top", [0.0, 15.0, 12.0], circle([0.0, 15.0], 3.0)).extrude("Boss", "Top", 4.0);
    part.add(
        "Twin",
        Operation::Move(Move { shift: [0.0, 50.0, 0.0].map(Into::into), copies: true, ..Move::of(body()) }),
    );
    let end = part.surface([0.0, 80.0, 5.0]);
    part.mirror("Double", &[], end);
    part
}

/// A lone block that is tipped backwards over an upper edge, and then has that edge bevelled.
pub fn tipped() -> Part {
    let mut part = Part::block();
    let hinge = Pick::Edge(part.edge([20.0, 0.0, 10.0]).into());
    let tip = Move { degrees: (-30.0).into(), axis: Vector3::x().into(), ..Move::of("Block".into()) };
    part.add("Tip", Operation::Move(tip)).follow("Tip", &["axis", "pivot"], &hinge);
    part.blend("Bevel", BlendKind::Chamfer, 1.0, &[[20.0, 0.0, 10.0]]);
    part
}
