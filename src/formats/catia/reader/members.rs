//! Making the document's objects, and reading and setting their members.

use super::calls::{Application, Object, Reply, Value, node, referent, service};
use super::classes::{Change, Group, LINKERS, Slot};
use super::document::{Extra, Id, Referent};
use super::drawing::ENDS;
use super::unsupported;
use crate::formats::catia::basic::ObjectModel;
use crate::geometry::{Frame, Point3, Vector3};
use crate::support::error::{Error, Result};

/// A variable that was never given a value is a slip in the macro, not a zero.
fn given(value: &Value) -> Result<f64> {
    if *value == Value::Empty { Err(value.mismatch("a number")) } else { value.number() }
}

fn numbers(values: &[Value]) -> Result<Vec<f64>> {
    values.iter().map(given).collect()
}

impl Application<'_> {
    /// `slots` says where each argument goes; see [`super::classes::MAKERS`].
    pub fn make(&mut self, class: &str, owner: Id, slots: &str, arguments: &[Value]) -> Reply {
        if slots.split_whitespace().count() != arguments.len() {
            return Ok(None);
        }
        let id = self.document.create(class, Some(owner), self.line)?;
        // Until it is whole, it is no part of the document.
        self.document.nodes[id].is_deleted = true;
        for (slot, argument) in slots.split_whitespace().zip(arguments) {
            match slot {
                "_" => {}
                "#" => self.document.nodes[id].coordinates.push(given(argument)?),
                _ => {
                    for path in slot.split('|') {
                        let inner = path.rsplit_once('.').map(|(to, member)| (self.document.part(id, to), member));
                        let (holder, member) = inner.unwrap_or((id, path));
                        self.fill(holder, member, argument, Change::Append)?;
                    }
                }
            }
        }
        if class == "Hole" {
            self.place_hole(id)?;
        }
        self.document.nodes[id].is_deleted = false;
        Ok(Some(Value::Object(Object::Node(id))))
    }

    /// Whether there is such a member.
    pub fn put_member(&mut self, id: Id, member: &str, value: &Value) -> Result<bool> {
        match member.to_lowercase().as_str() {
            "name" => self.rename(id, value.text()?),
            "value" if self.document.class(id) == "ThreadDescription" => {
                self.thread_hole(self.document.nodes[id].owner.unwrap_or(id), &value.text()?)?
            }
            "distancevalue" => return self.fill(id, "Distance", value, Change::Replace),
            "anglevalue" => return self.fill(id, "Angle", value, Change::Replace),
            "startpoint" | "endpoint" if self.document.class(id) == "Spline2D" => {}
            "startpoint" | "endpoint" => {
                let member = self.document.nearer_end(id, node(value)?, member);
                return self.fill(id, member, value, Change::Replace);
            }
            "orientation" if self.document.class(id) == "PlaneOffset" => {
                self.document.set_number(id, "IsReversed", 0.0);
                return self.fill(id, member, value, Change::Replace);
            }
            _ => return self.fill(id, member, value, Change::Replace),
        }
        Ok(true)
    }

    fn rename(&mut self, id: Id, name: String) {
        let is_cited = matches!(self.document.group(id), Group::Solid | Group::Sketch | Group::Curve2D);
        if is_cited && self.workshop.has_named(id) {
            let name = self.document.name(id);
            self.warn(Error::new(format!("{name} keeps its name, since it is renamed after the part was measured")));
        } else if !name.trim().is_empty() {
            self.document.nodes[id].name = Some(name);
        }
    }

    fn fill(&mut self, id: Id, member: &str, value: &Value, change: Change) -> Result<bool> {
        let Some((member, slot)) = self.document.nodes[id].class.member(member) else { return Ok(false) };
        match slot {
            Slot::Idle => {}
            Slot::Size(..) | Slot::Choice(_) | Slot::Assumed(_) => self.document.set_number(id, member, given(value)?),
            Slot::Only(only) if given(value)? == only => {}
            Slot::Only(only) => {
                return Err(unsupported(format!("a {} whose {member} is not {only}", self.document.class(id))));
            }
            Slot::Part(_) => return Ok(false),
            Slot::Links => {
                let values = value.items().unwrap_or(std::slice::from_ref(value));
                let referents: Vec<Referent> =
                    values.iter().map(referent).filter_map(Result::transpose).collect::<Result<_>>()?;
                if let (Some(plane), "NeutralElement") = (referents.first(), member) {
                    self.document.nodes[id].extra = Extra::Frame(self.plane_at(plane)?);
                }
                self.exert(10 * referents.len() + self.document.links(id, member).len())?;
                if let Some(links) = self.document.links_mut(id, member) {
                    links.retain(|link| {
                        change == Change::Append || change == Change::Withdraw && !referents.contains(link)
                    });
                    links.extend(referents.into_iter().filter(|_| change != Change::Withdraw));
                }
            }
        }
        Ok(true)
    }

    pub fn call_node(&mut self, id: Id, word: &str, arguments: &[Value]) -> Reply {
        let object = |id: Id| Some(Value::Object(Object::Node(id)));
        if let (Some((member, slot)), []) = (self.document.nodes[id].class.member(word), arguments) {
            return Ok(match slot {
                Slot::Size(..) | Slot::Part(_) => object(self.document.part(id, member)),
                Slot::Choice(_) if member == "Value" => Some(self.value_now(id)?.into()),
                Slot::Choice(_) | Slot::Only(_) | Slot::Assumed(_) => Some(self.document.number(id, member).into()),
                Slot::Links if self.document.group(id) == Group::Curve2D => self.point_of(id, member)?.and_then(object),
                Slot::Links => self.document.linked(id, member).next().and_then(object),
                Slot::Idle => Some(Value::Object(Object::Idle)),
            });
        }
        if let (Some((_, change, member)), [first, ..]) =
            (LINKERS.iter().find(|linker| linker.0.eq_ignore_ascii_case(word)), arguments)
        {
            if let ("Sections", [_, _, point]) = (*member, arguments)
                && referent(point)?.is_some()
            {
                self.warn(Error::new("a loft's closing point is not read, so any twist that it gives is lost"));
            }
            return Ok(self.fill(id, member, first, *change)?.then_some(Value::Empty));
        }
        let collection = |names: &[&'static str]| names.iter().copied().find(|name| name.eq_ignore_ascii_case(word));
        let collection = match self.document.class(id) {
            "Sketch" => collection(&["Constraints", "GeometricElements", "Factory2D"]),
            "Body" => collection(&["Sketches", "Shapes", "HybridShapes", "HybridBodies"]),
            "Geometrical Set" => collection(&["HybridSketches", "HybridShapes", "HybridBodies"]),
            _ => None,
        };
        Ok(match (self.document.class(id), word, arguments, collection) {
            (.., [], Some(class)) => Some(service(class, id)),
            (.., [_], Some(class)) => Some(self.call(&Object::Service(class, id), "Item", arguments)?),
            (_, "name", [], _) => Some(self.document.name(id).as_str().into()),
            ("Sketch", "openedition", [], _) => {
                if self.document.frame(id).is_none() {
                    let support = self.document.links(id, "Support").first().cloned();
                    let support = support.ok_or_else(|| unsupported("a sketch with no support"))?;
                    self.document.nodes[id].extra = Extra::Frame(self.plane_at(&support)?);
                }
                Some(service("Factory2D", id))
            }
            ("Spline2D", "startpoint", [], _) => self.document.linked(id, "Poles").next().and_then(object),
            ("Spline2D", "endpoint", [], _) => self.document.linked(id, "Poles").last().and_then(object),
            ("Circle2D", "radius", [], _) => self.document.curve(id)?.radius().map(Value::from),
            ("Axis2D", "getitem", [name], _) => object(self.axis_part(id, &name.text()?)?),
            ("DraftDomain", "item", [index], _) if index.integer()? == 1 => object(id),
            _ => self.command(id, word, arguments)?.then_some(Value::Empty),
        })
    }

    /// CATIA gives a curve points of its own, which matter only once a macro asks for one.
    fn point_of(&mut self, curve: Id, member: &str) -> Result<Option<Id>> {
        if let Some(point) = self.document.linked(curve, member).next() {
            return Ok(Some(point));
        }
        let drawn = self.document.curve(curve)?;
        let place = match ENDS.iter().position(|end| *end == member) {
            Some(end) => drawn.ends().map(|ends| ends[end]),
            None => drawn.centre().filter(|_| member == "CenterPoint"),
        };
        let Some(place) = place else { return Ok(None) };
        let point = self.document.create("Point2D", self.document.sketch_of(curve), self.line)?;
        self.document.nodes[point].coordinates = vec![place.x, place.y];
        self.document.links_mut(curve, member).into_iter().for_each(|links| links.push(Referent::Node(point)));
        Ok(Some(point))
    }

    /// Methods that give nothing back. It says whether there is such a one.
    fn command(&mut self, id: Id, word: &str, arguments: &[Value]) -> Result<bool> {
        let is_parameter = self.document.group(id) == Group::Parameter;
        match (self.document.class(id), word, arguments) {
            ("Sketch", "setabsoluteaxisdata", [array]) => {
                let numbers = array.items()?.iter().take(9).map(Value::number).collect::<Result<Vec<_>>>()?;
                let vectors: Vec<Vector3> = numbers.chunks_exact(3).map(Vector3::from_column_slice).collect();
                let frame = if let [at, u, v] = vectors[..] { Frame::new(Point3::from(at), u, v) } else { None };
                let unsound =
                    || Error::new("the sketch's axes do not span a plane").remedy("Give an origin and two directions.");
                self.document.nodes[id].extra = Extra::Frame(frame.ok_or_else(unsound)?);
            }
            (_, "setdata", _) => return Ok(self.document.set_data(id, &numbers(arguments)?)),
            ("Stiffener", "reversedepth" | "reversethickness", []) => {
                let member = if word == "reversedepth" { "IsDepthReversed" } else { "IsThicknessReversed" };
                self.document.set_number(id, member, f64::from(!self.document.is_on(id, member)));
            }
            ("Hole", "setorigin", [_, _, _]) => self.document.nodes[id].coordinates = numbers(arguments)?,
            ("DraftDomain", "setpullingdirection", [_, _, _]) => {
                let draft = self.document.nodes[id].owner.unwrap_or(id);
                self.document.nodes[draft].coordinates = numbers(arguments)?;
            }
            ("Constraint", "activate" | "deactivate", []) => self.document.nodes[id].is_active = word == "activate",
            (_, "rename", [name]) if is_parameter => self.rename(id, name.text()?),
            (_, "valuatefromstring", [text]) if is_parameter => {
                let number = self.quantity(&text.text()?, self.document.unit(id))?;
                self.document.set_number(id, "Value", number);
            }
            ("ThreadDescription", "valuatefromstring", [text]) => return self.put_member(id, "Value", text),
            ("Hole", ..) if self.hole_command(id, word, arguments)? => {}
            // A spline takes its own tangents, and gets a warning for that.
            ("Point2D", "settangent", [_, _]) => {}
            ("Body" | "Geometrical Set", "appendhybridshape" | "inserthybridshape", [_])
            | ("Sketch", "closeedition" | "evaluate", [])
            | ("Constraint", "setconstraintvisulocation", _)
            | ("Thread", "createstandardthreaddesigntable" | "createuserstandarddesigntable", _)
            | ("Thread", "setexplicitpolarity" | "reversedirection", _)
            | (_, "compute", []) => {}
            _ => return Ok(false),
        }
        Ok(true)
    }
}
