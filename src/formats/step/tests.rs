use super::super::read_options::ReadOptions;
use crate::history::{BasePlane, BodyLook, Effect, Extent};
use crate::rebuild::kit::{Part, assert_near, circle, rectangle};
use crate::support::effort::Effort;
use std::f64::consts::PI;
use std::io::{Cursor, read_to_string};

const ODD_LABEL: &str = "뚜껑 'a' <&\">;";

/// A block, a plate that lies on it, and a pin that runs through both.
fn three_bodies() -> Part {
    let mut part = Part::block();
    part.sketch_on("Top", [1.0, 1.0, 10.0], rectangle([0.0, 0.0], [40.0, 30.0]));
    part.prism("Lid", "Top", Effect::NewBody, Extent::blind(2.0));
    part.sketch("Spot", BasePlane::Xy, circle([9.0, 9.0], 2.0)).prism(
        "Pin",
        "Spot",
        Effect::NewBody,
        Extent::blind(20.0),
    );
    part.feature("Lid").look = BodyLook { label: Some(ODD_LABEL.into()), colour: Some([1, 128, 255]), is_hidden: true };
    part
}

#[test]
fn bodies_come_back_from_step_apart_with_their_names_and_colours() {
    let mut part = three_bodies();
    let build = part.build();
    let text = String::from_utf8(super::write(&part.history, &build).unwrap().bytes).unwrap();
    let loaded = super::read(&text, "three.step", &ReadOptions::default(), &Effort::unlimited()).unwrap();
    assert_eq!(loaded.warnings, []);
    let mut back = Part::from(loaded.history);
    let bodies = back.build().bodies();
    let labels = Vec::from_iter(bodies.all().iter().map(|body| back.history.label_of(&body.name)));
    assert_eq!(labels, ["Block", ODD_LABEL, "Pin"]);
    assert_eq!(bodies.looks(&back.history)[1].colour, Some([1, 128, 255]));
    for (body, volume) in bodies.all().iter().zip([12000.0, 2400.0, 80.0 * PI]) {
        assert_near(body.solid.brep().mass().unwrap().volume, volume);
    }
    assert_near(bodies.filled().unwrap().unwrap().brep().mass().unwrap().volume, 14400.0 + 32.0 * PI);
}

#[test]
fn a_3mf_file_has_an_object_for_each_body() {
    let mut part = three_bodies();
    let build = part.build();
    let bytes = crate::formats::mesh::write_3mf(&part.history, &build).unwrap().bytes;
    let text = read_to_string(zip::ZipArchive::new(Cursor::new(bytes)).unwrap().by_name("3D/3dmodel.model").unwrap());
    let tree = crate::support::xml::parse(&text.unwrap()).unwrap();
    let resources = tree.root.child("resources").unwrap();
    let objects = Vec::from_iter(resources.all("object"));
    assert_eq!((objects.len(), tree.root.child("build").unwrap().all("item").count()), (3, 3));
    assert_eq!(objects[2].attribute("name"), Some("Pin"));
    let paint = resources.all("basematerials").find(|it| it.attribute("id") == objects[1].attribute("pid")).unwrap();
    assert_eq!(paint.child("base").unwrap().attribute("displaycolor"), Some("#0180FF"));
}
