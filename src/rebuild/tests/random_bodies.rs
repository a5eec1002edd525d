//! Random histories of several bodies, before and after random edits. Each body is compared with point membership that
//! is worked out from the sizes alone, and a face that was picked on one must stay on it.

use super::oracle::sounding::Sounding;
use super::plan::{Sampler, seeds};
use super::*;
use crate::geometry::Frame;
use nalgebra::{Isometry3, Translation3};
use std::rc::Rc;

const POINTS: usize = 400;
const EDITS: usize = 2;

type Holds = Rc<dyn Fn(Point3) -> bool>;
/// Each body's name and its points.
type Expected = Vec<(String, Holds)>;

/// Whole numbers often put faces flush with each other.
fn random_step(name: &str, bodies: &Expected, sampler: &mut Sampler, part: &mut Part) {
    let mut any = || bodies[sampler.below(bodies.len())].0.clone();
    let (body, other) = (any(), any());
    let operation = match sampler.below(8) {
        0 | 1 if body != other => {
            Operation::Combine(Combine { body, others: vec![other], how: Combination::ALL[sampler.below(3)] })
        }
        0..=2 => {
            let (plane, distance) = (PlaneRef::Base(BasePlane::ALL[sampler.below(3)]), sampler.between(2, 9).into());
            Operation::Split(Split {
                body,
                plane,
                distance,
                reversed: sampler.below(2) == 0,
                trims: sampler.below(4) == 0,
            })
        }
        3 => Operation::Move(Move {
            shift: [(); 3].map(|()| sampler.between(-4, 4).into()),
            degrees: (sampler.between(-3, 3) * 30.0).into(),
            axis: Vector3::ith(sampler.below(3), 1.0).into(),
            pivot: Point3::new(10.0, 10.0, 5.0).into(),
            copies: sampler.below(3) == 0,
            body,
        }),
        _ => {
            let (low, sketch) = ([(); 2].map(|()| sampler.between(-4, 14)), format!("{name}S"));
            let outline = rectangle(low, low.map(|from| from + sampler.between(6, 24)));
            part.sketch_in(&sketch, level(sampler.between(0, 6)), outline);
            part.prism(name, &sketch, Effect::ALL[sampler.below(4)], Extent::blind(sampler.between(3, 9)));
            return part.history.features.last_mut().into_iter().for_each(|it| it.body = Some(body.clone()));
        }
    };
    part.add(name, operation);
}

fn combined(own: Holds, tool: Holds, effect: Effect) -> Holds {
    Rc::new(move |point| match effect {
        Effect::Add | Effect::NewBody => own(point) || tool(point),
        Effect::Cut => own(point) && !tool(point),
        Effect::Intersect => own(point) && tool(point),
    })
}

fn block_of(extrude: &Extrude, history: &History) -> Holds {
    let placed = history.sketch(&extrude.sketch).unwrap();
    let [low, high] = crate::geometry::bounds(placed.sketch.profile().flat_map(|element| element.curve.bounds()));
    let (frame, depth) =
        (if extrude.reversed { placed.frame.flipped() } else { placed.frame }, extrude.first.depth.number);
    Rc::new(move |at| low < at.xy() && at.xy() < high && (0.0..depth).contains(&frame.height_of(at)))
}

