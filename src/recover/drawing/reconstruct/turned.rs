//! Finds cones, spheres and tori: circles in one view, and a profile between their radii in another.

use super::axial_view::{AxialView, coordinate_of, flattened, lifted};
use super::piece::MonotonePiece;
use super::surface::CandidateSurface;
use crate::geometry::{Curve, Point2, distinct, is_among};
use crate::support::find_or_push;
use rustc_hash::{FxHashMap, FxHashSet};

#[derive(Default)]
pub struct TurnedSurfaces {
    pub surfaces: Vec<CandidateSurface>,
    /// Lines, by view and place in it, that are surely the outlines of these and no faces of their own.
    pub outlines: FxHashSet<(usize, usize)>,
}

/// Circles and arcs with one centre.
pub struct Rings {
    pub centre: Point2,
    /// In order, from 0.
    radii: Vec<f64>,
    /// Those of whole circles.
    pub whole: Vec<f64>,
}

pub fn find(sights: &[AxialView], tolerance: f64) -> TurnedSurfaces {
    let mut found = TurnedSurfaces::default();
    for axis in 0..3 {
        let all = rings_about(sights, axis, tolerance);
        let profiles: Vec<Vec<MonotonePiece>> =
            all.iter().map(|rings| found.profiles_about(rings, axis, sights, tolerance)).collect();
        // A section may show only one of several like holes.
        let mut shown: FxHashMap<Vec<i64>, &Vec<MonotonePiece>> = FxHashMap::default();
        for (rings, profiles) in all.iter().zip(&profiles).filter(|(rings, _)| rings.whole.len() > 1) {
            shown.extend((!profiles.is_empty()).then(|| (rings.sizes(tolerance), profiles)));
        }
        for (rings, own) in all.iter().zip(&profiles) {
            let profiles = shown.get(&rings.sizes(tolerance)).copied().filter(|_| own.is_empty()).unwrap_or(own).iter();
            let centre = rings.centre;
            found.surfaces.extend(profiles.map(|&profile| CandidateSurface::Turned { axis, centre, profile }));
        }
    }
    found
}

impl TurnedSurfaces {
    fn profiles_about(
        &mut self,
        rings: &Rings,
        axis: usize,
        sights: &[AxialView],
        tolerance: f64,
    ) -> Vec<MonotonePiece> {
        let is_covered_by = |known: &MonotonePiece, piece: &MonotonePiece| {
            [0.0, 0.5, 1.0].iter().all(|t| known.distance_to(piece.at(*t)) <= 2.0 * tolerance)
        };
        let mut profiles: Vec<MonotonePiece> = Vec::new();
        for (index, sight) in sights.iter().enumerate().filter(|(_, sight)| sight.axis != axis) {
            for (profile, is_sure) in profiles_in(sight, axis, rings, tolerance) {
                self.outlines.extend(is_sure.then_some((index, profile.source)));
                if !profiles.iter().any(|known| is_covered_by(known, &profile)) {
                    profiles.retain(|known| !is_covered_by(&profile, known));
                    profiles.push(profile);
                }
            }
        }
        profiles
    }
}

impl Rings {
    pub fn enclose(&self, point: Point2) -> bool {
        self.whole.last().is_some_and(|outer| (point - self.centre).norm() < *outer)
    }

    /// The same for holes that look alike from their ends.
    pub fn sizes(&self, tolerance: f64) -> Vec<i64> {
        self.whole.iter().map(|radius| (radius / (4.0 * tolerance)).round() as i64).collect()
    }
}

/// Those that look like another.
pub fn repeated_rings_about(sights: &[AxialView], axis: usize, tolerance: f64) -> Vec<Rings> {
    let (mut all, mut counts) = (rings_about(sights, axis, tolerance), FxHashMap::<_, usize>::default());
    all.iter().for_each(|rings| *counts.entry(rings.sizes(tolerance)).or_default() += 1);
    all.retain(|rings| counts[&rings.sizes(tolerance)] > 1);
    all
}

