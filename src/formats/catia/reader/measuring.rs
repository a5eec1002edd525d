//! What a macro learns from the part so far: its faces and edges, their planes, projections and distances.

use super::calls::{Application, Object, Reply, Value, referent};
use super::classes::Group;
use super::document::{Cell, CellIndex, Extra, FaceSpelling, Id, Referent};
use super::translation::{Names, starter_of, translate};
use super::unsupported;
use crate::geometry::{Curve, Frame, Point3, SAME_POINT, distance_to_segment};
use crate::history::{BasicName, Feature};
use crate::kernel::{Fineness, TrackKind};
use crate::rebuild::{Build, Builder, Solid};
use crate::support::error::{Error, Result};
use std::rc::Rc;

/// In the units of [`Application::exert`].
const EFFORT_OF_A_BUILD: usize = 20_000;
const EFFORT_OF_A_FACE: usize = 200;
const EFFORT_OF_AN_EDGE: usize = 10;

/// A face, or an edge between two, with the `neighbours` of each face and the faces at its `ends`.
#[derive(Default)]
pub struct Sought<'a> {
    pub faces: &'a [FaceSpelling],
    pub neighbours: &'a [Vec<FaceSpelling>],
    pub ends: &'a [FaceSpelling],
}

/// Builds the part so far, where a macro measures it.
#[derive(Default)]
pub struct Workshop {
    builder: Builder,
    /// The features as they were last asked for, and what they gave.
    last: (Vec<Feature>, Build),
    /// Objects before this one may be cited by the names of faces that were handed out.
    named_up_to: Id,
}

impl Workshop {
    pub fn has_named(&self, id: Id) -> bool {
        id < self.named_up_to
    }
}

fn no_solid() -> Error {
    Error::new("there is no solid yet to look in").remedy("Mend the features before this line.")
}

