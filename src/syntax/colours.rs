//! What to colour in a text, by what the reader takes it for.

use super::{Layout, Literal, Meaning};
use crate::diagnostic::{FileId, Span};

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

impl Layout {
    /// In the order of the text. No two pieces overlap, and none has a line end in it.
    pub fn colours(&self, all: &str, file: FileId) -> Vec<(Span, Colour)> {
        let literals = self.literals(all).into_iter().map(|(range, literal)| {
            let colour = match literal {
                Literal::Number => Colour::Number,
                Literal::Text => Colour::Text,
                Literal::Comment => Colour::Comment,
            };
            (Span::new(file, range), colour)
        });
        let words = self.words.iter().filter(|it| !self.is_expansion(it.span));
        let words = words.filter_map(|word| match word.meaning {
            Meaning::Verb(_) | Meaning::Operator(_) | Meaning::Keyword => {
                Some((word.span, Colour::Keyword))
            }
            Meaning::Sna(_) => Some((word.span, Colour::Attribute)),
            Meaning::Function | Meaning::Name(_) => None,
        });
        let mut pieces: Vec<_> = literals.chain(words).collect();
        pieces.retain(|it| {
            all.get(it.0.range()).is_some_and(|it| !it.is_empty() && !it.contains('\n'))
        });
        pieces.sort_by_key(|it| it.0.start);
        // A string for DoCommand has words in it, and a macro gives a word several meanings.
        pieces.dedup_by(|next, kept| next.0.start < kept.0.end);
        pieces
    }
}
