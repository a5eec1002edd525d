//! What a command holds that the reader takes no account of, or has to guess at.

use super::fields::Fields;
use crate::formats::neutral::commands::{self as tag, Kind, NAME};
use crate::geometry::{SAME_DIRECTION, SAME_POINT};
use crate::support::error::{Error, excerpt};
use crate::support::xml::Element;

/// The children of our own commands.
const OWN_CHILDREN: &[&str] = &[
    "version",
    "value",
    "written",
    "formula",
    "field",
    "choice",
    "through_all",
    "entity",
    "memory",
    "body",
    "other_body",
    "operation",
    "effect",
    "label",
    "colour",
    "hidden",
    "split_plane",
    "distance",
    "flip",
    "trims",
    "x",
    "y",
    "z",
    "angle",
    "axis",
    "pivot",
    "copies",
    "file_path",
    "file_name",
    "kind",
    "role",
    "start_point",
    "end_point",
    "center_point",
    "apex_point",
    "radius",
    "major_axis",
    "minor_radius",
    "weight",
    "point",
    "closed",
    "own_rotation_direction",
    "operand",
    "measured",
    "label_offset",
    "number",
    "left_of",
    "right_of",
    "rank",
    NAME,
];
const POINT_KINDS: &[&str] = &["Whole", "StartPoint", "EndPoint", "CenterPoint"];
/// A command, a child of it, and the words that are understood there. Any other is taken for the first.
const WORDS: [(&str, &str, &[&str]); 9] = [
    (tag::REVOLVE, "start_condition", &["Dimension"]),
    (tag::REVOLVE, "end_condition", &["Dimension"]),
    (tag::REVOLVE_CUT, "start_condition", &["Dimension"]),
    (tag::REVOLVE_CUT, "end_condition", &["Dimension"]),
    (tag::FILLET, "propagation", &["Tangency", "Minimal"]),
    (tag::CHAMFER, "chamfer_type", &["chamfer_length"]),
    (tag::ARC, "own_rotation_direction", &["ccw", "cw"]),
    (tag::COINCIDENT, "first_type", POINT_KINDS),
    (tag::COINCIDENT, "second_type", POINT_KINDS),
];

/// A warning for each such thing.
pub fn in_command(fields: &Fields, kind: &Kind) -> Vec<Error> {
    let mut warnings = in_element(fields.element);
    // Its children are commands, and have their own turn.
    if kind.tag == tag::OWN_SUPPRESSED {
        return warnings;
    }
    let known = if kind.children.is_empty() && kind.tag.starts_with("INKFORM_") { OWN_CHILDREN } else { kind.children };
    for (taken_for, child) in fields.children() {
        let (name, command) = (excerpt(&child.name), &fields.element.name);
        let is = |tag: &&str| tag.trim_end_matches('+').eq_ignore_ascii_case(taken_for);
        let words = WORDS.iter().find(|(own, tag, _)| *own == kind.tag && is(tag)).map(|(.., words)| *words);
        let mut warn = |cause: String| warnings.push(child.blame(Error::new(cause)));
        if !known.iter().chain([&NAME]).any(is) {
            warn(format!("`{name}` is no part of `{command}` that Inkform knows, and was left out"));
            continue;
        }
        if !child.is(taken_for) {
            warn(format!("`{name}` was taken for `{taken_for}` by its place, as TransCAD takes it"));
        }
        if let Some(words) = words.filter(|words| !words.iter().any(|word| word.eq_ignore_ascii_case(child.text()))) {
            warn(format!("`{taken_for}` is `{}`, and was read as `{}`", excerpt(child.text()), words[0]));
        }
        if let [_, _, z] = &child.children[..]
            && (kind.tag.starts_with("SKETCH_") || kind.tag == tag::OWN_CURVE)
            && !z.text().parse().is_ok_and(|z: f64| z.abs() <= SAME_POINT)
        {
            warn(format!("`{name}` lies `{}` off its sketch's plane, and was put on it", excerpt(z.text())));
        }
        in_tree(child, &mut warnings);
    }
    warnings.extend(slant(fields, kind));
    warnings
}

/// The format has no attributes, and no element with both text and children.
pub fn in_element(element: &Element) -> Vec<Error> {
    let name = excerpt(&element.name);
    let attribute = |attribute| format!("the attribute `{}` of `{name}` was passed over", excerpt(attribute));
    let mixed = element.children.first().filter(|_| !element.text().is_empty()).map(|child| {
        let [text, child] = [element.text(), &child.name].map(excerpt);
        format!("`{name}` holds both the text `{text}` and the element `{child}`, and one was passed over")
    });
    element.attribute_names().map(attribute).chain(mixed).map(|cause| element.blame(Error::new(cause))).collect()
}

fn in_tree(element: &Element, warnings: &mut Vec<Error>) {
    warnings.extend(in_element(element));
    element.children.iter().for_each(|child| in_tree(child, warnings));
}

fn slant(fields: &Fields, kind: &Kind) -> Option<Error> {
    let [first, second] = match kind.tag {
        tag::FRAME => ["first_direction", "second_direction"],
        tag::FIXED_PLANE => ["xdirection", "ydirection"],
        _ => return None,
    };
    let cosine = fields.vector(first).ok()?.angle(&fields.vector(second).ok()?).cos();
    let cause = format!("`{second}` is not square to `{first}`, and was turned until it is");
    (cosine.abs() > SAME_DIRECTION.sqrt()).then(|| fields.element.blame(Error::new(cause)))
}
