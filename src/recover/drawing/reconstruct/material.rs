//! A filling of the cells, described for feature finding.

use super::axial_view::{axes_across, coordinate_of, flattened, lifted, plane_across};
use super::constraints::possible_lines;
use super::piece::{MonotonePiece, Pieces};
use super::space::{CellComplex, Crossing, Ray, Separator};
use super::surface::CandidateSurface;
use crate::geometry::{Curve, Frame, LEAST_ANGLE, Point2, Point3, Vector3, bounds, distinct};
use crate::recover::decompose::{PartShape, TurnedFace, Wall};
use std::collections::BTreeMap;

pub struct Material<'a> {
    pub space: &'a CellComplex,
    /// For each of the space's cells.
    pub is_solid: &'a [bool],
    pub witnesses: &'a [Point3],
}

impl Material<'_> {
    pub fn contains(&self, point: Point3) -> bool {
        let along_z = || self.space.ray(2, flattened(point, 2)).cell_at(point.z);
        self.is_solid[self.space.cell_at(point).unwrap_or_else(along_z) as usize]
    }

    /// The heights at which a ray along `axis` enters and leaves the material.
    pub fn faces_along(&self, axis: usize, through: Point2) -> Vec<f64> {
        let ray = self.space.ray(axis, through);
        self.faces_on(&ray).map(|place| ray.crossings[place].height).collect()
    }

    fn faces_on<'a>(&'a self, ray: &'a Ray) -> impl Iterator<Item = usize> + 'a {
        let is_solid = |place: usize| self.is_solid[ray.cells[place] as usize];
        (0..ray.crossings.len()).filter(move |place| is_solid(*place) != is_solid(place + 1))
    }

    pub fn with_shape<T>(&self, work: impl FnOnce(&PartShape) -> T) -> T {
        let mut on_surfaces = vec![Vec::new(); self.space.surfaces.len()];
        for (axis, slab_map) in self.space.slab_maps.iter().enumerate().filter(|_| !self.space.surfaces.is_empty()) {
            for (through, _) in slab_map.inner_points() {
                let ray = self.space.ray(axis, through);
                for crossing in self.faces_on(&ray).map(|place| ray.crossings[place]) {
                    let point = lifted(through, axis, crossing.height);
                    // A ball is turned about every axis.
                    let passes = |surface: &CandidateSurface| {
                        let aside = crossing.normal * self.space.clearance();
                        crossing.is_shared && surface.holds(point + aside) != surface.holds(point - aside)
                    };
                    if let Separator::CandidateSurface(own) = crossing.separator {
                        let all = self.space.surfaces.iter().enumerate();
                        all.filter(|(at, it)| *at == own || passes(it)).for_each(|(at, _)| on_surfaces[at].push(point));
                    }
                }
            }
        }
        let reach = 2.0 * self.witnesses.iter().map(|point| point.coords.amax()).fold(0.0, f64::max);
        for (surface, points) in self.space.surfaces.iter().zip(&mut on_surfaces) {
            let is_on_a_face = |point: &Point3| {
                let aside = surface.normal_at(*point) * 10.0 * self.space.clearance();
                self.contains(point + aside) != self.contains(point - aside)
            };
            points.extend(surface.samples(reach).into_iter().filter(is_on_a_face));
        }
        let mut shape = PartShape {
            walls: (0..3).flat_map(|axis| self.walls(axis)).collect(),
            turned: Vec::new(),
            witnesses: self.witnesses.to_vec(),
            contains: &|point| self.contains(point),
        };
        for (surface, points) in self.space.surfaces.iter().zip(on_surfaces).filter(|(_, points)| !points.is_empty()) {
            add_surface(&mut shape, surface, &points);
        }
        work(&shape)
    }

    fn walls(&self, axis: usize) -> Vec<Wall> {
        let (space, tolerance) = (self.space, self.space.tolerance);
        let curves = &space.slab_maps[axis].curves;
        let vertices = axes_across(axis).into_iter().flat_map(|other| {
            space.slab_maps[other].pieces.iter().flat_map(move |piece| piece.range(coordinate_of(axis, other)))
        });
        let levels = distinct(vertices, tolerance);
        let mut runs: BTreeMap<(usize, [usize; 2]), Vec<MonotonePiece>> = BTreeMap::new();
        let pieces = Pieces::of(&possible_lines(space, axis), tolerance).split(tolerance);
        for piece in pieces.into_iter().filter(|piece| piece.source < curves.len()) {
            for [low, high] in self.spans(axis, &piece) {
                let below = levels.partition_point(|level| *level <= low + 2.0 * tolerance).saturating_sub(1);
                let above = levels.partition_point(|level| *level < high - 2.0 * tolerance).min(levels.len() - 1);
                let run = runs.entry((piece.source, [below, above])).or_default();
                match run.last_mut().filter(|last| last.ends[1] == piece.ends[0]) {
                    Some(last) => last.ends[1] = piece.ends[1],
                    None => run.push(piece),
                }
            }
        }
        let mut walls = Vec::new();
        for ((source, span), mut run) in runs {
            if curves[source].is_free_form() {
                run.truncate(1);
            }
            walls.extend(run.into_iter().map(|piece| {
                let is_whole = curves[source].is_free_form() || (piece.round.is_some() && piece.length() <= tolerance);
                let curve = if is_whole { curves[source].clone() } else { piece.curve() };
                Wall { frame: plane_across(axis), curve, span: span.map(|level| levels[level]) }
            }));
        }
        walls
    }

    /// The stretches along `axis` in which there is material on just one side of a piece.
    fn spans(&self, axis: usize, piece: &MonotonePiece) -> Vec<[f64; 2]> {
        let at = piece.at(0.47);
        let aside = piece.normal_at(at) * self.space.clearance();
        let rays = [at - aside, at + aside].map(|through| self.space.ray(axis, through));
        let mut faces =
            Vec::from_iter(rays.iter().flat_map(|ray| self.faces_on(ray).map(|place| ray.crossings[place])));
        faces.sort_by(|a, b| a.height.total_cmp(&b.height));
        // A sloping face puts a little step between the two rays, and a round one that they graze a longer one.
        let step = |end: &Crossing| self.space.clearance() * (2.0 + 3.0 / end.normal[axis].abs().max(LEAST_ANGLE));
        let walls = faces.as_chunks().0.iter().filter(|[low, high]| high.height - low.height > step(low) + step(high));
        walls.map(|ends| ends.map(|end| end.height)).collect()
    }
}

