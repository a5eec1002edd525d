//! The panels on a tablet: every control is large enough for a finger and on the screen, and no card covers another.

use super::layout::FINGERTIP;
use crate::geometry::Point2;
use crate::ink::{BodyEdit, Command, Shape, SketchEdit};
use crate::window::App;
use crate::window::examples::EXAMPLES;
use crate::window::intent::{ExportControl, Intent, PracticeControl};
use crate::window::pointer::{Device, Phase, Pointer, PointerButton};
use crate::window::preferences::Preferences;
use crate::window::state::{AidControl, KeypadTarget, Leave, SketchItem};
use crate::window::tests::{Kernel, app_with};
use egui::{Order, Pos2, Rect};

struct Tablet {
    app: App,
    size: [f64; 2],
    seconds: f64,
    faults: Vec<String>,
}

impl Tablet {
    fn new(size: [f64; 2], left_handed: bool) -> Self {
        let mut preferences = Preferences::default();
        preferences.left_handed = left_handed;
        let app = app_with(&Kernel::new(None), preferences, true);
        Self { app, size, seconds: 0.0, faults: Vec::new() }
    }

    fn screen(&self) -> Rect {
        Rect::from_min_size(Pos2::ZERO, self.size.map(|side| side as f32).into())
    }

    fn tap(&mut self, at: Point2) {
        self.seconds += 1.0;
        for phase in [Phase::Down(PointerButton::Tip), Phase::Up(PointerButton::Tip)] {
            self.app.point(Pointer { device: Device::Pen, phase, at, pressure: None, seconds: self.seconds });
        }
    }

    fn check_after(&mut self, scene: &str, intent: impl Into<Intent>) {
        self.app.apply(intent);
        self.check(scene);
    }

    fn check(&mut self, scene: &str) {
        let (screen, context) = (self.screen(), self.app.context().clone());
        for _ in 0..7 {
            self.app.poll();
            self.seconds += 0.1;
            let input = egui::RawInput { screen_rect: Some(screen), time: Some(self.seconds), ..Default::default() };
            self.app.run_panels(input, self.size).textures_delta.clear();
        }
        let layers =
            context.viewport(|it| Vec::from_iter(it.prev_pass.widgets.layers().map(|(id, all)| (*id, all.to_vec()))));
        let controls =
            layers.iter().flat_map(|(_, all)| all).filter(|it| it.sense.senses_click() && it.sense.is_focusable());
        assert!(controls.clone().count() > 6, "{scene}: no controls were found");
        let small = controls.filter(|it| it.rect.size().min_elem() < FINGERTIP - 0.1);
        self.faults.extend(small.map(|it| format!("{scene}: {:?} is too small", it.rect)));
        let placed =
            |(layer, _): &(egui::LayerId, _)| Some((layer.order, context.memory(|it| it.area_rect(layer.id))?));
        let cards = Vec::from_iter(
            layers
                .iter()
                .filter(|(_, all)| !all.is_empty())
                .filter_map(placed)
                .filter(|(order, _)| *order != Order::Background),
        );
        for (place, (order, card)) in cards.iter().enumerate() {
            let covered = cards[..place]
                .iter()
                .find(|it| [it.0, *order] == [Order::Middle; 2] && it.1.shrink(1.0).intersects(*card));
            self.faults.extend(covered.map(|it| format!("{scene}: {card:?} covers {:?}", it.1)));
            self.faults.extend((!screen.contains_rect(*card)).then(|| format!("{scene}: {card:?} is off the screen")));
        }
    }
}

#[test]
fn every_control_suits_a_finger_either_way_up_and_in_either_hand() {
    // What a browser's own bars leave of the smallest iPad.
    for (size, is_left) in
        [([768.0, 950.0], false), ([768.0, 950.0], true), ([1024.0, 690.0], false), ([1024.0, 690.0], true)]
    {
        let mut tablet = Tablet::new(size, is_left);
        tablet.check_after("practice", PracticeControl::Start);
        tablet.app.apply(PracticeControl::End);
        tablet.tap(Point2::new(if is_left { size[0] - 40.0 } else { 40.0 }, 40.0));
        tablet.check("after a tap in the corner");
        tablet.tap(Point2::new(size[0] / 2.0, 5.0));
        tablet.check_after("help", Intent::ShowHelp);
        tablet.app.apply(Intent::CloseHelp);
        let rectangle = SketchEdit::Shape { shape: Shape::Rectangle, from: [200.0, 300.0], to: [400.0, 450.0] };
        tablet.check_after("sketch", Command::Sketch(rectangle));
        let sides = ["Line1", "Line2"].map(|name| SketchItem::Curve(name.into()));
        tablet.check_after("selection", Intent::Select(sides.into()));
        tablet.check_after("question", Leave::Example(&EXAMPLES[1]));
        tablet.check_after("part", Intent::AnswerUnsaved(crate::window::intent::UnsavedChoice::Discard));
        tablet.check_after("export", ExportControl::Preview("creo".into()));
        tablet.app.apply(ExportControl::Cancel);
        tablet.check_after("feature", Intent::SelectFeature(Some("Extrude1".into())));
        tablet.check_after("body", Command::Body(BodyEdit::Pick { body: "Extrude1".into() }));
        for target in [KeypadTarget::Parameter("Extrude1.depth".into()), KeypadTarget::Name("Extrude1".into())] {
            tablet.check_after("keypad", Intent::OpenKeypad(target, Pos2::new(700.0, 600.0)));
        }
        tablet.app.apply(Intent::UpdateKeypad(None));
        tablet.check_after("measuring", AidControl::Measure(Vec::new()));
        tablet.app.apply(AidControl::EndMode);
        tablet.check_after("replay", Intent::StartReplay);
        tablet.check_after("board", Intent::OpenBoard);
        assert!(tablet.faults.is_empty(), "{size:?}, {is_left}:\n{}", tablet.faults.join("\n"));
    }
}
