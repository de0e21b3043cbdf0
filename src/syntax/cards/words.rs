//! What each word of one card means. This goes by tokens, so an error hides nothing from it.

use chumsky::span::SimpleSpan;

use super::deck::Card;
use super::{control, reference, token};
use crate::language::{
    Class, Condition, ProcedureEntry, Role, Sna, Spelling, Verb, VerbKind, Width,
};
use crate::syntax::text::{SourceText, extent, first, split, without_blanks};
use crate::syntax::token::{Lexeme, Token};
use crate::syntax::words::{self, Hindrance, Meaning, Mention, Part, Scope, Word};
use crate::syntax::{ExprKind, points};

/// The operands of a macro's call are left out, since only its text gives them a meaning.
pub fn read(text: SourceText, card: &Card) -> Vec<Word> {
    let mut reader = Reader { text, words: Vec::new() };
    reader.label(card);
    reader.push(card.verb_range, Meaning::Verb(card.verb));
    if let Some((range, _)) = card.operator {
        reader.push(range, Meaning::Operator(card.verb));
    }
    let lexemes = card.lexemes(text);
    let fields: Vec<&[Lexeme]> = split(&lexemes, Token::Comma).collect();
    match card.verb {
        Verb::Macro => {}
        Verb::Storage if card.label.is_none() => reader.storages(&lexemes),
        Verb::Initial => reader.values(&lexemes, None),
        verb if verb.is_of_h() && verb.own_form().is_empty() && verb != Verb::Syn => {}
        verb if control::has_own_form(verb) => {
            fields.iter().enumerate().for_each(|(index, it)| reader.field(verb, index, it));
        }
        _ => (0..fields.len()).for_each(|index| reader.operand(card, &fields, index)),
    }
    // Without its operator, the true operands may lie in what is taken for the comment.
    if card.operator.is_none() && card.verb.entry().operators.required {
        reader.words.extend(card.comment.into_iter().flat_map(|it| doubtful(text, it)));
    }
    for &line in card.data.iter().filter(|_| card.verb == Verb::Function) {
        reader.values(&without_blanks(&points::separated(&token::lexemes(text, line))), None);
    }
    reader.words
}

/// The words of something that is not understood, any of which may be a name.
pub fn doubtful(text: SourceText, range: SimpleSpan) -> Vec<Word> {
    let mut reader = Reader { text, words: Vec::new() };
    reader.values(&without_blanks(&token::lexemes(text, range)), None);
    for mention in reader.words.iter_mut().filter_map(Word::mention_mut) {
        (mention.part, mention.hindrance) = (Part::Doubtful, Some(Hindrance::Unreadable));
    }
    reader.words
}

/// The role of an operand of a verb that has no form of its own.
pub fn role(text: SourceText, card: &Card, fields: &[&[Lexeme]], index: usize) -> Option<Role> {
    let gated = || Condition::named(card.operator?.1)?.sna.class().map(Role::Entity);
    (card.verb == Verb::Gate && index == 0)
        .then(gated)
        .flatten()
        .or_else(|| words::role(text, card.verb, fields, index))
}

/// Whether a token opens a string that is never closed.
pub fn is_open_quote(text: SourceText, &(token, range): &Lexeme) -> bool {
    token == Token::Other && matches!(text.slice(range), "'" | "\"")
}

struct Reader<'a> {
    text: SourceText<'a>,
    words: Vec<Word>,
}

