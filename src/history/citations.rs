//! What a feature depends on, as its fields tell.

use super::{Access, End, Exclusive, Extent, Field, Linked, Operation, Pick, PlaneRef, Shared};
use super::{BasicName, EdgeRef, FaceName, FaceRef, Memory, Neighbour, PlacedSketch, Projection};

/// One thing that a feature depends on.
pub enum Citation<'a, A: Access = Exclusive> {
    Feature(A::Ref<'a, String>),
    Face(A::Ref<'a, FaceRef>),
    Edge(A::Ref<'a, EdgeRef>),
}

/// One body serves both kinds of borrow.
macro_rules! citations {
    ($fields:expr, $access:ty) => {{
        type Cited<'a> = Citation<'a, $access>;
        fn of_plane<'a>(plane: <$access as Access>::Ref<'a, PlaneRef>) -> Vec<Cited<'a>> {
            match plane {
                PlaneRef::Base(_) => Vec::new(),
                PlaneRef::Datum(name) => vec![Cited::Feature(name)],
                PlaneRef::Face(face) => vec![Cited::Face(face)],
            }
        }
        fn of_pick<'a>(pick: <$access as Access>::Ref<'a, Pick>) -> Vec<Cited<'a>> {
            match pick {
                Pick::Surface(surface) => of_plane(surface),
                Pick::Edge(edge) => vec![Cited::Edge(edge)],
                Pick::Corner(edges) => {
                    let edges: <$access as Access>::Ref<'a, [EdgeRef; 2]> = edges;
                    IntoIterator::into_iter(edges).map(Cited::Edge).collect()
                }
                Pick::Axis(name) => vec![Cited::Feature(name)],
            }
        }
        let mut all = Vec::new();
        for field in $fields {
            match field {
                Field::Feature(name) | Field::Profile(name, _) => all.push(Cited::Feature(name)),
                Field::Features(names) => all.extend(IntoIterator::into_iter(names).map(Cited::Feature)),
                Field::Face(face) => all.push(Cited::Face(face)),
                Field::Faces(faces) | Field::Supports(faces) => {
                    all.extend(IntoIterator::into_iter(faces).map(Cited::Face))
                }
                Field::Edges(edges) => all.extend(IntoIterator::into_iter(edges).map(Cited::Edge)),
                Field::Plane(_, plane) => all.extend(of_plane(plane)),
                Field::Sketch(PlacedSketch { support, projections, .. }) => {
                    all.extend(of_plane(support));
                    all.extend(
                        IntoIterator::into_iter(projections).flat_map(|Projection { source, .. }| of_pick(source)),
                    );
                }
                Field::Extent(.., Extent { end: End::UpTo(pick), .. })
                | Field::Axis(_, Linked { follows: Some(pick), .. })
                | Field::Line(_, Linked { follows: Some(pick), .. })
                | Field::Point(_, Linked { follows: Some(pick), .. })
                | Field::Centre(Linked { follows: Some(pick), .. }) => all.extend(of_pick(pick)),
                Field::Extent(..) | Field::Axis(..) | Field::Line(..) | Field::Point(..) | Field::Centre(_) => {}
                Field::Value(..) | Field::Effect(_) | Field::Switch(..) | Field::Variant(..) => {}
                Field::Words(..) => {}
                Field::Options(_) | Field::Flag(_) | Field::Frame(_) | Field::Text(_) | Field::Lines(_) => {}
            }
        }
        all
    }};
}

impl Operation {
    pub fn citations(&self) -> Vec<Citation<'_, Shared>> {
        citations!(self.fields(), Shared)
    }

    pub fn citations_mut(&mut self) -> Vec<Citation<'_>> {
        citations!(self.fields_mut(), Exclusive)
    }

    /// The sketches, planes and features that it uses whole, as opposed to by a face or an edge.
    pub fn inputs(&self) -> Vec<&String> {
        self.citations()
            .into_iter()
            .filter_map(|it| if let Citation::Feature(name) = it { Some(name) } else { None })
            .collect()
    }

    /// The features that made the faces which it cites, by themselves or as the sides of an edge.
    pub fn makers_of_its_picks(&self) -> Vec<&String> {
        let faces = self.citations().into_iter().flat_map(|citation| match citation {
            Citation::Feature(_) => &[][..],
            Citation::Face(face) => std::slice::from_ref(&face.name),
            Citation::Edge(edge) => &edge.name.faces,
        });
        faces.flat_map(FaceName::basics).map(|basic| &basic.feature).collect()
    }

    pub fn cites_the_part(&self) -> bool {
        self.citations().iter().any(|cited| !matches!(cited, Citation::Feature(_)))
    }

    /// Whether it works on faces, edges, features or regions that the user picked, and can pick again.
    pub fn has_picks(&self) -> bool {
        self.fields().iter().any(|field| match field {
            Field::Face(_) | Field::Faces(_) | Field::Edges(_) | Field::Profile(..) => true,
            Field::Features(_) if self.family() == super::Family::Copying => true,
            Field::Feature(_) => self.family() == super::Family::Arranging,
            _ => false,
        })
    }

    /// The sketch whose regions it takes, and those that it names.
    pub fn profile(&self) -> Option<(&String, &[crate::sketch::RegionName])> {
        let of_field =
            |field| if let Field::<Shared>::Profile(sketch, it) = field { Some((sketch, &it[..])) } else { None };
        self.fields().into_iter().find_map(of_field)
    }

    /// Visits every feature name that it holds, however deep in a persistent name.
    pub(super) fn cited_mut(&mut self, visit: &mut dyn FnMut(&mut String)) {
        for citation in self.citations_mut() {
            let (faces, memory) = match citation {
                Citation::Feature(name) => {
                    visit(name);
                    continue;
                }
                Citation::Face(face) => (std::slice::from_mut(&mut face.name), &mut face.memory),
                Citation::Edge(edge) => (edge.name.faces.as_mut_slice(), &mut edge.memory),
            };
            basics_mut(faces, memory).for_each(|basic| basic.cited_mut(visit));
        }
    }
}

fn basics_mut<'a>(
    faces: &'a mut [FaceName],
    memory: &'a mut Option<Memory>,
) -> impl Iterator<Item = &'a mut BasicName> {
    let named = faces.iter_mut().flat_map(|face| std::iter::once(&mut face.basic).chain(&mut face.merged));
    named.chain(memory.iter_mut().flat_map(|memory| {
        memory
            .picked
            .iter_mut()
            .chain(memory.pieces.iter_mut().flat_map(|piece| &mut piece.neighbours).flat_map(Neighbour::names_mut))
    }))
}
