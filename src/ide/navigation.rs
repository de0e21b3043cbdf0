//! From a name to its definition and its uses.

use std::ops::Range;

use super::analysis::View;
use super::file::Place;
use crate::syntax::Part;

impl View<'_> {
    /// The bytes of the name at this byte.
    pub fn name_at(self, at: usize) -> Option<Range<usize>> {
        Some(self.range(self.symbol_at(at)?.0))
    }

    /// Where the name at this byte is defined, or else where a block first uses it.
    pub fn definitions(self, at: usize) -> Option<Vec<Place>> {
        let (_, symbol) = self.symbol_at(at)?;
        let spans = std::iter::once(symbol.origin()).chain(symbol.definitions().skip(1));
        Some(spans.map(|span| self.analysis.place(span)).collect())
    }

    /// Every place in the model that has the name at this byte.
    pub fn references(self, at: usize) -> Option<Vec<Place>> {
        self.places(at, |_| true)
    }

    /// The same without its definitions.
    pub fn uses(self, at: usize) -> Option<Vec<Place>> {
        self.places(at, |part| part != Part::Definition)
    }

    fn places(self, at: usize, is_wanted: fn(Part) -> bool) -> Option<Vec<Place>> {
        Some(
            self.symbol_at(at)?.1.places(is_wanted).map(|span| self.analysis.place(span)).collect(),
        )
    }
}
