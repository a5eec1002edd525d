//! How a figure lies in the part's space.

use super::figures::SheetFigure;
use super::marks::Linework;
use crate::geometry::{Point2, Point3, Vector2, Vector3, distinct, extremes};
use crate::recover::drawing::{ProjectionAngle, Side};

#[derive(Clone, Copy)]
pub struct Pose<'a> {
    pub figure: &'a SheetFigure,
    /// The directions in the part of the sheet's x and y.
    pub axes: [Vector3; 2],
    /// How far from the part's lowest corner the figure begins along each. Only a section can fall short.
    pub inset: Vector2,
}

impl<'a> Pose<'a> {
    pub fn upright(figure: &'a SheetFigure, side: Side) -> Self {
        Self { figure, axes: [side.frame().u, side.frame().v], inset: Vector2::zeros() }
    }

    /// Towards the eye.
    pub fn normal(&self) -> Vector3 {
        self.axes[0].cross(&self.axes[1])
    }

    pub fn side(&self) -> Side {
        let faces = |side: &Side| side.frame().normal() == self.normal();
        Side::ALL.into_iter().find(faces).unwrap_or(Side::Front)
    }

    /// As a message names it.
    pub fn spelled(&self) -> String {
        self.side().spelled_at(self.figure.rect.middle())
    }

    /// The part's axis, 0 to 2, that runs along one of the sheet's.
    pub fn axis(&self, along: usize) -> usize {
        self.axes[along].iamax()
    }

    /// The sheet's axis along which one of the part's runs, unless it points at the eye.
    pub fn along(&self, axis: usize) -> Option<usize> {
        (0..2).find(|&along| self.axis(along) == axis)
    }

    /// The figure's size along one of the part's axes.
    pub fn extent(&self, axis: usize) -> Option<f64> {
        self.along(axis).map(|along| self.figure.rect.size()[along])
    }

    /// The pose of a figure that stands beside this one along an axis of the sheet.
    pub fn unfolded(&self, figure: &'a SheetFigure, along: usize, projection: ProjectionAngle) -> Self {
        let sign = (figure.rect.middle() - self.figure.rect.middle())[along].signum();
        let mut axes = self.axes;
        axes[along] = self.normal() * if projection == ProjectionAngle::First { sign } else { -sign };
        Self { figure, axes, inset: Vector2::zeros() }
    }

    pub fn turned(&self) -> Self {
        Self { axes: [self.axes[1], -self.axes[0]], ..*self }
    }

    /// A point of the sheet, in the sheet's units from the part's lowest corner.
    pub fn lifted(&self, point: Point2) -> Point3 {
        let (rect, mut lifted) = (self.figure.rect, Point3::origin());
        for along in 0..2 {
            let from_low = if self.axes[along].sum() > 0.0 { point - rect.low } else { rect.high - point };
            lifted[self.axis(along)] = from_low[along] + self.inset[along];
        }
        lifted
    }

    /// Where along one of the part's axes the figure has corners, in order.
    fn stations(&self, axis: usize, marks: &Linework) -> Vec<f64> {
        let points = self.figure.members.iter().flat_map(|&index| extremes(&marks.all[index].curve));
        distinct(points.map(|point| self.lifted(point)[axis]), 0.1 * marks.reach)
    }

    /// Slides the figure, within the part's box, to where most of its corners are level with those of other views.
    /// Returns how many are.
    pub fn settle(&mut self, others: &[Pose], marks: &Linework, slack: f64) -> usize {
        self.inset = Vector2::zeros();
        let mut agreed = 0;
        for along in 0..2 {
            let axis = self.axis(along);
            let showing = others.iter().filter(|other| other.along(axis).is_some());
            let mut theirs: Vec<f64> = showing.flat_map(|other| other.stations(axis, marks)).collect();
            theirs.sort_by(f64::total_cmp);
            let own = self.stations(axis, marks);
            let room = theirs.last().map_or(0.0, |last| last - self.figure.rect.size()[along]);
            let is_met = |at: f64| {
                theirs.get(theirs.partition_point(|their| *their < at - slack)).is_some_and(|their| *their < at + slack)
            };
            let votes = |inset: &f64| own.iter().filter(|station| is_met(*station + inset)).count();
            let insets = theirs.iter().copied().chain([room]).filter(|inset| room > slack && *inset <= room);
            self.inset[along] = insets.chain([0.0]).max_by_key(votes).unwrap_or(0.0);
            agreed += votes(&self.inset[along]);
        }
        agreed
    }
}
