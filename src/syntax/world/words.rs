//! What each word of a text means. This goes by tokens, so an error hides nothing from it.

use std::collections::HashSet;
use std::ops::Range;

use super::{head, operands, plus_extent, statement};
use crate::diagnostic::Span;
use crate::language::{Class, Role, Sna, VERBS, Verb};
use crate::syntax::layout::{Passage, PassageKind};
use crate::syntax::text::{SourceText, first, trim, without_blanks};
use crate::syntax::token::{Keyword, Lexeme, Token, lexemes};
use crate::syntax::words::{
    Meaning, Mention, Part, Scope, Word, defined_class, ends_in_address, role,
};
use crate::text::wording::{excerpt, unlike_sna};
use crate::text::{Text, text};

pub fn read(text: SourceText, passages: &[Passage]) -> Vec<Word> {
    let mut reader = Reader { text, words: Vec::new(), locals: None };
    for Passage { kind, range } in passages {
        match kind {
            PassageKind::Statement => reader.statement(&reader.lex(range.clone())),
            PassageKind::Points => reader.values(&reader.lex(range.clone()), Part::Use, None),
            PassageKind::Unreadable => {
                reader.values(&reader.lex(range.clone()), Part::Doubtful, None);
            }
            PassageKind::Procedure { .. } => reader.procedure(range.clone()),
            PassageKind::Comment => {}
        }
    }
    reader.words
}

/// Refuses a word that could be read as something else in some place where a name may stand.
pub fn check_name(word: &str) -> Result<(), Text> {
    let shown = excerpt(word);
    let mut operands = VERBS.iter().flat_map(|entry| entry.operands);
    if !lexemes(word, 0).map(|it| it.0).eq([Token::Word]) {
        Err(text!("`{shown}` is no name: a name is a letter, then letters, digits and `_`", shown))
    } else if Sna::hiding(word).or(Sna::named(word)).is_some() {
        Err(text!(
            "`{shown}` is an SNA: choose another name, such as `{other}`",
            shown,
            other = unlike_sna(word)
        ))
    } else if Verb::named(word).is_some()
        || Keyword::named(word).is_some()
        || operands.any(|entry| entry.keyword(word).is_some())
    {
        Err(text!("`{shown}` is a word of the language: choose another name", shown))
    } else {
        Ok(())
    }
}

/// The names that a procedure declares, in capitals, each with whether it is a matrix.
struct Locals {
    procedure: Span,
    names: HashSet<(String, bool)>,
}

struct Reader<'a> {
    text: SourceText<'a>,
    words: Vec<Word>,
    locals: Option<Locals>,
}

