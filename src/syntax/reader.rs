//! Goes through a file line by line, and into the files that it includes.

use std::ops::Range;

use chumsky::span::SimpleSpan;

use super::budget::{self, Budget};
use super::layout::{Passage, PassageKind};
use super::text::{Origin, SourceText, after, extent, first, trim};
use super::token::{Keyword, Lexeme, Token, lexemes};
use super::world::head;
use super::world::head::Head;
use super::world::{guess, plus, plus_extent, statement};
use super::{ExprKind, Item, Statement, Tree, cards, points, shape};
use crate::diagnostic::{Diagnostic, FileId, Span, error};
use crate::language::{Dialect, OBSOLETE_VERBS, Verb, Warning};
use crate::limits::{INCLUDE_DEPTH, INCLUDES};
use crate::source::Sources;
use crate::text::text;

/// Adds the file that `FileId` includes under a name to the sources. `None` leaves it out.
pub type Loader<'a> =
    dyn FnMut(&str, FileId, &mut Sources) -> Result<Option<FileId>, Diagnostic> + 'a;

/// A file with more errors than this is no model, and the rest of it is not read.
pub const MOST_ERRORS: usize = 1000;

/// Parses within the default limit on memory.
pub fn parse(
    sources: &mut Sources,
    file: FileId,
    dialect: Dialect,
    load: &mut Loader,
    diagnostics: &mut Vec<Diagnostic>,
) -> Tree {
    parse_within(&Budget::default(), sources, file, dialect, load, diagnostics)
}

/// A model that exceeds the budget gives an error, and an empty tree.
pub fn parse_within(
    budget: &Budget,
    sources: &mut Sources,
    file: FileId,
    dialect: Dialect,
    load: &mut Loader,
    diagnostics: &mut Vec<Diagnostic>,
) -> Tree {
    let tree = Tree { dialect, ..Tree::default() };
    let mut includer =
        Includer { budget, sources, load, diagnostics, tree, open: Vec::new(), count: 0 };
    includer.read(file);
    if budget.is_exceeded() {
        includer.tree.items = Vec::new();
        includer.diagnostics.retain(|it| it.limit.is_some());
    }
    includer.tree
}

/// Parses a string made during a run, blaming `span` for all that is in it.
pub fn parse_pinned(
    text: &str,
    span: Span,
    dialect: Dialect,
    diagnostics: &mut Vec<Diagnostic>,
) -> Tree {
    let text = SourceText { all: text, origin: Origin::Pinned(span), dialect };
    Reader::read(text, &Budget::default(), diagnostics).0
}

/// One text without what it includes, and how its lines were taken.
pub fn parse_alone(text: SourceText) -> (Tree, Vec<Passage>) {
    Reader::read(text, &Budget::default(), &mut Vec::new())
}

struct Includer<'a, 'b> {
    budget: &'a Budget,
    sources: &'a mut Sources,
    load: &'a mut Loader<'b>,
    diagnostics: &'a mut Vec<Diagnostic>,
    tree: Tree,
    /// The files being read, outermost first.
    open: Vec<FileId>,
    count: usize,
}

impl Includer<'_, '_> {
    fn read(&mut self, file: FileId) {
        self.open.push(file);
        let text = SourceText {
            all: self.sources.text(file),
            origin: Origin::File(file),
            dialect: self.tree.dialect,
        };
        let (Tree { items, incomplete, widths, .. }, _) =
            Reader::read(text, self.budget, self.diagnostics);
        self.tree.incomplete |= incomplete;
        self.tree.widths.extend(widths);
        self.tree.items.reserve(items.len());
        for item in items.into_iter().take_while(|_| !self.budget.is_exceeded()) {
            let included = match &item {
                Item::Statement(it) if it.verb == Verb::Include && !it.broken => self.load(it),
                _ => Ok(None),
            };
            self.tree.items.push(item);
            match included {
                Ok(Some(included)) => self.read(included),
                Ok(None) => {}
                Err(error) => {
                    self.diagnostics.push(error);
                    self.tree.incomplete = true;
                }
            }
        }
        self.open.pop();
    }

    fn load(&mut self, statement: &Statement) -> Result<Option<FileId>, Diagnostic> {
        let span = statement.span;
        let Some(ExprKind::Text(name)) = statement.expressions().next().map(|it| &it.kind) else {
            return Err(error!(
                "wrong-operand",
                span, "INCLUDE needs the name of a file, in quotes"
            )
            .hint(shape::example(Verb::Include)));
        };
        self.count += 1;
        if self.count > INCLUDES + 1 {
            return Ok(None);
        }
        if self.open.len() > INCLUDE_DEPTH || self.count > INCLUDES {
            self.count = INCLUDES + 1;
            return Err(error!("too-many-includes", span, "there are too many included files")
                .note(text!(
                    "a model may include {most} files, nested {depth} deep",
                    most = INCLUDES,
                    depth = INCLUDE_DEPTH
                ))
                .hint(text!("join some of them into one")));
        }
        let loaded = (self.load)(name, span.file, self.sources).map_err(|error| error.at(span))?;
        if loaded.is_some_and(|file| self.open.contains(&file)) {
            return Err(error!("recursive-include", span, "`{name}` includes itself", name)
                .hint(text!("remove this INCLUDE")));
        }
        Ok(loaded)
    }
}

