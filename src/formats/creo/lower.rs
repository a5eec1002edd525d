//! Features as the steps that the runtime can take.

use super::step::{Action, Mark, Step, THROUGH_ALL, creo_name};
use crate::formats::landmarks::{Site, welded_curves};
use crate::formats::neutral::arcs;
use crate::geometry::{Curve, Frame, Point2, Point3, SAME_POINT};
use crate::history::*;
use crate::rebuild::{Solid, SurfaceKind, TrackKind};
use crate::sketch::Role;
use crate::support::error::Result;
use nalgebra::{Affine3, Rotation3, Unit};
use std::collections::HashMap;

#[derive(Default)]
pub struct Lowering {
    pub steps: Vec<Step>,
    /// Those of the feature in hand.
    pub losses: Vec<String>,
    /// Whether a solid feature has been left out, so that Creo's part is no longer ours.
    pub differs: bool,
    /// Whether arcs have stood in for a curve, so that points on such curves are not on Creo's part.
    has_stand_ins: bool,
    /// The place in `steps` of each datum plane.
    planes: HashMap<String, usize>,
}

/// A feature that adds or cuts a shape of its own, or a pattern's copy of one.
#[derive(Clone, Copy)]
pub struct Source<'a> {
    pub own: Site<'a>,
    /// Where it meets the part: the pattern, for a copy.
    pub applied: Site<'a>,
    pub movement: Affine3<f64>,
}

impl Source<'_> {
    pub fn moved(&self, Frame { origin, u, v }: Frame) -> Frame {
        Frame { origin: self.movement * origin, u: self.movement * u, v: self.movement * v }
    }
}

impl Lowering {
    pub fn feature(&mut self, site: Site) -> Result<()> {
        let operation = &site.history.features[site.place].operation;
        let steps = match operation {
            Operation::Sketch(placed) => {
                let is_held = !(placed.sketch.constraints.is_empty() && placed.sketch.dimensions.is_empty());
                let what = "Creo's automatic dimensions replace its constraints and dimensions";
                self.losses.extend(is_held.then(|| what.into()));
                return Ok(());
            }
            Operation::Plane(plane) => Some(vec![self.plane(site, plane)?]),
            Operation::Blend(blend) => self.blend(site, blend)?.map(|step| vec![step]),
            Operation::Shell(shell) => self.shell(site, shell)?.map(|step| vec![step]),
            Operation::Draft(draft) => self.draft(site, draft)?.map(|step| vec![step]),
            Operation::Offset(offset) => self.offset(site, offset)?,
            Operation::Pattern(_) => self.pattern(site)?,
            _ => self.tool(Source { own: site, applied: site, movement: Affine3::identity() })?,
        };
        let Some(steps) = steps else {
            self.losses = vec![format!("this {} is left out, and later features are not checked", operation.kind())];
            self.differs = true;
            return Ok(());
        };
        if operation.values().iter().any(|(_, value)| value.formula.is_some()) {
            self.losses.push("its formulas are written as numbers".into());
        }
        if !creo_name(site.name()).eq_ignore_ascii_case(&site.name().replace(['.', ' '], "_")) {
            self.losses.push(format!("its name becomes {}", creo_name(site.name())));
        }
        self.losses.sort();
        self.losses.dedup();
        let named = |step| Step { feature: site.name().into(), label: site.name().into(), ..step };
        self.steps.extend(steps.into_iter().map(named));
        Ok(())
    }

    fn plane(&mut self, site: Site, plane: &Plane) -> Result<Step> {
        let frame = site.frame()?;
        let mut step = Step { frame: Some(frame), ..Step::default() };
        if let Plane::Offset { from, distance } = plane {
            step.sizes[0] = distance.number;
            self.stand(&mut step, site, from, &frame.raised(-distance.number))?;
        }
        self.planes.insert(site.name().into(), self.steps.len());
        Ok(step)
    }

    /// Puts a step on its support if that still lies in `plane`. Otherwise the runtime makes a plane for it.
    pub fn stand(&self, step: &mut Step, site: Site, support: &PlaneRef, plane: &Frame) -> Result<()> {
        let lies_there = |other: &Frame| other.is_flush_with(plane) || other.is_flush_with(&plane.flipped());
        match support {
            PlaneRef::Datum(name) if lies_there(&site.of(name)?.frame()?) => {
                step.stands_on = self.planes.get(name).copied()
            }
            PlaneRef::Face(face) if !self.differs => {
                let solid = Site { place: site.place - 1, ..site }.showing(&face.name.basic)?;
                for face in solid.faces_called(&face.name.basic) {
                    if step.marks.is_empty() && solid.plane(face)?.as_ref().is_some_and(lies_there) {
                        step.marks.extend(self.face_mark(solid, face)?);
                    }
                }
            }
            _ => {}
        }
        Ok(())
    }

