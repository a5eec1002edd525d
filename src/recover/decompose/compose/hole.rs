//! Round cuts on one axis as a drilled hole.

use super::column::{Column, IdleTest};
use super::design::{DECIMALS, FeatureDesign, FeatureForm, extent, senses};
use super::stock::{Stock, ToolVolume, is_parallel};
use crate::geometry::{Curve, Frame, Point2, Point3, SAME_POINT, Vector3, distinct, line_crossing, rounded};
use crate::history::{Effect, HoleHead};
use crate::recover::decompose::{Movement, Tool};

/// A point of the axis and its direction, for a cut that could be all or part of a hole.
pub(super) fn axis_of(tool: &Tool) -> Option<(Point3, Vector3)> {
    match (&tool.movement, &tool.outline[..]) {
        _ if tool.effect == Effect::Add => None,
        (Movement::Straight(_), [Curve::Circle { centre, .. }]) => {
            Some((tool.frame.to_model(*centre), tool.frame.normal()))
        }
        (Movement::Turn(degrees), outline) if *degrees >= 360.0 && outline.iter().all(Curve::is_line) => {
            Some((tool.frame.origin, tool.frame.v))
        }
        _ => None,
    }
}

/// Whether two such cuts share an axis, and touch or overlap along it.
pub(super) fn adjoin(a: &ToolVolume, b: &ToolVolume) -> bool {
    let (Some((point, axis)), Some((other_point, other_axis))) = (axis_of(&a.tool), axis_of(&b.tool)) else {
        return false;
    };
    let meet = |[low, high]: [f64; 2], [from, to]: [f64; 2]| from < high + SAME_POINT && to > low - SAME_POINT;
    (other_point - point).cross(&axis).norm() < SAME_POINT
        && is_parallel(axis, other_axis)
        && meet(a.range(axis), b.range(axis))
}

/// The one hole that cuts what all of `volumes` do, if there is one.
pub(super) fn drilled(volumes: &[&ToolVolume], stock: &Stock, idle_test: IdleTest) -> Option<FeatureDesign> {
    let (point, axis) = axis_of(&volumes.first()?.tool)?;
    senses(axis).into_iter().find_map(|sense| {
        let inward = axis * sense;
        let sections: Vec<Vec<Generatrix>> = volumes.iter().map(|volume| section_of(&volume.tool, inward)).collect();
        let walls = envelope(&sections)?;
        let (start, end) = (walls.first()?[0].y, walls.last()?[1].y);
        // Heights in these columns are depths, since their normal is `inward`.
        let column = |radius: f64| {
            let frame = Frame::on_plane(point, inward);
            let outline = vec![Curve::Circle { centre: frame.to_local(point), radius }];
            Column::of(&ToolVolume::new(Tool::extruded(Effect::Cut, frame, outline, [0.0, 1.0])), stock, idle_test)
        };
        let widest = walls.iter().flatten().map(|corner| corner.x).fold(0.0, f64::max);
        let site = column(widest).parent(start, end, 1.0)?;
        let walls = below(walls, site.point.coords.dot(&inward));
        let (head, bore, tip_angle) = parts_of(&walls)?;

        let frame = Frame::on_plane(site.point, site.outward);
        let through_all = column(bore[0].x).is_idle(bore[1].y + site.point.coords.dot(&inward), f64::INFINITY);
        let outline = vec![Curve::Circle { centre: frame.to_local(point), radius: rounded(bore[0].x, DECIMALS) }];
        let tip_angle = if through_all { FLAT } else { tip_angle };
        let form = FeatureForm::Hole { extent: extent(bore[1].y, through_all), tip_angle, head };
        let volumes = volumes.iter().copied().cloned().collect();
        Some(FeatureDesign { effect: Effect::Cut, site: Some(site), frame, outline, form, volumes })
    })
}

const FLAT: f64 = 180.0;

/// A stretch of a half-section's side, from its shallower end. In each point x is the radius and y the depth.
type Generatrix = [Point2; 2];

fn section_of(tool: &Tool, inward: Vector3) -> Vec<Generatrix> {
    let depth = |point: Point3| point.coords.dot(&inward);
    let walls: Vec<Generatrix> = match (&tool.movement, &tool.outline[..]) {
        (Movement::Straight(span), [Curve::Circle { radius, .. }]) => [0.0, *radius]
            .map(|radius| span.map(|end| Point2::new(radius, depth(tool.frame.raised(end).origin))))
            .into(),
        (_, lines) => {
            let corner = |at: Point2| Point2::new(at.x.abs(), depth(tool.frame.to_model(at)));
            lines.iter().filter_map(Curve::ends).map(|ends| ends.map(corner)).collect()
        }
    };
    let sloping = walls.into_iter().filter(|[a, b]| (a.y - b.y).abs() > SAME_POINT);
    sloping.map(|[a, b]| if a.y < b.y { [a, b] } else { [b, a] }).collect()
}

