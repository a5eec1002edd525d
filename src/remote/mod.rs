//! What a page and its server say to each other, free of the browser and of the network.

mod channel;
// Only a page uses it, and the tests of the server.
#[cfg_attr(not(target_family = "wasm"), allow(dead_code))]
pub mod client;
pub mod decoding;
pub mod messages;

pub use channel::Channel;
