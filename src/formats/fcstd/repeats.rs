//! Patterns and mirrors. A MultiTransform is several in a row, each of which copies the one before.

use super::document::{Link, Object};
use super::formulas::{OUR_GROUP, Source};
use super::translator::{Sources, Translator};
use crate::geometry::{Frame, SAME_DIRECTION, Value, Vector3};
use crate::history::{AxisRef, Family, Layout, LineRef, Linked, Mirror, Operation, Pattern, PlaneRef, PointRef};
use crate::support::error::{Error, Result, excerpt};

const WHOLE_TURN: f64 = 360.0;

impl<'a> Translator<'a> {
    /// An edge's direction is the kernel's choice, so a retry goes the other way.
    pub fn repeat(&mut self, object: &'a Object, is_retry: bool) -> Result<()> {
        let mut features = self.originals(object)?;
        let steps = match object.noun() {
            "MultiTransform" => {
                Vec::from_iter(self.document.links(object, "Transformations").iter().map(|it| it.object))
            }
            _ => vec![object],
        };
        let is_whole = object.choice("TransformMode") == 1;
        let mut rest = &steps[..];
        while let [step, others @ ..] = rest {
            let rows = others.first().filter(|it| [step, it].iter().all(|it| is_one_row(it)));
            let (operation, sources) = match step.noun() {
                "Mirrored" => {
                    let features = if is_whole { Vec::new() } else { features };
                    (Operation::Mirror(Mirror { features, plane: self.mirror_plane(step)? }), Vec::new())
                }
                "LinearPattern" => self.grid(step, rows.copied(), features, is_retry)?,
                "PolarPattern" => self.ring(step, features, is_retry)?,
                other => return Err(Error::new(format!("Inkform has no pattern like {}", excerpt(other)))),
            };
            rest = &others[usize::from(rows.is_some())..];
            // The last takes the label of the whole.
            let named = if rest.is_empty() { object } else { *step };
            let name = self.add(named, operation, Vec::new())?;
            for (owner, sources) in sources {
                self.bind(owner, &name, sources);
                self.progress.translated.push(owner);
            }
            self.progress.translated.push(step);
            features = vec![name];
        }
        Ok(())
    }

    fn originals(&mut self, object: &'a Object) -> Result<Vec<String>> {
        let made = &self.progress.body.made;
        if object.choice("TransformMode") == 1 {
            let own = self.progress.features.iter().filter(|it| made.values().flatten().any(|name| *name == it.name));
            return Ok(own
                .filter(|it| it.operation.family() != Family::Placement && !it.suppressed)
                .map(|it| it.name.clone())
                .collect());
        }
        let mut features = Vec::new();
        for link in self.document.links(object, "Originals") {
            // A blend with this flag brings the feature that it dresses, and the blends between.
            let base = |it: &&'a Object| self.document.link(it, "BaseFeature").filter(|_| it.has("SupportTransform"));
            let count = if link.object.flag("SupportTransform") { made.len() } else { 1 };
            for original in std::iter::successors(Some(link.object), |it| base(it).map(|it| it.object)).take(count) {
                let gone = || Error::new(format!("it copies {}, which is no feature here", excerpt(&original.label)));
                if !original.flag("Suppressed") {
                    features.extend(made.get(&*original.name).ok_or_else(gone)?.iter().cloned());
                }
            }
        }
        let in_order = self.progress.features.iter().map(|it| &it.name).filter(|name| features.contains(name));
        Ok(in_order.cloned().collect())
    }

