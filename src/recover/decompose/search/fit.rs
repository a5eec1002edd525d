//! Gives each move the simplest outline that does its work, and checks the result against the shape.

use super::arrangement::OUTSIDE;
use super::moves::Move;
use super::region::{Need, corners, outline, simplest};
use super::space::{CellGrid, SlabCell};
use super::witnesses::Witnesses;
use crate::geometry::{Curve, Point3};
use crate::recover::decompose::Tool;
use crate::support::effort::StepPrice;
use crate::support::random::Random;

/// What a history costs, in corners of its outlines.
const A_TOOL: f64 = 9.0;
const A_LOOP: f64 = 1.5;
/// Any addition after the first, and more for one that lies wholly in what is there already.
const A_PAD: f64 = 4.0;
const AN_OVERLAP: f64 = 24.0;
/// So that a base with a tower on it is not carved from a block.
const TWICE_THE_MATERIAL: f64 = 20.0;
const A_TURN: f64 = 1.0;
const A_PART_TURN: f64 = 4.0;
const A_LOOSE_END: f64 = 1.0;

/// The fewest points that a check looks at.
const FEWEST_SAMPLES: usize = 4000;

/// A move, and the cells that it takes.
#[derive(Clone)]
struct FittedTool {
    step: Move,
    region: Vec<bool>,
}

/// Tools, from the first to the last.
pub struct ToolList {
    tools: Vec<FittedTool>,
}

impl FittedTool {
    fn covers(&self, place: SlabCell) -> bool {
        self.region[place.cell as usize] && self.step.spans(place)
    }

    fn covered<'a>(&'a self, evidence: &'a Witnesses) -> impl Iterator<Item = usize> + 'a {
        StepPrice::LOOK.count(evidence.count() / 2);
        let places = evidence.places[self.step.space].iter().enumerate();
        places.filter(|(_, place)| self.covers(**place)).map(|(witness, _)| witness)
    }

    fn apply(&self, evidence: &Witnesses, filled: &mut [bool]) {
        self.covered(evidence).for_each(|witness| filled[witness] = self.step.adds);
    }

    /// Rough for a revolve, whose outline's middle stands in for that of its area.
    fn volume(&self, space: &CellGrid) -> f64 {
        let area: f64 =
            space.planar.areas.iter().zip(&self.region).filter(|(_, taken)| **taken).map(|(area, _)| area).sum();
        let height = space.height(self.step.levels, 1.0) - space.height(self.step.levels, 0.0);
        if !space.chart.turns {
            return area * height;
        }
        let sides = || space.planar.edges.iter().filter(|edge| edge.bounds(|cell| self.region[cell]));
        let moment: f64 = sides().map(|edge| edge.length * edge.curve.at(0.5).x).sum();
        area * height.to_radians() * moment / sides().map(|edge| edge.length).sum::<f64>()
    }

    /// The least tool within `step` that puts right the witnesses that `matter` and are wrongly `filled`.
    fn new(step: Move, evidence: &Witnesses, filled: &[bool], matters: impl Fn(usize) -> bool) -> Option<Self> {
        let (space, places) = (&evidence.spaces[step.space], &evidence.places[step.space]);
        StepPrice::LOOK.count(evidence.count());
        let mut needs = vec![Need::Free; space.cells()];
        let mut levels = [usize::MAX, 0];
        let mut opposed = Vec::new();
        for (witness, place) in places.iter().enumerate().filter(|(witness, _)| matters(*witness)) {
            if evidence.inside[witness] != step.adds {
                opposed.push(*place);
            } else if filled[witness] != step.adds {
                needs[place.cell as usize] = Need::Required;
                levels = [levels[0].min(place.slab.into()), levels[1].max(usize::from(place.slab) + 1)];
            }
        }
        if levels[1] == 0 {
            return None;
        }
        let mut blocked = vec![false; space.slabs()];
        for place in opposed.iter().filter(|place| needs[place.cell as usize] == Need::Required) {
            blocked[usize::from(place.slab)] = true;
        }
        let step = Move { levels: firmed(space, levels, &blocked), ..step };
        for place in opposed.iter().filter(|place| step.spans(**place)) {
            needs[place.cell as usize] = Need::Forbidden;
        }
        // A cut that went round the outside of the part would make one feature of two notches.
        let is_straight_cut = !step.adds && !space.chart.turns;
        let outer = space.planar.edges.iter().filter(|edge| is_straight_cut && edge.cells.contains(&OUTSIDE));
        for cell in outer.flat_map(|edge| edge.cells) {
            if needs[cell] == Need::Free {
                needs[cell] = Need::Forbidden;
            }
        }
        needs[OUTSIDE] = Need::Forbidden;
        Some(Self { step, region: simplest(&space.planar, &needs) })
    }
}