impl Reader<'_> {
    fn push(&mut self, range: SimpleSpan, meaning: Meaning) {
        self.words.push(Word { span: self.text.span(range), meaning });
    }

    fn scoped(&mut self, range: SimpleSpan, scope: Scope, part: Part) {
        self.push(range, Meaning::Name(Mention::new(scope, part, None)));
    }

    /// With no class, a name stands for a value of its own.
    fn name(&mut self, range: SimpleSpan, part: Part, class: Option<Class>) {
        let scope = class.map_or(Scope::Model, Scope::of_class);
        self.push(range, Meaning::Name(Mention::new(scope, part, class)));
    }

    fn label(&mut self, card: &Card) {
        let lexemes = card.label.map(|it| token::lexemes(self.text, it)).unwrap_or_default();
        let Some(&(Token::Word, range)) = lexemes.first() else { return };
        match card.verb {
            Verb::Macro => self.scoped(range, Scope::Macros, Part::Use),
            Verb::Startmacro => self.scoped(range, Scope::Macros, Part::Definition),
            Verb::Filedef => self.scoped(range, Scope::Files, Part::Definition),
            verb if verb.entry().kind == VerbKind::Command => {
                self.scoped(range, Scope::Script, Part::Definition);
            }
            verb => self.name(range, Part::Definition, words::defined_class(verb)),
        }
    }

    fn storages(&mut self, lexemes: &[Lexeme]) {
        let known = self.words.len();
        self.values(lexemes, None);
        for index in known + 1..self.words.len() {
            let is_defined = self.words[index - 1].meaning == Meaning::Sna(Sna::S);
            if let Some(mention) = self.words[index].mention_mut()
                && is_defined
                && mention.part == Part::Key
            {
                mention.part = Part::Definition;
            }
        }
    }

    /// A field of a statement that has a form of its own.
    fn field(&mut self, verb: Verb, index: usize, field: &[Lexeme]) {
        use Verb::*;
        let text = self.text;
        let is_plain = |range| !text.slice(range).starts_with('&');
        match (verb, field) {
            (Goto, &[(Token::Word, label)]) if is_plain(label) => {
                self.scoped(label, Scope::Script, Part::Use);
            }
            (CloseFiles | Bclose, &[(Token::Word, file)]) if is_plain(file) => {
                self.scoped(file, Scope::Files, Part::Use);
            }
            (Bfiledef, &[(Token::Word, file)]) if index == 0 && is_plain(file) => {
                self.scoped(file, Scope::Files, Part::Definition);
            }
            (_, &[(Token::Word, keyword), (Token::Equals, _), ref rest @ ..])
                if verb.takes_named_operands() && is_plain(keyword) =>
            {
                match *rest {
                    [(Token::Word, file)] if text.slice(keyword).eq_ignore_ascii_case("FILE") => {
                        self.scoped(file, Scope::Files, Part::Use);
                    }
                    _ if matches!(verb, Bgetlist | Bgetstring) => {
                        self.values(rest, Some(Class::Block));
                    }
                    [(Token::Word, label)] if matches!(verb, Getlist | Getstring) => {
                        self.scoped(label, Scope::Script, Part::Use);
                    }
                    _ => self.values(rest, None),
                }
            }
            _ => {
                let known = self.words.len();
                self.values(field, None);
                if let Some(mention) = self.words.get_mut(known).and_then(Word::mention_mut)
                    && matches!(verb, Integer | Real | Char | Vchar)
                    && mention.scope == Scope::Ampervariables
                {
                    mention.part = Part::Definition;
                }
            }
        }
    }

    fn operand(&mut self, card: &Card, fields: &[&[Lexeme]], index: usize) {
        let (text, field) = (self.text, fields[index]);
        let Some(range) = extent(field) else { return };
        let (word, entries) = (text.slice(range), card.verb.entry_in(text.dialect).operands);
        if entries.get(index).is_some_and(|it| it.keyword(word).is_some()) {
            return;
        }
        let is_surplus = matches!(card.verb, Verb::Equ | Verb::Syn | Verb::Function) && index > 0;
        match role(text, card, fields, index) {
            _ if is_surplus => {}
            Some(Role::Unused | Role::Keyword) => {}
            Some(Role::SnaClass) => {
                if let Some(spelling) = Spelling::class(word) {
                    self.push(range, Meaning::Sna(spelling.sna));
                }
            }
            Some(Role::Entity(class)) => self.values(field, Some(class)),
            _ => self.values(field, None),
        }
    }

    /// `class` is that of a name which makes up the whole, but for a sign after it.
    fn values(&mut self, lexemes: &[Lexeme], class: Option<Class>) {
        let is_last = |it: &Lexeme| it.0 == Token::Semicolon || is_open_quote(self.text, it);
        let lexemes = &lexemes[..lexemes.iter().position(is_last).unwrap_or(lexemes.len())];
        let class = class.filter(|_| matches!(lexemes, [_] | [_, (Token::Plus | Token::Minus, _)]));
        for (index, &(token, range)) in lexemes.iter().enumerate() {
            match token {
                Token::Reference => self.reference(range),
                Token::Word => self.word(&lexemes[..index], range, &lexemes[index + 1..], class),
                _ => {}
            }
        }
    }

    fn word(
        &mut self,
        before: &[Lexeme],
        range: SimpleSpan,
        after: &[Lexeme],
        class: Option<Class>,
    ) {
        let (text, next) = (self.text, first(after));
        let word = text.slice(range);
        let is_width = matches!(before, [.., (Token::Number | Token::Close, _)])
            && Width::named(word, Class::Parameter).is_some();
        let keyed =
            Spelling::class(word).filter(|_| matches!(next, Some(Token::Open | Token::Indirect)));
        let sna = keyed.or_else(|| Some(Spelling::hiding(word)?.0)).map(|it| it.sna);
        match sna.or(reference::marked_time(word).map(|_| Sna::Mp)) {
            _ if is_width => {}
            _ if word.starts_with('&') => self.scoped(range, Scope::Ampervariables, Part::Use),
            Some(sna) => self.push(range, Meaning::Sna(sna)),
            None if next == Some(Token::Open) => match ProcedureEntry::named_in(text.dialect, word)
            {
                Some(_) => self.push(range, Meaning::Function),
                None => self.name(range, Part::Doubtful, None),
            },
            None if !matches!(reference::read(text, range, None), ExprKind::Name(_)) => {}
            None => match self.key_class(before, after) {
                Some(class) => self.name(range, Part::Key, Some(class)),
                None => self.name(range, Part::Use, class),
            },
        }
    }

    /// The class of a name between these tokens: in `Q(Line)`, `Q*Which` or `(Which)PH`.
    fn key_class(&self, before: &[Lexeme], after: &[Lexeme]) -> Option<Class> {
        let is_alone = matches!(first(after), None | Some(Token::Close | Token::Comma));
        match (before, after) {
            ([.., (Token::Word, word), (Token::Open, _)], _) if is_alone => {
                Spelling::class(self.text.slice(*word))?.sna.class()
            }
            ([.., (Token::Open, _)], [(Token::Close, _), (Token::Word, width), ..]) => {
                Width::named(self.text.slice(*width), Class::Parameter).map(|_| Class::Parameter)
            }
            ([.., (Token::Indirect | Token::Dollar, _)], _) => Some(Class::Parameter),
            _ => words::ends_in_address(before).then_some(Class::Parameter),
        }
    }

    /// `Q$Line`, `MP$Began$PL` or `Which$PH`.
    fn reference(&mut self, range: SimpleSpan) {
        let mut parts = self.text.slice(range).split('$');
        let (head, key) = (parts.next().unwrap_or_default(), parts.next().unwrap_or_default());
        let mark = range.start + head.len();
        let spelling = Spelling::class(head);
        if let Some(spelling) = spelling {
            self.push((range.start..mark).into(), Meaning::Sna(spelling.sna));
        } else if Width::named(key, Class::Parameter).is_some() {
            return self.name((range.start..mark).into(), Part::Use, Some(Class::Parameter));
        }
        if key.starts_with(|letter: char| letter.is_alphabetic() || letter == '_') {
            let class = spelling.and_then(|it| it.sna.class());
            self.name((mark + 1..mark + 1 + key.len()).into(), Part::Key, class);
        }
    }
}
