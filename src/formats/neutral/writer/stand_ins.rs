//! The plain curves and sketches that other systems get in place of ours. Inkform drops them on reading.

use super::node::Node;
use super::sketch::{plain_tag, with_curve};
use super::{Writer, arcs};
use crate::formats::neutral::commands as tag;
use crate::formats::neutral::names::{STAND_IN, encoded_element, encoded_feature};
use crate::formats::outlines::is_whole;
use crate::geometry::{Curve, rounded};
use crate::history::{BasicName, Origin, PlacedSketch};
use crate::sketch::{Role, Side, Sketch};
use std::collections::{BTreeMap, HashMap, HashSet};

/// What other systems build a feature from, where that is not its sketch as it is drawn. The names are encoded.
#[derive(Clone, Default)]
pub struct StandIn {
    sketch: String,
    /// The sketch that it stands in for.
    drawn: String,
    /// For each curve that has stand-ins, how many.
    counts: HashMap<String, usize>,
}

/// The elements that an outline takes whole, which need no stand-ins.
pub fn whole_elements(sketch: &Sketch, loops: &[Vec<Side>]) -> HashSet<usize> {
    loops.iter().flatten().filter(|side| is_whole(side, sketch)).map(|side| side.element).collect()
}

impl Writer<'_> {
    /// Writes a curve's pieces as lines and arcs, and gives their number.
    pub(super) fn stand_in(&mut self, name: &str, pieces: &[&Curve]) -> usize {
        let (mut plain, mut error) = (Vec::new(), None);
        for piece in pieces {
            if piece.is_free_form() {
                let chain = arcs::approximate(piece);
                error = Some(chain.error.max(error.unwrap_or(arcs::TOLERANCE)));
                plain.extend(chain.pieces);
            } else {
                plain.push((*piece).clone());
            }
        }
        let spelled = encoded_element(name);
        for (piece, number) in plain.iter().zip(1..) {
            let tag = plain_tag(piece, Role::Profile).unwrap_or(tag::LINE);
            self.commands.push(with_curve(Node::command(tag, &format!("{spelled}{STAND_IN}{number}")), piece));
        }
        if self.is_artwork && error == Some(arcs::TOLERANCE) {
            self.lose(format!("other systems get its free curves as arcs, within {} mm", arcs::TOLERANCE));
        } else if let Some(error) = error {
            self.lose(format!("other systems get {name} as {} arcs, within {} mm", plain.len(), rounded(error, 3)));
        }
        plain.len()
    }

    /// Writes the sides of one of a sketch's outlines, but for those of the `written` elements.
    pub(super) fn outline(&mut self, name: &str, sketch: &Sketch, index: usize, written: &HashSet<usize>) {
        let outlines = self.outlines.clone();
        let Some(outline) = outlines.get(name).map(|outlines| &outlines[index]) else { return };
        let mut pieces = BTreeMap::<usize, Vec<&Curve>>::new();
        for side in outline.loops.iter().flatten().flatten().filter(|side| !written.contains(&side.element)) {
            pieces.entry(side.element).or_default().push(&side.curve);
        }
        if !pieces.is_empty() {
            self.extended = true;
            self.lose(format!(
                "other systems get the outline of {} as trimmed curves with no constraints",
                outline.users[0]
            ));
        }
        let mut counts = HashMap::new();
        for (element, pieces) in pieces {
            let name = &sketch.elements[element].name;
            counts.insert(encoded_element(name), self.stand_in(name, &pieces));
        }
        let stand_in = StandIn { sketch: self.copy_name(index), drawn: self.name.clone(), counts };
        for user in &outline.users {
            self.stand_ins.entry(encoded_feature(user)).or_default().push(stand_in.clone());
        }
    }

    fn copy_name(&self, index: usize) -> String {
        if index == 0 { self.name.clone() } else { format!("{}{STAND_IN}{}", self.name, index + 1) }
    }

    /// A sketch for each of its outlines after the first.
    pub(super) fn further_sketches(&mut self, name: &str, placed: &PlacedSketch) {
        for index in 1..self.outlines.get(name).map_or(0, Vec::len) {
            let copy = self.copy_name(index);
            self.open_sketch(&copy, placed);
            if let Some(axis) = placed.sketch.axis().filter(|axis| axis.curve.is_line()) {
                self.commands
                    .push(with_curve(Node::command(tag::CENTRELINE, &encoded_element(&axis.name)), &axis.curve));
            }
            self.outline(name, &placed.sketch, index, &HashSet::new());
            self.commands.push(Node::command(tag::CLOSE, &copy));
        }
    }

    /// Selects a sketch for the feature in hand to build from.
    pub(super) fn cite_profile(&mut self, sketch: &str) -> String {
        let drawn = encoded_feature(sketch);
        match self.stand_ins.get(&self.name).into_iter().flatten().find(|it| it.drawn == drawn && it.sketch != drawn) {
            Some(StandIn { sketch: copy, .. }) => self.select("OBJECT", &copy.clone()),
            None => self.cite("OBJECT", sketch),
        }
    }

    /// Spells an encoded name as other systems will, and says whether they can find its face.
    pub(super) fn cite_stand_ins(&self, name: &mut BasicName) -> bool {
        let respell = |feature: &str, sketch: Option<&mut String>, element: &mut String| {
            let mut stand_ins = self.stand_ins.get(feature).into_iter().flatten();
            let Some(stand_in) = stand_ins.find(|it| sketch.as_ref().is_none_or(|name| it.drawn == **name)) else {
                return true;
            };
            sketch.into_iter().for_each(|name| name.clone_from(&stand_in.sketch));
            let Some(count) = stand_in.counts.get(element) else { return true };
            *element = format!("{element}{STAND_IN}1");
            *count == 1
        };
        let mut is_found = true;
        match &mut name.origin {
            Origin::Side { curve, other, .. } => {
                for curve in std::iter::once(curve).chain(other) {
                    is_found &= respell(&name.feature, Some(&mut curve.sketch), &mut curve.element);
                }
            }
            Origin::Blend(_, parents) => {
                parents.iter_mut().for_each(|parent| is_found &= respell(&parent.feature, None, &mut parent.element))
            }
            Origin::Copy { source, .. } | Origin::Derived(_, source) => is_found = self.cite_stand_ins(source),
            Origin::Cap(..) | Origin::Hole(_) | Origin::Imported(_) => {}
        }
        is_found
    }
}
