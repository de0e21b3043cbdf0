//! What to colour in a text, by what the reader takes it for.

use std::ops::Range;

use super::analysis::View;
use crate::diagnostic::Span;
use crate::syntax::{Literal, Meaning};

/// What a coloured piece of text is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Colour {
    /// A verb, the word that follows one such as TEST, or a keyword of PLUS.
    Keyword,
    /// An SNA, without the name in it.
    Attribute,
    /// A number.
    Number,
    /// A string, or the picture of a PUTPIC.
    Text,
    /// What the reader passes over.
    Comment,
}

impl View<'_> {
    /// In the order of the text. No two pieces overlap, and none has a line end in it.
    pub fn colours(self) -> Vec<(Range<usize>, Colour)> {
        let layout = self.layout();
        let literals = layout.literals(self.text()).into_iter().map(|(range, literal)| {
            let colour = match literal {
                Literal::Number => Colour::Number,
                Literal::Text => Colour::Text,
                Literal::Comment => Colour::Comment,
            };
            (Span::new(self.file, range), colour)
        });
        let words = layout.words.iter().filter(|it| !layout.is_expansion(it.span));
        let words = words.filter_map(|word| match word.meaning {
            Meaning::Verb(_) | Meaning::Operator(_) | Meaning::Keyword => {
                Some((word.span, Colour::Keyword))
            }
            Meaning::Sna(_) => Some((word.span, Colour::Attribute)),
            Meaning::Function | Meaning::Name(_) => None,
        });
        let mut pieces: Vec<_> = literals.chain(words).collect();
        pieces.retain(|it| it.0.start < it.0.end && !self.slice(it.0).contains('\n'));
        pieces.sort_by_key(|it| it.0.start);
        // A string for DoCommand has words in it, and a macro gives a word several meanings.
        pieces.dedup_by(|next, kept| next.0.start < kept.0.end);
        pieces.into_iter().map(|(span, colour)| (self.range(span), colour)).collect()
    }
}
