//! A drawing as it goes on paper or on the screen: curves in their pens, arrowheads and text, laid out at full size.

mod dimension;
mod notes;

use super::drawing::{Dimension, Drawing, ProjectionAngle, Style, View};
use crate::geometry::{Curve, LEAST_SIZE, Point2, Vector2, bounds, left_of, rounded};

/// The width of a letter, in text heights.
const LETTER: f64 = 0.8;

/// A kind of line, which is also its layer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pen {
    Visible,
    Hidden,
    /// Where a fillet runs out.
    Tangent,
    Centre,
    Hatch,
    Cutting,
    Dimension,
    Note,
}

/// Words on a plot.
#[derive(Clone, Debug, PartialEq)]
pub struct Text {
    pub words: String,
    pub middle: Point2,
    /// Of unit length.
    pub along: Vector2,
}

/// Things that are drawn together, in one pen.
#[derive(Clone, Debug, PartialEq)]
pub struct PlotGroup {
    pub pen: Pen,
    pub curves: Vec<Curve>,
    /// Filled, each with its tip first.
    pub arrows: Vec<[Point2; 3]>,
    pub texts: Vec<Text>,
    pub meaning: Meaning,
}

/// What a format that has dimensions or leaders can write a figure as.
#[derive(Clone, Debug, PartialEq)]
pub enum Meaning {
    Plain,
    /// In the plot's coordinates, with a point of its dimension line or its arc.
    Dimension(Dimension, Point2),
    /// From its arrow to its text.
    Leader([Point2; 2]),
}

/// A drawing, laid out as lines, arrows and words.
pub struct Plot {
    pub figures: Vec<PlotGroup>,
    pub text_height: f64,
}

impl Pen {
    pub const ALL: [Self; 8] = [
        Self::Visible,
        Self::Hidden,
        Self::Tangent,
        Self::Centre,
        Self::Hatch,
        Self::Cutting,
        Self::Dimension,
        Self::Note,
    ];

    pub fn name(self) -> &'static str {
        ["visible", "hidden", "tangent", "centre", "hatch", "cutting", "dimensions", "notes"][self as usize]
    }

    /// Dashes and gaps in turn, in text heights.
    pub fn dashes(self) -> &'static [f64] {
        match self {
            Self::Hidden => &[0.7, 0.3],
            Self::Centre | Self::Cutting => &[2.0, 0.25, 0.25, 0.25],
            _ => &[],
        }
    }

    /// In millimetres, beside text that is 3.5 mm high.
    pub fn width(self) -> f64 {
        match self {
            Self::Visible | Self::Cutting => 0.5,
            Self::Hidden => 0.25,
            _ => 0.18,
        }
    }
}

impl Text {
    fn level(words: impl Into<String>, middle: Point2) -> Self {
        Self { words: words.into(), middle, along: Vector2::x() }
    }

    /// Half its width and half its height, roughly.
    fn reach(&self, height: f64) -> Vector2 {
        Vector2::new(LETTER * self.words.chars().count() as f64, 1.0) * height / 2.0
    }
}

impl PlotGroup {
    fn new(pen: Pen, curves: Vec<Curve>) -> Self {
        Self { pen, curves, arrows: Vec::new(), texts: Vec::new(), meaning: Meaning::Plain }
    }

    fn line(&mut self, start: Point2, end: Point2) {
        self.curves.extend((start != end).then_some(Curve::Line { start, end }));
    }

    /// `way` is where it points.
    fn arrow(&mut self, tip: Point2, way: Vector2, length: f64) {
        let (base, wing) = (tip - way * length, left_of(way) * length / 6.0);
        self.arrows.push([tip, base + wing, base - wing]);
    }
}

impl Plot {
    pub fn of(drawing: &Drawing) -> Self {
        let height = text_height(&drawing.views);
        let mut figures: Vec<PlotGroup> = drawing.views.iter().flat_map(|view| figures_of(view, height)).collect();
        figures.extend(notes::cutting_lines(&drawing.views, height));
        let [low, high] = extent(&figures, height);
        let angle =
            drawing.source.projection.map(|angle| if angle == ProjectionAngle::First { "FIRST" } else { "THIRD" });
        let caption = angle.map(|angle| format!("{angle} ANGLE PROJECTION. MILLIMETRES."));
        let texts = caption.map(|words| Text::level(words, Point2::new(low.x.midpoint(high.x), low.y - 4.0 * height)));
        figures.push(PlotGroup { texts: texts.into_iter().collect(), ..PlotGroup::new(Pen::Note, Vec::new()) });
        Self { figures, text_height: height }
    }

    pub fn bounds(&self) -> [Point2; 2] {
        extent(&self.figures, self.text_height)
    }
}

/// Text is in proportion to the part, since the views are at full size.
pub fn text_height(views: &[View]) -> f64 {
    let size = views.iter().map(outline_of).map(|[low, high]| (high - low).max()).fold(LEAST_SIZE, f64::max) / 35.0;
    rounded(size, 1 - size.log10().floor() as i32)
}

/// The box round a view and its annotations, where it is placed.
pub fn extent_of(view: &View, height: f64) -> [Point2; 2] {
    extent(&figures_of(view, height), height)
}

fn outline_of(view: &View) -> [Point2; 2] {
    bounds(view.curves().flat_map(Curve::bounds)).map(|corner| corner + view.place)
}

fn extent(figures: &[PlotGroup], height: f64) -> [Point2; 2] {
    let around = |text: &Text| {
        let reach = text.reach(height);
        let reach = text.along.abs() * reach.x + left_of(text.along).abs() * reach.y;
        [text.middle - reach, text.middle + reach]
    };
    let corners =
        |it: &PlotGroup| it.curves.iter().map(Curve::bounds).chain(it.texts.iter().map(around)).collect::<Vec<_>>();
    bounds(figures.iter().flat_map(corners).flatten())
}

fn figures_of(view: &View, height: f64) -> Vec<PlotGroup> {
    let placed = |curve: &Curve| curve.mapped(|point| point + view.place);
    let styled = |style| view.styled(style).map(placed).collect();
    let mut figures = vec![
        PlotGroup::new(Pen::Hatch, view.hatching.iter().map(placed).collect()),
        PlotGroup::new(Pen::Centre, view.centre_lines.iter().map(placed).collect()),
        PlotGroup::new(Pen::Tangent, styled(Style::Faint)),
        PlotGroup::new(Pen::Hidden, styled(Style::Hidden)),
        PlotGroup::new(Pen::Visible, styled(Style::Visible)),
    ];
    figures.extend(view.dimensions.iter().map(|it| dimension::figure(shifted(it, view.place), height)));
    figures.extend(notes::callouts(view, extent(&figures, height)[1].y, height));
    figures
}

fn shifted(dimension: &Dimension, by: Vector2) -> Dimension {
    let span = dimension.span.mapped(|point| point + by, |direction| direction);
    Dimension { span, label: dimension.label + by, ..dimension.clone() }
}

/// A size as the drawing writes it.
fn written(size: f64) -> f64 {
    rounded(size, 3)
}
