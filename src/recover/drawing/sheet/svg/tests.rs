use super::{cubic, read_svg};
use crate::geometry::{Curve, Point2, bezier_at, bounds};
use crate::rebuild::kit::Part;
use std::f64::consts::PI;

/// On a page of 100 by 100 mm, with a millimetre to the unit.
fn page(content: &str) -> String {
    format!("<svg width='100mm' height='10cm' viewBox='0 0 100 100'>\n{content}</svg>")
}

/// What it encloses, as the volume of an extrude 1 deep.
#[track_caller]
fn assert_area(file: &str, wanted: f64) {
    let (history, _) = read_svg(file, None).unwrap().into_history().unwrap();
    Part::from(history).extrude("Plate", "Sketch1", 1.0).assert_volume(wanted);
}

#[track_caller]
fn assert_box(file: &str, wanted: [[f64; 2]; 2]) {
    let found = bounds(read_svg(file, None).unwrap().curves.iter().flat_map(Curve::outermost));
    assert!((0..2).all(|corner| (found[corner] - Point2::from(wanted[corner])).norm() < 1e-9), "{found:?}");
}

fn warnings(file: &str) -> String {
    read_svg(file, None).unwrap().warnings.iter().map(|warning| format!("{warning}\n")).collect()
}

#[test]
fn each_shape_and_path_command_encloses_its_area() {
    for (content, area) in [
        ("<rect width='40' height='20' rx='4'/><circle cx='10' cy='10' r='3'/>", 800.0 - 64.0 + 16.0 * PI - 9.0 * PI),
        ("<rect width='40' height='20' rx='30' ry='5'/>", 400.0 + 100.0 * PI),
        ("<ellipse cx='50' cy='50' rx='8' ry='3'/>", 24.0 * PI),
        ("<polygon points='0,0 30,0 0,10'/>", 150.0),
        ("<path d='m5 5 20 0v10H5zm2 2h2v2h-2'/>", 196.0),
        ("<path d='M0 50Q15 20 30 50T60 50V90H0Z'/>", 2400.0),
        ("<path d='M0 0Q15 30 30 0'/>", 300.0),
        ("<path d='M0 0C10 20 20 20 30 0'/>", 300.0),
        ("<path d='M20 20h10a10 10 0 11-10-10z'/>", 75.0 * PI),
        ("<path d='M20 20h10a10 10 0 00-10-10z'/>", 25.0 * PI),
        ("<path d='M10 10A2 1 0 0 0 30 10Z'/>", 25.0 * PI),
        ("<path d='M0 0h.5e2v1e1-.5.5L0 10'/>", 500.0),
        ("<circle r='5' transform='translate(50 50) skewX(30) scale(2 -1)'/>", 50.0 * PI),
    ] {
        println!("{content}");
        assert_area(&page(content), area);
    }
}

#[test]
fn the_page_stays_upright_and_at_its_real_size() {
    let square = "<rect x='10' y='20' width='30' height='40'/>";
    assert_box(&page(square), [[10.0, 40.0], [40.0, 80.0]]);
    assert_box(&format!("<svg width='2in' viewBox='10 20 50.8 40'>{square}</svg>"), [[0.0, 0.0], [30.0, 40.0]]);
    let letterboxed = format!("<svg width='100mm' height='20mm' viewBox='10 20 30 40'>{square}</svg>");
    assert_box(&letterboxed, [[42.5, 0.0], [57.5, 20.0]]);
    let pixels = "<svg width='192' height='96'><rect width='50%' height='1in'/></svg>";
    assert_box(pixels, [[0.0, 0.0], [25.4, 25.4]]);
    assert!(warnings(pixels).contains("25.4 by 25.4 mm") && warnings(&page(square)).is_empty());
    assert_eq!(read_svg(pixels, Some(1.0)).unwrap().curves[0].length(), 96.0);
}

#[test]
fn transforms_nest_and_apply_to_what_is_used() {
    let bar = "<defs><rect id='bar' width='10' height='2'/></defs>";
    let turned = "<g transform='translate(50,50)'><use href='#bar' x='5' transform='rotate(90) scale(2)'/></g>";
    assert_box(&page(&[bar, turned].concat()), [[46.0, 20.0], [50.0, 40.0]]);
    let symbol = "<symbol id='s' viewBox='0 0 1 1'><rect width='1' height='1'/></symbol>";
    assert_box(&page(&format!("{symbol}<use href='#s' x='3' width='8' height='8'/>")), [[3.0, 92.0], [11.0, 100.0]]);
}

#[test]
fn cubics_stay_within_their_tolerance_and_a_quarter_circle_is_an_arc() {
    let quarter = cubic::pieces([[10.0, 0.0], [10.0, 5.5228], [5.5228, 10.0], [0.0, 10.0]].map(Point2::from));
    assert!(matches!(quarter[..], [Curve::Arc { centre, .. }] if centre.coords.norm() < 1e-3));
    let mut random = (1..).map(|step: u32| f64::from(step.wrapping_mul(step).wrapping_mul(2_654_435_761) >> 26));
    for _ in 0..40 {
        let poles = [(); 4].map(|()| Point2::new(random.next().unwrap(), random.next().unwrap()));
        let pieces = cubic::pieces(poles);
        for point in (0..=50).map(|step| bezier_at(&poles, f64::from(step) / 50.0).0) {
            assert!(pieces.iter().any(|piece| piece.distance_to(point) <= cubic::TOLERANCE), "{poles:?}");
        }
    }
}

#[test]
fn all_that_is_left_out_is_named() {
    let file = page(
        "<style>.off{display:none} g>rect{transform:scale(2)}</style><rect width='100%' height='100%' fill='#FFF' id='paper'/>\
         <rect width='9' height='9' clip-path='url(#c)'/><circle id='guide' class='off' r='40'/><image/>\
         <path id='box' d='M0 0H99V99Z' fill='none'/><text><tspan>Acme</tspan></text><use href='other.svg#logo'/>",
    );
    assert_area(&file, 81.0);
    let said = warnings(&file);
    for name in ["paper, guide, box", "clip-path", "image", "Acme", "other.svg#logo", "g>rect"] {
        assert!(said.contains(name), "{name} is not in {said}");
    }
}

#[test]
fn faults_are_refused_with_their_line() {
    let doubling = (1..30).map(|it| format!("<g id='g{it}'><use href='#g{0}'/><use href='#g{0}'/></g>", it - 1));
    for (content, cause) in [
        ("<path d='M0 0L5'/>".to_string(), "a number at its end"),
        ("<path d='M0 0X5 5'/>".into(), "a path command at `X5 5`"),
        ("<rect width='3em' height='1'/>".into(), "`3em` is not a length"),
        ("<g transform='spin(3)'/>".into(), "a transform at `spin(3)`"),
        ("<circle r='1e30'/>".into(), "over a kilometre"),
        ("<g id='a'><use href='#a'/></g>".into(), "holds itself"),
        (format!("<g id='g0'/>{}", String::from_iter(doubling)), "more than 200000 items"),
    ] {
        let said = read_svg(&page(&content), None).err().unwrap().to_string();
        assert!(said.starts_with("line 2") && said.contains(cause), "{said}");
    }
    let words_alone = read_svg(&page("<text>Acme</text>"), None).unwrap().into_history().err().unwrap();
    assert!(words_alone.to_string().contains("text is left out"));
}
