//! The last few strokes read again as one arrow or one outline, whatever each was taken for alone.

use super::Session;
use super::choices::Drawn;
use crate::geometry::{Curve, Point2, SAME_POINT, bounds, diagonal};
use crate::history::PlacedSketch;
use crate::ink::recognize::{Figure, Member, Reading, read_arrow, read_outline};
use crate::interpret::actions::act;
use crate::interpret::context::DeskContext;
use crate::interpret::desk::{Desk, Work};
use crate::interpret::mark::{Fit, Mark};
use crate::interpret::vocabulary::{ARROWHEAD, Action, terminal_of};
use crate::sketch::{Role, Sketch};

/// Lines of at least this share of their outline's size were each meant as a side, however slight their corners.
const PLAIN_SIDE: f64 = 0.15;
/// So were those of this many pixels, where no stroke was spent on touching up.
const LEAST_SIDE: f64 = 12.0;
/// Over its arrow's size.
const LARGEST_BARB: f64 = 0.5;

/// Strokes from a place in the run to the newest, read together.
pub(super) struct JointReading {
    pub first: usize,
    /// What the grammar is given in their place.
    pub terminals: Vec<&'static str>,
    pub mark: Mark,
}

impl Session {
    /// The longest run that is an arrow, and the longest that is an outline. `alone` is the newest stroke's best
    /// reading on its own.
    pub(super) fn joint_readings(&mut self, newest: &Member, alone: &(&'static str, Mark)) -> Vec<JointReading> {
        let earliest = self.run.iter().rposition(|drawn| drawn.is_final).map_or(0, |last| last + 1);
        let members = Vec::from_iter(self.run.iter().map(|drawn| &drawn.member).chain([newest]));
        let after_arrows = self.run.iter().rposition(|drawn| drawn.has_built).map_or(0, |last| last + 1);
        // A scratch-out may well lie along a side.
        let is_geometry = !matches!(alone.0, "scratch" | "cancel" | "arrow" | "curved_arrow");
        let mut firsts = (after_arrows.max(earliest)..self.run.len()).filter(|_| is_geometry);
        let outline = firsts.find_map(|first| Some((first, read_outline(&members[first..])?)));
        // A finished arrow may still get more of its head, but is no part of another's.
        let size = |member: &Member| diagonal(bounds(member.points.iter().copied()));
        let is_finished = |it: &Drawn| {
            it.has_built && it.terminal.ends_with("arrow") && size(newest) > LARGEST_BARB * size(&it.member)
        };
        let earliest = self.run.iter().rposition(is_finished).map_or(0, |last| last + 1).max(earliest);
        // What lies along an outline is no arrow.
        let arrow = (earliest..outline.as_ref().map_or(self.run.len(), |(first, _)| *first)).find_map(|first| {
            let context = DeskContext::new(&self.run[first].before.desk, &mut self.builder, self.view);
            let (reading, shaft) = read_arrow(&members[first..], &context)?;
            let kind = if matches!(reading, Reading::CurvedArrow { .. }) { "arc" } else { "line" };
            Some(JointReading { first, terminals: vec![kind, ARROWHEAD], mark: Mark::of(&shaft, &reading) })
        });
        let outline = outline.filter(|(first, (figure, _))| !self.is_as_good_alone(*first, figure, alone));
        let outline = outline.map(|(first, (figure, path))| {
            let reading = Reading::Geometry(figure);
            JointReading { first, terminals: vec![terminal_of(&reading)], mark: Mark::of(&path, &reading) }
        });
        arrow.into_iter().chain(outline).collect()
    }

    /// Whether the strokes make a clean outline one at a time. Each lift of the pen then marks a corner more surely
    /// than a fit could find it.
    fn is_as_good_alone(&mut self, first: usize, whole: &Figure, (terminal, mark): &(&'static str, Mark)) -> bool {
        let mut work = Work::on(&self.now.desk, &mut self.builder, self.view);
        let is_drawn = self.grammar.actions(&[terminal]).contains(&Action::Draw);
        let Some(Ok(Some(done))) = is_drawn.then(|| act(Action::Draw, mark, &mut work)) else { return false };
        if done.fits.first().is_some_and(Fit::is_detail) {
            return true;
        }
        let Some(placed) = work.desk.sketch() else { return false };
        let added = curves_since(&self.run[first].before.desk, &work.desk);
        let lines = |curves: &[Curve]| curves.iter().filter(|curve| curve.is_line()).count();
        let size = diagonal(bounds(added.iter().flat_map(Curve::bounds)));
        let is_clean = !is_open_at(&placed.sketch, &Vec::from_iter(added.iter().filter_map(Curve::ends).flatten()))
            && !added.iter().any(|curve| matches!(curve, Curve::Spline { .. }));
        let is_same = (added.len(), lines(&added)) == (whole.curves.len(), lines(&whole.curves));
        let is_side_by_side = added.len() > self.run.len() - first;
        let shortest = if is_side_by_side { LEAST_SIDE * self.view.mm_per_px } else { PLAIN_SIDE * size };
        let is_plain = added.iter().all(|curve| curve.is_line() && curve.length() > shortest);
        is_clean && (is_same || is_plain || whole.curves.len() > 4 && added.len() >= whole.curves.len())
    }
}

fn curves_since(before: &Desk, after: &Desk) -> Vec<Curve> {
    let Some((name, PlacedSketch { sketch, .. })) = after.sketch_name().zip(after.sketch()) else { return Vec::new() };
    let known = before.history.sketch(name).map(|placed| placed.sketch.clone()).unwrap_or_default();
    let changed = sketch.elements.differences(&known.elements).map(|index| &sketch.elements[index]);
    let new = changed.filter(|element| element.role == Role::Profile && known.element(&element.name).is_none());
    new.map(|element| element.curve.clone()).collect()
}

/// Whether the profile ends or branches at any of these points.
fn is_open_at(sketch: &Sketch, points: &[Point2]) -> bool {
    // Far more than welding moves an end.
    let near =
        sketch.elements_near(bounds(points.iter().copied()), 100.0 * SAME_POINT).map(|(_, element)| element.clone());
    let chains = Sketch { elements: near.collect(), ..Sketch::default() }.chains();
    chains
        .open_ends
        .iter()
        .chain(&chains.forks)
        .any(|loose| points.iter().any(|point| (loose - point).norm() < SAME_POINT))
}
