//! What the pen did: strokes, the views they were drawn in, recordings of both, and what each stroke may mean.

mod command;
pub mod inkml;
mod meaning;
pub mod network;
pub mod recognize;
pub mod recording;
mod shape;
mod stroke;
mod view;
mod writing;

pub use command::{BodyEdit, Command, SketchEdit, UnderlayEdit};
pub use meaning::{DrawnSolid, Meaning, Taken};
pub use shape::Shape;
pub use stroke::{MAX_SAMPLES, Sample, Stroke};
pub use view::{SectionPlane, View};
pub use writing::{Writing, WrittenSize};

use serde::{Deserialize, Serialize};

/// One thing that the user did. The window and a recording feed the interpreter the same events.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Event {
    View(View),
    Stroke(Stroke),
    Command(Command),
    Write(Writing),
}

impl Event {
    /// Whether what it does depends on the view that it was made in.
    pub fn uses_view(&self) -> bool {
        match self {
            Self::Command(Command::Legacy(command)) => matches!(**command, Command::Act { .. }),
            Self::Command(Command::Sketch(edit)) => {
                matches!(edit, SketchEdit::Shape { .. } | SketchEdit::Project { .. } | SketchEdit::Point { .. })
            }
            Self::Command(command) => {
                matches!(
                    command,
                    Command::Act { .. } | Command::Pick { .. } | Command::Add { .. } | Command::AddAbout { .. }
                )
            }
            Self::Stroke(_) => true,
            Self::View(_) | Self::Write(_) => false,
        }
    }

    /// What an event from a file of the first release is today.
    pub fn into_legacy(self) -> Self {
        match self {
            Self::Stroke(mut stroke) => {
                stroke.meaning.legacy = true;
                Self::Stroke(stroke)
            }
            Self::Command(command) => Self::Command(command.into_legacy()),
            Self::View(_) | Self::Write(_) => self,
        }
    }
}
