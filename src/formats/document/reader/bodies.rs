//! What a document adds to its features about their bodies.

use crate::formats::document::{FEATURE_BODY, UNTOLD_EFFECTS};
use crate::history::{BodyLook, Effect, History};
use crate::support::error::Result;
use crate::support::part21::{File, Item};

pub fn read(file: &File, history: &mut History) -> Result<()> {
    for entity in file.entities_called(FEATURE_BODY) {
        let [name, effect, body, label, colour, is_hidden] = entity.attributes()?;
        let place = history.position(name.text()?).ok_or_else(|| name.should_be("a feature's name"))?;
        let feature = &mut history.features[place];
        if let Some(item) = effect.optional() {
            let effect: Effect = item.choice(&UNTOLD_EFFECTS)?;
            if !feature.operation.set_effect(effect) {
                return Err(item.should_be("absent, since this feature has no effect to choose"));
            }
        }
        let code = |item: Item| BodyLook::colour_of(item.text()?).ok_or_else(|| item.should_be("like '#3366CC'"));
        feature.body = body.optional().map(Item::string).transpose()?;
        feature.look = BodyLook {
            label: label.optional().map(Item::string).transpose()?,
            colour: colour.optional().map(code).transpose()?,
            is_hidden: is_hidden.flag()?,
        };
    }
    Ok(())
}
