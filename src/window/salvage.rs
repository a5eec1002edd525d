//! The journal of a window that ended with unsaved work, read as far as it can be.

use super::journal::{BoardEntry, FirstLine, Header, JournalEntry, LateMeaning, MeaningEntry, VERSION};
use crate::ink::{Command, Event, Meaning, Stroke, recording};
use crate::support::file::Content;
use serde::{Deserialize, Serialize};
use std::path::PathBuf;

/// JSON escapes the quotes in a string, so these occur only where an entry begins.
const OPENINGS: [&str; 6] =
    ["{\"stroke\":", "{\"write\":", "{\"view\":", "{\"command\":", "{\"board\":", "{\"meaning\":"];

/// The work that can be restored from a journal, and an account of the rest.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Salvage {
    pub header: Header,
    pub document: String,
    /// Meanings are not among them: each is on its stroke.
    pub entries: Vec<JournalEntry>,
    /// From 1. The first line is the header.
    pub damaged_lines: Vec<usize>,
    /// Sound steps that would do something else without a damaged one.
    pub left_out: usize,
    /// Version 1 kept a file's name as it was typed, which may not say what folder it is in.
    pub has_lost_its_folder: bool,
    /// Where the host keeps the journal if it is damaged.
    pub kept_as: PathBuf,
    /// Whether the part is as it was opened, so that there is nothing to save.
    pub is_unchanged: bool,
}

impl Salvage {
    /// `None` for an empty file, and for the journal of a newer Inkform, which is left for that one.
    pub fn of(bytes: &[u8]) -> Option<Self> {
        #[derive(Deserialize)]
        struct Versioned {
            journal: u32,
        }
        let mut lines = bytes.split(|byte| *byte == b'\n').zip(1..).filter(|(line, _)| !line.trim_ascii().is_empty());
        let (first, _) = lines.clone().next()?;
        if serde_json::from_slice(first).is_ok_and(|Versioned { journal }| journal > VERSION) {
            return None;
        }
        let mut work = Self::default();
        let version = match serde_json::from_slice(first) {
            Ok(FirstLine { journal, header, document }) => {
                lines.next();
                work.take_header(header, document);
                journal
            }
            Err(_) if first.starts_with(b"{\"journal\":1,") => 1,
            Err(_) => VERSION,
        };
        let (mut has_lost_view, mut follows_damage) = (false, false);
        // The steps since the last that was lost, which are all that a written size can safely replace.
        let mut sound_steps = 0;
        for (line, number) in lines {
            let whole = str::from_utf8(line).ok().and_then(|line| entries_of(line, version));
            work.damaged_lines.extend(whole.is_none().then_some(number));
            let text = String::from_utf8_lossy(line);
            let pieces = whole.map_or_else(|| pieces_of(&text, version), |entries| vec![Ok(entries)]);
            for piece in pieces {
                let entries = match piece {
                    Ok(entries) => entries,
                    // A stroke that has lost its meaning is only read afresh.
                    Err(text) if text.contains("\"meaning\"") || text.contains("\"back\"") => continue,
                    Err(text) => {
                        let is_view = ["\"view\"", "toward_eye", "mm_per_px"].iter().any(|word| text.contains(word));
                        (has_lost_view, follows_damage) = (has_lost_view || is_view, !is_view);
                        sound_steps = 0;
                        continue;
                    }
                };
                for entry in entries {
                    let depends_on_damage = match &entry {
                        JournalEntry::Meaning(meaning) => {
                            work.attach(meaning);
                            continue;
                        }
                        JournalEntry::Event(Event::View(_)) => {
                            has_lost_view = false;
                            false
                        }
                        JournalEntry::Event(Event::Command(Command::Undo | Command::Reread(_))) => follows_damage,
                        JournalEntry::Event(Event::Write(writing)) => writing.replaces > sound_steps,
                        JournalEntry::Event(event) => has_lost_view && event.uses_view(),
                        JournalEntry::Board(_) => false,
                    };
                    follows_damage &= matches!(entry, JournalEntry::Event(Event::Command(Command::Reread(_))));
                    if matches!(entry, JournalEntry::Event(Event::Command(Command::Reread(_)))) && !depends_on_damage {
                        // Until its new meaning comes, the stroke must be open to rereading.
                        work.stroke_mut(0).into_iter().for_each(|stroke| stroke.meaning.taken = None);
                    }
                    sound_steps = if depends_on_damage { 0 } else { sound_steps + usize::from(entry.is_work()) };
                    work.left_out += usize::from(depends_on_damage);
                    work.entries.extend((!depends_on_damage).then_some(entry));
                }
            }
        }
        Some(work)
    }

