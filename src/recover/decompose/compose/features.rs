//! Designs to features, with the names of the faces that they stand on.

use super::column::SupportFace;
use super::constraints::constrained;
use super::design::{DECIMALS, FeatureDesign, FeatureForm};
use super::pattern::{FoundPattern, repeats_in};
use super::stock::is_parallel;
use super::writer::{HistoryWriter, revolve};
use crate::geometry::{Point2, SAME_POINT, least, rounded};
use crate::history::*;
use crate::sketch::Sketch;
use std::collections::{HashMap, HashSet};

/// How a design came to be in the history.
#[derive(Clone)]
enum WrittenAs {
    Itself { feature: String, sketch: String },
    Copy { pattern: String, original: usize, place: [u32; 2] },
}

pub(super) fn history_of(designs: &[FeatureDesign]) -> History {
    let on_a_side = |site: &SupportFace| {
        let maker = &designs[site.maker];
        matches!(maker.form, FeatureForm::Revolve(_)) || !is_parallel(site.outward, maker.frame.normal())
    };
    let cited: HashSet<usize> =
        designs.iter().filter_map(|it| it.site).filter(on_a_side).map(|site| site.maker).collect();
    let repeats = repeats_in(designs, |place| cited.contains(&place));
    // A pattern is written where the earliest of its members was.
    let earliest = |repeat: &FoundPattern| repeat.members.iter().map(|member| member.0).min();
    let starts: HashMap<usize, _> = repeats.iter().filter_map(|repeat| Some((earliest(repeat)?, repeat))).collect();

    let mut output = FeatureWriter { designs, writer: HistoryWriter::default(), written: HashMap::new() };
    for place in 0..designs.len() {
        match starts.get(&place) {
            Some(repeat) => output.repeat(repeat),
            None if output.written.contains_key(&place) => {}
            None => drop(output.feature(place)),
        }
    }
    output.writer.history
}

struct FeatureWriter<'a> {
    designs: &'a [FeatureDesign],
    writer: HistoryWriter,
    written: HashMap<usize, WrittenAs>,
}

impl FeatureWriter<'_> {
    fn repeat(&mut self, FoundPattern { layout, members }: &FoundPattern) {
        let original = members[0].0;
        let features = vec![self.feature(original)];
        let pattern = self.writer.add("Pattern", Operation::Pattern(Pattern { features, layout: layout.clone() }));
        if matches!(layout, Layout::Circular { count, angle, .. } if (count.number * angle.number - 360.0).abs() < 1e-4)
        {
            self.writer.history.features.last_mut().into_iter().for_each(|ring| ring.space_evenly());
        }
        for (member, place) in &members[1..] {
            self.written.insert(*member, WrittenAs::Copy { pattern: pattern.clone(), original, place: *place });
        }
    }

    /// Returns its name.
    fn feature(&mut self, place: usize) -> String {
        let FeatureDesign { effect, site, frame, outline, form, .. } = &self.designs[place];
        let face = site.map(|site| FaceRef::from(FaceName::from(self.name_of(site.maker, &site))));
        let tidy = |point: Point2| point.map(|part| rounded(part, DECIMALS + 2));
        let mut sketch = String::new();
        let mut draw = |writer: &mut HistoryWriter, face: Option<FaceRef>| {
            let support = face.map_or_else(|| writer.plane_at(frame), |face| PlaneRef::Face(face.into()));
            let outline: Vec<_> = outline.iter().map(|curve| curve.mapped(tidy)).collect();
            sketch = writer.sketch(support, *frame, constrained(&outline));
            sketch.clone()
        };
        let effect = *effect;
        let (stem, operation) = match (form.clone(), face) {
            (FeatureForm::Hole { extent, tip_angle, head }, Some(face)) => {
                let (centre, radius) = outline[0].circle().unwrap_or_default();
                let centre = frame.to_model(centre).map(|part| rounded(part, DECIMALS + 2));
                let (radius, tip_angle) = (radius.into(), tip_angle.into());
                ("Hole", Operation::Hole(Hole::new(face, centre.into(), radius, extent, tip_angle, head)))
            }
            (FeatureForm::Hole { .. }, None) => unreachable!("a hole is designed on a face of an earlier design"),
            (FeatureForm::Extrude { reversed, first, second }, face) => {
                let sketch = draw(&mut self.writer, face);
                (
                    "Extrude",
                    Operation::Extrude(Extrude { sketch, effect, reversed, first, second, ..Extrude::default() }),
                )
            }
            (FeatureForm::Revolve(degrees), face) => revolve(draw(&mut self.writer, face), effect, degrees),
        };
        let feature = self.writer.add(stem, operation);
        self.written.insert(place, WrittenAs::Itself { feature: feature.clone(), sketch });
        feature
    }

    /// The name that a rebuild gives to the face at `site`, as the design at `place` has it.
    fn name_of(&self, place: usize, site: &SupportFace) -> BasicName {
        let (feature, sketch) = match &self.written[&place] {
            WrittenAs::Itself { feature, sketch } => (feature.clone(), sketch.clone()),
            WrittenAs::Copy { pattern, original, place: [column, row] } => {
                let origin = Origin::Copy { column: *column, row: *row, source: self.name_of(*original, site).into() };
                return BasicName { feature: pattern.clone(), origin };
            }
        };
        let maker = &self.designs[site.maker];
        let (at, depth) = (maker.frame.to_local(site.point), (site.point - maker.frame.origin).dot(&maker.direction()));
        let side = |motion: Motion, at: Point2| {
            let elements = Sketch::of(&maker.outline).elements;
            let element = least(&elements, |it| it.curve.distance_to(at)).map(|it| it.name.clone()).unwrap_or_default();
            Origin::Side { motion, curve: CurveName { sketch, element }, other: None }
        };
        let origin = match &maker.form {
            FeatureForm::Extrude { .. } if is_parallel(site.outward, maker.direction()) => {
                Origin::Cap(Motion::Extrude, if depth > SAME_POINT { Cap::End } else { Cap::Start })
            }
            FeatureForm::Extrude { .. } => side(Motion::Extrude, at),
            FeatureForm::Revolve(_) => {
                side(Motion::Revolve, Point2::new(at.x.hypot(maker.frame.height_of(site.point)), at.y))
            }
            FeatureForm::Hole { head, .. } => Origin::Hole(String::from(match head {
                HoleHead::Counterbore { depth: floor, .. } if depth < floor.number + SAME_POINT => "Ledge",
                _ => "Bottom",
            })),
        };
        BasicName { feature, origin }
    }
}
