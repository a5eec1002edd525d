//! Files of any size, and files past each limit. The tests check what is said of them, and a benchmark what they cost.

use std::f64::consts::TAU;
use std::fmt::Display;

pub fn repeated(count: usize, piece: impl Fn(usize) -> String) -> String {
    (0..count).map(piece).collect()
}

/// One circular stroke, with each point spelled by `point` and a comma between them.
pub fn round_stroke(points: usize, point: impl Fn(f64, f64) -> String) -> String {
    let at = |step: usize| (TAU * step as f64 / points as f64).sin_cos();
    let rounded = |number: f64| (number * 20_000.0).round() / 100.0 + 400.0;
    Vec::from_iter((0..points).map(at).map(|(y, x)| point(rounded(x), rounded(y)))).join(",")
}

pub fn recorded_stroke(points: usize) -> String {
    format!("{{\"stroke\":[{}]}}\n", round_stroke(points, |x, y| format!("[{x:.2},{y:.2}]")))
}

pub fn command(tag: &str, name: &str, fields: &str) -> String {
    format!("<{tag}><result_object_name>{name}</result_object_name>{fields}</{tag}>\n")
}

/// A neutral macro that extrudes one sketch of discs of radius 2, set out in a square.
pub fn discs(count: usize, depth: &str) -> String {
    let disc = |place: usize| {
        let centre = point("center_point", 10 * (place % count.isqrt()), 10 * (place / count.isqrt()));
        command("SKETCH_Create_2D_Circle_CenterPoint", &format!("Disc{place}"), &format!("{centre}<radius>2</radius>"))
    };
    extruded(repeated(count, disc), depth)
}

pub fn point(tag: &str, x: impl Display, y: impl Display) -> String {
    format!("<{tag}><x>{x}</x><y>{y}</y><z>0</z></{tag}>")
}

/// A neutral macro that extrudes one sketch of these commands.
pub fn extruded(curves: String, depth: &str) -> String {
    let select = |name: &str, entity: &str| {
        let fields = format!("<type_edit>OBJECT</type_edit><entity>{entity}</entity>{}", point("picking_point", 0, 0));
        command("SELECT_Object", name, &fields)
    };
    let extents = format!(
        "<profile_sketch>Profile</profile_sketch><start_depth>{depth}</start_depth><start_condition>Dimension\
         </start_condition><end_depth>0</end_depth><end_condition>Dimension</end_condition><flip>0</flip>"
    );
    let commands = [
        select("Plane", "XYPlane"),
        command("SKETCH_Open", "Discs", "<reference_edit>Plane</reference_edit>"),
        curves,
        command("SKETCH_Close", "Discs", ""),
        select("Profile", "Discs"),
        command("SOLID_Create_Protrusion_Extrude", "Pad", &extents),
    ];
    format!("<MACRO_PARAMETRICS>{}</MACRO_PARAMETRICS>", commands.concat())
}

fn part21(data: &str) -> String {
    format!("ISO-10303-21;HEADER;ENDSEC;DATA;\n{data}\nENDSEC;END-ISO-10303-21;")
}

/// Documents and STEP files of so many instances that mean nothing, in the form of [`past_the_limits`].
pub fn nonsense(count: usize) -> Vec<(&'static str, String, &'static str)> {
    let instances = repeated(count, |place| format!("#{}=A(1);\n", place + 2));
    let after = |first: &str| part21(&format!("{first}{instances}"));
    vec![
        ("nonsense.inkform", after(""), "no sequence of sketch commands"),
        ("versioned.inkform", after("#1=INKFORM_DOCUMENT(3);"), "no FEATURE_HISTORY"),
        ("nonsense.step", after(""), "no solid and no surface"),
        ("faceless.step", after("#1=MANIFOLD_SOLID_BREP('',#2);"), "no face of it can be read"),
    ]
}

fn dxf(blocks: &str, entities: &str) -> String {
    format!("0 SECTION 2 BLOCKS {blocks}0 ENDSEC 0 SECTION 2 ENTITIES {entities}0 ENDSEC 0 EOF ").replace(' ', "\n")
}

