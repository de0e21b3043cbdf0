//! What to colour in a text.

use std::ops::Range;

use super::analysis::View;
pub use crate::syntax::Colour;

impl View<'_> {
    /// In the order of the text. No two pieces overlap, and none has a line end in it.
    pub fn colours(self) -> Vec<(Range<usize>, Colour)> {
        let pieces = self.layout().colours(self.text(), self.file);
        pieces.into_iter().map(|(span, colour)| (self.range(span), colour)).collect()
    }
}
