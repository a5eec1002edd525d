//! A reader as strict as TransCAD's, written apart from ours: it goes by lines and by position.

use std::collections::HashSet;

/// The children after the name: `r` a reference, `+` any number of them, `n` a real, `i` an integer,
/// `b` a boolean, `v` a vector and `w` a word.
const LAYOUTS: [(&str, &str); 33] = [
    ("SELECT_Object", "type_edit:w entity:w picking_point:v"),
    ("SKETCH_Open", "reference_edit:r"),
    ("CONSTRAINTS_Create_3DReference_CoordSys", "origin:v first_direction:v second_direction:v"),
    ("SKETCH_Create_2D_Line_2Points", "start_point:v end_point:v"),
    ("SKETCH_Create_2D_Centerline", "start_point:v end_point:v"),
    ("SKETCH_Create_2D_Circle_CenterPoint", "center_point:v radius:n"),
    ("SKETCH_Create_2D_Arc_CenterEnds", "center_point:v start_point:v end_point:v own_rotation_direction:w"),
    (
        "CONSTRAINTS_Create_Constraint_Coincident_SamePoints",
        "first_object:r first_type:w second_object:r second_type:w",
    ),
    ("CONSTRAINTS_Create_Constraint_Perpendicular", "reference_edit:r target:r"),
    ("CONSTRAINTS_Create_Constraint_Parallel", "reference_edit:r target:r"),
    ("CONSTRAINTS_Create_Constraint_Horizontal", "target:r"),
    ("CONSTRAINTS_Create_Constraint_Vertical", "target:r"),
    ("SKETCH_Close", ""),
    ("SOLID_Create_Protrusion_Extrude", EXTRUDE),
    ("SOLID_Create_Cut_Extrude", EXTRUDE),
    ("SOLID_Create_Protrusion_Revolve", REVOLVE),
    ("SOLID_Create_Cut_Revolve", REVOLVE),
    ("SOLID_Create_Protrusion_Sweep", "profile_sketch:r guide_curve:r"),
    ("SOLID_Create_Cut_Sweep", "profile_sketch:r guide_curve:r"),
    ("SOLID_Create_Loft_Sections", "number_of_sections:i loft_section:+ isCut:b"),
    ("SOLID_Operate_Filleting_Fillet_Constant", "selected_objects:+ radius:n propagation:w"),
    ("SOLID_Operate_Filleting_Chamfer", "selected_objects:+ length:n chamfer_type:w"),
    ("SOLID_Create_Hole_Simple", "target_face:r center_point:v radius:n depth:n"),
    (
        "SOLID_Create_Hole_Counterbored",
        "target_face:r center_position:v upper_hole_radius:n upper_hole_depth:n lower_hole_radius:n \
         lower_hole_depth:n bottom_angle:n",
    ),
    (
        "SOLID_Create_Hole_Countersunk",
        "target_face:r center_position:v radius:n depth:n sink_radius:n sink_angle:n bottom_angle:n",
    ),
    (
        "SOLID_Operate_Pattern_Rectangular",
        "selected_objects:+ column_direction:v row_direction:v column_number:i column_spacing:n row_number:i \
         row_spacing:n",
    ),
    (
        "SOLID_Operate_Pattern_Circular",
        "selected_objects:+ center_position:v center_axis:v angle_number:i angle_increment:n radial_number:i \
         radial_spacing:n radial_alignment:b",
    ),
    ("SOLID_Create_Shell", "target_faces:+ inner_thickness:n outer_thickness:n"),
    ("SOLID_Create_Draft", "target_faces:+ pulling_origin:v pulling_direction:v draft_angle:n"),
    ("SOLID_Create_Offset", "target_faces:+ offset_thickness:n"),
    ("SOLID_Import_Brep", "file_path:w"),
    ("CONSTRAINTS_Create_3DReference_OffsetPlanes", "selected_object:r distance:n flip:b"),
    ("CONSTRAINTS_Create_3DReference_OffsetPlanes2", "origin:v xdirection:v ydirection:v flip:b"),
];
const EXTRUDE: &str = "profile_sketch:r start_depth:n start_condition:w end_depth:n end_condition:w flip:b";
const REVOLVE: &str = "profile_sketch:r start_angle:n start_condition:w end_angle:n end_condition:w flip:b";

