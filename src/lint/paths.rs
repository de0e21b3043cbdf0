//! Where paths begin and end.

use super::Linter;
use crate::language::{Verb, Warning};
use crate::program::{Action, CommandKind};
use crate::text::{plural, setting, text};

impl Linter<'_> {
    pub(super) fn paths(&mut self) {
        self.endless_start();
        self.unreachable_blocks();
        self.dead_ends();
    }

    fn endless_start(&mut self) {
        let (program, flow) = (self.program, self.flow);
        let has_count = |kind: &_| matches!(kind, CommandKind::Start { count: Some(_), .. });
        let Some(start) = program.commands.iter().find(|it| has_count(&it.kind)) else { return };
        let mut terminates =
            program.blocks.iter().zip(&flow.reached).filter_map(|(block, &reached)| {
                let Action::Terminate(count) = &block.action else { return None };
                Some((
                    block.span,
                    self.index
                        .constant(count)
                        .filter(|_| !program.makes_statements)
                        .is_none_or(|it| it >= 1.0),
                    reached || flow.has_computed_jump,
                ))
            });
        let may_pause =
            program.commands.iter().any(|it| matches!(it.kind, CommandKind::Stop { .. }));
        if may_pause
            || program.may_exit
            || terminates.clone().any(|(_, counts, reached)| counts && reached)
        {
            return;
        }
        let mut warning = Warning::EndlessStart
            .says(text!("START can never finish: no TERMINATE lowers its count"));
        warning.span = start.span;
        let unreached = terminates.clone().find(|&(_, counts, _)| counts);
        let culprit = match unreached {
            Some((span, ..)) => Some((span, text!("no transaction can get here"))),
            None => terminates
                .next_back()
                .map(|(span, ..)| (span, text!("this takes 0 from the count"))),
        };
        warning = match (culprit, start.span) {
            (Some((span, caption)), Some(_)) => warning.related(span, caption),
            (Some((span, caption)), None) => warning.at(span).caption(caption),
            (None, _) => warning,
        };
        let hint = match unreached {
            Some(_) => {
                text!("transactions begin at a GENERATE: lead those of one to this TERMINATE")
            }
            None => {
                text!(
                    "write `TERMINATE 1` where transactions are to be counted, or end the run with {setting}",
                    setting = setting("until", "TIME")
                )
            }
        };
        self.found.push(warning.hint(hint));
    }

    fn unreachable_blocks(&mut self) {
        let (blocks, reached) = (&self.program.blocks, &self.flow.reached);
        let mut first = 0;
        for run in reached.chunk_by(|a, b| a == b).filter(|_| !self.flow.has_computed_jump) {
            let (block, next) = (&blocks[first], blocks.get(first + run.len()));
            let before = first.checked_sub(1).map(|at| &blocks[at]);
            first += run.len();
            if run[0] {
                continue;
            }
            let verb = block.verb.name();
            let warning = Warning::Unreachable.says(match run.len() {
                1 => text!("this {verb} is unreachable", verb),
                length => plural!(
                    length,
                    "{n} block is unreachable, from this {verb} on",
                    "{n} blocks are unreachable, from this {verb} on",
                    verb
                ),
            });
            let warning = warning.at(block.span).caption(text!("no transaction can get here"));
            self.found.push(match (before, block.label) {
                (None, None) if next.is_some_and(|it| it.verb == Verb::Generate) => warning.hint(
                    text!("transactions begin at GENERATE and move down: move this below it"),
                ),
                (None, _) => {
                    warning.hint(text!("transactions begin at a GENERATE: put one above this"))
                }
                (Some(before), label) => warning
                    .related(before.span, text!("none goes on from here"))
                    .hint(match label {
                        Some(label) => text!(
                            "nothing jumps to `{label}`: is it missing from an operand?",
                            label = self.program.names.spelling(label)
                        ),
                        None => text!(
                            "move it above the {verb}, or give it a label and jump to it",
                            verb = before.verb.name()
                        ),
                    }),
            });
        }
    }

    fn dead_ends(&mut self) {
        let blocks = &self.program.blocks;
        for (at, exits) in
            self.flow.exits.iter().enumerate().filter(|(at, _)| self.flow.reached[*at])
        {
            let (block, mut targets) =
                (&blocks[at], exits.own.iter().chain(&exits.others).copied());
            if self.is_certain(block) {
                continue;
            }
            let mend =
                text!("end the path with TERMINATE, or send it elsewhere with `TRANSFER ,Label`");
            if exits.own.contains(&blocks.len()) {
                let warning = Warning::RunsOffEnd
                    .says(text!("transactions run past the last block"))
                    .at(block.span);
                self.found
                    .push(warning.caption(text!("no TERMINATE or TRANSFER follows")).hint(mend));
            } else if let Some(to) = targets.find(|&to| blocks[to].verb == Verb::Generate) {
                let (message, hint) = if to == at + 1 {
                    (text!("transactions run from here into a GENERATE"), mend)
                } else {
                    (
                        text!("transactions jump from here into a GENERATE"),
                        text!("put the label on the block after the GENERATE"),
                    )
                };
                let warning = Warning::EntersGenerate.says(message);
                self.found.push(
                    warning
                        .at(block.span)
                        .related(blocks[to].span, text!("no transaction may enter this"))
                        .hint(hint),
                );
            }
        }
    }
}
