//! Finds where a feature's holes enter.

use super::within_reach;
use crate::display::Failure;
use crate::geometry::{Frame, LEAST_ANGLE, SAME_POINT, Value, Vector2, rounded};
use crate::history::{EdgeRef, Hole, HolePlacement, Mouth};
use crate::rebuild::stage::Stage;
use crate::support::error::Error;
use nalgebra::Matrix2;

/// In one feature. As with a pattern's copies, it keeps a slip from stalling the rebuild.
const MAX_HOLES: usize = 2000;

/// There is at least one, and all face the same way. With them comes how far above them a tool must start.
pub(super) fn settle(hole: &mut Hole, stage: &Stage) -> Result<(Vec<Mouth>, f64), Failure> {
    let rim = hole.rim();
    let frame = match &mut hole.placement {
        HolePlacement::Point { face, centre } => {
            let point = centre.point();
            within_reach("centre", point)?;
            let (solid, index) = stage.surface_of(face, &[point])?;
            let is_plain = centre.follows.is_none() && !centre.has_formula();
            if let Some(round) = solid.round_face(index)?.filter(|_| is_plain).map(|round| round.facing(point)) {
                let [distance, angle] = round.place_of(point).map(|number| rounded(number, 6));
                let (face, mouth) = (face.clone(), round.mouth(distance, angle));
                hole.placement = HolePlacement::Round { face, distance: distance.into(), angle: angle.into(), mouth };
                return settle(hole, stage);
            }
            stage.plane_of(face, &[point])?.centred_under(point)
        }
        HolePlacement::Edges { face, edges, distances, mouth } => {
            *mouth = from_edges(stage.plane_of(face, &[mouth.origin])?, edges, distances, stage)?;
            *mouth
        }
        HolePlacement::Round { face, distance, angle, mouth } => {
            let (solid, index) = stage.surface_of(face, &[mouth.origin])?;
            let not_round =
                || Error::new(format!("the face `{}` is not round", face.name)).remedy("Choose a cylinder or a cone.");
            let round = solid.round_face(index)?.ok_or_else(not_round)?.running(mouth.u);
            if !(-SAME_POINT..round.length + SAME_POINT).contains(&distance.number) {
                let cause =
                    format!("its distance is {}, and its face {} long", distance.number, rounded(round.length, 4));
                return Err(Error::new(cause).remedy("Bring it back onto the face.").into());
            }
            *mouth = round.mouth(distance.number, angle.number);
            return Ok((vec![(*mouth).into()], round.lead(distance.number, rim)?));
        }
        HolePlacement::Sketch { sketch: name, at_corners, reversed } => {
            let (sketch, frame) = stage.sketch(name)?;
            let mouths = Mouth::all_in(sketch, frame, *at_corners, *reversed);
            let (cause, remedy) = match (mouths.len(), at_corners) {
                (0, false) => {
                    (format!("{name} has no point, circle or arc"), "Mark each hole's centre with a small cross.")
                }
                (0, true) => (format!("{name} has no line"), "Draw lines that end where the holes go."),
                (1..=MAX_HOLES, _) => return Ok((mouths, 0.0)),
                (count, _) => (format!("{name} gives {count} holes, and the limit is {MAX_HOLES}"), "Split it in two."),
            };
            return Err(Error::new(cause).remedy(remedy).into());
        }
    };
    Ok((vec![frame.into()], 0.0))
}

fn from_edges(plane: Frame, edges: &mut [EdgeRef], distances: &[Value; 2], stage: &Stage) -> Result<Frame, Failure> {
    const REMEDY: &str = "Pick two straight edges that are not parallel, of its face or of one parallel to it.";
    if edges.len() != 2 {
        return Err(Error::new(format!("it is placed from two edges, and has {}", edges.len())).remedy(REMEDY).into());
    }
    let (mut ways, mut levels) = (Matrix2::zeros(), Vector2::zeros());
    for (row, (reference, distance)) in edges.iter_mut().zip(distances).enumerate() {
        let solid = stage.holder(&reference.name.faces[0])?;
        let Some(([start, _], inward)) = solid.baseline(stage.edge_in(solid, reference)?, &plane)? else {
            let cause = format!("it cannot be measured from the edge {}", reference.name.described());
            return Err(Error::new(cause).remedy(REMEDY).into());
        };
        (ways[(row, 0)], ways[(row, 1)]) = (inward.dot(&plane.u), inward.dot(&plane.v));
        levels[row] = inward.dot(&(start - plane.origin)) + distance.number;
    }
    let inverse = ways.try_inverse().filter(|_| ways.determinant().abs() > LEAST_ANGLE);
    let inverse = inverse.ok_or_else(|| Error::new("its two edges are parallel").remedy(REMEDY))?;
    Ok(Frame { origin: plane.to_model((inverse * levels).into()), ..plane })
}
