//! Where paths begin and end.

use super::Linter;
use crate::language::{Verb, Warning};
use crate::program::{Action, CommandKind};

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
        let mut warning =
            Warning::EndlessStart.says("START can never finish: no TERMINATE lowers its count");
        warning.span = start.span;
        let unreached = terminates.clone().find(|&(_, counts, _)| counts);
        let culprit = match unreached {
            Some((span, ..)) => Some((span, "no transaction can get here")),
            None => terminates.next_back().map(|(span, ..)| (span, "this takes 0 from the count")),
        };
        warning = match (culprit, start.span) {
            (Some((span, caption)), Some(_)) => warning.related(span, caption),
            (Some((span, caption)), None) => warning.at(span).caption(caption),
            (None, _) => warning,
        };
        let hint = match unreached {
            Some(_) => "transactions begin at a GENERATE: lead those of one to this TERMINATE",
            None => {
                "write `TERMINATE 1` where transactions are to be counted, \
                     or end the run with `--until TIME`"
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
                1 => format!("this {verb} is unreachable"),
                length => format!("{length} blocks are unreachable, from this {verb} on"),
            });
            let warning = warning.at(block.span).caption("no transaction can get here");
            self.found.push(match (before, block.label) {
                (None, None) if next.is_some_and(|it| it.verb == Verb::Generate) => {
                    warning.hint("transactions begin at GENERATE and move down: move this below it")
                }
                (None, _) => warning.hint("transactions begin at a GENERATE: put one above this"),
                (Some(before), label) => {
                    warning.related(before.span, "none goes on from here").hint(match label {
                        Some(label) => format!(
                            "nothing jumps to `{}`: is it missing from an operand?",
                            self.program.names.spelling(label)
                        ),
                        None => format!(
                            "move it above the {}, or give it a label and jump to it",
                            before.verb.name()
                        ),
                    })
                }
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
            let mend = "end the path with TERMINATE, or send it elsewhere with `TRANSFER ,Label`";
            if exits.own.contains(&blocks.len()) {
                let warning =
                    Warning::RunsOffEnd.says("transactions run past the last block").at(block.span);
                self.found.push(warning.caption("no TERMINATE or TRANSFER follows").hint(mend));
            } else if let Some(to) = targets.find(|&to| blocks[to].verb == Verb::Generate) {
                let (how, hint) = if to == at + 1 {
                    ("run", mend)
                } else {
                    ("jump", "put the label on the block after the GENERATE")
                };
                let warning = Warning::EntersGenerate
                    .says(format!("transactions {how} from here into a GENERATE"));
                self.found.push(
                    warning
                        .at(block.span)
                        .related(blocks[to].span, "no transaction may enter this")
                        .hint(hint),
                );
            }
        }
    }
}
