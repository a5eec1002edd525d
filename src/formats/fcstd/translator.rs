//! Takes each chain of features in order, and keeps a translation only if it gives the shape that FreeCAD stored.

use super::archive::Archive;
use super::checking::{Agreement, EXACT, offset};
use super::document::{Document, Object};
use super::formulas::{self, Binding, Source};
use super::structure::{MAX_NESTING, Structure, is_scaffolding};
use crate::formats::outcome::Loaded;
use crate::formats::unique::UniqueNames;
use crate::geometry::{Value, Vector3};
use crate::history::{BlendKind, Combination, Combine, Effect, Family, Feature, History, Operation};
use crate::kernel::{Brep, Mass, Turn};
use crate::rebuild::{Build, Builder, Solid, guard};
use crate::support::error::{Error, Result, excerpt};
use nalgebra::Isometry3;
use std::collections::{HashMap, HashSet};
use std::rc::Rc;

/// A document whose booleans use one body again and again could otherwise grow without bound.
const MAX_STEPS: usize = 20_000;

pub struct Translator<'a> {
    pub document: &'a Document,
    pub file_name: &'a str,
    pub progress: Progress<'a>,
    pub build: Build,
    /// The objects whose attachments or tools are being worked out, outermost first.
    open: Vec<&'a str>,
    steps: usize,
    structure: Rc<Structure<'a>>,
    archive: Archive<'a>,
    builder: Builder,
    /// By their files, and where FreeCAD put them.
    shapes: HashMap<&'a str, Result<Brep>>,
}

/// All that is taken back when a translation turns out wrong.
#[derive(Clone, Default)]
pub struct Progress<'a> {
    pub features: Vec<Feature>,
    pub body: Body<'a>,
    pub translated: Vec<&'a Object>,
    pub bindings: Vec<Binding<'a>>,
    pub warnings: Vec<Error>,
    pub faults: Vec<Error>,
    names: UniqueNames,
}

/// The chain that is being translated.
#[derive(Clone, Default)]
pub struct Body<'a> {
    /// Our body, once a feature has started it.
    pub name: Option<String>,
    /// From the chain's coordinates to the document's.
    pub pose: Isometry3<f64>,
    /// What each object became.
    pub made: HashMap<&'a str, Vec<String>>,
    pub agreement: Option<Agreement>,
}

impl<'a> Translator<'a> {
    pub fn new(document: &'a Document, archive: Archive<'a>, file_name: &'a str) -> Self {
        let (progress, build, builder, shapes, open, steps) = Default::default();
        let structure = Structure::of(document).into();
        Self { document, file_name, progress, build, open, steps, structure, archive, builder, shapes }
    }

    pub fn run(mut self) -> Result<Loaded> {
        let mut roots = self.structure.roots();
        let shows_any = roots.iter().any(|it| it.is_visible);
        roots.retain(|it| it.is_visible || it.is_body() || !shows_any);
        let mut bodies = Vec::new();
        for root in roots {
            let pose = self.structure.surroundings(root)?;
            self.progress.body = Body { pose, ..Body::default() };
            let is_modelled = root.kind.starts_with("PartDesign::") && !root.noun().ends_with("Binder");
            if is_modelled || self.is_another_solid(root) {
                bodies.extend(self.body(root, pose)?.map(|name| (name, root)));
            }
        }
        let shows_any = bodies.iter().any(|it| it.1.is_visible);
        for (name, root) in bodies.iter().filter(|_| bodies.len() > 1) {
            if let Some(first) = self.progress.features.iter_mut().find(|it| it.name == *name) {
                first.look.label = (root.label != *name).then(|| root.label.clone());
                first.look.is_hidden = shows_any && !root.is_visible;
            }
        }
        for sketch in self.document.objects.iter().filter(|it| it.is_sketch() && bodies.is_empty()) {
            self.progress.body = Body { pose: self.structure.surroundings(sketch)?, ..Body::default() };
            if !self.progress.translated.iter().any(|it| it.name == sketch.name) {
                self.place(sketch);
            }
        }
        let left_out = self.left_out();
        let Progress { features, bindings, translated, mut warnings, faults, .. } = self.progress;
        if features.is_empty() {
            let nothing =
                || Error::new("it holds no solid and no sketch").remedy("Open the document that has the part.");
            return Err(faults.into_iter().next().unwrap_or_else(nothing));
        }
        let mut history = History { features, ..History::default() };
        warnings.extend(formulas::apply(&mut history, self.document, &bindings, &translated));
        warnings.extend(left_out);
        Ok(Loaded { history, warnings, faults, tracing: None })
    }

