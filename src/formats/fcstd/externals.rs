//! A sketch's external geometry, and the edges of our part that stand for it.

use super::curves::{Figure, extension};
use super::document::{Link, Object};
use super::drawing::{External, Seen, has_point};
use super::translator::Translator;
use crate::geometry::{
    Curve, Frame, Point2, Point3, SAME_DIRECTION, SAME_POINT, Vector3, are_parallel, distance_to_box, least,
};
use crate::history::Origin;
use crate::kernel::{Track, TrackKind};
use crate::rebuild::edge_on;
use crate::support::error::Result;

/// A datum line or plane has no ends, so this only has to show.
const DATUM_LENGTH: f64 = 20.0;

/// One of our edges, with the box round it and the sketches whose curves made its faces.
pub struct Candidate {
    seen: Seen,
    bounds: [Point3; 2],
    sketches: Vec<String>,
}

impl<'a> Translator<'a> {
    /// In the order that constraints number them.
    pub fn externals(&mut self, sketch: &'a Object, frame: &Frame) -> Result<Vec<External>> {
        let links = self.document.links(sketch, "ExternalGeometry");
        // From 1.0 the file holds them ready projected, after the two axes.
        let stored = sketch.items("ExternalGeo").get(2..).unwrap_or_default();
        let candidates = if links.is_empty() { Vec::new() } else { self.candidates(frame)? };
        let mut externals = Vec::new();
        for geometry in stored {
            let is_defining =
                extension(geometry, "Flags").and_then(|it| it.parse::<u32>().ok()).is_some_and(|it| it & 1 == 1);
            let figure = Figure { is_construction: !is_defining, ..Figure::read(geometry)? };
            let owner = extension(geometry, "Ref").and_then(|it| it.split('.').next());
            let own = Vec::from_iter(links.iter().copied().filter(|it| Some(&*it.object.name) == owner));
            externals.push(self.external(figure, &own, &candidates));
        }
        for link in links.iter().filter(|_| stored.is_empty()) {
            let figure = Figure { is_construction: true, ..self.projected(*link, frame).unwrap_or_default() };
            externals.push(self.external(figure, &[*link], &candidates));
        }
        Ok(externals)
    }

    pub fn candidates(&self, frame: &Frame) -> Result<Vec<Candidate>> {
        let Ok(solid) = self.solid() else { return Ok(Vec::new()) };
        let mut candidates = Vec::new();
        for edge in solid.edges()? {
            let Some(curve) = solid.followed(edge, frame)? else { continue };
            let origins = edge.faces.iter().flat_map(|face| solid.faces()[*face].basics()).map(|it| &it.origin);
            let sketches = origins
                .filter_map(|it| if let Origin::Side { curve, .. } = it { Some(curve.sketch.clone()) } else { None });
            let (seen, bounds) = ((solid.edge_name(edge), curve), solid.edge_bounds(edge)?);
            candidates.push(Candidate { seen, bounds, sketches: sketches.collect() });
        }
        Ok(candidates)
    }

    /// `links` are what the figure may have been projected from.
    fn external(&mut self, figure: Figure, links: &[Link<'a>], candidates: &[Candidate]) -> External {
        let mut places = Vec::new();
        for link in links {
            let face = self.part_of(*link, "Face").and_then(|(stored, face)| stored.face_bounds(face));
            places.extend(self.track_of(*link).map(|it| it.middle).or_else(|_| self.vertex_of(*link)));
            places.extend(face.map(|[low, high]| low.lerp(&high, 0.5)));
        }
        self.external_near(figure, links.first().map(|it| it.object), &places, candidates)
    }

    /// Of several edges that look alike in the sketch, it takes the nearest to any of `places`.
    pub fn external_near(
        &self,
        figure: Figure,
        source: Option<&Object>,
        places: &[Point3],
        candidates: &[Candidate],
    ) -> External {
        // Another sketch's curve is followed by way of the faces that it made.
        let source = source.filter(|it| !it.is_datum());
        let sketch = source.filter(|it| it.is_sketch()).map(|it| self.progress.body.made.get(&*it.name));
        let may_serve = |it: &&Candidate| match sketch {
            Some(names) => names.is_some_and(|names| names.iter().any(|name| it.sketches.contains(name))),
            None => source.is_some(),
        };
        let distance =
            |it: &Candidate| places.iter().map(|at| distance_to_box(*at, it.bounds)).fold(f64::MAX, f64::min);
        let nearest = |fits: &dyn Fn(&Curve) -> bool| {
            least(candidates.iter().filter(may_serve).filter(|it| fits(&it.seen.1)), distance).map(|it| it.seen.clone())
        };
        let along = match &figure.curves[..] {
            [own] if !own.is_free_form() => nearest(&|curve| holds(curve, own)),
            _ => None,
        };
        let points = figure.ends().into_iter().flatten().chain(figure.point);
        let corners = points.filter_map(|point| nearest(&|curve| has_point(curve, point))).collect();
        External { figure, along, corners }
    }

    /// As versions before 1.0 project it on opening the file.
    fn projected(&mut self, link: Link<'a>, frame: &Frame) -> Option<Figure> {
        let dot = |point: Point3| Figure { point: Some(frame.to_local(point)), ..Figure::default() };
        let line = |through: Point3, along: Vector3| {
            chord([through, through + along * DATUM_LENGTH].map(|it| frame.to_local(it)))
        };
        if link.index("Vertex").is_some() {
            return self.vertex_of(link).ok().map(dot);
        }
        if link.index("Edge").is_some() && !link.object.is_datum() {
            return Some(outline(&self.track_of(link).ok()?, frame));
        }
        if link.object.noun() == "Point" {
            return Some(dot(self.frame_of(link.object).ok()?.origin));
        }
        let axis = self.line(link).ok()?.settled;
        if link.object.noun() == "Line" {
            return Some(line(axis.through, axis.along));
        }
        // A plane or a flat face is seen edge-on.
        Some(line(axis.through, axis.along.cross(&frame.normal()).try_normalize(SAME_DIRECTION)?))
    }
}

/// An edge as a sketch sees it. Of any but a line or a circle, only the ends are right.
pub fn outline(track: &Track, frame: &Frame) -> Figure {
    let [start, middle, end, centre] =
        [track.start, track.middle, track.end, track.centre].map(|it| frame.to_local(it));
    let (radius, is_closed) = ((track.start - track.centre).norm(), (track.start - track.end).norm() < SAME_POINT);
    let is_round = track.kind == TrackKind::Circle;
    let curve = if is_round && are_parallel(track.axis, frame.normal()) {
        if is_closed { Some(Curve::Circle { centre, radius }) } else { Curve::arc_through(start, middle, end) }
    } else if let Some(ends) = edge_on(&[*track], frame) {
        return chord(ends);
    } else if track.kind == TrackKind::Line {
        return chord([start, end]);
    } else {
        Some(Curve::Spline { points: vec![start, middle, end], closed: false })
    };
    Figure { curves: Vec::from_iter(curve), point: is_round.then_some(centre), is_construction: false }
}

fn chord([start, end]: [Point2; 2]) -> Figure {
    match (end - start).norm() < SAME_POINT {
        true => Figure { point: Some(start), ..Figure::default() },
        false => Figure { curves: vec![Curve::Line { start, end }], ..Figure::default() },
    }
}

fn holds(whole: &Curve, part: &Curve) -> bool {
    whole.is_line() == part.is_line()
        && [0.0, 0.3, 0.7, 1.0].iter().all(|t| whole.distance_to(part.at(*t)) < SAME_POINT)
}
