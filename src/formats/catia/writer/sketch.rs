//! A sketch: its axes, its curves, and one point object wherever they meet.

use super::curves::{Creation, NEAR_PARABOLA, as_ellipse, creation};
use super::references::Usage;
use super::script::{real, reals};
use super::{Created, Printer};
use crate::formats::plan::{Instruction, PlanePick, Revolution, SolvedSketch, UsedSketch, welded_curves};
use crate::formats::relation::{Operand, constraint_parts, knots, measure_parts};
use crate::geometry::{Curve, Frame, Point2, Point3, spline_spans};
use crate::history::BasePlane;
use crate::sketch::{Constraint, Element, Role, Sketch, Spot};
use crate::support::error::Result;
use std::collections::{BTreeMap, BTreeSet, HashMap};

/// References to a model edge, and to those of its ends that constraints cite.
struct Projected {
    edge: String,
    ends: Vec<(Spot, String)>,
}

/// A sketch that is open for editing.
pub struct OpenSketch<'w, 'a> {
    pub printer: &'w mut Printer<'a>,
    pub sketch: &'w Sketch,
    pub made: Created,
    /// The variables of H and V.
    pub axes: [String; 2],
    /// The variable of each element.
    pub curves: HashMap<String, String>,
    /// The collection of constraints, once there is one.
    pub constraints: Option<String>,
    factory: String,
    absolute_axis: String,
    /// A spot that another's point stands for leads to that other.
    leaders: BTreeMap<Spot, Spot>,
    points: BTreeMap<Spot, String>,
    serials: HashMap<&'static str, u32>,
    report: u32,
}

