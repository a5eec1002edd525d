//! The server that a desktop window runs while its part is on a tablet.

use crate::program::journal::Journal;
use crate::program::serve::{Address, Secret, ServedPart, Server, Settings};
use crate::program::served_folder::ServedFolder;
use crate::support::error::Result;
use crate::window::host::Invitation;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::thread::{self, JoinHandle};
use tokio::sync::Notify;

pub struct Shared {
    address: Address,
    secret: Secret,
    has_joined: Arc<AtomicBool>,
    stop: Arc<Notify>,
    server: JoinHandle<Option<ServedPart>>,
}

impl Shared {
    /// The server takes the journal, unless it cannot start.
    pub fn start(settings: Settings, journal: &mut Journal, wake: Arc<dyn Fn() + Send + Sync>) -> Result<Self> {
        let (home, document) = (settings.home.clone(), journal.header().path.clone());
        let mut near = document.into_iter().chain(home.preferences().recent);
        let folder = near.find_map(|file| file.parent().filter(|folder| folder.is_dir()).map(PathBuf::from));
        let folder = ServedFolder::new(folder.or_else(dirs::document_dir).as_deref().unwrap_or(Path::new(".")))?;
        let server = Server::bind(settings, folder.root())?;
        let (address, secret) = (server.address.clone(), server.secret.clone());
        secret.text()?;
        let part = ServedPart::of_window(folder, journal, &home)?;
        let (has_joined, stop) = (Arc::<AtomicBool>::default(), Arc::new(Notify::new()));
        let (joined, stopped) = (has_joined.clone(), stop.clone());
        let on_join = move || {
            joined.store(true, Ordering::Relaxed);
            wake();
        };
        let server = thread::spawn(move || server.run(part, &stopped, Box::new(on_join)));
        Ok(Self { address, secret, has_joined, stop, server })
    }

    pub fn invitation(&self) -> Result<Invitation> {
        self.address.invitation(&self.secret)
    }

    pub fn renew_secret(&self) -> Result<Invitation> {
        self.secret.renew().and_then(|_| self.invitation())
    }

    /// Whether a page has come since this was last asked.
    pub fn take_arrival(&self) -> bool {
        self.has_joined.swap(false, Ordering::Relaxed)
    }

    pub fn stop(self) -> Option<ServedPart> {
        self.stop.notify_one();
        self.server.join().ok()?
    }
}
