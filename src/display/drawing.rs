//! A part's views, in the part's own millimetres.

pub use crate::geometry::Side;
use crate::geometry::{Curve, Point2, Vector2, turn_between};
use crate::support::error::Error;
use serde::{Deserialize, Serialize};

/// The views of one part.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Drawing {
    /// Two or more, along at least two axes. The part's box has its lowest corner at the origin.
    pub views: Vec<View>,
    /// How far apart two places may be drawn and still be meant as one.
    pub tolerance: f64,
    pub source: SheetReading,
    /// In a model's own views, the parameters that no dimension gives.
    pub free: Vec<String>,
}

/// How a drawing was read from its sheet. It is empty for views that come from no sheet.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct SheetReading {
    pub projection: Option<ProjectionAngle>,
    /// One for each view.
    pub placements: Vec<Placement>,
    /// What is no line of a view, laid out at full size like [`View::place`].
    pub set_aside: Vec<Curve>,
    pub warnings: Vec<Error>,
}

/// First or third angle: on which side of the front view the others stand.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(not(target_family = "wasm"), derive(clap::ValueEnum))]
pub enum ProjectionAngle {
    /// The view from the left stands on the right.
    First,
    /// The view from the right stands on the right.
    Third,
}

/// A view's origin, and a millimetre along each of its axes, in the sheet's own coordinates.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Placement {
    pub origin: Point2,
    pub axes: [Vector2; 2],
}

impl Drawing {
    /// Where a point of the view with this index was drawn.
    pub fn on_sheet(&self, view: usize, point: Point2) -> Point2 {
        let placement = self.source.placements.get(view);
        placement.map_or(point, |Placement { origin, axes }| origin + axes[0] * point.x + axes[1] * point.y)
    }
}

/// Its coordinates are those of `side.frame()`, so all views agree on where a point of the part is.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct View {
    pub side: Side,
    /// No two overlap, and those that meet do so exactly. A visible line takes the place of a hidden one under it.
    pub lines: Vec<Line>,
    pub centre_lines: Vec<Curve>,
    pub section: Option<Section>,
    /// In a model's own section, the lines over its cut material.
    pub hatching: Vec<Curve>,
    pub dimensions: Vec<Dimension>,
    pub callouts: Vec<Callout>,
    /// Where the view's origin is when the views are laid out as on the sheet, at full size.
    pub place: Vector2,
}

/// A curve in a view.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Line {
    pub curve: Curve,
    pub style: Style,
}

/// How a line is drawn, which tells what it stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Style {
    Visible,
    Hidden,
    /// A thin line that need not be an edge, such as a thread's, or the one where a fillet runs out.
    Faint,
}

/// A full section: the part is drawn without what lies between the eye and the cutting plane.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Section {
    /// The cutting plane's height over the view's frame.
    pub height: f64,
    /// Points in cut material: at least one in each hatched area.
    pub hatched: Vec<Point2>,
}

/// A size that a view states.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Dimension {
    pub span: Span,
    /// In millimetres or degrees.
    pub value: f64,
    /// Where its text stands.
    pub label: Point2,
    /// In a model's own views, the variable that it shows, if it drives the model.
    pub variable: Option<String>,
}

/// What a dimension measures.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Span {
    /// Between two points, along a unit direction.
    Linear {
        from: Point2,
        to: Point2,
        along: Vector2,
    },
    Radius {
        centre: Point2,
    },
    Diameter {
        centre: Point2,
    },
    Angle {
        apex: Point2,
        arms: [Vector2; 2],
    },
}

/// What a note says of a hole that the view shows end-on. One that says "4X" gives four of these.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Callout {
    pub centre: Point2,
    pub diameter: f64,
    /// `None` is through.
    pub depth: Option<f64>,
    /// Its diameter and depth.
    pub counterbore: Option<[f64; 2]>,
    /// Its diameter and full angle.
    pub countersink: Option<[f64; 2]>,
    /// In a model's own views: its designation, and its depth unless it runs the whole hole.
    pub thread: Option<(String, Option<f64>)>,
}

impl Style {
    /// Where lines of several styles lie on one another, the first of these shows.
    pub const ALL: [Self; 3] = [Self::Visible, Self::Hidden, Self::Faint];
}

impl Span {
    /// With its length. Nothing where `along` has no direction.
    pub fn linear(from: Point2, to: Point2, along: Vector2) -> Option<(Self, f64)> {
        let along = along.try_normalize(0.0)?;
        Some((Self::Linear { from, to, along }, (to - from).dot(&along).abs()))
    }

    /// With its degrees. Nothing where an arm has no direction.
    pub fn angle(apex: Point2, [first, second]: [Vector2; 2]) -> Option<(Self, f64)> {
        let arms = [first.try_normalize(0.0)?, second.try_normalize(0.0)?];
        Some((Self::Angle { apex, arms }, turn_between(arms[0], arms[1]).abs().to_degrees()))
    }

    pub fn mapped(&self, place: impl Fn(Point2) -> Point2, turn: impl Fn(Vector2) -> Vector2) -> Self {
        match *self {
            Self::Linear { from, to, along } => Self::Linear { from: place(from), to: place(to), along: turn(along) },
            Self::Radius { centre } => Self::Radius { centre: place(centre) },
            Self::Diameter { centre } => Self::Diameter { centre: place(centre) },
            Self::Angle { apex, arms } => Self::Angle { apex: place(apex), arms: arms.map(turn) },
        }
    }
}

impl View {
    pub fn new(side: Side, lines: Vec<Line>) -> Self {
        let (centre_lines, hatching, dimensions, callouts) = Default::default();
        Self { side, lines, centre_lines, section: None, hatching, dimensions, callouts, place: Vector2::zeros() }
    }

    pub fn curves(&self) -> impl Iterator<Item = &Curve> {
        self.lines.iter().map(|line| &line.curve)
    }

    pub fn styled(&self, style: Style) -> impl Iterator<Item = &Curve> {
        self.lines.iter().filter(move |line| line.style == style).map(|line| &line.curve)
    }
}
