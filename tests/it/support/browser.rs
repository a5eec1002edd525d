//! Headless Chromium as a tablet, worked through its DevTools protocol.

use super::desktop::Running;
use super::pen::Pixel;
use super::until;
use serde_json::{Value, json};
use std::cell::{Cell, RefCell};
use std::net::TcpStream;
use std::os::unix::fs::MetadataExt;
use std::path::PathBuf;
use std::process::{Command, Stdio};
use std::time::Duration;
use tokio_tungstenite::tungstenite::{self, Message, WebSocket};

const FLAGS: &str = "--headless --remote-debugging-port=0 --use-angle=swiftshader --enable-unsafe-swiftshader --no-first-run \
    --disable-quic --disable-background-networking --disable-component-update --disable-sync --ignore-certificate-errors \
    --disable-background-timer-throttling --disable-renderer-backgrounding";
pub const TIP: u8 = 1;
pub const BARREL: u8 = 2;

pub struct Browser {
    socket: RefCell<WebSocket<TcpStream>>,
    last_call: Cell<u64>,
    /// What it has said unasked.
    pub events: RefCell<Vec<Value>>,
    _process: Running,
    profile: tempfile::TempDir,
}

pub struct Tab<'a> {
    browser: &'a Browser,
    session: Value,
}

impl Browser {
    pub fn new() -> Self {
        let (profile, mut command) = (tempfile::tempdir().unwrap(), Command::new("chromium"));
        command.args(FLAGS.split_whitespace()).arg(format!("--user-data-dir={}", profile.path().display()));
        // It looks up no host, and will not start its sandbox as root.
        command.arg("--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1");
        command.args((profile.path().metadata().unwrap().uid() == 0).then_some("--no-sandbox"));
        let process =
            Running(command.stdout(Stdio::null()).stderr(Stdio::null()).spawn().expect("scripts/test installs it"));
        let (port, path) = until("Chromium", || {
            let text = std::fs::read_to_string(profile.path().join("DevToolsActivePort")).ok()?;
            text.split_once('\n').map(|(port, path)| (port.to_string(), path.to_string()))
        });
        let stream = TcpStream::connect(format!("127.0.0.1:{port}")).unwrap();
        stream.set_read_timeout(Some(Duration::from_secs(120))).and_then(|()| stream.set_nodelay(true)).unwrap();
        let socket = tungstenite::client(format!("ws://127.0.0.1:{port}{path}"), stream).unwrap().0.into();
        let browser = Self { socket, last_call: 0.into(), events: RefCell::default(), _process: process, profile };
        let downloads = json!({"behavior": "allow", "downloadPath": browser.downloads()});
        browser.call(&Value::Null, "Browser.setDownloadBehavior", downloads);
        browser
    }

    pub fn downloads(&self) -> PathBuf {
        self.profile.path().join("downloads")
    }

    fn send(&self, session: &Value, method: &str, params: Value) -> u64 {
        self.last_call.update(|id| id + 1);
        let mut call = json!({"id": self.last_call.get(), "method": method, "params": params});
        if !session.is_null() {
            call["sessionId"] = session.clone();
        }
        self.socket.borrow_mut().send(Message::text(call.to_string())).unwrap();
        self.last_call.get()
    }

    fn call(&self, session: &Value, method: &str, params: Value) -> Value {
        let id = self.send(session, method, params);
        loop {
            let message: Value = serde_json::from_slice(&self.socket.borrow_mut().read().unwrap().into_data()).unwrap();
            if message["id"] == id {
                // A page that is loading again cannot be asked anything.
                assert!(message["error"].is_null() || method == "Runtime.evaluate", "{method}: {message}");
                return message["result"].clone();
            }
            self.events.borrow_mut().push(message);
        }
    }

    /// A blank one, in a window of its own.
    pub fn tab(&self, [width, height]: [u32; 2], pixel_ratio: f64) -> Tab<'_> {
        let target = self.call(&Value::Null, "Target.createTarget", json!({"url": "about:blank", "newWindow": true}));
        let attached = json!({"targetId": target["targetId"], "flatten": true});
        let tab = Tab {
            browser: self,
            session: self.call(&Value::Null, "Target.attachToTarget", attached)["sessionId"].take(),
        };
        tab.resize([width, height], pixel_ratio);
        tab.call("Emulation.setTouchEmulationEnabled", json!({"enabled": true, "maxTouchPoints": 5}));
        tab.call("Emulation.setFocusEmulationEnabled", json!({"enabled": true}));
        ["Page.enable", "Network.enable", "Log.enable"]
            .into_iter()
            .for_each(|method| drop(tab.call(method, json!({}))));
        tab
    }

    /// Of the size that `Pen` aims at, and ready for ink.
    pub fn open(&self, address: &str) -> Tab<'_> {
        let tab = self.tab([1280, 800], 1.0);
        tab.visit(address);
        tab.wait_for("ready");
        tab
    }
}

