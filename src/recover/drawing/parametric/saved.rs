//! A saved view's dimensions and notes, moved to where the model is now.

use crate::geometry::{Point2, Point3, SAME_POINT, Value, bounds, line_crossing};
use crate::history::{Expression, History, Mark, MarkKind, SavedView};
use crate::recover::drawing::{Callout, Dimension, Span, View};
use crate::support::error::Error;
use std::collections::HashMap;

/// Nothing once what it cites has gone from the model.
pub fn now(value: &Value, outcomes: &HashMap<String, f64>) -> Option<f64> {
    let Some(formula) = &value.formula else { return Some(value.number) };
    let number = formula.parse::<Expression>().ok()?.evaluate(&|name| outcomes.get(name).copied().unwrap_or(f64::NAN));
    number.is_finite().then_some(number)
}

/// `corners` are the part's box. Returns a warning for each mark that is left out.
pub fn restore(
    view: &mut View,
    saved: &SavedView,
    history: &History,
    outcomes: &HashMap<String, f64>,
    corners: [Point3; 2],
) -> Vec<Error> {
    let around = bounds(corners.map(|corner| view.side.frame().to_local(corner)));
    let mut warnings = Vec::new();
    for mark in &saved.marks {
        let numbers: Option<Vec<f64>> = mark.values.iter().map(|value| now(value, outcomes)).collect();
        let restored = numbers.and_then(|numbers| {
            if mark.kind == MarkKind::Callout {
                view.callouts.push(callout(&numbers)?);
            } else {
                let (span, value) = span(mark.kind, &numbers).filter(|(_, value)| *value > SAME_POINT)?;
                let shows = |name: &String| {
                    history.variables.iter().any(|it| it.name == *name && (it.value.number - value).abs() < SAME_POINT)
                };
                let (label, variable) =
                    (label(mark, &numbers, saved.bounds, around), mark.variable.clone().filter(shows));
                view.dimensions.push(Dimension { span, value, label, variable });
            }
            Some(())
        });
        if restored.is_none() {
            let cause = "a dimension is left out, since what it measured has gone";
            warnings.push(Error::new(cause).at(view.side.spelled_at(mark.label)));
        }
    }
    warnings
}

fn span(kind: MarkKind, numbers: &[f64]) -> Option<(Span, f64)> {
    let points: Vec<Point2> = numbers.chunks_exact(2).map(Point2::from_slice).collect();
    match (kind, &points[..]) {
        (MarkKind::Linear, &[from, to, along]) => Span::linear(from, to, along.coords),
        (MarkKind::Radius, &[centre]) => Some((Span::Radius { centre }, *numbers.get(2)?)),
        (MarkKind::Diameter, &[centre]) => Some((Span::Diameter { centre }, 2.0 * numbers.get(2)?)),
        (MarkKind::Angle, &[a, b, c, d]) => Span::angle(a.lerp(&b, line_crossing([a, b], [c, d])?.0), [b - a, d - c]),
        _ => None,
    }
}

fn callout(numbers: &[f64]) -> Option<Callout> {
    let &[x, y, diameter, depth, bore, bore_depth, sink, angle] = numbers else { return None };
    Some(Callout {
        centre: Point2::new(x, y),
        diameter,
        depth: (depth > 0.0).then_some(depth),
        counterbore: (bore > 0.0).then_some([bore, bore_depth]),
        countersink: (sink > 0.0).then_some([sink, angle]),
        thread: None,
    })
}

/// Text that stood outside the part keeps its distance from it. Elsewhere it moves with what it measures.
fn label(mark: &Mark, numbers: &[f64], before: [Point2; 2], after: [Point2; 2]) -> Point2 {
    let points = if mark.kind == MarkKind::Linear { 2 } else { 1 };
    Point2::from([0, 1].map(|axis| {
        let moved = |place: usize| numbers[2 * place + axis] - mark.values[2 * place + axis].number;
        mark.label[axis]
            + match mark.label[axis] {
                at if at < before[0][axis] => after[0][axis] - before[0][axis],
                at if at > before[1][axis] => after[1][axis] - before[1][axis],
                _ => (0..points).map(moved).sum::<f64>() / points as f64,
            }
    }))
}
