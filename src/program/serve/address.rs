//! Where the server listens, and the address that a tablet is given.

use super::pairing::Secret;
use crate::support::error::{Error, Result};
use crate::window::host::Invitation;
use qrcode::{Color, QrCode};
use std::net::{IpAddr, Ipv4Addr, SocketAddr, TcpListener};

/// A tablet stays paired only while the port stays the same, so the first free one of these is taken.
const USUAL_PORTS: std::ops::Range<u16> = 4653..4673;
/// These interfaces lead to containers and virtual machines, and never to a tablet.
const VIRTUAL: [&str; 6] = ["docker", "br-", "virbr", "veth", "vmnet", "vboxnet"];

/// All of an invitation but the secret.
#[derive(Clone)]
pub struct Address {
    pub origin: String,
    pub notes: Vec<String>,
}

impl Address {
    pub fn invitation(&self, secret: &Secret) -> Result<Invitation> {
        // A browser sends the fragment to no server, so it is in no log and no referrer.
        let address = format!("{}/#{}", self.origin, secret.text()?);
        let code = QrCode::new(&address).expect("an address is short");
        let dark = Vec::from_iter(code.to_colors().into_iter().map(|module| module == Color::Dark));
        Ok(Invitation { address, code: dark.chunks(code.width()).map(Vec::from).collect(), notes: self.notes.clone() })
    }
}

pub fn listen(port: Option<u16>, is_on_lan: bool) -> Result<TcpListener> {
    let ip = if is_on_lan { Ipv4Addr::UNSPECIFIED } else { Ipv4Addr::LOCALHOST };
    let bind = |port| TcpListener::bind(SocketAddr::from((ip, port)));
    let first = port.unwrap_or(USUAL_PORTS.start);
    let others = |fault| USUAL_PORTS.filter(|_| port.is_none()).find_map(|port| bind(port).ok()).ok_or(fault);
    bind(first).or_else(others).and_then(|listener| listener.set_nonblocking(true).and(Ok(listener))).map_err(|fault| {
        Error::new(format!("port {first} cannot be used: {}", fault.kind())).remedy("Choose another with --port.")
    })
}

/// This computer's addresses on its networks, the likeliest to reach a tablet first.
pub fn on_networks() -> Result<Vec<IpAddr>> {
    if std::env::var_os("INKFORM_LOOPBACK_ONLY").is_some() {
        return Err(
            Error::new("INKFORM_LOOPBACK_ONLY keeps Inkform off the network").remedy("Unset it, or use a tunnel.")
        );
    }
    let interfaces = if_addrs::get_if_addrs().unwrap_or_default().into_iter().filter(|it| it.is_oper_up());
    Some(ranked(interfaces.map(|it| (it.ip(), it.name)))).filter(|all| !all.is_empty()).ok_or_else(|| {
        Error::new("this computer is on no IPv4 network").remedy("Join the network that the tablet is on.")
    })
}

fn ranked(interfaces: impl Iterator<Item = (IpAddr, String)>) -> Vec<IpAddr> {
    let rank = |(ip, name): (IpAddr, String)| {
        let IpAddr::V4(own) = ip else { return None };
        let is_virtual = VIRTUAL.iter().any(|prefix| name.starts_with(prefix));
        (!own.is_loopback()).then_some((is_virtual, !own.is_private(), own.octets()[0] != 192, ip))
    };
    let mut all = Vec::from_iter(interfaces.filter_map(rank));
    all.sort();
    all.into_iter().map(|it| it.3).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_home_network_comes_before_a_vpn_and_a_container() {
        let all = [("127.0.0.1", "lo"), ("172.17.0.1", "docker0"), ("100.64.0.7", "tun0"), ("fe80::1", "wlan0")];
        let all =
            all.into_iter().chain([("192.168.1.20", "wlan0")]).map(|(ip, name)| (ip.parse().unwrap(), name.into()));
        assert_eq!(
            Vec::from_iter(ranked(all).iter().map(IpAddr::to_string)),
            ["192.168.1.20", "100.64.0.7", "172.17.0.1"]
        );
    }
}
