//! What a press is for: ink, a tap, a drag of the sketch or of the view, or a panel.

use super::aids::AidGrip;
use super::pointer::{AWAY, Device, Pointer, PointerButton};
use super::router::PointerAction;
use super::trail::Trail;
use crate::display::{TAP_REACH, tile_at, tiles};
use crate::geometry::{Point2, Point3, Vector2, rounded};
use crate::ink::{Command, SketchEdit};
use crate::sketch::Grip;
use crate::window::intent::{CameraMove, Intent};
use crate::window::panels::{PanelOutput, SizeLabel, pos};
use crate::window::state::{Hover, PenTool, SketchTool, State};
use egui::{Context, Event};

/// A press that wanders no further than this, in pixels, is a tap.
const TAP_SLOP: f64 = 5.0;
/// A finger moves the view if it goes this many pixels within this many seconds. A palm settles more slowly, or less far.
const SWIPE: (f64, f64) = (28.0, 0.6);
/// Twisting two fingers by a radian orbits as far as a drag of this many pixels.
const PIXELS_PER_TWIST: f64 = 125.0;
const LIFTED: [Intent; 2] = [Intent::CancelStroke, Intent::UseEraser(false)];

enum PressRole {
    Panel,
    Ink,
    Orbit(Point3),
    Pan,
    /// One that may not draw, and that landed at this time.
    Finger(f64),
    Grip(Grip),
    Aid(AidGrip),
    Label(SizeLabel),
}

struct Press {
    role: PressRole,
    from: Point2,
    last: Point2,
    has_moved: bool,
    trail: Trail,
}

/// Follows the pointer that acts, and passes it on to the panels where it is theirs.
#[derive(Default)]
pub struct PointerInput {
    /// The panels'.
    pub context: Context,
    pub modifiers: egui::Modifiers,
    cursor: Point2,
    press: Option<Press>,
    panel_events: Vec<Event>,
}

impl PointerInput {
    pub fn intents(&mut self, action: PointerAction, state: &State, panels: &PanelOutput) -> Vec<Intent> {
        match action {
            PointerAction::Hover(at) => {
                self.move_to(at, true);
                vec![Intent::Hover(under(state, at).filter(|_| !self.is_on_panel(at) && !state.is_only_shown()))]
            }
            PointerAction::Press { pointer, button: PointerButton::Eraser, .. } => {
                if self.is_for_panels(pointer.at, state) || state.is_only_shown() {
                    let as_tip = PointerAction::Press { pointer, button: PointerButton::Tip, may_draw: true };
                    return self.intents(as_tip, state, panels);
                }
                let (from, trail) = (pointer.at, Trail::default());
                self.press = Some(Press { role: PressRole::Ink, from, last: from, has_moved: false, trail });
                vec![Intent::UseEraser(true), Intent::ExtendStroke(pointer), Intent::Hover(None)]
            }
            PointerAction::Press { pointer: pointer @ Pointer { at, .. }, button, may_draw } => {
                let is_tip = button == PointerButton::Tip && may_draw;
                let writes_on = state.taken_number().is_some_and(|it| it.goes_on_at([at; 2])) && !self.is_on_panel(at);
                let label = writes_on.then_some(PressRole::Ink).or(self.label_at(at, state, panels)).filter(|_| is_tip);
                let Some(role) = label.or_else(|| self.role_of(pointer, button, may_draw, state)) else {
                    return Vec::new();
                };
                let ink = matches!(role, PressRole::Ink).then_some(Intent::ExtendStroke(pointer));
                if matches!(role, PressRole::Panel) {
                    self.move_to(at, true);
                    self.click_panels(at, true);
                }
                let is_on_size = matches!(role, PressRole::Label(_))
                    || panels.fresh_value.as_ref().is_some_and(|(chip, _)| chip.contains(pos(at)));
                let may_write = is_tip && is_on_size && state.canvas.tool == PenTool::Draw && state.keypad.is_none();
                let trail = Trail::starting_at(may_write.then_some(pointer));
                self.press = Some(Press { role, from: at, last: at, has_moved: button != PointerButton::Tip, trail });
                ink.into_iter().chain([Intent::Hover(None), Intent::SeeSizes(panels.size_boxes())]).collect()
            }
            PointerAction::Drag(pointer) => self.drag_or_write(pointer, state),
            PointerAction::Release(pointer) => {
                let mut intents = self.drag_or_write(pointer, state);
                let press = self.press.as_ref().filter(|press| press.has_moved && !press.trail.is_empty());
                let ink = press.map(|press| press.trail.inked());
                match (ink, self.release(pointer, state, panels)) {
                    (Some(ink), meant) => {
                        let meant = if let Some(Intent::Command(command)) = meant { Some(command) } else { None };
                        intents.extend(ink.into_iter().chain([Intent::FinishDrag(meant)]));
                    }
                    (None, intent) => intents.extend(intent),
                }
                intents.into_iter().chain(LIFTED).collect()
            }
            PointerAction::Abort => self.abort().into_iter().chain(LIFTED).collect(),
            PointerAction::Navigate { pan, zoom, twist, about } => {
                // A pinch always twists a little, which would spoil a view that is square to the sketch.
                let may_orbit = state.snapshot.frame.is_none() && !state.board.is_open;
                let orbit = CameraMove::Orbit(Vector2::x() * -twist * PIXELS_PER_TWIST, state.pivot());
                let moves = [CameraMove::Pan(pan), CameraMove::Zoom(zoom, about)];
                moves.into_iter().chain(may_orbit.then_some(orbit)).map(Intent::Camera).collect()
            }
        }
    }

