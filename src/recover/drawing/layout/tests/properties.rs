use super::annotation::{cutting_line, frame};
use super::paper::*;
use super::*;
use crate::harness::fuzzing;
use crate::recover::drawing::sheet::SheetCurve;
use crate::support::property;
use proptest::prelude::*;

const DAMAGE: [&str; 14] =
    ["", "0", "-1", "1", "3", "92", "1e308", "-1e-308", "nan", "99999999999", "ENDSEC", "INSERT", "POINT", "9H\\é;"];

fn damage() -> impl Strategy<Value = Vec<(prop::sample::Index, &'static str)>> {
    prop::collection::vec((any::<prop::sample::Index>(), prop::sample::select(&DAMAGE[..])), 1..5)
}

proptest! {
    #![proptest_config(property::seeded(48, 6))]

    #[test]
    fn a_drawing_reads_the_same_moved_scaled_in_blocks_cut_up_and_shuffled(
        shift in prop::array::uniform2(-1e4..1e4f64),
        scale in prop::sample::select(&[0.02, 0.5, 1.0, 3.0, 200.0][..]),
        share in 0.1..0.9f64,
        order in Just(Vec::from_iter(0..64usize)).prop_shuffle(),
    ) {
        let blocks = format!("0 BLOCK 2 In {} 0 ENDBLK 0 BLOCK 2 Out 0 INSERT 2 In 41 -1 0 ENDBLK", third_angle());
        let insert = format!("0 INSERT 2 Out 10 {} 20 {} 41 {} 42 {scale}", shift[0], shift[1], -scale);
        let mut sheet = read_dxf(&dxf_file("", "", &blocks, &insert)).unwrap();
        let options = Options { scale: Some(scale), ..Options::default() };
        assert_block(&drawings(&sheet, &options).unwrap()[0], 1e-6);

        let halves = |curve: &Curve| match curve.centre() {
            Some(centre) => [(0.0, share), (share, 0.0)].map(|(a, b)| Curve::Arc { centre, start: curve.at(a), end: curve.at(b) }),
            None => [0.0, 1.0].map(|end| Curve::Line { start: curve.at(share), end: curve.at(end) }),
        };
        let cut = |stroke: &SheetCurve| halves(&stroke.curve).map(|curve| SheetCurve { curve, pen: stroke.pen.clone() });
        let pieces: Vec<SheetCurve> = sheet.strokes.iter().flat_map(cut).collect();
        sheet.strokes = order.iter().filter_map(|&index| pieces.get(index).cloned()).collect();
        assert_block(&drawings(&sheet, &options).unwrap()[0], 1e-6);
    }
}

proptest! {
    #![proptest_config(property::seeded(300, 6))]

    #[test]
    fn damaged_dxf_is_read_or_refused(damage in damage()) {
        let curves = "0 LWPOLYLINE 70 1 10 30 20 70 42 1 10 40 20 70 0 ELLIPSE 10 50 20 80 11 4 21 0 40 0.5 41 0 42 4 \
            0 SPLINE 71 1 40 0 40 0 40 1 40 1 10 0 20 0 30 0 10 9 20 9 30 0 0 ARC 10 15 20 60 40 6 50 100 51 10 \
            0 HATCH 92 1 72 2 10 30 20 10 40 3 50 0 51 360 73 1 75 0 0 DIMENSION 10 10 20 60 70 3 15 20 25 60 1 2XM<> \
            0 INSERT 2 Frame 41 1 70 1 ";
        let entities = third_angle() + &cutting_line(1.0) + &text([25.0, -8.0], "A-A") + &dimension(0.0, 60.0, "60");
        let text = dxf_file("9 $INSUNITS 70 4", "", &format!("0 BLOCK 2 Frame {} 0 ENDBLK", frame()), &(entities + curves));
        let mut lines: Vec<&str> = text.lines().collect();
        for (place, word) in damage {
            // Mostly values, since a damaged code ends the reading at once.
            let at = place.index(lines.len());
            lines[at | usize::from(at % 16 != 0)] = word;
        }
        fuzzing::check("dxf", lines.join("\n").as_bytes());
    }

    #[test]
    fn damaged_iges_is_read_or_refused(damage in damage(), cut in any::<prop::sample::Index>()) {
        let entities = [
            "124,1,0,0,0,0,1,0,0,0,0,1,0",
            "106,1,5,0,30,-5,50,-5,50,5,30,5,30,-5",
            "100,0,0,0,5,0,5,0",
            "308,0,1HA,1,5",
            "408,7,0,0,0,1",
            "104,1,0,4,0,0,-4,0,2,0,2,0",
            "126,1,1,1,0,0,0,0,0,1,1,1,1,30,0,0,50,0,0,0,1",
            "212,1,2,9,3,1,0,0,0,0,40,9,0,2H20",
            "214,1,3,1,0,30,8,35,8",
            "214,1,3,1,0,50,8,45,8",
            "216,15,17,19,0,0",
            "230,3,1,0,0,0,1,0,0",
        ];
        let mut entities = entities.map(|entity| entity.split(',').collect::<Vec<_>>());
        for (place, word) in damage {
            let entity = &mut entities[place.index(997) % 12];
            let at = place.index(entity.len());
            entity[at] = word;
        }
        let texts = entities.map(|entity| entity.join(","));
        let forms = texts.iter().enumerate().map(|(index, text)| ([0, i32::from(index > 0), 11 * i32::from(index == 1)], &**text));
        let text = iges_file(&forms.collect::<Vec<_>>());
        fuzzing::check("igs", text.as_bytes());
        let at = cut.index(text.chars().count());
        fuzzing::check("igs", String::from_iter(text.chars().take(at).chain(text.chars().skip(at + 9))).as_bytes());
    }
}
