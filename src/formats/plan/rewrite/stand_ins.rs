//! Plainer features that may make the same shape as one that a target lacks.

use super::fixed_shapes::fixed_shape;
use crate::formats::plan::Ability;
use crate::formats::plan::site::{Site, unsettled};
use crate::formats::unique::UniqueNames;
use crate::formats::{Caveat, rewritten};
use crate::geometry::{Curve, Frame, Value, Vector3, rounded};
use crate::history::*;
use crate::rebuild::Solid;
use crate::sketch::{Region, Role, Sketch, curves_of};
use crate::support::error::Result;

/// Millimetres. A cut that came out into the open goes on by this, if it can, so that its cap grazes nothing.
const OVERRUN: f64 = 0.5;

#[derive(Clone)]
pub struct StandIn {
    /// The sketch that `operation` uses, where that is a new one.
    pub outline: Option<FixedOutline>,
    pub operation: Operation,
    pub draft: Option<SideDraft>,
    /// For a taper on both sides, the second as a feature of its own.
    pub other_side: Option<(Feature, SideDraft)>,
    pub warnings: Vec<Caveat>,
    /// Whether its faces have other names than the feature's.
    pub is_renamed: bool,
}

/// Curves with no constraints, in the plane of another sketch.
#[derive(Clone)]
pub struct FixedOutline {
    name: String,
    beside: String,
    curves: Vec<Curve>,
}

/// A draft that takes the place of a taper.
#[derive(Clone)]
pub struct SideDraft {
    name: String,
    neutral: Frame,
    pull: Vector3,
    angle: Value,
}

impl FixedOutline {
    /// Just after the sketch that it stands beside, whose support and axis it shares.
    pub fn insert_in(self, history: &mut History) {
        let Some((place, drawn)) = history.position(&self.beside).zip(history.sketch(&self.beside)) else { return };
        let mut sketch = Sketch::of(&self.curves);
        drawn.sketch.axis().into_iter().for_each(|axis| drop(sketch.add(axis.curve.clone(), Role::Axis)));
        let placed = PlacedSketch { sketch, projections: Vec::new(), ..drawn.clone() };
        history.features.insert(place + 1, Feature::new(self.name, Operation::Sketch(placed)));
    }
}

impl SideDraft {
    /// None where it has no angle.
    pub fn of_sides(self, feature: &str, solid: &Solid) -> Option<Feature> {
        let is_side = |it: &&FaceName| it.basic.feature == feature && matches!(it.basic.origin, Origin::Side { .. });
        let faces = solid.faces().iter().filter(is_side).cloned().map(FaceRef::from).collect();
        let draft = Draft { faces, origin: self.neutral.origin.into(), pull: self.pull.into(), angle: self.angle };
        (draft.angle.number != 0.0).then(|| Feature::new(self.name, Operation::Draft(draft)))
    }
}

/// The best first, and the nearest that can be had last. None where the target takes the feature, which built.
pub fn stand_ins(site: Site, names: &mut UniqueNames) -> Result<Vec<StandIn>> {
    let operation = site.feature().operation.clone();
    let own =
        StandIn { outline: None, operation, draft: None, other_side: None, warnings: Vec::new(), is_renamed: false };
    let mut all = match &site.feature().operation {
        Operation::Rib(rib) if site.target.lacks(Ability::Ribs) || has_free_curves(site, &rib.sketch) => {
            rib_as_extrusions(site, rib, names)?
        }
        Operation::Extrude(_) | Operation::Revolve(_) => {
            let solid = own.without_wall(site, names)?;
            let fixed = [OVERRUN, 0.0].map(|overrun| solid.clone().without_stops(site, overrun));
            let drafted = solid.draft_names(site, names);
            let drafted = Vec::from_iter(fixed.iter().filter_map(|it| it.clone().with_drafts(site, drafted.clone()?)));
            let mut all = [drafted, Vec::from(fixed.map(|it| it.without_taper(site)))].concat();
            all.dedup_by(|a, b| a.operation == b.operation && a.warnings == b.warnings);
            all.retain(|it| !it.warnings.is_empty());
            all
        }
        _ => Vec::new(),
    };
    let tools = Vec::from_iter(site.build.steps[site.place].shapes());
    if let (Some(nearest), [(_, tool)]) = (all.last().cloned(), &tools[..]) {
        let import = fixed_shape(tool.brep(), site.feature().operation.effect().unwrap_or_default())?;
        let (operation, warnings) = (Operation::Import(import), vec!["it is a fixed shape".into()]);
        all.extend([
            StandIn { outline: None, operation, draft: None, other_side: None, warnings, is_renamed: true },
            nearest,
        ]);
    }
    Ok(all)
}

fn has_free_curves(site: Site, sketch: &str) -> bool {
    site.history.sketch(sketch).is_some_and(|it| it.sketch.profile().any(|element| element.curve.is_free_form()))
}

