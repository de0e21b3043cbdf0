//! What a word means in an expression of GPSS/H: a name, an ampervariable, an SNA or a call.

use chumsky::span::SimpleSpan;

use crate::diagnostic::{Diagnostic, Span, error};
use crate::language::{Class, Dialect, Sna, Spelling, Width};
use crate::syntax::expression::number;
use crate::syntax::reference::{key, unknown_class};
use crate::syntax::text::SourceText;
use crate::syntax::{Expr, ExprKind, Unary};
use crate::text::text;
use crate::text::wording::excerpt;

/// What stands in parentheses after a word, and the width after those, as in `MP(Began)PL`.
pub type Suffix = Option<(Vec<Expr>, Option<Width>)>;

pub fn read(text: SourceText, range: SimpleSpan, suffix: Suffix) -> ExprKind {
    let (arguments, width) = suffix.unwrap_or_default();
    meaning(text, range, arguments, width).unwrap_or_else(ExprKind::Invalid)
}

fn meaning(
    text: SourceText,
    mut range: SimpleSpan,
    mut arguments: Vec<Expr>,
    mut width: Option<Width>,
) -> Result<ExprKind, Diagnostic> {
    let span = text.span(range);
    if let Some((stem, own)) = marked_time(text.slice(range)) {
        (range.end, width) = (range.start + stem.len(), Some(own));
    }
    let word = text.slice(range);
    let from = |offset: usize| SimpleSpan::from(range.start + offset..range.end);
    let (spelling, key) = if let Some((class, _)) = word.split_once('$') {
        let spelling =
            Spelling::class(class).ok_or_else(|| unknown_class(text, range, class.len()))?;
        (spelling, Some(key(text, from(class.len() + 1))?))
    } else if let Some((spelling, letters)) = Spelling::hiding(word) {
        (spelling, letters.map(|letters| key(text, from(letters))).transpose()?)
    } else if let Some(spelling) = Spelling::class(word).filter(|_| !arguments.is_empty()) {
        (spelling, Some(arguments.remove(0)))
    } else {
        return Ok(match word.as_bytes() {
            [b'&', ..] if !arguments.is_empty() => ExprKind::Element(text.name(range), arguments),
            _ if !arguments.is_empty() => ExprKind::Call(text.name(range), arguments),
            [b'K' | b'k', digits @ ..]
                if text.dialect == Dialect::Classic
                    && !digits.is_empty()
                    && digits.iter().all(u8::is_ascii_digit) =>
            {
                number(text, from(1))
            }
            _ => ExprKind::Name(word.to_owned()),
        });
    };
    let word = excerpt(word);
    match (spelling.sna, arguments.len()) {
        // CLEAR names a whole matrix.
        (Sna::Mx, 0 | 2) => {}
        (Sna::Mx, _) => {
            let error =
                error!("wrong-indices", span, "this element of a matrix needs a row and a column");
            return Err(error.hint(text!("write `MH(Name,1,2)` or `MH$Name(1,2)`")));
        }
        (_, 0) => {}
        (sna, _) => {
            let error = error!(
                "sna-with-arguments",
                span, "`{word}` is an SNA, and is given too much in parentheses", word
            );
            return Err(error
                .note(text!("it stands for {help}", help = sna.entry().help))
                .hint(text!("to multiply, put `*` after it")));
        }
    }
    Ok(attribute(Spelling { width: spelling.width.or(width), ..spelling }, key, arguments, span))
}

/// Takes the width off `MP1PL` or `MP$Began$PL`.
pub fn marked_time(word: &str) -> Option<(&str, Width)> {
    let (stem, width) = word.split_at_checked(word.len().checked_sub(2)?)?;
    let width = Width::named(width, Class::Parameter)
        .filter(|_| word.get(..2).is_some_and(|it| it.eq_ignore_ascii_case("MP")))?;
    let named = stem.strip_suffix('$').filter(|stem| stem.contains('$'));
    Some((named.or(Spelling::hiding(stem).map(|_| stem))?, width))
}

fn attribute(spelling: Spelling, key: Option<Expr>, indices: Vec<Expr>, span: Span) -> ExprKind {
    let key = key.map(|key| Box::new(key.of_width(spelling.width)));
    let kind = ExprKind::Sna { sna: spelling.sna, key, indices };
    match spelling.is_negated {
        true => ExprKind::Unary(Unary::Not, Box::new(Expr { kind, span })),
        false => kind,
    }
}

/// `Q*2` or `Q*PH2`. The lexer has seen that `class` is one.
pub fn indirect(text: SourceText, class: SimpleSpan, address: Expr) -> ExprKind {
    let span = text.span(class);
    match Spelling::class(text.slice(class)).filter(|it| it.sna != Sna::Mx) {
        Some(spelling) => attribute(spelling, Some(parameter(address)), Vec::new(), span),
        None => ExprKind::Invalid(
            error!("indirect-matrix", span, "a matrix cannot be addressed with `*`")
                .hint(text!("write `MH(PH1,row,column)`")),
        ),
    }
}

/// What follows a `*`: an SNA, or the number or name of a parameter.
pub fn parameter(address: Expr) -> Expr {
    let span = address.span;
    match address.kind {
        ExprKind::Sna { .. } | ExprKind::Invalid(_) => address,
        _ => Expr {
            kind: ExprKind::Sna { sna: Sna::P, key: Some(Box::new(address)), indices: Vec::new() },
            span,
        },
    }
}
