//! The format's commands, and their children in the order that TransCAD counts on.

pub const NAME: &str = "result_object_name";

/// The children follow the name. One that ends in `+` repeats.
pub struct Kind {
    pub tag: &'static str,
    pub children: &'static [&'static str],
}

macro_rules! commands {
    ($($constant:ident = $tag:literal $children:expr;)*) => {
        $(pub const $constant: &str = $tag;)*
        const KINDS: &[Kind] = &[$(Kind { tag: $tag, children: &$children }),*];
    };
}

const EXTRUDE_CHILDREN: [&str; 6] =
    ["profile_sketch", "start_depth", "start_condition", "end_depth", "end_condition", "flip"];
const REVOLVE_CHILDREN: [&str; 6] =
    ["profile_sketch", "start_angle", "start_condition", "end_angle", "end_condition", "flip"];

commands! {
    SELECT = "SELECT_Object" ["type_edit", "entity", "picking_point"];
    SELECT_PLANE = "SELECT_Reference_Plane" ["plane", "picking_point"];
    OPEN = "SKETCH_Open" ["reference_edit"];
    FRAME = "CONSTRAINTS_Create_3DReference_CoordSys" ["origin", "first_direction", "second_direction"];
    LINE = "SKETCH_Create_2D_Line_2Points" ["start_point", "end_point"];
    CENTRELINE = "SKETCH_Create_2D_Centerline" ["start_point", "end_point"];
    CIRCLE = "SKETCH_Create_2D_Circle_CenterPoint" ["center_point", "radius"];
    ARC = "SKETCH_Create_2D_Arc_CenterEnds" ["center_point", "start_point", "end_point", "own_rotation_direction"];
    POINT = "SKETCH_Create_2D_Point" ["point"];
    COINCIDENT = "CONSTRAINTS_Create_Constraint_Coincident_SamePoints"
        ["first_object", "first_type", "second_object", "second_type"];
    PERPENDICULAR = "CONSTRAINTS_Create_Constraint_Perpendicular" ["reference_edit", "target"];
    PARALLEL = "CONSTRAINTS_Create_Constraint_Parallel" ["reference_edit", "target"];
    HORIZONTAL = "CONSTRAINTS_Create_Constraint_Horizontal" ["target"];
    VERTICAL = "CONSTRAINTS_Create_Constraint_Vertical" ["target"];
    CLOSE = "SKETCH_Close" [];
    EXTRUDE = "SOLID_Create_Protrusion_Extrude" EXTRUDE_CHILDREN;
    EXTRUDE_CUT = "SOLID_Create_Cut_Extrude" EXTRUDE_CHILDREN;
    REVOLVE = "SOLID_Create_Protrusion_Revolve" REVOLVE_CHILDREN;
    REVOLVE_CUT = "SOLID_Create_Cut_Revolve" REVOLVE_CHILDREN;
    SWEEP = "SOLID_Create_Protrusion_Sweep" ["profile_sketch", "guide_curve"];
    SWEEP_CUT = "SOLID_Create_Cut_Sweep" ["profile_sketch", "guide_curve"];
    LOFT = "SOLID_Create_Loft_Sections" ["number_of_sections", "loft_section+", "isCut"];
    FILLET = "SOLID_Operate_Filleting_Fillet_Constant" ["selected_objects+", "radius", "propagation"];
    CHAMFER = "SOLID_Operate_Filleting_Chamfer" ["selected_objects+", "length", "chamfer_type"];
    HOLE = "SOLID_Create_Hole_Simple" ["target_face", "center_point", "radius", "depth"];
    COUNTERBORE = "SOLID_Create_Hole_Counterbored" [
        "target_face", "center_position", "upper_hole_radius", "upper_hole_depth", "lower_hole_radius",
        "lower_hole_depth", "bottom_angle",
    ];
    COUNTERSINK = "SOLID_Create_Hole_Countersunk"
        ["target_face", "center_position", "radius", "depth", "sink_radius", "sink_angle", "bottom_angle"];
    GRID = "SOLID_Operate_Pattern_Rectangular" [
        "selected_objects+", "column_direction", "row_direction", "column_number", "column_spacing", "row_number",
        "row_spacing",
    ];
    RING = "SOLID_Operate_Pattern_Circular" [
        "selected_objects+", "center_position", "center_axis", "angle_number", "angle_increment", "radial_number",
        "radial_spacing", "radial_alignment",
    ];
    SHELL = "SOLID_Create_Shell" ["target_faces+", "inner_thickness", "outer_thickness"];
    DRAFT = "SOLID_Create_Draft" ["target_faces+", "pulling_origin", "pulling_direction", "draft_angle"];
    OFFSET = "SOLID_Create_Offset" ["target_faces+", "offset_thickness"];
    IMPORT = "SOLID_Import_Brep" ["file_path"];
    OFFSET_PLANE = "CONSTRAINTS_Create_3DReference_OffsetPlanes" ["selected_object", "distance", "flip"];
    FIXED_PLANE = "CONSTRAINTS_Create_3DReference_OffsetPlanes2" ["origin", "xdirection", "ydirection", "flip"];

    // Our own commands are read by their children's tags alone.
    OWN_MIRROR = "INKFORM_Mirror" ["selected_objects+", "mirror_plane"];
    OWN_RIB = "INKFORM_Rib" ["profile_sketch", "thickness", "flip", "one_sided", "behind"];
    OWN_COMBINE = "INKFORM_Combine" [];
    OWN_SPLIT = "INKFORM_Split" [];
    OWN_MOVE = "INKFORM_Move" [];
    OWN_BODY = "INKFORM_Body" [];
    OWN_TEXT = "INKFORM_Text" [
        "words", "sunk", "monospaced", "flush_left", "text_plane", "origin", "xdirection", "ydirection",
        "center_position", "height", "depth", "angle",
    ];
    OWN_VERSION = "INKFORM_Version" [];
    OWN_VARIABLE = "INKFORM_Variable" [];
    OWN_VALUE = "INKFORM_Value" [];
    OWN_DATUM = "INKFORM_Datum" [];
    OWN_LINK = "INKFORM_Link" [];
    OWN_SKETCH_HOLES = "INKFORM_SketchHoles" [
        "kind", "profile_sketch", "at_corners", "flip", "radius", "depth", "bottom_angle", "sink_radius", "sink_angle",
        "upper_hole_radius", "upper_hole_depth", "lower_hole_radius", "lower_hole_depth",
    ];
    OWN_HOLE_FROM_EDGES = "INKFORM_HoleFromEdges"
        ["entity+", "distance", "distance2", "origin", "xdirection", "ydirection"];
    OWN_HOLE_ON_ROUND_FACE = "INKFORM_HoleOnRoundFace" ["distance", "angle", "origin", "xdirection", "ydirection"];
    OWN_SCREW = "INKFORM_Screw" ["kind", "size", "thread_depth", "full_depth", "left_handed", "modelled"];
    OWN_SETTING = "INKFORM_Setting" [];
    OWN_REGION = "INKFORM_Region" [];
    OWN_REFERENCE = "INKFORM_Reference" [];
    OWN_SUPPRESSED = "INKFORM_Suppressed" [];
    OWN_SOURCE = "INKFORM_Source" [];
    OWN_CURVE = "INKFORM_Curve" [];
    OWN_CONSTRAINT = "INKFORM_Constraint" [];
    OWN_DIMENSION = "INKFORM_Dimension" [];
    OWN_REFERENCE_DIMENSION = "INKFORM_ReferenceDimension" [];
    OWN_PROJECTION = "INKFORM_Projection" [];
    OWN_RETIRED = "INKFORM_Retired" [];
}

pub fn kind_of(tag: &str) -> Option<&'static Kind> {
    KINDS.iter().find(|kind| kind.tag.eq_ignore_ascii_case(tag))
}
