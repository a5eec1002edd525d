//! Replays a macro's commands into a history, up to the first that is faulty.

mod bodies;
mod datum;
mod extents;
mod features;
mod fields;
mod holes;
mod import;
mod selection;
mod sketch;
mod text;
mod unread;

pub use import::load as load_beside;

use super::commands::{self as tag, NAME};
use super::{ROOT, VERSION, names};
use crate::formats::Loaded;
use crate::formats::unique::UniqueNames;
use crate::geometry::Value;
use crate::history::{Feature, Operation, Pick, Variable};
use crate::sketch::RegionName;
use crate::support::error::{Error, Result, excerpt};
use crate::support::xml::{self, Element};
use extents::NotedSetting;
use fields::Fields;
use selection::Selection;
use sketch::OpenSketch;
use std::collections::{HashMap, HashSet};
use std::path::Path;

/// Imported solids are looked for inside `folder`, and nowhere else.
pub fn read(text: &str, folder: Option<&Path>) -> Loaded {
    let mut reader = Reader { folder, ..Reader::default() };
    let fault = reader.file(text).err();
    reader.loaded.faults.extend(fault);
    if reader.version.is_some_and(|version| version <= 2) {
        reader.loaded.warnings.extend(reader.loaded.history.respell_unchecked_formulas());
    }
    reader.loaded
}

#[derive(Default)]
struct Reader<'a> {
    folder: Option<&'a Path>,
    loaded: Loaded,
    /// Its `INKFORM_Version`. A macro that has one has encoded names.
    version: Option<u32>,
    suppressing: bool,
    taken: UniqueNames,
    defined: HashSet<String>,
    /// Each name in the file, and what the latest feature to bear it is called in the history.
    renamed: HashMap<String, String>,
    selections: HashMap<String, Selection>,
    /// What `INKFORM_Value` commands add to the next feature.
    notes: Vec<Note>,
    /// What `INKFORM_Link` commands make its settings follow, each with its line.
    links: Vec<(String, Pick, usize)>,
    /// What `INKFORM_Setting` commands choose for it.
    settings: Vec<NotedSetting>,
    /// What `INKFORM_Region` commands choose for it, each with its line.
    regions: Vec<(RegionName, usize)>,
    hole_notes: holes::HoleNotes,
    /// What imported solids were called before they became companion files.
    original_names: HashMap<String, String>,
    sketch: Option<OpenSketch>,
}

struct Note {
    field: String,
    /// What the feature's own command said when it was saved.
    written: f64,
    value: Value,
    through_all: bool,
    line: usize,
    is_used: bool,
}