    pub fn zoom(&self, factor: f64, state: &State) -> Option<Intent> {
        let may_zoom = !self.is_on_panel(self.cursor) && state.inking.live.is_empty();
        may_zoom.then_some(Intent::Camera(CameraMove::Zoom(factor, self.cursor)))
    }

    #[cfg(target_family = "wasm")]
    pub fn has_panel_events(&self) -> bool {
        !self.panel_events.is_empty()
    }

    /// A press or a release gets a frame to itself, since egui misses a drag that begins and ends in one.
    pub fn next_panel_events(&mut self) -> Vec<Event> {
        let events = &mut self.panel_events;
        let before_button = events.iter().position(|event| matches!(event, Event::PointerButton { .. }));
        let next = events.drain(..before_button.map_or(events.len(), |count| count.max(1))).collect();
        if !events.is_empty() {
            self.context.request_repaint();
        }
        next
    }

    /// A dimension is dragged by its label. A size that is only offered lets a stroke start on it, unless the keypad is open.
    fn label_at(&self, at: Point2, state: &State, panels: &PanelOutput) -> Option<PressRole> {
        let is_covered = self.is_on_panel(at) || egui::Popup::is_any_open(&self.context) || self.modifiers.alt;
        let label = panels.size_at(at).filter(|it| !is_covered && (it.offset.is_some() || state.keypad.is_some()));
        label.cloned().map(PressRole::Label)
    }

    /// A tap beside a menu or the keypad only closes it.
    fn is_for_panels(&self, at: Point2, state: &State) -> bool {
        self.is_on_panel(at) || egui::Popup::is_any_open(&self.context) || state.keypad.is_some()
    }

    fn role_of(&self, pointer: Pointer, button: PointerButton, may_draw: bool, state: &State) -> Option<PressRole> {
        let (at, navigates) = (pointer.at, button == PointerButton::Secondary || self.modifiers.alt);
        Some(match button {
            PointerButton::Tip if self.is_for_panels(at, state) => PressRole::Panel,
            _ if self.is_on_panel(at) => return None,
            _ if !may_draw => PressRole::Finger(pointer.seconds),
            PointerButton::Middle => PressRole::Pan,
            PointerButton::Tip if state.board.is_open => PressRole::Ink,
            _ if state.board.is_open || navigates && self.modifiers.shift => PressRole::Pan,
            _ if navigates || state.is_only_shown() => PressRole::Orbit(state.pivot()),
            _ if let Some(grip) = AidGrip::at(state, at) => PressRole::Aid(grip),
            _ if state.aids.mode.is_some() => PressRole::Orbit(state.pivot()),
            _ => match grip_at(state, at) {
                Some(grip) => PressRole::Grip(grip),
                None if state.canvas.tool == PenTool::Select => PressRole::Orbit(state.pivot()),
                None => PressRole::Ink,
            },
        })
    }

