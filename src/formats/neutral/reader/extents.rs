//! `INKFORM_Setting`: the reaches and walls that the format's own commands cannot hold.

use super::Reader;
use super::fields::Fields;
use crate::formats::neutral::LATER_VALUES;
use crate::history::{Dialect, Operation};
use crate::support::error::{Error, Result};

/// A choice for one setting of the next feature.
pub(super) struct NotedSetting {
    pub field: String,
    choice: String,
    /// What each side of a symmetric feature's own command said when it was saved.
    half: Option<f64>,
    pub line: usize,
}

impl Reader<'_> {
    pub(super) fn note_setting(&mut self, fields: &Fields) -> Result<()> {
        let (field, choice) = (fields.text("field")?.into(), fields.text("choice")?.into());
        let half = fields.optional("written").map(|_| fields.number("written")).transpose()?;
        self.settings.push(NotedSetting { field, choice, half, line: fields.element.line });
        Ok(())
    }

    /// A symmetric feature whose sides were edited by hand has those sides, and is symmetric no longer.
    pub(super) fn check_symmetry(&mut self, fields: &Fields, sides: [&str; 2]) -> Result<()> {
        let written = [fields.number(sides[0])?, fields.number(sides[1])?];
        if let Some(place) = self.settings.iter().position(|it| it.half.is_some_and(|half| written != [half; 2])) {
            self.settings.remove(place);
            self.notes.retain(|note| !sides.contains(&&*note.field));
            self.warn(fields.element, format!("`{}` was edited, so it is no longer symmetric", self.name(fields)?));
        }
        Ok(())
    }

    /// Gives a feature the settings that were noted for it, and then the values that come with them.
    pub(super) fn apply_settings(&mut self, operation: &mut Operation) {
        for NotedSetting { field, choice, line, .. } in std::mem::take(&mut self.settings) {
            if let Err(fault) = operation.choose(&field, &choice, Dialect::Checked, None) {
                let cause = format!("this setting was left out, since for the next feature {fault}");
                self.loaded.warnings.push(Error::new(cause).at_line(line));
            }
        }
        let is_swept = matches!(operation, Operation::Extrude(_) | Operation::Revolve(_));
        for (name, value) in operation.values_mut().into_iter().filter(|(name, _)| LATER_VALUES.contains(name)) {
            match self.notes.iter_mut().find(|note| note.field == name && !note.is_used) {
                Some(note) => (*value, note.is_used) = (note.value.clone(), true),
                None if is_swept => *value = 0.0.into(),
                None => {}
            }
        }
    }
}
