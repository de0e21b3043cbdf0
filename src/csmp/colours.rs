//! What to colour in a program.

use std::ops::Range;

use super::functions;
use super::reader::{KEYWORDS, is_comment};
use super::token::{Token, lexemes};
use crate::syntax::Colour;

/// The pieces of a text that an editor colours, in their order.
///
/// ```
/// use gpss::{continuous::colours, editor::Colour};
///
/// assert_eq!(colours("PARAM K=2"), [(0..5, Colour::Keyword), (8..9, Colour::Number)]);
/// ```
pub fn colours(text: &str) -> Vec<(Range<usize>, Colour)> {
    let starts = std::iter::once(0).chain(text.match_indices('\n').map(|(at, _)| at + 1));
    let mut all = Vec::new();
    for (line, start) in text.split('\n').zip(starts) {
        if is_comment(line) {
            all.push((start..start + line.trim_end().len(), Colour::Comment));
            continue;
        }
        let is_equation = lexemes(line, start).nth(1).is_some_and(|it| it.0 == Token::Equals);
        for (index, (token, span)) in lexemes(line, start).enumerate() {
            let word = text.get(span.into_range()).unwrap_or_default().to_uppercase();
            let is_verb = KEYWORDS.contains(&&*word) || matches!(&*word, "STOP" | "ENDJOB");
            let colour = match token {
                Token::Number => Colour::Number,
                Token::Word if index == 0 && !is_equation && is_verb => Colour::Keyword,
                Token::Word if word == "INTGRL" || functions::named(&word).is_some() => {
                    Colour::Attribute
                }
                _ => continue,
            };
            all.push((span.into_range(), colour));
        }
    }
    all
}
