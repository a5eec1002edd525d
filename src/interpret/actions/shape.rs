//! The tools that draw without a stroke: exact shapes, points, and the edges of a face.

use super::draw::{draw, drawn, onto_sketch};
use crate::geometry::{Curve, MAX_LENGTH, Point2};
use crate::ink::Shape;
use crate::ink::recognize::Figure;
use crate::interpret::beautify::lay_centre_line;
use crate::interpret::desk::{Done, Work};
use crate::interpret::mark::{Fit, Mark};
use crate::sketch::Role;
use crate::support::error::{Error, Result};

/// In pixels. A smaller shape is a slip of the pen.
const SMALLEST: f64 = 4.0;

/// The shape is snapped and rounded as a stroke would be.
pub fn draw_shape(shape: Shape, pixels: [Point2; 2], work: &mut Work) -> Result<Done> {
    let unfit =
        || Error::new("the shape has no size, or is over a kilometre").remedy("Drag across the place where it goes.");
    if let Shape::Polygon(sides) = shape
        && !Shape::POLYGON_SIDES.contains(&sides)
    {
        let [least, most] = [Shape::POLYGON_SIDES.start(), Shape::POLYGON_SIDES.end()];
        return Err(
            Error::new(format!("a polygon cannot have {sides} sides")).remedy(format!("Give it {least} to {most}."))
        );
    }
    // The face where the pen came down is the one that is meant.
    onto_sketch(&pixels[..1], work)?;
    let (_, points) = onto_sketch(&pixels, work)?.ok_or_else(unfit)?;
    let (from, to, px) = (points[0], points[1], work.view.mm_per_px);
    let size = if shape == Shape::Rectangle { (to - from).amin() } else { (to - from).norm() };
    if size < SMALLEST * px || !from.iter().chain(to.iter()).all(|part| part.abs() < MAX_LENGTH) {
        return Err(unfit());
    }
    let (label, curves) = match shape {
        Shape::Rectangle => ("Rectangle", shape.outline(from, to)),
        Shape::Slot => ("Slot", shape.outline(from, to)),
        Shape::Polygon(_) => ("Polygon", vec![Curve::Circle { centre: from, radius: size }]),
        Shape::CentreLine => {
            lay_centre_line(&mut work.desk.sketch_mut().ok_or_else(unfit)?.sketch, [from, to], px);
            return Ok(drawn("Centre line".into(), work));
        }
    };
    let known = work.desk.sketch().map_or(0, |placed| placed.sketch.elements.len());
    let fit = Fit { label: label.into(), figure: Figure { curves, closed: true }, as_drawn: true };
    let done = draw(&Mark { points: pixels.into(), fit: Some(fit), ..Mark::default() }, work)?.ok_or_else(unfit)?;
    if let (Shape::Polygon(sides), Some(placed)) = (shape, work.desk.sketch_mut()) {
        let circle = placed.sketch.elements.get(known).ok_or_else(unfit)?.name.clone();
        placed.sketch.inscribe_polygon(&circle, sides, Shape::first_corner(from, to));
    }
    Ok(Done::saying(done.label))
}

/// The point is snapped and rounded as the centre of a small circle would be.
pub fn draw_point(pixel: Point2, work: &mut Work) -> Result<Done> {
    const RADIUS: f64 = 12.0;
    let unfit = || Error::new("the point is over a kilometre away").remedy("Tap the place where it goes.");
    let (_, points) = onto_sketch(&[pixel], work)?.ok_or_else(unfit)?;
    let centre = Some(points[0]).filter(|at| at.iter().all(|part| part.abs() < MAX_LENGTH)).ok_or_else(unfit)?;
    let known = work.desk.sketch().map_or(0, |placed| placed.sketch.elements.len());
    let curves = vec![Curve::Circle { centre, radius: RADIUS * work.view.mm_per_px }];
    let fit = Fit { label: "Point".into(), figure: Figure { curves, closed: true }, as_drawn: true };
    draw(&Mark { points: vec![pixel], fit: Some(fit), ..Mark::default() }, work)?;
    let sketch = &mut work.desk.sketch_mut().ok_or_else(unfit)?.sketch;
    let circle = sketch.elements.iter().skip(known).find(|it| it.role == Role::Profile).ok_or_else(unfit)?;
    sketch.shrink_to_point(&circle.name.clone());
    Ok(Done::saying("Point"))
}

pub fn project_face(pixel: Point2, work: &mut Work) -> Result<Done> {
    let no_face = || Error::new("there is no face to project there").remedy("Tap a face of the part.");
    let (solid, mesh) = work.part()?.ok_or_else(no_face)?;
    let (face, _) = mesh.face_at(&work.view, pixel).ok_or_else(no_face)?;
    onto_sketch(&[pixel], work)?;
    let placed = work.desk.sketch_mut().ok_or_else(no_face)?;
    let (mut references, mut left_out) = (Vec::<(String, Curve)>::new(), 0);
    for edge in solid.edges()?.iter().filter(|edge| edge.faces.contains(&face)) {
        let Some(curve) = solid.projected(edge, &placed.frame)? else {
            left_out += 1;
            continue;
        };
        // The two rims of a cylinder, seen end-on, are one circle.
        if !references.iter().any(|(_, known)| known.is_same_as(&curve)) {
            references.push((placed.adopt(solid.edge_name(edge), curve.clone()), curve));
        }
    }
    if references.is_empty() {
        return Err(Error::new("none of that face's edges is a line, an arc or a circle in the sketch's plane")
            .remedy("Tap a face that is parallel to the sketch."));
    }
    placed.sketch.trace(&Vec::from_iter(references.iter().map(|(name, _)| name.clone())))?;
    let rest = if left_out > 0 { format!(", and left out {left_out}") } else { String::new() };
    Ok(drawn(format!("Projected {} edges{rest}", references.len()), work))
}
