//! What to allow for, beyond a drawing that is complete and a part that is plain.

use super::axial_view::AxialView;
use super::candidates::{Breadth, Candidates};
use super::search::tolerance_of;
use crate::recover::drawing::Drawing;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Relaxation {
    pub breadth: Breadth,
    pub hidden: Hidden,
    /// Whether a flat face may lie where no view has a line for it.
    pub unseen_faces: bool,
}

/// Where hidden edges are taken to be drawn. They never are in a section.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Hidden {
    /// If any view has a hidden line.
    InEveryView,
    InViewsThatHaveAny,
    Nowhere,
}

impl Relaxation {
    /// The strictest first, since it has the fewest cells and the fewest solids that fit.
    pub fn all() -> impl Iterator<Item = Self> {
        let all_breadths = [Breadth::Usual, Breadth::Slanted, Breadth::Wide];
        let breadths = move |hidden| all_breadths.map(|breadth| Self { breadth, hidden, unseen_faces: false });
        let unseen = |hidden| Self { breadth: Breadth::Usual, hidden, unseen_faces: true };
        let seen = [Hidden::InEveryView, Hidden::InViewsThatHaveAny, Hidden::Nowhere].into_iter().flat_map(breadths);
        seen.chain([Hidden::InViewsThatHaveAny, Hidden::Nowhere].map(unseen))
    }

    pub fn sights_of(self, drawing: &Drawing) -> Vec<AxialView> {
        let mut sights = Vec::from_iter(drawing.views.iter().map(|view| AxialView::new(view, tolerance_of(drawing))));
        let has_any = sights.iter().any(|sight| sight.shows_hidden);
        for sight in &mut sights {
            sight.shows_hidden = match self.hidden {
                Hidden::InEveryView => has_any && sight.cut.is_none(),
                Hidden::InViewsThatHaveAny => sight.shows_hidden,
                Hidden::Nowhere => false,
            };
        }
        sights
    }

    /// Whether it gives the search anything that the stricter ones do not.
    pub fn matters_to(self, drawing: &Drawing) -> bool {
        let sights = self.sights_of(drawing);
        let shown = |sights: &[AxialView]| sights.iter().filter(|sight| sight.shows_hidden).count();
        let shows_less_than = |hidden| shown(&sights) < shown(&Self { hidden, ..self }.sights_of(drawing));
        let count = |breadth| {
            let Candidates { curves, surfaces } = Candidates::of(&sights, breadth, tolerance_of(drawing));
            curves.iter().map(Vec::len).sum::<usize>() + surfaces.len()
        };
        let is_looser = match self.hidden {
            Hidden::InEveryView => true,
            Hidden::InViewsThatHaveAny if self.unseen_faces => shown(&sights) < sights.len(),
            Hidden::InViewsThatHaveAny => shows_less_than(Hidden::InEveryView),
            Hidden::Nowhere => shows_less_than(Hidden::InViewsThatHaveAny),
        };
        is_looser
            && match self.breadth {
                Breadth::Usual => true,
                Breadth::Slanted => count(Breadth::Slanted) > count(Breadth::Usual),
                Breadth::Wide => count(Breadth::Wide) > count(Breadth::Slanted),
            }
    }
}
