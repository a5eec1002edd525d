//! The application that a macro talks to: its documents, factories, collections and selection.

use super::classes::{CLASSES, Group, MAKERS, Slot};
use super::document::{Document, Extra, FIRST_PLANE, Id, MAIN_BODY, Referent};
use super::measuring::Workshop;
use super::{NEEDS_ITS_DOCUMENT, unsupported};
use crate::formats::catia::basic::{self, ObjectModel};
use crate::formats::catia::vocabulary::constants;
use crate::formats::neutral::load_beside;
use crate::history::Import;
use crate::support::error::{Error, Result, excerpt};
use std::collections::HashMap;
use std::path::Path;
use std::rc::Rc;

const ONE_PART: &str = "Give each part a macro of its own.";
const MAX_WARNINGS: usize = 50;
/// In all: objects looked through, faces and edges measured, and so on. It is a few seconds' work.
const MAX_EFFORT: usize = 40_000_000;

/// Objects with no state of their own, each with the members that lead to others.
const SERVICES: [(&str, &[&str]); 3] = [
    ("Application", &["Documents"]),
    ("PartDocument", &["Part", "Selection"]),
    (
        "Part",
        &["OriginElements", "ShapeFactory", "HybridShapeFactory", "Parameters", "Relations", "Bodies", "HybridBodies"],
    ),
];
/// Members that have no bearing on the shape, nor has anything that is reached through them.
const IDLE: &str = "Windows ActiveWindow Visible RefreshDisplay DisplayFileAlerts StatusBar Interactive \
    HSOSynchronized Activate Product GetItem Cameras VisProperties Name Density Compute StartWorkbench \
    SettingControllers Caption Left Top Width Height UndoRedoLock FullName Path Saved";

/// A value that may hold one of CATIA's objects.
pub type Value = basic::Value<Object>;
/// None where there is no such member.
pub type Reply = Result<Option<Value>>;

/// What a macro's object variable holds.
#[derive(Clone, PartialEq)]
pub enum Object {
    /// By its class, with the object that it belongs to.
    Service(&'static str, Id),
    Node(Id),
    Reference(Option<Referent>),
    Selected(Referent),
    Measurable(Referent),
    List(Rc<[Id]>),
    /// A STEP file that the macro opened, or anything in it.
    Foreign(Rc<Import>),
    /// A window, a viewer or the like.
    Idle,
}

#[derive(Clone)]
enum Copied {
    Foreign(Rc<Import>),
    Body(Id),
}

/// Stands in for CATIA.
#[derive(Default)]
pub struct Application<'a> {
    pub document: Document,
    pub warnings: Vec<Error>,
    pub line: usize,
    /// The body that new solid features go into.
    pub body: Id,
    /// Whether the macro began with a document of its own, once it has begun.
    pub is_new: Option<bool>,
    /// Whether the part turned out to have begun with a geometrical set.
    pub has_first_set: bool,
    pub workshop: Workshop,
    /// The name that the macro first looked a document up by.
    cited_document: Option<String>,
    /// Unknown after a search that only CATIA can make, or with an object that the document does not hold.
    selection: Option<Vec<Referent>>,
    clipboard: Option<Copied>,
    constants: HashMap<String, usize>,
    folder: Option<&'a Path>,
    effort: usize,
}

