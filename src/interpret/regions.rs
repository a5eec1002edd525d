//! The regions of the open sketch: shading them, tapping them in and out, and handing them to a feature.

use super::desk::{Done, Work};
use crate::display::ShadedRegion;
use crate::geometry::{Curve, Point2, bounds, diagonal, overlap, widened};
use crate::history::{EdgeName, PlaneRef, Projection};
use crate::sketch::{Cover, Division, Element, Region, RegionName, Role, Sketch, polygon_of};
use crate::support::error::{Error, Result};
use std::collections::{BTreeMap, BTreeSet};

/// The open sketch with the edges of the face under it. Those join the real sketch only if a feature needs them.
struct Underlaid {
    sketch: Sketch,
    /// The elements that may close a region without being part of the profile.
    closers: BTreeSet<String>,
    /// Those that are not in the real sketch. Each is called by its persistent name, so that picks last.
    edges: BTreeMap<String, EdgeName>,
    picks: Option<Vec<RegionName>>,
}

impl Underlaid {
    fn divided(&self) -> Result<Division<'_>> {
        self.sketch.divided(|element| self.closers.contains(&element.name))
    }

    fn taken(&self, division: &Division) -> Result<Vec<bool>> {
        self.picks.as_ref().map_or_else(|| division.usual(), |picks| Ok(division.called(picks).0))
    }
}

fn names_of(division: &Division, taken: &[bool]) -> Vec<RegionName> {
    division.names().into_iter().zip(taken).filter(|(_, is_taken)| **is_taken).map(|(name, _)| name).collect()
}

/// Which of the face's edges are wanted.
#[derive(Clone, Copy, PartialEq)]
enum Scope {
    WholeFace,
    /// Any that can bound a region which is taken.
    Taken,
}