impl StandIn {
    fn without_wall(mut self, site: Site, names: &mut UniqueNames) -> Result<Self> {
        let (Operation::Extrude(Extrude { sketch, regions, wall, .. })
        | Operation::Revolve(Revolve { sketch, regions, wall, .. })) = &mut self.operation
        else {
            return Ok(self);
        };
        let is_lacked = site.target.lacks(Ability::ThinWalls) || has_free_curves(site, sketch);
        let Some(widths) = wall.widths().filter(|_| is_lacked) else { return Ok(self) };
        let walls = site.history.sketch(sketch).ok_or_else(unsettled)?.sketch.walls(regions, widths)?.regions;
        let curves = walls.iter().flat_map(Region::loops).flat_map(curves_of).collect();
        let name = names.claim(&format!("{} outline", site.feature().name));
        self.warnings.push(format!("its wall is a fixed outline, `{name}`, which does not follow {sketch}").into());
        self.outline = Some(FixedOutline { beside: std::mem::replace(sketch, name.clone()), name, curves });
        (*regions, *wall, self.is_renamed) = (Vec::new(), Wall::Solid, true);
        Ok(self)
    }

    fn without_stops(mut self, site: Site, overrun: f64) -> Self {
        let Operation::Extrude(own) = &site.feature().operation else { return self };
        for field in self.operation.fields_mut() {
            let Field::Extent(_, setting, extent) = field else { continue };
            if !extent.stops_on_something() || can_stop(site, own, extent) {
                continue;
            }
            let comes_out = own.effect == Effect::Cut && extent.comes_out();
            extent.depth = (extent.depth.number + if comes_out { overrun } else { 0.0 }).into();
            self.warnings.push(match extent.follows() {
                Some(pick) => {
                    format!("its {setting} stays as it is now, and does not follow {}", pick.described()).into()
                }
                None => format!("its {setting} is a fixed depth of {} mm", rounded(extent.depth.number, 6)).into(),
            });
            extent.end_at(End::Blind);
        }
        self
    }

    /// Of its draft, its other side and that side's draft. None unless it has a taper that the target lacks.
    fn draft_names(&self, site: Site, names: &mut UniqueNames) -> Option<[String; 3]> {
        let is_lacked = matches!(&self.operation, Operation::Extrude(extrude) if !can_taper(site, extrude));
        let name = |ending| names.claim(&format!("{} {ending}", site.feature().name));
        is_lacked.then(|| ["taper", "other side", "other taper"].map(name))
    }

    fn with_drafts(mut self, site: Site, [name, other, other_draft]: [String; 3]) -> Option<Self> {
        let Operation::Extrude(extrude) = &mut self.operation else { return None };
        let neutral = site.history.sketch(site.feature().operation.profile()?.0)?.frame;
        let pull = neutral.normal() * if extrude.reversed == (extrude.effect == Effect::Cut) { 1.0 } else { -1.0 };
        let [angle, mut angle2] = [&mut extrude.taper, &mut extrude.taper2].map(std::mem::take);
        if extrude.first.end == End::Symmetric {
            let Value { number, formula } = &extrude.first.depth;
            let half = Value { number: number / 2.0, formula: formula.as_ref().map(|it| format!("({it}) / 2")) };
            (extrude.first, extrude.second) = (Extent::new(half.clone(), false), Extent::new(half, false));
            angle2 = angle.clone();
        }
        self.warnings.push(rewritten(format!("its taper is a draft of its own, `{name}`")));
        if !extrude.second.is_nothing() {
            self.warnings.push(rewritten(format!("its other side is `{other}`, with the draft `{other_draft}`")));
            let (first, reversed) = (std::mem::take(&mut extrude.second), !extrude.reversed);
            let effect = if extrude.effect == Effect::NewBody { Effect::Add } else { extrude.effect };
            let mut side =
                Feature::new(other, Operation::Extrude(Extrude { first, reversed, effect, ..extrude.clone() }));
            let step = &site.build.steps[site.place];
            side.body = step.body.clone().filter(|_| step.bodies.all().len() > 1);
            self.other_side = Some((side, SideDraft { name: other_draft, neutral, pull: -pull, angle: angle2 }));
            self.is_renamed = true;
        }
        Some(Self { draft: Some(SideDraft { name, neutral, pull, angle }), ..self })
    }

    fn without_taper(mut self, site: Site) -> Self {
        if let Operation::Extrude(extrude) = &mut self.operation
            && !can_taper(site, extrude)
        {
            (extrude.taper, extrude.taper2) = Default::default();
            self.warnings.push("its taper is left out".into());
        }
        self
    }
}

