//! The entities that are no lines: words, leaders, dimensions and hatching, and those that are not read.

use super::pens::key;
use super::records::{DxfRecord, Pair};
use super::{DxfReader, dimension, flat, hatch, placed, xy};
use crate::geometry::{Point2, Vector3};
use crate::recover::drawing::sheet::lettering::plain;
use crate::recover::drawing::sheet::{DrawnDimension, Transform};
use crate::support::error::{Facility, Result, excerpt};
use dxf::entities::EntityType;

/// They say nothing of the part: construction aids, lamps, and windows onto model space.
pub const IDLE: [&str; 7] = ["POINT", "XLINE", "RAY", "VIEWPORT", "LIGHT", "SUN", "GEOPOSITIONMARKER"];
/// An attribute's flags.
const INVISIBLE: i32 = 1;
const CONSTANT: i32 = 2;
const CHECK: &str = "Check the part against the drawing.";

fn remedy_for(kind: &str) -> &'static str {
    match kind {
        "TOLERANCE" => "A history holds nominal sizes only.",
        "ARC_DIMENSION" | "LARGE_RADIAL_DIMENSION" => "They set no scale, and drive nothing.",
        "WIPEOUT" => "Delete any lines that they cover.",
        "IMAGE" | "OLEFRAME" | "OLE2FRAME" | "PDFUNDERLAY" | "DWFUNDERLAY" | "DGNUNDERLAY" => {
            "If one shows sizes of the part, draw them."
        }
        _ => "Explode any that show the part.",
    }
}

/// The text of a TEXT or an MTEXT, where it stands, and its height.
fn lettered(entity: &EntityType, outer: &Transform) -> Option<(String, Point2, f64)> {
    let scale = outer.transform_vector(&Vector3::y()).norm();
    match entity {
        EntityType::Text(text) => {
            // Some programs give aligned text only the point that it is aligned to.
            let at = if xy(&text.location) == Point2::origin() { &text.second_alignment_point } else { &text.location };
            Some((plain(&text.value), flat(outer, &text.normal, 0.0)(xy(at)), text.text_height * scale))
        }
        EntityType::MText(text) => {
            let words = plain(&(text.extended_text.concat() + &text.text));
            Some((words, placed(outer, &text.insertion_point), text.initial_text_height * scale))
        }
        _ => None,
    }
}

impl<'a> DxfReader<'a> {
    pub(super) fn annotation(&mut self, entity: &EntityType, outer: &Transform, is_in_block: bool) -> Result<()> {
        match entity {
            EntityType::Solid(solid) => {
                let corners = [&solid.first_corner, &solid.second_corner, &solid.third_corner];
                self.sheet.triangles.push(corners.map(xy).map(flat(outer, &solid.extrusion_direction, 0.0)));
                let fourth = &solid.fourth_corner;
                if !is_in_block && !corners.contains(&fourth) && xy(fourth) != Point2::origin() {
                    self.tally.count("filled SOLID entities with four corners are not read", "Draw their outlines.");
                }
            }
            EntityType::Leader(leader) => {
                if let [tip, .., tail] = &leader.vertices[..] {
                    self.sheet.leaders.push([tip, tail].map(|point| placed(outer, point)));
                }
            }
            EntityType::ModelPoint(stand_in) => {
                let record = self.file.kept[stand_in.location.x as usize];
                self.expansion.count(record.0.len() / 8)?;
                self.record(record, outer, is_in_block)?;
            }
            other => {
                lettered(other, outer).into_iter().for_each(|(text, at, height)| self.sheet.write(text, at, height))
            }
        }
        Ok(())
    }

    fn record(&mut self, record: DxfRecord, outer: &Transform, is_in_block: bool) -> Result<()> {
        let flags = || record.number(70).unwrap_or(0.0) as i32;
        match record.kind() {
            "DIMENSION" => match self.measure(record, outer) {
                Some(measure) => self.sheet.measures.push(measure),
                None => self.tally.count("dimensions that lack a point or a direction are not read", CHECK),
            },
            // A solid fill in a block is part of a symbol.
            "HATCH" if flags() == 1 && is_in_block => {}
            "HATCH" => self.hatch(record, outer),
            "ATTRIB" | "ATTDEF" => {
                let is_shown = flags() & INVISIBLE == 0 && (record.kind() == "ATTRIB" || flags() & CONSTANT != 0);
                if let (true, Some(text), Some(at)) = (is_shown, record.text(1), record.point(10)) {
                    let height = record.number(40).unwrap_or(0.0) * outer.transform_vector(&Vector3::y()).norm();
                    self.sheet.write(plain(text), flat(outer, &record.normal(), 0.0)(at), height);
                }
            }
            "MULTILEADER" | "MLEADER" => {
                if self.multileader(record, outer).is_none() {
                    self.tally.count("MULTILEADER entities that hold no text are not read", "Write any sizes as text.");
                }
            }
            "ACAD_TABLE" if let Some(block) = self.picture(record) => {
                self.expansion.count(block.entities.len())?;
                let inner = outer * Transform::new_translation(&record.point(10).unwrap_or_default().coords.push(0.0));
                for (text, at, height) in block.entities.iter().filter_map(|cell| lettered(&cell.specific, &inner)) {
                    self.sheet.write(text, at, height);
                }
            }
            kind => self.tally.count(&format!("{} entities are not read", excerpt(kind)), remedy_for(kind)),
        }
        Ok(())
    }

