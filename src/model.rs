//! The library's face: open, draw, edit, measure and save.

use crate::formats::{self, Format, Opened, ReadOptions};
use crate::geometry::Point2;
use crate::history::History;
use crate::ink::{Command, Event, Stroke, recording};
use crate::interpret::{Grammar, Session};
use crate::rebuild::Build;
use crate::support::error::{Error, ErrorKind};
use std::path::Path;

/// A part and its history. Every change rebuilds what it reaches.
///
/// ```
/// let mut model = inkform::Model::new();
/// model.draw(&[[440., 300.], [840., 300.], [840., 500.], [440., 500.], [440., 300.]])?; // a plate
/// model.draw(&[[640., 440.], [640., 340.], [625., 360.], [640., 340.], [655., 360.]])?; // an arrow
/// model.set("Extrude1.depth", "1 in")?;
/// let volume = model.measure()?.volume;
/// assert!((volume - 100.0 * 50.0 * 25.4).abs() < 1e-6);
/// # Ok::<(), inkform::Error>(())
/// ```
///
/// The kernel runs in the calling process, without the crash protection that the `inkform` command has.
pub struct Model {
    session: Session,
    history: History,
    build: Build,
    faults: Vec<Error>,
}

/// A solid's mass properties, in millimetres.
///
/// ```
/// let mut model = inkform::Model::new();
/// model.draw(&[[640., 400.], [840., 400.], [840., 200.], [640., 200.], [640., 400.]])?; // 50 mm square
/// model.play(r#"{"command": {"act": {"action": "extrude", "at": null}}}"#)?;
/// model.set("Extrude1.depth", "10")?;
/// let inkform::Measurements { area, centroid: [x, _, z], .. } = model.measure()?;
/// assert_eq!([area, x, z].map(f64::round), [7000., 25., 5.]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Measurements {
    /// In cubic millimetres.
    pub volume: f64,
    /// In square millimetres.
    pub area: f64,
    /// The centre of the volume.
    pub centroid: [f64; 3],
}

impl Default for Model {
    fn default() -> Self {
        Self::new()
    }
}

impl Model {
    /// An empty model, seen from above at 0.25 mm a pixel with the origin at pixel (640, 400).
    pub fn new() -> Self {
        Self::of(Session::new(History::default(), Grammar::default()), Vec::new())
    }

    /// Opens a file of any format that Inkform reads, by its extension.
    ///
    /// A damaged file opens as far as it goes, and [`Self::problems`] says what is missing.
    ///
    /// ```
    /// # std::env::set_current_dir(env!("CARGO_MANIFEST_DIR"))?;
    /// let model = inkform::Model::open("macros/plate.strokes")?;
    /// assert!(model.problems().is_empty());
    /// assert!(model.parameters().contains(&("Extrude1.depth".into(), 20.0)));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn open(path: impl AsRef<Path>) -> Result<Self, Error> {
        let Opened { session, faults, .. } = formats::open(path.as_ref(), Grammar::default(), &ReadOptions::default())?;
        Ok(Self::of(session, faults))
    }

    fn of(mut session: Session, faults: Vec<Error>) -> Self {
        let (history, build) = session.finished();
        Self { session, history, build, faults }
    }

    /// Draws one stroke, in pixels, x to the right and y down. A stroke that is refused changes nothing.
    pub fn draw(&mut self, points: &[[f64; 2]]) -> Result<(), Error> {
        let stroke = Stroke::new(points.iter().map(|point| Point2::from(*point).into()).collect());
        self.apply(Event::Stroke(stroke.map_err(|fault| fault.of_kind(ErrorKind::Input))?))
    }

    /// Plays lines of a `.strokes` recording, which can also change the view. It stops at the first that fails,
    /// unless that line is marked as `refused`.
    pub fn play(&mut self, lines: &str) -> Result<(), Error> {
        let recording = recording::read(lines);
        for (line, event) in recording.events {
            match self.apply(event) {
                Err(fault) if !recording.slips.contains(&line) => return Err(fault.at_line(line)),
                _ => {}
            }
        }
        recording.fault.map_or(Ok(()), |fault| Err(fault.of_kind(ErrorKind::Input)))
    }

    /// Gives a parameter, such as `Extrude1.depth`, a number or a formula. One whose units do not suit the parameter,
    /// or that can be read in two ways, is refused.
    ///
    /// ```
    /// # let mut model = inkform::Model::open(concat!(env!("CARGO_MANIFEST_DIR"), "/macros/plate.strokes"))?;
    /// model.set("Extrude2.depth", "Extrude1.depth / 2")?;
    /// model.set("Extrude1.depth", "3 cm")?;
    /// assert!(model.parameters().contains(&("Extrude2.depth".into(), 15.0)));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn set(&mut self, parameter: &str, value: &str) -> Result<(), Error> {
        self.apply(Event::Command(Command::Set { name: parameter.into(), value: value.into() }))
    }

    fn apply(&mut self, event: Event) -> Result<(), Error> {
        let outcome = self.session.apply(event);
        (self.history, self.build) = self.session.finished();
        outcome
    }

    /// Each parameter's name and present value.
    pub fn parameters(&self) -> Vec<(String, f64)> {
        self.history.parameters().into_iter().map(|(name, value)| (name, value.number)).collect()
    }

    /// What could not be read, and each feature that fails. The rest of the model is built without them.
    ///
    /// ```
    /// # let mut model = inkform::Model::open(concat!(env!("CARGO_MANIFEST_DIR"), "/macros/plate.strokes"))?;
    /// model.set("Fillet1.radius", "90")?;
    /// assert!(model.problems()[0].to_string().starts_with("Fillet1"));
    /// assert!(model.measure().is_err());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn problems(&self) -> Vec<Error> {
        [self.faults.clone(), self.build.failures()].concat()
    }

    /// Fails if there is no solid or any of the [`Self::problems`], since the figures would be another part's.
    pub fn measure(&self) -> Result<Measurements, Error> {
        if let Some(problem) = self.problems().into_iter().next() {
            return Err(problem);
        }
        let mass = self.build.filled()?.brep().mass().map_err(|fault| fault.of_kind(ErrorKind::Build))?;
        Ok(Measurements { volume: mass.volume, area: mass.area, centroid: mass.centroid.into() })
    }

    /// Writes the format that the extension names. Returns a sentence for each thing approximated or lost.
    ///
    /// ```
    /// # let mut model = inkform::Model::open(concat!(env!("CARGO_MANIFEST_DIR"), "/macros/plate.strokes"))?;
    /// # let folder = tempfile::tempdir()?;
    /// # std::env::set_current_dir(&folder)?;
    /// for loss in model.save("plate.py")? {
    ///     eprintln!("{loss}");
    /// }
    /// assert!(std::fs::read_to_string("plate.py")?.contains("Extrude1_depth = 20"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn save(&self, path: impl AsRef<Path>) -> Result<Vec<String>, Error> {
        let losses = Format::for_writing(path.as_ref())?.save(&self.history, &self.build, path.as_ref())?;
        Ok(losses.iter().map(ToString::to_string).collect())
    }
}
