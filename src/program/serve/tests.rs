//! A page's end of the link and the served part together, with no network: work that was waiting when a page closed.

use super::ServedPart;
use crate::ink::{Command, Event, View};
use crate::program::home::Home;
use crate::remote::Channel;
use crate::remote::client::Client;
use crate::remote::decoding::encode;
use crate::remote::messages::{Greeting, Leftovers, ToServer};
use crate::window::host::{Disposal, JournalCall, Start};
use crate::window::journal::{Header, JournalEntry};

struct Computer(tempfile::TempDir);

impl Computer {
    fn serve(&self) -> ServedPart {
        ServedPart::of_file(Some(&self.0.path().join("a.inkform")), &Home(self.0.path().join("state"))).unwrap()
    }
}

fn step(number: usize) -> JournalEntry {
    JournalEntry::Event(Event::Command(Command::RollBack(Some(number))))
}

fn welcomed(part: &mut ServedPart, page: u64) -> Client {
    part.hand_to(page, None);
    let mut client = Client::new(String::new(), page, None);
    client.hear(&encode(&Greeting::Resumed(0))).unwrap();
    client
}

fn deliver(part: &mut ServedPart, page: u64, channel: &mut Channel, packet: &[u8]) {
    let call = |item| if let ToServer::Journal(serial, call) = item { Some((serial, call)) } else { None };
    part.record(page, channel.receive(packet).unwrap().items.into_iter().filter_map(call).collect()).unwrap();
}

/// A page takes the part and makes four steps, of which so many arrive and none is confirmed.
fn work(part: &mut ServedPart, page: u64, title: &str, arriving: usize) -> Option<Leftovers> {
    let (mut client, mut channel) = (welcomed(part, page), Channel::default());
    let begin = JournalCall::Begin(
        Header { title: title.into(), path: Some("a.inkform".into()), on_disk: None },
        String::new(),
    );
    let entries = [JournalEntry::Event(Event::View(View::default()))].into_iter().chain((1..=4).map(step));
    for (place, call) in [begin].into_iter().chain(entries.map(JournalCall::Record)).enumerate() {
        client.record(call);
        for packet in client.outgoing().into_iter().filter(|_| place < 2 + arriving) {
            deliver(part, page, &mut channel, &packet);
        }
    }
    client.changed_leftovers().flatten()
}

fn steps_of(start: Option<Start>) -> Vec<JournalEntry> {
    let Some(Start::Resume(work)) = start else { panic!("no work came back") };
    work.entries.into_iter().filter(JournalEntry::is_work).collect()
}

#[test]
fn each_waiting_step_is_added_once_however_many_arrived_and_even_after_a_restart() {
    for (arriving, restarts) in (0..=4).flat_map(|arriving| [(arriving, false), (arriving, true)]) {
        let computer = Computer(tempfile::tempdir().unwrap());
        let mut part = computer.serve();
        let leftovers = work(&mut part, 1, "a", arriving);
        // The second page's welcome may be lost too, and then it offers them again.
        for page in [2, 3] {
            if restarts {
                drop(part);
                part = reopened(&computer);
            }
            let (start, notes) = part.hand_to(page, leftovers.clone());
            assert_eq!(
                (steps_of(start), notes),
                (Vec::from_iter((1..=4).map(step)), Vec::new()),
                "{arriving} {restarts}"
            );
        }
    }
}

#[test]
fn work_that_a_page_cannot_restore_stays_on_disk_apart_from_what_it_draws_next() {
    let computer = Computer(tempfile::tempdir().unwrap());
    let mut part = computer.serve();
    work(&mut part, 1, "a", 4);
    let (mut client, mut channel) = (welcomed(&mut part, 2), Channel::default());
    for call in [JournalCall::Dispose(Disposal::KeepAsDamaged), JournalCall::Record(step(9))] {
        client.record(call);
        client.outgoing().iter().for_each(|packet| deliver(&mut part, 2, &mut channel, packet));
    }
    assert_eq!(steps_of(part.hand_to(3, None).0), [step(9)]);
    let journals = std::fs::read_dir(computer.0.path().join("state/unsaved")).unwrap().flatten();
    let steps = journals.map(|entry| std::fs::read_to_string(entry.path()).unwrap().matches("roll_back").count());
    assert_eq!(std::collections::BTreeSet::from_iter(steps), [1, 4].into());
}

/// The journal's lock lasts until its last sync is done.
fn reopened(computer: &Computer) -> ServedPart {
    let journals = std::fs::read_dir(computer.0.path().join("state/unsaved")).into_iter().flatten().flatten();
    journals.for_each(|entry| std::fs::File::open(entry.path()).and_then(|file| file.lock()).unwrap());
    computer.serve()
}

#[test]
fn steps_that_waited_while_another_device_worked_are_added_or_kept_and_the_user_is_told() {
    for (title, count, words) in [("a", 7, "They now follow"), ("b", 4, "waiting-1.strokes")] {
        let computer = Computer(tempfile::tempdir().unwrap());
        let mut part = computer.serve();
        let leftovers = work(&mut part, 1, "a", 1);
        work(&mut part, 2, title, 4);
        assert!(part.is_held_by(2) && !part.is_held_by(1));
        let (start, notes) = part.hand_to(3, leftovers);
        assert!(steps_of(start).len() == count && notes[0].contains("(3)") && notes[0].contains(words), "{notes:?}");
        let kept = std::fs::read_to_string(computer.0.path().join("state/unsaved/waiting-1.strokes"));
        assert_eq!(kept.map_or(0, |text| text.matches("roll_back").count()), 7 - count);
    }
}
