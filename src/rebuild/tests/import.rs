use super::*;

const MILLIMETRE: &str = "SI_UNIT(.MILLI.,.METRE.)";

fn imported(step: &str) -> Part {
    let mut part = Part::default();
    part.add("In", Operation::Import(Import { file_name: "part.step".into(), step: step.into(), ..Import::default() }));
    part
}

fn block_step() -> String {
    Part::block().solid().brep().to_step().unwrap()
}

#[test]
fn imported_faces_are_numbered_and_can_be_built_on() {
    let mut part = imported(&block_step());
    let mut names: Vec<String> = part.solid().faces().iter().map(|face| face.basic.to_string()).collect();
    names.sort();
    assert_eq!(names, (1..=6).map(|serial| format!("In,0,Face{serial},0,0,0,BrepFeature")).collect::<Vec<_>>());
    part.fillet("Round", 2.0, &[[20.0, 0.0, 10.0]]).hole("H", [20.0, 15.0, 10.0], 1.0, through_all(), HoleHead::Plain);
    Part::from(part.history).assert_volume(BLOCK - 40.0 * sliver(2.0) - PI * 10.0);
}

#[test]
fn other_units_become_millimetres() {
    let step = block_step();
    imported(&step.replace(MILLIMETRE, "SI_UNIT(.CENTI.,.METRE.)")).assert_spans("In", [0.0; 3], [400.0, 300.0, 100.0]);
    let unit = format!("( LENGTH_UNIT() NAMED_UNIT(*) {MILLIMETRE} );");
    let inch = format!(
        "( CONVERSION_BASED_UNIT('INCH',#9001) LENGTH_UNIT() NAMED_UNIT(#9002) );
        #9001 = LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE(25.4),#9003);
        #9002 = DIMENSIONAL_EXPONENTS(1.,0.,0.,0.,0.,0.,0.);
        #9003 = {unit}"
    );
    imported(&step.replace(&unit, &inch)).assert_spans("In", [0.0; 3], [1016.0, 762.0, 254.0]);
}

#[test]
fn several_solids_all_come_in() {
    let mut two = Part::block();
    two.sketch("S", BasePlane::Xy, circle([60.0, 0.0], 1.0)).extrude("Pin", "S", 5.0);
    imported(&two.solid().brep().to_step().unwrap()).assert_volume(BLOCK + PI * 5.0);
}

#[test]
fn a_file_with_no_solid_says_so() {
    let step = block_step();
    imported("hello").assert_fails("In", "`part.step` cannot be read as STEP");
    imported(&step[..step.len() / 2]).assert_fails("In", "cannot be read as STEP");
    let header = &step[..step.find("DATA;").unwrap()];
    let point = format!("{header}DATA;\n#1 = CARTESIAN_POINT('',(0.,0.,0.));\nENDSEC;\nEND-ISO-10303-21;\n");
    imported(&point).assert_fails("In", "holds no solid");
}
