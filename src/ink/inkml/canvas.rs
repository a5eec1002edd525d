//! A canvas transform, which takes a trace's numbers to where they are drawn.

use crate::support::xml::Element;
use nalgebra::Matrix2x3;

/// The map of (X, Y, 1). Nothing for any mapping but the identity and an affine one of X and Y alone.
/// `channels` are the names in the trace format, whose order holds where the mapping binds none.
pub fn affine(transform: &Element, channels: &[&str]) -> Option<Matrix2x3<f64>> {
    let mapping = transform.child("mapping")?;
    let kind = mapping.attribute("type")?;
    if kind == "identity" {
        return Some(Matrix2x3::identity());
    }
    let matrix = mapping.child("affine").or(mapping.child("matrix")).filter(|_| kind == "affine")?;
    let row = |text: &str| text.split_whitespace().map(|word| word.parse().ok()).collect::<Option<Vec<f64>>>();
    let rows: Vec<Vec<f64>> = matrix.text().split_terminator(',').map(row).collect::<Option<_>>()?;
    let places = |side: &str| {
        let bound: Vec<(&Element, &str)> =
            mapping.all("bind").filter_map(|bind| Some((bind, bind.attribute(side)?))).collect();
        let place = |name: &str| match bound.iter().position(|(_, own)| own.eq_ignore_ascii_case(name)) {
            Some(place) => match bound[place].0.attribute("column") {
                Some(column) => column.parse::<usize>().ok()?.checked_sub(1),
                None => Some(place),
            },
            None => channels.iter().position(|own| own.eq_ignore_ascii_case(name)).filter(|_| bound.is_empty()),
        };
        Some([place("X")?, place("Y")?])
    };
    let [x, y] = places("source")?;
    let terms = |target: usize| {
        let (shift, factors) = rows.get(target)?.split_last()?;
        let is_alone = factors.iter().enumerate().all(|(place, factor)| place == x || place == y || *factor == 0.0);
        is_alone.then_some([*factors.get(x)?, *factors.get(y)?, *shift])
    };
    let [across, down] = places("target")?.map(terms);
    Some(Matrix2x3::from_row_slice(&[across?, down?].concat()))
}