type Lines<'a> = std::iter::Peekable<std::str::Lines<'a>>;

fn leaf<'a>(lines: &mut Lines<'a>, tag: &str) -> &'a str {
    let line = lines.next().unwrap();
    let text = line.strip_prefix(&format!("<{tag}>")).and_then(|rest| rest.strip_suffix(&format!("</{tag}>")));
    let text = text.unwrap_or_else(|| panic!("{line} stands where {tag} should"));
    assert!(!text.is_empty() && text.trim() == text && !text.contains(['<', '>', '&']), "{line}");
    text
}

fn child(lines: &mut Lines, tag: &str, kind: &str, references: &HashSet<&str>) {
    match kind {
        "r" => assert!(references.contains(leaf(lines, tag))),
        "n" => assert!(leaf(lines, tag).parse::<f64>().unwrap().is_finite()),
        "i" => assert!(leaf(lines, tag).parse::<u32>().is_ok()),
        "b" => assert!(matches!(leaf(lines, tag), "0" | "1")),
        "+" => {
            while lines.peek().unwrap().starts_with(&format!("<{tag}>")) {
                child(lines, tag, "r", references);
            }
        }
        "v" => {
            assert_eq!(lines.next().unwrap(), format!("<{tag}>"));
            (0..3).for_each(|_| child(lines, "coordinates", "n", references));
            assert_eq!(lines.next().unwrap(), format!("</{tag}>"));
        }
        _ => assert!(leaf(lines, tag).matches('#').count() <= 1, "an edge is two faces and no more"),
    }
}

/// Panics at anything that TransCAD would misread, and gives the macro as it sees it: without our commands.
pub fn as_transcad_reads(text: &str) -> String {
    assert!(text.is_ascii() && !text.contains("></"), "only ASCII, and no empty element");
    let body = text.strip_prefix("<?xml version='1.0' ?>\n<MACRO_PARAMETRICS>\n").unwrap();
    let mut lines = body.strip_suffix("</MACRO_PARAMETRICS>\n").unwrap().lines().peekable();
    let (mut references, mut previous, mut seen) = (HashSet::new(), "", String::new());
    while let Some(opening) = lines.next() {
        let tag = opening.trim_matches(['<', '>']);
        let closing = format!("</{tag}>");
        assert_eq!(previous == "SKETCH_Open", tag.ends_with("_CoordSys"), "{tag} follows {previous}");
        previous = tag;
        if tag.starts_with("INKFORM_") {
            lines.find(|line| *line == closing).unwrap();
            continue;
        }
        let inside = lines.clone().take_while(|line| *line != closing);
        seen += &format!("{opening}{}{closing}", inside.collect::<String>());
        let name = leaf(&mut lines, "result_object_name");
        assert!(!name.contains([',', ':', ';', '#', '{', '}']), "{name}");
        let (_, layout) = LAYOUTS.iter().find(|(known, _)| *known == tag).unwrap();
        for (tag, kind) in layout.split_whitespace().filter_map(|child| child.split_once(':')) {
            child(&mut lines, tag, kind, &references);
        }
        assert_eq!(lines.next().unwrap(), closing);
        references.extend((tag == "SELECT_Object").then_some(name));
    }
    format!("<MACRO_PARAMETRICS>{seen}</MACRO_PARAMETRICS>")
}

#[test]
fn the_checker_refuses_what_transcad_would_misread() {
    let good = super::written(&super::block());
    as_transcad_reads(&good);
    for (right, wrong) in [
        ("<flip>0", "<flip>false"),
        ("<end_condition>Dimension</end_condition>\n", ""),
        ("<start_depth>10.", "<start_depth>10,"),
        ("</SKETCH_Open>\n", "</SKETCH_Open>\n<INKFORM_A>\n</INKFORM_A>\n"),
        ("</flip>\n", "</flip>\n<more>1</more>\n"),
        ("Pad", "판"),
    ] {
        assert!(std::panic::catch_unwind(|| as_transcad_reads(&good.replace(right, wrong))).is_err(), "{wrong}");
    }
}