    /// The block that shows a dimension or a table as it was last displayed.
    fn picture(&self, record: DxfRecord) -> Option<&'a dxf::Block> {
        self.blocks.get(&key(record.text(2)?)).copied()
    }

    /// Its text and place come first, and then each leader's lines, which begin at their arrows.
    fn multileader(&mut self, record: DxfRecord, outer: &Transform) -> Option<()> {
        let opens = |pair: &Pair, code: i32, name: &str| pair.code == code && pair.value.trim() == name;
        let own = DxfRecord(record.0.split(|pair| opens(pair, 302, "LEADER{") || opens(pair, 301, "}")).next()?);
        let map = flat(outer, &dxf::Vector::z_axis(), 0.0);
        let (text, at) = (plain(own.text(304)?), map(own.point(12)?));
        self.sheet.write(text, at, own.number(41).unwrap_or(0.0) * outer.transform_vector(&Vector3::y()).norm());
        let lines = record.0.split(|pair| opens(pair, 304, "LEADER_LINE{")).skip(1);
        self.sheet.leaders.extend(lines.filter_map(|line| Some([map(DxfRecord(line).point(10)?), at])));
        Some(())
    }

    fn hatch(&mut self, record: DxfRecord, outer: &Transform) {
        let map = flat(outer, &record.normal(), 0.0);
        let mut loops = hatch::loops(record);
        loops.iter_mut().flatten().for_each(|point| *point = map(*point));
        match loops.concat()[..] {
            [] => self.tally.count(
                "hatches with no sound boundary are not read",
                Facility::SectionDepth.remedy("If one marks a section, give its depth."),
            ),
            // Some programs fill an arrowhead with a hatch.
            [a, _, b, _, c, _] if record.number(70) == Some(1.0) => self.sheet.triangles.push([a, b, c]),
            _ => self.sheet.hatches.push(loops),
        }
    }

    fn measure(&self, record: DxfRecord, outer: &Transform) -> Option<DrawnDimension> {
        let (world, own) = (flat(outer, &dxf::Vector::z_axis(), 0.0), flat(outer, &record.normal(), 0.0));
        let style = record.text(3).and_then(|name| self.styles.get(&key(name)));
        let styled = || style.map(|style| style.factor);
        let factor = record.setting(1070, "144").or_else(styled).or_else(|| self.header?.setting(9, "$DIMLFAC"));
        // A negative factor applies in paper space only. One in a scaled block measures the block's own size.
        let factor = factor.map(|factor| if self.is_on_paper { factor.abs() } else { factor });
        let factor =
            factor.filter(|factor| *factor > 0.0).unwrap_or(1.0) / outer.transform_vector(&Vector3::x()).norm();
        let picture = self.picture(record).into_iter().flat_map(|block| &block.entities);
        let words = picture.filter_map(|entity| Some(lettered(&entity.specific, outer)?.0));
        let shown = Some(words.collect::<Vec<_>>().join(" ")).filter(|shown| !shown.is_empty());
        let figure = shown.as_ref().and_then(|shown| shown.trim_end_matches('°').parse::<f64>().ok());
        let (span, drawn) = dimension::span(record, figure, factor, &world, &own)?;
        // DIMPOST is a suffix, or holds `<>` where the figure stands.
        let post = plain(record.word(1070, "3").or(style.map(|style| style.post)).unwrap_or_default());
        let figure = if post.contains("<>") { post } else { format!("<> {post}").trim_end().into() };
        let text = record.text(1).filter(|text| !text.is_empty()).map_or("<>".into(), plain).replacen("<>", &figure, 1);
        let label = record.point(11).map(&own).or(record.point(10).map(&world))?;
        Some(DrawnDimension { span, drawn, factor, text, shown, label })
    }
}