impl Printer<'_> {
    pub fn sketch(&mut self, solved: &SolvedSketch) -> Result<Created> {
        let support = self.support(&solved.support, Usage::Sketch)?;
        self.sketch_on(&support, solved, self.step().name)
    }

    /// The sketch that a feature cites, or a new one where the feature is a copy that carries its own curves.
    pub fn used(&mut self, used: &UsedSketch, axis: Option<[Point2; 2]>) -> Result<Created> {
        if used.curves.is_empty() {
            return self.made(used.name).cloned();
        }
        self.fixed_sketch(used.curves.clone(), axis, &used.frame, &format!("{} ({})", self.name, used.name))
    }

    /// One that is no feature of the history, on a plane of its own.
    pub fn fixed_sketch(
        &mut self,
        curves: impl IntoIterator<Item = Curve>,
        axis: Option<[Point2; 2]>,
        frame: &Frame,
        name: &str,
    ) -> Result<Created> {
        let mut sketch = Sketch::default();
        curves.into_iter().for_each(|curve| drop(sketch.add(curve, Role::Profile)));
        axis.into_iter().for_each(|[start, end]| drop(sketch.add(Curve::Line { start, end }, Role::Axis)));
        let (plane, support) = (self.helper_plane(frame), PlanePick::Base(BasePlane::Xy));
        let (dimensions, projections, axes, piece_count, is_carried) = Default::default();
        let solved = SolvedSketch {
            support,
            frame: *frame,
            sketch: &sketch,
            dimensions,
            projections,
            axes,
            piece_count,
            is_carried,
        };
        self.sketch_on(&plane, &solved, name)
    }

    fn sketch_on(&mut self, support: &str, solved: &SolvedSketch, name: &str) -> Result<Created> {
        let mut sketch = solved.sketch.clone();
        sketch.elements.iter_mut().zip(welded_curves(solved.sketch)).for_each(|(it, welded)| it.curve = welded);
        super::constraints::join_aligned_points(&mut sketch);
        let axis_line = self.axis_for(&mut sketch, name);
        let cited = cited_spots(&sketch);
        let projected = self.projected(solved, &cited)?;
        let variable = self.script.set("Sketch", format_args!("{}.Add({support})", self.bodies.sketches()));
        let made = Created { variable, internal: self.script.next_internal("Sketch"), ..Created::default() };
        self.script.rename(&made.variable, &made.internal, name);
        let axes = [solved.frame.origin.coords, solved.frame.u, solved.frame.v];
        let axes: Vec<String> = axes.iter().flatten().copied().map(real).collect();
        let axes = self.script.array("ArrayOfVariantOfDouble", "", &axes);
        self.script.line(format_args!("{0}.SetAbsoluteAxisData {axes}\npart1.InWorkObject = {0}", made.variable));

        let mut open = OpenSketch::open(self, &sketch, made);
        for element in &sketch.elements {
            match projected.get(&element.name) {
                Some(projected) => open.project(element, &projected.edge),
                None => open.draw(element),
            }
        }
        for (element, projected) in sketch.elements.iter().filter_map(|it| Some((it, projected.get(&it.name)?))) {
            open.tie_to_model(element, projected, &cited);
        }
        if let Some(axis) = sketch.elements.iter().rfind(|element| element.role == Role::Axis) {
            open.printer.script.line(format_args!("{}.CenterLine = {}", open.made.variable, open.curves[&axis.name]));
        }
        open.constrain(&solved.dimensions);
        let made = Created { axis: axis_line.map(|line| open.made.reports[&line]), ..open.made };
        self.script.line(format_args!("{}.CloseEdition\npart1.InWorkObject = {}", made.variable, self.in_work));
        self.update(&made.variable);
        Ok(made)
    }

    /// CATIA never turns a sketch about its y axis unasked. This gives a profile line there, or adds a centreline.
    fn axis_for(&self, sketch: &mut Sketch, name: &str) -> Option<String> {
        let is_whole = |instruction: &Instruction| {
            let Instruction::Revolve(Revolution { profile, angles: [first, _], reversed, .. }) = instruction else {
                return None;
            };
            (profile.name == name).then_some(first.number == 360.0 && first.formula.is_none() && !reversed)
        };
        let are_whole: Vec<bool> =
            self.plan.steps.iter().flat_map(|it| &it.instructions).filter_map(is_whole).collect();
        if are_whole.is_empty() || sketch.elements.iter().any(|element| element.role == Role::Axis) {
            return None;
        }
        let is_on_y = |it: &&Element| matches!(it.curve, Curve::Line { start, end } if start.x == 0.0 && end.x == 0.0);
        let line =
            sketch.profile().find(is_on_y).filter(|_| sketch.dimensions.is_empty() && !are_whole.contains(&false));
        let line = line.map(|line| line.name.clone());
        if line.is_none() {
            let axis = sketch.add(Curve::Line { start: Point2::origin(), end: Point2::new(0.0, 10.0) }, Role::Axis);
            let start = Spot::Start(axis.clone());
            sketch.constraints.extend([Constraint::Coincident(Spot::Origin, start), Constraint::Vertical(axis)]);
        }
        line
    }

    /// They are looked for before the sketch is opened.
    fn projected(&mut self, solved: &SolvedSketch, cited: &BTreeSet<Spot>) -> Result<HashMap<String, Projected>> {
        let mut found = HashMap::new();
        for (name, edge) in &solved.projections {
            let Ok(pieces) = edge.pieces() else {
                self.lose(format!("{name} is fixed in place, since its edge is not in the part"));
                continue;
            };
            let mut ends = Vec::new();
            for spot in
                [Spot::Start, Spot::End].map(|end| end(name.to_string())).into_iter().filter(|it| cited.contains(it))
            {
                let at = solved.sketch.position(&spot).unwrap_or(Point2::origin());
                let gap = |vertex: &Point3| (solved.frame.to_local(*vertex) - at).norm();
                let vertex = pieces.iter().flat_map(|piece| piece.ends).min_by(|a, b| gap(a).total_cmp(&gap(b)));
                ends.extend(vertex.map(|vertex| (spot, self.by_point("Vertex", vertex, 0.0))));
            }
            found.insert(name.to_string(), Projected { edge: self.edge(edge, Usage::Projection)?, ends });
        }
        Ok(found)
    }
}

fn cited_spots(sketch: &Sketch) -> BTreeSet<Spot> {
    let measures = sketch.dimensions.iter().map(|dimension| measure_parts(&dimension.measure));
    let operands = sketch.constraints.iter().map(constraint_parts).chain(measures).flat_map(|(_, operands)| operands);
    operands.filter_map(|operand| if let Operand::Point(spot) = operand { Some(spot) } else { None }).collect()
}

