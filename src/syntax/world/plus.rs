//! The grammar of PLUS.

use chumsky::prelude::*;

use super::expression::expression;
use crate::diagnostic::{Diagnostic, error};
use crate::syntax::complaint::{check_nesting, complain, missing_semicolon};
use crate::syntax::expression::{Errors, Tokens, input};
use crate::syntax::text::SourceText;
use crate::syntax::token::{Keyword, Lexeme, Token};
use crate::syntax::{Expr, ExprKind, Name, Plus, PlusKind, Procedure};
use crate::text::text;

/// The label by which a failure of the grammar shows that a name was expected.
pub const NAME: &str = "name";

/// Parses the tokens of one procedure, from its PROCEDURE or EXPERIMENT on.
pub fn parse(
    text: SourceText,
    lexemes: &[Lexeme],
    errors: &mut Vec<Diagnostic>,
) -> Option<Procedure> {
    let lexemes = &with_semicolons(text, lexemes, errors)[..];
    let [(kind, _), (Token::Word, name), rest @ ..] = lexemes else {
        let error =
            error!("missing-name", text.span(lexemes.first()?.1), "a procedure needs a name");
        errors.push(error.hint(text!("for example: `PROCEDURE Twice(Value) RETURN 2#Value;`")));
        return None;
    };
    let mut parsed = None;
    match check_nesting(text, rest) {
        Ok(()) => {
            let (output, failures) = definition(text).parse(input(rest)).into_output_errors();
            errors.extend(failures.iter().map(|failure| complain(text, lexemes, failure)));
            parsed = output;
        }
        Err(error) => errors.push(error),
    }
    let (parameters, body) = parsed.unzip();
    Some(Procedure {
        name: text.name(*name),
        is_experiment: *kind == Token::Keyword(Keyword::Experiment),
        parameters,
        body: body.unwrap_or(Plus { kind: PlusKind::Unreadable, span: text.span(*name) }),
    })
}

/// Supplies each `;` that is plainly missing, so that the statement after it is read too.
fn with_semicolons(
    text: SourceText,
    lexemes: &[Lexeme],
    errors: &mut Vec<Diagnostic>,
) -> Vec<Lexeme> {
    use Keyword::*;
    let mut mended = Vec::with_capacity(lexemes.len());
    // Whether the tokens so far are a statement that `;` ends, rather than a heading or condition.
    let (mut is_simple, mut depth) = (false, 0);
    for (index, &(token, range)) in lexemes.iter().enumerate() {
        mended.push((token, range));
        depth += token.nesting();
        match token {
            Token::Keyword(keyword) => {
                is_simple = matches!(keyword, Return | Goto | Temporary | Matrix)
            }
            Token::Semicolon => (is_simple, depth) = (false, 0),
            Token::Equals if depth == 0 => {
                let opener = index.checked_sub(2).map(|at| lexemes[at].0);
                is_simple |= !matches!(opener, Some(Token::Keyword(If | While)));
            }
            _ => {}
        }
        let begins_statement = || match lexemes[index + 1..] {
            [(Token::Keyword(If | Else | While | Return | Goto | Temporary | End), _), ..] => true,
            [(Token::Word, next), (Token::Equals, _), ..] => {
                text.all[range.end..next.start].contains('\n')
            }
            _ => false,
        };
        if is_simple && depth == 0 && token.ends_value() && begins_statement() {
            errors.push(missing_semicolon(text, range));
            mended.push((Token::Semicolon, (range.end..range.end).into()));
            is_simple = false;
        }
    }
    mended
}

fn definition<'a>(
    text: SourceText<'a>,
) -> impl Parser<'a, Tokens<'a>, (Vec<Name>, Plus), Errors<'a>> {
    let parameters = name(text).separated_by(just(Token::Comma)).collect();
    let parameters = parameters.delimited_by(just(Token::Open), just(Token::Close));
    let parameters = parameters.or_not().map(Option::unwrap_or_default);
    parameters.then_ignore(just(Token::Semicolon).or_not()).then(statement(text))
}