impl ObjectModel for Application<'_> {
    type Object = Object;

    fn reach_line(&mut self, line: usize) {
        self.line = line;
    }

    fn global(&self, name: &str) -> Option<Value> {
        match self.constants.get(name) {
            Some(value) => Some((*value).into()),
            None if name == "catia" => Some(service("Application", MAIN_BODY)),
            // Other constants suit windows and messages, and are refused wherever a number is needed.
            None => (name.starts_with("cat") || name.starts_with("vb")).then_some(Value::Object(Object::Idle)),
        }
    }

    fn call(&mut self, object: &Object, member: &str, arguments: &[Value]) -> Result<Value> {
        let word = member.to_lowercase();
        let answer = match (object, word.as_str(), arguments) {
            (Object::Service(..) | Object::Node(_), "parent", []) => self.document.parent(object),
            (Object::Service(..) | Object::Node(_), "application", []) => Some(service("Application", MAIN_BODY)),
            // The recorder reads these into variables that it never uses, and VBA declares those as text.
            (Object::Service(..) | Object::Idle, "name", []) => Some(Value::Unknown),
            (Object::Service(..), "update" | "updateobject", _) => {
                self.update();
                Some(Value::Empty)
            }
            (Object::Service(class, owner), ..) => self.call_service(class, *owner, &word, arguments)?,
            (Object::Node(id), ..) => self.call_node(*id, &word, arguments)?,
            (Object::List(ids), ..) => self.call_collection(ids, &word, arguments)?,
            (Object::Selected(referent), ..) => self.call_selected(referent, &word),
            (Object::Measurable(referent), ..) => self.measure(referent, &word, arguments)?,
            (Object::Foreign(import), "copy", []) => {
                self.clipboard = Some(Copied::Foreign(import.clone()));
                Some(Value::Empty)
            }
            (Object::Foreign(_), "selection" | "part" | "mainbody" | "clear" | "add" | "close", _) => {
                Some(Value::Object(object.clone()))
            }
            (Object::Idle, "products", _) => {
                return Err(Error::new("the macro works on an assembly, and Inkform reads single parts")
                    .remedy(NEEDS_ITS_DOCUMENT));
            }
            (Object::Idle, ..) if leads_to_shape(&word) => {
                return Err(unsupported(format!("`{}` of a window, a product or the like", excerpt(member))));
            }
            (Object::Idle, ..) => Some(Value::Object(Object::Idle)),
            _ => None,
        };
        answer.ok_or_else(|| self.unknown(object, member, arguments))
    }

    fn put(&mut self, object: &Object, member: &str, value: &Value) -> Result<()> {
        let is_known = match object {
            Object::Node(id) => self.put_member(*id, member, value)?,
            Object::Service("Part", _) if member.eq_ignore_ascii_case("InWorkObject") => {
                let id = node(value)?;
                // The recorder puts a move's own shape in work, and means the move.
                let is_shape = ["Rotation", "Translation"].contains(&self.document.class(id));
                let id = self.document.nodes[id].owner.filter(|_| is_shape).unwrap_or(id);
                let body = self.document.nodes[id].owner.filter(|owner| self.document.class(*owner) == "Body");
                match (self.document.group(id), self.document.class(id), body) {
                    (Group::Solid, _, Some(body)) => (self.body, self.document.in_work) = (body, Some(id)),
                    (_, "Body", _) => (self.body, self.document.in_work) = (id, None),
                    (Group::Sketch, _, Some(body)) if body != self.body => {
                        (self.body, self.document.in_work) = (body, None);
                    }
                    _ => {}
                }
                true
            }
            Object::Service(..) => is_idle(member),
            other => *other == Object::Idle,
        };
        if is_known { Ok(()) } else { Err(self.unknown(object, member, &[])) }
    }

    fn warn(&mut self, warning: Error) {
        let warning = warning.at_line(self.line);
        if self.warnings.len() < MAX_WARNINGS && !self.warnings.contains(&warning) {
            self.warnings.push(warning);
            if self.warnings.len() == MAX_WARNINGS {
                self.warnings.push(Error::new(format!("any warnings after these {MAX_WARNINGS} are not shown")));
            }
        }
    }
}

impl<'a> Application<'a> {
    pub fn new(folder: Option<&'a Path>) -> Self {
        let constants = constants().map(|(name, value)| (name.to_lowercase(), value)).collect();
        let (document, selection) = (Document::new(), Some(Vec::new()));
        Self { document, body: MAIN_BODY, selection, constants, folder, ..Self::default() }
    }

    pub fn exert(&mut self, effort: usize) -> Result<()> {
        self.effort += effort;
        match self.effort <= MAX_EFFORT {
            true => Ok(()),
            false => Err(Error::new("the macro searches and measures the part too often")
                .remedy("Look for a loop that never ends, or save the part as STEP.")),
        }
    }

