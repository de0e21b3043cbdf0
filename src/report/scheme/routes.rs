//! The ways out of each block, each with the reason for which it is taken.

use std::collections::BTreeSet;

use super::terms::{Terms, is_random, plain};
use crate::language::Sna;
use crate::program::{Action, Exit, Expr, FunctionKind, Number, Transfer};
use crate::text::{Text, text};

/// With these two, the work on any model is bounded.
pub const MOST_BLOCKS: usize = 2000;
const MOST_WAYS: usize = 2 * MOST_BLOCKS;

#[derive(Clone, Debug, PartialEq)]
pub enum Way {
    Onward,
    Chance(f64),
    Case(Text),
    /// Taken if what it leads to has room. Such ways are tried in their order.
    Free,
    /// Taken if no other has room.
    Refused,
    /// That of a transaction which another has preempted.
    Preempted,
}

/// A block, or `None` if only the run can tell.
pub type Target = Option<usize>;

pub struct Routes {
    pub ways: Vec<Vec<(Target, Way)>>,
    /// For each block, those from which a transaction comes to it by itself.
    pub before: Vec<Vec<usize>>,
}

impl Routes {
    pub fn of(terms: &Terms) -> Self {
        let (count, mut spare) = (terms.program.blocks.len().min(MOST_BLOCKS), MOST_WAYS);
        let bounded = |at| {
            let mut ways = ways(terms, at);
            ways.retain(|(_, way)| *way != Way::Chance(0.0));
            ways.iter_mut().for_each(|(to, _)| *to = to.filter(|&to| to < count));
            match spare.checked_sub(ways.len().saturating_sub(2)) {
                Some(left) => spare = left,
                None => ways = vec![(None, Way::Onward)],
            }
            ways
        };
        let routes = Self { ways: (0..count).map(bounded).collect(), before: Vec::new() };
        let mut before = vec![Vec::new(); count];
        (0..count).for_each(|from| routes.next(from).for_each(|to| before[to].push(from)));
        Self { before, ..routes }
    }

    /// Where a transaction goes by itself.
    pub fn next(&self, at: usize) -> impl Iterator<Item = usize> {
        self.ways[at].iter().filter(|it| it.1 != Way::Preempted).filter_map(|it| it.0)
    }

    /// The blocks that come after one, going on only from those that `passes`.
    pub fn after(&self, at: usize, passes: impl Fn(usize) -> bool) -> BTreeSet<usize> {
        let (mut found, mut pending) = (BTreeSet::new(), Vec::from_iter(self.next(at)));
        while let Some(at) = pending.pop() {
            if found.insert(at) && passes(at) {
                pending.extend(self.next(at));
            }
        }
        found
    }

    /// A block and those that follow it, up to the first that has several ways or none.
    pub fn line(&self, at: usize) -> impl Iterator<Item = usize> {
        let only = |&at: &usize| self.next(at).next().filter(|_| self.next(at).count() == 1);
        std::iter::successors(Some(at), only).take(self.ways.len())
    }
}

fn ways(terms: &Terms, at: usize) -> Vec<(Target, Way)> {
    let program = terms.program;
    let (next, exit) = (Some(at + 1), |exit: &Exit| target(terms, at, exit));
    let either = |to: &Exit, yes, no| vec![(next, Way::Case(yes)), (exit(to), Way::Case(no))];
    match &program.blocks[at].action {
        Action::Terminate(_) => vec![],
        Action::Transfer(transfer) => transfers(terms, at, transfer),
        Action::Check(check, to @ Some(_)) => {
            either(to, terms.condition(check, true), terms.condition(check, false))
        }
        Action::Loop { parameter, exit: to } => {
            let counter = terms.words(&Expr::Sna(Sna::P, Box::new(parameter.clone())));
            let again = Way::Case(text!("{counter} times in all", counter));
            vec![(next, Way::Onward), (exit(to), again)]
        }
        Action::Select(_, to @ Some(_)) => either(to, text!("found"), text!("not found")),
        Action::Group(group) if group.too_few.is_some() => {
            either(&group.too_few, text!("found"), text!("not found"))
        }
        Action::Unlink(unlink) if unlink.too_few.is_some() => {
            let name = terms.name(&unlink.chain);
            either(&unlink.too_few, text!("found in {name}", name), text!("not found"))
        }
        Action::Split { to: to @ Some(_), .. } => {
            vec![(next, Way::Onward), (exit(to), Way::Case(text!("copy")))]
        }
        Action::Preempt(preempt) if preempt.owner.to.is_some() => {
            vec![(next, Way::Onward), (exit(&preempt.owner.to), Way::Preempted)]
        }
        Action::Link { chain, bypass, .. } => {
            let (own, is_computed) = terms.identity(chain);
            let releases = program.blocks.iter().take(MOST_BLOCKS).filter_map(|it| {
                let Action::Unlink(unlink) = &it.action else { return None };
                let other = terms.identity(&unlink.chain);
                (other.0 == own || other.1 || is_computed).then(|| program.target(&unlink.to))
            });
            let all: BTreeSet<Target> =
                releases.chain(bypass.is_some().then(|| exit(bypass))).collect();
            all.into_iter().map(|to| (to, Way::Onward)).collect()
        }
        _ => vec![(next, Way::Onward)],
    }
}

