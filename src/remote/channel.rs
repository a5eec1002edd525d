//! Packets that each arrive once and in order, over connections that come and go.

use super::decoding::{decode, encode};
use crate::support::error::{Error, Result};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use std::collections::VecDeque;

/// One with no items is only a receipt, and is not counted.
#[derive(Serialize, Deserialize)]
pub struct Packet<Item> {
    /// The packets that its sender had had when it was made.
    pub heard: u64,
    pub items: Vec<Item>,
}

/// One end. It keeps each packet until the other end says that it has it.
#[derive(Default)]
pub struct Channel {
    heard: u64,
    confirmed: u64,
    unconfirmed: VecDeque<Vec<u8>>,
    /// How many of those the present connection has been given.
    sent: usize,
}

impl Channel {
    pub fn heard(&self) -> u64 {
        self.heard
    }

    /// Gives the packet's number, from 1.
    pub fn queue(&mut self, items: Vec<impl Serialize>) -> u64 {
        self.unconfirmed.extend((!items.is_empty()).then(|| encode(&Packet { heard: self.heard, items })));
        self.confirmed + self.unconfirmed.len() as u64
    }

    pub fn next_unsent(&mut self) -> Option<&[u8]> {
        self.unconfirmed.get(self.sent).inspect(|_| self.sent += 1).map(Vec::as_slice)
    }

    pub fn receipt(&self) -> Vec<u8> {
        encode(&Packet::<()> { heard: self.heard, items: Vec::new() })
    }

    pub fn unconfirmed_bytes(&self) -> usize {
        self.unconfirmed.iter().map(Vec::len).sum()
    }

    pub fn receive<Item: DeserializeOwned>(&mut self, bytes: &[u8]) -> Result<Packet<Item>> {
        let packet: Packet<Item> = decode(bytes)?;
        self.confirm(packet.heard)?;
        self.heard += u64::from(!packet.items.is_empty());
        Ok(packet)
    }

    /// For a new connection, whose other end has had so many packets.
    pub fn resume(&mut self, heard: u64) -> Result<()> {
        self.confirm(heard)?;
        self.sent = 0;
        Ok(())
    }

    fn confirm(&mut self, heard: u64) -> Result<()> {
        let newly = heard.saturating_sub(self.confirmed);
        if newly > self.unconfirmed.len() as u64 {
            return Err(Error::new("the message answers one that was never sent"));
        }
        self.unconfirmed.drain(..newly as usize);
        (self.confirmed, self.sent) = (self.confirmed + newly, self.sent.saturating_sub(newly as usize));
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::support::property;
    use proptest::prelude::*;

    #[test]
    fn every_item_arrives_once_and_in_order_wherever_the_connection_breaks() {
        property::holds(300, 18, prop::collection::vec((0..4u8, 0..2usize), 0..60), |steps| {
            let mut ends = [Channel::default(), Channel::default()];
            let (mut flying, mut made, mut arrived) = ([VecDeque::new(), VecDeque::new()], [0; 2], [vec![], vec![]]);
            let calm = [(2, 0), (2, 1)].repeat(60);
            for (step, side) in steps.into_iter().chain(calm) {
                match step {
                    0 => {
                        ends[side].queue(vec![made[side]]);
                        made[side] += 1;
                    }
                    1 => flying[side].push_back(ends[side].receipt()),
                    2 => {
                        let packet = flying[side].pop_front().map(|it: Vec<u8>| ends[1 - side].receive::<u32>(&it));
                        arrived[side].extend(packet.into_iter().flat_map(|it| it.unwrap().items));
                    }
                    _ => {
                        flying = Default::default();
                        let heard = ends.each_ref().map(Channel::heard);
                        (0..2).for_each(|side| ends[side].resume(heard[1 - side]).unwrap());
                    }
                }
                for (end, flying) in ends.iter_mut().zip(&mut flying) {
                    flying.extend(std::iter::from_fn(|| end.next_unsent().map(Vec::from)));
                }
            }
            assert_eq!(arrived, made.map(|count| Vec::from_iter(0..count)));
        });
    }
}