impl Application<'_> {
    fn build(&mut self) -> Result<&Build> {
        self.exert(self.document.nodes.len())?;
        let features = translate(&self.document).history.features;
        if features != self.workshop.last.0 {
            self.exert(EFFORT_OF_A_BUILD)?;
            let build = self.workshop.builder.build(&mut features.clone());
            self.workshop.last = (features, build);
        }
        Ok(&self.workshop.last.1)
    }

    /// The part after a feature, or else as it stands.
    fn solid(&mut self, context: Option<Id>) -> Result<Rc<Solid>> {
        let name = context.or(self.document.in_work).map(|id| Names::of(&self.document).of_node(id));
        let build = self.build()?;
        let step = name.and_then(|name| build.step(&name)).or(build.steps.last());
        step.and_then(|step| step.solid().cloned()).ok_or_else(no_solid)
    }

    fn cells(&mut self, solid: &Rc<Solid>, places: impl IntoIterator<Item = CellIndex>) -> Vec<Cell> {
        self.workshop.named_up_to = self.document.nodes.len();
        places.into_iter().map(|place| Cell { solid: solid.clone(), place }).collect()
    }

    /// None for a search that is not for the solid's faces, edges or vertices.
    pub fn search(&mut self, query: &str, body: Option<Id>) -> Result<Option<Vec<Referent>>> {
        let query = query.to_lowercase().replace("cgm", "");
        let Some(kind) = query.split(',').next().and_then(|query| query.strip_prefix("topology.")) else {
            return Ok(None);
        };
        let own = body.and_then(|body| starter_of(&self.document, body));
        let bodies = self.build()?.bodies();
        let solid = match own.and_then(|name| bodies.find(&name)).filter(|_| bodies.all().len() > 1) {
            Some(body) => body.solid.clone(),
            None => self.solid(None)?,
        };
        let edges = solid.edges()?;
        let places: Vec<CellIndex> = match kind {
            "face" => (0..solid.faces().len()).map(CellIndex::Face).collect(),
            "edge" => (0..edges.len()).map(CellIndex::Edge).collect(),
            "vertex" => {
                let tracks = edges.iter().flat_map(|edge| &edge.parts).map(|part| solid.brep().track(*part));
                let tracks = tracks.collect::<Result<Vec<_>>>()?;
                tracks.iter().flat_map(|track| [track.start, track.end]).map(CellIndex::Vertex).collect()
            }
            _ => return Ok(None),
        };
        self.exert(places.len() * EFFORT_OF_AN_EDGE)?;
        Ok(Some(self.cells(&solid, places).into_iter().map(Referent::Measured).collect()))
    }

    pub fn call_selected(&self, referent: &Referent, word: &str) -> Option<Value> {
        Some(match (word, referent) {
            ("value", Referent::Node(id)) => Value::Object(Object::Node(*id)),
            ("value" | "reference", _) => Value::Object(Object::Reference(Some(referent.clone()))),
            ("type", Referent::Node(id)) => self.document.class(*id).into(),
            ("type", Referent::Measured(cell)) => match cell.place {
                CellIndex::Face(_) => "Face".into(),
                CellIndex::Edge(_) => "TriDimFeatEdge".into(),
                CellIndex::Vertex(_) => "TriDimFeatVertexOrBiDimFeatVertex".into(),
            },
            _ => return None,
        })
    }

    pub fn measure(&mut self, subject: &Referent, word: &str, arguments: &[Value]) -> Reply {
        let number = match (subject, word, arguments) {
            // Only self-checks ask for it, and answering would build the whole part twice.
            (_, "volume", []) => return Ok(Some(Value::Unknown)),
            (Referent::Measured(cell), "getminimumdistance", [other]) => {
                let Some(point) = referent(other)?.and_then(|other| self.document.point_in_space(&other)) else {
                    return Ok(None);
                };
                self.exert(if matches!(cell.place, CellIndex::Face(_)) {
                    EFFORT_OF_A_FACE
                } else {
                    EFFORT_OF_AN_EDGE
                })?;
                distance(cell, point)?
            }
            _ => return Ok(None),
        };
        Ok(Some(number.into()))
    }

    pub fn locate(&mut self, wanted: Sought, context: Option<Id>) -> Result<Cell> {
        let solid = self.solid(context)?;
        let places = self.namesakes(&solid, wanted)?;
        match self.cells(&solid, places).as_slice() {
            [only] => Ok(only.clone()),
            found => Err(Error::new(format!("the BRep name fits {} faces or edges of the solid", found.len()))
                .remedy("Choose another face or edge, or save the part as STEP.")),
        }
    }

    fn namesakes(&self, solid: &Solid, Sought { faces, neighbours, ends }: Sought) -> Result<Vec<CellIndex>> {
        let (names, edges) = (Names::of(&self.document), solid.edges()?);
        let bears = |face: usize, spelling: &FaceSpelling| {
            let basics: Vec<BasicName> = spelling.iter().map(|source| names.basic(source)).collect();
            solid.faces()[face].basics().any(|basic| basics.contains(basic))
        };
        let fits = |face: usize, side: usize| {
            let around = edges.iter().filter(|edge| edge.faces.contains(&face)).flat_map(|edge| edge.faces);
            let touches = |wanted| around.clone().any(|other| bears(other, wanted));
            bears(face, &faces[side]) && neighbours.get(side).into_iter().flatten().all(touches)
        };
        if faces.len() == 1 {
            return Ok((0..solid.faces().len()).filter(|face| fits(*face, 0)).map(CellIndex::Face).collect());
        }
        let is_it = |edge: &usize| {
            let ([left, right], at_ends) = (edges[*edge].faces, edges[*edge].end_faces.concat());
            (fits(left, 0) && fits(right, 1) || fits(left, 1) && fits(right, 0))
                && ends.iter().all(|wanted| at_ends.iter().any(|face| bears(*face, wanted)))
        };
        Ok((0..edges.len()).filter(is_it).map(CellIndex::Edge).collect())
    }

    pub fn plane_at(&mut self, support: &Referent) -> Result<Frame> {
        let plane_of = |solid: &Solid, place: Option<&CellIndex>| match place {
            Some(CellIndex::Face(face)) => solid.plane(*face),
            _ => Ok(None),
        };
        let frame = match support {
            Referent::Node(id)
                if self.document.group(*id) == Group::Plane && self.document.fixed_plane(*id).is_none() =>
            {
                let name = Names::of(&self.document).of_node(*id);
                let frame = self.build()?.step(&name).and_then(|step| step.frame);
                frame.inspect(|frame| self.document.nodes[*id].extra = Extra::Frame(*frame))
            }
            Referent::Node(id) => self.document.fixed_plane(*id),
            Referent::Named(faces, context) => {
                let solid = self.solid(*context)?;
                plane_of(&solid, self.namesakes(&solid, Sought { faces, ..Sought::default() })?.first())?
            }
            Referent::Measured(cell) => plane_of(&cell.solid, Some(&cell.place))?,
        };
        frame.ok_or_else(|| Error::new("the reference is not a plane or a flat face of the part").remedy("Choose one."))
    }

    /// Adds to a sketch the image of a vertex, of an edge, or of each edge of a face.
    pub fn project(&mut self, sketch: Id, source: &Value) -> Result<Vec<Id>> {
        let cell = match referent(source)? {
            Some(Referent::Named(faces, context)) => {
                self.locate(Sought { faces: &faces, ..Sought::default() }, context)?
            }
            Some(Referent::Measured(cell)) => cell,
            _ => return Err(unsupported("projecting anything but the solid's faces, edges and vertices")),
        };
        let frame = self.document.frame(sketch).ok_or_else(|| unsupported("projecting into a closed sketch"))?;
        if let CellIndex::Vertex(point) = cell.place {
            let id = self.document.create("ProjectedPoint", Some(sketch), self.line)?;
            self.document.nodes[id].coordinates = frame.to_local(point).iter().copied().collect();
            return Ok(vec![id]);
        }
        let mut marks = Vec::new();
        for (index, edge) in cell.solid.edges()?.iter().enumerate() {
            if cell.place == CellIndex::Edge(index)
                || edge.faces.iter().any(|face| cell.place == CellIndex::Face(*face))
            {
                let curve = cell.solid.followed(edge, &frame)?;
                let curve = curve.ok_or_else(|| unsupported("a projection that is not a line, an arc or a circle"))?;
                let id = self.document.create("Mark", Some(sketch), self.line)?;
                self.document.nodes[id].extra = Extra::Curve(curve);
                let edge = Referent::Measured(Cell { place: CellIndex::Edge(index), ..cell.clone() });
                self.document.links_mut(id, "Edge").into_iter().for_each(|links| links.push(edge.clone()));
                marks.push(id);
            }
        }
        Ok(marks)
    }
}

