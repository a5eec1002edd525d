//! The pen that an entity is drawn with, from its own properties, its layer's and its block's.

use super::records::File;
use crate::drawing::sheet::lettering::unescaped;
use crate::drawing::sheet::{Pattern, Pen};
use dxf::entities::EntityCommon;
use std::collections::HashMap;

const FROZEN: i32 = 1;
const WEIGHT_BY_BLOCK: i16 = -2;

/// Names are in upper case, as DXF ignores their case.
pub struct Pens {
    patterns: HashMap<String, Vec<f64>>,
    /// Nothing for a layer that is not shown.
    layers: HashMap<String, Option<Pen>>,
}

impl Pens {
    pub fn new(file: &File) -> Self {
        let kinds = file.records.iter().filter(|record| record.kind() == "LTYPE");
        let patterns = kinds.filter_map(|kind| Some((key(kind.text(2)?), kind.numbers(49).collect())));
        let mut pens = Self { patterns: patterns.collect(), layers: HashMap::new() };
        for layer in file.drawing.layers() {
            let pen = Pen {
                pattern: pens.pattern(&layer.line_type_name),
                layer: unescaped(&layer.name).into(),
                weight: Some(layer.line_weight.raw_value()).filter(|weight| *weight > 0),
                ..Pen::default()
            };
            pens.layers.entry(key(&layer.name)).or_insert(layer.is_layer_on.then_some(pen));
        }
        let layers = file.records.iter().filter(|record| record.kind() == "LAYER");
        let frozen = layers.filter(|layer| layer.number(70).is_some_and(|flags| flags as i32 & FROZEN != 0));
        pens.layers.extend(frozen.filter_map(|layer| Some((key(layer.text(2)?), None))));
        pens
    }

    /// Nothing for an entity that is not shown. `insert` is the pen of the block reference that holds it.
    pub fn of(&self, entity: &EntityCommon, insert: Option<&Pen>) -> Option<Pen> {
        let name = match insert {
            Some(insert) if entity.layer == "0" => key(&insert.layer),
            _ => key(&entity.layer),
        };
        let unlisted = || Some(Pen { layer: unescaped(&entity.layer).into(), ..Pen::default() });
        let mut pen = self.layers.get(&name).map_or_else(unlisted, Clone::clone).filter(|_| entity.is_visible)?;
        let inherited = insert.cloned().unwrap_or_default();
        match key(&entity.line_type_name).as_str() {
            "BYLAYER" | "" => {}
            "BYBLOCK" => pen.pattern = inherited.pattern,
            name => pen.pattern = self.pattern(name),
        }
        match entity.lineweight_enum_value {
            WEIGHT_BY_BLOCK => pen.weight = inherited.weight,
            weight @ 1.. => pen.weight = Some(weight),
            _ => {}
        }
        Some(Pen { block: inherited.block, ..pen })
    }

    /// By its dashes where the file lists them, and else by its name.
    fn pattern(&self, name: &str) -> Pattern {
        let name = key(name);
        let lengths = self.patterns.get(&name).map_or(&[][..], Vec::as_slice);
        let named = |words: &[&str]| words.iter().any(|word| name.contains(word));
        if named(&["HIDDEN"]) {
            Pattern::Dashed
        } else if lengths.len() > 1 {
            Pattern::of_dashes(lengths)
        } else if named(&["CENT", "DASHDOT", "PHANTOM", "DIVIDE", "BORDER", "CHAIN", "ISO04", "ISO08", "ISO10"]) {
            Pattern::Chain
        } else if named(&["DASH", "ISO02", "ISO03"]) {
            Pattern::Dashed
        } else if named(&["DOT", "ISO07"]) {
            Pattern::Dotted
        } else {
            Pattern::Solid
        }
    }
}

pub fn key(name: &str) -> String {
    unescaped(name).to_uppercase()
}
