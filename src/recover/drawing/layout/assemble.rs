//! From posed figures to views in the part's millimetres.

use super::arrange::unplaced;
use super::figures::SheetFigure;
use super::heal::{self, Healed};
use super::marks::LineRole;
use super::pose::Pose;
use super::rect::Rect;
use super::scale::Scale;
use super::sections::CuttingPlanes;
use super::{DrawnBy, Options, half_section, merge, snap, threads};
use crate::geometry::{MAX_LENGTH, Point2, SAME_POINT, Vector2, least, rounded};
use crate::recover::drawing::sheet::{DrawnDimension, Tally};
use crate::recover::drawing::{Dimension, Drawing, IGNORE_LAYERS, Line, Placement, Section, SheetReading, Span, View};
use crate::support::error::{Error, Facility, Result};

/// Annotation belongs to the nearest view within this share of that view's size.
const NEARBY: f64 = 0.6;
/// Several times as many as a view of a plate with 500 counterbored holes has.
const MAX_LINES: usize = 20_000;

/// The view that a dimension measures.
pub fn owner(measure: &DrawnDimension, poses: &[Pose], figures: &[SheetFigure]) -> Option<usize> {
    let points = match measure.span {
        Span::Linear { from, to, .. } => [from, to],
        Span::Radius { centre: point } | Span::Diameter { centre: point } | Span::Angle { apex: point, .. } => {
            [point; 2]
        }
    };
    let away =
        |figure: &SheetFigure| points.map(|point| figure.rect.distance_to(point)).into_iter().fold(f64::MAX, f64::min);
    let index = points.into_iter().chain([measure.label]).find_map(|point| nearest(poses, point))?;
    // It may measure a detail that stands beside the view, at another scale.
    unplaced(figures, poses).all(|other| away(other) >= away(poses[index].figure)).then_some(index)
}

pub fn nearest(poses: &[Pose], point: Point2) -> Option<usize> {
    let away = |index: usize| poses[index].figure.rect.distance_to(point);
    least((0..poses.len()).filter(|&index| away(index) < NEARBY * poses[index].figure.rect.span()), away)
}

pub struct ViewAssembler<'a> {
    pub cuts: &'a CuttingPlanes<'a>,
    pub poses: &'a [Pose<'a>],
    /// Each with the index of its view.
    pub measures: &'a [(usize, &'a DrawnDimension)],
    pub scale: Scale,
    pub options: &'a Options,
}

