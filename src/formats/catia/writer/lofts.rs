//! Lofts. CATIA's take one loop from each section, so a hole needs a loft of its own.

use super::{Created, Printer};
use crate::formats::plan::UsedSketch;
use crate::geometry::Frame;
use crate::history::Effect;
use crate::sketch::Region;
use crate::support::error::{Error, Result};

impl Printer<'_> {
    pub fn loft(&mut self, sections: &[UsedSketch], effect: Effect) -> Result<Created> {
        let sketches = sections.iter().map(|it| it.sketch.ok_or_else(|| Error::new("a section is missing")));
        let regions = sketches.map(|it| Ok(it?.regions()?.remove(0))).collect::<Result<Vec<_>>>()?;
        self.lose("CATIA pairs the points of its sections in its own way, so its sides may differ");
        let frames: Vec<Frame> = sections.iter().map(|it| it.frame).collect();
        let name = &self.name.clone();
        if regions.iter().any(|region| region.holes.is_empty()) {
            let sections = sections.iter().map(|it| Ok(self.used(it, None)?.variable)).collect::<Result<Vec<_>>>()?;
            return Ok(self.skin(&sections, &frames, effect, name));
        }
        self.lose("it is written as one loft for its outside and one for its hole, on fixed copies of its sections");
        let opposite = if effect == Effect::Add { Effect::Cut } else { Effect::Add };
        let mut skins = Vec::new();
        for (index, effect, name) in [(0, effect, name.to_string()), (1, opposite, format!("{name} hole"))] {
            let copy = |((region, frame), serial): ((&Region, &Frame), u32)| {
                let curves = region.loops().nth(index).unwrap_or_default().iter().map(|side| side.curve.clone());
                Ok(self.fixed_sketch(curves, None, frame, &format!("{name} section {serial}"))?.variable)
            };
            let sections = regions.iter().zip(&frames).zip(1..).map(copy).collect::<Result<Vec<_>>>()?;
            skins.push(self.skin(&sections, &frames, effect, &name));
        }
        Ok(Created { pieces: skins.iter().map(|skin| skin.variable.clone()).collect(), ..skins.remove(0) })
    }

    fn skin(&mut self, sections: &[String], frames: &[Frame], effect: Effect, name: &str) -> Created {
        let kind = if effect == Effect::Add { "Loft" } else { "RemovedLoft" };
        let made = Created { internal: String::new(), ..self.shape("Loft", kind, format_args!("AddNew{kind}()")) };
        let skin = self.script.set("HybridShapeLoft", format_args!("{}.HybridShape", made.variable));
        self.script.line(format_args!("{skin}.SectionCoupling = 1\n{skin}.Relimitation = 1"));
        let (mut sense, mut facing) = (1, frames.first().map(Frame::normal).unwrap_or_default());
        for (section, frame) in sections.iter().zip(frames) {
            sense *= if std::mem::replace(&mut facing, frame.normal()).dot(&facing) < 0.0 { -1 } else { 1 };
            let section = self.script.reference(section);
            self.script.line(format_args!("{skin}.AddSectionToLoft {section}, {sense}, Nothing"));
        }
        self.settle_solid(&made, name);
        made
    }
}
