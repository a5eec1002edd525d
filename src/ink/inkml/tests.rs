use super::read;
use crate::ink::{Event, Sample};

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
        ("<trace>1 2, 3 4", "truncated"),
    ] {
        let recording = read(&format!("<ink><traceGroup><trace>0 0, 9 9</trace>\n{rest}"));
        let fault = recording.fault.unwrap().to_string();
        assert!(fault.starts_with("line 2") && fault.contains(message) && recording.events.len() == 1, "{fault}");
    }
    assert!(read("<svg/>").fault.unwrap().to_string().contains("InkML"));
}
