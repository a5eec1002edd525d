//! `inkform render`.

use super::arguments::{Render, Viewpoint};
use super::console::Console;
use super::load::load;
use super::sources::Sources;
use crate::geometry::{Point3, Vector3};
use crate::history::{BasePlane, Feature};
use crate::program::png::png_of;
use crate::support::error::{Error, Result};
use crate::support::file::write_whole;
use crate::window::render::{Camera, GridPlane, Palette, Scene};
use std::path::Path;

/// The share of the picture that the part fills.
const FILL: f64 = 0.78;
/// Lines are as thick, for their picture, as in a window of this height.
const WINDOW_HEIGHT: f64 = 800.0;

pub fn run(job: &Render, grammar: Option<&Path>, console: &mut Console) -> Result<()> {
    if !job.output.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("png")) {
        return Err(Error::new("a picture is written as PNG").remedy("End its name in .png.").at(job.output.display()));
    }
    let sources = Sources { input: &job.input.file, grammar };
    sources.spare_input(&job.output).and_then(|()| sources.spare_grammar(&job.output))?;
    let (history, build) = load(&job.input, grammar, console)?;
    sources.spare_imports(&job.output, &history)?;
    let mesh = build.bodies().mesh(&history)?;
    // With no solid yet, the sketches are all that there is to show.
    let sketches = history.features.iter().filter(|_| mesh.is_none()).filter_map(Feature::as_sketch);
    let curves: Vec<Vec<Point3>> =
        sketches.flat_map(|placed| placed.sketch.profile().map(|element| placed.in_model(&element.curve))).collect();
    let points: Vec<Point3> = mesh.iter().flat_map(|mesh| mesh.points()).chain(curves.concat()).collect();
    if points.is_empty() {
        let error = Error::new("the model has nothing to show").remedy("Draw a sketch in it first.");
        return Err(error.at(job.input.file.display()));
    }

    let scale = (f64::from(job.size[1]) / WINDOW_HEIGHT).max(1.0);
    let size = job.size.map(|pixels| f64::from(pixels) / scale);
    let camera = match job.from {
        Viewpoint::Iso => Camera::default().isometric(),
        Viewpoint::Top => Camera::default(),
        Viewpoint::Front => Camera::default().facing(-Vector3::y()),
        Viewpoint::Right => Camera::default().facing(Vector3::x()),
    };
    let view = camera.fitted(&points, size.map(|pixels| pixels * FILL)).view(size);
    let mut scene = Scene::new(view, Palette::of(job.dark), mesh);
    let floor = points.iter().map(|point| point.z).fold(f64::INFINITY, f64::min);
    scene.grid = Some(GridPlane { frame: BasePlane::Xy.frame().raised(floor), over_faces: false });
    for curve in curves {
        let on_screen: Vec<_> = curve.iter().map(|point| view.to_screen(*point)).collect();
        scene.over.line(&on_screen, 2.0, scene.palette.accent);
    }
    write_whole(&job.output, &png_of(&scene, job.size)?)
}
