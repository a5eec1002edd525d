//! A part that has no mesh in the cache is shown as it grows, while it opens.

use crate::display::{Mesh, MeshUpdate};
use crate::program::worker::Caller;
use crate::rebuild::{Bodies, guard};
use std::rc::Rc;
use std::sync::Arc;
use std::time::Duration;

/// A part that opens sooner than this would only flicker.
const FIRST_PAUSE: Duration = Duration::from_millis(50);
const LEAST_PAUSE: Duration = Duration::from_millis(250);
/// Each pause is at least this many times as long as the meshing before it, which bounds what the showing costs.
const PAUSE_PER_MESHING: u32 = 12;

pub struct Growth {
    caller: Rc<dyn Caller>,
    due: Duration,
    shown: Option<Arc<Mesh>>,
}

impl Growth {
    pub fn new(caller: Rc<dyn Caller>) -> Self {
        Self { caller, due: FIRST_PAUSE, shown: None }
    }

    pub fn show(&mut self, so_far: &Bodies) {
        let began = self.caller.waited();
        let Some(solid) = so_far.whole().filter(|_| began >= self.due) else { return };
        // If it crashes the kernel, the part opens without being shown.
        if let Ok(mesh) = guard::trial(&"showing a part grow", || solid.mesh()) {
            self.caller.show(MeshUpdate::between(self.shown.as_ref(), Some(&mesh)));
            self.shown = Some(mesh);
        }
        let ended = self.caller.waited();
        self.due = ended + LEAST_PAUSE.max((ended - began) * PAUSE_PER_MESHING);
    }
}
