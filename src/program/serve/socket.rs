//! One WebSocket, from a page's hello to its close.

use super::gate::Allowance;
use super::seat::{Farewell, Outgoing, Seat, refused};
use crate::remote::messages::{Closing, MAX_MESSAGE_MEGABYTES};
use crate::support::error::Error;
use futures_util::{SinkExt, StreamExt};
use std::cell::RefCell;
use std::time::Duration;
use tokio::io::{AsyncRead, AsyncWrite, AsyncWriteExt};
use tokio::sync::mpsc;
use tokio::time::{Instant, interval, timeout};
use tokio_tungstenite::WebSocketStream;
use tokio_tungstenite::tungstenite::protocol::{CloseFrame, Role, WebSocketConfig};
use tokio_tungstenite::tungstenite::{self, Message};

/// At once, and then each second.
const MESSAGES: (f64, f64) = (2000.0, 400.0);
const BYTES: (f64, f64) = (192e6, 16e6);
/// A page speaks each second, or each minute while it is hidden.
const SILENCE: Duration = Duration::from_secs(90);
const CHECK_EVERY: Duration = Duration::from_secs(1);
/// A socket that is closed on unread data is reset, and its last words are lost.
const LINGER: Duration = Duration::from_secs(2);

pub async fn converse(stream: impl AsyncRead + AsyncWrite + Unpin, seat: &RefCell<Seat>, is_paired: impl Fn() -> bool) {
    let most = Some(MAX_MESSAGE_MEGABYTES << 20);
    let config = WebSocketConfig::default().max_message_size(most).max_frame_size(most);
    let mut socket = WebSocketStream::from_raw_socket(stream, Role::Server, Some(config)).await;
    let Some((closing, reason)) = exchange(&mut socket, seat, is_paired).await else { return };
    let frame = CloseFrame { code: (closing as u16).into(), reason: reason[..reason.floor_char_boundary(123)].into() };
    let close = async {
        socket.send(Message::Close(Some(frame))).await.ok()?;
        socket.get_mut().shutdown().await.ok()?;
        tokio::io::copy(socket.get_mut(), &mut tokio::io::sink()).await.ok()
    };
    _ = timeout(LINGER, close).await;
}

/// `None` if the page has gone.
async fn exchange(
    socket: &mut WebSocketStream<impl AsyncRead + AsyncWrite + Unpin>,
    seat: &RefCell<Seat>,
    is_paired: impl Fn() -> bool,
) -> Option<Farewell> {
    let (line, mut outgoing) = mpsc::unbounded_channel();
    let [mut messages, mut bytes] = [MESSAGES, BYTES].map(|(burst, rate)| Allowance::new(burst, rate));
    let (mut has_joined, mut last_heard, mut checks) = (false, Instant::now(), interval(CHECK_EVERY));
    loop {
        let message = tokio::select! {
            biased;
            _ = checks.tick() => match is_paired() {
                false => return Some((Closing::Unpaired, "The secret has been renewed.".into())),
                true if last_heard.elapsed() > SILENCE => return None,
                true => continue,
            },
            next = outgoing.recv() => match next? {
                Outgoing::Farewell(farewell) => return Some(farewell),
                Outgoing::Bytes(bytes) => {
                    timeout(SILENCE, socket.send(Message::binary(bytes))).await.ok()?.ok()?;
                    continue;
                }
            },
            message = socket.next() => message?,
        };
        last_heard = Instant::now();
        if !(messages.covers(1) && bytes.covers(message.as_ref().map_or(0, Message::len))) {
            return Some((Closing::TooFast, "Messages are coming too fast.".into()));
        }
        let outcome = match message {
            Ok(Message::Text(hello)) if !std::mem::replace(&mut has_joined, true) => {
                seat.borrow_mut().join(&hello, &line)
            }
            Ok(Message::Binary(packet)) if has_joined => seat.borrow_mut().hear(&packet, &line),
            Ok(Message::Ping(_) | Message::Pong(_)) => Ok(()),
            Ok(Message::Close(_)) | Err(tungstenite::Error::Io(_)) => return None,
            Ok(_) => Err(refused(Error::new("a hello must come first, and only once"))),
            Err(tungstenite::Error::Capacity(_)) => {
                Err(refused(Error::new(format!("the message is over the limit of {MAX_MESSAGE_MEGABYTES} MB"))))
            }
            Err(_) => Err(refused(Error::new("the message breaks the WebSocket protocol"))),
        };
        if let Err(farewell) = outcome {
            return Some(farewell);
        }
    }
}
