//! `Document.xml`: objects and their properties, as plain data. Python that is stored with an object is never read.

use super::archive::Archive;
use crate::geometry::{MAX_LENGTH, NO_LENGTH, Vector3};
use crate::support::error::{Error, Result, excerpt};
use crate::support::xml::{self, Element, Tree};
use nalgebra::{Isometry3, Quaternion, UnitQuaternion};
use std::collections::HashMap;

const MAX_OBJECTS: usize = 5_000;
const OBJECTS: &str = "Document.xml";
/// Before 0.19, only this says what is hidden.
const APPEARANCES: &str = "GuiDocument.xml";

pub struct Document {
    pub objects: Vec<Object>,
    places: HashMap<String, usize>,
}

pub struct Object {
    /// What links cite it by.
    pub name: String,
    /// What the user knows it by.
    pub label: String,
    /// Such as `PartDesign::Pad`.
    pub kind: String,
    pub is_visible: bool,
    /// Each with the path of the value that it gives, as [`Self::path`] spells it.
    pub expressions: Vec<(String, String)>,
    properties: HashMap<String, Element>,
}

/// An object, or one of its faces, edges, vertices or axes.
#[derive(Clone, Copy)]
pub struct Link<'a> {
    pub object: &'a Object,
    /// Such as `Face6` or `V_Axis`. It is empty for the whole object.
    pub part: &'a str,
}

impl Document {
    pub fn of(archive: &mut Archive) -> Result<Self> {
        let mut document =
            Self::parse(&String::from_utf8_lossy(&archive.unpack(OBJECTS)?)).map_err(|it| it.at(OBJECTS))?;
        // Only what is hidden is taken from there, so a part opens without it.
        let appearances = archive.unpack(APPEARANCES).and_then(|bytes| xml::parse(&String::from_utf8_lossy(&bytes)));
        for provider in
            appearances.iter().filter_map(|it| it.root.child("ViewProviderData")).flat_map(|it| &it.children)
        {
            let mut properties = provider.child("Properties").into_iter().flat_map(|it| it.all("Property"));
            let visibility =
                properties.find(|it| it.attribute("name") == Some("Visibility")).and_then(|it| it.child("Bool"));
            if let Some((place, flag)) =
                provider.attribute("name").and_then(|it| document.places.get(it)).zip(visibility)
            {
                document.objects[*place].is_visible = flag.attribute("value") == Some("true");
            }
        }
        Ok(document)
    }

    pub fn parse(text: &str) -> Result<Self> {
        let Tree { root, fault } = xml::parse(text)?;
        fault.map_or(Ok(()), Err)?;
        let Some(listed) = root.child("Objects").filter(|_| root.is("Document")) else {
            return Err(Error::new("it is not a FreeCAD document").remedy("Check that it is the right file."));
        };
        let kind_of = |it: &Element| Some((it.attribute("name")?.to_string(), it.attribute("type")?.to_string()));
        let mut kinds: HashMap<String, String> = listed.all("Object").filter_map(kind_of).collect();
        if kinds.len() > MAX_OBJECTS {
            return Err(Error::new(format!("it has {} objects, and the limit is {MAX_OBJECTS}", kinds.len()))
                .remedy("Copy the body into a document of its own."));
        }
        let described = root.children.into_iter().filter(|it| it.is("ObjectData")).flat_map(|it| it.children);
        let objects = described.filter_map(|it| Some(Object::of(kinds.remove_entry(it.attribute("name")?)?, it)));
        let objects = Vec::from_iter(objects);
        Ok(Self { places: objects.iter().map(|it| it.name.clone()).zip(0..).collect(), objects })
    }

    pub fn object(&self, name: &str) -> Option<&Object> {
        self.places.get(name).map(|place| &self.objects[*place])
    }