fn is_comment(line: &str) -> bool {
    ["*", "//", "--", "#"].iter().any(|mark| line.starts_with(mark))
}

struct Reader<'a> {
    text: SourceText<'a>,
    budget: &'a Budget,
    diagnostics: &'a mut Vec<Diagnostic>,
    items: Vec<Item>,
    passages: Vec<Passage>,
    /// The byte at which the next line begins.
    next: usize,
    /// Whether the last item is a FUNCTION that may get more points.
    takes_points: bool,
    may_be_title: bool,
}

impl<'a> Reader<'a> {
    /// The tree is incomplete if the reading was given up, and empty if that was for the budget.
    fn read(
        text: SourceText<'a>,
        budget: &'a Budget,
        diagnostics: &'a mut Vec<Diagnostic>,
    ) -> (Tree, Vec<Passage>) {
        if text.dialect.has_cards() {
            return (cards::read(text, budget, diagnostics), Vec::new());
        }
        let may_be_title = matches!(text.origin, Origin::File(_));
        let mut reader = Self {
            text,
            budget,
            diagnostics,
            items: Vec::new(),
            passages: Vec::new(),
            next: 0,
            takes_points: false,
            may_be_title,
        };
        let (mut line, mut errors) = (Vec::new(), 0);
        while reader.next < text.all.len() && errors < MOST_ERRORS {
            let (start, end) = (reader.next, text.line_end(reader.next));
            let is_affordable = reader.lex(start..end, &mut line);
            reader.next = end + 1;
            let known = reader.diagnostics.len();
            if is_affordable {
                reader.line(trim(&line))
            } else {
                budget.exhaust()
            }
            errors += usize::from(reader.has_error_since(known));
            if !budget.spend((reader.diagnostics.len() - known) as u64 * budget::MESSAGE) {
                let first = trim(&line).first().map_or((start..start).into(), |it| it.1);
                reader.diagnostics.push(budget.refusal(text.span(first)));
                return (Tree { incomplete: true, ..Tree::default() }, Vec::new());
            }
        }
        reader.end_points();
        let incomplete = reader.next < text.all.len();
        (Tree { items: reader.items, incomplete, ..Tree::default() }, reader.passages)
    }

    /// Gives the tokens of a line, unless they are too many. A `;` and its comment are one.
    fn lex(&self, range: Range<usize>, line: &mut Vec<Lexeme>) -> bool {
        let all = &self.text.all[..range.end];
        line.clear();
        let most = self.budget.most_tokens().max(2);
        for (token, found) in lexemes(all, range.start) {
            if token == Token::Semicolon {
                line.push((token, (found.start..all.trim_end().len()).into()));
                break;
            }
            if line.len() > most {
                let source = all[range].trim_start();
                return source.starts_with("/*") || is_comment(source);
            }
            line.push((token, found));
        }
        true
    }

    fn note(&mut self, kind: PassageKind, range: Range<usize>) {
        let goes_on = |last: &&mut Passage| {
            (last.kind, kind) == (PassageKind::Comment, PassageKind::Comment)
                && last.range.end + 1 == range.start
        };
        match self.passages.last_mut().filter(goes_on) {
            Some(last) => last.range.end = range.end,
            None => self.passages.push(Passage { kind, range }),
        }
    }

    fn has_error_since(&self, known: usize) -> bool {
        self.diagnostics[known..].iter().any(Diagnostic::is_error)
    }

    fn line(&mut self, whole: &[Lexeme]) {
        let text = self.text;
        let (code, comment) = head::split_comment(whole);
        let (number, line) = head::line_number(code);
        let Some(range) = extent(line) else { return };
        let source = text.slice(range);
        if source.starts_with("/*") {
            let end = plus_extent::bracketed_comment_end(text, range.start);
            self.next = *end.as_ref().unwrap_or(&text.all.len());
            self.diagnostics.extend(end.err());
            return self.note(PassageKind::Comment, range.start..self.next);
        }
        let is_rule = line.iter().all(|it| it.0.is_operator() || it.0 == Token::Blank);
        if is_rule || is_comment(source) {
            return self.note(PassageKind::Comment, range.start..text.line_end(range.end));
        }
        if self.takes_points && points::is_data(text, line) {
            self.note(PassageKind::Points, range.into_range());
            self.budget.spend(budget::cost(line.iter().copied()));
            return self.add_points(line);
        }
        self.end_points();
        let may_be_title = std::mem::take(&mut self.may_be_title);
        let keyword = text.word(line).and_then(Keyword::named);
        let is_heading = matches!(keyword, Some(Keyword::Procedure | Keyword::Experiment));
        let is_called = first(after(after(line))) == Some(Token::Open);
        match head::read(text, line) {
            head if is_heading && (head.is_none() || is_called) => self.procedure(range.start),
            Some(head) => {
                self.note(PassageKind::Statement, range.into_range());
                self.statement(number, &head, comment);
            }
            None if is_called && guess::is_near_heading(text, line) => {
                self.diagnostics.push(guess::unreadable(text, &line[..1]));
                self.procedure(range.start);
            }
            None => self.no_statement(line, range, may_be_title),
        }
    }

