//! Runs a program. It does no I/O of its own: reports, files and interruption go through [`Host`].
//!
//! Every block has one general implementation, in `blocks`. Once a block with constant operands
//! has run, `shortcut` performs its usual case directly, and falls back for any other.

mod blocks;
mod chains;
mod commands;
mod continuous;
mod control;
mod deadlock;
mod definitions;
mod directives;
mod entities;
mod eval;
mod files;
mod host;
mod inspect;
#[cfg(test)]
mod invariants;
mod level;
mod matrix;
pub mod measures;
mod memory;
mod memos;
mod notes;
mod observe;
mod registry;
mod retries;
mod scan;
mod scheduler;
mod shortcut;
mod snapshot;
mod stop;
mod story;
mod streams;
mod table;
mod transaction;
mod value;
mod watchdog;

use std::collections::{HashMap, HashSet};
use std::rc::Rc;

pub use control::Goal;
pub use host::{Host, Moment, Progress};
pub use observe::{Happening, Kind};
pub use snapshot::*;
pub use stop::Stop;
pub use value::Value;

use crate::diagnostic::Span;
use crate::language::{Class, Clock, Policies, Scheduler, Warning};
use crate::limits::{Limit, Limits};
use crate::program::{Action, Mark, NameId, Names, Procedure, Program};
use crate::random::Seed;
use blocks::Assembly;
use chains::{FutureChain, PriorityChain, RetryChain};
use continuous::{Continuous, Pieces};
use entities::Entities;
use eval::Frames;
use files::Files;
use observe::Log;
use retries::Retries;
use scan::Scan;
use scheduler::Pauses;
use shortcut::Shortcut;
use streams::Streams;
use transaction::{Id, Transactions};
use watchdog::Watchdog;

/// The value of the first name that is used without having been given one.
const FIRST_NAME_NUMBER: u32 = 10_000;

#[derive(Clone, Copy, Debug)]
pub struct Settings {
    pub limits: Limits,
    /// The absolute clock value at which runs end.
    pub until: Option<f64>,
    /// The tolerance of integration.
    pub tolerance: f64,
    /// Whether snapshots list the transactions on the event chains.
    pub lists_chains: bool,
    /// With a seed, the modern generator takes the place of the dialect's.
    pub seed: Option<Seed>,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            limits: Limits::default(),
            until: None,
            tolerance: 1e-6,
            lists_chains: true,
            seed: None,
        }
    }
}

pub struct Simulation<'h> {
    host: &'h dyn Host,
    program: Rc<Program>,
    settings: Settings,
    policies: Policies,

    /// The program's names, and any that DoCommand has brought since.
    names: Names,
    values: Vec<Value>,
    /// The names that got a number of their own, by that number.
    numbered: HashMap<u32, NameId>,
    next_name_number: u32,
    /// The labels of the definitions that have been carried out.
    defined: HashSet<NameId>,

    clock: f64,
    /// The clock at the last RESET or CLEAR.
    period_start: f64,
    /// The termination count, and its value at START.
    remaining: i64,
    count: i64,
    /// The clock may move up to here with no further thought.
    fence: f64,
    state: RunState,

    transactions: Transactions,
    /// The transaction that SNAs refer to. While it moves it is on no chain.
    active: Option<Id>,
    current: PriorityChain<Id>,
    future: FutureChain,
    /// Present if that is how transactions are scheduled.
    scan: Option<Box<Scan>>,
    /// Room for the transactions that are due at one instant, with their priorities.
    ties: Vec<(i32, Id)>,
    /// By block number. The first stands for no block, and the last for running off the end.
    blocks: Vec<BlockState>,
    /// By block number and assembly set.
    assemblies: HashMap<(u32, u64), Assembly>,
    entities: Entities,
    streams: Streams,
    files: Files,
    /// Where the last command has said to go on.
    jump: Option<Mark>,
    /// The DO loops that have begun, by the marks of their bodies.
    loops: HashMap<Mark, directives::Bounds>,
    /// The command in progress and the block last attempted, where a warning is placed.
    site: Option<Span>,
    attempted: u32,
    /// Each kind of warning is given once for a place.
    warned: HashSet<(Warning, Option<Span>)>,
    continuous: Continuous,
    /// Present while integration asks which pieces of its equations apply.
    pieces: Option<Pieces>,
    spare_normal: Option<f64>,

    /// The program's procedures, unless one has been typed anew.
    procedures: Vec<Rc<Procedure>>,
    frames: Frames,
    /// Whether SNAs note their entities in `watched`, for a test that may have to be retried.
    watching: bool,
    watched: Vec<(Class, u32)>,
    retries: Retries,
    pauses: Pauses,
    alarm: Option<f64>,
    /// What has just happened, if the host observes every move.
    log: Option<Log>,
    watchdog: Watchdog,
    /// Matrix elements and table classes in existence.
    cells: u64,
    /// Bytes that may be allocated before the memory in use is counted again.
    allowance: u64,
    /// The runs that have ended with no report.
    silent_runs: u64,
}