fn can_taper(site: Site, Extrude { first, second, taper, taper2, .. }: &Extrude) -> bool {
    let has_none = taper.number == 0.0 && (taper2.number == 0.0 || second.is_nothing());
    let is_blind = [first, second].iter().all(|side| matches!(side.end, End::Blind | End::Symmetric));
    // FreeCAD narrows a profile's holes along with its outline, where a mould needs them to widen.
    let is_full = || {
        let own = &site.feature().operation;
        let regions =
            own.profile().and_then(|(name, chosen)| site.history.sketch(name)?.sketch.regions_for(chosen, false).ok());
        own.wall().is_none() && regions.is_some_and(|all| all.iter().all(|region| region.holes.is_empty()))
    };
    has_none || !site.target.lacks(if is_blind && is_full() { Ability::Tapers } else { Ability::AnyStop })
}

fn can_stop(site: Site, extrude: &Extrude, extent: &Extent) -> bool {
    let has = |ability| !site.target.lacks(ability);
    let is_copied = || {
        let copies = |it: &Operation| it.family() == Family::Copying && it.inputs().contains(&&site.feature().name);
        site.history.features.iter().any(|feature| copies(&feature.operation))
    };
    let is_exact = extent.offset.number == 0.0;
    // Elsewhere a cut that starts in the open takes the face that it enters by for the next one.
    let starts_on_part = extrude.effect != Effect::Cut
        || site.history.sketch(&extrude.sketch).is_some_and(|it| matches!(it.support, PlaneRef::Face(_)));
    match &extent.end {
        End::UpTo(pick) if !matches!(pick, Pick::Surface(_)) => false,
        // In the target its own body is still empty, and has nothing to stop at.
        _ if extrude.effect == Effect::Intersect => false,
        _ if has(Ability::AnyStop) => true,
        _ if extrude.effect == Effect::NewBody => false,
        End::UpToLast if extrude.effect == Effect::Cut && is_exact => true,
        End::UpTo(Pick::Surface(PlaneRef::Face(face))) if site.is_on_another_body(&face.name.basic) => false,
        // Its copies would each stop elsewhere, and ours have its shape.
        _ if !has(Ability::MirroredFeatures) && is_copied() => false,
        _ if !has(Ability::UpToFaces) && !extrude.second.is_nothing() => false,
        End::UpTo(Pick::Surface(surface)) if site.frame_of(surface).is_ok() => has(Ability::SimpleStops),
        End::UpToNext => has(Ability::SimpleStops) && is_exact && starts_on_part,
        _ => has(Ability::UpToFaces) && is_exact,
    }
}

/// One for the outline of each of its two faces. Against a round boss, the longer one runs on into that.
fn rib_as_extrusions(site: Site, rib: &Rib, names: &mut UniqueNames) -> Result<Vec<StandIn>> {
    let tool = site.build.steps[site.place].added_shape().ok_or_else(unsettled)?;
    let (frame, name) = (site.of(&rib.sketch)?.frame()?, names.claim(&format!("{} outline", site.feature().name)));
    let end = if rib.is_one_sided { End::Blind } else { End::Symmetric };
    let (first, reversed) = (Extent::ending(end, rib.thickness.clone()), rib.is_one_sided && rib.is_behind);
    let operation = Operation::Extrude(Extrude { sketch: name.clone(), first, reversed, ..Extrude::default() });
    let warnings =
        vec![format!("it is an extrusion of a fixed outline, `{name}`, which does not follow the part").into()];
    let with_outline_of = |cap: Cap| {
        let (is_cap, mut curves) =
            (|face: &usize| tool.faces()[*face].basic.origin == Origin::Cap(Motion::Extrude, cap), Vec::new());
        for edge in tool.edges()?.iter().filter(|edge| edge.faces.iter().any(is_cap)) {
            match tool.projected(edge, &frame)? {
                Some(curve) => curves.push(curve),
                None => curves.extend(splines_along(tool, &edge.parts, &frame)?),
            }
        }
        let outline = Some(FixedOutline { name: name.clone(), beside: rib.sketch.clone(), curves });
        Ok(StandIn {
            outline,
            operation: operation.clone(),
            draft: None,
            other_side: None,
            warnings: warnings.clone(),
            is_renamed: true,
        })
    };
    [Cap::Start, Cap::End].into_iter().map(with_outline_of).collect()
}

fn splines_along(solid: &Solid, parts: &[usize], frame: &Frame) -> Result<Vec<Curve>> {
    const SPANS: u32 = 48;
    let shares = Vec::from_iter((0..=SPANS).map(|step| f64::from(step) / f64::from(SPANS)));
    let spline = |part: &usize| {
        let points = solid.brep().points_along(*part, &shares)?.into_iter().map(|point| frame.to_local(point));
        Ok(Curve::Spline { points: points.collect(), closed: false })
    };
    parts.iter().map(spline).collect()
}
