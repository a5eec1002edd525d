use super::skin::Skin;
use crate::geometry::Point3;
use crate::history::{BasePlane, HoleHead};
use crate::kernel::Triangles;
use crate::rebuild::kit::*;
use crate::support::property;
use proptest::prelude::*;
use std::collections::{HashMap, HashSet};
use std::f64::consts::PI;
use std::io::{Cursor, read_to_string};

/// Gives the volume. Round each vertex, the far sides of its triangles must make one loop.
#[track_caller]
fn assert_manifold(Skin { vertices, triangles }: &Skin) -> f64 {
    let mut links = vec![HashMap::new(); vertices.len()];
    for [a, b, c] in triangles.iter().flat_map(|&[a, b, c]| [[a, b, c], [b, c, a], [c, a, b]]) {
        assert_eq!(links[a].insert(b, c), None, "two triangles run the same way from {}", vertices[a]);
    }
    for (link, vertex) in links.iter().zip(vertices) {
        let round = std::iter::successors(link.keys().next(), |at| Some(&link[*at]));
        assert_eq!(HashSet::<&usize>::from_iter(round.take(link.len() + 1)).len(), link.len(), "at {vertex}");
        assert_eq!(HashSet::<&usize>::from_iter(link.values()), link.keys().collect(), "at {vertex}");
    }
    let cone = |[a, b, c]: [Point3; 3]| a.coords.dot(&b.coords.cross(&c.coords)) / 6.0;
    triangles.iter().map(|triangle| cone(triangle.map(|vertex| vertices[vertex]))).sum()
}

#[track_caller]
fn assert_3mf_is_manifold(part: &mut Part, volume: f64) {
    let build = part.build();
    let written = super::write_3mf(&part.history, &build).unwrap();
    assert!(written.losses.is_empty());
    let mut archive = zip::ZipArchive::new(Cursor::new(written.bytes)).unwrap();
    let model = read_to_string(archive.by_name("3D/3dmodel.model").unwrap()).unwrap();
    let triples = |tag: &'static str| {
        model.lines().filter(move |line| line.starts_with(tag)).map(|line| {
            let words: Vec<&str> = line.split('"').collect();
            [1, 3, 5].map(|place| words[place].parse::<f64>().unwrap())
        })
    };
    let triangles = triples("<triangle ").map(|numbers| numbers.map(|number| number as usize)).collect();
    let enclosed = assert_manifold(&Skin { vertices: triples("<vertex ").map(Point3::from).collect(), triangles });
    assert!((enclosed / volume - 1.0).abs() < 1e-3, "{enclosed}, not {volume}");
}

fn with_a_hole_at(y: f64) -> Part {
    let mut part = Part::block();
    part.hole("Bore", [20.0, y, 10.0], 5.0, through_all(), HoleHead::Plain);
    part
}

#[test]
fn a_hole_that_touches_a_face_leaves_two_triangles_on_each_edge() {
    assert_3mf_is_manifold(&mut with_a_hole_at(5.0), 12000.0 - 250.0 * PI);
}

#[test]
fn solids_that_touch_along_an_edge_or_at_a_corner_stay_apart() {
    let mut part = Part::block();
    part.sketch("Beside", BasePlane::Xy, rectangle([40.0, 30.0], [50.0, 40.0])).extrude("Edgewise", "Beside", 10.0);
    part.sketch_in("Above", level(10.0), rectangle([-5.0, -5.0], [0.0, 0.0])).extrude("Cornerwise", "Above", 4.0);
    assert_3mf_is_manifold(&mut part, 13100.0);
}

#[test]
fn stl_says_where_it_cannot_keep_touching_sides_apart() {
    let losses = |y: f64| super::write_stl(&with_a_hole_at(y).build()).unwrap().losses;
    assert!(losses(6.0).is_empty());
    let what = &losses(5.0)[0].what;
    assert!(what.contains("touches itself") && what.contains("(20, 0, "), "{what}");
}

/// The bare sides of some of the unit cubes of a lattice, three each way.
fn cubes(filled: &[bool]) -> Vec<Triangles> {
    let cell = |index: usize| [index % 3, index / 3 % 3, index / 9].map(|at| at as i32);
    let cells: Vec<[i32; 3]> = (0..27).filter(|index| filled[*index]).map(cell).collect();
    let mut faces = Vec::new();
    for (at, axis, way) in cells.iter().flat_map(|at| (0..6).map(move |side| (*at, side / 2, side as i32 % 2))) {
        let mut beyond = at;
        beyond[axis] += 2 * way - 1;
        let corner = |[u, v]: [i32; 2]| {
            let mut corner = at;
            [way, u, v].into_iter().enumerate().for_each(|(step, by)| corner[(axis + step) % 3] += by);
            Point3::from(corner.map(f64::from))
        };
        let positions = [[0, 0], [1, 0], [1, 1], [0, 1]].map(corner).to_vec();
        let corners = if way == 1 { vec![[0, 1, 2], [0, 2, 3]] } else { vec![[0, 2, 1], [0, 3, 2]] };
        faces.extend((!cells.contains(&beyond)).then(|| Triangles { positions, normals: Vec::new(), corners }));
    }
    faces
}

#[test]
fn cubes_that_share_only_an_edge_become_two_cubes() {
    let filled = Vec::from_iter((0..27).map(|index| [0, 4].contains(&index)));
    let skin = Skin::welded(&cubes(&filled)).manifold();
    assert_eq!((skin.vertices.len(), skin.triangles.len()), (16, 24));
}

proptest! {
    #![proptest_config(property::seeded(60, 13))]

    #[test]
    fn any_heap_of_cubes_becomes_a_manifold_of_its_volume(filled in prop::collection::vec(prop::bool::weighted(0.6), 27)) {
        let volume = assert_manifold(&Skin::welded(&cubes(&filled)).manifold());
        prop_assert!((volume - filled.iter().filter(|it| **it).count() as f64).abs() < 1e-9);
    }
}
