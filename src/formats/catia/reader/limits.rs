//! Limits, thin walls and stiffeners.

use super::document::{Id, Referent};
use super::translation::{Conversion, Translation, lacks};
use super::unsupported;
use crate::history::*;
use crate::support::error::{Error, Result};

impl Translation<'_> {
    /// `name` is that of its depth.
    pub fn extent(&mut self, id: Id, member: &str, name: &str) -> Result<Extent> {
        let (document, limit) = (self.document, self.document.part(id, member));
        let (mode, class) = (document.choice(limit, "LimitMode", "catOffsetLimit"), document.class(id));
        let end = match mode {
            "catOffsetLimit" => End::Blind,
            "catUpToLastLimit" if class != "Pad" && document.number(limit, "Offset") == 0.0 => End::ThroughAll,
            "catUpToLastLimit" if class != "Hole" => End::UpToLast,
            "catUpToNextLimit" => End::UpToNext,
            "catUpThruNextLimit" if class != "Pad" => End::UpToNext,
            "catUpToPlaneLimit" | "catUpToSurfaceLimit" => End::UpTo(Pick::Surface(self.limiting_element(limit)?)),
            _ => return Err(unsupported(format!("the limit {mode} here"))),
        };
        let mut extent = Extent::ending(end, document.number(limit, "Dimension").max(0.0));
        if extent.stops_on_something() {
            extent.offset = self.value(id, &format!("{member}.Offset"), &name.replace("depth", "offset"));
        } else {
            let depth = self.value(id, &format!("{member}.Dimension"), name);
            extent.depth = if extent.is_through_all() { extent.depth } else { depth };
        }
        Ok(extent)
    }

    /// A macro may make a plane after the feature that it limits, and a history has it before.
    fn limiting_element(&mut self, limit: Id) -> Result<PlaneRef> {
        match *self.document.links(limit, "LimitingElement").first().ok_or_else(|| lacks("limiting element"))? {
            Referent::Node(plane) if self.document.class(plane) == "PlaneOffset" => self.add(plane)?,
            _ => {}
        }
        self.support(limit, "LimitingElement")
    }

    pub fn wall(&mut self, id: Id, sketch: &str) -> Wall {
        if !self.document.is_on(id, "IsThin") {
            return Wall::Solid;
        }
        let thickness = self.value(id, "ThickThin1", "thickness");
        if self.document.is_on(id, "NeutralFiber") {
            return Wall::Centred { thickness };
        }
        let thickness2 = self.value(id, "ThickThin2", "thickness2");
        let is_open = self.loaded.history.sketch(sketch).is_some_and(|it| !it.sketch.chains().open_ends.is_empty());
        if is_open && thickness != thickness2 {
            let cause =
                format!("the first thickness of {} is put to the left of its first curve", self.names.of_node(id));
            self.warn(id, Error::new(cause).remedy("Check its side against the part in CATIA."));
        }
        Wall::Sided { thickness, thickness2 }
    }

    /// One from the top is a thin wall that goes up to the part.
    pub fn stiffener(&mut self, id: Id) -> Result<Operation> {
        let (document, sketch) = (self.document, self.profile(id, "Sketch")?);
        let [is_symmetric, is_behind, reversed] =
            ["IsSymmetric", "IsThicknessReversed", "IsDepthReversed"].map(|member| document.is_on(id, member));
        let conversion = Conversion { scale: if is_symmetric { 2.0 } else { 1.0 }, offset: 0.0 };
        let is_from_top = document.is_on(id, "IsFromTop");
        let name = if is_from_top && !is_symmetric && is_behind { "thickness2" } else { "thickness" };
        let thickness = self.converted(id, "Thickness", name, conversion);
        if !is_from_top {
            return Ok(Operation::Rib(Rib { sketch, thickness, reversed, is_one_sided: !is_symmetric, is_behind }));
        }
        let wall = match (is_symmetric, is_behind) {
            (true, _) => Wall::Centred { thickness },
            (false, false) => Wall::Sided { thickness, thickness2: self.value(id, "ThicknessFromTop", "thickness2") },
            (false, true) => {
                Wall::Sided { thickness: self.value(id, "ThicknessFromTop", "thickness"), thickness2: thickness }
            }
        };
        let cause =
            format!("{} ends where its curves do, and is not carried on to the part's walls", self.names.of_node(id));
        self.warn(id, Error::new(cause).remedy("Check its ends against the part in CATIA."));
        let first = Extent::ending(End::UpToNext, 0.0);
        Ok(Operation::Extrude(Extrude { sketch, reversed: !reversed, first, wall, ..Extrude::default() }))
    }
}