/// Moves each end outward to a firm level, or else one level on, where no slab on the way is blocked.
fn firmed(space: &CellGrid, [low, high]: [usize; 2], blocked: &[bool]) -> [usize; 2] {
    if space.chart.turns {
        return if blocked.contains(&true) { [low, high] } else { [0, space.slabs()] };
    }
    let end = |from: usize, further: Vec<usize>| {
        let firm = [from].iter().chain(&further).copied().find(|level| space.levels[*level].firm);
        firm.or(further.first().copied()).unwrap_or(from)
    };
    let down = (0..low).rev().take_while(|slab| !blocked[*slab]);
    let up = (high..space.slabs()).take_while(|slab| !blocked[*slab]).map(|slab| slab + 1);
    [end(low, down.collect()), end(high, up.collect())]
}

impl ToolList {
    /// Each tool in turn does only what the later moves cannot.
    pub fn of(moves: &[Move], evidence: &Witnesses) -> Self {
        let mut settled_by = vec![0; evidence.count()];
        let mut open = Vec::from_iter(0..evidence.count());
        for (index, step) in moves.iter().enumerate() {
            step.settle(evidence, &mut open);
            open.iter().for_each(|witness| settled_by[*witness] = index + 1);
        }
        let mut filled = vec![false; evidence.count()];
        let mut tools = Vec::new();
        for (index, step) in moves.iter().enumerate().rev() {
            let is_opposed = |witness: usize| evidence.inside[witness] != step.adds;
            let matters =
                |witness: usize| settled_by[witness] == index || settled_by[witness] > index && is_opposed(witness);
            if let Some(tool) = FittedTool::new(*step, evidence, &filled, matters) {
                tool.apply(evidence, &mut filled);
                tools.push(tool);
            }
        }
        let mut list = Self { tools };
        list.reorder(evidence);
        list.trim(evidence);
        list
    }

    /// Adds before cuts and large before small, as far as the shape stays the same.
    fn reorder(&mut self, evidence: &Witnesses) {
        let rank = |tool: &FittedTool| (tool.step.adds, tool.volume(&evidence.spaces[tool.step.space]));
        for start in 1..self.tools.len() {
            for index in (1..=start).rev() {
                let [earlier, tool] = [&self.tools[index - 1], &self.tools[index]];
                let has = |tool: &FittedTool, witness: usize| tool.covers(evidence.places[tool.step.space][witness]);
                let contested =
                    |witness| has(earlier, witness) && !self.tools[index + 1..].iter().any(|later| has(later, witness));
                if rank(earlier) >= rank(tool)
                    || earlier.step.adds != tool.step.adds && tool.covered(evidence).any(contested)
                {
                    break;
                }
                self.tools.swap(index - 1, index);
            }
        }
    }

    /// Fits each tool again, from the last, to what the others really do.
    fn trim(&mut self, evidence: &Witnesses) {
        let mut states = vec![vec![false; evidence.count()]];
        for (index, tool) in self.tools.iter().enumerate() {
            states.push(states[index].clone());
            tool.apply(evidence, &mut states[index + 1]);
        }
        let mut settled = vec![false; evidence.count()];
        for index in (0..self.tools.len()).rev() {
            let old = &self.tools[index];
            let planar = &evidence.spaces[old.step.space].planar;
            let Some(tool) = FittedTool::new(old.step, evidence, &states[index], |witness| !settled[witness]) else {
                self.tools.remove(index);
                continue;
            };
            if corners(planar, &tool.region) <= corners(planar, &old.region) {
                self.tools[index] = tool;
            }
            self.tools[index].covered(evidence).for_each(|witness| settled[witness] = true);
        }
    }

