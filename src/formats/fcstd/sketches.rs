//! Sketches as features, and the profiles and axes that other features take from them.

use super::curves::Figure;
use super::document::{Link, Object};
use super::drawing::Drawing;
use super::externals::outline;
use super::translator::Translator;
use crate::geometry::{Curve, Frame, Point2, SAME_POINT, Vector2, greatest};
use crate::history::{Operation, PlacedSketch, PlaneRef};
use crate::kernel::Brep;
use crate::sketch::{Constraint, Element, RegionName, Role, Sketch, Spot};
use crate::support::error::{Error, Result};

/// What a feature sweeps.
#[derive(Clone)]
pub struct Profile {
    pub sketch: String,
    pub regions: Vec<RegionName>,
    pub frame: Frame,
}

/// The construction lines, which links cite as `Axis0` and onwards.
pub fn guides(sketch: &Object) -> impl Iterator<Item = [Point2; 2]> {
    let figures = sketch.items("Geometry").iter().filter_map(|it| Figure::read(it).ok());
    figures.filter(|it| it.is_construction).filter_map(|it| it.curves.first()?.segment())
}

impl<'a> Translator<'a> {
    pub fn sketch(&mut self, object: &'a Object) -> Result<String> {
        if let Some(name) = self.progress.body.made.get(&*object.name).and_then(|it| it.first()) {
            return Ok(name.clone());
        }
        let frame = self.frame_of(object)?;
        let placed = PlacedSketch { support: self.support(object, frame)?, frame, ..PlacedSketch::default() };
        let mut drawing = Drawing::new(placed, self.externals(object, &frame)?);
        drawing.copy(object).map_err(|fault| fault.at(&object.label))?;
        let name = self.finish(object, "", drawing)?;
        self.progress.body.made.insert(&object.name, vec![name.clone()]);
        self.progress.translated.push(object);
        Ok(name)
    }

    fn finish(&mut self, object: &'a Object, role: &str, mut drawing: Drawing) -> Result<String> {
        drawing.settle();
        drawing.warnings.into_iter().for_each(|warning| self.warn(object, warning));
        self.add_as(object, role, Operation::Sketch(drawing.placed), drawing.sources)
    }

    /// `links` are a sketch, some of its regions, or flat faces of the part.
    pub fn profile(&mut self, owner: &'a Object, links: &[Link<'a>]) -> Result<Profile> {
        let first = *links.first().ok_or_else(|| Error::new("it has no profile"))?;
        if !first.object.is_sketch() {
            return self.profile_of_faces(owner, links);
        }
        let (sketch, frame) = (self.sketch(first.object)?, self.frame_of(first.object)?);
        let chosen = Vec::from_iter(links.iter().filter_map(|it| it.index("InternalFace")));
        if chosen.is_empty() {
            return Ok(Profile { sketch, regions: Vec::new(), frame });
        }
        let faces = self.stored(first.object, "InternalShape", self.progress.body.pose * first.object.placement()?)?;
        let division = self.drawing_mut(&sketch)?.sketch.divided(|_| false)?;
        let is_chosen = |cell: usize| {
            let point = frame.to_model(division.arrangement.point_in(cell));
            chosen.iter().any(|face| faces.distance_to_face(*face, point).is_ok_and(|it| it < SAME_POINT))
        };
        let regions = division.names().into_iter().enumerate().filter(|it| is_chosen(it.0)).map(|it| it.1).collect();
        Ok(Profile { sketch, regions, frame })
    }

    /// A new sketch, whose curves are held to the faces' edges. A shape binder may give edges alone.
    fn profile_of_faces(&mut self, owner: &'a Object, links: &[Link<'a>]) -> Result<Profile> {
        let stored = self.shape(links[0].object)?;
        let mut faces = Vec::from_iter(links.iter().filter_map(|it| it.index("Face")));
        if faces.is_empty() {
            faces.extend(0..stored.face_count());
        }
        let rims = faces.iter().map(|face| stored.rim(*face)).collect::<Result<Vec<_>>>()?.concat();
        let is_outer = |edge: &usize| faces.is_empty() || rims.iter().filter(|it| it.edge == *edge).count() == 1;
        let edges = Vec::from_iter((0..stored.links()?.len()).filter(is_outer));
        let frame = match faces.first() {
            Some(face) => stored.surface(*face).map(|it| Frame::on_plane(it.origin, it.direction))?,
            None => plane_of_edges(&stored, &edges)?,
        };
        let support = match self.plane(links[0]) {
            Ok((face, _)) => face,
            Err(_) => self.support(owner, frame)?,
        };
        let sketch = self.traced(owner, "profile", (support, frame), links[0].object, &edges)?;
        Ok(Profile { sketch, regions: Vec::new(), frame })
    }

    /// A new sketch of some edges of `source`, held to ours where we have them.
    pub fn traced(
        &mut self,
        owner: &'a Object,
        role: &str,
        (support, frame): (PlaneRef, Frame),
        source: &'a Object,
        edges: &[usize],
    ) -> Result<String> {
        let (stored, candidates, mut externals) = (self.shape(source)?, self.candidates(&frame)?, Vec::new());
        for edge in edges {
            let track = stored.track(*edge)?;
            let mut figure = outline(&track, &frame);
            if let [Curve::Spline { points, closed }] = &mut figure.curves[..] {
                const STEPS: u8 = 48;
                *closed = (track.start - track.end).norm() < SAME_POINT;
                let shares = Vec::from_iter((u8::from(*closed)..=STEPS).map(|it| f64::from(it) / f64::from(STEPS)));
                *points = stored.points_along(*edge, &shares)?.into_iter().map(|it| frame.to_local(it)).collect();
            }
            externals.push(self.external_near(figure, Some(source), &[track.middle], &candidates));
        }
        let mut drawing = Drawing::new(PlacedSketch { support, frame, ..PlacedSketch::default() }, externals);
        drawing.trace_externals();
        self.progress.translated.push(source);
        self.finish(owner, role, drawing)
    }

    pub fn drawing_mut(&mut self, name: &str) -> Result<&mut PlacedSketch> {
        match self.progress.features.iter_mut().find(|it| it.name == name).map(|it| &mut it.operation) {
            Some(Operation::Sketch(placed)) => Ok(placed),
            _ => Err(Error::new(format!("{name} is not a sketch"))),
        }
    }
}

