//! Where a scheme shows a transaction, given the block that it is in.

use super::{Kind, Scheme};
use crate::language::Verb;
use crate::program::Program;

/// Blocks and nodes are given by index.
pub struct Seats {
    /// For each block, the node that stands for it.
    own: Vec<Option<usize>>,
    /// For each block, its own node or else that of the nearest block before it in its segment.
    nearest: Vec<Option<usize>>,
    /// For each node, the queue in which its customers wait.
    queues: Vec<Option<usize>>,
    kinds: Vec<Kind>,
    /// For each node, the blocks by which transactions come to it.
    doors: Vec<Vec<usize>>,
}

impl Seats {
    pub fn new(scheme: &Scheme, program: &Program) -> Self {
        let kinds = Vec::from_iter(scheme.nodes.iter().map(|it| it.kind));
        let mut own = vec![None; program.blocks.len()];
        for (at, node) in scheme.nodes.iter().enumerate() {
            node.blocks.iter().for_each(|&block| _ = own[block].get_or_insert(at));
        }
        let mut last = None;
        let nearest = program.blocks.iter().zip(&own).map(|(block, &own)| {
            last = own.or(last.filter(|_| block.verb != Verb::Generate));
            last
        });
        let nearest = nearest.collect();
        let mut queues = vec![None; kinds.len()];
        for edge in scheme.edges.iter().filter(|it| kinds[it.from] == Kind::Queue) {
            queues[edge.to].get_or_insert(edge.from);
        }
        let doors = scheme.nodes.iter().map(|node| {
            let verbs: &[Verb] = match node.kind {
                Kind::Source => &[Verb::Generate],
                Kind::Queue => &[Verb::Queue],
                Kind::Channel | Kind::Group(_) => &[Verb::Seize, Verb::Preempt, Verb::Enter],
                Kind::Sink | Kind::Loss => &[Verb::Terminate],
                _ => &[],
            };
            let blocks = node.blocks.iter().copied();
            blocks.filter(|&it| verbs.contains(&program.blocks[it].verb)).collect()
        });
        let mut doors: Vec<Vec<usize>> = doors.collect();
        // The entries of a block that two nodes share would be counted for both.
        let mut uses = vec![0; own.len()];
        doors.iter().flatten().for_each(|&it| uses[it] += 1);
        doors.iter_mut().filter(|all| all.iter().any(|&it| uses[it] > 1)).for_each(Vec::clear);
        Self { own, nearest, queues, kinds, doors }
    }

    /// Of a transaction that moves or lets time pass.
    pub fn passing(&self, block: usize) -> Option<usize> {
        let node = self.nearest[block]?;
        // It departs from its queue only after it has taken its channel.
        let before = || self.nearest[block.checked_sub(1)?].filter(|&it| self.kinds[it].serves());
        Some(if self.kinds[node] == Kind::Queue { before().unwrap_or(node) } else { node })
    }

    /// Of one that waits to enter the block `wanted`.
    pub fn waiting(&self, block: usize, wanted: usize) -> Option<usize> {
        let (here, there) = (self.nearest[block], self.own.get(wanted).copied().flatten());
        if here == there || here.is_some_and(|it| self.kinds[it] == Kind::Queue) {
            return here;
        }
        let gate = there.filter(|&it| self.kinds[it] == Kind::Gate);
        there.and_then(|it| self.queues[it]).or(gate).or(here)
    }

    /// The blocks whose entries add up to those of each node. Some nodes have none.
    pub fn doors(&self) -> &[Vec<usize>] {
        &self.doors
    }
}
