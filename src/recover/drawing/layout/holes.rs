//! What a note says of a hole.

use super::tokens::NoteToken::*;
use super::tokens::{NoteToken, tokens_in};
use crate::geometry::INCH;

/// A hole's sizes as they are written.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct HoleNote {
    pub count: usize,
    /// Whether it gives a depth or a head, or says "through". A size alone may as well be a boss's or a screw's.
    pub is_certain: bool,
    /// Whether it also has a number or a side that none of these fields holds.
    pub says_more: bool,
    pub diameter: Option<f64>,
    /// A thread's outer diameter, in millimetres whatever the note's unit.
    pub thread: Option<f64>,
    pub depth: Option<f64>,
    pub counterbore: [Option<f64>; 2],
    pub countersink: [Option<f64>; 2],
}

/// One of the diameters in a note, with what is said after it.
#[derive(Clone, Copy)]
struct Bore {
    /// `Diameter` for a plain one, or `Thread`, `Counterbore` or `Countersink`.
    kind: NoteToken,
    diameter: Option<f64>,
    depth: Option<f64>,
    is_through: bool,
}

struct NoteParser {
    hole: HoleNote,
    bores: Vec<Bore>,
}

/// Nothing for a bare diameter. `unit` is the millimetres in one unit of the note.
pub fn hole(text: &str, unit: f64) -> Option<HoleNote> {
    let tokens = tokens_in(text, unit);
    let is_certain = tokens.iter().any(|token| matches!(token, Depth | Through | Counterbore | Countersink));
    let hole = HoleNote { count: 1, is_certain, ..HoleNote::default() };
    let (mut reading, mut rest) = (NoteParser { hole, bores: Vec::new() }, &tokens[..]);
    while !rest.is_empty() {
        rest = &rest[reading.phrase(rest)..];
    }
    reading.hole.says_more |= tokens.contains(&Depth) && reading.bores.iter().all(|bore| bore.depth.is_none());
    Some(reading.finished()).filter(|hole| hole.thread.is_some() || hole.diameter.is_some() && is_certain)
}

impl NoteParser {
    /// Reads the phrase that the tokens begin with, and says how many it takes.
    fn phrase(&mut self, tokens: &[NoteToken]) -> usize {
        let is_sized = self.bores.iter().any(|bore| bore.diameter.is_some());
        let (last, awaits_size) = self.bores.last().map_or((Other, false), |bore| (bore.kind, bore.diameter.is_none()));
        let is_head = matches!(last, Counterbore | Countersink);
        match *tokens {
            [Gauge, Number(gauge, _), Dash, Number(..), ..] => self.size(Thread, (0.06 + 0.013 * gauge) * INCH, 4),
            [Number(size, _), Dash, Number(..), Unified, ..] => self.size(Thread, size * INCH, 4),
            [Number(count, 1.0), Places, ..] | [Number(count, 1.0), Times] => self.count(count, 2),
            [Times, Number(count, 1.0)] if !is_head && self.hole.is_certain => self.count(count, 2),
            [Number(count, 1.0), Times | Dash, ..] if !is_sized => self.count(count, 2),
            [Number(count, 1.0), Diameter | Thread, Number(..), ..] if !is_sized && !is_depth(&tokens[2..]) => {
                self.count(count, 1)
            }
            [Thread, Number(size, _), Times, Number(pitch, _), ..]
                if pitch <= size / 4.0 && !is_depth(&tokens[3..]) =>
            {
                self.size(Thread, size, 4)
            }
            [Thread, Number(size, _), ..] => self.size(Thread, size, 2),
            [Number(..), Diameter, Number(..), ..] if !is_depth(&tokens[2..]) => self.pass_over(),
            [Diameter, Number(size, _), ref after @ ..] | [Number(size, _), Diameter, ref after @ ..] => match *after {
                [head @ (Counterbore | Countersink), ref more @ ..]
                    if is_sized && !awaits_size && more.first() != Some(&Diameter) =>
                {
                    self.size(head, size, 3)
                }
                _ => self.size(Diameter, size, 2),
            },
            [Number(depth, _), Depth, ..] if is_depth(tokens) => self.depth(depth),
            [Depth, Number(depth, _), ..] => self.depth(depth),
            [Number(angle, _), Degrees, ..] if last == Countersink || tokens.get(2) == Some(&Countersink) => {
                self.hole.countersink[1] = Some(angle);
                2
            }
            [Number(size, _), ..] if is_head && awaits_size => self.size(Diameter, size, 1),
            [Times, Number(depth, _)] if last == Counterbore => self.depth(depth),
            [head @ (Counterbore | Countersink), ..] => {
                self.open(head);
                1
            }
            [Through, ..] => {
                self.current().is_through = true;
                1
            }
            [Number(..) | FarSide, ..] => self.pass_over(),
            _ => 1,
        }
    }