pub fn rings_about(sights: &[AxialView], axis: usize, tolerance: f64) -> Vec<Rings> {
    let mut all: Vec<Rings> = Vec::new();
    for curve in sights.iter().filter(|sight| sight.axis == axis).flat_map(AxialView::firm_curves) {
        let Some((centre, radius)) = curve.circle() else { continue };
        let empty = || Rings { centre, radii: vec![0.0], whole: vec![0.0] };
        let place = find_or_push(&mut all, |rings| (rings.centre - centre).norm() <= 2.0 * tolerance, empty);
        all[place].radii.push(radius);
        all[place].whole.extend(curve.ends().is_none().then_some(radius));
    }
    let sorted = |radii| distinct(radii, tolerance);
    all.into_iter().map(|rings| Rings { radii: sorted(rings.radii), whole: sorted(rings.whole), ..rings }).collect()
}

/// Each as radius and height, and whether it is mirrored in the axis and ends on whole circles.
fn profiles_in(sight: &AxialView, axis: usize, rings: &Rings, tolerance: f64) -> Vec<(MonotonePiece, bool)> {
    let height = coordinate_of(axis, sight.axis);
    let across = 1 - height;
    let middle = flattened(lifted(rings.centre, axis, 0.0), sight.axis)[across];
    let mirrored = |mut point: Point2| {
        point[across] = 2.0 * middle - point[across];
        point
    };
    let widest = rings.radii.last().copied().unwrap_or_default();

    let (mut found, mut twins) = (Vec::new(), Vec::new());
    for piece in sight.pieces.in_band(across, [middle - widest, middle + widest], 2.0 * tolerance) {
        let ([near, far], curve) = (piece.ends.map(|end| end[across] - middle), &sight.lines[piece.source].curve);
        let is_level = (0..2).any(|axis| (piece.ends[0] - piece.ends[1])[axis].abs() <= 2.0 * tolerance);
        let crosses_axis = near * far < 0.0 && near.abs().min(far.abs()) > 2.0 * tolerance;
        if is_level || crosses_axis || curve.is_free_form() || is_a_cross_hole(curve, across, middle, rings) {
            continue;
        }
        let ends_on =
            |radii: &[f64]| [near, far].iter().filter(|at| is_among(radii, at.abs(), 2.0 * tolerance)).count();
        let has_twin =
            [0.2, 0.8].iter().all(|t| sight.pieces.near(mirrored(piece.at(*t)), 2.0 * tolerance).next().is_some());
        if ends_on(&rings.radii) + usize::from(has_twin) >= 2 {
            found.push((piece, has_twin && piece.round.is_none() && ends_on(&rings.whole) == 2));
        } else if has_twin {
            twins.push(piece);
        }
    }
    // Where a cone runs smoothly into a fillet, the end view has no circle.
    let mut next = 0;
    while let Some(&(piece, _)) = found.get(next) {
        let meets = |end: &Point2| piece.ends.iter().any(|own| (own - end).norm() <= 2.0 * tolerance);
        found.extend(twins.extract_if(.., |twin| twin.ends.iter().any(meets)).map(|twin| (twin, false)));
        next += 1;
    }
    let as_profiles = |(piece, is_sure): (&MonotonePiece, bool)| {
        let side = (piece.at(0.5)[across] - middle).signum();
        let curve = piece.curve().mapped(|point| Point2::new((point[across] - middle) * side, point[height]));
        MonotonePiece::all_of(&curve, piece.source, tolerance).into_iter().map(move |profile| (profile, is_sure))
    };
    found.into_iter().flat_map(as_profiles).collect()
}

/// A whole circle is the profile of a ball or a ring only where the ball or ring is drawn whole from its end too.
fn is_a_cross_hole(curve: &Curve, across: usize, middle: f64, rings: &Rings) -> bool {
    let Curve::Circle { centre, radius } = curve else { return false };
    let out = (centre[across] - middle).abs();
    ![out + radius, (out - radius).abs()].iter().all(|rim| is_among(&rings.whole, *rim, radius * 1e-3))
}
