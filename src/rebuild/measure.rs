//! Exact sizes of a part's points, edges and faces, of planes and of sketch curves, and between any two.

use super::solid::Solid;
use crate::display::{Amount, Measurable, Measurement};
use crate::geometry::{Curve, Frame, MAX_LENGTH, Point2, Point3, SAME_DIRECTION, SAME_POINT, Vector3};
use crate::geometry::{are_parallel, least};
use crate::kernel::{Brep, SurfaceKind, TrackKind};
use crate::support::error::{Error, Result};

/// A plane or an axis is taken to reach this far, which is beyond any part.
const FAR: f64 = 2.0 * MAX_LENGTH;

/// The unbounded point, line or plane that something lies in or, if it is round, lies about.
#[derive(Clone, Copy)]
enum Locus {
    Point(Point3),
    Line(Point3, Vector3),
    /// With its normal.
    Plane(Point3, Vector3),
}

struct Subject {
    shape: Brep,
    locus: Option<Locus>,
    /// That of a circle, a cylinder or a sphere.
    radius: Option<f64>,
    is_unbounded: bool,
    /// What is said of it alone, after its radius.
    amounts: Vec<(&'static str, Amount)>,
}

/// One thing's own sizes, or those between the first two.
pub fn measure(solid: Option<&Solid>, things: &[Measurable]) -> Result<Measurement> {
    let subjects = things.iter().take(2).map(|thing| Subject::of(thing, solid)).collect::<Result<Vec<_>>>()?;
    let (amounts, ends) = match &subjects[..] {
        [] => Default::default(),
        [only] => {
            let round = |radius: f64| [("Diameter", Amount::Length(2.0 * radius)), ("Radius", Amount::Length(radius))];
            (only.radius.into_iter().flat_map(round).chain(only.amounts.clone()).collect(), None)
        }
        [first, second, ..] => {
            let ends = nearest_points(first, second)?;
            (between(first, second, ends), ends)
        }
    };
    Ok(Measurement { amounts: amounts.into_iter().map(|(label, amount)| (label.into(), amount)).collect(), ends })
}

/// `None` for planes and axes that cross.
fn nearest_points(first: &Subject, second: &Subject) -> Result<Option<[Point3; 2]>> {
    if let Some((own, other)) = first.locus.zip(second.locus).filter(|_| first.is_unbounded && second.is_unbounded) {
        return Ok(own.gap_to(other));
    }
    // Parallel things are nearest in many places, and the one in the midst of them is the easiest to read.
    let pairs = first.shape.nearest_points(&second.shape)?;
    let middle: Vector3 = pairs.iter().map(|pair| pair[0].coords / pairs.len() as f64).sum();
    Ok(least(pairs, |pair| (pair[0].coords - middle).norm()))
}

fn between(first: &Subject, second: &Subject, ends: Option<[Point3; 2]>) -> Vec<(&'static str, Amount)> {
    let (mut amounts, loci) = (Vec::new(), first.locus.zip(second.locus));
    let gap = ends.map(|[from, to]| to - from);
    if let Some(gap) = gap.filter(|gap| gap.norm() >= SAME_POINT) {
        amounts.push(("Distance", Amount::Length(gap.norm())));
        amounts
            .extend(["Along X", "Along Y", "Along Z"].into_iter().zip(gap.iter().map(|it| Amount::Length(it.abs()))));
    }
    if let Some(across) = loci.and_then(|(own, other)| own.gap_to(other)).map(|[from, to]| (to - from).norm()) {
        if first.radius.or(second.radius).is_some() {
            amounts.push(("From the centre", Amount::Length(across)));
        } else if gap.is_some_and(|gap| gap.norm() - across >= SAME_POINT) {
            amounts.push(("Square across", Amount::Length(across)));
        }
    }
    if let Some(degrees) = loci.and_then(|(own, other)| own.angle_to(other)) {
        amounts.push(("Angle", Amount::Angle(degrees)));
        let is_oblique = (2.0 * degrees).to_radians().sin() > SAME_DIRECTION;
        amounts.extend(is_oblique.then_some(("Its supplement", Amount::Angle(180.0 - degrees))));
    }
    if gap.is_none_or(|gap| gap.norm() < SAME_POINT) {
        amounts.push(("Distance", Amount::Length(0.0)));
    }
    amounts
}

impl Locus {
    /// A point of each, square across from one another. `None` where they are not parallel.
    fn gap_to(self, other: Self) -> Option<[Point3; 2]> {
        let is_parallel = self.angle_to(other).is_none_or(|degrees| degrees.to_radians() < SAME_DIRECTION);
        let ends = match (self, other) {
            (Self::Point(from), _) | (Self::Line(from, _), Self::Line(..) | Self::Plane(..)) => {
                [from, other.foot(from)]
            }
            (_, Self::Point(to) | Self::Line(to, _) | Self::Plane(to, _)) => [self.foot(to), to],
        };
        is_parallel.then_some(ends)
    }