    fn pass_over(&mut self) -> usize {
        self.hole.says_more = true;
        1
    }

    fn count(&mut self, count: f64, taken: usize) -> usize {
        self.hole.count = (count as usize).max(1);
        taken
    }

    fn open(&mut self, kind: NoteToken) {
        self.bores.push(Bore { kind, diameter: None, depth: None, is_through: false });
    }

    fn current(&mut self) -> &mut Bore {
        if self.bores.is_empty() {
            self.open(Diameter);
        }
        self.bores.last_mut().expect("one was opened")
    }

    /// It goes to a head or a depth that was named before it and still lacks one.
    fn size(&mut self, kind: NoteToken, diameter: f64, taken: usize) -> usize {
        match self.bores.last_mut().filter(|bore| bore.diameter.is_none()) {
            Some(bore) if bore.kind == Diameter => bore.kind = kind,
            Some(_) if kind == Diameter => {}
            _ => self.open(kind),
        }
        self.current().diameter = Some(diameter);
        taken
    }

    /// Of a thread's depth and its hole's, the hole's is the greater.
    fn depth(&mut self, depth: f64) -> usize {
        let bore = self.current();
        let says_more = bore.depth.is_some() && bore.kind != Thread;
        bore.depth = Some(bore.depth.map_or(depth, |known| known.max(depth)));
        self.hole.says_more |= says_more;
        2
    }

    fn finished(self) -> HoleNote {
        let Self { mut hole, mut bores } = self;
        bores.sort_by(|a, b| a.diameter.unwrap_or(0.0).total_cmp(&b.diameter.unwrap_or(0.0)));
        let mut take =
            |kind: NoteToken| bores.iter().position(|bore| bore.kind == kind).map(|place| bores.remove(place));
        let (drill, thread, sink) = (take(Diameter), take(Thread), take(Countersink));
        // A second, wider diameter is a counterbore, with or without its sign.
        let head = take(Counterbore).or_else(|| take(Diameter));
        let ends = [drill, thread, sink].into_iter().flatten().find(|bore| bore.is_through || bore.depth.is_some());
        hole.depth = ends.and_then(|bore| bore.depth);
        (hole.diameter, hole.thread) = (drill.and_then(|bore| bore.diameter), thread.and_then(|bore| bore.diameter));
        hole.counterbore = head.map_or([None; 2], |bore| [bore.diameter, bore.depth]);
        hole.countersink[0] = sink.and_then(|bore| bore.diameter);
        hole.says_more |= !bores.is_empty()
            || ends.is_some_and(|bore| bore.is_through && bore.depth.is_some())
            || head.is_some_and(|bore| bore.diameter.is_none())
            || sink.is_some_and(|bore| bore.diameter.is_none() || bore.depth.is_some() && bore.depth != hole.depth);
        hole
    }
}

