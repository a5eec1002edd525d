//! A part document as a macro's calls leave it: objects with members, in the order of CATIA's tree.

use super::classes::{Class, Group, Slot};
use crate::formats::catia::vocabulary::{Magnitude, constant_named};
use crate::geometry::{Curve, Frame, Point3};
use crate::history::{BasePlane, Cap, Expression, Import};
use crate::rebuild::Solid;
use crate::support::error::{Error, Result};
use std::collections::HashMap;
use std::rc::Rc;

const MAX_OBJECTS: usize = 400_000;
const MAX_FEATURES: usize = 5_000;

/// An object's place among the document's nodes.
pub type Id = usize;

pub const MAIN_BODY: Id = 0;
/// The origin planes follow the main body, in the order of [`BasePlane::ALL`].
pub const FIRST_PLANE: Id = 1;

/// One object of the document.
#[derive(Default)]
pub struct TreeNode {
    pub class: Class,
    pub owner: Option<Id>,
    pub children: Vec<Id>,
    /// Where the macro made it.
    pub line: usize,
    pub serial: u32,
    pub name: Option<String>,
    pub coordinates: Vec<f64>,
    pub extra: Extra,
    pub is_active: bool,
    pub is_deleted: bool,
    fields: Vec<(&'static str, Member)>,
}

/// What only some classes hold.
#[derive(Default)]
pub enum Extra {
    #[default]
    None,
    /// A sketch's axes, or the plane that a limit or a draft cites.
    Frame(Frame),
    /// A projected edge.
    Curve(Curve),
    /// It cites parameters by their ids, and comes with its line.
    Formula(Expression, usize),
    /// A solid that was pasted from a STEP file.
    Solid(Import),
}

enum Member {
    Number(f64),
    Part(Id),
    Links(Vec<Referent>),
}

/// What a reference points at.
#[derive(Clone, PartialEq)]
pub enum Referent {
    Node(Id),
    /// One face, or the two at an edge, by BRep name; and the feature whose result holds them.
    Named(Rc<[FaceSpelling]>, Option<Id>),
    Measured(Cell),
}

/// Several where faces fused.
pub type FaceSpelling = Vec<FaceOrigin>;

/// What made a face.
#[derive(Clone, PartialEq)]
pub enum FaceOrigin {
    Cap(Id, Cap),
    /// A feature, its curve, and the curve of a rib's path.
    Side(Id, Id, Option<Id>),
    /// A hole, and our word for that face of it.
    Hole(Id, &'static str),
    /// A fillet or a chamfer, and the faces that it lies between.
    Blend(Id, Vec<FaceOrigin>),
    /// A shell, and the face that this one lines.
    Lining(Id, Box<FaceOrigin>),
    /// A pattern or a mirror, the copy's column and row, and its original.
    Copy(Id, [u32; 2], Box<FaceOrigin>),
}

impl FaceOrigin {
    pub fn feature(&self) -> Id {
        match *self {
            Self::Cap(id, _) | Self::Side(id, ..) | Self::Hole(id, _) => id,
            Self::Blend(id, _) | Self::Lining(id, _) | Self::Copy(id, ..) => id,
        }
    }
}

/// A face, an edge or a vertex of the part at some stage.
#[derive(Clone)]
pub struct Cell {
    pub solid: Rc<Solid>,
    pub place: CellIndex,
}

/// Which cell of its solid.
#[derive(Clone, Copy, PartialEq)]
pub enum CellIndex {
    Face(usize),
    Edge(usize),
    Vertex(Point3),
}

impl PartialEq for Cell {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.solid, &other.solid) && self.place == other.place
    }
}

