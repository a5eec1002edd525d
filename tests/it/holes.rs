//! Holes by pen and by button, and their threads in the views.

use crate::support::pen::Pen;
use crate::support::{assert_volume, kinds};
use nalgebra::Vector2;
use serde_json::{Value, json};
use std::f64::consts::PI;

fn choose(setting: &str, value: &str) -> Value {
    json!({"choose": {"feature": "Hole1", "setting": setting, "value": value}})
}

fn add(kind: &str) -> Value {
    json!({"add": {"kind": kind}})
}

fn cross(pen: &mut Pen, at: [f64; 3], arm: f64) -> &mut Pen {
    let middle = pen.pixel(at);
    let through = |x: f64| [middle - Vector2::new(x, arm), middle + Vector2::new(x, arm)];
    pen.stroke(&through(arm)).stroke(&through(-arm))
}

fn volume_of(pen: &Pen) -> f64 {
    pen.report()["solid"]["volume"].as_f64().unwrap()
}

#[test]
fn a_small_cross_drills_a_hole_and_a_large_one_is_two_lines() {
    let mut pen = Pen::on_block();
    let block = volume_of(&pen);
    let report = cross(&mut pen, [-20.0, 0.0, 20.0], 12.0).set("Hole1.diameter", "6").report();
    assert_eq!(kinds(&report), "sketch extrude hole");
    assert_volume(&report, block - 180.0 * PI);
    assert_eq!(kinds(&cross(&mut pen, [15.0, 0.0, 20.0], 40.0).report()), "sketch extrude hole sketch");
}

#[test]
fn drawn_circles_become_clearance_holes_in_one_feature() {
    let mut pen = Pen::on_block();
    let block = volume_of(&pen);
    pen.circle([-20.0, 0.0, 20.0], 6.0).circle([20.0, 0.0, 20.0], 6.0).command(add("hole"));
    let report = pen.command(choose("screw", "normal fit")).command(choose("size", "M8")).report();
    assert_eq!(kinds(&report), "sketch extrude sketch hole");
    assert_volume(&report, block - 40.0 * PI * 4.5 * 4.5);
}

#[test]
fn points_in_a_sketch_take_dimensions_and_copies_and_become_holes() {
    let mut pen = Pen::on_block();
    let (block, at) = (volume_of(&pen), pen.pixel([-20.0, 10.0, 20.0]));
    cross(pen.command(json!({"sketch": {"point": {"at": [at.x, at.y]}}})), [10.0, 10.0, 20.0], 12.0);
    let measure = json!({"width": [{"centre": "Point2"}, {"centre": "Point4"}]});
    pen.command(json!({"sketch": {"dimension": {"measure": measure, "value": "pitch = 30", "scale": false}}}));
    pen.command(json!({"sketch": {"linear_pattern": {"curves": ["Point2", "Point4"], "step": [0, -20], "count": 2}}}));
    let report = pen.command(add("hole")).set("Hole1.diameter", "6").report();
    assert_eq!(kinds(&report), "sketch extrude sketch hole");
    assert_volume(&report, block - 4.0 * 180.0 * PI);

    let scratch = pen.recorded();
    scratch.succeed("convert part.strokes -o part.inkform -o part.xml");
    // Two holes whose centres are a radius apart overlap in a lens.
    let lens = 9.0 * (2.0 * PI / 3.0 - 0.75f64.sqrt());
    for file in ["part.inkform", "part.xml"] {
        assert_volume(&scratch.inspect(&format!("{file} --set pitch=3")), block - 40.0 * (18.0 * PI - lens));
    }
}

#[test]
fn a_hole_is_measured_from_the_nearest_edges() {
    let mut pen = Pen::on_block();
    let corner = pen.report()["solid"]["bbox"][1].clone();
    let [x, y] = [0, 1].map(|axis| corner[axis].as_f64().unwrap());
    let report = pen.pick([x - 8.0, y - 12.0, 20.0]).command(add("hole_from_edges")).report();
    for (parameter, wanted) in [("Hole1.distance", 8.0), ("Hole1.distance2", 12.0)] {
        assert!((report["parameters"][parameter].as_f64().unwrap() - wanted).abs() < 0.3, "{report}");
    }
}

#[test]
fn a_set_screw_goes_through_one_wall_of_its_hub() {
    let mut pen = Pen::isometric();
    pen.circle([0.0; 3], 20.0).circle([0.0; 3], 10.0).arrow([0.0; 3], [0.0, 0.0, 30.0]);
    let hub = volume_of(&pen);
    cross(pen.look_from([0.0, -1.0, 0.0]), [1.0, -20.0, 16.0], 12.0);
    let report = pen.command(choose("screw", "tapped")).command(choose("size", "M6")).report();
    assert_eq!(report["features"][2]["thread"], "M6");
    assert_eq!([&report["parameters"]["Hole1.distance"], &report["recognised"][1]["direction"][1]], [15.0, 1.0]);
    let wall = (hub - report["solid"]["volume"].as_f64().unwrap()) / (6.25 * PI);
    assert!((10.0..10.1).contains(&wall), "{wall}");
}

#[test]
fn the_views_show_a_thread_by_thin_and_hidden_lines_and_a_note() {
    let mut pen = Pen::on_block();
    pen.pick([-20.0, 0.0, 20.0]).command(add("hole")).set("Hole1.depth", "15").set("Hole1.tip_angle", "180");
    let scratch =
        pen.command(choose("screw", "tapped")).command(choose("size", "M8")).set("Hole1.thread_depth", "12").recorded();
    scratch.succeed("convert part.strokes -o views.dxf -o views.svg");
    assert!(scratch.read("views.svg").contains("6.8 DEEP 15 TAP M8 DEEP 12"));
    let dxf = scratch.read("views.dxf").replace("\r\n", "\n");
    let arcs =
        Vec::from_iter(dxf.split("\nARC\n").skip(1).map(|arc| Vec::from_iter(arc.lines().map(str::trim).take(30))));
    let has =
        |arc: &[&str], code: &str, value: f64| arc.chunks(2).any(|it| it[0] == code && it[1].parse() == Ok(value));
    assert!(matches!(&arcs[..], [arc] if has(arc, "40", 4.0) && !arc.contains(&"VISIBLE")), "{arcs:?}");
    // Read again, the thread's lines are no edges.
    assert_volume(&scratch.inspect("views.dxf"), volume_of(&pen));
}
