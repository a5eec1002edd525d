//! What the pen did: strokes, the views they were drawn in, recordings of both, and what each stroke may mean.

mod command;
pub mod inkml;
pub mod recognize;
pub mod recording;
mod stroke;
mod view;

pub use command::{Command, SketchEdit};
pub use stroke::{MAX_SAMPLES, Sample, Stroke};
pub use view::View;

use serde::{Deserialize, Serialize};

/// One thing that the user did. The window and a recording feed the interpreter the same events.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Event {
    View(View),
    Stroke(Stroke),
    Command(Command),
}

impl Event {
    /// Whether what it does depends on the view that it was made in.
    pub fn uses_view(&self) -> bool {
        matches!(
            self,
            Self::Stroke(_) | Self::Command(Command::Act { .. } | Command::Pick { .. } | Command::Add { .. })
        )
    }
}
