//! The features that have a button and no gesture. Each starts from the selection, at a size that suits the zoom.

use super::beautify::round_length;
use super::desk::{Canvas, Done, Work};
use super::planes::default_plane;
use crate::geometry::{Point3, Value, Vector3};
use crate::history::*;
use crate::rebuild::SurfaceKind;
use crate::support::error::{Error, Result};

/// Each kind's word in a recording, its label, and what to select first.
pub const ADDABLE: [(&str, &str, &str); 9] = [
    ("hole", "Hole", "Tap a flat face where the hole goes"),
    ("plane", "Offset plane", "Tap a flat face or a plane"),
    ("rectangular_pattern", "Rectangular pattern", "Copies the selected faces' features, or else the last"),
    ("circular_pattern", "Circular pattern", "Copies the selected faces' features, or else the last"),
    ("sweep", "Sweep", "Draw a closed profile and an open path, in two sketches"),
    ("loft", "Loft", "Draw two or more closed sections, a sketch each"),
    ("shell", "Shell", "Select the faces to leave open"),
    ("draft", "Draft", "Select the faces to tilt"),
    ("offset", "Offset faces", "Select the faces to move"),
];

pub(super) fn add(kind: &str, work: &mut Work) -> Result<Done> {
    let (_, label, needs) = ADDABLE
        .iter()
        .find(|entry| entry.0 == kind)
        .ok_or_else(|| Error::new(format!("`{kind}` is not a kind of feature")))?;
    let unready = || Error::new(format!("{label} has nothing to work on")).remedy(format!("{needs}."));
    let mm_per_px = work.view.mm_per_px;
    let pixels = |count: f64| Value::from(round_length(count * mm_per_px, mm_per_px));
    let faces: Vec<FaceRef> = work.desk.faces.iter().cloned().map(FaceRef::from).collect();
    let some_faces = || Some(faces.clone()).filter(|faces| !faces.is_empty()).ok_or_else(unready);
    let operation = match kind {
        "hole" => {
            let (face, point) = faces.last().cloned().zip(work.desk.picked_at).ok_or_else(unready)?;
            let step = pixels(2.0).number;
            let centre = point.map(|part| (part / step).round() * step).into();
            let extent = Extent { depth: pixels(40.0), through_all: true };
            Operation::Hole(Hole {
                face,
                centre,
                radius: pixels(12.0),
                extent,
                tip_angle: 118.0.into(),
                head: HoleHead::Plain,
            })
        }
        "plane" => {
            let from = match &work.desk.canvas {
                Canvas::Chosen(support, _) => support.clone(),
                _ => work
                    .desk
                    .sketch()
                    .map_or(PlaneRef::Base(default_plane(&work.view)), |placed| placed.support.clone()),
            };
            let done = work.add(Operation::Plane(Plane::Offset { from, distance: pixels(100.0) }))?;
            let plane =
                work.build().steps.pop().and_then(|step| Some(Canvas::Chosen(PlaneRef::Datum(step.name), step.frame?)));
            work.desk.canvas = plane.unwrap_or_default();
            return Ok(done);
        }
        "sweep" => match (unused_sketches(work, true).pop(), unused_sketches(work, false).pop()) {
            (Some(profile), Some(path)) => Operation::Sweep(Sweep { profile, path, effect: Effect::Add }),
            _ => return Err(unready()),
        },
        "loft" => {
            let sections =
                Some(unused_sketches(work, true)).filter(|sections| sections.len() > 1).ok_or_else(unready)?;
            Operation::Loft(Loft { sections, effect: Effect::Add })
        }
        "shell" => Operation::Shell(Shell { open_faces: some_faces()?, inner: pixels(8.0), outer: Value::default() }),
        "offset" => Operation::Offset(Offset { faces: some_faces()?, distance: pixels(8.0) }),
        "draft" => {
            let faces = some_faces()?;
            let (origin, pull) = origin_and_direction(&faces[0].name.basic.feature, work);
            Operation::Draft(Draft { faces, origin, pull, angle: 5.0.into() })
        }
        _ => Operation::Pattern(pattern(kind == "circular_pattern", pixels(80.0), work)?.ok_or_else(unready)?),
    };
    work.add(operation)
}