    /// A label goes back to being dragged if the trail straightens or goes far. A chip is let go for good.
    fn drag_or_write(&mut self, pointer: Pointer, state: &State) -> Vec<Intent> {
        let (dragged, is_inking) = (self.drag(pointer, state), !state.inking.live.is_empty());
        let Some(press) = self.press.as_mut().filter(|press| !press.trail.is_empty()) else {
            return Vec::from_iter(dragged);
        };
        press.trail.follow(pointer);
        let mut intents = match (press.trail.is_bent(), is_inking) {
            (false, _) => return [Intent::CancelStroke].into_iter().chain(dragged).collect(),
            (true, true) => return vec![Intent::ExtendStroke(pointer)],
            (true, false) => press.trail.inked(),
        };
        if matches!(press.role, PressRole::Panel) {
            (press.role, press.trail) = (PressRole::Ink, Trail::default());
            self.panel_events.clear();
            self.leave_panels();
        }
        intents.push(Intent::Preview(None));
        intents
    }

    fn drag(&mut self, pointer: Pointer, state: &State) -> Option<Intent> {
        self.move_to(pointer.at, matches!(self.press.as_ref()?.role, PressRole::Panel));
        let press = self.press.as_mut()?;
        press.has_moved |= (pointer.at - press.from).norm() > TAP_SLOP;
        let step = pointer.at - std::mem::replace(&mut press.last, pointer.at);
        match &mut press.role {
            PressRole::Panel => None,
            PressRole::Ink => Some(Intent::ExtendStroke(pointer)),
            _ if !press.has_moved => None,
            PressRole::Finger(since) => {
                if (pointer.at - press.from).norm() > SWIPE.0 && pointer.seconds - *since < SWIPE.1 {
                    // A view that is square to the sketch stays so.
                    let is_square =
                        state.snapshot.frame.is_some_and(|it| state.viewport.view().sees_end_on(it.normal()));
                    press.role =
                        if is_square || state.board.is_open { PressRole::Pan } else { PressRole::Orbit(state.pivot()) };
                }
                None
            }
            PressRole::Orbit(pivot) => Some(Intent::Camera(CameraMove::Orbit(step, *pivot))),
            PressRole::Aid(grip) => Some(grip.drag(pointer.at, state)),
            PressRole::Pan => Some(Intent::Camera(CameraMove::Pan(step))),
            PressRole::Grip(grip) => Some(Intent::Preview(dragged(state, grip, pointer.at))),
            PressRole::Label(label) => Some(Intent::Preview(relabelled(state, label, [press.from, pointer.at]))),
        }
    }

    fn release(&mut self, pointer: Pointer, state: &State, panels: &PanelOutput) -> Option<Intent> {
        let Press { role, from, has_moved, .. } = self.press.take()?;
        match role {
            PressRole::Panel => {
                self.click_panels(pointer.at, false);
                self.panel_events.extend((pointer.device != Device::Mouse).then_some(Event::PointerGone));
                None
            }
            PressRole::Finger(_) => panels.label_near(from).filter(|_| !has_moved),
            PressRole::Ink if state.board.is_open => Some(Intent::FinishStroke),
            _ if !has_moved && state.canvas.tool_of_tip.is_some() => Some(Intent::Tap(from)),
            _ if !has_moved && state.number().is_some_and(|it| it.takes_point_over_label(from)) => {
                Some(Intent::Tap(from))
            }
            _ if !has_moved && !state.is_only_shown() => Some(panels.label_at(from).unwrap_or(Intent::Tap(from))),
            PressRole::Grip(grip) => dragged(state, &grip, pointer.at).map(Intent::Command),
            PressRole::Aid(grip) => Some(grip.release(pointer.at, state)),
            PressRole::Label(label) => relabelled(state, &label, [from, pointer.at]).map(Intent::Command),
            PressRole::Ink => Some(Intent::FinishStroke),
            PressRole::Orbit(_) | PressRole::Pan => None,
        }
    }