impl Reader<'_> {
    fn lex(&self, range: Range<usize>) -> Vec<Lexeme> {
        lexemes(&self.text.all[..range.end], range.start).collect()
    }

    fn push(&mut self, range: Range<usize>, meaning: Meaning) {
        self.words.push(Word { span: self.text.span(range.into()), meaning });
    }

    /// A name of the model, unless a local hides it.
    fn name(&mut self, range: Range<usize>, part: Part, class: Option<Class>, is_indexed: bool) {
        let hiding = self.locals.as_ref().filter(|locals| {
            let capitals = self.text.all[range.clone()].to_uppercase();
            locals.names.contains(&(capitals.clone(), false))
                || (is_indexed && locals.names.contains(&(capitals, true)))
        });
        let scope = hiding.map_or(Scope::Model, |locals| Scope::Locals(locals.procedure));
        self.push(range, Meaning::Name(Mention::new(scope, part, class)));
    }

    fn statement(&mut self, line: &[Lexeme]) {
        let text = self.text;
        let Some(head) = head::read(text, line) else {
            return self.values(line, Part::Doubtful, None);
        };
        let (verb, entry) = (head.verb, head.verb.entry());
        if let Some(label) = head.label {
            self.name(label.into_range(), Part::Definition, defined_class(verb), false);
        }
        self.push(head.verb_range.into_range(), Meaning::Verb(verb));
        let (operator, rest) = statement::operator(text, &head);
        if operator.is_some() {
            self.push(head.rest[0].1.into_range(), Meaning::Operator(verb));
        }
        // Without its operator, where the operands end and a comment begins is guesswork.
        if operator.is_none() && entry.operators.required {
            return self.values(rest, Part::Doubtful, None);
        }
        let fields = operands::cut(text, verb, rest);
        for (index, &field) in fields.operands.iter().enumerate() {
            let word = text.word(field).filter(|_| field.len() == 1);
            let keyword = entry.operands.get(index).and_then(|it| it.keyword(word?));
            match role(text, verb, &fields.operands, index) {
                _ if keyword.is_some() => {}
                Some(Role::Unused | Role::Keyword) => {}
                Some(Role::SnaClass) => {
                    if let Some(sna) = word.and_then(Sna::named) {
                        self.push(field[0].1.into_range(), Meaning::Sna(sna));
                    }
                }
                Some(Role::Entity(class)) if field.len() <= 2 => {
                    self.values(field, Part::Use, Some(class));
                }
                _ => self.values(field, Part::Use, None),
            }
        }
    }

    fn values(&mut self, lexemes: &[Lexeme], part: Part, class: Option<Class>) {
        let solid = without_blanks(lexemes);
        (0..solid.len()).for_each(|index| self.value(&solid, index, part, class));
    }

    fn value(&mut self, solid: &[Lexeme], index: usize, part: Part, class: Option<Class>) {
        let (token, range) = (solid[index].0, solid[index].1.into_range());
        match (token, Sna::hiding(&self.text.all[range.clone()]), first(&solid[index + 1..])) {
            (Token::Reference, ..) => self.reference(range),
            (Token::Word, Some(sna), _) => self.push(range, Meaning::Sna(sna)),
            (Token::Word, _, Some(Token::Open)) => self.scoped(range, Scope::Procedures, part),
            (Token::Word, _, Some(Token::OpenBracket)) => {
                self.name(range, part, Some(Class::Matrix), true);
            }
            (Token::Word, ..) if ends_in_address(&solid[..index]) => {
                self.name(range, Part::Key, Some(Class::Parameter), false);
            }
            (Token::Word, ..) => self.name(range, part, class, false),
            _ => {}
        }
    }

    fn scoped(&mut self, range: Range<usize>, scope: Scope, part: Part) {
        self.push(range, Meaning::Name(Mention::new(scope, part, None)));
    }

    /// `Q$Line`, `X*Which` or `X*P$Which`.
    fn reference(&mut self, range: Range<usize>) {
        let word = &self.text.all[range.clone()];
        let (Some(mark), Some(last)) = (word.find(['$', '*']), word.rfind(['$', '*'])) else {
            return;
        };
        if let Some(sna) = Sna::named(&word[..mark]) {
            self.push(range.start..range.start + mark, Meaning::Sna(sna));
        }
        let key = &word[last + 1..];
        let is_numbered =
            word[last..].starts_with('*') && matches!(Sna::numbered(key), Some((Sna::P, _)));
        if key.starts_with(|letter: char| letter.is_alphabetic() || letter == '_') && !is_numbered {
            self.name(range.start + last + 1..range.end, Part::Key, key_class(word), false);
        }
    }

    fn procedure(&mut self, range: Range<usize>) {
        let text = self.text;
        let solid = plus_extent::find(text, range.start).lexemes;
        let (procedure, declared) = (text.span(range.into()), declarations(&solid));
        let is_indexed = |index: usize| first(&solid[index + 1..]) == Some(Token::OpenBracket);
        let names =
            declared.iter().map(|&it| (text.slice(solid[it].1).to_uppercase(), is_indexed(it)));
        self.locals = Some(Locals { procedure, names: names.collect() });
        let mut gives_command = false;
        for (index, &(token, range)) in solid.iter().enumerate() {
            let (word, range) = (text.slice(range), range.into_range());
            let is_marked = first(&solid[index + 1..]) == Some(Token::Colon)
                && first(solid.get(index + 2..).unwrap_or_default()) != Some(Token::Equals);
            gives_command = token != Token::Semicolon
                && (gives_command || word.eq_ignore_ascii_case("DoCommand"));
            match token {
                Token::Keyword(_) => self.push(range, Meaning::Keyword),
                Token::Word if index == 0 => {}
                Token::Word if index == 1 => {
                    self.scoped(range, Scope::Procedures, Part::Definition)
                }
                Token::Word if declared.binary_search(&index).is_ok() => {
                    self.scoped(range, Scope::Locals(procedure), Part::Definition);
                }
                Token::Word if is_marked => {
                    self.scoped(range, Scope::Labels(procedure), Part::Definition);
                }
                Token::Word if solid[index - 1].0 == Token::Keyword(Keyword::Goto) => {
                    self.scoped(range, Scope::Labels(procedure), Part::Use);
                }
                Token::Text if gives_command => self.command(range.start + 1..range.end - 1),
                _ => self.value(&solid, index, Part::Use, None),
            }
        }
        self.locals = None;
    }

    /// A statement, or a piece of one, in a string for DoCommand. It cannot see the locals.
    fn command(&mut self, range: Range<usize>) {
        let locals = self.locals.take();
        self.statement(trim(head::split_comment(&self.lex(range)).0));
        self.locals = locals;
    }
}

/// The class of the name at the end of an SNA.
pub fn key_class(reference: &str) -> Option<Class> {
    match reference.contains('*') {
        true => Some(Class::Parameter),
        false => Sna::named(reference.split('$').next()?)?.class(),
    }
}

/// The indices of the words that a heading or a TEMPORARY declares, in order.
fn declarations(solid: &[Lexeme]) -> Vec<usize> {
    let (mut found, mut is_declaring, mut depth) = (Vec::new(), false, 0);
    for (index, &(token, _)) in solid.iter().enumerate().skip(1) {
        match token {
            Token::Open if index == 2 => is_declaring = true,
            Token::Keyword(Keyword::Temporary | Keyword::Matrix) => {
                (is_declaring, depth) = (true, 0)
            }
            Token::Keyword(_) | Token::Semicolon => is_declaring = false,
            Token::Close if depth == 0 => is_declaring = false,
            Token::Word if is_declaring && depth == 0 => match solid[index - 1].0.ends_value() {
                true => is_declaring = false,
                false => found.push(index),
            },
            _ => depth += token.nesting(),
        }
    }
    found
}