impl Reader<'_> {
    fn file(&mut self, text: &str) -> Result<()> {
        let xml::Tree { root, fault } = xml::parse(text)?;
        if !root.is(ROOT) {
            let cause = format!("the root element is `{}`, so this is not a neutral macro", excerpt(&root.name));
            return Err(root.blame(Error::new(cause).remedy(format!("A macro's root is `{ROOT}`."))));
        }
        self.loaded.warnings.extend([&root].into_iter().chain(root.child("Part")).flat_map(unread::in_element));
        self.commands(root.child("Part").unwrap_or(&root))?;
        if fault.is_none() {
            self.drop_notes();
        }
        if let Some(other) = root.children.get(1).filter(|_| root.child("Part").is_some()) {
            return Err(other.blame(
                Error::new("the macro is an assembly, and only its first part was read")
                    .remedy("Save each part as a macro of its own."),
            ));
        }
        fault.map_or_else(|| self.no_open_sketch(), Err)
    }

    fn commands(&mut self, parent: &Element) -> Result<()> {
        let is_label = |child: &Element| [NAME, "ParentName", "PartName"].iter().any(|label| child.is(label));
        parent.children.iter().filter(|child| child.complete && !is_label(child)).try_for_each(|child| self.run(child))
    }

    fn run(&mut self, element: &Element) -> Result<()> {
        let Some(kind) = tag::kind_of(&element.name) else { return self.unknown(element) };
        let fields = &Fields::of_command(element, kind);
        self.loaded.warnings.extend(unread::in_command(fields, kind));
        match kind.tag {
            tag::SELECT | tag::SELECT_PLANE => self.select(fields),
            tag::OWN_REFERENCE => self.remember(fields),
            tag::OWN_BODY => self.body(fields),
            tag::OWN_VERSION => self.version(fields),
            tag::OWN_VALUE => self.note(fields),
            tag::OWN_SETTING => self.note_setting(fields),
            tag::OWN_LINK => {
                self.links.push((fields.text("field")?.into(), self.pick(fields)?, element.line));
                Ok(())
            }
            tag::OWN_REGION => {
                let curves =
                    ["left_of", "right_of"].map(|tag| fields.all(tag).map(|it| self.plain(it.text())).collect());
                self.regions.push((RegionName::new(curves, fields.count("rank")?), element.line));
                Ok(())
            }
            tag::OWN_HOLE_FROM_EDGES | tag::OWN_HOLE_ON_ROUND_FACE | tag::OWN_SCREW => {
                self.note_for_hole(kind.tag, fields)
            }
            tag::OWN_VARIABLE => self.variable(fields),
            tag::OWN_SOURCE => {
                self.original_names.insert(fields.text("file_path")?.into(), self.plain(fields.text("file_name")?));
                Ok(())
            }
            tag::OWN_SUPPRESSED => {
                let outer = std::mem::replace(&mut self.suppressing, true);
                self.commands(element)?;
                self.suppressing = outer;
                Ok(())
            }
            tag::OPEN => self.open_sketch(fields),
            tag::CLOSE => self.close_sketch(fields),
            other => match self.operation(other, fields)? {
                Some(operation) if self.is_stand_in_plane(fields, &operation)? => Ok(()),
                Some(operation) => {
                    self.no_open_sketch()?;
                    self.add(self.name(fields)?, operation, element.line);
                    Ok(())
                }
                None => self.draw(other, fields),
            },
        }
    }

    fn unknown(&mut self, element: &Element) -> Result<()> {
        let name = excerpt(&element.name);
        if name.to_ascii_lowercase().starts_with("constraints_create_constraint_") {
            self.warn(element, format!("`{name}` is a constraint that Inkform does not know, and was left out"));
            return Ok(());
        }
        Err(element.blame(
            Error::new(format!("`{name}` is a command that Inkform does not know, and it may change the shape"))
                .remedy("Correct its spelling, or remove it to read the rest."),
        ))
    }

    fn warn(&mut self, element: &Element, cause: String) {
        self.loaded.warnings.push(element.blame(Error::new(cause)));
    }

    fn plain(&self, text: &str) -> String {
        if self.version.is_some() { names::decoded(text) } else { text.into() }
    }

    /// The sketch or the curve that `text` stands in for, or else itself.
    fn original<'t>(&self, text: &'t str) -> &'t str {
        let is_stand_in = |(_, number): &(&str, &str)| self.version.is_some() && number.parse::<u32>().is_ok();
        text.split_once(names::STAND_IN).filter(is_stand_in).map_or(text, |(original, _)| original)
    }

    fn name(&self, fields: &Fields) -> Result<String> {
        Ok(self.plain(fields.text(NAME)?))
    }

    /// What the feature that the file calls `text` is called in the history.
    fn cited(&self, text: &str) -> String {
        let name = self.plain(self.original(text));
        self.renamed.get(&name).cloned().unwrap_or(name)
    }

    fn add(&mut self, wanted: String, mut operation: Operation, line: usize) {
        let name = self.taken.claim(if wanted.is_empty() { operation.kind() } else { &wanted });
        if name != wanted {
            let cause =
                format!("a second feature is called `{wanted}`; it is now `{name}`, and later commands mean it");
            self.loaded.warnings.push(Error::new(cause).remedy("Give each its own name.").at_line(line));
        }
        self.renamed.insert(wanted, name.clone());
        self.links.retain(|(setting, pick, _)| !operation.link(setting, Some(pick.clone())));
        self.apply_settings(&mut operation);
        self.drop_notes();
        self.loaded.history.features.push(Feature::new(name, operation).suppressed_if(self.suppressing));
    }

    fn drop_notes(&mut self) {
        self.loaded.warnings.extend(self.hole_notes.unused());
        let notes = self.notes.drain(..).filter(|note| !note.is_used).map(|it| (it.field, it.line, tag::OWN_VALUE));
        let notes = notes.chain(self.regions.drain(..).map(|it| ("region".into(), it.1, tag::OWN_REGION)));
        let notes = notes.chain(self.settings.drain(..).map(|it| (it.field, it.line, tag::OWN_SETTING)));
        for (field, line, command) in notes.chain(self.links.drain(..).map(|it| (it.0, it.2, tag::OWN_LINK))) {
            let cause = format!("the next feature takes no `{}`, so this `{command}` was left out", excerpt(&field));
            self.loaded.warnings.push(Error::new(cause).at_line(line));
        }
    }

    fn version(&mut self, fields: &Fields) -> Result<()> {
        let version = fields.count("version")?;
        if version > VERSION {
            let predicate = format!("is {version}, and this Inkform reads up to version {VERSION}");
            return Err(fields.fault(predicate, "Open the macro with a newer Inkform."));
        }
        self.version = Some(version);
        Ok(())
    }

    fn own_value(&self, fields: &Fields) -> Result<Value> {
        let formula = fields.optional("formula").map(|formula| self.plain(formula.text()));
        Ok(Value { number: fields.number("value")?, formula })
    }

    /// A number that was edited by hand wins over the formula that once gave it.
    fn edited_value(&mut self, fields: &Fields) -> Result<Value> {
        let value = self.own_value(fields)?;
        if value.formula.is_some() && fields.optional("written").is_some() && fields.number("written")? != value.number
        {
            self.warn(fields.element, format!("`{}` was edited, so its formula was dropped", self.name(fields)?));
            return Ok(value.number.into());
        }
        Ok(value)
    }

    fn variable(&mut self, fields: &Fields) -> Result<()> {
        let variable = Variable { name: self.name(fields)?, value: self.edited_value(fields)? };
        if !self.defined.insert(variable.name.clone()) {
            return Err(fields.fault(format!("defines `{}` a second time", variable.name), "Remove one of the two."));
        }
        self.loaded.history.variables.push(variable);
        Ok(())
    }

    fn note(&mut self, fields: &Fields) -> Result<()> {
        self.notes.push(Note {
            field: fields.text("field")?.into(),
            written: fields.number("written")?,
            value: self.own_value(fields)?,
            through_all: fields.optional("through_all").is_some() && fields.flag("through_all")?,
            line: fields.element.line,
            is_used: false,
        });
        Ok(())
    }
}
