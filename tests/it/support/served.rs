//! `inkform serve` on loopback, and a relay to it that stands for a poor network.

use super::desktop::Running;
use std::io::{BufRead, BufReader, Read, Write};
use std::net::{Shutdown, TcpListener, TcpStream};
use std::process::{Command, Stdio};
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::SeqCst};
use std::sync::{Arc, Mutex, mpsc};
use std::thread;
use std::time::{Duration, Instant};

pub struct Served {
    pub process: Running,
    /// As it was printed.
    pub address: String,
    pub port: u16,
    pub secret: String,
}

impl Served {
    pub fn start(mut command: Command) -> Self {
        let mut process = Running(command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap());
        let Some(address) = BufReader::new(process.0.stdout.take().unwrap()).lines().next() else {
            panic!("{}", std::io::read_to_string(process.0.stderr.take().unwrap()).unwrap());
        };
        let address = address.unwrap();
        let (origin, secret) = address.split_once("/#").unwrap();
        let (port, secret) = (origin.rsplit(':').next().unwrap().parse().unwrap(), secret.into());
        Self { process, address, port, secret }
    }

    /// Kills it, and gives all that it wrote to stderr.
    pub fn stop(mut self) -> String {
        let log = self.process.0.stderr.take().unwrap();
        drop(self);
        std::io::read_to_string(log).unwrap()
    }
}

#[derive(Default)]
pub struct Weather {
    /// Whether bytes vanish on their way to the server, and to the page.
    pub loses: [AtomicBool; 2],
    pub bytes_to_page: AtomicUsize,
    streams: Mutex<Vec<TcpStream>>,
}

pub struct Relay {
    pub address: String,
    pub weather: Arc<Weather>,
}

impl Relay {
    /// Each way takes `delay`.
    pub fn to(served: &Served, delay: Duration) -> Self {
        let (listener, weather, port) =
            (TcpListener::bind("127.0.0.1:0").unwrap(), Arc::<Weather>::default(), served.port);
        let address = format!("http://{}/#{}", listener.local_addr().unwrap(), served.secret);
        let shared = weather.clone();
        thread::spawn(move || {
            for page in listener.incoming().flatten() {
                let Ok(server) = TcpStream::connect(("127.0.0.1", port)) else { continue };
                let copy = |stream: &TcpStream| stream.set_nodelay(true).and_then(|()| stream.try_clone()).unwrap();
                shared.streams.lock().unwrap().extend([copy(&page), copy(&server)]);
                carry(copy(&page), copy(&server), 0, delay, shared.clone());
                carry(server, page, 1, delay, shared.clone());
            }
        });
        Self { address, weather }
    }

    pub fn lose(&self, ways: [bool; 2]) {
        self.weather.loses.iter().zip(ways).for_each(|(loses, is_lost)| loses.store(is_lost, SeqCst));
    }

    /// The connections that lost bytes are of no more use.
    pub fn mend(&self) {
        let mut streams = self.weather.streams.lock().unwrap();
        streams.drain(..).for_each(|stream| _ = stream.shutdown(Shutdown::Both));
        self.lose([false; 2]);
    }
}

fn carry(mut from: TcpStream, mut to: TcpStream, way: usize, delay: Duration, weather: Arc<Weather>) {
    let (sender, chunks) = mpsc::channel();
    thread::spawn(move || {
        let mut buffer = vec![0; 1 << 16];
        while let Ok(count @ 1..) = from.read(&mut buffer) {
            weather.bytes_to_page.fetch_add(count * way, SeqCst);
            if !weather.loses[way].load(SeqCst) {
                sender.send((Instant::now() + delay, buffer[..count].to_vec())).ok();
            }
        }
    });
    thread::spawn(move || {
        for (due, bytes) in chunks {
            thread::sleep(due.saturating_duration_since(Instant::now()));
            to.write_all(&bytes).ok();
        }
        to.shutdown(Shutdown::Write).ok();
    });
}