    fn stroke_mut(&mut self, back: usize) -> Option<&mut Stroke> {
        let entries = self.entries.iter_mut().rev();
        entries.filter_map(|it| if let JournalEntry::Event(Event::Stroke(it)) = it { Some(it) } else { None }).nth(back)
    }

    fn attach(&mut self, late: &LateMeaning) -> Option<()> {
        // The strokes that began its gesture may be the ones that are lost.
        let is_safe = late.taken.joins == 0 || self.damaged_lines.is_empty();
        let stroke = self.stroke_mut(late.back).filter(|stroke| is_safe && late.is_of(stroke))?;
        *stroke =
            stroke.clone().meant_as(Meaning { taken: Some(late.taken.clone()), ..stroke.meaning.clone() }).ok()?;
        Some(())
    }

    fn take_header(&mut self, mut header: Header, document: String) {
        self.has_lost_its_folder = header.path.take_if(|path| path.is_relative()).is_some();
        // Version 1 did not note what the file held. Unless it is still the document that was opened, saving asks.
        header.on_disk = header.on_disk.or(Some(Content::of(document.as_bytes())));
        (self.header, self.document) = (header, document);
    }

    /// The strokes and edits that can be restored.
    pub fn steps(&self) -> usize {
        self.entries.iter().filter(|entry| entry.is_work()).count()
    }
}

fn entries_of(line: &str, version: u32) -> Option<Vec<JournalEntry>> {
    if let Ok(BoardEntry { board }) = serde_json::from_str(line) {
        return board.iter().all(|line| line.curve().is_some()).then(|| vec![JournalEntry::Board(board)]);
    }
    if let Ok(MeaningEntry { meaning }) = serde_json::from_str(line) {
        return Some(vec![JournalEntry::Meaning(meaning)]);
    }
    let recording_version = if version == 1 { 1 } else { recording::VERSION };
    Some(recording::read_events(line, recording_version).ok()?.into_iter().map(JournalEntry::Event).collect())
}

