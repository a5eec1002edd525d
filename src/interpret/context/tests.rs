use crate::geometry::{Point2, Point3, Vector2, Vector3};
use crate::history::History;
use crate::ink::recognize::synthetic::*;
use crate::ink::recognize::{Reading, read};
use crate::ink::{Event, View};
use crate::interpret::{Grammar, Session};

fn view() -> View {
    let (toward_eye, up) = (Vector3::new(1., -1., 1.).normalize(), Vector3::new(-1., 1., 2.).normalize());
    View { toward_eye, up, ..View::default() }
}

fn flat(points: &[Point2]) -> Vec<Point2> {
    points.iter().map(|point| view().to_screen(Point3::new(point.x, point.y, 0.0))).collect()
}

fn plate() -> Vec<Point2> {
    flat(&polygon(&[[-60., -40.], [60., -40.], [60., 40.], [-60., 40.]]))
}

/// A path in pixels from where the origin is seen.
fn at_origin(path: &[Point2]) -> Vec<Point2> {
    path.iter().map(|point| view().to_screen(Point3::origin()) + point.coords).collect()
}

/// The kinds of the features that the strokes make.
fn kinds(paths: &[&[Point2]]) -> String {
    let mut session = Session::new(History::default(), Grammar::default());
    session.apply(Event::View(view())).unwrap();
    paths.iter().for_each(|path| session.apply(Event::Stroke(exact(path))).unwrap());
    session.finished().0.features.iter().map(|feature| feature.operation.kind()).collect::<Vec<_>>().join(" ")
}

/// A shaft up the screen, with both barbs on one side.
fn poor_arrow() -> Vec<Point2> {
    polyline(&[[0., 0.], [0., -100.], [35., -85.], [8., -100.], [45., -110.], [12., -108.]])
}

fn is_geometry(path: &[Point2]) -> bool {
    matches!(read(&exact(path))[0], Reading::Geometry(_))
}

#[test]
fn a_poor_arrow_out_of_a_finished_profile_extrudes() {
    let arrow = at_origin(&poor_arrow());
    assert!(is_geometry(&arrow));
    assert_eq!(kinds(&[&plate(), &arrow]), "sketch extrude");
    assert_eq!(kinds(&[&plate(), &arrow.iter().rev().copied().collect::<Vec<_>>()]), "sketch extrude");
}

#[test]
fn so_does_an_arrow_with_one_barb() {
    let half = at_origin(&polyline(&[[0., 0.], [0., -100.], [15., -75.]]));
    assert_eq!(kinds(&[&plate(), &half]), "sketch extrude");
}

#[test]
fn elsewhere_it_is_a_curve() {
    let moved = |place: fn(&Point2) -> Point2| at_origin(&poor_arrow().iter().map(place).collect::<Vec<_>>());
    assert_eq!(kinds(&[&plate(), &moved(|p| Point2::new(p.y, p.x))]), "sketch");
    assert_eq!(kinds(&[&plate(), &moved(|p| p + Vector2::new(450., 0.))]), "sketch");
    assert_eq!(kinds(&[&plate()[..4], &moved(|p| *p)]), "sketch");
}

#[test]
fn profile_strokes_along_the_normal_stay_geometry() {
    let paths = [
        polyline(&[[0., 0.], [0., -100.]]),
        polyline(&[[0., 0.], [0., -100.], [40., -100.], [40., -70.]]),
        polyline(&[[0., 0.], [0., -100.], [30., -100.], [30., -70.], [60., -70.]]),
        polyline(&[[0., 0.], [0., -100.], [60., 0.], [60., -100.]]),
        polygon(&[[0., 0.], [0., -100.], [30., -60.]]),
        [polyline(&[[0., 0.]]), arc([20., -80.], 20., 180., 360.)].concat(),
    ];
    for path in paths {
        assert_eq!(kinds(&[&plate(), &at_origin(&path)]), "sketch", "{path:?}");
    }
}

#[test]
fn a_curved_arrow_with_no_line_to_turn_about_extrudes() {
    let bowed = at_origin(&arrow(&arc([-45., -54.], 70., 50., -50.)));
    assert!(matches!(read(&exact(&bowed))[0], Reading::CurvedArrow { .. }));
    assert_eq!(kinds(&[&flat(&circle([0., 0.], 30.)), &bowed]), "sketch extrude");
}

#[test]
fn a_rough_v_is_a_check_on_an_edge() {
    let up = at_origin(&arrow(&polyline(&[[0., 0.], [0., -80.]])));
    let rough = |tip: Point2| -> Vec<Point2> {
        let path = polyline(&[[-36., -24.], [-20., -24.], [0., 0.], [-20., 12.], [-22., 22.], [-36., 24.]]);
        path.iter().map(|point| tip + point.coords).collect()
    };
    let on_edge = rough(view().to_screen(Point3::new(60., 0., 0.)));
    assert_eq!(kinds(&[&plate(), &up, &on_edge]), "sketch extrude fillet");
    let inside = rough(view().to_screen(Point3::new(0., 0., 24.)));
    assert_eq!(kinds(&[&plate(), &up, &inside]), "sketch extrude sketch");
}
