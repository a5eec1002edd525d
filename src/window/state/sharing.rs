//! The part's way to a tablet and back.

use crate::window::host::{Invitation, ShareOptions};

/// While it lasts, the desktop window takes no edits.
pub enum Sharing {
    Offered(ShareOptions),
    Waiting(Invitation),
    /// A tablet has opened the invitation.
    Joined(Invitation),
}

impl Sharing {
    pub fn is_served(&self) -> bool {
        !matches!(self, Self::Offered(_))
    }
}
