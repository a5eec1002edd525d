//! How a kind of feature describes itself. The editor, the parameters, the reports, repairs and the document's
//! reader and writer all follow from this, and know no kind by name.

use super::{AxisRef, EdgeRef, Effect, Extent, FaceRef, LineRef, Operation, PlacedSketch, PlaneRef, PointRef};
use super::{Quantity, Selection};
use crate::geometry::{Frame, Value};
use crate::sketch::RegionName;
use crate::support::error::Result;
use std::sync::Arc;

/// What all features of one kind have in common.
pub struct FeatureKind {
    /// What reports call it, and the stem of a new feature's name.
    pub word: &'static str,
    /// Its entity in a document, which `grammar/inkform.exp` declares.
    pub entity: &'static str,
    /// The name of its Phosphor icon.
    pub icon: &'static str,
    pub family: Family,
    /// One whose fields a reader can fill.
    pub blank: fn() -> Operation,
    /// For a kind that no gesture makes.
    pub button: Option<Button>,
}

/// What a feature does to the part.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Family {
    /// Nothing: it is a plane, an axis or a sketch.
    Placement,
    /// It adds or cuts one shape of its own, its tool.
    Shaping,
    /// It adds or cuts copies of other features' tools.
    Copying,
    /// It changes faces that are there already, and has no tool.
    Dressing,
    /// It combines, splits or moves whole bodies. Its first input is the body that it changes.
    Arranging,
    /// It adds solids from a file.
    Importing,
}

/// An entry in the window's menu of features.
pub struct Button {
    /// What a recording calls it, so it never changes.
    pub id: &'static str,
    pub label: &'static str,
    /// What to select first.
    pub needs: &'static str,
    /// A new feature, unless the selection gives it nothing to work on.
    pub start: fn(&dyn Selection) -> Result<Option<Operation>>,
}

/// One thing that a feature holds. A name makes it a parameter or a setting that the user can edit.
pub enum Field<'a, A: Access = Exclusive> {
    Value(Declaration<'a>, A::Ref<'a, Value>),
    /// Its depth is a parameter, and how it ends a setting.
    Extent(Declaration<'a>, &'static str, A::Ref<'a, Extent>),
    /// A point whose coordinates are the parameters `x`, `y` and `z`.
    Centre(A::Ref<'a, PointRef>),
    /// A point that is typed whole.
    Point(&'static str, A::Ref<'a, PointRef>),
    Axis(&'static str, A::Ref<'a, AxisRef>),
    Line(&'static str, A::Ref<'a, LineRef>),
    Plane(&'static str, A::Ref<'a, PlaneRef>),
    Face(A::Ref<'a, FaceRef>),
    Faces(A::Ref<'a, Vec<FaceRef>>),
    /// Faces that the rebuild chooses among those beside the picks. The user does not pick them.
    Supports(A::Ref<'a, Vec<FaceRef>>),
    Edges(A::Ref<'a, Vec<EdgeRef>>),
    /// An earlier feature or sketch, by name.
    Feature(A::Ref<'a, String>),
    /// An earlier sketch, and the regions of it that are taken. With none, the usual ones are.
    Profile(A::Ref<'a, String>, A::Ref<'a, Vec<RegionName>>),
    Features(A::Ref<'a, Vec<String>>),
    /// A document tells a cut by the feature's entity.
    Effect(A::Ref<'a, Effect>),
    /// With the words for off and on.
    Switch(&'static str, &'static [&'static str; 2], A::Ref<'a, bool>),
    /// With the size that a newly chosen option starts from.
    Variant(&'static str, f64, A::Ref<'a, dyn Variant + 'static>),
    /// The fields after this are newer than the kind's entity. Where any is set, a document holds them in this
    /// other entity, which takes the place of the first attribute and begins with it.
    Options(&'static str),
    /// What the user types, to stand on the part.
    Words(&'static str, A::Ref<'a, String>),
    Flag(A::Ref<'a, bool>),
    Frame(A::Ref<'a, Frame>),
    Text(A::Ref<'a, String>),
    Lines(A::Ref<'a, Arc<str>>),
    Sketch(A::Ref<'a, PlacedSketch>),
}

/// A parameter's name and unit.
#[derive(Clone, Copy)]
pub struct Declaration<'a> {
    pub name: &'a str,
    pub quantity: Quantity,
    /// Reports leave out one that does not shape the feature now.
    pub is_in_use: bool,
}

impl Declaration<'_> {
    pub(super) fn used_if(self, condition: bool) -> Self {
        Self { is_in_use: self.is_in_use && condition, ..self }
    }
}

pub(super) fn length(name: &str) -> Declaration<'_> {
    Declaration { name, quantity: Quantity::Length, is_in_use: true }
}

pub(super) fn angle(name: &str) -> Declaration<'_> {
    Declaration { quantity: Quantity::Angle, ..length(name) }
}

pub(super) fn count(name: &str) -> Declaration<'_> {
    Declaration { quantity: Quantity::Count, ..length(name) }
}

/// Implemented by [`describe!`]. The fields are in the order of the document's attributes, so it never changes.
pub trait Described {
    fn fields(&self) -> Vec<Field<'_, Shared>>;
    fn fields_mut(&mut self) -> Vec<Field<'_>>;
}

/// A choice among options that each have fields of their own, as a hole's head is.
pub trait Variant: Described {
    fn options(&self) -> &'static [&'static str];
    /// Each option's entity in a document. An option with no fields has none.
    fn entities(&self) -> &'static [Option<&'static str>];
    fn chosen(&self) -> usize;
    fn choose(&mut self, option: usize, size: f64);
}

/// How a [`Field`] borrows, so that one description serves reading and editing.
pub trait Access {
    type Ref<'a, T: ?Sized + 'a>;
}

pub enum Shared {}
pub enum Exclusive {}

impl Access for Shared {
    type Ref<'a, T: ?Sized + 'a> = &'a T;
}

impl Access for Exclusive {
    type Ref<'a, T: ?Sized + 'a> = &'a mut T;
}

/// Implements [`Described`] from a pattern that takes the type apart, and the list of its `Field`s.
/// The pattern names every member, so the compiler finds one that the list forgets.
macro_rules! describe {
    ($described:ty, |$members:pat_param| $fields:expr) => {
        impl $crate::history::Described for $described {
            fn fields(&self) -> Vec<$crate::history::Field<'_, $crate::history::Shared>> {
                type Field<'a> = $crate::history::Field<'a, $crate::history::Shared>;
                let $members = self;
                $fields
            }

            fn fields_mut(&mut self) -> Vec<$crate::history::Field<'_>> {
                type Field<'a> = $crate::history::Field<'a>;
                let $members = self;
                $fields
            }
        }
    };
}
pub(super) use describe;
