//! The list of bodies, and the edits that are made in it.

use super::desk::{Desk, Work};
use crate::display::{ListedBody, Workplace};
use crate::history::BodyLook;
use crate::ink::BodyEdit;
use crate::rebuild::{Bodies, Build};
use crate::support::error::{Error, Result};

pub(super) fn apply(edit: &BodyEdit, work: &mut Work) -> Result<()> {
    let (bodies, desk) = (work.build().bodies(), &mut work.desk);
    match edit {
        BodyEdit::Pick { body } => {
            look_of(body, &bodies, desk)?;
            match desk.bodies.iter().position(|selected| selected == body) {
                Some(place) => drop(desk.bodies.remove(place)),
                None => desk.bodies.push(body.clone()),
            }
        }
        BodyEdit::Label { body, label } => {
            let mut others = bodies.all().iter().filter(|other| other.name != *body);
            if label.trim().is_empty() || others.any(|other| desk.history.label_of(&other.name) == label) {
                return Err(Error::new(format!("the name `{label}` is empty or taken")).remedy("Choose another."));
            }
            look_of(body, &bodies, desk)?.label = Some(label.clone()).filter(|label| label != body);
        }
        BodyEdit::Colour { body, colour } => look_of(body, &bodies, desk)?.colour = *colour,
        BodyEdit::Hide { body, on } => {
            look_of(body, &bodies, desk)?.is_hidden = *on;
            desk.deselect();
        }
        BodyEdit::Assign { feature, body } => {
            let place = desk.history.position(feature).filter(|place| desk.history.features[*place].takes_body());
            let unfit = || Error::new(format!("there is no feature `{feature}` that changes one body"));
            desk.history.features[place.ok_or_else(|| unfit().remedy("Check the name."))?].body.clone_from(body);
        }
    }
    Ok(())
}

fn look_of<'a>(body: &str, bodies: &Bodies, desk: &'a mut Desk) -> Result<&'a mut BodyLook> {
    let place = bodies.find(body).and(desk.history.position(body));
    let missing = || Error::new(format!("no body is started by `{body}`")).remedy("Check the name.");
    Ok(&mut desk.history.features[place.ok_or_else(missing)?].look)
}

pub(super) fn listed(bodies: &Bodies, desk: &Desk) -> Vec<ListedBody> {
    let all = bodies.all().iter().zip(bodies.looks(&desk.history)).zip(bodies.face_ranges());
    all.map(|((body, look), faces)| ListedBody {
        name: body.name.clone(),
        look,
        faces,
        is_selected: desk.bodies.contains(&body.name),
    })
    .collect()
}

pub(super) fn workplaces(build: &Build) -> Vec<Workplace> {
    let before = [&[][..]].into_iter().chain(build.steps.iter().map(|step| step.bodies.all()));
    let steps = build.steps.iter().zip(before);
    steps
        .map(|(step, all)| Workplace {
            body: step.body.clone(),
            choices: all.iter().map(|it| it.name.clone()).collect(),
        })
        .collect()
}
