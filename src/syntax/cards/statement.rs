//! Gives a card the operands that its verb has in the language table.

use super::deck::Card;
use super::expression::{self, Mode};
use super::{control, lists};
use crate::diagnostic::{Diagnostic, Span, error};
use crate::language::{Class, OperandEntry, Role, Spelling, Verb, VerbKind, Warning, Width};
use crate::syntax::text::{SourceText, extent, split};
use crate::syntax::token::{Lexeme, Token};
use crate::syntax::{Binary, Budget, Expr, ExprKind, Operand, Statement, shape};
use crate::text::wording::excerpt;
use crate::text::{Msgid, Text, msgid, one_of, text};

const NO_BLANKS: Msgid = msgid!("the first blank ends the operands: write them without any");

pub type Fields<'a> = Vec<&'a [Lexeme]>;

/// A list gives a statement for each of its members. `widths` gathers those of the parameters that
/// transactions are given.
pub fn read(
    text: SourceText,
    card: &Card,
    budget: &Budget,
    widths: &mut Vec<Width>,
    diagnostics: &mut Vec<Diagnostic>,
) -> Vec<Statement> {
    let mut statement = Statement {
        span: card.span(text),
        spelling: card.spelling(text),
        line_number: card.number.map(|range| text.span(range)),
        label: card.label.map(|range| text.name(range)),
        verb: card.verb,
        operator: card.operator.map(|it| it.1),
        operands: Vec::new(),
        comment: card.comment.map(|range| text.span(range)),
        aside: Vec::new(),
        points: Vec::new(),
        broken: false,
    };
    let lexemes = card.lexemes(text);
    if let Err(error) = check_label(&statement) {
        diagnostics.push(error);
        return vec![Statement { broken: true, ..statement }];
    }
    let result = match card.verb {
        Verb::Initial => lists::initial(text, &statement, &lexemes, budget),
        Verb::Storage if card.label.is_none() => {
            lists::storages(text, &statement, &lexemes, budget)
        }
        verb if control::has_own_form(verb) => {
            let operands = control::operands(text, card, &lexemes, budget);
            operands.map(|operands| vec![Statement { operands, ..statement.clone() }])
        }
        _ => Shaper { text, statement: &mut statement, widths, diagnostics }
            .shape(&lexemes)
            .map(|()| vec![statement.clone()]),
    };
    match result {
        Ok(statements) => {
            diagnostics.extend(lost_operand(text, card));
            statements
        }
        Err(error) => {
            diagnostics.push(cut_short(text, card).unwrap_or(error));
            vec![Statement { broken: true, ..statement }]
        }
    }
}

fn check_label(statement: &Statement) -> Result<(), Diagnostic> {
    let (verb, is_definition) =
        (statement.verb, statement.verb.entry().kind == VerbKind::Definition);
    let Some(label) = &statement.label else {
        return match is_definition && verb != Verb::Storage {
            true => Err(error!(
                "missing-name",
                statement.span,
                "{verb} needs a name in front of it",
                verb = verb.name()
            )
            .hint(shape::example(verb))),
            false => Ok(()),
        };
    };
    let is_name = label.text.starts_with(char::is_alphabetic)
        && label.text.chars().all(|it| it.is_alphanumeric() || it == '_');
    let takes_number = is_definition && !matches!(verb, Verb::Equ | Verb::Syn | Verb::Filedef);
    let is_number =
        label.text.parse().is_ok_and(|it: u32| (1..=Width::LARGEST_NUMBER).contains(&it));
    match is_name || (takes_number && is_number) {
        true => Ok(()),
        false => Err(error!(
            "invalid-label",
            label.span,
            "`{label}` cannot be a label",
            label = excerpt(&label.text)
        )
        .hint(text!("a label is a letter, then letters and digits; a comment begins with `*`"))),
    }
}

/// A comment that looks like more of the operands.
fn lost_text(text: SourceText, card: &Card) -> Option<Span> {
    let (comment, operands) = (card.comment?, text.slice(*card.operands.last()?));
    let begins_value = |it: &str| it.starts_with(|it: char| it.is_ascii_digit() || it == '&');
    let words = text.slice(comment);
    let goes_on = words
        .strip_prefix([',', '+', '-', '/', '*'])
        .is_some_and(|it| begins_value(it.trim_start()));
    let is_near =
        text.all[..comment.start].strip_suffix(' ').is_some_and(|it| it.ends_with(operands));
    (is_near && (goes_on || operands.ends_with(','))).then(|| text.span(comment))
}

fn lost_operand(text: SourceText, card: &Card) -> Option<Diagnostic> {
    let warning = Warning::IgnoredText.says(text!("this is taken for a comment"));
    Some(warning.at(lost_text(text, card)?).hint(NO_BLANKS.text()))
}

/// The likely cause of an error in operands that end with a comma.
fn cut_short(text: SourceText, card: &Card) -> Option<Diagnostic> {
    let span = lost_text(text, card)?;

    (text.slice(*card.operands.last()?).ends_with(',')).then(|| {
        error!(
            "missing-operand",
            span,
            "{verb} lacks its operands from here on, which are taken for a comment",
            verb = card.verb.name()
        )
        .hint(NO_BLANKS.text())
    })
}

