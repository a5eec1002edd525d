//! Valid solids from the text of a STEP file, or the reason why there are none.

use super::canonical::canonical;
use crate::geometry::{MAX_LENGTH, Point3, SAME_POINT, WIDE_GAP, rounded, spelled_in_space};
use crate::kernel::{Brep, TrackKind};
use crate::support::error::{Error, Facility, Result};
use crate::support::part21::{check_geometry, omissions, without_faces};
use std::ops::Range;

const MOST_LISTED: usize = 20;

pub struct ReadSolids {
    /// Each with its place, from 0, among all that the file holds.
    pub solids: Vec<(usize, Brep)>,
    /// Of each of those.
    pub face_counts: Vec<usize>,
    /// What the file holds besides, and what had to be guessed.
    pub warnings: Vec<Error>,
}

#[cfg(test)]
pub struct ReadSolid {
    pub brep: Brep,
    pub warnings: Vec<Error>,
}

/// The first.
#[cfg(test)]
pub fn read_solid(text: &str, choice: Option<usize>) -> Result<ReadSolid> {
    read_solids(text, choice).map(|mut read| ReadSolid { brep: read.solids.remove(0).1, warnings: read.warnings })
}

/// All that are sound, or the one chosen, counting from 1.
pub fn read_solids(text: &str, choice: Option<usize>) -> Result<ReadSolids> {
    check_envelope(text)?;
    check_geometry(text)?;
    let damaged = |_| Error::new("its STEP data is damaged").remedy("Export it again.");
    let (whole, transfer) = Brep::from_step(text).map_err(damaged)?;
    let solids = whole.solids()?;
    if solids.is_empty() {
        return Err(no_solid(&whole, text)?);
    }
    let mut warnings = omissions(text, &transfer);
    warnings.extend(whole.surfaces_outside(&solids));
    let (mut sound, mut faults) = (Vec::new(), Vec::new());
    for place in chosen(&solids, choice)? {
        match checked(&solids[place]) {
            Ok(brep) => sound.push((place, brep)),
            Err(fault) => faults.push((place, fault)),
        }
    }
    if sound.is_empty() {
        return Err(faults.remove(0).1);
    }
    warnings.extend(faults.into_iter().map(|(place, fault)| fault.at(format!("solid {} is left out", place + 1))));
    let gap = sound.iter().map(|(_, brep)| brep.looseness()).fold(0.0, f64::max);
    if gap > WIDE_GAP {
        let cause = format!("its faces miss each other by up to {} mm, and were taken to meet", rounded(gap, 2));
        warnings.push(Error::new(cause).remedy("Export it again with a finer tolerance."));
    }
    Ok(ReadSolids { solids: sound, face_counts: solids.iter().map(Brep::face_count).collect(), warnings })
}

fn checked(brep: &Brep) -> Result<Brep> {
    if let Some(gap) = gap_in(brep)? {
        return Err(Error::new(format!("its solid is {gap}")).remedy("Close it in the program that made it."));
    }
    if brep.bounds()?.iter().any(|corner| corner.coords.amax() > MAX_LENGTH) {
        return Err(Error::new("it reaches over a kilometre from the origin").remedy("Check its unit."));
    }
    if let Some(pole) = pole_of_a_spindle(brep)? {
        let cause =
            "a face is turned from an arc that meets its axis, and the file does not say which part of the circle";
        let remedy = "Split that face in the program that made it, and export it again.";
        return Err(Error::new(cause).remedy(remedy).at(spelled_in_space(pole)));
    }
    // Canonical recognition also heals.
    let brep = if brep.is_valid() { brep.clone() } else { canonical(brep)? };
    if !brep.is_valid() {
        return Err(Error::new("its solid is not valid").remedy("Repair it in the program that made it."));
    }
    Ok(brep)
}

fn check_envelope(text: &str) -> Result<()> {
    let has = |word: &str| text.as_bytes().windows(word.len()).any(|it| it.eq_ignore_ascii_case(word.as_bytes()));
    if text.trim().is_empty() {
        Err(Error::new("the file is empty").remedy("Export it again."))
    } else if !has("ISO-10303-21") {
        Err(Error::new("it is not a STEP file, which begins with `ISO-10303-21;`")
            .remedy("Check that it is the right file, and not compressed."))
    } else if !has("END-ISO-10303-21") {
        Err(Error::new("the file is truncated: it stops before `END-ISO-10303-21;`")
            .remedy("Copy or export it again.")
            .at_line(text.lines().count()))
    } else {
        Ok(())
    }
}

fn no_solid(whole: &Brep, text: &str) -> Result<Error> {
    let faces = whole.face_count();
    if faces == 0 {
        return Ok(without_faces(text));
    }
    let state = gap_in(whole)?.unwrap_or_else(|| "closed, but not declared a solid".into());
    let faces = if faces == 1 { "its one face is".into() } else { format!("its {faces} faces are") };
    Ok(Error::new(format!("it is a surface model, not a solid: {faces} {state}"))
        .remedy("Knit the surfaces into a solid in the program that made it, and export that."))
}

fn gap_in(brep: &Brep) -> Result<Option<String>> {
    let open = brep.open_edges()?;
    let Some(first) = open.first() else { return Ok(None) };
    let place = spelled_in_space(brep.track(*first)?.middle);
    Ok(Some(format!("an open shell, with a free edge at {place} and {} in all", open.len())))
}

/// A lemon or an apple that is bounded by its poles alone is read as the whole torus, which runs through itself.
fn pole_of_a_spindle(brep: &Brep) -> Result<Option<Point3>> {
    let (mut turned_from_circles, mut poles) = (Vec::new(), Vec::new());
    for (edge, link) in brep.links()?.into_iter().enumerate() {
        if link.left == link.right && link.start == link.end && brep.is_free_form(link.left)? {
            let track = brep.track(edge)?;
            if (track.middle - track.start).norm() < SAME_POINT {
                poles.push((link.left, track.start));
            } else if track.kind == TrackKind::Circle {
                turned_from_circles.push(link.left);
            }
        }
    }
    Ok(poles.into_iter().find(|(face, _)| turned_from_circles.contains(face)).map(|(_, pole)| pole))
}

fn chosen(solids: &[Brep], choice: Option<usize>) -> Result<Range<usize>> {
    let Some(choice) = choice else { return Ok(0..solids.len()) };
    if (1..=solids.len()).contains(&choice) {
        return Ok(choice - 1..choice);
    }
    let describe = |(solid, number): (&Brep, usize)| -> Result<String> {
        let ([low, high], volume) = (solid.bounds()?, rounded(solid.volume()?, 1));
        let size: Vec<String> = (high - low).iter().map(|side| rounded(*side, 2).to_string()).collect();
        let (size, middle) = (size.join(" × "), spelled_in_space(low.lerp(&high, 0.5)));
        Ok(format!("solid {number} is {size} mm, {volume} mm³, at {middle}"))
    };
    let mut list = solids.iter().zip(1..=MOST_LISTED).map(describe).collect::<Result<Vec<_>>>()?;
    list.extend((solids.len() > MOST_LISTED).then(|| format!("and {} more", solids.len() - MOST_LISTED)));
    let count = if solids.len() == 1 { "one solid".into() } else { format!("{} solids", solids.len()) };
    Err(Error::new(format!("it has no solid {choice}; it holds {count}: {}", list.join("; ")))
        .remedy(Facility::ChoiceOfSolid.remedy("Choose one by its number.")))
}

#[cfg(test)]
mod tests;