    fn linked(&self, object: &'a Object, property: &str) -> Result<Link<'a>> {
        self.document.link(object, property).ok_or_else(|| Error::new(format!("it has no {property}")))
    }

    /// A sketch's axis stands for the plane through it that is square to the sketch.
    fn mirror_plane(&mut self, object: &'a Object) -> Result<PlaneRef> {
        let link = self.linked(object, "MirrorPlane")?;
        if !link.object.is_sketch() || link.part.is_empty() {
            return Ok(self.plane(link)?.0);
        }
        let (axis, sketch) = (self.line(link)?.settled, self.frame_of(link.object)?);
        let normal = axis.along.cross(&sketch.normal()).try_normalize(SAME_DIRECTION).unwrap_or(sketch.normal());
        self.support(object, Frame::on_plane(axis.through, normal))
    }

    fn way(&mut self, object: &'a Object, property: &str, flag: &str, is_retry: bool) -> Result<LineRef> {
        let mut line = self.line(self.linked(object, property)?)?;
        // Our own macros give the sense by the sign of `Step`.
        let is_reversed = object.flag(flag) && object.group_of("Step") != Some(OUR_GROUP);
        line.along *= if is_reversed != is_retry { -1.0 } else { 1.0 };
        Ok(line)
    }

    fn grid(
        &mut self,
        first: &'a Object,
        rows: Option<&'a Object>,
        features: Vec<String>,
        is_retry: bool,
    ) -> Repeat<'a> {
        // From 1.1 one pattern may have both directions.
        let second = rows.map(|it| (it, "")).or((!is_one_row(first)).then_some((first, "2")));
        let column_direction = direction(self.way(first, "Direction", "Reversed", is_retry)?);
        let (columns, column_spacing, mut sources) = counted(first, ["columns", "column_spacing"], "Length", "")?;
        let (row_direction, rows, row_spacing) = match second {
            Some((object, suffix)) => {
                let way = self.way(object, &format!("Direction{suffix}"), &format!("Reversed{suffix}"), false)?;
                let (rows, spacing, more) = counted(object, ["rows", "row_spacing"], "Length", suffix)?;
                sources.extend(more);
                (direction(way), rows, spacing)
            }
            None => {
                let across: Vector3 = Frame::on_plane(Default::default(), *column_direction).u;
                (across.into(), 1.0.into(), column_spacing.clone())
            }
        };
        let layout =
            Layout::Rectangular { column_direction, row_direction, columns, column_spacing, rows, row_spacing };
        Ok((Operation::Pattern(Pattern { features, layout }), sources))
    }

    fn ring(&mut self, object: &'a Object, features: Vec<String>, is_retry: bool) -> Repeat<'a> {
        let line = self.way(object, "Axis", "Reversed", is_retry)?;
        let centre = Linked { follows: line.follows.clone(), ..PointRef::from(line.through) };
        let (count, angle, sources) = counted(object, ["count", "angle"], "Angle", "")?;
        let (rings, ring_spacing) = (1.0.into(), 10.0.into());
        let layout = Layout::Circular { centre, axis: direction(line), count, angle, rings, ring_spacing, turns: true };
        Ok((Operation::Pattern(Pattern { features, layout }), sources))
    }
}

/// The sources that each of a pattern's objects gives.
type Givers<'a> = Vec<(&'a Object, Sources)>;
type Repeat<'a> = Result<(Operation, Givers<'a>)>;

fn is_one_row(object: &Object) -> bool {
    object.noun() == "LinearPattern" && object.choice("Occurrences2") < 2
}

fn direction(line: LineRef) -> AxisRef {
    Linked { settled: line.along, follows: line.follows }
}

/// A count and a step. Where FreeCAD holds the overall `span`, the step is a formula that keeps it.
fn counted<'a>(
    object: &'a Object,
    parameters: [&str; 2],
    span: &str,
    suffix: &str,
) -> Result<(Value, Value, Givers<'a>)> {
    let [count, span] = ["Occurrences", span].map(|it| format!("{it}{suffix}"));
    let step = if object.group_of("Step") == Some(OUR_GROUP) {
        Source::of("Step")
    } else if object.choice(&format!("Mode{suffix}")) == 1 {
        Source::of(&format!("Offset{suffix}"))
    } else if span == "Angle" && (object.number(&span)? - WHOLE_TURN).abs() < 1e-7 {
        Source::Derived(format!("{span} / {count}"))
    } else {
        Source::Derived(format!("{span} / max({count} - 1; 1)"))
    };
    let sources = [Source::of(&count), step];
    let [count, step] = sources.each_ref().map(|it| it.number(object).map(Value::from));
    Ok((count?, step?, vec![(object, parameters.map(String::from).into_iter().zip(sources).collect())]))
}