    fn statement(&mut self, number: Option<SimpleSpan>, head: &Head, comment: &[Lexeme]) {
        let statement = statement::read(self.text, number, head, comment, self.diagnostics);
        let code = head.rest.iter().take_while(|it| it.1.start < statement.span.end as usize);
        let names = head.label.into_iter().chain([head.verb_range]).map(|it| (Token::Word, it));
        self.budget.spend(budget::STATEMENT + budget::cost(code.copied().chain(names)));
        // A `/* */` comment after a statement may go on for several lines.
        if let Some(start) = statement.comment.map(|it| it.start as usize)
            && matches!(self.text.origin, Origin::File(_))
            && self.text.all[start..].starts_with("/*")
        {
            let end = plus_extent::bracketed_comment_end(self.text, start);
            self.next = self.next.max(end.unwrap_or(0));
            self.note(PassageKind::Comment, start..self.next - 1);
        }
        self.takes_points = statement.verb == Verb::Function;
        self.items.push(Item::Statement(statement));
    }

    fn add_points(&mut self, line: &[Lexeme]) {
        let Some(Item::Statement(function)) = self.items.last_mut() else { return };
        if let Err(error) = points::read(self.text, line, &mut function.points) {
            self.diagnostics.push(error);
            function.broken = true;
        }
    }

    fn end_points(&mut self) {
        if std::mem::take(&mut self.takes_points)
            && let Some(Item::Statement(function)) = self.items.last_mut()
            && !function.broken
            && let Some(diagnostic) = points::check_count(function)
        {
            function.broken = diagnostic.is_error();
            self.diagnostics.push(diagnostic);
        }
    }

    fn procedure(&mut self, start: usize) {
        let most = self.budget.most_tokens().saturating_add(1);
        let found = plus_extent::find_within(self.text, start, most);
        // Each faulty statement of a procedure leaves a record of all that could have stood there.
        if !self.budget.spend(2 * budget::cost(found.lexemes.iter().copied())) {
            return;
        }
        self.note(PassageKind::Procedure { is_open: found.error.is_some() }, start..found.end);
        let mut errors = Vec::new();
        let procedure = plus::parse(self.text, &found.lexemes, &mut errors);
        self.diagnostics.extend(found.error.map_or(errors, |error| vec![error]));
        self.items.extend(procedure.map(Item::Procedure));
        let rest = self.text.all[found.end..self.text.line_end(found.end)].trim_start();
        let word = rest.split(|letter: char| !letter.is_alphabetic()).next().unwrap_or_default();
        let goes_on = rest.starts_with("/*") || Keyword::named(word).is_some();
        self.next = if goes_on { found.end } else { self.text.line_end(found.end) + 1 };
    }

    fn no_statement(&mut self, line: &[Lexeme], range: SimpleSpan, may_be_title: bool) {
        let (text, span) = (self.text, self.text.span(range));
        let word = text.word(line).unwrap_or_default().to_ascii_uppercase();
        let (message, hint) = if OBSOLETE_VERBS.contains(&word.as_str()) {
            (
                text!("{word} is a statement of GPSS/PC, and is passed over", word),
                text!("delete the line"),
            )
        } else if text.slice(range).contains("Simulation Report -") && !self.items.is_empty() {
            self.next = text.all.len();
            (
                text!("a report begins here, and the rest of the file is passed over"),
                text!("delete it"),
            )
        } else if text.slice(range).starts_with("```") {
            self.may_be_title = may_be_title;
            (text!("this line is Markdown, and is passed over"), text!("delete it"))
        } else if may_be_title && guess::is_title(text, line) {
            (text!("this line is taken for a title, and passed over"), text!("begin it with `;`"))
        } else {
            self.diagnostics.push(guess::unreadable(text, line));
            self.note(PassageKind::Unreadable, range.into_range());
            self.items.push(Item::Unreadable(text.word(line).map(|_| text.name(line[0].1))));
            // If this was meant to be a FUNCTION, its points are no further mistakes.
            self.takes_points = true;
            return;
        };
        self.diagnostics.push(Warning::IgnoredText.says(message).at(span).hint(hint));
    }
}
