//! Flat curves from a file, as a history of one sketch.

use super::IGNORE_LAYERS;
use crate::geometry::{Curve, MAX_LENGTH, Point2, SAME_POINT, Welder, bounds, diagonal, rounded, spelled};
use crate::history::{Feature, History, Operation, PlacedSketch};
use crate::sketch::{Constraint, MAX_CURVES, Sketch, Spot};
use crate::support::error::{Error, Facility, Result};

/// Ends within this share of the outline's size were meant to meet: files round their numbers.
const GAP: f64 = 1e-4;
/// And never ends that are further apart than this, in millimetres.
const WIDEST_GAP: f64 = 0.02;
/// An outline that lies further out, in millimetres, keeps a map's or a building's coordinates.
const FAR: f64 = 1e4;
/// More curves than this are artwork, which nobody drags point by point, and would only slow the solver.
const MOST_TIED: usize = 200;

/// The curves are in millimetres.
pub struct Outline {
    pub curves: Vec<Curve>,
    pub warnings: Vec<Error>,
}

impl Outline {
    /// On the XY plane, with the warnings.
    pub fn into_history(mut self) -> Result<(History, Vec<Error>)> {
        self.bring_near()?;
        let (mut sketch, widest) = welded(&self.curves);
        if sketch.elements.is_empty() {
            return Err(self.empty());
        }
        if widest > SAME_POINT {
            let cause = format!("ends that were up to {} mm apart were joined", rounded(widest, 4));
            self.warnings.push(Error::new(cause));
        }
        if sketch.elements.len() <= MOST_TIED {
            sketch.constraints = coincidences(&sketch).into();
        }
        let (loose, fault) = (sketch.chains().open_ends, sketch.regions_for(&[], false).err());
        self.warnings.extend(fault.or_else(|| {
            let cause =
                format!("{} ends of curves meet no other end, the first at {}", loose.len(), spelled(*loose.first()?));
            Some(Error::new(cause).remedy("An extrude takes only what the curves enclose."))
        }));
        let placed = Operation::Sketch(PlacedSketch { sketch, ..PlacedSketch::default() });
        Ok((History { features: vec![Feature::new("Sketch1", placed)], ..History::default() }, self.warnings))
    }

    fn bring_near(&mut self) -> Result<()> {
        if self.curves.is_empty() {
            return Err(self.empty());
        } else if self.curves.len() > MAX_CURVES {
            let cause = format!("the outline has {} curves, and a sketch holds {MAX_CURVES}", self.curves.len());
            return Err(Error::new(cause).remedy(IGNORE_LAYERS));
        }
        let [low, high] = bounds(self.curves.iter().flat_map(Curve::outermost));
        if !(0.0..MAX_LENGTH - FAR).contains(&diagonal([low, high])) {
            let remedy = Facility::UnitAndScale.remedy("Check the unit and the scale, or give them.");
            return Err(Error::new("the outline would be a kilometre or more across").remedy(remedy));
        }
        if low.coords.amax() > FAR {
            self.curves.iter_mut().for_each(|curve| *curve = curve.mapped(|point| point - low.coords));
            self.warnings
                .push(Error::new(format!("the outline's corner was moved from {} to the origin", spelled(low))));
        }
        Ok(())
    }

    fn empty(&self) -> Error {
        let why = self.warnings.first().map_or("Draw one in it.".into(), |warning| format!("In it, {warning}"));
        Error::new("the file has no outline").remedy(why)
    }
}

/// With ends that nearly meet made one, and without the curves that this leaves no length. Gives the widest gap too.
pub(super) fn welded(curves: &[Curve]) -> (Sketch, f64) {
    let size = diagonal(bounds(curves.iter().flat_map(Curve::outermost)));
    let reach = (GAP * size).clamp(SAME_POINT, WIDEST_GAP);
    let (mut joints, mut widest, mut kept) = (Welder::new(reach), 0f64, Vec::new());
    for curve in curves {
        let (mut moved, mut gap) = (curve.clone(), 0f64);
        for end in moved.ends_mut().into_iter().flatten() {
            let joint = joints.number_of(*end);
            gap = gap.max((joints.points[joint] - *end).norm());
            *end = joints.points[joint];
        }
        widest = widest.max(gap);
        kept.extend(match moved {
            Curve::Arc { centre, start, end } if start == end => {
                (curve.length() > 8.0 * reach).then_some(Curve::Circle { centre, radius: (start - centre).norm() })
            }
            Curve::Arc { start, end, .. } if gap > 1e-9 => Curve::arc_through(start, curve.at(0.5), end),
            Curve::Conic { start, end, .. } if start == end => None,
            other => (other.length() > reach).then_some(other),
        });
    }
    (Sketch::of(&kept), widest)
}

/// Ties each end to the first that shares its place, so that the outline stays closed when it is dragged or sized.
fn coincidences(sketch: &Sketch) -> Vec<Constraint> {
    let spots = sketch.elements.iter().flat_map(|element| element.spots());
    let ends: Vec<(Spot, Point2)> = spots.filter(|(spot, _)| matches!(spot, Spot::Start(_) | Spot::End(_))).collect();
    let tie = |(place, (spot, point)): (usize, &(Spot, Point2))| {
        let (first, _) = ends[..place].iter().find(|(_, other)| (other - point).norm() < SAME_POINT)?;
        Some(Constraint::Coincident(first.clone(), spot.clone()))
    };
    ends.iter().enumerate().filter_map(tie).collect()
}
