//! The grammar of each statement. Every function takes all its tokens, the first word included.

use chumsky::error::{RichPattern, RichReason};
use chumsky::input::MappedInput;
use chumsky::pratt::{infix, left, prefix, right};
use chumsky::prelude::*;

use super::program::tidy;
use super::token::{Lexeme, Token};
use super::tree::{Expr, Name, Plot, Setting, Statement};
use crate::diagnostic::{Diagnostic, FileId, Span, error};
use crate::limits::NESTING;
use crate::text::wording::excerpt;
use crate::text::{self, Text, plural, text};

type Tokens<'a> = MappedInput<'a, Token, SimpleSpan, &'a [Lexeme]>;
type Errors<'a> = extra::Err<Rich<'a, Token>>;
type Parsed<T> = Result<T, Diagnostic>;

/// The most increments that `N*STEP` may stand for.
const MOST_INCREMENTS: f64 = 1000.0;

// The parser's labels and custom errors are keys, which `diagnose` puts into words.
const VALUE: &str = "value";
const NAME: &str = "name";
const NUMBER: &str = "number";
const BAD_INCREMENTS: &str = "bad-increments";
const NUMBER_TOO_LARGE: &str = "number-too-large";

#[derive(Clone, Copy)]
pub struct Source<'a> {
    pub file: FileId,
    pub text: &'a str,
}

impl<'a> Source<'a> {
    pub fn name(self, range: SimpleSpan) -> Name {
        Name { text: self.slice(range).to_uppercase(), span: self.span(range) }
    }

    fn slice(self, range: SimpleSpan) -> &'a str {
        self.text.get(range.into_range()).unwrap_or_default()
    }

    fn span(self, range: SimpleSpan) -> Span {
        Span::new(self.file, range.into_range())
    }
}

pub fn equation<'a>(source: Source<'a>, all: &'a [Lexeme]) -> Parsed<Statement> {
    // A long chain of operators makes as deep a tree as parentheses do.
    let deepens = |it: &&Lexeme| !matches!(it.0, Token::Word | Token::Number | Token::Close);
    if let Some(&(_, range)) = all.iter().filter(deepens).nth(NESTING) {
        let error = Diagnostic::error(
            "too-deep",
            plural!(
                NESTING,
                "this equation has more than {n} operation",
                "this equation has more than {n} operations"
            ),
        )
        .at(source.span(range));
        return Err(error.hint(text!("give parts of it names, and equations of their own")));
    }
    let equation = name(source).then_ignore(just(Token::Equals)).then(expression(source));
    parse(source, all, equation.map(|(name, value)| Statement::Equation(name, value)))
}

/// `A=1, B=(1,2,3), C=(0,4*0.5)`, where the last goes up from 0 by 0.5, four times.
pub fn settings<'a>(source: Source<'a>, all: &'a [Lexeme]) -> Parsed<Vec<Setting>> {
    let item = signed(source).then(just(Token::Star).ignore_then(signed(source)).or_not());
    let several = parenthesised(commas(item)).validate(|items, extra, errors| {
        expand(items).unwrap_or_else(|| {
            errors.emit(Rich::custom(extra.span(), BAD_INCREMENTS));
            Vec::new()
        })
    });
    let values = signed(source).map(|value| vec![value]).or(several);
    operands(source, all, commas(name(source).then_ignore(just(Token::Equals)).then(values)))
}

fn expand(items: Vec<(f64, Option<f64>)>) -> Option<Vec<f64>> {
    let mut values: Vec<f64> = Vec::new();
    for item in items {
        match item {
            (value, None) => values.push(value),
            (times, Some(step)) => {
                let is_count = (1.0..=MOST_INCREMENTS).contains(&times) && times.fract() == 0.0;
                let from = *values.last().filter(|_| is_count)?;
                values.extend((1..=times as u32).map(|it| tidy(from + f64::from(it) * step)));
            }
        }
    }
    Some(values)
}

/// `F=(0,1),(2,3)`, or the same without parentheses.
pub fn curve<'a>(source: Source<'a>, all: &'a [Lexeme]) -> Parsed<Statement> {
    let group = parenthesised(commas(signed(source))).or(signed(source).map(|it| vec![it]));
    let curve = name(source).then_ignore(just(Token::Equals)).then(commas(group));
    operands(source, all, curve.map(|(name, groups)| Statement::Curve(name, groups.concat())))
}