impl Drop for Browser {
    /// Killed, it would leave its helpers writing in the profile.
    fn drop(&mut self) {
        let close = json!({"id": 0, "method": "Browser.close"}).to_string();
        if self.socket.get_mut().send(Message::text(close)).is_ok() {
            while self.socket.get_mut().read().is_ok() {}
        }
    }
}

impl Tab<'_> {
    pub fn call(&self, method: &str, params: Value) -> Value {
        self.browser.call(&self.session, method, params)
    }

    pub fn resize(&self, [width, height]: [u32; 2], pixel_ratio: f64) {
        let metrics = json!({"width": width, "height": height, "deviceScaleFactor": pixel_ratio, "mobile": true});
        self.call("Emulation.setDeviceMetricsOverride", metrics);
    }

    pub fn visit(&self, address: &str) {
        self.call("Page.navigate", json!({"url": address}));
    }

    pub fn reload(&self) {
        self.value("delete document.body.dataset.ready; document.body.id = 'old'; location.reload()");
        self.wait_until("document.body.id != 'old' && 'ready' in document.body.dataset");
    }

    pub fn value(&self, script: &str) -> Value {
        let asked = json!({"expression": script, "returnByValue": true, "awaitPromise": true});
        self.call("Runtime.evaluate", asked)["result"]["value"].clone()
    }

    #[track_caller]
    pub fn wait_until(&self, script: &str) {
        until(script, || (self.value(script) == true).then_some(()));
    }

    #[track_caller]
    pub fn wait_for(&self, flag: &str) {
        self.wait_until(&format!("document.body.hasAttribute('data-{flag}')"));
    }

    /// Until the page has drawn all that it was given.
    pub fn frames(&self) {
        self.value(
            "(async () => { for (let count = 0; count < 4; count++) await new Promise(requestAnimationFrame) })()",
        );
    }

    /// Until the computer has answered everything.
    pub fn rest(&self) {
        self.frames();
        self.wait_until("!document.body.matches('[data-busy], [data-offline]')");
        self.frames();
    }

    /// Until nothing on the screen moves, such as a view that is gliding.
    pub fn settle(&self) {
        self.rest();
        self.wait_until("!('moving' in document.body.dataset)");
    }

    /// The samples go without waiting, so the browser merges them as it would a real pen's.
    pub fn drag(&self, path: &[Pixel], buttons: u8) {
        let event = |kind: &str, at: &Pixel, held: u8, force: f64| {
            let button = if buttons == BARREL { "right" } else { "left" };
            let button = if held == 0 && kind == "mouseMoved" { "none" } else { button };
            json!({"type": kind, "x": at.x, "y": at.y, "pointerType": "pen", "button": button, "buttons": held, "force": force, "clickCount": 1})
        };
        self.call("Input.dispatchMouseEvent", event("mouseMoved", &path[0], 0, 0.0));
        self.call("Input.dispatchMouseEvent", event("mousePressed", &path[0], buttons, 0.25));
        for at in &path[1..] {
            self.browser.send(&self.session, "Input.dispatchMouseEvent", event("mouseMoved", at, buttons, 0.75));
        }
        self.call("Input.dispatchMouseEvent", event("mouseReleased", &path[path.len() - 1], 0, 0.0));
    }

    pub fn draw(&self, path: &[Pixel]) {
        self.drag(path, TIP);
        self.rest();
    }

    pub fn tap(&self, places: &[[f64; 2]]) {
        places.iter().for_each(|place| self.draw(&[Pixel::from(*place)]));
    }

    /// `contacts` are all that are down, each with its identity and its radius. They come at `seconds`, if that is given.
    pub fn touch(&self, kind: &str, contacts: &[(u8, [f64; 2], f64)], seconds: Option<f64>) {
        let point = |(id, [x, y], radius): &(u8, [f64; 2], f64)| json!({"id": id, "x": x, "y": y, "radiusX": radius, "radiusY": radius});
        let mut event = json!({"type": kind, "touchPoints": Vec::from_iter(contacts.iter().map(point))});
        seconds.into_iter().for_each(|seconds| event["timestamp"] = seconds.into());
        self.call("Input.dispatchTouchEvent", event);
    }

    pub fn press(&self, key: &str, with_control: bool) {
        for kind in ["keyDown", "keyUp"] {
            self.call(
                "Input.dispatchKeyEvent",
                json!({"type": kind, "key": key, "modifiers": 2 * u8::from(with_control)}),
            );
        }
        self.rest();
    }

    pub fn save(&self) {
        self.press("s", true);
        self.wait_until("!document.title.includes('*')");
    }
}
