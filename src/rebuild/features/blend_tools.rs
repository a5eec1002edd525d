//! A blend made by booleans: each edge's section is swept along it, and cut away or added.
//!
//! Unlike the kernel's blend, this can consume a face or overflow it, clip a hole, and pass a corner that is tighter
//! than itself.
//! `formats/cadquery/helpers/carving.py` follows the same rules.

use super::arranging::block_on;
use super::blend_picks::Picked;
use super::blend_section::{BLEND_SIDE, Section};
use super::blend_spine::Spine;
use super::boolean::boolean;
use super::misfit::{Attempt, Obstacle};
use crate::geometry::{Frame, Point2, Point3, SAME_DIRECTION, SAME_POINT, Vector3, are_parallel, widened};
use crate::history::{BasicName, Blend, BlendKind, Effect, Origin};
use crate::kernel::{Descent, Link, Source, SurfaceKind};
use crate::rebuild::build::Workaround;
use crate::rebuild::naming::{Ages, Named};
use crate::rebuild::solid::{Edge, Solid};
use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

/// The sine under which one edge runs on into the next.
const TANGENT: f64 = 1e-4;
/// The cosine under which a face is too oblique to end a blend.
const GRAZING: f64 = 0.05;
/// Where along its edge a blend is looked at, to see that it reaches its supports.
const SHARES: [f64; 7] = [0.5, 0.3, 0.7, 0.15, 0.85, 0.02, 0.98];

type Tools = Vec<(Effect, Vec<Rc<Solid>>)>;

/// One of the kernel's edges, and the blend along it.
struct Stretch {
    spine: Spine,
    /// Whether the first leg is on its right.
    is_flipped: bool,
    section: Section,
    rolls_on_an_edge: bool,
    name: BasicName,
}

/// The edges that are blended in one go.
struct Pass<'a> {
    feature: &'a str,
    blend: &'a Blend,
    part: &'a Solid,
    ages: &'a Ages,
    links: Vec<Link>,
    stretches: BTreeMap<usize, Stretch>,
}

pub(super) struct Carved {
    pub solid: Solid,
    pub workaround: Workaround,
    pub rolls_on_an_edge: bool,
}

pub(super) fn carved(feature: &str, blend: &Blend, edges: &[Picked], part: &Solid, ages: &Ages) -> Attempt<Carved> {
    if blend.taper.is_some() {
        return Err(Obstacle::Unknown);
    }
    let whole = Pass::new(feature, blend, edges, part, ages)?;
    let corners = whole.corners();
    let (solid, tools) = match corners.first() {
        None => whole.run()?,
        Some(corner) if blend.kind == BlendKind::Fillet => {
            let mut tries = whole.ends_at(*corner).map(|(first, end)| whole.in_two(edges, first.spine.exit(end).1));
            // What has no room in one order has none in another.
            tries.find(|it| !matches!(it, Err(Obstacle::Unknown))).ok_or(Obstacle::Unknown)??
        }
        Some(_) => return Err(Obstacle::Unknown),
    };
    let rolls_on_an_edge = whole.stretches.values().any(|it| it.rolls_on_an_edge);
    Ok(Carved { solid, workaround: Workaround::Tools(tools), rolls_on_an_edge })
}

impl Stretch {
    /// The face that a leg lies on.
    fn support(&self, side: usize) -> usize {
        [self.spine.link.left, self.spine.link.right][side ^ usize::from(self.is_flipped)]
    }

    fn reaches(&self, side: usize, solid: &Solid, faces: impl IntoIterator<Item = usize>) -> bool {
        let Self { spine, section, .. } = self;
        let points = SHARES.map(|share| spine.section_at(spine.length * share).to_model(section.contacts[side]));
        faces.into_iter().any(|face| points.iter().any(|it| solid.is_near_face(face, *it, SAME_POINT) == Ok(true)))
    }

