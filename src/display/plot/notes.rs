//! Notes on holes, and the cutting lines and titles of sections.

use super::{Meaning, Pen, PlotGroup, Text, extent_of, outline_of, written};
use crate::display::drawing::{Callout, View};
use crate::geometry::{Point2, Vector2};

/// One note for each kind of hole, stacked from `top` upwards.
pub(super) fn callouts(view: &View, top: f64, height: f64) -> Vec<PlotGroup> {
    let mut kinds: Vec<(String, &Callout, usize)> = Vec::new();
    for callout in &view.callouts {
        let words = wording(callout);
        match kinds.iter_mut().find(|kind| kind.0 == words) {
            Some((_, highest, count)) => {
                *count += 1;
                *highest = if callout.centre.y > highest.centre.y { callout } else { highest };
            }
            None => kinds.push((words, callout, 1)),
        }
    }
    // The leftmost note is the highest, so no leader runs through another's text.
    kinds.sort_by(|a, b| b.1.centre.x.total_cmp(&a.1.centre.x));
    let note = |((words, callout, count), rung): ((String, &Callout, usize), u32)| {
        let centre = callout.centre + view.place;
        let tail = Point2::new(centre.x + 2.0 * height, top + 2.0 * height * f64::from(rung));
        let widest = callout.counterbore.or(callout.countersink).map_or(callout.diameter, |sizes| sizes[0]);
        let mut text = Text::level(if count > 1 { format!("{count}X {words}") } else { words }, tail);
        text.middle.x += text.reach(height).x + 0.5 * height;
        let way = (tail - centre).normalize();
        let tip = centre + way * widest / 2.0;
        let mut figure = PlotGroup::new(Pen::Note, Vec::new());
        figure.line(tip, tail);
        figure.arrow(tip, -way, height);
        PlotGroup { texts: vec![text], meaning: Meaning::Leader([tip, tail]), ..figure }
    };
    kinds.into_iter().zip(1..).map(note).collect()
}

/// In words, since few fonts have the symbols.
fn wording(Callout { diameter, depth, counterbore, countersink, thread, .. }: &Callout) -> String {
    let parts = [
        Some(format!("⌀{}", written(*diameter))),
        Some(depth.map_or("THRU".into(), |depth| format!("DEEP {}", written(depth)))),
        thread.as_ref().map(|(name, _)| format!("TAP {name}")),
        thread.as_ref().and_then(|(_, depth)| *depth).map(|depth| format!("DEEP {}", written(depth))),
        counterbore.map(|[diameter, depth]| format!("CBORE ⌀{} DEEP {}", written(diameter), written(depth))),
        countersink.map(|[diameter, angle]| format!("CSK ⌀{} X {}°", written(diameter), written(angle))),
    ];
    Vec::from_iter(parts.into_iter().flatten()).join(" ")
}

/// Each section's title, and its cutting line across a view that sees the plane edge-on.
pub(super) fn cutting_lines(views: &[View], height: f64) -> Vec<PlotGroup> {
    let sections = views.iter().filter_map(|view| Some((view, view.section.as_ref()?.height)));
    let mut figures = Vec::new();
    for ((section, level), letter) in sections.zip('A'..='Z') {
        let (plane, [low, high]) = (section.side.frame().raised(level), outline_of(section));
        let below = Point2::new(low.x.midpoint(high.x), extent_of(section, height)[0].y - 2.0 * height);
        let mut note = PlotGroup::new(Pen::Note, Vec::new());
        note.texts.push(Text::level(format!("SECTION {letter}-{letter}"), below));
        let edge_on = views.iter().filter(|view| view.side.frame().normal().dot(&plane.normal()) == 0.0);
        if let Some(parent) = edge_on.min_by_key(|view| view.section.is_some()) {
            let frame = parent.side.frame();
            let looking: Vector2 = frame.to_local((-plane.normal()).into()).coords;
            let (along, mut line) = (looking.iamin(), PlotGroup::new(Pen::Cutting, Vec::new()));
            let ends = [(0, -2.0), (1, 2.0)].map(|(end, beyond)| {
                let mut at = frame.to_local(plane.origin) + parent.place;
                at[along] = outline_of(parent)[end][along] + beyond * height;
                note.line(at, at + looking * 2.5 * height);
                note.arrow(at + looking * 2.5 * height, looking, 1.2 * height);
                note.texts.push(Text::level(letter, at + looking * 3.3 * height));
                at
            });
            line.line(ends[0], ends[1]);
            figures.push(line);
        }
        figures.push(note);
    }
    figures
}
