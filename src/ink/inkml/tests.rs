use super::read;
use crate::ink::{Event, Sample};
use crate::support::property;
use proptest::prelude::*;

fn strokes(inside: &str) -> Vec<Vec<Sample>> {
    let recording = read(&format!("<ink xmlns='http://www.w3.org/2003/InkML'>{inside}</ink>"));
    assert_eq!(recording.fault, None);
    let samples = |(_, event)| match event {
        Event::Stroke(stroke) => stroke.samples().to_vec(),
        other => panic!("{other:?}"),
    };
    recording.events.into_iter().map(samples).collect()
}

fn points(inside: &str) -> Vec<Vec<[f64; 2]>> {
    let point = |sample: &Sample| [sample.at.x, sample.at.y].map(|part| crate::geometry::rounded(part, 9));
    strokes(inside).iter().map(|stroke| stroke.iter().map(point).collect()).collect()
}

#[test]
fn differences_of_either_order_give_the_same_points_as_values() {
    let plain = points("<trace>10 20, 13 16, 18 13, 25 11, 34 10, 0 10</trace>");
    assert_eq!(plain[0][4], [34.0, 10.0]);
    assert_eq!(points("<trace>10 20,'3'-4,5-3,7-2,9-1,!0 0</trace>"), plain);
    assert_eq!(points("<trace>#A 2e1,'3'-4,\"2\"1,**,2 *,!0!*,</trace>"), plain);
    assert_eq!(points("<trace>0 0,'1'2,**,!*!*</trace>"), [[[0., 0.], [1., 2.], [2., 4.], [2., 4.]]]);
}

#[test]
fn channels_come_in_any_order_and_any_unit() {
    let found = &strokes(
        "<traceFormat><channel name='T' units='s'/><channel name='Y' units='mm' orientation='-ve'/>\
         <channel name='X' units='in'/><intermittentChannels><channel name='B1' type='boolean'/>\
         <channel name='F' min='100' max='500'/></intermittentChannels></traceFormat>\
         <trace>0 25.4 2 T 200, 0.5 0 1, 1 0 1 F ?, 2 ? 1</trace>",
    )[0];
    assert!((found[0].at.x - 192.0).abs() < 1e-9 && (found[0].at.y + 96.0).abs() < 1e-9);
    let extras: Vec<_> = found.iter().map(|sample| (sample.milliseconds, sample.pressure)).collect();
    assert_eq!(extras, [(Some(0.0), Some(0.25)), (Some(500.0), Some(0.25)), (Some(1000.0), None)]);
}

#[test]
fn contexts_are_cited_inherited_and_switched() {
    let found = points(
        "<definitions><context xml:id='fine'><inkSource><traceFormat><channel name='X'/><channel name='Y' units='cm'/>\
         </traceFormat><channelProperties><channelProperty channel='X' name='resolution' value='200' units='1/in'/>\
         <channelProperty channel='Y' name='resolution' value='1000' units='1/cm'/></channelProperties></inkSource>\
         </context><context xml:id='heir' contextRef='#fine'/><trace xml:id='kept'>7 7</trace><trace>8 8</trace>\
         </definitions><trace>100 2540</trace>\
         <traceGroup contextRef='#heir'><traceGroup><trace xml:id='a'>100 2540</trace></traceGroup></traceGroup>\
         <trace type='penUp'>5 5</trace><traceView traceDataRef='#a'/><traceView traceDataRef='#kept'/>\
         <context contextRef='#fine'/><trace continuation='begin'>200 0</trace><trace continuation='end'>0 0</trace>",
    );
    assert_eq!(found, [vec![[100., 2540.]], vec![[48., 96.]], vec![[7., 7.]], vec![[96., 0.], [0., 0.]]]);
}