/// The part that a macro is making.
#[derive(Default)]
pub struct Document {
    pub nodes: Vec<TreeNode>,
    /// Planes, sketches and solid features.
    pub order: Vec<Id>,
    /// Parameters that belong to no feature.
    pub variables: Vec<Id>,
    /// The solid feature that new ones go after, unless they go last.
    pub in_work: Option<Id>,
    /// Holes that have had no update yet.
    pub fresh_holes: Vec<Id>,
    serials: HashMap<(Option<Id>, &'static str), u32>,
}

impl Document {
    pub fn new() -> Self {
        let mut document = Self::default();
        document.add("Body", None, 0);
        for plane in BasePlane::ALL {
            let id = document.add("OriginPlane", None, 0);
            document.nodes[id].extra = Extra::Frame(plane.frame());
        }
        document
    }

    pub fn create(&mut self, class: &str, owner: Option<Id>, line: usize) -> Result<Id> {
        if self.nodes.len() >= MAX_OBJECTS || self.order.len() >= MAX_FEATURES {
            let cause = format!("the macro is over the limit of {MAX_FEATURES} features or {MAX_OBJECTS} objects");
            return Err(Error::new(cause).remedy("Look for a loop that never ends."));
        }
        let id = self.add(class, owner, line);
        let group = self.group(id);
        if matches!(group, Group::Solid | Group::Sketch | Group::Plane) {
            let later = self.order.iter().enumerate().skip_while(|(_, it)| Some(**it) != self.in_work).skip(1);
            let body = self.in_work.and_then(|feature| self.nodes[feature].owner);
            let next_solid = later
                .filter(|(_, it)| self.group(**it) == Group::Solid && self.nodes[**it].owner == body)
                .map(|(place, _)| place)
                .next();
            self.order.insert(next_solid.unwrap_or(self.order.len()), id);
        }
        if group == Group::Solid && self.in_work.is_some() {
            self.in_work = Some(id);
        }
        Ok(id)
    }

    fn add(&mut self, class: &str, owner: Option<Id>, line: usize) -> Id {
        let (class, id) = (Class::named(class), self.nodes.len());
        let scope = owner.filter(|_| matches!(class.group, Group::Point2D | Group::Curve2D | Group::Parameter));
        let serial = self.next_serial(scope, class.stem);
        let coordinates = match (class.name, serial) {
            ("Origin2D", _) => vec![0.0, 0.0],
            ("Direction", 1) => vec![0.0, 0.0, 1.0, 0.0],
            ("Direction", _) => vec![0.0, 0.0, 0.0, 1.0],
            _ => Vec::new(),
        };
        self.nodes.push(TreeNode { class, owner, line, serial, coordinates, is_active: true, ..TreeNode::default() });
        if let Some(owner) = owner {
            self.nodes[owner].children.push(id);
        }
        for (member, slot) in class.members {
            let field = match *slot {
                Slot::Size(unit, value) => {
                    let parameter = self.add(Class::of_parameter(unit), Some(id), line);
                    self.set_number(parameter, "Value", value);
                    Member::Part(parameter)
                }
                Slot::Part(class) => Member::Part(self.add(class, Some(id), line)),
                Slot::Choice(value) | Slot::Only(value) | Slot::Assumed(value) => Member::Number(value),
                Slot::Links | Slot::Idle => Member::Links(Vec::new()),
            };
            self.nodes[id].fields.push((member, field));
        }
        id
    }

    pub fn next_serial(&mut self, scope: Option<Id>, stem: &'static str) -> u32 {
        *self.serials.entry((scope, stem)).and_modify(|serial| *serial += 1).or_insert(1)
    }

    pub fn class(&self, id: Id) -> &'static str {
        self.nodes[id].class.name
    }

    pub fn group(&self, id: Id) -> Group {
        self.nodes[id].class.group
    }

    fn field(&self, id: Id, member: &str) -> Option<&Member> {
        self.nodes[id].fields.iter().find(|(name, _)| *name == member).map(|(_, field)| field)
    }

    fn field_mut(&mut self, id: Id, member: &str) -> Option<&mut Member> {
        self.nodes[id].fields.iter_mut().find(|(name, _)| *name == member).map(|(_, field)| field)
    }

