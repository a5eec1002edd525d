//! A tool as a designer would have made it: from which face, which way and how far.

use super::column::{Column, IdleTest, SupportFace};
use super::stock::{Stock, ToolVolume, is_parallel};
use crate::geometry::{Curve, Frame, NO_ANGLE, Point3, SAME_POINT, Vector3, greatest, least, rounded};
use crate::history::{BasePlane, Effect, Extent, HoleHead};
use crate::recover::decompose::{Movement, Tool};

/// Sizes are cleared of the rounding errors beyond this many decimals.
pub(super) const DECIMALS: i32 = 9;

pub(super) struct FeatureDesign {
    pub effect: Effect,
    /// The face that it stands on. With none, it stands on a plane.
    pub site: Option<SupportFace>,
    pub frame: Frame,
    /// In `frame`. A hole's is the circle of its bore.
    pub outline: Vec<Curve>,
    pub form: FeatureForm,
    /// The tools that it stands for.
    pub volumes: Vec<ToolVolume>,
}

#[derive(Clone, PartialEq)]
pub(super) enum FeatureForm {
    Extrude { reversed: bool, first: Extent, second: Extent },
    Revolve(f64),
    Hole { extent: Extent, tip_angle: f64, head: HoleHead },
}

/// `depth` is kept even through all, where it is what the user starts from on making the feature blind.
pub(super) fn extent(depth: f64, through_all: bool) -> Extent {
    Extent::new(rounded(depth, DECIMALS), through_all)
}

/// The two ways along `normal`, the one that a designer would rather cut along first: down, away, then left.
pub(super) fn senses(normal: Vector3) -> [f64; 2] {
    if normal.dot(&Vector3::new(-0.01, 0.1, -1.0)) > 0.0 { [1.0, -1.0] } else { [-1.0, 1.0] }
}

impl FeatureDesign {
    pub fn of(volume: &ToolVolume, stock: &Stock, idle_test: IdleTest) -> Self {
        match volume.tool.movement {
            Movement::Straight(_) => Self::straight(volume, &Column::of(volume, stock, idle_test)),
            Movement::Turn(degrees) => Self::turned(volume, degrees),
        }
    }

    /// The way that it goes from its face or plane; for a revolve, its axis.
    pub fn direction(&self) -> Vector3 {
        match self.form {
            FeatureForm::Extrude { reversed: false, .. } => self.frame.normal(),
            FeatureForm::Extrude { .. } | FeatureForm::Hole { .. } => -self.frame.normal(),
            FeatureForm::Revolve(_) => self.frame.v,
        }
    }

    fn straight(volume: &ToolVolume, column: &Column) -> Self {
        let (tool, normal, [low, high]) = (&volume.tool, column.normal, volume.range(column.normal));
        let cuts = tool.effect == Effect::Cut;
        let ends = |sense: f64| if sense > 0.0 { [low, high] } else { [high, low] };
        let senses = senses(if cuts { normal } else { -normal });
        let leaves = |sense: f64| cuts && column.is_idle(ends(sense)[1], sense * f64::INFINITY);
        let on_face = |find: &dyn Fn(f64) -> Option<SupportFace>| {
            senses.into_iter().find_map(|sense| Some((find(sense)?, sense)))
        };
        let base = BasePlane::ALL.iter().find(|base| is_parallel(base.frame().normal(), normal));
        let on_base = senses.into_iter().find(|sense| {
            let [start, end] = ends(*sense);
            let is_across =
                low < 0.0 && high > 0.0 && ((low + high).abs() < SAME_POINT || senses.iter().all(|it| leaves(*it)));
            base.is_some() && end * sense > SAME_POINT && (start.abs() < SAME_POINT || is_across)
        });
        let from_outside = senses.into_iter().find(|sense| leaves(-sense)).unwrap_or(senses[0]);
        let (site, height, sense) = on_face(&|sense| column.parent(ends(sense)[0], ends(sense)[1], sense))
            .or_else(|| on_face(&|sense| column.flush_face(ends(sense)[0])))
            .map(|(site, sense)| (Some(site), site.point.coords.dot(&normal), sense))
            .or(on_base.map(|sense| (None, 0.0, sense)))
            .unwrap_or((None, ends(from_outside)[0], from_outside));

        let [start, end] = ends(sense);
        let behind = if site.is_some() { 0.0 } else { (height - start) * sense };
        let facing = match (site, base) {
            (Some(site), _) => site.outward,
            (None, Some(base)) => base.frame().normal(),
            (None, None) => normal * if cuts { -sense } else { sense },
        };
        let frame = upright(tool, Point3::from(normal * height), facing);
        let form = FeatureForm::Extrude {
            reversed: facing.dot(&normal) * sense < 0.0,
            first: extent((end - height) * sense, leaves(sense)),
            second: if behind > SAME_POINT { extent(behind, leaves(-sense)) } else { Extent::default() },
        };
        let outline =
            tool.outline.iter().map(|curve| curve.mapped(|at| frame.to_local(tool.frame.to_model(at)))).collect();
        Self { effect: tool.effect, site, frame, outline, form, volumes: vec![volume.clone()] }
    }

    /// A whole turn may start anywhere, so its sketch is turned onto a base plane, or parallel to one.
    fn turned(volume: &ToolVolume, degrees: f64) -> Self {
        let Tool { effect, frame, outline, .. } = volume.tool.clone();
        let normals = BasePlane::ALL.map(|base| base.frame().normal());
        let possible = normals.into_iter().filter(|normal| degrees >= 360.0 && normal.dot(&frame.v).abs() < NO_ANGLE);
        let nearest = least(possible, |normal| normal.dot(&frame.origin.coords).abs());
        let frame = nearest.map_or(frame, |normal| Frame { u: frame.v.cross(&normal), ..frame });
        Self { effect, site: None, frame, outline, form: FeatureForm::Revolve(degrees), volumes: vec![volume.clone()] }
    }
}

/// The plane's usual frame, unless none of the tool's lines would be level in it; then its longest is.
fn upright(tool: &Tool, point: Point3, facing: Vector3) -> Frame {
    let usual = Frame::on_plane(point, facing);
    let lines = tool.outline.iter().filter(|curve| curve.is_line());
    let direction = |line: &Curve| tool.frame.direction(line.tangent(0.0));
    let is_level = |line: &Curve| [usual.u, usual.v].iter().any(|axis| is_parallel(*axis, direction(line)));
    match greatest(lines.clone(), Curve::length) {
        Some(longest) if !lines.clone().any(is_level) => {
            Frame { origin: usual.origin, u: direction(longest), v: facing.cross(&direction(longest)) }
        }
        _ => usual,
    }
}