/// Spots that are one point: by a constraint, or because the profile's curves meet there.
fn meetings(sketch: &Sketch) -> Vec<(Spot, Spot)> {
    let key = |point: Point2| [point.x, point.y].map(|part| (part * 1e9).round() as i64);
    // A sketch from a system with no constraints holds on to the origin, as one drawn in CATIA would.
    let is_bare = sketch.constraints.is_empty() && sketch.dimensions.is_empty();
    let mut first: HashMap<[i64; 2], Spot> = is_bare.then_some(([0, 0], Spot::Origin)).into_iter().collect();
    let mut pairs = Vec::new();
    for Element { name, curve, .. } in sketch.profile() {
        for (at, spot) in curve.ends().into_iter().flatten().zip([Spot::Start(name.clone()), Spot::End(name.clone())]) {
            pairs.push((first.entry(key(at)).or_insert(spot.clone()).clone(), spot));
        }
        if is_bare && curve.centre().map(key) == Some([0, 0]) {
            pairs.push((Spot::Origin, Spot::Centre(name.clone())));
        }
    }
    let coincident =
        |it: &Constraint| if let Constraint::Coincident(a, b) = it { Some((a.clone(), b.clone())) } else { None };
    pairs.into_iter().chain(sketch.constraints.iter().filter_map(coincident)).collect()
}

impl<'w, 'a> OpenSketch<'w, 'a> {
    fn open(printer: &'w mut Printer<'a>, sketch: &'w Sketch, made: Created) -> Self {
        let script = &mut printer.script;
        let factory = script.set("Factory2D", format_args!("{}.OpenEdition()", made.variable));
        let absolute_axis = script.set("Axis2D", format_args!("{}.AbsoluteAxis", made.variable));
        let axes = [("Horizontal", 1), ("Vertical", 2)].map(|(way, report)| {
            let axis = script.set("Line2D", format_args!("{absolute_axis}.{way}Reference"));
            script.line(format_args!("{axis}.ReportName = {report}"));
            axis
        });
        let (curves, constraints, leaders, points, serials) = Default::default();
        let mut open = Self {
            printer,
            sketch,
            made,
            axes,
            curves,
            constraints,
            factory,
            absolute_axis,
            leaders,
            points,
            serials,
            report: 2,
        };
        for (a, b) in meetings(sketch) {
            // The origin sorts first, so it always leads.
            let (a, b) = (open.leader_of(&a), open.leader_of(&b));
            if a != b {
                open.leaders.insert(a.clone().max(b.clone()), a.min(b));
            }
        }
        open
    }

    pub fn leader_of(&self, spot: &Spot) -> Spot {
        std::iter::successors(Some(spot), |spot| self.leaders.get(spot)).last().unwrap_or(spot).clone()
    }

    fn create(&mut self, class: &'static str, call: impl std::fmt::Display) -> String {
        let variable = self.printer.script.set(class, format_args!("{}.{call}", self.factory));
        self.report += 1;
        self.printer.script.line(format_args!("{variable}.ReportName = {}", self.report));
        variable
    }

    /// The point object at a spot, which is made when it is first needed.
    pub fn point(&mut self, spot: &Spot) -> String {
        let leader = self.leader_of(spot);
        if let Some(point) = self.points.get(&leader) {
            return point.clone();
        }
        let at = self.sketch.position(spot).unwrap_or(Point2::origin());
        let point = match leader {
            Spot::Origin => self.printer.script.set("Point2D", format_args!("{}.Origin", self.absolute_axis)),
            _ => self.create("Point2D", format_args!("CreatePoint({})", reals([at.x, at.y]))),
        };
        self.points.entry(leader).or_insert(point).clone()
    }

    /// For a point object that cannot be shared: a spline's, or a projected vertex.
    fn adopt(&mut self, spot: &Spot, own: String) {
        let leader = self.leader_of(spot);
        if leader == Spot::Origin || self.points.contains_key(&leader) {
            let shared = self.point(spot);
            self.relate("On", &[own, shared]);
        } else {
            self.points.insert(leader, own);
        }
    }

