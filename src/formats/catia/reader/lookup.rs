//! Finding objects by the names that CATIA shows, which it translates.

use super::calls::{Application, Object, Reply, Value};
use super::classes::{Group, Slot};
use super::document::{Id, MAIN_BODY};
use super::languages::{in_english, is_untranslated};
use super::unsupported;
use crate::formats::catia::basic::ObjectModel;
use crate::support::error::{Error, Result, excerpt};

/// Where a parameter's path in the tree differs from the members that lead to it.
const PATHS: [(&str, &str); 10] = [
    ("HoleLimit", "BottomLimit"),
    ("Length", "Dimension"),
    ("Depth", "Dimension"),
    ("Offset", "Dimension"),
    ("Radius", "Dimension"),
    ("Angle", "Dimension"),
    ("NumberInDir1", "FirstDirectionRepartition.InstancesCount"),
    ("NumberInDir2", "SecondDirectionRepartition.InstancesCount"),
    ("Spacing1", "FirstDirectionRepartition.Spacing"),
    ("Spacing2", "SecondDirectionRepartition.Spacing"),
];
/// The walls of a thin feature. The recorder sets them on solid ones too, where they do nothing.
const THIN_WALLS: [&str; 3] = ["ThickThin", "EpaisFin", "DickDünn"];