/// The field as an expression, unless it is empty.
pub fn value(text: SourceText, field: &[Lexeme]) -> Result<Option<Operand>, Diagnostic> {
    let expr = (!field.is_empty()).then(|| expression::parse(text, field, Mode::Arithmetic));
    Ok(expr.transpose()?.map(Operand::from))
}

pub fn unsupported(span: Span, feature: Text, hint: Text) -> Diagnostic {
    error!("unsupported-feature", span, "{feature} is not supported", feature).hint(hint)
}

struct Shaper<'a, 'b> {
    text: SourceText<'b>,
    statement: &'a mut Statement,
    widths: &'a mut Vec<Width>,
    diagnostics: &'a mut Vec<Diagnostic>,
}

impl Shaper<'_, '_> {
    fn shape(&mut self, lexemes: &[Lexeme]) -> Result<(), Diagnostic> {
        let (verb, entry) = (self.statement.verb, self.statement.verb.entry());
        if entry.operators.required && self.statement.operator.is_none() {
            let error = error!(
                "missing-operator",
                self.statement.span,
                "{name} lacks its {noun}",
                name = entry.name,
                noun = entry.operators.noun
            );
            let choices = one_of(entry.operators.words);
            return Err(error.hint(text!(
                "write {choices} after {name}, then a blank",
                choices,
                name = entry.name
            )));
        }
        let mut fields: Fields =
            split(lexemes, Token::Comma).filter(|_| !lexemes.is_empty()).collect();
        let width = self.take_extras(&mut fields)?;
        for (index, field) in fields.into_iter().enumerate() {
            let operand = self.operand(index, entry.operands.get(index), field)?;
            self.statement.operands.push(operand);
        }
        let holder = self.statement.operands.get_mut(usize::from(verb == Verb::Transfer));
        if let Some(slot) = holder.filter(|_| width.is_some()) {
            *slot = slot.take().map(|it| Operand { expr: it.expr.of_width(width), ..it });
        }
        shape::check(self.statement)
    }

    /// Removes the operands that GPSS World lacks, and gives the width that one of them names.
    fn take_extras(&mut self, fields: &mut Fields) -> Result<Option<Width>, Diagnostic> {
        let text = self.text;
        let word = |field: &[Lexeme]| extent(field).map_or("", |range| text.slice(range));
        let first = word(fields.first().copied().unwrap_or_default());
        match self.statement.verb {
            Verb::Generate => self.parameter_counts(fields, 5)?,
            Verb::Split => self.parameter_counts(fields, 3)?,
            Verb::Assign if fields.len() > 2 => {
                let width = fields.last().and_then(|&it| Width::named(word(it), Class::Parameter));
                fields.truncate(fields.len() - usize::from(width.is_some()));
                return Ok(width);
            }
            Verb::Savevalue if fields.len() == 3 => {
                return self.width(fields.pop(), Class::Savevalue);
            }
            Verb::Msavevalue if fields.len() == 5 => {
                return self.width(fields.pop(), Class::Matrix);
            }
            Verb::Matrix => return self.width(fields.first().copied(), Class::Matrix),
            Verb::Transfer => return Ok(Width::named(first, Class::Parameter)),
            // What follows names the classes in which a name has its number; here it has it in all.
            Verb::Equ | Verb::Syn => {
                fields.truncate(1);
                if let [[number @ (Token::Number, _), (Token::Open, _), ..]] = fields[..] {
                    fields[0] = std::slice::from_ref(number);
                }
            }
            Verb::Function => fields.truncate(2),
            Verb::Table
                if ["IA", "RT"].contains(&first.to_uppercase().as_str())
                    || first.ends_with('-') =>
            {
                let mode = text!("the `{mode}` mode of TABLE", mode = excerpt(first));
                return Err(unsupported(
                    self.statement.span,
                    mode,
                    text!("keep the last value in a savevalue, and tabulate the difference"),
                ));
            }
            Verb::Start => {
                if let Some(snap) = fields.get(2).and_then(|it| extent(it)) {
                    let warning = Warning::IgnoredText
                        .says(text!("there are no reports in the middle of a run"));
                    self.diagnostics.push(
                        warning
                            .at(text.span(snap))
                            .hint(text!("write several STARTs, or one inside DO")),
                    );
                }
            }
            Verb::Reset if !fields.is_empty() => {
                return Err(unsupported(
                    self.statement.span,
                    text!("a RESET that spares some entities"),
                    text!("note their figures in ampervariables first"),
                ));
            }
            _ => {}
        }
        Ok(None)
    }