/// A feature that failed is passed over, but it must have had a reason.
fn expected(part: &mut Part, seed: u64) -> Expected {
    let (build, mut all) = (part.build(), Expected::new());
    for (feature, step) in part.history.features.iter().zip(&build.steps) {
        let (name, operation, body) = (&feature.name, &feature.operation, &feature.body);
        if let Some(said) = step.failure().map(|it| it.error.to_string()) {
            let reasons = ["misses", "whole part", "nothing in common", "there is none here"];
            assert!(reasons.iter().any(|reason| said.contains(reason)), "seed {seed}, {name}: {said}");
            continue;
        }
        let known = all.clone();
        let place = |body: &str| known.iter().position(|it| it.0 == body).unwrap();
        let of = |body: &str| known[place(body)].1.clone();
        match operation {
            Operation::Extrude(it) => match body.as_ref().filter(|_| it.effect != Effect::NewBody) {
                Some(body) => all[place(body)].1 = combined(of(body), block_of(it, &part.history), it.effect),
                None => all.push((name.clone(), block_of(it, &part.history))),
            },
            Operation::Combine(Combine { body, others, how }) => {
                all[place(body)].1 = combined(of(body), of(&others[0]), how.effect());
                all.remove(place(&others[0]));
            }
            Operation::Split(Split { body, plane: PlaneRef::Base(plane), distance, reversed, trims }) => {
                let (plane, reversed): (Frame, _) = (plane.frame().raised(distance.number), *reversed);
                let ahead: Holds = Rc::new(move |point| (plane.height_of(point) > 0.0) != reversed);
                all[place(body)].1 = combined(of(body), ahead.clone(), Effect::Cut);
                all.extend((!trims).then(|| (name.clone(), combined(of(body), ahead, Effect::Intersect))));
            }
            Operation::Move(it) => {
                let turn = nalgebra::UnitQuaternion::new(*it.axis * it.degrees.number.to_radians());
                let movement = Translation3::from(it.travel()) * Isometry3::rotation_wrt_point(turn, it.pivot.point());
                let own = of(&it.body);
                let moved: Holds = Rc::new(move |point| own(movement.inverse() * point));
                if it.copies { all.push((name.clone(), moved)) } else { all[place(&it.body)].1 = moved }
            }
            _ => {}
        }
    }
    all
}

/// Gives the number of points that were found in material.
fn compare(part: &mut Part, sampler: &mut Sampler, seed: u64) -> usize {
    let (wanted, bodies) = (expected(part, seed), part.build().bodies());
    assert_eq!(Vec::from_iter(bodies.all().iter().map(|it| &it.name)), Vec::from_iter(wanted.iter().map(|it| &it.0)));
    let mut held = 0;
    for (body, (name, holds)) in bodies.all().iter().zip(&wanted) {
        let sounding = Sounding::of(&body.solid.mesh().unwrap());
        for _ in 0..POINTS {
            let at = Point3::from([50.0, 45.0, 25.0].map(|size| sampler.between(1, 99_990) / 99_991.0 * size - 8.0));
            assert_eq!(sounding.winding(at), i32::from(holds(at)), "seed {seed}: {name} at {at}");
            held += usize::from(holds(at));
        }
    }
    held
}

#[test]
fn random_bodies_hold_the_points_that_their_features_say() {
    let (mut held, mut followed) = (0, 0);
    for seed in seeds("0..10") {
        let (mut sampler, mut part) = (Sampler::new(seed), Part::block());
        for place in 0..7 {
            random_step(&format!("F{place}"), &expected(&mut part, seed), &mut sampler, &mut part);
        }
        held += compare(&mut part, &mut sampler, seed);
        let bodies = part.build().bodies();
        let body = &bodies.all()[sampler.below(bodies.all().len())];
        let face = body.solid.faces()[sampler.below(body.solid.faces().len())].clone();
        part.add(
            "Probe",
            Operation::Plane(Plane::Offset { from: PlaneRef::Face(Box::new(face.into())), distance: 0.0.into() }),
        );
        let probe = part.feature("Probe").clone();
        part.remove("Probe");
        for _ in 0..EDITS {
            let parameters = part.history.parameters();
            let (name, value) = &parameters[sampler.below(parameters.len())];
            let (name, number) = (name.clone(), value.number + sampler.between(1, 3));
            held += compare(part.set(&name, number), &mut sampler, seed);
            part.history.features.push(probe.clone());
            let build = part.build();
            if let (Some(frame), Some(own)) = (build.step("Probe").unwrap().frame, build.bodies().find(&body.name)) {
                let mut planes = (0..own.solid.faces().len()).filter_map(|face| own.solid.plane(face).unwrap());
                assert!(planes.any(|plane| plane.is_flush_with(&frame)), "seed {seed}: the pick left {}", body.name);
                followed += 1;
            }
            part.remove("Probe");
        }
    }
    assert!(held > 100 && followed > 0, "{held} points and {followed} picks say too little");
}
