//! Our own command for text.

use super::Reader;
use super::fields::Fields;
use crate::history::Text;
use crate::support::error::Result;

impl Reader<'_> {
    pub(super) fn text(&mut self, fields: &Fields) -> Result<Text> {
        Ok(Text {
            support: self.support(fields.get("text_plane")?)?,
            frame: fields.frame("origin", "xdirection", "ydirection")?,
            words: self.plain(fields.text("words")?),
            height: self.value(fields, "height")?,
            depth: self.value(fields, "depth")?,
            angle: self.value(fields, "angle")?,
            centre: self.position(fields, "center_position")?,
            is_sunk: fields.flag("sunk")?,
            is_monospaced: fields.flag("monospaced")?,
            is_flush_left: fields.flag("flush_left")?,
        })
    }
}