    /// Lower for a history that a designer would sooner have made.
    pub fn cost(&self, evidence: &Witnesses) -> f64 {
        let of_tool = |FittedTool { step, region }: &FittedTool| {
            let space = &evidence.spaces[step.space];
            let loose = step.levels.iter().filter(|level| !space.levels[**level].firm).count() as f64;
            let movement = if space.chart.turns { A_TURN + A_PART_TURN * loose.min(1.0) } else { A_LOOSE_END * loose };
            let drawing =
                f64::from(corners(&space.planar, region)) + A_LOOP * outline(&space.planar, region).len() as f64;
            A_TOOL + drawing + movement
        };
        let adds = self.tools.iter().filter(|tool| tool.step.adds);
        let material: f64 = adds.map(|tool| tool.volume(&evidence.spaces[tool.step.space])).sum();
        let (mut filled, mut cost) = (vec![false; evidence.count()], TWICE_THE_MATERIAL * material.log2());
        for (place, tool) in self.tools.iter().enumerate() {
            if tool.step.adds && place > 0 {
                let covered = Vec::from_iter(tool.covered(evidence));
                let again = covered.iter().filter(|witness| filled[**witness]).count();
                cost += A_PAD + AN_OVERLAP * again as f64 / covered.len().max(1) as f64;
            }
            cost += of_tool(tool);
            tool.apply(evidence, &mut filled);
        }
        cost
    }

    pub fn tools(&self, spaces: &[CellGrid]) -> Vec<Tool> {
        let tool = |FittedTool { step, region }: &FittedTool| {
            let space = &spaces[step.space];
            let curves: Vec<Curve> = outline(&space.planar, region).concat();
            space.chart.tool(step.adds, curves, step.levels.map(|level| space.levels[level].height))
        };
        self.tools.iter().map(tool).collect()
    }

    /// Points beside the tools' faces at which they do not make the shape.
    pub fn counterexamples(&self, evidence: &Witnesses, random: &mut Random) -> Vec<Point3> {
        let mut points = Vec::new();
        while !self.tools.is_empty() && points.len() < FEWEST_SAMPLES {
            for tool in &self.tools {
                sample(tool, evidence, random, &mut points);
            }
        }
        let fills = |point: Point3| {
            let mut places = vec![None; evidence.spaces.len()];
            let last = self.tools.iter().rev().find(|tool| {
                let (index, space) = (tool.step.space, &evidence.spaces[tool.step.space]);
                let [low, high] = tool.step.levels.map(|level| space.levels[level].height);
                (low..high).contains(&space.chart.read(point).1)
                    && tool.covers(*places[index].get_or_insert_with(|| space.place(point)))
            });
            last.is_some_and(|tool| tool.step.adds)
        };
        points.retain(|point| {
            evidence.ask(*point).is_some_and(|inside| inside != fills(*point)) && evidence.is_clear(*point)
        });
        points
    }
}

/// Points on both sides of a tool's walls and ends.
fn sample(tool: &FittedTool, evidence: &Witnesses, random: &mut Random, points: &mut Vec<Point3>) {
    let FittedTool { step, region } = tool;
    let (space, clearance) = (&evidence.spaces[step.space], evidence.clearance);
    for (index, edge) in space.planar.edges.iter().enumerate() {
        let taken = edge.cells.map(|cell| region[cell]);
        for slab in (step.levels[0]..step.levels[1]).filter(|_| taken[0] != taken[1]) {
            let (along, height) = (random.near_an_end(), space.height([slab, slab + 1], random.near_an_end()));
            points.extend(edge.curve.astride(along, clearance).map(|flat| space.chart.point(flat, height)));
        }
        if taken.contains(&true)
            && let Some((_, spot, _)) = space.planar.spot(index, random.near_an_end(), random.near_an_end())
        {
            let aside = if space.chart.turns { (clearance / spot.x).to_degrees() } else { clearance };
            let height = space.levels[step.levels[random.below(2)]].height;
            points.extend([aside, -aside].map(|aside| space.chart.point(spot, height + aside)));
        }
    }
}
