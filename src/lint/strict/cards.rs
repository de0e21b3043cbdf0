//! The names, statements and functions that GPSS/H lacks.

use std::collections::HashSet;

use super::Critic;
use crate::diagnostic::error;
use crate::language::{Class, H_PROCEDURES, ProcedureEntry, Verb, Warning};
use crate::program::Subject;
use crate::syntax::ExprKind;
use crate::text::text;
use crate::text::wording::excerpt;

const LONGEST_NAME: usize = 8;
/// The functions that it has in common with GPSS World.
const SHARED: [&str; 6] = ["Abs", "Cos", "Exp", "Log", "Sin", "Tan"];

impl Critic<'_> {
    pub(super) fn cards(&mut self) {
        self.symbols();
        self.borrowings();
        self.captures();
        for it in self.statements.clone().into_iter().filter(|it| it.verb == Verb::Transfer) {
            let Some(share) = it.operand(0).map(|it| &it.expr) else { continue };
            let digits = self.sources.slice(share.span).split_once('.').map_or(0, |it| it.1.len());
            if matches!(share.kind, ExprKind::Number { .. }) && digits > 3 {
                self.refuse(
                    share.span,
                    text!("GPSS/H takes at most three digits in the fraction of a TRANSFER"),
                    text!("round it to thousandths"),
                );
            }
        }
        if let Some(first) = self.statements.first()
            && !self.statements.iter().any(|it| it.verb == Verb::Simulate)
        {
            let warning = Warning::Unportable
                .says(text!("with no SIMULATE, GPSS/H may only translate the model"));
            self.found.push(warning.at(first.span).hint(text!("begin it with SIMULATE")));
        }
    }

    fn symbols(&mut self) {
        for (name, span) in self.own_names() {
            let (bare, name) = (name.trim_start_matches('&'), excerpt(name));
            if !bare.is_ascii() {
                let error =
                    error!("strict-name", span, "GPSS/H does not allow the name `{name}`", name);
                self.found.push(error.hint(text!("use Latin letters and digits")));
            } else if bare.len() > LONGEST_NAME {
                self.found.push(
                    error!(
                        "strict-name",
                        span,
                        "`{name}` has more than the {most} characters that GPSS/H allows",
                        name,
                        most = LONGEST_NAME
                    )
                    .hint(text!("shorten it")),
                );
            }
        }
    }

    /// From GPSS World.
    fn borrowings(&mut self) {
        use Verb::*;
        for it in self
            .statements
            .iter()
            .filter(|it| matches!(it.verb, Show | Step | Stop | Continue | Halt | Exit | Include))
        {
            let error = error!(
                "strict-addition",
                it.span,
                "GPSS/H has no statement {verb}",
                verb = it.verb.name()
            );
            self.found.push(error.hints((it.verb == Show).then(|| text!("PUTPIC prints values"))));
        }
        for expr in &self.expressions {
            let ExprKind::Call(name, _) = &expr.kind else { continue };
            let is_own = H_PROCEDURES.iter().any(|it| it.name.eq_ignore_ascii_case(&name.text));
            if let Some(entry) =
                ProcedureEntry::named(&name.text).filter(|it| !is_own && !SHARED.contains(&it.name))
            {
                let error = error!(
                    "strict-addition",
                    name.span,
                    "GPSS/H has no function `{name}`",
                    name = entry.name
                );
                self.found.push(error.hint(text!("`gpss doc h` lists its own")));
            }
        }
    }

    /// A facility must be given up in the way that it was taken.
    fn captures(&mut self) {
        let uses = |verb| {
            self.program.references.iter().filter(move |it| {
                it.verb == Some(verb) && it.usage.class() == Some(Class::Facility)
            })
        };
        for (taken, given, other) in [
            (Verb::Seize, Verb::Release, Verb::Return),
            (Verb::Preempt, Verb::Return, Verb::Release),
        ] {
            let captured: HashSet<Subject> = uses(taken).map(|it| it.subject).collect();
            let is_wrong = |subject| {
                subject != Subject::Computed
                    && !captured.contains(&subject)
                    && !captured.contains(&Subject::Computed)
            };
            for it in uses(given).filter(|it| is_wrong(it.subject)) {
                let [taken, given, other] = [taken, given, other].map(Verb::name);
                self.found.push(
                    error!(
                        "strict-operand",
                        it.span,
                        "in GPSS/H {given} frees only a facility that was taken by {taken}",
                        given,
                        taken
                    )
                    .hint(text!("write `{meant}`", meant = other)),
                );
            }
        }
    }
}