    /// The error for something that the macro cites but never made.
    pub fn missing(&self, what: &str) -> Error {
        let remedy = if self.is_new == Some(true) { "Check the name." } else { NEEDS_ITS_DOCUMENT };
        Error::new(format!("the macro cites `{}`, which it has not made", excerpt(what))).remedy(remedy)
    }

    fn unknown(&self, object: &Object, member: &str, given: &[Value]) -> Error {
        let class = match object {
            Object::Service(class, _) => class,
            Object::Node(id) => self.document.class(*id),
            Object::Measurable(_) => "Measurable",
            Object::List(_) => "Collection",
            _ => "Reference",
        };
        let arguments = if given.is_empty() { String::new() } else { format!(" with {} arguments", given.len()) };
        let mut fault = unsupported(format!("`{class}.{}`{arguments}", excerpt(member)));
        let is_whole = |value: &Value| matches!(value, Value::Number(number) if number.fract() == 0.0);
        if given.windows(2).any(|pair| pair.iter().all(is_whole)) {
            fault =
                fault.remedy("Write decimals with a point, not a comma. If they are, save the part as STEP instead.");
        }
        let is_empty = self.document.order.iter().all(|id| self.document.group(*id) != Group::Solid);
        if self.is_new == Some(false) && is_empty { fault.remedy(NEEDS_ITS_DOCUMENT) } else { fault }
    }

    fn call_service(&mut self, class: &'static str, owner: Id, word: &str, arguments: &[Value]) -> Reply {
        let maker = |method: &str| method.eq_ignore_ascii_case(word.strip_suffix("fromref").unwrap_or(word));
        if let Some((.., made, slots)) = MAKERS.iter().find(|it| it.0 == class && maker(it.1)) {
            let made = self.make(made, if class == "ShapeFactory" { self.body } else { owner }, slots, arguments)?;
            // A new body is the one in work.
            if let ("Bodies", Some(body)) = (class, &made) {
                (self.body, self.document.in_work) = (node(body)?, None);
            }
            if word.starts_with("addnewthread") {
                self.warn(Error::new("a thread on a face is left out, which does not change the solid"));
            }
            return Ok(made);
        }
        let mut leads = SERVICES.iter().filter(|(name, _)| *name == class).flat_map(|(_, leads)| *leads);
        if let Some(next) = leads.find(|next| next.eq_ignore_ascii_case(word)) {
            return match arguments {
                [] => Ok(Some(service(next, owner))),
                _ => self.call_service(next, owner, "item", arguments),
            };
        }
        let count = self.document.nodes.len();
        let everything = || Vec::from_iter(0..count);
        let object = match (class, word, arguments) {
            ("Application" | "Documents" | "PartDocument", ..) => return self.call_document(class, word, arguments),
            ("Selection", ..) => return self.call_selection(word, arguments),
            ("Parameters" | "Relations", ..) => return self.call_knowledge(word, arguments),
            ("Formula", "rename", [_]) => Object::Idle,
            ("Part", "mainbody", []) => Object::Node(MAIN_BODY),
            ("Part", "inworkobject", []) => Object::Node(self.document.in_work.unwrap_or(self.body)),
            ("Part", "createreferencefromobject" | "createreferencefromgeometry", [object]) => {
                Object::Reference(referent(object)?)
            }
            ("Part", "createreferencefromname", [name]) => Object::Reference(self.cited(&name.text()?, None)?),
            ("Part", "createreferencefrombrepname", [name, context]) => {
                Object::Reference(self.cited(&name.text()?, node(context).ok())?)
            }
            ("Part", "findobjectbyname", [name]) => Object::Node(self.item(&everything(), name)?),
            // It also gives what has no bearing on the shape, such as a workbench's own data.
            ("Part", "getitem", [name]) => {
                self.called(&everything(), &name.text()?)?.map_or(Object::Idle, Object::Node)
            }
            ("Part", "inactivate" | "activate", [object]) => {
                let id = node(object)?;
                let group = self.document.group(id);
                let is_held = matches!(group, Group::Solid | Group::Sketch | Group::Plane | Group::Constraint);
                if !is_held && word != "activate" {
                    return Err(unsupported(format!("deactivating a {}", self.document.class(id))));
                }
                self.document.nodes[id].is_active = word == "activate";
                Object::Idle
            }
            ("OriginElements", "planexy", []) => Object::Node(FIRST_PLANE),
            ("OriginElements", "planeyz", []) => Object::Node(FIRST_PLANE + 1),
            ("OriginElements", "planezx", []) => Object::Node(FIRST_PLANE + 2),
            ("Factory2D", "createprojections", [source]) => Object::List(self.project(owner, source)?.into()),
            ("Factory2D", "createprojection", [source]) => match self.project(owner, source)?[..] {
                [only] => Object::Node(only),
                _ => return Err(unsupported("one projection of several edges")),
            },
            ("HybridShapeFactory", "deleteobjectfordatum", [object]) => {
                self.delete(referent(object)?.as_slice())?;
                Object::Idle
            }
            ("SPAWorkbench", "getmeasurable", [object]) => match referent(object)? {
                Some(referent) => Object::Measurable(referent),
                None => return Err(object.mismatch("a reference")),
            },
            (_, "item" | "getitem" | "count", _) if class != "Part" => {
                if let ("HybridBodies", MAIN_BODY, [key]) = (class, owner, arguments) {
                    self.supply_first_set(key)?;
                }
                let members = self.members(class, owner)?;
                return self.call_collection(&members, word, arguments);
            }
            _ if is_idle(word) => Object::Idle,
            _ => return Ok(None),
        };
        Ok(Some(Value::Object(object)))
    }

