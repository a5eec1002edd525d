//! What must hold for each of our own parsers on any bytes. `fuzz/` and the seeded tests both check it.
//! A check panics where it does not hold.

#[cfg(test)]
mod tests;

use crate::formats::{Loaded, read_catia_macro, read_document, read_neutral_macro, read_vba_macro, write_document};
use crate::history::{BasicName, Dialect, EdgeName, Expression, FaceName, History};
use crate::ink::recognize;
use crate::ink::recording::{self, Recording};
use crate::ink::{Event, inkml};
use crate::interpret::{Grammar, TERMINALS};
use crate::recover::drawing::Outline;
use crate::recover::drawing::layout::{Content, Options, drawings, outline};
use crate::recover::drawing::sheet::{Sheet, read_dxf, read_iges, read_svg};
use crate::support::error::{Error, Result};
use crate::support::part21::{Transfer, check_geometry, omissions};
use crate::support::text;
use std::fmt::{Debug, Display};
use std::str::FromStr;

type Check = fn(&str);

/// Each is named by the extension of its seeds.
const TARGETS: [(&str, Check); 14] = [
    ("inkform", |text| {
        check_geometry(text).ok();
        history(read_document(text));
    }),
    ("step", |text| {
        check_geometry(text).ok();
        omissions(text, &Transfer { made: (1..9).collect(), damaged: vec![3, 99] });
    }),
    ("xml", |text| history(read_neutral_macro(text, None))),
    ("catvbs", |text| history(read_catia_macro(text, None))),
    ("bas", |text| history(read_vba_macro(text, None))),
    ("fcxml", |text| freecad(text.as_bytes())),
    ("strokes", |text| ink(recording::read(text))),
    ("inkml", |text| ink(inkml::read(text))),
    ("igs", |text| sheet(read_iges(text))),
    ("dxf", |text| sheet(read_dxf(text))),
    ("svg", |text| sketch(read_svg(text, None))),
    ("bnf", grammar),
    ("names", |text| text.lines().for_each(names)),
    ("formulas", formulas),
];

/// The one that is no text. `fcxml` is the `Document.xml` inside it.
const ZIPPED: &str = "FCStd";

/// What a page sends its server. It is no stored format, so it has no seeds.
#[cfg(feature = "program")]
const PACKET: &str = "packet";

/// Gives the bytes to the parser whose seeds have the extension `target`.
pub fn check(target: &str, bytes: &[u8]) {
    if target == ZIPPED {
        return freecad(bytes);
    }
    #[cfg(feature = "program")]
    if target == PACKET {
        return packet(bytes);
    }
    let (_, check) = TARGETS.iter().find(|(name, _)| *name == target).expect("a target of that name");
    text::decode(bytes).into_iter().for_each(|decoded| check(&decoded.text));
}

/// Whatever was read can be saved as a document, which opens with the same features and values.
fn history(Loaded { mut history, .. }: Loaded) {
    history.evaluate().ok();
    let Ok(written) = write_document(&history) else { return };
    let again = read_document(&String::from_utf8(written.bytes).expect("a document is text"));
    assert_eq!(again.faults, []);
    let features = |history: &History| -> Vec<_> {
        history.features.iter().map(|feature| (feature.name.clone(), feature.operation.kind())).collect()
    };
    assert_eq!(features(&again.history), features(&history));
    assert_eq!(again.history.parameters(), history.parameters());
}

/// What is not refused can be passed to the worker, and written in the journal.
#[cfg(feature = "program")]
fn packet(bytes: &[u8]) {
    use crate::remote::decoding::{decode, encode};
    use crate::remote::messages::ToServer;
    let Ok(packet) = crate::remote::Channel::default().receive::<ToServer>(bytes) else { return };
    for item in packet.items {
        let again = encode(&item);
        assert_eq!(decode::<ToServer>(&again).map(|item| encode(&item)).as_ref(), Ok(&again));
        if let ToServer::Journal(_, crate::window::host::JournalCall::Record(entry)) = item {
            entry.line().into_iter().for_each(|line| drop(crate::window::salvage::Salvage::of(line.as_bytes())));
        }
    }
}

