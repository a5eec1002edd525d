//! Sorts pointers into the one that acts, two fingers that navigate, and palms and echoes that do nothing.

use super::pointer::{Device, Phase, Pointer, PointerButton};
use crate::geometry::{Point2, Vector2, turn_between};

/// Two fingers land within this many seconds of each other. A contact that was there before is a palm.
const TOGETHER: f64 = 0.25;
/// The hand stays on the screen between strokes, so touches this many seconds after the pen are palms.
const BETWEEN_STROKES: f64 = 0.6;
/// Where the pen arrives as a mouse, fingers do not draw for this many seconds after it has.
const MOUSE_IN_HAND: f64 = 20.0;
/// A resting contact wanders this many pixels.
const WANDER: f64 = 14.0;
/// The contacts of one palm lie closer than this, in pixels; two fingers lie further apart.
const FINGER_SPREAD: f64 = 36.0;
/// A finger that rests for longer than this is not tapping.
const LONGEST_TAP: f64 = 0.5;
/// A mouse event this near a touch, in seconds and pixels, is the system's echo of it. A pen's may be anywhere.
const ECHO: (f64, f64) = (0.4, 12.0);
/// A palm lies within this many pixels of a pen that hovers, and at most so far towards the free hand.
const PALM_REACH: (f64, f64) = (450.0, 100.0);

/// How the user draws.
#[derive(Clone, Copy)]
pub struct Hand {
    pub is_left: bool,
    /// Until a pen is used.
    pub finger_draws: bool,
}

/// What is left of the pointers once palms and echoes are taken out.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum PointerAction {
    Hover(Point2),
    /// Once a pen is in use, a finger may press buttons and move the view, but not draw.
    Press {
        pointer: Pointer,
        button: PointerButton,
        may_draw: bool,
    },
    Drag(Pointer),
    Release(Pointer),
    /// The press was not meant. Take back whatever it began.
    Abort,
    /// Two fingers moved, spread by a factor, and twisted by some radians.
    Navigate {
        pan: Vector2,
        zoom: f64,
        twist: f64,
        about: Point2,
    },
}

#[derive(Clone, Copy)]
struct Contact {
    device: Device,
    button: PointerButton,
    from: Point2,
    at: Point2,
    since: f64,
    has_moved: bool,
}

/// Remembers the contacts that are down, and which devices are in use.
#[derive(Default)]
pub struct Router {
    acting: Option<Contact>,
    pair: Option<[Contact; 2]>,
    /// When a pen or a mouse last drew, and when and where a touch and a pen last were.
    last_drawn: Option<f64>,
    last_touch: Option<(f64, Point2)>,
    last_pen: Option<(f64, Point2)>,
}

impl Hand {
    fn covers(self, tip: Point2, touch: Point2) -> bool {
        let towards_free_hand = if self.is_left { touch.x - tip.x } else { tip.x - touch.x };
        (touch - tip).norm() < PALM_REACH.0 && towards_free_hand < PALM_REACH.1
    }
}

impl Contact {
    fn follow(&mut self, pointer: &Pointer) {
        self.at = pointer.at;
        self.has_moved |= (pointer.at - self.from).norm() > WANDER;
    }

    fn is_finger(&self) -> bool {
        matches!(self.device, Device::Finger(_))
    }
}

impl Router {
    pub fn route(&mut self, pointer: Pointer, hand: Hand) -> Vec<PointerAction> {
        let acts = self.acting.is_some_and(|contact| contact.device == pointer.device);
        let is_since = |seconds: f64, (when, _): (f64, Point2)| pointer.seconds - when < seconds;
        let echoes = |last: (f64, Point2)| is_since(ECHO.0, last) && (pointer.at - last.1).norm() < ECHO.1;
        if pointer.device != Device::Mouse {
            self.last_touch = Some((pointer.seconds, pointer.at));
            self.last_pen = self.last_touch.filter(|_| pointer.device == Device::Pen).or(self.last_pen);
        } else if !acts && (self.last_touch.is_some_and(echoes) || self.last_pen.is_some_and(|it| is_since(ECHO.0, it)))
        {
            return Vec::new();
        }
        match pointer.phase {
            Phase::Down(button) => self.down(pointer, button, hand),
            _ if acts => self.act(pointer),
            _ if matches!(pointer.device, Device::Finger(_)) => self.navigate(pointer).into_iter().collect(),
            Phase::Move if pointer.device == Device::Pen => self.hover(pointer.at, hand),
            Phase::Move if self.acting.is_none() => vec![PointerAction::Hover(pointer.at)],
            _ => Vec::new(),
        }
    }