#[derive(Clone, Copy, Debug, Default)]
struct RunState {
    primed: bool,
    running: bool,
    conducting: bool,
    /// Whether the START in progress ends with a report.
    reports: bool,
    /// Whether the clock has reached `until`.
    expired: bool,
    /// Whether every block entry takes the general path, which also keeps current counts.
    attentive: bool,
    /// Whether the block being performed is not one of the model's.
    manual: bool,
    /// Whether an expression is being evaluated that must leave no trace.
    peeking: bool,
}

#[derive(Clone, Debug, Default)]
struct BlockState {
    shortcut: Shortcut,
    entries: u64,
    /// The transactions in the block. Kept only in an attentive run.
    present: u32,
    /// The transactions that a GENERATE has scheduled.
    made: u64,
    /// Whether a GENERATE waits for its transaction to leave before it makes the next.
    owes_successor: bool,
    retry: RetryChain,
}

impl<'h> Simulation<'h> {
    pub fn new(program: Rc<Program>, mut settings: Settings, host: &'h dyn Host) -> Self {
        let executes = program.blocks.iter().any(|it| matches!(it.action, Action::Execute(_)));
        let policies = program.dialect.policies();
        if policies.clock == Clock::Integer {
            settings.until = settings.until.map(f64::floor);
        }
        let mut simulation = Self {
            host,
            settings,
            names: program.names.clone(),
            values: Vec::new(),
            numbered: HashMap::new(),
            next_name_number: FIRST_NAME_NUMBER,
            clock: 0.0,
            period_start: 0.0,
            remaining: 0,
            count: 0,
            fence: f64::INFINITY,
            state: RunState { attentive: executes, reports: true, ..RunState::default() },
            transactions: Transactions::default(),
            active: None,
            current: PriorityChain::default(),
            future: FutureChain::default(),
            ties: Vec::new(),
            policies,
            scan: (policies.scheduler == Scheduler::Scan).then(|| Box::new(Scan::new(&program))),
            files: Files::default(),
            jump: None,
            loops: HashMap::new(),
            site: None,
            attempted: 0,
            warned: HashSet::new(),
            defined: HashSet::new(),
            pieces: None,
            retries: Retries::default(),
            allowance: settings.limits.get(Limit::Memory),
            silent_runs: 0,
            blocks: vec![BlockState::default(); program.blocks.len() + 2],
            assemblies: HashMap::new(),
            entities: Entities::new(settings.seed, policies),
            streams: Streams::default(),
            continuous: Continuous::new(settings.tolerance),
            spare_normal: None,
            procedures: program.procedures.iter().cloned().map(Rc::new).collect(),
            frames: Frames::default(),
            watching: false,
            watched: Vec::new(),
            pauses: Pauses::default(),
            alarm: None,
            log: None,
            watchdog: Watchdog::default(),
            cells: 0,
            program: Rc::clone(&program),
        };
        simulation.admit_names();
        for procedure in &program.procedures {
            simulation.number_name(procedure.name);
        }
        simulation
    }

    pub fn clock(&self) -> f64 {
        self.clock
    }

    pub fn program(&self) -> &Rc<Program> {
        &self.program
    }

    pub fn names(&self) -> &Names {
        &self.names
    }

    /// The time since the last RESET or CLEAR.
    fn period(&self) -> f64 {
        self.clock - self.period_start
    }
}