/// `points` are on the faces that lie on the surface.
fn add_surface(shape: &mut PartShape, surface: &CandidateSurface, points: &[Point3]) {
    // The points only sample a face, so an endless surface is given with room to spare.
    let reach_in = |frame: &Frame| {
        let [low, high] = bounds(points.iter().map(|point| frame.to_local(*point)));
        [low - (high - low) / 2.0, high + (high - low) / 2.0]
    };
    match *surface {
        CandidateSurface::Turned { axis, centre, profile } => {
            let frame =
                Frame { origin: lifted(centre, axis, 0.0), u: plane_across(axis).u, v: Vector3::ith(axis, 1.0) };
            shape.turned.push(TurnedFace { frame, curve: profile.curve() });
        }
        CandidateSurface::Inclined { frame, radius, slope: 0.0 } => {
            let (span, square) =
                (reach_in(&frame).map(|corner| corner.y), Frame { u: frame.normal(), v: frame.u, ..frame });
            shape.walls.push(Wall { frame: square, curve: Curve::Circle { centre: Point2::origin(), radius }, span });
        }
        CandidateSurface::Inclined { frame, radius, slope } => {
            let [start, end] = reach_in(&frame).map(|corner| {
                let y = if radius + slope * corner.y < 0.0 { -radius / slope } else { corner.y };
                Point2::new(radius + slope * y, y)
            });
            shape.turned.push(TurnedFace { frame, curve: Curve::Line { start, end } });
        }
        CandidateSurface::Oblique(plane) => {
            let ([low, high], frame) = (reach_in(&plane), Frame { v: -plane.normal(), ..plane });
            let curve = Curve::Line { start: Point2::new(low.x, 0.0), end: Point2::new(high.x, 0.0) };
            shape.walls.push(Wall { frame, curve, span: [low.y, high.y] });
        }
    }
}
