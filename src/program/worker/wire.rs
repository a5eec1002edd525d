//! Messages between a worker and its supervisor. Both are the same program, so this is no stored format.

use crate::display::MeshUpdate;
use crate::rebuild::guard::Task;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use std::io::BufRead;

/// Begins each message, so that whatever a library prints on the same pipe is passed over.
const MARK: &[u8; 8] = b"\xFEinkform";

/// The keys of the tasks that must not be done, each with the reason.
pub type Quarantine = Vec<(u64, crate::support::error::Error)>;

/// A message from a worker to its supervisor.
#[derive(Serialize, Deserialize)]
pub enum Report<Reply> {
    Entered { key: u64, task: Task },
    Left,
    Doing(String),
    Glimpse(MeshUpdate),
    Reply(Reply),
}

pub fn framed(message: &impl Serialize) -> Vec<u8> {
    let body = postcard::to_stdvec(message).expect("a message is plain data");
    [MARK.as_slice(), &(body.len() as u64).to_le_bytes(), &body].concat()
}

/// `None` once the other end has gone.
pub fn receive<Message: DeserializeOwned>(pipe: &mut impl BufRead) -> Option<Message> {
    loop {
        pipe.skip_until(MARK[0]).ok().filter(|skipped| *skipped > 0)?;
        let mut head = [0; 15];
        pipe.read_exact(&mut head).ok()?;
        if let Some(length) = head.strip_prefix(&MARK[1..]) {
            let mut body = vec![0; usize::try_from(u64::from_le_bytes(length.try_into().ok()?)).ok()?];
            pipe.read_exact(&mut body).ok()?;
            return postcard::from_bytes(&body).ok();
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn stray_output_between_messages_is_passed_over() {
        let bytes =
            [b"*** Warning: tolerance\n".to_vec(), framed(&"one"), b"more noise".to_vec(), framed(&"two")].concat();
        let mut pipe = bytes.as_slice();
        assert_eq!([(); 3].map(|()| receive::<String>(&mut pipe)), [Some("one".into()), Some("two".into()), None]);
    }
}
