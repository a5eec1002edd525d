//! The real window on a virtual screen of its own, worked by xdotool.

use super::pen::{Pen, Pixel};
use super::{Ran, Scratch, until};
use std::io::{BufRead, BufReader};
use std::process::{Child, Command, Stdio};
use std::sync::{Condvar, Mutex};
use std::time::Duration;
use std::{fs, thread};

/// Drawing in software is heavy, so only two tests do it at once.
static DRAWING: (Mutex<usize>, Condvar) = (Mutex::new(0), Condvar::new());

pub struct Turn(());

pub fn take_turn() -> Turn {
    *DRAWING.1.wait_while(DRAWING.0.lock().unwrap(), |count| *count == 2).unwrap() += 1;
    Turn(())
}

impl Drop for Turn {
    fn drop(&mut self) {
        *DRAWING.0.lock().unwrap() -= 1;
        DRAWING.1.notify_one();
    }
}

/// Ends with the test, even one that fails.
pub struct Running(pub Child);

impl Drop for Running {
    fn drop(&mut self) {
        self.0.kill().ok();
        self.0.wait().ok();
    }
}

pub struct Desktop {
    pub app: Option<Running>,
    _screen: Running,
    display: String,
    scale: f64,
    pub scratch: Scratch,
    _turn: Turn,
}

impl Desktop {
    pub fn new(scratch: Scratch, scale: f64) -> Self {
        let mut server = Command::new("Xvfb");
        server.args(["-screen", "0", &format!("{}x{}x24", 1280.0 * scale, 800.0 * scale)]);
        Self::on(server, scratch, scale)
    }

    pub fn on(mut server: Command, scratch: Scratch, scale: f64) -> Self {
        let turn = take_turn();
        server.args(["-displayfd", "1", "-nolisten", "tcp", "-noreset"]).stdout(Stdio::piped()).stderr(Stdio::null());
        let mut screen = Running(server.spawn().expect("scripts/test installs the X servers"));
        let number = BufReader::new(screen.0.stdout.take().unwrap()).lines().next().unwrap().unwrap();
        Self { app: None, _screen: screen, display: format!(":{number}"), scale, scratch, _turn: turn }
    }

    pub fn start(&mut self, words: &str) {
        self.start_in("", words);
    }

    /// Any window that is open is killed.
    pub fn start_in(&mut self, folder: &str, words: &str) {
        // The last one's window goes first, so that it is not taken for the new one.
        self.app = None;
        until("a clear screen", || self.title().is_none().then_some(()));
        let mut command = self.scratch.command(words);
        self.app = Some(Running(
            command
                .current_dir(self.scratch.path(folder))
                .env("DISPLAY", &self.display)
                .env("WINIT_X11_SCALE_FACTOR", self.scale.to_string())
                .spawn()
                .unwrap(),
        ));
        until("the first frame", || self.title());
        self.xdotool("search --name Inkform windowfocus --sync");
    }

    pub fn process(&self) -> u32 {
        self.app.as_ref().unwrap().0.id()
    }

    pub fn xdotool(&self, words: &str) -> String {
        let done = Command::new("xdotool")
            .args(words.split(' '))
            .env("DISPLAY", &self.display)
            .output()
            .expect("scripts/test installs xdotool");
        String::from_utf8_lossy(&done.stdout).trim().into()
    }

    /// What a camera reads in the QR code on the screen.
    pub fn scan_code(&self) -> String {
        let mut camera = Command::new("sh");
        camera.args(["-c", "import -window root screen.png && zbarimg --quiet --raw screen.png"]);
        let ran = Ran::of(camera.env("DISPLAY", &self.display).current_dir(self.scratch.path("")).output().unwrap());
        assert_eq!(ran.code, Some(0), "{}", ran.said);
        ran.out.trim().into()
    }

    /// The part's name, with a star while it has unsaved changes.
    pub fn title(&self) -> Option<String> {
        self.xdotool("search --name Inkform getwindowname").strip_suffix(" - Inkform").map(String::from)
    }

    pub fn keys(&self, keys: &str) {
        self.xdotool(&format!("key {keys}"));
    }

    /// Waits for whatever was under way, and then for whatever the keys set off.
    pub fn press(&self, keys: &str) {
        self.rest();
        self.keys(keys);
        self.rest();
    }

    pub fn wait_for_title(&self, wanted: &str) {
        until(wanted, || self.title().filter(|title| title == wanted));
        self.rest();
    }

    fn move_to(&self, at: &Pixel) -> String {
        format!("mousemove {:.0} {:.0}", at.x * self.scale, at.y * self.scale)
    }

    pub fn drag(&self, path: &[Pixel]) {
        let moves: Vec<String> = path.iter().map(|at| self.move_to(at)).collect();
        self.xdotool(&format!("{} mousedown 1 {} mouseup 1", moves[0], moves.join(" ")));
    }

    /// Lets each panel that a tap opens be drawn before the next.
    pub fn tap(&self, places: &[[f64; 2]]) {
        for place in places {
            self.xdotool(&self.move_to(&Pixel::from(*place)));
            self.rest();
            self.xdotool("click 1");
            self.rest();
        }
    }

    /// Draws the pen's last stroke, and waits until it is in the journal.
    pub fn draw(&self, pen: &Pen) {
        self.journalled(|| self.drag(&pen.last));
    }

    pub fn journalled(&self, action: impl FnOnce()) {
        let is_work = |line: &&str| !["{\"view\"", "{\"meaning\""].iter().any(|opening| line.starts_with(opening));
        let count = || self.journal().lines().filter(is_work).count();
        let before = count();
        action();
        until("the journal", || (count() > before).then_some(()));
    }

    pub fn journal(&self) -> String {
        let files = fs::read_dir(self.scratch.path("state/inkform/unsaved")).into_iter().flatten().flatten();
        files.filter_map(|file| fs::read_to_string(file.path()).ok()).collect()
    }

    /// Waits until the window neither draws nor wakes. It would wait for ever on one that redraws while idle.
    pub fn rest(&self) {
        let activity = || {
            let threads = fs::read_dir(format!("/proc/{}/task", self.process())).unwrap().flatten();
            let statuses: String =
                threads.filter_map(|thread| fs::read_to_string(thread.path().join("status")).ok()).collect();
            (
                statuses.lines().filter(|line| line.contains("ctxt_switches")).collect::<String>(),
                statuses.contains("(running)"),
            )
        };
        until("the window to rest", || {
            let before = activity();
            thread::sleep(Duration::from_millis(400));
            (before == activity() && !before.1).then_some(())
        });
    }

    /// Accepts the file dialog's own suggestion.
    pub fn accept_file(&self, name: &str) {
        self.rest();
        self.keys("Return");
        until(name, || self.scratch.path(name).exists().then_some(()));
        self.rest();
    }

    pub fn save_new(&self) -> serde_json::Value {
        self.rest();
        self.keys("ctrl+s");
        self.accept_file("Untitled.inkform");
        self.scratch.inspect("Untitled.inkform")
    }
}
