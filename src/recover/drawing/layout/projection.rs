//! What a sheet says of its projection angle.

use super::marks::{ClassifiedCurve, Linework};
use super::rect::constant_axis;
use crate::geometry::Point2;
use crate::recover::drawing::ProjectionAngle;
use crate::recover::drawing::sheet::Sheet;

/// The symbol's parts agree within this share of its radius.
const AGREE: f64 = 0.1;
/// A frame has few circles. This bounds the search on a sheet with many others set aside.
const MAX_CIRCLES: usize = 64;

/// In words, else by its symbol, else by the standard that its layers are named for.
pub fn stated(sheet: &Sheet, marks: &Linework) -> Option<ProjectionAngle> {
    let mut texts = sheet.notes.iter().chain(&sheet.paper_notes).map(|note| note.text.to_lowercase().replace('-', " "));
    let worded = texts.find_map(|text| {
        let says = |words: [&str; 3]| words.iter().any(|word| text.contains(word));
        let first = says(["first angle", "1st angle", "第一角"]).then_some(ProjectionAngle::First);
        first.or(says(["third angle", "3rd angle", "第三角"]).then_some(ProjectionAngle::Third))
    });
    let american =
        || sheet.strokes.iter().any(|stroke| stroke.pen.layer.contains("ANSI")).then_some(ProjectionAngle::Third);
    worded.or_else(|| symbol(marks)).or_else(american)
}

/// A cut-off cone and its end view, which stands by the wide end in first angle and by the narrow end in third.
fn symbol(marks: &Linework) -> Option<ProjectionAngle> {
    let aside = || marks.all.iter().filter(|mark| !mark.is_edge());
    let circle = |mark: &ClassifiedCurve| mark.curve.circle().filter(|_| mark.curve.ends().is_none());
    let circles: Vec<(Point2, f64)> = aside().filter_map(circle).take(MAX_CIRCLES).collect();
    circles.iter().find_map(|&(centre, outer)| {
        let is_inner = |ring: &&(Point2, f64)| (ring.0 - centre).norm() < AGREE * outer && ring.1 < 0.8 * outer;
        let (_, inner) = *circles.iter().find(is_inner)?;
        let end = |radius: f64| {
            let uprights = aside().map(|mark| &mark.curve).filter(|curve| constant_axis(curve) == Some(0));
            let alike = uprights.filter(|curve| (curve.length() / 2.0 - radius).abs() < 2.0 * AGREE * outer);
            let mut offsets = alike.map(|curve| (curve.at(0.5) - centre).abs());
            offsets.find(|offset| offset.y < AGREE * outer && (outer..6.0 * outer).contains(&offset.x))
        };
        Some(if end(outer)?.x < end(inner)?.x { ProjectionAngle::First } else { ProjectionAngle::Third })
    })
}
