//! What lowering adds where entities are typed: numbers, widths, ampervariables and truncation.

use std::collections::HashMap;

use super::Lowerer;
use crate::diagnostic::{Hint, Span, error};
use crate::language::{Class, Clock, Datatype, Procedure, Sna, Verb, Warning, Width};
use crate::program::{
    Ampervariable, Binary, Element, Expr, MatrixName, NameId, Number, Space, Subject, Usage,
};
use crate::syntax::{self, ExprKind, Item, Statement, Tree};
use crate::text::text;
use crate::text::wording::{excerpt, nearest};

/// The longest text that CHAR and VCHAR allow.
const LONGEST_TEXT: usize = 255;

pub fn truncated(expr: Expr) -> Expr {
    match expr.literal() {
        Some(value) => Expr::Number(Number::whole(value.trunc())),
        None => Expr::Library(Procedure::Int, Box::new([expr])),
    }
}

/// The ampervariables that a statement declares, each with the size of its array.
pub fn declared(
    statement: &Statement,
) -> impl Iterator<Item = (&syntax::Expr, Option<(syntax::Name, Option<&syntax::Expr>)>)> {
    let has_length = matches!(statement.verb, Verb::Char | Verb::Vchar);
    statement.expressions().skip(has_length.into()).map(|expr| {
        let parts = match &expr.kind {
            ExprKind::Name(text) => {
                Some((syntax::Name { text: text.clone(), span: expr.span }, None))
            }
            ExprKind::Element(name, sizes) if sizes.len() == 1 => {
                Some((name.clone(), sizes.first()))
            }
            _ => None,
        };
        (expr, parts.filter(|it| it.0.text.starts_with('&')))
    })
}

