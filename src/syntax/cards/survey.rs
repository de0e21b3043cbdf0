//! The words of a whole deck. A word in a macro, or in its call, means what it comes to mean in
//! each expansion.

use std::collections::HashSet;
use std::ops::Range;

use super::deck::{self, Card, Line};
use super::macros::Macros;
use super::words;
use crate::diagnostic::Span;
use crate::language::Verb;
use crate::syntax::text::SourceText;
use crate::syntax::words::{Hindrance, Scope, Word};

/// What macros add to the layout of a text.
#[derive(Default)]
pub struct MacroLayout {
    /// The name of each, and the whole of it.
    pub definitions: Vec<(Span, Span)>,
    /// In the order of the text. All that a call gives has the call's span.
    pub calls: Vec<Span>,
    /// The names that are put together from pieces, as in `Line#A`, each with its call's span.
    pub assembled: Vec<(Word, String)>,
}

/// The words are in the order of the text. One with several meanings is there for each.
pub fn read(text: SourceText) -> (Vec<Word>, MacroLayout) {
    let mut survey = Survey::default();
    let mut bodies = Vec::new();
    let mut lines = deck::read(text);
    while let Some(line) = lines.next() {
        let start = match &line {
            Line::Card(card) if card.verb == Verb::Startmacro => card,
            _ => {
                survey.line(text, &line, None);
                continue;
            }
        };
        let mut body = Vec::new();
        let end = lines.find_map(|line| match line {
            Line::Card(card) if card.verb == Verb::Endmacro => Some(card),
            _ => {
                body.push(line);
                None
            }
        });
        survey.words.extend([start].into_iter().chain(&end).flat_map(|it| words::read(text, it)));
        let is_defined = survey.macros.define(text, start, end.as_ref()).is_ok();
        if let Some((name, end)) =
            start.label.map(|it| text.span(it)).zip(end).filter(|_| is_defined)
        {
            survey.layout.definitions.push((name, name.to(end.span(text))));
        }
        bodies.push((start.verb_range.start, body));
    }
    for (start, body) in bodies {
        if !survey.called.contains(&start) {
            survey.uncalled(text, &body);
        }
    }
    survey.finish()
}

#[derive(Default)]
struct Survey {
    words: Vec<Word>,
    layout: MacroLayout,
    macros: Macros,
    /// Where the STARTMACRO of each macro that has been called stands.
    called: HashSet<usize>,
    /// The bytes of the file that go into assembled words.
    pieces: HashSet<u32>,
}

/// Where the text of an expansion comes from.
struct Source {
    /// For each of its bytes, that of the file.
    bytes: Vec<u32>,
    /// The call that stands in the file.
    call: Span,
}

impl Survey {
    fn line(&mut self, text: SourceText, line: &Line, source: Option<&Source>) {
        let words = match line {
            Line::Card(card) if card.verb == Verb::Macro => {
                let mut words = words::read(text, card);
                if !self.expand(text, card, source) {
                    words.extend(card.operands.iter().flat_map(|&it| words::doubtful(text, it)));
                }
                words
            }
            Line::Card(card) => words::read(text, card),
            Line::Unreadable(range, points) => [range]
                .into_iter()
                .chain(points)
                .flat_map(|&it| words::doubtful(text, it))
                .collect(),
            Line::Ignored(_) => Vec::new(),
        };
        match source {
            Some(source) => words.into_iter().for_each(|word| self.trace(text, word, source)),
            None => self.words.extend(words),
        }
    }

    /// Whether the call could be expanded.
    fn expand(&mut self, text: SourceText, call: &Card, outer: Option<&Source>) -> bool {
        let span = outer.map_or(call.whole_span(text), |it| it.call);
        self.layout.calls.extend(outer.is_none().then_some(span));
        if self.macros.is_exhausted() {
            return false;
        }
        let Ok(expansion) = self.macros.enter(text, call) else { return false };
        self.called.insert(expansion.definition);
        let in_file = |(range, is_operand): (Range<usize>, bool)| {
            let outer = outer.filter(|_| is_operand);
            range.map(move |at| outer.map_or(at as u32, |it| it.bytes[at]))
        };
        let source =
            Source { bytes: expansion.parts.into_iter().flat_map(in_file).collect(), call: span };
        let text = SourceText { all: &expansion.text, ..text };
        deck::read(text).for_each(|line| self.line(text, &line, Some(&source)));
        self.macros.leave();
        true
    }

    /// Keeps a word of an expansion at its place in the file.
    fn trace(&mut self, text: SourceText, mut word: Word, source: &Source) {
        let (range, bytes) = (word.span.range(), &source.bytes[word.span.range()]);
        if let (Some(&start), Some(&last)) = (bytes.first(), bytes.last())
            && bytes.is_sorted_by(|one, next| one + 1 == *next)
        {
            return self
                .words
                .push(Word { span: Span { start, end: last + 1, ..word.span }, ..word });
        }
        self.pieces.extend(bytes);
        if let Some(mention) = word.mention_mut() {
            mention.hindrance = Some(Hindrance::Assembled);
            let name = text.all[range].to_owned();
            self.layout.assembled.push((Word { span: source.call, ..word }, name));
        }
    }

    /// With no call to go by, the text is read as it stands. What touches a `#` is no whole word.
    fn uncalled(&mut self, text: SourceText, body: &[Line]) {
        let known = self.words.len();
        body.iter().for_each(|line| self.line(text, line, None));
        let is_whole = |word: &Word| {
            let Range { start, end } = word.span.range();
            !text.all[..start].ends_with('#') && !text.all[end..].starts_with('#')
        };
        let own = self.words.split_off(known);
        self.words.extend(own.into_iter().filter(is_whole));
    }

    fn finish(self) -> (Vec<Word>, MacroLayout) {
        let Self { mut words, mut layout, pieces, .. } = self;
        layout.calls.sort_unstable();
        words.sort_by_key(|word| word.span);
        for word in words.iter_mut().filter(|_| !pieces.is_empty()) {
            let is_piece = (word.span.start..word.span.end).any(|at| pieces.contains(&at));
            if let Some(mention) = word.mention_mut().filter(|_| is_piece) {
                mention.hindrance = Some(Hindrance::Piece);
            }
        }
        words.chunk_by_mut(|one, next| one.span == next.span).for_each(reconcile);
        words.dedup();
        (words, layout)
    }
}

/// One word that names entities of several classes makes one name of them all.
fn reconcile(readings: &mut [Word]) {
    let scope = |word: &Word| word.mention().map(|it| it.scope);
    if readings.iter().all(|it| scope(it) == scope(&readings[0])) {
        return;
    }
    let are_entities =
        readings.iter().all(|it| matches!(scope(it), Some(Scope::Model | Scope::Class(_))));
    for mention in readings.iter_mut().filter_map(Word::mention_mut) {
        match are_entities {
            true => mention.scope = Scope::Model,
            false => mention.hindrance = mention.hindrance.or(Some(Hindrance::Ambiguous)),
        }
    }
}