pub fn plots<'a>(source: Source<'a>, all: &'a [Lexeme]) -> Parsed<Vec<Plot<Name>>> {
    let bound = || signed(source).or_not();
    let bounds = bound().then_ignore(just(Token::Comma)).then(bound());
    let listed = just(Token::Comma).ignore_then(commas(name(source))).or_not();
    let scaled = bounds.then(listed.map(Option::unwrap_or_default));
    let details = parenthesised(commas(name(source)).map(|it| ((None, None), it)).or(scaled));
    let plot = name(source).then(details.or_not()).map(|(variable, details)| {
        let ((low, high), beside) = details.unwrap_or_default();
        Plot { variable, low, high, beside }
    });
    operands(source, all, commas(plot))
}

pub fn conditions<'a>(source: Source<'a>, all: &'a [Lexeme]) -> Parsed<Vec<(Name, Expr)>> {
    let goal = signed(source).map(Expr::Number).or(name(source).map(Expr::Name));
    operands(source, all, commas(name(source).then_ignore(just(Token::Equals)).then(goal)))
}

pub fn names<'a>(source: Source<'a>, all: &'a [Lexeme]) -> Parsed<Vec<Name>> {
    operands(source, all, commas(name(source)))
}

pub fn one_name<'a>(source: Source<'a>, all: &'a [Lexeme]) -> Parsed<Name> {
    operands(source, all, name(source))
}

pub fn nothing<'a>(source: Source<'a>, all: &'a [Lexeme]) -> Parsed<()> {
    operands(source, all, empty())
}

/// As in FORTRAN, `-2**2` is -4, and `2**3**2` is 512.
fn expression<'a>(source: Source<'a>) -> impl Parser<'a, Tokens<'a>, Expr, Errors<'a>> + Clone {
    let sign = move |token: Token, text: &'static str| {
        just(token).to_span().map(move |it| Name { text: text.to_owned(), span: source.span(it) })
    };
    recursive(move |expression| {
        let arguments = expression.clone().separated_by(just(Token::Comma)).collect();
        let named = name(source).then(parenthesised(arguments).or_not());
        let named = named.map(|(name, arguments)| match arguments {
            Some(arguments) => Expr::Call(name, arguments),
            None => Expr::Name(name),
        });
        let atom = choice((number(source).map(Expr::Number), named, parenthesised(expression)));
        let binary = |associativity, token, text| {
            infix(associativity, sign(token, text), |a, sign, b, _: &mut _| {
                Expr::Call(sign, vec![a, b])
            })
        };
        let operators = (
            binary(left(1), Token::Plus, "+"),
            binary(left(1), Token::Minus, "-"),
            binary(left(2), Token::Star, "*"),
            binary(left(2), Token::Slash, "/"),
            prefix(3, just(Token::Plus), |_, operand, _| operand),
            prefix(3, sign(Token::Minus, "-"), |sign, operand, _| {
                Expr::Call(sign, vec![Expr::Number(0.0), operand])
            }),
            binary(right(4), Token::Power, "**"),
        );
        atom.labelled(VALUE).boxed().pratt(operators).boxed()
    })
}

fn name<'a>(source: Source<'a>) -> impl Parser<'a, Tokens<'a>, Name, Errors<'a>> + Clone {
    just(Token::Word).to_span().map(move |range| source.name(range)).labelled(NAME)
}

fn number<'a>(source: Source<'a>) -> impl Parser<'a, Tokens<'a>, f64, Errors<'a>> + Clone {
    just(Token::Number).validate(move |_, extra, errors| {
        let value = source.slice(extra.span()).replace(['d', 'D'], "e").parse::<f64>().ok();
        value.filter(|it| it.is_finite()).unwrap_or_else(|| {
            errors.emit(Rich::custom(extra.span(), NUMBER_TOO_LARGE));
            0.0
        })
    })
}

