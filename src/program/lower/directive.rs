//! Lowers the statements of GPSS/H that assign, read and write.

use super::Lowerer;
use super::operands::Operands;
use crate::diagnostic::error;
use crate::language::{Class, Datatype, Relation, Sna, TERMINAL_FILES, Verb, Width};
use crate::program::picture;
use crate::program::{Binary, Directive, Escapes, Expr, File, Listed, Range, Usage};
use crate::syntax::{self, ExprKind};
use crate::text::{plural, text};

impl<'l> Operands<'_, 'l> {
    /// `None` for any other statement, or after an error.
    pub fn directive(&mut self) -> Option<Directive> {
        use Verb::*;
        let statement = self.statement;
        Some(match statement.verb {
            Let | Blet => {
                let (target, source) = (self.source(0)?, self.source(1)?);
                let (target, value) = (self.lowerer.target(target), self.lowerer.number(source));
                self.lowerer.check_fraction(&target, &value, source.span);
                Directive::Let { target, value }
            }
            Rmult | Brmult => {
                let position = |index| self.source(index).map(|it| self.lowerer.number(it));
                Directive::Position((0..statement.operands.len()).map(position).collect())
            }
            Filedef => {
                let file = statement.label.as_ref()?.text.to_uppercase();
                Directive::Filedef { file, path: self.lowerer.number(self.source(0)?) }
            }
            Bfiledef => Directive::Filedef {
                file: self.file_name(0)?,
                path: self.lowerer.number(self.source(1)?),
            },
            CloseFiles | Bclose => Directive::Close(
                (0..statement.operands.len()).filter_map(|it| self.file_name(it)).collect(),
            ),
            Putpic | Bputpic => self.put_picture()?,
            Putstring | Bputstring => Directive::PutString {
                file: self.file(),
                text: self.lowerer.number(self.source(1)?),
            },
            Getlist | Bgetlist | Getstring | Bgetstring => Directive::Get {
                file: self.file(),
                targets: self.list(3, Lowerer::target),
                is_whole_line: matches!(statement.verb, Getstring | Bgetstring),
            },
            _ => return None,
        })
    }

    pub fn escapes<T>(
        &mut self,
        place: impl Fn(&mut Lowerer, &syntax::Expr) -> Option<T>,
    ) -> Escapes<T> {
        use Verb::*;
        if !matches!(self.statement.verb, Getlist | Bgetlist | Getstring | Bgetstring) {
            return Escapes::default();
        }
        let [at_end, on_error] = [1, 2].map(|index| place(self.lowerer, self.source(index)?));
        Escapes { at_end, on_error }
    }

    fn file(&mut self) -> File {
        self.file_name(0).filter(|name| !TERMINAL_FILES.contains(&name.as_str()))
    }

    fn file_name(&mut self, index: usize) -> Option<String> {
        let source = self.source(index)?;
        let name = source.name().filter(|name| !name.starts_with('&')).map(str::to_uppercase);
        if name.is_none() {
            let error = error!("wrong-operand", source.span, "a file is given by a plain name");
            self.lowerer.report(error.hint(text!("define one first: `Out FILEDEF 'results.txt'`")));
        }
        name
    }

    fn put_picture(&mut self) -> Option<Directive> {
        let ExprKind::Text(picture) = &self.source(1)?.kind else { return None };
        let (file, values) = (self.file(), self.list(2, Lowerer::number));
        let fields = picture::pieces(picture).filter(|it| it.field.is_some()).count();
        if values.len() > fields && values.iter().all(|it| matches!(it, Listed::One(_))) {
            let values = plural!(values.len(), "{n} value", "{n} values");
            let fields = plural!(fields, "{n} field", "{n} fields");
            let error = error!(
                "picture-too-short",
                self.statement.span,
                "the list has {values}, but the picture has {fields}",
                values,
                fields
            );
            self.lowerer.report(
                error.hint(text!(
                    "a field is a run of `*`; a picture of several lines needs `LINES=`"
                )),
            );
        }
        let picture =
            if file.is_some() { picture.clone() } else { picture::for_the_screen(picture) };
        Some(Directive::PutPicture { file, picture, values })
    }

    fn list(
        &mut self,
        from: usize,
        lower: fn(&mut Lowerer<'l>, &syntax::Expr) -> Expr,
    ) -> Vec<Listed> {
        let mut listed = Vec::new();
        for operand in self.statement.operands.iter().skip(from).flatten() {
            self.lowerer.list(&operand.expr, lower, &mut listed);
        }
        listed
    }
}

impl Lowerer<'_> {
    /// Something to which a value can be given.
    pub fn target(&mut self, expr: &syntax::Expr) -> Expr {
        match &expr.kind {
            ExprKind::Parenthesised(inner) => self.target(inner),
            ExprKind::Sna { sna: sna @ (Sna::P | Sna::X), key: Some(key), .. } => {
                let class = sna.class().unwrap_or(Class::Parameter);
                Expr::Sna(*sna, Box::new(self.key(key, Usage::Changes(class))))
            }
            ExprKind::Sna { sna: Sna::Mx, .. } | ExprKind::Element(..) | ExprKind::Invalid(_) => self.number(expr),
            ExprKind::Name(name) if name.starts_with('&') => self.number(expr),
            _ => self.failed(
                error!("not-assignable", expr.span, "this cannot be given a value")
                    .hint(text!("write an ampervariable such as `&Count`, or a parameter, savevalue or element as its SNA")),
            ),
        }
    }

    /// `bounds` are the first value, the last and the step.
    pub fn range(&mut self, index: &syntax::Expr, bounds: &[&syntax::Expr]) -> Box<Range> {
        let (span, known) = (index.span, self.diagnostics.len());
        let index = self.target(index);
        let is_integer = matches!(index, Expr::Variable(_))
            && index.datatype(self.names) == Some(Datatype::Number(Width::Full));
        if !is_integer && known == self.diagnostics.len() && !matches!(index, Expr::Invalid) {
            self.report(error!(
                "wrong-loop-index",
                span, "the index of a loop must be an INTEGER ampervariable"
            ));
        }
        let [from, to, step] =
            [0, 1, 2].map(|at| bounds.get(at).map_or(Expr::integer(1), |it| self.number(it)));
        Box::new(Range { index, from, to, step })
    }

    fn list(
        &mut self,
        expr: &syntax::Expr,
        lower: fn(&mut Self, &syntax::Expr) -> Expr,
        listed: &mut Vec<Listed>,
    ) {
        let items = match &expr.kind {
            ExprKind::List(items) => items,
            ExprKind::Parenthesised(inner) => return self.list(inner, lower, listed),
            _ => return listed.push(Listed::One(lower(self, expr))),
        };
        // In `&A(&I),&I=1,5` the grammar has seen a comparison.
        let start = (1..items.len() - 1).rev().take(2).find_map(|at| match &items[at].kind {
            ExprKind::Binary(Binary::Compare(Relation::Equal), index, from)
                if index.name().is_some() =>
            {
                Some((at, index, from))
            }
            _ => None,
        });
        let Some((at, index, from)) = start else {
            return items.iter().for_each(|item| self.list(item, lower, listed));
        };
        let mut body = Vec::new();
        items[..at].iter().for_each(|item| self.list(item, lower, &mut body));
        let bounds: Vec<&syntax::Expr> = std::iter::once(&**from).chain(&items[at + 1..]).collect();
        listed.push(Listed::Loop(body, self.range(index, &bounds)));
    }
}
