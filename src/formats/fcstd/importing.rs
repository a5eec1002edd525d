//! What cannot be translated comes in as imported geometry, and as little of the part as will do.

use super::document::Object;
use super::translator::{Progress, Translator};
use crate::history::{Effect, Import, Operation};
use crate::kernel::Brep;
use crate::rebuild::guard;
use crate::support::error::{Error, Result};

const AS_A_CHANGE: &str = "What it adds or cuts comes in as imported geometry, which follows no edit.";

type Way<'w, 'a> = &'w dyn Fn(&mut Translator<'a>) -> Result<()>;

impl<'a> Translator<'a> {
    /// `start` is the progress before the first feature of the object's body.
    pub fn import(&mut self, object: &'a Object, stored: &Brep, why: Error, start: &Progress<'a>) {
        let is_first = self.progress.body.name.is_none();
        let ways: [(Way<'_, 'a>, &str); 3] = [
            (&|_| Ok(()), "It changes nothing in FreeCAD, and is left out."),
            (&|it| it.import_tool(object), AS_A_CHANGE),
            (&|it| it.import_difference(object, stored), AS_A_CHANGE),
        ];
        for (way, outcome) in ways.into_iter().filter(|_| !is_first) {
            if self.attempt(|it| way(it).and_then(|()| it.check(stored))).is_ok() {
                return self.warn(object, why.remedy(outcome));
            }
        }
        let whole = self.attempt(|it| {
            it.progress = start.clone();
            it.rebuild()?;
            it.import_solids(object, stored, Effect::Add)
        });
        match whole {
            Ok(()) if is_first => self.warn(object, why.remedy("It comes in as imported geometry.")),
            Ok(()) => self.warn(object, why.remedy("It and the features before it come in as imported geometry.")),
            // FreeCAD keeps solids that are not valid, and our own of the same feature is then the better one.
            Err(_) if self.attempt(|it| it.translate(object, false)).is_ok() => {
                self.warn(object, why.remedy("The stored shape is not valid, so the translation is kept. Check it."))
            }
            Err(fault) => self.fail(object, fault),
        }
    }

    /// What a feature adds or cuts, as FreeCAD stored it.
    pub fn tool(&mut self, object: &'a Object) -> Result<Brep> {
        let property = ["AddSubShape", "AddShape", "SubShape"].into_iter().find(|it| object.has(it));
        self.stored(object, property.unwrap_or_default(), self.progress.body.pose * object.placement()?)
    }

    fn import_tool(&mut self, object: &'a Object) -> Result<()> {
        let tool = self.tool(object)?;
        let grows = self.shape(object)?.volume()? > self.solid()?.brep().volume()?;
        self.import_solids(object, &tool, if grows { Effect::Add } else { Effect::Cut })
    }

    fn import_difference(&mut self, object: &'a Object, stored: &Brep) -> Result<()> {
        let own = self.solid()?.brep().clone();
        for (whole, part, effect) in [(stored, &own, Effect::Add), (&own, stored, Effect::Cut)] {
            let rest = guard::trial(&(&object.name, effect), || whole.boolean(&[part], true))?.brep;
            if rest.solid_count() > 0 {
                self.import_solids(object, &rest, effect)?;
            }
        }
        Ok(())
    }

    fn import_solids(&mut self, object: &'a Object, shape: &Brep, effect: Effect) -> Result<()> {
        let import = Import { file_name: self.file_name.into(), step: shape.to_step()?.into(), effect };
        self.add(object, Operation::Import(import), Vec::new()).map(drop)
    }
}
