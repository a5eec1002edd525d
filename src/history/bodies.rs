//! What a history says of its bodies. A body is called after the feature that starts it, which also keeps its look.

use super::{Effect, Family, Feature, Field, History, Operation};
use serde::{Deserialize, Serialize};

/// How a body is shown and exported. It has no bearing on the shape.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct BodyLook {
    /// What the user calls it, if not after its feature.
    pub label: Option<String>,
    /// Red, green and blue, in sRGB.
    pub colour: Option<[u8; 3]>,
    pub is_hidden: bool,
}

impl BodyLook {
    /// Those on offer. None is near the blue of a selected face. Bodies after the first take them in turn.
    pub const COLOURS: [[u8; 3]; 7] = [
        [0xf2, 0xc1, 0x5c],
        [0x8f, 0xcf, 0x9a],
        [0xe8, 0x8b, 0x7a],
        [0xb9, 0xa2, 0xe8],
        [0x6f, 0xcb, 0xc6],
        [0xf4, 0xf1, 0xea],
        [0x6b, 0x70, 0x7a],
    ];

    /// As `#RRGGBB`.
    pub fn colour_code(&self) -> Option<String> {
        self.colour.map(|[red, green, blue]| format!("#{red:02X}{green:02X}{blue:02X}"))
    }

    pub fn colour_of(code: &str) -> Option<[u8; 3]> {
        let digits =
            code.strip_prefix('#').filter(|it| it.len() == 6 && it.bytes().all(|it| it.is_ascii_hexdigit()))?;
        let [_, red, green, blue] = u32::from_str_radix(digits, 16).ok()?.to_be_bytes();
        Some([red, green, blue])
    }
}

impl Effect {
    pub const ALL: [Self; 4] = [Self::Add, Self::Cut, Self::Intersect, Self::NewBody];
    pub const WORDS: [&str; 4] = ["add", "cut", "intersect", "new body"];

    /// Whether it needs a body of the tool's own, for good or for a moment.
    pub fn needs_own_body(self) -> bool {
        matches!(self, Self::Intersect | Self::NewBody)
    }
}

impl Operation {
    /// None for a kind that has no choice of effect.
    pub fn effect(&self) -> Option<Effect> {
        self.fields().into_iter().find_map(|field| if let Field::Effect(it) = field { Some(*it) } else { None })
    }

    /// Its effect, where that is not the one that its kind starts with. The stored formats tell the rest by the kind.
    pub fn untold_effect(&self) -> Option<Effect> {
        self.effect().filter(|effect| Some(*effect) != (self.description().blank)().effect())
    }

    /// False if it has no such choice.
    pub fn set_effect(&mut self, effect: Effect) -> bool {
        let own = |field| if let Field::<super::Exclusive>::Effect(it) = field { Some(it) } else { None };
        self.fields_mut().into_iter().find_map(own).map(|own| *own = effect).is_some()
    }
}

impl Feature {
    /// Whether it changes one body, and [`Self::body`] can say which.
    pub fn takes_body(&self) -> bool {
        !matches!(self.operation.family(), Family::Placement | Family::Arranging)
            && self.operation.effect() != Some(Effect::NewBody)
    }
}

impl History {
    pub fn label_of<'a>(&'a self, body: &'a str) -> &'a str {
        self.feature(body).and_then(|feature| feature.look.label.as_deref()).unwrap_or(body)
    }

    /// Of each of these bodies. Only the first goes without a colour, so that they can be told apart.
    pub fn looks_of<'a>(&self, bodies: impl IntoIterator<Item = &'a str>) -> Vec<BodyLook> {
        let usual = [None].into_iter().chain(BodyLook::COLOURS.into_iter().map(Some).cycle());
        let look = |(body, usual)| {
            let own = self.feature(body).map(|feature| feature.look.clone()).unwrap_or_default();
            BodyLook { colour: own.colour.or(usual), ..own }
        };
        bodies.into_iter().zip(usual).map(look).collect()
    }
}

/// Makes these features one body of their own, whatever else they touch: the first that adds material starts it, and
/// the rest are told to change it. Gives that first one.
pub fn make_one_body<'a>(features: impl IntoIterator<Item = &'a mut Feature>) -> Option<&'a mut Feature> {
    let mut features = features.into_iter();
    let adds = |it: &Feature| matches!(it.operation.effect(), Some(Effect::Add | Effect::NewBody));
    let first = features.find(|feature| !feature.suppressed && adds(feature))?;
    first.operation.set_effect(Effect::NewBody);
    features.filter(|feature| feature.takes_body()).for_each(|feature| feature.body = Some(first.name.clone()));
    Some(first)
}
