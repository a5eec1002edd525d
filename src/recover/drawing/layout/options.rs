//! What the user may say in place of each guess.

use crate::geometry::{INCH, Point2};
use crate::recover::drawing::{ProjectionAngle, Side};
use serde::{Deserialize, Serialize};

/// Places are in the sheet's own coordinates.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, clap::Args)]
#[serde(default)]
#[group(id = "drawing")]
#[command(next_help_heading = "Reading a drawing")]
pub struct Options {
    /// Read the visible lines as one sketch, even where they could be several views
    #[arg(long)]
    pub outline: bool,
    /// The projection angle
    #[arg(long, value_name = "ANGLE")]
    pub projection: Option<ProjectionAngle>,
    /// Drawn size to true size, such as 2:1
    #[arg(long, value_parser = ratio)]
    pub scale: Option<f64>,
    /// The unit that the drawing is in
    #[arg(long)]
    pub unit: Option<SheetUnit>,
    /// A point in the front view
    #[arg(long, value_name = "X,Y", value_parser = point, allow_hyphen_values = true)]
    pub front: Option<Point2>,
    /// A box round one view; repeat it for each view to be read
    #[arg(long = "view-box", value_name = "SIDE=X1,Y1,X2,Y2", value_parser = view_box)]
    pub views: Vec<ViewBox>,
    /// Read a view as a section cut so many millimetres into the part, or with "none" as no section
    #[arg(long = "cut", value_name = "SIDE=DEPTH", value_parser = cut)]
    pub cuts: Vec<(Side, Option<f64>)>,
    /// Whether small gaps and steps are meant, or are slips to be healed
    #[arg(long, value_name = "WHOM")]
    pub drawn_by: Option<DrawnBy>,
    /// A layer of visible edges, whatever its name and line type
    #[arg(long = "visible-layer", value_name = "LAYER")]
    pub visible_layers: Vec<String>,
    /// A layer of hidden edges
    #[arg(long = "hidden-layer", value_name = "LAYER")]
    pub hidden_layers: Vec<String>,
    /// A layer that is no part of the views
    #[arg(long = "ignore-layer", value_name = "LAYER")]
    pub ignored_layers: Vec<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, clap::ValueEnum)]
pub enum SheetUnit {
    Mm,
    Cm,
    M,
    Inch,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, clap::ValueEnum)]
pub enum DrawnBy {
    /// Every gap and step is the part's.
    Program,
    /// Lines that nearly meet or nearly line up were meant to.
    Hand,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct ViewBox {
    pub side: Side,
    pub corners: [Point2; 2],
}

impl SheetUnit {
    pub fn millimetres(self) -> f64 {
        match self {
            Self::Mm => 1.0,
            Self::Cm => 10.0,
            Self::M => 1000.0,
            Self::Inch => INCH,
        }
    }
}

fn numbers(text: &str, separator: char) -> Vec<f64> {
    let number = |word: &str| word.trim().parse().ok().filter(|number: &f64| number.is_finite());
    text.split(separator).map(number).collect::<Option<_>>().unwrap_or_default()
}

pub(super) fn ratio(text: &str) -> Result<f64, String> {
    match numbers(text, ':')[..] {
        [ratio] if ratio > 0.0 => Ok(ratio),
        [drawn, real] if drawn > 0.0 && real > 0.0 => Ok(drawn / real),
        _ => Err("write a scale as 2:1 or 0.5".into()),
    }
}

fn point(text: &str) -> Result<Point2, String> {
    match numbers(text, ',')[..] {
        [x, y] => Ok(Point2::new(x, y)),
        _ => Err("write a point as 120,45.5".into()),
    }
}

fn side(name: &str) -> Option<Side> {
    Side::ALL.into_iter().find(|side| side.name().eq_ignore_ascii_case(name))
}

fn cut(text: &str) -> Result<(Side, Option<f64>), String> {
    let (name, depth) = text.split_once('=').unwrap_or_default();
    match (side(name), &numbers(depth, ',')[..]) {
        (Some(side), &[depth]) => Ok((side, Some(depth))),
        (Some(side), _) if depth == "none" => Ok((side, None)),
        _ => Err("write a cut as front=12.5 or front=none".into()),
    }
}

fn view_box(text: &str) -> Result<ViewBox, String> {
    let (name, corners) = text.split_once('=').unwrap_or_default();
    match (side(name), &numbers(corners, ',')[..]) {
        (Some(side), &[a, b, c, d]) => Ok(ViewBox { side, corners: [Point2::new(a, b), Point2::new(c, d)] }),
        _ => Err("write a box as top=0,100,80,160, for front, back, left, right, top or bottom".into()),
    }
}
