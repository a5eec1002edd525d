//! The features that work on the solid's own faces and edges.

use super::references::Usage;
use super::script::{real, reals};
use super::{Created, Printer};
use crate::formats::plan::{Blending, FacePick, Parameter};
use crate::geometry::{Frame, Point3, Vector3};
use crate::history::BlendKind;
use crate::support::error::{Error, Result};

impl Printer<'_> {
    fn add_each(&mut self, object: &str, method: &str, references: &[String]) {
        references.iter().for_each(|reference| self.script.line(format_args!("{object}.{method} {reference}")));
    }

    pub fn blend(&mut self, blend: &Blending) -> Result<Created> {
        let edges = match blend.whole_faces() {
            Some(faces) => self.faces(faces)?,
            None => {
                blend.loss_of_faces().into_iter().for_each(|what| self.lose(what));
                blend.edges.iter().map(|edge| self.edge(edge, Usage::DressUp)).collect::<Result<Vec<_>>>()?
            }
        };
        let (none, size) = (self.nothing(), real(blend.size.number));
        let reach = if blend.follows_tangents { "Tangency" } else { "Minimal" };
        if blend.kind == BlendKind::Fillet {
            let call =
                format!("AddNewSolidEdgeFilletWithConstantRadius({none}, cat{reach}FilletEdgePropagation, {size})");
            let made = self.shape("ConstRadEdgeFillet", "EdgeFillet", call);
            self.add_each(&made.variable, "AddObjectToFillet", &edges);
            self.bind(&blend.size, &made, "Radius");
            return Ok(made);
        }
        // A length and 45° would give equal legs only where the faces are square to each other.
        let (second, is_angle, flipped) =
            blend.bevel.as_ref().map_or((&blend.size, false, false), |it| (&it.second, it.is_angle, it.flipped));
        let call = format!(
            "AddNewChamfer({none}, cat{reach}Chamfer, cat{}Chamfer, cat{}ReverseChamfer, {size}, {})",
            if is_angle { "LengthAngle" } else { "TwoLength" },
            if flipped { "" } else { "No" },
            real(second.number)
        );
        let made = self.shape("Chamfer", "Chamfer", call);
        self.add_each(&made.variable, "AddElementToChamfer", &edges);
        self.bind(&blend.size, &made, "Length1");
        if blend.bevel.is_some() {
            self.bind(second, &made, if is_angle { "Angle" } else { "Length2" });
            self.lose("CATIA chooses the face that has its first length, so it may need reversing there");
        } else {
            self.parameters.equate(format!("{}.Length2", made.variable), format!("{}.Length1", made.variable));
        }
        Ok(made)
    }

    fn faces(&mut self, faces: &[FacePick]) -> Result<Vec<String>> {
        faces.iter().map(|face| self.face(face, Usage::DressUp)).collect()
    }

    pub fn shell(&mut self, open_faces: &[FacePick], inner: &Parameter, outer: &Parameter) -> Result<Created> {
        let faces = self.faces(open_faces)?;
        let (first, sizes) = (faces.first().map_or("Nothing", String::as_str), reals([inner.number, outer.number]));
        let made = self.shape("Shell", "Shell", format_args!("AddNewShell({first}, {sizes})"));
        self.add_each(&made.variable, "AddFaceToRemove", faces.get(1..).unwrap_or_default());
        self.bind(inner, &made, "InternalThickness");
        self.bind(outer, &made, "ExternalThickness");
        Ok(made)
    }

    pub fn draft(&mut self, faces: &[FacePick], origin: Point3, pull: Vector3, angle: &Parameter) -> Result<Created> {
        let faces = self.faces(faces)?;
        let pull = pull.try_normalize(0.0).ok_or_else(|| Error::new("it has no direction"))?;
        let (neutral, none) = (self.helper_plane(&Frame::on_plane(origin, pull)), self.nothing());
        let call = format!(
            "AddNewDraft({none}, {neutral}, catNoneDraftNeutralPropagationMode, {none}, {}, catStandardDraftMode, {}, \
             catNoneDraftMultiselectionMode)",
            reals(pull.iter().copied()),
            real(angle.number)
        );
        let made = self.shape("Draft", "Draft", call);
        let domain = self.script.set("DraftDomain", format_args!("{}.DraftDomains.Item(1)", made.variable));
        self.add_each(&domain, "AddFaceToDraft", &faces);
        self.bind(angle, &made, "DraftDomains.Item(1).DraftAngle");
        Ok(made)
    }

    pub fn offset(&mut self, faces: &[FacePick], distance: &Parameter) -> Result<Created> {
        let (faces, none) = (self.faces(faces)?, self.nothing());
        let made =
            self.shape("Thickness", "Thickness", format_args!("AddNewThickness({none}, {})", real(distance.number)));
        self.add_each(&made.variable, "AddFaceToThicken", &faces);
        self.bind(distance, &made, "Offset");
        Ok(made)
    }
}
