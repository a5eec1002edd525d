//! A sketch's two axes. Each joins it as a reference line once something cites it.

use super::{Element, Role, Sketch};
use crate::geometry::{Curve, Point2, Vector2};

const NAMES: [&str; 2] = ["HorizontalAxis", "VerticalAxis"];
/// Constraints hold to a line beyond its ends, so this only has to show in other programs.
const LENGTH: f64 = 10.0;

impl Element {
    pub fn is_sketch_axis(&self) -> bool {
        self.role == Role::Reference && NAMES.contains(&self.name.as_str())
    }
}

impl Sketch {
    pub fn axes() -> [Element; 2] {
        [0, 1].map(|axis| Element {
            name: NAMES[axis].into(),
            curve: Curve::Line { start: Point2::origin(), end: Vector2::ith(axis, LENGTH).into() },
            role: Role::Reference,
        })
    }

    /// Adds the axis of that name, if it is one and is not there yet.
    pub fn adopt_axis(&mut self, name: &str) {
        if NAMES.contains(&name) && self.element(name).is_none() {
            self.elements.extend(Self::axes().into_iter().filter(|axis| axis.name == name));
        }
    }
}
