//! The commands that are each a whole feature.

use super::fields::{Fields, unexpected};
use super::{Reader, import};
use crate::formats::neutral::TAPER_FIELDS;
use crate::formats::neutral::commands as tag;
use crate::geometry::{Frame, Point3, Position, Value, Vector3};
use crate::history::{
    Blend, BlendKind, Draft, Effect, Extent, Extrude, FaceRef, Layout, Legs, Loft, Mirror, Offset, Operation, Pattern,
    Pick, Plane, PlaneRef, PointRef, Revolve, Rib, Shell, Sweep, Taper, Variant,
};
use crate::support::error::Result;

impl Reader<'_> {
    /// `None` for a command that belongs in a sketch.
    pub(super) fn operation(&mut self, command: &str, fields: &Fields) -> Result<Option<Operation>> {
        let cuts = matches!(command, tag::EXTRUDE_CUT | tag::REVOLVE_CUT | tag::SWEEP_CUT);
        let effect = if cuts { Effect::Cut } else { Effect::Add };
        match command {
            tag::EXTRUDE | tag::EXTRUDE_CUT => self.check_symmetry(fields, ["start_depth", "end_depth"])?,
            tag::REVOLVE | tag::REVOLVE_CUT => self.check_symmetry(fields, ["start_angle", "end_angle"])?,
            _ => {}
        }
        Ok(Some(match command {
            tag::EXTRUDE | tag::EXTRUDE_CUT => Operation::Extrude(Extrude {
                sketch: self.feature(fields.get("profile_sketch")?)?,
                regions: self.regions.drain(..).map(|(name, _)| name).collect(),
                effect,
                // Unflipped, a cut runs against the normal.
                reversed: fields.flag("flip")? != cuts,
                first: self.extent(fields, "start_depth", "start_condition")?,
                second: self.extent(fields, "end_depth", "end_condition")?,
                ..Extrude::default()
            }),
            tag::REVOLVE | tag::REVOLVE_CUT => Operation::Revolve(Revolve {
                sketch: self.feature(fields.get("profile_sketch")?)?,
                regions: self.regions.drain(..).map(|(name, _)| name).collect(),
                effect,
                reversed: fields.flag("flip")?,
                first: self.value(fields, "start_angle")?,
                second: self.value(fields, "end_angle")?,
                ..Revolve::default()
            }),
            tag::OWN_RIB => Operation::Rib(Rib {
                sketch: self.feature(fields.get("profile_sketch")?)?,
                thickness: self.value(fields, "thickness")?,
                reversed: fields.flag("flip")?,
                is_one_sided: fields.flag("one_sided")?,
                is_behind: fields.flag("behind")?,
            }),
            tag::SWEEP | tag::SWEEP_CUT => Operation::Sweep(Sweep {
                profile: self.feature(fields.get("profile_sketch")?)?,
                path: self.feature(fields.get("guide_curve")?)?,
                effect,
            }),
            tag::LOFT => Operation::Loft(self.loft(fields)?),
            tag::FILLET | tag::CHAMFER => Operation::Blend(self.blend(command, fields)?),
            tag::HOLE | tag::COUNTERBORE | tag::COUNTERSINK | tag::OWN_SKETCH_HOLES => {
                Operation::Hole(self.hole(command, fields)?)
            }
            tag::GRID | tag::RING => Operation::Pattern(Pattern {
                features: fields.all("selected_objects").map(|one| self.feature(one)).collect::<Result<_>>()?,
                layout: self.layout(command, fields)?,
            }),
            tag::OWN_MIRROR => Operation::Mirror(Mirror {
                features: fields.all("selected_objects").map(|one| self.feature(one)).collect::<Result<_>>()?,
                plane: self.support(fields.get("mirror_plane")?)?,
            }),
            tag::OWN_TEXT => Operation::Text(self.text(fields)?),
            tag::SHELL => Operation::Shell(Shell {
                open_faces: self.faces(fields)?,
                inner: self.value(fields, "inner_thickness")?,
                outer: self.value(fields, "outer_thickness")?,
            }),
            tag::DRAFT => Operation::Draft(Draft {
                faces: self.faces(fields)?,
                origin: Point3::from(fields.vector("pulling_origin")?).into(),
                pull: fields.vector("pulling_direction")?.into(),
                angle: self.value(fields, "draft_angle")?,
            }),
            tag::OFFSET => Operation::Offset(Offset {
                faces: self.faces(fields)?,
                distance: self.value(fields, "offset_thickness")?,
            }),
            tag::OWN_COMBINE => Operation::Combine(self.combine(fields)?),
            tag::OWN_SPLIT => Operation::Split(self.split(fields)?),
            tag::OWN_MOVE => Operation::Move(self.movement(fields)?),
            tag::IMPORT => {
                let path = fields.text("file_path")?;
                let mut import = import::load(self.folder, path).map_err(|fault| fields.element.blame(fault))?;
                if let Some(original) = self.original_names.remove(path) {
                    import.file_name = original;
                }
                Operation::Import(import)
            }
            tag::OFFSET_PLANE => {
                let distance = fields.number("distance")? * if fields.flag("flip")? { -1.0 } else { 1.0 };
                Operation::Plane(Plane::Offset {
                    from: self.support(fields.get("selected_object")?)?,
                    distance: self.noted(fields, "distance", distance)?.depth,
                })
            }
            tag::OWN_DATUM => self.datum(fields)?,
            tag::FIXED_PLANE => {
                let frame = fields.frame("origin", "xdirection", "ydirection")?;
                Operation::Plane(Plane::Fixed(if fields.flag("flip")? {
                    Frame { v: -frame.v, ..frame }
                } else {
                    frame
                }))
            }
            _ => return Ok(None),
        }))
    }

    /// `written` is what the command says. An `INKFORM_Value` refines it only while that is unchanged.
    pub(super) fn noted(&mut self, fields: &Fields, field: &str, written: f64) -> Result<Extent> {
        let name = self.name(fields)?;
        self.notes.iter_mut().filter(|note| note.field == field).take(1).for_each(|note| note.is_used = true);
        match self.notes.iter().find(|note| note.field == field) {
            Some(note) if note.written == written => {
                return Ok(Extent::new(note.value.clone(), note.through_all));
            }
            Some(note) if note.value.formula.is_some() => {
                self.warn(fields.element, format!("`{field}` of `{name}` was edited, so its formula was dropped"));
            }
            _ => {}
        }
        Ok(Extent::blind(written))
    }

    pub(super) fn value(&mut self, fields: &Fields, field: &str) -> Result<Value> {
        Ok(self.noted(fields, field, fields.number(field)?)?.depth)
    }

    pub(super) fn position(&mut self, fields: &Fields, field: &str) -> Result<PointRef> {
        let written = fields.vector(field)?;
        let [x, y, z] = [0, 1, 2].map(|axis| self.noted(fields, Position::NAMES[axis], written[axis]));
        Ok(Position([x?.depth, y?.depth, z?.depth]).into())
    }

    fn extent(&mut self, fields: &Fields, depth: &str, condition: &str) -> Result<Extent> {
        let condition = fields.get(condition)?;
        let through_all = match condition.text().to_ascii_lowercase().as_str() {
            "throughall" => true,
            "dimension" => false,
            "throughnext" => {
                self.warn(condition, "`ThroughNext` was read as the depth beside it, as TransCAD reads it".into());
                false
            }
            _ => return Err(unexpected(condition, "Write Dimension or ThroughAll.")),
        };
        Ok(Extent::new(self.value(fields, depth)?, through_all))
    }

    fn faces(&self, fields: &Fields) -> Result<Vec<FaceRef>> {
        fields.all("target_faces").map(|reference| self.face(reference)).collect()
    }

    fn loft(&self, fields: &Fields) -> Result<Loft> {
        let sections: Vec<String> = fields.all("loft_section").map(|one| self.feature(one)).collect::<Result<_>>()?;
        if fields.count("number_of_sections")? as usize != sections.len() {
            let predicate = format!("lists {} sections, which is not its `number_of_sections`", sections.len());
            return Err(fields.fault(predicate, "Make the two agree."));
        }
        Ok(Loft { sections, effect: if fields.flag("isCut")? { Effect::Cut } else { Effect::Add } })
    }

    fn blend(&mut self, command: &str, fields: &Fields) -> Result<Blend> {
        let mut edges = fields.all("selected_objects").map(|one| self.edge(one)).collect::<Result<Vec<_>>>()?;
        let picked = self.noted(fields, "picked_edges", edges.len() as f64)?.depth.number as usize;
        let implied = edges.split_off(picked.min(edges.len())).into_iter().map(|edge| edge.name).collect();
        let (kind, size, follows_tangents) = if command == tag::FILLET {
            (BlendKind::Fillet, "radius", !fields.text("propagation")?.eq_ignore_ascii_case("Minimal"))
        } else {
            (BlendKind::Chamfer, "length", self.noted(fields, "propagation", 1.0)?.depth.number != 0.0)
        };
        let [x, y, z] = TAPER_FIELDS.map(|field| self.noted(fields, field, 0.0).map(|it| it.depth.number));
        let taper = Taper { size: self.noted(fields, "radius2", 0.0)?.depth, along: Vector3::new(x?, y?, z?).into() };
        let taper = (kind == BlendKind::Fillet && taper.along.norm() > 0.0).then_some(taper);
        let faces = if taper.is_none() { self.linked_faces("face") } else { Vec::new() };
        let mut blend =
            Blend { faces, follows_tangents, taper, implied, ..Blend::new(kind, edges, self.value(fields, size)?) };
        if kind == BlendKind::Chamfer {
            blend.first_faces = self.linked_faces("first_face");
            blend.flipped = self.noted(fields, "flipped", 0.0)?.depth.number != 0.0;
            blend.legs.choose(self.noted(fields, "legs", 0.0)?.depth.number as usize, 0.0);
            if let Legs::Unequal(second) | Legs::Angled(second) = &mut blend.legs {
                *second = self.noted(fields, "second", 0.0)?.depth;
            }
        }
        Ok(blend)
    }

    /// Takes the faces that `INKFORM_Link` commands give for a field.
    fn linked_faces(&mut self, field: &str) -> Vec<FaceRef> {
        let mut faces = Vec::new();
        self.links.retain(|(own, pick, _)| match pick {
            Pick::Surface(PlaneRef::Face(face)) if own == field => {
                faces.push((**face).clone());
                false
            }
            _ => true,
        });
        faces
    }

    fn layout(&mut self, command: &str, fields: &Fields) -> Result<Layout> {
        if command == tag::GRID {
            return Ok(Layout::Rectangular {
                column_direction: fields.vector("column_direction")?.into(),
                row_direction: fields.vector("row_direction")?.into(),
                columns: self.count(fields, "column_number")?,
                column_spacing: self.value(fields, "column_spacing")?,
                rows: self.count(fields, "row_number")?,
                row_spacing: self.value(fields, "row_spacing")?,
            });
        }
        Ok(Layout::Circular {
            centre: self.position(fields, "center_position")?,
            axis: fields.vector("center_axis")?.into(),
            count: self.count(fields, "angle_number")?,
            angle: self.value(fields, "angle_increment")?,
            rings: self.count(fields, "radial_number")?,
            ring_spacing: self.value(fields, "radial_spacing")?,
            turns: fields.flag("radial_alignment")?,
        })
    }

    fn count(&mut self, fields: &Fields, field: &str) -> Result<Value> {
        Ok(self.noted(fields, field, fields.count(field)?.into())?.depth)
    }
}