    fn hover(&mut self, at: Point2, hand: Hand) -> Vec<PointerAction> {
        let palm = self.acting.take_if(|it| it.is_finger() && !it.has_moved && hand.covers(at, it.at));
        let hover = self.acting.is_none().then_some(PointerAction::Hover(at));
        palm.map(|_| PointerAction::Abort).into_iter().chain(hover).collect()
    }

    fn down(&mut self, pointer: Pointer, button: PointerButton, hand: Hand) -> Vec<PointerAction> {
        let Pointer { device, at, seconds, .. } = pointer;
        let contact = Contact { device, button, from: at, at, since: seconds, has_moved: false };
        let drawn_within = |seconds: f64| self.last_drawn.is_some_and(|when| pointer.seconds - when < seconds);
        let is_by_pen = |(when, tip)| seconds - when < BETWEEN_STROKES && hand.covers(tip, at);
        let is_palm = drawn_within(BETWEEN_STROKES) || self.last_pen.is_some_and(is_by_pen);
        let may_draw = hand.finger_draws && self.last_pen.is_none() && !drawn_within(MOUSE_IN_HAND);
        let mut actions = Vec::new();
        match self.acting {
            _ if contact.is_finger() && (is_palm || self.pair.is_some()) => return actions,
            // The same button again means that its release was lost.
            Some(first) if !first.is_finger() && (first.device, first.button) != (contact.device, button) => {
                return actions;
            }
            Some(first) if contact.is_finger() && pointer.seconds - first.since < TOGETHER => {
                self.acting = None;
                self.pair = ((first.at - contact.at).norm() >= FINGER_SPREAD).then_some([first, contact]);
                return vec![PointerAction::Abort];
            }
            Some(first) if contact.is_finger() && first.has_moved => return actions,
            Some(_) => actions.push(PointerAction::Abort),
            None => {}
        }
        (self.acting, self.pair) = (Some(contact), None);
        actions.push(PointerAction::Press { pointer, button, may_draw: may_draw || !contact.is_finger() });
        actions
    }

    fn act(&mut self, pointer: Pointer) -> Vec<PointerAction> {
        let Some(contact) = &mut self.acting else { return Vec::new() };
        contact.follow(&pointer);
        if !contact.is_finger() {
            self.last_drawn = Some(pointer.seconds);
        }
        let only_rested = contact.is_finger() && !contact.has_moved && pointer.seconds - contact.since > LONGEST_TAP;
        let action = match pointer.phase {
            Phase::Move => return vec![PointerAction::Drag(pointer)],
            Phase::Up(button) if button != contact.button => return Vec::new(),
            Phase::Up(_) if !only_rested => PointerAction::Release(pointer),
            _ => PointerAction::Abort,
        };
        self.acting = None;
        vec![action]
    }

