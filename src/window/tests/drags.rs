//! Drags that are quicker than the worker.

use super::Window;
use crate::geometry::{Point2, Vector2};
use crate::ink::{Command, Event};
use crate::window::handles::handles_of;
use crate::window::intent::Intent;
use crate::window::pointer::{Phase, PointerButton};
use crate::window::protocol::Request;
use crate::window::state::PenTool;

fn depth(millimetres: u32) -> Command {
    Command::Set { name: "Extrude1.depth".into(), value: millimetres.to_string() }
}

/// A block that is 20 high, with a hole that is built after it.
fn drilled_block() -> Window {
    let mut window = Window::with_rectangle();
    [Intent::act("extrude"), depth(20).into()].into_iter().for_each(|intent| window.app.apply(intent));
    window.catch_up();
    let top = window.app.state().viewport.view().to_screen([0.0, 0.0, 20.0].into());
    window.app.apply(Command::Pick { at: top.into() });
    window.app.apply(Command::Add { kind: "hole".into() });
    window.catch_up();
    window
}

fn asked(window: &Window) -> Vec<String> {
    let described = |request: &Request| match request {
        Request::Preview(Some(Command::Set { value, .. })) => format!("preview {value}"),
        Request::Apply(Event::Command(Command::Set { value, .. })) => format!("set {value}"),
        _ => "other".into(),
    };
    window.kernel.asked.borrow().iter().map(described).collect()
}

/// And whether the hole is there, with every feature built.
fn height(window: &Window) -> (f64, bool) {
    let snapshot = &window.app.state().snapshot;
    let mesh = snapshot.mesh.as_ref().unwrap();
    let is_built = snapshot.states.iter().all(|(status, _)| *status == crate::display::Status::Ok);
    (mesh.bounds()[1].z, is_built && mesh.faces.iter().any(|face| face.feature == "Hole1"))
}

#[test]
fn only_the_newest_preview_is_sent_and_a_slow_one_is_given_up_for_it() {
    let mut window = drilled_block();
    [21, 22, 23, 24].into_iter().for_each(|mm| window.app.apply(Intent::Preview(Some(depth(mm)))));
    [0.0, 0.1].into_iter().for_each(|seconds| _ = window.frame_after(seconds));
    assert_eq!(asked(&window), ["preview 21"]);
    assert!(window.hear_one(), "a quick one is finished, so that a steady drag shows something");
    assert_eq!((height(&window), asked(&window)), ((21.0, true), vec!["preview 24".into()]));

    window.app.apply(Intent::Preview(Some(depth(24))));
    [0.0, 1.0].into_iter().for_each(|seconds| _ = window.frame_after(seconds));
    assert_eq!(asked(&window), ["preview 24"], "it is not given up for itself");
    for mm in [25, 26] {
        window.app.apply(Intent::Preview(Some(depth(mm))));
        window.frame_after(1.0);
    }
    assert_eq!(asked(&window), ["preview 24", "preview 25"]);
    assert_eq!([window.hear_one(), window.hear_one(), window.hear_one()], [false, true, true]);
    assert_eq!(height(&window), (26.0, true));
}

#[test]
fn a_preview_that_is_given_up_between_features_leaves_no_trace_and_a_release_is_always_built() {
    let mut window = drilled_block();
    let mut given_up = 0;
    for (looks, mm) in (0..5).zip(30..) {
        window.kernel.looks_until_next.set(looks);
        let before = height(&window);
        window.app.apply(Intent::Preview(Some(depth(mm))));
        window.app.apply(depth(mm));
        window.app.apply(depth(mm + 10));
        let is_finished = window.hear_one();
        given_up += u32::from(!is_finished);
        assert_eq!(height(&window), if is_finished { (mm.into(), true) } else { before });
        assert!(window.hear_one());
        assert_eq!(height(&window), (mm.into(), true), "after {looks} looks");
        window.catch_up();
    }
    assert!(given_up >= 3, "before it began, before the block and before the hole: {given_up}");
}

#[test]
fn a_handle_and_a_chip_show_the_latest_value_through_the_drag_and_after_it() {
    let mut window = drilled_block();
    window.app.apply(Intent::SelectFeature(Some("Extrude1".into())));
    window.catch_up();
    let view = window.app.state().viewport.view();
    let (knob, rise) = (handles_of(window.app.state())[0].knob(&view), view.screen_vector([0.0, 0.0, 1.0].into()));
    let showing = |window: &mut Window, value: &str| {
        let texts = window.frame_after(0.0);
        [format!("Depth {value}"), value.into()].map(|wanted| texts.iter().any(|(text, _)| *text == wanted))
    };
    window.pen(Phase::Down(PointerButton::Tip), knob);
    for (risen, value) in [(10.0, "30 mm"), (20.0, "40 mm")] {
        window.pen(Phase::Move, knob + rise * risen);
        assert_eq!(showing(&mut window, value), [true; 2], "{value}");
    }
    window.pen(Phase::Up(PointerButton::Tip), knob + rise * 20.0);
    assert_eq!((showing(&mut window, "40 mm"), height(&window).0), ([true; 2], 20.0));
    assert_eq!(asked(&window), ["preview 30", "set 40"]);
    window.app.apply(Command::Undo);
    assert_eq!(showing(&mut window, "40 mm"), [false; 2]);
}

#[test]
fn a_dragged_point_is_marked_under_the_pen_at_once() {
    let mut window = Window::with_rectangle();
    let (corner, picked) = (Point2::new(840.0, 520.0), window.app.state().palette().picked);
    window.app.apply(Intent::UseTool(PenTool::Select));
    window.pen(Phase::Down(PointerButton::Tip), corner);
    for to in [40.0, 90.0].map(|pixels| corner + Vector2::repeat(pixels)) {
        window.pen(Phase::Move, to);
        assert!(window.drawn_in(picked).iter().any(|at| (at - to).norm() < 5.0));
    }
    window.pen(Phase::Up(PointerButton::Tip), corner + Vector2::repeat(90.0));
    window.catch_up();
    assert_eq!(window.drawn_in(picked), []);
}