/// Each file's name, its text, and words that its refusal must hold.
pub fn past_the_limits() -> Vec<(&'static str, String, &'static str)> {
    const LINE: &str = "0 LINE 10 0 20 0 11 1 21 1 ";
    let inkml = |inside: String| format!("<ink>{inside}</ink>");
    let trace = round_stroke(400_000, |x, y| format!("{x:.2} {y:.2}"));
    let block = |name: usize, inside: &str| format!("0 BLOCK 2 b{name} {inside}0 ENDBLK ");
    let tenfold = repeated(12, |level| block(level + 1, &format!("0 INSERT 2 b{level} ").repeat(10)));
    let solid = |point: &str| part21(&format!("#1=MANIFOLD_SOLID_BREP('',#2);#2={point};"));
    let formula = |name: &str, cites: &str| {
        command("INKFORM_Variable", name, &format!("<value>1</value><formula>{cites}+1</formula>"))
    };
    let program = |body: &str| format!("Sub CATMain()\n{body}\nEnd Sub");
    let patterned = r#"{"stroke":[[440,280],[840,280],[840,520],[440,520],[440,280]]}
        {"command":{"act":{"action":"extrude","at":null}}}
        {"command":{"add":{"kind":"circular_pattern"}}}
        {"command":{"set":{"name":"Pattern1.count","value":"999999"}}}"#;
    vec![
        ("points.strokes", recorded_stroke(400_000), "100000 points"),
        ("points.inkml", inkml(format!("<trace>{trace}</trace>")), "100000 points"),
        (
            "points.inkform",
            part21(&format!("#1=PEN_STROKE(({}(0,0)),$,$);", "(0,0),".repeat(400_000))),
            "200000 values",
        ),
        ("taps.strokes", "{\"stroke\":[[1,1]]}\n".repeat(10_001), "10000 strokes"),
        ("lines.strokes", "{\"stroke\":[[1,1]]}\n".repeat(1_000_000), "200000 lines"),
        ("traces.inkml", inkml("<trace>1 1</trace>".repeat(1_000_000)), "500000 elements"),
        ("curves.xml", discs(10_001, "1"), "limit is 10000"),
        ("copies.strokes", patterned.into(), "2000"),
        ("deep.inkml", inkml("<a>".repeat(100_000)), "64 deep"),
        ("deep.inkform", part21(&format!("#1=A{}", "(".repeat(1_000_000))), "32 deep"),
        ("deep.step", part21(&format!("#1=A{};", "(".repeat(1_000_000))), "32 deep"),
        ("deep.catvbs", program(&format!("x = {}", "(".repeat(100_000))), "48 deep"),
        ("long.catvbs", program(&"x=1\n".repeat(1_000_000)), "1000000 words"),
        ("endless.catvbs", program("Do\nLoop"), "6000000 steps"),
        ("entities.inkml", format!("<!DOCTYPE ink [<!ENTITY a SYSTEM 'other'>]>{}", inkml("&a;".into())), "`&a;`"),
        ("blocks.dxf", dxf(&(block(0, LINE) + &tenfold), "0 INSERT 2 b12 "), "200000 items"),
        ("lines.dxf", dxf("", &LINE.repeat(300_000)), "200000 items"),
        ("lines.igs", "0\n".repeat(1_000_000), "300000 lines"),
        ("ring.dxf", dxf(&block(0, "0 INSERT 2 b0 "), "0 INSERT 2 b0 "), "holds itself"),
        ("ring.step", solid("CLOSED_SHELL('',(#2))"), "in terms of itself"),
        (
            "ring.xml",
            format!("<MACRO_PARAMETRICS>{}{}</MACRO_PARAMETRICS>", formula("a", "b"), formula("b", "a")),
            "circle",
        ),
        ("nan.step", solid("CARTESIAN_POINT('',(NaN,0.,0.))"), "not a finite number"),
        ("nan.xml", discs(1, "NaN"), "cannot be `NaN`"),
        ("nan.dxf", dxf("", "0 LINE 10 nan 20 0 11 inf 21 1 "), "a number was expected"),
        ("infinite.strokes", "{\"stroke\":[[1e999,0]]}".into(), "out of range"),
        ("far.xml", discs(1, "1e308"), "depth is 1e308."),
    ]
}
