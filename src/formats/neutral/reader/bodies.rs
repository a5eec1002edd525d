//! Our own commands for bodies.

use super::Reader;
use super::fields::{Fields, unexpected};
use crate::geometry::Point3;
use crate::history::{BodyLook, Combination, Combine, Effect, Move, Split};
use crate::support::error::Result;
use crate::support::xml::Element;

impl Reader<'_> {
    /// It adds to the feature of its name.
    pub(super) fn body(&mut self, fields: &Fields) -> Result<()> {
        let effects = Vec::from_iter(Effect::WORDS.into_iter().zip(Effect::ALL));
        let effect = fields.optional("effect").map(|_| fields.choice("effect", &effects)).transpose()?;
        let colour =
            |it: &Element| BodyLook::colour_of(it.text()).ok_or_else(|| unexpected(it, "Write it as #RRGGBB."));
        let look = BodyLook {
            label: fields.optional("label").map(|label| self.plain(label.text())),
            colour: fields.optional("colour").map(colour).transpose()?,
            is_hidden: fields.flag("hidden")?,
        };
        let body = fields.optional("body").map(|body| self.feature(body)).transpose()?;
        let name = self.name(fields)?;
        let place = self.renamed.get(&name).and_then(|name| self.loaded.history.position(name));
        let place =
            place.ok_or_else(|| fields.fault("follows no feature of its name", "Put it after that feature."))?;
        let feature = &mut self.loaded.history.features[place];
        (feature.body, feature.look) = (body, look);
        match effect.is_none_or(|effect| feature.operation.set_effect(effect)) {
            true => Ok(()),
            false => Err(fields.fault("gives an effect to a feature that has none to choose", "Remove `effect`.")),
        }
    }

    pub(super) fn combine(&self, fields: &Fields) -> Result<Combine> {
        Ok(Combine {
            body: self.feature(fields.get("body")?)?,
            others: fields.all("other_body").map(|other| self.feature(other)).collect::<Result<_>>()?,
            how: fields.choice("operation", &Vec::from_iter(Combination::WORDS.into_iter().zip(Combination::ALL)))?,
        })
    }

    pub(super) fn split(&mut self, fields: &Fields) -> Result<Split> {
        Ok(Split {
            body: self.feature(fields.get("body")?)?,
            plane: self.support(fields.get("split_plane")?)?,
            distance: self.value(fields, "distance")?,
            reversed: fields.flag("flip")?,
            trims: fields.flag("trims")?,
        })
    }

    pub(super) fn movement(&mut self, fields: &Fields) -> Result<Move> {
        Ok(Move {
            body: self.feature(fields.get("body")?)?,
            shift: [self.value(fields, "x")?, self.value(fields, "y")?, self.value(fields, "z")?],
            degrees: self.value(fields, "angle")?,
            axis: fields.vector("axis")?.into(),
            pivot: Point3::from(fields.vector("pivot")?).into(),
            copies: fields.flag("copies")?,
        })
    }
}
