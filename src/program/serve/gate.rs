//! Who may connect, and how much they may send.

use std::cell::RefCell;
use std::net::IpAddr;
use std::rc::Rc;
use std::time::Instant;

/// One address may not take them all, so that it cannot keep the tablet out.
pub const MOST_CONNECTIONS: usize = 96;
pub const MOST_FROM_ONE_ADDRESS: usize = 24;

/// The addresses of the connections that are open.
#[derive(Clone, Default)]
pub struct Connections(Rc<RefCell<Vec<IpAddr>>>);

/// A connection's place among them, until it is dropped.
pub struct Permit(Connections, IpAddr);

impl Connections {
    pub fn admit(&self, peer: IpAddr) -> Option<Permit> {
        let mut open = self.0.borrow_mut();
        let own = open.iter().filter(|known| **known == peer).count();
        (open.len() < MOST_CONNECTIONS && own < MOST_FROM_ONE_ADDRESS).then(|| {
            open.push(peer);
            Permit(self.clone(), peer)
        })
    }
}

impl Drop for Permit {
    fn drop(&mut self) {
        let mut open = self.0.0.borrow_mut();
        let place = open.iter().position(|known| *known == self.1);
        place.map(|place| open.swap_remove(place));
    }
}

/// A token bucket.
pub struct Allowance {
    left: f64,
    burst: f64,
    each_second: f64,
    since: Instant,
}

impl Allowance {
    pub fn new(burst: f64, each_second: f64) -> Self {
        Self { left: burst, burst, each_second, since: Instant::now() }
    }

    pub fn covers(&mut self, amount: usize) -> bool {
        let passed = std::mem::replace(&mut self.since, Instant::now()).elapsed();
        self.left = self.burst.min(self.left + self.each_second * passed.as_secs_f64()) - amount as f64;
        self.left >= 0.0
    }
}

/// A hostile site can point its own name at this computer, so only the address itself will do, or a name that the user
/// gave. Any port will, since a tunnel has its own.
pub fn is_our_host(host: &str, own: IpAddr, given: Option<&str>) -> bool {
    let name = host.rsplit_once(':').filter(|(_, port)| port.parse::<u16>().is_ok()).map_or(host, |(name, _)| name);
    let mut names = given.into_iter().chain(own.is_loopback().then_some("localhost"));
    name.parse() == Ok(own) || names.any(|known| name.eq_ignore_ascii_case(known))
}
