//! Instructions as the rows that the runtime can take.

use super::table::{CreoRow, Landmark, SYMMETRIC, THROUGH_ALL, UP_TO_NEXT, Verb};
use crate::formats::neutral::companion_name;
use crate::formats::plan::*;
use crate::geometry::{Frame, Point3};
use crate::history::{AxisLine, BlendKind, Effect};
use crate::support::error::Result;
use nalgebra::{Rotation3, Unit};

/// The table so far.
#[derive(Default)]
pub struct CreoTable {
    pub rows: Vec<CreoRow>,
    /// Whether Creo's part is no longer ours.
    pub differs: bool,
    /// Whether arcs have stood in for a curve, so that points on such curves are not on Creo's part.
    has_stand_ins: bool,
    /// Where there are several, each by the feature that starts it, and the number of the one in work.
    pub bodies: Vec<String>,
    pub in_work: usize,
}

impl CreoTable {
    /// Says whether the runtime can find all that the step picks. If not, the step is left out.
    pub fn add(&mut self, step: &PlanStep) -> Result<bool> {
        self.has_stand_ins |= step.accuracy == Accuracy::Near;
        self.enter(step.body.enters);
        if let [Instruction::Arrange(arrangement)] = &step.instructions[..] {
            return self.arrange(step, arrangement).map(|()| true);
        }
        let stops_on = step.instructions.first().map_or(Ok(None), |first| self.limiting_plane(step.name, first))?;
        let rows = step.instructions.iter().map(|it| self.row(it)).collect::<Result<Option<Vec<_>>>>()?;
        let is_found = rows.is_some();
        let body = self.in_work;
        let named = |row| CreoRow { body, stops_on, feature: step.name.into(), label: step.name.into(), ..row };
        self.rows.extend(rows.into_iter().flatten().map(named));
        self.differs |= !is_found || step.accuracy == Accuracy::Different;
        self.intersect(step).map(|()| is_found)
    }

    /// The place of the plane that an extrusion goes up to. A face or an offset gets a plane of its own.
    fn limiting_plane(&mut self, feature: &str, instruction: &Instruction) -> Result<Option<usize>> {
        let Instruction::Extrude(Extrusion { profile, reversed, options, .. }) = instruction else { return Ok(None) };
        let Some(Stop { until: Until::Surface(surface, Some(plane)), offset }) = &options.stops[0] else {
            return Ok(None);
        };
        let lean = profile.frame.normal().dot(&plane.normal()) * if *reversed { -1.0 } else { 1.0 };
        let (distance, on) = (offset.as_ref().map_or(0.0, |it| it.number * lean), self.on(Some(*surface), plane)?);
        if distance == 0.0 && on.stands_on.is_some() {
            return Ok(on.stands_on);
        }
        let (frame, sizes, label) = (Some(plane.raised(distance)), [distance, 0.0], feature.into());
        self.rows.push(CreoRow { body: self.in_work, feature: format!("{feature} limit"), label, frame, sizes, ..on });
        Ok(Some(self.rows.len() - 1))
    }

    fn row(&self, instruction: &Instruction) -> Result<Option<CreoRow>> {
        let dressing = |verb, size: f64, reversed, marks: Option<_>| {
            marks.map(|marks| CreoRow { verb, sizes: [size, 0.0], reversed, marks, ..CreoRow::default() })
        };
        Ok(match instruction {
            Instruction::Plane(DatumPlane { frame, offset }) => {
                let (from, distance) = offset.as_ref().map_or((None, 0.0), |(from, by)| (Some(*from), by.number));
                Some(CreoRow {
                    frame: Some(*frame),
                    sizes: [distance, 0.0],
                    ..self.on(from, &frame.raised(-distance))?
                })
            }
            Instruction::Extrude(Extrusion { profile, effect, reversed, sides, options }) => {
                let mut sizes =
                    sides.each_ref().map(|it| if it.through_all { THROUGH_ALL } else { it.depth.number.max(0.0) });
                sizes[0] = if options.stops[0].is_some() { UP_TO_NEXT } else { sizes[0] };
                sizes[1] = if options.is_symmetric { SYMMETRIC } else { sizes[1] };
                Some(self.sketched(Verb::Extrude, profile, *effect, sizes, *reversed)?)
            }
            Instruction::Revolve(Revolution { profile, effect, reversed, angles, is_symmetric, axis, .. }) => {
                let sizes = angles.each_ref().map(|angle| angle.number.max(0.0));
                let sizes = if *is_symmetric { [sizes[0] / 2.0; 2] } else { sizes };
                Some(CreoRow { axis: Some(*axis), ..self.sketched(Verb::Revolve, profile, *effect, sizes, *reversed)? })
            }
            Instruction::Hole(hole) => Some(self.hole(hole)?),
            Instruction::Blend(Blending { edges, size, bevel: Some(bevel), .. }) => {
                let verb = if bevel.is_angle { Verb::Slope } else { Verb::Bevel };
                let (first, second) = (size.number, bevel.second.number);
                // Of two lengths, Creo lays the second on the reference face.
                let sizes = if bevel.is_angle || bevel.flipped { [first, second] } else { [second, first] };
                let marks = self.edge_marks(edges)?.zip(self.face_mark(bevel.reference(&edges[0])?)?);
                marks.map(|(edges, face)| CreoRow {
                    verb,
                    sizes,
                    marks: [edges, vec![face]].concat(),
                    ..CreoRow::default()
                })
            }
            Instruction::Blend(Blending { kind, edges, size, .. }) => {
                let verb = if *kind == BlendKind::Fillet { Verb::Round } else { Verb::Chamfer };
                dressing(verb, size.number, false, self.edge_marks(edges)?)
            }
            Instruction::Arrange(_) => return Err(not_native()),
            Instruction::Shell { open_faces, walls: [inner, outer] } => {
                let (thickness, is_outward) = (inner.number.max(outer.number), outer.number > inner.number);
                dressing(Verb::Shell, thickness, is_outward, self.face_marks(open_faces)?)
            }
            Instruction::Draft { faces, origin, pull, angle } => {
                let row = dressing(Verb::Draft, angle.number.abs(), angle.number < 0.0, self.face_marks(faces)?);
                row.map(|row| CreoRow { frame: Some(Frame::on_plane(origin.now, pull.now.normalize())), ..row })
            }
            Instruction::Mirror(Mirroring { originals: None, plane, frame }) => {
                let frame = frame.clone()?;
                // One body among several can only be mirrored in a datum plane.
                let plane = Some(*plane).filter(|it| self.in_work == 0 || !matches!(it, PlanePick::Face(_)));
                Some(CreoRow { verb: Verb::Mirror, frame: Some(frame), ..self.on(plane, &frame)? })
            }
            Instruction::Datum(datum) if datum.is_axis() => {
                Some(CreoRow { verb: Verb::Axis, frame: Some(datum.frame), ..CreoRow::default() })
            }
            Instruction::Datum(_) | Instruction::Rib(_) => return Err(not_native()),
            Instruction::Sketch(_) | Instruction::Sweep { .. } | Instruction::Loft { .. } => return Err(not_native()),
            Instruction::Text(_) => return Err(not_native()),
            Instruction::Pattern(_) | Instruction::Copies(_) => return Err(not_native()),
            Instruction::Import(import) => {
                let (cut, file) = (import.effect == Effect::Cut, Some(companion_name(import)));
                Some(CreoRow { verb: Verb::Import, cut, file, ..CreoRow::default() })
            }
            Instruction::Mirror(_) | Instruction::Offset { .. } => return Err(not_native()),
        })
    }