    /// The object at a path such as `FirstLimit.Dimension`.
    pub fn part(&self, id: Id, path: &str) -> Id {
        path.split('.').fold(id, |id, member| match self.field(id, member) {
            Some(Member::Part(part)) => *part,
            _ => unreachable!("{} has no part {member}", self.class(id)),
        })
    }

    /// A choice, or the value of a parameter.
    pub fn number(&self, id: Id, member: &str) -> f64 {
        match self.field(id, member) {
            Some(Member::Number(number)) => *number,
            Some(Member::Part(parameter)) => self.number(*parameter, "Value"),
            _ => 0.0,
        }
    }

    pub fn is_on(&self, id: Id, member: &str) -> bool {
        self.number(id, member) != 0.0
    }

    /// The name of a choice's constant. `first` is its enumeration's first.
    pub fn choice(&self, id: Id, member: &str, first: &str) -> &'static str {
        constant_named(first, self.number(id, member))
    }

    pub fn set_number(&mut self, id: Id, member: &str, number: f64) {
        match self.field_mut(id, member) {
            Some(Member::Number(slot)) => *slot = number,
            Some(&mut Member::Part(parameter)) => self.set_number(parameter, "Value", number),
            _ => {}
        }
    }

    pub fn links(&self, id: Id, member: &str) -> &[Referent] {
        if let Some(Member::Links(links)) = self.field(id, member) { links } else { &[] }
    }

    pub fn links_mut(&mut self, id: Id, member: &str) -> Option<&mut Vec<Referent>> {
        if let Some(Member::Links(links)) = self.field_mut(id, member) { Some(links) } else { None }
    }

    /// The objects among a member's links.
    pub fn linked(&self, id: Id, member: &str) -> impl Iterator<Item = Id> + use<'_> {
        self.links(id, member).iter().filter_map(|link| if let Referent::Node(id) = link { Some(*id) } else { None })
    }

    pub fn living(&self, owner: Id) -> impl Iterator<Item = Id> {
        self.nodes[owner].children.iter().copied().filter(|child| !self.nodes[*child].is_deleted)
    }

    /// The sketch that an element, an axis, a constraint or a dimension belongs to.
    pub fn sketch_of(&self, id: Id) -> Option<Id> {
        std::iter::successors(Some(id), |id| self.nodes[*id].owner).find(|id| self.group(*id) == Group::Sketch)
    }

    pub fn frame(&self, id: Id) -> Option<Frame> {
        if let Extra::Frame(frame) = self.nodes[id].extra { Some(frame) } else { None }
    }

    pub fn unit(&self, parameter: Id) -> Magnitude {
        let is_angle = |owner: Id| self.group(owner) == Group::Constraint && self.kind(owner) == "Angle";
        match self.class(parameter) {
            "Length" if !self.nodes[parameter].owner.is_some_and(is_angle) => Magnitude::Length,
            "Real" => Magnitude::Plain,
            _ => Magnitude::Angle,
        }
    }

    /// A constraint's type, as in `Tangency`.
    pub fn kind(&self, constraint: Id) -> &'static str {
        self.choice(constraint, "Type", "catCstTypeReference").trim_start_matches("catCstType")
    }

    /// What BRep names call it, whatever the session's language and whatever it was renamed to.
    pub fn internal_name(&self, id: Id) -> String {
        let stem = match self.group(id) {
            Group::Constraint if self.kind(id) == "Distance" => "Offset",
            Group::Constraint => self.kind(id),
            _ => self.nodes[id].class.stem,
        };
        format!("{stem}.{}", self.nodes[id].serial)
    }

    pub fn name(&self, id: Id) -> String {
        let unnamed = || if id == MAIN_BODY { "PartBody".into() } else { self.internal_name(id) };
        self.nodes[id].name.clone().unwrap_or_else(unnamed)
    }
}
