//! The features that work on the solid's own faces and edges.

use super::references::Purpose;
use super::script::{real, reals};
use super::{Made, Writer};
use crate::formats::catia::vocabulary::Unit::{Angle, Length};
use crate::geometry::Frame;
use crate::history::{Blend, BlendKind, Draft, FaceRef, Offset, Shell};
use crate::support::error::{Error, Result};

impl Writer<'_> {
    fn add_each(&mut self, object: &str, method: &str, references: &[String]) {
        references.iter().for_each(|reference| self.script.line(format_args!("{object}.{method} {reference}")));
    }

    pub fn blend(&mut self, blend: &Blend) -> Result<Made> {
        let edges = blend.edges.iter().map(|edge| self.edge(edge, Purpose::DressUp)).collect::<Result<Vec<_>>>()?;
        let (none, size) = (self.nothing(), real(blend.size.number));
        let reach = if blend.follows_tangents { "Tangency" } else { "Minimal" };
        if blend.taper.is_some() {
            self.lose("its radius varies, but is written as the first all along, so later volumes differ");
        }
        if blend.kind == BlendKind::Fillet {
            let call =
                format!("AddNewSolidEdgeFilletWithConstantRadius({none}, cat{reach}FilletEdgePropagation, {size})");
            let made = self.shape("ConstRadEdgeFillet", "EdgeFillet", call);
            self.add_each(&made.variable, "AddObjectToFillet", &edges);
            self.bind("radius", &made, "Radius", Length);
            return Ok(made);
        }
        // A length and 45° would give equal legs only where the faces are square to each other.
        let call = format!(
            "AddNewChamfer({none}, cat{reach}Chamfer, catTwoLengthChamfer, catNoReverseChamfer, {size}, {size})"
        );
        let made = self.shape("Chamfer", "Chamfer", call);
        self.add_each(&made.variable, "AddElementToChamfer", &edges);
        self.bind("length", &made, "Length1", Length);
        self.parameters.equate(format!("{}.Length2", made.variable), format!("{}.Length1", made.variable));
        Ok(made)
    }

    fn faces(&mut self, faces: &[FaceRef]) -> Result<Vec<String>> {
        faces.iter().map(|face| self.face(face, Purpose::DressUp)).collect()
    }

    pub fn shell(&mut self, shell: &Shell) -> Result<Made> {
        let faces = self.faces(&shell.open_faces)?;
        let (first, sizes) =
            (faces.first().map_or("Nothing", String::as_str), reals([shell.inner.number, shell.outer.number]));
        let made = self.shape("Shell", "Shell", format_args!("AddNewShell({first}, {sizes})"));
        self.add_each(&made.variable, "AddFaceToRemove", faces.get(1..).unwrap_or_default());
        self.bind("thickness", &made, "InternalThickness", Length);
        self.bind("outer_thickness", &made, "ExternalThickness", Length);
        Ok(made)
    }

    pub fn draft(&mut self, draft: &Draft) -> Result<Made> {
        let faces = self.faces(&draft.faces)?;
        let pull = draft.pull.try_normalize(0.0).ok_or_else(|| Error::new("it has no direction"))?;
        let neutral = self.fixed_plane(&Frame::on_plane(draft.origin.point(), pull));
        self.update(&neutral);
        let (neutral, none) = (self.script.reference(&neutral), self.nothing());
        let call = format!(
            "AddNewDraft({none}, {neutral}, catNoneDraftNeutralPropagationMode, {none}, {}, catStandardDraftMode, {}, \
             catNoneDraftMultiselectionMode)",
            reals(pull.iter().copied()),
            real(draft.angle.number)
        );
        let made = self.shape("Draft", "Draft", call);
        let domain = self.script.set("DraftDomain", format_args!("{}.DraftDomains.Item(1)", made.variable));
        self.add_each(&domain, "AddFaceToDraft", &faces);
        self.bind("angle", &made, "DraftDomains.Item(1).DraftAngle", Angle);
        Ok(made)
    }

    pub fn offset(&mut self, offset: &Offset) -> Result<Made> {
        let (faces, none) = (self.faces(&offset.faces)?, self.nothing());
        let made = self.shape(
            "Thickness",
            "Thickness",
            format_args!("AddNewThickness({none}, {})", real(offset.distance.number)),
        );
        self.add_each(&made.variable, "AddFaceToThicken", &faces);
        self.bind("distance", &made, "Offset", Length);
        Ok(made)
    }
}
