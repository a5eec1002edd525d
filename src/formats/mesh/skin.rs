//! A solid's triangles as one closed mesh.
//!
//! Where a solid touches itself, or another, the mesh is cut open there and each side gets vertices of its own.

use crate::geometry::Point3;
use crate::kernel::Triangles;
use petgraph::unionfind::UnionFind;
use std::collections::{BTreeMap, HashMap};

/// Triangles that share their vertices.
#[derive(Default)]
pub struct Skin {
    pub vertices: Vec<Point3>,
    /// Counter-clockwise from outside.
    pub triangles: Vec<[usize; 3]>,
}

/// Three times a triangle's number, plus 0, 1 or 2. It also stands for the side that starts at that corner.
type MeshCorner = usize;

fn next(corner: MeshCorner) -> MeshCorner {
    corner - corner % 3 + (corner + 1) % 3
}

impl Skin {
    /// With one vertex at each place.
    pub fn welded(faces: &[Triangles]) -> Self {
        let mut skin = Self::default();
        let mut known: HashMap<[i64; 3], usize> = HashMap::new();
        for face in faces {
            let mut shared = |corner: u32| {
                let position = face.positions[corner as usize];
                *known.entry(position.coords.map(|part| (part * 1e6).round() as i64).into()).or_insert_with(|| {
                    skin.vertices.push(position);
                    skin.vertices.len() - 1
                })
            };
            let triangles: Vec<[usize; 3]> = face.corners.iter().map(|triangle| triangle.map(&mut shared)).collect();
            skin.triangles.extend(triangles.into_iter().filter(|[a, b, c]| a != b && b != c && c != a));
        }
        skin
    }

    /// The middle of each edge that has other than two triangles, and their number.
    pub fn irregular_edges(&self) -> Vec<(Point3, usize)> {
        let irregular = self.edges().into_iter().filter(|(_, sides)| sides.len() != 2);
        irregular.map(|(ends, sides)| (self.middle(ends), sides.len())).collect()
    }

    /// The same surface, with two triangles on each edge and one fan of them round each vertex.
    pub fn manifold(&self) -> Self {
        let pairs = Vec::from_iter(self.edges().into_iter().flat_map(|(ends, sides)| self.paired(ends, sides)));
        let mut fans = UnionFind::new(3 * self.triangles.len());
        for [one, other] in &pairs {
            fans.union(*one, next(*other));
            fans.union(next(*one), *other);
        }
        let (mut apart, mut numbers) = (Self::default(), HashMap::new());
        let mut vertex_of_fan = |corner: MeshCorner| {
            *numbers.entry(fans.find_mut(corner)).or_insert_with(|| {
                apart.vertices.push(self.vertices[self.vertex(corner)]);
                apart.vertices.len() - 1
            })
        };
        let vertices = Vec::from_iter((0..3 * self.triangles.len()).map(&mut vertex_of_fan));

        // Where the material is joined beyond both ends of an edge, its copies differ only by a vertex in the middle.
        let (mut copies, mut middles) = (HashMap::new(), HashMap::new());
        for pair in &pairs {
            let [a, b] = pair.map(|side| vertices[side]);
            if copies.insert([a.min(b), a.max(b)], pair).is_some() {
                middles.extend(pair.map(|side| (side, apart.vertices.len())));
                apart.vertices.push(apart.middle([a, b]));
            }
        }
        for (triangle, corners) in vertices.as_chunks::<3>().0.iter().enumerate() {
            apart.add_split(*corners, [0, 1, 2].map(|side| middles.get(&(3 * triangle + side)).copied()));
        }
        apart
    }

    /// Adds a triangle, in pieces if any of its sides has a vertex in the middle.
    fn add_split(&mut self, corners: [usize; 3], middles: [Option<usize>; 3]) {
        let Some((side, middle)) = (0..3).find_map(|side| Some((side, middles[side]?))) else {
            return self.triangles.push(corners);
        };
        let [a, b, c] = [0, 1, 2].map(|step| (side + step) % 3);
        self.add_split([corners[a], middle, corners[c]], [None, None, middles[c]]);
        self.add_split([middle, corners[b], corners[c]], [None, middles[b], None]);
    }

    /// The sides along one edge, in pairs that run opposite ways and have material between their triangles.
    fn paired(&self, [from, to]: [usize; 2], mut sides: Vec<MeshCorner>) -> Vec<[MeshCorner; 2]> {
        let along = (self.vertices[to] - self.vertices[from]).normalize();
        let wing =
            |side: MeshCorner| along.cross(&(self.vertices[self.vertex(next(next(side)))] - self.vertices[from]));
        let first = wing(sides[0]);
        let angle = |side: &MeshCorner| first.cross(&wing(*side)).dot(&along).atan2(first.dot(&wing(*side)));
        sides.sort_by(|a, b| angle(a).total_cmp(&angle(b)));
        // Going round the edge, a side that runs against it is a way into the material, and one that runs with it out.
        let enters = |side: MeshCorner| self.vertex(side) == to;
        let mut pairs = Vec::new();
        while let Some(at) = (0..sides.len()).find(|at| enters(sides[*at]) && !enters(sides[(at + 1) % sides.len()])) {
            sides.rotate_left(at);
            pairs.push([sides.remove(0), sides.remove(0)]);
        }
        pairs
    }

    /// The sides along each edge, by its lower and its higher vertex.
    fn edges(&self) -> BTreeMap<[usize; 2], Vec<MeshCorner>> {
        let mut edges: BTreeMap<[usize; 2], Vec<MeshCorner>> = BTreeMap::new();
        for side in 0..3 * self.triangles.len() {
            let [a, b] = [side, next(side)].map(|corner| self.vertex(corner));
            edges.entry([a.min(b), a.max(b)]).or_default().push(side);
        }
        edges
    }

    fn vertex(&self, corner: MeshCorner) -> usize {
        self.triangles[corner / 3][corner % 3]
    }

    fn middle(&self, [a, b]: [usize; 2]) -> Point3 {
        self.vertices[a].lerp(&self.vertices[b], 0.5)
    }
}