/// Any plane that holds them all.
pub fn plane_of_edges(stored: &Brep, edges: &[usize]) -> Result<Frame> {
    let points = edges.iter().map(|edge| stored.points_along(*edge, &[0.0, 0.3, 0.7, 1.0]));
    let points = points.collect::<Result<Vec<_>>>()?.concat();
    let frame = points.first().and_then(|first| {
        let along = greatest(points.iter().map(|it| it - first), |it| it.norm())?.try_normalize(SAME_POINT)?;
        let normal = greatest(points.iter().map(|it| along.cross(&(it - first))), |it| it.norm())?;
        Some(Frame::on_plane(*first, normal.try_normalize(SAME_POINT).unwrap_or(Frame::on_plane(*first, along).u)))
    });
    let holds_all = |frame: &Frame| points.iter().all(|it| frame.height_of(*it).abs() < SAME_POINT);
    frame.filter(holds_all).ok_or_else(|| Error::new("its curves do not lie in one plane"))
}

/// Makes a line the sketch's axis of revolution. Gives the way that the axis runs, and whether anything holds it.
pub fn set_axis(sketch: &mut Sketch, through: Point2, along: Vector2) -> (Vector2, bool) {
    let is_on = |point: Point2| along.perp(&(point - through)).abs() < SAME_POINT;
    let lies_on = |element: &Element| element.curve.segment().is_some_and(|ends| ends.into_iter().all(is_on));
    let [horizontal, vertical] = Sketch::axes();
    if sketch.axis().is_none() && lies_on(&vertical) {
        return (Vector2::y(), true);
    }
    if lies_on(&horizontal) {
        sketch.adopt_axis(&horizontal.name);
    }
    let preference = |role: Role| [Role::Axis, Role::Construction, Role::Reference].iter().position(|it| *it == role);
    match sketch.elements.iter_mut().filter(|it| lies_on(it)).min_by_key(|it| preference(it.role).unwrap_or(usize::MAX))
    {
        Some(guide) if matches!(guide.role, Role::Axis | Role::Construction) => {
            guide.role = Role::Axis;
            (guide.curve.tangent(0.0), true)
        }
        Some(line) => {
            let Element { name, curve, .. } = line.clone();
            let (way, axis) = (curve.tangent(0.0), sketch.add(curve, Role::Axis));
            let ends = [Spot::Start, Spot::End].map(|end| Constraint::Coincident(end(axis.clone()), end(name.clone())));
            sketch.constraints.extend(ends);
            (way, true)
        }
        None => {
            const LENGTH: f64 = 10.0;
            let axis = sketch.add(Curve::Line { start: through, end: through + along * LENGTH }, Role::Axis);
            sketch.constraints.push(Constraint::Fixed(axis));
            (along, false)
        }
    }
}