/// Whether the tokens begin as `6 DEEP` does. In `1 DEEP 6` the word belongs to the second number.
fn is_depth(tokens: &[NoteToken]) -> bool {
    match tokens {
        [Number(..), Depth, Number(..), Diameter, Number(..), ..] => false,
        [Number(..), Depth, Number(..), Places | Times | Diameter, ..] => true,
        [Number(..), Depth, Number(..), ..] => false,
        other => matches!(other, [Number(..), Depth, ..]),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn plain(count: usize, diameter: f64, depth: Option<f64>) -> HoleNote {
        HoleNote { count, diameter: Some(diameter), depth, is_certain: true, ..HoleNote::default() }
    }

    #[track_caller]
    fn assert_read(texts: &str, expected: HoleNote) {
        texts.split('|').for_each(|text| assert_eq!(hole(text.trim(), 1.0).as_ref(), Some(&expected), "{text}"));
    }

    #[test]
    fn a_depth_is_found_whatever_stands_beside_it() {
        let texts = "⌀10 ↧6|⌀10 H7 DEEP 6|⌀10H7 x 6 DEEP|⌀10 H7/g6 6 DP|⌀10 ±0.1 DEEP 6 +0.2/-0|⌀10 +0.02/0 DEPTH: 6|\
            ⌀10 0/-0.1 ↧6|⌀9.9/10.1 ↧6|10 DIA 6 DEEP|⌀10mmx6mm DEEP|⌀1 cm ↧6|D10 6 tief|⌀10 prof.6|⌀10深6|⌀10 깊이 6|\
            6 DEEP ⌀10|10 DRILL 6 DEEP|⌀10 REAM H7, DEEP 6|DRILL ⌀10,0 (6 DEEP MIN)|Ф10 глуб. 6";
        assert_read(texts, plain(1, 10.0, Some(6.0)));
        assert_read("⌀1 1/2\" x 1-1/4 IN DEEP", plain(1, 1.5 * INCH, Some(1.25 * INCH)));
        assert_read(".25 DIA X .5 DEEP, 3 HOLES|3X 1/4 DIA .5 DEEP|⌀.25 .5 DEEP 3 PL", plain(3, 0.25, Some(0.5)));
    }

    #[test]
    fn a_count_may_stand_on_either_side() {
        let texts =
            "4X ⌀5 THRU|4-⌀5 通|4 HOLES ⌀5 H8 THROUGH|⌀5 THRU (4X)|⌀5 THRU X4|⌀5 THRU 4 OFF|4 ⌀5 durch|4×⌀5貫通";
        assert_read(texts, plain(4, 5.0, None));
    }

    #[test]
    fn heads_are_read_in_symbols_and_in_words() {
        let texts = "⌀6.6 THRU ALL ⌴ ⌀11 ↧6.5|⌀6.6 THRU, ⌀11 C'BORE 6.5 DEEP|⌀6.6 C/BORE 11 X 6.5|\
            ⌀6.6 THRU ⌀11 ↧6.5|⌴⌀11 ↧6.5 ⌀6.6 THRU";
        assert_read(texts, HoleNote { counterbore: [Some(11.0), Some(6.5)], ..plain(1, 6.6, None) });
        let sunk = HoleNote { countersink: [Some(5.6), Some(82.0)], ..plain(1, 3.2, None) };
        assert_read("⌀3.2 ⌵⌀5.6 X 82°|⌀3.2 THRU CSK 82° ⌀5.6|⌀3.2 82° CSK ⌀5.6", sunk);
    }

    #[test]
    fn a_tapped_hole_is_as_deep_as_its_drill() {
        let tapped = |depth| HoleNote { thread: Some(3.0), ..plain(1, 2.5, depth) };
        assert_read("⌀2.5 ↧8 M3x0.5 ↧6|M3-6H ↧6 ⌀2.5 ↧8|M3x0.5 DEEP 6, DRILL ⌀2.5 DEEP 8", tapped(Some(8.0)));
        assert_read("⌀2.5 THRU M3 - 6H ↧6", tapped(None));
        assert_read("M3x8 DEEP|M3深6孔深8|M3x0.5-6H x 8 DEEP", HoleNote { diameter: None, ..tapped(Some(8.0)) });
        assert_read("2xM4", HoleNote { count: 2, thread: Some(4.0), ..HoleNote::default() });
        assert_read("2X 1/4-20 UNC-2B", HoleNote { count: 2, thread: Some(6.35), ..HoleNote::default() });
    }

    #[test]
    fn what_is_not_understood_is_not_hidden() {
        for text in ["⌀10 Z7 DEEP 6", "⌀10 ↧6 FAR SIDE", "⌀10 ↧6 CBORE FOR SCREW", "⌀10 ↧6 118°", "⌀10 THRU ↧6"]
        {
            assert_eq!(hole(text, 1.0), Some(HoleNote { says_more: true, ..plain(1, 10.0, Some(6.0)) }), "{text}");
        }
        assert!(["⌀10 BLIND", "⌀10 DEPTH TO SUIT"].into_iter().all(|text| hole(text, 1.0).unwrap().says_more));
        for text in ["⌀25", "2*⌀5", "R5", "4.5*8.5", "MATERIAL 6061", "SHEET 1/1", "⌀10 x 6"] {
            assert_eq!(hole(text, 1.0), None, "{text}");
        }
    }
}
