//! The server's guards, tried from loopback by a client that is no browser.

use crate::support::served::Served;
use crate::support::{Scratch, in_project, until};
use serde::Serialize;
use serde_json::json;
use std::io::{Read, Write};
use std::net::TcpStream;
use std::os::unix::fs::{PermissionsExt, symlink};
use std::process::Command;
use std::time::Duration;
use std::{fs, thread};
use tokio_tungstenite::tungstenite::client::IntoClientRequest;
use tokio_tungstenite::tungstenite::{self, Message, WebSocket};

const HANDSHAKE: &str = "Upgrade: websocket\r\nConnection: Upgrade\r\nSec-WebSocket-Version: 13\r\nSec-WebSocket-Key: AAAAAAAAAAAAAAAAAAAAAA==\r\n";
/// The places of `ToServer`'s variants.
const REQUEST: u8 = 0;
const JOURNAL: u8 = 1;
const LIST: u8 = 3;
const READ: u8 = 4;
const PROGRESS: u8 = 1;
const GLIMPSE: u8 = 9;

/// It serves `parts`, which holds a plate and lies beside another.
fn serving(flags: &str) -> (Scratch, Served) {
    let scratch = Scratch::new();
    fs::create_dir(scratch.path("parts")).unwrap();
    for name in ["parts/plate.strokes", "outside.strokes"] {
        fs::copy(in_project("macros/plate.strokes"), scratch.path(name)).unwrap();
    }
    let served = Served::start(scratch.command(&format!("serve parts/new.inkform --port 0 {flags}")));
    (scratch, served)
}

fn connect(served: &Served) -> TcpStream {
    let stream = TcpStream::connect(("127.0.0.1", served.port)).unwrap();
    stream.set_read_timeout(Some(Duration::from_secs(120))).unwrap();
    stream
}

/// The answer's status line and headers. `headers` come with our own Host, unless they have one.
fn ask(served: &Served, request: &str, headers: &str) -> String {
    let host = if headers.contains("Host:") { String::new() } else { format!("Host: 127.0.0.1:{}\r\n", served.port) };
    let mut stream = connect(served);
    stream.write_all(format!("{request} HTTP/1.1\r\n{host}{headers}\r\n").as_bytes()).ok();
    let (mut head, mut byte) = (String::new(), [0]);
    while !head.ends_with("\r\n\r\n") && stream.read_exact(&mut byte).is_ok() {
        head.push(byte[0].into());
    }
    head
}

fn status(served: &Served, request: &str, headers: &str) -> u16 {
    ask(served, request, headers).split(' ').nth(1).map_or(0, |code| code.parse().unwrap())
}

fn bearer(secret: &str) -> String {
    format!("Authorization: Bearer {secret}\r\n")
}

struct Client {
    socket: WebSocket<TcpStream>,
    heard: u64,
}

impl Client {
    fn paired(served: &Served) -> Self {
        let mut request = format!("ws://127.0.0.1:{}/link", served.port).into_client_request().unwrap();
        let origin = format!("http://127.0.0.1:{}", served.port);
        for (name, value) in [("Origin", origin), ("Sec-WebSocket-Protocol", format!("inkform, {}", served.secret))] {
            request.headers_mut().insert(name, value.parse().unwrap());
        }
        Self { socket: tungstenite::client(request, connect(served)).unwrap().0, heard: 0 }
    }

    fn welcomed(served: &Served) -> Self {
        let mut index = String::new();
        let mut stream = connect(served);
        stream
            .write_all(b"GET / HTTP/1.0\r\nHost: localhost\r\n\r\n")
            .and_then(|()| stream.read_to_string(&mut index))
            .unwrap();
        let (mut client, build) = (Self::paired(served), &index.split("data-build=\"").nth(1).unwrap()[..16]);
        client.socket.send(Message::text(json!({"build": build, "page": 1}).to_string())).unwrap();
        assert!(client.socket.read().unwrap().is_binary());
        client
    }