    fn call_document(&mut self, class: &str, word: &str, arguments: &[Value]) -> Reply {
        Ok(Some(match (class, word, arguments) {
            ("Application", "activedocument", []) | ("Documents", "item", [_]) => {
                if let [key @ Value::Text(_)] = arguments
                    && let name = key.text()?.to_lowercase()
                    && *self.cited_document.get_or_insert(name.clone()) != name
                {
                    return Err(Error::new("the macro works on a second document").remedy(ONE_PART));
                }
                self.is_new.get_or_insert(false);
                service("PartDocument", MAIN_BODY)
            }
            // A filter with no wildcard leaves one file to choose.
            ("Application", "fileselectionbox", [_, filter, _]) if !filter.text()?.contains(['*', '?']) => {
                filter.clone()
            }
            ("Documents", "add", [kind]) => {
                if !kind.text()?.eq_ignore_ascii_case("Part") || !self.document.order.is_empty() {
                    let cause = "the macro makes a second document, or one that is not a part";
                    return Err(Error::new(cause).remedy(ONE_PART));
                }
                self.is_new = Some(true);
                service("PartDocument", MAIN_BODY)
            }
            ("Documents", "open", [path]) => {
                let path = path.text()?;
                if ![".step", ".stp"].iter().any(|ending| path.to_lowercase().ends_with(ending)) {
                    return Err(Error::new(format!("the macro opens `{}`", excerpt(&path))).remedy(NEEDS_ITS_DOCUMENT));
                }
                let import = load_beside(self.folder, &path).map_err(|fault| {
                    fault.remedy("Put the STEP file beside the macro, and cite it by its bare name.")
                })?;
                self.exert(1000 + import.step.len() / 16)?;
                Value::Object(Object::Foreign(import.into()))
            }
            ("PartDocument", "getworkbench", [_]) => service("SPAWorkbench", MAIN_BODY),
            ("PartDocument", "save" | "saveas" | "exportdata" | "close", _) => Value::Empty,
            _ if is_idle(word) => Value::Object(Object::Idle),
            _ => return Ok(None),
        }))
    }

