//! Compiles statements and expressions that continue a model which is already compiled.

use crate::diagnostic::{Diagnostic, Span, error};
use crate::program::{self, CommandKind, Expr, Program};
use crate::source::{Includer, NoFiles, Sources};
use crate::syntax::{self, Item, Tree};
use crate::text::text;
use crate::text::wording::{excerpt, nearest, suggestion};

/// What a fragment is compiled against. Its text is added to the sources.
pub struct Fragments<'a> {
    /// The names and procedures so far, as [`Program::scope`] gives them.
    pub scope: Program,
    pub sources: &'a mut Sources,
}

impl Fragments<'_> {
    /// Gives the tree in any case. Any blocks among the statements become commands.
    pub fn statements(
        mut self,
        title: &str,
        text: &str,
        includer: &mut Includer,
    ) -> (Tree, Result<Program, Vec<Diagnostic>>) {
        let (file, mut errors) = (self.sources.add(title, text), Vec::new());
        let tree = syntax::parse(
            self.sources,
            file,
            self.scope.dialect,
            &mut includer.loader(),
            &mut errors,
        );
        program::lower(&tree, true, &mut self.scope, &mut errors);
        errors.retain(Diagnostic::is_error);
        (tree, if errors.is_empty() { Ok(self.scope) } else { Err(errors) })
    }

    /// Also gives the scope with the expression's names and references.
    pub fn expression(self, title: &str, text: &str) -> Result<(Expr, Program), Diagnostic> {
        // It is read as the operand of a SHOW, which no message is to quote. On cards a blank would end it.
        let (text, Self { scope, sources }) = (text.trim(), self);
        let (before, after) =
            if scope.dialect.has_cards() { (" SHOW (", ")") } else { ("SHOW ", "") };
        let whole = Span::new(sources.add(title, text), 0..text.len());
        let shift = |at: u32| at.saturating_sub(before.len() as u32).min(whole.end);
        let place = |span: Span| Span { start: shift(span.start), end: shift(span.end), ..whole };

        let statement = format!("{before}{text}{after}");
        let wrapped = Fragments { scope, sources: &mut Sources::default() };
        let (tree, program) =
            wrapped.statements("", &statement, &mut Includer::new(&NoFiles, None, 0));
        let mut program = program.map_err(|mut errors| {
            let error = errors.swap_remove(0);
            let span = error.span.map(place).filter(|span| span.start < span.end);
            error.unplaced().at(span.unwrap_or(whole))
        })?;
        if let Some(Item::Statement(statement)) = tree.items.first()
            && let Some(word) = statement.aside.first()
        {
            return Err(error!(
                "missing-operator",
                place(word.span),
                "an operator is missing before `{word}`",
                word = excerpt(&word.text)
            ));
        }
        program.references.iter_mut().for_each(|it| it.span = place(it.span));
        match program.commands.pop().map(|command| command.kind) {
            Some(CommandKind::Show(expr)) if program.commands.is_empty() => Ok((expr, program)),
            _ => Err(error!("not-an-expression", whole, "this is not one expression")
                .hint(text!("for example: `Q$Line+1`"))),
        }
    }

    /// An expression that brings no new name, and so can be looked at in a simulation. A name that
    /// is unknown is also compared with `words`.
    pub fn known_expression<'w>(
        self,
        title: &str,
        text: &str,
        words: impl Iterator<Item = &'w str>,
    ) -> Result<Expr, Diagnostic> {
        let known = self.scope.names.ids().len();
        let (expr, program) = self.expression(title, text)?;
        let unknown = |it: &program::Reference| {
            Some((it.name().filter(|name| name.0 as usize >= known)?, it.span))
        };
        let Some((name, span)) = program.references.iter().find_map(unknown) else {
            return Ok(expr);
        };
        let (names, name) = (&program.names, program.names.spelling(name));
        let mut candidates: Vec<&str> =
            names.ids().take(known).map(|id| names.spelling(id)).collect();
        words.filter(|_| name == text.trim()).for_each(|word| candidates.push(word));
        let error =
            error!("unknown-name", span, "the model has no name `{name}`", name = excerpt(name));
        Err(error.hints(nearest(name, candidates).map(|meant| suggestion(name, meant))))
    }
}
