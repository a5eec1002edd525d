//! Macros as the recorder and as people write them, our own read back, and our own under another interpreter.

mod angles;
mod bodies;
mod copies;
mod declarations;
mod faces;
mod holes;
mod ignored;
mod language;
mod limits;
mod parts;
mod recordings;
pub mod round_trip;
mod tree;
pub mod wine;

use super::{CATSCRIPT, CATVBS, read, read_vba};
use crate::formats::Loaded;
use crate::formats::conformance::{self, Case};
use crate::formats::plan::Target;
use crate::rebuild::kit::Part;

pub const LOSSY: &str = "free-curves/Shape bevelled/Lead bevelled/Bevel loft/Horn import/Bought datums/Spindle datums/Middle datums/Keel datums/Tilted datums/Touching mirrored-features/Other \
    mirrored-pattern/Other mirrored-pattern/Rows tag/Mark outline tag/Mark tag/Pegs storeys/Boss ribbed/Fence ribbed/Lug ribbed/Arch \
    bracket/Extrude2 bracket/Extrude3 bracket/Mirror1 clamp/Extrude1 \
    flange/Extrude1 flange/Extrude2 lever/Extrude1 lever/Extrude2 shaft/Revolve1";

/// It leaves `part` and `shapes`, and the sketch `outline` of a 40 by 30 rectangle whose sides are reported as 3 to 6.
const PLATE: &str = r#"
Set part = CATIA.Documents.Add("Part").Part
Set shapes = part.ShapeFactory
Set outline = part.MainBody.Sketches.Add(part.OriginElements.PlaneXY)
Set pen = outline.OpenEdition()
xs = Array(0, 40, 40, 0, 0) : ys = Array(0, 0, 30, 30, 0)
Dim sides(3), corners(3)
For i = 0 To 3 : Set corners(i) = pen.CreatePoint(xs(i), ys(i)) : Next
For i = 0 To 3
    Set sides(i) = pen.CreateLine(xs(i), ys(i), xs(i + 1), ys(i + 1))
    sides(i).ReportName = 3 + i
    sides(i).StartPoint = corners(i)
    sides(i).EndPoint = corners((i + 1) Mod 4)
Next
outline.CloseEdition
Set pad = shapes.AddNewPad(outline, 10)
"#;

/// The plate, 10 high, and then these statements, the first of which is on line 18.
fn after_plate(statements: &str) -> Loaded {
    read(&format!("Sub CATMain(){PLATE}\n{statements}\nEnd Sub\n"), None)
}

#[track_caller]
fn part_of(loaded: Loaded) -> Part {
    assert_eq!(loaded.faults, []);
    Part::from(loaded.history)
}

#[track_caller]
fn assert_refused(loaded: Loaded, saying: &[&str]) {
    let said: String = loaded.faults.iter().map(ToString::to_string).collect();
    assert!(!said.is_empty() && saying.iter().all(|words| said.contains(words)), "wanted {saying:?}, got `{said}`");
}

fn script(part: &mut Part, target: &Target) -> String {
    let build = part.build();
    String::from_utf8(target.write(&part.history, &build).unwrap().bytes).unwrap()
}

#[test]
fn the_calls_that_only_catia_has_come_back_and_run() {
    let cases = conformance::run(&CATSCRIPT, round_trip::run_cases, parts::all());
    let lost = cases.iter().flat_map(|case| &case.losses).map(|loss| loss.feature.as_str());
    assert_eq!(lost.collect::<Vec<_>>(), ["Row", "Shape", "Shape", "Horn", "Horn"]);
    conformance::run(&CATVBS, wine::run_cases, cases);
}
