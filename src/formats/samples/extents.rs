//! Features that stop on the part, are symmetric, tapered or thin, and ribs.

use super::parts::SamplePart;
use super::plane_over_xy;
use crate::history::*;
use crate::rebuild::kit::*;

const TOP: [f64; 3] = [0.5, 29.5, 10.0];

pub fn parts() -> Vec<SamplePart> {
    vec![
        ("storeys", storeys(), vec![("Roof.distance", 24.0), ("key", 7.0)]),
        ("ribbed", ribbed(), vec![("Back.depth", 26.0)]),
    ]
}

/// A deck over the block, and what stands between them.
fn storeys() -> Part {
    let (mut part, roof) = (Part::block(), PlaneRef::Datum("Roof".into()));
    let to_roof = |offset| stopping(End::UpTo(Pick::Surface(roof.clone())), offset);
    part.add("Roof", plane_over_xy(20.0));
    part.sketch_on("Corner", TOP, rectangle([2.0, 2.0], [6.0, 6.0])).extrude_with(
        "Pillar",
        "Corner",
        to_roof(0.0),
        |_| (),
    );
    part.placed("Eaves", roof.clone(), level(20.0), rectangle([0.0, 0.0], [30.0, 30.0])).extrude("Deck", "Eaves", 2.0);
    part.sketch_on("Foot", TOP, circle([35.0, 5.0], 2.0)).extrude_with("Post", "Foot", to_roof(-3.0), |_| ());
    part.sketch_on("Heel", TOP, circle([20.0, 5.0], 2.0)).extrude_with(
        "Strut",
        "Heel",
        stopping(End::UpToNext, 0.0),
        |_| (),
    );
    part.sketch_on("Mouth", [1.0, 1.0, 22.0], circle([15.0, 20.0], 3.0));
    part.extrude_with("Vent", "Mouth", stopping(End::UpToNext, 0.0), |it| it.effect = Effect::Cut);
    part.sketch("Tab", BasePlane::Xy, rectangle([36.0, 20.0], [46.0, 24.0]));
    part.extrude_with("Key", "Tab", Extent::ending(End::Symmetric, 6.0), |_| ());
    part.sketch("Sole", BasePlane::Xy, obround([6.0, 14.0], 8.0, 4.0));
    part.extrude_with("Boss", "Sole", Extent::blind(5.0), |it| (it.reversed, it.taper) = (true, 10.0.into()));
    part.history.define("key", "6").unwrap();
    part.history.set("Key.depth", "key").unwrap();
    part
}

/// A rib in a corner, a thin wall, a pin that ends on a round bar, a lug that tapers both ways, and a thin arch.
fn ribbed() -> Part {
    let (mut part, thin) = (Part::block(), |thickness: f64| Wall::Centred { thickness: thickness.into() });
    part.sketch_on("Strip", TOP, rectangle([0.0, 0.0], [4.0, 30.0])).extrude("Back", "Strip", 22.0);
    part.sketch_in("Slope", upright(25.0), vec![line([6.0, 20.0], [12.0, 14.0])]).rib("Web", "Slope", 2.0);
    part.fillet("Ease", 0.5, &[[10.0, 24.0, 16.0]]);
    let bend = vec![
        line([22.0, 26.0], [30.0, 26.0]),
        arc([30.0, 20.0], [36.0, 20.0], [30.0, 26.0]),
        line([36.0, 20.0], [30.0, 14.0]),
    ];
    part.sketch_on("Course", [39.0, 1.0, 10.0], bend)
        .extrude_with("Fence", "Course", Extent::blind(4.0), |it| it.wall = thin(1.5));
    part.sketch("Round", BasePlane::Yz, circle([8.0, 24.0], 5.0)).extrude("Bar", "Round", 20.0);
    let bar = End::UpTo(Pick::Surface(PlaneRef::Face(part.face([12.0, 8.0, 19.0]).into())));
    part.sketch_on("Dot", [39.0, 1.0, 10.0], rectangle([12.0, 6.0], [16.0, 11.0]));
    part.extrude_with("Pin", "Dot", stopping(bar, 0.0), |_| ());
    part.sketch("Disc", BasePlane::Xy, circle([40.0, 30.0], 3.0));
    part.extrude_with("Lug", "Disc", Extent::ending(End::Symmetric, 8.0), |it| it.taper = 8.0.into());
    part.sketch_on("Dimple", [40.5, 30.5, -4.0], circle([40.0, -30.0], 1.0)).cut("Dent", "Dimple", 1.0);
    let arch = Revolve {
        sketch: "Chord".into(),
        first: 100.0.into(),
        is_symmetric: true,
        wall: thin(2.0),
        ..Revolve::default()
    };
    part.sketch("Chord", BasePlane::Xy, vec![line([30.0, 2.0], [30.0, 6.0])]).add("Arch", Operation::Revolve(arch));
    part
}

/// A post that stops short of a round bar, a bore that stops just inside it, and a lofted body beside them.
pub fn curved_ends() -> Part {
    let mut part = Part::block();
    part.sketch_on("Strip", TOP, rectangle([0.0, 0.0], [4.0, 30.0])).extrude("Back", "Strip", 22.0);
    part.sketch("Round", BasePlane::Yz, circle([8.0, 24.0], 5.0)).extrude("Bar", "Round", 30.0);
    let bar = End::UpTo(Pick::Surface(part.surface([12.0, 8.0, 19.0])));
    part.sketch_on("Dot", [39.0, 1.0, 10.0], rectangle([12.0, 6.0], [16.0, 11.0]));
    part.extrude_with("Post", "Dot", stopping(bar.clone(), -1.0), |_| ());
    part.sketch("Spot", BasePlane::Xy, rectangle([22.0, 6.0], [26.0, 11.0]));
    part.extrude_with("Bore", "Spot", stopping(bar, 1.0), |it| (it.effect, it.reversed) = (Effect::Cut, true));
    part.sketch("Foot", BasePlane::Xy, rectangle([50.0, 0.0], [60.0, 10.0]));
    part.sketch_in("Head", level(9.0), rectangle([52.0, 2.0], [56.0, 7.0]));
    part.add("Horn", Operation::Loft(Loft { sections: vec!["Foot".into(), "Head".into()], effect: Effect::NewBody }));
    part
}

/// For the stored formats. They do not build.
pub fn every_option() -> Vec<Feature> {
    let (sketch, past) =
        (|| "Outline".to_string(), |end, offset: f64| Extent { offset: offset.into(), ..Extent::ending(end, 4.0) });
    let wall = Wall::Sided { thickness: 1.0.into(), thickness2: 0.0.into() };
    let (first, second) = (past(End::UpToNext, -1.0), past(End::UpTo(Pick::Surface(PlaneRef::default())), 2.0));
    let fence = Extrude { sketch: sketch(), first, second, taper2: 3.0.into(), wall, ..Extrude::default() };
    let first = Extent::ending(End::Symmetric, 8.0);
    let lozenge = Extrude { sketch: sketch(), first, taper: (-5.0).into(), ..Extrude::default() };
    let wall = Wall::Centred { thickness: 1.5.into() };
    let scoop = Revolve { sketch: sketch(), first: 90.0.into(), is_symmetric: true, wall, ..Revolve::default() };
    vec![
        Feature::new("Fence", Operation::Extrude(fence)),
        Feature::new("Lozenge", Operation::Extrude(lozenge)),
        Feature::new("Scoop", Operation::Revolve(scoop)),
        Feature::new("Web", Operation::Rib(Rib { sketch: sketch(), thickness: 2.0.into(), ..Rib::default() })),
    ]
}