fn target(terms: &Terms, at: usize, exit: &Exit) -> Target {
    exit.as_ref().map_or(Some(at + 1), |it| terms.program.target(it))
}

fn transfers(terms: &Terms, at: usize, transfer: &Transfer) -> Vec<(Target, Way)> {
    let (exit, unknown) = (|exit: &Exit| target(terms, at, exit), || vec![(None, Way::Onward)]);
    let range = |first: &Exit, last: &Exit, step: f64| {
        let last = if last.is_some() { exit(last)? } else { exit(first)? };
        let all = (exit(first)?..=last).step_by((step as usize).max(1)).take(MOST_WAYS + 3);
        Some(Vec::from_iter(all.map(Some))).filter(|all| !all.is_empty())
    };
    match transfer {
        Transfer::Always(Some(to)) if terms.program.target(to).is_none() => {
            computed(terms, to, 0).unwrap_or_else(unknown)
        }
        Transfer::Always(to) => vec![(exit(to), Way::Onward)],
        Transfer::Subroutine { to, .. } => vec![(terms.program.target(to), Way::Onward)],
        Transfer::Fraction { chance, otherwise, to } => {
            let [stays, goes] = match terms.number(chance).map(probability) {
                Some(chance) => [Way::Chance(1.0 - chance), Way::Chance(chance)],
                None => {
                    let chance = terms.words(chance);
                    [text!("else"), text!("with probability {chance}", chance)].map(Way::Case)
                }
            };
            vec![(exit(otherwise), stays), (exit(to), goes)]
        }
        Transfer::Both(first, second) => vec![(exit(first), Way::Free), (exit(second), Way::Free)],
        Transfer::Simultaneous { undelayed, delayed } => vec![
            (exit(undelayed), Way::Case(text!("not delayed"))),
            (exit(delayed), Way::Case(text!("delayed"))),
        ],
        Transfer::All { first, last, step } => {
            let all = terms.constant(step).and_then(|step| range(first, last, step));
            all.map_or_else(unknown, |all| all.into_iter().map(|to| (to, Way::Free)).collect())
        }
        Transfer::Pick(first, last) => range(first, last, 1.0).map_or_else(unknown, |all| {
            all.iter().map(|&to| (to, Way::Chance(1.0 / all.len() as f64))).collect()
        }),
        Transfer::Computed { base, offset } => {
            let offset = terms.constant(offset).filter(|&it| it >= 0.0);
            let offset = offset.map(|it| (it as usize).min(MOST_BLOCKS));
            offset.and_then(|offset| computed(terms, base, offset)).unwrap_or_else(unknown)
        }
    }
}

/// An integer is in parts per thousand.
fn probability(chance: Number) -> f64 {
    let is_per_mille = chance.is_integer() || chance.value > 1.0;
    (if is_per_mille { chance.value / 1000.0 } else { chance.value }).clamp(0.0, 1.0)
}

/// The ways of a jump by a function of labels, or by a parameter that is only ever given labels.
fn computed(terms: &Terms, base: &Expr, offset: usize) -> Option<Vec<(Target, Way)>> {
    let program = terms.program;
    if let Expr::Sna(Sna::P, key) = plain(base) {
        let is_it = |other: &Expr| terms.identity(other) == terms.identity(key);
        let value = |(at, action): (usize, &Action)| match action {
            Action::Transfer(Transfer::Subroutine { parameter, .. }) if is_it(parameter) => {
                Some(Some(at))
            }
            Action::Assign { parameter, change, .. } if is_it(parameter) => {
                Some(program.target(&change.value).filter(|_| change.sign.is_none()))
            }
            _ => None,
        };
        let actions = program.blocks.iter().map(|it| &it.action).enumerate().take(MOST_BLOCKS);
        let all: BTreeSet<usize> = actions.filter_map(value).collect::<Option<_>>()?;
        let case =
            |to: usize| Way::Case(Text::verbatim(format!("{} = {}", terms.words(base), to + 1)));
        return (!all.is_empty())
            .then(|| all.into_iter().map(|to| (Some(to + offset), case(to))).collect());
    }
    let function = terms.function(base).filter(|it| it.kind != FunctionKind::Continuous)?;
    let mut so_far = 0.0;
    let way = |(x, y): &(Expr, Expr)| {
        let x = terms.constant(x)?;
        let way = match is_random(function) {
            true => Way::Chance(x - so_far),
            false => {
                let sign = if x - so_far == 1.0 { '=' } else { '≤' };
                Way::Case(Text::verbatim(format!("{} {sign} {x}", terms.words(&function.argument))))
            }
        };
        so_far = x;
        Some((Some(program.target(y)? + offset), way))
    };
    function.points.iter().take(MOST_WAYS + 3).map(way).collect()
}