    /// `4PH,2PL`, or classic's `4,F`. A transaction may have any number, so only the widths count.
    fn parameter_counts(&mut self, fields: &mut Fields, from: usize) -> Result<(), Diagnostic> {
        for field in fields.drain(from.min(fields.len())..) {
            match *field {
                [] | [(Token::Number, _)] => {}
                [(Token::Number, count), _] if self.text.slice(count) == "0" => {}
                [.., last] => {
                    let width = self.width(Some(&[last]), Class::Parameter)?;
                    self.widths.extend(width.filter(|it| !self.widths.contains(it)));
                }
            }
        }
        Ok(())
    }

    fn width(&self, field: Option<&[Lexeme]>, class: Class) -> Result<Option<Width>, Diagnostic> {
        let Some(range) = field.and_then(extent) else { return Ok(None) };
        let word = self.text.slice(range);
        let old = match word.to_uppercase().as_str() {
            "F" | "X" => Some(Width::Full),
            "H" => Some(Width::Half),
            _ => None,
        };
        old.or(Width::named(word, class)).map(Some).ok_or_else(|| {
            let choices = one_of(Width::ALL.iter().filter_map(|it| it.sna(class)));
            error!(
                "unknown-type",
                self.text.span(range),
                "`{word}` is no type of {noun}",
                word = excerpt(word),
                noun = class.noun()
            )
            .hint(text!("write {choices}", choices))
        })
    }

    fn operand(
        &self,
        index: usize,
        entry: Option<&OperandEntry>,
        mut field: &[Lexeme],
    ) -> Result<Option<Operand>, Diagnostic> {
        let (text, verb) = (self.text, self.statement.verb);
        let Some(range) = extent(field) else { return Ok(None) };
        let (word, span) = (text.slice(range), text.span(range));
        let plain = |kind| Ok(Some(Operand::from(Expr { kind, span })));
        let name = |word: &str| ExprKind::Name(word.to_owned());
        let keyword = match (verb, index) {
            (Verb::Transfer, 0) if Width::named(word, Class::Parameter).is_some() => Some("P"),
            _ => entry.and_then(|entry| entry.keyword(word)),
        };
        let mut sign = None;
        match (verb, index, entry.map(|it| it.role), field) {
            _ if keyword.is_some() => {
                return Ok(Some(Operand { expr: Expr { kind: name(word), span }, keyword, sign }));
            }
            (.., Some(Role::Unused), _) => return plain(ExprKind::Skipped),
            // The values of type S are names, which any function may have here.
            (Verb::Function, 1, ..) => return plain(name(&word.replacen(['S', 's'], "D", 1))),
            (.., Some(Role::Keyword), _) => return plain(name(word)),
            (.., Some(Role::SnaClass), _) => {
                let class = Spelling::class(word).filter(|it| !it.is_negated);
                let expr = Expr { kind: name(class.map_or(word, |it| it.sna.entry().name)), span };
                return Ok(Some(expr.of_width(class.and_then(|it| it.width)).into()));
            }
            // Any table takes weights.
            (Verb::Table, 3, ..)
                if let Some(Ok(count)) = word.strip_prefix(['W', 'w']).map(str::parse::<u32>) =>
            {
                return plain(ExprKind::Number { value: count.into(), integer: true });
            }
            (Verb::Transfer, 0, _, [_, rest @ ..])
                if text.slice(field[0].1) == "." && !rest.is_empty() =>
            {
                field = rest
            }
            (
                ..,
                Some(Role::Entity(class)),
                [(Token::Number, _), (Token::Minus, _), (Token::Number, _), ..],
            ) if class != Class::Block => {
                return Err(unsupported(
                    span,
                    text!("a range in {verb}", verb = verb.name()),
                    text!("write a block for each"),
                ));
            }
            (.., [rest @ .., (last @ (Token::Plus | Token::Minus), _)])
                if entry.is_some_and(|it| it.signed) && !rest.is_empty() =>
            {
                (field, sign) =
                    (rest, Some(if *last == Token::Plus { Binary::Add } else { Binary::Subtract }));
            }
            _ => {}
        }
        let (field, width) = designator(text, field);
        let mode = if verb == Verb::Bvariable { Mode::Boolean } else { Mode::Arithmetic };
        let expr = expression::parse(text, &field, mode)?.of_width(width);
        Ok(Some(Operand { expr, keyword: None, sign }))
    }
}

/// Takes the width off a parameter that is named as `1PH`, `(Name)PH` or `Name$PH`.
fn designator(text: SourceText, field: &[Lexeme]) -> (Vec<Lexeme>, Option<Width>) {
    let width = |word| Width::named(word, Class::Parameter);
    match *field {
        [(Token::Number | Token::Open, _), .., (Token::Word, last)]
            if field.len() == 2 || field[field.len() - 2].0 == Token::Close =>
        {
            let width = width(text.slice(last));
            (field[..field.len() - usize::from(width.is_some())].to_vec(), width)
        }
        [(Token::Reference, range)]
            if let Some((name, last)) = text.slice(range).split_once('$')
                && width(last).is_some()
                && Spelling::class(name).is_none() =>
        {
            (vec![(Token::Word, (range.start..range.start + name.len()).into())], width(last))
        }
        _ => (field.to_vec(), None),
    }
}
