//! Pads, pockets, revolutions, grooves, pipes and lofts.

use super::document::{Link, Object};
use super::formulas::Source;
use super::sketches::{Profile, plane_of_edges, set_axis};
use super::slanting::Run;
use super::translator::{Sources, Translator, sources};
use crate::geometry::{Point3, SAME_DIRECTION, SAME_POINT, Vector3, are_parallel};
use crate::history::{Effect, End, Extent, Extrude, Loft, Operation, Pick, PlaneRef, Revolve, Sweep};
use crate::support::error::{Error, Result};

// FreeCAD's numbers for how a side ends. The second is through all for a cut, and up to the last face otherwise.
const BY_SIZE: usize = 0;
const TO_THE_END: usize = 1;
const TO_FIRST: usize = 2;
const TO_FACE: usize = 3;
const TWO_SIZES: usize = 4;

impl<'a> Translator<'a> {
    /// A retry goes the other way, or else as far as the stored tool does.
    pub fn extrude(&mut self, object: &'a Object, effect: Effect, is_retry: bool) -> Result<()> {
        let profile = self.profile(object, &self.document.profile(object))?;
        let Profile { sketch, regions, frame } = profile.clone();
        let own = object.vector("Direction").filter(|_| object.flag("UseCustomVector") || object.has("ReferenceAxis"));
        let own = own.and_then(|it| (self.progress.body.pose * it).try_normalize(SAME_DIRECTION));
        let is_set = object.flag("UseCustomVector") || self.document.link(object, "ReferenceAxis").is_some();
        let is_against = own.filter(|_| is_set).map_or(effect == Effect::Cut, |own| own.dot(&frame.normal()) < 0.0);
        let mut extrude =
            Extrude { sketch, regions, effect, reversed: is_against != object.flag("Reversed"), ..Extrude::default() };

        // 1.1 put `SideType` in the place of `Midplane` and of the type with two lengths.
        let (kind, sides) = (object.choice("Type"), object.choice("SideType"));
        let is_symmetric = sides == 2 || object.flag("Midplane") && sides == 0 && kind != TWO_SIZES;
        let mut sources = Sources::new();
        extrude.first = self.extent(object, "", effect, &mut sources)?;
        if is_symmetric && extrude.first.end == End::Blind {
            extrude.first.end = End::Symmetric;
        } else if is_symmetric && (sides == 2 || extrude.first.is_through_all()) {
            extrude.second = extrude.first.clone();
        } else if sides == 1 || kind == TWO_SIZES {
            extrude.second = self.extent(object, "2", effect, &mut sources)?;
        }
        if let Some(own) = own.filter(|own| is_set && !are_parallel(*own, frame.normal())) {
            let way = own * if object.flag("Reversed") != is_retry { -1.0 } else { 1.0 };
            let travel = if object.flag("AlongSketchNormal") { way / way.dot(&frame.normal()).abs() } else { way };
            return self.slanted(object, &profile, effect, &runs_of(&extrude, travel)?);
        }
        if is_retry && extrude.first.stops_on_something() {
            let way = frame.normal() * if extrude.reversed { -1.0 } else { 1.0 };
            let (tool, level) = (self.tool(object)?, frame.origin.coords.dot(&way));
            let depths = [tool.reach(way)? - level, tool.reach(-way)? + level];
            [extrude.first, extrude.second] = depths.map(|it| Extent::blind(if it < SAME_POINT { 0.0 } else { it }));
            sources.retain(|it| it.0.starts_with("taper"));
            self.warn(
                object,
                Error::new("it goes to its present depth, and no longer follows the face that it went up to"),
            );
        } else if is_retry {
            extrude.reversed ^= true;
        }
        self.add(object, Operation::Extrude(extrude), sources).map(drop)
    }

    /// `side` is what the second side's properties and parameters end in.
    fn extent(&mut self, object: &'a Object, side: &str, effect: Effect, sources: &mut Sources) -> Result<Extent> {
        let named = |stem: &str| format!("{stem}{side}");
        let end = match object.choice(&named("Type")) {
            BY_SIZE | TWO_SIZES => End::Blind,
            TO_THE_END if effect == Effect::Cut => End::ThroughAll,
            TO_THE_END => End::UpToLast,
            TO_FIRST => End::UpToNext,
            kind => {
                match self.document.links(object, &named(if kind == TO_FACE { "UpToFace" } else { "UpToShape" }))[..] {
                    [link] if link.object.is_datum() || link.object.is_sketch() => {
                        End::UpTo(Pick::Surface(self.plane(link)?.0))
                    }
                    [link] if link.index("Face").is_some() => match self.face_references(&[link]) {
                        Ok(mut faces) => End::UpTo(Pick::Surface(PlaneRef::Face(faces.remove(0).into()))),
                        Err(_) => End::UpToNext,
                    },
                    _ => End::UpToNext,
                }
            }
        };
        let extent = Extent::ending(end, object.number(&named("Length")).unwrap_or(0.0));
        if extent.end == End::Blind {
            sources.push((named("depth"), Source::of(&named("Length"))));
        }
        if extent.stops_on_something() && object.is_in_use(&named("Offset")) {
            sources.push((named("offset"), Source::of(&named("Offset"))));
        }
        // A positive angle widens FreeCAD's, and narrows ours. It has no effect on one that goes up to a face.
        if !extent.stops_on_something() && object.is_in_use(&named("TaperAngle")) {
            sources.push((named("taper"), Source::scaled(&named("TaperAngle"), -1.0)));
        }
        Ok(extent)
    }

