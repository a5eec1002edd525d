//! A block is written to STEP, its text is changed as other programs and accidents change it, and it is read back.

use super::{ReadSolid, read_solid};
use crate::history::{BasePlane, Import, Operation};
use crate::rebuild::kit::*;
use std::f64::consts::PI;

const MILLIMETRE: &str = "(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.MILLI.,.METRE.))";

/// One record to a line, with no spaces.
fn text_of(part: &mut Part) -> String {
    part.solid().brep().to_step().unwrap().replace([' ', '\n'], "").replace(';', ";\n")
}

#[track_caller]
fn changed(text: &str, from: &str, to: &str, added: &str) -> String {
    assert!(text.contains(from), "there is no {from}");
    text.replacen(from, to, 1).replace("ENDSEC;\nEND-", &format!("{added}\nENDSEC;\nEND-"))
}

fn block_with(from: &str, to: &str, added: &str) -> String {
    changed(&text_of(&mut Part::block()), from, to, added)
}

#[track_caller]
fn assert_read(text: &str, volume: f64, sayings: &[&str]) {
    let ReadSolid { brep, warnings } = read_solid(text, None).unwrap();
    let said = Vec::from_iter(warnings.iter().map(ToString::to_string));
    assert!(said.len() == sayings.len() && said.iter().zip(sayings).all(|(it, part)| it.contains(part)), "{said:?}");
    assert_near(brep.mass().unwrap().volume / volume, 1.0);
}

fn converted(name: &str, factor: f64, of: &str) -> String {
    let measure = format!("#9001=LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE({factor:?}),{of});");
    let others = "#9002=DIMENSIONAL_EXPONENTS(1.,0.,0.,0.,0.,0.,0.);
        #9003=(CONVERSION_BASED_UNIT('INCH',#9004)LENGTH_UNIT()NAMED_UNIT(#9002));
        #9004=LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE(25.4),#9005);";
    let unit = format!("(CONVERSION_BASED_UNIT('{name}',#9001)LENGTH_UNIT()NAMED_UNIT(#9002))");
    block_with(MILLIMETRE, &unit, &format!("{measure}{others}#9005={MILLIMETRE};"))
}

#[test]
fn units_are_read_through_prefixes_and_through_other_units() {
    assert_read(&block_with(".MILLI.", ".MILLI.", ""), 12000.0, &[]);
    assert_read(&block_with(".MILLI.", ".CENTI.", ""), 12e6, &[]);
    assert_read(&converted("FOOT", 12.0, "#9003"), 12000.0 * 304.8f64.powi(3), &[]);
    assert_read(&converted("THOU", 0.001, "#9003"), 12000.0 * 0.0254f64.powi(3), &[]);
}

#[test]
fn a_unit_that_is_missing_or_at_odds_with_its_name_is_reported() {
    let unitless = block_with(MILLIMETRE, "(NAMED_UNIT(*)SI_UNIT($,.STERADIAN.)SOLID_ANGLE_UNIT())", "");
    assert_read(&unitless, 12000.0, &["millimetres were assumed"]);
    assert_read(&converted("INCH", 2.0, "#9005"), 96000.0, &["`INCH` as 2 mm"]);
}

#[test]
fn what_stands_beside_the_solid_is_named() {
    let point = "#9002=CARTESIAN_POINT('',(0.,0.,0.));";
    for (item, saying) in [
        ("POLYLINE('',(#9002,#9002));#9003=GEOMETRIC_CURVE_SET('',(#9001))", "curves and points were left out"),
        ("COORDINATES_LIST('',1,((0.,0.,0.)));#9003=TESSELLATED_SHELL('',(),$)", "meshes were left out"),
        ("SPHERE('',5.,#9002);#9003=CSG_SOLID('',#9001)", "(CSG_SOLID) were left out, 1 in all"),
        ("DIRECTION('',(1.,0.,0.))", "#9003: shapes that are missing or garbled"),
    ] {
        let items = "SHAPE_REPRESENTATION('',(#11,";
        let text = block_with(items, &format!("{items}#9003,"), &format!("#9001={item};{point}"));
        assert_read(&text, 12000.0, &[saying]);
    }
}

#[test]
fn records_that_the_kernel_never_looks_at_are_named() {
    for (added, saying) in [
        ("#9001=MANIFOLD_SOLID_BREP('',#16);", "belong to no product"),
        ("#9001=DOCUMENT_FILE('bolt.step','','',#9002,'','');#9002=DOCUMENT_TYPE('');", "`bolt.step`"),
        ("#9001=DIMENSIONAL_SIZE(#9002,'diameter');#9002=SHAPE_ASPECT('','',#4,.T.);", "dimensions, tolerances"),
        ("#9001=DIRECTION('',(1.,0.,0.));#9001=DIRECTION('',(0.,1.,0.));", "given to two records"),
    ] {
        assert_read(&block_with("DATA", "DATA", added), 12000.0, &[saying]);
    }
}

#[test]
fn a_corner_that_misses_its_faces_is_reported() {
    let text = block_with("(40.,30.,10.)", "(40.,30.,10.5)", "");
    let said = read_solid(&text, None).unwrap().warnings;
    assert!(said.iter().any(|it| it.to_string().contains("miss each other")), "{said:?}");
}

#[test]
fn a_cavity_that_cannot_be_read_is_not_filled_in_silence() {
    let mut part = Part::block();
    part.sketch_in("Inside", level(7.0), rectangle([5.0, 5.0], [15.0, 15.0])).cut("Cavity", "Inside", 4.0);
    let text = text_of(&mut part);
    assert_read(&text, 11600.0, &[]);
    let broken = changed(&text, "ORIENTED_CLOSED_SHELL('',*,#", "ORIENTED_CLOSED_SHELL('',*,#900", "");
    let refusal = read_solid(&broken, None).err().unwrap().to_string();
    assert!(refusal.starts_with("line ") && refusal.contains("the shell of this cavity"), "{refusal}");
}

#[test]
fn a_lemon_is_never_read_as_its_whole_torus() {
    let section = vec![arc([-3.0, 0.0], [0.0, -4.0], [0.0, 4.0]), line([0.0, 4.0], [0.0, -4.0])];
    match read_solid(&text_of(&mut Part::turned(BasePlane::Xy, section)), None) {
        Ok(read) => assert_near(read.brep.mass().unwrap().volume, PI * (472.0 / 3.0 - 150.0 * 0.8f64.asin())),
        Err(refusal) => assert!(refusal.to_string().contains("which part of the circle"), "{refusal}"),
    }
}

#[test]
fn an_import_feature_says_what_it_leaves_out_too() {
    let step = converted("INCH", 2.0, "#9005").into();
    let mut part = Part::default();
    part.add("Bought", Operation::Import(Import { file_name: "block.step".into(), step, ..Import::default() }));
    let said = format!("{:?}", part.build().steps[0].warnings);
    assert!(said.contains("block.step") && said.contains("`INCH` as 2 mm"), "{said}");
}
