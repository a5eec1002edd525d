//! Notes, labels and dimensions.

use super::file::IgesEntity;
use super::{DIAMETER, IgesReader, LEADER, LINEAR, NOTE, RADIUS, curves};
use crate::geometry::{Point2, Point3, Vector3};
use crate::recover::drawing::Span;
use crate::recover::drawing::sheet::{DrawnDimension, Transform, lettering, placed};
use crate::support::error::Result;

impl IgesReader<'_> {
    /// A note's strings as one, with the place and height of the first.
    fn words(&self, note: &IgesEntity, outer: &Transform) -> Result<(String, Point2, f64)> {
        let transform = outer * self.transform(note)?;
        let strings = (0..note.count(1)?).map(|index| 2 + 12 * index);
        let texts: Vec<String> = strings.map(|at| lettering::iges(note.text(at + 11), note.pointer(at + 3))).collect();
        let height = note.real(4)? * transform.transform_vector(&Vector3::y()).norm();
        Ok((texts.join(" ").trim().to_owned(), placed(&transform, note.xyz(10)?), height))
    }

    pub(super) fn note(&mut self, note: &IgesEntity, outer: &Transform) -> Result<()> {
        if note.count(1)? > 0 {
            let (text, at, height) = self.words(note, outer)?;
            self.sheet.write(text, at, height);
        }
        Ok(())
    }

    pub(super) fn tip(&self, pointer: usize, outer: &Transform) -> Option<Point2> {
        let leader = self.find(pointer, LEADER)?;
        let (tip, z) = (leader.xy(5).ok()?, leader.real(4).ok()?);
        Some(placed(&(outer * self.transform(leader).ok()?), Point3::new(tip.x, tip.y, z)))
    }

    pub(super) fn label(&mut self, label: &IgesEntity, transform: &Transform) -> Result<()> {
        let Some(note) = self.find(label.pointer(1), NOTE) else { return Ok(()) };
        let (text, at, height) = self.words(note, transform)?;
        self.sheet.write(text, at, height);
        for leader in label.list(2)? {
            self.sheet.leaders.extend(self.tip(leader, transform).map(|tip| [tip, at]));
        }
        Ok(())
    }

    pub(super) fn measure(&self, entity: &IgesEntity, transform: &Transform) -> Result<Option<DrawnDimension>> {
        let Some(note) = self.find(entity.pointer(1), NOTE) else { return Ok(None) };
        let (text, label, _) = self.words(note, transform)?;
        let tip = |index: usize| self.tip(entity.pointer(index), transform);
        let point = |index: usize| Some(placed(transform, entity.xy(index).ok()?.coords.push(0.0).into()));
        // A witness line begins on the part.
        let foot = |index: usize| {
            let witness = self.find(entity.pointer(index), curves::POINTS)?;
            curves::points(witness, &(transform * self.transform(witness).ok()?)).ok()?.first().copied()
        };
        let span = || match entity.kind {
            LINEAR => {
                let (first, second) = (tip(2)?, tip(3)?);
                let (from, to) = (foot(4).unwrap_or(first), foot(5).unwrap_or(second));
                Some((Span::Linear { from, to, along: (second - first).try_normalize(0.0)? }, (second - first).norm()))
            }
            DIAMETER => Some((Span::Diameter { centre: point(4)? }, 2.0 * (tip(2)? - point(4)?).norm())),
            RADIUS => Some((Span::Radius { centre: point(3)? }, (tip(2)? - point(3)?).norm())),
            _ => Span::angle(point(4)?, [tip(7)? - point(4)?, tip(8)? - point(4)?]),
        };
        Ok(span().map(|(span, drawn)| DrawnDimension { span, drawn, factor: 1.0, text, shown: None, label }))
    }
}
