//! Synthetic strokes, aimed at places in the model.

use nalgebra::{Vector2, Vector3};
use serde_json::{Value, json};
use std::f64::consts::TAU;

pub type Pixel = Vector2<f64>;
pub const DOWN: [f64; 2] = [0.0, 1.0];
pub const UP: [f64; 2] = [0.0, -1.0];
pub const LEFT: [f64; 2] = [-1.0, 0.0];
pub const RIGHT: [f64; 2] = [1.0, 0.0];

/// Draws at 0.25 mm a pixel, with the model's origin in the middle of the screen.
pub struct Pen {
    right: Vector3<f64>,
    up: Vector3<f64>,
    lines: Vec<Value>,
    pub last: Vec<Pixel>,
}

impl Pen {
    pub fn from_above() -> Self {
        Self { right: Vector3::x(), up: Vector3::y(), lines: Vec::new(), last: Vec::new() }
    }

    pub fn isometric() -> Self {
        let mut pen = Self::from_above();
        pen.look_from([1.0, -1.0, 1.0]);
        pen
    }

    /// The isometric view of a 100 x 60 x 20 block whose bottom is centred on the origin.
    pub fn on_block() -> Self {
        let mut pen = Self::isometric();
        pen.rectangle([-50.0, -30.0], [50.0, 30.0], 0.0).arrow([0.0; 3], [0.0, 0.0, 20.0]);
        pen
    }

    pub fn look_from(&mut self, toward_eye: [f64; 3]) -> &mut Self {
        self.right = Vector3::z().cross(&Vector3::from(toward_eye)).normalize();
        self.up = Vector3::from(toward_eye).cross(&self.right).normalize();
        self.lines.push(json!({"view": {"toward_eye": toward_eye, "up": self.up.as_slice()}}));
        self
    }

    /// Cuts the last view open.
    pub fn section(&mut self, normal: [f64; 3], height: f64) -> &mut Self {
        let mut view = self.lines.iter().rfind(|line| line.get("view").is_some()).unwrap().clone();
        view["view"]["section"] = json!({"normal": normal, "height": height});
        self.lines.push(view);
        self
    }

    pub fn pixel(&self, point: [f64; 3]) -> Pixel {
        Pixel::new(
            640.0 + 4.0 * self.right.dot(&Vector3::from(point)),
            400.0 - 4.0 * self.up.dot(&Vector3::from(point)),
        )
    }

    pub fn stroke(&mut self, corners: &[Pixel]) -> &mut Self {
        let along = |side: &[Pixel]| {
            let (from, to, steps) = (side[0], side[1], ((side[1] - side[0]).norm() / 5.0).ceil() as usize);
            (0..steps).map(move |step| from.lerp(&to, step as f64 / steps as f64))
        };
        self.last = corners.windows(2).flat_map(along).chain(corners.last().copied()).collect();
        self.lines.push(json!({"stroke": self.last.iter().map(|at| [at.x, at.y]).collect::<Vec<_>>()}));
        self
    }

    pub fn path(&mut self, points: &[[f64; 3]]) -> &mut Self {
        self.stroke(&points.iter().map(|point| self.pixel(*point)).collect::<Vec<_>>())
    }

    pub fn rectangle(&mut self, [left, low]: [f64; 2], [right, high]: [f64; 2], z: f64) -> &mut Self {
        self.path(&[[left, low, z], [right, low, z], [right, high, z], [left, high, z], [left, low, z]])
    }

    pub fn circle(&mut self, [x, y, z]: [f64; 3], radius: f64) -> &mut Self {
        self.path(
            &(0..=48)
                .map(|step| f64::from(step) / 48.0 * TAU)
                .map(|turn| [x + radius * turn.cos(), y + radius * turn.sin(), z])
                .collect::<Vec<_>>(),
        )
    }

    fn barbs(tip: Pixel, pointing: Pixel, size: f64) -> [Pixel; 2] {
        [0.5, -0.5].map(|side| tip - (pointing + Pixel::new(-pointing.y, pointing.x) * side) * size)
    }

    pub fn arrow(&mut self, tail: [f64; 3], tip: [f64; 3]) -> &mut Self {
        self.headed(&[self.pixel(tail), self.pixel(tip)])
    }

    pub fn headed(&mut self, shaft: &[Pixel]) -> &mut Self {
        let [.., before, tip] = *shaft else { panic!("a shaft has two ends") };
        let [first, second] = Self::barbs(tip, (tip - before).normalize(), 14.0);
        self.stroke(&[shaft, &[first, tip, second]].concat())
    }

    /// Also an arrow's head, drawn on its own.
    pub fn check(&mut self, tip: [f64; 3], pointing: [f64; 2], pixels: f64) -> &mut Self {
        let [first, second] = Self::barbs(self.pixel(tip), pointing.into(), pixels);
        self.stroke(&[first, self.pixel(tip), second])
    }

    pub fn two_loops(&mut self) -> &mut Self {
        let at =
            |t: f64| Pixel::new(200.0 + 130.0 * t + 30.0 * (2.0 * TAU * t).sin(), 200.0 + 32.0 * (2.0 * TAU * t).cos());
        self.stroke(&(0..=90).map(|step| at(f64::from(step) / 90.0)).collect::<Vec<_>>())
    }

    pub fn scratch(&mut self, over: [f64; 3]) -> &mut Self {
        let zig = |step: i32| {
            self.pixel(over) + Pixel::new(f64::from(step - 5) * 5.0, if step % 2 == 0 { 22.0 } else { -22.0 })
        };
        self.stroke(&(0..=10).map(zig).collect::<Vec<_>>())
    }

    pub fn command(&mut self, command: Value) -> &mut Self {
        self.lines.push(json!({"command": command}));
        self
    }

    pub fn set(&mut self, name: &str, value: &str) -> &mut Self {
        self.command(json!({"set": {"name": name, "value": value}}))
    }

    pub fn pick(&mut self, point: [f64; 3]) -> &mut Self {
        self.command(json!({"pick": {"at": self.pixel(point).as_slice()}}))
    }

    /// A scratch folder that holds the recording as `part.strokes`.
    pub fn recorded(&self) -> super::Scratch {
        super::Scratch::with("part.strokes", self.lines.iter().map(|line| format!("{line}\n")).collect::<String>())
    }

    /// The report on the part, which must build whole.
    pub fn report(&self) -> Value {
        self.recorded().inspect("part.strokes")
    }

    pub fn inspected(&self) -> super::Ran {
        self.recorded().run("inspect part.strokes --json")
    }
}
