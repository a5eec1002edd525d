//! The limits on expanding blocks and subfigures, which a small file can nest without end.

use crate::support::error::{Error, Result};

#[derive(Default)]
pub struct Expansion {
    /// What is being expanded, outermost first.
    open: Vec<String>,
    items: usize,
}

impl Expansion {
    pub const MAX_NESTING: usize = 32;
    /// A crowded sheet has a twentieth of this.
    const MAX_ITEMS: usize = 200_000;

    pub fn count(&mut self, items: usize) -> Result<()> {
        self.items += items;
        if self.items <= Self::MAX_ITEMS {
            return Ok(());
        }
        Err(Error::new(format!("the drawing holds more than {} items once its blocks are expanded", Self::MAX_ITEMS))
            .remedy("Save the part's views in a file of their own."))
    }

    /// `place` names the block, as a message would.
    pub fn enter(&mut self, place: String) -> Result<()> {
        if self.open.contains(&place) {
            return Err(Error::new("it holds itself").at(place).remedy("Remove the reference inside it."));
        }
        if self.open.len() == Self::MAX_NESTING {
            let cause = format!("blocks are nested more than {} deep", Self::MAX_NESTING);
            return Err(Error::new(cause).at(place).remedy("Explode them."));
        }
        self.open.push(place);
        Ok(())
    }

    pub fn leave(&mut self) {
        self.open.pop();
    }
}
