//! Listening, and handing each connection on. All of it runs on one thread.

use super::address::{self, Address};
use super::assets::Assets;
use super::gate::{Connections, Permit};
use super::http::{self, HEADER_TIME, Site};
use super::pairing::Secret;
use super::part::ServedPart;
use super::seat::{Fittings, Seat};
use super::tls::Certificate;
use crate::program::home::Home;
use crate::support::error::{Error, Result};
use std::cell::RefCell;
use std::io::{self, Write};
use std::net::{IpAddr, Ipv4Addr};
use std::path::Path;
use std::rc::Rc;
use std::sync::Arc;
use std::time::Duration;
use tokio::net::{TcpListener, TcpStream};
use tokio::runtime::Runtime;
use tokio::sync::Notify;
use tokio::task::LocalSet;
use tokio::time::{sleep, timeout};
use tokio_rustls::TlsAcceptor;

/// How often a busy worker's progress and time are looked at.
const WATCH_EVERY: Duration = Duration::from_millis(250);
/// For the page to be told that the server is stopping.
const LAST_WORDS: Duration = Duration::from_millis(100);
const BUSY: &str = "HTTP/1.1 503 Service Unavailable\r\nconnection: close\r\n\r\nThere are too many connections.";

pub struct Settings {
    pub port: Option<u16>,
    pub is_on_lan: bool,
    pub certificate: Option<Certificate>,
    /// What a tablet calls this computer, instead of its address.
    pub name: Option<String>,
    pub grammar: Option<String>,
    pub time_limit: Duration,
    pub home: Home,
}

/// It has its port, and has yet to run.
pub struct Server {
    pub address: Address,
    pub secret: Secret,
    settings: Settings,
    assets: Assets,
    acceptor: Option<TlsAcceptor>,
    listener: TcpListener,
    runtime: Runtime,
}

impl Server {
    pub fn bind(settings: Settings, folder: &Path) -> Result<Self> {
        let assets = Assets::find()?;
        let ips = if settings.is_on_lan { address::on_networks()? } else { vec![Ipv4Addr::LOCALHOST.into()] };
        let tls = settings.certificate.as_ref().map(|it| it.acceptor(ips[0], &settings.home)).transpose()?;
        let listener = address::listen(settings.port, settings.is_on_lan)?;
        let failed = |fault: io::Error| Error::new(format!("the server could not start: {fault}"));
        let (port, scheme) =
            (listener.local_addr().map_err(failed)?.port(), if tls.is_some() { "https" } else { "http" });
        let origin = format!("{scheme}://{}:{port}", settings.name.clone().unwrap_or(ips[0].to_string()));
        let address = Address { origin, notes: notes(folder, &ips, tls.as_ref().map(|it| it.1.as_str())) };
        let runtime = tokio::runtime::Builder::new_current_thread().enable_all().build().map_err(failed)?;
        let listener = runtime.block_on(async { TcpListener::from_std(listener) }).map_err(failed)?;
        let (secret, acceptor) = (Secret::of(&settings.home)?, tls.map(|it| it.0));
        Ok(Self { address, secret, settings, assets, acceptor, listener, runtime })
    }

    /// Serves until `stop` is notified, and gives the part back.
    pub fn run(self, part: ServedPart, stop: &Notify, on_join: Box<dyn Fn()>) -> Option<ServedPart> {
        let Self {
            secret,
            settings: Settings { name, grammar, time_limit, home, .. },
            assets,
            acceptor,
            listener,
            runtime,
            ..
        } = self;
        let news = Arc::new(Notify::new());
        let waker = news.clone();
        let wake = Arc::new(move || waker.notify_one());
        let fittings = Fittings { build: assets.build.clone(), grammar, time_limit, home, wake, on_join };
        let seat = Rc::new(RefCell::new(Seat::new(part, fittings)));
        let site = Rc::new(Site { assets, secret, is_encrypted: acceptor.is_some(), name, seat: seat.clone() });
        let watch = async {
            loop {
                let patience = if seat.borrow().is_busy() { WATCH_EVERY } else { Duration::MAX };
                _ = timeout(patience, news.notified()).await;
                seat.borrow_mut().listen_to_worker();
            }
        };
        LocalSet::new().block_on(&runtime, async {
            tokio::select! {
                () = accept(listener, acceptor, site) => {}
                () = watch => {}
                () = stop.notified() => {}
            }
            seat.borrow_mut().dismiss("The computer has taken it back.");
            sleep(LAST_WORDS).await;
        });
        Rc::into_inner(seat).map(|seat| seat.into_inner().part)
    }
}

async fn accept(listener: TcpListener, acceptor: Option<TlsAcceptor>, site: Rc<Site>) {
    let connections = Connections::default();
    loop {
        // It fails while the process has no file to spare.
        let Ok((stream, peer)) = listener.accept().await else {
            sleep(WATCH_EVERY).await;
            continue;
        };
        match connections.admit(peer.ip()) {
            Some(permit) => _ = tokio::task::spawn_local(converse(stream, acceptor.clone(), permit, site.clone())),
            None => _ = stream.into_std().and_then(|mut stream| stream.write_all(BUSY.as_bytes())),
        }
    }
}

async fn converse(stream: TcpStream, acceptor: Option<TlsAcceptor>, permit: Permit, site: Rc<Site>) -> io::Result<()> {
    // A stroke and its answer must not wait to fill a packet.
    stream.set_nodelay(true)?;
    let own = stream.local_addr()?.ip();
    match acceptor {
        Some(acceptor) => {
            http::converse(timeout(HEADER_TIME, acceptor.accept(stream)).await??, own, permit, site).await
        }
        None => http::converse(stream, own, permit, site).await,
    }
    Ok(())
}

fn notes(folder: &Path, ips: &[IpAddr], fingerprint: Option<&str>) -> Vec<String> {
    let served = format!("Whoever has the address can open and change the CAD files in {}", folder.display());
    let exposure = match fingerprint {
        Some(fingerprint) => format!("The certificate's SHA-256 fingerprint is {fingerprint}."),
        None if ips[0].is_loopback() => "Only this computer can connect.".into(),
        None => "The link is not encrypted: anyone who can watch this network can read the secret and the part.".into(),
    };
    let others = Vec::from_iter(ips[1..].iter().map(IpAddr::to_string)).join(", ");
    let others = (ips.len() > 1).then(|| format!("This computer is also at {others}."));
    [served, exposure].into_iter().chain(others).collect()
}