    fn sketched(
        &self,
        verb: Verb,
        profile: &UsedSketch,
        effect: Effect,
        sizes: [f64; 2],
        reversed: bool,
    ) -> Result<CreoRow> {
        // Creo's first side cannot be empty.
        let (sizes, reversed) = if sizes[0] == 0.0 { ([sizes[1], 0.0], !reversed) } else { (sizes, reversed) };
        let (cut, frame, curves) = (effect == Effect::Cut, Some(profile.frame), profile.curves.clone());
        Ok(CreoRow { verb, cut, sizes, reversed, frame, curves, ..self.on(profile.support, &profile.frame)? })
    }

    /// A row that stands on a support in `plane`. For any other, the runtime makes a plane.
    pub fn on(&self, support: Option<PlanePick>, plane: &Frame) -> Result<CreoRow> {
        let mut row = CreoRow::default();
        match support {
            Some(PlanePick::Datum(name)) => row.stands_on = self.rows.iter().position(|row| row.feature == name),
            Some(PlanePick::Face(face)) if !self.differs && self.is_in_work(face.body()) => {
                let mut marks = face.pieces_in(plane)?.into_iter().filter_map(|it| self.face_mark(it).transpose());
                row.marks.extend(marks.next().transpose()?);
            }
            _ => {}
        }
        Ok(row)
    }

    /// The runtime tells a face from its neighbour by the normal, or else by being the one that is not flat.
    fn face_mark(&self, face: FoundFace) -> Result<Option<Landmark>> {
        let normal = face.plane()?.map(|plane| plane.normal());
        for edge in face.rim()? {
            let (piece, meets_flat_face) = edge?;
            if let Some(points) = self.points_of(&piece).filter(|_| normal.is_some() || meets_flat_face) {
                return Ok(Some((points[0], normal)));
            }
        }
        Ok(None)
    }

    fn face_marks(&self, faces: &[FacePick]) -> Result<Option<Vec<Landmark>>> {
        faces.iter().map(|face| self.face_mark(face.found()?)).collect()
    }

    fn edge_marks(&self, edges: &[EdgePick]) -> Result<Option<Vec<Landmark>>> {
        let pieces = edges.iter().map(EdgePick::pieces).collect::<Result<Vec<_>>>()?;
        let points: Option<Vec<_>> = pieces.iter().flatten().map(|piece| self.points_of(piece)).collect();
        Ok(points.map(|points| points.into_iter().flatten().map(|point| (point, None)).collect()))
    }

    /// Creo cuts a whole circle in two. Three points, clear of the likely cuts, reach both halves.
    fn points_of(&self, piece: &EdgePiece) -> Option<Vec<Point3>> {
        let Some(AxisLine { through: centre, along: axis }) = piece.axis.filter(|_| piece.is_whole_circle) else {
            return (!piece.bounds_free_face || !self.has_stand_ins).then(|| vec![piece.middle]);
        };
        let turn = |degrees: f64| Rotation3::from_axis_angle(&Unit::new_normalize(axis), degrees.to_radians());
        Some([50.0, 170.0, 290.0].map(|degrees| centre + turn(degrees) * (piece.ends[0] - centre)).into())
    }
}

/// A point of the feature's own faces, far from its sketch. The other direction may give the same volume.
pub fn witness(step: &PlanStep, row: &CreoRow) -> Result<Option<Point3>> {
    /// Enough edges to find one off the sketch's plane.
    const PROBES: usize = 12;
    let Some(frame) = row.frame.filter(|_| !row.curves.is_empty()) else { return Ok(row.witness) };
    let points = step.own_edges(PROBES)?.into_iter().filter(|piece| !piece.is_free).map(|piece| piece.middle);
    Ok(points.max_by(|a, b| frame.height_of(*a).abs().total_cmp(&frame.height_of(*b).abs())))
}
