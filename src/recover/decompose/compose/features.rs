//! Designs to features, with the names of the faces that they stand on.

use super::column::Site;
use super::constraints::constrained;
use super::design::{DECIMALS, Design, Form};
use super::pattern::{Repeat, repeats_in};
use super::stock::is_parallel;
use super::writer::Writer;
use crate::geometry::{Point2, SAME_POINT, rounded};
use crate::history::*;
use crate::sketch::{Element, Sketch};
use std::collections::{HashMap, HashSet};

/// How a design came to be in the history.
#[derive(Clone)]
enum Written {
    Itself { feature: String, sketch: String },
    Copy { pattern: String, original: usize, place: [u32; 2] },
}

pub(super) fn history_of(designs: &[Design]) -> History {
    let on_a_side = |site: &Site| {
        let maker = &designs[site.maker];
        matches!(maker.form, Form::Revolve(_)) || !is_parallel(site.outward, maker.frame.normal())
    };
    let cited: HashSet<usize> =
        designs.iter().filter_map(|it| it.site).filter(on_a_side).map(|site| site.maker).collect();
    let repeats = repeats_in(designs, |place| cited.contains(&place));
    // A pattern is written where the earliest of its members was.
    let starts: HashMap<usize, &Repeat> = repeats
        .iter()
        .filter_map(|repeat| Some((repeat.members.iter().map(|member| member.0).min()?, repeat)))
        .collect();

    let mut scribe = Scribe { designs, writer: Writer::default(), written: HashMap::new() };
    for place in 0..designs.len() {
        match starts.get(&place) {
            Some(repeat) => scribe.repeat(repeat),
            None if scribe.written.contains_key(&place) => {}
            None => drop(scribe.feature(place)),
        }
    }
    scribe.writer.history
}

struct Scribe<'a> {
    designs: &'a [Design],
    writer: Writer,
    written: HashMap<usize, Written>,
}

impl Scribe<'_> {
    fn repeat(&mut self, Repeat { layout, members }: &Repeat) {
        let original = members[0].0;
        let features = vec![self.feature(original)];
        let pattern = self.writer.add("Pattern", Operation::Pattern(Pattern { features, layout: layout.clone() }));
        for (member, place) in &members[1..] {
            self.written.insert(*member, Written::Copy { pattern: pattern.clone(), original, place: *place });
        }
    }

    /// Returns its name.
    fn feature(&mut self, place: usize) -> String {
        let Design { effect, site, frame, outline, form, .. } = &self.designs[place];
        let face = site.map(|site| FaceRef::from(FaceName::from(self.name_of(site.maker, &site))));
        let tidy = |point: Point2| point.map(|part| rounded(part, DECIMALS + 2));
        let mut sketch = String::new();
        let mut draw = |writer: &mut Writer, face: Option<FaceRef>| {
            let support = face.map_or_else(|| writer.plane_at(frame), |face| PlaneRef::Face(face.into()));
            let outline: Vec<_> = outline.iter().map(|curve| curve.mapped(tidy)).collect();
            sketch = writer.sketch(support, *frame, constrained(&outline));
            sketch.clone()
        };
        let effect = *effect;
        let (stem, operation) = match (form.clone(), face) {
            (Form::Hole { extent, tip_angle, head }, Some(face)) => {
                let centre =
                    frame.to_model(outline[0].centre().unwrap_or_default()).map(|part| rounded(part, DECIMALS + 2));
                let (radius, tip_angle) = (outline[0].radius().unwrap_or_default().into(), tip_angle.into());
                ("Hole", Operation::Hole(Hole { face, centre: centre.into(), radius, extent, tip_angle, head }))
            }
            (Form::Hole { .. }, None) => unreachable!("a hole is designed on a face of an earlier design"),
            (Form::Extrude { reversed, first, second }, face) => {
                let sketch = draw(&mut self.writer, face);
                ("Extrude", Operation::Extrude(Extrude { sketch, effect, reversed, first, second }))
            }
            (Form::Revolve(degrees), face) => {
                let (sketch, first) = (draw(&mut self.writer, face), degrees.into());
                let revolve = Revolve { sketch, effect, reversed: false, first, second: 0.0.into() };
                (if effect == Effect::Add { "Revolve" } else { "Groove" }, Operation::Revolve(revolve))
            }
        };
        let feature = self.writer.add(stem, operation);
        self.written.insert(place, Written::Itself { feature: feature.clone(), sketch });
        feature
    }

    /// The name that a rebuild gives to the face at `site`, as the design at `place` has it.
    fn name_of(&self, place: usize, site: &Site) -> BasicName {
        let (feature, sketch) = match &self.written[&place] {
            Written::Itself { feature, sketch } => (feature.clone(), sketch.clone()),
            Written::Copy { pattern, original, place: [column, row] } => {
                let source = self.name_of(*original, site).into();
                return BasicName {
                    feature: pattern.clone(),
                    origin: Origin::Copy { column: *column, row: *row, source },
                };
            }
        };
        let maker = &self.designs[site.maker];
        let (at, depth) = (maker.frame.to_local(site.point), (site.point - maker.frame.origin).dot(&maker.direction()));
        let side = |motion: Motion, at: Point2| {
            let distance = |element: &Element| element.curve.distance_to(at);
            let nearest =
                Sketch::of(&maker.outline).elements.into_iter().min_by(|a, b| distance(a).total_cmp(&distance(b)));
            let element = nearest.map(|element| element.name).unwrap_or_default();
            Origin::Side { motion, curve: CurveName { sketch, element }, other: None }
        };
        let origin = match &maker.form {
            Form::Extrude { .. } if is_parallel(site.outward, maker.direction()) => {
                Origin::Cap(Motion::Extrude, if depth > SAME_POINT { Cap::End } else { Cap::Start })
            }
            Form::Extrude { .. } => side(Motion::Extrude, at),
            Form::Revolve(_) => side(Motion::Revolve, Point2::new(at.x.hypot(maker.frame.height_of(site.point)), at.y)),
            Form::Hole { head, .. } => Origin::Hole(String::from(match head {
                HoleHead::Counterbore { depth: floor, .. } if depth < floor.number + SAME_POINT => "Ledge",
                _ => "Bottom",
            })),
        };
        BasicName { feature, origin }
    }
}
