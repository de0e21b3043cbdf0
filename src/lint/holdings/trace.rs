//! Follows one entity through the block graph, from where it is taken to where it is given back.

use std::cell::Cell;
use std::collections::BTreeMap;

use super::uses::{Blocks, Uses};
use crate::language::{Class, Verb};
use crate::program::{Flow, Program};

/// Steps to take in all. It keeps the time linear on a huge model, at the price of a miss.
const BUDGET: usize = 1_000_000;

/// Each block that a walk came to, with the block from which that walk began.
type Origins = BTreeMap<usize, usize>;

pub struct Graph<'a> {
    program: &'a Program,
    flow: &'a Flow,
    sources: Vec<Vec<usize>>,
    /// Blocks at which a transaction may turn up holding who knows what.
    landings: Blocks,
    budget: Cell<usize>,
}

impl<'a> Graph<'a> {
    pub fn new(program: &'a Program, flow: &'a Flow) -> Self {
        let sent = flow.exits.iter().flat_map(|exits| &exits.others);
        let landings = sent.chain(&flow.computed_targets).copied().collect();
        Self { program, flow, sources: flow.sources(), landings, budget: Cell::new(BUDGET) }
    }

    fn verb(&self, at: usize) -> Option<Verb> {
        Some(self.program.blocks.get(at)?.verb)
    }

    /// `None` once the budget is spent.
    fn walk<'b>(
        &self,
        starts: impl IntoIterator<Item = &'b usize>,
        steps: impl Fn(usize) -> &'b [usize],
    ) -> Option<Origins> {
        let mut pending: Vec<(usize, usize)> = starts.into_iter().map(|&at| (at, at)).collect();
        let mut origins: Origins = pending.iter().copied().collect();
        while let Some((at, start)) = pending.pop() {
            for &next in steps(at) {
                self.budget.set(self.budget.get().checked_sub(1)?);
                origins.entry(next).or_insert_with(|| {
                    pending.push((next, start));
                    start
                });
            }
        }
        Some(origins)
    }
}

pub struct Faults {
    /// A block that gives back a facility, which a transaction can reach without it.
    pub stray: Option<usize>,
    /// A block that takes the entity, and a TERMINATE that its holder can reach.
    pub leak: Option<(usize, usize)>,
}

pub struct Trace<'a> {
    graph: &'a Graph<'a>,
    class: Class,
    uses: &'a Uses,
    vague: &'a Blocks,
}

impl<'a> Trace<'a> {
    pub fn new(graph: &'a Graph, class: Class, uses: &'a Uses, vague: &'a Blocks) -> Self {
        Self { graph, class, uses, vague }
    }

    /// `None` if the model is too large to tell.
    pub fn faults(&self) -> Option<Faults> {
        let held = self.graph.walk(&self.uses.takes, |at| self.onward(at))?;
        let stray = self.first_of(Verb::Generate, &self.empty_handed(&held)?).map(|it| it.0);
        let leak = self.first_of(Verb::Terminate, &self.surely_held(&held)?);
        Some(match self.class {
            Class::Facility => Faults { stray, leak },
            _ if stray.is_some() || self.is_stock(&held) => Faults { stray: None, leak: None },
            _ => Faults { stray: None, leak },
        })
    }

    /// The origin of the first block with this verb, and the block.
    fn first_of(&self, verb: Verb, origins: &Origins) -> Option<(usize, usize)> {
        let found = origins.iter().find(|&(&at, _)| self.graph.verb(at) == Some(verb));
        found.map(|(&at, &origin)| (origin, at))
    }

    /// Where a holder goes from a block, if it still holds the entity then.
    fn onward(&self, at: usize) -> &'a [usize] {
        match self.graph.verb(at) {
            _ if self.uses.gives.contains(&at) || self.vague.contains(&at) => &[],
            // A copy owns no facility, but may well be the one to give back a storage's units.
            Some(Verb::Split) if self.class == Class::Storage => &[],
            Some(Verb::Split) => &self.graph.flow.exits[at].own[..1],
            Some(_) => &self.graph.flow.exits[at].own,
            None => &[],
        }
    }

    fn is_choice(&self, at: usize) -> bool {
        self.onward(at).windows(2).any(|pair| pair[0] != pair[1])
    }

    fn is_left_holding(&self, held: &Origins, at: usize) -> bool {
        held.contains_key(&at) && !self.uses.gives.contains(&at)
    }

    /// The blocks that a holder enters, short of any choice that may tell holders from others.
    fn surely_held(&self, held: &Origins) -> Option<Origins> {
        let (graph, takes) = (self.graph, &self.uses.takes);
        let is_outside = |&at: &usize| graph.flow.reached[at] && !self.is_left_holding(held, at);
        let entrances = held.keys().filter(|&at| {
            !takes.contains(at)
                && (graph.landings.contains(at) || graph.sources[*at].iter().any(is_outside))
        });
        let shared =
            graph.walk(entrances, |at| if takes.contains(&at) { &[] } else { self.onward(at) })?;
        let may_tell = |at| shared.contains_key(&at) || self.uses.looks.contains(&at);
        graph.walk(
            takes,
            |at| if may_tell(at) && self.is_choice(at) { &[] } else { self.onward(at) },
        )
    }

    /// The blocks from which a transaction gets to give the entity back without taking it.
    fn empty_handed(&self, held: &Origins) -> Option<Origins> {
        let is_barrier = |at| {
            [&self.uses.takes, &self.uses.looks, self.vague].iter().any(|it| it.contains(&at))
                || (self.is_left_holding(held, at) && self.is_choice(at))
        };
        let gives = self.uses.gives.iter().filter(|&&at| self.graph.flow.reached[at]);
        self.graph.walk(gives, |at| if is_barrier(at) { &[] } else { &self.graph.sources[at] })
    }

    /// Whether a storage stands for goods, which others give back or which are used up at once.
    fn is_stock(&self, held: &Origins) -> bool {
        let gives = &self.uses.gives;
        !self.vague.is_empty()
            || gives.iter().any(|at| !held.contains_key(at))
            || (gives.is_empty() && self.first_of(Verb::Advance, held).is_none())
    }
}
