//! Facilities and storages that some path does not give back, or gives back without having.

mod trace;
mod uses;

use super::Linter;
use crate::diagnostic::Diagnostic;
use crate::language::{Class, Warning};
use crate::program::Subject;
use crate::text::text;
use trace::{Graph, Trace};
use uses::Dealings;

impl Linter<'_> {
    pub(super) fn holdings(&mut self) {
        let graph = Graph::new(self.program, self.flow);
        for class in [Class::Facility, Class::Storage] {
            let dealings = Dealings::of(self, class);
            for (&subject, uses) in &dealings.entities {
                let Some(&take) = uses.takes.first() else { continue };
                if self.suspects.contains(&subject) {
                    continue;
                }
                let Some(faults) = Trace::new(&graph, class, uses, &dealings.vague).faults() else {
                    return;
                };
                let stray = faults.stray.map(|give| self.stray_release(subject, take, give));
                let leak = faults.leak.map(|(take, end)| self.leak(class, subject, take, end));
                self.found.extend(stray.or(leak));
            }
        }
    }

    fn stray_release(&self, subject: Subject, take: usize, give: usize) -> Diagnostic {
        let (blocks, entity) =
            (&self.program.blocks, self.index.describe(Class::Facility, subject));
        Warning::NeverCaptured
            .says(text!("a transaction can come here without having seized {entity}", entity))
            .at(blocks[give].span)
            .related(blocks[take].span, text!("some path misses this"))
            .hint(text!(
                "only the owner may release a facility: make the others jump past this block"
            ))
    }

    fn leak(&self, class: Class, subject: Subject, take: usize, end: usize) -> Diagnostic {
        let (blocks, names) = (&self.program.blocks, &self.program.names);
        let entity = self.index.describe(class, subject);
        let message = match blocks[end].label.map(|it| names.spelling(it)) {
            Some(label) => {
                text!("a transaction can end at `{label}` while it holds {entity}", label, entity)
            }
            None => text!("a transaction can end while it holds {entity}", entity),
        };
        let verb = if class == Class::Facility { "RELEASE" } else { "LEAVE" };
        let name = self.index.spelling(subject);
        Warning::NeverReleased
            .says(message)
            .at(blocks[end].span)
            .related(blocks[take].span, text!("it takes it here"))
            .hint(text!("put `{verb} {name}` on the way to this TERMINATE", verb, name))
    }
}
