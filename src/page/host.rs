//! What the window asks of its machine, passed on to the computer or done by the browser.

use super::picker::Picker;
use super::{dom, files};
use crate::remote::client::Client;
use crate::remote::messages::ToServer;
use crate::window::host::{ExportFormat, FileChoice, FileQuery, Host, HostCall, HostEvent};
use crate::window::protocol::Request;
use std::cell::RefCell;
use std::rc::Rc;

/// Each device has its own, under this key in the browser's storage.
pub const PREFERENCES: &str = "inkform preferences";

/// What the window's host shares with the connection.
pub struct Remote {
    pub client: Client,
    pub progress: Option<String>,
    pub picker: Option<Picker>,
}

pub struct Browser {
    pub remote: Rc<RefCell<Remote>>,
    pub exports: Vec<ExportFormat>,
}

impl Host for Browser {
    fn seconds(&self) -> f64 {
        dom::seconds()
    }

    fn call(&mut self, call: HostCall) -> Option<HostEvent> {
        match call {
            HostCall::Journal(call) => self.remote.borrow_mut().client.record(call),
            HostCall::StorePreferences(json) => _ = dom::store(PREFERENCES, Some(&json)),
            HostCall::RestartWorker => self.remote.borrow_mut().client.send(ToServer::RestartWorker),
            HostCall::Download(file) if files::download(&file).is_none() => {
                let advice = "This browser would not take it. Save it on the computer instead.".into();
                return Some(HostEvent::Notice(format!("{} could not be downloaded", file.name), vec![advice]));
            }
            HostCall::ToggleFullScreen if dom::document().fullscreen_element().is_some() => {
                dom::document().exit_fullscreen()
            }
            HostCall::ToggleFullScreen if dom::document().document_element()?.request_fullscreen().is_err() => {
                let advice = "Add the page to the home screen, and open it from there.".into();
                return Some(HostEvent::Notice("This browser cannot fill the screen".into(), vec![advice]));
            }
            HostCall::Reload => _ = dom::window().location().reload(),
            HostCall::Download(_) | HostCall::ToggleFullScreen | HostCall::EndWorker => {}
            HostCall::Share(_) | HostCall::RenewSecret | HostCall::StopSharing => {}
        }
        None
    }

    fn send(&mut self, request: &Request) {
        self.remote.borrow_mut().client.send(ToServer::Request(request.clone().into()));
    }

    /// The connection tells the window of each event as it comes.
    fn poll(&mut self) -> Option<HostEvent> {
        None
    }

    fn progress(&self) -> Option<String> {
        self.remote.borrow().progress.clone()
    }

    fn file_dialog(&mut self, context: &egui::Context, query: Option<FileQuery>) -> Option<FileChoice> {
        let Remote { client, picker, .. } = &mut *self.remote.borrow_mut();
        let (earlier, query) = (picker.take(), query?);
        let mut open = earlier.unwrap_or_else(|| Picker::new(&query, &self.exports));
        let choice = open.show(context, &query);
        open.wishes.drain(..).for_each(|wish| client.send(wish));
        *picker = choice.is_none().then_some(open);
        choice
    }
}
