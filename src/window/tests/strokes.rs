//! What a stroke looks like while the worker has not answered.

use super::Window;
use crate::geometry::{Point2, Vector2, distance_to_segment, range};
use crate::ink::Shape;
use crate::ink::recognize::synthetic::{Hand, arc, arrow, check, circle, loops, polygon, polyline, zigzag};
use crate::window::host::HostEvent;
use crate::window::intent::Intent;
use crate::window::state::{PenTool, SketchTool};

/// Half a line's width, and a little for its joins.
const HALF_WIDTH: f64 = 1.6;

fn by_hand(path: &[Point2]) -> Vec<Point2> {
    Hand::new(20).draw(path).points()
}

fn waiting_shapes(window: &mut Window) -> Vec<String> {
    window.next_scene();
    window.app.state().inking.shapes_just_before(usize::MAX).iter().map(|it| it.figure.to_string()).collect()
}

#[test]
fn strokes_are_clean_in_the_next_frame_however_many_wait_and_the_worker_then_replaces_them() {
    let mut window = Window::new(None);
    let (palette, centre) = (window.app.state().palette(), Point2::new(300.0, 300.0));
    let mut hasty = Hand::new(3);
    hasty.wobble = 0.06;
    let round = hasty.draw(&circle(centre.into(), 110.0)).points();
    window.draw(&round);
    let shown = window.drawn_in(palette.accent);
    let middle = window.app.state().inking.shapes_just_before(usize::MAX)[0].figure.curves[0].centre().unwrap();
    let middle = Point2::new(640.0 + 4.0 * middle.x, 400.0 - 4.0 * middle.y);
    let spread = |points: &[Point2]| range(points.iter().map(|it| (it - middle).norm()));
    let ([least, most], [least_ink, most_ink]) = (spread(&shown), spread(&round));
    assert!((middle - centre).norm() < 6.0 && most - least < 2.0 * HALF_WIDTH, "{middle} {least} {most}");
    assert!(most_ink - least_ink > 2.0 * HALF_WIDTH, "the ink itself is not that round");

    let outline = polygon(&[[500.0, 200.0], [800.0, 200.0], [800.0, 400.0], [500.0, 400.0]]);
    for path in [polyline(&[[200.0, 600.0], [500.0, 640.0]]), arc([750.0, 560.0], 110.0, 0.0, 150.0), outline] {
        window.draw(&by_hand(&path));
    }
    assert_eq!(waiting_shapes(&mut window), ["circle", "line", "arc", "4-sided polygon"]);
    assert_eq!(window.drawn_in(palette.ink), []);
    assert!(window.app.state().snapshot.history.features.is_empty());

    (0..2).for_each(|_view_and_circle| _ = window.hear_one());
    assert_eq!(waiting_shapes(&mut window), ["line", "arc", "4-sided polygon"]);
    window.catch_up();
    assert!(waiting_shapes(&mut window).is_empty());
    assert_eq!(window.app.state().snapshot.open_sketch().unwrap().sketch.profile().count(), 7);
}

#[test]
fn a_gesture_stays_ink() {
    let shaft = polyline(&[[640.0, 440.0], [640.0, 330.0]]);
    let head = polyline(&[[626.0, 352.0], [640.0, 330.0], [654.0, 352.0]]);
    let cases: [(&str, Vec<Vec<Point2>>); 5] = [
        ("arrow", vec![arrow(&shaft)]),
        ("arrow in two strokes", vec![shaft, head]),
        ("scratch", vec![zigzag(Point2::new(600.0, 490.0), 60.0, 6.0, 9)]),
        ("cancel", vec![loops(Point2::new(200.0, 300.0), 70.0, 2)]),
        ("check", vec![check(Point2::new(700.0, 420.0), Vector2::y(), 40.0)]),
    ];
    for (name, strokes) in cases {
        let mut window = Window::with_rectangle();
        for stroke in strokes {
            window.draw(&by_hand(&stroke));
            window.next_scene();
        }
        let inking = &window.app.state().inking;
        assert!((0..12).all(|event| inking.shapes_just_before(event).is_empty()), "{name}");
        assert!(!window.drawn_in(window.app.state().palette().ink).is_empty(), "{name}");
    }
    let mut window = Window::new(None);
    window.draw(&[Point2::new(300.0, 300.0), Point2::new(301.0, 301.0)]);
    assert!(waiting_shapes(&mut window).is_empty(), "a tap");
}