fn freecad(bytes: &[u8]) {
    crate::formats::read_freecad_sketches(bytes).into_iter().for_each(history);
}

/// Each stroke has a reading, and is recorded as it was read.
fn ink(Recording { events, .. }: Recording) {
    let stroke_of = |(_, event)| if let Event::Stroke(stroke) = event { Some(stroke) } else { None };
    let strokes = |events: Vec<(usize, Event)>| Vec::from_iter(events.into_iter().filter_map(stroke_of));
    let again = recording::read(&recording::write(&Vec::from_iter(events.iter().map(|(_, event)| event.clone())), &[]));
    assert_eq!((again.fault, again.events.len()), (None, events.len()));
    for (_, event) in &events {
        if let Event::Write(writing) = event {
            assert!(writing.read().guesses.iter().all(|guess| guess.text.parse::<f64>().is_ok()));
        }
    }
    let drawn = strokes(events);
    assert_eq!(strokes(again.events), drawn);
    drawn.iter().for_each(|stroke| assert!(!recognize::read(stroke).is_empty()));
}

/// A refusal is in order. So is a reading, if it holds two views of real numbers.
fn sheet(sheet: Result<Sheet>) {
    for sheet in sheet.iter().filter(|sheet| Content::of(sheet, &Options::default()) != Content::Views) {
        sketch(outline(sheet, &Options::default()));
    }
    for drawing in sheet.and_then(|sheet| drawings(&sheet, &Options::default())).unwrap_or_default() {
        let mut points = drawing.views.iter().flat_map(|view| &view.lines).flat_map(|line| line.curve.polyline());
        assert!(drawing.views.len() > 1 && drawing.tolerance > 0.0 && points.all(|at| (at.x + at.y).is_finite()));
    }
}

/// An outline that is not refused is a sketch of real numbers, which a document can hold.
fn sketch(outline: Result<Outline>) {
    let Ok((read, _)) = outline.and_then(Outline::into_history) else { return };
    let elements = &read.sketch("Sketch1").expect("a sketch").sketch.elements;
    assert!(elements.iter().flat_map(|it| it.curve.polyline()).all(|at| (at.x + at.y).is_finite()));
    history(Loaded { history: read, ..Loaded::default() });
}

/// A refusal has a place, and a grammar offers no action twice.
fn grammar(text: &str) {
    match Grammar::parse(text) {
        Err(fault) => assert!(fault.to_string().starts_with("line ") || text.len() > 1 << 16, "{fault}"),
        Ok(grammar) => {
            for actions in TERMINALS.chunks(1).chain(TERMINALS.chunks(3)).map(|run| grammar.actions(run)) {
                assert!((1..actions.len()).all(|place| !actions[..place].contains(&actions[place])));
            }
        }
    }
}

/// A name that was read is spelled so that it reads the same again.
fn names(text: &str) {
    fn comes_back<Name: FromStr<Err = Error> + Display + Debug + PartialEq>(text: &str) {
        text.parse::<Name>().into_iter().for_each(|name| assert_eq!(name.to_string().parse(), Ok(name)));
    }
    comes_back::<BasicName>(text);
    comes_back::<FaceName>(text);
    comes_back::<EdgeName>(text);
}

/// Each line defines a parameter, which later ones can cite as `p0`, `p1` and so on. None is ever other than finite.
fn formulas(text: &str) {
    let mut history = History::default();
    for (place, formula) in text.lines().take(16).enumerate() {
        let is_defined = history.define(&format!("p{place}"), formula).is_ok();
        assert!(!is_defined || formula.parse::<Expression>().is_ok());
        history.set("p0", formula).ok();
        history.set_all(&[("p0", formula)], Dialect::Unchecked).ok();
        history.doubtful_formulas();
        assert!(history.parameters().iter().all(|(_, value)| value.number.is_finite()));
    }
    assert_eq!(history.evaluate(), Ok(()));
}
