//! Where each section is cut, from the cutting-plane line in another view.

use super::arrange::{clash, left_out, unplaced};
use super::exploded::Arrow;
use super::figures::{SheetFigure, slack};
use super::marks::{LineRole, Linework};
use super::pose::Pose;
use super::rect::constant_axis;
use crate::geometry::{Curve, Point2, Vector3, least};
use crate::recover::drawing::Side;
use crate::recover::drawing::sheet::Sheet;
use crate::support::error::Error;

/// A cutting-plane line's ends and letters stand within this share of a view's size from it.
const MARGIN: f64 = 0.75;
/// Its arrows' shafts are no longer than so many heads.
const SHAFT: f64 = 5.0;

pub struct CuttingPlanes<'a> {
    pub sheet: &'a Sheet,
    pub marks: &'a Linework,
    pub arrows: &'a [Arrow],
}

pub struct CuttingPlane {
    /// Where the plane crosses its axis, as [`Pose::lifted`] measures.
    pub at: f64,
    /// Against the arrows.
    pub towards_eye: Option<Vector3>,
    /// How far its line is from its letters. Without letters, how unlike a cutting-plane line it is.
    doubt: f64,
}

impl CuttingPlanes<'_> {
    /// Turns sections to look the way their arrows do, adds those that stand out of line, and slides short ones into
    /// place. Returns how many had been facing the wrong way.
    pub fn place<'a>(&self, poses: &mut Vec<Pose<'a>>, figures: &'a [SheetFigure], warnings: &mut Vec<Error>) -> usize {
        let mut reversed = 0;
        for index in (1..poses.len()).filter(|&index| poses[index].figure.is_section()).collect::<Vec<_>>() {
            let mut pose = poses[index];
            if self.of(&pose, poses).is_some_and(|cut| cut.towards_eye == Some(-pose.normal())) {
                // The axis that it shares with its neighbour stays, and the depth runs the other way.
                let in_row = |along: usize| poses[..index].iter().any(|other| other.axes[along] == pose.axes[along]);
                let shared = (0..2).find(|&along| in_row(along)).unwrap_or(0);
                pose.axes[1 - shared] *= -1.0;
                reversed += 1;
            }
            pose.settle(&poses[..index], self.marks, slack(&pose.figure.rect, &pose.figure.rect));
            poses[index] = pose;
        }
        let strays: Vec<&SheetFigure> = unplaced(figures, poses).filter(|figure| figure.is_section()).collect();
        for figure in strays.into_iter().filter(|figure| !figure.is_pictorial && !figure.is_partial) {
            match self.stray(figure, poses) {
                Some(pose) => poses.push(pose),
                None => warnings.push(left_out(figure)),
            }
        }
        reversed
    }

    /// The best of the ways in which a lettered section that stands anywhere, turned anyhow, can lie.
    fn stray<'a>(&self, figure: &'a SheetFigure, poses: &[Pose]) -> Option<Pose<'a>> {
        figure.letter.as_ref()?;
        let facing = Side::ALL.map(|side| Pose::upright(figure, side)).into_iter().filter(|pose| {
            self.of(pose, poses).is_some_and(|cut| cut.towards_eye.is_none_or(|eye| eye == pose.normal()))
        });
        let turns = facing.flat_map(|pose| std::iter::successors(Some(pose), |pose| Some(pose.turned())).take(4));
        let slack = slack(&figure.rect, &figure.rect);
        // One that matches the part in neither direction is drawn to another scale.
        let spans_part = |pose: &Pose| {
            let excess = |other: &Pose, axis: usize| Some((pose.extent(axis)? - other.extent(axis)?).abs());
            poses.iter().any(|other| (0..3).any(|axis| excess(other, axis).is_some_and(|excess| excess <= slack)))
        };
        let fitting = turns.filter(|pose| clash(pose, poses).is_none() && spans_part(pose));
        let settled = fitting.map(|mut pose| (pose.settle(poses, self.marks, slack), pose));
        settled.reduce(|a, b| if b.0 > a.0 { b } else { a }).map(|(_, pose)| pose)
    }

    pub fn of(&self, section: &Pose, poses: &[Pose]) -> Option<CuttingPlane> {
        let axis = section.normal().iamax();
        let named = self.sheet.notes.iter().filter(|note| section.figure.letter.as_ref() == Some(&note.text));
        let letters: Vec<Point2> = named.map(|note| note.at).collect();
        let cuts = poses.iter().filter_map(|pose| self.across(pose, pose.along(axis)?, &letters));
        cuts.min_by(|a, b| a.doubt.total_cmp(&b.doubt))
    }

    /// The likeliest line across a view that keeps one coordinate along an axis of the sheet.
    fn across(&self, pose: &Pose, along: usize, letters: &[Point2]) -> Option<CuttingPlane> {
        let rect = pose.figure.rect;
        let around = rect.grown(MARGIN * rect.span());
        if let [first, second] = letters {
            let apart = (second - first).abs();
            let straddle = (first - rect.middle())[1 - along] * (second - rect.middle())[1 - along] < 0.0;
            if apart[along] > apart[1 - along] || !straddle {
                return None;
            }
        }
        let lines = self.marks.all.iter().filter(|mark| matches!(mark.role, LineRole::Aside | LineRole::Centre));
        let crossing = lines.filter(|mark| constant_axis(&mark.curve) == Some(along)).filter(|mark| {
            let middle = mark.curve.at(0.5);
            let inside = rect.grown(-self.marks.reach);
            around.holds(middle) && (inside.low[along]..inside.high[along]).contains(&middle[along])
        });
        let doubted = crossing.map(|mark| {
            let middle = mark.curve.at(0.5);
            let nearest = letters.iter().map(|letter| mark.curve.distance_to(*letter)).reduce(f64::min);
            // Unlettered, the plane is taken to follow the centre line nearest the middle.
            let plain = (middle - rect.middle())[along].abs() + rect.distance_to(middle) + rect.span();
            let doubt = nearest.map_or(plain, |away| if mark.role == LineRole::Centre { 2.0 * away } else { away });
            (!self.ends_in_lettered_arrow(&mark.curve, along, letters), doubt, middle)
        });
        let (_, doubt, on) = doubted.min_by(|a, b| a.0.cmp(&b.0).then(a.1.total_cmp(&b.1)))?;
        let points_across = |arrow: &&Arrow| {
            let near = |letter: &Point2| (arrow.tip - letter).norm() < 3.0 * (doubt + (arrow.tip - arrow.base).norm());
            arrow.direction()[along].abs() > 0.99 && letters.iter().any(near)
        };
        let arrow = least(self.arrows.iter().filter(points_across), |arrow| (arrow.tip - on)[along].abs());
        let towards_eye = arrow.map(|arrow| -pose.axes[along] * arrow.direction()[along].signum());
        Some(CuttingPlane { at: pose.lifted(on)[pose.axis(along)], towards_eye, doubt })
    }

    /// A dimension's extension line has an arrow too, but runs on past it.
    fn ends_in_lettered_arrow(&self, line: &Curve, along: usize, letters: &[Point2]) -> bool {
        self.arrows.iter().filter(|arrow| arrow.direction()[along].abs() > 0.99).any(|arrow| {
            let is_near = |point: &Point2| (arrow.tip - point).norm() < SHAFT * (arrow.tip - arrow.base).norm();
            let starts_it = |end: &Point2| is_near(end) && (arrow.tip - end)[1 - along].abs() < self.marks.reach;
            letters.iter().any(is_near) && line.ends().iter().flatten().any(starts_it)
        })
    }
}
