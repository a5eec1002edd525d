//! All that the page holds, and what it does with each of the server's messages.

use super::connection::Connection;
use super::dom;
use super::host::{Browser, PREFERENCES, Remote};
use super::keys::Keys;
use super::pointer::Pointers;
use super::screen::Screen;
use crate::remote::client::{Client, News};
use crate::remote::messages::{Closing, Leftovers, ToPage, ToServer, Welcome};
use crate::window::App;
use crate::window::host::{HostEvent, Setup};
use crate::window::preferences::Preferences;
use std::cell::RefCell;
use std::rc::Rc;

const LEFTOVERS: &str = "inkform waiting work";
/// From here on, the built-in font has no letters.
const FIRST_WIDE_LETTER: char = '\u{2e80}';

pub struct Tab {
    /// Once the server has said what to open.
    pub app: Option<App>,
    pub remote: Rc<RefCell<Remote>>,
    pub connection: Connection,
    pub screen: Screen,
    pub pointers: Pointers,
    pub keys: Keys,
    pub is_shut_out: bool,
    pub is_frame_requested: bool,
    /// When a timer will ask for the next frame.
    pub frame_due: Option<f64>,
    /// A tablet may take its graphics away while it sleeps.
    pub has_lost_graphics: bool,
    stored: Option<Leftovers>,
    /// Whether the browser refused those.
    is_storage_full: bool,
    has_asked_for_font: bool,
}

impl Tab {
    pub fn new(screen: Screen) -> Self {
        let stored: Option<Leftovers> = dom::stored(LEFTOVERS).and_then(|json| serde_json::from_str(&json).ok());
        let mut random = [0; 8];
        dom::window()
            .crypto()
            .and_then(|it| it.get_random_values_with_u8_array(&mut random))
            .expect("browsers have it");
        let build = dom::body().get_attribute("data-build").unwrap_or_default();
        let client = Client::new(build, u64::from_le_bytes(random), stored.clone());
        Self {
            app: None,
            remote: Rc::new(RefCell::new(Remote { client, progress: None, picker: None })),
            connection: Connection::new(),
            screen,
            pointers: Pointers::default(),
            keys: Keys::new(),
            is_shut_out: false,
            is_frame_requested: false,
            frame_due: None,
            has_lost_graphics: false,
            stored,
            is_storage_full: false,
            has_asked_for_font: false,
        }
    }

    pub fn notify(&mut self, event: HostEvent) {
        if let Some(app) = &mut self.app {
            app.notify(event);
        }
    }

    /// Whether there was anything in it.
    pub fn hear(&mut self, bytes: &[u8]) -> bool {
        self.connection.note_message();
        let Ok(all) = self.remote.borrow_mut().client.hear(bytes) else {
            self.shut_out(
                Closing::Refused,
                "The page and the program are of different builds. Run scripts/build-page.",
            );
            return true;
        };
        let has_news = !all.is_empty();
        for news in all {
            match news {
                News::Welcome(welcome) => self.begin(*welcome),
                News::Back => {
                    self.remote.borrow_mut().picker.iter_mut().for_each(|picker| picker.ask_again());
                    self.notify(HostEvent::Online(true));
                }
                News::Item(item) => self.take(item),
            }
        }
        has_news
    }

    fn begin(&mut self, Welcome { start, grammar, exports, preferences, notes }: Welcome) {
        self.connection.remember_secret();
        let preferences = dom::stored(PREFERENCES).map_or(preferences, |json| Preferences::from_json(json.as_bytes()));
        let browser = Browser { remote: self.remote.clone(), exports: exports.clone() };
        let setup = Setup {
            start,
            replays: false,
            grammar,
            preferences,
            salvage: None,
            exports,
            wide_font: None,
            is_tablet: true,
        };
        self.app = Some(App::new(setup, Box::new(browser)));
        self.note_theme();
        if !notes.is_empty() {
            self.notify(HostEvent::Notice("About your earlier work".into(), notes));
        }
        dom::show_notice("");
    }

    pub fn note_theme(&mut self) {
        let dark = dom::window().match_media("(prefers-color-scheme: dark)");
        self.notify(HostEvent::SystemIsDark(dark.ok().flatten().is_some_and(|query| query.matches())));
    }