fn signed<'a>(source: Source<'a>) -> impl Parser<'a, Tokens<'a>, f64, Errors<'a>> + Clone {
    let number = one_of([Token::Plus, Token::Minus]).or_not().then(number(source));
    number.map(|(sign, it)| if sign == Some(Token::Minus) { -it } else { it }).labelled(NUMBER)
}

fn commas<'a, T>(
    item: impl Parser<'a, Tokens<'a>, T, Errors<'a>> + Clone,
) -> impl Parser<'a, Tokens<'a>, Vec<T>, Errors<'a>> + Clone {
    item.separated_by(just(Token::Comma)).at_least(1).allow_trailing().collect()
}

fn parenthesised<'a, T>(
    inner: impl Parser<'a, Tokens<'a>, T, Errors<'a>> + Clone,
) -> impl Parser<'a, Tokens<'a>, T, Errors<'a>> + Clone {
    inner.delimited_by(just(Token::Open), just(Token::Close))
}

fn operands<'a, T>(
    source: Source,
    all: &'a [Lexeme],
    parser: impl Parser<'a, Tokens<'a>, T, Errors<'a>>,
) -> Parsed<T> {
    parse(source, all, any().ignore_then(parser))
}

fn parse<'a, T>(
    source: Source,
    all: &'a [Lexeme],
    parser: impl Parser<'a, Tokens<'a>, T, Errors<'a>>,
) -> Parsed<T> {
    let end = all.last().map_or(0, |(_, range)| range.end);
    let parsed = parser.parse(all.split_token_span((end..end).into())).into_result();
    parsed.map_err(|errors| diagnose(source, all, &errors[0]))
}

fn diagnose(source: Source, all: &[Lexeme], failure: &Rich<Token>) -> Diagnostic {
    if let RichReason::Custom(key) = failure.reason() {
        let span = source.span(*failure.span());
        return match key.as_str() {
            BAD_INCREMENTS => error!(
                "bad-increments",
                span,
                "`N*STEP` follows a first value, with a whole N from 1 to {most}",
                most = MOST_INCREMENTS
            ),
            _ => error!("number-too-large", span, "this number is too large"),
        };
    }
    let mut expected: Vec<(u8, Text)> = failure.expected().filter_map(describe).collect();
    expected.sort_unstable_by_key(|it| it.0);
    expected.dedup();
    let expected = text::one_of(expected.into_iter().map(|it| it.1));
    let at = all.partition_point(|(_, range)| range.start < failure.span().start);
    let Some(&(token, range)) = all.get(at).filter(|_| failure.found().is_some()) else {
        let end = all.last().map_or(*failure.span(), |last| last.1);
        return error!("syntax", source.span(end), "expected {expected} after this", expected)
            .hint(text!("to go on in the next line, end this one with `...`"));
    };
    let before: Vec<Token> = all[at.saturating_sub(2)..at].iter().map(|it| it.0).collect();
    let hint = match (&before[..], token, source.slice(range)) {
        (_, _, "^") => Some(text!("a power is written with `**`")),
        (_, _, ";" | "!") => Some(text!("a comment has a line of its own, which begins with `*`")),
        ([.., Token::Number], Token::Comma, _)
        | ([Token::Number, Token::Comma], Token::Number, _) => {
            Some(text!("decimals take a point, as in `0.5`"))
        }
        _ => None,
    };
    let found = excerpt(source.slice(range));
    error!(
        "syntax",
        source.span(range),
        "expected {expected}, but found `{found}`",
        expected,
        found
    )
    .hints(hint)
}

/// A noun phrase, with its place in a list of them.
fn describe(pattern: &RichPattern<Token>) -> Option<(u8, Text)> {
    let number = || (4, text!("a number"));
    Some(match pattern {
        RichPattern::Token(token) => match **token {
            Token::Close => (0, Text::verbatim("`)`")),
            Token::Comma => (1, Text::verbatim("`,`")),
            Token::Equals => (2, Text::verbatim("`=`")),
            Token::Number => number(),
            Token::Slash => (6, text!("an operator")),
            _ => return None,
        },
        RichPattern::Label(label) => match &**label {
            NAME => (3, text!("a name")),
            NUMBER => number(),
            _ => (5, text!("a value")),
        },
        RichPattern::EndOfInput => (7, text!("the end of the line")),
        _ => return None,
    })
}
