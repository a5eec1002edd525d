//! Several bodies: entering them, boolean operations, splits, moves, and their names and colours.

use super::references::Usage;
use super::script::{quoted, real, reals};
use super::{Created, Printer};
use crate::formats::plan::{Arrangement, Parting, Relocating};
use crate::geometry::Vector3;
use crate::history::{BodyLook, Combination};
use crate::support::error::{Error, Result};

/// A body as the macro knows it.
pub struct MacroBody {
    /// That of the feature that starts it.
    name: String,
    pub variable: String,
    /// The latest solid feature that is active, whose result BRep names refer to.
    pub last_solid: Option<Created>,
}

/// The first is the part's main body.
pub struct MacroBodies {
    all: Vec<MacroBody>,
    in_work: usize,
    /// The one that has the face or the edge that was last picked.
    searched: usize,
}

impl Default for MacroBodies {
    fn default() -> Self {
        let main = MacroBody { name: String::new(), variable: "body1".into(), last_solid: None };
        Self { all: vec![main], in_work: 0, searched: 0 }
    }
}

impl MacroBodies {
    pub fn in_work(&self) -> &MacroBody {
        &self.all[self.in_work]
    }

    pub fn in_work_mut(&mut self) -> &mut MacroBody {
        &mut self.all[self.in_work]
    }

    pub fn searched(&self) -> &MacroBody {
        &self.all[self.searched]
    }

    pub fn search_in(&mut self, body: Option<&str>) {
        self.searched = body.and_then(|body| self.place(body)).unwrap_or(self.in_work);
    }

    /// The collection that new sketches go into.
    pub fn sketches(&self) -> String {
        if self.in_work == 0 { "sketches1".into() } else { format!("{}.Sketches", self.in_work().variable) }
    }

    fn place(&self, body: &str) -> Option<usize> {
        self.all.iter().position(|known| known.name == body)
    }

    fn variable(&self, body: &str) -> Result<String> {
        let missing = || Error::new(format!("it needs the body {body}, which is left out"));
        Ok(self.all[self.place(body).ok_or_else(missing)?].variable.clone())
    }
}