    fn abort(&mut self) -> Option<Intent> {
        let role = self.press.take()?.role;
        if matches!(role, PressRole::Panel) {
            self.leave_panels();
        }
        matches!(role, PressRole::Grip(_) | PressRole::Aid(_) | PressRole::Label(_)).then_some(Intent::Preview(None))
    }

    /// Released far away, a press is no click.
    fn leave_panels(&mut self) {
        self.panel_events.push(Event::PointerGone);
        self.click_panels(AWAY, false);
    }

    fn is_on_panel(&self, at: Point2) -> bool {
        self.context.layer_id_at(pos(at)).is_some_and(|layer| layer.order != egui::Order::Background)
    }

    fn move_to(&mut self, at: Point2, is_for_panels: bool) {
        if std::mem::replace(&mut self.cursor, at) != at && is_for_panels {
            self.panel_events.push(Event::PointerMoved(pos(at)));
        }
    }

    fn click_panels(&mut self, at: Point2, pressed: bool) {
        let (button, modifiers) = (egui::PointerButton::Primary, self.modifiers);
        self.panel_events.push(Event::PointerButton { pos: pos(at), button, pressed, modifiers });
    }
}

/// While drawing, only what is selected can be dragged, so that a stroke can start on any curve.
fn grip_at(state @ State { snapshot, viewport, canvas, .. }: &State, at: Point2) -> Option<Grip> {
    let item = state.sketch_item_at(at).filter(|item| canvas.tappable.owns(item))?;
    let (from, is_selected) = (viewport.view().to_sketch(at, &snapshot.frame?)?, canvas.items.contains(&item));
    let elements = canvas.own_curves();
    match canvas.tool {
        PenTool::Draw | PenTool::Select if is_selected && elements.len() > 1 => Some(Grip::Curves { elements, from }),
        PenTool::Draw if is_selected => Some(item.grip(from)),
        PenTool::Select => Some(item.grip(from)),
        _ => None,
    }
}

fn dragged(state: &State, grip: &Grip, to: Point2) -> Option<Command> {
    let to = state.viewport.view().to_sketch(to, &state.snapshot.frame?)?;
    Some(Command::Sketch(SketchEdit::Drag { grip: grip.clone(), to: to.into() }))
}

fn relabelled(state: &State, label: &SizeLabel, drag: [Point2; 2]) -> Option<Command> {
    let [from, to] = drag.map(|pixel| state.viewport.view().to_sketch(pixel, &state.snapshot.frame?));
    let offset = (label.offset? + (to? - from?)).map(|part| rounded(part, 4));
    Some(Command::Sketch(SketchEdit::Label { measure: label.measure.clone(), offset: offset.into() }))
}

fn under(state @ State { snapshot, viewport, canvas, .. }: &State, at: Point2) -> Option<Hover> {
    let view = viewport.view();
    if snapshot.sketch.is_some() && canvas.tool != PenTool::Sketch(SketchTool::Project) {
        let item = state.sketch_item_at(at);
        if item.is_some() || canvas.tool != PenTool::Select {
            return item.map(Hover::Item);
        }
    }
    let edge = || Some(Hover::Edge(snapshot.mesh.as_ref()?.edge_near(&view, at, TAP_REACH)?.0));
    let face = || Some(Hover::Face(snapshot.mesh.as_ref()?.face_at(&view, at)?.0));
    let plane = || Some(Hover::Plane(tile_at(tiles(&view, &snapshot.datums), &view, at)?.name().into()));
    edge().or_else(face).or_else(plane)
}