#[test]
fn a_number_stays_ink_and_a_line_becomes_ink_again_once_it_is_part_of_one() {
    let one = polyline(&[[9.0, 0.0], [9.0, 16.0], [9.0, 32.0]]);
    let two = polyline(&[[26., 7.], [30., 1.], [37., 0.], [43., 4.], [43., 11.], [35., 22.], [26., 32.], [46., 32.]]);
    let on_label = Window::with_rectangle().place_of("100").unwrap() - Vector2::new(22.0, 16.0);
    for (corner, at_first) in [(on_label, &[][..]), (Point2::new(490.0, 534.0), &["line"])] {
        let mut window = Window::with_rectangle();
        let placed = |path: &[Point2]| Vec::from_iter(path.iter().map(|at| corner + at.coords));
        window.draw(&placed(&one));
        assert_eq!(waiting_shapes(&mut window), at_first, "{corner}");
        window.draw(&placed(&two));
        assert!(waiting_shapes(&mut window).is_empty(), "{corner}");
        let number = window.app.state().number().map(|it| (it.reading.text(), it.taken.is_some()));
        assert_eq!(number, Some((Some("12"), true)), "{corner}");
    }
}

#[test]
fn an_arrow_from_an_outline_that_still_waits_stays_ink() {
    let mut window = Window::new(None);
    window.draw(&by_hand(&circle([640.0, 400.0], 150.0)));
    window.draw(&by_hand(&arrow(&polyline(&[[640.0, 440.0], [640.0, 330.0]]))));
    let palette = window.app.state().palette();
    let from_middle = |points: Vec<Point2>| range(points.iter().map(|it| (it - Point2::new(640.0, 400.0)).norm()));
    assert!(from_middle(window.drawn_in(palette.accent))[0] > 135.0);
    assert!((60.0..90.0).contains(&from_middle(window.drawn_in(palette.ink))[1]));
}

#[test]
fn a_tools_shape_stays_until_the_worker_has_drawn_it() {
    let mut window = Window::new(None);
    window.app.apply(Intent::UseTool(PenTool::Sketch(SketchTool::Shape(Shape::Rectangle))));
    window.draw(&polyline(&[[400.0, 300.0], [700.0, 500.0]]));
    let sides = polygon(&[[400.0, 300.0], [700.0, 300.0], [700.0, 500.0], [400.0, 500.0]]);
    let is_on_a_side = |at: &Point2| sides.windows(2).any(|it| distance_to_segment(*at, it[0], it[1]) < HALF_WIDTH);
    let shown = window.drawn_in(window.app.state().palette().accent);
    assert!(shown.len() >= 16 && shown.iter().all(is_on_a_side), "{shown:?}");
    window.catch_up();
    assert!(waiting_shapes(&mut window).is_empty());
}

#[test]
fn a_page_that_is_offline_says_when_its_browser_has_no_room_for_what_waits() {
    let mut window = Window::new(None);
    window.app.notify(HostEvent::Online(false));
    window.draw(&by_hand(&circle([640.0, 400.0], 150.0)));
    for is_stored in [true, false, true] {
        window.app.notify(HostEvent::WaitingWorkStored(is_stored));
        let says = ["1 stroke or edit is waiting", "storage is full"].map(|words| window.place_of(words).is_some());
        assert_eq!(says, [is_stored, !is_stored]);
    }
}