    /// Users keep a plain copy of a body beside it, for export.
    fn is_another_solid(&mut self, root: &'a Object) -> bool {
        let Some(mass) = self.shape(root).ok().filter(|it| it.solid_count() > 0).and_then(|it| it.mass().ok()) else {
            return false;
        };
        let is_same = |own: Mass| offset(&own, &mass).norm() < EXACT * mass.volume;
        !self.build.bodies().all().iter().any(|it| it.solid.brep().mass().is_ok_and(is_same))
    }

    fn left_out(&self) -> Option<Error> {
        const LISTED: usize = 12;
        let done: HashSet<&str> = self.progress.translated.iter().map(|it| &*it.name).collect();
        let rest =
            Vec::from_iter(self.document.objects.iter().filter(|it| !is_scaffolding(it) && !done.contains(&*it.name)));
        let mut names = Vec::from_iter(
            rest.iter().take(LISTED).map(|it| format!("{} ({})", excerpt(&it.label), excerpt(it.noun()))),
        );
        names.extend((rest.len() > LISTED).then(|| format!("and {} more", rest.len() - LISTED)));
        (!rest.is_empty()).then(|| Error::new(format!("these objects are left out: {}", names.join(", "))))
    }

    /// Translates all that makes `last` as a body of its own, and gives that body's name.
    fn body(&mut self, last: &'a Object, pose: Isometry3<f64>) -> Result<Option<String>> {
        let mut chain = self.structure.chain(last);
        let placements = self.structure.placements(&chain);
        self.progress.body = Body { pose, ..Body::default() };
        if last.is_body() {
            self.progress.body.pose *= last.placement()?;
            self.progress.translated.extend(chain.pop());
        }
        let (start, mut poses) = (self.progress.clone(), vec![self.progress.body.pose; chain.len()]);
        for place in (1..chain.len()).rev() {
            poses[place - 1] = poses[place] * self.structure.inward(chain[place])?;
        }
        for (place, object) in chain.into_iter().enumerate() {
            self.progress.body.pose = poses[place];
            self.steps += 1;
            if self.steps > MAX_STEPS {
                return Err(Error::new(format!("it has over {MAX_STEPS} features")).remedy("Export the part as STEP."));
            }
            self.take(object, &start);
            self.progress.translated.push(object);
            placements.iter().filter(|it| it.1 == Some(place)).for_each(|it| self.place(it.0));
        }
        placements.iter().filter(|it| it.1.is_none()).for_each(|it| self.place(it.0));
        Ok(self.progress.body.name.clone())
    }

    /// A sketch or a plane that fails here is reported by the feature that needs it, or else as left out.
    fn place(&mut self, object: &'a Object) {
        _ = self.attempt(|it| if object.is_sketch() { it.sketch(object) } else { it.datum_plane(object) });
    }

    fn take(&mut self, object: &'a Object, start: &Progress<'a>) {
        if object.flag("Suppressed") {
            let first = self.progress.features.len();
            if let Err(fault) = self.attempt(|it| it.translate(object, false)) {
                self.warn(object, fault.remedy("It is suppressed, and is left out."));
            }
            let made =
                self.progress.features[first..].iter_mut().filter(|it| it.operation.family() != Family::Placement);
            made.for_each(|it| it.suppressed = true);
            _ = self.rebuild();
            return;
        }
        let stored = self.shape(object).and_then(|it| match it.solid_count() {
            0 => Err(Error::new("the file holds no solid for it")),
            _ => Ok(it),
        });
        let checked = |it: &mut Self, is_retry| {
            it.translate(object, is_retry).and_then(|()| stored.iter().try_for_each(|stored| it.check(stored)))
        };
        let outcome =
            self.attempt(|it| checked(it, false)).or_else(|first| self.attempt(|it| checked(it, true)).or(Err(first)));
        match (outcome, &stored) {
            (Ok(()), Ok(_)) => {}
            (Ok(()), Err(fault)) => self.warn(object, fault.clone().remedy("It is translated, but not checked.")),
            (Err(fault), Ok(stored)) => self.import(object, stored, fault, start),
            (Err(fault), Err(_)) => self.fail(object, fault),
        }
    }

    /// `is_retry` asks for the other reading, where a file allows two.
    pub fn translate(&mut self, object: &'a Object, is_retry: bool) -> Result<()> {
        let outer = self.progress.body.pose;
        self.progress.body.pose *= self.structure.inward(object)?;
        let outcome = self.translate_by_kind(object, is_retry);
        self.progress.body.pose = outer;
        outcome
    }