/// Damage to a line's end joins it to the next, which may be whole. A piece that is not gives its text.
fn pieces_of(line: &str, version: u32) -> Vec<Result<Vec<JournalEntry>, &str>> {
    let openings = OPENINGS.iter().flat_map(|opening| line.match_indices(opening)).map(|(start, _)| start);
    let mut cuts: Vec<usize> = openings.chain([0, line.len()]).collect();
    cuts.sort_unstable();
    cuts.dedup();
    let read = |piece| {
        let closed = str::rfind(piece, '}').map_or(piece, |end| &piece[..=end]);
        entries_of(closed, version).filter(|_| !closed.contains(char::REPLACEMENT_CHARACTER)).ok_or(piece)
    };
    cuts.windows(2).map(|ends| read(&line[ends[0]..ends[1]])).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::history::BoardLine;

    const HEADER: &str = r#"{"journal":2,"title":"part","path":"/parts/part.inkform","document":""}"#;
    const VIEW: &str = r#"{"view":{"mm_per_px":0.5}}"#;
    const UNDO: &str = r#"{"command":"undo"}"#;

    fn stroke(x: u32) -> String {
        format!("{{\"stroke\":[[{x},0],[{x},9]]}}")
    }

    /// Each stroke by its x.
    fn strokes(work: &Salvage) -> Vec<f64> {
        let x = |entry: &JournalEntry| {
            if let JournalEntry::Event(Event::Stroke(it)) = entry { Some(it.points()[0].x) } else { None }
        };
        work.entries.iter().filter_map(x).collect()
    }

    fn salvaged(lines: &[&str]) -> Salvage {
        Salvage::of(lines.join("\n").as_bytes()).unwrap()
    }

    #[test]
    fn a_version_1_journal_opens_up_to_its_torn_last_line() {
        let work = Salvage::of(include_bytes!("../../tests/fixtures/v1/torn.journal")).unwrap();
        assert_eq!((work.header.title.as_str(), work.steps(), &work.damaged_lines[..]), ("bracket", 2, &[4][..]));
    }

    #[test]
    fn a_version_1_journal_keeps_its_formulas_meaning_and_not_its_relative_path() {
        let work = Salvage::of(include_bytes!("../../tests/fixtures/v1/relative.journal")).unwrap();
        assert!(work.has_lost_its_folder && work.header.path.is_none() && work.damaged_lines.is_empty());
        assert!(matches!(work.entries.last(), Some(JournalEntry::Event(Event::Command(Command::Legacy(_))))));
    }

    #[test]
    fn a_version_2_journal_holds_its_file_and_its_board() {
        let work = Salvage::of(include_bytes!("../../tests/fixtures/v2/board.journal")).unwrap();
        assert_eq!(work.header.path, Some("/parts/bracket.inkform".into()));
        // The FNV-1a test vector for "foobar".
        assert_eq!(work.header.on_disk, Some(Content::of(b"foobar")));
        let circle = BoardLine::new(vec![-50.0, 40.0, 8.0], true).unwrap();
        assert_eq!((work.steps(), work.entries.last()), (3, Some(&JournalEntry::Board(vec![circle]))));
    }

    fn meaning(x: u32, back: usize, action: &str) -> String {
        let Event::Stroke(mut stroke) = recording::read_events(&stroke(x), 2).unwrap().remove(0) else { panic!() };
        stroke.meaning.taken = Some(crate::ink::Taken { action: action.into(), ..Default::default() }.into());
        JournalEntry::Meaning(LateMeaning::of(&stroke, back).unwrap()).line().unwrap().trim().into()
    }

    #[test]
    fn a_meaning_goes_to_its_own_stroke_and_to_no_other() {
        let actions = |lines: &[&str]| {
            let mut work = salvaged(&[&[HEADER], lines].concat());
            let action = |back| Some(work.stroke_mut(back)?.meaning.taken.clone().unwrap_or_default().action);
            Vec::from_iter((0..3).rev().filter_map(action)).join(",")
        };
        let ([one, two], reread) = ([1, 2].map(stroke), r#"{"command":{"reread":1}}"#);
        assert_eq!(actions(&[&one, &one, &meaning(1, 1, "draw"), &two, &meaning(1, 1, "erase")]), "draw,erase,");
        assert_eq!(actions(&[&one, &meaning(1, 0, "draw"), reread, &meaning(1, 0, "erase")]), "erase");
        assert_eq!(actions(&[&one, &meaning(1, 0, "draw"), reread]), "", "the rereading must still work");
        assert_eq!(actions(&[&one, &two[..14], &meaning(2, 0, "draw")]), "");
        let torn = salvaged(&[HEADER, &one, &meaning(1, 0, "draw")[..30], UNDO]);
        assert_eq!((torn.steps(), torn.left_out), (2, 0));
    }

    #[test]
    fn a_newer_journal_is_left_alone_whatever_its_header_holds() {
        assert!(Salvage::of(b"{\"journal\":3,\"title\":[]}\n{\"command\":\"undo\"}").is_none());
    }

    #[test]
    fn any_one_damaged_byte_costs_at_most_its_own_line_and_is_never_hidden() {
        let good = [HEADER.into(), stroke(1), stroke(2), stroke(3), String::new()].join("\n").into_bytes();
        for (place, damage) in (0..good.len()).flat_map(|place| [0, 0xff].map(|damage| (place, damage))) {
            let mut bytes = good.clone();
            bytes[place] = damage;
            let line = 1 + good[..place].iter().filter(|byte| **byte == b'\n').count();
            let lost = if good[place] == b'\n' { 0.0 } else { line as f64 - 1.0 };
            let work = Salvage::of(&bytes).unwrap();
            assert_eq!(strokes(&work), Vec::from_iter([1.0, 2.0, 3.0].into_iter().filter(|x| *x != lost)), "{place}");
            assert_eq!(work.damaged_lines, [line]);
        }
    }

    #[test]
    fn steps_that_lean_on_a_damaged_line_are_left_out_and_counted() {
        let work = salvaged(&[HEADER, &stroke(1), &VIEW[..12], &stroke(2), &stroke(3), VIEW, &stroke(4)]);
        assert_eq!((strokes(&work), work.left_out), (vec![1.0, 4.0], 2), "they would land in the wrong place");
        let work = salvaged(&[HEADER, &stroke(1), &stroke(2)[..14], UNDO, &stroke(3), UNDO]);
        assert_eq!((work.steps(), work.left_out), (3, 1), "the first undo would take back the wrong stroke");
        let write = r#"{"write":{"name":"a","strokes":[[[0,0]]],"replaces":1,"taken":"12"}}"#;
        let work = salvaged(&[HEADER, &stroke(1), &stroke(2)[..14], write, &stroke(3), write]);
        assert_eq!((work.steps(), work.left_out), (3, 1), "and so would the first number");
    }
}
