//! Choices that do not choose.

use super::Linter;
use crate::language::{Verb, Warning};
use crate::program::{Action, Block, NameId, Transfer};

/// A branch longer than this is not looked into.
const LONGEST_BRANCH: usize = 50;
const MOST_NAMES: usize = 1000;

impl Linter<'_> {
    pub(super) fn branches(&mut self) {
        for (at, block) in
            self.program.blocks.iter().enumerate().filter(|(at, _)| self.flow.reached[*at])
        {
            let is_contest = match &block.action {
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

    fn same_branches(&mut self, choice: &Block, to: usize) {
        let Some(target) = self.program.blocks.get(to) else { return };
        // `TRANSFER SIM` is also the way to turn the delay indicator off.
        if matches!(choice.action, Action::Transfer(Transfer::Simultaneous { .. })) {
            return;
        }
        let message =
            format!("both outcomes of this {} lead to {}", choice.verb.name(), self.title(target));
        let warning = Warning::SameBranches
            .says(message)
            .at(choice.span)
            .related(target.span, "all come here");
        self.found.push(warning.hint(
            "an exit that is left out is the next block: name another, or put a block between",
        ));
    }

    /// One branch that serves and then runs on into the other may also be a step that some skip.
    /// It is taken for a slip if the two vie for the transaction, or are named as a pair.
    fn fall_through(&mut self, choice: &Block, first: usize, second: usize, is_contest: bool) {
        let blocks = &self.program.blocks;
        if second >= blocks.len() || second - first > LONGEST_BRANCH {
            return;
        }
        let (one, other) = (&blocks[first..second], &blocks[second..]);
        let runs_on = (first..second).all(|at| {
            self.flow.exits[at].own.iter().all(|&to| to == at + 1)
                && !self.flow.exits[at].own.is_empty()
        });
        let server = |branch: &[Block]| match &branch
            .iter()
            .take(3)
            .find(|it| it.verb != Verb::Queue)?
            .action
        {
            Action::Seize(server) | Action::Enter { storage: server, .. } => Some(server.name()),
            _ => None,
        };
        let Some(servers) = server(one).zip(server(other)) else { return };
        let gives_back = one.iter().any(|it| matches!(it.verb, Verb::Release | Verb::Leave));
        let is_twin =
            one.iter().map(|it| it.verb).eq(other.iter().take(one.len()).map(|it| it.verb));
        let are_a_pair = |names: Option<(_, _)>| names.is_some_and(|(a, b)| self.is_pair(a, b));
        let labels = one[0].label.zip(other[0].label);
        let is_slip = match is_contest {
            true => labels.is_some() || is_twin,
            false => {
                is_twin
                    && labels.is_some()
                    && (are_a_pair(labels) || are_a_pair(servers.0.zip(servers.1)))
            }
        };
        let is_known =
            self.found.iter().rev().take(100).any(|it| it.span == Some(blocks[second - 1].span));
        if runs_on && gives_back && is_slip && !is_known {
            let message = format!(
                "the branch at {} runs on into its alternative, {}",
                self.title(&one[0]),
                self.title(&other[0])
            );
            self.found.push(
                (Warning::FallsThrough.says(message).at(blocks[second - 1].span))
                    .caption("no jump follows, so both branches serve")
                    .related(choice.span, "this chooses one of them")
                    .hint("end the first branch with `TRANSFER ,Label` to the block where the two meet"),
            );
        }
    }

    fn title(&self, block: &Block) -> String {
        match block.label {
            Some(label) => format!("`{}`", self.program.names.spelling(label)),
            None => format!("the next {}", block.verb.name()),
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
