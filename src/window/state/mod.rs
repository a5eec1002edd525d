//! Everything that the window knows, in parts that each keep their own rules.

mod aids;
mod board;
mod canvas;
mod dialogs;
mod glimpse;
mod inking;
mod keypad;
mod link;
mod messages;
mod pane;
mod part_file;
mod practice;
mod replay;
mod sharing;
mod sketch_item;
mod sketch_offers;
mod sketch_tool;
mod viewport;
mod writing;

pub use aids::{AidControl, AidMode, Handle, HandleTarget};
pub use canvas::{CanvasState, Hover, PenTool};
pub use dialogs::{Conflict, ExportPreview, Question};
pub use glimpse::Glimpse;
pub use inking::{CleanShape, FirstReading, WaitingInk, draw_ink};
pub use keypad::{Keypad, KeypadTarget, quantity_of, value_of};
pub use messages::HintedStroke;
pub use pane::{DrawingPane, PaneView};
pub use part_file::{Leave, PartFile, Recovery};
pub use practice::{Lesson, Practice, PracticePhase, ShelvedPart, Slip};
pub use replay::{Replay, ReplayControl};
pub use sharing::Sharing;
pub use sketch_item::{SketchItem, is_in_region};
pub use sketch_offers::{SketchOffer, offers};
pub use sketch_tool::SketchTool;
pub use writing::{SizeBox, WrittenNumber, dimension_for, is_digit_sized};

use super::host::{ExportFormat, FileQuery, HostCall, JournalCall, Setup};
use super::length_unit::LengthUnit;
use super::preferences::Preferences;
use super::render::Palette;
use super::wording::{number, turned};
use crate::display::{Amount, Snapshot, default_plane};
use crate::geometry::{Frame, Point2, Point3};
use crate::history::{Family, Feature};
use crate::ink::View;
use std::collections::{HashMap, HashSet, VecDeque};
use std::path::PathBuf;

/// Panels and input read it, and only `apply` changes it.
#[derive(Default)]
pub struct State {
    /// What is shown, which during a drag or a replay is a preview.
    pub snapshot: Snapshot,
    /// What is shown instead, while another part opens.
    pub glimpse: Option<Glimpse>,
    pub link: link::WorkerLink,
    pub file: part_file::PartFile,
    pub recovery: Option<Recovery>,
    pub board: board::BoardEditor,
    pub replay: Option<Replay>,
    pub practice: Option<Practice>,
    pub viewport: viewport::Viewport,
    pub inking: inking::Inking,
    pub writing: writing::WritingState,
    pub canvas: CanvasState,
    pub aids: aids::Aids,
    pub keypad: Option<Keypad>,
    pub pane: DrawingPane,
    pub colours_features: bool,
    /// Whether the history is folded away, once the user has said.
    pub folds_history: Option<bool>,
    pub is_tablet: bool,
    pub messages: messages::Messages,
    pub dialogs: dialogs::Dialogs,
    pub preferences: Preferences,
    pub exports: Vec<ExportFormat>,
    pub seconds: f64,
    pub system_is_dark: bool,
    pub has_quit: bool,
    /// What the host has yet to do.
    pub calls: VecDeque<HostCall>,
}

impl State {
    /// It gives back what is to be opened.
    pub fn new(
        Setup { start, replays, grammar, preferences, salvage, exports, is_tablet, .. }: Setup,
    ) -> (Self, Option<Leave>) {
        let is_newcomer = !preferences.has_seen_help && start.is_none();
        // Work that is waiting to be restored comes first.
        let practice = (is_newcomer && salvage.is_none()).then(Practice::default);
        let help_since = (is_newcomer && practice.is_none()).then_some(0.0);
        let dialogs = dialogs::Dialogs { help_since, salvage, ..Default::default() };
        let (link, file) = (link::WorkerLink::new(grammar), part_file::PartFile::new(replays));
        (
            Self { link, file, practice, dialogs, preferences, exports, is_tablet, ..Self::default() },
            start.map(Leave::from),
        )
    }

