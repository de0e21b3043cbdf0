//! The experiments that GPSS World generates. A model may hold one, but not conduct it.

use super::Lowerer;
use super::expr::missing;
use crate::diagnostic::{Diagnostic, Span, error};
use crate::language::EXPERIMENT_PROCEDURES;
use crate::program::{Expr, NameId};
use crate::syntax;
use crate::text::{setting, text};

impl Lowerer<'_> {
    pub fn note_call(&mut self, callee: NameId, span: Span) {
        match self.caller {
            Some(caller) => self.names.calls.add(caller, callee),
            None => self.calls.push((callee, span)),
        }
    }

    /// A stand-in for the call, if it is of a procedure that only such an experiment needs.
    pub fn generated_call(&mut self, name: &syntax::Name) -> Option<Expr> {
        let need = EXPERIMENT_PROCEDURES.into_iter().find(|it| it.eq_ignore_ascii_case(&name.text));
        let need = need.filter(|_| !self.dialect.has_cards())?;
        match self.caller {
            Some(caller) => self.names.calls.add_need(caller, need),
            None => self.report(advised(error!(
                "unsupported-feature",
                name.span,
                "`{need}` belongs to GPSS World's generated experiments, which are not supported",
                need
            ))),
        }
        Some(missing(need))
    }

    /// Refuses each call that would come to such a procedure, before it has made any runs.
    pub fn refuse_generated_experiments(&mut self) {
        let calls = std::mem::take(&mut self.calls);
        let unsupported =
            if calls.is_empty() { Default::default() } else { self.names.calls.unsupported() };
        for (callee, span) in calls {
            let Some(need) = unsupported.get(&callee) else { continue };
            let name = self.names.spelling(callee);
            self.report(advised(error!(
                "unsupported-feature",
                span,
                "`{name}` needs `{need}`, and GPSS World's generated experiments are not supported",
                name,
                need
            )));
        }
    }
}

fn advised(error: Diagnostic) -> Diagnostic {
    error
        .note(text!("these are its screening and optimising experiments; the rest of the model can be run with START"))
        .hint(text!("to compare the levels of factors, use `gpss experiment` with {setting}", setting = setting("vary", "")))
}