    /// The runtime tells a face from its neighbour by the normal, or else by being the one that is not flat.
    pub fn face_mark(&self, solid: &Solid, face: usize) -> Result<Option<Mark>> {
        let normal = solid.plane(face)?.map(|plane| plane.normal());
        for edge in solid.edges()?.iter().filter(|edge| edge.faces.contains(&face)) {
            let other = solid.brep().surface(edge.faces[usize::from(edge.faces[0] == face)])?;
            if let Some(points) = self.edge_points(solid, edge.parts[0])?
                && (normal.is_some() || other.kind == SurfaceKind::Plane)
            {
                return Ok(Some((points[0], normal)));
            }
        }
        Ok(None)
    }

    /// Creo cuts a whole circle in two. Three points, clear of the likely cuts, reach both halves.
    fn edge_points(&self, solid: &Solid, edge: usize) -> Result<Option<Vec<Point3>>> {
        let track = solid.brep().track(edge)?;
        Ok(match track.kind {
            TrackKind::Circle if (track.end - track.start).norm() < SAME_POINT => {
                let turn =
                    |degrees: f64| Rotation3::from_axis_angle(&Unit::new_normalize(track.axis), degrees.to_radians());
                Some(
                    [50.0, 170.0, 290.0]
                        .map(|degrees| track.centre + turn(degrees) * (track.start - track.centre))
                        .into(),
                )
            }
            TrackKind::Line | TrackKind::Circle => Some(vec![track.middle]),
            _ => (!self.has_stand_ins).then(|| vec![track.middle]),
        })
    }

    fn face_marks(&self, site: Site, faces: &[FaceRef]) -> Result<Option<Vec<Mark>>> {
        faces.iter().map(|face| self.face_mark(site.before()?, site.face(face)?)).collect()
    }

    fn blend(&mut self, site: Site, blend: &Blend) -> Result<Option<Step>> {
        if blend.taper.is_some() {
            self.losses.push(
                "its radius varies, but is written as the first all along; later features are not checked".into(),
            );
            self.differs = true;
        }
        let mut marks = Vec::new();
        for edge in &blend.edges {
            for part in site.edge(edge)? {
                let Some(points) = self.edge_points(site.before()?, *part)? else { return Ok(None) };
                marks.extend(points.into_iter().map(|point| (point, None)));
            }
        }
        let action = if blend.kind == BlendKind::Fillet { Action::Round } else { Action::Chamfer };
        Ok(Some(Step { action, sizes: [blend.size.number, 0.0], marks, ..Step::default() }))
    }

    fn shell(&self, site: Site, shell: &Shell) -> Result<Option<Step>> {
        let (inner, outer) = (shell.inner.number, shell.outer.number);
        let marks = self.face_marks(site, &shell.open_faces)?.filter(|_| inner.min(outer) < SAME_POINT);
        let (sizes, reversed) = ([inner.max(outer), 0.0], outer > inner);
        Ok(marks.map(|marks| Step { action: Action::Shell, sizes, reversed, marks, ..Step::default() }))
    }

    fn draft(&self, site: Site, draft: &Draft) -> Result<Option<Step>> {
        let frame = Some(Frame::on_plane(draft.origin.point(), draft.pull.normalize()));
        let (sizes, reversed) = ([draft.angle.number.abs(), 0.0], draft.angle.number < 0.0);
        let marks = self.face_marks(site, &draft.faces)?;
        Ok(marks.map(|marks| Step { action: Action::Draft, frame, sizes, reversed, marks, ..Step::default() }))
    }

    fn pattern(&mut self, site: Site) -> Result<Option<Vec<Step>>> {
        let copies = Vec::from_iter(site.build.steps[site.place].instances());
        self.losses.push(format!("its {} copies are separate features", copies.len()));
        let mut steps = Vec::new();
        for crate::rebuild::Instance { feature, movement, .. } in copies {
            let Some(feature) = feature else { return Ok(None) };
            let Some(copy) = self.tool(Source { own: site.of(&feature)?, applied: site, movement })? else {
                return Ok(None);
            };
            steps.extend(copy);
        }
        Ok(Some(steps))
    }

    fn tool(&mut self, source: Source) -> Result<Option<Vec<Step>>> {
        Ok(match &source.own.history.features[source.own.place].operation {
            Operation::Extrude(extrude) => Some(vec![self.extrude(source, extrude)?]),
            Operation::Revolve(revolve) => Some(vec![self.revolve(source, revolve)?]),
            Operation::Hole(hole) => Some(vec![self.hole(source, hole)?]),
            Operation::Sweep(sweep) => self.sweep(source, sweep)?,
            _ => None,
        })
    }

