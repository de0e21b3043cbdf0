//! The names that GPSS World does not allow.

use std::collections::HashSet;

use super::Critic;
use crate::diagnostic::{Span, error};
use crate::language::{Class, ProcedureEntry, Sna, Verb, VerbKind, Warning};
use crate::program::Usage;
use crate::syntax::ExprKind;
use crate::text::text;
use crate::text::wording::excerpt;

const LONGEST: usize = 200;
/// The words of operators, operands and PLUS.
const KEYWORDS: &str = "E G GE L LE NE MAX MIN FNV I LR M NI NM NU SNE SNF SNV U \
    ALL BACK BOTH BU CO FIFO LIFO NP OFF ON PICK RE SBR SIM UNSPECIFIED \
    BEGIN DO ELSE END EXPERIMENT GOTO IF PROCEDURE TEMPORARY THEN WHILE";

impl<'a> Critic<'a> {
    /// Each name that the model makes up, where it first stands.
    pub(super) fn own_names(&self) -> Vec<(&'a str, Span)> {
        let labels = self.statements.iter().filter_map(|it| it.label.as_ref());
        let headings =
            self.procedures.iter().flat_map(|it| it.parameters.iter().flatten().chain([&it.name]));
        let used = self.expressions.iter().filter_map(|it| match &it.kind {
            ExprKind::Name(name) => Some((name.as_str(), it.span)),
            ExprKind::Element(name, _) => Some((name.text.as_str(), name.span)),
            _ => None,
        });
        let mut all: Vec<_> =
            labels.chain(headings).map(|it| (it.text.as_str(), it.span)).chain(used).collect();
        all.sort_by_key(|it| it.1);
        let mut seen = HashSet::new();
        all.retain(|it| seen.insert(it.0.to_uppercase()));
        all
    }

    pub(super) fn names(&mut self) {
        for (name, span) in self.own_names() {
            let (shown, rename) = (
                excerpt(name),
                text!("rename it everywhere, say to `{name}_`", name = excerpt(name)),
            );
            let is_keyword = KEYWORDS.split(' ').any(|it| it.eq_ignore_ascii_case(name));
            self.found.push(if !name.is_ascii() || name.starts_with('_') {
                error!(
                    "strict-name",
                    span,
                    "GPSS World does not allow the name `{name}`",
                    name = shown
                )
                .hint(text!(
                    "begin it with a Latin letter, and go on with such letters, digits and `_`"
                ))
            } else if name.len() > LONGEST {
                error!(
                    "strict-name",
                    span,
                    "GPSS World allows a name only {most} characters",
                    most = LONGEST
                )
                .hint(text!("shorten it"))
            } else if Verb::named(name).is_some() {
                error!(
                    "strict-name",
                    span, "`{name}` is a verb, which GPSS World does not allow as a name", name
                )
                .hint(rename)
            } else if Sna::named(name).is_some() {
                error!(
                    "strict-name",
                    span,
                    "`{name}` is a class of SNAs, which GPSS World does not allow as a name",
                    name
                )
                .hint(rename)
            } else if is_keyword {
                error!(
                    "strict-name",
                    span, "`{name}` is a keyword, which GPSS World does not allow as a name", name
                )
                .hint(rename)
            } else {
                continue;
            });
        }
        self.library_names();
        self.shared_labels();
        self.command_labels();
    }

    fn library_names(&mut self) {
        let is_taken = |name: &str| ProcedureEntry::named(name).is_some_and(|it| !it.is_addition());
        for it in self.procedures.iter().map(|it| &it.name).filter(|it| is_taken(&it.text)) {
            self.found.push(
                error!(
                    "strict-name",
                    it.span,
                    "GPSS World does not let a model define its library's `{name}`",
                    name = it.text
                )
                .hint(text!("rename it everywhere, say to `{name}_`", name = it.text)),
            );
        }
    }

    fn shared_labels(&mut self) {
        for it in &self.program.references {
            let (Some(name), Usage::Defines(class) | Usage::Changes(class)) = (it.name(), it.usage)
            else {
                continue;
            };
            let name = self.program.names.spelling(name);
            let block =
                self.definitions(name).iter().find(|it| it.verb.entry().kind == VerbKind::Block);
            let Some(label) =
                block.and_then(|it| it.label.as_ref()).filter(|_| class != Class::Block)
            else {
                continue;
            };
            let error = error!(
                "strict-stop",
                it.span, "`{name}` labels a block, so GPSS World lets it name nothing else", name
            );
            self.found.push(
                error.related(label.span, text!("the label")).hint(text!("rename the label")),
            );
        }
    }

    fn command_labels(&mut self) {
        let commands =
            self.statements.iter().filter(|it| it.verb.entry().kind == VerbKind::Command);
        for (verb, label) in commands.filter_map(|it| Some((it.verb.name(), it.label.as_ref()?))) {
            let warning =
                Warning::Unportable.says(text!("GPSS World may not allow a label on {verb}", verb));
            self.found.push(warning.at(label.span).hint(text!("delete it")));
        }
    }
}