    /// Whether the two come across one flat face from its opposite sides, and need more than its width between them.
    fn overruns(&self, other: &Self) -> bool {
        let [own, its] = [self, other].map(|it| it.spine.section_at(it.spine.length / 2.0));
        let spans = |side: usize, its_side: usize| {
            let leg = own.direction(self.section.contacts[side].coords);
            let (back, across) = (its.direction(other.section.contacts[its_side].coords), its.origin - own.origin);
            self.support(side) == other.support(its_side)
                && are_parallel(leg.normalize(), across.normalize())
                && are_parallel(back.normalize(), across.normalize())
                && leg.dot(&across) > 0.0
                && back.dot(&across) < 0.0
                && leg.norm() + back.norm() > across.norm() + SAME_POINT
        };
        (0..2).any(|side| (0..2).any(|its_side| spans(side, its_side)))
    }

    /// A blend may take the whole of a support, but no more: somewhere each of its sides must lie on its `faces`.
    fn check_contacts(&self, solid: &Solid, faces: impl Fn(usize) -> Vec<usize>) -> Attempt<()> {
        let Self { spine, section, .. } = self;
        let cut_off = section.beyond_axis(spine.radius).filter(|_| !spine.is_closed());
        for side in (0..2).filter(|side| Some(*side) != cut_off) {
            if !self.reaches(side, solid, faces(side)) {
                return Err(Obstacle::NoRoom(spine.section_at(spine.length / 2.0).origin));
            }
        }
        Ok(())
    }
}

impl<'a> Pass<'a> {
    /// Of the edges, and those tangent to them.
    fn new(feature: &'a str, blend: &'a Blend, edges: &[Picked], part: &'a Solid, ages: &'a Ages) -> Attempt<Self> {
        let links = part.brep().links()?;
        let mut pass = Self { feature, blend, part, ages, links, stretches: BTreeMap::new() };
        let parts = edges.iter().flat_map(|it| it.edge.parts.iter().map(|edge| (*edge, it.first_face)));
        let mut waiting = Vec::from_iter(parts.map(|(edge, first)| (edge, pass.links[edge].right == first)).rev());
        while let Some((edge, is_flipped)) = waiting.pop() {
            if pass.stretches.contains_key(&edge) {
                continue;
            }
            let stretch = pass.stretch(edge, is_flipped)?;
            for end in 0..2 {
                for next in pass.edges_at(stretch.spine.vertex(end)).filter(|next| *next != edge) {
                    let Some(spine) = Spine::of(part.brep(), next, pass.links[next]) else { continue };
                    let its_end = usize::from(spine.vertex(1) == stretch.spine.vertex(end));
                    if runs_on((&stretch.spine, end), (&spine, its_end)) {
                        waiting.push((next, stretch.is_flipped ^ (end == its_end)));
                    }
                }
            }
            pass.stretches.insert(edge, stretch);
        }
        Ok(pass)
    }

    fn stretch(&self, edge: usize, is_flipped: bool) -> Attempt<Stretch> {
        let spine = Spine::of(self.part.brep(), edge, self.links[edge]).ok_or(Obstacle::Unknown)?;
        let [left, right] = spine.supports;
        let section = Section::of(self.blend, if is_flipped { [right, left] } else { [left, right] }, spine.is_convex);
        let section = section.ok_or(Obstacle::NoRoom(spine.section_at(spine.length / 2.0).origin))?;
        let name = self.between([spine.link.left, spine.link.right]);
        let mut stretch = Stretch { name, spine, is_flipped, section, rolls_on_an_edge: false };
        if let Some(section) = (0..2).find_map(|side| stretch.section.rolling_on(side, self.brink(&stretch, side)?)) {
            (stretch.section, stretch.rolls_on_an_edge) = (section, true);
        }
        Ok(stretch)
    }

