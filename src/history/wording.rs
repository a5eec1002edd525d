//! Faces and edges in a designer's words.

use super::{BasicName, Cap, EdgeName, FaceName, Origin, Pick, PlaneRef, Rank};

impl BasicName {
    fn described(&self) -> String {
        let feature = &self.feature;
        match &self.origin {
            Origin::Cap(_, Cap::Start) => format!("start of {feature}"),
            Origin::Cap(_, Cap::End) => format!("end of {feature}"),
            Origin::Side { curve, .. } => format!("{} side of {feature}", curve.element),
            Origin::Hole(_) | Origin::Imported(_) => format!("{} of {feature}", self.as_parent().element),
            Origin::Blend(..) => feature.clone(),
            Origin::Copy { source, .. } | Origin::Derived(_, source) => format!("{} in {feature}", source.described()),
        }
    }
}

fn piece(rank: Option<Rank>) -> String {
    rank.map_or(String::new(), |rank| format!(" ({} of {})", rank.order, rank.total))
}

impl FaceName {
    pub fn described(&self) -> String {
        self.basic.described() + &piece(self.rank)
    }
}

impl EdgeName {
    pub fn described(&self) -> String {
        format!("between {} and {}{}", self.faces[0].described(), self.faces[1].described(), piece(self.rank))
    }
}

impl PlaneRef {
    pub fn described(&self) -> String {
        match self {
            Self::Base(plane) => plane.name().into(),
            Self::Datum(name) => name.clone(),
            Self::Face(face) => face.name.described(),
        }
    }
}

impl Pick {
    pub fn described(&self) -> String {
        match self {
            Self::Surface(surface) => surface.described(),
            Self::Edge(edge) => format!("edge {}", edge.name.described()),
            Self::Corner(edges) => format!("corner of the edge {}", edges[0].name.described()),
            Self::Axis(name) => name.clone(),
        }
    }
}
