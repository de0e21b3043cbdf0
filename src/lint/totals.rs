//! A total that lacks its `+`.

use std::collections::HashSet;

use super::Linter;
use crate::language::{Class, Verb, Warning};
use crate::program::{Action, Block, CommandKind, Definition, Interval, Reference, Subject, Usage};
use crate::text::text;

const SETS: Usage = Usage::Changes(Class::Savevalue);
const READS: Usage = Usage::Reads(Class::Savevalue);

impl Linter<'_> {
    pub(super) fn constant_savevalues(&mut self) {
        if self.index.has(Subject::Computed, READS) {
            return;
        }
        let (is_repeated, counts) = (self.repeated_blocks(), self.counts());
        let is_set = |it: &Reference| it.usage == SETS && it.block.is_some();
        for reference in self.index.firsts(|it| is_set(it) && it.name().is_some()) {
            let Some(at) = reference.block.filter(|&at| is_repeated[at]) else { continue };
            let block = &self.program.blocks[at];
            let Action::Savevalue { change, .. } = &block.action else { continue };
            let Some(value) = change.value.literal().filter(|&it| it != 0.0) else { continue };
            if value != 1.0 && counts.contains(&value.to_bits()) {
                continue;
            }
            let all = self.index.references(reference.subject);
            let is_read = all.iter().any(|it| it.usage == READS && it.verb != Some(Verb::Show));
            let is_read = is_read || self.suspects.contains(&reference.subject);
            if change.sign.is_none() && !is_read && all.iter().filter(|it| is_set(it)).count() == 1
            {
                let name = self.index.spelling(reference.subject);
                let message =
                    text!("savevalue `{name}` is set to the same {value} each time", name, value);
                let hint = text!("to add to it, write `SAVEVALUE {name}+,{value}`", name, value);
                self.found.push(Warning::SameConstant.says(message).at(block.span).hint(hint));
            }
        }
    }

    /// The sizes of the model's populations and storages, as bits. To store one of them is to put
    /// it in the report.
    fn counts(&self) -> HashSet<u64> {
        let limits = self.program.blocks.iter().filter_map(|block| match &block.action {
            Action::Generate(generate) => generate.limit.as_ref(),
            _ => None,
        });
        let capacities = self.program.commands.iter().filter_map(|command| match &command.kind {
            CommandKind::Define(_, Definition::Storage(capacity)) => Some(capacity),
            _ => None,
        });
        limits
            .chain(capacities)
            .filter_map(|it| self.index.constant(it))
            .map(f64::to_bits)
            .collect()
    }

    /// For each block, whether many transactions pass its segment. One that is passed once, or
    /// by a fixed population, may well set a flag or note a constant.
    fn repeated_blocks(&self) -> Vec<bool> {
        let start = self.program.commands.iter().rev().find_map(|command| match &command.kind {
            CommandKind::Start { count, .. } => count.as_ref()?.literal(),
            _ => None,
        });
        let segments = self.program.blocks.chunk_by(|_, next| next.verb != Verb::Generate);
        let flags = segments.map(|it| {
            std::iter::repeat_n(!self.is_passed_once(it, start.unwrap_or(1.0)), it.len())
        });
        flags.flatten().collect()
    }

    fn is_passed_once(&self, segment: &[Block], start: f64) -> bool {
        let is_straight = segment.iter().all(|it| it.label.is_none());
        segment.iter().any(|block| match &block.action {
            Action::Generate(generate) => generate.limit.as_ref().is_some_and(|limit| {
                matches!(&generate.interval, Interval::Exactly(gap) if gap.literal() == Some(0.0))
                    || self.index.constant(limit).is_none_or(|limit| limit == 1.0)
            }),
            Action::Terminate(count) => {
                is_straight && count.literal().is_some_and(|it| it >= start)
            }
            _ => false,
        })
    }
}