    fn take(&mut self, item: ToPage) {
        let remote = self.remote.clone();
        match item {
            ToPage::Reply(reply) => {
                self.notify(HostEvent::Replied(reply));
                let names = self.app.iter().flat_map(|app| {
                    let features = &app.state().snapshot.history.features;
                    features.iter().map(|feature| feature.name.as_str()).chain([app.state().file.title()])
                });
                self.need_letters(&String::from_iter(names));
            }
            ToPage::Glimpse(mesh) => self.notify(HostEvent::Glimpsed(mesh)),
            ToPage::WorkerRestarted { in_a_feature } => self.notify(HostEvent::WorkerRestarted { in_a_feature }),
            ToPage::WorkerLost(error) => self.notify(HostEvent::WorkerLost(error)),
            ToPage::JournalFailed(why) => self.notify(HostEvent::JournalFailed(why)),
            ToPage::WideFont(font) => self.notify(HostEvent::WideFont(font.into_vec())),
            ToPage::Progress(doing) => remote.borrow_mut().progress = doing,
            ToPage::Listing(folder, listing) => {
                self.need_letters(&String::from_iter(listing.iter().flatten().map(|listed| listed.name.as_str())));
                if let Some(picker) = &mut remote.borrow_mut().picker {
                    picker.take_listing(&folder, listing);
                }
            }
            ToPage::File(file) => _ = remote.borrow_mut().picker.as_mut().map(|picker| picker.fetched = Some(file)),
            ToPage::Kept(_) => {}
        }
    }

    /// The font for Korean, Chinese and Japanese is several times the size of the page, so it comes only when needed.
    pub fn need_letters(&mut self, text: &str) {
        if text.contains(|letter| letter >= FIRST_WIDE_LETTER) && !std::mem::replace(&mut self.has_asked_for_font, true)
        {
            self.remote.borrow_mut().client.send(ToServer::WideFont);
        }
    }

    /// Whether the server had spoken on the connection.
    pub fn disconnect(&mut self) -> bool {
        self.remote.borrow_mut().client.disconnect();
        self.notify(HostEvent::Online(false));
        if self.app.is_none() && !self.is_shut_out {
            dom::show_notice("The computer cannot be reached. Inkform keeps trying.");
        }
        self.connection.close()
    }

    /// It tries no more, so that two devices never take the part from each other in turn.
    pub fn shut_out(&mut self, closing: Closing, reason: &str) {
        let (title, advice) = match closing {
            Closing::TakenOver => ("The part is in use elsewhere", "Continue here to take it back, as it now is."),
            Closing::Unpaired => {
                ("This device is not paired", "Scan the code on the computer, or open the whole address that it gave.")
            }
            Closing::OtherBuild => ("Inkform has changed", "Continue here to load the new one, with your work."),
            Closing::Refused | Closing::TooFast => {
                ("The computer refused a message", "Continue here to carry on from what it has.")
            }
        };
        self.is_shut_out = true;
        self.disconnect();
        dom::flag("shut-out", true);
        let waiting = self.stored.as_ref().map(|_| match self.is_storage_full {
            false => "The strokes that were waiting here are kept for then.",
            true => "This browser's storage is full, so the last strokes that were waiting here will be lost.",
        });
        let lines =
            Vec::from_iter([reason, advice].into_iter().chain(waiting).filter(|it| !it.is_empty()).map(String::from));
        match self.app {
            Some(_) => self.notify(HostEvent::ShutOut(title.into(), lines)),
            None => {
                dom::show_notice(&format!("{title}. {}", if closing == Closing::Unpaired { advice } else { reason }))
            }
        }
    }

    /// Sends and stores whatever the last input caused.
    pub fn settle(&mut self) {
        let outgoing = self.remote.borrow_mut().client.outgoing();
        outgoing.iter().for_each(|bytes| self.connection.send(bytes));
        let leftovers = self.remote.borrow_mut().client.changed_leftovers();
        if let Some(leftovers) = leftovers.filter(|now| *now != self.stored) {
            let json = leftovers.as_ref().and_then(|it| serde_json::to_string(it).ok());
            self.is_storage_full = !dom::store(LEFTOVERS, json.as_deref()) && json.is_some();
            self.stored = leftovers;
            self.notify(HostEvent::WaitingWorkStored(!self.is_storage_full));
        }
        let Some(app) = &self.app else { return };
        dom::flag("busy", app.state().link.is_busy());
        dom::flag("offline", app.state().link.is_offline);
        if dom::document().title() != app.title() {
            dom::document().set_title(&app.title());
        }
    }

    /// The keypad has its own keys for numbers.
    pub fn wants_keys(&self, output: &egui::FullOutput) -> bool {
        let keypad = self.app.as_ref().and_then(|app| app.state().keypad.as_ref());
        output.platform_output.ime.is_some() && keypad.is_none_or(|keypad| keypad.shows_letters)
    }
}