impl ViewAssembler<'_> {
    /// With whether it is sloppy, which shows only when it is taken to be drawn by hand.
    pub fn drawing(&self, mut source: SheetReading, drawn: DrawnBy) -> Result<(Drawing, bool)> {
        let size = self.poses.iter().map(|pose| pose.figure.rect.span()).fold(0.0, f64::max) * self.scale.drawn;
        if !(100.0 * SAME_POINT..=MAX_LENGTH).contains(&size) {
            let cause = format!("the part would be {} mm across, and must be from 0.01 mm to 1 km", rounded(size, 6));
            let remedy = Facility::UnitAndScale.remedy("Check the unit and the scale, or give them.");
            return Err(Error::new(cause).remedy(remedy));
        }
        if let Some(pose) = self.poses.iter().find(|pose| pose.figure.members.len() > MAX_LINES) {
            let cause = format!("the view has more than {MAX_LINES} lines");
            return Err(Error::new(cause).at(pose.spelled()).remedy(IGNORE_LAYERS));
        }
        if let Some((side, _)) = self.options.cuts.iter().find(|cut| self.poses.iter().all(|pose| pose.side() != cut.0))
        {
            let sides: Vec<&str> = self.poses.iter().map(|pose| pose.side().name()).collect();
            let error = Error::new(format!("there is no {} view to cut", side.name()));
            return Err(error.remedy(format!("The views are: {}.", sides.join(", "))));
        }
        let views = (0..self.poses.len()).map(|index| self.view(index, &mut source.warnings));
        let mut views = views.collect::<Result<Vec<View>>>()?;
        source.placements = self.poses.iter().map(|pose| self.placement(pose)).collect();
        threads::fade_open_arcs(&mut views, heal::ROUNDING * size);
        for index in 0..views.len() {
            if let Some(outside) = half_section::complete(&mut views[index], heal::ROUNDING * size) {
                views.push(outside);
                source.placements.push(source.placements[index]);
            }
        }
        let Healed { tolerance, is_sloppy } = heal::heal(&mut views, size, drawn);
        snap::snap(&mut views, tolerance);
        for view in &mut views {
            view.lines = merge::merged(std::mem::take(&mut view.lines), tolerance);
        }
        let mut tally = Tally::default();
        self.read_notes(&mut views, tolerance, &mut tally);
        source.warnings.extend(tally.warnings());
        let marks = &self.cuts.marks.all;
        let mut is_used = vec![false; marks.len()];
        self.poses.iter().flat_map(|pose| &pose.figure.members).for_each(|&index| is_used[index] = true);
        let unused = marks.iter().zip(is_used).filter(|(_, is_used)| !is_used);
        source.set_aside = unused.map(|(mark, _)| mark.curve.mapped(|point| point * self.scale.drawn)).collect();
        Ok((Drawing { views, tolerance, source, free: Vec::new() }, is_sloppy))
    }

    /// From the sheet into a view.
    pub fn map(&self, pose: &Pose) -> impl Fn(Point2) -> Point2 + Copy {
        let frame = pose.side().frame();
        move |point| {
            let lifted = pose.lifted(point).coords * self.scale.drawn;
            Point2::new(lifted.dot(&frame.u), lifted.dot(&frame.v))
        }
    }

    fn placement(&self, pose: &Pose) -> Placement {
        let frame = pose.side().frame();
        let axes = [frame.u, frame.v].map(|axis| Vector2::from(pose.axes.map(|own| own.dot(&axis))) / self.scale.drawn);
        let corner = self.map(pose)(pose.figure.rect.low);
        Placement { origin: pose.figure.rect.low - axes[0] * corner.x - axes[1] * corner.y, axes }
    }

    fn view(&self, index: usize, warnings: &mut Vec<Error>) -> Result<View> {
        let (pose, marks) = (&self.poses[index], &self.cuts.marks.all);
        let (map, rect) = (self.map(pose), pose.figure.rect);
        let lines = pose.figure.members.iter().filter_map(|&index| match marks[index].role {
            LineRole::Edge(style) => Some(Line { curve: marks[index].curve.mapped(map), style }),
            _ => None,
        });
        let mut view = View::new(pose.side(), lines.collect());
        let centres = marks.iter().filter(|mark| mark.role == LineRole::Centre).map(|mark| &mark.curve);
        let crossing = centres.filter(|curve| Rect::of([*curve]).shared(&rect).size().min() >= 0.0);
        view.centre_lines = crossing.map(|curve| curve.mapped(map)).collect();
        view.place = rect.middle() * self.scale.drawn - map(rect.middle());
        let measures = self.measures.iter().filter(|(owner, _)| *owner == index);
        view.dimensions = measures.filter_map(|(_, measure)| self.dimension(measure, map)).collect();
        let hatched = pose.figure.hatched.iter().copied().map(map).collect();
        view.section = self.cut_height(pose, warnings)?.map(|height| Section { height, hatched });
        Ok(view)
    }

    fn cut_height(&self, pose: &Pose, warnings: &mut Vec<Error>) -> Result<Option<f64>> {
        let (sense, place) = (pose.normal().sum(), pose.spelled());
        let extents = self.poses.iter().filter_map(|other| other.extent(pose.normal().iamax()));
        let thickness = extents.fold(0.0, f64::max) * self.scale.drawn;
        // Where a side is drawn both whole and cut, a flag speaks of the cut one.
        let is_meant = pose.figure.is_section()
            || !self.poses.iter().any(|other| other.side() == pose.side() && other.figure.is_section());
        match self.options.cuts.iter().find(|(side, _)| *side == pose.side() && is_meant) {
            Some(&(_, Some(depth))) if depth <= 0.0 || depth >= thickness => {
                let error = Error::new(format!("a cut {depth} mm deep misses the part")).at(place);
                Err(error.remedy(format!("Give a depth between 0 and {}.", rounded(thickness, 3))))
            }
            Some((_, depth)) => Ok(depth.map(|depth| thickness * sense.max(0.0) - depth)),
            None if pose.figure.is_section() => {
                let at = self.cuts.of(pose, self.poses).map(|cut| cut.at * self.scale.drawn).unwrap_or_else(|| {
                    let warning = Error::new("no cutting line was found, so the section is taken to halve the part");
                    let remedy = Facility::SectionDepth.remedy("If that is wrong, give the section's depth.");
                    warnings.push(warning.at(place).remedy(remedy));
                    thickness / 2.0
                });
                Ok(Some(at * sense))
            }
            None => Ok(None),
        }
    }

    /// Nothing for the zero of a row of ordinates.
    fn dimension(&self, measure: &DrawnDimension, map: impl Fn(Point2) -> Point2) -> Option<Dimension> {
        let turned = |direction: Vector2| (map(measure.label + direction) - map(measure.label)).normalize();
        let span = measure.span.mapped(&map, turned);
        let value = measure.drawn * if matches!(span, Span::Angle { .. }) { 1.0 } else { self.scale.drawn };
        let label = map(measure.label);
        (value > SAME_POINT).then(|| Dimension { span, value: snap::tidied(value), label, variable: None })
    }
}
