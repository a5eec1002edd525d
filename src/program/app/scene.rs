//! What the viewport shows, put together from the snapshot, the selection and the ink.

use super::canvas::{Hover, Tool};
use super::selection::{Item, spots};
use super::state::App;
use crate::display::tiles;
use crate::geometry::{Frame, Point2};
use crate::history::{Operation, PlacedSketch, PlaneRef};
use crate::program::render::{Colour, Grid, Scene, Tint};
use crate::sketch::{Role, polygon_of};
use std::collections::{HashMap, HashSet};

const CURVE_WIDTH: f32 = 2.0;
const PICKED_WIDTH: f32 = 7.0;

fn on_screen(scene: &Scene, frame: &Frame, points: Vec<Point2>) -> Vec<Point2> {
    points.into_iter().map(|point| scene.view.to_screen(frame.to_model(point))).collect()
}

impl App {
    pub fn scene(&self) -> Scene {
        let mut scene = if self.three_views.is_open { self.board_scene() } else { self.part_scene() };
        let ink = if self.canvas.tool == Tool::Erase { scene.palette.fault } else { scene.palette.ink };
        self.inking.draw(&mut scene.over, &scene.view, self.seconds, ink);
        scene
    }

    fn part_scene(&self) -> Scene {
        let mut scene = Scene::new(self.viewport.view(), self.palette(), self.snapshot.mesh.clone());
        scene.grid = Some(Grid { frame: self.drawing_frame(), over_faces: self.snapshot.frame.is_some() });
        self.mark_part(&mut scene);
        self.draw_planes(&mut scene);
        for placed in self.idle_sketches() {
            for element in placed.sketch.profile() {
                let points = on_screen(&scene, &placed.frame, element.curve.polyline());
                scene.over.line(&points, 1.6, scene.palette.accent.faded(0.75));
            }
        }
        self.snapshot.open_sketch().into_iter().for_each(|placed| self.draw_sketch(placed, &mut scene));
        self.draw_replay(&mut scene);
        scene
    }

    /// For each face, its feature's place among those that have faces. An imported face has none.
    pub(super) fn feature_colours(&self) -> Vec<Option<usize>> {
        let faces = self.snapshot.mesh.as_ref().map_or(&[][..], |mesh| &mesh.faces);
        let makers: HashSet<&String> = faces.iter().map(|face| &face.feature).collect();
        let features = self.snapshot.history.features.iter().filter(|feature| makers.contains(&feature.name));
        let own = features.filter(|feature| !matches!(feature.operation, Operation::Import(_)));
        let places: HashMap<&String, usize> = own.map(|feature| &feature.name).zip(0..).collect();
        faces.iter().map(|face| places.get(&face.feature).copied()).collect()
    }

    fn mark_part(&self, scene: &mut Scene) {
        let Some(mesh) = &self.snapshot.mesh else { return };
        let accent = scene.palette.accent;
        if self.panels.colours_features {
            let tints = self.feature_colours().into_iter().map(|place| place.map_or(Tint::Imported, Tint::Feature));
            scene.tinted_faces.extend(tints.enumerate());
        }
        let is_chosen = |feature: &String| self.panels.chosen.as_ref() == Some(feature);
        let is_offered = |name: &String| self.panels.offered.as_ref() == Some(name);
        let faces =
            mesh.faces.iter().enumerate().filter(|(_, face)| is_chosen(&face.feature) || is_offered(&face.name));
        scene.tinted_faces.extend(faces.map(|(face, _)| (face, Tint::Hovered)));
        scene.marked_edges.extend(
            mesh.edges.iter().position(|edge| is_offered(&edge.name)).map(|edge| (edge, scene.palette.warning)),
        );
        match self.canvas.hover {
            Some(Hover::Face(face)) => scene.tinted_faces.push((face, Tint::Hovered)),
            Some(Hover::Edge(edge)) => scene.marked_edges.push((edge, accent.faded(0.6))),
            _ => {}
        }
        scene.tinted_faces.extend(self.snapshot.faces.iter().map(|face| (*face, Tint::Selected)));
        scene.marked_edges.extend(self.snapshot.edges.iter().map(|edge| (*edge, accent)));
    }