    fn navigate(&mut self, pointer: Pointer) -> Option<PointerAction> {
        let pair = self.pair.as_mut()?;
        // The first step makes up for the wait, so that the part stays under the fingers.
        let had_moved = pair.iter().any(|contact| contact.has_moved);
        let before = pair.map(|contact| if had_moved { contact.at } else { contact.from });
        pair.iter_mut().find(|contact| contact.device == pointer.device)?.follow(&pointer);
        let (after, is_under_way) = (pair.map(|contact| contact.at), pair.iter().any(|contact| contact.has_moved));
        if pointer.phase != Phase::Move {
            self.pair = None;
            return None;
        }
        let [(from, old_span), (about, span)] = [before, after].map(|[a, b]| (a.lerp(&b, 0.5), b - a));
        (is_under_way && old_span.norm().min(span.norm()) > 1.0).then(|| PointerAction::Navigate {
            pan: about - from,
            zoom: span.norm() / old_span.norm(),
            twist: turn_between(old_span, span),
            about,
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use Device::{Finger, Mouse, Pen};

    const DOWN: Phase = Phase::Down(PointerButton::Tip);
    const UP: Phase = Phase::Up(PointerButton::Tip);
    const MOVE: Phase = Phase::Move;

    fn routed(events: &[(f64, Device, Phase, f64)]) -> Vec<PointerAction> {
        let mut router = Router::default();
        let pointer =
            |(seconds, device, phase, x)| Pointer { device, phase, at: [x, 0.0].into(), pressure: None, seconds };
        events
            .iter()
            .flat_map(|event| router.route(pointer(*event), Hand { is_left: false, finger_draws: true }))
            .collect()
    }

    /// A word for each action; a press that may not draw is a "poke".
    fn words(events: &[(f64, Device, Phase, f64)]) -> String {
        let word = |action: &PointerAction| match action {
            PointerAction::Hover(_) => "hover",
            PointerAction::Press { may_draw, .. } => ["poke", "press"][usize::from(*may_draw)],
            PointerAction::Drag(_) => "drag",
            PointerAction::Release(_) => "release",
            PointerAction::Abort => "abort",
            PointerAction::Navigate { .. } => "navigate",
        };
        routed(events).iter().map(word).collect::<Vec<_>>().join(" ")
    }

    #[test]
    fn one_finger_draws_until_a_pen_has_been_used() {
        let finger =
            |at: f64| [(at, Finger(1), DOWN, 0.0), (at + 0.1, Finger(1), MOVE, 50.0), (at + 0.2, Finger(1), UP, 50.0)];
        let events = [finger(0.0).as_slice(), &[(1.0, Pen, DOWN, 0.0), (1.1, Pen, UP, 0.0)], &finger(99.0)].concat();
        assert_eq!(words(&events), "press drag release press release poke drag release");
    }

    #[test]
    fn a_palm_that_lands_first_gives_way_to_the_pen_and_stays_out() {
        for pen in [Pen, Mouse] {
            let events = [
                (0.0, Finger(1), DOWN, 500.0),
                (0.1, pen, DOWN, 0.0),
                (0.2, Finger(1), MOVE, 560.0),
                (0.3, pen, MOVE, 40.0),
                (0.4, pen, UP, 40.0),
                (2.0, Finger(1), MOVE, 600.0),
                (3.0, Finger(1), UP, 600.0),
            ];
            assert_eq!(words(&events), "press abort press drag release");
        }
    }

    #[test]
    fn a_palm_of_two_contacts_does_not_move_the_canvas_between_strokes() {
        let palm = [
            (0.3, Finger(1), DOWN, 500.0),
            (0.31, Finger(2), DOWN, 570.0),
            (0.5, Finger(1), MOVE, 540.0),
            (0.5, Finger(2), MOVE, 610.0),
        ];
        assert_eq!(words(&[[(0.0, Pen, DOWN, 0.0), (0.1, Pen, UP, 0.0)].as_slice(), &palm].concat()), "press release");
    }

    #[test]
    fn a_hovering_pen_keeps_out_its_own_hand_but_not_the_other() {
        let touch = |x| [(0.0, Pen, MOVE, 500.0), (0.1, Finger(1), DOWN, x), (0.2, Finger(1), UP, x)];
        assert_eq!([words(&touch(700.0)), words(&touch(300.0))], ["hover", "hover poke release"]);
        let palm_first = [(0.0, Finger(1), DOWN, 700.0), (0.1, Pen, MOVE, 500.0), (0.2, Finger(1), MOVE, 790.0)];
        assert_eq!(words(&palm_first), "press abort hover");
    }

    #[test]
    fn resting_contacts_neither_tap_nor_navigate() {
        assert_eq!(words(&[(0.0, Finger(1), DOWN, 0.0), (2.0, Finger(1), UP, 3.0)]), "press abort");
        let landing = [(0.0, Finger(1), DOWN, 0.0), (0.05, Finger(2), DOWN, 70.0)];
        let wandering = [(0.5, Finger(1), MOVE, 6.0), (0.6, Finger(2), MOVE, 75.0)];
        assert_eq!(words(&[landing, wandering].concat()), "press abort");
    }

    #[test]
    fn two_fingers_pan_and_zoom_and_leave_no_ink() {
        let actions = routed(&[
            (0.0, Finger(1), DOWN, 100.0),
            (0.05, Finger(2), DOWN, 200.0),
            (0.2, Finger(2), MOVE, 300.0),
            (0.3, Finger(2), UP, 300.0),
            (0.4, Finger(1), MOVE, 0.0),
        ]);
        let (pan, about) = (Vector2::new(50.0, 0.0), Point2::new(200.0, 0.0));
        assert_eq!(actions[1..], [PointerAction::Abort, PointerAction::Navigate { pan, zoom: 2.0, twist: 0.0, about }]);
    }

    #[test]
    fn a_mouse_that_echoes_the_pen_does_not_count_twice() {
        let events = [
            (0.0, Pen, DOWN, 10.0),
            (0.1, Pen, UP, 10.0),
            (0.11, Mouse, MOVE, 10.0),
            (0.11, Mouse, DOWN, 10.0),
            (0.12, Mouse, UP, 10.0),
            (5.0, Mouse, DOWN, 10.0),
        ];
        assert_eq!(words(&events), "press release press");
    }
}
