//! The kernel in a process of its own. OpenCASCADE can crash, and nothing interrupts it when it hangs,
//! so a supervisor watches which feature is being built, and starts again without the one at fault.

mod clock;
mod serve;
mod supervisor;
mod watchdog;
mod wire;

pub use serve::{Caller, given_home, serve_if};
pub use supervisor::{Heard, Posting, Worker};
