//! Labelled ink by other people, divided by writer. `training/README.md` says where it comes from.

use crate::geometry::Point2;
use serde::Deserialize;
use std::io;
use std::path::Path;

const HELD_OUT_WRITERS: &str = include_str!("../../../training/held-out-writers.txt");

pub struct Labelled {
    pub label: String,
    /// With the name of the set before it.
    pub writer: String,
    pub strokes: Vec<Vec<Point2>>,
}

/// Without the writers who are held out.
pub struct Corpus {
    pub training: Vec<Labelled>,
}

/// A line of a file. It has either one stroke or several, and a point may end with its time.
#[derive(Deserialize)]
struct Line {
    set: String,
    writer: String,
    label: String,
    points: Option<Vec<Vec<f64>>>,
    #[serde(default)]
    strokes: Vec<Vec<Vec<f64>>>,
}

impl Corpus {
    /// From every `.jsonl` file of a folder, in the order of their names.
    pub fn read(folder: &Path) -> io::Result<Self> {
        let at = |path: &Path, error: io::Error| io::Error::new(error.kind(), format!("{}: {error}", path.display()));
        let entries = folder.read_dir().map_err(|error| at(folder, error))?;
        let mut files = entries.map(|entry| Ok(entry?.path())).collect::<io::Result<Vec<_>>>()?;
        files.retain(|file| file.extension().is_some_and(|extension| extension == "jsonl"));
        files.sort();
        let mut samples = Vec::new();
        for file in files {
            let text = std::fs::read_to_string(&file).map_err(|error| at(&file, error))?;
            for line in serde_json::Deserializer::from_str(&text).into_iter::<Line>() {
                samples.push(line.map_err(|error| at(&file, error.into()))?.labelled());
            }
        }
        samples.retain(|sample| HELD_OUT_WRITERS.lines().all(|writer| writer != sample.writer));
        Ok(Self { training: samples })
    }
}

impl Line {
    fn labelled(self) -> Labelled {
        let place = |point: &Vec<f64>| Some(Point2::new(*point.first()?, *point.get(1)?));
        let strokes = self.points.iter().chain(&self.strokes).map(|points| points.iter().filter_map(place).collect());
        Labelled { writer: format!("{} {}", self.set, self.writer), strokes: strokes.collect(), label: self.label }
    }
}
