//! Names that do not mean what they seem to.

use std::collections::HashMap;
use std::mem::discriminant;

use super::Linter;
use crate::diagnostic::Hint;
use crate::language::{Class, Report, Sna, Verb, Warning};
use crate::program::{CommandKind, Definition, Expr, Reference, Subject, Usage};
use crate::text::text;
use crate::text::wording::{latinised, unlike_sna};

impl Linter<'_> {
    /// `QUEUE Q1`, `SAVEVALUE X$Total,1` and their kin.
    pub(super) fn masked_names(&mut self) {
        for reference in self.index.firsts(|it| matches!(it.usage, Usage::Masks(..))) {
            let Usage::Masks(sna, class) = reference.usage else { continue };
            let (subject, entry) = (reference.subject, sna.entry());
            let key = self.index.spelling(subject);
            let word =
                format!("{}{}{key}", entry.name, if reference.name().is_some() { "$" } else { "" });
            // A label or definition of this spelling has had its own error.
            if self.program.names.find(&word).is_some() && self.program.broken {
                continue;
            }
            let is_void = sna.class().is_some_and(|read| {
                let usages = [Usage::Changes(read), Usage::Defines(read)];
                read != Class::Block
                    && !usages.iter().any(|&it| self.index.may_have(subject, it, &[]))
            });
            if !is_void && self.may_be_address(reference, sna) {
                continue;
            }
            let meant = match subject {
                Subject::Name(_) => {
                    text!("to name the {noun}, write just `{key}`", noun = class.noun(), key)
                }
                _ if sna.class() == Some(class) => {
                    text!("write `{key}`, or a name such as `{name}_{key}`", key, name = entry.name)
                }
                _ => text!(
                    "choose a name that is no SNA, such as `{other}`",
                    other = unlike_sna(&word)
                ),
            };
            // On cards an SNA has several spellings, and which was written is not known here.
            let (noun, help) = (class.noun(), entry.help);
            let message = match self.program.dialect.has_cards() {
                true => text!("this is an SNA, not the name of a {noun}", noun),
                false => text!("`{word}` is an SNA, not the name of a {noun}", word, noun),
            };
            let warning = Warning::SnaAsName.says(message).at(reference.span).hint(meant);
            // A listing shows how far the run came, which is worth having.
            let is_fatal = is_void
                && self.program.dialect.policies().report == Report::Standard
                && reference.block.is_some_and(|at| self.is_inevitable(at));
            self.found.push(match is_fatal {
                true => warning.into_error().note(text!(
                    "it stands for {help}, and nothing in the model gives that a value",
                    help
                )),
                false => warning.note(text!(
                    "it stands for {help}, which is taken as the {noun}'s number",
                    help,
                    noun
                )),
            });
        }
    }

    /// Whether an SNA that has a value may be meant to choose the entity. LOOP is always given
    /// its counter, and a savevalue that only INITIAL sets would always choose the same.
    fn may_be_address(&self, reference: &Reference, sna: Sna) -> bool {
        let is_set_by_block =
            |it: &&Reference| it.block.is_some() && it.usage == Usage::Changes(Class::Savevalue);
        match sna {
            Sna::P => reference.verb != Some(Verb::Loop),
            Sna::X if reference.name().is_some() => {
                self.index.references(reference.subject).iter().any(is_set_by_block)
                    || self.index.is_numbered(reference.subject)
            }
            _ => matches!(sna, Sna::X | Sna::V | Sna::Fn),
        }
    }

    /// Whether every transaction of some GENERATE comes to this block.
    fn is_inevitable(&self, block: usize) -> bool {
        let is_plain = |&at: &usize| {
            self.flow.exits[at].own == [at + 1] && self.program.blocks[at].verb != Verb::Test
        };
        (0..block)
            .rev()
            .take(1000)
            .take_while(is_plain)
            .any(|at| self.program.blocks[at].verb == Verb::Generate)
    }

    pub(super) fn redefinitions(&mut self) {
        let mut defined = HashMap::new();
        for command in self.program.commands.iter().filter(|it| !it.is_interactive) {
            let (CommandKind::Define(name, definition), Some(span)) = (&command.kind, command.span)
            else {
                if command.kind.runs()
                    || matches!(
                        command.kind,
                        CommandKind::Show(_) | CommandKind::Continue | CommandKind::Branch(_)
                    )
                {
                    defined = HashMap::new();
                }
                continue;
            };
            // A call may be made for what it does, not for its value.
            if matches!(definition, Definition::Equ(Expr::Library(..) | Expr::Call(..))) {
                continue;
            }
            // A command in between may have used the first value.
            let is_read_early = || {
                let references = self.index.references(Subject::Name(*name)).iter().take(100);
                matches!(definition, Definition::Equ(_))
                    && references
                        .into_iter()
                        .any(|it| it.block.is_none() && it.usage != Usage::Assigned)
            };
            if let Some(earlier) =
                defined.insert((*name, discriminant(definition)), span).filter(|_| !is_read_early())
            {
                let warning = Warning::Redefined.says(text!(
                    "`{name}` is already defined",
                    name = self.program.names.spelling(*name)
                ));
                let warning =
                    warning.at(span).related(earlier, text!("this definition has no effect"));
                self.found
                    .push(warning.hint(text!("delete one of them, or give them different names")));
            }
        }
    }

    pub(super) fn look_alikes(&mut self) {
        let names = &self.program.names;
        let mut looks = HashMap::new();
        for reference in self.index.firsts(|it| it.name().is_some()) {
            let Some(name) = reference.name() else { continue };
            let &mut (other, span) =
                looks.entry(latinised(names.capitals(name))).or_insert((name, reference.span));
            let (typed, meant) = (names.spelling(name), names.spelling(other));
            // Single letters such as `т` and `t` are often both wanted.
            if other != name && typed.chars().count() > 1 && self.suspects.insert(reference.subject)
            {
                self.suspects.insert(Subject::Name(other));
                let message =
                    text!("`{typed}` and `{meant}` are two different names", typed, meant);
                let warning = Warning::LookAlike.says(message).at(reference.span);
                self.found.push(warning.related(span, text!("the other")).hint(Hint::respelling(
                    reference.span,
                    typed,
                    meant,
                )));
            }
        }
    }
}