#[test]
fn a_fault_names_its_line_and_keeps_the_strokes_before_it() {
    for (rest, message) in [
        ("<trace>1 2, 3 x</trace></traceGroup></ink>", "point 2: `x` is not a value"),
        ("<trace>1 2, 3</trace></traceGroup></ink>", "it has 1 values"),
        ("<trace>1 2 3 4 5 6</trace></traceGroup></ink>", "it has 6 values"),
        ("<trace>'1 2</trace></traceGroup></ink>", "before any value"),
        ("<trace>1e99 2</trace></traceGroup></ink>", "not a place on a screen"),
        ("<trace contextRef='#gone'>1 2</trace></traceGroup></ink>", "#gone"),
        ("<context xml:id='c' contextRef='#c'/></traceGroup></ink>", "inherits from itself"),
        ("<traceFormat><channel name='X' units='ell'/></traceFormat></traceGroup></ink>", "`ell`"),
        ("<trace continuation='end' priorRef='#lost'>1 2</trace></traceGroup></ink>", "#lost"),
        (
            "</traceGroup><definitions><trace xml:id='t'>1 2</trace></definitions>\
             <traceView traceDataRef='#t' to='2'/></ink>",
            "outside its ink",
        ),
        (
            "</traceGroup><definitions><traceView xml:id='v' traceDataRef='#v'/></definitions>\
             <traceView traceDataRef='#v'/></ink>",
            "nest too deeply",
        ),
        ("<trace>1 2, 3 4", "truncated"),
    ] {
        let recording = read(&format!("<ink><traceGroup><trace>0 0, 9 9</trace>\n{rest}"));
        let fault = recording.fault.unwrap().to_string();
        assert!(fault.starts_with("line 2") && fault.contains(message) && recording.events.len() == 1, "{fault}");
    }
    assert!(read("<svg/>").fault.unwrap().to_string().contains("InkML"));
}

fn warnings(inside: &str) -> Vec<String> {
    read(&format!("<ink>{inside}</ink>")).warnings.iter().map(ToString::to_string).collect()
}

#[test]
fn pieces_join_the_trace_that_they_name_however_they_are_interleaved() {
    property::holds(50, 13, prop::collection::vec(0..3usize, 1..12), |turns| {
        let (mut text, mut wanted, mut last) = (String::new(), Vec::<Vec<[f64; 2]>>::new(), [None; 3]);
        for (serial, pen) in turns.into_iter().enumerate() {
            let (link, stroke) = match last[pen] {
                Some((prior, stroke)) => (format!("continuation='middle' priorRef='#t{prior}'"), stroke),
                None => ("continuation='begin'".into(), wanted.len()),
            };
            wanted.resize(wanted.len().max(stroke + 1), Vec::new());
            wanted[stroke].push([100.0 * serial as f64, pen as f64]);
            text += &format!("<trace xml:id='t{serial}' {link}>{} {pen}</trace>", 100 * serial);
            last[pen] = Some((serial, stroke));
        }
        assert_eq!((points(&text), warnings(&text)), (wanted, Vec::new()));
    });
}

#[test]
fn a_view_shows_only_its_range_of_what_is_defined() {
    let defined = "<definitions><traceGroup xml:id='g'><trace xml:id='a'>0 0,'100'0,100 0,100 0</trace>\
        <trace>0 50,100 50,200 50</trace></traceGroup><traceView xml:id='v' traceDataRef='#a' from='2'/></definitions>";
    let shown = |view: &str| points(&format!("{defined}<traceView {view}/>"));
    assert_eq!(shown("traceDataRef='#a' from='2' to='3'"), [[[100., 0.], [200., 0.]]]);
    assert_eq!(shown("traceDataRef='#v' from='2'"), [[[200., 0.], [300., 0.]]]);
    assert_eq!(shown("traceDataRef='#g' from='1:4' to='2:2'"), [vec![[300., 0.]], vec![[0., 50.], [100., 50.]]]);
    let labelled = "<traceView traceDataRef='#a' to='1'/><trace xml:id='a'>0 0,100 0</trace>";
    assert_eq!(points(labelled), [[[0., 0.], [100., 0.]]]);
}