/// Sketches that no feature uses yet, closed or open.
fn unused_sketches(work: &Work, closed: bool) -> Vec<String> {
    let wanted = |feature: &&Feature| match &feature.operation {
        Operation::Sketch(placed) => {
            placed.sketch.profile().next().is_some() && placed.sketch.regions().is_ok() == closed
        }
        _ => false,
    };
    let built = work.desk.history.features[..work.desk.built_count()].iter();
    built
        .filter(wanted)
        .filter(|feature| !feature.suppressed && !work.desk.is_used(&feature.name))
        .map(|feature| feature.name.clone())
        .collect()
}

/// Where a feature starts and the way that it grows, or else the model's origin and Z.
fn origin_and_direction(feature: &str, work: &mut Work) -> (Point3, Vector3) {
    let build = work.build();
    let found = work.desk.history.feature(feature).and_then(|feature| match &feature.operation {
        Operation::Extrude(it) => build
            .step(&it.sketch)?
            .frame
            .map(|frame| if it.reversed && it.effect == Effect::Add { frame.flipped() } else { frame }),
        Operation::Hole(it) => build.plane_of(&PlaneRef::Face(Box::new(it.face.clone()))),
        _ => None,
    });
    found.map_or((Point3::origin(), Vector3::z()), |frame| (frame.origin, frame.normal()))
}

fn pattern(is_circular: bool, spacing: Value, work: &mut Work) -> Result<Option<Pattern>> {
    let Some(solid) = work.solid() else { return Ok(None) };
    let has_own_shape = |feature: &&Feature| {
        use Operation::{Extrude, Hole, Loft, Pattern, Revolve, Sweep};
        !feature.suppressed
            && matches!(feature.operation, Extrude(_) | Revolve(_) | Sweep(_) | Loft(_) | Hole(_) | Pattern(_))
    };
    let mut features: Vec<String> = work.desk.history.features[..work.desk.built_count()]
        .iter()
        .filter(has_own_shape)
        .map(|it| it.name.clone())
        .collect();
    match work.desk.faces.is_empty() {
        true => features = features.pop().into_iter().collect(),
        false => features.retain(|name| work.desk.faces.iter().any(|face| face.basic.feature == *name)),
    }
    let Some(first) = features.first() else { return Ok(None) };
    let (_, axis) = origin_and_direction(first, work);
    let [low, high] = solid.brep().bounds()?;
    let middle = low.lerp(&high, 0.5);
    let own = (0..solid.faces().len()).find(|face| solid.faces()[*face].basic.feature == *first);
    let place =
        own.map(|face| solid.brep().face_bounds(face)).transpose()?.map_or(middle, |[from, to]| from.lerp(&to, 0.5));
    let one = Value::from(1.0);
    if !is_circular {
        // Copies head towards the middle of the part, where there is room for them.
        let across = crate::geometry::Frame::on_plane(middle, axis);
        let [column_direction, row_direction] =
            [across.u, across.v].map(|way| if way.dot(&(middle - place)) < 0.0 { -way } else { way });
        let layout = Layout::Rectangular {
            column_direction,
            row_direction,
            columns: 3.0.into(),
            column_spacing: spacing.clone(),
            rows: one,
            row_spacing: spacing,
        };
        return Ok(Some(Pattern { features, layout }));
    }
    // A bolt circle goes round the widest cylinder that runs its way.
    let others = (0..solid.faces().len()).filter(|face| !features.contains(&solid.faces()[*face].basic.feature));
    let surfaces = others.map(|face| solid.brep().surface(face)).collect::<Result<Vec<_>>>()?;
    let hubs = surfaces.iter().filter(|it| it.kind == SurfaceKind::Cylinder && it.direction.cross(&axis).norm() < 1e-6);
    let centre = hubs.max_by(|a, b| a.radius.total_cmp(&b.radius)).map_or(middle, |hub| hub.origin);
    let layout = Layout::Circular {
        centre: centre.into(),
        axis,
        count: 6.0.into(),
        angle: 60.0.into(),
        rings: one,
        ring_spacing: spacing,
        turns: true,
    };
    Ok(Some(Pattern { features, layout }))
}
