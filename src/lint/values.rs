//! Operands whose values cannot be what was meant.

use super::Linter;
use crate::diagnostic::wording::number;
use crate::language::{Class, Procedure, Verb, Warning};
use crate::program::{Action, Block, CommandKind, Expr, Interval, Reference, Subject, Usage};
use crate::random::Distribution;

/// Things that have a value which their bare name does not give, and the SNA that does.
const HOLDERS: [(Usage, &str); 5] = [
    (Usage::Defines(Class::Variable), "V"),
    (Usage::Defines(Class::BooleanVariable), "BV"),
    (Usage::Defines(Class::Function), "FN"),
    (Usage::Changes(Class::Savevalue), "X"),
    (Usage::Changes(Class::Parameter), "P"),
];

impl Linter<'_> {
    pub(super) fn times(&mut self) {
        for block in &self.program.blocks {
            let interval = match &block.action {
                Action::Generate(generate) => &generate.interval,
                Action::Advance(interval) => interval,
                _ => continue,
            };
            match interval {
                Interval::Spread(mean, spread) => self.wide_spread(block, mean, spread),
                Interval::Exactly(Expr::Library(
                    Procedure::Variate(Distribution::Poisson),
                    arguments,
                )) if block.verb == Verb::Generate => self.poisson_gap(block, arguments),
                _ => {}
            }
        }
    }

    fn wide_spread(&mut self, block: &Block, mean: &Expr, spread: &Expr) {
        let Some((low, high)) = self.index.constant(mean).zip(self.index.constant(spread)) else {
            return;
        };
        if high <= low {
            return;
        }
        let (a, b, verb) = (number(low), number(high), block.verb.name());
        let warning = Warning::WideSpread
            .says(format!("`{a},{b}` means {a} plus or minus {b}, which can be negative"));
        let range = format!(
            "for a time from {a} to {b}, write `{verb} {},{}`",
            number((low + high) / 2.0),
            number((high - low) / 2.0)
        );
        let is_whole = |expr: &Expr| matches!(expr, Expr::Number(it) if it.is_integer());
        let decimal = (is_whole(mean) && is_whole(spread))
            .then(|| format!("if it is one number, decimals take a point: `{a}.{b}`"));
        self.found.push(warning.at(block.span).hint(range).hints(decimal));
    }

    fn poisson_gap(&mut self, block: &Block, arguments: &[Expr]) {
        let argument = |index: usize, default: &str| match &arguments[index] {
            Expr::Name(name) | Expr::Variable(name) => {
                self.program.names.spelling(*name).to_owned()
            }
            other => other.literal().map_or(default.to_owned(), number),
        };
        let (stream, mean) = (argument(0, "1"), argument(1, "mean"));
        let mut warning = Warning::PoissonGap
            .says("Poisson counts events: it does not give the time between them");
        if let Some(mean) = self.index.constant(&arguments[1]).filter(|&mean| mean > 0.0) {
            let (own, proper) = (number((mean.sqrt() * 100.0).round() / 100.0), number(mean));
            warning = warning.note(format!("these gaps have a deviation of {own}; those of Poisson arrivals would have {proper}"));
        }
        let hint = format!("for Poisson arrivals, write `(Exponential({stream},0,{mean}))`");
        self.found.push(warning.at(block.span).hint(hint));
    }

    pub(super) fn valueless_names(&mut self) {
        for reference in self.index.firsts(|it| matches!(it.usage, Usage::Number | Usage::Symbol)) {
            if !self.index.is_numbered(reference.subject) && !self.program.makes_statements {
                self.valueless_name(reference);
            }
        }
        let reads = self.index.firsts(|it| {
            it.usage == Usage::Reads(Class::Parameter) && it.subject != Subject::Computed
        });
        for reference in reads {
            let (subject, written) = (reference.subject, Usage::Changes(Class::Parameter));
            if !self.index.may_have(subject, written, &[]) {
                let name = self.index.spelling(subject);
                let message = format!(
                    "{} is read but never given a value",
                    self.index.describe(Class::Parameter, subject)
                );
                let hint = self
                    .index
                    .suggest(subject, written)
                    .unwrap_or_else(|| format!("set it first: `ASSIGN {name},…`"));
                self.found.push(Warning::NoValue.says(message).at(reference.span).hint(hint));
            }
        }
    }

    fn valueless_name(&mut self, reference: &Reference) {
        let (index, subject) = (&self.index, reference.subject);
        let name = index.spelling(subject);
        let all = index.references(subject);
        let is_compared =
            |it: &&&Reference| it.verb == Some(Verb::Test) && it.usage == Usage::Symbol;
        let may_be_address = |class| {
            [Usage::Reads(class), Usage::Changes(class)]
                .iter()
                .any(|&it| index.has(Subject::Computed, it))
        };
        let holder = HOLDERS.iter().find(|(usage, _)| index.has(subject, *usage));
        let warning = match holder.and_then(|(usage, sna)| Some((usage.class()?, sna))) {
            Some((class, _)) if may_be_address(class) || reference.verb == Some(Verb::Function) => {
                return;
            }
            Some((class, sna)) => Warning::NoValue
                .says(format!(
                    "`{name}` alone is the number of the {}, not its value",
                    class.noun()
                ))
                .hint(format!("write `{sna}${name}`")),
            None => {
                let is_idle = match reference.usage {
                    Usage::Number => {
                        !index.has(subject, Usage::Symbol)
                            && all.iter().all(|it| it.usage.class().is_none())
                    }
                    // A name that stands for itself is stored in one place and tested in another.
                    _ if all.len() == all.iter().filter(is_compared).count() => true,
                    _ => all.len() == 1 && index.references(Subject::Computed).is_empty(),
                };
                if !is_idle {
                    return;
                }
                let hint = index
                    .suggest(subject, Usage::Assigned)
                    .unwrap_or_else(|| format!("give it one: `{name} EQU …`"));
                Warning::NoValue.says(format!("`{name}` is never given a value")).hint(hint)
            }
        };
        self.found.push(warning.at(reference.span));
    }

    /// A total that lacks its `+`.
    pub(super) fn constant_savevalues(&mut self) {
        let (program, index) = (self.program, &self.index);
        let start = program.commands.iter().rev().find_map(|command| match &command.kind {
            CommandKind::Start { count, .. } => count.as_ref()?.literal(),
            _ => None,
        });
        let is_generate = |block: &Block| block.verb == Verb::Generate;
        for segment in program.blocks.chunk_by(|_, next| !is_generate(next)) {
            // A segment that one transaction passes may well set a flag or note a constant.
            let is_passed_once = segment.iter().any(|block| match &block.action {
                Action::Generate(generate) => generate
                    .limit
                    .as_ref()
                    .is_some_and(|it| index.constant(it).is_none_or(|limit| limit == 1.0)),
                Action::Terminate(count) => {
                    count.literal().is_some_and(|count| count >= start.unwrap_or(1.0))
                        && segment.iter().all(|it| it.label.is_none())
                }
                _ => false,
            });
            for block in segment.iter().filter(|_| !is_passed_once) {
                let Action::Savevalue { savevalue, change } = &block.action else { continue };
                let (Some(name), Some(value), None) =
                    (savevalue.name(), change.value.literal(), change.sign)
                else {
                    continue;
                };
                let (subject, name) = (Subject::Name(name), program.names.spelling(name));
                let setters = index.references(subject).iter().filter(|it| {
                    it.block.is_some() && it.usage == Usage::Changes(Class::Savevalue)
                });
                let mut readers = index
                    .references(subject)
                    .iter()
                    .filter(|it| it.usage == Usage::Reads(Class::Savevalue));
                let is_read = || {
                    readers.any(|it| it.verb != Some(Verb::Show))
                        || index.has(Subject::Computed, Usage::Reads(Class::Savevalue))
                };
                if value != 0.0 && setters.take(2).count() == 1 && !{ is_read }() {
                    let value = number(value);
                    let warning = Warning::SameConstant
                        .says(format!("savevalue `{name}` is set to the same {value} each time"));
                    self.found.push(
                        warning
                            .at(block.span)
                            .hint(format!("to add to it, write `SAVEVALUE {name}+,{value}`")),
                    );
                }
            }
        }
    }
}