impl Application<'_> {
    pub fn members(&mut self, collection: &str, owner: Id) -> Result<Vec<Id>> {
        self.exert(self.document.nodes[owner].children.len() / 8)?;
        let document = &self.document;
        let belongs = |id: &Id| match (collection, document.group(*id), document.class(*id)) {
            ("Bodies", _, class) => class == "Body",
            ("HybridBodies", _, class) => class == "Geometrical Set",
            ("Sketches" | "HybridSketches", group, _) => group == Group::Sketch,
            ("Shapes", group, _) => group == Group::Solid,
            ("Constraints", group, _) => group == Group::Constraint,
            ("GeometricElements", group, _) => group != Group::Constraint,
            ("HybridShapes", group, class) => group == Group::Plane || class == "Point",
            _ => false,
        };
        // The hybrid shape factory belongs to the part, so what it makes is not filed under a set.
        let owner = if collection == "HybridShapes" { MAIN_BODY } else { owner };
        let main_body = (collection == "Bodies").then_some(MAIN_BODY);
        Ok(main_body.into_iter().chain(document.living(owner).filter(belongs)).collect())
    }

    pub fn call_collection(&mut self, members: &[Id], word: &str, arguments: &[Value]) -> Reply {
        Ok(match (word, arguments) {
            ("count", []) => Some(members.len().into()),
            ("item" | "getitem", [key]) => Some(Value::Object(Object::Node(self.item(members, key)?))),
            _ => None,
        })
    }

    pub fn called(&mut self, among: &[Id], name: &str) -> Result<Option<Id>> {
        let english = in_english(name);
        let is_called = |id: &Id| match &self.document.nodes[*id] {
            node if node.is_deleted => false,
            node if node.name.is_some() => node.name.as_deref() == Some(name),
            node if node.class.name == "Axis2D" => english == "AbsoluteAxis",
            _ => self.document.name(*id) == english,
        };
        let place = among.iter().position(is_called);
        self.exert(place.unwrap_or(among.len())).map(|()| place.map(|place| among[place]))
    }

    pub fn item(&mut self, among: &[Id], key: &Value) -> Result<Id> {
        let found = match key {
            Value::Text(_) => {
                // A new part has one body, whatever the language calls it.
                let only_body = (among == [MAIN_BODY] && self.is_new == Some(true)).then_some(MAIN_BODY);
                let name = key.text()?;
                self.called(among, &name)?.or(only_body).or_else(|| self.only_fit(among, &name))
            }
            _ => among.get((key.integer()? as usize).wrapping_sub(1)).copied(),
        };
        found.ok_or_else(|| self.missing(&key.text().unwrap_or_default()))
    }

    /// For a name in an unknown language: the one object, not renamed, that has its serial number or likewise has none.
    fn only_fit(&mut self, among: &[Id], name: &str) -> Option<Id> {
        let serial = name.rsplit_once('.').and_then(|(_, serial)| serial.parse::<u32>().ok());
        let fits = |id: &&Id| {
            let node = &self.document.nodes[**id];
            let is_numbered = **id != MAIN_BODY && node.class.name != "Axis2D";
            node.name.is_none() && !node.is_deleted && is_numbered.then_some(node.serial) == serial
        };
        let [&only] = Vec::from_iter(among.iter().filter(fits))[..] else { return None };
        is_untranslated(name).then(|| {
            let own =
                if self.document.class(only) == "Axis2D" { "AbsoluteAxis".into() } else { self.document.name(only) };
            let cause = format!("`{}` is taken to be CATIA's name for {own}", excerpt(name));
            self.warn(Error::new(cause).remedy("If it is something else, write its English name."));
            only
        })
    }

    /// CATIA may begin each part with an empty set. That shows when a macro cites one set more than it has made.
    pub fn supply_first_set(&mut self, key: &Value) -> Result<()> {
        let sets = self.members("HybridBodies", MAIN_BODY)?;
        let is_one_more = match key {
            Value::Text(_) => {
                let (name, serial) = (key.text()?, format!(".{}", sets.len() + 1));
                let is_a_set = in_english(&name) == format!("Geometrical Set{serial}")
                    || is_untranslated(&name) && name.ends_with(&serial);
                is_a_set && self.called(&sets, &name)?.is_none()
            }
            _ => key.integer()? == sets.len() as i64 + 1,
        };
        if is_one_more && !std::mem::replace(&mut self.has_first_set, true) {
            let first = self.document.create("Geometrical Set", Some(MAIN_BODY), self.line)?;
            sets.iter().for_each(|set| self.document.nodes[*set].serial += 1);
            self.document.nodes[first].serial = 1;
            self.document.nodes[MAIN_BODY].children.rotate_right(1);
        }
        Ok(())
    }

    pub fn axis_part(&self, axes: Id, name: &str) -> Result<Id> {
        let member = match in_english(name).as_str() {
            "Origin" => "Origin",
            "HDirection" => "HorizontalReference",
            "VDirection" => "VerticalReference",
            _ => return Err(self.missing(name).remedy("Write `HDirection`, `VDirection` or `Origin`.")),
        };
        Ok(self.document.part(axes, member))
    }

    /// The parameter at a path such as `Part1\PartBody\Pad.1\FirstLimit\Length`. None where it has no effect.
    pub fn parameter_at(&mut self, path: &str) -> Result<Option<Id>> {
        let steps: Vec<&str> = path.split('\\').collect();
        let last = steps[steps.len() - 1];
        let wall = THIN_WALLS.iter().find_map(|wall| last.strip_prefix(wall));
        let has_threads = self.document.living(self.body).any(|id| self.document.class(id) == "Thread");
        if has_threads && steps.iter().any(|step| in_english(step).starts_with("Thread.")) {
            return Ok(None);
        }
        let mut reached = None;
        for step in steps {
            let among = reached.map_or(&self.document.order, |id: Id| &self.document.nodes[id].children).clone();
            // Steps that name no object of ours, such as the body or a fillet's ribbon, lead nowhere else.
            let next = self.called(&among, step)?.or_else(|| self.part_called(reached?, step));
            // Except in a hole, whose head and thread have diameters of their own.
            if next.is_none() && reached.is_some_and(|id| self.document.class(id) == "Hole") {
                return Err(unsupported(format!("the parameter `{}`", excerpt(path))));
            }
            reached = next.or(reached);
        }
        if let Some(serial) = wall.filter(|_| reached.is_none_or(|id| self.document.group(id) != Group::Parameter)) {
            return Ok(reached.and_then(|id| self.part_called(id, &format!("ThickThin{serial}"))));
        }
        if let Some(parameter) = reached.filter(|id| self.document.group(*id) == Group::Parameter) {
            return Ok(Some(parameter));
        }
        self.exert(self.document.nodes.len() / 8)?;
        let is_free = |id: &Id| self.document.nodes[*id].name.is_some() || self.document.nodes[*id].owner.is_none();
        let parameters = (0..self.document.nodes.len()).filter(|id| self.document.group(*id) == Group::Parameter);
        let named: Vec<Id> = parameters.filter(is_free).collect();
        let found =
            self.called(&named, last)?.filter(|id| reached.is_none() || self.document.nodes[*id].name.is_some());
        found.map(Some).ok_or_else(|| self.missing(path))
    }

    fn part_called(&self, id: Id, step: &str) -> Option<Id> {
        let english = in_english(step);
        let stem = english.split('.').next()?;
        let paths = PATHS.iter().filter(|(shown, _)| *shown == stem).map(|(_, path)| *path);
        std::iter::once(stem).chain(paths).find_map(|path| {
            path.split('.').try_fold(id, |id, member| match self.document.nodes[id].class.member(member)? {
                (member, Slot::Size(..) | Slot::Part(_)) => Some(self.document.part(id, member)),
                _ => None,
            })
        })
    }
}