impl Work<'_> {
    fn underlaid(&mut self, scope: Scope) -> Result<Option<Underlaid>> {
        let Some(placed) = self.desk.sketch().cloned() else { return Ok(None) };
        let (mut sketch, mut closers, mut edges) = (placed.sketch, BTreeSet::new(), BTreeMap::new());
        let used = Some(self.desk.used_regions()).filter(|all| !all.is_empty() && all.iter().all(|it| !it.is_empty()));
        let picks = self.desk.regions.clone().or(used.map(|all| all.concat()));
        let is_open = || Ok::<_, Error>(!sketch.divided(|_| false)?.loose_elements().is_empty());
        if let Some(axis) = sketch.axis()
            && is_open()?
        {
            closers.insert(axis.name.clone());
        }
        // The usual regions of closed curves lie within them.
        let is_confined = scope == Scope::Taken && picks.is_none() && is_open() == Ok(false);
        let room = is_confined.then(|| bounds(sketch.profile().flat_map(|element| element.curve.bounds())));
        // A curve's box is that of its chords.
        let roomy = |corners| widened(corners, 0.05 * diagonal(corners));
        let is_near = |curve: &Curve| room.is_none_or(|room| overlap(roomy(room), roomy(curve.bounds())).min() >= 0.0);
        if let PlaneRef::Face(face) = &placed.support
            && let Some(solid) = self.solid_before_sketch()
        {
            let faces = Vec::from_iter(solid.faces_called(&face.name.basic));
            for edge in solid.edges()?.iter().filter(|edge| edge.faces.iter().any(|it| faces.contains(it))) {
                let curve = solid.projected(edge, &placed.frame)?;
                if !curve.as_ref().is_none_or(is_near) {
                    continue;
                }
                let name = solid.edge_name(edge);
                if let Some(known) = placed.projections.iter().find(|known| known.is_of(&name)) {
                    closers.insert(known.element.clone());
                } else if let Some(curve) = curve {
                    sketch.elements.push(Element { name: name.to_string(), curve, role: Role::Reference });
                    closers.insert(name.to_string());
                    edges.insert(name.to_string(), name);
                }
            }
        }
        Ok(Some(Underlaid { sketch, closers, edges, picks }))
    }

    pub(super) fn shaded_regions(&mut self) -> Result<Vec<ShadedRegion>> {
        let Some(underlaid) = self.underlaid(Scope::WholeFace)? else { return Ok(Vec::new()) };
        let division = underlaid.divided()?;
        let shaded = |(cell, is_taken)| ShadedRegion {
            loops: division.arrangement.region(cell).loops().map(polygon_of).collect(),
            is_taken,
        };
        Ok(underlaid.taken(&division)?.into_iter().enumerate().map(shaded).collect())
    }

    /// The shaded cells, merged.
    pub(super) fn taken_regions(&mut self) -> Result<Vec<Region>> {
        let Some(underlaid) = self.underlaid(Scope::Taken)? else { return Ok(Vec::new()) };
        let division = underlaid.divided()?;
        Ok(division.arrangement.merged(&underlaid.taken(&division)?))
    }

    /// Takes the region at a pixel in or out. In a sketch that has its feature, a first tap starts a new choice.
    pub(super) fn toggle_region(&mut self, pixel: Point2) -> Result<Option<Done>> {
        let point = self.desk.sketch().and_then(|placed| self.view.to_sketch(pixel, &placed.frame));
        let Some((point, mut underlaid)) = point.zip(self.underlaid(Scope::WholeFace)?) else { return Ok(None) };
        let is_used = self.desk.sketch_name().is_some_and(|name| self.desk.is_used(name));
        if is_used && self.desk.regions.is_none() {
            underlaid.picks = self.desk.repicking.is_none().then(Vec::new);
        }
        let division = underlaid.divided()?;
        let Some(cell) = division.arrangement.cell_at(point) else { return Ok(None) };
        // With nothing else to take, the tap is only a slip.
        if !is_used && division.arrangement.cells.len() == 1 {
            return Ok(None);
        }
        let mut taken = underlaid.taken(&division)?;
        taken[cell] = !taken[cell];
        // Back at the usual ones, the choice follows new curves again.
        let is_usual = !is_used && taken == division.usual()?;
        self.desk.regions = (!is_usual).then(|| names_of(&division, &taken));
        Ok(Some(Done::saying(if taken[cell] { "Region taken in" } else { "Region left out" })))
    }

    /// The names for a feature that takes what is shaded, and the regions that they give. It needs none for the usual
    /// ones. The face's edges that close them join the sketch.
    pub(super) fn take_regions(&mut self, is_revolved: bool) -> Result<(Vec<RegionName>, Vec<Region>)> {
        let no_region = || Error::new("no region is taken").remedy("Tap a region to take it in.");
        if self.is_legacy {
            return Ok((Vec::new(), self.desk.sketch().ok_or_else(no_region)?.sketch.regions()?));
        }
        let underlaid = self.underlaid(Scope::Taken)?.ok_or_else(no_region)?;
        let placed = self.desk.sketch_mut().ok_or_else(no_region)?;
        let division = underlaid.divided()?;
        let taken = if underlaid.picks.is_some() { underlaid.taken(&division)? } else { division.usual_or_fault()? };
        if !taken.contains(&true) {
            return Err(no_region());
        }
        let cells = &division.arrangement;
        if let Ok(usual) = placed.sketch.regions_for(&[], is_revolved) {
            let cover = Cover::of(&usual);
            if taken.iter().enumerate().all(|(cell, it)| cover.count_at(cells.point_in(cell)) == usize::from(*it)) {
                return Ok((Vec::new(), usual));
            }
        }
        let regions = cells.merged(&taken);
        let bounding = BTreeSet::from_iter(regions.iter().flat_map(Region::loops).flatten().map(|side| side.element));
        let mut closers = BTreeSet::new();
        for Element { name, curve, .. } in bounding.into_iter().map(|index| &underlaid.sketch.elements[index]) {
            closers.insert(underlaid.edges.get(name).map_or(name.clone(), |edge| {
                let element = placed.sketch.add(curve.clone(), Role::Reference);
                placed.projections.push(Projection::of_edge(element.clone(), edge.clone().into()));
                element
            }));
        }
        let own = placed.sketch.divided(|element| closers.contains(&element.name))?;
        let is_taken = |cell| cells.cell_at(own.arrangement.point_in(cell)).is_some_and(|cell| taken[cell]);
        let names = names_of(&own, &Vec::from_iter((0..own.arrangement.cells.len()).map(is_taken)));
        let regions = placed.sketch.regions_for(&names, is_revolved)?;
        Ok((names, regions))
    }
}