    fn translate_by_kind(&mut self, object: &'a Object, is_retry: bool) -> Result<()> {
        let noun = object.noun().trim_start_matches("Additive").trim_start_matches("Subtractive");
        let is_cut = object.noun().starts_with("Subtractive") || ["Pocket", "Groove"].contains(&noun);
        let effect = if is_cut { Effect::Cut } else { Effect::Add };
        match (object.kind.split("::").next().unwrap_or_default(), noun) {
            ("PartDesign", "Pad" | "Pocket") => self.extrude(object, effect, is_retry),
            ("Part", "Extrusion" | "Revolution" | "Sweep" | "Loft") if !object.flag("Solid") => {
                Err(Error::new("it is a surface, and no solid"))
            }
            ("Part", "Extrusion") => self.part_extrusion(object),
            ("PartDesign" | "Part", "Revolution" | "Groove") => self.revolve(object, effect, is_retry),
            ("PartDesign", "Hole") => self.hole(object, is_retry),
            ("PartDesign", "Pipe") | ("Part", "Sweep") => self.sweep(object, effect),
            ("PartDesign" | "Part", "Loft") => self.loft(object, effect),
            ("PartDesign", "Fillet" | "Chamfer") => self.blend(object, is_retry),
            ("Part", "Fillet") => self.part_blend(object, BlendKind::Fillet),
            ("Part", "Chamfer") => self.part_blend(object, BlendKind::Chamfer),
            ("PartDesign", "Thickness") => self.shell(object, is_retry),
            ("PartDesign", "Draft") => self.draft(object, is_retry),
            ("PartDesign", "Mirrored" | "LinearPattern" | "PolarPattern" | "MultiTransform") => {
                self.repeat(object, is_retry)
            }
            ("PartDesign", "Boolean") => self.combine(object, Combination::ALL[object.choice("Type").min(2)]),
            ("Part", "Fuse" | "MultiFuse") => self.combine(object, Combination::Join),
            ("Part", "Cut") => self.combine(object, Combination::Cut),
            ("Part", "Common" | "MultiCommon") => self.combine(object, Combination::Intersect),
            ("PartDesign", "Body" | "FeatureBase") | ("Part", "Refine") if self.progress.body.name.is_some() => Ok(()),
            (
                "PartDesign" | "Part",
                "Box" | "Cylinder" | "Prism" | "Cone" | "Sphere" | "Torus" | "Ellipsoid" | "Wedge",
            ) => self.primitive(object, noun, effect),
            _ => Err(Error::new(format!("Inkform has no feature like a {}", excerpt(&object.kind)))),
        }
    }

    fn combine(&mut self, object: &'a Object, how: Combination) -> Result<()> {
        let (mut own, mut others) = (self.progress.body.clone(), Vec::new());
        for tool in self.structure.tools(object) {
            others.extend(self.within(tool, |it| it.body(tool, own.pose))?);
        }
        // In an empty body, the first tool is the base.
        own.name = own.name.or_else(|| (!others.is_empty()).then(|| others.remove(0)));
        self.progress.body = own;
        match self.progress.body.name.clone().filter(|_| !others.is_empty()) {
            Some(body) => self.add(object, Operation::Combine(Combine { body, others, how }), Vec::new()).map(drop),
            None => Ok(()),
        }
    }

    /// Leaves all as it was if the work fails.
    pub fn attempt<T>(&mut self, work: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        let before = (self.progress.clone(), self.build.clone());
        work(self).inspect_err(|_| (self.progress, self.build) = before)
    }

