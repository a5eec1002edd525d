//! The directions that a part's faces and edges run in.

use crate::geometry::{FILE_DIRECTION, Frame, Point3, SAME_DIRECTION, SAME_POINT, Vector3};

/// Directions that are searched though every face is already a wall in another.
const SPARE_DIRECTIONS: usize = 6;

/// The distinct directions of a part, made exactly parallel or square where they nearly are.
/// Tools that differed by rounding would leave slivers between them.
pub struct PrincipalDirections {
    pub bearings: Vec<PrincipalDirection>,
}

pub struct PrincipalDirection {
    pub direction: Vector3,
    /// Of the flat faces that are square to it.
    heights: Vec<f64>,
    /// The creases and the curved walls that run along it.
    pub uses: usize,
    pub has_curved_walls: bool,
}

impl PrincipalDirections {
    pub fn new() -> Self {
        let mut principal = Self { bearings: Vec::new() };
        [Vector3::z(), Vector3::y(), Vector3::x()].into_iter().for_each(|axis| _ = principal.index_of(axis));
        principal
    }

    pub fn index_of(&mut self, raw: Vector3) -> usize {
        if let Some(known) = self.bearings.iter().position(|other| other.direction.cross(&raw).norm() < FILE_DIRECTION)
        {
            return known;
        }
        let mut square =
            self.bearings.iter().map(|other| other.direction).filter(|other| other.dot(&raw).abs() < FILE_DIRECTION);
        let direction = match square.next() {
            Some(first) => square
                .find_map(|second| first.cross(&second).try_normalize(0.3))
                .unwrap_or(raw - first * first.dot(&raw)),
            None => raw,
        };
        let direction = direction.normalize() * direction[direction.iamax()].signum();
        self.bearings.push(PrincipalDirection { direction, heights: Vec::new(), uses: 0, has_curved_walls: false });
        self.bearings.len() - 1
    }

    /// The bearing of a flat face, and its height along that.
    pub fn plane(&mut self, normal: Vector3, point: Point3) -> (usize, f64) {
        let index = self.index_of(normal);
        let PrincipalDirection { direction, heights, .. } = &mut self.bearings[index];
        let height = direction.dot(&point.coords);
        let known = heights.iter().copied().find(|other| (other - height).abs() < SAME_POINT);
        heights.extend(known.is_none().then_some(height));
        (index, known.unwrap_or(height))
    }

    pub fn are_square(&self, a: usize, b: usize) -> bool {
        self.bearings[a].direction.dot(&self.bearings[b].direction).abs() < SAME_DIRECTION
    }

    /// Most used first.
    pub fn ranked(&self) -> Vec<usize> {
        let mut order = Vec::from_iter(0..self.bearings.len());
        order.sort_by_key(|index| {
            std::cmp::Reverse(self.bearings[*index].uses * (1 + self.bearings[*index].heights.len().min(2)))
        });
        order
    }

    /// The most used direction that is square to a bearing.
    fn across(&self, index: usize, ranked: &[usize]) -> Option<Vector3> {
        ranked.iter().find(|other| self.are_square(index, **other)).map(|other| self.bearings[*other].direction)
    }

    /// Square to a bearing, and lined up with the part.
    pub fn frame(&self, index: usize, ranked: &[usize]) -> Frame {
        let normal = self.bearings[index].direction;
        let plain = Frame::on_plane(Point3::origin(), normal);
        match self.across(index, ranked).filter(|u| (u.dot(&plain.u) * u.dot(&plain.v)).abs() > SAME_DIRECTION) {
            Some(u) => Frame::new(plain.origin, u, normal.cross(&u)).unwrap_or(plain),
            None => plain,
        }
    }

    /// The bearings to extrude along: enough for every flat face to be a wall along one, and the most used.
    pub fn chosen(&mut self) -> Vec<usize> {
        let ranked = self.ranked();
        let is_used = |rank: &usize| {
            let PrincipalDirection { uses, has_curved_walls, .. } = self.bearings[ranked[*rank]];
            has_curved_walls || uses >= 2 && *rank < SPARE_DIRECTIONS
        };
        let mut chosen: Vec<usize> = (0..ranked.len()).filter(is_used).map(|rank| ranked[rank]).collect();
        for &flat in &ranked {
            if !self.bearings[flat].heights.is_empty() && !chosen.iter().any(|index| self.are_square(*index, flat)) {
                let across = self.across(flat, &ranked).unwrap_or_else(|| self.frame(flat, &ranked).u);
                chosen.push(self.index_of(across));
            }
        }
        chosen
    }
}