    /// What a property of any of the link types points at in this document.
    pub fn links<'a>(&'a self, owner: &'a Object, property: &str) -> Vec<Link<'a>> {
        let Some(value) = owner.value(property) else { return Vec::new() };
        let entries = if value.name.ends_with("List") { &value.children[..] } else { std::slice::from_ref(value) };
        let mut links = Vec::new();
        for entry in
            entries.iter().filter(|it| it.name.contains("Link") && it.attribute("file").is_none_or(str::is_empty))
        {
            let name = ["obj", "value", "name"].into_iter().find_map(|key| entry.attribute(key));
            let Some(object) = name.and_then(|name| self.object(name)) else { continue };
            let mut parts = Vec::from_iter(entry.all("Sub").filter_map(|it| it.attribute("value")));
            parts.extend(parts.is_empty().then(|| entry.attribute("sub").unwrap_or_default()));
            links.extend(parts.into_iter().map(|path| {
                // A path may go through containers, and may hold a mapped name ahead of the plain one.
                let (way, part) = path.rsplit_once('.').unwrap_or(("", path));
                Link { object: way.rsplit('.').find_map(|name| self.object(name)).unwrap_or(object), part }
            }));
        }
        links
    }

    pub fn link<'a>(&'a self, owner: &'a Object, property: &str) -> Option<Link<'a>> {
        self.links(owner, property).first().copied()
    }

    /// What a sketch, a datum or a primitive is attached to. The property was renamed in 1.0.
    pub fn supports<'a>(&'a self, owner: &'a Object) -> Vec<Link<'a>> {
        let links = self.links(owner, if owner.has("AttachmentSupport") { "AttachmentSupport" } else { "Support" });
        if owner.has("MapMode") && owner.choice("MapMode") == 0 { Vec::new() } else { links }
    }

    /// Part Design's property was renamed in 0.17.
    pub fn profile<'a>(&'a self, owner: &'a Object) -> Vec<Link<'a>> {
        match &*owner.kind {
            "Part::Extrusion" => self.links(owner, "Base"),
            "Part::Revolution" => self.links(owner, "Source"),
            "Part::Loft" | "Part::Sweep" => Vec::from_iter(self.link(owner, "Sections")),
            _ => self.links(owner, if owner.has("Profile") { "Profile" } else { "Sketch" }),
        }
    }
}

impl Link<'_> {
    /// The index from 0, where the part is a `Face`, an `Edge` or the like, as `noun` says.
    pub fn index(&self, noun: &str) -> Option<usize> {
        self.part.strip_prefix(noun)?.parse::<usize>().ok()?.checked_sub(1)
    }

    pub fn described(&self) -> String {
        let label = excerpt(&self.object.label);
        if self.part.is_empty() { label } else { format!("{} of {label}", excerpt(self.part)) }
    }
}

impl Object {
    fn of((name, kind): (String, String), element: Element) -> Self {
        let listed = element.children.into_iter().filter(|it| it.is("Properties")).flat_map(|it| it.children);
        let properties =
            listed.filter(|it| it.is("Property")).filter_map(|it| Some((it.attribute("name")?.into(), it)));
        let (label, expressions) = Default::default();
        let mut object = Self { name, label, kind, is_visible: true, expressions, properties: properties.collect() };
        object.label = object.text("Label").filter(|it| !it.is_empty()).unwrap_or(&object.name).into();
        object.is_visible = !object.has("Visibility") || object.flag("Visibility");
        let expression = |it: &Element| Some((object.path(it.attribute("path")?), it.attribute("expression")?.into()));
        object.expressions = object.items("ExpressionEngine").iter().filter_map(expression).collect();
        object
    }

    /// Its kind without the workbench, such as `Pad`.
    pub fn noun(&self) -> &str {
        self.kind.rsplit("::").next().unwrap_or_default()
    }

    pub fn is_sketch(&self) -> bool {
        self.kind.starts_with("Sketcher::SketchObject")
    }

    pub fn is_body(&self) -> bool {
        self.kind == "PartDesign::Body"
    }

    /// A plane, a line, a point or a coordinate system, the origin's among them.
    pub fn is_datum(&self) -> bool {
        let noun = self.noun().trim_start_matches("Datum").trim_start_matches("Local");
        ["Plane", "Line", "Point", "CoordinateSystem", "Origin"].contains(&noun)
    }

    pub fn has(&self, property: &str) -> bool {
        self.properties.contains_key(property)
    }

    /// The group of a property that a user or a macro added.
    pub fn group_of(&self, property: &str) -> Option<&str> {
        self.properties.get(property)?.attribute("group")
    }