impl Printer<'_> {
    pub fn enter(&mut self, body: &str) {
        // No boolean operation can use up the main body, so that is kept for one that lasts.
        self.bodies.all[0].name = self.plan.bodies.first().map_or(body, |first| first.name).into();
        self.script.line("");
        self.bodies.in_work = self.bodies.place(body).unwrap_or_else(|| {
            let variable = self.script.set("Body", "part1.Bodies.Add()");
            self.bodies.all.push(MacroBody { name: body.into(), variable, last_solid: None });
            self.bodies.all.len() - 1
        });
        self.bodies.search_in(None);
        self.in_work.clone_from(&self.bodies.in_work().variable);
        self.script.line(format_args!("part1.InWorkObject = {}", self.in_work));
    }

    /// The step has just made a body of its own.
    pub fn intersect(&mut self, body: &str) {
        let own = self.bodies.in_work().variable.clone();
        self.enter(body);
        self.operate("Intersect", &own, &format!("{} intersection", self.step().name));
    }

    fn operate(&mut self, class: &'static str, operand: &str, name: &str) -> Created {
        let made = self.shape(class, class, format_args!("AddNew{class}({operand})"));
        self.settle_solid(&made, name);
        made
    }

    pub fn arrangement(&mut self, arrangement: &Arrangement) -> Result<Created> {
        let name = self.step().name;
        match arrangement {
            // It would take its operands into itself, or leave an empty body.
            _ if self.is_suppressed() => Err(Error::new("it is suppressed, and works on whole bodies")),
            Arrangement::Combine { others, how } => {
                let class = match how {
                    Combination::Join => "Add",
                    Combination::Cut => "Remove",
                    Combination::Intersect => "Intersect",
                };
                let operands = others.iter().map(|other| self.bodies.variable(other)).collect::<Result<Vec<_>>>()?;
                let made =
                    operands.iter().zip(1..).map(|(it, serial)| self.operate(class, it, &numbered(name, serial)));
                made.collect::<Vec<_>>().pop().ok_or_else(|| Error::new("it has only one body"))
            }
            Arrangement::Split(parting) => self.split(parting),
            Arrangement::Move(relocating) => self.relocate(relocating),
        }
    }

    /// Fills the body in work, which is empty.
    fn copy_of(&mut self, source: &str) {
        self.lose("its new body starts from a pasted copy, which does not follow edits of earlier features");
        let pasted = self.script.set("Body", format_args!("PasteCopy(partDocument1, {source})"));
        self.script.line(format_args!("part1.InWorkObject = {}", self.in_work));
        self.operate("Add", &pasted, &format!("{} copy", self.step().name));
    }

    /// CATIA's split keeps one side, so the other comes from a copy.
    fn split(&mut self, Parting { plane, distance, reversed, trims, .. }: &Parting) -> Result<Created> {
        let (name, support) = (self.step().name, self.support(plane, Usage::Plane)?);
        let call = format!("AddNewPlaneOffset({support}, {}, False)", real(distance.number));
        let plane = Created { variable: self.construct("HybridShapePlaneOffset", call), ..Created::default() };
        self.bind(distance, &plane, "Offset");
        self.settle(&plane, &format!("{name} plane"));
        let plane = self.script.reference(&plane.variable);
        let keep = |printer: &mut Self, is_ahead: bool, name: &str| {
            let side = if is_ahead { "catPositiveSide" } else { "catNegativeSide" };
            let made = printer.shape("Split", "Split", format_args!("AddNewSplit({plane}, {side})"));
            printer.settle_solid(&made, name);
            made
        };
        if !trims {
            let (kept, source) = (self.bodies.in_work().name.clone(), self.bodies.in_work().variable.clone());
            self.enter(name);
            self.copy_of(&source);
            keep(self, !reversed, &numbered(name, 2));
            self.enter(&kept);
        }
        Ok(keep(self, *reversed, name))
    }

    /// A rotation, and a translation along each axis. Those of no size are left out.
    fn relocate(&mut self, Relocating { shift, angle, pivot, axis, copies }: &Relocating) -> Result<Created> {
        if let Some(source) = copies {
            self.copy_of(&self.bodies.variable(source)?);
        }
        let (name, mut all) = (self.step().name, Vec::new());
        if angle.number != 0.0 || angle.formula.is_some() {
            let (_, line) = self.guide(pivot.now, axis.now);
            let made = self.shape("Rotate", "Rotate", format_args!("AddNewRotate2({line}, {})", real(angle.number)));
            self.bind(angle, &made, "HybridShape.Angle");
            self.settle_solid(&made, name);
            all.push(made);
        }
        for (along, distance) in shift.iter().enumerate() {
            if distance.number != 0.0 || distance.formula.is_some() || (along == 2 && all.is_empty()) {
                let way = reals(Vector3::ith(along, 1.0).iter().copied());
                let way = format!("hybridShapeFactory1.AddNewDirectionByCoord({way})");
                let way = self.script.set("HybridShapeDirection", way);
                let made = self.shape("Translate", "Translate", format!("AddNewTranslate2({})", real(distance.number)));
                let shape = self.script.set("HybridShapeTranslate", format_args!("{}.HybridShape", made.variable));
                self.script.line(format_args!("{shape}.VectorType = 0\n{shape}.Direction = {way}"));
                self.bind(distance, &made, "HybridShape.Distance");
                self.settle_solid(&made, &numbered(name, all.len() + 1));
                all.push(made);
            }
        }
        Ok(all.remove(0))
    }

    /// A lone body with no name or colour stays as CATIA has it.
    pub fn dress_bodies(&mut self) {
        let all = &self.plan.bodies;
        for body in all.iter().filter(|body| all.len() > 1 || body.look != BodyLook::default()) {
            let variable = self.bodies.variable(body.name).unwrap_or_else(|_| "body1".into());
            self.script.line(format_args!("\n{variable}.Name = {}", quoted(body.label())));
            let paint = body.look.colour.map(|[red, green, blue]| format!("SetRealColor {red}, {green}, {blue}, 1"));
            for call in paint.into_iter().chain(body.look.is_hidden.then(|| "SetShow 1".into())) {
                self.script.line(format_args!("partDocument1.Selection.Clear\npartDocument1.Selection.Add {variable}"));
                self.script.line(format_args!("partDocument1.Selection.VisProperties.{call}"));
            }
        }
    }
}

fn numbered(name: &str, serial: usize) -> String {
    if serial == 1 { name.into() } else { format!("{name} {serial}") }
}