#[test]
fn an_affine_canvas_transform_is_applied_and_inherited() {
    let context = |inside: &str, mapping: &str| {
        format!(
            "<context>{inside}<canvasTransform><mapping type='affine'>{mapping}</mapping></canvasTransform></context>\
             <context brushRef='#DefaultBrush'/><trace>1 2,50 0</trace>"
        )
    };
    let turned = [[[96., 3.], [100., 150.]]];
    assert_eq!(points(&context("", "<affine>0 -2 100, 3 0 0,</affine>")), turned);
    let bound = "<bind source='Y'/><bind source='X'/><bind target='X' column='2'/><bind target='Y' column='1'/>";
    assert_eq!(points(&context("", &format!("{bound}<affine>0 3 0, -2 0 100</affine>"))), turned);
    let inches =
        "<canvas><traceFormat><channel name='X' units='in'/><channel name='Y' units='in'/></traceFormat></canvas>";
    assert_eq!(points(&context(inches, "<affine>.5 0 0, 0 1 0</affine>")), [[[48., 192.], [2400., 0.]]]);
}

#[test]
fn hovering_parts_a_trace_into_strokes() {
    let format = "<traceFormat><channel name='X'/><channel name='Y'/><channel name='S'/></traceFormat>";
    let found = points(&format!("{format}<trace>9 9 F,0 0 T,50 0 T,60 60 F,0 90 T,50 90 T,9 9 F</trace>"));
    assert_eq!(found, [[[0., 0.], [50., 0.]], [[0., 90.], [50., 90.]]]);
}

#[test]
fn ink_with_no_unit_that_is_too_small_for_pixels_is_enlarged_with_a_warning() {
    for (trace, length, said) in
        [("0 0,2.54 0", 96.0, "in centimetres"), ("0 0,.25 0", 300.0, "enlarged"), ("0 0,3 0", 3.0, "in pixels")]
    {
        let trace = format!("<trace>{trace}</trace>");
        assert_eq!(points(&trace), [[[0., 0.], [length, 0.]]]);
        assert!(matches!(&warnings(&trace)[..], [only] if only.contains("no unit") && only.contains(said)));
    }
    let stated = "<traceFormat><channel name='X' units='px'/><channel name='Y' units='px'/></traceFormat>";
    for sound in [format!("{stated}<trace>0 0,2.5 0</trace>"), "<trace>0 0,2.5 0</trace><trace>0 0,90 0</trace>".into()]
    {
        assert_eq!((points(&sound)[0][1], warnings(&sound)), ([2.5, 0.], Vec::new()));
    }
}

#[test]
fn each_kind_of_guess_gets_one_warning_with_its_count() {
    let pressed = "<traceFormat><channel name='X'/><channel name='Y'/><channel name='F'/></traceFormat>";
    let tabled = "<context><canvasTransform><mapping type='table'/></canvasTransform></context>";
    for (before, trace, said) in [
        (pressed, "<trace>0 0,90 0</trace>", "in 2 traces, the last channels"),
        (tabled, "<trace>0 0,90 0</trace>", "canvasTransform of 2 traces"),
        ("", "<trace>0 0 1,90 0 2</trace>", "no format for 2 traces"),
        ("", "<trace>0 0,? 5,90 0</trace>", "in 2 traces, points with an unknown"),
        ("", "<trace type='indeterminate'>0 0,90 0</trace>", "up in 2 traces"),
        ("<trace xml:id='up' type='penUp'/>", "<trace priorRef='#up'>0 0,90 0</trace>", "continued by 2 traces"),
        ("", "<trace>0 0,90 0</trace><page><trace>5 5</trace></page>", "does not show 2 traces"),
    ] {
        let text = format!("{before}{trace}{trace}");
        assert_eq!(points(&text), [[[0., 0.], [90., 0.]]; 2]);
        assert!(matches!(&warnings(&text)[..], [only] if only.contains(said)), "{:?}", warnings(&text));
    }
}
