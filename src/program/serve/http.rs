//! HTTP: the checks on each request, the page's files, and the upgrade to a WebSocket.

use super::assets::{Asset, Assets};
use super::gate::{Permit, is_our_host};
use super::pairing::Secret;
use super::seat::Seat;
use super::socket;
use crate::remote::messages::{SOCKET_PATH, SUBPROTOCOL};
use http_body_util::Full;
use hyper::body::{Bytes, Incoming};
use hyper::header::{self, HeaderName, HeaderValue};
use hyper::server::conn::http1;
use hyper::{Method, Request, Response, StatusCode};
use hyper_util::rt::{TokioIo, TokioTimer};
use std::cell::RefCell;
use std::convert::Infallible;
use std::net::IpAddr;
use std::rc::Rc;
use std::time::Duration;
use tokio::io::{AsyncRead, AsyncWrite};
use tokio_tungstenite::tungstenite::handshake::server::create_response_with_body;

pub const HEADER_TIME: Duration = Duration::from_secs(10);
const MOST_HEADER_BYTES: usize = 16 << 10;
/// Of a connection that is no WebSocket. It is enough to fetch the page over a poor network.
const LIFETIME: Duration = Duration::from_secs(180);

type Answer = Response<Full<Bytes>>;

/// What every connection shares.
pub struct Site {
    pub assets: Assets,
    pub secret: Secret,
    pub is_encrypted: bool,
    pub name: Option<String>,
    pub seat: Rc<RefCell<Seat>>,
}

/// `own` is the address that the connection came to.
pub async fn converse(
    stream: impl AsyncRead + AsyncWrite + Unpin + Send + 'static,
    own: IpAddr,
    permit: Permit,
    site: Rc<Site>,
) {
    let permit = Rc::new(permit);
    let service = hyper::service::service_fn(move |request| {
        let mut answer = site.answer(request, own, &permit);
        let always = [(header::REFERRER_POLICY, "no-referrer"), (header::X_CONTENT_TYPE_OPTIONS, "nosniff")];
        answer.headers_mut().extend(always.map(|(name, value)| (name, HeaderValue::from_static(value))));
        std::future::ready(Ok::<_, Infallible>(answer))
    });
    let mut builder = http1::Builder::new();
    builder.timer(TokioTimer::new()).header_read_timeout(HEADER_TIME).max_buf_size(MOST_HEADER_BYTES);
    _ = tokio::time::timeout(LIFETIME, builder.serve_connection(TokioIo::new(stream), service).with_upgrades()).await;
}

impl Site {
    fn answer(&self, request: Request<Incoming>, own: IpAddr, permit: &Rc<Permit>) -> Answer {
        let text = |name: HeaderName| request.headers().get(name).map(|value| value.to_str().unwrap_or_default());
        let Some(host) = text(header::HOST).filter(|host| is_our_host(host, own, self.name.as_deref())) else {
            return refusal(
                StatusCode::FORBIDDEN,
                "That is not this server's name. Open the address that Inkform gave.",
            );
        };
        let secure = if self.is_encrypted { "s" } else { "" };
        let is_upgrade = text(header::UPGRADE).is_some();
        if text(header::ORIGIN)
            .map_or(is_upgrade, |origin| !origin.eq_ignore_ascii_case(&format!("http{secure}://{host}")))
        {
            return refusal(StatusCode::FORBIDDEN, "Only Inkform's own page may ask that.");
        }
        let is_reading = matches!(*request.method(), Method::GET | Method::HEAD);
        let asset = self.assets.all.iter().find(|asset| asset.path == request.uri().path());
        if let Some(asset) = asset.filter(|_| is_reading && !is_upgrade) {
            return file(asset, text(header::IF_NONE_MATCH), &format!("ws{secure}://{host}"));
        }
        let as_subprotocol = text(header::SEC_WEBSOCKET_PROTOCOL).and_then(|offers| offers.rsplit(',').next());
        let offered = as_subprotocol.or(text(header::AUTHORIZATION).and_then(|it| it.strip_prefix("Bearer ")));
        let Some(offered) = offered.map(str::trim).filter(|offered| self.secret.is(offered)).map(String::from) else {
            return refusal(
                StatusCode::UNAUTHORIZED,
                "That needs the secret. Open the whole address that Inkform gave.",
            );
        };
        match request.uri().path() {
            SOCKET_PATH if is_upgrade => self.upgrade(request, offered, permit.clone()),
            // A browser does not say why a WebSocket failed, so the page asks here whether it is still paired.
            SOCKET_PATH if is_reading => refusal(StatusCode::OK, "Paired."),
            _ => refusal(StatusCode::NOT_FOUND, "There is no such thing here."),
        }
    }

    fn upgrade(&self, request: Request<Incoming>, offered: String, permit: Rc<Permit>) -> Answer {
        let Ok(mut answer) = create_response_with_body(&request, Full::default) else {
            return refusal(StatusCode::BAD_REQUEST, "That is no WebSocket handshake.");
        };
        answer.headers_mut().insert(header::SEC_WEBSOCKET_PROTOCOL, HeaderValue::from_static(SUBPROTOCOL));
        let (seat, secret) = (self.seat.clone(), self.secret.clone());
        tokio::task::spawn_local(async move {
            if let Ok(upgraded) = hyper::upgrade::on(request).await {
                socket::converse(TokioIo::new(upgraded), &seat, || secret.is(&offered)).await;
            }
            drop(permit);
        });
        answer
    }
}

/// `socket` is the page's own origin for WebSockets, which older Safari does not take `'self'` to cover.
fn file(asset: &Asset, known_tag: Option<&str>, socket: &str) -> Answer {
    let policy = format!(
        "default-src 'none'; script-src 'self' 'wasm-unsafe-eval'; style-src 'self'; img-src 'self'; manifest-src 'self'; \
         connect-src 'self' {socket}; base-uri 'none'; form-action 'none'; frame-ancestors 'none'"
    );
    let mut answer = Response::builder()
        .header(header::CONTENT_TYPE, asset.media_type)
        .header(header::CONTENT_SECURITY_POLICY, policy)
        .header(header::CACHE_CONTROL, "no-cache")
        .header(header::ETAG, &asset.tag);
    if asset.is_gzipped {
        answer = answer.header(header::CONTENT_ENCODING, "gzip");
    }
    let answer = match known_tag == Some(&asset.tag) {
        true => answer.status(StatusCode::NOT_MODIFIED).body(Full::default()),
        false => answer.body(Full::new(asset.bytes.clone())),
    };
    answer.expect("the host has been checked")
}

fn refusal(status: StatusCode, why: &'static str) -> Answer {
    let answer = Response::builder().status(status).header(header::CONTENT_TYPE, "text/plain; charset=utf-8");
    answer.header(header::CACHE_CONTROL, "no-store").body(why.into()).expect("its headers are fixed")
}