    pub fn value(&self, property: &str) -> Option<&Element> {
        self.properties.get(property)?.children.first()
    }

    /// The entries of a list.
    pub fn items(&self, property: &str) -> &[Element] {
        self.value(property).map_or(&[], |list| &list.children)
    }

    pub fn text(&self, property: &str) -> Option<&str> {
        self.value(property)?.attribute("value")
    }

    pub fn flag(&self, property: &str) -> bool {
        self.text(property) == Some("true")
    }

    /// The place of the chosen word in an enumeration. One that an older version lacks is at its first.
    pub fn choice(&self, property: &str) -> usize {
        self.text(property).and_then(|it| it.parse().ok()).unwrap_or(0)
    }

    /// One spelling for each value: `Length`, `AttachmentOffset.Base.z` or `Constraints[3]`.
    pub fn path(&self, written: &str) -> String {
        let written = written.trim_start_matches('.');
        let name = written.strip_prefix("Constraints.").map(|it| it.trim_start_matches("<<").trim_end_matches(">>"));
        let place =
            name.and_then(|name| self.items("Constraints").iter().position(|it| it.attribute("Name") == Some(name)));
        place.map_or_else(|| written.into(), |place| format!("Constraints[{place}]"))
    }

    pub fn expression(&self, path: &str) -> Option<&str> {
        self.expressions.iter().find(|it| it.0 == path).map(|it| it.1.as_str())
    }

    /// Whether a number is other than zero, or may become so by its expression.
    pub fn is_in_use(&self, path: &str) -> bool {
        self.number(path).is_ok_and(|it| it != 0.0) || self.expression(path).is_some()
    }

    pub fn constraint(&self, path: &str) -> Option<&Element> {
        self.items("Constraints").get(path.strip_prefix("Constraints[")?.strip_suffix(']')?.parse::<usize>().ok()?)
    }

    /// In millimetres or degrees.
    pub fn number(&self, path: &str) -> Result<f64> {
        const ANGLE: &str = "9";
        if let Some(constraint) = self.constraint(path) {
            let number = real(constraint, "Value")?;
            return Ok(if constraint.attribute("Type") == Some(ANGLE) { number.to_degrees() } else { number });
        }
        let (property, member) = path.split_once('.').unwrap_or((path, ""));
        let missing = || Error::new(format!("{} has no number {}", excerpt(&self.label), excerpt(path)));
        let value = self.value(property).ok_or_else(missing)?;
        match member {
            "" if value.is("Bool") => Ok(f64::from(self.flag(property))),
            "" => real(value, "value"),
            "x" | "y" | "z" => real(value, &format!("value{member}")),
            "Base.x" | "Base.y" | "Base.z" => real(value, &member.replace("Base.", "P")),
            "Rotation.Angle" => real(value, "A").map(f64::to_degrees),
            _ => Err(missing()),
        }
    }

    pub fn vector(&self, property: &str) -> Option<Vector3> {
        let [x, y, z] = ["valueX", "valueY", "valueZ"].map(|key| real(self.value(property)?, key).ok());
        Some(Vector3::new(x?, y?, z?))
    }

    /// Within its body or container.
    pub fn placement(&self) -> Result<Isometry3<f64>> {
        let Some(value) = self.value("Placement") else { return Ok(Isometry3::identity()) };
        let [x, y, z, i, j, k, w] = ["Px", "Py", "Pz", "Q0", "Q1", "Q2", "Q3"].map(|key| real(value, key));
        let turn = UnitQuaternion::try_new(Quaternion::new(w?, i?, j?, k?), NO_LENGTH).unwrap_or_default();
        Ok(Isometry3::from_parts(Vector3::new(x?, y?, z?).into(), turn))
    }
}

pub fn real(element: &Element, attribute: &str) -> Result<f64> {
    let text = element.attribute(attribute).unwrap_or_default();
    text.parse().ok().filter(|number: &f64| number.abs() <= MAX_LENGTH).ok_or_else(|| {
        let cause = format!("`{attribute}` is `{}`, which is no number within {MAX_LENGTH}", excerpt(text));
        element.blame(Error::new(cause)).at(OBJECTS)
    })
}