    /// Versions differ in which way a groove turns, so a retry goes the other way.
    pub fn revolve(&mut self, object: &'a Object, effect: Effect, is_retry: bool) -> Result<()> {
        let Profile { sketch, regions, frame } = self.profile(object, &self.document.profile(object))?;
        let (pose, no_axis) = (self.progress.body.pose, || Error::new("its axis does not lie in its sketch"));
        let (base, axis) = object.vector("Base").zip(object.vector("Axis")).ok_or_else(no_axis)?;
        let (base, axis) =
            (pose * Point3::from(base), (pose * axis).try_normalize(SAME_DIRECTION).ok_or_else(no_axis)?);
        if frame.height_of(base).abs() > SAME_POINT || axis.dot(&frame.normal()).abs() > SAME_DIRECTION {
            return Err(no_axis());
        }
        let (through, along) = (frame.to_local(base), frame.to_local(base + axis) - frame.to_local(base));
        let (way, is_held) = set_axis(&mut self.drawing_mut(&sketch)?.sketch, through, along);
        let link = self.document.link(object, "ReferenceAxis").or(self.document.link(object, "AxisLink"));
        if let Some(link) = link.filter(|it| !is_held && !it.object.kind.starts_with("App::")) {
            let cause = format!("its axis no longer follows {}", link.described());
            self.warn(object, Error::new(cause).remedy("It is a fixed line of its sketch."));
        }
        self.progress.translated.extend(link.map(|it| it.object).filter(|it| it.is_datum()));
        // Only the Part workbench's angle may be negative.
        let sense = if object.number("Angle").is_ok_and(|it| it < 0.0) { -1.0 } else { 1.0 };
        let reversed = (way.dot(&along) * sense < 0.0) ^ object.flag("Reversed") ^ is_retry;
        let mut revolve = Revolve { sketch, regions, effect, reversed, first: 360.0.into(), ..Revolve::default() };
        revolve.is_symmetric =
            (object.flag("Midplane") || object.flag("Symmetric")) && object.choice("Type") == BY_SIZE;
        let sources = match object.choice("Type") {
            BY_SIZE => vec![("angle".into(), Source::scaled("Angle", sense))],
            TO_THE_END if effect == Effect::Cut => Vec::new(),
            TWO_SIZES => sources([("angle", "Angle"), ("angle2", "Angle2")]),
            _ => return Err(Error::new("it turns up to a face")),
        };
        self.add(object, Operation::Revolve(revolve), sources).map(drop)
    }

    pub fn sweep(&mut self, object: &'a Object, effect: Effect) -> Result<()> {
        let profile = self.profile(object, &self.document.profile(object))?.sketch;
        let spine = self.document.links(object, "Spine");
        let source = spine.first().ok_or_else(|| Error::new("it has no path"))?.object;
        let (stored, mut edges) = (self.shape(source), Vec::from_iter(spine.iter().filter_map(|it| it.index("Edge"))));
        let count = stored.as_ref().ok().and_then(|it| it.links().ok()).map_or(0, |it| it.len());
        let path = if source.is_sketch() && (edges.is_empty() || edges.len() >= count) {
            self.sketch(source)?
        } else {
            edges.extend(0..if edges.is_empty() { count } else { 0 });
            let frame = plane_of_edges(&stored?, &edges)?;
            let support = self.support_through_edges(object, frame)?;
            self.traced(object, "path", (support, frame), source, &edges)?
        };
        self.add(object, Operation::Sweep(Sweep { profile, path, effect }), Vec::new()).map(drop)
    }

    /// A ruled loft is one from each section to the next.
    pub fn loft(&mut self, object: &'a Object, effect: Effect) -> Result<()> {
        let others = self.document.links(object, "Sections");
        let is_same = |a: &Link, b: &Link| a.object.name == b.object.name && a.object.is_sketch();
        let mut sections = vec![self.profile(object, &self.document.profile(object))?.sketch];
        // The Part workbench lists the first among them.
        for links in others.chunk_by(is_same).skip(usize::from(object.kind == "Part::Loft")) {
            sections.push(self.profile(object, links)?.sketch);
        }
        for run in sections.windows(if object.flag("Ruled") { 2 } else { sections.len() }) {
            self.add(object, Operation::Loft(Loft { sections: run.into(), effect }), Vec::new())?;
        }
        Ok(())
    }
}

/// The sides of a pad or a pocket that goes by `travel` for each millimetre of its length.
fn runs_of(Extrude { first, second, .. }: &Extrude, travel: Vector3) -> Result<Vec<Run<'static>>> {
    let run = |property, share: f64| Run { property, travel: travel * share };
    match (&first.end, &second.end) {
        (End::Symmetric, _) => Ok(vec![run("Length", 0.5), run("Length", -0.5)]),
        (End::Blind, _) if second.is_nothing() => Ok(vec![run("Length", 1.0)]),
        (End::Blind, End::Blind) => Ok(vec![run("Length", 1.0), run("Length2", -1.0)]),
        _ => Err(Error::new("it runs aslant to its sketch, and has no fixed length")),
    }
}