    /// Where a support that is too narrow turns away from the blend, as the side of a low boss does at its top.
    fn brink(&self, stretch: &Stretch, side: usize) -> Option<Point2> {
        let (Stretch { spine, section, .. }, face) = (stretch, stretch.support(side));
        if stretch.reaches(side, self.part, [face]) {
            return None;
        }
        let rim = self.part.brep().rim(face).ok()?;
        let others = rim.iter().filter_map(|it| Spine::of(self.part.brep(), it.edge, self.links[it.edge]));
        let traces = others.filter(|other| other.is_convex != spine.is_convex).filter_map(|it| spine.trace_of(&it));
        let contact = section.contacts[side].coords;
        let short = traces.filter(|it| it.coords.dot(&contact) > 0.0 && it.coords.norm() < contact.norm());
        short.max_by(|a, b| a.coords.norm().total_cmp(&b.coords.norm()))
    }

    /// A blend along another of the same feature is a corner patch, and is named as the kernel's would be.
    fn between(&self, faces: impl IntoIterator<Item = usize>) -> BasicName {
        let parents = faces.into_iter().map(|face| &self.part.faces()[face].basic).flat_map(|it| match &it.origin {
            Origin::Blend(_, parents) if it.feature == self.feature => parents.clone(),
            _ => vec![it.as_parent()],
        });
        let parents = BTreeSet::from_iter(parents).into_iter().collect();
        BasicName { feature: self.feature.into(), origin: Origin::Blend(self.blend.kind, parents) }
    }

    /// The name of a tool's other faces. Each must vanish, or merge with a face of the part.
    fn scaffold(&self) -> BasicName {
        self.between([])
    }

