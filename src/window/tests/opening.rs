//! What shows while a large part opens.

use super::Window;
use crate::formats::document_text;
use crate::geometry::{Curve, Point2};
use crate::history::BasePlane;
use crate::ink::Command;
use crate::program::home::Home;
use crate::rebuild::kit::Part;
use crate::window::Leave;
use crate::window::intent::Intent;
use std::path::{Path, PathBuf};

const SIDES: u32 = 30;
const FACES: usize = SIDES as usize + 2;

/// A prism that is 10 high, with three round pockets.
fn large_part(folder: &Path) -> PathBuf {
    let (mut part, path) = (Part::default(), folder.join("large.inkform"));
    let outline = crate::ink::Shape::Polygon(SIDES).outline(Point2::origin(), Point2::new(50.0, 0.0));
    part.sketch("Outline", BasePlane::Xy, outline).extrude("Prism", "Outline", 10.0);
    for (name, x) in [("A", -20.0), ("B", 0.0), ("C", 20.0)] {
        let (sketch, circle) = (format!("{name}Sketch"), Curve::Circle { centre: Point2::new(x, 0.0), radius: 4.0 });
        part.sketch_on(&sketch, [x, 0.0, 10.0], vec![circle]).cut(name, &sketch, 3.0);
    }
    part.build();
    std::fs::write(&path, document_text(&part.history).unwrap()).unwrap();
    path
}

/// The faces and the height of each solid that is shown before the answer.
fn glimpses(window: &mut Window, path: &Path) -> Vec<(usize, f64)> {
    window.app.apply(Leave::Open(path.into()));
    let mut seen = Vec::new();
    while !window.hear_one() {
        let mesh = window.next_scene().mesh.unwrap();
        assert!(window.place_of("Still opening").is_some() && window.place_of("History").is_none());
        seen.push((mesh.faces.len(), mesh.bounds()[1].z));
    }
    assert!(window.app.state().glimpse.is_none() && window.place_of("Still opening").is_none());
    seen.dedup();
    seen
}

#[test]
fn a_new_file_is_shown_as_it_grows_and_a_known_one_whole_at_once() {
    let folder = tempfile::tempdir().unwrap();
    let (path, home) = (large_part(folder.path()), Home(folder.path().join("home")));
    let grown = glimpses(&mut Window::new(Some(home.clone())), &path);
    assert!(grown.is_sorted() && grown.first() == Some(&(FACES, 10.0)), "{grown:?}");

    let mut window = Window::new(Some(home.clone()));
    assert_eq!(glimpses(&mut window, &path), [(FACES + 6, 10.0)]);
    window.app.apply(Command::Set { name: "Prism.depth".into(), value: "15".into() });
    window.app.apply(Intent::Save);
    window.catch_up();
    assert_eq!(std::fs::read_dir(home.meshes()).unwrap().count(), 1, "the old content's mesh has gone");
    assert_eq!(glimpses(&mut Window::new(Some(home.clone())), &path), [(FACES + 6, 15.0)]);

    large_part(folder.path());
    assert_eq!(glimpses(&mut Window::new(Some(home)), &path), grown, "a changed file never gets another's mesh");
}

#[test]
fn a_wrong_mesh_in_the_cache_is_never_the_parts_and_is_put_right() {
    let folder = tempfile::tempdir().unwrap();
    let (path, home) = (large_part(folder.path()), Home(folder.path().join("home")));
    let entry = || std::fs::read_dir(home.meshes()).unwrap().next().unwrap().unwrap().path();
    let mut window = Window::new(Some(home.clone()));
    glimpses(&mut window, &path);
    let own = entry();
    window.app.apply(Command::Set { name: "Prism.depth".into(), value: "15".into() });
    window.app.apply(Intent::Save);
    window.catch_up();
    std::fs::rename(entry(), own).unwrap();
    large_part(folder.path());
    for shown_first in [15.0, 10.0] {
        assert_eq!(glimpses(&mut window, &path), [(FACES + 6, shown_first)]);
        assert_eq!(window.next_scene().mesh.unwrap().bounds()[1].z, 10.0);
    }
}

#[test]
fn the_pen_only_turns_a_part_that_is_opening_and_that_view_stays() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = Window::new(None);
    window.app.apply(Leave::Open(large_part(folder.path())));
    window.hear_one();
    let fitted = window.app.state().viewport.view();
    assert!(fitted.toward_eye.iter().all(|part| (part.abs() - 3f64.sqrt().recip()).abs() < 1e-6), "isometric");
    window.draw(&[600.0, 620.0, 660.0].map(|x| Point2::new(x, 400.0)));
    let turned = window.app.state().viewport.view();
    window.catch_up();
    let state = window.app.state();
    assert!(turned != fitted && state.viewport.view() == turned);
    assert!(state.snapshot.history.features.len() == 8 && !state.is_unsaved());
}