impl Lowerer<'_> {
    /// Constants and ampervariables hold for the whole model, wherever they are declared.
    pub fn declare_typed(&mut self, tree: &Tree) {
        let only_width =
            tree.widths.first().filter(|&first| tree.widths.iter().all(|it| it == first));
        self.names
            .numbering
            .parameter_width
            .get_or_insert(only_width.copied().unwrap_or(Width::Half));
        self.has_mixed_widths = only_width.is_none() && !tree.widths.is_empty();
        let mut earlier = HashMap::new();
        for item in &tree.items {
            let Item::Statement(statement) = item else { continue };
            let first = statement.operand(0).and_then(|it| it.expr.integer());
            let length = first.unwrap_or_default() as usize;
            let datatype = match (statement.verb, &statement.label) {
                (Verb::Equ | Verb::Syn, Some(label)) => {
                    let name = self.names.intern(&label.text);
                    self.names.numbering.constants.insert(name, first.map(|it| it as u32));
                    continue;
                }
                (Verb::Integer, _) => Datatype::Number(Width::Full),
                (Verb::Real, _) => Datatype::Number(Width::Float),
                (Verb::Char | Verb::Vchar, _) => {
                    Datatype::Text { length, is_padded: statement.verb == Verb::Char }
                }
                _ => continue,
            };
            self.is_lenient |= statement.broken;
            if matches!(datatype, Datatype::Text { .. })
                && !(1..=LONGEST_TEXT).contains(&length)
                && !statement.broken
            {
                self.report(error!(
                    "operand-out-of-range",
                    statement.span,
                    "the length of a text is from 1 to {most}",
                    most = LONGEST_TEXT
                ));
            }
            for (expr, parts) in declared(statement) {
                let Some((name, size)) = parts else {
                    let error = error!("wrong-declaration", expr.span, "this is no ampervariable");
                    self.report(error.hint(text!(
                        "its name begins with `&`, and an array has one size: `&Count,&Times(5)`"
                    )));
                    continue;
                };
                let id = self.names.intern(&name.text);
                if let Some(other) = earlier.insert(id, name.span) {
                    let error = error!(
                        "duplicate-declaration",
                        name.span,
                        "`{name}` is declared twice",
                        name = name.text
                    );
                    self.report(
                        error
                            .related(other, text!("the other"))
                            .hint(text!("delete or rename one of them")),
                    );
                }
                self.names[id].is_variable = true;
                self.names[id].ampervariable =
                    Some(Ampervariable { datatype, is_array: size.is_some() });
            }
        }
    }

    /// An ampervariable, or with indices an element of its array.
    pub fn ampervariable(&mut self, spelling: &str, indices: &[syntax::Expr], span: Span) -> Expr {
        let (id, name) = (self.names.intern(spelling), excerpt(spelling));
        let Some(Ampervariable { is_array, .. }) = self.names[id].ampervariable else {
            if self.is_lenient || !self.undeclared.insert(id) {
                return Expr::Invalid;
            }
            let known = self.names.ids().filter(|&it| self.names[it].ampervariable.is_some());
            let hint = match nearest(spelling, known.take(1000).map(|it| self.names.spelling(it))) {
                Some(meant) => Hint::respelling(span, spelling, meant),
                None => text!("declare it first: `INTEGER {name}` or `REAL {name}`", name).into(),
            };
            return self.failed(
                error!("undeclared-ampervariable", span, "`{name}` is not declared", name)
                    .hint(hint),
            );
        };
        self.refer(Subject::Name(id), Usage::Number, span);
        match (is_array, indices) {
            (false, []) => Expr::Variable(id),
            (true, [index]) => {
                let matrix = MatrixName::Global(Expr::Entity(id, Width::array_place(id.0)));
                Expr::Element(Box::new(Element { matrix, indices: vec![self.number(index)] }))
            }
            (true, _) => self.failed(
                error!("wrong-indices", span, "`{name}` is an array, and takes one index", name)
                    .hint(text!("write `{name}(1)`", name)),
            ),
            (false, _) => {
                self.failed(error!("wrong-indices", span, "`{name}` is not an array", name).hint(
                    text!("declare it with a size, as `{name}(5)`; to multiply, write `*`", name),
                ))
            }
        }
    }

    /// The set in which an entity of this class, named with this width or with none, is numbered.
    pub fn space(&self, class: Class, width: Option<Width>) -> Space {
        let usual = match class {
            Class::Parameter => self.names.numbering.parameter_width,
            Class::Savevalue | Class::Matrix => Some(Width::Full),
            _ => return (class, None),
        };
        (class, width.or(usual))
    }

    /// Gives a key, lowered as GPSS World would have it, its number in the class and its width.
    pub fn typed_key(&mut self, key: Expr, class: Class, width: Option<Width>) -> Expr {
        let space = self.space(class, width);
        let key = match key {
            _ if matches!(class, Class::Block | Class::RandomStream) => key,
            Expr::Name(name) | Expr::Entity(name, _) => self.entity(name, space),
            _ => {
                self.mentions.extend(key.literal().map(|it| (Subject::Number(it as u32), space)));
                key
            }
        };
        key.of_width(space.1)
    }

    pub fn entity(&mut self, name: NameId, space: Space) -> Expr {
        self.mentions.push((Subject::Name(name), space));
        self.names
            .numbering
            .number(name, space)
            .map_or(Expr::Name(name), |it| Expr::Entity(name, it))
    }

    /// The number of the block at `*+2` or `Label-1`, so that the graph can show the jump.
    pub fn relative_block(&self, key: &Expr) -> Option<Expr> {
        let Expr::Binary(operator @ (Binary::Add | Binary::Subtract), sides) = key else {
            return None;
        };
        let label = || Some(f64::from(self.names[sides[0].name()?].label?));
        let (base, offset) = (sides[0].literal().or_else(label)?, sides[1].literal()?);
        Some(Expr::Number(Number::whole(if *operator == Binary::Add {
            base + offset
        } else {
            base - offset
        })))
    }

    /// With an integer clock an SNA has no fraction, unless an FVARIABLE reads it.
    pub fn as_the_clock_counts(&self, sna: Sna, value: Expr) -> Expr {
        use Sna::*;
        let is_real = matches!(sna, Ac1 | C1 | M1 | Mp | Fn | Fr | Ft | Sa | Sr | St)
            || matches!(sna, Qa | Qt | Qx | Ca | Ct | Tb | Td);
        let is_cut = self.policies.clock == Clock::Integer && self.verb != Some(Verb::Fvariable);
        if is_real && is_cut { truncated(value) } else { value }
    }

    pub fn ratio(&self, dividend: Expr, divisor: Expr) -> Expr {
        let dividend = match self.verb {
            Some(Verb::Fvariable) => Expr::Library(Procedure::ToValue, Box::new([dividend])),
            _ => dividend,
        };
        Expr::Ratio(Box::new([dividend, divisor]))
    }

    /// Warns, once, of a plain `P` that may be meant for a parameter of another width.
    pub fn check_plain_parameter(&mut self, span: Span) {
        if std::mem::take(&mut self.has_mixed_widths) {
            let warning =
                Warning::NoValue.says(text!("plain `P` reads a halfword parameter")).at(span);
            self.report(
                warning
                    .note(text!(
                        "transactions here have parameters of several widths, each a set of its own"
                    ))
                    .hint(text!("say which is meant: PF, PH, PB or PL")),
            );
        }
    }

    /// Warns of a fraction that is written for a holder of integers.
    pub fn check_fraction(&mut self, holder: &Expr, value: &Expr, span: Span) {
        let (Some(Datatype::Number(width)), Some(value)) =
            (holder.datatype(self.names), value.literal())
        else {
            return;
        };
        if width != Width::Float && value.fract() != 0.0 {
            let message = text!("{value} is stored as {whole}", value, whole = value.trunc());
            let warning = Warning::DoesNotFit.says(message).at(span);
            self.report(
                warning.hint(text!("only PL, XL, ML and REAL ampervariables keep a fraction")),
            );
        }
    }
}