    fn edges_at(&self, vertex: usize) -> impl Iterator<Item = usize> + '_ {
        (0..self.links.len()).filter(move |edge| [self.links[*edge].start, self.links[*edge].end].contains(&vertex))
    }

    fn faces_at(&self, vertex: usize) -> BTreeSet<usize> {
        self.edges_at(vertex).flat_map(|edge| [self.links[edge].left, self.links[edge].right]).collect()
    }

    /// The faces that a stretch runs up against.
    fn end_faces(&self, spine: &Spine, end: usize) -> BTreeSet<usize> {
        &self.faces_at(spine.vertex(end)) - &BTreeSet::from([spine.link.left, spine.link.right])
    }

    fn ends_at(&self, vertex: usize) -> impl Iterator<Item = (&Stretch, usize)> {
        let ends = self.stretches.values().flat_map(|stretch| [(stretch, 0), (stretch, 1)]);
        ends.filter(move |(stretch, end)| stretch.spine.vertex(*end) == vertex)
    }

    /// The vertices where one blend has to roll round another, since no mitre joins them.
    fn corners(&self) -> BTreeSet<usize> {
        let is_corner = |vertex: &usize| match Vec::from_iter(self.ends_at(*vertex))[..] {
            [_] => false,
            [(a, _), (b, _)] => a.spine.is_convex != b.spine.is_convex,
            _ => true,
        };
        self.stretches.values().flat_map(|it| [it.spine.vertex(0), it.spine.vertex(1)]).filter(is_corner).collect()
    }

    /// Blends the edges that meet corners along a direction, and then the others, which now run round those.
    fn in_two(&self, edges: &[Picked], along: Vector3) -> Attempt<(Solid, Tools)> {
        let corners = self.corners();
        let (mut firsts, mut joints) = (BTreeSet::new(), Vec::new());
        for (edge, Stretch { spine, name, .. }) in &self.stretches {
            let is_along = |end: &usize| spine.exit(*end).1.cross(&along).norm() < TANGENT;
            for end in (0..2).filter(|end| corners.contains(&spine.vertex(*end))).filter(is_along) {
                firsts.insert(*edge);
                joints.extend(self.end_faces(spine, end).into_iter().map(|it| [name, &self.part.faces()[it].basic]));
            }
        }
        let (first, rest): (Vec<Picked>, Vec<Picked>) =
            edges.iter().partition(|it| it.edge.parts.iter().any(|edge| firsts.contains(edge)));
        let (halfway, mut tools) = Pass::new(self.feature, self.blend, &first, self.part, self.ages)?.run()?;

        let mut second = Vec::new();
        for edge in halfway.edges()? {
            let middle = halfway.brep().track(edge.parts[0])?.middle;
            let lies_between = |[a, b]: [&BasicName; 2]| {
                let bears = |side: usize, name| halfway.faces()[edge.faces[side]].basics().any(|it| it == name);
                bears(0, a) && bears(1, b) || bears(0, b) && bears(1, a)
            };
            let is_left_of = |old: &Edge| {
                let holds = |[low, high]: [Point3; 2]| low <= middle && middle <= high;
                lies_between(old.faces.map(|face| &self.part.faces()[face].basic))
                    && self.part.edge_bounds(old).is_ok_and(|bounds| holds(widened(bounds, SAME_POINT)))
            };
            if joints.iter().any(|names| lies_between(*names)) || rest.iter().any(|it| is_left_of(it.edge)) {
                second.push(Picked { edge, first_face: edge.faces[0] });
            }
        }
        let (solid, more) = Pass::new(self.feature, self.blend, &second, &halfway, self.ages)?.run()?;
        tools.extend(more);
        Ok((solid, tools))
    }

    fn run(&self) -> Attempt<(Solid, Tools)> {
        if !self.corners().is_empty() {
            return Err(Obstacle::Unknown);
        }
        // This spares the booleans where a blend is plainly too wide.
        for stretch in self.stretches.values() {
            stretch.check_contacts(self.part, |side| vec![stretch.support(side)])?;
            if self.stretches.values().any(|other| stretch.overruns(other)) {
                return Err(Obstacle::NoRoom(stretch.spine.section_at(stretch.spine.length / 2.0).origin));
            }
        }
        let (mut solid, mut groups) = (None::<Solid>, Tools::new());
        for (effect, is_convex) in [(Effect::Add, false), (Effect::Cut, true)] {
            let alike = self.stretches.values().filter(|it| it.spine.is_convex == is_convex);
            let tools = alike.map(|stretch| self.tool(stretch)).collect::<Attempt<Vec<_>>>()?;
            if !tools.is_empty() {
                let before = solid.as_ref().unwrap_or(self.part);
                solid = Some(boolean(before, &Vec::from_iter(&tools), effect, self.ages)?);
                groups.push((effect, tools.into_iter().map(Rc::new).collect()));
            }
        }
        let solid = solid.ok_or(Obstacle::Unknown)?;
        for stretch in self.stretches.values() {
            stretch.check_contacts(&solid, |_| solid.faces_called(&stretch.name).collect())?;
        }
        self.check_neighbours(&solid)?;
        let (mut named, scaffold) = (Named::of(&solid), self.scaffold());
        named.names.iter_mut().for_each(|names| names.retain(|name| *name != scaffold));
        Ok((named.finish(self.ages)?, groups))
    }

    fn tool(&self, stretch: &Stretch) -> Attempt<Solid> {
        let Stretch { spine, section, name, .. } = stretch;
        let (mut overruns, mut trimmers) = ([0.0; 2], Vec::new());
        for (end, overrun) in overruns.iter_mut().enumerate() {
            let (point, outward) = spine.exit(end);
            let Some(normal) = self.limit(stretch, end)? else {
                *overrun = 2.0 * section.width();
                continue;
            };
            let (sine, cosine) = (normal.cross(&outward).norm(), normal.dot(&outward));
            if cosine.abs() < GRAZING {
                return Err(Obstacle::Unknown);
            } else if sine > TANGENT {
                *overrun = section.width() * (1.5 * sine / cosine.abs() + 0.1);
                let beyond = Frame::on_plane(point, normal * cosine.signum());
                let half = 2.0 * (section.width() + *overrun);
                trimmers.push(block_on(&Frame { origin: point, ..beyond }, [half; 2], self.scaffold())?);
            }
        }
        let region = section.region(spine.radius).ok_or(Obstacle::NoRoom(spine.exit(0).0))?;
        let name_of = |descent: &Descent| match (descent.source, descent.index) {
            (Source::Curve, BLEND_SIDE) => Some(name.clone()),
            _ => Some(self.scaffold()),
        };
        let tool = Named::after(spine.swept(region, overruns)?, &[], name_of).finish(self.ages)?;
        Ok(trimmers.iter().try_fold(tool, |tool, block| boolean(&tool, &[block], Effect::Cut, self.ages))?)
    }

    /// The normal of the plane that ends a stretch. None where it runs out through a curved face.
    fn limit(&self, stretch: &Stretch, end: usize) -> Attempt<Option<Vector3>> {
        let (spine, outward) = (&stretch.spine, stretch.spine.exit(end).1);
        let mut others = self.ends_at(spine.vertex(end)).filter(|it| !std::ptr::eq(it.0, stretch) || it.1 != end);
        let walls = self.end_faces(spine, end).into_iter().map(|face| self.part.brep().surface(face));
        let walls = walls.collect::<Result<Vec<_>, _>>()?;
        if let Some((other, its_end)) = others.next() {
            let (section, onward) = (spine.section_at([0.0, spine.length][end]), -other.spine.exit(its_end).1);
            // Where the next edge turns in behind this one's faces, both run out through each other's.
            let inward = section.direction(spine.supports[0].away + spine.supports[1].away);
            if onward.dot(&inward) < TANGENT {
                return Ok(Some((outward + onward).try_normalize(SAME_DIRECTION).ok_or(Obstacle::Unknown)?));
            }
        }
        let flats = walls.iter().filter(|wall| wall.kind == SurfaceKind::Plane).map(|wall| wall.direction);
        let squarest = flats.max_by(|a, b| a.dot(&outward).abs().total_cmp(&b.dot(&outward).abs()));
        Ok(squarest.or(walls.is_empty().then_some(outward)))
    }

    /// A blend may clip a bore or what adjoins its supports. It may not undercut, overhang or break through.
    fn check_neighbours(&self, solid: &Solid) -> Attempt<()> {
        let supports: BTreeSet<usize> =
            self.stretches.values().flat_map(|it| [it.spine.link.left, it.spine.link.right]).collect();
        let rims = self.links.iter().filter(|link| supports.contains(&link.left) || supports.contains(&link.right));
        let vertices: BTreeSet<usize> = rims.flat_map(|link| [link.start, link.end]).collect();
        let adjoining = vertices.into_iter().flat_map(|vertex| self.faces_at(vertex));
        let known: BTreeSet<&BasicName> = adjoining.map(|face| &self.part.faces()[face].basic).collect();
        let (scaffold, is_own) = (self.scaffold(), |face: &usize| solid.faces()[*face].basic.feature == self.feature);
        for edge in solid.edges()?.iter().filter(|edge| edge.faces.iter().any(is_own)) {
            for face in edge.faces {
                let name = &solid.faces()[face];
                let is_strange = !is_own(&face) && !name.basics().any(|basic| known.contains(basic));
                if name.basic == scaffold || is_strange && solid.plane(face)?.is_some() {
                    return Err(Obstacle::NoRoom(solid.brep().track(edge.parts[0])?.middle));
                }
            }
        }
        if solid.brep().solid_count() == self.part.brep().solid_count() { Ok(()) } else { Err(Obstacle::Unknown) }
    }
}

/// Whether the second edge goes on from the first, with the same faces or with tangent ones.
fn runs_on((first, end): (&Spine, usize), (second, its_end): (&Spine, usize)) -> bool {
    let bisector = |spine: &Spine, end: usize| {
        spine.section_at([0.0, spine.length][end]).direction(spine.supports[0].normal + spine.supports[1].normal)
    };
    (first.exit(end).1 + second.exit(its_end).1).norm() < TANGENT
        && (bisector(first, end) - bisector(second, its_end)).norm() < TANGENT
}