    /// The answer, as far as it is text. The worker's progress, and the part as it grows, are passed over.
    fn ask(&mut self, item: impl Serialize) -> String {
        self.socket.send(Message::binary(postcard::to_stdvec(&(self.heard, vec![item])).unwrap())).unwrap();
        loop {
            let packet = self.socket.read().unwrap().into_data();
            self.heard += 1;
            if ![PROGRESS, GLIMPSE].contains(&postcard::from_bytes::<(u64, u64, u8)>(&packet).unwrap().2) {
                return String::from_utf8_lossy(&packet).into();
            }
        }
    }

    fn open(&mut self, path: &str) -> String {
        self.ask((REQUEST, 1u8, (1u8, path), [0u8; 3]))
    }

    fn save(&mut self, path: &str, format: &str) -> String {
        self.ask((REQUEST, 4u8, path, format, [0u8; 3]))
    }

    /// The code and the words with which the server closes.
    fn farewell(mut self) -> (u16, String) {
        loop {
            if let Message::Close(Some(frame)) = self.socket.read().unwrap() {
                return (frame.code.into(), frame.reason.to_string());
            }
        }
    }
}

#[test]
fn it_listens_on_loopback_alone_and_its_first_line_is_the_whole_address() {
    let (_scratch, served) = serving("");
    assert_eq!(served.address, format!("http://127.0.0.1:{}/#{}", served.port, served.secret));
    let tables =
        ["tcp", "tcp6"].map(|name| fs::read_to_string(format!("/proc/net/{name}")).unwrap_or_default()).concat();
    let listening = tables.lines().map(|row| Vec::from_iter(row.split_whitespace())).filter(|row| row[3] == "0A");
    let own = Vec::from_iter(listening.filter_map(|row| row[1].strip_suffix(&format!(":{:04X}", served.port))));
    assert_eq!(own, ["0100007F"]);
}

#[test]
fn all_but_the_page_needs_the_secret_which_is_in_no_log_or_referrer() {
    let (_scratch, served) = serving("");
    for path in ["/", "/start.js", "/inkform.js", "/inkform.wasm", "/page.css", "/manifest.json", "/icon.png"] {
        let head = ask(&served, &format!("GET {path}"), "");
        let guards =
            [" 200 ", "referrer-policy: no-referrer", "default-src 'none'", "frame-ancestors 'none'", "nosniff"];
        assert!(guards.iter().all(|guard| head.contains(guard)) && !head.contains(&served.secret), "{head}");
    }
    let wrong = served.secret.chars().rev().collect::<String>();
    for path in ["/link", "/plate.strokes", "/../outside.strokes", &format!("/link?{}", served.secret)] {
        let statuses = ["", &bearer(&wrong), &bearer(&served.secret[..31]), &bearer("")]
            .map(|it| status(&served, &format!("GET {path}"), it));
        assert_eq!(statuses, [401; 4], "{path}");
    }
    let upgrade = |secret: &str| {
        let origin = format!("Origin: http://127.0.0.1:{}\r\n", served.port);
        status(&served, "GET /link", &format!("{HANDSHAKE}{origin}Sec-WebSocket-Protocol: inkform, {secret}\r\n"))
    };
    assert_eq!([upgrade(&wrong), upgrade(""), upgrade(&served.secret)], [401, 401, 101]);
    let with_secret =
        ["GET /link", "GET /plate.strokes", "POST /"].map(|it| status(&served, it, &bearer(&served.secret)));
    assert_eq!(with_secret, [200, 404, 404]);
    let secret = served.secret.clone();
    assert!(!served.stop().contains(&secret));
}

#[test]
fn the_secret_is_private_outlives_a_restart_and_can_be_renewed() {
    let (scratch, first) = serving("");
    let secret = first.secret.clone();
    assert!(secret.len() == 32 && u128::from_str_radix(&secret, 16).is_ok() && serving("").1.secret != secret);
    assert_eq!(fs::metadata(scratch.path("state/inkform/serve/secret")).unwrap().permissions().mode() & 0o777, 0o600);
    drop(first);
    let second = Served::start(scratch.command("serve --port 0"));
    assert_eq!(second.secret, secret);
    let paired = Client::welcomed(&second);
    let third = Served::start(scratch.command("serve --port 0 --new-secret"));
    assert_eq!(paired.farewell(), (4002, "The secret has been renewed.".into()));
    for served in [&second, &third] {
        assert_eq!([&secret, &third.secret].map(|it| status(served, "GET /link", &bearer(it))), [401, 200]);
    }
}

