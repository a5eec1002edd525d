//! The solids that are left of an overlong tool where the part divides it, of which a feature keeps some.

use crate::geometry::{Frame, Point3};
use crate::history::BasicName;
use crate::kernel::{Brep, Made};
use crate::rebuild::naming::{Ages, Named};
use crate::rebuild::solid::Solid;
use crate::support::error::Result;

pub(super) struct Pieces {
    pub brep: Brep,
    /// The box round each, in the frame that they were measured in. Its z is the height over that.
    pub boxes: Vec<[Point3; 2]>,
    /// For each face that is not the tool's own, the face of the other operand that it lies on.
    pub sources: Vec<Option<usize>>,
    /// Those of the tool's own faces.
    names: Vec<Vec<BasicName>>,
}

impl Pieces {
    /// `made` is what an operation left of `tool`.
    pub fn of(made: Made, tool: &Solid, frame: Frame) -> Result<Self> {
        let Made { brep, descents } = made;
        let (mut names, mut sources) = (vec![Vec::new(); brep.face_count()], vec![None; brep.face_count()]);
        for descent in descents.iter().filter(|descent| descent.operand == 0) {
            names[descent.face].extend(tool.faces()[descent.index].basics().cloned());
        }
        for descent in descents.iter().filter(|descent| names[descent.face].is_empty()) {
            sources[descent.face] = Some(descent.index);
        }
        let corner = |solid: &Brep, sense: f64| -> Result<Point3> {
            let [x, y, z] = [frame.u, frame.v, frame.normal()]
                .map(|axis| solid.reach(axis * sense).map(|reach| reach * sense - frame.origin.coords.dot(&axis)));
            Ok(Point3::new(x?, y?, z?))
        };
        let boxed = |solid: &Brep| -> Result<_> { Ok([corner(solid, -1.0)?, corner(solid, 1.0)?]) };
        Ok(Self { boxes: brep.solids()?.iter().map(boxed).collect::<Result<_>>()?, brep, sources, names })
    }

    /// Where the other operand was itself `earlier` pieces, with the faces that theirs lie on.
    pub fn sourced_from(mut self, earlier: &Self) -> Self {
        self.sources.iter_mut().for_each(|source| *source = source.and_then(|face| earlier.sources[face]));
        self
    }

    /// Those whose boxes are wanted.
    pub fn those(&self, is_wanted: impl Fn([Point3; 2]) -> bool) -> Result<Self> {
        self.at(&Vec::from_iter((0..self.boxes.len()).filter(|place| is_wanted(self.boxes[*place]))))
    }

    /// Those at these places, which rise.
    pub fn at(&self, places: &[usize]) -> Result<Self> {
        let Made { brep, descents } = self.brep.some_solids(places)?;
        let (mut names, mut sources) = (vec![Vec::new(); brep.face_count()], vec![None; brep.face_count()]);
        for descent in descents {
            (names[descent.face], sources[descent.face]) =
                (self.names[descent.index].clone(), self.sources[descent.index]);
        }
        Ok(Self { brep, boxes: places.iter().map(|place| self.boxes[*place]).collect(), sources, names })
    }

    /// As one tool, in which the faces that were not its own are called `other`.
    pub fn solid(&self, other: &BasicName) -> Result<Solid> {
        let names = self.names.iter().map(|own| if own.is_empty() { vec![other.clone()] } else { own.clone() });
        Named { brep: self.brep.clone(), names: names.collect() }.finish(&Ages::new())
    }
}