    /// A sketch's profile, of lines, arcs and circles only.
    pub fn curves(&mut self, placed: &PlacedSketch) -> Vec<Curve> {
        let mut curves = Vec::new();
        for (element, curve) in placed.sketch.elements.iter().zip(welded_curves(&placed.sketch)) {
            match curve {
                _ if element.role != Role::Profile || curve.length() < SAME_POINT => {}
                Curve::Line { .. } | Curve::Arc { .. } | Curve::Circle { .. } => curves.push(curve),
                _ => {
                    let pieces = arcs::approximate(&curve).pieces;
                    let (name, count) = (&element.name, pieces.len());
                    self.losses.push(format!("{name} is written as {count} arcs, within {} mm", arcs::TOLERANCE));
                    self.has_stand_ins = true;
                    curves.extend(pieces);
                }
            }
        }
        curves
    }

    pub fn sketched(&mut self, source: Source, sketch: &str, action: Action, effect: Effect) -> Result<Step> {
        let frame = source.moved(source.own.of(sketch)?.frame()?);
        let mut step = Step { action, cut: effect == Effect::Cut, frame: Some(frame), ..Step::default() };
        if let Some(placed) = source.own.history.sketch(sketch) {
            step.curves = self.curves(placed);
            self.stand(&mut step, source.applied, &placed.support, &frame)?;
        }
        Ok(step)
    }

    fn extrude(&mut self, source: Source, extrude: &Extrude) -> Result<Step> {
        let step = self.sketched(source, &extrude.sketch, Action::Extrude, extrude.effect)?;
        let frame = source.own.of(&extrude.sketch)?.frame()?;
        let ahead = frame.normal() * if extrude.reversed { -1.0 } else { 1.0 };
        let mut size = |extent: &Extent, direction| -> Result<f64> {
            Ok(match (extent.is_through_all(), extrude.effect) {
                (false, _) => extent.depth.number.max(0.0),
                (true, Effect::Cut) => THROUGH_ALL,
                (true, Effect::Add) => {
                    self.losses.push("its through-all side has a fixed length".into());
                    Some(source.own.reach(frame.origin, direction)?).filter(|reach| *reach >= SAME_POINT).unwrap_or(0.0)
                }
            })
        };
        Ok(step.with_sides([size(&extrude.first, ahead)?, size(&extrude.second, -ahead)?], extrude.reversed))
    }

    fn revolve(&mut self, source: Source, revolve: &Revolve) -> Result<Step> {
        let step = self.sketched(source, &revolve.sketch, Action::Revolve, revolve.effect)?;
        let elements = source.own.history.sketch(&revolve.sketch).map_or(&[][..], |placed| &placed.sketch.elements);
        let drawn = elements.iter().rfind(|element| element.role == Role::Axis).and_then(|axis| axis.curve.ends());
        let axis = drawn.or(Some([Point2::origin(), Point2::new(0.0, 1.0)]));
        let angles = [&revolve.first, &revolve.second].map(|angle| angle.number.max(0.0));
        Ok(Step { axis, ..step }.with_sides(angles, revolve.reversed))
    }
}

impl Step {
    /// Creo's first side cannot be empty.
    fn with_sides(self, [first, second]: [f64; 2], reversed: bool) -> Self {
        let (sizes, reversed) = if first == 0.0 { ([second, 0.0], !reversed) } else { ([first, second], reversed) };
        Self { sizes, reversed, ..self }
    }
}

/// A point of the feature's own faces, far from its sketch. The other direction may give the same volume.
pub fn witness(site: Site, step: &Step) -> Result<Option<Point3>> {
    /// Enough edges to find one off the sketch's plane.
    const PROBES: usize = 12;
    let Some(frame) = step.frame.filter(|_| !step.curves.is_empty()) else { return Ok(None) };
    let solid = site.after()?;
    let is_own = |face: usize| solid.faces()[face].basic.feature == site.name();
    let links = solid.brep().links()?;
    let own = (0..links.len()).filter(|edge| is_own(links[*edge].left) || is_own(links[*edge].right));
    let tracks = own.take(PROBES).filter_map(|edge| solid.brep().track(edge).ok());
    let points = tracks.filter(|track| matches!(track.kind, TrackKind::Line | TrackKind::Circle)).map(|it| it.middle);
    Ok(points.max_by(|a, b| frame.height_of(*a).abs().total_cmp(&frame.height_of(*b).abs())))
}