    fn call_selection(&mut self, word: &str, arguments: &[Value]) -> Reply {
        let unknown = || unsupported("what is selected here");
        match (word, arguments) {
            ("clear", []) => self.selection = Some(Vec::new()),
            ("add", [object]) => match (object, referent(object), &mut self.selection) {
                (Value::Object(Object::Selected(referent)), _, Some(all)) => all.push(referent.clone()),
                (_, Ok(referent), Some(all)) => all.extend(referent),
                (Value::Object(Object::Service("Part", _)), ..) => {}
                _ => self.selection = None,
            },
            ("search", [query]) => {
                let body = self.selected_body();
                self.selection = self.search(&query.text()?, body)?;
            }
            ("copy", []) => self.clipboard = Some(Copied::Body(self.selected_body().ok_or_else(unknown)?)),
            ("delete", []) => {
                let doomed = self.selection.replace(Vec::new()).ok_or_else(unknown)?;
                self.delete(&doomed)?;
            }
            ("pastespecial", [how]) => self.paste(&how.text()?)?,
            ("count" | "count2", []) => return Ok(Some(self.selection.as_ref().ok_or_else(unknown)?.len().into())),
            ("item" | "item2", [index]) => {
                let place = (index.integer()? as usize).wrapping_sub(1);
                let chosen = self.selection.as_ref().ok_or_else(unknown)?.get(place);
                let chosen = chosen.ok_or_else(|| self.missing("a selected object"))?;
                return Ok(Some(Value::Object(Object::Selected(chosen.clone()))));
            }
            _ => return Ok(is_idle(word).then_some(Value::Object(Object::Idle))),
        }
        Ok(Some(Value::Empty))
    }

    fn selected_body(&self) -> Option<Id> {
        match self.selection.as_deref() {
            Some(&[Referent::Node(id)]) if self.document.class(id) == "Body" => Some(id),
            _ => None,
        }
    }

    fn paste(&mut self, how: &str) -> Result<()> {
        let copied = self.clipboard.clone().ok_or_else(|| unsupported("what is pasted"))?;
        let (body, in_work) = (self.document.create("Body", Some(MAIN_BODY), self.line)?, self.document.in_work.take());
        let solid = self.document.create("Solid", Some(body), self.line)?;
        match copied {
            Copied::Foreign(import) => {
                self.document.nodes[solid].extra = Extra::Solid((*import).clone());
                self.document.in_work = in_work;
            }
            Copied::Body(source) => {
                if !how.eq_ignore_ascii_case("CATPrtResultWithOutLink") {
                    self.warn(Error::new(
                        "the pasted body is a copy of its original as it is here, with no later feature",
                    ));
                }
                self.document.links_mut(solid, "Source").into_iter().for_each(|it| it.push(Referent::Node(source)));
                self.body = body;
            }
        }
        Ok(())
    }

    fn delete(&mut self, doomed: &[Referent]) -> Result<()> {
        doomed.iter().try_for_each(|referent| match referent {
            Referent::Node(id) if !["Body", "Geometrical Set"].contains(&self.document.class(*id)) => {
                self.document.nodes[*id].is_deleted = true;
                Ok(())
            }
            _ => Err(unsupported("deleting a body, a set, a face or an edge")),
        })
    }
}

/// Whether a member gives the part, or one of its sizes. Through an idle object, a change to it would be lost.
fn leads_to_shape(word: &str) -> bool {
    let mut sized = CLASSES.iter().filter(|class| class.group == Group::Solid).filter_map(|class| class.member(word));
    word.starts_with("addnew")
        || word == "activedocument"
        || SERVICES.iter().flat_map(|(_, leads)| *leads).any(|lead| lead.eq_ignore_ascii_case(word))
        || sized.any(|(_, slot)| matches!(slot, Slot::Size(..) | Slot::Part(_)))
}

fn is_idle(member: &str) -> bool {
    IDLE.split(' ').any(|idle| idle.eq_ignore_ascii_case(member))
}

pub fn service(class: &'static str, owner: Id) -> Value {
    Value::Object(Object::Service(class, owner))
}

/// An object serves as its own reference. `Nothing` and an empty reference give none.
pub fn referent(value: &Value) -> Result<Option<Referent>> {
    match value {
        Value::Nothing => Ok(None),
        Value::Object(Object::Node(id)) => Ok(Some(Referent::Node(*id))),
        Value::Object(Object::Reference(referent)) => Ok(referent.clone()),
        _ => Err(value.mismatch("a reference")),
    }
}

pub fn node(value: &Value) -> Result<Id> {
    match referent(value) {
        Ok(Some(Referent::Node(id))) => Ok(id),
        _ => Err(value.mismatch("an object of the part")),
    }
}
