//! The server that gives a browser the window, and runs its kernel here. `docs/tablets.md` says what guards it.

mod address;
mod assets;
mod gate;
mod http;
mod pairing;
mod part;
mod seat;
mod server;
mod socket;
#[cfg(test)]
mod tests;
mod tls;

pub use address::Address;
pub use pairing::Secret;
pub use part::ServedPart;
pub use server::{Server, Settings};
pub use tls::Certificate;