    /// They show while they can be picked: not during a sketch, unless with the select tool.
    fn draw_planes(&self, scene: &mut Scene) {
        if self.replay.is_some() || self.snapshot.sketch.is_some() && self.canvas.tool != Tool::Select {
            return;
        }
        let used = self.used_features();
        for tile in tiles(&scene.view, &self.snapshot.datums) {
            let is_hovered = self.canvas.hover == Some(Hover::Plane(tile.name().into()));
            let is_chosen = self.snapshot.frame.is_some_and(|frame| frame.is_flush_with(&tile.frame))
                && self.snapshot.faces.is_empty();
            let is_wanted = self.snapshot.mesh.is_none()
                || self.canvas.tool == Tool::Select
                || matches!(&tile.support, PlaneRef::Datum(name) if !used.contains(name));
            if !(is_hovered || is_chosen || is_wanted) || scene.view.to_sketch(Point2::origin(), &tile.frame).is_none()
            {
                continue;
            }
            let colour = match tile.support {
                PlaneRef::Base(_) => scene.palette.axes[tile.frame.normal().iamax()],
                _ => scene.palette.warning,
            };
            let [low, high] = tile.corners;
            let ring = on_screen(
                scene,
                &tile.frame,
                vec![low, Point2::new(high.x, low.y), high, Point2::new(low.x, high.y), low],
            );
            let strength = if is_hovered || is_chosen { 1.0 } else { 0.42 };
            scene.under.fill(std::slice::from_ref(&ring), colour.faded(0.16 * strength));
            scene.under.line(&ring, 1.2, colour.faded(0.8 * strength));
        }
    }

    /// The sketches and planes that something built stands on.
    fn used_features(&self) -> HashSet<String> {
        let built = self.snapshot.history.features.iter().zip(&self.snapshot.states);
        built
            .filter(|(_, (status, _))| *status == crate::display::Status::Ok)
            .flat_map(|(feature, _)| feature.operation.inputs())
            .cloned()
            .collect()
    }

    /// Sketches that nothing uses yet, and the one that is chosen in the history.
    fn idle_sketches(&self) -> impl Iterator<Item = &PlacedSketch> {
        let used = self.used_features();
        let built =
            self.snapshot.history.features[..self.snapshot.states.len()].iter().filter(|feature| !feature.suppressed);
        let shown = built
            .filter(move |feature| !used.contains(&feature.name) || self.panels.chosen.as_ref() == Some(&feature.name));
        shown.filter(|feature| self.snapshot.sketch.as_ref() != Some(&feature.name)).filter_map(
            |feature| match &feature.operation {
                Operation::Sketch(placed) => Some(placed),
                _ => None,
            },
        )
    }

    fn draw_sketch(&self, placed: &PlacedSketch, scene: &mut Scene) {
        let (palette, frame) = (scene.palette, &placed.frame);
        let chains = placed.sketch.chains();
        let rings: Vec<Vec<Point2>> =
            chains.loops.iter().map(|sides| on_screen(scene, frame, polygon_of(sides))).collect();
        scene.over.fill(&rings, palette.accent.faded(0.16));

        let colour_of = |item: &Item| match item.element() {
            _ if self.canvas.items.contains(item) => palette.picked,
            None => palette.faint_text,
            Some(name) if self.snapshot.movable.contains(name) => palette.accent,
            Some(_) => palette.fixed,
        };
        let halo = |item: &Item| {
            let is_lit = self.canvas.items.contains(item) || self.canvas.hover == Some(Hover::Item(item.clone()));
            is_lit.then(|| colour_of(item).faded(0.3))
        };
        for element in &placed.sketch.elements {
            let points = on_screen(scene, frame, element.curve.polyline());
            let item = Item::Curve(element.name.clone());
            halo(&item).into_iter().for_each(|colour| scene.over.line(&points, PICKED_WIDTH, colour));
            match element.role {
                Role::Profile => scene.over.line(&points, CURVE_WIDTH, colour_of(&item)),
                Role::Construction | Role::Axis => scene.over.dashed(&points, 1.4, colour_of(&item)),
                Role::Reference => scene.over.line(&points, 1.4, palette.fixed.faded(0.6)),
            }
        }
        let mut ring = |point: Point2, radius: f32, colour: Colour, middle: Colour| {
            let at = scene.view.to_screen(frame.to_model(point));
            scene.over.dot(at, radius, colour);
            scene.over.dot(at, radius - 1.5, middle);
        };
        for (spot, point) in spots(&placed.sketch) {
            let item = Item::Spot(spot);
            halo(&item).into_iter().for_each(|halo| ring(point, 9.0, halo, halo.faded(0.0)));
            ring(point, 3.4, colour_of(&item), palette.panel);
        }
        chains
            .open_ends
            .iter()
            .chain(&chains.forks)
            .for_each(|end| ring(*end, 5.5, palette.fault, palette.fault.faded(0.0)));
    }
}
