//! The server's certificate: the user's own, or one that it signs itself and keeps.

use super::pairing::{unkept, write_private};
use crate::program::home::Home;
use crate::support::error::{Error, Result};
use crate::support::file::read_bytes;
use std::fmt::Display;
use std::net::IpAddr;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use tokio_rustls::TlsAcceptor;
use tokio_rustls::rustls::ServerConfig;
use tokio_rustls::rustls::pki_types::pem::PemObject;
use tokio_rustls::rustls::pki_types::{CertificateDer, PrivateKeyDer};

pub enum Certificate {
    SelfSigned,
    /// Both are PEM files.
    Given {
        chain: PathBuf,
        key: PathBuf,
    },
}

impl Certificate {
    /// Also gives the SHA-256 fingerprint that a browser shows for it.
    pub fn acceptor(&self, ip: IpAddr, home: &Home) -> Result<(TlsAcceptor, String)> {
        let [chain_file, key_file] = match self {
            Self::SelfSigned => self_signed(ip, home).map(|both| [both.clone(), both])?,
            Self::Given { chain, key } => [chain.clone(), key.clone()],
        };
        let read = |path: &Path| read_bytes(path, 1).map_err(|fault| fault.at(path.display()));
        let chain = Vec::from_iter(CertificateDer::pem_slice_iter(&read(&chain_file)?).map_while(|it| it.ok()));
        let first = chain.first().ok_or_else(|| unusable(&chain_file, "it holds no certificate"))?;
        let digest = ring::digest::digest(&ring::digest::SHA256, first);
        let fingerprint = Vec::from_iter(digest.as_ref().iter().map(|byte| format!("{byte:02X}"))).join(" ");
        let key =
            PrivateKeyDer::from_pem_slice(&read(&key_file)?).map_err(|_| unusable(&key_file, "it holds no key"))?;
        #[expect(deprecated, reason = "it is not post-quantum, but the provider that is takes minutes of C to build")]
        let provider = tokio_rustls::rustls::crypto::ring::default_provider();
        let builder = ServerConfig::builder_with_provider(provider.into()).with_safe_default_protocol_versions();
        let config = builder.and_then(|builder| builder.with_no_client_auth().with_single_cert(chain, key));
        Ok((Arc::new(config.map_err(|fault| unusable(&key_file, fault))?).into(), fingerprint))
    }
}

/// There is one for each address, so that a tablet's trust in it lasts.
fn self_signed(ip: IpAddr, home: &Home) -> Result<PathBuf> {
    let file = home.for_serving().map_err(|fault| unkept(&home.0, &fault))?.join(format!("{ip}.pem"));
    if !file.exists() {
        let made = rcgen::generate_simple_self_signed([ip.to_string(), "localhost".into()]);
        let made = made.map_err(|fault| unusable(&file, fault))?;
        write_private(&file, &(made.cert.pem() + &made.signing_key.serialize_pem()))?;
    }
    Ok(file)
}

fn unusable(file: &Path, why: impl Display) -> Error {
    Error::new(format!("it cannot be used for TLS: {why}"))
        .remedy("Give a certificate and its key, both in PEM.")
        .at(file.display())
}
