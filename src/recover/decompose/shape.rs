//! What feature finding needs to know of a part, whether it came from views or from a solid.

use crate::geometry::{Curve, Frame, Point3};

pub struct PartShape<'a> {
    pub walls: Vec<Wall>,
    pub turned: Vec<TurnedFace>,
    /// Points clear of the boundary, inside and outside, with at least one on each side of every face.
    pub witnesses: Vec<Point3>,
    /// Whether a point that is clear of the boundary is in the material.
    pub contains: &'a dyn Fn(Point3) -> bool,
}

/// A face, or part of one, that is seen end-on along `frame`'s normal. It may fill less than its whole span.
/// A flat face can stand in several frames.
#[derive(Clone, Debug)]
pub struct Wall {
    pub frame: Frame,
    pub curve: Curve,
    /// Its lowest and highest height over `frame`.
    pub span: [f64; 2],
}

/// A face, or part of one, that lies on `curve` turned about `frame`'s y axis. The curve has x ≥ 0.
#[derive(Clone, Debug)]
pub struct TurnedFace {
    pub frame: Frame,
    pub curve: Curve,
}
