//! The pen that an entity is drawn with, from its own properties, its layer's and its block's.

use super::records::DxfFile;
use crate::recover::drawing::sheet::lettering::unescaped;
use crate::recover::drawing::sheet::{LineFormat, LineType};
use dxf::entities::EntityCommon;
use std::collections::{HashMap, HashSet};

const FROZEN: i32 = 1;
const WEIGHT_BY_BLOCK: i16 = -2;

/// Names are in upper case, as DXF ignores their case.
pub struct LineFormats {
    patterns: HashMap<String, Vec<f64>>,
    layers: HashMap<String, LineFormat>,
    off: HashSet<String>,
    frozen: HashSet<String>,
}

impl LineFormats {
    pub fn new(file: &DxfFile) -> Self {
        let records = |kind: &'static str| file.records.iter().filter(move |record| record.kind() == kind);
        let patterns = records("LTYPE").filter_map(|kind| Some((key(kind.text(2)?), kind.numbers(49).collect())));
        let layers = |code: i32, holds: fn(f64) -> bool| {
            let chosen = records("LAYER").filter(|layer| layer.number(code).is_some_and(holds));
            chosen.filter_map(|layer| layer.text(2).map(key)).collect()
        };
        // A layer that is off has a negative colour.
        let (off, frozen) = (layers(62, |colour| colour < 0.0), layers(70, |flags| flags as i32 & FROZEN != 0));
        let mut pens = Self { patterns: patterns.collect(), layers: HashMap::new(), off, frozen };
        for layer in file.drawing.layers() {
            let pen = LineFormat {
                pattern: pens.pattern(&layer.line_type_name),
                layer: unescaped(&layer.name).into(),
                weight: Some(layer.line_weight.raw_value()).filter(|weight| *weight > 0),
                ..LineFormat::default()
            };
            pens.layers.entry(key(&layer.name)).or_insert(pen);
        }
        pens
    }

    /// A layer that is off hides only what is drawn on it, but a frozen one hides all of a block that stands on it.
    pub fn hides(&self, pen: &LineFormat, is_insert: bool) -> bool {
        let layer = key(&pen.layer);
        self.frozen.contains(&layer) || !is_insert && self.off.contains(&layer)
    }

    /// `insert` is the pen of the block reference that holds the entity, whose layer stands for layer 0.
    pub fn of(&self, entity: &EntityCommon, insert: Option<&LineFormat>) -> LineFormat {
        let layer = insert.filter(|_| entity.layer == "0").map_or(&*entity.layer, |insert| &insert.layer);
        let unlisted = || LineFormat { layer: unescaped(layer).into(), ..LineFormat::default() };
        let mut pen = self.layers.get(&key(layer)).map_or_else(unlisted, Clone::clone);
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
        LineFormat { block: inherited.block, ..pen }
    }

    /// By its dashes where the file lists them, and else by its name.
    fn pattern(&self, name: &str) -> LineType {
        let name = key(name);
        let lengths = self.patterns.get(&name).map_or(&[][..], Vec::as_slice);
        let named = |words: &[&str]| words.iter().any(|word| name.contains(word));
        if named(&["HIDDEN"]) {
            LineType::Dashed
        } else if lengths.len() > 1 {
            LineType::of_dashes(lengths)
        } else if named(&["CENT", "DASHDOT", "PHANTOM", "DIVIDE", "BORDER", "CHAIN", "ISO04", "ISO08", "ISO10"]) {
            LineType::Chain
        } else if named(&["DASH", "ISO02", "ISO03"]) {
            LineType::Dashed
        } else if named(&["DOT", "ISO07"]) {
            LineType::Dotted
        } else {
            LineType::Solid
        }
    }
}

pub fn key(name: &str) -> String {
    unescaped(name).to_uppercase()
}
