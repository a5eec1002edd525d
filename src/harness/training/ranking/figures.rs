//! Trains the ranking of figures.

use super::outlines::{OBLONG, Outline};
use super::scribe::{Ink, Scribe};
use super::train_standardised;
use crate::geometry::{Point2, bounds, heading, unit_at};
use crate::harness::training::descent::{Example, Plan};
use crate::ink::network::Network;
use crate::ink::recognize::candidates::candidates;
use crate::ink::recognize::figures::rows;
use crate::ink::recognize::run::traces;
use crate::ink::recognize::trace::{Trace, diameter, resampled};
use crate::ink::recognize::{Member, ring};
use std::io;
use std::path::Path;

const EXAMPLES: usize = 140_000;
const SEED: u64 = 1;

/// A label of real strokes, the figures that are right for it, how much it may be bent, and how often it is drawn.
const REAL: [(&str, &[&str], f64, usize); 14] = [
    ("line", &["line"], 0.15, 4),
    ("circle", &["circle"], 0.15, 6),
    ("oval", &OBLONG, 0.15, 2),
    ("rectangle", &["4-sided polygon"], 0.3, 5),
    ("square", &["4-sided polygon"], 0.3, 2),
    ("diamond", &["4-sided polygon"], 0.3, 2),
    ("triangle", &["3-sided polygon"], 0.3, 4),
    ("left_sq_bracket", &["3-sided polyline"], 0.3, 3),
    ("right_sq_bracket", &["3-sided polyline"], 0.3, 3),
    ("v", &["2-sided polyline"], 0.3, 1),
    ("caret", &["2-sided polyline"], 0.3, 1),
    ("chevron", &["2-sided polyline"], 0.3, 1),
    ("pigtail", &["spline", "path of 2 lines and 1 arc", "path of 3 arcs", "path of 1 line and 2 arcs"], 0.2, 1),
    ("x", &["3-sided polyline"], 0.2, 1),
];

pub fn train(corpora: &Path) -> io::Result<Network> {
    let mut scribe = Scribe::new(corpora, SEED)?;
    let examples = Vec::from_iter(std::iter::repeat_with(|| example(&mut scribe)).flatten().take(EXAMPLES));
    let sizes = [examples[0].rows[0].len(), 64, 32, 1];
    Ok(train_standardised(&Plan { sizes: &sizes, epochs: 7, rate: 0.003, decay: 0.03, seed: SEED }, examples))
}

/// `None` where no candidate is right, which teaches the ranking nothing.
fn example(scribe: &mut Scribe) -> Option<Example> {
    let (ink, mut names) = match scribe.below(22) {
        0..=7 => real(scribe),
        20 | 21 => (clumsy_circle(scribe)?, vec!["circle".into()]),
        8..=10 => {
            let outline = Some(Outline::any(scribe)).filter(|outline| outline.closed)?;
            let members = Vec::from_iter(outline.drawn_in_pieces(scribe).into_iter().map(Member::new));
            (ring::ring(&traces(&Vec::from_iter(&members)))?, outline.names)
        }
        _ => {
            let outline = Outline::any(scribe);
            (outline.drawn(scribe), outline.names)
        }
    };
    let trace = Trace::new(&ink)?;
    let found = candidates(&trace);
    if names == OBLONG && found.roundness > 0.64 {
        names.push("circle".into());
    }
    let right =
        Vec::from_iter((0..found.all.len()).filter(|place| names.contains(&found.all[*place].figure.to_string())));
    (!right.is_empty() && right.len() < found.all.len())
        .then(|| Example { rows: rows(&trace, &found).into_iter().map(|row| row.0).collect(), right })
}

/// A real one made worse: in facets as a mouse draws, with a tail where the pen flew on, or leaning.
fn clumsy_circle(scribe: &mut Scribe) -> Option<Ink> {
    let mut ink = resampled(&scribe.varied("circle", 0.3), 60);
    let (size, last, kind) = (diameter(&ink), ink.len() - 1, scribe.below(5));
    match kind {
        0 | 1 => {
            let mut corners = vec![0];
            while corners[corners.len() - 1] < last {
                corners.push(last.min(corners[corners.len() - 1] + 2 + scribe.below(11)));
            }
            ink = corners.into_iter().map(|place| ink[place] + scribe.offset(0.03 * size)).collect();
        }
        2 | 3 => {
            let way = unit_at(heading(ink[last] - ink[last - 3]) + scribe.about(0.5));
            ink.push(ink[last] + way * size * scribe.between(0.15, 0.7));
        }
        _ => {
            let (lean, [low, high]) = (scribe.sign() * scribe.between(0.1, 0.3), bounds(ink.iter().copied()));
            let square = |at: &Point2| (at - low).component_div(&(high - low)) * size;
            ink = ink.iter().map(square).map(|at| Point2::new(at.x + lean * at.y, at.y + lean * at.x)).collect();
        }
    }
    let ink = scribe.sized(ink, if kind < 2 { [35.0, 200.0] } else { [45.0, 330.0] }, 1.0);
    let ink = scribe.drawn(&ink, 0.06);
    (candidates(&Trace::new(&ink)?).roundness > if kind == 4 { 0.53 } else { 0.66 }).then_some(ink)
}

fn real(scribe: &mut Scribe) -> (Ink, Vec<String>) {
    let weighted = Vec::from_iter(REAL.iter().flat_map(|kind| std::iter::repeat_n(kind, kind.3)));
    let &(label, names, share, _) = scribe.one_of(&weighted);
    let mut ink = scribe.varied(label, share);
    let names = if label == "oval" && scribe.chance(0.7) { &names[..1] } else { names };
    if matches!(label, "rectangle" | "square" | "diamond" | "triangle") && scribe.chance(0.4) {
        let flattening = scribe.scale_between(0.35, 1.4);
        ink.iter_mut().for_each(|point| point.y *= flattening);
    }
    // The last side of a hasty outline flies on past its start.
    if matches!(label, "rectangle" | "square" | "triangle") && scribe.chance(0.15) {
        let even = resampled(&ink, 24);
        let [.., before, _, end] = even[..] else { unreachable!("it has 24 steps") };
        let is_closed = (end - ink[0]).norm() < 0.15 * diameter(&ink);
        let tail = unit_at(heading(end - before)) * diameter(&ink) * scribe.between(0.1, 0.75);
        ink.extend(is_closed.then_some(end + tail));
    }
    let sizes = if scribe.chance(0.6) { [70.0, 330.0] } else { [45.0, 800.0] };
    let ink = scribe.sized(ink, sizes, 0.6);
    let ink = scribe.hooked(ink, 0.1);
    let ink = scribe.either_way(ink, 0.3);
    (scribe.sampled(ink), names.iter().map(ToString::to_string).collect())
}
