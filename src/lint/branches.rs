//! Choices that do not choose, or not as they say.

use super::Linter;
use crate::language::{Sna, Verb, Warning};
use crate::program::{
    Action, Block, Check, Constants, Expr, NameId, Number, Subject, Transfer, Usage,
};
use crate::text::{Text, text};

/// A branch longer than this is not looked into.
const LONGEST_BRANCH: usize = 50;
const MOST_NAMES: usize = 1000;
/// A probability that is off by more than this part of itself, or of its complement, is misleading.
const TOLERANCE: f64 = 0.01;

impl Linter<'_> {
    pub(super) fn branches(&mut self) {
        let constants = Constants::of(self.program);
        for (at, block) in
            self.program.blocks.iter().enumerate().filter(|(at, _)| self.flow.reached[*at])
        {
            self.coarse_probability(block);
            self.one_in_a_thousand(block, &constants);
            self.mode_for_chance(block);
            let is_contest = match &block.action {
                _ if self.is_certain(block) => continue,
                Action::Transfer(Transfer::Both(..) | Transfer::All { .. }) => true,
                Action::Transfer(Transfer::Fraction { .. } | Transfer::Simultaneous { .. })
                | Action::Check(_, Some(_)) => false,
                _ => continue,
            };
            let mut exits = self.flow.exits[at].own.clone();
            exits.sort_unstable();
            match exits[..] {
                [first, second] if first == second => self.same_branches(block, first),
                _ => exits
                    .windows(2)
                    .for_each(|pair| self.fall_through(block, pair[0], pair[1], is_contest)),
            }
        }
    }

    /// Whether a block is a TRANSFER by chance that always goes the same way, as generated
    /// models have.
    pub(super) fn is_certain(&self, block: &Block) -> bool {
        let Action::Transfer(Transfer::Fraction { chance, .. }) = &block.action else {
            return false;
        };
        match chance {
            Expr::Number(chance) if chance.is_integer() => chance.value == 1000.0,
            _ => chance.literal() == Some(1.0),
        }
    }

    /// The run warns of a probability that is computed.
    fn coarse_probability(&mut self, block: &Block) {
        let Action::Transfer(Transfer::Fraction { chance, .. }) = &block.action else { return };
        let Some(chance) = chance.literal().filter(|it| (0.0..1.0).contains(it)) else { return };
        let actual = (1000.0 * chance - 1e-9).ceil() / 1000.0;
        if actual - chance > TOLERANCE * chance.min(1.0 - chance) {
            // As it was written, since rounding would hide the point.
            let chance = chance.to_string();
            let message = text!("a probability of {chance} acts as {actual}", chance, actual);
            let draw = if self.program.dialect.has_cards() { "FRN1" } else { "(Uniform(1,0,1))" };
            self.found.push(
                (Warning::CoarseProbability.says(message).at(block.span))
                    .note(text!("TRANSFER resolves only thousandths, and rounds up"))
                    .hint(text!(
                        "`TEST GE {draw},{chance},Label` sends that share to `Label`",
                        draw,
                        chance
                    )),
            );
        }
    }

    fn one_in_a_thousand(&mut self, block: &Block, constants: &Constants) {
        let Action::Transfer(Transfer::Fraction { chance, .. }) = &block.action else { return };
        // On cards `.001` has become this very integer.
        let is_ambiguous = self.program.dialect.has_cards() && chance.literal().is_some();
        if !is_ambiguous && constants.number(chance) == Some(Number::whole(1.0)) {
            let message = text!("this probability is the integer 1, which means one in a thousand");
            self.found.push(
                (Warning::OneInAThousand.says(message).at(block.span))
                    .hint(text!("write `1.0` for certainty, or `0.001` if that is meant")),
            );
        }
    }

    /// `TRANSFER P,One,Two`, in a model whose `P EQU 0.3` serves nothing else.
    fn mode_for_chance(&mut self, block: &Block) {
        let Action::Transfer(Transfer::Computed { base: Expr::Sna(Sna::P, _), .. }) = &block.action
        else {
            return;
        };
        let Some(name) = self.program.names.find("P") else { return };
        let uses = self.index.references(Subject::Name(name));
        if uses.iter().all(|it| it.usage == Usage::Assigned) {
            let message = text!(
                "`P` is the mode of TRANSFER that jumps by a parameter, and not the model's `P`"
            );
            self.found.push(
                (Warning::SnaAsName.says(message).at(block.span))
                    .hint(text!("give the probability another name, such as `Chance`")),
            );
        }
    }

    fn same_branches(&mut self, choice: &Block, to: usize) {
        let Some(target) = self.program.blocks.get(to) else { return };
        // `TRANSFER SIM` is also the way to turn the delay indicator off.
        if matches!(choice.action, Action::Transfer(Transfer::Simultaneous { .. })) {
            return;
        }
        let message = text!(
            "both outcomes of this {verb} lead to {block}",
            verb = choice.verb.name(),
            block = self.title(target)
        );
        let warning = Warning::SameBranches
            .says(message)
            .at(choice.span)
            .related(target.span, text!("all come here"));
        self.found.push(warning.hint(text!(
            "an exit that is left out is the next block: name another, or put a block between"
        )));
    }

    /// One branch that serves and then runs on into the other may also be a step that some skip.
    /// It is taken for a slip if the two vie for the transaction, or are named as a pair.
    fn fall_through(&mut self, choice: &Block, first: usize, second: usize, is_contest: bool) {
        let blocks = &self.program.blocks;
        if second >= blocks.len() || second - first > LONGEST_BRANCH {
            return;
        }
        let (one, other) = (&blocks[first..second], &blocks[second..]);
        let runs_on = |at: usize| {
            let exits = &self.flow.exits[at].own;
            !exits.is_empty() && exits.iter().all(|&to| to == at + 1)
        };
        let gives_back = one.iter().any(|it| matches!(it.verb, Verb::Release | Verb::Leave));
        if !gives_back || !(first..second).all(runs_on) {
            return;
        }
        let Some(servers) = server(one).zip(server(other)) else { return };
        let is_twin =
            one.iter().map(|it| it.verb).eq(other.iter().take(one.len()).map(|it| it.verb));
        let are_a_pair = |names: Option<(_, _)>| names.is_some_and(|(a, b)| self.is_pair(a, b));
        let labels = one[0].label.zip(other[0].label);
        // `GATE NU One,Other` sends to the second server those who find the first busy.
        let is_overflow = matches!(&choice.action, Action::Check(Check::Gate(_, entity), _)
            if entity.name().is_some() && entity.name() == servers.0);
        let is_named_so = || are_a_pair(labels) || are_a_pair(servers.0.zip(servers.1));
        let is_slip = match is_contest {
            true => labels.is_some() || is_twin,
            false => is_twin && (is_overflow || (labels.is_some() && is_named_so())),
        };
        let is_known =
            self.found.iter().rev().take(100).any(|it| it.span == Some(blocks[second - 1].span));
        if is_slip && !is_known {
            let branch = match one[0].label {
                Some(_) => text!("the branch at {block}", block = self.title(&one[0])),
                None => text!("the first branch"),
            };
            let message = text!(
                "{branch} runs on into its alternative, {block}",
                branch,
                block = self.title(&other[0])
            );
            self.found.push(
                (Warning::FallsThrough.says(message).at(blocks[second - 1].span))
                    .caption(text!("no jump follows, so both branches serve"))
                    .related(choice.span, text!("this chooses one of them"))
                    .hint(text!("end the first branch with `TRANSFER ,Label` to the block where the two meet")),
            );
        }
    }

    fn title(&self, block: &Block) -> Text {
        match block.label {
            Some(label) => Text::verbatim(format!("`{}`", self.program.names.spelling(label))),
            None => text!("the next {verb}", verb = block.verb.name()),
        }
    }

    /// Whether two names, and no third, differ only in their last character, as `BayA` and `BayB`
    /// do. More are likely the numbered nodes of a network.
    fn is_pair(&self, first: NameId, second: NameId) -> bool {
        let names = &self.program.names;
        let stem = |name: NameId| {
            let capitals = names.capitals(name);
            &capitals[..capitals.floor_char_boundary(capitals.len() - 1)]
        };
        let mut kin = names.ids().take(MOST_NAMES).filter(|&name| stem(name) == stem(first));
        stem(first) == stem(second) && kin.nth(2).is_none()
    }
}

/// If a branch begins by taking a server, with or without a queue, the server's name.
fn server(branch: &[Block]) -> Option<Option<NameId>> {
    match &branch.iter().take(3).find(|it| it.verb != Verb::Queue)?.action {
        Action::Seize(server) | Action::Enter { storage: server, .. } => Some(server.name()),
        _ => None,
    }
}