    pub fn palette(&self) -> &'static Palette {
        Palette::of(self.preferences.dark.unwrap_or(self.system_is_dark))
    }

    pub fn unit(&self) -> LengthUnit {
        if self.preferences.inches { LengthUnit::Inch } else { LengthUnit::Millimetre }
    }

    /// Whether the open sketch has a region for a feature to take.
    pub fn has_profile(&self) -> bool {
        self.snapshot.regions.iter().any(|region| region.is_taken)
    }

    /// Whether the open sketch is unfinished, and has a line that looks as if it rose from it.
    pub fn has_rising_line(&self) -> bool {
        /// The sine of 8°.
        const LEAN: f64 = 0.14;
        let view = self.viewport.view();
        self.snapshot.open_sketch().filter(|_| !self.snapshot.is_reopened).is_some_and(|placed| {
            let way = |direction| view.screen_vector(direction).normalize();
            let rises = |[from, to]: [Point2; 2]| {
                way(placed.frame.direction(to - from)).perp(&way(placed.frame.normal())).abs() < LEAN
            };
            view.sees_obliquely(&placed.frame)
                && placed.sketch.profile().filter_map(|element| element.curve.segment()).any(rises)
                && !placed.sketch.chains().open_ends.is_empty()
        })
    }

    /// What a tap at this pixel would select in the open sketch.
    pub fn sketch_item_at(&self, pixel: Point2) -> Option<SketchItem> {
        self.canvas.tappable.item_at(&self.snapshot, &self.viewport.view(), pixel, !self.canvas.items.is_empty())
    }

    /// Whether the part can only be looked at, so that the pen orbits.
    pub fn is_only_shown(&self) -> bool {
        self.replay.is_some() || self.glimpse.is_some()
    }

    /// The plane that a stroke from this pixel is likeliest to land on.
    pub fn frame_at(&self, view: &View, pixel: Point2) -> Frame {
        let face = || self.snapshot.mesh.as_ref().and_then(|mesh| mesh.faces[mesh.face_at(view, pixel)?.0].plane);
        self.snapshot.frame.or_else(face).unwrap_or_else(|| default_plane(view).frame())
    }

    /// The plane of the drag that is under way, and its two ends there.
    pub fn live_drag(&self) -> Option<(Frame, [Point2; 2])> {
        let (view, [first, .., last]) = (self.viewport.view(), &self.inking.live[..]) else { return None };
        let frame = self.frame_at(&view, first.at);
        Some((frame, [view.to_sketch(first.at, &frame)?, view.to_sketch(last.at, &frame)?]))
    }

    /// The number that is being written, or may be. It is over once the view moves.
    pub fn number(&self) -> Option<&WrittenNumber> {
        let mut numbers = self.writing.numbers.iter().filter(|number| number.view == self.viewport.view());
        numbers.clone().find(|number| number.reading.sure().is_some()).or(numbers.next_back())
    }

    /// The same, once it is known to be one.
    pub fn taken_number(&self) -> Option<&WrittenNumber> {
        self.number().filter(|number| number.taken.is_some())
    }

    pub fn keypad_for(&self, target: KeypadTarget, below: egui::Pos2) -> Keypad {
        let (sketch, mm_per_px) = (&self.canvas.tappable.sketch, self.viewport.view().mm_per_px);
        Keypad::new(target, below, &self.snapshot, sketch, self.unit(), mm_per_px)
    }

    pub fn prefer(&mut self, change: impl FnOnce(&mut Preferences)) {
        change(&mut self.preferences);
        self.calls.extend(self.preferences.to_json().map(HostCall::StorePreferences));
    }

    pub fn journal(&mut self, call: JournalCall) {
        if !self.has_shelved_part() {
            self.calls.push_back(HostCall::Journal(call));
        }
    }

    /// Whether the practice is saying what to do, so that other advice would only distract.
    pub fn is_in_lesson(&self) -> bool {
        self.practice.as_ref().is_some_and(|practice| practice.lesson < Lesson::Finished)
    }

    /// Whether the part in the window is only for practice, and the journal is another's.
    pub fn has_shelved_part(&self) -> bool {
        self.practice.as_ref().is_some_and(|practice| practice.shelved.is_some())
    }

    /// Whether the window has too little width for the history beside the part, as an upright tablet has.
    pub fn is_narrow(&self) -> bool {
        self.viewport.size[0] < 980.0
    }

    pub fn is_history_folded(&self) -> bool {
        self.folds_history.unwrap_or(self.is_narrow()) && self.canvas.feature.is_none()
    }

    /// The pixels that the panels cover, left and right.
    pub fn margins(&self) -> [f64; 2] {
        let [tools, history] = [80.0 + self.pane_width(), if self.is_history_folded() { 80.0 } else { 300.0 }];
        if self.preferences.left_handed { [history, tools] } else { [tools, history] }
    }

    pub fn pane_width(&self) -> f64 {
        if self.pane.is_open { self.viewport.size[0] * pane::SHARE } else { 0.0 }
    }

    /// Closes whatever the panels show about the part.
    pub fn clear_panels(&mut self) {
        (self.messages, self.keypad, self.pane, self.colours_features) = Default::default();
        (self.canvas.feature, self.canvas.candidate) = (None, None);
        (self.aids, self.viewport.section, self.writing) = Default::default();
    }

    /// With its unit.
    pub fn amount_text(&self, amount: Amount) -> String {
        match amount {
            Amount::Length(mm) => self.unit().length(mm),
            Amount::Area(area) => self.unit().area(area),
            Amount::Angle(degrees) => format!("{}°", number(degrees)),
        }
    }

    /// Whether a stroke would land on the part as it is shown.
    #[cfg(target_family = "wasm")]
    pub fn is_at_rest(&self) -> bool {
        !self.link.is_busy() && !self.viewport.is_gliding()
    }

    pub fn is_unsaved(&self) -> bool {
        self.file.has_changed || self.file.saved_board != self.board.current || self.link.has_unanswered_edits()
    }

    /// `Some` while the file dialog is the question in front.
    pub fn file_query(&self) -> Option<FileQuery<'_>> {
        let Question::File(purpose) = self.dialogs.question()? else { return None };
        let (document, source) = (self.file.header.path.as_deref(), self.file.source.as_deref());
        let recent = self.preferences.recent.first().map(PathBuf::as_path);
        Some(FileQuery { purpose, title: self.file.title(), document, source, recent })
    }

    /// The plane that the next stroke is likeliest to land on.
    pub fn drawing_frame(&self) -> Frame {
        self.snapshot.frame.unwrap_or_else(|| default_plane(&self.viewport.view()).frame())
    }

    /// Whether the open sketch's horizontal runs up the screen, as it does in an older sketch on the front plane.
    pub fn sees_sketch_turned(&self) -> bool {
        let right = self.viewport.view().right();
        self.snapshot.open_sketch().is_some_and(|it| it.frame.u.dot(&right).abs() < 0.5 * it.frame.v.dot(&right).abs())
    }

    /// Words about the open sketch, with the directions that are true on the screen.
    pub fn as_seen(&self, words: &str) -> String {
        if self.sees_sketch_turned() { turned(words) } else { words.into() }
    }

    /// The solid's points and the open sketch's; with no solid, every sketch's.
    pub fn extent(&self) -> Vec<Point3> {
        if let Some(glimpse) = &self.glimpse {
            return glimpse.mesh.points().collect();
        }
        let Snapshot { mesh, history, sketch, .. } = &self.snapshot;
        let shown = history.features.iter().filter(|feature| mesh.is_none() || sketch.as_ref() == Some(&feature.name));
        let sketches = shown.filter_map(Feature::as_sketch);
        let curves = sketches.flat_map(|placed| {
            placed.sketch.elements.iter().filter(|it| !it.is_sketch_axis()).flat_map(|it| placed.in_model(&it.curve))
        });
        mesh.iter().flat_map(|mesh| mesh.points()).chain(curves).chain(self.image_corners()).collect()
    }

    /// While the image is being placed, or there is no solid to look at instead.
    fn image_corners(&self) -> Vec<Point3> {
        let is_wanted = self.snapshot.mesh.is_none() || self.aids.is_placing_image();
        let (Some(image), Some((_, Some(raster))), true) =
            (&self.snapshot.history.underlay, &self.aids.image, is_wanted)
        else {
            return Vec::new();
        };
        let corner = |[x, y]: [f64; 2]| image.frame.to_model(Point2::new(x, y * raster.aspect) * image.width / 2.0);
        [[-1.0, -1.0], [1.0, -1.0], [1.0, 1.0], [-1.0, 1.0]].map(corner).into()
    }

    /// What an orbit turns about: the part's middle while that is on the screen, and otherwise the screen's.
    pub fn pivot(&self) -> Point3 {
        let view = self.viewport.view();
        let mesh = self.glimpse.as_ref().map(|it| &it.mesh).or(self.snapshot.mesh.as_ref());
        let middle = mesh.map(|mesh| mesh.bounds()).map(|[low, high]| low.lerp(&high, 0.5));
        middle
            .filter(|middle| (0..2).all(|axis| (0.0..view.size[axis]).contains(&view.to_screen(*middle)[axis])))
            .unwrap_or(view.target)
    }

    /// For each face, its feature's place among those that have faces. An imported face has none.
    pub fn feature_colours(&self) -> Vec<Option<usize>> {
        let faces = self.snapshot.mesh.as_ref().map_or(&[][..], |mesh| &mesh.faces);
        let makers: HashSet<&String> = faces.iter().map(|face| &face.feature).collect();
        let is_own = |it: &&Feature| makers.contains(&it.name) && it.operation.family() != Family::Importing;
        let own = self.snapshot.history.features.iter().filter(is_own);
        let places: HashMap<&String, usize> = own.map(|feature| &feature.name).zip(0..).collect();
        faces.iter().map(|face| places.get(&face.feature).copied()).collect()
    }
}
