//! What a press does: ink, a pick, a drag of the sketch or of the view, or a press on a panel.

use super::pointer::{Button, Device, Pointer};
use super::router::{Intent, Router};
use super::selection::Item;
use super::state::App;
use super::style::pos;
use crate::display::{Snapshot, TAP_REACH, tile_at, tiles};
use crate::geometry::{Point2, Point3, Vector2};
use crate::ink::{Command, Event, SketchEdit, Stroke};
use crate::sketch::Grip;

/// A press that wanders no further than this, in pixels, is a tap.
const TAP_SLOP: f64 = 5.0;
/// Twisting two fingers by a radian orbits as far as a drag of this many pixels.
const PIXELS_PER_TWIST: f64 = 125.0;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Tool {
    #[default]
    Draw,
    Select,
    Erase,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Hover {
    Item(Item),
    Edge(usize),
    Face(usize),
    Plane(String),
}

enum Hold {
    Panel,
    Ink,
    Orbit(Point3),
    Pan,
    Grip(Grip),
}

struct Press {
    hold: Hold,
    from: Point2,
    last: Point2,
    has_moved: bool,
}

#[derive(Default)]
pub struct Canvas {
    pub tool: Tool,
    /// The selection in the open sketch.
    pub items: Vec<Item>,
    pub hover: Option<Hover>,
    pub cursor: Point2,
    pub modifiers: egui::Modifiers,
    /// What the panels get to hear of the pointer.
    panel_events: Vec<egui::Event>,
    router: Router,
    press: Option<Press>,
}

impl Canvas {
    /// Drops whatever a new snapshot has made stale.
    pub fn refresh(&mut self, snapshot: &Snapshot) {
        self.hover = None;
        let sketch = snapshot.open_sketch().map(|placed| &placed.sketch);
        self.items.retain(|item| {
            sketch.is_some_and(|sketch| item.element().is_none_or(|name| sketch.element(name).is_some()))
        });
    }

    pub fn selected_curves(&self) -> Vec<String> {
        self.items
            .iter()
            .filter_map(|item| if let Item::Curve(name) = item { Some(name.clone()) } else { None })
            .collect()
    }

    /// A press or a release gets a frame to itself, since egui misses a drag that begins and ends in one.
    pub fn next_panel_events(&mut self, context: &egui::Context) -> Vec<egui::Event> {
        let events = &mut self.panel_events;
        let before_button = events.iter().position(|event| matches!(event, egui::Event::PointerButton { .. }));
        let next = events.drain(..before_button.map_or(events.len(), |count| count.max(1))).collect();
        if !events.is_empty() {
            context.request_repaint();
        }
        next
    }

    fn move_to(&mut self, at: Point2, is_for_panels: bool) {
        if std::mem::replace(&mut self.cursor, at) != at && is_for_panels {
            self.panel_events.push(egui::Event::PointerMoved(pos(at)));
        }
    }

    fn tell_panels(&mut self, at: Point2, pressed: bool) {
        let button = egui::Event::PointerButton {
            pos: pos(at),
            button: egui::PointerButton::Primary,
            pressed,
            modifiers: self.modifiers,
        };
        self.move_to(at, true);
        self.panel_events.push(button);
    }
}

pub fn is_on_panel(context: &egui::Context, at: Point2) -> bool {
    context.layer_id_at(pos(at)).is_some_and(|layer| layer.order != egui::Order::Background)
}

impl App {
    pub fn point(&mut self, pointer: Pointer, context: &egui::Context) {
        self.seconds = pointer.seconds;
        for intent in self.canvas.router.route(pointer) {
            match intent {
                Intent::Hover(at) => {
                    self.canvas.move_to(at, true);
                    self.canvas.hover = self.under(at).filter(|_| !is_on_panel(context, at) && self.replay.is_none());
                }
                Intent::Press { pointer, button, may_draw } => self.press(&pointer, button, may_draw, context),
                Intent::Drag(pointer) => self.drag(&pointer),
                Intent::Release(pointer) => self.release(&pointer),
                Intent::Abort => self.abort(),
                Intent::Navigate { pan, zoom, twist, about } => {
                    let pivot = self.pivot();
                    self.viewport.steer().pan(pan);
                    self.viewport.zoom(zoom, about);
                    // A pinch always twists a little, which would spoil a view that is square to the sketch.
                    if self.snapshot.frame.is_none() && !self.three_views.is_open {
                        self.viewport.steer().orbit(Vector2::new(-twist * PIXELS_PER_TWIST, 0.0), pivot);
                    }
                }
            }
        }
    }

    fn press(&mut self, pointer: &Pointer, button: Button, may_draw: bool, context: &egui::Context) {
        let (at, modifiers) = (pointer.at, self.canvas.modifiers);
        // A tap beside a menu or the keypad only closes it.
        let is_for_panels =
            is_on_panel(context, at) || egui::Popup::is_any_open(context) || self.panels.editor.is_some();
        let hold = match button {
            Button::Tip if is_for_panels => Hold::Panel,
            _ if !may_draw || is_on_panel(context, at) => return,
            Button::Middle => Hold::Pan,
            Button::Tip if self.three_views.is_open => Hold::Ink,
            _ if self.three_views.is_open => Hold::Pan,
            _ if modifiers.shift && (button == Button::Secondary || modifiers.alt) => Hold::Pan,
            _ if button == Button::Secondary || modifiers.alt || self.replay.is_some() => Hold::Orbit(self.pivot()),
            _ => match self.grip_at(at) {
                Some(grip) => Hold::Grip(grip),
                None if self.canvas.tool == Tool::Select => Hold::Orbit(self.pivot()),
                None => Hold::Ink,
            },
        };
        match hold {
            Hold::Panel => self.canvas.tell_panels(at, true),
            Hold::Ink => {
                // The view must hold still under a stroke.
                self.viewport.steer();
                self.inking.extend(pointer);
            }
            _ => {}
        }
        self.canvas.hover = None;
        self.canvas.press = Some(Press { hold, from: at, last: at, has_moved: button != Button::Tip });
    }

    /// While drawing, only what is selected can be dragged, so that a stroke can start on any curve.
    fn grip_at(&self, at: Point2) -> Option<Grip> {
        let (placed, view) = (self.snapshot.open_sketch()?, self.viewport.view());
        let may_drag = |item: &Item| {
            self.canvas.tool == Tool::Select || self.canvas.tool == Tool::Draw && self.canvas.items.contains(item)
        };
        Some(Item::at(placed, &view, at).filter(may_drag)?.grip(view.to_sketch(at, &placed.frame)?))
    }

    fn drag_to(&self, grip: &Grip, at: Point2) -> Option<Command> {
        let to = self.viewport.view().to_sketch(at, &self.snapshot.frame?)?;
        Some(Command::Sketch(SketchEdit::Drag { grip: grip.clone(), to: to.into() }))
    }

    fn drag(&mut self, pointer: &Pointer) {
        let Some(mut press) = self.canvas.press.take() else { return };
        self.canvas.move_to(pointer.at, matches!(press.hold, Hold::Panel));
        press.has_moved |= (pointer.at - press.from).norm() > TAP_SLOP;
        let step = pointer.at - std::mem::replace(&mut press.last, pointer.at);
        match &press.hold {
            Hold::Panel => {}
            Hold::Ink => self.inking.extend(pointer),
            _ if !press.has_moved => {}
            Hold::Orbit(pivot) => self.viewport.steer().orbit(step, *pivot),
            Hold::Pan => self.viewport.steer().pan(step),
            Hold::Grip(grip) => self.engine.preview(self.drag_to(grip, pointer.at)),
        }
        self.canvas.press = Some(press);
    }

    fn release(&mut self, pointer: &Pointer) {
        self.drag(pointer);
        let Some(press) = self.canvas.press.take() else { return };
        let samples = std::mem::take(&mut self.inking.live);
        match press.hold {
            Hold::Panel => {
                self.canvas.tell_panels(pointer.at, false);
                self.canvas.panel_events.extend((pointer.device != Device::Mouse).then_some(egui::Event::PointerGone));
            }
            Hold::Ink if self.three_views.is_open => self.ink_on_board(&samples),
            _ if !press.has_moved && self.replay.is_none() => self.tap(press.from),
            Hold::Grip(grip) => self.drag_to(&grip, pointer.at).into_iter().for_each(|command| self.command(command)),
            Hold::Ink if self.canvas.tool == Tool::Erase => self.erase_along(samples.iter().map(|sample| sample.at)),
            Hold::Ink => self.finish_stroke(samples),
            Hold::Orbit(_) | Hold::Pan => {}
        }
    }

    fn abort(&mut self) {
        self.inking.live.clear();
        match self.canvas.press.take().map(|press| press.hold) {
            // Released far away, the press is no click.
            Some(Hold::Panel) => {
                self.canvas.panel_events.push(egui::Event::PointerGone);
                let away = egui::pos2(-1e4, -1e4);
                self.canvas.panel_events.push(egui::Event::PointerButton {
                    pos: away,
                    button: egui::PointerButton::Primary,
                    pressed: false,
                    modifiers: self.canvas.modifiers,
                });
            }
            Some(Hold::Grip(_)) => self.engine.preview(None),
            _ => {}
        }
    }

    fn finish_stroke(&mut self, samples: Vec<crate::ink::Sample>) {
        if let Ok(stroke) = Stroke::new(samples.clone()) {
            self.inking.wait(samples, self.viewport.view());
            self.canvas.items.clear();
            self.send(Event::Stroke(stroke));
        }
    }

    fn tap(&mut self, at: Point2) {
        if self.tap_label(at) {
            return;
        }
        self.panels.complaint = None;
        let items = &mut self.canvas.items;
        match (
            self.snapshot.open_sketch().and_then(|placed| Item::at(placed, &self.viewport.view(), at)),
            self.canvas.tool,
        ) {
            (_, Tool::Erase) => self.act("erase", Some(at)),
            (Some(item), _) if items.contains(&item) => items.retain(|known| *known != item),
            (Some(item), _) => {
                items.push(item);
                self.panels.hint.hide();
            }
            _ if !items.is_empty() => items.clear(),
            (None, Tool::Select) => self.command(Command::Pick { at: at.into() }),
            (None, Tool::Draw) => self.finish_stroke(vec![at.into()]),
        }
    }

    fn erase_along(&mut self, path: impl Iterator<Item = Point2>) {
        let (Some(placed), view) = (self.snapshot.open_sketch(), self.viewport.view()) else { return };
        let path: Vec<Point2> = path.collect();
        let steps = |pair: &[Point2]| {
            let (from, to, count) = (pair[0], pair[1], ((pair[1] - pair[0]).norm() / TAP_SLOP).ceil() as usize);
            (0..=count).map(move |step| from.lerp(&to, step as f64 / count.max(1) as f64))
        };
        let touched = path.windows(2).flat_map(steps).filter_map(|at| Item::at(placed, &view, at));
        let curves: std::collections::BTreeSet<String> =
            touched.filter_map(|item| if let Item::Curve(name) = item { Some(name) } else { None }).collect();
        if !curves.is_empty() {
            self.command(Command::Sketch(SketchEdit::Erase(curves.into_iter().collect())));
        }
    }

    /// What a tap there would pick.
    fn under(&self, at: Point2) -> Option<Hover> {
        let view = self.viewport.view();
        if let Some(placed) = self.snapshot.open_sketch() {
            let item = Item::at(placed, &view, at);
            if item.is_some() || self.canvas.tool != Tool::Select {
                return item.map(Hover::Item);
            }
        }
        let on_part = self.snapshot.mesh.as_ref().and_then(|mesh| {
            mesh.edge_near(&view, at, TAP_REACH)
                .map(|(edge, _)| Hover::Edge(edge))
                .or_else(|| mesh.face_at(&view, at).map(|(face, _)| Hover::Face(face)))
        });
        on_part.or_else(|| {
            tile_at(tiles(&view, &self.snapshot.datums), &view, at).map(|tile| Hover::Plane(tile.name().into()))
        })
    }
}
