//! What each stroke is for, as far as its pen says, and which strokes touch.

use super::Options;
use super::rect::{CurveGrid, Rect};
use crate::geometry::Curve;
use crate::recover::drawing::Style;
use crate::recover::drawing::sheet::{LineFormat, LineType, Sheet};
use crate::support::disjoint_sets::DisjointSets;

/// Strokes touch within this share of the sheet: 0.3 mm on A4, which is half the gap left before an extension line.
const REACH: f64 = 1e-3;

/// A word in a name counts if it is one of these, with or without [`ENDINGS`]. Any ending may stand for a `*`.
/// The first row that fits decides.
const LAYER_WORDS: [(LineRole, &str); 4] = [
    (
        LineRole::Aside,
        "dim dimn dimen dimension* defpoints text texte texto title border frame constr construction aux auxiliar* \
         anno annot* note symbol symbole leader viewport bema bemas* bemaß* rahmen cotas cotation 标注* 尺寸* 文字* \
         图框* 치수*",
    ),
    (LineRole::Hatch, "hatch hatches hatched schraff* hachur* 剖面线* 해칭*"),
    (LineRole::Centre, "center centre axis axes mittel mittelachse phantom cutting 中心* 중심*"),
    (LineRole::Edge(Style::Hidden), "hid hide hidden* invisible verdeckt* dashed* 虚线* 隠れ* 숨은* 은선*"),
];
const FAINT_WORDS: &str = "narrow thin tangent tangential thread gewinde 细实线*";
const ENDINGS: [&str; 15] = [
    "s", "ing", "line", "linie", "linien", "edge", "layer", "block", "mark", "plane", "head", "text", "txt", "box",
    "style",
];
/// Parts of the names of layers whose single words could as well name a view.
const SYMBOL_LAYERS: [&str; 5] = ["section line", "break line", "detail boundary", "sketch geometry", "bend extent"];
/// Parts, and then words, of the names of blocks that hold symbols.
const SYMBOL_BLOCKS: [&str; 6] = ["sw_note", "symbol", "dimension", "sw_table", "sw_gtol", "sw_datum"];
const SYMBOL_BLOCK_WORDS: &str = "title border arrow";

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum LineRole {
    Edge(Style),
    Centre,
    Hatch,
    Aside,
}

/// A curve of the sheet, with what it is taken for.
pub struct ClassifiedCurve {
    pub curve: Curve,
    pub role: LineRole,
    pub weight: Option<i16>,
    /// The marks that each end rests on. Only those that began as edges count.
    pub contacts: [Vec<usize>; 2],
}

pub struct Linework {
    pub all: Vec<ClassifiedCurve>,
    /// How near two strokes must come to touch.
    pub reach: f64,
}

impl ClassifiedCurve {
    pub fn is_edge(&self) -> bool {
        matches!(self.role, LineRole::Edge(_))
    }

    pub fn is_visible(&self) -> bool {
        self.role == LineRole::Edge(Style::Visible)
    }

    pub fn is_solid(&self) -> bool {
        matches!(self.role, LineRole::Edge(Style::Visible | Style::Faint))
    }
}

impl Linework {
    pub fn new(sheet: &Sheet, options: &Options) -> Self {
        let runs = sheet.strokes.chunk_by(|a, b| a.pen == b.pen);
        let roles = runs.flat_map(|run| std::iter::repeat_n(role(&run[0].pen, options), run.len()));
        let all = sheet.strokes.iter().zip(roles).map(|(stroke, role)| ClassifiedCurve {
            curve: stroke.curve.clone(),
            role,
            weight: stroke.pen.weight,
            contacts: Default::default(),
        });
        let mut marks = Self { all: all.collect(), reach: 0.0 };
        marks.reach = REACH * marks.rect(&marks.edges()).span();
        marks.find_contacts();
        marks
    }

    pub fn edges(&self) -> Vec<usize> {
        (0..self.all.len()).filter(|&index| self.all[index].is_edge()).collect()
    }

    pub fn rect(&self, members: &[usize]) -> Rect {
        Rect::of(members.iter().map(|&index| &self.all[index].curve))
    }

    pub fn assign(&mut self, members: &[usize], role: LineRole) {
        members.iter().for_each(|&index| self.all[index].role = role);
    }

    /// Whether one end of a mark rests on no edge.
    pub fn is_free(&self, index: usize, end: usize) -> bool {
        let mark = &self.all[index];
        mark.curve.ends().is_some() && !mark.contacts[end].iter().any(|&other| self.all[other].is_edge())
    }

    /// Some marks, in groups that hang together.
    pub fn connected(&self, members: &[usize]) -> Vec<Vec<usize>> {
        let count = self.all.len();
        let (mut is_member, mut sets, mut groups) =
            (vec![false; count], DisjointSets::new(count), vec![Vec::new(); count]);
        members.iter().for_each(|&index| is_member[index] = true);
        for &index in members {
            let touched = self.all[index].contacts.iter().flatten().filter(|&&other| is_member[other]);
            touched.for_each(|&other| sets.join(index, other));
        }
        (0..count).filter(|&index| is_member[index]).for_each(|index| groups[sets.root(index)].push(index));
        let in_order = members.iter().map(|&index| std::mem::take(&mut groups[sets.root(index)]));
        in_order.filter(|group| !group.is_empty()).collect()
    }