    fn foot(self, point: Point3) -> Point3 {
        match self {
            Self::Point(own) => own,
            Self::Line(through, along) => through + along * along.dot(&(point - through)),
            Self::Plane(through, normal) => point - normal * normal.dot(&(point - through)),
        }
    }

    /// From 0° to 90°.
    fn angle_to(self, other: Self) -> Option<f64> {
        let acute = |a: Vector3, b: Vector3| a.cross(&b).norm().atan2(a.dot(&b).abs()).to_degrees();
        match (self, other) {
            (Self::Point(_), _) | (_, Self::Point(_)) => None,
            (Self::Line(_, a), Self::Line(_, b)) | (Self::Plane(_, a), Self::Plane(_, b)) => Some(acute(a, b)),
            (Self::Line(_, a), Self::Plane(_, b)) | (Self::Plane(_, a), Self::Line(_, b)) => Some(90.0 - acute(a, b)),
        }
    }
}

impl Subject {
    fn of(thing: &Measurable, solid: Option<&Solid>) -> Result<Self> {
        let gone = || Error::new("what was to be measured is no longer in the part").remedy("Tap it again.");
        let plain = |shape, locus| Self { shape, locus, radius: None, is_unbounded: false, amounts: Vec::new() };
        let unbounded = |shape, locus| Self { is_unbounded: true, ..plain(shape, Some(locus)) };
        Ok(match *thing {
            Measurable::Point(point) => {
                let amounts = ["X", "Y", "Z"].into_iter().zip(point.iter().copied().map(Amount::Length)).collect();
                Self { amounts, ..plain(Brep::lone_vertex(point)?, Some(Locus::Point(point))) }
            }
            Measurable::Plane(frame) => {
                let (origin, normal) = (frame.origin, frame.normal());
                unbounded(Brep::lone_square(origin, normal, FAR)?, Locus::Plane(origin, normal))
            }
            Measurable::Axis(along) => {
                let line = Curve::Line { start: Point2::new(-FAR, 0.0), end: Point2::new(FAR, 0.0) };
                let frame = Frame { origin: Point3::origin(), u: along, v: Frame::on_plane(Point3::origin(), along).u };
                unbounded(Brep::lone_curve(&line, &frame)?, Locus::Line(frame.origin, along))
            }
            Measurable::Curve(ref curve, frame) => Self::of_edges(Brep::lone_curve(curve, &frame)?, 1)?,
            Measurable::Edge(edge) => {
                let solid = solid.ok_or_else(gone)?;
                let parts = &solid.edges()?.get(edge).ok_or_else(gone)?.parts;
                Self::of_edges(solid.brep().excerpt(&[], parts)?, parts.len())?
            }
            Measurable::Face(face) => {
                let brep = solid.filter(|solid| face < solid.faces().len()).ok_or_else(gone)?.brep();
                let surface = brep.surface(face)?;
                let (origin, direction) = (surface.origin, surface.direction);
                let (locus, radius) = match surface.kind {
                    SurfaceKind::Plane => (Some(Locus::Plane(origin, direction)), None),
                    SurfaceKind::Cylinder => (Some(Locus::Line(origin, direction)), Some(surface.radius)),
                    SurfaceKind::Sphere => (Some(Locus::Point(origin)), Some(surface.radius)),
                    SurfaceKind::Torus => (None, Some(surface.radius)),
                    _ => (None, None),
                };
                let shape = brep.excerpt(&[face], &[])?;
                Self { radius, amounts: vec![("Area", Amount::Area(shape.mass()?.area))], ..plain(shape, locus) }
            }
        })
    }

    /// `shape` is `count` of the kernel's edges, end to end.
    fn of_edges(shape: Brep, count: usize) -> Result<Self> {
        let tracks = (0..count).map(|part| shape.track(part)).collect::<Result<Vec<_>>>()?;
        let (first, chord) = (tracks[0], (tracks[0].end - tracks[0].start).normalize());
        let is_straight = tracks.iter().all(|it| it.kind == TrackKind::Line && are_parallel(it.end - it.start, chord));
        let is_round =
            tracks.iter().all(|it| it.kind == TrackKind::Circle && (it.centre - first.centre).norm() < SAME_POINT);
        let locus =
            (is_straight.then_some(Locus::Line(first.start, chord))).or(is_round.then_some(Locus::Point(first.centre)));
        let (radius, length) = (is_round.then(|| (first.start - first.centre).norm()), shape.edge_length()?);
        Ok(Self { shape, locus, radius, is_unbounded: false, amounts: vec![("Length", Amount::Length(length))] })
    }
}