fn distance(cell: &Cell, point: Point3) -> Result<f64> {
    match cell.place {
        CellIndex::Face(face) => cell.solid.brep().distance_to_face(face, point),
        CellIndex::Vertex(vertex) => Ok((vertex - point).norm()),
        CellIndex::Edge(edge) => cell.solid.edges()?[edge]
            .parts
            .iter()
            .try_fold(f64::MAX, |least, part| Ok(least.min(distance_to_edge(&cell.solid, *part, point)?))),
    }
}

fn distance_to_edge(solid: &Solid, part: usize, point: Point3) -> Result<f64> {
    /// Its sides stray by about a millionth of the curve's radius.
    const FINE: Fineness = Fineness { angle: 0.005, deflection: 1e-6 };
    let track = solid.brep().track(part)?;
    let corners = match track.kind {
        TrackKind::Line => vec![track.start, track.end],
        TrackKind::Circle => {
            let frame = Frame::on_plane(track.centre, track.axis);
            let [start, middle, end, centre] =
                [track.start, track.middle, track.end, track.centre].map(|it| frame.to_local(it));
            let arc = Curve::arc_through(start, middle, end).filter(|_| (end - start).norm() > SAME_POINT);
            let curve = arc.unwrap_or(Curve::Circle { centre, radius: (start - centre).norm() });
            return Ok(curve.distance_to(frame.to_local(point)).hypot(frame.height_of(point)));
        }
        _ => solid.brep().polyline(part, FINE)?,
    };
    let to_side = |side: &[Point3]| distance_to_segment(point, side[0], side[1]);
    Ok(corners.windows(2).map(to_side).fold((track.middle - point).norm(), f64::min))
}
