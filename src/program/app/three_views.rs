//! The mode in which the pen sketches three views, and the solid is worked out from them.

use super::canvas::Tool;
use super::journal::Entry;
use super::origin::Origin;
use super::panels::sentence;
use super::protocol::Source;
use super::state::App;
use crate::display::Tracing;
use crate::display::board::Board;
use crate::display::drawing::Style;
use crate::geometry::{Curve, Point2, Point3};
use crate::history::BasePlane;
use crate::ink::Sample;
use crate::program::render::{Camera, Grid, Scene};
use crate::support::error::Error;

/// Guides reach this many millimetres from the origin.
const FAR: f64 = 5000.0;

#[derive(Default)]
pub struct ThreeViews {
    pub is_open: bool,
    pub draws_hidden: bool,
    pub board: Board,
    undone: Vec<Board>,
    earlier: Vec<Board>,
    /// Where the last solid that was tried did not match.
    unexplained: Vec<Curve>,
}

impl ThreeViews {
    /// For another part's board, with nothing to undo.
    pub fn begin(&mut self, board: Board) {
        *self = Self { board, is_open: self.is_open, ..Self::default() };
    }

    /// Whether there is anything to undo, and to redo.
    pub fn can_step(&self) -> [bool; 2] {
        [!self.earlier.is_empty(), !self.undone.is_empty()]
    }
}

impl App {
    pub fn replace_board(&mut self, board: Board) {
        let views = &mut self.three_views;
        // While another part is opening, the change would be lost with this one.
        if board != views.board && !self.files.is_opening() {
            views.earlier.push(std::mem::replace(&mut views.board, board));
            views.undone.clear();
            self.journal_board();
        }
    }

    pub fn step_board(&mut self, back: bool) {
        let ThreeViews { board, earlier, undone, .. } = &mut self.three_views;
        let (from, to) = if back { (earlier, undone) } else { (undone, earlier) };
        if let Some(other) = from.pop_if(|_| !self.files.is_opening()) {
            to.push(std::mem::replace(board, other));
            self.journal_board();
        }
    }

    pub(super) fn journal_board(&mut self) {
        self.three_views.unexplained.clear();
        let outcome = self.journal.record(&Entry::Board(self.three_views.board.kept()));
        self.check_journal(outcome);
    }

    pub fn open_three_views(&mut self) {
        (self.three_views.is_open, self.canvas.tool, self.replay) = (true, Tool::Draw, None);
        self.panels.complaint = None;
        self.viewport.glide_to(Camera::default());
    }

    pub fn close_three_views(&mut self) {
        (self.three_views.is_open, self.canvas.tool) = (false, Tool::Draw);
        self.panels.complaint = None;
        self.look_isometric();
    }

    pub(super) fn ink_on_board(&mut self, samples: &[Sample]) {
        let (view, mut board) = (self.viewport.view(), self.three_views.board.clone());
        let on_board = |sample: &Sample| view.to_sketch(sample.at, &BasePlane::Xy.frame());
        let points: Vec<Point2> = samples.iter().filter_map(on_board).collect();
        let style = if self.three_views.draws_hidden { Style::Hidden } else { Style::Visible };
        self.panels.complaint = None;
        match self.canvas.tool {
            Tool::Erase => board.erase(&points, view.mm_per_px),
            _ if points.len() < 2 => {}
            _ => self.panels.complaint = board.draw(&points, view.mm_per_px, style).err().as_ref().map(sentence),
        }
        self.replace_board(board);
    }

    pub fn solve_three_views(&mut self) {
        self.read(Origin::of(Source::Board(self.three_views.board.clone())));
    }

    pub(super) fn mark_unexplained(&mut self, Tracing { drawing, mismatches, .. }: &Tracing, faults: &[Error]) {
        let wrong = mismatches.iter().filter(|found| found.kind.is_fault());
        let placed = wrong.map(|found| found.curve.mapped(|point| drawing.on_sheet(found.view, point)));
        self.three_views.unexplained = placed.collect();
        self.panels.complaint =
            faults.first().map(|fault| sentence(&fault.clone().remedy("Mend what is marked in red.")));
    }

    pub(super) fn board_scene(&self) -> Scene {
        let mut scene = Scene::new(self.viewport.view(), self.palette(), None);
        scene.grid = Some(Grid { frame: BasePlane::Xy.frame(), over_faces: false });
        let (view, palette) = (scene.view, scene.palette);
        let on_screen = |points: &[Point2]| {
            Vec::from_iter(points.iter().map(|point| view.to_screen(Point3::new(point.x, point.y, 0.0))))
        };
        let mut guide = |corners: &[[f64; 2]], strength: f32| {
            let corners = Vec::from_iter(corners.iter().copied().map(Point2::from));
            scene.over.line(&on_screen(&corners), 1.0, palette.accent.faded(strength));
        };
        guide(&[[0.0, 0.0], [FAR, FAR]], 0.6);
        let [xs, ys, zs] = self.three_views.board.guides();
        xs.into_iter().for_each(|x| guide(&[[x, -FAR], [x, FAR]], 0.3));
        ys.into_iter().for_each(|y| guide(&[[-FAR, y], [y, y], [y, -FAR]], 0.3));
        zs.into_iter().for_each(|z| guide(&[[-FAR, z], [FAR, z]], 0.3));
        for curve in &self.three_views.unexplained {
            scene.over.line(&on_screen(&curve.polyline()), 7.0, palette.fault.faded(0.55));
        }
        for line in &self.three_views.board.lines {
            match line.style {
                Style::Hidden => scene.over.dashed(&on_screen(&line.curve.polyline()), 1.6, palette.ink),
                _ => scene.over.line(&on_screen(&line.curve.polyline()), 2.2, palette.ink),
            }
        }
        scene
    }
}