fn at_depth([from, to]: Generatrix, depth: f64) -> Point2 {
    from.lerp(&to, (depth - from.y) / (to.y - from.y))
}

/// The outer side of the sections' union, provided that it reaches the axis at every depth.
fn envelope(sections: &[Vec<Generatrix>]) -> Option<Vec<Generatrix>> {
    let all: Vec<Generatrix> = sections.concat();
    let crossings = all.iter().flat_map(|a| {
        let within = |(s, t): &(f64, f64)| (0.0..1.0).contains(s) && (0.0..1.0).contains(t);
        all.iter().filter_map(move |b| line_crossing(*a, *b).filter(within).map(|(s, _)| a[0].lerp(&a[1], s).y))
    });
    let depths = distinct(all.iter().flatten().map(|corner| corner.y).chain(crossings), SAME_POINT);

    let mut walls: Vec<Generatrix> = Vec::new();
    for slab in depths.windows(2) {
        let middle = slab[0].midpoint(slab[1]);
        let radius = |wall: &Generatrix| at_depth(*wall, middle).x;
        let mut rings: Vec<[Generatrix; 2]> = Vec::new();
        for section in sections {
            let mut met: Vec<Generatrix> =
                section.iter().copied().filter(|[from, to]| (from.y..to.y).contains(&middle)).collect();
            met.sort_by(|a, b| radius(a).total_cmp(&radius(b)));
            rings.extend(met.as_chunks::<2>().0);
        }
        rings.sort_by(|a, b| radius(&a[0]).total_cmp(&radius(&b[0])));
        let mut outermost: Option<Generatrix> = None;
        for [inner, outer] in rings {
            let reached = outermost.as_ref().map_or(0.0, radius);
            if radius(&inner) > reached + SAME_POINT {
                return None;
            }
            outermost = if radius(&outer) > reached { Some(outer) } else { outermost };
        }
        let wall = [at_depth(outermost?, slab[0]), at_depth(outermost?, slab[1])];
        match walls.last_mut() {
            Some(last) if wall.iter().all(|end| (at_depth(*last, end.y).x - end.x).abs() < SAME_POINT) => {
                last[1] = wall[1]
            }
            _ => walls.push(wall),
        }
    }
    Some(walls)
}

/// What lies deeper than `level`, with depths from there. A bore that starts short of it is lengthened.
fn below(mut walls: Vec<Generatrix>, level: f64) -> Vec<Generatrix> {
    walls.retain(|wall| wall[1].y > level + SAME_POINT);
    if let Some(first) = walls.first_mut() {
        first[0] = at_depth(*first, level);
    }
    walls.iter().map(|wall| wall.map(|corner| Point2::new(corner.x, corner.y - level))).collect()
}

/// The head, the bore and the tip's angle.
fn parts_of(walls: &[Generatrix]) -> Option<(HoleHead, Generatrix, f64)> {
    let same = |a: Point2, b: Point2| (a.x - b.x).abs() < SAME_POINT;
    let is_bore = |wall: &Generatrix| same(wall[0], wall[1]);
    let angle =
        |[from, to]: &Generatrix| rounded(2.0 * (from.x - to.x).atan2(to.y - from.y).to_degrees(), DECIMALS - 2);
    let size = |length: f64| rounded(length, DECIMALS).into();
    let (walls, tip_angle) = match walls {
        [.., bore, tip] if tip[1].x < SAME_POINT && same(bore[1], tip[0]) => (&walls[..walls.len() - 1], angle(tip)),
        _ => (walls, FLAT),
    };
    let (head, bore) = match walls {
        [bore] => (HoleHead::Plain, bore),
        [head, bore] if head[0].x < bore[0].x + SAME_POINT => return None,
        [head, bore] if is_bore(head) => {
            (HoleHead::Counterbore { radius: size(head[0].x), depth: size(head[1].y) }, bore)
        }
        [head, bore] if same(head[1], bore[0]) => {
            (HoleHead::Countersink { radius: size(head[0].x), angle: angle(head).into() }, bore)
        }
        _ => return None,
    };
    is_bore(bore).then_some((head, *bore, tip_angle))
}
