//! Holes, at the circles and the points of a sketch.

use super::curves::Figure;
use super::document::Object;
use super::drawing::dot;
use super::formulas::{OUR_GROUP, Source};
use super::sketches::Profile;
use super::translator::Translator;
use crate::geometry::Frame;
use crate::history::{
    Draft, Extent, Hole, HoleHead, HolePlacement, Linked, Operation, Pick, PlaneRef, PointRef, Screw, Series, Thread,
};
use crate::kernel::SurfaceKind;
use crate::sketch::Role;
use crate::support::error::{Error, Result};

/// The length of the drill's point. FreeCAD keeps it where a taper narrows the hole, so the point gets steeper.
const POINT: &str = "Diameter / 2 / tan(DrillPointAngle / 2)";
/// A tapered hole's width at its full depth, as a share of its diameter.
const NARROWING: &str = "(1 - 2 * Depth / Diameter / tan(TaperedAngle))";

impl<'a> Translator<'a> {
    /// The heads of screw standards are numbered by tables that the file lacks, so a retry takes the other kind.
    pub fn hole(&mut self, object: &'a Object, is_retry: bool) -> Result<()> {
        let links = self.document.profile(object);
        let Profile { sketch, frame, .. } = self.profile(object, &links)?;
        if object.choice("BaseProfileType") & 1 == 1 {
            let figures = links[0].object.items("Geometry").iter().filter_map(|it| Figure::read(it).ok());
            let points = figures.filter(|it| it.curves.is_empty() && !it.is_construction).filter_map(|it| it.point);
            for point in points {
                let elements = self.drawing_mut(&sketch)?.sketch.elements.iter_mut();
                elements.filter(|it| it.curve.is_same_as(&dot(point))).for_each(|it| it.role = Role::Profile);
            }
        }
        // Our own macros drive FreeCAD's sizes by properties of their own.
        let either = |ours: &str, theirs: &str, scale: f64| {
            let source = Source::scaled(theirs, scale);
            let is_ours = object.group_of(ours) == Some(OUR_GROUP) && object.expression(theirs).is_some();
            if is_ours && object.number(ours).ok() == source.number(object).ok() { Source::of(ours) } else { source }
        };
        let (is_through, has_tip) = (object.choice("DepthType") == 1, object.choice("DrillPoint") == 1);
        let is_tapered = object.flag("Tapered") && object.number("TaperedAngle").is_ok_and(|it| it != 90.0);
        let is_steeper = is_tapered && has_tip && !object.flag("DrillForDepth");
        let mut sources = vec![("radius", either("Radius", "Diameter", 0.5))];
        sources.extend(match (is_through, has_tip && object.flag("DrillForDepth")) {
            (true, _) => None,
            (false, true) => Some(("depth", Source::Derived(format!("Depth - {POINT}")))),
            (false, false) if is_steeper => {
                Some(("depth", Source::Derived(format!("Depth + {POINT} * (1 - 1 / {NARROWING})"))))
            }
            (false, false) => Some(("depth", either("Length", "Depth", 1.0))),
        });
        let tip = match is_steeper {
            true => Source::Derived(format!("2 * atan(tan(DrillPointAngle / 2) * {NARROWING})")),
            false => Source::of("DrillPointAngle"),
        };
        sources.extend((has_tip && !is_through).then_some(("tip_angle", tip)));

        let ([radius, size], cut) = (Default::default(), object.choice("HoleCutType"));
        let is_bored = if cut > 2 { (object.number("HoleCutDepth")? > 0.0) != is_retry } else { cut == 1 };
        let (head, source) = match is_bored {
            true => (HoleHead::Counterbore { radius, depth: size }, ("head_depth", Source::of("HoleCutDepth"))),
            false => (
                HoleHead::Countersink { radius, angle: size },
                ("head_angle", either("HeadAngle", "HoleCutCountersinkAngle", 1.0)),
            ),
        };
        if cut > 0 {
            sources.extend([("head_radius", either("HeadRadius", "HoleCutDiameter", 0.5)), source]);
        }
        let screw = self.thread(object)?.map_or(Screw::None, Screw::Tapped);
        if matches!(screw, Screw::Tapped(Thread { is_full_depth: false, .. })) {
            sources.push(("thread_depth", Source::of("ThreadDepth")));
        }
        let support = self.drawing_mut(&sketch)?.support.clone();
        let hole = Hole {
            placement: HolePlacement::Sketch { sketch, at_corners: false, reversed: object.flag("Reversed") },
            extent: Extent::new(object.number("Depth")?, is_through),
            tip_angle: if has_tip { object.number("DrillPointAngle")? } else { 180.0 }.into(),
            head: if cut > 0 { head } else { HoleHead::Plain },
            screw,
            ..Hole::default()
        };
        let name =
            self.add(object, Operation::Hole(hole), sources.into_iter().map(|it| (it.0.into(), it.1)).collect())?;
        if is_tapered { self.taper(object, &name, support, frame) } else { Ok(()) }
    }

    /// A draft of the hole's walls, from the plane of its sketch.
    fn taper(&mut self, object: &'a Object, hole: &str, support: PlaneRef, frame: Frame) -> Result<()> {
        if object.choice("HoleCutType") > 0 {
            return Err(Error::new("it has both a taper and a head"));
        }
        let solid = self.solid()?;
        let is_wall = |face: &usize| {
            solid.faces()[*face].basic.feature == hole
                && solid.brep().surface(*face).is_ok_and(|it| it.kind == SurfaceKind::Cylinder)
        };
        let faces = (0..solid.faces().len()).filter(is_wall).map(|face| solid.faces()[face].clone().into()).collect();
        let (follows, outward) = (Some(Pick::Surface(support)), if object.flag("Reversed") { -1.0 } else { 1.0 });
        let origin = Linked { follows: follows.clone(), ..PointRef::from(frame.origin) };
        let draft =
            Draft { faces, origin, pull: Linked { settled: frame.normal() * outward, follows }, ..Draft::default() };
        let angle = Source::Value { path: "TaperedAngle".into(), scale: -1.0, shift: 90.0 };
        self.add_as(object, "taper", Operation::Draft(draft), vec![("angle".into(), angle)]).map(drop)
    }

    /// The size is numbered by a table too, so it is told by its tap drill.
    fn thread(&mut self, object: &Object) -> Result<Option<Thread>> {
        let Some(standard) = object.choice("ThreadType").checked_sub(1).filter(|_| object.flag("Threaded")) else {
            return Ok(None);
        };
        let drill = object.number("Diameter")?;
        let size = Series::ALL.get(standard).map(|series| series.nearest(drill, |it| it.tap_drill));
        let Some(size) = size.filter(|it| (it.tap_drill - drill).abs() < it.pitch / 4.0) else {
            self.warn(object, Error::new("its thread is of no size that Inkform knows").remedy("It is a plain hole."));
            return Ok(None);
        };
        Ok(Some(Thread {
            size: size.name,
            depth: object.number("ThreadDepth").unwrap_or(2.0 * size.diameter).into(),
            is_full_depth: object.choice("ThreadDepthType") == 0,
            is_left_handed: object.choice("ThreadDirection") == 1,
            is_modelled: object.flag("ModelThread"),
        }))
    }
}
