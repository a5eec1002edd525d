//! What a DIMENSION entity spans.

use super::records::DxfRecord;
use crate::geometry::{Point2, Vector2, line_crossing, unit_at};
use crate::recover::drawing::Span;

/// The flag of an ordinate dimension that measures x.
const ALONG_X: i32 = 64;

/// The span, and how much it covers. `shown` is the figure that it displays, which for a length is `factor` times that.
/// Its points are placed by `world`, but its directions and an angle's arc by `own`, which is from its own plane.
pub fn span(
    dimension: DxfRecord,
    shown: Option<f64>,
    factor: f64,
    world: impl Fn(Point2) -> Point2,
    own: impl Fn(Point2) -> Point2,
) -> Option<(Span, f64)> {
    let point = |code| dimension.point(code).map(|point| if code == 16 { own(point) } else { world(point) });
    let mapped = |direction: Vector2| own(direction.into()) - own(Point2::origin());
    let flags = dimension.number(70).unwrap_or(0.0) as i32;
    match flags & 15 {
        0 => Span::linear(point(13)?, point(14)?, mapped(unit_at(dimension.number(50).unwrap_or(0.0).to_radians()))),
        1 => Span::linear(point(13)?, point(14)?, point(14)? - point(13)?),
        2 => {
            let between = |end: Point2, arc: Point2| {
                let lines = [[point(13)?, point(14)?], [point(15)?, end]];
                let apex = lines[0][0].lerp(&lines[0][1], line_crossing(lines[0], lines[1])?.0);
                // Of the four angles between the lines, the one meant holds the dimension's arc.
                let ([a, b], arc) = (lines.map(|[start, end]| end - start), arc - apex);
                Span::angle(apex, [a * (arc.perp(&b) / a.perp(&b)).signum(), b * (a.perp(&arc) / a.perp(&b)).signum()])
            };
            // SolidWorks swaps the second line's end with the arc's point, which only the figure shown gives away.
            let (standard, swapped) = (between(point(10)?, point(16)?), between(point(16)?, point(10)?));
            let is_shown = |(_, degrees): &(Span, f64)| shown.is_some_and(|shown| (degrees - shown).abs() < 1.0);
            standard.clone().filter(is_shown).or(swapped.filter(is_shown)).or(standard)
        }
        3 => Some((Span::Diameter { centre: point(10)?.lerp(&point(15)?, 0.5) }, (point(15)? - point(10)?).norm())),
        4 => Some((Span::Radius { centre: point(10)? }, (point(15)? - point(10)?).norm())),
        5 => Span::angle(point(15)?, [point(13)? - point(15)?, point(14)? - point(15)?]),
        6 => {
            // Converters lose the flag, so the figure shown comes first.
            let reach = (point(13)? - point(10)?).abs() * factor;
            let is_x = shown.map_or(flags & ALONG_X != 0, |shown| (reach.x - shown).abs() < (reach.y - shown).abs());
            Span::linear(point(10)?, point(13)?, mapped(if is_x { Vector2::x() } else { Vector2::y() }))
        }
        _ => None,
    }
}