fn name<'a>(text: SourceText<'a>) -> impl Parser<'a, Tokens<'a>, Name, Errors<'a>> + Clone {
    just(Token::Word).to_span().map(move |range| text.name(range)).labelled(NAME)
}

fn statement<'a>(text: SourceText<'a>) -> impl Parser<'a, Tokens<'a>, Plus, Errors<'a>> {
    let keyword = |keyword| just(Token::Keyword(keyword));
    let (value, name, end) = (expression(text).boxed(), name(text), just(Token::Semicolon));
    let list = value.clone().separated_by(just(Token::Comma)).collect::<Vec<Expr>>();
    let indices = list.clone().delimited_by(just(Token::OpenBracket), just(Token::CloseBracket));
    let indexed = name.clone().then(indices.or_not().map(Option::unwrap_or_default));

    let temporary = keyword(Keyword::Temporary)
        .then(keyword(Keyword::Matrix).or_not())
        .ignore_then(indexed.clone().separated_by(just(Token::Comma)).at_least(1).collect())
        .map(PlusKind::Temporary);
    let assignment = indexed.then_ignore(just(Token::Equals)).then(value.clone());
    let assignment = assignment.map(|((name, at), value)| PlusKind::Assign(name, at, value));
    let call = name.clone().then(list.delimited_by(just(Token::Open), just(Token::Close)));
    let call = call.map_with(move |(name, arguments), extra| {
        let span = text.span(extra.span());
        PlusKind::Call(Expr { kind: ExprKind::Call(name, arguments), span })
    });
    let jump = keyword(Keyword::Goto).ignore_then(name.clone()).map(PlusKind::Goto);
    let exit = keyword(Keyword::Return).ignore_then(value.clone().or_not()).map(PlusKind::Return);
    let simple = choice((temporary, assignment, call, jump, exit)).then_ignore(end).boxed();

    recursive(move |statement| {
        let inner = statement.clone().map(Box::new);
        let compound = statement.repeated().collect().map(PlusKind::Compound);
        let compound = compound.delimited_by(keyword(Keyword::Begin), keyword(Keyword::End));
        let branch = keyword(Keyword::If)
            .ignore_then(value.clone())
            .then_ignore(keyword(Keyword::Then))
            .then(inner.clone())
            .then(keyword(Keyword::Else).ignore_then(inner.clone()).or_not())
            .map(|((condition, then), otherwise)| PlusKind::If(condition, then, otherwise));
        let repetition = keyword(Keyword::While)
            .ignore_then(value)
            .then_ignore(keyword(Keyword::Do))
            .then(inner.clone())
            .map(|(condition, body)| PlusKind::While(condition, body));
        let labelled = name.then_ignore(just(Token::Colon)).then(inner.or_not());
        let labelled = labelled.map(|(label, body)| {
            let empty = || Box::new(Plus { kind: PlusKind::Empty, span: label.span });
            let body = body.unwrap_or_else(empty);
            PlusKind::Labelled(label, body)
        });
        let compound = compound.then_ignore(end.or_not());
        choice((compound, branch, repetition, labelled, simple, end.to(PlusKind::Empty)))
            .labelled("statement")
            .recover_with(via_parser(rest_of_statement().to(PlusKind::Unreadable)))
            .map_with(move |kind, extra| Plus { kind, span: text.span(extra.span()) })
            .boxed()
    })
}

/// Passes over a faulty statement, with its BEGIN…END and its ELSE, so that it draws one error.
fn rest_of_statement<'a>() -> impl Parser<'a, Tokens<'a>, (), Errors<'a>> + Clone {
    let [begin, end, otherwise] = [Keyword::Begin, Keyword::End, Keyword::Else].map(Token::Keyword);
    let compound = recursive(move |compound| {
        let content = compound.or(none_of([begin, end]).ignored()).repeated();
        content.delimited_by(just(begin), just(end))
    });
    let plain = none_of([begin, end, Token::Semicolon]).repeated().at_least(1);
    let part = plain.then(compound.or_not()).then(just(Token::Semicolon).or_not());
    part.clone().then(just(otherwise).rewind().then(part).repeated()).ignored()
}
