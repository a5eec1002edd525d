//! The WebSocket, and knowing when it has died. One that a sleeping tablet has left gives no sign of it.

use super::dom;
use crate::remote::messages::{SOCKET_PATH, SUBPROTOCOL};
use wasm_bindgen::JsCast;
use wasm_bindgen_futures::JsFuture;
use web_sys::{BinaryType, Headers, RequestInit, Response, WebSocket};

const SECRET: &str = "inkform secret";
/// The silent beats after which a connection is given up. A large message is silent until it is whole, so the number
/// doubles each time, up to the second.
const PATIENCE: (u32, u32) = (3, 48);

pub struct Connection {
    secret: String,
    socket: Option<WebSocket>,
    silent_beats: u32,
    sound_beats: u32,
    patience: u32,
    has_been_heard: bool,
}

impl Connection {
    /// The secret stays in the address, since an iPad's home screen has storage of its own.
    pub fn new() -> Self {
        let given = dom::window().location().hash().unwrap_or_default().trim_start_matches('#').to_string();
        let secret = Some(given).filter(|it| !it.is_empty()).or_else(|| dom::stored(SECRET)).unwrap_or_default();
        let secret = secret.replace(|letter: char| !letter.is_ascii_hexdigit(), "");
        Self { secret, socket: None, silent_beats: 0, sound_beats: 0, patience: PATIENCE.0, has_been_heard: false }
    }

    /// Gives a new socket, if there was none.
    pub fn open(&mut self) -> Option<WebSocket> {
        let origin = dom::window().location().origin().ok().filter(|_| self.socket.is_none() && self.has_secret())?;
        let offers = js_sys::Array::of2(&SUBPROTOCOL.into(), &self.secret.as_str().into());
        let socket =
            WebSocket::new_with_str_sequence(&(origin.replacen("http", "ws", 1) + SOCKET_PATH), &offers).ok()?;
        socket.set_binary_type(BinaryType::Arraybuffer);
        (self.socket, self.silent_beats, self.has_been_heard) = (Some(socket.clone()), 0, false);
        Some(socket)
    }

    pub fn has_secret(&self) -> bool {
        !self.secret.is_empty()
    }

    pub fn remember_secret(&self) {
        dom::store(SECRET, Some(&self.secret));
    }

    pub fn is(&self, socket: &WebSocket) -> bool {
        self.socket.as_ref() == Some(socket)
    }

    pub fn send(&self, bytes: &[u8]) {
        self.socket.iter().for_each(|socket| _ = socket.send_with_u8_array(bytes));
    }

    pub fn note_message(&mut self) {
        (self.silent_beats, self.has_been_heard) = (0, true);
    }

    /// Whether it has been silent for too long. Beats are counted, not time, since a busy page hears nothing.
    pub fn beat(&mut self) -> bool {
        (self.silent_beats, self.sound_beats) = (self.silent_beats + 1, self.sound_beats + 1);
        let is_dead = self.socket.is_some() && self.silent_beats > self.patience;
        if is_dead && self.has_been_heard {
            (self.patience, self.sound_beats) = (PATIENCE.1.min(2 * self.patience), 0);
        } else if self.sound_beats > 2 * PATIENCE.1 {
            self.patience = PATIENCE.0;
        }
        is_dead
    }

    /// Whether the server ever spoke on it.
    pub fn close(&mut self) -> bool {
        self.socket.take().map(|socket| socket.close());
        self.has_been_heard
    }

    /// Whether the server is there, and refuses the secret.
    pub fn is_refused(&self) -> impl Future<Output = Option<bool>> + use<> {
        let bearer = format!("Bearer {}", self.secret);
        async move {
            let (request, headers) = (RequestInit::new(), Headers::new().ok()?);
            headers.set("Authorization", &bearer).ok()?;
            request.set_headers(&headers);
            let answer = JsFuture::from(dom::window().fetch_with_str_and_init(SOCKET_PATH, &request)).await.ok()?;
            Some(answer.unchecked_into::<Response>().status() == 401)
        }
    }
}
