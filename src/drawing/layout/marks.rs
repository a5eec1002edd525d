//! What each stroke is for, as far as its pen says, and which strokes touch.

use super::Options;
use super::rect::{Grid, Rect};
use crate::drawing::Style;
use crate::drawing::sheet::{Pattern, Pen, Sheet};
use crate::geometry::{Curve, Point2};

/// Strokes touch within this share of the sheet: 0.3 mm on A4, which is half the gap left before an extension line.
const REACH: f64 = 1e-3;

/// A word in a layer's name counts if it begins with one of these. The first row that fits decides.
const LAYER_WORDS: [(Role, &[&str]); 5] = [
    (Role::Aside, &["dim", "defpoints", "text", "title", "border", "frame", "constr", "aux", "anno", "note", "symbol"]),
    (
        Role::Aside,
        &["leader", "viewport", "bema", "rahmen", "cotas", "cotation", "标注", "尺寸", "文字", "图框", "치수"],
    ),
    (Role::Hatch, &["hatch", "schraff", "hachur", "剖面线", "해칭"]),
    (Role::Centre, &["center", "centre", "axis", "axes", "mittel", "phantom", "cutting", "中心", "중심"]),
    (Role::Edge(Style::Hidden), &["hid", "invisible", "verdeckt", "dashed", "虚线", "隠れ", "숨은", "은선"]),
];
const FAINT_WORDS: [&str; 6] = ["narrow", "thin", "tangent", "thread", "gewinde", "细实线"];
/// Parts of the names of layers whose single words could as well name a view.
const SYMBOL_LAYERS: [&str; 5] = ["section line", "break line", "detail boundary", "sketch geometry", "bend extent"];
/// Parts of the names of blocks that hold symbols.
const SYMBOL_BLOCKS: [&str; 9] =
    ["sw_note", "symbol", "dimension", "sw_table", "sw_gtol", "sw_datum", "title", "border", "arrow"];

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Role {
    Edge(Style),
    Centre,
    Hatch,
    Aside,
}

pub struct Mark {
    pub curve: Curve,
    pub role: Role,
    pub weight: Option<i16>,
    /// The marks that each end rests on. Only those that began as edges count.
    pub rests: [Vec<usize>; 2],
}

pub struct Marks {
    pub all: Vec<Mark>,
    /// How near two strokes must come to touch.
    pub reach: f64,
}

impl Mark {
    pub fn is_edge(&self) -> bool {
        matches!(self.role, Role::Edge(_))
    }

    pub fn is_visible(&self) -> bool {
        self.role == Role::Edge(Style::Visible)
    }

    pub fn is_solid(&self) -> bool {
        matches!(self.role, Role::Edge(Style::Visible | Style::Faint))
    }

    pub fn segment(&self) -> Option<[Point2; 2]> {
        self.curve.ends().filter(|_| matches!(self.curve, Curve::Line { .. }))
    }
}

impl Marks {
    pub fn new(sheet: &Sheet, options: &Options) -> Self {
        let runs = sheet.strokes.chunk_by(|a, b| a.pen == b.pen);
        let roles = runs.flat_map(|run| std::iter::repeat_n(role(&run[0].pen, options), run.len()));
        let all = sheet.strokes.iter().zip(roles).map(|(stroke, role)| Mark {
            curve: stroke.curve.clone(),
            role,
            weight: stroke.pen.weight,
            rests: Default::default(),
        });
        let mut marks = Self { all: all.collect(), reach: 0.0 };
        marks.reach = REACH * marks.rect(&marks.edges()).span();
        marks.find_rests();
        marks
    }

    pub fn edges(&self) -> Vec<usize> {
        (0..self.all.len()).filter(|&index| self.all[index].is_edge()).collect()
    }

    pub fn rect(&self, members: &[usize]) -> Rect {
        Rect::of(members.iter().map(|&index| &self.all[index].curve))
    }

    pub fn assign(&mut self, members: &[usize], role: Role) {
        members.iter().for_each(|&index| self.all[index].role = role);
    }

    /// Whether one end of a mark rests on no edge.
    pub fn is_free(&self, index: usize, end: usize) -> bool {
        let mark = &self.all[index];
        mark.curve.ends().is_some() && !mark.rests[end].iter().any(|&other| self.all[other].is_edge())
    }

    /// Some marks, in groups that hang together.
    pub fn connected(&self, members: &[usize]) -> Vec<Vec<usize>> {
        let mut links: Vec<Option<Vec<usize>>> = vec![None; self.all.len()];
        members.iter().for_each(|&index| links[index] = Some(self.all[index].rests.concat()));
        for &index in members {
            for &other in self.all[index].rests.iter().flatten() {
                links[other].iter_mut().for_each(|back| back.push(index));
            }
        }
        let flood = |&seed: &usize| {
            let (mut group, mut waiting) = (Vec::new(), vec![seed]);
            while let Some(index) = waiting.pop() {
                if let Some(next) = links[index].take() {
                    group.push(index);
                    waiting.extend(next);
                }
            }
            group.sort_unstable();
            group
        };
        members.iter().map(flood).filter(|group| !group.is_empty()).collect()
    }

    pub fn find_rests(&mut self) {
        /// More than meet at any real corner. It bounds the work on a heap of copies.
        const MAX_RESTS: usize = 64;
        let edges = self.edges();
        let grid = Grid::new(edges.iter().map(|&index| &self.all[index].curve), self.reach);
        for &index in &edges {
            let Some(ends) = self.all[index].curve.ends() else { continue };
            self.all[index].rests = ends.map(|end| {
                let others = grid.near(end).map(|found| edges[found]).filter(|&other| other != index);
                others.filter(|&other| self.all[other].curve.distance_to(end) <= self.reach).take(MAX_RESTS).collect()
            });
        }
    }
}

fn role(pen: &Pen, options: &Options) -> Role {
    let (layer, block) = (pen.layer.to_lowercase(), pen.block.to_lowercase());
    let listed = |layers: &[String]| layers.iter().any(|name| name.to_lowercase() == layer);
    let words = || layer.split(|letter: char| !letter.is_alphabetic());
    let named = |stems: &[&str]| words().any(|word| stems.iter().any(|stem| word.starts_with(stem)));
    if listed(&options.ignored_layers) {
        return Role::Aside;
    } else if listed(&options.hidden_layers) {
        return Role::Edge(Style::Hidden);
    } else if listed(&options.visible_layers) {
        return Role::Edge(Style::Visible);
    } else if block.contains("centermark") {
        return Role::Centre;
    } else if block.contains("hatch") {
        return Role::Hatch;
    } else if block.starts_with("*d")
        || SYMBOL_BLOCKS.iter().any(|word| block.contains(word))
        || SYMBOL_LAYERS.iter().any(|words| layer.contains(words))
    {
        return Role::Aside;
    }
    let by_layer = LAYER_WORDS.iter().find(|(_, stems)| named(stems)).map(|(role, _)| *role);
    match (by_layer, pen.pattern) {
        (Some(role @ (Role::Aside | Role::Hatch | Role::Centre)), _) => role,
        (None, Pattern::Chain) => Role::Centre,
        _ if named(&FAINT_WORDS) => Role::Edge(Style::Faint),
        (None, Pattern::Solid) => Role::Edge(Style::Visible),
        _ => Role::Edge(Style::Hidden),
    }
}