    /// Does work that `object` waits for, and that may wait for others in turn.
    pub fn within<T>(&mut self, object: &'a Object, work: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        if self.open.len() >= MAX_NESTING || self.is_open(object) {
            return Err(Error::new(format!("it stands on itself, or on others over {MAX_NESTING} deep")));
        }
        self.open.push(&object.name);
        let outcome = work(self);
        self.open.pop();
        outcome
    }

    pub fn is_open(&self, object: &Object) -> bool {
        self.open.contains(&&*object.name)
    }

    /// Adds the feature that an object becomes, under its label.
    pub fn add(&mut self, object: &'a Object, operation: Operation, sources: Sources) -> Result<String> {
        let name = self.add_as(object, "", operation, sources)?;
        self.progress.body.made.entry(&object.name).or_default().push(name.clone());
        Ok(name)
    }

    /// Adds a feature that an object needs besides, named for its `role`, and builds it.
    pub fn add_as(&mut self, object: &'a Object, role: &str, operation: Operation, sources: Sources) -> Result<String> {
        let wanted = if role.is_empty() { object.label.clone() } else { format!("{} ({role})", object.label) };
        let mut feature = Feature::new(self.progress.names.claim(&wanted), operation);
        let (name, bodies) = (feature.name.clone(), self.build.bodies().all().len());
        match (&self.progress.body.name, feature.operation.effect()) {
            (Some(body), _) => feature.body = (bodies > 1 && feature.takes_body()).then(|| body.clone()),
            (None, _) if feature.operation.family() == Family::Placement => {}
            (None, Some(Effect::Add)) => {
                feature.operation.set_effect(if bodies > 0 { Effect::NewBody } else { Effect::Add });
                self.progress.body.name = Some(name.clone());
            }
            (None, _) => return Err(Error::new("there is no solid yet for it to work on")),
        }
        for (parameter, value) in feature.operation.values_mut() {
            if let Some((_, source)) = sources.iter().find(|it| it.0 == parameter) {
                *value = Value::from(source.number(object)?);
            }
        }
        self.bind(object, &name, sources);
        self.progress.features.push(feature);
        self.rebuild().map(|()| name)
    }

    pub fn bind(&mut self, object: &'a Object, feature: &str, sources: Sources) {
        let binding = |(parameter, source)| Binding { object, source, feature: feature.into(), parameter };
        self.progress.bindings.extend(sources.into_iter().map(binding));
    }

    /// Fails if any feature does.
    pub fn rebuild(&mut self) -> Result<()> {
        let features = &mut self.progress.features;
        // As a trial, a feature that hangs the kernel costs only itself.
        let subject = (features.len(), features.last().cloned());
        self.build = guard::trial(&subject, || Ok(self.builder.build(features)))?;
        self.build.steps.iter().find_map(|it| it.failure()).map_or(Ok(()), |it| Err(it.error.clone()))
    }

    pub fn solid(&self) -> Result<Rc<Solid>> {
        let own = self.progress.body.name.as_ref().and_then(|name| Some(self.build.bodies().find(name)?.solid.clone()));
        own.ok_or_else(|| Error::new("there is no solid yet for it to work on"))
    }

    /// As FreeCAD stored it, in the document's coordinates.
    pub fn shape(&mut self, object: &'a Object) -> Result<Brep> {
        self.stored(object, "Shape", self.progress.body.pose)
    }

    pub fn stored(&mut self, object: &'a Object, property: &str, pose: Isometry3<f64>) -> Result<Brep> {
        let none = || Error::new(format!("the file holds no shape for {}", excerpt(&object.label)));
        let file = object.value(property).and_then(|it| it.attribute("file")).ok_or_else(none)?;
        let read = || {
            let bytes = Some(self.archive.unpack(file)?).filter(|it| !it.is_empty()).ok_or_else(none)?;
            let damaged = |_| Error::new(format!("the stored shape {} is damaged", excerpt(file)));
            guard::trial(&bytes, || Brep::from_native(&bytes, file.ends_with(".bin"))).map_err(damaged)
        };
        let brep = self.shapes.entry(file).or_insert_with(read).clone()?;
        if pose == Isometry3::identity() {
            return Ok(brep);
        }
        let (axis, angle) = pose.rotation.axis_angle().unwrap_or((Vector3::z_axis(), 0.0));
        let turn = Turn { origin: Default::default(), axis: *axis, degrees: angle.to_degrees() };
        Ok(brep.moved(turn, pose.translation.vector)?.brep)
    }

    /// The file in which a property keeps its value.
    pub fn filed(&mut self, object: &Object, property: &str) -> Result<Vec<u8>> {
        let file = object.value(property).and_then(|it| it.attribute("file"));
        self.archive.unpack(file.ok_or_else(|| Error::new(format!("the file lacks its {property}")))?)
    }

    pub fn warn(&mut self, object: &Object, warning: Error) {
        self.progress.warnings.push(warning.at(excerpt(&object.label)));
    }

    pub fn fail(&mut self, object: &Object, fault: Error) {
        let fault = fault.remedy("It is left out. Recompute and save the document in FreeCAD, or export it as STEP.");
        self.progress.faults.push(fault.at(excerpt(&object.label)));
    }
}

/// A feature's parameters, each with where its number comes from. Adding the feature fills them in.
pub type Sources = Vec<(String, Source)>;

pub fn sources<const N: usize>(pairs: [(&str, &str); N]) -> Sources {
    pairs.map(|(parameter, property)| (parameter.into(), Source::of(property))).into()
}