    pub fn find_contacts(&mut self) {
        /// More than meet at any real corner. It bounds the work on a heap of copies.
        const MAX_CONTACTS: usize = 64;
        let edges = self.edges();
        let grid = CurveGrid::new(edges.iter().map(|&index| &self.all[index].curve), self.reach);
        for &index in &edges {
            let Some(ends) = self.all[index].curve.ends() else { continue };
            self.all[index].contacts = ends.map(|end| {
                let others = grid.near(end).map(|found| edges[found]).filter(|&other| other != index);
                let touching = others.filter(|&other| self.all[other].curve.distance_to(end) <= self.reach);
                touching.take(MAX_CONTACTS).collect()
            });
        }
    }
}

/// Runs of letters in lower case. A capital after a small letter begins a word too.
fn words(name: &str) -> Vec<String> {
    let letters: Vec<char> = name.chars().collect();
    let goes_on =
        |a: &char, b: &char| a.is_alphabetic() && b.is_alphabetic() && !(a.is_lowercase() && b.is_uppercase());
    let runs = letters.chunk_by(goes_on).filter(|run| run[0].is_alphabetic());
    runs.map(|run| String::from_iter(run).to_lowercase()).collect()
}

fn is_among(word: &str, known: &str) -> bool {
    let is_ending =
        |rest: &str| rest.is_empty() || ENDINGS.iter().any(|it| matches!(rest.strip_prefix(it), Some("" | "s")));
    known.split(' ').any(|known| match known.strip_suffix('*') {
        Some(stem) => word.starts_with(stem),
        None => word.strip_prefix(known).is_some_and(is_ending),
    })
}

fn says(name: &str, known: &str) -> bool {
    words(name).iter().any(|word| is_among(word, known))
}

fn given_role(pen: &LineFormat, options: &Options) -> Option<LineRole> {
    let lists = [
        (&options.ignored_layers, LineRole::Aside),
        (&options.hidden_layers, LineRole::Edge(Style::Hidden)),
        (&options.visible_layers, LineRole::Edge(Style::Visible)),
    ];
    let is_listed = |layers: &[String]| layers.iter().any(|name| name.to_lowercase() == pen.layer.to_lowercase());
    lists.into_iter().find(|(layers, _)| is_listed(layers)).map(|(_, role)| role)
}

fn block_role(pen: &LineFormat) -> Option<LineRole> {
    let block = pen.block.to_lowercase();
    let is_symbol = block.starts_with("*d") || SYMBOL_BLOCKS.iter().any(|part| block.contains(part));
    if block.contains("centermark") {
        Some(LineRole::Centre)
    } else if says(&pen.block, "hatch") {
        Some(LineRole::Hatch)
    } else {
        (is_symbol || says(&pen.block, SYMBOL_BLOCK_WORDS)).then_some(LineRole::Aside)
    }
}

fn layer_role(pen: &LineFormat) -> LineRole {
    let layer = pen.layer.to_lowercase();
    let by_layer = LAYER_WORDS.iter().find(|(_, known)| says(&pen.layer, known)).map(|(role, _)| *role);
    match (by_layer, pen.pattern) {
        _ if SYMBOL_LAYERS.iter().any(|words| layer.contains(words)) => LineRole::Aside,
        (Some(role @ (LineRole::Aside | LineRole::Hatch | LineRole::Centre)), _) => role,
        (None, LineType::Chain) => LineRole::Centre,
        _ if says(&pen.layer, FAINT_WORDS) => LineRole::Edge(Style::Faint),
        (None, LineType::Solid) => LineRole::Edge(Style::Visible),
        _ => LineRole::Edge(Style::Hidden),
    }
}

fn role(pen: &LineFormat, options: &Options) -> LineRole {
    given_role(pen, options).or_else(|| block_role(pen)).unwrap_or_else(|| layer_role(pen))
}

/// The block or the layer whose name alone keeps a pen's lines from being edges.
pub fn aside_by_name(pen: &LineFormat, options: &Options) -> Option<String> {
    // The names that programs give their own symbols and their own tangent edges leave no doubt.
    let is_made_up = pen.block.starts_with('*') || pen.block.starts_with("SW_");
    let is_standard =
        words(&pen.layer).iter().all(|word| is_among(word, FAINT_WORDS) || is_among(word, "visible hidden ansi iso"));
    match (block_role(pen), layer_role(pen)) {
        _ if pen.pattern == LineType::Chain || given_role(pen, options).is_some() => None,
        (Some(_), _) => (!is_made_up).then(|| format!("block {}", pen.block)),
        (None, LineRole::Edge(style)) if style != Style::Faint || is_standard => None,
        (None, _) => Some(format!("layer {}", pen.layer)),
    }
}
