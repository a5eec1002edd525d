//! One attempt at filling cells to fit a drawing.

use super::callouts::{NotedHole, noted_holes};
use super::candidates::Candidates;
use super::choose::choose;
use super::constraints::constraints;
use super::hints::hints;
use super::material::Material;
use super::relaxation::Relaxation;
use super::space::CellComplex;
use crate::geometry::{Curve, Point3};
use crate::recover::drawing::{Drawing, View};
use crate::support::effort::Effort;
use crate::support::error::Result;

pub struct Solutions {
    space: CellComplex,
    /// A point in each cell that has room for one.
    witnesses: Vec<Point3>,
    /// The solids that fit equally well, simplest first. Each says of every cell whether it is material.
    solids: Vec<Vec<bool>>,
    /// The length of line that they do not account for.
    pub misfit: f64,
}

pub fn search(drawing: &Drawing, relaxation: Relaxation, effort: &Effort) -> Result<Solutions> {
    let found = search_with(drawing, &[], relaxation, effort)?;
    // A callout's depths count from a face, which is known only now.
    let Some(material) = found.material(0) else { return Ok(found) };
    let mut holes = noted_holes(drawing, &material);
    holes.retain(|hole| hole.facts().iter().any(|(point, is_solid)| material.contains(*point) != *is_solid));
    if holes.is_empty() { Ok(found) } else { search_with(drawing, &holes, relaxation, effort) }
}

fn search_with(drawing: &Drawing, holes: &[NotedHole], relaxation: Relaxation, effort: &Effort) -> Result<Solutions> {
    let (size, tolerance) = (size_of(drawing), tolerance_of(drawing));
    let mut sights = relaxation.sights_of(drawing);
    for sight in &mut sights {
        sight.add(holes.iter().flat_map(|hole| hole.lines_in(sight)).collect(), tolerance);
    }
    let candidates = Candidates::of(&sights, relaxation.breadth, tolerance);
    candidates.check_size()?;
    let mut space = CellComplex::new(candidates, tolerance);
    let hints = hints(&mut space, &drawing.views, &sights, holes);
    let constraints = constraints(&mut space, &sights, relaxation.unseen_faces, size, effort)?;
    let choice = choose(&constraints, &hints, size, effort)?;

    let (cells, witnesses): (Vec<_>, Vec<_>) = space.witnesses().into_iter().unzip();
    let mut solids: Vec<Vec<bool>> = Vec::new();
    for filling in choice.fillings.iter().filter(|filling| filling.contains(&true)) {
        let solid: Vec<bool> = constraints.merged.iter().map(|cell| filling[*cell as usize]).collect();
        if solids.iter().all(|known| cells.iter().any(|cell| known[*cell as usize] != solid[*cell as usize])) {
            solids.push(solid);
        }
    }
    Ok(Solutions { space, witnesses, solids, misfit: choice.misfit })
}

impl Solutions {
    pub fn count(&self) -> usize {
        self.solids.len()
    }

    pub fn material(&self, rank: usize) -> Option<Material<'_>> {
        Some(Material { space: &self.space, witnesses: &self.witnesses, is_solid: self.solids.get(rank)? })
    }

    /// A point that is in one of the two simplest solids and not in the other.
    pub fn place_of_doubt(&self) -> Option<Point3> {
        let (first, second) = (self.material(0)?, self.material(1)?);
        self.witnesses.iter().copied().find(|point| first.contains(*point) != second.contains(*point))
    }
}

/// The longest side of the part's box.
pub fn size_of(drawing: &Drawing) -> f64 {
    let corners = drawing.views.iter().flat_map(View::curves).flat_map(Curve::bounds);
    corners.map(|corner| corner.coords.amax()).fold(0.0, f64::max)
}

/// Never so fine that rounding in the search's own sums would pass it.
pub fn tolerance_of(drawing: &Drawing) -> f64 {
    drawing.tolerance.max(1e-6 * size_of(drawing))
}
