//! Messages as bytes. Decoding has limits, so that no message can use up the stack or the memory.

use crate::support::error::{Error, Result};
use postcard::de_flavors::{Flavor, Slice};
use serde::Serialize;
use serde::de::DeserializeOwned;

const MOST_STACK_BYTES: usize = 1 << 19;
/// One byte can stand for a list's item of hundreds. Text and floats are not counted, since they stand for themselves.
const MOST_TAGS: usize = 8 << 20;

pub fn encode(message: &impl Serialize) -> Vec<u8> {
    postcard::to_stdvec(message).expect("a message is plain data")
}

pub fn decode<Message: DeserializeOwned>(bytes: &[u8]) -> Result<Message> {
    let limited = Limited { bytes: Slice::new(bytes), stack_start: stack_position(), tags: 0 };
    let mut reader = postcard::Deserializer::from_flavor(limited);
    let message = Message::deserialize(&mut reader).ok();
    message
        .filter(|_| reader.finalize().is_ok_and(<[u8]>::is_empty))
        .ok_or_else(|| Error::new("the message is malformed, too deeply nested, or has too many items"))
}

/// postcard has no limit on nesting, but reads a tag at each level.
struct Limited<'a> {
    bytes: Slice<'a>,
    stack_start: usize,
    tags: usize,
}

fn stack_position() -> usize {
    let local = 0u8;
    std::ptr::from_ref(std::hint::black_box(&local)).addr()
}

impl<'a> Flavor<'a> for Limited<'a> {
    type Remainder = &'a [u8];
    type Source = &'a [u8];

    fn pop(&mut self) -> postcard::Result<u8> {
        self.tags += 1;
        if self.tags > MOST_TAGS || stack_position().abs_diff(self.stack_start) > MOST_STACK_BYTES {
            return Err(postcard::Error::DeserializeBadEncoding);
        }
        self.bytes.pop()
    }

    fn size_hint(&self) -> Option<usize> {
        self.bytes.size_hint()
    }

    fn try_take_n(&mut self, count: usize) -> postcard::Result<&'a [u8]> {
        self.bytes.try_take_n(count)
    }

    fn finalize(self) -> postcard::Result<&'a [u8]> {
        self.bytes.finalize()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::ink::Command;

    #[test]
    fn endless_nesting_and_endless_lists_are_refused() {
        let wrapped = encode(&Command::Legacy(Command::Undo.into()));
        let nested = |depth| [vec![wrapped[0]; depth], wrapped[1..].to_vec()].concat();
        assert!(decode::<Command>(&nested(2)).is_ok() && decode::<Command>(&nested(1_000_000)).is_err());
        let list = |length: usize| [encode(&length), vec![0; length]].concat();
        assert!(decode::<Vec<bool>>(&list(9)).is_ok() && decode::<Vec<bool>>(&list(MOST_TAGS)).is_err());
        assert!(decode::<bool>(&[0, 0]).is_err(), "nothing may follow a message");
    }
}
