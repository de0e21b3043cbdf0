//! Where transactions can go, as far as the text shows. Blocks are given by index.

use super::{Action, CommandKind, Definition, Exit, Expr, Program, Transfer, Usage};

/// What the ranges of all the blocks may come to, if each block had one.
const MOST_EXITS: usize = 10_000_000;

#[derive(Debug)]
pub struct Flow {
    pub exits: Vec<Exits>,
    /// Whether known exits lead to each block from a place where transactions begin.
    pub reached: Vec<bool>,
    /// Whether some jump goes to a block that only the run can tell.
    pub has_computed_jump: bool,
    /// The blocks that such a jump is evidently meant for. They count as reached.
    pub computed_targets: Vec<usize>,
}

/// An index one past the last block stands for running off the end.
#[derive(Debug, Default)]
pub struct Exits {
    /// Where the entering transaction, or a copy of it, may go.
    pub own: Vec<usize>,
    /// Where the block sends other transactions.
    pub others: Vec<usize>,
    pub is_computed: bool,
}

impl Flow {
    pub fn of(program: &Program) -> Self {
        let exits: Vec<Exits> = program
            .blocks
            .iter()
            .enumerate()
            .map(|(at, it)| exits_of(program, at, &it.action))
            .collect();
        let mut has_computed_jump = exits.iter().any(|exits| exits.is_computed);
        let is_generate = |at: &usize| matches!(program.blocks[*at].action, Action::Generate(_));
        let mut pending: Vec<usize> = (0..exits.len()).filter(is_generate).collect();
        for command in &program.commands {
            if let CommandKind::Replace(at, block) = &command.kind {
                let Exits { own, others, is_computed } = exits_of(program, *at, &block.action);
                pending.extend(own.into_iter().chain(others));
                has_computed_jump |= is_computed;
            }
            if let CommandKind::Define(_, Definition::Integral(integral)) = &command.kind {
                for (_, block) in &integral.thresholds {
                    pending.extend(program.target(block));
                    has_computed_jump |= program.target(block).is_none();
                }
            }
        }
        let computed_targets = if has_computed_jump { computed_targets(program) } else { vec![] };
        pending.extend(&computed_targets);
        let mut reached = vec![false; exits.len()];
        while let Some(at) = pending.pop() {
            if at < exits.len() && !std::mem::replace(&mut reached[at], true) {
                pending.extend(exits[at].own.iter().chain(&exits[at].others));
            }
        }
        Self { exits, reached, has_computed_jump, computed_targets }
    }

    /// For each block, those from which a transaction may come straight to it.
    pub fn sources(&self) -> Vec<Vec<usize>> {
        let mut sources = vec![Vec::new(); self.exits.len() + 1];
        for (from, exits) in self.exits.iter().enumerate() {
            exits.own.iter().for_each(|&to| sources[to].push(from));
        }
        sources
    }
}

impl Program {
    /// The index of the block that an operand plainly names.
    pub fn target(&self, operand: &Expr) -> Option<usize> {
        let number = match operand.name() {
            Some(name) => self.names[name].label? as usize,
            None => operand.literal()? as usize,
        };
        (1..=self.blocks.len()).contains(&number).then(|| number - 1)
    }
}

/// The blocks whose labels are used as values, and those to which a subroutine returns.
fn computed_targets(program: &Program) -> Vec<usize> {
    let values = program.references.iter().filter(|it| it.usage == Usage::Symbol);
    let labelled = values.filter_map(|it| Some(program.names[it.name()?].label? as usize - 1));
    let is_call = |&at: &usize| {
        matches!(program.blocks[at - 1].action, Action::Transfer(Transfer::Subroutine { .. }))
    };
    labelled.chain((1..program.blocks.len()).filter(is_call)).collect()
}

fn exits_of(program: &Program, at: usize, action: &Action) -> Exits {
    const NEXT: Option<&Expr> = None;
    let (own, others): (Vec<Option<&Expr>>, Vec<&Exit>) = match action {
        Action::Terminate(_) => (vec![], vec![]),
        Action::Transfer(transfer) => return transfer_exits(program, at, transfer),
        Action::Link { bypass, .. } => (bypass.iter().map(Some).collect(), vec![]),
        Action::Check(_, exit)
        | Action::Loop { exit, .. }
        | Action::Select(_, exit)
        | Action::Split { to: exit, .. } => (vec![NEXT, exit.as_ref()], vec![]),
        Action::Group(group) => (vec![NEXT, group.too_few.as_ref()], vec![]),
        Action::Stream(stream) => (vec![NEXT, stream.failure.as_ref()], vec![]),
        Action::Directive(it) => (vec![NEXT, it.1.at_end.as_ref(), it.1.on_error.as_ref()], vec![]),
        Action::Preempt(preempt) => (vec![NEXT], vec![&preempt.owner.to]),
        Action::Funavail(it) => {
            (vec![NEXT], vec![&it.owner.to, &it.interrupted.to, &it.waiting.to])
        }
        Action::Unlink(it) => return resolve(program, at, &[NEXT, it.too_few.as_ref()], &[&it.to]),
        Action::Displace { to, absent, .. } => {
            return resolve(program, at, &[NEXT, absent.as_ref()], &[to]);
        }
        Action::Execute(_) => {
            return Exits { is_computed: true, ..resolve(program, at, &[NEXT], &[]) };
        }
        _ => (vec![NEXT], vec![]),
    };
    resolve(program, at, &own, &others.into_iter().flatten().collect::<Vec<_>>())
}

fn transfer_exits(program: &Program, at: usize, transfer: &Transfer) -> Exits {
    let computed = || Exits { is_computed: true, ..Exits::default() };
    let range = |first: &Exit, last: Option<&Expr>, step: Option<f64>| {
        let first = first.as_ref().map_or(Some(at + 1), |first| program.target(first))?;
        let last = last.map_or(Some(first), |last| program.target(last))?;
        let step = step.filter(|&step| step >= 1.0)? as usize;
        // A long range in each of many blocks would make the graph quadratic.
        let most = (MOST_EXITS / program.blocks.len()).clamp(2, 1000);
        (last.saturating_sub(first) / step < most).then_some(())?;
        Some(Exits { own: (first..=last).step_by(step).collect(), ..Exits::default() })
    };
    match transfer {
        Transfer::Always(to) => resolve(program, at, &[to.as_ref()], &[]),
        Transfer::Fraction { otherwise: first, to: second, .. }
        | Transfer::Both(first, second)
        | Transfer::Simultaneous { undelayed: first, delayed: second } => {
            resolve(program, at, &[first.as_ref(), second.as_ref()], &[])
        }
        Transfer::All { first, last, step } => {
            range(first, last.as_ref(), step.literal()).unwrap_or_else(computed)
        }
        Transfer::Pick(first, last) => {
            range(first, last.as_ref(), Some(1.0)).unwrap_or_else(computed)
        }
        Transfer::Computed { .. } => computed(),
        Transfer::Subroutine { to, .. } => resolve(program, at, &[Some(to)], &[]),
    }
}

fn resolve(program: &Program, at: usize, own: &[Option<&Expr>], others: &[&Expr]) -> Exits {
    let own: Vec<_> =
        own.iter().map(|to| to.map_or(Some(at + 1), |to| program.target(to))).collect();
    let others: Vec<_> = others.iter().map(|to| program.target(to)).collect();
    Exits {
        is_computed: own.contains(&None) || others.contains(&None),
        own: own.into_iter().flatten().collect(),
        others: others.into_iter().flatten().collect(),
    }
}