#[test]
fn another_host_or_origin_is_refused_even_with_the_secret() {
    let (_scratch, served) = serving("--name desk.test");
    let hosts =
        ["localhost:80", "desk.test", "evil.test", "127.0.0.1.evil.test", "localhost.evil.test:80", "10.0.0.1", ""];
    assert_eq!(
        hosts.map(|host| status(&served, "GET /", &format!("Host: {host}\r\n"))),
        [200, 200, 403, 403, 403, 403, 403]
    );
    let offer = format!("{HANDSHAKE}Sec-WebSocket-Protocol: inkform, {}\r\n", served.secret);
    for origin in ["http://evil.test", "null", "http://127.0.0.1:1", &format!("https://127.0.0.1:{}", served.port)] {
        let headers = [&offer, &bearer(&served.secret)].map(|it| format!("{it}Origin: {origin}\r\n"));
        assert_eq!(headers.map(|it| status(&served, "GET /link", &it)), [403; 2], "{origin}");
    }
    assert_eq!(status(&served, "GET /link", &offer), 403, "a browser always gives its origin");
}

#[test]
fn no_path_or_link_leads_out_of_the_served_folder() {
    let (scratch, served) = serving("");
    let links = [("../outside.strokes", "link.strokes"), ("..", "up"), ("../made.strokes", "dangling.strokes")];
    for (target, name) in links.into_iter().chain([("plate.strokes", "alias.strokes"), ("notes.txt", "notes.strokes")])
    {
        symlink(target, scratch.path("parts").join(name)).unwrap();
    }
    ["parts/.hidden.strokes", "parts/notes.txt"].into_iter().for_each(|name| scratch.write(name, "private"));
    let (mut client, outside) = (Client::welcomed(&served), scratch.read("outside.strokes"));
    let absolute = scratch.path("outside.strokes").display().to_string();
    let escapes =
        ["../outside.strokes", &absolute, "link.strokes", "up/outside.strokes", "up/made.strokes", "dangling.strokes"];
    for path in escapes.into_iter().chain([".hidden.strokes", "notes.txt", "notes.strokes", "", "a\0.strokes"]) {
        for answer in [client.open(path), client.save(path, "strokes"), client.ask((READ, path))] {
            assert!(answer.contains("is not a CAD file in the served folder"), "{path}: {answer}");
        }
    }
    ["..", "up", "/"]
        .into_iter()
        .for_each(|path| assert!(client.ask((LIST, path)).contains("is not a CAD file"), "{path}"));
    let listing = client.ask((LIST, ""));
    let is_listed = ["plate", "alias", "link", "up", "hidden", "notes", "dangling"].map(|name| listing.contains(name));
    assert_eq!(is_listed, [true, true, false, false, false, false, false]);
    assert!(
        client.open("alias.strokes").contains("Extrude1") && client.save("a.py", "document").contains("does not suit")
    );
    client.save("copy.inkform", "document");
    assert_eq!(scratch.inspect("parts/copy.inkform"), scratch.inspect("outside.strokes"));
    assert!(scratch.read("outside.strokes") == outside && !scratch.path("made.strokes").exists());

    // A desktop window that restored this journal would save to its path.
    client.ask((JOURNAL, 1u8, 0u8, ("part", Some(&absolute), 0u8), ""));
    client.ask((JOURNAL, 2u8, 1u8, 1u8, 0u8));
    let journal = fs::read_dir(scratch.path("state/inkform/unsaved")).unwrap().next().unwrap().unwrap().path();
    assert!(fs::read_to_string(journal).unwrap().contains(r#""title":"part","path":null"#));
}

#[test]
fn a_bad_message_gets_a_clear_refusal_and_harms_nothing() {
    let (_scratch, served) = serving("");
    let mut holder = Client::welcomed(&served);
    let other_build = json!({"build": "0", "page": 2}).to_string();
    for (first, code, words) in [
        (Message::text("{"), 4004, "hello is malformed"),
        (Message::binary([0, 0].to_vec()), 4004, "hello must come first"),
        (Message::text(other_build), 4003, "another version"),
    ] {
        let mut client = Client::paired(&served);
        client.socket.send(first).unwrap();
        let farewell = client.farewell();
        assert!(farewell.0 == code && farewell.1.contains(words), "{farewell:?}");
    }
    assert!(holder.open("plate.strokes").contains("Extrude1"), "it still has the part");
    let many_fetches = postcard::to_stdvec(&(0u8, vec![(READ, "plate.strokes"); 999])).unwrap();
    for (packet, words) in [(vec![0xff; 99], "malformed"), (vec![99, 0], "never sent"), (many_fetches, "Too much")] {
        let mut client = Client::welcomed(&served);
        client.socket.send(Message::binary(packet)).unwrap();
        assert!(client.farewell().1.contains(words), "{words}");
    }
    assert_eq!(
        [status(&served, "NONSENSE", ""), status(&served, "GET /", &format!("X: {}\r\n", "x".repeat(17_000)))],
        [400, 431]
    );
    assert!(Client::welcomed(&served).open("plate.strokes").contains("Extrude1"));
}

#[test]
fn the_size_and_rate_of_messages_and_the_number_of_connections_are_limited() {
    let (_scratch, served) = serving("");
    let mut client = Client::welcomed(&served);
    let head_of_a_large_frame = [&[0x82, 0xff][..], &(65u64 << 20).to_be_bytes(), &[0; 4]].concat();
    client.socket.get_mut().write_all(&head_of_a_large_frame).unwrap();
    assert_eq!(client.farewell(), (4004, "The message is over the limit of 64 MB.".into()));

    let client = Client::welcomed(&served);
    let (mut stream, receipt) = (client.socket.get_ref().try_clone().unwrap(), [0x82, 0x82, 0, 0, 0, 0, 0, 0]);
    thread::spawn(move || stream.write_all(&receipt.repeat(50_000)));
    assert_eq!(client.farewell(), (4005, "Messages are coming too fast.".into()));

    let idle = Vec::from_iter((0..24).map(|_| connect(&served)));
    let mut refusal = String::new();
    connect(&served).read_to_string(&mut refusal).unwrap();
    assert!(refusal.contains("503") && refusal.contains("too many connections"), "{refusal}");
    // Those that say nothing are ended.
    idle.into_iter().for_each(|mut stream| _ = stream.read_to_end(&mut Vec::new()).unwrap());
    until("a free place", || (status(&served, "GET /", "") == 200).then_some(()));
}

#[test]
fn with_tls_it_shows_the_certificate_whose_fingerprint_it_printed() {
    let (scratch, served) = serving("--tls");
    let script = "import hashlib, ssl, sys
shown = ssl.PEM_cert_to_DER_cert(ssl.get_server_certificate(('127.0.0.1', int(sys.argv[1]))))
print(hashlib.sha256(shown).digest().hex(' ').upper(), end='')";
    let shown = |served: &Served| {
        String::from_utf8(
            Command::new("python3").args(["-c", script, &served.port.to_string()]).output().unwrap().stdout,
        )
        .unwrap()
    };
    let fingerprint = shown(&served);
    assert!(served.address.starts_with("https://") && status(&served, "GET /", "") == 0);
    assert!(fingerprint.len() == 95 && served.stop().contains(&fingerprint));
    let own = "state/inkform/serve/127.0.0.1.pem";
    for flags in ["--tls".into(), format!("--certificate {own} --key {own}")] {
        assert_eq!(shown(&Served::start(scratch.command(&format!("serve --port 0 {flags}")))), fingerprint);
    }
    scratch
        .run(&format!("serve --certificate {own} --key outside.strokes"))
        .assert_refused(&["outside.strokes", "no key"]);
}

#[test]
fn what_cannot_be_served_is_refused_with_a_remedy() {
    let (scratch, served) = serving("");
    scratch.run(&format!("serve --port {}", served.port)).assert_refused(&["cannot be used", "--port"]);
    scratch.run("serve --lan").assert_refused(&["INKFORM_LOOPBACK_ONLY"]);
    scratch.run("serve missing.step").assert_refused(&["missing.step", "no such file"]);
    let without_page = scratch.command("serve --port 0").env("INKFORM_PAGE", scratch.path("")).output().unwrap();
    crate::support::Ran::of(without_page).assert_refused(&["not installed", "scripts/build-page"]);
}
