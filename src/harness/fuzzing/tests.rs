use super::{TARGETS, ZIPPED, check};
use crate::support::property;
use proptest::prelude::*;
use proptest::sample::Index;
use std::fs;
use std::path::Path;

const HOSTILE: [&str; 16] =
    ["", "0", "-1", "1e308", "-1e-308", "nan", "inf", "99999999999", "1,5", "(", ")", "<", "\"", "'", "\n", "é판"];

fn seeds(target: &str) -> Vec<Vec<u8>> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("fuzz/seeds");
    let mut paths: Vec<_> = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()).collect();
    paths.retain(|path| path.extension().is_some_and(|extension| extension == target));
    paths.sort();
    assert!(!paths.is_empty(), "{target} has no seed");
    paths.iter().map(|path| fs::read(path).unwrap()).collect()
}

/// Numbers and names whole, and every other character alone.
fn words(text: &str) -> Vec<&str> {
    let is_of_a_word = |letter: char| letter.is_alphanumeric() || "_.-".contains(letter);
    let pieces = text.split_inclusive(|letter| !is_of_a_word(letter));
    pieces
        .flat_map(|piece| <[&str; 2]>::from(piece.split_at(piece.trim_end_matches(|c| !is_of_a_word(c)).len())))
        .collect()
}

#[test]
fn every_seed_holds_as_it_is() {
    for (target, _) in TARGETS {
        seeds(target).iter().for_each(|seed| check(target, seed));
    }
}

#[test]
fn every_parser_holds_on_seeds_with_words_swapped_or_cut_short() {
    for (target, _) in TARGETS {
        let seeds: Vec<String> = seeds(target).into_iter().filter_map(|seed| String::from_utf8(seed).ok()).collect();
        let swap = (any::<[Index; 2]>(), prop::option::of(prop::sample::select(&HOSTILE[..])));
        let damage = (any::<Index>(), prop::collection::vec(swap, 1..5), prop::option::weighted(0.1, any::<Index>()));
        property::holds(200, 8, damage, |(seed, swaps, end)| {
            let mut words = words(seed.get::<String>(&seeds));
            words.retain(|word| !word.is_empty());
            for ([to, from], hostile) in swaps {
                let to = to.index(words.len());
                words[to] = hostile.unwrap_or(*from.get(&words));
            }
            let bytes = words.concat().into_bytes();
            check(target, &bytes[..end.map_or(bytes.len(), |end| end.index(bytes.len() + 1))]);
        });
    }
}

#[test]
fn binary_dxf_holds_with_bytes_changed_or_cut_short() {
    let mut seeds = seeds("dxf");
    seeds.retain(|seed| seed.starts_with(b"AutoCAD Binary DXF"));
    assert_eq!(seeds.len(), 2, "one for each width of code");
    holds_with_bytes_changed("dxf", &seeds);
}

#[test]
fn a_freecad_zip_holds_with_bytes_changed_or_cut_short() {
    holds_with_bytes_changed(ZIPPED, &seeds(ZIPPED));
}

#[test]
#[cfg(feature = "program")]
fn a_packet_from_a_page_holds_with_bytes_changed_or_cut_short() {
    use crate::remote::messages::ToServer;
    use crate::window::{host::JournalCall, journal::JournalEntry, protocol::Request};
    let text = |target| String::from_utf8(seeds(target).swap_remove(0)).unwrap();
    let events = crate::ink::recording::read(include_str!("../../../tests/fixtures/v1/every-command.strokes")).events;
    let records =
        events.into_iter().map(|(_, event)| ToServer::Journal(1, JournalCall::Record(JournalEntry::Event(event))));
    let start =
        Request::Start { grammar: None, base: super::read_document(&text("inkform")).history, events: Vec::new() };
    let packet = |item: ToServer| crate::remote::decoding::encode(&(0u64, vec![item]));
    holds_with_bytes_changed(super::PACKET, &Vec::from_iter(records.map(packet)));
    holds_with_bytes_changed(super::PACKET, &[packet(ToServer::Request(start.into()))]);
}

fn holds_with_bytes_changed(target: &str, seeds: &[Vec<u8>]) {
    let changes = prop::collection::vec(any::<(Index, u8)>(), 1..5);
    let damage = (any::<Index>(), changes, prop::option::weighted(0.1, any::<Index>()));
    property::holds(400, 8, damage, |(seed, changes, end)| {
        let mut bytes = seed.get::<Vec<u8>>(seeds).clone();
        changes.into_iter().for_each(|(place, byte)| *place.get_mut(&mut bytes) = byte);
        check(target, &bytes[..end.map_or(bytes.len(), |end| end.index(bytes.len() + 1))]);
    });
}
