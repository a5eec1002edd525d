//! The desks that undo and redo go back to. Each keeps only what differs from the next, so long work stays small.

use super::desk::Desk;
use crate::history::{FeatureData, Operation};
use crate::support::shared_list::SharedList;
use std::rc::Rc;

/// It belongs with the desk that was current when it last changed. Cloning it is cheap.
#[derive(Clone, Default)]
pub struct Stack(Option<Rc<(Thinned, Stack)>>);

/// A desk, less what it has in common with the one that follows it.
struct Thinned {
    desk: Desk,
    has_same_drawing: bool,
    variables: Common,
    features: Common,
    /// Within the first feature that differs, where it is a sketch in both: curves, constraints and strokes.
    sketch: Option<[Common; 3]>,
}

/// How many items two lists share at each end.
#[derive(Clone, Copy)]
struct Common {
    front: usize,
    back: usize,
}

impl Common {
    fn take_from<T: PartialEq>(list: &mut Vec<T>, next: &[T]) -> Self {
        let front = list.iter().zip(next).take_while(|(a, b)| a == b).count();
        let back = list[front..].iter().rev().zip(next[front..].iter().rev()).take_while(|(a, b)| a == b).count();
        *list = list.drain(front..list.len() - back).collect();
        Self { front, back }
    }

    fn give_back<T: Clone>(self, list: &mut Vec<T>, next: &[T]) {
        *list = [&next[..self.front], list, &next[next.len() - self.back..]].concat();
    }

    fn take_from_shared<T: Clone + PartialEq, S>(list: &mut SharedList<T, S>, next: &SharedList<T, S>) -> Self {
        let front = list.differences(next).next().unwrap_or(list.len());
        let pairs = list.iter().skip(front).rev().zip(next.iter().skip(front).rev());
        let back = pairs.take_while(|(a, b)| a == b).count();
        *list = list.iter().take(list.len() - back).skip(front).cloned().collect();
        Self { front, back }
    }

    fn give_back_shared<T: Clone, S>(self, list: &mut SharedList<T, S>, next: &SharedList<T, S>) {
        let own = std::mem::replace(list, next.clone());
        list.truncate(self.front);
        list.extend(own.into_iter().chain(next.iter().skip(next.len() - self.back).cloned()));
    }
}

impl Thinned {
    fn of(mut desk: Desk, next: &Desk) -> Self {
        let (history, next) = (&mut desk.history, &next.history);
        let has_same_drawing = history.drawing.take_if(|drawing| next.drawing.as_ref() == Some(drawing)).is_some();
        let variables = Common::take_from(&mut history.variables, &next.variables);
        let features = Common::take_from(&mut history.features, &next.features);
        let sketch =
            match (history.features.first_mut().map(|it| &mut **it), next.features.get(features.front).map(|it| &**it))
            {
                (
                    Some(FeatureData { operation: Operation::Sketch(own), strokes, .. }),
                    Some(FeatureData { operation: Operation::Sketch(other), strokes: others, .. }),
                ) => Some([
                    Common::take_from_shared(&mut own.sketch.elements, &other.sketch.elements),
                    Common::take_from_shared(&mut own.sketch.constraints, &other.sketch.constraints),
                    Common::take_from(strokes, others),
                ]),
                _ => None,
            };
        Self { desk, has_same_drawing, variables, features, sketch }
    }

    fn whole(&self, next: &Desk) -> Desk {
        let mut desk = self.desk.clone();
        let (history, next) = (&mut desk.history, &next.history);
        if let Some([elements, constraints, drawn]) = self.sketch
            && let FeatureData { operation: Operation::Sketch(own), strokes, .. } = &mut *history.features[0]
            && let FeatureData { operation: Operation::Sketch(other), strokes: others, .. } =
                &*next.features[self.features.front]
        {
            elements.give_back_shared(&mut own.sketch.elements, &other.sketch.elements);
            constraints.give_back_shared(&mut own.sketch.constraints, &other.sketch.constraints);
            drawn.give_back(strokes, others);
        }
        self.features.give_back(&mut history.features, &next.features);
        self.variables.give_back(&mut history.variables, &next.variables);
        if self.has_same_drawing {
            history.drawing.clone_from(&next.drawing);
        }
        desk
    }
}

impl Stack {
    pub fn is_empty(&self) -> bool {
        self.0.is_none()
    }

    /// Puts `next` in the place of `desk`, and keeps the old one.
    pub fn replace(&mut self, desk: &mut Rc<Desk>, next: Desk) {
        let old = Rc::unwrap_or_clone(std::mem::replace(desk, next.into()));
        self.0 = Some(Rc::new((Thinned::of(old, desk), std::mem::take(self))));
    }

    /// Makes this stack's top the desk, and keeps the old desk on `other`.
    pub fn hand_over(&mut self, desk: &mut Rc<Desk>, other: &mut Stack) {
        if let Some(top) = self.0.take() {
            other.replace(desk, top.0.whole(desk));
            *self = top.1.clone();
        }
    }
}

impl Drop for Stack {
    /// Undo has no limit, so the default drop would recurse too deep.
    fn drop(&mut self) {
        let mut next = self.0.take();
        while let Some((_, mut rest)) = next.and_then(Rc::into_inner) {
            next = rest.0.take();
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::ink::{Event, recording};
    use crate::interpret::{Grammar, Session};

    #[test]
    fn desks_of_every_kind_of_edit_come_back_in_order_both_ways() {
        let events = recording::read(include_str!("../../tests/fixtures/v1/every-command.strokes")).events;
        let mut session = Session::new(Default::default(), Grammar::default());
        let desk_after = |(_, event): (usize, Event)| {
            session.apply(event).ok();
            Desk { history: session.finished().0, ..Desk::default() }
        };
        let desks: Vec<Desk> = events.into_iter().map(desk_after).collect();
        let (mut past, mut future, mut now) = (Stack::default(), Stack::default(), Rc::new(desks[0].clone()));
        desks[1..].iter().for_each(|desk| past.replace(&mut now, desk.clone()));
        for desk in desks.iter().rev().skip(1) {
            past.hand_over(&mut now, &mut future);
            assert_eq!(*now, *desk);
        }
        for desk in &desks[1..] {
            future.hand_over(&mut now, &mut past);
            assert_eq!(*now, *desk);
        }
    }
}