    fn finish(&mut self, element: &Element, variable: String, stem: &'static str) {
        let serial = self.serials.entry(stem).and_modify(|serial| *serial += 1).or_insert(1);
        self.printer.script.rename(&variable, &format!("{stem}.{serial}"), &element.name);
        if element.role != Role::Profile {
            self.printer.script.line(format_args!("{variable}.Construction = True"));
        }
        self.made.reports.insert(element.name.clone(), self.report);
        self.curves.insert(element.name.clone(), variable);
    }

    fn draw(&mut self, element: &Element) {
        let [start, end, centre] = [Spot::Start, Spot::End, Spot::Centre].map(|spot| spot(element.name.clone()));
        let ellipse = as_ellipse(&element.curve).filter(|_| self.sketch.is_artwork());
        if ellipse.is_some() {
            self.printer.lose_once(format!("its parabolas are written as arcs of ellipses, within {NEAR_PARABOLA} mm"));
        }
        match creation(ellipse.as_ref().unwrap_or(&element.curve)) {
            Creation::Spline { points, closed } => self.spline(element, &points, closed),
            Creation::Call { class, call, is_backward } => {
                let ends = if is_backward { [end, start] } else { [start, end] };
                let centre = element.curve.centre().map(|_| ("CenterPoint", centre));
                let ends = ["StartPoint", "EndPoint"].into_iter().zip(ends).filter(|_| element.curve.ends().is_some());
                let ties: Vec<_> =
                    centre.into_iter().chain(ends).map(|(member, spot)| (member, self.point(&spot))).collect();
                let variable = self.create(class, call);
                ties.iter().for_each(|(member, point)| {
                    self.printer.script.line(format_args!("{variable}.{member} = {point}"))
                });
                self.finish(element, variable, class.trim_end_matches("2D"));
            }
        }
        if element.role == Role::Reference {
            self.relate("Reference", &[self.curves[&element.name].clone()]);
        }
    }

    fn spline(&mut self, element: &Element, points: &[Point2], closed: bool) {
        let name = &element.name;
        if element.role == Role::Profile && self.sketch.is_artwork() {
            self.printer.lose_once("its free curves are CATIA's splines through points of them, and may stray between");
        } else if element.role == Role::Profile {
            let count = points.len();
            self.printer
                .lose(format!("{name} is CATIA's spline through {count} of its points, and may stray between them"));
        }
        let spans = spline_spans(points, closed);
        let leaving = spans.iter().map(|span| span[1] - span[0]).chain(spans.last().map(|span| span[3] - span[2]));
        let mut poles = Vec::new();
        for ((point, tangent), spot) in points.iter().zip(leaving).zip(knots(name, points.len(), closed)) {
            let pole = self.create("ControlPoint2D", format_args!("CreateControlPoint({})", reals([point.x, point.y])));
            if let Some(tangent) = tangent.try_normalize(0.0) {
                self.printer.script.line(format_args!("{pole}.SetTangent {}", reals([tangent.x, tangent.y])));
            }
            self.adopt(&spot, pole.clone());
            poles.push(pole);
        }
        poles.extend(poles.first().filter(|_| closed).cloned());
        let poles = self.printer.script.array("ArrayOfObject", "Set ", &poles);
        let variable = self.create("Spline2D", format_args!("CreateSpline({poles})"));
        self.finish(element, variable, "Spline");
    }

    fn image_of(&mut self, reference: &str) -> String {
        self.printer.script.set("Geometry2D", format_args!("{}.CreateProjections({reference}).Item(1)", self.factory))
    }

    fn project(&mut self, element: &Element, edge: &str) {
        let image = self.image_of(edge);
        self.finish(element, image, "Projection");
    }

    /// A projection shows a macro no points of its own, so its vertices are projected too.
    fn tie_to_model(&mut self, element: &Element, projected: &Projected, cited: &BTreeSet<Spot>) {
        for (spot, vertex) in &projected.ends {
            let image = self.image_of(vertex);
            self.printer.script.line(format_args!("{image}.Construction = True"));
            self.adopt(spot, image);
        }
        let centre = Spot::Centre(element.name.clone());
        if cited.contains(&centre) {
            let operands = [self.point(&centre), self.curves[&element.name].clone()];
            self.relate("Concentricity", &operands);
        }
    }
}
