//! The ways to take a stroke: what the grammar makes of its readings, alone and with the strokes before it.

use super::{Moment, Session};
use crate::geometry::Point2;
use crate::ink::recognize::{Member, read_in};
use crate::ink::{DrawnSolid, Stroke, Taken};
use crate::interpret::context::DeskContext;
use crate::interpret::desk::Done;
use crate::interpret::first_release;
use crate::interpret::mark::{Fit, Mark};
use crate::interpret::solid_sketch::may_be_solid;
use crate::interpret::vocabulary::{ARROWHEAD, Action, TERMINALS, terminal_of};
use crate::support::error::{Error, Result, excerpt};

/// The label of the runner-up that keeps an outline's strokes as each was read.
const APART: &str = "Separate strokes";

/// A stroke of the run.
pub(super) struct Drawn {
    pub event: usize,
    pub member: Member,
    pub terminal: &'static str,
    /// Whether no later stroke may make it a part of an arrow or an outline.
    pub is_final: bool,
    /// Whether it made or changed a feature, and so is no side of an outline.
    pub has_built: bool,
    pub before: Moment,
}

/// One way to take a stroke, alone or with those before it.
#[derive(Clone)]
pub(super) struct Choice {
    pub action: Action,
    pub mark: Mark,
    pub terminal: &'static str,
    pub strokes: Vec<usize>,
    pub from: Moment,
    pub label: String,
    pub is_legacy: bool,
}

impl Session {
    /// The stroke's best reading alone, and its choices. Longer runs come first, and then likelier readings.
    pub(super) fn choices(&mut self, stroke: &Stroke, member: &Member) -> (&'static str, Vec<Choice>) {
        let (points, is_legacy) = (&member.points, stroke.meaning.legacy);
        let alone = match is_legacy {
            true => first_release::readings(stroke, &self.now.desk, &self.view),
            false => read_in(stroke, &DeskContext::new(&self.now.desk, &mut self.builder, self.view)),
        };
        let mut readings = Vec::from_iter(alone.iter().map(|it| (terminal_of(it), Mark::of(points, it))));
        let joint = if is_legacy { Vec::new() } else { self.joint_readings(member, &readings[0]) };
        let shaft = self.run.last().filter(|_| is_legacy);
        let head = shaft.and_then(|shaft| first_release::headed(&shaft.member.points, stroke));
        readings.splice(0..0, head.map(|mark| (ARROWHEAD, mark)));

        let run = |last| Vec::from_iter(self.run.iter().map(|drawn| drawn.terminal).chain([last]));
        let actions = Vec::from_iter(readings.iter().map(|(last, _)| self.grammar.actions_of_endings(&run(*last))));
        let mut choices = Vec::new();
        for first in 0..=self.run.len() {
            let earlier = &self.run[first..];
            let apart =
                readings.iter().zip(&actions).map(|((last, mark), actions)| (*last, mark, actions[first].clone()));
            let together = joint
                .iter()
                .filter(|it| it.first == first)
                .map(|it| (it.terminals[it.terminals.len() - 1], &it.mark, self.grammar.actions(&it.terminals)));
            let (mut found, own) = (Vec::new(), &readings[0].1);
            for (terminal, mark, actions) in together.chain(apart) {
                found.extend(actions.into_iter().map(|action| (action, terminal, mark)));
            }
            // A solid is read from the ink itself, so one try serves all the readings.
            if let Some((action, terminal, _)) = found.iter().find(|it| it.0 == Action::Solid)
                && self.may_be_solid(earlier, points)
            {
                choices.push(self.choice(
                    stroke,
                    earlier,
                    *action,
                    terminal,
                    Mark { points: points.clone(), ..own.clone() },
                ));
            }
            found.retain(|it| it.0 != Action::Solid);
            choices.extend(
                found.iter().map(|(action, last, mark)| self.choice(stroke, earlier, *action, last, (*mark).clone())),
            );
        }
        (terminal_of(&alone[0]), choices)
    }

    /// Every ending of a long run comes here after every stroke, and a choice is too dear to make for each.
    fn may_be_solid(&self, earlier: &[Drawn], points: &[Point2]) -> bool {
        let strokes = Vec::from_iter(earlier.iter().map(|drawn| &drawn.member.points[..]).chain([points]));
        let (event, from) = earlier.first().map_or((self.ink.len() - 1, &self.now), |it| (it.event, &it.before));
        may_be_solid(&strokes, event, &from.desk, self.view)
    }

    /// The one choice for a stroke that says what it was taken for. Neither the recogniser nor the grammar is asked.
    pub(super) fn recalled(&self, stroke: &Stroke, taken: &Taken) -> Result<Choice> {
        let unfit = |cause: String| Error::new(cause).remedy("Remove `taken`, to have the stroke read afresh.");
        let action = Action::named(&taken.action);
        let action = action.ok_or_else(|| unfit(format!("`{}` is not an action", excerpt(&taken.action))))?;
        let first = self.run.len().checked_sub(taken.joins);
        let first = first.ok_or_else(|| unfit("the strokes that began its gesture are not just before it".into()))?;
        let terminal = TERMINALS.into_iter().find(|word| *word == taken.reading).unwrap_or_default();
        Ok(self.choice(stroke, &self.run[first..], action, terminal, Mark::recalled(&stroke.points(), taken)))
    }

    fn choice(&self, stroke: &Stroke, earlier: &[Drawn], action: Action, terminal: &'static str, mark: Mark) -> Choice {
        Choice {
            action,
            mark: Mark { earlier: earlier.iter().map(|drawn| drawn.member.points.clone()).collect(), ..mark },
            terminal,
            strokes: earlier.iter().map(|drawn| drawn.event).chain([self.ink.len() - 1]).collect(),
            from: earlier.first().map_or(&self.now, |drawn| &drawn.before).clone(),
            label: action.label().into(),
            is_legacy: stroke.meaning.legacy,
        }
    }
}

/// One choice for each action, and for a stroke that was drawn, one for each of its fits on the plane.
pub(super) fn offered_of(ranked: &[Choice], Done { fits, solids, .. }: &Done) -> Vec<Choice> {
    let mut choices: Vec<Choice> = Vec::new();
    for choice in ranked {
        let known = choices.iter().find(|known| known.action == choice.action);
        if let Some(known) = known {
            let is_apart = choice.action == Action::Draw && choice.strokes.len() < known.strokes.len();
            if is_apart && solids.is_empty() && choices.iter().all(|it| it.label != APART) {
                choices.push(Choice { label: APART.into(), ..choice.clone() });
            }
            continue;
        }
        let as_fit = |fit: &Fit| Choice {
            mark: Mark { fit: Some(fit.clone()), ..choice.mark.clone() },
            label: fit.label.clone(),
            ..choice.clone()
        };
        let as_solid = |solid: &DrawnSolid| Choice {
            mark: Mark { solid: Some(solid.clone()), ..choice.mark.clone() },
            label: solid.noun().into(),
            ..choice.clone()
        };
        match choice.action {
            Action::Solid => choices.extend(solids.iter().map(as_solid)),
            Action::Draw if !solids.is_empty() => {
                choices.push(Choice { label: "Flat sketch".into(), ..choice.clone() })
            }
            _ if !solids.is_empty() => {}
            Action::Draw if !fits.is_empty() => choices.extend(fits.iter().map(as_fit)),
            _ => choices.push(choice.clone()),
        }
    }
    choices
}
