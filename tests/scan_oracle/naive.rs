//! GPSS/H's scheduler with two lists and no cleverness: every waiter stays on the current events
//! chain, and every scan tries it.

use std::collections::VecDeque;

use crate::models::{Block, CAPACITY, Condition, PREEMPTED};

#[derive(Default)]
pub struct Record {
    pub said: Vec<String>,
    pub refusals: usize,
    pub preemptions: usize,
}

#[derive(Clone, Copy, Default)]
struct Transaction {
    priority: i32,
    next: usize,
    /// The GENERATE that it has entered and not left.
    generate: Option<usize>,
    is_choosing: bool,
    /// What is left of its ADVANCE, while it is preempted.
    time_left: Option<u32>,
}

/// A transaction's number is its index plus 1.
#[derive(Default)]
struct Scan {
    transactions: Vec<Transaction>,
    clock: u32,
    current: Vec<usize>,
    future: Vec<(u32, usize)>,
    must_restart: bool,
    is_over: bool,
    made: Vec<u32>,
    owners: [Option<usize>; 3],
    preempted: Vec<usize>,
    used: u32,
    is_set: bool,
    sum: i32,
    linked: VecDeque<usize>,
    record: Record,
}

pub fn run(blocks: &[Block]) -> Record {
    let mut scan = Scan { made: vec![0; blocks.len()], ..Scan::default() };
    (0..blocks.len()).for_each(|at| scan.schedule_arrival(blocks, at));
    loop {
        let mut at = 0;
        while let Some(&id) = scan.current.get(at) {
            while scan.try_block(blocks, id) {}
            if scan.is_over {
                return scan.record;
            }
            let is_still_there = scan.current.get(at) == Some(&id);
            at = if std::mem::take(&mut scan.must_restart) {
                0
            } else {
                at + usize::from(is_still_there)
            };
        }
        scan.clock = scan.future[0].0;
        while scan.future.first().is_some_and(|it| it.0 == scan.clock) {
            let id = scan.future.remove(0).1;
            scan.join_current(id);
        }
        scan.must_restart = false;
    }
}

impl Scan {
    fn join_current(&mut self, id: usize) {
        let priority = |id: usize| self.transactions[id].priority;
        let place = self.current.partition_point(|&other| priority(other) >= priority(id));
        self.current.insert(place, id);
        self.must_restart = true;
    }

    fn leave_current(&mut self, id: usize) {
        self.current.retain(|&other| other != id);
    }

    fn resume_after(&mut self, id: usize, delay: u32) {
        if delay == 0 {
            return self.join_current(id);
        }
        let due = self.clock + delay;
        self.future.insert(self.future.partition_point(|it| it.0 <= due), (due, id));
    }

    fn create(&mut self, priority: i32, next: usize, delay: u32) {
        self.transactions.push(Transaction { priority, next, ..Transaction::default() });
        self.resume_after(self.transactions.len() - 1, delay);
    }

    fn schedule_arrival(&mut self, blocks: &[Block], at: usize) {
        if let Block::Generate { interval, limit, priority } = blocks[at]
            && self.made[at] < limit
        {
            self.made[at] += 1;
            self.create(priority, at, interval);
        }
    }

    fn admits(&self, block: Block, id: usize) -> bool {
        let priority = |id: usize| self.transactions[id].priority;
        match block {
            Block::Seize(facility) | Block::Wait(Condition::Idle(facility)) => {
                self.owners[facility].is_none()
            }
            Block::Preempt => {
                self.owners[PREEMPTED].is_none_or(|owner| priority(owner) < priority(id))
            }
            Block::Enter(units) => self.used + units <= CAPACITY,
            Block::Wait(Condition::Switch(wanted)) => self.is_set == wanted,
            Block::Wait(Condition::Room) => self.used < CAPACITY,
            Block::Wait(Condition::SumAtLeast(least)) => self.sum >= least,
            Block::Wait(Condition::ClockPast(time)) => self.clock > time,
            _ => true,
        }
    }

    /// Returns whether the transaction goes on moving.
    fn try_block(&mut self, blocks: &[Block], id: usize) -> bool {
        let Transaction { next, is_choosing, .. } = self.transactions[id];
        let candidates = match blocks[next] {
            Block::Both(first, second) if is_choosing => vec![first, second],
            _ => vec![next],
        };
        let Some(at) = candidates.into_iter().find(|&at| self.admits(blocks[at], id)) else {
            self.record.refusals += 1;
            return false;
        };
        (self.transactions[id].next, self.transactions[id].is_choosing) = (at + 1, false);
        if let Some(generate) = self.transactions[id].generate.take() {
            self.schedule_arrival(blocks, generate);
        }
        self.perform(blocks[at], at, id)
    }

    fn perform(&mut self, block: Block, at: usize, id: usize) -> bool {
        use Block::*;
        self.must_restart |=
            matches!(block, Seize(_) | Preempt | Release(_) | Enter(_) | Leave(_) | Logic | Buffer);
        match block {
            Generate { .. } => self.transactions[id].generate = Some(at),
            Advance(0) | Wait(_) => {}
            Advance(time) => {
                self.leave_current(id);
                match self.preempted.contains(&id) {
                    true => self.transactions[id].time_left = Some(time),
                    false => self.resume_after(id, time),
                }
                return false;
            }
            Seize(facility) => self.owners[facility] = Some(id),
            Preempt => self.preempt(id),
            Release(PREEMPTED) => self.give_back(id),
            Release(facility) => self.owners[facility] = None,
            Enter(units) => self.used += units,
            Leave(units) => self.used -= units,
            Logic => self.is_set = !self.is_set,
            Add(amount) => self.sum += amount,
            Priority(priority) => {
                self.leave_current(id);
                self.transactions[id].priority = priority;
                self.join_current(id);
            }
            Buffer => return false,
            Jump(to) => self.transactions[id].next = to,
            Both(..) => {
                (self.transactions[id].next, self.transactions[id].is_choosing) = (at, true)
            }
            Split(to) => self.create(self.transactions[id].priority, to, 0),
            Link => {
                self.leave_current(id);
                self.linked.push_back(id);
                return false;
            }
            Unlink(to) => {
                if let Some(freed) = self.linked.pop_front() {
                    self.transactions[freed].next = to;
                    self.join_current(freed);
                }
            }
            Say => self.record.said.push(format!("{} at {at} at {}", id + 1, self.clock)),
            Terminate(count) => {
                self.leave_current(id);
                self.is_over = count > 0;
                return false;
            }
        }
        true
    }

    fn preempt(&mut self, id: usize) {
        let Some(owner) = self.owners[PREEMPTED].replace(id) else { return };
        self.record.preemptions += 1;
        self.preempted.push(owner);
        if let Some(place) = self.future.iter().position(|it| it.1 == owner) {
            self.transactions[owner].time_left = Some(self.future.remove(place).0 - self.clock);
        }
    }

    /// One that is itself preempted only gives up its claim.
    fn give_back(&mut self, id: usize) {
        if self.owners[PREEMPTED] != Some(id) {
            return self.preempted.retain(|&other| other != id);
        }
        self.owners[PREEMPTED] = self.preempted.pop();
        if let Some(heir) = self.owners[PREEMPTED]
            && let Some(left) = self.transactions[heir].time_left.take()
        {
            self.resume_after(heir, left);
        }
    }
}
