//! Questions and notices that must be answered before work goes on.

use super::part_file::Leave;
use crate::support::file::Content;
use crate::window::host::DialogPurpose;
use crate::window::protocol::Saving;
use crate::window::salvage::Salvage;

/// All that are waiting. Only one shows at a time.
#[derive(Default)]
pub struct Dialogs {
    /// A title and its lines.
    pub notice: Option<(String, Vec<String>)>,
    /// What the user was about to do with work unsaved.
    pub unsaved: Option<Leave>,
    pub conflict: Option<Conflict>,
    pub file: Option<DialogPurpose>,
    pub salvage: Option<Salvage>,
    /// When the gestures on the help sheet began to draw themselves, if it shows.
    pub help_since: Option<f64>,
}

/// A file that was not written, because it was no longer what it had been.
pub struct Conflict {
    pub saving: Saving,
    pub found: Option<Content>,
}

/// The one dialog that is in front.
pub enum Question<'a> {
    Notice(&'a str, &'a [String]),
    Unsaved,
    Conflict(&'a Conflict),
    File(&'a DialogPurpose),
    Restore(&'a Salvage),
}

impl Dialogs {
    pub fn question(&self) -> Option<Question<'_>> {
        (self.notice.as_ref().map(|(title, lines)| Question::Notice(title, lines)))
            .or(self.unsaved.as_ref().map(|_| Question::Unsaved))
            .or(self.conflict.as_ref().map(Question::Conflict))
            .or(self.file.as_ref().map(Question::File))
            .or(self.salvage.as_ref().map(Question::Restore))
    }

    pub fn is_any_open(&self) -> bool {
        self.help_since.is_some() || self.question().is_some()
    }

    pub fn tell(&mut self, title: impl Into<String>, lines: impl IntoIterator<Item = String>) {
        self.notice = Some((title.into(), lines.into_iter().collect()));
    }

    /// Drops the questions about a part that has gone.
    pub fn forget_part(&mut self) {
        (self.conflict, self.unsaved) = (None, None);
        self.file.take_if(|purpose| purpose.format().is_some());
    }
}
